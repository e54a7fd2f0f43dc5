"""Brings together the rows of each gas, in a list that is sorted by component or not at all."""

from collections import Counter
from itertools import combinations, groupby

from .grid import Grid

_MOST_KEYS = 12  # columns that are tried


def _sample_keys(grid: Grid, at: int) -> list[tuple[str, ...]] | None:
    """For each row, the cells of the one or two columns that tell which gas it is of."""
    named = {i: grid.cells[i][at] for i, j in grid.names if j == at}
    gases = max(Counter(named.values()).values())
    columns = [
        j
        for j in range(len(grid.cells[0]))
        if j != at and all(own := {grid.cells[i][j] for i in named}) and 1 < len(own) <= gases
    ][:_MOST_KEYS]
    # A single column is tried first, and those left of the names before the amounts.
    for places in (*combinations(columns, 1), *combinations(columns, 2)):
        keys = [tuple(cells[j] for j in places) for cells in grid.cells]
        distinct = len({(keys[i], name) for i, name in named.items()}) == len(named)
        if distinct and len({keys[i] for i in named}) == gases:
            return keys
    return None


def by_sample(grid: Grid) -> Grid:
    if not grid.names:
        return grid
    at = Counter(j for _, j in grid.names).most_common(1)[0][0]
    if (keys := _sample_keys(grid, at)) is None:
        return grid
    samples = dict.fromkeys(keys[i] for i, j in grid.names if j == at)
    rank = {key: place for place, key in enumerate(samples)}
    own = [i for i, key in enumerate(keys) if key in rank]
    in_blocks = len(list(groupby(keys[i] for i in own))) == len(rank)
    if in_blocks or own[-1] - own[0] >= len(own):
        return grid
    order = list(range(len(keys)))
    order[own[0] : own[-1] + 1] = sorted(own, key=lambda i: rank[keys[i]])
    moved = {old: new for new, old in enumerate(order)}
    names = {(moved[i], j): name for (i, j), name in grid.names.items()}
    return grid._replace(
        rows=[grid.rows[i] for i in order],
        cells=[grid.cells[i] for i in order],
        names=dict(sorted(names.items())),
    )
