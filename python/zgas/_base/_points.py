"""Measured points, checked and flattened for a fit."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._containers import STATE, Array, Field, plain_array
from ._errors import DataWarning, broken_rule, listed, warn
from ._units import Units, unit_of

LAB_FIELDS = (*STATE, Field("z"))


def measured_points(
    fields: Sequence[Field], values: Sequence[Any], units: Units, least: int, purpose: str
) -> tuple[list[Array], NDArray[np.intp]]:
    """The complete points as one array per field, and their places among those given."""
    arrays = [plain_array(value, field, units) for value, field in zip(values, fields, strict=True)]
    for array, field in zip(arrays, fields, strict=True):
        unit = unit_of(units, field.kind)
        if field.kind in ("pressure", "volume"):
            rule, broken = "be finite and not negative", array < 0
        else:
            rule, broken = f"be finite and above {0 - unit.offset:g}", array + unit.offset <= 0
        if (broken := broken | np.isinf(array)).any():
            raise broken_rule(field.name, rule, array, broken, unit.name)
    try:
        columns = [np.ravel(each) for each in np.broadcast_arrays(*arrays)]
    except ValueError:
        shapes = ", ".join(
            f"{field.name} {array.shape}" for field, array in zip(fields, arrays, strict=True)
        )
        raise ValueError(f"the shapes do not match: {shapes}") from None
    missing = np.isnan(columns).any(axis=0)
    kept = np.flatnonzero(~missing)
    if kept.size < least:
        without = " without NaN" if missing.any() else ""
        raise ValueError(
            f"too few points: {purpose} needs at least {least}, and there are {kept.size}{without}"
        )
    if missing.any():
        places = np.flatnonzero(missing).tolist()
        warn(
            f"{len(places)} of {missing.size} points hold NaN and are left out (index "
            f"{listed(places)})",
            DataWarning,
        )
    return [column[kept] for column in columns], kept
