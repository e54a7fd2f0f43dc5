"""Random and hostile compositions and states for Blend and Isotherm, for bench/sweep.py."""

import warnings

import numpy as np
from numpy.typing import NDArray

import zgas

WEIGHTS = np.array([44.0095, 34.08088, 28.0134, 2.01588]) / 28.9647
SPECIAL = np.array([np.nan, 5e-324, 1e-310, 1e-100, 1.0, 1e100, 1e300])
METHODS = [name for name in zgas.methods() if name != "gerg-2008"]


def spread(rng: np.random.Generator, low: float, high: float, count: int) -> NDArray[np.float64]:
    values = rng.uniform(low, high, count)
    odd = np.r_[10 ** rng.uniform(-300, 300, count // 100), rng.choice(SPECIAL, count // 100)]
    values[rng.integers(0, count, odd.size)] = odd
    return values


def compositions(rng: np.random.Generator, count: int) -> NDArray[np.float64]:
    """Gravity and the four impurities, many of them nearly pure."""
    y = rng.dirichlet([0.3, 0.1, 0.1, 0.1, 0.4], count)[:, :4] * (1 - 1e-9)
    return np.c_[y @ WEIGHTS + (1 - y.sum(axis=1)) * rng.uniform(0.554, 1, count), y].T


def sweep_blend(rng: np.random.Generator, count: int) -> int:
    """A gas's own Z is explicit in its density, so p/Z gives back p only at a root."""
    gases = compositions(rng, count)
    p, kelvin = spread(rng, 0, 60e6, 1000), spread(rng, 270, 400, 1000)
    blend = zgas.Blend(units="si", on_range="ignore")
    faults = 0
    for composition in gases.T:
        state = blend.properties(p, kelvin, *composition)
        gas = zgas.Gas.from_gravity(*composition, units="si", method="blend", on_range="ignore")
        usual = (p > 1) & (p <= 60e6) & (kelvin >= 270) & (kelvin <= 400)
        back = gas.pressure_from_p_over_z(p[usual] / state.z[usual], kelvin[usual])
        faults += np.count_nonzero(~(abs(back / p[usual] - 1) < 1e-9))
        faults += np.count_nonzero(~(state.viscosity[usual] > 0) | (state.z <= 0).any())
    return int(faults)


def sweep_isotherms(rng: np.random.Generator, count: int) -> int:
    faults = 0
    for composition in compositions(rng, count).T:
        method = rng.choice(METHODS) if rng.random() < 0.5 else rng.choice(["dak", "blend"])
        gas = zgas.Gas.from_gravity(*composition, units="si", method=str(method), on_range="ignore")
        kelvin = gas.tpc * (0.9 + 2.2 * rng.random() ** 3)
        p = (
            spread(rng, 0, 1, 2000)
            * np.where(np.arange(2000) % 2, 1.1 * gas.envelope.pressure[1], 3 * gas.ppc) ** 0.999
        )
        p[np.isinf(p)] = np.nan
        isotherm = gas.at(kelvin)
        for name, tolerance in (("properties", 1e-10), ("pseudopressure", 3e-8)):
            found, expected = getattr(isotherm, name)(p), getattr(gas, name)(p, kelvin)
            agrees = np.isclose(found, expected, tolerance, 1e-300, equal_nan=True)
            # Below 1e-300 Pa the gas's own Bg and compressibility overflow before a table's do.
            faults += np.count_nonzero(~agrees & ~(np.isinf(expected) & (p < 1e-300)))
    return int(faults)


def sweep(seed: int, count: int) -> int:
    """The faults among that many gases of each kind."""
    rng = np.random.default_rng(seed)
    with warnings.catch_warnings(action="ignore"):
        return sweep_blend(rng, count) + sweep_isotherms(rng, count)
