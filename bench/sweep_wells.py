"""Looks for a hang, a non-root or a NaN without a reason among random and hostile wells.

python bench/sweep_wells.py [points, by default 1e6]
"""

import faulthandler
import sys
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

import zgas

CHUNK = 500
SPECIAL = np.array([0, 5e-324, 1e-300, 1e-100, 1e-9, 1e15, 1e100, 1e300])
Array = NDArray[np.float64]


def random_well(rng: np.random.Generator) -> zgas.Well:
    if rng.random() < 0.2:
        gas = zgas.Gas.from_composition({"CO2": 1}, method="blend", units="si")
    else:
        method = str(rng.choice(["dak", "hall-yarborough", "blend", "gopal"]))
        gas = zgas.Gas.from_gravity(rng.uniform(0.58, 0.9), method=method, units="si")
    steps = rng.uniform(100, 1500, rng.integers(1, 5))
    drops = steps * np.r_[1, rng.uniform(-0.01, 1, steps.size - 1)]
    measured = np.cumsum(steps)
    ends = np.r_[np.sort(rng.uniform(0, measured[-1], rng.integers(3))), measured[-1]]
    scheme: Any = [{}, {}, {"kinetic": True}, {"segments": 10}][rng.integers(4)]
    friction: Any = {"roughness": 1.5e-5} if rng.random() < 0.7 else {"friction_factor": 0.015}
    return zgas.Well(
        gas,
        None,
        rng.uniform(275, 330),
        rng.uniform(290, 450),
        survey=(measured, np.cumsum(drops)),
        tubing=(ends, rng.uniform(0.03, 0.2, ends.size)),
        **scheme,
        **friction,
    )


def sample(rng: np.random.Generator, low: float, high: float) -> Array:
    """Even in the logarithm, with a few hostile values at the end."""
    values = np.exp(rng.uniform(np.log(low), np.log(high), CHUNK))
    values[rng.integers(CHUNK - 20, CHUNK, 8)] = rng.choice(SPECIAL, 8)
    return values


def unexplained(call: Callable[..., Any], *arguments: Any) -> tuple[Array, int]:
    """The result, and how many of its values are infinite, or NaN beyond what warnings count."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        found = np.asarray(call(*arguments))
    clauses = (clause for each in caught for clause in str(each.message).split("; "))
    told = sum(int(text.split()[0]) for text in clauses if "NaN" in text and text[0].isdigit())
    first = found.reshape(-1, CHUNK)[0]
    return found, abs(int(np.isnan(first).sum()) - told) + int(np.isinf(first).sum())


def misses(found: Array, expected: Array, tolerance: float) -> int:
    """Among the ordinary points that have a result."""
    return int(np.sum(abs(found / expected - 1)[:-20] > tolerance))


def faults_of(well: zgas.Well, rng: np.random.Generator) -> int:
    p, other = sample(rng, 1e5, 1e8), sample(rng, 1e6, 1e8)
    rate = sample(rng, 1e-4, 50) * rng.choice([-1, 1], CHUNK)
    head = rng.uniform(275, 370, CHUNK)
    faults = unexplained(well.bottomhole_pressure, p, rate, head)[1]
    faults += unexplained(well.wellhead_pressure, p, rate, head)[1]
    faults += unexplained(well.critical_rate, p)[1]

    def reached(rate: Array) -> Array:
        return np.asarray(well.bottomhole_pressure(p, rate, head))

    found, count = unexplained(well.rate, p, other, head)
    lost = int(np.sum(np.isnan(reached(found)) & ~np.isnan(found)))
    faults += count + lost + misses(reached(found), other, 1e-5)

    k, c = 10 ** rng.uniform(-18, -11, CHUNK), 10 ** rng.uniform(-14, -9, CHUNK)
    reservoir = np.clip(other, 1e6, 1e8)
    for inflow in (
        zgas.Inflow.back_pressure(reservoir, c, rng.uniform(0.5, 1, CHUNK)),
        zgas.Inflow.radial(well.gas, reservoir, 400, k, 20, 500, 0.1, 2, 0.1),
    ):
        injection = bool(rng.integers(2))
        (rate, bottom), count = unexplained(
            lambda each, way: well.operating_point(p, each, head, injection=way), inflow, injection
        )
        # The law is steep in the rate at a small drawdown, and in the pressure near the open flow.
        off = np.minimum(
            abs(inflow.rate(bottom) / rate - 1), abs(inflow.bottomhole_pressure(rate) / bottom - 1)
        )
        faults += count + misses(reached(rate), bottom, 0) + misses(1 + off, np.ones(1), 1e-5)
    return faults


def sweep(seed: int, count: int) -> int:
    """The number of faults among about `count` points of each kind. A hang ends the process."""
    rng = np.random.default_rng(seed)
    faults = 0
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")
        for _ in range(max(round(count / CHUNK), 1)):
            faulthandler.dump_traceback_later(300, exit=True, file=2)
            try:
                faults += faults_of(random_well(rng), rng)
            finally:
                faulthandler.cancel_dump_traceback_later()
    return faults


if __name__ == "__main__":
    points = int(float(sys.argv[1] if len(sys.argv) > 1 else 1e6))
    print(f"faults among {points} wells: {(total := sweep(0, points))}")
    sys.exit(total > 0)
