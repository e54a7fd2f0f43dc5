"""Measured points, checked and flattened for a fit."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._containers import STATE, Array, Field, labelled_arrays
from ._errors import DataWarning, broken_rule, listed, warn
from ._units import Units, unit_of

LAB_FIELDS = (*STATE, Field("z"))


def _flattened(fields: Sequence[Field], arrays: Sequence[Array]) -> list[Array]:
    with suppress(ValueError):
        columns = [np.ravel(each) for each in np.broadcast_arrays(*arrays)]
        # A row against a column would pair every measurement with every other.
        if any(array.size == columns[0].size for array in arrays):
            return columns
    pairs = zip(fields, arrays, strict=True)
    shapes = ", ".join(f"{field.name} {array.shape}" for field, array in pairs)
    raise ValueError(f"the shapes do not match: {shapes}")


def measured_points(
    fields: Sequence[Field], values: Sequence[Any], units: Units, least: int, purpose: str
) -> tuple[list[Array], NDArray[np.intp]]:
    """The complete points as one array per field, and their places among those given.

    Labels are matched as in `aligned_arrays`.
    """
    arrays, axes = labelled_arrays(fields, values, units)
    for array, field in zip(arrays, fields, strict=True):
        unit = unit_of(units, field.kind)
        if field.kind == "temperature" or field.name == "z":
            rule, broken = f"be finite and above {0 - unit.offset:g}", array + unit.offset <= 0
        else:
            rule, broken = "be finite and not negative", array < 0
        if (broken := broken | np.isinf(array)).any():
            raise broken_rule(field.name, rule, array, broken, unit.name)
    columns = _flattened(fields, arrays)
    missing = np.isnan(columns).any(axis=0)
    kept = np.flatnonzero(~missing)
    if kept.size < least:
        without = " without NaN" + " and with a label in every argument" * bool(axes)
        raise ValueError(
            f"too few points: {purpose} needs at least {least}, and there are {kept.size}"
            + without * bool(missing.any())
        )
    if missing.any():
        by_label = len(axes) == 1 and len(axes[0]) == missing.size
        places = (axes[0][missing] if by_label else np.flatnonzero(missing)).tolist()
        warn(
            f"{len(places)} of {missing.size} points hold NaN and are left out (index "
            f"{listed(places)})",
            DataWarning,
        )
    return [column[kept] for column in columns], kept
