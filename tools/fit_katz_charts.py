"""Fit the `zgd-refit` and `wzg-refit` coefficients of cpp/include/zgas/detail/registry.hpp.

    python tools/fit_katz_charts.py standing_katz.csv katz_high_pressure.csv

Each file is a CSV with the columns Tpr, Ppr and Z. Both forms are linear in their coefficients,
so each fit is one least-squares solve on the relative error.
"""

import argparse
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class Form:
    """Z as a polynomial in Ppr whose coefficients are polynomials in Tpr."""

    ppr_range: tuple[float, float]
    tpr_range: tuple[float, float]
    ppr_degree: int
    tpr_degree: int


# Forms and ranges: Yang et al. (2023), Table 2.
FORMS = {
    "zgd-refit": Form((8.0, 30.0), (1.05, 3.0), ppr_degree=1, tpr_degree=4),
    "wzg-refit": Form((15.0, 30.0), (1.6, 2.4), ppr_degree=2, tpr_degree=2),
}


def fit(form: Form, chart: NDArray[np.void]) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The coefficients, highest powers first, and the error in % at each chart point used."""
    inside = np.ones(chart.size, dtype=bool)
    for column, (low, high) in (("Ppr", form.ppr_range), ("Tpr", form.tpr_range)):
        inside &= (chart[column] >= low) & (chart[column] <= high)
    ppr, tpr, z = (chart[column][inside] for column in ("Ppr", "Tpr", "Z"))
    terms = np.polynomial.polynomial.polyvander2d(ppr, tpr, [form.ppr_degree, form.tpr_degree])
    relative = terms[:, ::-1] / z[:, None]
    coefficients = np.linalg.lstsq(relative, np.ones_like(z), rcond=None)[0]
    return coefficients, 100 * np.abs(relative @ coefficients - 1)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("charts", nargs="+", type=Path)
    charts = [np.genfromtxt(path, delimiter=",", names=True) for path in parser.parse_args().charts]
    chart = np.concatenate([each[["Tpr", "Ppr", "Z"]] for each in charts])
    for name, form in FORMS.items():
        coefficients, errors = fit(form, chart)
        print(f"{name}: {errors.size} points, mean {errors.mean():.2f} %, max {errors.max():.2f} %")
        print("  {" + ", ".join(f"{value:.9g}" for value in coefficients) + "}")


if __name__ == "__main__":
    main()
