"""Tells which of a file's lines of values are gases, and on what basis, and chooses one."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property

from ..._base import listed, unknown
from .._cells import (
    FileError,
    Notation,
    Number,
    Sheet,
    is_summary,
    looks_numeric,
    split_number,
    tidy,
)
from .._tables import unit_in
from .._vocabulary import pattern, says
from .facts import Fact, find_facts
from .grid import Grid, miss, number_in, read_grid
from .interleaved import by_sample
from .layout import Entry, Series, find_series

_BASES = ("liquid_volume", "weight", "mole", "volume")


def share_in(text: str) -> float | None:
    """The fraction that 1 stands for in a unit such as "mol %" or "ppmv"; None if none is said."""
    word = re.search(r"pp[mb]|[cmμun]mol/mol|[%‰]|percent|pct|frac", text, re.IGNORECASE)
    unit = word and unit_in("fraction", word[0])
    return unit.scale if unit else None


def basis_of(entry: Entry) -> str:
    return f"{entry.basis} {(split_number(entry.cell) or ('', ''))[1]}".strip()


@dataclass
class Line:
    grid: Grid
    facts: list[Fact]  # of its sheet
    series: Series
    siblings: list[Series]
    decimal: str | None
    notes: list[str] = field(default_factory=list)

    @property
    def sheet(self) -> Sheet:
        return self.grid.sheet

    @cached_property
    def known(self) -> list[Entry]:
        return [entry for entry in self.series.entries if entry.name]

    @cached_property
    def _scaled(self) -> tuple[float, list[float]]:
        numbers = [self.number(entry) or 0.0 for entry in self.known]
        shares = [share_in(basis_of(entry)) for entry in self.known]
        # Percentages and fractions are often labelled as each other: if all agree, the sum tells.
        major = {
            share for share, n in zip(shares, numbers, strict=True) if n and (share or 1) > 5e-3
        }
        if len(major) == 1:
            shares = [None if share in major else share for share in shares]
        pairs = list(zip(numbers, shares, strict=True))
        bare = sum(number for number, share in pairs if share is None)
        whole = 1.0 if 0 < bare < 10 and bare + sum(n * s for n, s in pairs if s) < 10 else 100.0
        fixed = sum(number * share for number, share in pairs if share)
        if abs(bare / 100 + fixed - 1) < min(abs(bare + fixed - 1), 0.25):
            whole = 100.0
        return whole, [n if share is None else n * whole / round(1 / share) for n, share in pairs]

    @property
    def whole(self) -> float:
        """What its amounts should sum to: 1 or 100."""
        return self._scaled[0]

    @property
    def values(self) -> list[float]:
        return self._scaled[1]

    def number(self, entry: Entry) -> float | None:
        parts = split_number(entry.cell)
        if not parts or not looks_numeric(entry.cell) or (share_in(basis_of(entry)) or 1) > 5e-3:
            return number_in(entry.cell)
        cells = [each.cell for each in self.series.entries]
        notation = Notation.of(self.decimal, self.sheet.delimiter, cells)
        try:
            return float(parts[0]) if isinstance(entry.cell, Number) else notation.value(parts[0])
        except ValueError as error:
            raise self.sheet.error(str(error), entry.row) from None

    def says(self, name: str, table: bool = False) -> bool:
        """Whether the line's own heading or cells, or else the table around it, have the words."""
        own = [self.series.heading, *(basis_of(entry) for entry in self.known)]
        text = self.series.context if table else " ".join(own)
        return says(name, pattern("molar_mass").sub("", text).strip())


def _is_amounts(line: Line) -> bool:
    series = line.series
    label = series.heading if series.down else series.label
    if is_summary(label) or (not series.down and says("property", label) and len(label) < 4):
        return False
    names_a_gas = re.search(r"gas|sample|well", series.heading, re.IGNORECASE)
    is_property = says("property", series.heading) or says("molar_mass", series.heading)
    if series.down and is_property and not names_a_gas:
        return False
    numbering = [line.values[0] + step for step in range(len(line.values))]
    lone = (
        sum(map(bool, line.values)) == 1 and len(line.values) > 2 and miss(sum(line.values)) > 0.01
    )
    return not lone and (len(line.values) < 3 or line.values != numbering)


def _without_basis(name: str) -> str:
    """Nothing is left of a heading such as "wt %"."""
    for each in (*_BASES, "filler"):
        name = pattern(each).sub("", name)
    return name.casefold()


def _restates(line: Line, other: Line, earlier: bool) -> bool:
    """Whether `line` is the gas of `other` again, on a basis that is less direct."""
    if line is other or other.says("weight") or other.says("liquid_volume"):
        return False
    own, its = (_without_basis(next(iter(each.series.names), "")) for each in (line, other))
    if (
        line.says("weight")
        or line.says("liquid_volume")
        or (line.says("volume") and other.says("mole"))
    ):
        return own in ("", its)
    if line.values == other.values:
        return earlier and own == its != ""
    # Fractions beside percentages.
    pairs = zip(line.values, other.values, strict=False)
    return sum(line.values) < 2 < sum(other.values) and all(
        abs(100 * a - b) <= 0.01 for a, b in pairs
    )


