"""Rows of wellhead readings, where one bad row must not stop the others."""

import warnings
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._base import STANDARD, Array, DataWarning, Units, listed, to_si, warn
from ._trouble import TROUBLES, has, warn_of_rows
from ._well import Well, parts_of

BELOW_CRITICAL = "below critical rate"
_COLDEST_READING_K = 150


class History(NamedTuple):
    """One value of each for each row."""

    pressures: dict[str, Array]  # at the "bottomhole", and at any "gauge" and "datum"
    critical_rate: Array | None
    below_critical: NDArray[np.bool_]
    flags: list[str]


def traverse_rows(
    well: Well, p: Array, rate: Array, head: Any = None, depth: float | None = None
) -> tuple[Array, NDArray[np.int64]]:
    """The pressures at a depth, and each one's trouble as bits. Only the range is warned of."""
    engine, path = parts_of(well)
    head = path.temperature[0] if head is None else head
    depth = well.measured_depth if depth is None else depth
    pressure, trouble = engine.history(p, head, rate, 0.0, depth)
    return pressure, trouble.astype(np.int64)


def _at_datum(well: Well, datum: float, rows: tuple[Array, Array, Any], bottomhole: Array) -> Array:
    """At a vertical depth: where the well first reaches it, or down a static column beyond."""
    path = parts_of(well)[1]
    if datum <= path.vertical.max():
        after = max(int(np.argmax(path.vertical >= datum)), 1)
        ends = slice(after - 1, after + 1)
        depth = float(np.interp(datum, path.vertical[ends], path.measured[ends]))
        return traverse_rows(well, *rows, depth)[0]
    below, bottom = datum - well.depth, path.temperature[-1]
    # A flowing wellhead is warmer than the rock, but over a short way the gradient matters little.
    gradient = (bottom - path.temperature[0]) / well.depth
    column = Well(well.stream, below, bottom, bottom + gradient * below)
    return np.asarray(column.bottomhole_pressure(bottomhole))


def _flags(marks: dict[str, NDArray[np.bool_]]) -> list[str]:
    codes = sum(mark.astype(np.int64) << bit for bit, mark in enumerate(marks.values()))
    kinds, which = np.unique(codes, return_inverse=True)
    words = ["; ".join(flag for bit, flag in enumerate(marks) if kind >> bit & 1) for kind in kinds]
    return list(np.array(words, dtype=object)[which])


def impossible_temperature(head: Array, units: Units) -> NDArray[np.bool_]:
    return np.asarray((to_si(units, "temperature", head) < _COLDEST_READING_K) | np.isinf(head))


def _impossible_pressure(p: Array, units: Units) -> NDArray[np.bool_]:
    """A dead gauge reads 0, which in gauge units is exactly one atmosphere."""
    dead = np.isclose(to_si(units, "pressure", p), STANDARD["si"][0], rtol=1e-9)
    return np.asarray((p <= 0) | dead | np.isinf(p))


def _reversed(rate: Array) -> NDArray[np.bool_]:
    """The rows that flow in the rarer direction."""
    produces, injects = rate > 0, rate < 0
    return injects if injects.sum() <= produces.sum() else produces


def _warn_of(rows: NDArray[np.bool_], sentence: str) -> None:
    if (places := np.flatnonzero(rows)).size:
        where = listed(places[:11].tolist())
        warn(f"{places.size} of {rows.size} rows (index {where}) {sentence}", DataWarning)


def history(
    well: Well,
    p: Array,
    rate: Array,
    head: Array | None,
    *,
    gauge: float | None = None,
    datum: float | None = None,
    lifting: dict[str, str] | None = None,
) -> History:
    """From wellhead pressures, rates and perhaps temperatures, where NaN is a gap.

    `gauge` is a measured depth and `datum` a vertical one. `lifting` has critical_rate's keywords.
    """
    marks = {"no pressure": np.isnan(p), "no rate": np.isnan(rate)}
    # Loggers write 0, or some absurd number, for a reading that they lack.
    impossible = {
        "impossible pressure": _impossible_pressure(p, well.gas.units),
        "impossible rate": np.isinf(rate),
    }
    if head is not None:
        marks["no temperature"] = np.isnan(head)
        impossible["impossible temperature"] = impossible_temperature(head, well.gas.units)
    unusable = np.any(list(impossible.values()), axis=0)
    _warn_of(
        unusable, "hold a reading that is impossible, such as a pressure of 0, and are left empty"
    )
    p = np.where(unusable, np.nan, p)
    if unusable.any():
        rate = np.where(unusable, np.nan, rate)
        head = None if head is None else np.where(unusable, np.nan, head)
    marks["reversed flow"] = _reversed(rate)
    _warn_of(
        marks["reversed flow"],
        "flow the other way from the rest: a negative rate is taken as injected, so leave a cell "
        "empty if it has no reading",
    )

    bottomhole, troubles = traverse_rows(well, p, rate, head)
    warn_of_rows(troubles, "rows")
    marks |= impossible | {each.flag: has(troubles, name) for name, each in TROUBLES.items()}
    pressures, critical = {"bottomhole": bottomhole}, None
    below = np.zeros(p.size, dtype=bool)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # these are the same rows over again
        if gauge is not None:
            pressures["gauge"] = traverse_rows(well, p, rate, head, gauge)[0]
        if datum is not None:
            pressures["datum"] = _at_datum(well, datum, (p, rate, head), bottomhole)
        if lifting is not None:
            critical = well.critical_rate(p, wellhead_temperature=head, **lifting)
            below = (rate > 0) & (rate < critical)
    return History(pressures, critical, below, _flags(marks | {BELOW_CRITICAL: below}))
