"""Chooses the gas among a file's lines of values, and makes mole amounts of it."""

import math
import re
from dataclasses import dataclass, field
from typing import NamedTuple

from .._components import find_component
from .._composition import PlusFraction, component, is_plus, mole_fractions
from .._errors import DataWarning, listed, unknown, warn
from ._layout import Entry, Series, find_series, read_grid
from ._numbers import Notation, is_missing, looks_numeric, split_number
from ._rows import is_summary
from ._sheets import Sheet


def _pattern(text: str) -> re.Pattern[str]:
    # \b would not part words at an underscore.
    return re.compile(text.replace("<", "(?<![a-z])").replace(">", "(?![a-z])"), re.IGNORECASE)


_MOLAR_MASS = _pattern(r"<mw>|^m$|<mol(ecular|ar|e)?[ _.]*(weight|wt|mass)>|g/mol|分子量|摩尔质量")
_GRAVITY = _pattern(r"<sg>|<sp(ecific|\.)?[ _]*gr|relative density|相对密度|比重")
_PROPERTY = _pattern(
    r"<(tc|pc|gpm|no|id|index|liq(uid)?|std|rsd|error)>|^#$|critical|centric|dens|uncert|±|\*|序号"
)
_WEIGHT = _pattern(r"<(wt|weight|mass|massen|gew|w/w)(frac[a-z]*|pct|percent[a-z]*)?>|质量|重量")
_MOLE = _pattern(r"<(mol|mole|moles|molar|mol(e)?(frac|pct|percent)\w*)>|摩尔")
_VOLUME = _pattern(r"<vol(ume)?>|体积")
_NOTHING = _pattern(r"^(n\.?d\.?|nil|tr\.?|trace|bdl|未检出|微量)$")
_PLUS = _pattern(r"\+|plus")


class Analysis(NamedTuple):
    """A gas analysis: mole amounts by standard name, for `Gas.from_composition`.

    `notes` say what was converted or left aside.
    """

    composition: dict[str, float]
    plus: PlusFraction | None
    notes: tuple[str, ...]


@dataclass
class _Line:
    sheet: Sheet
    series: Series
    siblings: list[Series]
    notation: Notation
    notes: list[str] = field(default_factory=list)

    def number(self, entry: Entry) -> float | None:
        parts = split_number(entry.cell)
        if parts is None or not looks_numeric(entry.cell):
            return None
        # No percentage reaches a thousand, so a lone mark is the decimal one.
        in_doubt = "ppm" in self.basis(entry).lower()
        notation = self.notation if in_doubt else Notation("," if "," in parts[0] else ".", "")
        try:
            return notation.value(parts[0])
        except ValueError as error:
            raise self.sheet.error(str(error), entry.row) from None

    def basis(self, entry: Entry) -> str:
        return f"{entry.basis} {(split_number(entry.cell) or ('', ''))[1]}"

    def says(self, pattern: re.Pattern[str], table: bool = False) -> bool:
        known = (entry for entry in self.series.entries if entry.component)
        text = (
            self.series.context
            if table
            else " ".join([self.series.heading, *map(self.basis, known)])
        )
        return pattern.search(_MOLAR_MASS.sub("", text)) is not None

    def values(self) -> list[float]:
        known = (entry for entry in self.series.entries if entry.component)
        return [
            0.0 if "ppm" in self.basis(entry).lower() else self.number(entry) or 0.0
            for entry in known
        ]

    def is_amounts(self) -> bool:
        heading = self.series.heading
        if is_summary(self.series.label) or (
            self.series.down and any(each.search(heading) for each in (_MOLAR_MASS, _GRAVITY))
        ):
            return False
        if (
            self.series.down
            and _PROPERTY.search(heading)
            and not re.search(r"gas|sample|well", heading, re.I)
        ) or _MOLAR_MASS.search(self.series.label):
            return False
        values = self.values()
        return len(values) < 3 or values != [values[0] + step for step in range(len(values))]


def _miss(total: float) -> float:
    return min(abs(total - 1), abs(total / 100 - 1))


def _candidates(lines: list[_Line]) -> list[_Line]:
    lines = [line for line in lines if line.is_amounts()]
    # A line that is far from summing to a whole is something else, unless it is called moles.
    lines = [
        line for line in lines if _miss(sum(line.values())) < 0.25 or line.says(_MOLE)
    ] or lines
    moles = [line for line in lines if not line.says(_WEIGHT)]
    if any(line.says(_MOLE) for line in moles):
        moles = [line for line in moles if line.says(_MOLE) or not line.says(_VOLUME)]
    lines = moles or lines
    # Percentages beside fractions are one gas.
    if len(lines) == 2 and lines[0].series.down:
        first, second = (line.values() for line in lines)
        scale = sum(first) / (sum(second) or math.nan)
        if (
            len(first) == len(second)
            and not 0.1 < scale < 10
            and all(
                abs(a - scale * b) <= 1e-4 * sum(first) for a, b in zip(first, second, strict=True)
            )
        ):
            return lines[:1]
    return lines


def _choose(lines: list[_Line], wanted: str | None) -> _Line:
    several_sheets = len({line.sheet.name for line in lines}) > 1
    labels = [
        f"{line.sheet.name}: {line.series.label}" if several_sheets else line.series.label
        for line in lines
    ]
    if len(set(labels)) < len(labels):
        labels = [f"{label} #{number}" for number, label in enumerate(labels, 1)]
    chosen = lines
    if wanted is not None:
        spelled = {str(wanted).strip().casefold(), f"row {wanted}"}
        chosen = [
            line
            for line, label in zip(lines, labels, strict=True)
            if spelled
            & {label.casefold(), line.series.label.casefold(), line.sheet.name.casefold()}
        ]
    if len(chosen) == 1:
        return chosen[0]
    if not chosen:
        raise lines[0].sheet.error(str(unknown("gas", wanted, labels)))
    raise lines[0].sheet.error(
        f"it holds {len(chosen)} gases ({listed(labels)}): choose one with sample= (--sample)"
    )


