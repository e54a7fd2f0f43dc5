"""How often the intervals of gas in place and reserves hold the truth, and how fast they come.

    python bench/reserves.py [HISTORIES]    the study, on this many seeded histories of each kind
    python bench/reserves.py condensates    two-phase and single-phase Z against thermopack
    python bench/reserves.py speed          the timings

Each history has 21 surveys over ten years, with 5 psi of noise on every pressure, the first too.
"""

import sys
import warnings
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

import histories
import zgas
from histories import GAS_IN_PLACE, INITIAL_PRESSURE, TEMPERATURE, Aquifer
from pure_python import dak
from timing import Work, race, repeated

NOISE = 5.0
ABANDONMENT = 800.0
SWI = 0.25
GAS = zgas.Gas.from_pseudocritical(histories.TPC, histories.PPC, units="field")


class Kind(NamedTuple):
    name: str
    aquifer: Callable[[np.random.Generator], Aquifer]
    steady: bool = False
    model: str = "fetkovich"  # or "cf", to fit that in place of an aquifer
    cf: float = 0.0
    water_cut: float = 0.0


def rigid(_: np.random.Generator) -> Aquifer:
    return Aquifer()


def pot(rng: np.random.Generator) -> Aquifer:
    return Aquifer(rng.uniform(0.05, 0.6))


def fetkovich(rng: np.random.Generator) -> Aquifer:
    return Aquifer(*np.exp(rng.uniform(np.log([0.2, 200]), np.log([1.5, 5000]))))


def radial(rng: np.random.Generator) -> Aquifer:
    return fetkovich(rng)._replace(rings=8)


KINDS = (
    Kind("rigid tank, changing rate", rigid),
    Kind("rigid tank, steady rate", rigid, steady=True),
    Kind("Fetkovich, changing rate", fetkovich),
    Kind("Fetkovich, steady rate", fetkovich, steady=True),
    Kind("Fetkovich, compaction and produced water", fetkovich, cf=8e-6, water_cut=0.02),
    Kind("pot, fitted as Fetkovich", pot),
    Kind("pot, fitted as a pot", pot, model="pot"),
    Kind("compaction, with cf fitted", rigid, model="cf", cf=15e-6),
    Kind("unsteady radial, changing rate", radial),
    Kind("unsteady radial, steady rate", radial, steady=True),
)


class Outcome(NamedTuple):
    holds: bool
    reserves_hold: bool
    half_width: float
    needs_aquifer: bool
    line_holds: bool
    line: float


def trial(kind: Kind, rng: np.random.Generator) -> Outcome:
    rates = np.ones(20) if kind.steady else histories.changing_rate(rng)
    shrinkage = kind.cf / (1 - SWI)
    truth = histories.deplete(
        rates, kind.aquifer(rng), rng.uniform(0.4, 0.65), shrinkage, kind.water_cut
    )
    p = truth.pressure + rng.normal(0, NOISE, truth.pressure.size)
    rock = zgas.storage.Compacting(swi=SWI, cw=0, cf=0 if kind.model == "cf" else kind.cf)
    reservoir = zgas.Reservoir(GAS, TEMPERATURE, p[0], rock)
    line = reservoir.fit(p, truth.cumulative)
    fit: zgas.ReservoirFit | zgas.AquiferFit
    if kind.model == "cf":
        fit = reservoir.fit(p, truth.cumulative, cf="fit", abandonment_pressure=ABANDONMENT)
    else:
        history = p, truth.cumulative, truth.days
        fit = reservoir.fit_aquifer(
            *history, kind.model, truth.water, abandonment_pressure=ABANDONMENT
        )
    assert fit.reserves is not None
    (low, high), (least, most) = fit.interval, fit.reserves.remaining_interval
    return Outcome(
        low <= GAS_IN_PLACE <= high,
        least <= histories.reserves(truth, ABANDONMENT, shrinkage) <= most,
        (high - low) / 2 / GAS_IN_PLACE,
        isinstance(fit, zgas.AquiferFit) and fit.significant,
        line.interval[0] <= GAS_IN_PLACE <= line.interval[1],
        line.gas_in_place / GAS_IN_PLACE,
    )


