"""Makes mole amounts, and a plus fraction, of a file, and says what was used."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ..._base import DataWarning, StrPath, listed, warn
from ..._gases import PlusFraction, component, find_component, is_plus, mole_fractions
from .._cells import FileError, Number, Sheet, choose_sheets, read_sheets, sheet_notes, spans
from .._vocabulary import says
from .amounts import (
    check_decimal_commas,
    check_repeats,
    check_unknown_entries,
    read_amounts,
    with_totals,
    without_subtotals,
)
from .facts import ANY_PLUS, DENSITY, MASS, Fact
from .grid import Grid, miss
from .lines import Findings, Line, basis_of, choose_gas, facts_beside, find_gases

_SIZE_LIMIT = 20_000_000
_SAME = 0.005  # the share by which two values of one property may differ
_LIGHTEST_PLUS = 70  # g/mol: a molar mass that names no subject is the whole gas's if it is lower


class Analysis(NamedTuple):
    """A gas analysis: mole amounts by standard name, for `Gas.from_composition`.

    A cut with properties of its own has them in its name, as in "C8(M=112,SG=0.74)". `notes` say
    what was used, converted or left out.
    """

    composition: dict[str, float]
    plus: PlusFraction | None
    notes: tuple[str, ...]


class _Properties:
    """Picks, from all that a file states, what is said of one gas's components."""

    def __init__(self, line: Line, findings: Findings) -> None:
        self.line, self.used = line, list[tuple[Sheet, Fact]]()
        own = {entry.place for entry in line.series.entries}
        rivals = [each for each in findings.gases if each.grid is line.grid and each is not line]
        theirs = {entry.place for each in rivals for entry in each.series.entries} - own
        their_rows = {i for i, _ in theirs} - {i for i, _ in own}
        self._own = own
        facts = [f for f in line.facts if f.place not in theirs and f.place[0] not in their_rows]
        self._sources = [(line.grid, facts), *findings.aside]

    def _choose(self, grid: Grid, facts: list[Fact]) -> Fact:
        def is_named(fact: Fact) -> bool:
            i, j = fact.place
            around = [*grid.cells[i], *(cells[j] for cells in grid.cells[:i])]
            return any(name in around for name in self.line.series.names)

        start = min(j for _, j in self._own)
        right = [f.place[1] for f in facts if f.in_column and f.place[1] > start]
        nearest = min(right) if grid is self.line.grid and right else None
        for test in (lambda f: f.place in self._own, is_named, lambda f: f.place[1] == nearest):
            facts = list(filter(test, facts)) or facts
        for other in facts:
            if not math.isclose(other.value, facts[0].value, rel_tol=2 * _SAME):
                first, row = (grid.rows[each.place[0]] for each in (facts[0], other))
                raise grid.sheet.error(
                    f"{other.label!r} is {other.value:g}, but {facts[0].label!r} in row {first} is "
                    f"{facts[0].value:g} for the same fraction: keep one of them",
                    row,
                )
        self.used += [(grid.sheet, each) for each in facts]
        return facts[0]

    def of(self, name: str) -> tuple[float | None, float | None]:
        """Its molar mass and specific gravity."""
        subjects = (name, ANY_PLUS, None) if is_plus(name) else (name,)
        found: dict[str, Fact] = {}
        for kind in (MASS, DENSITY):
            for own in subjects:
                for grid, facts in self._sources:
                    said = [
                        f
                        for f in facts
                        if f.kind == kind and f.subject == own and self._fits(f, found)
                    ]
                    if said and kind not in found:
                        found[kind] = self._choose(grid, said)
        mass, gravity = (found[kind].value if kind in found else None for kind in (MASS, DENSITY))
        return mass, gravity

    def molar_mass(self, subject: str) -> float | None:
        """Only if it is said of this very subject."""
        for grid, facts in self._sources:
            if said := [f for f in facts if f.kind == MASS and f.subject == subject]:
                return self._choose(grid, said).value
        return None

    @staticmethod
    def _fits(fact: Fact, found: dict[str, Fact]) -> bool:
        if fact.kind == MASS:
            return fact.value >= (_LIGHTEST_PLUS if fact.subject is None else 1)
        # Beyond this it is relative to air. One that names no subject goes with its molar mass.
        mass = found.get(MASS)
        beside = (
            mass is not None and math.dist(mass.place, fact.place) <= 2 and mass.subject is None
        )
        return 0.35 <= fact.value <= 1.1 and (fact.subject is not None or beside)

    def left_out(self) -> list[str]:
        used = {(id(sheet), fact.label) for sheet, fact in self.used}
        grid, facts = self._sources[0]
        return list(dict.fromkeys(f.label for f in facts if (id(grid.sheet), f.label) not in used))


