"""Gas in place under water drive."""

import math
from dataclasses import dataclass, replace

import numpy as np

from .._base import Array, DataWarning, warn
from .._core.reservoirs import most_gas
from ._engine import TankEngine
from ._history import History, starting_pressure
from ._line import apparent_gas
from ._profile import LEAST_NOISE, Profile
from ._reserves import Abandonment, Interval, Reserves, hull, widened
from ._rock import Rock, what_is_covered

# Each model's fewest pressures, what is fitted of it, and what it assumes.
AQUIFERS = {
    "fetkovich": (6, "size and speed", "Fetkovich's aquifer, of which a part may act at once"),
    "pot": (4, "size", "an aquifer that follows the pressure at once"),
}


@dataclass(frozen=True, eq=False)
class AquiferFit:
    """A reservoir and its aquifer, matched to a history.

    `gas_in_place` is the best match's, and lies in `interval` with the given `confidence`; `covers`
    says what that interval allows for, and what not. Where it is wide, the best match is no better
    than any other within it. Its ends are the gas produced, and infinity, if the history sets none.
    `significant` tells whether the history needs an aquifer, at about the 1 % level.

    The aquifer gives `capacity` of water for a unit fall in pressure, with a lag of `time_constant`
    days, and `prompt_capacity` more at once if the history needs that. Water is in reservoir
    barrels in field units, and else in m³. `noise` is the standard deviation of the pressures, and
    `intercept` is p over modified Z at the fitted `initial_pressure`. `reserves` is a `Reserves`,
    if an abandonment pressure was given.

    The arrays have a value for each survey, in order of time: `influx` is the water that has come
    in, `residuals` are the pressures minus the match's, and `apparent_gas_in_place` is the height
    of the Cole plot. Those named `fitted_` are the match's.
    """

    gas_in_place: float
    interval: Interval
    confidence: float
    covers: str
    model: str
    significant: bool
    capacity: float
    prompt_capacity: float
    time_constant: float
    initial_pressure: float
    intercept: float
    noise: float
    cumulative: Array
    influx: Array
    residuals: Array
    p_over_z: Array
    fitted_p_over_z: Array
    apparent_gas_in_place: Array
    fitted_apparent_gas_in_place: Array
    reserves: Reserves | None


def fit_aquifer(
    engine: TankEngine,
    history: History,
    model: str,
    rock: Rock,
    end: Abandonment | None,
    confidence: float,
) -> AquiferFit:
    start = starting_pressure(engine, history)
    profiles = [
        Profile(engine, history, start, cf, model == "pot", confidence) for cf in rock.cases
    ]
    profile = profiles[0]
    _warn_of_misfit(engine, profile, model)
    best, scales, surveys = profile.best, profile.scales, profile.surveys
    fitted, influx = (each[surveys] for each in profile.trace(best))
    _, gas, water, p = profile.rows[surveys].T
    intercept = float(profile.held_at(best.initial_pressure))

    def apparent(pressure: Array) -> Array:
        withdrawn = gas + water * profile.expansion_at(pressure)
        return scales.gas * apparent_gas(withdrawn, profile.held_at(pressure) / intercept)

    _, traded, assumed = AQUIFERS[model]
    covered = (
        "the scatter of the pressures, the trade-off between the gas in place and the aquifer's "
        + traded
    )
    fit = AquiferFit(
        gas_in_place=best.gas_in_place * scales.gas,
        interval=hull(map(_interval, profiles)),
        confidence=confidence,
        covers=what_is_covered(
            engine, rock, covered if rock.span else covered.replace(", ", ", and "), assumed
        ),
        model=model,
        significant=all(each.significant for each in profiles),
        capacity=best.capacity * scales.liquid / scales.pressure,
        prompt_capacity=best.prompt_capacity * scales.liquid / scales.pressure,
        time_constant=best.time_constant * scales.days,
        initial_pressure=best.initial_pressure * scales.pressure,
        intercept=intercept,
        noise=profile.noise * scales.pressure,
        cumulative=history.cumulative[~np.isnan(history.pressure)],
        influx=influx * scales.liquid,
        residuals=(p - fitted) * scales.pressure,
        p_over_z=profile.held_at(p),
        fitted_p_over_z=profile.held_at(fitted),
        apparent_gas_in_place=apparent(p),
        fitted_apparent_gas_in_place=apparent(fitted),
        reserves=None,
    )
    if end is None:
        return fit
    return replace(fit, reserves=widened([_reserves(each, end) for each in profiles]))


def _in_gas_units(profile: Profile, scaled: float, gas_in_place: float) -> float:
    return math.inf if gas_in_place >= most_gas else scaled * profile.scales.gas


def _interval(profile: Profile) -> Interval:
    ends = [_in_gas_units(profile, x.gas_in_place, x.gas_in_place) for x in profile.matches]
    return min(ends), max(ends)


def _reserves(profile: Profile, end: Abandonment) -> Reserves:
    """With the water that has come in so far, and no more."""
    p = end.pressure / profile.scales.pressure
    _, produced, water, _ = profile.rows[-1]
    in_place = np.array([match.gas_in_place for match in profile.matches])
    starts = np.array([match.initial_pressure for match in profile.matches])
    now, influx = np.array([profile.trace(match) for match in profile.matches])[:, :, -1].T
    swept = (influx - water) * profile.expansion_at(p)
    left = np.maximum(in_place * profile.held_at(p) / profile.held_at(starts) - swept, 0)
    # The matches differ in their gas in place. What is left also depends on today's pressure.
    doubt = left[0] * profile.margin / now[0]

    def with_interval(values: Array, margin: float) -> list[float]:
        below, above = np.hypot([values[0] - values.min(), values.max() - values[0]], margin)
        return [values[0], values[0] - below, values[0] + above]

    ultimate, least, most = with_interval(np.maximum(in_place - left, produced), doubt)
    volumes = [
        _in_gas_units(profile, *pair)
        for pair in zip((ultimate, least, most), in_place, strict=True)
    ]
    shares = with_interval(1 - left / in_place, doubt / in_place[0])
    return end.reserves(float(profile.held_at(p)), volumes, shares)


def _warn_of_misfit(engine: TankEngine, profile: Profile, model: str) -> None:
    # Independent errors are this correlated less than once in a hundred histories.
    chance = 2.3 / math.sqrt(profile.surveys.size)
    if profile.correlation > chance and profile.noise > 3 * LEAST_NOISE:
        other = "a Fetkovich aquifer" if model == "pot" else "another storage model"
        warn(
            f"the pressures stray from the match in runs, by about "
            f"{profile.noise * profile.scales.pressure:.3g} {engine.units.pressure}, so the "
            f"{model} aquifer does not explain them and its interval may not hold: try {other}",
            DataWarning,
        )
