"""Tells a table's data rows from its totals, comments and footers, leaving none out unsaid."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import compress
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._base import DataWarning, tracked, warn
from ..._core.delimited import shapes
from .._cells import Chunk, Row, is_date, is_missing, is_summary, looks_numeric, spans, tidy
from .._vocabulary import says
from .header import RULE, Header, is_value, make_header
from .headings import is_unit
from .layout import Layout, find_layout

_VALUE, _GAP, _WORDS = range(3)
_LISTED = 10  # rows that are left out, and quoted


class Data(NamedTuple):
    """Some rows of data, as the cells of each column that is read."""

    rows: NDArray[np.int64]
    cells: dict[int, list[str]]


@lru_cache(4096)
def _holds(shape: str) -> int:
    if is_missing(shape):
        return _GAP
    return _VALUE if looks_numeric(shape) or is_value(shape) else _WORDS


@lru_cache(4096)
def _is_aside(shape: str) -> int:
    marked = shape.startswith("#") or shape.rstrip().endswith(":")
    return (
        marked
        or is_summary(tidy(shape))
        or says("period_summary", shape)
        or says("statistic", tidy(shape))
    )


def _each(
    test: Callable[[str], int], shaped: tuple[list[str], NDArray[np.int64]]
) -> NDArray[np.int8]:
    distinct, codes = shaped
    return np.array(list(map(test, distinct)), np.int8)[codes]


def _filled(cells: list[str]) -> list[str]:
    return [tidy(cell) for cell in cells if cell.strip()]


class Body:
    """What is below a header. `sections` and `asides` are whole once all its data are read."""

    def __init__(self, header: Header) -> None:
        self.sheet = header.sheet
        self.layout: Layout = find_layout(header)
        self.header = self.layout.header
        self.sections: list[tuple[int, str]] = []  # the first row of each, and its title
        self.asides: list[Row] = []
        self._first: list[str] = []
        self._last: list[str] | None = None  # the latest row of data
        self._pending: list[tuple[str, int, str]] = []  # role, row and text, since that row
        self._after_blank = False
        self._after_summary = False
        self._subject = 0  # rows since a title such as "Formation tops", from 1
        self.set_apart: list[tuple[int, str]] = []  # titles that follow a blank row among the data
        self._footer = 0  # the row at which another table starts
        self._lookalikes: list[int] = []  # rows in it that have this table's form

    def __iter__(self) -> Iterator[Data]:
        start, width, last = self.header.last_row, len(self.header.titles), 0
        for chunk in tracked(self.sheet.chunks(), f"reading {self.sheet.source}", quick=25):
            cells = {place: chunk.column(place) for place in self.layout.places}
            doubtful = self._doubtful(cells, chunk.numbers.size)
            doubtful |= (
                chunk.widths != width if self.sheet.delimiter == " " else chunk.widths > width
            )
            keep = self._sort(chunk, int(np.searchsorted(chunk.numbers, start, "right")), doubtful)
            if not keep.all():
                flags = keep.tolist()
                cells = {place: list(compress(own, flags)) for place, own in cells.items()}
            if keep.any():
                last = int(chunk.numbers[keep][-1])
                yield Data(chunk.numbers[keep], cells)
        if self._last is None:
            raise self.header.error("no data follow the header")
        self._check_last_row(self._last, last)
        if self._lookalikes:
            warn(
                f"{self.sheet.source}: the numbers in {spans(self._lookalikes)} are left out, as "
                f"row {self._footer} starts another table",
                DataWarning,
            )

    def _check_last_row(self, cells: list[str], row: int) -> None:
        """A label where the first row has none may be a footer's. In a survey, it marks the end."""
        layout = self.layout
        cells = cells + [""] * len(self.header.titles)
        if "measured_depth" in self.header.found or is_date(layout.date_of(cells), True):
            return
        for place in sorted({*layout.leading, *layout.text} - {*layout.date}):
            label = tidy(cells[place])
            marks = place in layout.leading or is_summary(label) or says("statistic", label)
            if marks and _holds(label) == _WORDS != _holds(self._first[place]):
                warn(
                    f"{self.sheet.source}, row {row}: the row labelled {label[:40]!r} is read as "
                    "data: remove it if it is a total or a statistic",
                    DataWarning,
                )
                return

    def _doubtful(self, cells: dict[int, list[str]], size: int) -> NDArray[np.bool_]:
        """Nearly every row starts with a date or a number and is no total, so is plainly data."""
        leading = {place: shapes(cells[place]) for place in self.layout.leading}
        holds = np.full(size, _GAP, np.int8)
        for place in (*self.layout.date[:1], *self.layout.numeric):
            if (gaps := holds == _GAP).any():
                holds[gaps] = _each(_holds, leading.get(place) or shapes(cells[place]))[gaps]
        asides = (_each(_is_aside, each) > 0 for each in leading.values())
        return np.asarray(np.any([holds != _VALUE, *asides], axis=0))

    def _sort(self, chunk: Chunk, at: int, doubtful: NDArray[np.bool_]) -> NDArray[np.bool_]:
        """Which rows from `at` on are data. One that follows anything else is doubtful too."""
        size = doubtful.size
        keep = np.arange(size) >= at
        for stop in (*np.flatnonzero(doubtful & keep).tolist(), size):
            while at < stop and (
                self._pending
                or self._after_blank
                or self._after_summary
                or self._footer
                or not self._last
            ):
                keep[at] = self._is_data(chunk, at)
                at += 1
            if at < stop:
                self._last = chunk.row(stop - 1)
            if stop < size:
                keep[stop] = self._is_data(chunk, stop)
            at = stop + 1
        return keep

    def _is_statistic(self, chunk: Chunk, at: int, cells: list[str]) -> bool:
        """A well may be called SD too, but then has a date, or its name again close by."""
        if self._last is None or is_date(self.layout.date_of(cells), True):
            return False
        names = ["statistic"] + ["further_statistic"] * self._after_summary
        near = [i for i in range(max(at - 2, 0), min(at + 3, chunk.numbers.size)) if i != at]
        return any(
            says(name, tidy(label)) and not any(label in chunk.row(i) for i in near)
            for label in (_filled(cells)[0], *(cells[place] for place in self.layout.leading))
            for name in names
        )

    def _is_data(self, chunk: Chunk, at: int) -> bool:
        row, cells = int(chunk.numbers[at]), chunk.row(at)
        text = "".join(cells)
        if not text.strip() or RULE.fullmatch(text[:1000]):
            self._after_blank = True
            return False
        padded = cells + [""] * (len(self.header.titles) - len(cells))
        self._subject += bool(self._subject)
        is_statistic = self._is_statistic(chunk, at, padded)
        role = "aside" if is_statistic else self._role(row, padded)
        first = _filled(cells)[0]
        self._after_summary = is_statistic or (role == "aside" and is_summary(first))
        after_blank, self._after_blank = self._after_blank, False
        alone = len(set(_filled(cells))) == 1 and self._last is not None
        if alone and role != "data" and says("other_table", first):
            self._footer, self._subject = self._footer or row, 1
        elif role == "title" and after_blank and self._last is not None and not self._footer:
            self.set_apart.append((row, first))
        elif role == "header" and self._last is not None:
            # Right below its own title, the header is the other table's.
            if self._subject != 2:
                self._footer = self._subject = 0
        elif role == "heading" and after_blank and self._last is not None:
            self._footer = self._footer or row
        if role == "data" and not self._footer and not self._continues_a_footer(padded):
            self._check_width(row, cells)
            self._resume(row)
            self._first, self._last = self._first or padded, padded
            return True
        if role == "data" and self._has_the_form(padded):
            self._lookalikes.append(row)
        self.asides.append((row, cells))
        if role not in ("aside", "data"):
            role = "footer" if role == "statement" and after_blank else role
            units = [padded[place] for place in self.layout.numeric if is_unit(padded[place])]
            role = "units" if units and role != "header" and self._last else role
            self._pending.append((role, row, " ".join(_filled(cells))[:60]))
        return False

    def _role(self, row: int, cells: list[str]) -> str:
        """One of: data; an aside, which may stand anywhere; the header again; the heading of
        something else; a title of one cell; a statement such as "Gas gravity, 0.65"."""
        layout, filled = self.layout, _filled(cells)
        own = [cells[place] for place in layout.numeric]
        holds = [_holds(cell) for cell in own]
        if any(filled == _filled(each) for _, each in self.header.rows):
            return "header"
        comment = re.match("# " if _VALUE in holds else "#", filled[0]) and not is_value(filled[0])
        labels = [filled[0], *(tidy(cells[place]) for place in layout.leading)]
        if comment or any(map(is_summary, labels)) or says("page", filled[0]):
            return "aside"
        if says("period_summary", layout.date_of(cells)):
            return "aside"
        if layout.date and is_date(layout.date_of(cells), True):
            return "data"
        if _VALUE not in holds:
            if len(filled) == 1:
                return "title"
            if _WORDS not in holds:
                among_data = self._last is not None and not self._after_blank
                return "data" if among_data or any(map(is_value, filled)) else "footer"
            self._check_for_a_rival(row, cells)
            return "heading"
        first = next(tidy(cell) for cell, kind in zip(own, holds, strict=True) if kind != _GAP)
        apart = self._after_blank or filled[0].endswith(":")
        if _holds(first) == _WORDS and first[0].isalpha():
            return (
                "data"
                if re.fullmatch(r"(?i)inf(inity)?|\S*\d\S*", first) and not apart
                else "statement"
            )
        undated = bool(layout.date and self._last) and _holds(layout.date_of(cells)) == _WORDS
        labelled, partial = _holds(filled[0]) == _WORDS, _GAP in holds
        return "statement" if labelled and apart + partial + undated > 1 else "data"

    def _check_for_a_rival(self, row: int, cells: list[str]) -> None:
        other = make_header(self.sheet, self.header.wanted, [(row, cells)], [], 0)
        numeric = {
            each.quantity.name for each in self.header.columns if each.quantity.kind != "text"
        }
        is_rival = not other.lacking and other.found >= numeric and self._subject != 2
        if self._last is not None and is_rival:
            raise self.sheet.error(
                "a second table of this kind starts here, under other headings: give each table "
                "a sheet or a file of its own",
                row,
            )

    def _has_the_form(self, cells: list[str]) -> bool:
        pairs = zip(self._last or (), cells, strict=False)
        return all(is_value(cell) for last, cell in pairs if is_value(last))

    def _continues_a_footer(self, cells: list[str]) -> bool:
        in_footer = any(role == "footer" for role, *_ in self._pending)
        return in_footer and not self._has_the_form(cells)

    def _check_width(self, row: int, cells: list[str]) -> None:
        width, delimiter = len(self.header.titles), self.sheet.delimiter
        beyond = _filled(cells[width:])
        # A remark may follow, unless a stray separator could have pushed it out of its column.
        shifted = any(map(is_value, beyond)) or (beyond and width - 1 in self.layout.text)
        if shifted or (delimiter == " " and len(cells) != width):
            hint = "; are decimal commas taken as separators?" * (delimiter == ",")
            raise self.sheet.error(
                f"it has {len(cells)} values, but the header has {width} columns{hint}", row
            )
        if beyond:
            self.asides.append((row, [""] * width + cells[width:]))

    def _resume(self, row: int) -> None:
        """Data go on after other rows, which must then have been the start of a section."""
        pending, self._pending = self._pending, []
        repeats = any(role == "header" for role, *_ in pending)
        for role, at, text in pending:
            if role == "units":
                raise self.sheet.error(
                    f"the units change here, to {text!r}: give each table a sheet or a file of "
                    "its own",
                    at,
                )
            # "T = 138" changes what the rows below mean, unless each section has such a title.
            sets = role == "title" and ("=" in text or len(self.header.titles) == 1)
            harmless = self._last is None and role != "statement"
            titled = bool(self.sections and self.sections[0][1])
            if not (harmless or repeats) and (role != "title" or (sets and not titled)):
                raise self.sheet.error(f"{text!r} stands among the data, but is not a number", at)
        titles = [text for role, _, text in pending if role not in ("header", "heading")]
        if self._last is None or pending:
            self.sections.append((row, "".join(titles[-1:])))

    @property
    def around(self) -> list[Row]:
        """The rows of text above, among and below the data."""
        return [*self.header.above, *self.asides[:100]]

    @property
    def notes(self) -> list[str]:
        notes, width = [], len(self.header.titles)
        if above := [row for row, _ in self.header.above]:
            notes.append(f"the text in {spans(above)} is above the table")
        for row, cells in self.asides[:_LISTED]:
            text = _filled(cells)[0][:40]
            remark = not any(cells[:width])
            notes.append(
                f"{text!r}, beside row {row}, is left out"
                if remark
                else f"row {row} ({text}) is not data"
            )
        if more := [row for row, cells in self.asides[_LISTED:] if any(cells[:width])]:
            notes.append(f"nor {'is' if len(more) == 1 else 'are'} {spans(more)}")
        return notes