def _mass_for(gravity: float) -> float:
    cuts = [component(f"C{carbons}", None) for carbons in range(7, 46)]
    gravities = [each.specific_gravity or 0.0 for each in cuts]
    return round(float(np.interp(gravity, gravities, [each.molar_mass for each in cuts])))


def _mass_by_balance(
    name: str, amounts: Mapping[str, float], by_weight: bool, properties: _Properties
) -> float | None:
    """Of a fraction such as C10+, from that of a wider one such as C7+ and the cuts between."""
    line, carbons = properties.line, int(name.strip("C+"))
    for first in range(carbons - 1, 4, -1):
        if (wider := properties.molar_mass(f"C{first}+")) is None:
            continue
        known = [(component(n, None), y) for n, y in amounts.items() if not is_plus(n)]
        cuts = [(each.molar_mass, y) for each, y in known if each.carbons >= first]
        # By moles, M averages; by weight, 1/M does.
        power = -1 if by_weight else 1
        rest = wider**power + sum(y * (wider**power - m**power) for m, y in cuts) / amounts[name]
        mass = rest**power if rest > 0 else 0.0
        if 12 * carbons <= mass <= 700:
            line.notes.append(f"{name} has molar mass {mass:.4g}, so that C{first}+ has {wider:g}")
            return mass
        warn(
            f"{line.sheet.source}: the molar mass of C{first}+, {wider:g}, does not fit its cuts, "
            f"and is left out: give that of {name}",
            DataWarning,
        )
        break
    return None


def _plus_fraction(
    name: str,
    amounts: Mapping[str, float],
    by_weight: bool,
    properties: _Properties,
    given: Mapping[str, float],
) -> PlusFraction | None:
    mass, gravity = properties.of(name)
    said = [f"molar mass {mass:g}"] if mass and "molar_mass" not in given else []
    said += (
        [f"specific gravity {gravity:.4g}"] if gravity and "specific_gravity" not in given else []
    )
    notes = [f"{name} has {' and '.join(said)}"] * bool(said)
    mass, gravity = given.get("molar_mass", mass), given.get("specific_gravity", gravity)
    mass = _mass_by_balance(name, amounts, by_weight, properties) if mass is None else mass
    if mass is None and "specific_gravity" in given:
        raise ValueError(
            "the plus fraction's specific gravity needs a molar mass: add --plus-molar-mass"
        )
    if mass is None and gravity:
        mass = _mass_for(gravity)
        notes.append(
            f"the molar mass of {name} is taken as {mass:g}, that of a cut of this gravity"
        )
    properties.line.notes += notes
    return None if mass is None else PlusFraction(mass, gravity)


def _with_own_properties(name: str, properties: _Properties) -> str:
    usual = component(name, None)
    if is_plus(name) or usual.carbons < 6 or usual.acentric is not None:
        return name
    mass, gravity = properties.of(name)
    mass = mass or usual.molar_mass
    pairs = ((mass, usual.molar_mass), (gravity, usual.specific_gravity))
    if all(not (own and its) or math.isclose(own, its, rel_tol=_SAME) for own, its in pairs):
        return name
    return find_component(
        f"C{usual.carbons}(M={mass:g}" + (f",SG={gravity:.4g})" if gravity else ")")
    )


