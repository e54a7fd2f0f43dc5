"""Turns a table's columns into checked numbers in the units asked for."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from .._base import (
    UNITS,
    Array,
    DataWarning,
    Unit,
    Units,
    convert,
    listed,
    system_of,
    unit_of,
    warn,
)
from ._header_row import Column, Header
from ._headers import SAMPLE, Z, unit_in
from ._numbers import Notation, Number, is_missing, split_number, tidy
from ._rows import Body

_EVIDENCE = 2000  # rows that are searched for the decimal mark
_HIGHEST_Z = 30  # far above any fluid's; a misplaced decimal mark is higher still


class Table(NamedTuple):
    values: dict[str, Array]
    labels: list[str] | None
    units: Units
    notes: tuple[str, ...]


class _Read(NamedTuple):
    column: Column
    unit: Unit | None  # as the file states it
    values: Array


def _all_plain(cells: list[str], notation: Notation) -> Array | None:
    """The whole column at once, if it holds nothing but plain numbers."""
    text = "\n".join(cells)
    if notation.mark == "," and "." not in text:
        plain = text.replace(",", ".").split("\n")
    elif notation.reads_points or "." not in text or all(type(cell) is Number for cell in cells):
        plain = cells
    else:
        return None
    with suppress(ValueError):
        values = np.array(plain, dtype=float)
        if values.size == len(cells) and "_" not in text and np.isfinite(values).all():
            return values
    return None


def _parse(
    header: Header, column: Column, cells: list[str], rows: Sequence[int], notation: Notation
) -> _Read:
    unit = column.heading.unit
    if (plain := _all_plain(cells, notation)) is not None:
        return _Read(column, unit, plain)
    values = np.full(len(cells), np.nan)
    for i, cell in enumerate(cells):
        try:
            if type(cell) is Number or (
                notation.reads_points and cell.replace(".", "", 1).isdecimal()
            ):
                values[i] = float(cell)
            elif not is_missing(cell):
                digits, suffix = split_number(cell) or ("", "")
                own = unit_in(column.quantity, suffix)
                if not digits or (suffix and own is None):
                    raise ValueError(f"{tidy(cell)[:40]!r} under {column.title!r} is not a number")
                if own not in (None, unit) and (unit or not np.isnan(values).all()):
                    raise ValueError(
                        f"{tidy(cell)!r} is not in the unit of the rest of {column.title!r}"
                    )
                unit, values[i] = own or unit, notation.value(digits)
        except ValueError as error:
            raise header.sheet.error(str(error), rows[i]) from None
    return _Read(column, unit, values)


def _converted(header: Header, read: _Read, units: Units, stated: bool) -> _Read:
    kind = read.column.quantity.kind
    if read.unit is not None:
        return read._replace(values=convert(read.values, read.unit, units, kind))
    if kind in UNITS and not stated:
        raise header.error(
            f"{read.column.title!r} has no unit: add one, as in 'p (MPa)', or give units= (--units)"
        )
    return read


def _best(header: Header, reads: list[_Read], units: Units) -> _Read:
    """Of several columns for one quantity: the measured one, or any if only their units differ."""
    first, *others = [each for each in reads if each.column.heading.measured] or reads
    quantity = first.column.quantity
    for other in others:
        # Standard volumes in different units may also be at different standard conditions.
        share = 0 if other.unit == first.unit else 0.02 if quantity.kind == "volume" else 1e-3
        if (abs(other.values - first.values) > share * np.nanmax(abs(first.values))).any():
            raise header.error(
                f"both {first.column.title!r} and {other.column.title!r} could be the "
                f"{quantity.name}: choose with columns= (--column)"
            )
    native = (each for each in others if each.unit and system_of(each.unit) == units.system)
    return next(native, first)


def _check(header: Header, read: _Read, rows: Sequence[int], units: Units, complete: bool) -> None:
    column, values = read.column, read.values
    unit = unit_of(units, column.quantity.kind)
    may_be_zero = column.quantity.kind not in ("temperature", "dimensionless")
    broken = values < 0 if may_be_zero else values + unit.offset <= 0
    broken |= values >= (_HIGHEST_Z if column.quantity is Z else np.inf)
    if broken.any():
        at = int(np.argmax(broken))
        value = f"{values[at]:g} {unit.name}".rstrip()
        raise header.sheet.error(f"a {column.quantity.name} of {value} is impossible", rows[at])
    if empty := [rows[i] for i in np.flatnonzero(np.isnan(values)).tolist()]:
        if complete or len(empty) == len(rows):
            raise header.sheet.error(f"{column.title!r} has no value", empty[0])
        source = header.sheet.source
        warn(
            f"{source}, row {listed(empty)}: {column.title!r} has no value, and is NaN", DataWarning
        )


def _parse_all(header: Header, body: Body, decimal: str | None) -> list[_Read]:
    if body.numbers is not None:
        parsed = zip(header.columns, body.numbers, strict=True)
        return [_Read(column, column.heading.unit, values) for column, values in parsed]
    pairs = zip(header.columns, body.cells, strict=True)
    numeric = [(column, cells) for column, cells in pairs if column.quantity is not SAMPLE]
    everywhere = [cell for _, cells in numeric for cell in cells[:_EVIDENCE]]
    reads = []
    for column, cells in numeric:
        notation = Notation.of(decimal, header.sheet.delimiter, cells[:_EVIDENCE], everywhere)
        reads.append(_parse(header, column, cells, body.rows, notation))
    return reads


def read_columns(
    header: Header,
    body: Body,
    units: Units | None,
    stated: bool,
    decimal: str | None,
    complete: bool,
) -> Table:
    """With `stated`, bare columns are in `units`. With `complete`, an empty cell is an error."""
    reads = _parse_all(header, body, decimal)
    # A column of Z that was never filled in is as good as none.
    reads = [
        each for each in reads if each.column.quantity is not Z or not np.isnan(each.values).all()
    ]
    units = units or Units(next((system_of(each.unit) for each in reads if each.unit), "si"))
    reads = [_converted(header, each, units, stated) for each in reads]

    values, notes = {}, list(body.notes)
    for quantity in dict.fromkeys(each.column.quantity for each in reads):
        read = _best(header, [each for each in reads if each.column.quantity is quantity], units)
        _check(header, read, body.rows, units, complete)
        values[quantity.name] = read.values
        own = unit_of(units, quantity.kind)
        if read.unit not in (None, own):
            notes.append(f"{read.column.title!r} is converted to {own.name}")
        elif read.unit is None and quantity.kind in UNITS:
            notes.append(f"{read.column.title!r} has no unit, and is taken to be in {own.name}")
    return Table(
        values, body.labels, units, tuple(f"{header.sheet.source}: {note}" for note in notes)
    )
