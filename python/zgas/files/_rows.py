"""Tells a table's data rows from its totals, comments and footnotes, leaving none out unsaid."""

import re
from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

from .._base import Array, listed, tracked, unknown
from ._header_row import Header
from ._headers import SAMPLE
from ._numbers import is_missing, looks_numeric, tidy

_SUMMARY = re.compile(
    r"[\s*]*((grand |sub)?totals?|sum(me)?|gesamt|average|mean|[合总小]计|总和|平均值?)(?![a-z])",
    re.I,
)


def is_summary(cell: str) -> bool:
    return _SUMMARY.match(cell) is not None


class Body(NamedTuple):
    rows: Sequence[int]
    cells: list[list[str]]  # one list for each of the header's columns
    labels: list[str] | None
    notes: list[str]
    numbers: list[Array] | None = None  # in place of the cells, if they are parsed already


def _role(header: Header, numeric: list[int], cells: list[str]) -> str:
    """Whether an unusual row is "data", an "aside" that may stand anywhere, or a "footnote"."""
    filled = [tidy(cell) for cell in cells if cell.strip()]
    values = [cells[place] for place in numeric]
    has_numbers = any(map(looks_numeric, values))
    comment = filled[0].startswith("# " if has_numbers else "#") and filled[0][-1] not in "!?"
    if comment or is_summary(filled[0]) or cells == header.cells:
        return "aside"
    if not has_numbers and (len(filled) == 1 or not all(map(is_missing, values))):
        return "footnote"
    return "data"


def read_body(header: Header, sample: str | None) -> Body:
    sheet, width = header.sheet, len(header.cells)
    numeric = [column.place for column in header.columns if column.quantity is not SAMPLE]
    first, label = numeric[0], min(set(range(width)).difference(numeric), default=None)
    rows: list[int] = []
    body = Body(rows, [[] for _ in header.columns], None, [])
    appends = [
        (column.place, own.append) for column, own in zip(header.columns, body.cells, strict=True)
    ]
    footnote = None
    for row, cells in tracked(sheet.rows(), f"reading {sheet.source}"):
        # The common row is told from the rest as cheaply as can be.
        ordinary = (
            len(cells) == width
            and cells[first][:1].isdigit()
            and (label is None or not (cells[label][:1] == "#" or _SUMMARY.match(cells[label])))
        )
        if row <= header.last_row or not (ordinary or "".join(cells).strip()):
            continue
        if not ordinary:
            # Without separators of their own, a missing value would shift the rest.
            misfit = "".join(cells[width:]).strip() or (
                sheet.delimiter == " " and len(cells) < width
            )
            count, cells = len(cells), cells + [""] * (width - len(cells))
            if (role := _role(header, numeric, cells)) != "data":
                start = tidy(next(cell for cell in cells if cell.strip()))[:40]
                body.notes.append(f"row {row} ({start}) is not data")
                footnote = footnote or ((row, start) if role == "footnote" else None)
                continue
            if misfit:
                hint = "; are decimal commas taken as separators?" * (sheet.delimiter == ",")
                raise sheet.error(
                    f"it has {count} values, but the header has {width} columns{hint}", row
                )
        if footnote is not None:
            raise sheet.error(
                f"{footnote[1]!r} stands among the data, but is not a number", footnote[0]
            )
        rows.append(row)
        for place, append in appends:
            append(cells[place])
    if not rows:
        raise header.error("no data follow the header")
    return _one_sample(header, body, sample)


def _one_sample(header: Header, body: Body, wanted: str | None) -> Body:
    columns = zip(header.columns, body.cells, strict=True)
    cells = next((own for column, own in columns if column.quantity is SAMPLE), None)
    if cells is None:
        if wanted not in (None, "all"):
            raise header.error("it has no column of samples to choose from")
        return body
    tidied = {cell: tidy(cell) for cell in set(cells)}
    # A name that is written once, as in a merged cell, holds for the rows below.
    labels, current = [], ""
    for cell in cells:
        current = tidied[cell] or current
        labels.append(current)
    names = list(dict.fromkeys(filter(None, labels)))
    # Labels that hardly repeat are the points' own, not their gases'.
    if wanted is None and 1 < len(names) <= len(labels) / 2:
        raise header.sheet.error(
            f"it holds {len(names)} samples ({listed(names)}): choose one, or 'all', with "
            "sample= (--sample)"
        )
    if wanted is None or (wanted == "all" and wanted not in names):
        return body._replace(labels=labels)
    keep = [label.casefold() == wanted.casefold() for label in labels]
    if not any(keep):
        raise header.sheet.error(str(unknown("sample", wanted, names)))
    chosen = [list(compress(own, keep)) for own in body.cells]
    return Body(list(compress(body.rows, keep)), chosen, list(compress(labels, keep)), body.notes)