def _is_by_weight(line: Line) -> bool:
    label = line.series.heading or line.series.label
    if line.says("liquid_volume"):
        raise line.sheet.error(f"{label!r} is by liquid volume: give mole or weight percent")
    filled = [entry for entry, value in zip(line.known, line.values, strict=True) if value]
    weighed = [entry for entry in filled if says("weight", basis_of(entry))]
    if 0 < 2 * len(weighed) <= len(filled) and not says("weight", line.series.heading):
        raise line.sheet.error(
            f"{weighed[0].title} is by weight, but the rest is not: give them all on one basis",
            weighed[0].row,
        )
    for table in (False, True):
        weight, mole = line.says("weight", table), line.says("mole", table)
        if weight and mole:
            raise line.sheet.error(
                f"{label!r} is said to be both by weight and by mole: head it 'mol %' or 'wt %'"
            )
        if weight or mole:
            return weight
    return False


def _account(
    line: Line, findings: Findings, amounts: dict[str, float], by_weight: bool
) -> list[str]:
    series, total = line.series, math.fsum(amounts.values())
    where = spans([entry.row for entry in line.known], 3) if series.down else series.where
    title = series.heading if series.down else "".join(series.names[:1])
    column = f"{title!r}" if title else f"column {line.known[0].place[1] + 1}" * series.down
    unit = f"{'weight' if by_weight else 'mole'} {'percent' if line.whole == 100 else 'fractions'}"
    notes = [
        f"{len(amounts)} components from {where}{f' ({column})' * bool(column)}, in {unit}, sum to "
        f"{total:.6g}" + f" and are scaled to {line.whole:g}" * (miss(total) > 1e-6)
    ]
    others = [
        each.series
        for each in findings.gases + findings.others
        if each is not line and each.grid is line.grid
    ]
    called = dict.fromkeys((each.heading if each.down else "") or each.label for each in others)
    if labels := [each for each in called if each != title]:
        notes.append(f"other lines of values are left out: {listed(labels, 6)}")
    return notes


def read_analysis(
    path: StrPath,
    sheet: str | None,
    gas: str | None,
    decimal: str | None,
    normalize: bool,
    given: Mapping[str, float] | None = None,
) -> Analysis:
    """`given` are properties of the plus fraction that come before the file's."""
    sheets = read_sheets(path, _SIZE_LIMIT)
    chosen = choose_sheets(sheets, sheet)
    findings = find_gases(chosen, decimal)
    if sheet is not None:
        findings.aside += facts_beside(
            [each for each in choose_sheets(sheets, None) if each not in chosen]
        )
    line = choose_gas(findings, gas)
    check_decimal_commas(line)
    listing = without_subtotals(line, read_amounts(line))
    check_repeats(line, listing)
    listing = with_totals(line, listing)
    check_unknown_entries(line, listing)
    by_weight, properties = _is_by_weight(line), _Properties(line, findings)
    standard: dict[str, float] = {}
    for _, name, value in listing:
        standard[name.component] = standard.get(name.component, 0.0) + value
    try:
        mole_fractions(standard, normalize)
        amounts = {_with_own_properties(name, properties): y for name, y in standard.items()}
        pluses = (
            _plus_fraction(name, amounts, by_weight, properties, given or {})
            for name in amounts
            if is_plus(name)
        )
        plus = next(pluses, None)
        masses = {name: component(name, plus).molar_mass for name in amounts}
    except FileError:
        raise
    except ValueError as error:
        in_percent = [e for e in line.known if isinstance(e.cell, Number) and "%" in e.cell]
        hint = "".join(f"; the format of row {e.row} shows {e.cell}" for e in in_percent[:1])
        cause = str(error).replace("=True", "=True (--normalize)")
        raise line.sheet.error(cause + hint * ("sums to" in cause)) from None

    notes = _account(line, findings, amounts, by_weight) + line.notes
    if own := [name for name in amounts if name not in standard]:
        notes.append(f"cuts with their own properties: {', '.join(own)}")
    if unused := properties.left_out():
        notes.append(f"properties that are left out: {listed(unused, 6)}")
    notes += sheet_notes(sheets, line.sheet, *{each for each, _ in properties.used} - {line.sheet})
    if by_weight:
        moles = {name: amount / masses[name] for name, amount in amounts.items()}
        amounts = {name: 100 * amount / math.fsum(moles.values()) for name, amount in moles.items()}
        notes.append("weight percent is converted to mole percent")
    elif line.says("volume") and not line.says("mole"):
        notes.append("gas volume percent is taken as mole percent")
    return Analysis(amounts, plus, tuple(f"{line.sheet.source}: {note}" for note in notes))
