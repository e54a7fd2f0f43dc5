"""The pages of the reference, from the docstrings, the commands' help and zgas.h."""

import inspect
import re
import textwrap
from collections.abc import Iterator
from functools import cached_property
from operator import attrgetter
from pathlib import Path
from typing import Any

import zgas
from zgas._cli._parser import command_parsers

HEADER = Path(__file__).parents[2] / "cpp/include/zgas.h"
# A name of zgas goes on the page of the floor that offers it.
FLOORS = {
    "_gases": ("gases", "Gases"),
    "_wells": ("wells", "Wells"),
    "_reservoirs": ("reservoirs", "Reservoirs"),
    "_fitting": ("calibration", "Calibration"),
    "_decks": ("simulators", "Simulator tables"),
    "_base": ("settings", "Units, warnings and settings"),
}
MODULES = {"storage": "Storage models", "files": "Files", "plots": "Plots"}
PROPERTY = property | cached_property


def public_objects() -> Iterator[tuple[str, Any]]:
    for module in (zgas, *(getattr(zgas, name) for name in MODULES)):
        for name in module.__all__:
            if callable(value := getattr(module, name)):
                yield f"{module.__name__}.{name}", value


def members(owner: Any) -> Iterator[tuple[str, Any]]:
    """The methods and properties of a class, but for those of a public or a foreign base."""
    public = [value for _, value in public_objects()]
    seen = set()
    for base in getattr(owner, "__mro__", ()):
        is_own = base is owner or (base.__module__.startswith("zgas") and base not in public)
        for name, value in vars(base).items():
            is_member = isinstance(value, PROPERTY | classmethod | staticmethod) or callable(value)
            if is_own and is_member and not name.startswith("_") and name not in seen:
                yield name, getattr(owner, name)
            seen.add(name)


def signature(name: str, value: Any) -> str:
    try:
        found = inspect.signature(value)
    except (TypeError, ValueError):
        return ""
    bare = [
        each.replace(annotation=each.empty)
        for each in found.parameters.values()
        if each.name != "self" and not each.name.startswith("_")
    ]
    text = str(found.replace(parameters=bare, return_annotation=found.empty))
    return name + re.sub(r"^\(/(, )?", "(", text)


def prose(text: str) -> str:
    """Plain text as Markdown: a * or a < in an equation stands for itself."""
    parts = re.split(r"(`+[^`]*`+)", text)
    parts[::2] = (re.sub(r"[*\[]", r"\\\g<0>", each).replace("<", "&lt;") for each in parts[::2])
    return "".join(parts)


def markdown(docstring: str) -> str:
    paragraphs = []
    # An example is a paragraph of its own, even if no blank line comes before it.
    for paragraph in re.split(
        r"\n\s*\n", re.sub(r"(?m)^>>> .*(\n.+)*", r"\n\g<0>", docstring).strip("\n")
    ):
        if paragraph.startswith(">>>"):
            paragraph = f"```pycon\n{paragraph}\n```"
        elif re.search(r"\S  +\S", paragraph):  # aligned in columns
            paragraph = f"```text\n{textwrap.dedent(paragraph)}\n```"
        elif not paragraph.startswith("    "):
            paragraph = prose(paragraph)
        paragraphs.append(paragraph)
    return "\n\n".join(paragraphs)


def described(value: Any) -> str:
    """The docstring, in which "As `Gas.z`." brings that call's equation, units and range."""

    def borrowed(match: re.Match[str]) -> str:
        text = inspect.getdoc(attrgetter(match[1])(zgas)) or ""
        return f"{match[0]} {text.partition('>>>')[0].strip()}"

    return re.sub(r"^As `(\w+\.\w+)`\.", borrowed, inspect.getdoc(value) or "")


def entry(level: int, path: str, value: Any) -> Iterator[str]:
    yield f"{'#' * level} {path.removeprefix('zgas.')}"
    is_warning = inspect.isclass(value) and issubclass(value, Exception)
    if not (isinstance(value, PROPERTY) or is_warning) and (call := signature(path, value)):
        yield f"```python\n{wrapped(call)}\n```"
    yield markdown(described(value))
    if level == 2:
        for name, member in members(value):
            yield from entry(3, f"{path}.{name}", member)


def wrapped(call: str) -> str:
    return textwrap.fill(call, 96, subsequent_indent="    ", break_on_hyphens=False)


def python_pages() -> Iterator[tuple[str, str]]:
    titles = dict(FLOORS.values()) | MODULES
    pages = {name: [f"# {title}"] for name, title in titles.items()}
    for name in MODULES:
        pages[name].append(markdown(inspect.getdoc(getattr(zgas, name)) or ""))
    for path, value in public_objects():
        _, *module, name = path.split(".")
        floors = (
            page for floor, (page, _) in FLOORS.items() if name in getattr(zgas, floor).__all__
        )
        pages[module[0] if module else next(floors)] += entry(2, path, value)
    for name, parts in pages.items():
        yield name, "\n\n".join(parts)


def commands_page() -> str:
    parts = ["# Commands"]
    for name, parser in command_parsers().items():
        parts += [f"## zgas {name}", f"```text\n{parser.format_help()}```"]
    return "\n\n".join(parts)


def c_page() -> str:
    """Each comment of zgas.h, as text, with the declarations that follow it."""
    source = re.sub(
        r"(?ms)^#ifndef ZGAS_H.*?^extern \"C\" \{\n#endif$", "", HEADER.read_text("utf-8")
    )
    source = source[: source.rindex("#ifdef __cplusplus")].replace("ZGAS_API ", "")
    parts = ["# C interface"]
    for comment, code in re.findall(r"(?ms)(?:^/\*(.*?)\*/\n)?(.*?)(?=^/\*|\n\n|\Z)", source):
        if names := re.findall(r"\b(zgas_\w+)\(", code):
            parts.append(f"## {', '.join(names)}")
        elif "ZGAS_OK" in code:
            parts.append("## Status")
        if comment:
            lines = re.sub(r"(?m)^ \* ?", "", comment).strip()
            # Lines that are indented list the arguments.
            lines = re.sub(r"(?m)(^  .*\n?)+", r"\n\g<0>\n", lines).strip()
            parts.append(markdown(lines))
        if code.strip():
            code = re.sub(r"(?m)^ {9}(?= {4})", "", code.strip())
            parts.append(f"```c\n{code}\n```")
    return "\n\n".join(parts)


def pages() -> dict[str, str]:
    return dict(python_pages()) | {"commands": commands_page(), "c": c_page()}
