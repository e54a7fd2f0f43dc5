"""What `calibrate(form="auto")` does to points that it was not given, as a Markdown table.

    python bench/calibration.py DATA_FOLDER [--method gerg-2008] [--study "one isotherm"]

The data are well H1 and the z_*.csv files that accuracy.py describes. A case is one gas with one
choice of points to fit; its error is the mean of |Z/measured − 1| over that gas's other points.
"""

import argparse
import warnings
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

import zgas
from accuracy import LABS, Array, Sample, h1, lab_samples
from zgas._fitting import isotherm_numbers, percent_errors

Chosen = NDArray[np.bool_]


class Case(NamedTuple):
    before: float
    after: float
    form: str


def each_isotherm(p: Array, isotherm: NDArray[np.intp]) -> list[Chosen]:
    return [isotherm == number for number in np.unique(isotherm)]


def all_but_one(p: Array, isotherm: NDArray[np.intp]) -> list[Chosen]:
    return [~each for each in each_isotherm(p, isotherm)] if isotherm.max() > 1 else []


def upper_pressures(p: Array, isotherm: NDArray[np.intp]) -> list[Chosen]:
    return [p > np.median(p)]


Study = Callable[[Array, NDArray[np.intp]], list[Chosen]]
STUDIES: dict[str, Study] = {
    "one isotherm": each_isotherm,
    "all isotherms but one": all_but_one,
    "the upper half of the pressures": upper_pressures,
}


def cases(sample: Sample, method: str, study: Study) -> Iterator[Case]:
    gas, p, kelvin, z = sample
    isotherm = isotherm_numbers(kelvin)
    choices = [
        chosen
        for chosen in study(p, isotherm)
        if not chosen.all() and len(set(zip(p[chosen], isotherm[chosen], strict=True))) >= 4
    ]
    try:
        gas = gas.replace(method=method, on_range="ignore") if choices else gas
    except ValueError:  # gerg-2008 refuses its default envelope for this gas
        return
    for chosen in choices:
        fit = zgas.calibrate(gas, p[chosen], kelvin[chosen], z[chosen])
        errors = (abs(percent_errors(z, each.z(p, kelvin)))[~chosen] for each in (gas, fit.gas))
        yield Case(*(float(each.mean()) for each in errors), fit.form)


def row(study: str, gases: str, found: list[Case]) -> str:
    before, after = np.array([case[:2] for case in found]).T
    rise = after - before
    forms = ", ".join(f"{form} {n}" for form, n in Counter(c.form for c in found).most_common())
    return (
        f"| {study} | {gases} | {len(found)} | {before.mean():.2f} | {after.mean():.2f} | "
        f"{100 * (1 - after.mean() / before.mean()):.0f} % | {np.sum(rise > 0.25)} | "
        f"{max(rise.max(), 0):.2f} | {forms} |"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--method", default="dak")
    parser.add_argument("--study", choices=STUDIES, action="append")
    options = parser.parse_args()
    labs = {name: list(lab_samples(options.folder / file)) for name, file in LABS.items()}
    # Their errors are several times the others', and would hide them in one mean.
    groups = {"CO₂ + propane": labs.pop("Miyamoto")}
    groups = {"natural": [h1(), *(each for lab in labs.values() for each in lab)], **groups}
    print(
        "| fitted on | gases | cases | before | after | fall | worse by over 0.25 | worst rise "
        "| forms |\n" + "|---" * 9 + "|"
    )
    warnings.simplefilter("ignore", UserWarning)
    for name in options.study or STUDIES:
        for gases, samples in groups.items():
            found = [c for each in samples for c in cases(each, options.method, STUDIES[name])]
            if found:
                print(row(name, gases, found), flush=True)


if __name__ == "__main__":
    main()
