"""A well's pipe, from the user's keywords to SI."""

import math
from typing import Any

from .._base import Field, Units, finite_number, positive_number, to_si
from ._slips import check_diameter, check_friction
from ._well_path import depth_table

Rows = tuple[tuple[float, ...], ...]


def _sizes(diameter: Any, tubing: Any, length: float, units: Units) -> list[tuple[float, float]]:
    """Rows of (down to, diameter) in the user's units, without those below the well."""
    if tubing is None:
        return [(length, positive_number(diameter, Field("diameter", "diameter"), units))]
    if diameter is not None:
        raise ValueError("give diameter= or tubing=, not both")
    depths, diameters = depth_table(tubing, "tubing", "diameter", units)
    if depths[0] == 0:
        raise ValueError(
            "each row of tubing is (the measured depth that a size reaches down to, its diameter), "
            "so the first depth cannot be 0"
        )
    if depths[-1] < length * (1 - 1e-9):
        raise ValueError(
            f"the tubing ends at {depths[-1]:g} {units.depth}, above the well's bottom at "
            f"{length:g}: add a row for the casing or liner below it"
        )
    if diameters.min() <= 0:
        raise ValueError(f"the diameters of tubing must be positive, not {diameters.min():g}")
    within = int((depths < length * (1 - 1e-9)).sum())
    return list(zip([*depths[:within].tolist(), length], diameters.tolist(), strict=False))


def make_conduit(
    diameter: Any,
    tubing: Any,
    inner_diameter: Any,
    roughness: Any,
    friction_factor: Any,
    length: float,
    units: Units,
) -> tuple[tuple[float, ...], Rows]:
    """The core's conduit, which is NaN for a well that cannot flow, and its sizes if several."""

    def given(value: Any, name: str, kind: str = "diameter") -> float:
        return math.nan if value is None else finite_number(value, Field(name, kind), units)

    def metres(value: float, kind: str = "diameter") -> float:
        return float(to_si(units, kind, value))

    if roughness is not None and friction_factor is not None:
        raise ValueError("give roughness= or friction_factor=, not both")
    if diameter is None and tubing is None:
        if any(each is not None for each in (inner_diameter, roughness, friction_factor)):
            raise ValueError(
                "inner_diameter=, roughness= and friction_factor= need diameter= or tubing="
            )
        return (math.nan,) * 4, ()
    sizes = _sizes(diameter, tubing, length, units)
    diameters = sorted({size for _, size in sizes})
    for size in diameters:
        check_diameter(size, units)
    inner = 0.0 if inner_diameter is None else given(inner_diameter, "inner_diameter")
    if not 0 <= inner < diameters[0]:
        raise ValueError(
            f"inner_diameter must be from 0 to below the diameter {diameters[0]:g}, not {inner:g}"
        )
    if roughness is None and friction_factor is None:
        return (math.nan,) * 4, ()
    rough = given(roughness, "roughness")
    factor = given(friction_factor, "friction_factor", "dimensionless")
    check_friction(rough, factor, diameters[0] - inner, units)
    conduit = metres(sizes[0][1]), metres(inner), metres(rough), factor
    rows = tuple((metres(depth, "depth"), metres(size)) for depth, size in sizes)
    return conduit, rows if len(rows) > 1 else ()
