"""The blend equation against GERG-2008 on fresh gases, and the viscosity against measurements.

    python bench/blend.py [DATA_FOLDER]

The data are not part of zgas; docs/science/viscosity.md names their sources. The files are
mu_*.csv, with T_K, p_MPa, viscosity_uPas and mole fractions x_C1, x_CO2, ...
"""

import argparse
import sys
from pathlib import Path

import CoolProp.CoolProp as coolprop
import numpy as np

import zgas
from accuracy import fractions_of, rows_of

sys.path.insert(0, str(Path(__file__).parent.parent / "tools"))
from blend_samples import KINDS, Array, Reference, draw, draw_states

UNITS = zgas.Units("mpa", temperature="K", viscosity="uPa.s")
# Each set, and the lowest temperature that is used of it.
MEASURED = {
    "methane": ("mu_methane.csv", 250),
    "nitrogen": ("mu_nitrogen.csv", 250),
    "methane with 52 % CO2": ("mu_locke2015_c1_co2.csv", 280),
    "methane with 5 % propane": ("mu_stanwix2015_c1_c3.csv", 280),
}


def errors_of(rng: np.random.Generator, kind: str, typical: bool) -> Array:
    """In %, on single-phase states within the range: from the analysis, and from its gravity."""
    found = []
    for _ in range(150):
        mixture = draw(rng, kind, typical)
        analysed = mixture.gas()
        weighed = zgas.Gas.from_gravity(
            analysed.gravity, *mixture.impurities, units="si", method="blend", on_range="ignore"
        )
        p, kelvin = draw_states(rng, 10, 170e6)
        reference = Reference(mixture)
        z = np.array(
            [
                getattr(reference.at_pressure(*each), "z", np.nan)
                for each in zip(p, kelvin, strict=True)
            ]
        )
        z[analysed.is_two_phase(p, kelvin)] = np.nan
        found.append(
            [gas.replace(on_range="nan").z(p, kelvin) / z - 1 for gas in (analysed, weighed)]
        )
    return 100 * abs(np.hstack(found))


def print_z() -> None:
    rng = np.random.default_rng(2)
    print("| gases | from the analysis | from gravity and impurities |\n|---|---|---|")
    rows = {kind: errors_of(rng, kind, True) for kind in KINDS}
    rows["all of these"] = np.hstack(list(rows.values()))
    rows["any C2+ part"] = np.hstack([errors_of(rng, kind, False) for kind in list(KINDS)[:3]])
    for name, errors in rows.items():
        cells = (
            f"{np.nanmean(e):.2f} / {np.nanpercentile(e, 99):.2f} / {np.nanmax(e):.1f}"
            for e in errors
        )
        print(f"| {name} | {' | '.join(cells)} |")


def print_viscosity_row(
    name: str, fractions: dict[str, float], p: Array, kelvin: Array, wanted: Array
) -> None:
    analysed = zgas.Gas.from_composition(fractions, units=UNITS, on_range="ignore")
    y = (fractions.get(each, 0) for each in ("CO2", "H2S", "N2"))
    gases = [
        analysed.replace(method="blend"),
        analysed,
        zgas.Gas.from_gravity(analysed.gravity, *y, units=UNITS, on_range="ignore"),
        analysed.replace(viscosity="sutton"),
    ]
    errors = (100 * abs(gas.viscosity(p, kelvin) / wanted - 1) for gas in gases)
    print(
        f"| {name} | {p.size} | "
        + " | ".join(f"{e.mean():.1f} / {e.max():.1f}" for e in errors)
        + " |"
    )


def print_viscosity(folder: Path | None) -> None:
    print(
        "\n| data | points | blend | dak | dak, from a gravity | sutton, dak |\n" + "|---" * 6 + "|"
    )
    for name, (file, coldest) in MEASURED.items() if folder else ():
        rows = rows_of(folder / file)
        kelvin, p, wanted = np.array(
            [[row[key] for key in ("T_K", "p_MPa", "viscosity_uPas")] for row in rows], float
        ).T
        used = (kelvin >= coldest) & (kelvin <= 500) & (p <= 200)
        print_viscosity_row(name, fractions_of(rows[0]), p[used], kelvin[used], wanted[used])
    p, kelvin = (
        each.ravel() for each in np.meshgrid(np.geomspace(1, 150, 19), np.arange(280.0, 481, 20))
    )
    for name, fluid in {"C1": "Methane", "N2": "Nitrogen", "CO2": "CO2"}.items():
        wanted = 1e6 * coolprop.PropsSI("V", "P", 1e6 * p, "T", kelvin, fluid)
        print_viscosity_row(f"reference {fluid}", {name: 1}, p, kelvin, wanted)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?")
    print_z()
    print_viscosity(parser.parse_args().folder)
