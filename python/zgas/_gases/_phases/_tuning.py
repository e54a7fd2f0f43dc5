"""Finds the interaction that gives a measured dew point."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cache

from ..._base import DataWarning, PhaseWarning, warn
from .._spec import Spec
from ._engine import PhaseEngine, said
from ._model import recipe_of

# The scales that are tried in turn, upwards or downwards from 1, and those that are usual.
_RISING = (1.5, 2.0, 3.0, 4.0, 6.0, 8.0)
_FALLING = (0.5, 0.0, -1.0, -2.0, -4.0)
_USUAL = (-1.0, 4.0)


def tuned(spec: Spec, p: float, temperature: float) -> Spec:
    recipe, units = recipe_of(spec, "with_dew_point"), spec.units
    state = f"{said(units, 'pressure', p)} at {said(units, 'temperature', temperature)}"

    @cache
    def saturation(scale: float) -> tuple[float, bool]:
        """The pressure, which is 0 if there is none and infinite if it is out of reach."""
        engine = PhaseEngine(recipe._replace(interaction_scale=scale), units, "ignore")
        if not math.isnan(dew := engine.dew_point(temperature)):
            return dew, True
        if not math.isnan(bubble := engine.bubble_point(temperature)):
            return bubble, False
        return math.inf if engine.two_phase(p, temperature) == 1 else 0.0, False

    def miss(scale: float) -> float:
        return saturation(scale)[0] / p - 1

    # A larger k mostly raises the dew point, but near the cricondentherm it need not.
    ladders = (_RISING, _FALLING) if miss(1.0) < 0 else (_FALLING, _RISING)
    steps = [step for each in ladders for step in zip((1.0, *each), each, strict=False)]
    for near, far in steps:
        if (miss(near) < 0) == (miss(far) < 0) and abs(miss(near)) > 1e-9:
            continue
        scale = _solve(miss, near, far)
        if abs(miss(scale)) < 1e-6:
            break
    else:
        reached = [each for _, far in steps if 0 < (each := saturation(far)[0]) < math.inf]
        span = "the model has none at that temperature"
        if reached:
            span = f"tuning reaches from {said(units, 'pressure', min(reached))} to "
            span += said(units, "pressure", max(reached))
        raise ValueError(
            f"no tuning gives a dew point of {state}: {span}. Check the units, that it is the "
            "upper dew point, and the molar mass of the plus fraction"
        )
    if not saturation(scale)[1]:
        warn(
            f"the tuned fluid is saturated at {state}, but Peng-Robinson makes that a bubble "
            "point, where dew_point gives NaN: the fluid is an oil, or is near its critical point",
            PhaseWarning,
        )
    if not _USUAL[0] <= scale <= _USUAL[1]:
        warn(
            f"a dew point of {state} takes an unusual scale on k, {scale:.3g} where 1 to 2 is "
            "common: check the heavy ends of the analysis",
            DataWarning,
        )
    return replace(spec, interaction_scale=scale)


def _solve(miss: Callable[[float], float], a: float, b: float) -> float:
    """False position as Illinois has it, and bisection beside an end with no saturation."""
    at_a, at_b = miss(a), miss(b)
    if abs(at_a) <= 1e-9:
        return a
    for _ in range(60):
        usable = -1 < miss(a) < math.inf and -1 < miss(b) < math.inf
        x = b - at_b * (b - a) / (at_b - at_a) if usable else (a + b) / 2
        if abs(at_x := miss(x)) < 1e-9 or abs(b - a) < 1e-9:
            break
        a, at_a = (a, at_a / 2) if (at_x < 0) == (at_b < 0) else (b, at_b)
        b, at_b = x, at_x
    return x
