"""Writes a command's result as a table, CSV or JSON."""

import os
import sys
from argparse import Namespace
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field
from typing import IO, Any, NamedTuple

import numpy as np

from .. import _core
from .._base import atomic_open, format_table, optional, tracked

_CHUNK = 20_000  # rows


class Column(NamedTuple):
    name: str
    values: Any  # numbers, or a list of text
    unit: str = ""

    @property
    def title(self) -> str:
        return f"{self.name} ({self.unit})" if self.unit else self.name

    @property
    def is_text(self) -> bool:
        return isinstance(self.values, list) and all(isinstance(each, str) for each in self.values)


@dataclass
class Report:
    columns: Sequence[Column]
    above: list[str] = field(default_factory=list)  # the gas and the assumptions
    below: list[str] = field(default_factory=list)
    readable: str | None = None  # in place of the table of columns


def message(text: str) -> None:
    print("".join(c if c.isprintable() else " " for c in text), file=sys.stderr)


def check_destinations(options: Namespace) -> None:
    """Fail before any work, and never write over an input."""
    inputs = [getattr(options, name, None) for name in ("gas", "points", "history", "survey")]
    outputs = [
        path for name in ("output", "plot", "save") if (path := getattr(options, name, None))
    ]
    for path in outputs:
        others = [*filter(None, inputs), *outputs]
        if sum(os.path.realpath(path) == os.path.realpath(other) for other in others) > 1:
            raise ValueError(f"{path} is named twice, and writing it would lose what it holds")
        if not os.path.isdir(os.path.dirname(path) or "."):
            raise ValueError(f"{path}: the folder does not exist")


def destination(path: str | None) -> AbstractContextManager[IO[str]]:
    if path is not None:
        return atomic_open(path)
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")
    return nullcontext(sys.stdout)


def write(report: Report, options: Namespace) -> None:
    form = options.format
    with destination(getattr(options, "output", None)) as stream:
        if form == "table":
            rows = zip(
                *(np.asarray(column.values).tolist() for column in report.columns), strict=True
            )
            table = report.readable or format_table(
                [column.title for column in report.columns],
                tracked(rows, "writing", len(report.columns[0].values)),
            )
            parts = ("\n".join(report.above), table, "\n".join(report.below))
            stream.write("\n\n".join(filter(None, parts)) + "\n")
            return
        for line in (*report.above, *report.below):
            message(line)
        stream.writelines(_csv(report.columns) if form == "csv" else _json(report.columns))


def _rows(
    columns: Sequence[Column],
    before: list[str],
    after: str,
    missing: str,
    quote: Callable[[str], str],
) -> Iterator[str]:
    size = len(columns[0].values)
    is_text = [column.is_text for column in columns]
    for start in tracked(range(0, size, _CHUNK), "writing", -(-size // _CHUNK), quick=5):
        chunk = [column.values[start : start + _CHUNK] for column in columns]
        if not any(is_text):
            yield _core.format_rows(
                np.column_stack(chunk).astype(float, copy=False), before, after, missing
            )
            continue
        cells = [
            [lead + quote(each) for each in values]
            if text
            else _core.format_rows(np.asarray(values, float)[:, None], [lead], "\0", missing).split(
                "\0"
            )[:-1]
            for values, lead, text in zip(chunk, before, is_text, strict=True)
        ]
        yield "".join("".join(row) + after for row in zip(*cells, strict=True))


def _csv_text(text: str) -> str:
    # A spreadsheet would run text that starts like a formula.
    if text.startswith(("=", "+", "-", "@", "\t", "\r")):
        text = "'" + text
    return '"' + text.replace('"', '""') + '"' if set(text) & set(',;"\r\n\t') else text


def _csv(columns: Sequence[Column]) -> Iterator[str]:
    yield ",".join(_csv_text(column.title) for column in columns) + "\n"
    yield from _rows(columns, ["", *[","] * (len(columns) - 1)], "\n", "", _csv_text)


def _json(columns: Sequence[Column]) -> Iterator[str]:
    import json

    units = {column.name: column.unit for column in columns if column.unit}
    yield f'{{"units": {json.dumps(units)}, "rows": ['
    before = [f", {json.dumps(column.name)}: " for column in columns]
    before[0] = ",\n {" + before[0][2:]
    for number, text in enumerate(_rows(columns, before, "}", "null", json.dumps)):
        yield text if number else text[1:]
    yield "\n]}\n"


def save_plot(path: str | None, *panels: Callable[[Any, Any], object]) -> None:
    """Each panel takes the `plots` module and its axes. Nothing here needs a screen."""
    if path is None:
        return
    from .. import plots

    figure = optional("matplotlib.figure", "plot", "--plot").Figure(
        (6.4 * len(panels), 4.6), layout="constrained"
    )
    for number, panel in enumerate(panels, 1):
        panel(plots, figure.add_subplot(1, len(panels), number))
    with atomic_open(path, binary=True) as file:
        figure.savefig(file, format=os.path.splitext(path)[1][1:].lower() or "png", dpi=120)
