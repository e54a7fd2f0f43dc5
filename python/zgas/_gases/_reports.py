"""Puts into words the points that lie outside a gas's models."""

from .. import _core
from .._base import Evaluator, from_si, report_range
from ._methods import GERG, METHODS
from ._spec import Spec


class GasEvaluator(Evaluator):
    """An Evaluator whose kernels work on a gas. A subclass sets `spec` and `units`."""

    spec: Spec

    def wording(self, routine: str) -> tuple[str, str]:
        """What a routine's points are called, and what those without a result do."""
        return "points", "have no root or no positive Z"

    def complain(self, routine: str, tally: _core.Tally, size: int) -> None:
        counted, failure = self.wording(routine)
        spec, total = self.spec, f"of {size} {counted}"
        parts = []
        if tally.outside.count:
            parts.append(f"{tally.outside.count} {total} are outside {describe_range(spec)}")
        if tally.unsolved:
            parts.append(f"{tally.unsolved} {total} {failure} with {spec.method}, and are NaN")
        if parts:
            report_range("; ".join(parts), spec.on_range)


def describe_range(spec: Spec) -> str:
    if spec.range is None:
        method = METHODS[spec.method]
        ranges = {"Ppr": method.ppr_range, "Tpr": method.tpr_range, "gravity": method.gravity_range}
        spans = ", ".join(
            f"{name} {span[0]:g} to {span[1]:g}" for name, span in ranges.items() if span
        )
        return f"the range of {spec.method} ({spans})"
    units = spec.units
    p_low, p_high = (from_si(units, "pressure", p * spec.scaled_ppc_Pa) for p in spec.range[:2])
    t_low, t_high = (from_si(units, "temperature", t * spec.scaled_tpc_K) for t in spec.range[2:])
    origin = (
        f"the envelope of {GERG}"
        if spec.calibration is None
        else "the range of the calibration data"
    )
    return (
        f"{origin} ({p_low:.5g} to {p_high:.5g} {units.pressure}, {t_low:.5g} to {t_high:.5g} "
        f"{units.temperature})"
    )
