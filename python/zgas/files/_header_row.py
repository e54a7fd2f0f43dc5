"""Finds the row that heads a table, and the columns wanted in it."""

from collections.abc import Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from .._base import unknown
from ._headers import SAMPLE, Heading, Quantity, read_heading, unit_in
from ._numbers import is_missing, looks_numeric, tidy
from ._sheets import FileError, Sheet

_SEARCHED_ROWS = 100
_SEARCHED_COLUMNS = 500


class Wanted(NamedTuple):
    required: Sequence[Quantity]
    optional: Sequence[Quantity]
    titles: Mapping[str, str]  # the user's own choice of column, by quantity

    @property
    def quantities(self) -> tuple[Quantity, ...]:
        return (*self.required, *self.optional, SAMPLE)


class Column(NamedTuple):
    quantity: Quantity
    place: int
    title: str
    heading: Heading


class Header(NamedTuple):
    sheet: Sheet
    row: int
    last_row: int  # the row of units, if there is one
    cells: list[str]
    columns: list[Column]

    def error(self, cause: str) -> FileError:
        return self.sheet.error(cause, self.row)


def _columns(wanted: Wanted, cells: list[str], below: list[str]) -> list[Column]:
    found = []
    for quantity in wanted.quantities:
        title = wanted.titles.get(quantity.name)
        for place, cell in enumerate(cells[:_SEARCHED_COLUMNS]):
            if title is not None and tidy(cell).casefold() != tidy(title).casefold():
                continue
            under = "".join(below[place : place + 1])
            if heading := read_heading(
                quantity, cell, "" if is_missing(under) else under, title is not None
            ):
                found.append(Column(quantity, place, tidy(cell), heading))
    return found


def _holds_units(columns: list[Column], below: list[str]) -> bool:
    under = [(each.quantity, below[each.place]) for each in columns if each.place < len(below)]
    if any(looks_numeric(cell) for _, cell in under):
        return False
    return any(
        unit_in(quantity, cell) or tidy(cell).strip("()[]") == "-" for quantity, cell in under
    )


def _search(sheet: Sheet, wanted: Wanted) -> Header | None:
    rows = [each for each in islice(sheet.rows(), _SEARCHED_ROWS) if "".join(each[1]).strip()]
    header = None
    for (row, cells), (next_row, below) in zip(rows, [*rows[1:], (0, [])], strict=False):
        columns = _columns(wanted, cells, [])
        if not {column.quantity for column in columns}.issuperset(wanted.required):
            if header is not None and any(map(looks_numeric, cells)):
                break
        elif _holds_units(columns, below):
            return Header(sheet, row, next_row, cells, _columns(wanted, cells, below))
        # A title can look like a header, as in "Pressure, test 2": the fullest row wins.
        elif header is None or len(columns) > len(header.columns):
            header = Header(sheet, row, row, cells, columns)
    return header


def _not_found(sheet: Sheet, wanted: Wanted) -> FileError:
    names = " and ".join(repr(wanted.titles.get(each.name, each.name)) for each in wanted.required)
    worded = [cells for _, cells in islice(sheet.rows(), 20) if not any(map(looks_numeric, cells))]
    seen = [repr(tidy(cell)[:30]) for cell in max(worded, key=len, default=[]) if cell.strip()]
    has = f" (it has {', '.join(seen[:12])})" if seen else ""
    return sheet.error(
        f"no header row names {names}{has}: rename the columns, or name them with "
        "columns= (--column)"
    )


def find_header(sheets: list[Sheet], wanted: Wanted) -> Header:
    names = [each.name for each in wanted.quantities]
    for name in wanted.titles.keys() - names:
        raise unknown("quantity", name, names)
    headers = [header for sheet in sheets if (header := _search(sheet, wanted))]
    if not headers:
        raise _not_found(sheets[0], wanted)
    header = headers[0]
    if len(headers) > 1:
        listed = ", ".join(repr(each.sheet.name) for each in headers)
        raise header.sheet.error(
            f"the sheets {listed} all hold such a table: choose with sheet= (--sheet)"
        )
    for name in wanted.titles.keys() - {column.quantity.name for column in header.columns}:
        raise header.error(f"no column is headed {wanted.titles[name]!r}")
    usable = [column for column in header.columns if not column.heading.problem]
    for column in header.columns:
        if not any(column.quantity is each.quantity for each in usable):
            raise header.error(f"in {column.title!r}, {column.heading.problem}")
    return header._replace(columns=usable)
