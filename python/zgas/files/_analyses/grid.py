"""A sheet as a rectangle of cells, and the components that they name."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from ..._gases import match_component
from .._cells import (
    Merged,
    Notation,
    Sheet,
    is_summary,
    looks_numeric,
    split_number,
    tidy,
    unmarked,
)
from .._vocabulary import FAMILIES, pattern, says

Place = tuple[int, int]

_MOST_ROWS = 20_000
_FLAGS = re.IGNORECASE | re.VERBOSE
_FORMULA = re.compile(r"(?:[in]-?)?C\d*H\d+|CO2|N2|H2S|H2O|O2|H2", re.IGNORECASE)
_CODE = re.compile(r"He|Ar|CO|(?:[in]-?)?C\d+\+?")
_ISO = re.compile(r"(i[-\s]|i[sz]o|и-|изо|异)", re.IGNORECASE)
_NO_NAME = ("not_an_amount", "molar_mass", "density", "about_the_gas")


class Name(NamedTuple):
    component: str
    spelled: str  # the part of the cell that names it
    basis: str = ""  # what the cell says of the unit
    guessed: bool = False  # from a formula beside a word that is not known


class Grid(NamedTuple):
    sheet: Sheet
    rows: list[int]  # the file's numbers, of those rows that hold anything
    cells: list[list[str]]
    names: dict[Place, Name]

    def cell(self, i: int, j: int) -> str:
        inside = 0 <= i < len(self.cells) and 0 <= j < len(self.cells[0])
        return self.cells[i][j] if inside else ""

    def right_of(self, i: int, j: int) -> Iterator[tuple[int, str]]:
        return ((k, cell) for k, cell in enumerate(self.cells[i]) if k > j and cell)


def is_basis(text: str) -> bool:
    return pattern("basis").fullmatch(text.strip("()[] ")) is not None


def _isomer(component: str, word: str) -> str:
    """C4H10 is both butanes, and the word beside it tells which."""
    return f"i{component[1:]}" if component in ("nC4", "nC5") and _ISO.match(word) else component


def _beside_a_formula(text: str) -> Name | None:
    for gap in re.finditer(r"[\s_(\[/:,]+|\s[-–]\s", text):
        halves = text[: gap.start()], text[gap.end() :].rstrip(")]")
        for formula, word in (halves, halves[::-1]):
            set_off = gap[0].strip() in ("(", "[", ",") and _CODE.fullmatch(formula)
            component = (set_off or _FORMULA.fullmatch(formula)) and match_component(formula)
            is_word = re.fullmatch(r"(?:[^\W\d_]|[-.'’ ]){2,}", word) and not match_component(word)
            if component and is_word and not any(says(each, word) for each in _NO_NAME):
                total = any(map(is_summary, word.split())) and formula != "CO2"
                return None if total else Name(_isomer(component, word), formula, guessed=True)
    return None


@lru_cache(4096)
def name_in(cell: str) -> Name | None:
    """ "Methane (mol %)", "x_C1", "C7+ (MW 140)" and "Metán, CH4" name components too."""
    if len(cell) > 80 or not re.search(r"[^\W\d]", cell):
        return None
    text, basis = unmarked(cell), ""
    if (remark := re.fullmatch(r"(.+?)\s*\((.*\d.*)\)", text)) and says("molar_mass", remark[2]):
        text = remark[1]
    # A chromatograph's C6+ (47/35/17) says how the instrument splits it.
    text = re.sub(r"(?<=\+) ?\(?\d\d/\d\d/\d\d\)?$", "", text)
    if found := match_component(text):
        return Name(found, text)
    suffix = rf"(.+?)[\s_,/(\[]*({pattern('basis').pattern}\n)[)\]]?"
    if suffixed := re.fullmatch(suffix, text, _FLAGS):
        text, basis = suffixed[1], suffixed[2]
    elif prefixed := re.fullmatch(r"([xyzw])[_ (]\s*(.+?)\)?", text, re.IGNORECASE):
        text, basis = prefixed[2], "wt" if prefixed[1] in "wW" else "mol"
    elif prefixed := re.fullmatch(rf"({pattern('basis').pattern}\n)\ ?(.+)", text, _FLAGS):
        text, basis = prefixed[prefixed.re.groups], prefixed[1]
    text = pattern("amount").sub("", text)
    if found := match_component(text):
        return Name(found, text, basis)
    if found := FAMILIES.get(text.lower()):
        return Name(found, text, basis, guessed=True)
    guess = _beside_a_formula(text)
    return guess and guess._replace(basis=basis)


def _is_sound(grid: Grid, place: Place) -> bool:
    """A guess needs a number by it, and no surer name of that component in its row or column."""
    (i, j), component = place, grid.names[place].component
    right = [cell for _, cell in islice(grid.right_of(i, j), 2)]
    below = [grid.cell(i + 1, j), grid.cell(i + 2, j)]
    column = any(looks_numeric(cell) for cell in below) and not any(map(looks_numeric, right))
    rivals = (
        name
        for (k, m), name in grid.names.items()
        if (k == i if column else m == j) and not name.guessed and name.component == component
    )
    return any(map(looks_numeric, right + below)) and not any(rivals)


def pair_up(grid: Grid, column: int) -> None:
    """Where names and formulas have a column each, either may be the one that is known."""
    for other in (column - 1, column + 1):
        if sum(j == other for _, j in grid.names) < 2:
            continue
        for i in range(len(grid.cells)):
            name = grid.names.get((i, column)) or grid.names.get((i, other))
            if name and not is_summary(grid.cell(i, column)):
                words = (grid.cell(i, column), grid.cell(i, other))
                component = min(_isomer(name.component, word) for word in words)
                grid.names[i, column] = name._replace(component=component)
    for (i, j), name in grid.names.items():
        if j == column and _FORMULA.fullmatch(name.spelled):
            component = min(_isomer(name.component, grid.cell(i, k)) for k in (j - 1, j + 1))
            grid.names[i, j] = name._replace(component=component)


def read_grid(sheet: Sheet) -> Grid:
    rows = list(islice(sheet.rows(), _MOST_ROWS + 1))
    width = max((len(cells) for _, cells in rows), default=0)
    if len(rows) > _MOST_ROWS or len(rows) * width > 50 * _MOST_ROWS:
        raise sheet.error(
            f"it is too large for a composition (the limit is {_MOST_ROWS} rows of 50 cells)"
        )
    cells = [
        [cell if isinstance(cell, Merged) else tidy(cell) for cell in own]
        + [""] * (width - len(own))
        for _, own in rows
    ]
    names = {
        (i, j): name
        for i, own in enumerate(cells)
        for j, cell in enumerate(own)
        if cell and (name := name_in(str(cell)))
    }
    grid = Grid(sheet, [row for row, _ in rows], cells, names)
    guesses = [
        place
        for place, name in names.items()
        if name.guessed and name.spelled.lower() not in FAMILIES
    ]
    for place in [each for each in guesses[:200] if not _is_sound(grid, each)] + guesses[200:]:
        del names[place]
    return grid


def number_in(cell: str) -> float | None:
    """No share or property of a gas reaches a thousand, so a lone mark is the decimal one."""
    if not (parts := split_number(cell)) or not looks_numeric(cell):
        return None
    return Notation("," if "," in parts[0] else ".", "").value(parts[0])


def miss(total: float) -> float:
    """How far a sum is from 1 or 100, as a share."""
    return min(abs(total - 1), abs(total / 100 - 1))
