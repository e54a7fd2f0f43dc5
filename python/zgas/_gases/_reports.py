"""Puts into words the points that lie outside a gas's models, and what to use instead."""

from typing import NamedTuple

from .. import _core
from .._base import Evaluator, Units, from_si, report_range
from .._core.mixing import blend_limits
from ._blend_method import variables
from ._fluid import viscosity_range
from ._methods import BLEND, GERG, METHODS
from ._spec import Spec
from ._viscosity import MIXTURE, MOST_WATER, inorganics

_SLACK = 1 + 1e-12
_RICH_IN_CO2 = 0.05
_RICH_IN_C2_PLUS = 0.1  # of Σ x (n − 1)


class Box(NamedTuple):
    lowest_Pa: float
    highest_Pa: float
    lowest_K: float
    highest_K: float

    @classmethod
    def of(cls, points: _core.Excursion) -> "Box":
        return cls(points.lowest_Pa, points.highest_Pa, points.lowest_K, points.highest_K)

    def beyond(self, limits: "Box") -> list[tuple[str, float, str, float]]:
        """For each side that passes its limit: the kind, the value, the way, and the limit."""
        sides = []
        for index, (value, limit) in enumerate(zip(self, limits, strict=True)):
            if value > limit * _SLACK if index % 2 else value * _SLACK < limit:
                kind = "pressure" if index < 2 else "temperature"
                sides.append((kind, value, "above" if index % 2 else "below", limit))
        return sides


def shown(units: Units, kind: str, si: float) -> str:
    return f"{from_si(units, kind, si):.6g} {getattr(units, kind)}"


def _span(units: Units, kind: str, low: float, high: float) -> str:
    low, high = from_si(units, kind, low), from_si(units, kind, high)
    return f"{low:.5g} to {high:.5g} {getattr(units, kind)}"


def _limits(spec: Spec) -> Box:
    p_low, p_high, t_low, t_high = spec.trusted_range
    ppc, tpc = spec.scaled_ppc_Pa, spec.scaled_tpc_K
    return Box(p_low * ppc, p_high * ppc, t_low * tpc, t_high * tpc)


def describe_method(name: str) -> str:
    method = METHODS[name]
    ranges = {"Ppr": method.ppr_range, "Tpr": method.tpr_range, "gravity": method.gravity_range}
    spans = ", ".join(f"{name} {span[0]:g} to {span[1]:g}" for name, span in ranges.items() if span)
    return f"the range of {method.name} ({spans})"


def describe_range(spec: Spec) -> str:
    if spec.range is None:
        return describe_method(spec.method)
    origin = f"the envelope of {GERG}" if spec.method == GERG else f"the range of {spec.method}"
    limits = _limits(spec)
    return (
        f"{'the range of the calibration data' if spec.calibration else origin} "
        f"({_span(spec.units, 'pressure', *limits[:2])}, "
        f"{_span(spec.units, 'temperature', *limits[2:])})"
    )


def passed(units: Units, points: Box, limits: Box) -> str:
    return " and ".join(
        f"{shown(units, kind, value)} is {way} {shown(units, kind, limit)}"
        for kind, value, way, limit in points.beyond(limits)
    )


def describe_place(units: Units, points: Box) -> str:
    pressure = shown(units, "pressure", points.highest_Pa)
    return f"{pressure} and {shown(units, 'temperature', points.lowest_K)}"


def advice_for_co2(spec: Spec) -> str:
    """Nothing for a gas that blend would refuse."""
    suits = spec.fraction("CO2") > _RICH_IN_CO2 and spec.knows_makeup and spec.method != BLEND
    refused = suits and variables(spec).excesses.refused
    return f'; for CO2-rich gas use method="{BLEND}"' if suits and not refused else ""


