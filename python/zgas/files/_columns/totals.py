"""Finds the totals and averages that no word marks, by their arithmetic."""

from operator import not_

import numpy as np
from numpy.typing import NDArray

from ..._base import Array, DataWarning, warn
from .._cells import spans
from .contents import Contents

_ROUNDING = 2e-3  # of a sum or a mean


def _blank(cells: list[str]) -> NDArray[np.bool_]:
    if all(map(str.strip, cells)):
        return np.zeros(len(cells), bool)
    return np.fromiter(map(not_, map(str.strip, cells)), bool, len(cells))


def _summing(columns: list[Array], marked: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """The marked rows whose every value is a sum or a mean: since the last one, or from the top."""
    at, found = np.flatnonzero(marked), np.zeros_like(marked)
    for from_top in (False, True) if at.size else ():
        fits, telling = np.ones(at.size, bool), np.zeros(at.size, bool)
        for column in columns:
            counted, own = ~marked & ~np.isnan(column), column[at]
            total, count = np.cumsum(np.where(counted, column, 0))[at], np.cumsum(counted)[at]
            if not from_top:
                total, count = np.diff(total, prepend=0), np.diff(count, prepend=0)
            is_sum = abs(own - total) <= _ROUNDING * abs(total)
            is_mean = abs(own * count - total) <= _ROUNDING * abs(total)
            # A cumulative's total is its last value, and so tells nothing.
            repeats = own == column[at - 1]
            fits &= np.isnan(own) | is_sum | is_mean | repeats
            telling |= (is_sum | is_mean) & ~repeats & (count > 1) & (own != 0)
        found[at] |= fits & telling
    return found


def drop_totals(contents: Contents) -> None:
    """Only a row that lacks the others' date or label is surely a total. The rest are doubts."""
    layout, columns, rows = contents.body.layout, contents.numbers, contents.rows
    source = contents.body.sheet.source
    samples = [each.place for each in layout.header.columns if each.quantity.name == "sample"]
    places = layout.date or samples or [each for each in layout.leading if each in contents.text]
    bare = np.zeros(rows.size, bool)
    if places:
        bare = np.asarray(np.all([_blank(contents.text[place]) for place in places], axis=0))
    if layout.date and not bare.any():
        return
    # Where most rows lack one, each date or label holds for the rows below it.
    bare &= 2 * bare.sum() < rows.size
    totals = _summing(columns, bare)
    if layout.date:
        doubts = bare & ~totals & (rows > rows[0]) & ~np.all(np.isnan(columns), axis=0)
        cause = "has no date"
    else:
        # Evenly spaced values, as in 100, 200, 300, can sum by chance.
        last = (rows == rows[-1]) & (rows.size > 4)
        gaps = np.any(np.isnan(columns), axis=0) & (np.arange(rows.size) > 3)
        doubts = _summing(columns, last | gaps | totals) & ~totals
        doubts &= contents.of("measured_depth") is None
        cause = "holds the sums or means of the rows above"
    if doubts.any():
        warn(
            f"{source}, {spans(rows[doubts])}: the row {cause}, but is read as data: remove it if "
            "it is a total",
            DataWarning,
        )
    if totals.any():
        contents.notes.append(f"the sums or means in {spans(rows[totals])} are not data")
        contents.keep(~totals)
