"""Looks for a hang, a crash or a non-solution among random and hostile mixtures and states.

    python bench/sweep_phases.py [mixtures, by default 300] [seed]

The envelope, the dew point, the flag and the flash are found in different ways, so each is held to
the others. A depletion must conserve moles and volume.
"""

import faulthandler
import sys
from collections.abc import Iterator

import numpy as np

import zgas

LIGHT = ("C1", "N2", "CO2", "H2S", "C2", "C3")
OTHERS = ("iC4", "nC4", "iC5", "nC5", "C6", "H2", "He", "Ar", "O2", "CO", "H2O")
HEAVY = ("nC7", "C8", "nC10", "C12", "C20", "C45")
SPECIAL = np.array([np.nan, 5e-324, 1e-300, 1e-100, 1e-9, 1.0, 1e12, 1e100, 1.7e308])


def random_gas(rng: np.random.Generator) -> zgas.Gas:
    """Natural gases, nearly pure gases, traces of heavy ends, and mixtures of anything."""
    kind = rng.integers(4)
    if kind == 0:
        names = [*LIGHT, *OTHERS[:5]]
        amounts = {name: 10 ** rng.uniform(-3, -0.7) for name in names if rng.random() < 0.8}
        amounts[str(rng.choice(["C1", "C1", "CO2"]))] = 1
    else:
        names = rng.choice([*LIGHT, *OTHERS, *HEAVY], rng.integers(6), replace=False).tolist()
        low, high = ((-12, -2), (-7, -1), (-2, 0.5))[kind - 1]
        amounts = {name: 10 ** rng.uniform(low, high) for name in names}
        amounts[str(rng.choice(LIGHT))] = 1
    plus = None
    if not set(amounts) & set(HEAVY) and rng.random() < (0.7 if kind == 0 else 0.2):
        amounts["C7+"] = 10 ** rng.uniform(-6, -0.7)
        plus = zgas.PlusFraction(rng.uniform(100, 220), rng.uniform(0.72, 0.85))
        if kind == 3:
            plus = zgas.PlusFraction(rng.uniform(70, 700), rng.uniform(0.6, 1.1))
    return zgas.Gas.from_composition(
        amounts, plus=plus, normalize=True, units="si", correction=None, on_range="ignore"
    )


def faults_of(gas: zgas.Gas, rng: np.random.Generator) -> Iterator[str]:
    envelope = gas.phase_envelope()
    p, T = envelope.pressure, envelope.temperature
    if not np.isfinite(p + T).all():
        yield "the envelope is not finite"
    if envelope.stopped is None and p.size < 3:
        yield "the envelope is empty, and does not say so"
    hottest = T.max() if T.size else 400.0
    # Except at a corner, which has two points, one of these neighbours lies outside.
    apart = abs(np.diff(np.log(p))) + abs(np.diff(np.log(T))) > 1e-3
    shown = 1 + np.flatnonzero(apart[:-1] & apart[1:])[::3]
    around = [(1 + 1e-4, 1), (1 - 1e-4, 1), (1, 1 + 1e-4), (1, 1 - 1e-4), (1, 1)]
    if np.all([gas.is_two_phase(p[shown] * a, T[shown] * b) for a, b in around], axis=0).any():
        yield "the envelope runs through the two-phase region"

    p, T = 10 ** rng.uniform(4, 8, 40), rng.uniform(max(0.5 * hottest, 70), hottest + 80, 40)
    flag, liquid = gas.is_two_phase(p, T), gas.liquid_fraction(p, T)
    if not ((liquid >= 0) & (liquid <= 1)).all():
        yield "a flash has no solution"
    elif ((liquid > 0) & (liquid < 1) & ~flag).any() or (flag & (liquid == 0)).any():
        yield "the flash and the flag disagree"
    if envelope.stopped is None and (flag & (hottest + 0.01 < T) & (p > 1e5) & (p < 3e7)).any():
        yield "there are two phases beyond the cricondentherm"

    T = np.append(T[:4], hottest - 0.01)
    dew, bubble = gas.dew_point(T), gas.bubble_point(T)
    if gas.is_two_phase(np.fmax(dew, bubble) * (1 + 1e-4), T).any():
        yield "there are two phases above a saturation pressure"
    if len(gas.phase_model().names) > 1:
        inside = dew * (1 - 1e-7)
        if (gas.is_two_phase(inside, T) & (gas.liquid_fraction(inside, T) > 0.9)).any():
            yield "a bubble point is given as a dew point"
    if envelope.stopped is None and envelope.critical is None and np.isnan(dew[-1]):
        yield "the dew point is missed just below the cricondentherm"

    for start, temperature in zip(dew[dew > 1e3][:1], T[dew > 1e3], strict=False):
        if len(gas.phase_model().names) > 1:
            cell = gas.depletion(start * np.linspace(1, 0, 12), temperature)
            shares = np.array([cell.liquid, cell.produced])
            if not ((shares > -1e-6) & (shares < 1 + 1e-6)).all():
                yield "a depletion's shares are impossible"
            elif (np.diff(cell.produced) < 0).any():
                yield "a depletion puts gas back"

    p, T = rng.choice(SPECIAL, 12), rng.choice([*SPECIAL, 300, 300, 300], 12)
    for call in (gas.is_two_phase, gas.liquid_fraction, gas.water_content):
        values = np.asarray(call(p, T), dtype=float)
        if ((values < 0) | (values > 1)).any():
            yield f"{call.__name__} is impossible at a hostile state"
    gas.dew_point(T[:2])


def sweep(seed: int, count: int) -> int:
    """Prints each fault among `count` mixtures, and gives their number."""
    faults = 0
    for number in range(count):
        rng = np.random.default_rng([seed, number])
        faulthandler.dump_traceback_later(60, exit=True, file=sys.__stderr__)
        try:
            gas = random_gas(rng)
            for fault in faults_of(gas, rng):
                faults += 1
                print(f"mixture {number} of seed {seed}: {fault}: {gas.composition}")
        finally:
            faulthandler.cancel_dump_traceback_later()
    return faults


if __name__ == "__main__":
    mixtures = int(float(sys.argv[1])) if len(sys.argv) > 1 else 300
    found = sweep(int(sys.argv[2]) if len(sys.argv) > 2 else 0, mixtures)
    print(f"{mixtures} mixtures: {found} faults")
    sys.exit(1 if found else 0)
