"""The core's match of a tank and an aquifer to a history, and the scaling that it needs."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._base import Array, DataWarning, from_si, to_si, warn
from .._core.reservoirs import AquiferForm, AquiferMatch, AquiferProfile, most_gas, student_t
from ._engine import TankEngine
from ._history import History, does_not_fall, z_between

# No pressure is taken as known to better than this share of the initial one.
LEAST_NOISE = 1e-4
# With several parameters to spend on it, an aquifer passes this by chance about once in a hundred.
_SIGNIFICANT = 0.996
_SLOWEST_START = 10  # the mean rate over the first
_TABLE = np.linspace(0, 1, 513)


class Scales(NamedTuple):
    """What the core calls 1."""

    days: float
    gas: float
    liquid: float  # that gas's volume at the start, in the unit of liquids
    pressure: float


class Profile:
    """A history's best match, and the matches at the ends of the interval of its gas in place.

    Real aquifers give some of their water sooner than Fetkovich's does, and so does soft rock. So
    the interval allows his a prompt part, which the best match has only if it needs one.

    `rows` are the core's: time, gas, water and pressure. `surveys` picks the history's from them.
    """

    def __init__(
        self,
        engine: TankEngine,
        history: History,
        start: float,
        cf: float | None,
        pot: bool,
        confidence: float,
    ) -> None:
        top = 1.1 * max(start, float(np.nanmax(history.pressure)))
        self.pressures = _TABLE * top / start
        self.held, p_over_z = _tables(engine, history, _TABLE * top, cf)
        self.start_p_over_z = float(np.interp(1, self.pressures, p_over_z))
        self.expansion = p_over_z / self.start_p_over_z
        self.rows, self.surveys, self.scales = _rows(
            engine, history, start, self.start_p_over_z, pot
        )
        problem = self.rows.tolist(), top / start, self.held.tolist(), self.expansion.tolist()
        self._core = AquiferProfile(*problem, AquiferForm.pot if pot else AquiferForm.partly_prompt)
        closest = self._core.best()
        if closest.gas_in_place > 0.99 * most_gas:
            raise does_not_fall()

        errors = self.rows[:, 3] - self.trace(closest)[0]
        errors = errors[~np.isnan(errors)]
        freedom = errors.size - (3 if pot else 5)
        self.noise = float(np.sqrt(closest.misfit / freedom))
        # Errors that follow each other say less than independent ones, so they widen the interval.
        self.correlation = float(errors[1:] @ errors[:-1]) / max(closest.misfit, 1e-300)
        lag = min(max(self.correlation, 0), 0.9)
        deviation = max(self.noise * np.sqrt((1 + lag) / (1 - lag)), LEAST_NOISE)
        self.margin = float(student_t(confidence, freedom) * deviation)
        limit = closest.misfit + self.margin**2
        self.best = closest
        if closest.prompt_capacity > 0:
            plain = AquiferProfile(*problem, AquiferForm.lagging).best()
            self.best = plain if plain.misfit <= limit else closest
        gain = self._core.without_aquifer().misfit - closest.misfit
        self.significant = bool(gain > (student_t(_SIGNIFICANT, freedom) * deviation) ** 2)
        # An aquifer that merely follows the noise must not cut into the plain tank's own interval.
        upper_limit = limit if self.significant else limit + gain
        self.matches = (
            self.best,
            self._core.bound(limit, False),
            self._core.bound(upper_limit, True),
        )

    def trace(self, match: AquiferMatch) -> tuple[Array, Array]:
        """The pressure and the influx at each row."""
        pressure, influx = self._core.trace(match)
        return np.array(pressure), np.array(influx)

    def held_at(self, pressure: Array | float) -> Array:
        return np.asarray(np.interp(pressure, self.pressures, self.held))

    def expansion_at(self, pressure: Array | float) -> Array:
        return np.asarray(np.interp(pressure, self.pressures, self.expansion))


def _tables(
    engine: TankEngine, history: History, p: Array, cf: float | None
) -> tuple[Array, Array]:
    """p/Zm and p/Z. Where the method has no Z, it is bridged."""
    z = z_between(engine.quiet, history, p)
    z = np.interp(p, p[z > 0], z[z > 0])
    return engine.held(p, z, cf), p / z


def _rows(
    engine: TankEngine, history: History, start: float, p_over_z: float, pot: bool
) -> tuple[Array, NDArray[np.intp], Scales]:
    gas = history.cumulative
    # A pot aquifer has no memory, so any clock serves.
    days = gas if pot or history.days is None else history.days
    rows = np.column_stack([days, gas, history.water, history.pressure])
    order = np.argsort(days, kind="stable")
    rows, surveys = rows[order], np.argsort(order)
    if not (~np.isnan(rows[:, 3]) & (rows[:, 1] == 0)).any():
        first_day = rows[0, 0] if rows[0, 1] == 0 else _first_day(rows)
        rows, surveys = np.vstack([[first_day, 0, 0, start], rows]), surveys + 1
    rows[:, 0] = np.maximum(rows[:, 0] - rows[rows[:, 1] == 0, 0].max(), 0)

    units = engine.units
    volume = to_si(units, "volume", gas.max()) * engine.start.fvf_scale / p_over_z
    liquid = from_si(units, "liquid_volume", volume)
    scales = Scales(float(rows[-1, 0]), float(gas.max()), float(liquid), start)
    return rows / scales, surveys[~np.isnan(history.pressure)], scales


def _first_day(rows: Array) -> float:
    """When production began, for a history that starts after that."""
    days, gas = rows[:, 0], rows[:, 1]
    earlier = float(gas[0] * (days[-1] - days[0]) / (gas[-1] - gas[0]))
    # Days that would make the first rate a trickle are a calendar's, such as a spreadsheet's.
    if 0 < days[0] < _SLOWEST_START * earlier:
        return 0.0
    warn(
        f"the history starts after production did, which is taken to have begun {earlier:.0f} days "
        "earlier, at the mean rate: add a dated row with no production",
        DataWarning,
    )
    return float(days[0]) - earlier