def _instead(spec: Spec, points: Box) -> str:
    """A method whose range does hold the points."""
    if spec.calibration:
        return "; calibrate on data that reach it"
    beyond_blend = points.beyond(Box(0, *blend_limits))
    if (for_co2 := advice_for_co2(spec)) and beyond_blend:
        ends = (shown(spec.units, kind, limit) for kind, _, _, limit in beyond_blend)
        for_co2 += f", though its range ends at {' and '.join(ends)}"
    if spec.method == GERG:
        return "; give an envelope= that holds it" + for_co2
    if for_co2:
        return for_co2
    if spec.method not in ("dak", BLEND) and not points.beyond(_limits(spec.changed(method="dak"))):
        return '; method="dak" covers it'
    if spec.method != BLEND and spec.knows_makeup and not beyond_blend:
        excesses = variables(spec).excesses
        if not (excesses.light or excesses.heavy or excesses.sour):
            return f'; method="{BLEND}" covers it'
    return ""


def describe_states(spec: Spec, points: Box) -> str:
    """Which values of these points are outside the range of the gas's Z."""
    limits = _limits(spec)
    if spec.is_reduced:
        names = {"pressure": "Ppr", "temperature": "Tpr"}
        sides = (
            f"{names[kind]} {value:.6g} is {way} {limit:g}"
            for kind, value, way, limit in points.beyond(limits)
        )
        return " and ".join(sides) or "the gravity is outside it"
    if values := passed(spec.units, points, limits):
        return values + _instead(spec, points)
    if spec.method == BLEND:
        near = f"{describe_place(spec.units, points)} is near the critical point, where errors"
        if spec.composition or variables(spec).carbons < _RICH_IN_C2_PLUS:
            return f"{near} pass 1 %"
        return (
            f"{near} can pass 10 %, since a gravity cannot tell ethane from condensate; "
            "give the composition"
        )
    return f'the gravity is {spec.gravity:.4g}; method="dak" covers it'


def describe_viscosity(spec: Spec, limits: Box, points: Box) -> str:
    """Why these points are outside the range of the gas's viscosity."""
    if spec.viscosity == MIXTURE:
        if (water := spec.fraction("H2O")) > MOST_WATER:
            return f"the gas holds {100 * water:.3g} % of water, and the model only traces"
        return (
            passed(spec.units, points, limits)
            or f"at {describe_place(spec.units, points)} the fluid is too dense"
        )
    share = inorganics(spec)
    if limits.highest_Pa > 0:
        reason = passed(spec.units, points, limits)
    elif share <= 0.05:
        reason = f"the gravity {spec.gravity:.4g} is not from 0.554 to 1.861"
    elif spec.knows_makeup:
        reason = (
            f"the gas holds {100 * share:.3g} % of inorganics, and above 5 % it is far too high"
        )
    else:
        reason = "the pseudo-criticals are not those of hydrocarbons, which alone it is for"
    if spec.knows_makeup:
        return f'{reason}; use viscosity="{MIXTURE}"'
    return (
        f"{reason}; a gas from its composition, or its gravity and impurities, has a better model"
    )


class GasEvaluator(Evaluator):
    """An Evaluator whose kernels work on a gas. A subclass sets `spec` and `units`."""

    spec: Spec

    def wording(self, routine: str) -> tuple[str, str]:
        """What a routine's points are called, and what those without a result do."""
        failures = {
            "pressure_from_p_over_z": "have a p/Z that no pressure gives",
            "pressure_from_pseudopressure": "have a pseudopressure that no pressure gives",
        }
        return "points", failures.get(routine, "have no root or no positive Z")

    def complain(self, routine: str, tally: _core.Tally, size: int) -> None:
        if troubles := self.troubles(routine, tally, size):
            report_range(troubles, self.spec.on_range)

    def troubles(self, routine: str, tally: _core.Tally, size: int) -> str:
        counted, failure = self.wording(routine)
        spec, total = self.spec, f"of {size} {counted}"
        parts = []
        if count := tally.outside.count:
            why = describe_states(spec, Box.of(tally.outside))
            parts.append(f"{count} {total} are outside {describe_range(spec)}: {why}")
        if count := tally.outside_viscosity.count:
            why = describe_viscosity(spec, viscosity_limits(spec), Box.of(tally.outside_viscosity))
            parts.append(
                f"{count} {total} are outside the range of the {spec.viscosity} viscosity: {why}"
            )
        if tally.unsolved:
            parts.append(f"{tally.unsolved} {total} {failure} with {spec.method}, and are NaN")
        return "; ".join(parts)


def viscosity_limits(spec: Spec) -> Box:
    return Box(0, *viscosity_range(spec))
