"""The examples in the manual and in the docstrings run, and print what they say."""

import ast
import doctest
import re
import shlex
import shutil
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pytest

import zgas
from zgas._cli import main

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
every_page = pytest.mark.parametrize(
    "page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix()
)


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    """A folder with the examples, where plots need no screen and are drawn small."""
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("zgas._cli._output._DPI", 30)
    plt.switch_backend("agg")
    yield
    plt.close("all")


def blocks(page, language):
    return "\n".join(re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.DOTALL))


@every_page
def test_examples(page, checkout, capsys):
    for line in blocks(page, "sh").replace("\\\n", " ").splitlines():
        for command in map(shlex.split, line.partition(" # ")[0].split("&&")):
            if command[:1] == ["zgas"]:
                assert main(command[1:]) == 0, command
    printed = capsys.readouterr().out.splitlines()
    assert [
        line for line in blocks(page, "text").splitlines() if line not in [*printed, "...", ""]
    ] == []
    examples = doctest.DocTestParser().get_doctest(
        blocks(page, "pycon"), {}, page.name, str(page), 0
    )
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples).failed == 0


@every_page
def test_links(page):
    for target in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text("utf-8")):
        assert (page.parent / target).exists(), target


def test_every_method_is_documented():
    text = (ROOT / "docs/science/methods.md").read_text("utf-8")
    for name, method in zgas.methods().items():
        ranges = " | ".join(
            f"{low:g}–{high:g}" for low, high in (method.ppr_range, method.tpr_range)
        )
        assert f"| `{name}` | {'' if method.needs_composition else ranges}" in text


def docstrings_with_examples():
    """From the source, since doctest's own finder loses what has a public `__module__`."""
    kinds = ast.Module | ast.ClassDef | ast.FunctionDef
    for path in sorted((ROOT / "python/zgas").rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, kinds) and ">>>" in (text := ast.get_docstring(node) or ""):
                yield pytest.param(text, id=f"{path.stem}.{getattr(node, 'name', '')}")


@pytest.mark.parametrize("text", list(docstrings_with_examples()))
def test_docstrings(text, checkout):
    names = {"zgas": zgas, "np": np, **{name: getattr(zgas, name) for name in zgas.__all__}}
    examples = doctest.DocTestParser().get_doctest(text, names, "docstring", None, 0)
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples).failed == 0
