"""What limits a calibration, and the slips in its data that it would hide."""

from collections.abc import Iterator

import numpy as np

from .._base import Array, DataWarning, convert, find_unit, from_si, to_si, unit_of, warn
from .._gases import Gas, engine_of, spec_of
from ._calibration_forms import Data
from ._compare import percent_errors
from ._trials import Fit, Trial

# Mean errors in %: one that is far above any laboratory's, and one that is usual before a fit.
_POOR_FIT = 3.0
_USUAL_ERROR = 1.0
# No rule for Tpc misses a real gas by this factor.
_UNLIKELY_TPC = 1.15
_CONFUSED = {
    "temperature": ("degC", "degF", "K", "degR"),
    "pressure": ("MPa", "bar", "psia", "kPa", "Pa"),
}


def _mean_error(gas: Gas, p: Array, temperature: Array, z: Array) -> float:
    return float(abs(percent_errors(z, engine_of(gas).quiet_z(p, temperature))).mean())


def _at_bound(fit: Fit) -> bool:
    form = fit.form
    for step in 1e-4 * np.eye(fit.values.size)[fit.free]:
        for moved in (fit.values - step, fit.values + step):
            if (moved < form.lower).any() or (moved > form.upper).any() or not form.admits(moved):
                return True
    return False


def _tpc_factor(gas: Gas, data: Data, error_before: float) -> float:
    """The factor on Tpc that alone would explain most of a large error, or else 1.

    Any form can hide a wrong temperature, so this does not look at the fit.
    """
    if error_before < _USUAL_ERROR:
        return 1.0
    kelvin = to_si(gas.units, "temperature", data.temperature)
    factors = np.geomspace(1 / 2.5, 2.5, 185)
    temperatures = (from_si(gas.units, "temperature", kelvin / factor) for factor in factors)
    errors = [_mean_error(gas, data.p, each, data.z) for each in temperatures]
    return float(factors[np.argmin(errors)]) if min(errors) < error_before / 2 else 1.0


def _other_readings(gas: Gas, data: Data) -> Iterator[tuple[float, str]]:
    """The unfitted gas's mean error, had the numbers been meant in some other unit."""
    for kind, names in _CONFUSED.items():
        state = {"pressure": data.p, "temperature": data.temperature}
        given, unit = state[kind], unit_of(gas.units, kind)
        for name in names:
            state[kind] = convert(given, find_unit(kind, name), gas.units, kind)
            if (to_si(gas.units, "temperature", state["temperature"]) > 0).all():
                error = _mean_error(gas, state["pressure"], state["temperature"], data.z)
                yield error, f"were the {kind}s in {name} and not {unit.name}"


def _faults(gas: Gas, best: Trial, data: Data, error_before: float) -> Iterator[str]:
    """Signs that the data are not of this gas, or not in its units."""
    factor = _tpc_factor(gas, data, error_before)
    if best.fit.form.name == "pseudocritical" and 1 / _UNLIKELY_TPC < factor < _UNLIKELY_TPC:
        factor = best.fit.values[0] / spec_of(gas).critical_scales[0]
    if not 1 / _UNLIKELY_TPC < factor < _UNLIKELY_TPC:
        yield (
            f"the data ask for a Tpc {100 * abs(factor - 1):.0f} % "
            f"{'above' if factor > 1 else 'below'} the gas's"
        )
    if _at_bound(best.fit):
        yield "the fit stopped at a bound that keeps it physical"
    if (left := abs(percent_errors(data.z, best.predicted)).mean()) > _POOR_FIT:
        yield f"a mean error of {left:.1f} % remains"


def _doubts(gas: Gas, best: Trial, data: Data) -> Iterator[str]:
    error_before = _mean_error(gas, data.p, data.temperature, data.z)
    if faults := list(_faults(gas, best, data, error_before)):
        yield f"{', and '.join(faults)}: check the data and their units"
    if faults or error_before > _POOR_FIT:
        error, reading = min(_other_readings(gas, data))
        if error < min(error_before / (2 if faults else 3), _POOR_FIT):
            yield f"{reading}, the gas given would be {error:.1f} % off, not {error_before:.1f} %"
    if best.cv_error > error_before + 1e-9:
        yield "on points left out, this fit is worse than no fit"
    if failed := int(np.isnan(best.predicted).sum()):
        yield f"the method has no Z at {failed} of the points"


def notes_on(gas: Gas, best: Trial, data: Data) -> list[str]:
    """What limits the fit of `gas`, in words. Its doubts are also a DataWarning."""
    notes, form = [], best.fit.form
    if data.isotherms == 1:
        notes.append(
            "the data are one isotherm, so temperature is untested: cross-validation left out "
            "blocks of pressure"
        )
    if form.name == "none":
        notes.append("the gas is left unchanged")
    if form.name == "adjustment":
        notes.append(f"away from the data's temperatures, the gas fades back to {gas.method}")
    if form.name == "zhou":
        notes.append(
            "Z jumps between Zhou's cells, and those with too few points follow the gas given"
        )
    if form.base.method != gas.method:
        notes.append(f"a refitted {form.base.method} takes the place of {gas.method}")
    if doubts := list(_doubts(gas, best, data)):
        warn("; ".join(doubts), DataWarning)
    return notes + doubts