def study(count: int) -> None:
    warnings.simplefilter("ignore", zgas.DataWarning)
    print(
        f"Of {count} histories each: the % whose 95 % intervals hold the true gas and reserves,\n"
        "the median half-width, the % that need an aquifer, and how the straight line fares\n"
    )
    titles = ("gas", "reserves", "± %", "aquifer", "line", "line/true")
    print(f"{'':42}" + "".join(f"{title:>10}" for title in titles))
    for seed, kind in enumerate(KINDS):
        rng = np.random.default_rng(seed)
        found = Outcome(*np.array([trial(kind, rng) for _ in range(count)]).T)
        print(
            f"{kind.name:42}{100 * np.mean(found.holds):10.0f}"
            f"{100 * np.mean(found.reserves_hold):10.0f}{100 * np.median(found.half_width):10.1f}"
            f"{100 * np.mean(found.needs_aquifer):10.0f}{100 * np.mean(found.line_holds):10.0f}"
            f"{np.median(found.line):10.2f}",
            flush=True,
        )


CONDENSATES = (
    {"C1": 85, "C3": 5, "nC7": 10},
    {"C1": 88, "C2": 6, "C3": 3, "nC10": 3},
    {"C1": 75, "C2": 10, "C3": 6, "nC5": 4, "nC10": 5},
)


def volume_shifts(gas: zgas.Gas) -> dict[str, float]:
    model = gas.phase_model()
    return dict(zip(model.names, model.constants[:, 4], strict=True))


def condensates() -> None:
    warnings.simplefilter("ignore", UserWarning)
    print("At 100 °C: the % error in gas in place with two-phase Z, and with single-phase Z\n")
    for composition in CONDENSATES:
        gas = zgas.Gas.from_composition(composition, units="metric")
        p, produced = histories.flashed(composition, 100, 0.3, volume_shifts(gas))
        for share in (0.25, 0.5):
            history = p[produced <= share], produced[produced <= share]
            two, one = (
                100 * zgas.Reservoir(gas, 100, p[0], two_phase=each).fit(*history).gas_in_place
                - 100
                for each in (True, False)
            )
            print(f"{composition!s:56}{100 * share:4.0f} % produced{two:+8.2f}{one:+8.1f}")


def speed() -> None:
    """`Reservoir.pressure` is timed over all of a depletion, in and out of the method's range."""
    recoveries = np.linspace(0.01, 0.95, 48).tolist()

    def inverse(method: str) -> Work:
        gas = zgas.Gas.from_composition(
            {"C1": 90, "C2": 6, "C3": 4}, units="field", method=method, on_range="ignore"
        )
        pressure = zgas.Reservoir(gas, TEMPERATURE, 12000).pressure
        return repeated(lambda: list(map(pressure, recoveries)), 20, len(recoveries))

    methods = list(zgas.methods())
    python, *costs = race(repeated(lambda: dak(4.0, 1.8), 1000), *map(inverse, methods), seconds=0)
    print(f"One Z in pure Python takes {python:.0f} ns. A scalar Reservoir.pressure, in ns:")
    for method, cost in zip(methods, costs, strict=True):
        print(f"{method:24}{cost:8.0f}{python / cost:8.1f}x")

    rng = np.random.default_rng(0)
    truth = histories.deplete(histories.changing_rate(rng), Aquifer(0.6, 1500))
    p = truth.pressure + rng.normal(0, NOISE, truth.pressure.size)
    reservoir = zgas.Reservoir(GAS, TEMPERATURE, INITIAL_PRESSURE)
    many = rng.uniform(0, 1, 100_000)
    array, fit = race(
        Work(lambda: reservoir.pressure(many), many.size),
        Work(lambda: reservoir.fit_aquifer(p, truth.cumulative, truth.days)),
        seconds=1,
    )
    print(f"In an array, dak takes {array:.0f} ns. fit_aquifer on 21 surveys: {fit / 1e6:.0f} ms.")


if __name__ == "__main__":
    if sys.argv[1:] == ["speed"]:
        speed()
    elif sys.argv[1:] == ["condensates"]:
        condensates()
    else:
        study(int(sys.argv[1]) if sys.argv[1:] else 50)
