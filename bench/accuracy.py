"""Each method's error on the Standing-Katz charts and on laboratory data, as a Markdown table.

    python bench/accuracy.py DATA_FOLDER

The data are not part of zgas; docs/science/methods.md names their sources. The files are CSV:
sk_*.csv with Tpr, Ppr, Z; z_*.csv with sample, T_K, p_MPa, Z and mole fractions x_C1, x_CO2, ...;
and nist_aga8_compositions.csv with such mole fractions.
"""

import argparse
import csv
import time
import warnings
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pyaga8
from numpy.typing import NDArray

import zgas
from zgas import files

Array = NDArray[np.float64]
Sample = tuple[zgas.Gas, Array, Array, Array]

UNITS = zgas.Units("mpa", temperature="K")
CHARTS = {"S-K chart": "sk_table_katz_handbook.csv", "Katz high": "sk_katz_high_pressure.csv"}
LABS = {
    "Liu": "z_liu2019.csv",
    "Lu": "z_lu2023_co2.csv",
    "Wichert": "z_wichert1970_sour.csv",
    "Miyamoto": "z_miyamoto2014_co2_propane.csv",
}
PYAGA8_NAMES = {
    "C1": "methane", "N2": "nitrogen", "CO2": "carbon_dioxide", "C2": "ethane", "C3": "propane",
    "iC4": "isobutane", "nC4": "n_butane", "iC5": "isopentane", "nC5": "n_pentane", "C6": "hexane",
    "C7": "heptane", "C8": "octane", "C9": "nonane", "C10": "decane", "H2": "hydrogen",
    "O2": "oxygen", "CO": "carbon_monoxide", "H2O": "water", "H2S": "hydrogen_sulfide",
    "He": "helium", "Ar": "argon",
}  # fmt: skip


def rows_of(path: Path) -> list[dict[str, str]]:
    with open(path, newline="") as file:
        return list(csv.DictReader(file))


def fractions_of(row: dict[str, str]) -> dict[str, float]:
    return {name[2:]: float(value) for name, value in row.items() if name.startswith("x_")}


def lab_samples(path: Path) -> Iterator[Sample]:
    by_gas = defaultdict(list)
    for row in rows_of(path):
        by_gas[tuple(fractions_of(row).items())].append([row["p_MPa"], row["T_K"], row["Z"]])
    for fractions, points in by_gas.items():
        gas = zgas.Gas.from_composition(
            dict(fractions), units=UNITS, normalize=True, on_range="ignore"
        )
        yield gas, *np.array(points, dtype=float).T


def h1() -> Sample:
    examples = Path(__file__).parent.parent / "examples"
    analysis = files.read_composition(examples / "h1_gas.csv")
    points = files.read_points(examples / "h1_lab.csv", UNITS)
    return zgas.Gas.from_composition(analysis.composition, units=UNITS), *points[:3]


def lab_errors(samples: list[Sample], method: str) -> Array:
    found = []
    for gas, p, kelvin, z in samples:
        try:
            with warnings.catch_warnings(action="error", category=zgas.RangeWarning):
                found.append(gas.replace(method=method, on_range="nan").z(p, kelvin) / z - 1)
        except (ValueError, zgas.RangeWarning):  # the gas itself is outside the method's range
            found.append(np.full(z.size, np.nan))
    return np.concatenate(found)


def summary(errors: Array) -> str:
    """Mean / max % over the points in range, and their share if that is not all."""
    known = 100 * abs(errors[~np.isnan(errors)])
    if known.size == 0:
        return "–"
    share = (
        ""
        if known.size == errors.size
        else f" ({np.clip(100 * known.size / errors.size, 1, 99):.0f} %)"
    )
    return f"{known.mean():.2f} / {known.max():.1f}{share}"


def print_table(folder: Path) -> None:
    charts = {
        name: np.genfromtxt(folder / file, delimiter=",", names=True)
        for name, file in CHARTS.items()
    }
    labs = {"H1": [h1()]} | {name: list(lab_samples(folder / file)) for name, file in LABS.items()}
    print(
        "| method | "
        + " | ".join([*charts, *labs])
        + " |\n"
        + "|---" * (1 + len(charts) + len(labs))
        + "|"
    )
    for name, method in zgas.methods().items():
        cells = ["–"] * len(charts)
        if not (method.needs_composition or method.gravity_range):
            cells = [
                summary(
                    zgas.z_factor(each["Ppr"], each["Tpr"], name, on_range="nan") / each["Z"] - 1
                )
                for each in charts.values()
            ]
        cells += [summary(lab_errors(samples, name)) for samples in labs.values()]
        print(f"| `{name}` | " + " | ".join(cells) + " |")
    print("\nOn the points that both cover:")
    for name, samples in labs.items():
        errors = np.array([lab_errors(samples, method) for method in ("dak", "gerg-2008")])
        dak, gerg = errors[:, ~np.isnan(errors).any(axis=0)]
        print(f"  {name}, {dak.size} points: dak {summary(dak)}, gerg-2008 {summary(gerg)}")


def print_gerg_check(path: Path) -> None:
    rng = np.random.default_rng(0)
    errors, seconds = [], []
    for fractions in map(fractions_of, rows_of(path)):
        start = time.perf_counter()
        gas = zgas.Gas.from_composition(fractions, units=UNITS, method="gerg-2008")
        seconds.append(time.perf_counter() - start)
        composition, state = pyaga8.Composition(), pyaga8.Gerg2008()
        for name, fraction in fractions.items():
            setattr(composition, PYAGA8_NAMES[name], fraction / sum(fractions.values()))
        state.set_composition(composition)
        p, kelvin = 200 * rng.random(2000) ** 2, rng.uniform(*gas.envelope.temperature, 2000)
        expected = []
        for state.pressure, state.temperature in zip(1e3 * p, kelvin, strict=True):
            state.calc_density(0)
            expected.append(state.z)
        errors.append(100 * abs(gas.z(p, kelvin) / expected - 1).max())
    print(
        f"\ngerg-2008 against pyaga8, {len(errors)} gases, 2000 fresh points each: largest error "
        f"{max(errors):.4f} %, median of the gases' largest {np.median(errors):.4f} %; "
        f"the slowest took {max(seconds):.3f} s to build"
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    data = parser.parse_args().folder
    print_table(data)
    print_gerg_check(data / "nist_aga8_compositions.csv")
