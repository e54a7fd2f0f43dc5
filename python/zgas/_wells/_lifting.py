"""The drops of liquid that a well must lift."""

from typing import Any

from .._base import Field, Units, choose, from_si, positive_number

_POUND_PER_CUBIC_FOOT = 0.45359237 / 0.3048**3
# Turner's densities in kg/m³, and surface tensions in N/m.
LIQUIDS = {
    "water": (67 * _POUND_PER_CUBIC_FOOT, 0.06),
    "condensate": (45 * _POUND_PER_CUBIC_FOOT, 0.02),
}
# The margin on the speed at which a drop hangs.
LIFT_MODELS = {"turner": 1.2, "coleman": 1.0}


def drop_of(liquid: Any, model: str, units: Units) -> tuple[float, float, float]:
    """The density in the user's units, the surface tension in N/m, and the margin."""
    margin = LIFT_MODELS[choose("model of liquid loading", model, LIFT_MODELS)]
    if not (isinstance(liquid, tuple | list) and len(liquid) == 2):
        density, tension = LIQUIDS[choose("liquid", liquid, LIQUIDS)]
        return from_si(units, "density", density), tension, margin
    density = positive_number(liquid[0], Field("the liquid's density", "density"), units)
    tension = positive_number(liquid[1], Field("the surface tension in mN/m"), units)
    lightest, heaviest = (from_si(units, "density", each) for each in (300, 2500))
    if not (lightest <= density <= heaviest and 0.5 <= tension <= 200):
        raise ValueError(
            f"a liquid has {lightest:.4g} to {heaviest:.4g} {units.density} and 0.5 to 200 mN/m, "
            f"not {density:g} and {tension:g}"
        )
    return density, 1e-3 * tension, margin
