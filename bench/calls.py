"""The ways of calling zgas other than Z on a large array, as ratios from one run.

    python bench/calls.py [isotherm] [scalars] [critical] [out] [blend]

Every call is a public one with its checks, on one thread.
"""

from functools import partial

import numpy as np
import pyaga8
from pyrestoolbox import gas as toolbox

import pure_python
import zgas
from timing import Work, agree, main, race, repeated, show_cost, show_speedup

N = 10**6
RNG = np.random.default_rng(0)
PPR, TPR = RNG.uniform(0.2, 30, N), RNG.uniform(1.2, 3, N)
GAS = zgas.Gas.from_gravity(0.7, units="field")
PSIA, DEGF = RNG.uniform(150, 15000, N), RNG.uniform(100, 400, N)
DAK = Work(partial(zgas.z_factor, PPR, TPR), N)


def isotherm() -> None:
    given = dict.fromkeys(("z", "density", "viscosity", "pseudopressure"), PSIA)
    given["pressure_from_p_over_z"] = PSIA / GAS.z(PSIA, 200)
    given["pressure_from_pseudopressure"] = GAS.pseudopressure(PSIA, 200)
    theirs = partial(toolbox.gas_z, PSIA, sg=0.7, degf=200.0, tc=GAS.tpc, pc=GAS.ppc, zmethod="DAK")
    agree(GAS.at(200).z(PSIA), theirs(), 1e-3)
    solved, peer, add, z, *others = race(
        Work(partial(GAS.z, PSIA, 200.0), N),
        Work(theirs, N),
        Work(partial(np.add, PSIA, 1.0), N),
        # Each call builds its table.
        *(Work(lambda name=name: getattr(GAS.at(200), name)(given[name]), N) for name in given),
        seconds=5,
    )
    show_speedup("gas.at(T).z, 10^6 pressures, against gas.z at one T", z, solved)
    show_speedup("the same, against pyResToolbox", z, peer)
    show_cost("the same, as a multiple of np.add", z, add)
    for name, time in zip(list(given)[1:], others, strict=True):
        show_cost(f"{name}, as a multiple of that z", time, z)


def scalars() -> None:
    count = 2000
    reduced = list(zip(PPR[:count].tolist(), TPR[:count].tolist(), strict=True))
    states = list(zip(PSIA[:count].tolist(), DEGF[:count].tolist(), strict=True))
    pressures = PSIA[:count].tolist()
    dak, at_200 = pure_python.dak, GAS.at(200)
    reservoir = zgas.Reservoir(GAS, 200, 5000)
    well = zgas.Well(GAS, 10000, 100, 200, diameter=2.441, roughness=0.0006)

    def loop(name: str, points: list[tuple[float, float]]) -> Work:
        function = getattr(GAS, name)
        return Work(lambda: [function(p, t) for p, t in points], count)

    names = ("z", "density", "fvf", "compressibility", "viscosity", "properties", "pseudopressure")
    works = {f"gas.{name}(float, float)": loop(name, states) for name in names}
    numpy_states = list(zip(PSIA[:count], DEGF[:count], strict=True))
    ignoring = GAS.replace(on_range="ignore")
    works |= {
        "gas.pressure_from_p_over_z": loop(
            "pressure_from_p_over_z", [(p / 2, t) for p, t in states]
        ),
        "gas.density(np.float64, np.float64)": loop("density", numpy_states),
        "isotherm.z(float)": Work(lambda: [at_200.z(p) for p in pressures], count),
        "gas.density of 10 points, a call": repeated(
            partial(GAS.density, PSIA[:10], DEGF[:10]), 500
        ),
        "gas.z of 10 points, a call": repeated(partial(GAS.z, PSIA[:10], DEGF[:10]), 500),
        "the same, out of range and ignored": repeated(partial(ignoring.z, PSIA[:10], 1000.0), 500),
        "Reservoir.pressure(float)": Work(
            lambda: [reservoir.pressure(p / 16000) for p in pressures], count
        ),
        "a flowing well": Work(
            lambda: [well.bottomhole_pressure(500 + p / 4, 5000.0) for p in pressures[:200]], 200
        ),
        "Gas.from_gravity": repeated(partial(zgas.Gas.from_gravity, 0.7, units="field"), 100),
    }
    python, *times = race(
        Work(lambda: [dak(p, t) for p, t in reduced], count), *works.values(), seconds=16
    )
    for what, time in zip(works, times, strict=True):
        show_speedup(f"{what}, against one pure-Python Z", time, python)


