"""Makes mole amounts, and a plus fraction, of the line of values that is the gas."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ..._base import DataWarning, StrPath, warn
from ..._gases import PlusFraction, component, find_component, is_plus, mole_fractions
from .._cells import Sheet, choose_sheets, is_missing, is_summary, looks_numeric, read_sheets
from .layout import Entry, read_grid
from .lines import (
    GRAVITY,
    LIQUID_VOLUME,
    MOLAR_MASS,
    MOLE,
    VOLUME,
    WEIGHT,
    Line,
    choose_gas,
    find_gases,
    is_ppm,
    miss,
    suffix,
    words,
)

_NOTHING = words(r"^(n\.?d\.?|nil|tr\.?|trace|bdl|未检出|微量)$|^\x3c")
_PLUS = words(r"\+|plus")
_ABOUT_THE_GAS = words(
    r"gravity|dens|press|temp|factor|value|date|depth|<(z|gpm|no|id)>|密度|压力|温度|因子|热值"
)


class Analysis(NamedTuple):
    """A gas analysis: mole amounts by standard name, for `Gas.from_composition`.

    `notes` say what was converted or left aside.
    """

    composition: dict[str, float]
    plus: PlusFraction | None
    notes: tuple[str, ...]


def _said_of_plus(line: Line, name: str, sheets: list[Sheet]) -> Iterator[tuple[str, Entry]]:
    """Labelled values, from columns, from rows of their own and from a sheet of their own."""
    for series in line.siblings:
        if series.block == line.series.block and "*" not in series.heading:
            yield from ((series.heading, each) for each in series.entries if each.component == name)
    for entry in line.series.entries:
        if not entry.component and _PLUS.search(entry.name):
            yield entry.name, entry
    for sheet in sheets:
        if sheet is not line.sheet and _PLUS.search(sheet.name):
            rows, grid = read_grid(sheet)
            across = len(grid) == 2 and not any(map(looks_numeric, grid[0]))
            for pair in zip(*grid, strict=True) if across else grid:
                yield pair[0], Entry("", None, "", "".join(pair[1:2]), rows[-1])


def _plus_fraction(line: Line, name: str, sheets: list[Sheet]) -> PlusFraction | None:
    said = list(_said_of_plus(line, name, sheets))
    mass, gravity = (
        next(
            filter(None, (line.number(entry) for text, entry in said if wanted.search(text))), None
        )
        for wanted in (MOLAR_MASS, GRAVITY)
    )
    if mass is None:
        return None
    line.notes.append(
        f"{name} has molar mass {mass:g}"
        + (f" and specific gravity {gravity:g}" if gravity else "")
    )
    try:
        return PlusFraction(mass, gravity)
    except ValueError as error:
        raise line.sheet.error(str(error)) from None


def _check_decimal_commas(line: Line) -> None:
    """Split at its decimal commas, C1,90,5 can still sum to nearly 100."""
    if line.sheet.delimiter != "," or not all(entry.cell.isdecimal() for entry in line.known):
        return
    if line.series.down:
        later = line.siblings[line.siblings.index(line.series) + 1 :]
        spilled = [entry for series in later[:1] if not series.heading for entry in series.entries]
    else:
        spilled = [entry for entry in line.series.entries[1:] if not entry.name]
    if sum(line.values) != 100 and (
        digits := [entry for entry in spilled if entry.cell.isdecimal()]
    ):
        raise line.sheet.error(
            "a value has no heading; are decimal commas taken as separators?", digits[0].row
        )


def _amounts(line: Line, whole: float) -> dict[str, float]:
    sheet = line.sheet
    amounts: dict[str, float] = {}
    for entry in line.known:
        value, unit = line.number(entry), suffix(entry)
        if value is None and (is_missing(entry.cell) or _NOTHING.search(entry.cell)):
            note = f"{entry.name} is {entry.cell or 'empty'}, and is taken as 0"
            line.notes.append(f"in row {entry.row}, {note}")
            if not _NOTHING.search(entry.cell) and miss(sum(line.values)) > 1e-3:
                warn(f"{sheet.source}, row {entry.row}: {note}", DataWarning)
        elif value is None or value < 0 or (unit and "%" not in unit and not is_ppm(entry)):
            raise sheet.error(f"{entry.cell[:40]!r} is not an amount of {entry.name}", entry.row)
        elif value > 0:
            name = find_component(entry.component)
            if name in amounts:
                raise sheet.error(f"{entry.name} is listed twice", entry.row)
            amounts[name] = value * whole / 1e6 if is_ppm(entry) else value
    return amounts


def _check_unknown_entries(line: Line, total: float, whole: float) -> None:
    """Any that may be a component is an error, since the rest could pass for the whole gas."""
    entries = line.series.entries
    first, last = entries.index(line.known[0]), entries.index(line.known[-1])
    in_list = line.series.down
    for i, entry in enumerate(entries):
        value = None if entry.component else line.number(entry)
        other_use = is_summary(entry.name) or any(
            each.search(entry.name) for each in (MOLAR_MASS, GRAVITY, _ABOUT_THE_GAS)
        )
        in_list = in_list and not (i > last and (other_use or not entry.name))
        if not value:
            continue
        listed_with_them = in_list and (first < i < last or value <= 0.02 * whole)
        suspect = listed_with_them or miss(total + value) < miss(total)
        completes_the_sum = in_list and first < i < last and miss(total + value) < miss(total) / 10
        if completes_the_sum or (suspect and not other_use):
            try:
                find_component(entry.name)
            except ValueError as error:
                raise line.sheet.error(str(error), entry.row) from None
        line.notes.append(
            f"{entry.name or 'the value'} {entry.cell} in row {entry.row} is not a component"
        )


def _is_by_weight(line: Line) -> bool:
    if line.says(LIQUID_VOLUME):
        raise line.sheet.error(
            f"{line.series.label!r} is by liquid volume: give mole or weight percent"
        )
    for table in (False, True):
        weight, mole = line.says(WEIGHT, table), line.says(MOLE, table)
        if weight and mole:
            raise line.sheet.error(
                f"{line.series.label!r} is said to be both by weight and by mole: "
                "head it 'mol %' or 'wt %'"
            )
        if weight or mole:
            return weight
    return False


def read_analysis(
    path: StrPath, sheet: str | None, gas: str | None, decimal: str | None, normalize: bool
) -> Analysis:
    sheets = choose_sheets(read_sheets(path, 20_000_000), sheet)
    line = choose_gas(*find_gases(sheets, decimal), gas)
    _check_decimal_commas(line)
    whole = 1.0 if sum(line.values) < 10 else 100.0
    amounts = _amounts(line, whole)
    _check_unknown_entries(line, sum(amounts.values()), whole)
    try:
        mole_fractions(amounts, normalize)
    except ValueError as error:
        raise line.sheet.error(str(error).replace("=True", "=True (--normalize)")) from None
    plus = next((_plus_fraction(line, name, sheets) for name in amounts if is_plus(name)), None)
    if _is_by_weight(line):
        moles = {
            name: amount / component(name, plus).molar_mass for name, amount in amounts.items()
        }
        amounts = {name: 100 * amount / math.fsum(moles.values()) for name, amount in moles.items()}
        line.notes.append("weight percent is converted to mole percent")
    elif line.says(VOLUME) and not line.says(MOLE):
        line.notes.append("gas volume percent is taken as mole percent")
    return Analysis(amounts, plus, tuple(f"{line.sheet.source}: {note}" for note in line.notes))
