"""Finds a column's unit, wherever it is written: in its heading, its cells, a column of units, or
the text around the table. Two that disagree are an error."""

import re
from collections.abc import Collection, Iterable, Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._base import DataWarning, Unit, is_gauge, listed, warn
from .._cells import FileError, is_missing, tidy
from .._tables import Column, read_heading, unit_in, units_among
from .._vocabulary import HARMLESS, UNKNOWN, pattern, says, terms_of
from .contents import Contents
from .values import Values

_ANY_UNIT = frozenset(("unit", "filler", UNKNOWN))
_REMARKS = 50  # rows that are searched for a word on units


class Measures(NamedTuple):
    """The units of a column: for each, the rows that are in it. None stands for all."""

    units: dict[Unit, NDArray[np.bool_] | None]
    origin: str = ""  # if it is not the column itself
    hints: tuple[tuple[Unit, str], ...] = ()  # units of values that are quoted around the table


def spelled(cells: list[str]) -> list[str]:
    return [cell for cell in dict.fromkeys(cells[:5000]) if not is_missing(cell)]


def _fits(contents: Contents, place: int, column: Column) -> bool:
    cells = spelled(contents.text[place])[:20]
    return 2 * sum(bool(unit_in(column.quantity.kind, each)) for each in cells) >= len(cells) > 0


def _served(contents: Contents, place: int) -> list[Column]:
    """The columns whose unit this column of text gives."""
    title, cells = contents.body.header.titles[place], spelled(contents.text[place])
    terms = terms_of(title)
    columns = [each.column for each in contents.columns if each.column.quantity.has_unit]
    columns.sort(key=lambda each: each.place)
    fitting = [each for each in columns if _fits(contents, place, each)]
    beside = [each for each in columns if each.place == place - 1]
    # Under another heading, F may be a status and C a well.
    wanting = any(each in fitting and each.heading.unit is None for each in beside)
    plain = not title or (wanting and not read_heading(title)) or any(c[2:] for c in cells[:1])
    if not cells or not ("unit" in terms or (fitting and plain)):
        return []
    # "Unit multiplier" and "Unit basis" hold no units.
    if terms & {"multiplier", "scale", "basis"} and not fitting:
        return []
    # One that names no column of ours is another's, as "Oil unit" is.
    if "unit" in terms and (subject := terms - _ANY_UNIT - (HARMLESS - {"gas"})):

        def is_named(column: Column) -> bool:
            own = terms_of(column.title) | {column.quantity.kind}
            loosely = own | column.quantity.may | {"gas"}
            return subject <= own or (column in fitting and subject <= loosely)

        return list(filter(is_named, columns))
    if not fitting:
        return [each for each in beside if each.heading.unit is None]
    # Otherwise it speaks for the columns of its kind on its left, back to the last such column.
    nearest = min(fitting, key=lambda each: (each.place > place, abs(each.place - place)))
    earlier = [each for each in contents.text if each < place and _fits(contents, each, nearest)]
    return [
        each
        for each in fitting
        if each.quantity.kind == nearest.quantity.kind
        and (each.place < place) == (nearest.place < place)
        and each.place > max(earlier, default=-1)
        and (each.heading.unit is None or each in beside)
    ]


def unit_columns(contents: Contents) -> dict[int, list[Column]]:
    places = (place for place in contents.text if place not in contents.body.layout.date)
    return {place: served for place in places if (served := _served(contents, place))}


def _from_column(contents: Contents, column: Column, place: int) -> dict[Unit, NDArray[np.bool_]]:
    cells = np.array(contents.text[place], object)
    found: dict[Unit, NDArray[np.bool_]] = {}
    for cell in dict.fromkeys(contents.text[place]):
        if is_missing(cell):
            continue
        mask = cells == cell
        if (unit := unit_in(column.quantity.kind, tidy(cell))) is None:
            raise contents.body.sheet.error(
                f"{tidy(cell)[:40]!r} in {contents.label(place)} is not a known unit for "
                + column.label,
                int(contents.rows[mask.argmax()]),
            )
        found[unit] = found.get(unit, False) | mask
    return found


def _lines(contents: Contents, served: Collection[int]) -> Iterator[tuple[str, str, bool]]:
    """The text that may name a unit: where it is, and whether it is the table's title or footer."""

    def joined(cells: Iterable[str]) -> str:
        return " ".join(filter(None, map(tidy, cells)))[:300]

    for row, cells in contents.body.around:
        yield f"row {row}", joined(cells), True
    places = contents.body.layout.text
    beside = [
        contents.text[place][:_REMARKS]
        for place in places
        if place not in served and place not in contents.body.layout.date
    ]
    for row, own in zip(contents.rows, zip(*beside, strict=True), strict=False):
        yield f"row {row}", joined(own), False
    for sheet in contents.legends:
        for row, cells in islice(sheet.rows(), _REMARKS):
            yield f"row {row} of sheet {sheet.name!r}", joined(cells), False


