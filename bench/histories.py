"""Production histories with a known gas in place, made without zgas.

The pressure is integrated as a differential equation by SciPy, on the plain-Python Z. Everything is
in field units, but for `flashed`: psia, Mscf, reservoir barrels and days.
"""

from itertools import combinations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.integrate import odeint

from pure_python import dak

Array = NDArray[np.float64]

GAS_IN_PLACE = 100e6
INITIAL_PRESSURE = 5000.0
TEMPERATURE = 200.0
TPC, PPC = 365.11, 670.129  # °R and psia: Sutton's, for a gravity of 0.65
DAYS = 3650.0


def p_over_z(p: float) -> float:
    return p / dak(p / PPC, (TEMPERATURE + 459.67) / TPC)


# Bg = 5.0364 Z T/p barrels per Mscf
PORE_VOLUME = GAS_IN_PLACE * 14.696e3 / 519.67 / 5.614583 * 659.67 / p_over_z(INITIAL_PRESSURE)


class Aquifer(NamedTuple):
    """A row of water tanks, of which the first touches the gas.

    `size` is the share of the gas's pores that it would flood if drawn down to zero pressure, and
    `lag` is its time constant in days. One tank is Fetkovich's aquifer, and with no lag a pot.
    Several are the rings of an unsteady radial aquifer, five times as wide as the reservoir.
    """

    size: float = 0.0
    lag: float = 0.0
    rings: int = 1

    @property
    def capacity(self) -> float:
        return self.size * PORE_VOLUME / INITIAL_PRESSURE

    def tanks(self) -> tuple[Array, Array]:
        """The capacity of each, and the conductance to the one within it."""
        areas = np.diff(np.geomspace(1, 5, self.rings + 1) ** 2)
        capacities = self.capacity * areas / areas.sum()
        resistances = np.append(0.5, np.ones(self.rings - 1))
        resistances *= self.lag / (capacities @ np.cumsum(resistances))
        return capacities, 1 / resistances


class History(NamedTuple):
    days: Array
    cumulative: Array
    water: Array
    pressure: Array
    influx: Array


def changing_rate(rng: np.random.Generator, intervals: int = 20) -> Array:
    """Four spells of production at different rates, of which one is nearly shut in."""
    levels = rng.permutation([0.1, *rng.uniform(0.6, 1.8, 3)])
    return np.repeat(levels, -(-intervals // 4))[:intervals]


def deplete(
    rates: Array,
    aquifer: Aquifer = Aquifer(),  # noqa: B008
    recovery: float = 0.55,
    shrinkage: float = 0.0,
    water_cut: float = 0.0,
) -> History:
    """Surveys at even times, between which the gas rates are in the ratios of `rates`.

    The pores lose `shrinkage` of their volume per psi. The water produced grows with the square of
    time, to `water_cut` of the pore volume.
    """
    days = np.linspace(0, DAYS, len(rates) + 1)
    cumulative = np.append(0, np.cumsum(rates)) * recovery * GAS_IN_PLACE / np.sum(rates)
    water = water_cut * PORE_VOLUME * (days / DAYS) ** 2
    capacities, conductances = aquifer.tanks() if aquifer.lag else (np.ones(1), np.zeros(1))
    at_once = 0 if aquifer.lag else aquifer.capacity
    squeeze = shrinkage * PORE_VOLUME + at_once
    per_mscf = PORE_VOLUME * p_over_z(INITIAL_PRESSURE) / GAS_IN_PLACE

    def change(state: Array, _: float, rate: float, water_rate: float) -> list[float]:
        """The state is the gas's volume, its pressure, and the pressure in each tank."""
        volume, p = state[:2]
        flows = conductances * np.diff(state[1:])
        net = flows[0] - water_rate
        density, slope = p_over_z(p), (p_over_z(p + 0.05) - p_over_z(p - 0.05)) / 0.1
        fall = (rate * per_mscf - density * net) / (volume * slope + density * squeeze)
        return [-net - squeeze * fall, -fall, *(np.diff(flows, append=0) / capacities)]

    states = [np.array([PORE_VOLUME, *[INITIAL_PRESSURE] * (1 + capacities.size)])]
    step = days[1]
    for gas, liquid in zip(np.diff(cumulative), np.diff(water), strict=True):
        rates_now = gas / step, liquid / step
        states.append(odeint(change, states[-1], [0, step], rates_now, rtol=1e-8)[-1])
    pressures = np.array(states)[:, 1:]
    drops = INITIAL_PRESSURE - pressures
    influx = drops[:, 1:] @ capacities + at_once * drops[:, 0]
    return History(days, cumulative, water, pressures[:, 0], influx)


def reserves(history: History, abandonment_pressure: float, shrinkage: float = 0.0) -> float:
    """What a blowdown would give, too quick for any more water to come in."""
    pores = PORE_VOLUME * (1 - shrinkage * (INITIAL_PRESSURE - abandonment_pressure))
    volume = pores - history.influx[-1] + history.water[-1]
    left = volume / PORE_VOLUME * p_over_z(abandonment_pressure) / p_over_z(INITIAL_PRESSURE)
    return float(GAS_IN_PLACE * (1 - left) - history.cumulative[-1])


def flashed(
    composition: dict[str, float], celsius: float, lowest: float, shifts: dict[str, float]
) -> tuple[Array, Array]:
    """A depletion of alkanes at constant volume, by thermopack's flash in steps of 1 %.

    It gives pressures in bar, from the dew point to `lowest` of that, and the share drawn off.
    The constants are thermopack's own, but for the given volume shifts, as shares of b.
    """
    from thermopack.cubic import cubic

    eos = cubic(",".join(composition).upper(), "PR", volume_shift=True)
    for pair in combinations(range(1, len(composition) + 1), 2):
        eos.set_kij(*pair, 0)
    for place, name in enumerate(composition, 1):
        if name in shifts:
            tc, _, pc = eos.get_critical_parameters(place)
            eos.set_ci(place, shifts[name] * 0.077796 * eos.Rgas * tc / pc)
    kelvin = celsius + 273.15
    moles = np.array(list(composition.values())) / sum(composition.values())

    low, dew = 100e5, 600e5
    for _ in range(30):
        middle = (low + dew) / 2
        wet = eos.two_phase_tpflash(kelvin, middle, moles).phase == eos.TWOPH
        low, dew = (middle, dew) if wet else (low, middle)
    (volume,) = eos.specific_volume(kelvin, dew, moles, eos.VAPPH)
    pressures, produced = dew * np.arange(1, lowest - 1e-9, -0.01), [0.0]
    for p in pressures[1:]:
        split = eos.two_phase_tpflash(kelvin, p, moles / moles.sum())
        (gas,) = eos.specific_volume(kelvin, p, split.y, eos.VAPPH)
        (liquid,) = eos.specific_volume(kelvin, p, split.x, eos.LIQPH)
        surplus = moles.sum() * (split.betaV * gas + split.betaL * liquid) - volume
        moles -= surplus / gas * split.y
        produced.append(1 - moles.sum())
    return pressures / 1e5, np.array(produced)
