"""Phases against thermopack and against measurements.

    python bench/phases.py                 speed, beside thermopack's
    python bench/phases.py DATA            agreement with thermopack, and errors on measurements

DATA holds nist_aga8_compositions.csv, saturation_pressures.csv, whitson_appendix_c_model.csv and
water_content.csv. thermopack is slow, so its answers are kept in the system's temporary folder.
"""

import csv
import hashlib
import json
import sys
import tempfile
import warnings
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np

import zgas
from timing import Work, heading, race, show_speedup
from zgas._base import PSI, core_scales
from zgas._core.phases import Cell, Mixture
from zgas._gases._phases._engine import engine_for

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
from phase_oracle import RICH, ZHOU, Thermopack, off_the_boundary, whitson

CACHE = Path(tempfile.gettempdir()) / "zgas-thermopack"
STATES = 50  # for each gas


def analysed(composition: dict[str, float], **more: Any) -> zgas.Gas:
    return zgas.Gas.from_composition(composition, units="si", on_range="ignore", **more)


def speed() -> None:
    zgas.set_num_threads(1)
    heading()
    gases = {f"Zhou's gas {name}": analysed(amounts) for name, amounts in ZHOU.items()}
    for name, gas in (gases | {"a condensate": whitson("si")}).items():
        other = Thermopack(gas)
        envelope = gas.phase_envelope()
        rng = np.random.default_rng(0)
        p = rng.uniform(1e5, 1.5 * envelope.cricondenbar[0], 100_000)
        T = rng.uniform(220, envelope.cricondentherm[1] + 50, p.size)

        def afresh(gas: zgas.Gas = gas) -> None:
            engine_for.cache_clear()
            gas.phase_envelope()

        ours, theirs = race(Work(afresh), Work(other.envelope), seconds=1)
        show_speedup(f"envelope of {name}, in µs", ours / 1e3, theirs / 1e3)
        ours, theirs = race(
            Work(lambda gas=gas, p=p, T=T: gas.is_two_phase(p, T), p.size),
            Work(lambda other=other, p=p, T=T: list(map(other.flash, p[:1000], T[:1000])), 1000),
            seconds=1,
        )
        show_speedup(f"is_two_phase on 1e5 states of {name}, one thread", ours, theirs)


def rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def gas_of(row: dict[str, str]) -> zgas.Gas:
    # NIST's C7 to C10 are the normal alkanes.
    names = {f"x_C{n}": f"nC{n}" for n in range(7, 11)}
    amounts = {names.get(k, k[2:]): float(v) for k, v in row.items() if k.startswith("x_")}
    plus = None
    if "M_C7+" in row:
        plus = zgas.PlusFraction(float(row["M_C7+"]), float(row["gravity_C7+"]))
    return analysed(amounts, plus=plus, normalize=True)


def reference(gas: zgas.Gas, p: Any, T: Any, step: float) -> dict[str, Any]:
    """thermopack's peaks and flags."""
    model = gas.phase_model()
    key = np.concatenate([np.ravel(each) for each in (*model[1:], p, T, step)])
    path = CACHE / f"{hashlib.sha256(key.tobytes()).hexdigest()[:24]}.json"
    if not path.exists():
        other = Thermopack(gas)
        found = {"peaks": other.peaks(step), "flags": list(map(other.is_two_phase, p, T))}
        CACHE.mkdir(exist_ok=True)
        path.write_text(json.dumps(found))
    return json.loads(path.read_text())


def beside_peaks(gas: zgas.Gas) -> list[bool]:
    """thermopack's flags just inside and outside the cricondenbar, and then the cricondentherm."""
    other, envelope = Thermopack(gas), gas.phase_envelope()
    (bar, cold), (low, therm) = envelope.cricondenbar, envelope.cricondentherm
    states = [(0.999 * bar, cold), (1.001 * bar, cold), (low, therm - 0.05), (low, therm + 0.05)]
    return [other.is_two_phase(*state) for state in states]