def _from_around(contents: Contents, column: Column, served: Collection[int]) -> Measures:
    """A line such as "All pressures in psig" gives the unit. "Base: 14.7 psia" only hints at it."""
    quantity = column.quantity
    stated: dict[Unit, str] = {}
    hints = []
    subjects = [name.terms for name in quantity.names if name.terms and not name.rank]
    subjects.append(frozenset(("mole" if quantity.kind == "fraction" else quantity.kind,)))
    # Lengths, cubic metres and percentages are quoted for many other reasons.
    common = quantity.kind in ("depth", "diameter", "liquid_volume", "fraction")
    of_gas = quantity.kind in ("volume", "rate")

    def unknown_in(where: str) -> FileError:
        return contents.body.header.error(
            f"{column.label} has no unit, and that in {where} is not known: add one to its heading"
        )

    for where, line, near in _lines(contents, served):
        terms = terms_of(line)
        about = any(each <= terms for each in subjects)
        about = about or ("unit" in terms and quantity.kind != "diameter")
        about = about or (quantity.kind == "depth" and says("in_length", line))
        if not about and (common or not near):
            continue
        volumes = pattern("volume_unit").finditer(line)
        if of_gas and not all(unit_in("volume", each[0]) for each in volumes):
            raise unknown_in(where)
        taken = ""
        for each in units_among(quantity.kind, line):
            told = about and (each.is_last or re.search(r"(?i)(\bin|:) $", each.before))
            if each.text in taken or each.after.startswith("/") or not (each.is_plain or told):
                continue
            taken += f" {each.text}"
            # Only the words next to it can scale it, since a line may give several units.
            if of_gas and says("factor", f"{each.before[-14:]} {each.after[:8].split(',')[0]}"):
                raise unknown_in(where)
            if re.search(r"\d\W{0,2}$", each.before) or re.match(r"[\s)\]:=]*-?\d", each.after):
                hints.append((each.unit, where))
            else:
                stated.setdefault(each.unit, where)
    if quantity.kind == "depth":
        # A survey's offsets are in the unit of its depths.
        for title in contents.body.header.titles:
            found = (each for each in units_among("depth", title) if each.is_plain)
            hints += [(each.unit, repr(title)) for each in found if each.unit.name in ("m", "ft")]
    if len(stated) > 1:
        raise contents.body.header.error(
            f"{column.label} has no unit, and the text around the table names "
            f"{listed([unit.name for unit in stated])}: add the right one to its heading"
        )
    return Measures(dict.fromkeys(stated), "".join(stated.values()), tuple(hints))


def check_multiplier(contents: Contents) -> None:
    for where, line, near in _lines(contents, ()):
        if near and says("multiplier", line):
            raise contents.body.header.error(
                f"{where} gives a multiplier: put it into the unit of its column, as in "
                "'Gp (1000 m3)', and remove that row"
            )


def check_gauge(contents: Contents, column: Column, measures: Measures) -> None:
    """A bare psi is absolute, which a line such as "All pressures are gauge" may deny."""
    plain = column.quantity.kind == "pressure" and not any(map(is_gauge, measures.units))
    if plain and not says("absolute_unit", column.title):
        found = [where for where, line, _ in _lines(contents, ()) if says("gauge", line)]
        found += (
            contents.label(place)
            for place, cells in contents.text.items()
            if "pressure" not in terms_of(contents.body.header.titles[place])
            and {tidy(cell).lower() for cell in cells[:_REMARKS]} - {""} == {"gauge"}
        )
        for where in found[:1]:
            warn(
                f"{contents.body.sheet.source}: {column.label} is read as absolute, but {where} "
                "speaks of gauge pressures: if it is one, head it with psig, barg or the like",
                DataWarning,
            )


def _from_sibling(contents: Contents, column: Column) -> Measures | None:
    """A bare TVD is in the unit of the MD beside it, and a bare p/Z in that of the pressure."""
    if column.quantity.kind == "depth" or column.quantity.name == "p_over_z":
        for other in (each.column for each in contents.columns):
            unit = other.heading.unit
            if unit and other.quantity.kind == column.quantity.kind and not is_gauge(unit):
                return Measures({unit: None}, other.label)
    return None


def find_units(
    contents: Contents, values: Values, filled: NDArray[np.bool_], served: dict[int, list[Column]]
) -> Measures:
    column, sheet, rows = values.column, contents.body.sheet, contents.rows
    by_row = {unit: np.isin(rows, own) for unit, own in values.units.items()}
    places = [place for place, columns in served.items() if column in columns]
    for place in places:
        for unit, mask in _from_column(contents, column, place).items():
            by_row[unit] = by_row.get(unit, False) | mask
    by_row = {unit: mask & filled for unit, mask in by_row.items() if (mask & filled).any()}
    origin = " and ".join(map(contents.label, places))
    own = column.heading.unit
    if own is None and column.quantity.kind in ("dimensionless", "fraction") and by_row:
        # 5 % beside 0.05 is plain enough.
        bare = filled & ~np.any(list(by_row.values()), axis=0)
        whole = unit_in("fraction", "fraction")
        if whole and bare.any() and not places:
            by_row[whole] = by_row.get(whole, False) | bare
    count = np.sum(list(by_row.values()), axis=0) if by_row else np.zeros(rows.size)
    wrong = count > 1
    for unit, mask in by_row.items():
        wrong |= mask & (own not in (None, unit))
    # A unit that is written once, at the top, holds for the whole column.
    at_top = len(by_row) == 1 and count[filled.argmax()] > 0
    if by_row and not own and not at_top:
        wrong |= filled & (count == 0)
    if wrong.any():
        names = " and ".join(unit.name for unit in dict.fromkeys([*filter(None, [own]), *by_row]))
        raise sheet.error(
            f"the unit of this row's value under {column.label} is in doubt: the column has {names}"
            + ", but not in every row" * (not count[wrong.argmax()]),
            int(rows[wrong.argmax()]),
        )
    if own or len(by_row) == 1:
        return Measures({own or next(iter(by_row)): None}, "" if own else origin)
    if by_row or not column.quantity.has_unit:
        return Measures(dict(by_row), origin)
    return _from_sibling(contents, column) or _from_around(contents, column, served)
