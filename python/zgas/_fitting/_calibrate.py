"""Fits a gas to measured Z, and tells how far the fit can be trusted."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base import (
    LAB_FIELDS,
    Array,
    format_table,
    measured_points,
    to_si,
)
from .._gases import Gas, engine_of, gas_of, spec_of, warn_of_liquid
from ._calibration_forms import Data, make_form, reach
from ._compare import TWO_PHASE_ADVICE, percent_errors
from ._doubts import notes_on
from ._trials import choose_form, isotherm_numbers, standard_errors, try_form


@dataclass(frozen=True, eq=False, repr=False)
class Calibration:
    """A calibrated gas, and how well it fits. Errors are in % of the measured Z.

    gas                     an ordinary Gas, which warns when used well outside the data
    coefficients            those fitted, by name; `standard_errors` has the same keys
    mean_error, max_error   of the calibrated gas; `..._before` are those of the gas given
    cv_error, cv_max_error  on points left out of the fit, an isotherm or a pressure block at a time
    candidates              the `cv_error` of each form tried
    suspects                the indices of points far from the fit, given the scatter of the rest
    notes                   what limits the fit, in words
    """

    gas: Gas
    form: str
    coefficients: dict[str, float]
    standard_errors: dict[str, float]
    mean_error: float
    max_error: float
    mean_error_before: float
    max_error_before: float
    cv_error: float
    cv_max_error: float
    candidates: dict[str, float]
    suspects: tuple[int, ...]
    notes: tuple[str, ...]
    pressure: Array
    temperature: Array
    z: Array
    z_before: Array
    z_after: Array

    def __repr__(self) -> str:
        errors = [
            ("before", self.mean_error_before, self.max_error_before),
            ("after", self.mean_error, self.max_error),
            ("cross-validated", self.cv_error, self.cv_max_error),
        ]
        parts = [f"Form {self.form}, on {self.gas.method}, from {self.z.size} points"]
        if self.coefficients:
            rows = (
                (name, value, self.standard_errors[name])
                for name, value in self.coefficients.items()
            )
            parts.append(format_table(("coefficient", "value", "standard error"), rows))
        parts.append(format_table(("error in %", "mean", "max"), errors, digits=3))
        notes = [f"Note: {note}" for note in self.notes]
        if self.suspects:
            notes.append(f"Suspect points, by index: {', '.join(map(str, self.suspects))}")
        return "\n\n".join(parts + ["\n".join(notes)] * bool(notes))


def _suspects(errors: Array) -> NDArray[np.bool_]:
    deviation = abs(errors - np.median(errors))
    # 1.4826 MAD estimates σ whatever the outliers. No laboratory's Z is better than about 0.3 %.
    suspect: NDArray[np.bool_] = deviation > max(3.5 * 1.4826 * float(np.median(deviation)), 0.3)
    return suspect


def calibrate(gas: Gas, p: Any, T: Any, z: Any, form: str = "auto") -> Calibration:
    """Fit `gas` to measured Z by least squares, at `p` and `T` in the gas's units.

    form
      "adjustment"      small shifts a, b and k of the gas's own method Z₀, which fade away from the
                        data's temperatures: Z = Z₀(Ppr exp(−f b), Tpr exp(−f a)) exp(f k r), where
                        r = ρ/(ρ + 1 mol/L) and f = exp(−½ (d/0.12)²), d being the distance in ln T
      "pseudocritical"  scales Tpc and Ppc, on the gas's own method
      "dpr-a4-a6"       refits those coefficients of DPR, as Xia et al. (2022) do; any coefficients
                        of DPR or DAK can be named so, as in "dak-a1-a6-a9"
      "yang", "zhou"    refit Yang's line or Zhou's cells
      "auto"            "none" or "adjustment", unless several isotherms show a smooth form to
                        predict far better

    It needs 4 states or more. pandas and xarray objects are paired by label. Points with NaN are
    left out, with a DataWarning, and signs of wrong units give one too. The new gas's range is
    that of the data, with a margin.

    >>> analysis = zgas.files.read_composition("examples/h1_gas.csv")
    >>> gas = zgas.Gas.from_composition(analysis.composition, units="mpa")
    >>> p, T, z = zgas.files.read_points("examples/h1_lab.csv", "mpa")[:3]
    >>> fit = zgas.calibrate(gas, p, T, z)
    >>> round(fit.max_error_before, 1), round(fit.max_error, 1)
    (4.2, 0.3)
    """
    columns, places = measured_points(LAB_FIELDS, (p, T, z), gas.units, 4, "a calibration")
    p, temperature, z = columns
    data = Data(p, temperature, z, isotherm_numbers(to_si(gas.units, "temperature", temperature)))
    if len(set(zip(p.tolist(), data.isotherm.tolist(), strict=True))) < 4:
        raise ValueError("too few points: a calibration needs at least 4 different states")
    warn_of_liquid(gas, p, temperature, TWO_PHASE_ADVICE)
    if form == "auto":
        best, trials = choose_form(gas, data)
    else:
        chosen = make_form(form, spec_of(gas), data)
        needed = 0 if chosen.least_variance else len(chosen.free(data)) + 2
        if z.size < needed or (chosen.names and not chosen.free(data)):
            raise ValueError(
                f"too few points: {z.size} cannot fix the coefficients of {chosen.name}"
            )
        best = try_form(chosen, data)
        trials = [best]

    fit = best.fit
    calibrated = gas
    if fit.free:
        spec = fit.form.spec(fit.values)
        calibrated = gas_of(replace(spec, range=reach(spec, data), calibration=fit.form.name))
    z_before, z_after = (engine_of(each).quiet_z(p, temperature) for each in (gas, calibrated))
    before, after = percent_errors(z, z_before), percent_errors(z, z_after)
    names = [fit.form.names[index] for index in fit.free]
    return Calibration(
        gas=calibrated,
        form=fit.form.name,
        coefficients=dict(zip(names, fit.values[fit.free].tolist(), strict=True)),
        standard_errors=dict(zip(names, standard_errors(fit).tolist(), strict=True)),
        mean_error=float(abs(after).mean()),
        max_error=float(abs(after).max()),
        mean_error_before=float(abs(before).mean()),
        max_error_before=float(abs(before).max()),
        cv_error=best.cv_error,
        cv_max_error=float(best.held_out_errors.max()),
        candidates={trial.fit.form.name: trial.cv_error for trial in trials},
        suspects=tuple(places[_suspects(after)].tolist()),
        notes=tuple(notes_on(gas, best, data)),
        pressure=p,
        temperature=temperature,
        z=z,
        z_before=z_before,
        z_after=z_after,
    )
