"""Writes a command's result: as a table, CSV, JSON or a workbook, and as a plot."""

import os
import stat
import sys
import warnings
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import IO, Any

from .. import _core
from .._base import atomic_open, optional, warn
from . import _text
from ._destinations import check_destinations, extension
from ._messages import file_rows, message, running, warnings_so_far
from ._report import Column, Report

__all__ = [
    "Column",
    "Report",
    "check_destinations",
    "destination",
    "file_rows",
    "message",
    "save_figure",
    "save_plot",
    "warnings_so_far",
    "write",
]

_PANEL = (6.4, 4.6)  # inches: a page's width
_DPI = 300
# Matplotlib's own font has no Chinese, so those of Windows, macOS and Linux stand behind it.
_FALLBACK_FONTS = ("Microsoft YaHei", "PingFang SC", "Hiragino Sans GB", "Noto Sans CJK SC")


def destination(path: str | None) -> AbstractContextManager[IO[str]]:
    return nullcontext(sys.stdout) if path is None else atomic_open(path)


def write(report: Report, options: Namespace) -> None:
    """Call it last, so that every warning travels with the result."""
    form, path, warned = options.format, options.output, warnings_so_far()
    if form != "table":
        for line in report.notes:
            message(line)
    if form == "xlsx":
        from ._workbook import write_workbook

        sheets = {"results": report.columns, **report.tables, "assumptions": _assumptions(report)}
        with atomic_open(path, binary=True) as file:
            write_workbook(file, sheets)
        return
    with destination(path) as stream:
        if form == "table":
            # On a terminal the warnings follow anyway.
            stream.writelines(_text.readable(report, warned if path else ()))
        elif form == "json":
            stream.writelines(_text.as_json(report, warned))
        else:
            if _is_new_file(stream) and not _text.is_ascii(report.columns):
                stream.write("\ufeff")  # or Excel reads UTF-8 in the local code page
            stream.writelines(_text.delimited(report.columns, "," if form == "csv" else "\t"))


def _is_new_file(stream: IO[str]) -> bool:
    try:
        status = os.fstat(stream.fileno())
    except OSError:
        return False
    is_utf8 = getattr(stream, "encoding", "").lower() == "utf-8"
    return is_utf8 and stat.S_ISREG(status.st_mode) and status.st_size == 0


def _assumptions(report: Report) -> list[Column]:
    rows = [("Warning", text) for text in warnings_so_far()]
    for line in filter(None, "\n".join(report.notes).splitlines()):
        topic, colon, text = line.partition(": ")
        rows.append((topic, text) if colon and len(topic) <= 30 else ("Note", line))
    rows += [("Command", running.get().line), ("Version", f"zgas {_core.version}")]
    topics, texts = zip(*rows, strict=True)
    return [Column("topic", list(topics)), Column("assumption or warning", list(texts))]


def save_plot(path: str | None, *panels: Callable[[Any, Any], object]) -> None:
    """Each panel takes the `plots` module and its axes. More than three go in two columns."""

    def draw(plots: Any, figure: Any) -> None:
        columns = len(panels) if len(panels) <= 3 else 2
        rows = -(-len(panels) // columns)
        shrink = 1 if len(panels) == 1 else 0.85
        figure.set_size_inches(_PANEL[0] * columns * shrink, _PANEL[1] * rows)
        for number, panel in enumerate(panels, 1):
            panel(plots, figure.add_subplot(rows, columns, number))

    save_figure(path, draw)


def save_figure(path: str | None, draw: Callable[[Any, Any], object]) -> None:
    """`draw` takes the `plots` module and an empty figure. Nothing here needs a screen."""
    if path is None:
        return
    from .. import plots

    figures = optional("matplotlib.figure", "plot", "--plot")
    with _report_style():
        figure = figures.Figure(_PANEL, layout="constrained")
        draw(plots, figure)
        if title := getattr(running.get().options, "title", None):
            plain = title.replace("$", r"\$")  # or it would start a formula
            figure.suptitle(f"{plain}\n{figure.get_suptitle()}".strip(), wrap=True, size=13)
        with atomic_open(path, binary=True) as file:
            figure.savefig(file, format=extension(path)[1:] or "png", dpi=_DPI)


@contextmanager
def _report_style() -> Iterator[None]:
    import matplotlib
    from matplotlib.font_manager import get_font_names

    fonts = [*matplotlib.rcParams["font.family"], *sorted({*_FALLBACK_FONTS} & {*get_font_names()})]
    # Publishers refuse the fonts of type 3 that Matplotlib would embed.
    style: Any = {"font.family": fonts, "pdf.fonttype": 42, "ps.fonttype": 42}
    with matplotlib.rc_context(style), warnings.catch_warnings(record=True) as caught:
        yield
    for each in caught:
        lacking = str(each.message).startswith("Glyph ")
        text = "no installed font has some characters of the plot" if lacking else each.message
        warn(str(text), each.category)
