"""The examples in the manual and in the docstrings run, and print what they say."""

import doctest
import importlib
import pkgutil
import re
import shlex
import shutil
from pathlib import Path

import pytest

import zgas
from zgas._cli import main

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
every_page = pytest.mark.parametrize(
    "page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix()
)


def blocks(page, language):
    return "\n".join(re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.DOTALL))


@every_page
def test_examples(page, tmp_path, monkeypatch, capsys):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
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


def test_docstrings():
    names = [
        each.name
        for each in pkgutil.walk_packages(zgas.__path__, "zgas.")
        if each.name != "zgas.__main__"
    ]
    results = [doctest.testmod(importlib.import_module(name)) for name in names]
    assert sum(each.attempted for each in results) > 0
    assert sum(each.failed for each in results) == 0
