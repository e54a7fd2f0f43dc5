"""One checked array for each quantity that has a column, in the units asked for."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..._base import Array, DataWarning, Units, convert, is_gauge, system_of, unit_of, warn
from .._cells import spans
from .._columns import Contents, Measures, Qualifier, check_gauge, find_units, multiplied, on_basis
from .._tables import Column

_TELLING = ("pressure", "temperature", "depth", "volume", "rate")  # of a system of units
_NEED_NO_UNIT = ("dimensionless", "fraction", "angle", "time")
# Far above any true value; a misplaced decimal mark, or a percentage, is higher still.
_HIGHEST = {"z": 30.0, "gravity": 10.0, "inclination": 180.0}


class Target(NamedTuple):
    units: Units
    stated: bool  # whether a column without a unit is in them
    standard: tuple[float, float] | None  # of gas volumes, in SI; else that of the units


class Read(NamedTuple):
    column: Column
    measures: Measures
    values: Array
    how: str = ""  # its unit, in words


def _is_usable(contents: Contents, column: Column, values: Array, faulty: bool) -> bool:
    """An optional column may be empty, and one with a vague heading may be something else."""
    if column.chosen or column.quantity.name in contents.body.header.wanted.required:
        return True
    known = values[~np.isnan(values)]
    if column.quantity.rises and column.heading.rank:
        steps = np.diff(known)
        return not faulty and known.size > 0 and bool((steps >= 0).all()) and bool(steps.any())
    return known.size > 0 or faulty


def with_units(
    contents: Contents, served: dict[int, list[Column]], qualifiers: list[Qualifier]
) -> list[Read]:
    """Cells that are no numbers are errors. In dated rows, words and error values are gaps."""
    sheet, reads = contents.body.sheet, []
    dated = bool(contents.body.layout.date)
    for values, numbers in zip(contents.columns, contents.numbers, strict=True):
        column = values.column
        faulty = contents.rows[np.isin(contents.rows, list(values.faults))].tolist()
        if not _is_usable(contents, column, numbers, bool(faulty)):
            continue
        for row in faulty:
            cell, cause, is_remark = values.faults[row]
            if not ((dated and is_remark) or cell.upper() == "#N/A") or np.isnan(numbers).all():
                raise sheet.error(f"{cell!r} under {column.label} {cause}" if cell else cause, row)
        if faulty:
            cell, cause, _ = values.faults[faulty[0]]
            warn(
                f"{sheet.source}, {spans(faulty)}: {cell!r} under {column.label} {cause}, and is "
                "taken as a gap",
                DataWarning,
            )
        if (marked := contents.rows[np.isin(contents.rows, values.marked)]).size:
            contents.notes.append(
                f"footnote marks under {column.label} are ignored in {spans(marked)}"
            )
        filled, scaled = ~np.isnan(numbers), numbers
        measures = find_units(contents, values, filled, served)
        own = [each for each in qualifiers if column in each.columns]
        for place, is_basis, _ in own:
            if is_basis:
                places = [each for each in served if column in served[each]]
                measures = on_basis(contents, place, column, measures, filled, places)
            else:
                scaled = multiplied(contents, place, column, scaled)
        if not any(each.is_basis for each in own):
            check_gauge(contents, column, measures)
        reads.append(Read(column, measures, scaled))
    return reads


def own_system(reads: Sequence[Read]) -> Units:
    """The system that the file's first unit belongs to."""
    telling = (each for each in reads if each.column.quantity.kind in _TELLING)
    return Units(next((system_of(unit) for each in telling for unit in each.measures.units), "si"))


def _converted(contents: Contents, read: Read, target: Target) -> Read:
    column, measures, header = read.column, read.measures, contents.body.header
    kind = column.quantity.kind
    own = unit_of(target.units, kind)
    if not measures.units:
        if kind not in _NEED_NO_UNIT and not target.stated:
            example = f"{column.title or column.quantity.name} ({unit_of(Units('mpa'), kind).name})"
            raise header.error(
                f"{column.label} has no unit: add one, as in {example!r}, or give units= (--units)"
            )
        for unit, where in measures.hints:
            if unit != own:
                warn(
                    f"{header.sheet.source}: {column.label} has no unit and is taken to be in "
                    f"{own.name}, but {where} speaks of {unit.name}",
                    DataWarning,
                )
                break
        how = "mole fractions" if kind == "fraction" else f"in {own.name}"
        return read._replace(how=f"no unit, so taken to be {how}" * column.quantity.has_unit)
    values = read.values.copy()
    for unit, mask in measures.units.items():
        if column.quantity.name == "p_over_z" and is_gauge(unit):
            raise header.error(f"{column.label} must be of absolute pressures")
        at = slice(None) if mask is None else mask
        with np.errstate(over="ignore"):
            values[at] = convert(values[at], unit, target.units, kind, target.standard)
    how = " and ".join(unit.name for unit in measures.units)
    how += f" as in {measures.origin}" * bool(measures.origin)
    if list(measures.units) != [own]:
        how += f", converted to {own.name or 'a plain number'}"
    return read._replace(values=values, how=how)


def _best(contents: Contents, reads: list[Read], units: Units) -> Read:
    """Of several columns for one quantity: the measured one, or any if only their units differ."""
    reads = [each for each in reads if not np.isnan(each.values).all()] or reads[:1]
    first, *others = [each for each in reads if each.column.heading.measured] or reads
    quantity = first.column.quantity
    # Azimuths from another north give the same depths.
    for other in others if quantity.name != "azimuth" else ():
        # Standard volumes in different units may also be at different standard conditions.
        same = other.measures.units.keys() == first.measures.units.keys()
        share = 0 if same else 0.02 if quantity.kind in ("volume", "rate") else 1e-3
        apart = abs(other.values - first.values) > share * np.nanmax(abs(first.values))
        if (apart | (np.isnan(first.values) != np.isnan(other.values))).any():
            raise contents.body.header.error(
                f"both {first.column.label} and {other.column.label} could be the "
                f"{quantity.spoken}: choose with columns= (--column), as in "
                f"{quantity.name}={other.column.place + 1}"
            )
    native = (
        each
        for each in (first, *others)
        for unit in each.measures.units
        if system_of(unit) == units.system
    )
    return next(native, first)


def _check(contents: Contents, read: Read, units: Units) -> None:
    quantity, values = read.column.quantity, read.values
    unit = unit_of(units, quantity.kind)
    broken = np.isinf(values)
    if not quantity.signed:
        may_be_zero = quantity.kind not in ("temperature", "dimensionless", "diameter")
        broken |= values < 0 if may_be_zero else values + unit.offset <= 0
        broken |= values > (
            1 if quantity.kind == "fraction" else _HIGHEST.get(quantity.name, np.inf)
        )
    if broken.any():
        at = int(np.argmax(broken))
        value = f"{values[at]:g} {unit.name}".rstrip()
        cause = f"a {quantity.spoken} of {value} is impossible"
        if quantity.kind == "fraction" and values[at] > 1:
            cause = (
                f"{values[at]:g} under {read.column.label} is no mole fraction: if it is in % or "
                "ppm, say so in the heading"
            )
        raise contents.body.sheet.error(cause, int(contents.rows[at]))


def by_quantity(contents: Contents, reads: list[Read], target: Target) -> dict[str, Read]:
    found = {}
    for name in dict.fromkeys(each.column.quantity.name for each in reads):
        own = [_converted(contents, r, target) for r in reads if r.column.quantity.name == name]
        found[name] = _best(contents, own, target.units)
        _check(contents, found[name], target.units)
    return found
