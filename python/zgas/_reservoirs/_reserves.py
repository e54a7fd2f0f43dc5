"""What remains to be produced."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from .._base import Array, DataWarning, Field, broken_rule, finite_number, warn
from ._engine import TankEngine
from ._history import History, z_between

Interval = tuple[float, float]
RESERVES_ARGUMENTS = (
    Field("gas_in_place", "volume"),
    Field("abandonment_pressure", "pressure"),
    Field("produced", "volume"),
)


@dataclass(frozen=True)
class Reserves:
    """What a fit leaves to be produced down to `abandonment_pressure`, after `produced`.

    `remaining` is in the unit of the cumulative production, and `recovery_factor` is the share of
    the gas in place that will have been produced by then. `p_over_z` is p over modified Z there.
    The intervals have the fit's confidence, and cover what its own does.

    >>> history = zgas.files.read_history("examples/history.csv", "field")
    >>> rock = zgas.storage.Compacting(swi=0.25, cw=3e-6, cf=15e-6)
    >>> tank = zgas.Reservoir(zgas.Gas.from_gravity(0.65, units="field"), 250, 9000, storage=rock)
    >>> fit = tank.fit(history.pressure, history.cumulative, abandonment_pressure=1000)
    >>> round(fit.reserves.recovery_factor, 2)
    0.87
    """

    abandonment_pressure: float
    p_over_z: float
    produced: float
    remaining: float
    remaining_interval: Interval
    recovery_factor: float
    recovery_factor_interval: Interval


class Abandonment(NamedTuple):
    pressure: float
    z: float
    produced: float

    def reserves(
        self, p_over_z: float, ultimate: Sequence[float], shares: Sequence[float]
    ) -> Reserves:
        """`ultimate` and `shares` are each an estimate and its interval's ends."""
        left, least, most = np.maximum(np.subtract(ultimate, self.produced), 0).tolist()
        share, lowest, highest = np.clip(shares, 0, 1).tolist()
        return Reserves(
            self.pressure, p_over_z, self.produced, left, (least, most), share, (lowest, highest)
        )


def abandonment(
    engine: TankEngine, history: History, pressure: Any, produced: Any
) -> Abandonment | None:
    if pressure is None:
        if produced is not None:
            raise ValueError("produced is for reserves, which need an abandonment_pressure")
        return None
    units = engine.units
    _, pressure_field, produced_field = RESERVES_ARGUMENTS
    p = np.array(finite_number(pressure, pressure_field, units))
    _check_abandonment(engine, p)
    z = float(z_between(engine, history, p))
    if np.isnan(z):
        raise ValueError(f"{engine.gas.method} gives no Z at the abandonment pressure")
    if p > (lowest := np.nanmin(history.pressure)):
        warn(
            f"the abandonment pressure, {p:g} {units.pressure}, is above the {lowest:g} "
            f"{units.pressure} that the reservoir has already reached",
            DataWarning,
        )
    so_far = (
        history.produced if produced is None else finite_number(produced, produced_field, units)
    )
    if so_far < history.produced:
        raise ValueError(
            f"produced is {so_far:g} {units.volume}, less than the history's {history.produced:g}"
        )
    return Abandonment(float(p), z, so_far)


def hull(intervals: Iterable[Interval]) -> Interval:
    lows, highs = zip(*intervals, strict=True)
    return min(lows), max(highs)


def widened(cases: Sequence[Reserves | None]) -> Reserves | None:
    """The first, with intervals that hold those of all."""
    found = [each for each in cases if each is not None]
    if not found:
        return None
    return replace(
        found[0],
        remaining_interval=hull(each.remaining_interval for each in found),
        recovery_factor_interval=hull(each.recovery_factor_interval for each in found),
    )


def remaining(engine: TankEngine, gas_in_place: Array, p: Array, produced: Array) -> list[Array]:
    """G · recovery(p) − produced, or 0 where that much has been produced already."""
    unit = engine.units.volume
    for name, array in (("gas_in_place", gas_in_place), ("produced", produced)):
        if (array < 0).any():
            raise broken_rule(name, "not be negative", array, array < 0, unit)
    _check_abandonment(engine, p)
    left = np.multiply(gas_in_place, engine.recovery(p), dtype=np.float64) - produced
    if spent := np.count_nonzero(left < -1e-9 * produced):
        warn(
            f"in {spent} of {left.size} cases more has been produced than the gas in place gives "
            "down to the abandonment pressure, so the reserves are 0",
            DataWarning,
        )
    return [np.asarray(np.maximum(left, 0))]


def _check_abandonment(engine: TankEngine, p: Array) -> None:
    initial, unit = engine.start.pressure, engine.units.pressure
    if (broken := (p < 0) | (p > initial)).any():
        rule = f"be from 0 to the initial pressure, {initial:g} {unit}"
        raise broken_rule("abandonment_pressure", rule, p, broken, unit)
