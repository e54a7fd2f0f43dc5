"""A mixture in the core."""

from functools import lru_cache
from typing import Any

import numpy as np

from ... import _core
from ..._base import Evaluator, PhaseWarning, Units, core_scales, from_si, report_range, warn
from ..._core.phases import Mixture, phase_limits, water_limits
from .._spec import Spec
from ._model import Recipe, build_model, recipe_of


def said(units: Units, kind: str, value: float) -> str:
    """A value in the user's units, with the name of its unit."""
    return f"{value:.{6 if abs(value) >= 1e4 else 4}g} {getattr(units, kind)}"


def said_si(units: Units, kind: str, value: float) -> str:
    return said(units, kind, round(from_si(units, kind, value), 9))


class PhaseEvaluator(Evaluator):
    """Puts into words what the kernels of phases count."""

    on_range: str

    def complain(self, routine: str, tally: _core.Tally, size: int) -> None:
        water = routine.endswith("water_content")
        coldest, hottest, highest = water_limits if water else phase_limits
        units, outside, parts = self.units, tally.outside, []
        ceiling = said_si(units, "pressure", highest)
        if outside.count:
            beyond = (
                said_si(units, "pressure", outside.highest_Pa)
                if outside.highest_Pa > highest
                else said_si(
                    units,
                    "temperature",
                    outside.lowest_K if outside.lowest_K < coldest else outside.highest_K,
                )
            )
            parts.append(
                f"{outside.count} of {size} points, such as one at {beyond}, are outside the range "
                f"of {'the water content' if water else 'Peng-Robinson'} "
                f"({said_si(units, 'temperature', coldest)} to "
                f"{said_si(units, 'temperature', hottest)}, up to {ceiling})"
            )
        if tally.unsolved:
            unbounded = f"hold liquid at every pressure up to {ceiling}"
            failure = {
                "dew_point": unbounded,
                "bubble_point": unbounded,
                "deplete": f"have no solution, or {unbounded}",
            }.get(routine, "have no separate liquid water" if water else "have no solution")
            result = "False" if routine == "two_phase" else "NaN"
            parts.append(f"{tally.unsolved} of {size} points {failure}, and are {result}")
        if parts:
            report_range("; ".join(parts), self.on_range)
        if tally.third_phase and self.on_range != "ignore":
            verb = "pass through" if routine == "deplete" else "have"
            warn(
                f"{tally.third_phase} of {size} points {verb} three phases, as cold CO2 with heavy "
                "ends can: only two are worked out, so the share of liquid is rough",
                PhaseWarning,
            )


class PhaseEngine(PhaseEvaluator, Mixture):
    """A mixture with its envelope traced, which takes about a millisecond."""

    def __init__(self, recipe: Recipe, units: Units, on_range: str) -> None:
        model = build_model(recipe)
        constants, k = model.constants.tolist(), model.interactions.ravel().tolist()
        Mixture.__init__(self, constants, k, core_scales(units), on_range)
        self.recipe, self.units, self.on_range = recipe, units, on_range

    def __reduce__(self) -> tuple[Any, ...]:
        return engine_for, (self.recipe, self.units, self.on_range)

    def flags(self, p: Any, temperature: Any) -> list[Any]:
        return [np.equal(self.two_phase(p, temperature), 1)]


@lru_cache(maxsize=64)
def engine_for(recipe: Recipe, units: Units, on_range: str) -> PhaseEngine:
    return PhaseEngine(recipe, units, on_range)


def phase_engine(spec: Spec, purpose: str, on_range: str = "") -> PhaseEngine:
    return engine_for(recipe_of(spec, purpose), spec.units, on_range or spec.on_range)
