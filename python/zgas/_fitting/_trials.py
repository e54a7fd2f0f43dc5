"""Fits a form, tests it on points left out, and chooses among forms."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._base import Array, optional
from .._gases import Gas, spec_of
from ._calibration_forms import MIXTURE_MODELS, SCATTER, Data, Form, make_form
from ._compare import percent_errors

# Temperatures this close, in K, are one isotherm.
_SAME_ISOTHERM = 2.0
_MOST_FOLDS = 8
# "auto" takes a form only if noise alone would give so good a fit less often than this.
_CHANCE_OF_ADJUSTMENT = 1e-2
_CHANCE_OF_BOLD_FORM = 1e-3
# A bold form does not fade, so it must cut the cross-validated error to a share of the best so
# far: of a cautious form's, of another bold one's, and of a method that knows the composition.
_OVER_CAUTIOUS = 0.6
_OVER_BOLD = 0.8
_OVER_MIXTURE_MODEL = 1 / 3


class Fit(NamedTuple):
    form: Form
    free: list[int]
    values: Array
    residuals: Array
    jacobian: Array


class Trial(NamedTuple):
    fit: Fit
    predicted: Array
    held_out_errors: Array

    @property
    def cv_error(self) -> float:
        return float(self.held_out_errors.mean())


def _least_squares(form: Form, data: Data) -> Fit:
    form = form.on(data)
    free = form.free(data)
    if not free:
        return Fit(form, free, form.start, np.empty(0), np.empty((0, 0)))

    def with_values(x: Array) -> Array:
        values = form.start.copy()
        values[free] = x
        return values

    def misfit(x: Array) -> Array:
        return form.residuals(with_values(x), data)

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
        ftol=form.tolerance,
        xtol=form.tolerance,
        gtol=1e-14,
        max_nfev=300,
    )
    return Fit(form, free, with_values(solution.x), solution.fun, solution.jac)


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


def try_form(form: Form, data: Data) -> Trial:
    fit = _least_squares(form, data)
    folds = _folds(data)
    held_out = np.empty_like(data.z)
    for fold in np.unique(folds):
        left_out = folds == fold
        part = _least_squares(form, data.subset(~left_out))
        held_out[left_out] = part.form.predict(part.values, data.subset(left_out))
    return Trial(fit, fit.form.predict(fit.values, data), abs(percent_errors(data.z, held_out)))


def _beats_noise(trial: Trial, unfitted: Trial, data: Data, chance: float) -> bool:
    """Fisher's F test of the fit against no fit."""
    before, after = (
        np.sum(percent_errors(data.z, each.predicted) ** 2) for each in (unfitted, trial)
    )
    # The points' leverages sum to the count of coefficients, or to less where a prior holds them.
    used = max(np.sum(np.linalg.qr(trial.fit.jacobian)[0][: data.z.size] ** 2), 1.0)
    if (left := data.z.size - used) < 0.5:
        return False
    threshold = optional("scipy.special", "fit", "calibrate").fdtri(used, left, 1 - chance)
    return bool((before - after) / used > threshold * after / left)


def _bold_forms(data: Data, may_replace: bool) -> list[str]:
    """One isotherm cannot show what these do to others."""
    if data.isotherms == 1:
        return []
    names = ["pseudocritical"]
    if may_replace and data.z.size >= 6:
        names += ["dpr-a4-a6", "dak-a6-a9"]
    if may_replace and data.isotherms > 2 and data.z.size >= 16:
        names += ["dpr-a2-a4-a5-a6", "dak-a2-a6-a7-a9"]  # these also free the temperature terms
    return names


def choose_form(gas: Gas, data: Data) -> tuple[Trial, list[Trial]]:
    """The form that "auto" takes, and all that it tried."""

    def tried(name: str) -> Trial:
        return try_form(make_form(name, spec_of(gas), data), data)

    def beats(trial: Trial, error: float, chance: float) -> bool:
        return trial.cv_error < error - 1e-9 and _beats_noise(trial, unfitted, data, chance)

    unfitted, adjusted = tried("none"), tried("adjustment")
    best = adjusted if beats(adjusted, unfitted.cv_error, _CHANCE_OF_ADJUSTMENT) else unfitted
    cautious = min(unfitted.cv_error, adjusted.cv_error)
    # A chart's form would lose what such a method knows of every state that was not measured.
    guarded = gas.method in MIXTURE_MODELS
    may_replace = not guarded or (data.isotherms > 2 and cautious > 100 * SCATTER)
    bold = [tried(name) for name in _bold_forms(data, may_replace)]
    for trial in bold:
        replaces = guarded and trial.fit.form.base.method != gas.method
        share = _OVER_MIXTURE_MODEL if replaces else _OVER_CAUTIOUS
        if beats(trial, min(share * cautious, _OVER_BOLD * best.cv_error), _CHANCE_OF_BOLD_FORM):
            best = trial
    return best, [unfitted, adjusted, *bold]


def standard_errors(fit: Fit) -> Array:
    if not fit.free:
        return np.empty(0)
    variance = float(fit.residuals @ fit.residuals) / (fit.residuals.size - len(fit.free))
    variance = max(variance, fit.form.least_variance)
    _, singular, right = np.linalg.svd(fit.jacobian, full_matrices=False)
    spread = right.T / np.maximum(singular, 1e-150)
    errors: Array = np.sqrt(variance * np.sum(spread**2, axis=1))
    return errors
