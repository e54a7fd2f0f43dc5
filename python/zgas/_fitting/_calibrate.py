"""Fits a gas to measured Z, and tells how far the fit can be trusted."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._base import (
    LAB_FIELDS,
    Array,
    DataWarning,
    format_table,
    measured_points,
    optional,
    to_si,
    warn,
)
from .._gases import METHODS, Gas, engine_of, gas_of, spec_of
from ._calibration_forms import Data, Form, make_form, reach
from ._compare import percent_errors

# Temperatures this close, in K, are one isotherm.
_SAME_ISOTHERM = 2.0
_MOST_FOLDS = 8
# "auto" moves to a bolder form only if that cuts the cross-validated error by this share, and to
# any fit only if noise alone would give so good a one less often than this.
_WORTHWHILE_GAIN = 0.2
_SIGNIFICANCE = 1e-3
# A mean error, in %, that is far above any laboratory's.
_POOR_FIT = 3.0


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


class _Fit(NamedTuple):
    form: Form
    free: list[int]
    values: Array
    jacobian: Array


class _Trial(NamedTuple):
    fit: _Fit
    predicted: Array
    held_out_errors: Array

    @property
    def cv_error(self) -> float:
        return float(self.held_out_errors.mean())


def _least_squares(form: Form, data: Data) -> _Fit:
    free = form.free(data)
    if not free:
        return _Fit(form, free, form.start, np.empty((data.z.size, 0)))

    def with_values(x: Array) -> Array:
        values = form.start.copy()
        values[free] = x
        return values

    def misfit(x: Array) -> Array:
        return np.nan_to_num(form.predict(with_values(x), data)) - data.z

    def jacobian(x: Array) -> Array:
        return (
            np.stack([misfit(x + h) - misfit(x - h) for h in 1e-6 * np.eye(x.size)], axis=1) / 2e-6
        )

    def admitted_misfit(x: Array) -> Array:
        # The solver shortens any step that ends where the residuals are not finite.
        return misfit(x) if form.admits(with_values(x)) else np.full(data.z.size, np.inf)

    solution = optional("scipy.optimize", "fit", "calibrate").least_squares(
        admitted_misfit,
        form.start[free],
        jacobian,
        bounds=(form.lower[free], form.upper[free]),
        ftol=1e-12,
        xtol=1e-12,
        gtol=1e-14,
        max_nfev=300,
    )
    return _Fit(form, free, with_values(solution.x), solution.jac)


def isotherm_numbers(kelvin: Array) -> NDArray[np.intp]:
    starts: list[float] = []
    for temperature in np.unique(kelvin):
        if not starts or temperature > starts[-1] + _SAME_ISOTHERM:
            starts.append(temperature)
    return np.searchsorted(starts, kelvin, side="right") - 1


def _folds(data: Data) -> NDArray[np.intp]:
    """Neighbouring isotherms share a fold if there are many; one isotherm is cut by pressure."""
    if data.isotherms > 1:
        return data.isotherm * min(data.isotherms, _MOST_FOLDS) // data.isotherms
    return np.argsort(np.argsort(data.p)) * min(data.p.size, 5) // data.p.size


def _try(form: Form, data: Data) -> _Trial:
    folds = _folds(data)
    held_out = np.empty_like(data.z)
    for fold in np.unique(folds):
        left_out = folds == fold
        values = _least_squares(form, data.subset(~left_out)).values
        held_out[left_out] = form.predict(values, data.subset(left_out))
    fit = _least_squares(form, data)
    return _Trial(fit, form.predict(fit.values, data), abs(percent_errors(data.z, held_out)))


def _beats_noise(trial: _Trial, unfitted: _Trial, data: Data) -> bool:
    """Fisher's F test of the fit against no fit."""
    before, after = (
        np.sum(percent_errors(data.z, each.predicted) ** 2) for each in (unfitted, trial)
    )
    used = len(trial.fit.free)
    left = data.z.size - used
    threshold = optional("scipy.special", "fit", "calibrate").fdtri(used, left, 1 - _SIGNIFICANCE)
    return bool((before - after) / used > threshold * after / left)


def _choose(gas: Gas, data: Data) -> tuple[_Trial, list[_Trial]]:
    # From the most cautious up. One isotherm cannot show what refitted coefficients do to others.
    names = ["none", "pseudocritical"]
    if data.isotherms > 1 and data.z.size >= 6:
        names += ["dpr-a4-a6", "dak-a6-a9"]
    if data.isotherms > 2 and data.z.size >= 16:
        names += ["dpr-a2-a4-a5-a6", "dak-a2-a6-a7-a9"]  # these also free the temperature terms
        if data.p.min() / gas.ppc >= METHODS["yang"].ppr_range[0]:
            names.append("yang")
    trials = [_try(make_form(name, spec_of(gas), data), data) for name in names]
    best = trials[0]
    for trial in trials[1:]:
        if trial.cv_error < (1 - _WORTHWHILE_GAIN) * best.cv_error - 1e-9 and _beats_noise(
            trial, trials[0], data
        ):
            best = trial
    return best, trials