def _plus_fraction(line: _Line, name: str, sheets: list[Sheet]) -> PlusFraction | None:
    """Its properties may stand in columns, in rows of their own, or on a sheet of their own."""
    found: list[tuple[str, Entry]] = []
    for series in line.siblings:
        if series.block == line.series.block and "*" not in series.heading:
            found += [
                (series.heading, entry) for entry in series.entries if entry.component == name
            ]
    found += [
        (entry.name, entry)
        for entry in line.series.entries
        if not entry.component and _PLUS.search(entry.name)
    ]
    for sheet in sheets:
        if sheet is not line.sheet and _PLUS.search(sheet.name):
            rows, grid = read_grid(sheet)
            pairs = (
                zip(*grid, strict=True)
                if len(grid) == 2 and not any(map(looks_numeric, grid[0]))
                else grid
            )
            found += [
                (pair[0], Entry("", None, "", pair[1], rows[-1])) for pair in pairs if len(pair) > 1
            ]
    mass, gravity = (
        next(
            (
                value
                for text, entry in found
                if pattern.search(text) and (value := line.number(entry))
            ),
            None,
        )
        for pattern in (_MOLAR_MASS, _GRAVITY)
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


def _amounts(line: _Line) -> dict[str, float]:
    sheet, entries = line.sheet, line.series.entries
    whole = 1.0 if sum(line.values()) < 10 else 100.0
    amounts: dict[str, float] = {}
    for entry in entries:
        if entry.component is None:
            continue
        value, suffix = line.number(entry), (split_number(entry.cell) or ("", ""))[1]
        if value is None and (
            is_missing(entry.cell) or entry.cell.startswith("<") or _NOTHING.match(entry.cell)
        ):
            note = f"{entry.name} is {entry.cell or 'empty'}, and is taken as 0"
            line.notes.append(f"in row {entry.row}, {note}")
            if is_missing(entry.cell) and _miss(sum(line.values())) > 1e-3:
                warn(f"{sheet.source}, row {entry.row}: {note}", DataWarning)
            continue
        if value is None or value < 0 or (suffix and not re.search("%|ppm", suffix, re.IGNORECASE)):
            raise sheet.error(f"{entry.cell[:40]!r} is not an amount of {entry.name}", entry.row)
        if value > 0:
            if entry.component in amounts:
                raise sheet.error(f"{entry.name} is listed twice", entry.row)
            amounts[entry.component] = (
                value * whole / 1e6 if "ppm" in line.basis(entry).lower() else value
            )

    total = sum(amounts.values())
    known = [i for i, entry in enumerate(entries) if entry.component]
    for i, entry in enumerate(entries):
        if entry.component or not (value := line.number(entry)):
            continue
        among = line.series.down and known[0] < i < known[-1]
        other_use = (
            is_summary(entry.name) or _MOLAR_MASS.search(entry.name) or _GRAVITY.search(entry.name)
        )
        # A value that would bring the sum nearer to a whole is a component, whatever its name.
        if not other_use and (among or _miss(total + value) < _miss(total)):
            try:
                find_component(entry.name)
            except ValueError as error:
                raise sheet.error(str(error), entry.row) from None
        line.notes.append(
            f"{entry.name or 'the value'} {entry.cell} in row {entry.row} is not a component"
        )
    return amounts


def _is_by_weight(line: _Line) -> bool:
    for table in (False, True):
        weight, mole = line.says(_WEIGHT, table), line.says(_MOLE, table)
        if weight and mole:
            raise line.sheet.error(
                f"{line.series.label!r} is said to be both by weight and by mole: head it 'mol "
                "%' or 'wt %'"
            )
        if weight or mole:
            return weight
    return False


def read_analysis(
    sheets: list[Sheet], gas: str | None, decimal: str | None, normalize: bool
) -> Analysis:
    lines = []
    for sheet in sheets:
        found = find_series(*read_grid(sheet))
        cells = [[entry.cell for entry in series.entries] for series in found]
        everywhere = [cell for own in cells[:100] for cell in own]
        lines += [
            _Line(sheet, series, found, Notation.of(decimal, sheet.delimiter, own, everywhere))
            for series, own in zip(found, cells, strict=True)
        ]
    lines = _candidates(lines)
    if not lines:
        raise sheets[0].error(
            "no composition is found: it needs component names, such as C1 or Methane, with "
            "amounts beside or below them"
        )
    line = _choose(lines, gas)
    amounts = _amounts(line)
    try:
        mole_fractions(amounts, normalize)
    except ValueError as error:
        raise line.sheet.error(
            str(error).replace("normalize=True", "normalize=True (--normalize)")
        ) from None
    plus = next((_plus_fraction(line, name, sheets) for name in amounts if is_plus(name)), None)
    if _is_by_weight(line):
        moles = {
            name: amount / component(name, plus).molar_mass for name, amount in amounts.items()
        }
        amounts = {name: 100 * amount / math.fsum(moles.values()) for name, amount in moles.items()}
        line.notes.append("weight percent is converted to mole percent")
    elif line.says(_VOLUME) and not line.says(_MOLE):
        line.notes.append("gas volume percent is taken as mole percent")
    return Analysis(amounts, plus, tuple(f"{line.sheet.source}: {note}" for note in line.notes))