def _lines_of(sheet: Sheet, decimal: str | None) -> tuple[Grid, list[Fact], list[Line]]:
    grid = by_sample(read_grid(sheet))
    facts = find_facts(grid)
    # A molar mass is no amount, wherever it stands.
    cells = [list(own) for own in grid.cells]
    for i, j in (fact.place for fact in facts):
        cells[i][j] = "" if split_number(cells[i][j]) else cells[i][j]
    found = find_series(grid._replace(cells=cells))
    return grid, facts, [Line(grid, facts, series, found, decimal) for series in found]


@dataclass
class Findings:
    gases: list[Line]
    others: list[Line]  # lines that are too far from summing to a whole, or restate a gas
    aside: list[tuple[Grid, list[Fact]]]  # of sheets without a gas


def find_gases(sheets: list[Sheet], decimal: str | None) -> Findings:
    Notation.of(decimal, "")
    found = [_lines_of(sheet, decimal) for sheet in sheets]
    every = [line for *_, lines in found for line in lines]
    lines = list(filter(_is_amounts, every))
    if not lines:
        raise sheets[0].error(
            "no composition is found: it needs component names, such as C1 or Methane, "
            "with amounts beside or below them"
        )
    gases = [line for line in lines if miss(sum(line.values)) < 0.25 or line.says("mole")] or lines
    # A restatement stands next to its original.
    gases = [
        line
        for i, line in enumerate(gases)
        if not any(
            _restates(line, gases[k], k < i) for k in range(max(i - 3, 0), min(i + 4, len(gases)))
        )
    ]
    kept = set(map(id, gases))
    aside = [(grid, facts) for grid, facts, own in found if not kept & set(map(id, own))]
    return Findings(gases, [line for line in every if id(line) not in kept], aside)


def facts_beside(sheets: list[Sheet]) -> list[tuple[Grid, list[Fact]]]:
    """What sheets that were not chosen state, if they hold no gas of their own."""
    aside = []
    for sheet in sheets:
        with suppress(FileError):
            grid, facts, lines = _lines_of(sheet, None)
            if not any(_is_amounts(line) and miss(sum(line.values)) < 0.25 for line in lines):
                aside.append((grid, facts))
    return aside


def _labels(lines: list[Line]) -> list[str]:
    """The first of their names that tells them all apart, or else their places."""
    sheets = len({line.sheet.name for line in lines}) > 1
    depth = max(len(line.series.names) for line in lines)
    options = [
        ["".join(line.series.names[k : k + 1]) for line in lines] for k in range(min(depth, 6))
    ]
    options.append([line.sheet.name for line in lines])
    options.append([", ".join(line.series.names[:2]) for line in lines])
    places = [f"{line.sheet.name}, " * sheets + line.series.where for line in lines]
    return next((own for own in options if all(own) and len(set(own)) == len(own)), places)


def _called(lines: list[Line], wanted: str) -> list[Line]:
    """By a gas's own names, then those of its table, its sheet or its place, then by a word."""
    wanted = tidy(wanted).casefold()

    def names(line: Line, level: int) -> list[str]:
        own = line.series
        if level == 0:
            return own.names
        if level == 1:
            return [
                *own.table,
                line.sheet.name,
                own.where,
                own.where.partition(" ")[2] * (not own.down),
            ]
        every = [*own.names, *own.table]
        return [
            *map(_without_basis, own.names),
            *(w for n in every for w in re.split(r"[:=] ?|(?<=\w) (?=\S+$)", n)),
        ]

    for level in range(3):
        if found := [line for line in lines if wanted in map(str.casefold, names(line, level))]:
            return found
    parts = re.split(r", ?|: ", wanted, maxsplit=1)
    return _called(_called(lines, parts[0]), parts[1]) if len(parts) > 1 and all(parts) else []


def choose_gas(findings: Findings, wanted: str | None) -> Line:
    lines, sheet = findings.gases, findings.gases[0].sheet
    if wanted is not None:
        others = list(filter(_is_amounts, findings.others))
        lines = _called(lines, str(wanted)) or _called(others, str(wanted))
        if not lines or not str(wanted).strip():
            raise sheet.error(str(unknown("gas", wanted, _labels(findings.gases))))
    if len(lines) > 1:
        more = f', as in "{wanted}, {_labels(lines)[0]}"' * (wanted is not None)
        raise sheet.error(
            f"it holds {len(lines)} gases ({listed(_labels(lines))}): choose one with sample= "
            f"(--sample){more}"
        )
    return lines[0]
