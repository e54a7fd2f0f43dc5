name: CI
on: [push, pull_request]
permissions:
  contents: read
jobs:
  checks:
    strategy:
      fail-fast: false
      matrix:
        include:
          - {python: "3.11", stages: python types wheel docs style}
          - {python: "3.13", stages: python}
          - {python: "3.11", stages: tidy macos git}
          - {python: "3.11", stages: sanitize threads library}
          - {python: "3.11", stages: windows arm}
    runs-on: ubuntu-24.04
    env:
      PYTHON: python
      ZGAS_LEVELS: baseline;avx2;avx512
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - run: .ci/run ${{ matrix.stages }}
