"""Tells which of a file's lines of values are gases, and on what basis, and chooses one."""

import re
from dataclasses import dataclass, field
from functools import cached_property

from ..._base import listed, unknown
from .._cells import Notation, Sheet, is_summary, looks_numeric, split_number
from .layout import Entry, Series, find_series, read_grid


def words(text: str) -> re.Pattern[str]:
    """A pattern in which < and > bound a word; \\b would not do so at an underscore."""
    return re.compile(text.replace("<", "(?<![a-z])").replace(">", "(?![a-z])"), re.IGNORECASE)


_SHARE = r"(frac[a-z]*|pct|percent[a-z]*|anteil|prozent)?"
MOLAR_MASS = words(r"<mw>|^m$|<mol(ecular|ar|e)?[ _.]*(weight|wt|mass)>|g/mol|分子量|摩尔质量")
GRAVITY = words(r"<sg>|<sp(ecific|\.)?[ _]*gr|relative density|相对密度|比重")
WEIGHT = words(
    rf"<(wt|wgt|weight|mass(e|en|a|ique)?|masa|peso|poids|gew(ichts)?){_SHARE}>"
    r"|<(w/w|m/m|k?g/k?g|lb/lb)>|^w(_?i)?\W*$|质量|重量"
)
MOLE = words(rf"<mol(e|es|ar|en)?{_SHARE}>|摩尔")
VOLUME = words(r"<vol(ume)?>|<v/v>|体积")
LIQUID_VOLUME = words(r"<liq(uid)?\W*vol|<lv>")
_PROPERTY = words(
    r"<(tc|pc|gpm|no|id|index|std|rsd|error)>|^#$|critical|centric|dens|uncert|±|\*|序号"
)
_FILLER = words(r"<(fraction|frac|percent|pct|by|in|composition|content)>|分数|含量|[\W_]")


def miss(total: float) -> float:
    """How far a sum is from 1 or 100, as a share."""
    return min(abs(total - 1), abs(total / 100 - 1))


@dataclass
class Line:
    sheet: Sheet
    series: Series
    siblings: list[Series]
    notation: Notation
    notes: list[str] = field(default_factory=list)

    @cached_property
    def known(self) -> list[Entry]:
        return [entry for entry in self.series.entries if entry.component]

    @cached_property
    def values(self) -> list[float]:
        return [0.0 if is_ppm(entry) else self.number(entry) or 0.0 for entry in self.known]

    def number(self, entry: Entry) -> float | None:
        parts = split_number(entry.cell)
        if parts is None or not looks_numeric(entry.cell):
            return None
        # No percentage reaches a thousand, so a lone mark is the decimal one.
        notation = self.notation if is_ppm(entry) else Notation("," if "," in parts[0] else ".", "")
        try:
            return notation.value(parts[0])
        except ValueError as error:
            raise self.sheet.error(str(error), entry.row) from None

    def says(self, pattern: re.Pattern[str], table: bool = False) -> bool:
        """Whether the line's own heading or cells, or else the table around it, have the words."""
        own = [self.series.heading, *(_basis(entry) for entry in self.known)]
        text = self.series.context if table else " ".join(own)
        return pattern.search(MOLAR_MASS.sub("", text).strip()) is not None


def suffix(entry: Entry) -> str:
    return (split_number(entry.cell) or ("", ""))[1]


def _basis(entry: Entry) -> str:
    return f"{entry.basis} {suffix(entry)}"


def is_ppm(entry: Entry) -> bool:
    return "ppm" in _basis(entry).lower()


def _is_amounts(line: Line) -> bool:
    series = line.series
    if is_summary(series.label) or MOLAR_MASS.search(series.label):
        return False
    if series.down and (MOLAR_MASS.search(series.heading) or GRAVITY.search(series.heading)):
        return False
    names_a_gas = re.search(r"gas|sample|well", series.heading, re.IGNORECASE)
    if series.down and _PROPERTY.search(series.heading) and not names_a_gas:
        return False
    numbering = [line.values[0] + step for step in range(len(line.values))]
    return len(line.values) < 3 or line.values != numbering


def _name(line: Line) -> str:
    """What is left of the label without its basis: nothing, for a heading such as "wt %"."""
    name = (
        re.sub(r"^(row|column) \d+$", "", line.series.label)
        if line.says(WEIGHT)
        else line.series.label
    )
    for pattern in (LIQUID_VOLUME, WEIGHT, MOLE, VOLUME, _FILLER):
        name = pattern.sub("", name)
    return name.casefold()


def _restates(line: Line, other: Line) -> bool:
    """Whether `line` is the gas of `other` again, on a basis that is less direct."""
    if line is other or other.says(WEIGHT) or other.says(LIQUID_VOLUME):
        return False
    if line.says(WEIGHT) or line.says(LIQUID_VOLUME) or (line.says(VOLUME) and other.says(MOLE)):
        return _name(line) in ("", _name(other))
    # Fractions beside percentages.
    pairs = zip(line.values, other.values, strict=False)
    return sum(line.values) < 2 < sum(other.values) and all(
        abs(100 * a - b) <= 0.01 for a, b in pairs
    )


def find_gases(sheets: list[Sheet], decimal: str | None) -> tuple[list[Line], list[Line]]:
    """The lines that are gases, and those that are too far from summing to a whole."""
    lines = []
    for sheet in sheets:
        found = find_series(*read_grid(sheet))
        cells = [[entry.cell for entry in series.entries] for series in found]
        everywhere = [cell for own in cells[:100] for cell in own]
        for series, own in zip(found, cells, strict=True):
            lines.append(
                Line(sheet, series, found, Notation.of(decimal, sheet.delimiter, own, everywhere))
            )
    lines = list(filter(_is_amounts, lines))
    if not lines:
        raise sheets[0].error(
            "no composition is found: it needs component names, such as C1 or Methane, "
            "with amounts beside or below them"
        )
    gases: list[Line] = []
    others: list[Line] = []
    for line in lines:
        (gases if miss(sum(line.values)) < 0.25 or line.says(MOLE) else others).append(line)
    if not gases:
        return others, []
    # A restatement stands next to its original.
    return [
        line
        for i, line in enumerate(gases)
        if not any(_restates(line, other) for other in gases[max(i - 3, 0) : i + 4])
    ], others


def choose_gas(gases: list[Line], others: list[Line], wanted: str | None) -> Line:
    lines = gases if wanted is None else gases + others
    labels = [line.series.label for line in lines]
    if len({line.sheet.name for line in lines}) > 1:
        labels = [f"{line.sheet.name}: {line.series.label}" for line in lines]
    if len(set(labels)) < len(labels):
        labels = [f"{label} #{number}" for number, label in enumerate(labels, 1)]
    if wanted is not None:
        spelled = {str(wanted).strip().casefold(), f"row {wanted}"}
        names = (
            (label, line.series.label, line.sheet.name)
            for label, line in zip(labels, lines, strict=True)
        )
        chosen = [i for i, own in enumerate(names) if spelled.intersection(map(str.casefold, own))]
        if not chosen:
            raise lines[0].sheet.error(str(unknown("gas", wanted, labels)))
        lines, labels = [lines[i] for i in chosen], [labels[i] for i in chosen]
    if len(lines) > 1:
        raise lines[0].sheet.error(
            f"it holds {len(lines)} gases ({listed(labels)}): choose one with sample= (--sample)"
        )
    if wanted is None:
        lines[0].notes += [
            f"{each.series.label!r} sums to {sum(each.values):g}, so it is no gas"
            for each in others
        ]
    return lines[0]
