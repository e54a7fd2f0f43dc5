"""Where a reservoir's gas holds liquid, and its two-phase Z there."""

from typing import NamedTuple

import numpy as np

from .._base import PhaseWarning, warn
from .._gases import Gas, liquid_matters, spec_of

# From the dew point to zero. The moles that are left bend most near both ends.
_STEPS = (1 + np.cos(np.linspace(0, np.pi, 257))) / 2
_SEARCH = np.linspace(1, 0, 33)


class Liquid(NamedTuple):
    """Either a depletion, or the pressure below which one would be needed."""

    depletion: tuple[tuple[float, float], ...] = ()  # falling pressures, and the moles left
    wet_below: float = 0.0


def liquid_of(gas: Gas, temperature: float, initial_pressure: float, two_phase: bool) -> Liquid:
    if two_phase:
        return Liquid(depletion=_depletion(gas, temperature, initial_pressure))
    if not spec_of(gas).composition:
        return Liquid()
    # A little above the initial pressure, so that this too can be below it.
    return Liquid(wet_below=_highest_wet(gas, temperature, 1.001 * initial_pressure))


def _highest_wet(gas: Gas, temperature: float, top: float) -> float:
    """The highest pressure up to `top` at which liquid matters, within 0.1 %; or else 0."""
    coarse = top * _SEARCH
    if not (found := liquid_matters(gas, coarse, temperature)).any():
        return 0.0
    fine = np.minimum(coarse[found][0] + (coarse[0] - coarse[1]) * _SEARCH, top)
    return float(fine[liquid_matters(gas, fine, temperature)][0])


def _depletion(gas: Gas, temperature: float, initial: float) -> tuple[tuple[float, float], ...]:
    # A near-critical condensate may come out with a bubble point.
    start = float(np.fmax(gas.dew_point(temperature), gas.bubble_point(temperature)))
    if np.isnan(start):
        return ()
    if start > 1.01 * initial:
        unit = gas.units.pressure
        warn(
            f"the dew point, {start:.5g} {unit}, is above the initial pressure, {initial:g} "
            f"{unit}, so this gas was never one phase there: tune it with with_dew_point",
            PhaseWarning,
        )
    p = start * _STEPS[1:-1]
    left = 1 - gas.depletion(p, temperature).produced
    if np.isnan(left).any():
        raise ValueError("the gas's depletion fails at this temperature, so it has no two-phase Z")
    return (start, 1.0), *zip(p.tolist(), left.tolist(), strict=True), (0.0, 0.0)
