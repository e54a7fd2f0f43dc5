"""Looks for a hang or a non-root among random and hostile states, on each SIMD level.

    python bench/sweep.py [points, by default 1e8]

Each Z is put back into the equation as the tests' oracle writes it, in extended precision.
The other kernels are swept by the sweep_*.py beside this file, in proportion.
"""

import faulthandler
import sys
import time
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import sweep_mixtures
import sweep_phases
import sweep_wells
import zgas
from zgas import _core

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
from oracle import isotherm

CHUNK = 250_000
METHODS = ("dak", "dpr", "dpr-xia", "hall-yarborough")
# The cases in a round of each.
OTHERS = {sweep_mixtures: 100, sweep_phases: 50, sweep_wells: 50}
SPECIAL = np.array([np.nan, 5e-324, 1e-310, 2.3e-308, 1e-100, 1.0, 1e100, 1.7e308])


def sample(
    rng: np.random.Generator, low: float, high: float, critical: tuple[float, float]
) -> NDArray[np.float64]:
    values = rng.uniform(low, high, CHUNK)
    values[: CHUNK // 10] = rng.uniform(*critical, CHUNK // 10)
    for odd in (
        10 ** rng.uniform(-323, 308, 1000),
        10 ** rng.uniform(-3, 4, 3000),
        rng.choice(SPECIAL, 1000),
    ):
        values[rng.integers(CHUNK - 20_000, CHUNK, odd.size)] = odd
    return values


def non_roots(
    method: str, ppr: NDArray[np.float64], tpr: NDArray[np.float64], z: NDArray[np.float64]
) -> int:
    """A root changes the sign of the equation within 1e-12 of it, or leaves only rounding."""
    with np.errstate(all="ignore"):
        curve, slope, _ = isotherm(method, tpr.astype(np.longdouble))
        target = slope * ppr
        below, above = (curve(target / z * (1 + step)) - target for step in (-1e-12, 1e-12))
        if method == "hall-yarborough":
            above[target / z * (1 + 1e-12) >= 1] = np.inf  # the pole lies within the tolerance
        root = (
            ((below <= 0) & (above >= 0))
            | (abs(above) <= 1e-14 * target)
            | ((target == 0) & (z == 1))
        )
    return int(np.sum(~np.isnan(z) & ~root))


def main() -> int:
    chunks = max(round(float(sys.argv[1] if len(sys.argv) > 1 else 1e8) / CHUNK), 1)
    rng = np.random.default_rng(0)
    levels = _core.simd_levels()
    wrong = missing = unsolved = 0
    slowest = 0.0
    for chunk in range(chunks):
        method = METHODS[chunk % len(METHODS)]
        _core.set_simd(levels[chunk // len(METHODS) % len(levels)])
        ppr, tpr = sample(rng, 0, 45, (0.8, 1.7)), sample(rng, 1, 3, (1, 1.06))
        faulthandler.dump_traceback_later(60, exit=True)
        start = time.perf_counter()
        z = zgas.z_factor(ppr, tpr, method, on_range="ignore")
        slowest = max(slowest, time.perf_counter() - start)
        faulthandler.cancel_dump_traceback_later()
        wrong += non_roots(method, ppr, tpr, z)
        missing += int(np.sum(np.isnan(z) & (ppr <= 45) & (tpr >= 1) & (tpr <= 3)))
        unsolved += int(np.sum(np.isnan(z) & ~np.isnan(ppr + tpr / 1e10)))
    print(
        f"{chunks * CHUNK} points on {', '.join(levels)}; the slowest call of {CHUNK} took "
        f"{slowest:.2f} s"
    )
    print(f"non-roots: {wrong}; NaN within Ppr 0-45, Tpr 1-3: {missing}; NaN anywhere: {unsolved}")
    for module, count in OTHERS.items():
        faults, rounds = 0, max(chunks // 20, 1)
        for seed in range(rounds):
            _core.set_simd(levels[seed % len(levels)])
            faulthandler.dump_traceback_later(300, exit=True)
            faults += module.sweep(seed, count)
        faulthandler.cancel_dump_traceback_later()
        print(f"{module.__name__}: {faults} faults in {rounds * count} cases")
        wrong += faults
    return 1 if wrong or missing else 0


if __name__ == "__main__":
    sys.exit(main())