def _standard_errors(fit: _Fit, residuals: Array) -> Array:
    if not fit.free:
        return np.empty(0)
    variance = residuals @ residuals / (residuals.size - len(fit.free))
    _, singular, right = np.linalg.svd(fit.jacobian, full_matrices=False)
    spread = right.T / np.maximum(singular, 1e-150)
    errors: Array = np.sqrt(variance * np.sum(spread**2, axis=1))
    return errors


def _suspects(errors: Array) -> NDArray[np.bool_]:
    deviation = abs(errors - np.median(errors))
    # 1.4826 MAD estimates σ whatever the outliers. No laboratory's Z is better than about 0.3 %.
    suspect: NDArray[np.bool_] = deviation > max(3.5 * 1.4826 * float(np.median(deviation)), 0.3)
    return suspect


def _at_bound(fit: _Fit) -> bool:
    form = fit.form
    for step in 1e-4 * np.eye(fit.values.size)[fit.free]:
        for moved in (fit.values - step, fit.values + step):
            if (moved < form.lower).any() or (moved > form.upper).any() or not form.admits(moved):
                return True
    return False


def _notes(best: _Trial, data: Data, error_before: float) -> list[str]:
    notes = []
    if data.isotherms == 1:
        notes.append(
            "the data are one isotherm, so temperature is untested: cross-validation left out "
            "blocks of pressure"
        )
    if best.fit.form.name == "none":
        notes.append("the gas is left unchanged")
    if best.fit.form.name == "zhou":
        notes.append(
            "Z jumps between Zhou's cells, and those with too few points follow the gas given"
        )
    doubts = []
    if _at_bound(best.fit):
        doubts.append(
            "the fit stopped at a bound that keeps it physical: check the data and their units"
        )
    if best.cv_error > error_before * (1 + 1e-9):
        doubts.append("on points left out, this fit is worse than no fit")
    if (left := abs(percent_errors(data.z, best.predicted)).mean()) > _POOR_FIT:
        doubts.append(f"a mean error of {left:.1f} % remains: check the data and their units")
    if failed := int(np.isnan(best.predicted).sum()):
        doubts.append(f"the method has no Z at {failed} of the points")
    if doubts:
        warn("; ".join(doubts), DataWarning)
    return notes + doubts


def calibrate(gas: Gas, p: Any, T: Any, z: Any, form: str = "auto") -> Calibration:
    """Fit `gas` to measured Z by least squares. Points with NaN are left out, with a warning.

    form
      "pseudocritical"  scales Tpc and Ppc, on the gas's own method
      "dpr-a4-a6"       refits those coefficients of DPR, as Xia et al. (2022) do; any coefficients
                        of DPR or DAK can be named so, as in "dak-a1-a6-a9"
      "yang", "zhou"    refit Yang's line or Zhou's cells
      "auto"            chooses by cross-validation among the smooth forms and "none"
    """
    columns, places = measured_points(LAB_FIELDS, (p, T, z), gas.units, 4, "a calibration")
    p, temperature, z = columns
    data = Data(p, temperature, z, isotherm_numbers(to_si(gas.units, "temperature", temperature)))
    if len(set(zip(p.tolist(), data.isotherm.tolist(), strict=True))) < 4:
        raise ValueError("too few points: a calibration needs at least 4 different states")
    if form == "auto":
        best, trials = _choose(gas, data)
    else:
        chosen = make_form(form, spec_of(gas), data)
        needed = max(len(chosen.free(data)) + 2, 4)
        if z.size < needed or (chosen.names and not chosen.free(data)):
            raise ValueError(
                f"too few points: {z.size} cannot fix the coefficients of {chosen.name}"
            )
        best = _try(chosen, data)
        trials = [best]

    fit = best.fit
    calibrated = gas
    if fit.free:
        spec = fit.form.spec(fit.values)
        calibrated = gas_of(replace(spec, range=reach(spec, data), calibration=fit.form.name))
    z_before, z_after = (engine_of(each).quiet_z(p, temperature) for each in (gas, calibrated))
    before, after = percent_errors(z, z_before), percent_errors(z, z_after)
    names = [fit.form.names[index] for index in fit.free]
    standard_errors = _standard_errors(fit, np.nan_to_num(z_after) - z)
    return Calibration(
        gas=calibrated,
        form=fit.form.name,
        coefficients=dict(zip(names, fit.values[fit.free].tolist(), strict=True)),
        standard_errors=dict(zip(names, standard_errors.tolist(), strict=True)),
        mean_error=float(abs(after).mean()),
        max_error=float(abs(after).max()),
        mean_error_before=float(abs(before).mean()),
        max_error_before=float(abs(before).max()),
        cv_error=best.cv_error,
        cv_max_error=float(best.held_out_errors.max()),
        candidates={trial.fit.form.name: trial.cv_error for trial in trials},
        suspects=tuple(places[_suspects(after)].tolist()),
        notes=tuple(_notes(best, data, float(abs(before).mean()))),
        pressure=p,
        temperature=temperature,
        z=z,
        z_before=z_before,
        z_after=z_after,
    )
