"""Reads named columns of numbers from a table, leaving no row out unsaid."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from .._containers import Array
from .._errors import DataWarning, unknown, warn
from .._progress import tracked
from .._unit_names import UNITS, Unit
from .._units import Units, convert, system_of, unit_of
from ._headers import SAMPLE, Heading, Quantity, read_heading, unit_in
from ._numbers import Notation, is_missing, looks_numeric, split_number, tidy
from ._sheets import Row, Sheet

_HEADER_SEARCH = 100  # rows
_EVIDENCE = 2000  # rows that are searched for the decimal mark
_SUMMARY = re.compile(
    r"\W*((grand |sub)?totals?|sum(me)?|gesamt|average|mean|[合总小]计|总和|平均值?)(?![a-z]).{0,20}",
    re.I,
)


def is_summary(cell: str) -> bool:
    return _SUMMARY.fullmatch(tidy(cell)) is not None


@dataclass(frozen=True)
class Request:
    required: Sequence[Quantity]
    optional: Sequence[Quantity]
    units: Units | None
    columns: Mapping[str, str]
    decimal: str | None
    sample: str | None
    complete: bool = False  # whether an empty cell is an error


class _Column(NamedTuple):
    quantity: Quantity
    index: int
    title: str
    heading: Heading


class _Header(NamedTuple):
    sheet: Sheet
    row: int
    last_row: int  # the row of units, if there is one
    cells: list[str]
    columns: list[_Column]


@dataclass
class Table:
    units: Units
    values: dict[str, Array] = field(default_factory=dict)
    labels: list[str] | None = None
    notes: list[str] = field(default_factory=list)


def _match_columns(request: Request, cells: list[str], below: list[str]) -> list[_Column]:
    found = []
    for quantity in (*request.required, *request.optional, SAMPLE):
        wanted = request.columns.get(quantity.name)
        for index, cell in enumerate(cells[:500]):
            if wanted is not None and tidy(cell).casefold() != tidy(wanted).casefold():
                continue
            under = below[index] if index < len(below) else ""
            if heading := read_heading(quantity, cell, under, named=wanted is not None):
                found.append(_Column(quantity, index, tidy(cell), heading))
    return found


def _find_header(sheet: Sheet, request: Request) -> _Header | None:
    rows = [
        (row, cells)
        for row, cells in islice(sheet.rows(), _HEADER_SEARCH)
        if "".join(cells).strip()
    ]
    header = None
    for (row, cells), (next_row, below) in zip(rows, [*rows[1:], (0, [])], strict=False):
        columns = _match_columns(request, cells, [])
        if not {column.quantity for column in columns}.issuperset(request.required):
            if header is not None and any(map(looks_numeric, cells)):
                break
            continue
        under = [below[each.index] for each in columns if each.index < len(below)]
        has_units = any(unit_in(each.quantity, cell) for each in columns for cell in under)
        if has_units and not any(map(looks_numeric, under)):
            return _Header(sheet, row, next_row, cells, _match_columns(request, cells, below))
        # A title can look like a header, as in "Temperature, 158 degC": the fullest one wins.
        if header is None or len(columns) > len(header.columns):
            header = _Header(sheet, row, row, cells, columns)
    return header


def _choose_header(sheets: list[Sheet], request: Request) -> _Header:
    headers = [header for sheet in sheets if (header := _find_header(sheet, request))]
    if len(headers) > 1:
        names = ", ".join(repr(header.sheet.name) for header in headers)
        raise headers[0].sheet.error(
            f"the sheets {names} all hold such a table: choose with sheet= (--sheet)"
        )
    if not headers:
        wanted = " and ".join(
            repr(request.columns.get(each.name, each.name)) for each in request.required
        )
        rows = [
            cells for _, cells in islice(sheets[0].rows(), 20) if not any(map(looks_numeric, cells))
        ]
        seen = ", ".join(
            repr(tidy(cell)[:30]) for cell in max(rows, key=len, default=[])[:12] if cell.strip()
        )
        raise sheets[0].error(
            f"no header row names {wanted}"
            + (f" (it has {seen})" if seen else "")
            + ": rename the columns, or name them with columns= (--column)"
        )
    header = headers[0]
    for name, title in request.columns.items():
        if not any(column.quantity.name == name for column in header.columns):
            raise header.sheet.error(f"no column is headed {title!r}", header.row)
    return header


def _is_number(cell: str) -> bool:
    try:
        float(cell)
    except ValueError:
        return looks_numeric(cell)
    return True


def _body(header: _Header, notes: list[str]) -> tuple[list[int], list[list[str]]]:
    """The numbers of the data rows, and the cells of each matched column."""
    sheet = header.sheet
    width = len(header.cells)
    indices = [column.index for column in header.columns]
    numeric = [column.index for column in header.columns if column.quantity is not SAMPLE]
    label = next((i for i in range(width) if i not in numeric), numeric[0])
    numbers: list[int] = []
    kept: list[list[str]] = [[] for _ in indices]
    appends = [(index, cells.append) for index, cells in zip(indices, kept, strict=True)]
    first = numeric[0]
    footnote = None
    for row, cells in tracked(sheet.rows(), f"reading {sheet.source}"):
        # The common row is told from the rest as cheaply as can be.
        ordinary = len(cells) == width and cells[first][:1].isdigit() and cells[label][:1].isdigit()
        if row <= header.last_row or not (ordinary or "".join(cells).strip()):
            continue
        if not ordinary:
            filled = [cell for cell in cells if cell.strip()]
            cells = cells + [""] * (width - len(cells))
            has_numbers = any(_is_number(cells[i]) for i in numeric)
            start = tidy(filled[0])
            comment = start.startswith("# ") or (start.startswith("#") and not has_numbers)
            prose = not has_numbers and (
                len(filled) == 1 or not all(is_missing(cells[i]) for i in numeric)
            )
            if comment or prose or is_summary(start) or cells == header.cells:
                notes.append(f"row {row} ({start[:30]}) is not data")
                if not (comment or is_summary(start) or cells == header.cells):
                    footnote = footnote or (row, start)
                continue
            if "".join(cells[width:]).strip():
                hint = (
                    "; are decimal commas being taken as separators?"
                    if sheet.delimiter == ","
                    else ""
                )
                raise sheet.error(
                    f"it has {len(filled)} values, but the header has {width} columns{hint}", row
                )
        if footnote is not None:
            raise sheet.error(
                f"{footnote[1][:40]!r} stands among the data, but is not a number", footnote[0]
            )
        numbers.append(row)
        for index, append in appends:
            append(cells[index])
    if not numbers:
        raise sheet.error("no data follow the header", header.row)
    return numbers, kept


def _parse(
    sheet: Sheet, column: _Column, cells: list[str], rows: list[int], notation: Notation
) -> tuple[Array, Unit | None]:
    text = "\n".join(cells)
    unit = column.heading.unit
    if "_" not in text and (
        "," not in text and notation.reads_points or "." not in text and notation.mark == ","
    ):
        try:
            values = np.array(
                text.replace(",", ".").split("\n") if "," in text else cells, dtype=float
            )
            if values.size == len(cells) and np.isfinite(values).all():
                return values, unit
        except ValueError:
            pass
    values = np.full(len(cells), np.nan)
    for i, cell in enumerate(cells):
        if is_missing(cell):
            continue
        parts = split_number(cell)
        own = parts and parts[1] and unit_in(column.quantity, parts[1])
        if parts is None or (parts[1] and not own):
            raise sheet.error(
                f"{tidy(cell)[:40]!r} under {column.title!r} is not a number", rows[i]
            )
        if own and own != unit:
            if unit is not None or not np.isnan(values).all():
                raise sheet.error(
                    f"{tidy(cell)!r} is not in the unit of the rest of {column.title!r}", rows[i]
                )
            unit = own
        try:
            values[i] = notation.value(parts[0])
        except ValueError as error:
            raise sheet.error(str(error), rows[i]) from None
    return values, unit


def _one_sample(header: _Header, labels: list[str], wanted: str | None) -> list[bool] | None:
    """Which rows to keep. Labels that never repeat are the points' own, not their gases'."""
    names = list(dict.fromkeys(filter(None, labels)))
    if wanted is None and 1 < len(names) <= len(labels) / 2:
        listed = ", ".join(map(repr, names[:10])) + (", ..." if len(names) > 10 else "")
        raise header.sheet.error(
            f"it holds {len(names)} samples ({listed}): choose one, or 'all', with sample= (--sample)"
        )
    if wanted is None or (wanted == "all" and wanted not in names):
        return None
    keep = [label.casefold() == wanted.casefold() for label in labels]
    if not any(keep):
        raise header.sheet.error(str(unknown("sample", wanted, names)))
    return keep


def _best(
    header: _Header, read: list[tuple[_Column, Unit | None, Array]], units: Units
) -> tuple[_Column, Unit | None, Array]:
    """Of several columns for one quantity: the measured one, or any if only their units differ."""
    read = [each for each in read if each[0].heading.measured] or read
    column, _, values = read[0]
    for other, unit, others in read[1:]:
        # Standard volumes in different units may also be at different standard conditions.
        tolerance = 0.02 if column.quantity.kind == "volume" else 2e-3
        if unit == read[0][1] or not np.allclose(
            values,
            others,
            rtol=tolerance,
            atol=tolerance * np.nanmax(abs(values)) / 10,
            equal_nan=True,
        ):
            if np.array_equal(values, others):
                continue
            raise header.sheet.error(
                f"both {column.title!r} and {other.title!r} could be the {column.quantity.name}: "
                "choose with columns= (--column)",
                header.row,
            )
    own = unit_of(units, column.quantity.kind)
    return next(
        (
            each
            for each in read
            if each[1]
            and ("scf" in each[1].name) == ("scf" in own.name)
            and (each[1] == own or column.quantity.kind == "volume")
        ),
        read[0],
    )


def _check(
    sheet: Sheet, column: _Column, values: Array, rows: Sequence[int], units: Units, complete: bool
) -> None:
    unit = unit_of(units, column.quantity.kind)
    must_be_positive = column.quantity.kind in ("temperature", "dimensionless")
    broken = (values + unit.offset <= 0 if must_be_positive else values < 0) | np.isinf(values)
    if broken.any():
        at = int(np.argmax(broken))
        raise sheet.error(
            f"a {column.quantity.name} of {values[at]:g} {unit.name}".rstrip() + " is impossible",
            rows[at],
        )
    if empty := [rows[i] for i in np.flatnonzero(np.isnan(values))]:
        if complete:
            raise sheet.error(f"{column.title!r} is empty", empty[0])
        listed = ", ".join(map(str, empty[:10])) + (", ..." if len(empty) > 10 else "")
        warn(
            f"{sheet.source}, row {listed}: {column.title!r} is empty, and is read as NaN",
            DataWarning,
        )


def read_table(sheets: list[Sheet], request: Request) -> Table:
    quantities = {each.name: each for each in (*request.required, *request.optional, SAMPLE)}
    for name in request.columns.keys() - quantities.keys():
        raise unknown("quantity", name, quantities)
    header = _choose_header(sheets, request)
    sheet = header.sheet
    usable = {column.quantity for column in header.columns if not column.heading.problem}
    for column in header.columns:
        if column.quantity not in usable:
            raise sheet.error(f"in {column.title!r}, {column.heading.problem}", header.row)
    header = header._replace(
        columns=[column for column in header.columns if not column.heading.problem]
    )
    notes: list[str] = []
    rows, cells = _body(header, notes)

    labels = next(
        (
            [*map(tidy, own)]
            for column, own in zip(header.columns, cells, strict=True)
            if column.quantity is SAMPLE
        ),
        None,
    )
    if labels is None and request.sample not in (None, "all"):
        raise sheet.error("it has no column of samples to choose from", header.row)
    if labels is not None and (keep := _one_sample(header, labels, request.sample)):
        rows, labels, *cells = (_kept(each, keep) for each in (rows, labels, *cells))

    numeric = [
        (column, own)
        for column, own in zip(header.columns, cells, strict=True)
        if column.quantity is not SAMPLE
    ]
    everywhere = [cell for _, own in numeric for cell in own[:_EVIDENCE]]
    parsed = []
    for column, own in numeric:
        notation = Notation.of(request.decimal, sheet.delimiter, own[:_EVIDENCE], everywhere)
        values, unit = _parse(sheet, column, own, rows, notation)
        if column.quantity in request.required or not np.isnan(values).all():
            parsed.append((column, unit, values))
    stated = next((unit for _, unit, _ in parsed if unit is not None), None)
    table = Table(request.units or Units(system_of(stated) if stated else "si"), labels=labels)
    for name, quantity in quantities.items():
        read = []
        for column, unit, values in (each for each in parsed if each[0].quantity is quantity):
            if unit is None and quantity.kind in UNITS and request.units is None:
                raise sheet.error(
                    f"{column.title!r} has no unit: add one, as in 'p (MPa)', or give units= (--units)",
                    header.row,
                )
            read.append(
                (
                    column,
                    unit,
                    values if unit is None else convert(values, unit, table.units, quantity.kind),
                )
            )
        if read:
            column, unit, table.values[name] = _best(header, read, table.units)
            _check(sheet, column, table.values[name], rows, table.units, request.complete)
            if quantity.kind in UNITS and unit != (own_unit := unit_of(table.units, quantity.kind)):
                notes.append(
                    f"{column.title!r} "
                    + (
                        f"is converted from {unit.name}"
                        if unit
                        else f"has no unit, and is taken to be in {own_unit.name}"
                    )
                )
    table.notes = [f"{sheet.source}: {note}" for note in notes]
    return table


def _kept(items: list[Any], keep: list[bool]) -> list[Any]:
    return [item for item, wanted in zip(items, keep, strict=True) if wanted]
