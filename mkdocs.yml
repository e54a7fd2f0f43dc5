# `mkdocs build --strict` writes the site to site/. It needs zgas itself to be installed.
site_name: zgas
site_description: Natural-gas Z-factor, PVT properties, bottom-hole pressure and gas in place
use_directory_urls: false  # so that the site opens from a folder, with no server
theme:
  name: readthedocs
  highlightjs: false
  navigation_depth: 3
extra_css: [site.css]
# The navigation, the reference, and the links to source files.
hooks: [tools/manual/hooks.py]
markdown_extensions:
  - tables
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: "#"
not_in_nav: /source/
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn
