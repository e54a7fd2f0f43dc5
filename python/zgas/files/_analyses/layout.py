"""Finds the components in a sheet, whether they run down or across, and the amounts beside them."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from ..._gases import match_component
from .._cells import Sheet, is_summary, looks_numeric, tidy

_MOST_ROWS = 20_000
_BASIS = r"(mol(e|ar)?|wt|weight|mass|vol(ume)?)?\.? ?-?(%|frac(tion)?|percent|pct)|mol|wt|ppm[v]?"


class Entry(NamedTuple):
    name: str
    component: str | None
    basis: str  # what the name or a cell beside it says of the unit
    cell: str
    row: int


class Series(NamedTuple):
    """One line of values beside the names: a gas, or some property of the components."""

    label: str
    heading: str  # all that is said of this line alone
    context: str  # what is said of the whole table
    entries: list[Entry]
    down: bool
    block: int = 0


def _name_and_basis(cell: str) -> tuple[str | None, str]:
    """ "Methane (mol %)" and "x_C1" name components too."""
    if (
        not cell
        or len(cell) > 60
        or (cell[0].isdigit() and "dimethyl" not in cell and "methyl" not in cell)
    ):
        return None, ""
    if found := match_component(cell):
        return found, ""
    suffixed = re.fullmatch(rf"(.+?)[\s_,/(\[]*({_BASIS})[)\]]?", cell, re.IGNORECASE)
    if suffixed and (found := match_component(suffixed[1])):
        return found, suffixed[2]
    prefixed = re.fullmatch(r"([xyzw])[_ (]\s*(.+?)\)?", cell, re.IGNORECASE)
    if prefixed and (found := match_component(prefixed[2])):
        return found, "wt" if prefixed[1] in "wW" else "mol"
    return None, ""


def read_grid(sheet: Sheet) -> tuple[list[int], list[list[str]]]:
    """The rows that hold anything, as a rectangle, and their numbers."""
    filled = ((row, cells) for row, cells in sheet.rows() if "".join(cells).strip())
    rows = list(islice(filled, _MOST_ROWS + 1))
    width = max((len(cells) for _, cells in rows), default=0)
    if len(rows) > _MOST_ROWS or len(rows) * width > 50 * _MOST_ROWS:
        raise sheet.error(
            f"it is too large for a composition (the limit is {_MOST_ROWS} rows of 50 cells)"
        )
    return [row for row, _ in rows], [
        [*map(tidy, cells), *[""] * (width - len(cells))] for _, cells in rows
    ]


def find_series(numbers: list[int], grid: list[list[str]]) -> list[Series]:
    names = {cell: _name_and_basis(cell) for cell in {cell for cells in grid for cell in cells}}
    places = [
        (i, j, found)
        for i, cells in enumerate(grid)
        for j, cell in enumerate(cells)
        if (found := names[cell][0])
    ]
    if not places:
        return []
    row, in_row = Counter(i for i, _ in {(i, found) for i, _, found in places}).most_common(1)[0]
    by_column = Counter(j for j, _ in {(j, found) for _, j, found in places})
    column = min(by_column, key=lambda j: (-by_column[j], j))
    if in_row > by_column[column] or (
        in_row == by_column[column] and not any(map(looks_numeric, grid[row]))
    ):
        return list(_across(numbers, grid, row, names))
    # Tables side by side each have their own column of names.
    starts = [column]
    for j in sorted(j for j, count in by_column.items() if count > 1):
        nearest = starts[-1] if j > column else column
        between = (cell for cells in grid for cell in cells[min(j, nearest) : max(j, nearest)])
        if any(map(looks_numeric, between)):
            starts = sorted([*starts, j])
    series: list[Series] = []
    for start, end in zip(starts, [*starts[1:], len(grid[0])], strict=True):
        left = 0 if start == starts[0] else start
        series += _down(numbers, [cells[left:end] for cells in grid], start - left, names)
    return series


_Names = dict[str, tuple[str | None, str]]


def _across(numbers: list[int], grid: list[list[str]], at: int, names: _Names) -> Iterator[Series]:
    header = grid[at]
    known = [j for j, cell in enumerate(header) if names[cell][0]]
    prose = (cells for cells in grid if not any(looks_numeric(cells[j]) for j in known))
    context = " ".join(cell for cells in prose for cell in cells if not names[cell][0])
    bases = [names[cell][1] for cell in header]
    for row, cells in zip(numbers[at + 1 :], grid[at + 1 :], strict=True):
        if not any(looks_numeric(cells[j]) for j in known):
            bases = [
                cell if re.fullmatch(_BASIS, cell.strip("()[]"), re.I) else basis
                for cell, basis in zip(cells, bases, strict=True)
            ]
            continue
        others = [cell for j, cell in enumerate(cells) if cell and j not in known]
        label = cells[0] if known[0] > 0 and cells[0] else f"row {row}"
        entries = [
            Entry(name, names[name][0], basis, cell, row)
            for name, basis, cell in zip(header, bases, cells, strict=True)
        ]
        yield Series(
            label,
            " ".join(cell for cell in others if not looks_numeric(cell)),
            context,
            entries,
            False,
        )


def _blocks(components: list[str | None]) -> list[range]:
    """Gases listed one below the other each start again with the same component."""
    first = next(filter(None, components))
    starts = [i for i, component in enumerate(components) if component == first]
    blocks = [
        range(start, end) for start, end in zip(starts, [*starts[1:], len(components)], strict=True)
    ]
    if all(sum(components[i] is not None for i in block) > 1 for block in blocks):
        return blocks
    return [range(starts[0], len(components))]


def _down(numbers: list[int], grid: list[list[str]], at: int, names: _Names) -> Iterator[Series]:
    components = [names[cells[at]][0] for cells in grid]
    # A total may be labelled in any column.
    titles = [
        cells[at] if known else next(filter(is_summary, cells), cells[at])
        for cells, known in zip(grid, components, strict=True)
    ]
    blocks = _blocks(components)
    top = blocks[0].start
    # The header is the nearest row above with words beside the names; rows between are entries.
    start = top
    while start > 0 and grid[start - 1][at] and _only_numbers(grid[start - 1], at):
        start -= 1
    above = grid[:start]
    blocks[0] = range(start, blocks[0].stop)
    for number, block in enumerate(blocks):
        known = [i for i in block if components[i]]
        # What is the same on every row, such as a sample's name or a unit, speaks for the block.
        shared = [
            cell
            for j, cell in enumerate(grid[known[0]])
            if j != at and cell and all(grid[i][j] == cell for i in known)
        ]
        words = [cell for cell in shared if not looks_numeric(cell)]
        for j in range(len(grid[0])):
            if j == at or not any(looks_numeric(grid[i][j]) for i in known):
                continue
            headings = [
                cells[j]
                for cells in above[-2:]
                if cells[j] and sum(map(bool, cells)) > (1 if cells is not above[-1] else 0)
            ]
            label = (
                next(
                    (each for each in headings if not re.fullmatch(_BASIS, each, re.I)),
                    " ".join(headings),
                )
                or f"column {j + 1}"
            )
            if len(blocks) > 1:
                label = shared[0] if shared else f"row {numbers[known[0]]}"
            context = " ".join(
                [
                    *(cell for cells in above[:-1] for cell in cells),
                    *(cells[at] for cells in above[-1:]),
                    *words,
                    *(grid[i][at] for i in block if not components[i] and not grid[i][j]),
                ]
            )
            entries = [
                Entry(
                    titles[i],
                    components[i],
                    names[grid[i][at]][1] or _unit_beside(grid[i], j),
                    grid[i][j],
                    numbers[i],
                )
                for i in block
            ]
            yield Series(label, " ".join(headings), context, entries, True, number)


def _only_numbers(cells: list[str], at: int) -> bool:
    others = [cell for j, cell in enumerate(cells) if cell and j != at]
    heading = re.search(r"comp|sample|gas|name|well|date|组分|样品", cells[at], re.IGNORECASE)
    return bool(others) and all(map(looks_numeric, others)) and not heading


def _unit_beside(cells: list[str], at: int) -> str:
    beside = cells[at + 1 : at + 2] + cells[max(at - 1, 0) : at]
    return next((cell for cell in beside if re.fullmatch(_BASIS, cell, re.IGNORECASE)), "")
