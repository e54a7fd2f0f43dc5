"""zgas beside pure Python, Numba, pyResToolbox and pyaga8, as ratios from one run.

    python bench/speed.py [z] [properties] [wells] [gerg] [threads]

Every zgas call is a public one with its checks, on one thread unless it says otherwise.
"""

from functools import partial

import numba
import numpy as np
import pyaga8
from numpy.typing import NDArray
from pyrestoolbox import gas as toolbox
from pyrestoolbox import nodal

import pure_python
import zgas
from timing import Work, agree, main, race, show_cost, show_speedup

N = 10**6
RNG = np.random.default_rng(0)
PPR, TPR = RNG.uniform(0.2, 30, N), RNG.uniform(1.2, 3, N)
GAS = zgas.Gas.from_gravity(0.7, units="field")
PSIA, DEGF = RNG.uniform(150, 15000, N), RNG.uniform(100, 400, N)
SAME_GAS = {"sg": 0.7, "degf": 200.0, "tc": GAS.tpc, "pc": GAS.ppc}

numba_dak = numba.njit(fastmath=True)(pure_python.dak)


@numba.njit(fastmath=True)
def numba_loop(ppr: NDArray[np.float64], tpr: NDArray[np.float64]) -> NDArray[np.float64]:
    z = np.empty_like(ppr)
    for i in range(ppr.size):
        z[i] = numba_dak(ppr[i], tpr[i])
    return z


def z() -> None:
    reduced = list(zip(PPR[:10_000].tolist(), TPR[:10_000].tolist(), strict=True))
    field = list(zip(PSIA[:10_000].tolist(), DEGF[:10_000].tolist(), strict=True))
    dak, gas = pure_python.dak, GAS
    agree(zgas.z_factor(PPR, TPR), numba_loop(PPR, TPR), 1e-12)
    ours, compiled, python, scalar = race(
        Work(partial(zgas.z_factor, PPR, TPR), N),
        Work(partial(numba_loop, PPR, TPR), N),
        Work(lambda: [dak(p, t) for p, t in reduced], len(reduced)),
        Work(lambda: [gas.z(p, t) for p, t in field], len(field)),
        seconds=10,
    )
    show_speedup("DAK, 10^6 random (Ppr, Tpr), against the Numba loop", ours, compiled)
    show_speedup("the same, against pure Python", ours, python)
    show_speedup("gas.z(float, float), against pure Python", scalar, python)
    for method, name in (("dak", "DAK"), ("hall-yarborough", "HY")):
        mine = partial(GAS.replace(method=method).z, PSIA, 200.0)
        theirs = partial(toolbox.gas_z, PSIA, zmethod=name, **SAME_GAS)
        agree(mine(), theirs(), 1e-3)
        times = race(Work(mine, N), Work(theirs, N))
        show_speedup(f"{name}, 10^6 pressures at one T, against pyResToolbox", *times)


def properties() -> None:
    for what, degf in (("random T", DEGF), ("one T", 200.0)):
        times = race(
            Work(partial(GAS.properties, PSIA, degf), N), Work(partial(GAS.z, PSIA, degf), N)
        )
        show_cost(f"properties, {what}, as a multiple of z", *times)

    works = {}
    for name, method in zgas.methods().items():
        if not method.equation_of_state:
            ppr, tpr = RNG.uniform(*method.ppr_range, N), RNG.uniform(*method.tpr_range, N)
            works[name] = Work(
                partial(zgas.z_factor, ppr, tpr, name, gravity=0.7, on_range="ignore"), N
            )
    dak, *others = race(Work(partial(zgas.z_factor, PPR, TPR), N), *works.values(), seconds=12)
    slowest, name = max(zip(others, works, strict=True))
    show_cost(f"the slowest explicit correlation ({name}), as a multiple of dak", slowest, dak)

    mine = partial(GAS.pseudopressure, PSIA[:100_000], 200.0)

    def theirs() -> list[float]:
        return [toolbox.gas_dmp(0.01, p, **SAME_GAS) for p in PSIA[:500].tolist()]

    agree(mine()[:500], theirs(), 0.15)  # the viscosity correlations differ
    times = race(Work(mine, 100_000), Work(theirs, 500))
    show_speedup("pseudopressure, against pyResToolbox's gas_dmp", *times)


def wells() -> None:
    wellhead, rate = RNG.uniform(500, 5000, 10**5), RNG.uniform(500, 10000, 10**5)
    well = zgas.Well(GAS, 10000, 100, 200, diameter=2.441, roughness=0.0006)
    completion = nodal.Completion(tid=2.441, length=10000, tht=100, bht=200, rough=0.0006)
    cases = list(zip(wellhead[:200].tolist(), rate[:200].tolist(), strict=True))

    def theirs() -> list[float]:
        return [nodal.fbhp(p, completion, qg_mscfd=q, gsg=0.7) for p, q in cases]

    mine = partial(well.bottomhole_pressure, wellhead, rate)
    agree(mine()[:200], theirs(), 0.02)
    times = race(Work(mine, 10**5), Work(theirs, 200))
    show_speedup("10^5 flowing wells, against pyResToolbox's nodal.fbhp", *times)


def gerg_works() -> tuple[Work, Work]:
    fractions = {
        "methane": 0.8,
        "ethane": 0.05,
        "propane": 0.02,
        "nitrogen": 0.03,
        "carbon_dioxide": 0.1,
    }
    build = partial(zgas.Gas.from_composition, fractions, units="si", method="gerg-2008")
    composition, state = pyaga8.Composition(), pyaga8.Gerg2008()
    for name, fraction in fractions.items():
        setattr(composition, name, fraction)
    state.set_composition(composition)
    pascal, kelvin = RNG.uniform(1e5, 200e6, N), RNG.uniform(290, 500, N)
    cases = list(zip((pascal[:2000] / 1e3).tolist(), kelvin[:2000].tolist(), strict=True))

    def theirs() -> list[float]:
        found = []
        for state.pressure, state.temperature in cases:
            state.calc_density(0)
            found.append(state.z)
        return found

    mine = partial(build().z, pascal, kelvin)
    agree(mine()[:2000], theirs(), 3e-4)
    return Work(mine, N), Work(theirs, 2000)


def gerg() -> None:
    show_speedup("gerg-2008, 5 components, against pyaga8", *race(*gerg_works()))


def threads() -> None:
    ppr, tpr = np.tile(PPR, 10), np.tile(TPR, 10)

    def on(count: int) -> None:
        zgas.set_num_threads(count)
        zgas.z_factor(ppr, tpr)

    times = race(Work(partial(on, 2), ppr.size), Work(partial(on, 1), ppr.size), seconds=8)
    show_speedup("two threads against one, 10^7 points", *times)


if __name__ == "__main__":
    main(z, properties, wells, gerg, threads)
