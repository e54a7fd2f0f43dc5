"""Finds the components in a sheet, whether they run down or across, and the amounts beside them."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from .._cells import is_error, is_missing, is_summary, looks_numeric
from .._vocabulary import terms_of
from .grid import Grid, Name, Place, is_basis, pair_up


class Entry(NamedTuple):
    title: str
    name: Name | None
    basis: str  # what the name or a cell beside it says of the unit
    cell: str
    place: Place
    row: int


class Series(NamedTuple):
    """One line of values beside the names: a gas, or some other property of the components."""

    names: list[str]  # all that the file calls it, the likeliest first
    where: str
    heading: str  # all that is said of this line alone
    context: str  # what is said of the whole table
    entries: list[Entry]
    down: bool
    table: Sequence[str]  # what the file calls the table that it is in

    @property
    def label(self) -> str:
        return next(iter(self.names), self.where)


def find_series(grid: Grid) -> list[Series]:
    if not grid.names:
        return []
    found = [(i, j, name.component) for (i, j), name in grid.names.items()]
    by_row = Counter(i for i, _ in {(i, component) for i, _, component in found})
    by_column = Counter(j for j, _ in {(j, component) for _, j, component in found})
    row = min(by_row, key=lambda i: (-by_row[i], i))
    column = min(by_column, key=lambda j: (-by_column[j], j))
    if by_row[row] > by_column[column] or (
        by_row[row] == by_column[column] and not any(map(looks_numeric, grid.cells[row]))
    ):
        return list(_across(grid, row, by_row))
    # Tables side by side each have their own column of names.
    starts = [column]
    for j in sorted(j for j, count in by_column.items() if count > 1):
        nearest = starts[-1] if j > column else column
        between = (
            cell for cells in grid.cells for cell in cells[min(j, nearest) : max(j, nearest)]
        )
        if any(map(looks_numeric, between)):
            starts = sorted([*starts, j])
    series: list[Series] = []
    for start, end in zip(starts, [*starts[1:], len(grid.cells[0])], strict=True):
        pair_up(grid, start)
        series += _down(grid, start, range(0 if start == starts[0] else start, end))
    return series


def _is_amount(cell: str) -> bool:
    return looks_numeric(cell) or is_error(cell)


def _across(grid: Grid, at: int, by_row: Counter[int]) -> Iterator[Series]:
    """A later row of names heads the rows below it, whatever their order."""
    heads = sorted(
        i for i, count in by_row.items() if i == at or (count > 1 and 2 * count > by_row[at])
    )
    for head, end in zip(heads, [*heads[1:], len(grid.cells)], strict=True):
        header = grid.cells[head]
        names = [grid.names.get((head, j)) for j in range(len(header))]
        known = [j for j, name in enumerate(names) if name]
        prose = [
            i for i, cells in enumerate(grid.cells) if not any(_is_amount(cells[j]) for j in known)
        ]
        context = " ".join(
            cell for i in prose for j, cell in enumerate(grid.cells[i]) if (i, j) not in grid.names
        )
        bases = [name.basis if name else "" for name in names]
        labelling = [
            j
            for j, title in enumerate(header)
            if j not in known
            and (j == 0 or terms_of(title) & {"sample", "gas", "well", "name", "id"})
        ]
        title = [cell for cell in grid.cells[head - 1] if cell] if head - 1 in prose else []
        for i in range(max(head - 1, 0), end):
            cells = grid.cells[i]
            if i <= head or not any(_is_amount(cells[j]) for j in known):
                pairs = zip(cells, bases, strict=True)
                bases = [cell if is_basis(cell) else basis for cell, basis in pairs]
                continue
            words = [
                c for j, c in enumerate(cells) if c and j not in known and not looks_numeric(c)
            ]
            codes = [c for j, c in enumerate(cells) if j not in known and c.isdecimal()]
            own = (
                [cells[j] for j in labelling if cells[j] in words + codes]
                + words
                + title[:2] * (len(heads) > 1)
            )
            entries = [
                Entry(header[j], names[j], bases[j], cell, (i, j), grid.rows[i])
                for j, cell in enumerate(cells)
            ]
            own = [each for each in dict.fromkeys(own) if not is_basis(each)]
            yield Series(
                own, f"row {grid.rows[i]}", " ".join(words), context, entries, False, title + codes
            )


def _starts(grid: Grid, at: int, known: list[int], columns: range) -> list[int]:
    """Each gas has one methane, but need not have the same first component as the others."""

    def rows_of(component: str) -> list[int]:
        return [i for i in known if grid.names[i, at].component == component]

    def is_relabelled(i: int) -> bool:
        return any(
            cell and cell != grid.cells[i - 1][j] and (j < at or not _is_amount(cell))
            for j in columns
            if j != at and (i, j) not in grid.names and not is_basis(cell := grid.cells[i][j])
        )

    firsts, methanes = rows_of(grid.names[known[0], at].component), rows_of("C1")
    if len(methanes) < 2:
        return firsts
    starts, again = known[:1], set(firsts)
    for above, methane in pairwise(methanes):
        latest = next((i for i in range(above + 1, methane) if i in again), methane)
        rows = [i for i in range(above + 1, latest + 1) if (i, at) in grid.names]
        breaks = [i for i in rows if (i - 1, at) not in grid.names or is_relabelled(i)]
        starts.append(max(breaks, default=latest))
    return starts


def _blocks(grid: Grid, at: int, columns: range) -> list[range]:
    """Gases listed one below the other each start again with a component that has been."""
    known = sorted(i for i, j in grid.names if j == at)
    starts = _starts(grid, at, known, columns)
    ends = [*starts[1:], len(grid.cells)]
    if not all(sum(a <= i < b for i in known) > 1 for a, b in zip(starts, ends, strict=True)):
        starts, ends = starts[:1], ends[-1:]
    # Rows of numbers just above the first known name are entries too.
    while starts[0] > 0 and _only_numbers(grid.cells[starts[0] - 1], at, columns):
        starts[0] -= 1
    return [range(start, end) for start, end in zip(starts, ends, strict=True)]


def _only_numbers(cells: list[str], at: int, columns: range) -> bool:
    others = [cells[j] for j in columns if cells[j] and j != at]
    heading = re.search(r"comp|sample|gas|name|well|date|组分|样品", cells[at], re.IGNORECASE)
    return bool(cells[at] and others) and all(map(_is_amount, others)) and not heading


def _above(grid: Grid, at: int, start: int, first: bool) -> list[list[str]]:
    """The header and titles of a block: for a later one, back to the last row of amounts."""
    top = start
    while top > 0 and (
        first or not ((top - 1, at) in grid.names or is_summary(grid.cells[top - 1][at]))
    ):
        top -= 1
    return grid.cells[top:start]


def _unit_column(grid: Grid, known: list[int], places: list[int], j: int) -> int | None:
    """Units follow their amounts, unless the first column of them comes before any."""
    before, after = [k for k in places if k < j], [k for k in places if k > j]
    first = min(k for i, k in grid.names if i == known[0])
    between = range(first, before[0]) if before else ()
    leads = before and not any(looks_numeric(grid.cells[i][k]) for i in known for k in between)
    return next(iter(before[-1:] if leads or not after else after), None)


def _down(grid: Grid, at: int, columns: range) -> Iterator[Series]:
    cells, blocks = grid.cells, _blocks(grid, at, columns)
    top = _above(grid, at, blocks[0].start, True)
    for block in blocks:
        known = [i for i in block if (i, at) in grid.names]
        above = _above(grid, at, block.start, block is blocks[0])
        wide = [own for own in above if sum(bool(own[j]) for j in columns) > 1]
        header = (wide or [own for own in top if sum(map(bool, own)) > 1] or above or top)[-2:]
        # Only a row of units may stand between the header and its amounts.
        header += [own for own in above[-1:] if own not in header and not own[at]]
        titles = [own[j] for own in above if own not in wide[-1:] for j in columns if own[j]]
        # What is the same on every row, or is written once, speaks for the block.
        shared = [
            cell
            for j in columns
            if j != at and (cell := cells[known[0]][j]) and (known[0], j) not in grid.names
            if all(cells[i][j] in (cell, cell * (j > at)) for i in known) and len(known) > 1
            if j < at or not looks_numeric(cell)
        ]
        remarks = [
            cells[i][at] for i in block if i not in known and not any(map(looks_numeric, cells[i]))
        ]
        lone = [own[j] for own in above if own not in wide for j in columns if own[j]]
        context = " ".join([*lone, *(own[at] for own in above), *shared, *remarks])
        context += " ".join(["", *(c for own in top if own not in header for c in own)])
        unit_places = [
            j
            for j in columns
            if any(is_basis(cells[i][j]) for i in known)
            or (header and terms_of(header[-1][j]) == {"unit"})
        ]
        for j in columns:
            if j == at or not any(_is_amount(cells[i][j]) for i in known):
                continue
            headings = list(dict.fromkeys(own[j] for own in header if own[j]))
            every = [own[j] for own in above if own[j]]
            every += [cells[i][j] for i in block if i < known[0] and cells[i][j]]
            own = [*headings, *every]
            own = [*shared, *titles[::-1], *own] if len(blocks) > 1 else own
            units = _unit_column(grid, known, unit_places, j)
            entries = []
            for i in block:
                name = grid.names.get((i, at))
                # A total may be labelled in any column.
                title = cells[i][at] if name else next(filter(is_summary, cells[i]), cells[i][at])
                beside = "" if units is None or is_missing(cells[i][units]) else cells[i][units]
                basis = (name and name.basis) or beside
                entries.append(Entry(title, name, basis, cells[i][j], (i, j), grid.rows[i]))
            names = [each for each in dict.fromkeys(own) if not is_basis(each)]
            where = f"column {j + 1}" if len(blocks) == 1 else f"row {grid.rows[known[0]]}"
            yield Series(names, where, " ".join(headings), context, entries, True, shared + titles)