def agreement(gases: dict[str, zgas.Gas]) -> None:
    worst, ends, missed = np.zeros(2), Counter[str](), []
    compared = differing = 0
    for name, gas in gases.items():
        envelope = gas.phase_envelope()
        ends[(envelope.stopped or "closed").rpartition(": ")[2]] += 1
        bar = envelope.cricondenbar[0] if envelope.cricondenbar else np.nan
        therm = envelope.cricondentherm[1] if envelope.cricondentherm else np.nan
        rng = np.random.default_rng(0)
        p = rng.uniform(1e5, round(1.3 * np.nan_to_num(bar, nan=2e7), -6), STATES)
        T = rng.uniform(0.65, 1.1, STATES) * round(therm, -1)
        clear = off_the_boundary(gas, p, T)
        wrong = clear & (gas.is_two_phase(p, T) != reference(gas, p, T, 1.0)["flags"])
        compared, differing = compared + clear.sum(), differing + wrong.sum()
        for state in zip(p[wrong], T[wrong], strict=True):
            print(
                f"  {name}: at {state[0]:.0f} Pa and {state[1]:.3f} K zgas alone says "
                f"{1 + gas.is_two_phase(*state)} phases; by thermopack's fugacities a phase lies "
                f"{-Thermopack(gas).least_distance(*state):.2g} below the tangent plane"
            )
        # Its trace can end early without a word, and often gets further in shorter steps.
        for step in (1.0, 0.25):
            theirs = reference(gas, p, T, step)["peaks"]
            errors = abs(np.array([100 * (bar / theirs[0] - 1), therm - theirs[1]]))
            errors[np.isnan([bar, therm]) & np.isnan(theirs)] = 0
            if (errors < 0.5).all():
                worst = np.maximum(worst, errors)
                break
        else:
            missed.append(name)
            print(f"  {name}: peaks of {bar:.0f} Pa and {therm:.2f} K against {theirs}")
            if len(gas.phase_model().names) > 1:
                print(f"    its flash beside zgas's peaks: {beside_peaks(gas)}")
    print(
        f"{len(gases) - len(missed)} of {len(gases)} envelopes agree: cricondenbars within "
        f"{worst[0]:.3f} %, cricondentherms within {worst[1]:.3f} K"
    )
    print(f"{differing} of {compared} flags differ; the envelopes end as follows: {dict(ends)}")


def saturation_errors(measured: list[dict[str, str]]) -> None:
    for row in measured:
        gas, T, p = gas_of(row), float(row["T_K"]), 1e6 * float(row["p_MPa"])
        dew = gas.dew_point(T)
        kind, found = ("bubble", gas.bubble_point(T)) if np.isnan(dew) else ("dew", dew)
        with warnings.catch_warnings(action="ignore"):
            scale = zgas._gases.spec_of(gas.with_dew_point(p, T)).interaction_scale
        print(
            f"{row['fluid']:26} {row['kind']:7}{p / 1e6:6.2f} MPa: a {kind} point, "
            f"{100 * (found / p - 1):+.1f} %; tuned at a scale of {scale:.2f}"
        )


def appendix_c(parts: list[dict[str, str]]) -> None:
    """Whitson and Brulé's own model of their condensate, at 186 degF."""
    x, tc, pc, acentric, shift, *given = (
        np.array([float(part[key]) for part in parts])
        for key in ("x", "Tc_R", "Pc_psia", "omega", "shift", "k_N2", "k_CO2", "k_C1")
    )
    constants = np.array([x, tc / 1.8, pc * PSI, acentric, shift, 0 * x, 0 * x]).T.tolist()
    for scale, printed in ((1, 3535), (2.09, 4015)):
        k = np.zeros((x.size, x.size))
        k[:3] = given
        k[2, -5:] *= scale
        k = np.maximum(k, k.T).ravel().tolist()
        mixture = Mixture(constants, k, core_scales(zgas.Units("field")), "ignore")
        print(f"Appendix C: a dew point of {mixture.dew_point(186.0):.0f} psia, for {printed}")
    stages = np.array([3500.0, 2900, 2100, 1300, 600])
    z = Cell(mixture, (stages * PSI).tolist()).deplete(stages, 186.0)[0]
    print(f"Appendix C: two-phase Z of {z.round(4)} at {stages} psia")


def water_errors(measured: list[dict[str, str]]) -> None:
    for name in dict.fromkeys(row["gas"] for row in measured):
        own = [row for row in measured if row["gas"] == name]
        T, p, y = (np.array([float(row[k]) for row in own]) for k in ("T_K", "p_MPa", "y_H2O"))
        gas = analysed({name: 1})
        subsets = {
            "10-70 MPa, 15-205 degC": (p >= 10) & (p <= 70) & (T >= 288.15) & (T <= 478.15),
            "all in range": (p <= 100) & (T >= 273.15) & (T <= 513.15),
        }
        for label, kept in subsets.items():
            line = f"{name:4}{label:23}{kept.sum():4} points"
            for method in ("soreide-whitson", "bukacek"):
                found = gas.water_content(1e6 * p[kept], T[kept], method=method)
                errors = 100 * (found / y[kept] - 1)
                median, ninetieth = np.percentile(abs(errors), [50, 90])
                line += f"; {method}: median {median:.1f} %, 90th centile {ninetieth:.0f} %"
                line += f", bias {np.median(errors):+.0f} %"
            print(line)


def accuracy(data: Path) -> None:
    saturations = rows(data / "saturation_pressures.csv")
    gases = {f"NIST {row['gas']}": gas_of(row) for row in rows(data / "nist_aga8_compositions.csv")}
    gases |= {f"Zhou {name}": analysed(amounts) for name, amounts in ZHOU.items()}
    gases |= {row["fluid"]: gas_of(row) for row in saturations if "Oil" not in row["fluid"]}
    agreement(gases | {"heptane-rich": analysed(RICH)})
    saturation_errors(saturations)
    appendix_c(rows(data / "whitson_appendix_c_model.csv"))
    water_errors(rows(data / "water_content.csv"))


if __name__ == "__main__":
    accuracy(Path(sys.argv[1])) if len(sys.argv) > 1 else speed()
