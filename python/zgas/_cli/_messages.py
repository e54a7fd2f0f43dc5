"""The library's messages in a command's terms: options for keywords, rows for indices."""

import re
import sys
import warnings
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any

from ._text import one_line
from ._values import flag

# As in "is -5 bar at index 3", "left out (index 1, 2, ...)" and "by index: 4, 7".
_INDICES = re.compile(
    r"(?P<lead>(?: \((?:the )?first)? at | \(|,? by | )(?:index|indices):? "
    r"(?P<places>\d+(?:, \d+)*)(?P<more>, \.\.\.)?(?P<close>\)?)"
)
_KEYWORD = re.compile(r"""(?<!--column )\b([a-z_]+)=(?:True\b|(["'])([\w.-]+)\2)""")


@dataclass
class Run:
    """The command that is running."""

    options: Namespace
    line: str
    warnings: list[str] = field(default_factory=list)
    file: tuple[str, Any] | None = None  # the path, and the rows, that indices now stand for


running: ContextVar[Run] = ContextVar("running")


def message(text: str) -> None:
    print(one_line(text), file=sys.stderr)


def warnings_so_far() -> list[str]:
    return list(running.get().warnings)


@contextmanager
def started(options: Namespace, line: str) -> Iterator[Run]:
    """Gathers warnings, so that they can travel with the result."""
    run = Run(options, line)

    def keep(message: Warning | str, *_: Any, **__: Any) -> None:
        text = in_flags(_in_rows(str(message), run), options)
        if not any(text in each for each in run.warnings):
            run.warnings.append(text)

    token = running.set(run)
    try:
        with warnings.catch_warnings(), file_rows(None, None):
            warnings.simplefilter("always", UserWarning)
            warnings.showwarning = keep
            yield run
    finally:
        running.reset(token)


@contextmanager
def file_rows(path: str | None, rows: Any) -> Iterator[None]:
    """Within it, the arrays given to the library hold one value for each of a file's `rows`.

    Its messages then name those rows. Anywhere else an index means nothing to a user, and is cut.
    """
    run = running.get()
    before, run.file = run.file, None if path is None or rows is None else (path, rows)
    try:
        yield
    except ValueError as error:
        if (text := _in_rows(str(error), run)) != str(error):
            raise ValueError(text) from error
        raise
    finally:
        run.file = before


def _in_rows(text: str, run: Run) -> str:
    def rows(match: re.Match[str]) -> str:
        places = [int(each) for each in match["places"].split(", ")]
        bracketed = match["lead"] == " (" and bool(match["close"])
        if run.file is None or max(places) >= len(run.file[1]):
            if match["lead"].endswith(" at "):
                return "" if "(" in match["lead"] else match["close"]
            return "" if bracketed else match[0]
        path, numbers = run.file
        lead = re.sub(r"(,? by| at) $", " in ", match["lead"])
        named = ", ".join(str(numbers[place]) for place in places) + (match["more"] or "")
        return f"{lead}row{'s' * (len(places) > 1)} {named} of {path}{match['close']}"

    return _INDICES.sub(rows, text)


def in_flags(text: str, options: Namespace) -> str:
    """The library names its keywords; here they are options."""

    def option(match: re.Match[str]) -> str:
        return f"{flag(match[1])} {match[3] or ''}".strip() if match[1] in options else match[0]

    text = re.sub(r"\b\w+=\w* \((--[\w-]+)\)", r"\1", text)
    text = text.replace("envelope=", "--envelope-temperature or --envelope-pressure")
    text = _KEYWORD.sub(option, text)
    return re.sub(r"\b([a-z_]+)=(?=[\s,]|$)", lambda match: flag(match[1]), text)