def critical() -> None:
    spans = {"0.2-30": PPR, "0.2-3": RNG.uniform(0.2, 3, N)}
    cold = RNG.uniform(1, 1.05, N)
    usual, *times = race(
        DAK, *(Work(partial(zgas.z_factor, ppr, cold), N) for ppr in spans.values()), seconds=2
    )
    for span, time in zip(spans, times, strict=True):
        show_cost(f"Tpr 1-1.05, Ppr {span}, as a multiple of the usual Z", time, usual)


def out() -> None:
    for size in (10**4, N, 10 * N):
        p, degf = np.resize(PSIA, size), np.resize(DEGF, size)
        for name in ("z", "properties") if size <= N else ("z",):
            function = partial(getattr(GAS, name), p, degf)
            times = race(
                Work(partial(function, out=function()), size), Work(function, size), seconds=1.5
            )
            show_cost(f"{name} with out=, {size} points, as a multiple of without", *times)


def blend() -> None:
    y = RNG.dirichlet([0.6, 0.1, 0.3, 0.1, 2], N)[:, :4].T.copy()
    y[1] = np.minimum(y[1], 0.5)
    ethane = RNG.uniform(0, 0.3, N) * (1 - y.sum(axis=0))
    methane = 1 - y.sum(axis=0) - ethane
    gravity = (
        np.array([44.0095, 34.08088, 28.0134, 2.01588]) @ y + 16.04246 * methane + 30.06904 * ethane
    ) / 28.9647
    kelvin = (DEGF + 459.67) / 1.8
    few = 300
    names = ("carbon_dioxide", "hydrogen_sulfide", "nitrogen", "hydrogen", "methane", "ethane")
    analyses = [
        dict(zip(names, each, strict=True))
        for each in np.vstack([y, methane, ethane]).T[:few].tolist()
    ]
    states = np.array([PSIA, DEGF, kelvin, gravity, *y]).T[:few].tolist()
    state = pyaga8.Gerg2008()

    def gerg() -> list[float]:
        found = []
        for analysis, (psia, _, state.temperature, *_) in zip(analyses, states, strict=True):
            composition = pyaga8.Composition()
            for name, fraction in analysis.items():
                setattr(composition, name, fraction)
            state.set_composition(composition)
            state.pressure = psia * 6.894757293
            state.calc_density(0)
            found.append(state.z)
        return found

    def bns() -> list[float]:
        return [
            toolbox.gas_z(
                p, sg=sg, degf=degf, zmethod="BNS", cmethod="BNS", co2=co2, h2s=h2s, n2=n2, h2=h2
            )
            for p, degf, _, sg, co2, h2s, n2, h2 in states
        ]

    arguments = PSIA, DEGF, gravity, *y
    mixer = zgas.Blend(units="field", on_range="ignore")
    charts = zgas.Blend(units="field", method="dak", on_range="ignore")
    agree(mixer.z(*arguments)[:few], gerg(), 0.05)
    agree(mixer.z(*arguments)[:few], bns(), 0.1)
    dak, z, chart, properties, reference, cubic = race(
        DAK,
        Work(partial(mixer.z, *arguments), N),
        Work(partial(charts.z, *arguments), N),
        Work(partial(mixer.properties, *arguments), N),
        Work(gerg, few),
        Work(bns, few),
    )
    show_cost("Blend.z, a composition a point, as a multiple of DAK's Z", z, dak)
    show_cost("the same with method='dak'", chart, dak)
    show_cost("Blend.properties", properties, dak)
    show_speedup("Blend.z, against pyaga8", z, reference)
    show_speedup("Blend.z, against pyResToolbox's BNS", z, cubic)


if __name__ == "__main__":
    main(isotherm, scalars, critical, out, blend)
