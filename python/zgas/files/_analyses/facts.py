"""The molar masses and densities that a sheet states, and of what.

A label speaks of the numbers in it, or else of those beside it, or else of those below it. Their
subject is the nearest component that the label, their row, their column or a title names.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..._gases import match_component
from .._cells import is_missing, is_summary, looks_numeric, split_number
from .._vocabulary import pattern, says
from .grid import Grid, Place, miss, number_in

MASS, DENSITY = "molar_mass", "density"
ANY_PLUS = "+"

_WATER = {"lb/ft": 62.366, "lb/gal": 8.337, "kg/m": 999.0}  # its density at 60 °F
_UNIT = re.compile(r".{0,12}(/|api|°|@).{0,14}|[-=:]|\(-\)", re.IGNORECASE)
_CONDITIONS = re.compile(r"[\d./]+ ?(°|deg)? ?[FC]\b|60/60", re.IGNORECASE)
_STATED = re.compile(r"(?:C\d+\+?|[^=:\d]){0,60}?[\s=:]+(\d+(?:[.,]\d+)?)(?![\d+])", re.IGNORECASE)
_TITLE_REACH = 6  # rows


class Fact(NamedTuple):
    kind: str
    subject: str | None  # a component, any plus fraction, or not said
    value: float
    place: Place
    label: str
    in_column: bool = False  # below its label


def _subject_in(text: str) -> str | None:
    words = [word for word in re.split(r"[\s_,:;=()\[\]]+", text) if word][:20]
    for length in (3, 2, 1):
        for start in range(len(words) - length + 1):
            if found := match_component(" ".join(words[start : start + length])):
                return found
    if glued := re.search(r"C\d+ ?(\+|plus)", text, re.IGNORECASE):
        return match_component(glued[0])
    return ANY_PLUS if says("plus", text) else None


def _kind(cell: str) -> str | None:
    # "MW * y" is a product, and MW-2 a well.
    if (
        len(cell) > 150
        or looks_numeric(cell)
        or re.search(r"\S ?[*×] ?\w| x |frac(?!tion)|-\d+$", cell)
    ):
        return None
    return next((kind for kind in (MASS, DENSITY) if says(kind, cell)), None)


def _run(cells: Iterator[tuple[Place, str]], skips: int) -> tuple[list[tuple[Place, float]], str]:
    """The numbers up to the next text, and any unit or name before or after them."""
    numbers, said = [], []
    for place, cell in cells:
        if (parts := split_number(cell)) and len(parts[1]) < 20:
            numbers.append((place, number_in(parts[0]) or 0.0))
            said.append(parts[1])
        elif not is_missing(cell):
            is_unit = _UNIT.fullmatch(cell) and not says("mole", cell.replace("/mol", ""))
            said += [cell] * bool(is_unit or match_component(cell))
            if numbers or not skips or not (is_unit or match_component(cell)):
                break
            skips -= 1
    return numbers, " ".join(said)


def _from_title(grid: Grid, i: int, j: int) -> str | None:
    for k in range(i, max(i - _TITLE_REACH, -1), -1):
        for m in (j - 1, j, j + 1)[: 1 if k == i else 3]:
            cell = grid.cell(k, m)
            if not cell or looks_numeric(cell):
                continue
            has_amount = not _kind(cell) and looks_numeric(grid.cell(k, m + 1))
            if (
                has_amount
                or (is_summary(cell) and not _kind(cell))
                or (says("whole_gas", cell) and not _subject_in(cell))
            ):
                if m == j:
                    return None
            elif subject := _subject_in(cell):
                return subject
    return None


def _from_lines(grid: Grid, label: Place, value: Place) -> str | None:
    """The component that heads the value's row or column."""
    i, j = value
    if label[0] == i:
        above = (k for k in range(i - 1, -1, -1) if not looks_numeric(grid.cell(k, j) or "0"))
        heads = [(k, j) for k in list(above)[:2]]
    else:
        left = range(j - 1, -1, -1)
        edge = next((m for m in left if m and not (grid.cell(i, m) or grid.cell(label[0], m))), -1)
        heads = [(i, m) for m in range(j - 1, edge, -1)]
    return next((grid.names[each].component for each in heads if each in grid.names), None)


def _as_gravity(value: float, units: str) -> float:
    """Relative to water. Densities in kg/m³ are told by their size."""
    if "api" in units and value > 2:
        return 141.5 / (131.5 + max(value, 0))
    water = next((each for unit, each in _WATER.items() if unit in units and value > 2), 1.0)
    return value / (_WATER["kg/m"] if value > 300 else water)


def _facts_of(grid: Grid, i: int, j: int, kind: str) -> Iterator[Fact]:
    label = grid.cells[i][j]
    text = _CONDITIONS.sub(" ", label)
    stated = [
        (own, (i, j), float(number[1].replace(",", ".")))
        for own in (MASS, DENSITY)
        if (word := pattern(own).search(text)) and (number := _STATED.match(text, word.end()))
    ]
    if unit := re.search(r"(\d+(?:\.\d+)?) ?(g/mol|kg/kmol)", text):
        stated.append((MASS, (i, j), float(unit[1])))
    # "MW / SG" beside "155 / 0.79".
    pair = re.fullmatch(r"(\d+\.?\d*) ?[/;] ?(\d*\.?\d+)", grid.cell(i, j + 1))
    words = sorted((w.start(), own) for own in (MASS, DENSITY) if (w := pattern(own).search(text)))
    if pair and len(words) == 2:
        stated = [(own, (i, j), float(pair[k])) for k, (_, own) in enumerate(words, 1)]
    numbers, said = _run((((i, k), cell) for k, cell in grid.right_of(i, j)), 2)
    in_column = not numbers
    if in_column and not stated:
        below = (((k, j), grid.cells[k][j]) for k in range(i + 1, len(grid.cells)))
        numbers, said = _run(below, 1)
    # A gas may be called "Dense" or "SG 2".
    shares = [value for place, value in numbers[:100] if _from_lines(grid, (i, j), place)]
    is_a_gas = len(shares) > 1 and miss(sum(shares)) < 0.002
    is_name = (i, j) in grid.names
    found = [] if is_a_gas or is_name else [(kind, place, value) for place, value in numbers]
    for own, place, value in found or stated:
        subject = _subject_in(label) or _subject_in(said)
        if not subject and says("whole_gas", label):
            subject = "gas"
        subject = subject or _from_lines(grid, (i, j), place) or _from_title(grid, i, j)
        subject = subject or _subject_in(grid.sheet.name)
        units = f"{label} {said}".lower()
        value = (
            _as_gravity(value, units)
            if own == DENSITY
            else value * (1000 if "kg/mol" in units and value < 1 else 1)
        )
        yield Fact(own, subject, value, place, label, in_column and not stated)


def find_facts(grid: Grid) -> list[Fact]:
    facts: dict[tuple[str, Place], Fact] = {}
    for i, cells in enumerate(grid.cells):
        for j, cell in enumerate(cells):
            if cell and not cell[0].isdigit() and (kind := _kind(cell)):
                for fact in _facts_of(grid, i, j, kind):
                    facts.setdefault((fact.kind, fact.place), fact)
    return list(facts.values())
