"""A well's path and temperatures as stations, in the user's units."""

from typing import Any, NamedTuple

import numpy as np

from .._base import Array, Field, Units, aligned_arrays, positive_number, unit_of


class Path(NamedTuple):
    """Vertical depth and temperature are linear between the measured depths."""

    measured: Array
    vertical: Array
    temperature: Array

    def temperature_at(self, depths: Array, wellhead: Array) -> Array:
        """With another temperature at the wellhead, as the core has it."""
        share = 1 - np.interp(depths, self.measured, self.vertical) / self.vertical[-1]
        own = np.interp(depths, self.measured, self.temperature)
        return np.asarray(own + (wellhead - self.temperature[0]) * share)


def _two_columns(table: Any, name: str, kind: str) -> tuple[Any, Any]:
    """Each in its own container, since each has its own unit."""
    if isinstance(table, tuple | list):
        widths = {len(row) if isinstance(row, tuple | list) else None for row in table}
        if isinstance(table, tuple) and len(table) == 2 and None in widths:
            return table[0], table[1]
        if widths == {2}:
            return [row[0] for row in table], [row[1] for row in table]
        table = np.asarray(table)
    shape = np.shape(table)
    if len(shape) != 2 or 2 not in shape:
        raise ValueError(f"{name} must be rows of (measured depth, {kind}), not of shape {shape}")
    cells = getattr(table, "iloc", table)
    return (cells[:, 0], cells[:, 1]) if shape[1] == 2 else (cells[0], cells[1])


def depth_table(table: Any, name: str, kind: str, units: Units) -> tuple[Array, Array]:
    """Rows of (measured depth, value), or the two columns as a tuple."""
    fields = Field(f"the measured depths of {name}", "depth"), Field(name, kind)
    columns = aligned_arrays(fields, _two_columns(table, name, kind), units)
    measured, values = columns
    if measured.ndim != 1 or measured.shape != values.shape or measured.size == 0:
        raise ValueError(f"{name} must have as many values as measured depths, and at least one")
    if (broken := ~np.isfinite(measured + values)).any():
        raise ValueError(f"{name} has a missing or infinite value in row {np.argmax(broken)}")
    if (broken := np.diff(measured, prepend=-1e-300) <= 0).any():
        row = np.argmax(broken)
        raise ValueError(
            f"the measured depths of {name} must rise from 0, but row {row} has {measured[row]:g}"
        )
    return measured, values


def _trajectory(depth: Any, measured_depth: Any, survey: Any, units: Units) -> tuple[Array, Array]:
    if depth is not None:
        depth = positive_number(depth, Field("depth", "depth"), units)
    if survey is None:
        if depth is None:
            raise ValueError("a well needs depth= or survey=")
        length = depth
        if measured_depth is not None:
            length = positive_number(measured_depth, Field("measured_depth", "depth"), units)
        if length < depth:
            raise ValueError(f"measured_depth {length:g} is less than the vertical depth {depth:g}")
        return np.array([0, length]), np.array([0, depth])
    if measured_depth is not None:
        raise ValueError("give measured_depth= or survey=, not both")
    measured, vertical = depth_table(survey, "survey", "depth", units)
    if measured[0] > 0:
        measured, vertical = np.append(0.0, measured), np.append(0.0, vertical)
    if vertical[0] != 0:
        raise ValueError(
            f"the survey's vertical depth must be 0 at the wellhead, not {vertical[0]:g}"
        )
    if vertical[-1] <= 0 or vertical.min() < 0:
        raise ValueError("the survey's vertical depths must be positive below the wellhead")
    if depth is not None and abs(depth - vertical[-1]) > 1e-4 * depth:
        raise ValueError(
            f"depth is {depth:g}, but the survey ends at a vertical depth of {vertical[-1]:g}"
        )
    return measured, vertical


def make_path(
    depth: Any,
    measured_depth: Any,
    survey: Any,
    wellhead_temperature: Any,
    bottomhole_temperature: Any,
    temperature_profile: Any,
    units: Units,
) -> Path:
    measured, vertical = _trajectory(depth, measured_depth, survey, units)
    ends = {
        "wellhead_temperature": wellhead_temperature,
        "bottomhole_temperature": bottomhole_temperature,
    }
    top, bottom = (
        value if value is None else positive_number(value, Field(name, "temperature"), units)
        for name, value in ends.items()
    )
    if temperature_profile is None:
        if top is None or bottom is None:
            raise ValueError(
                "a well needs wellhead_temperature= and bottomhole_temperature=, or "
                "temperature_profile="
            )
        # The rock's temperature follows vertical depth, so a horizontal section has just one.
        return Path(measured, vertical, top + (bottom - top) * vertical / vertical[-1])

    logged_at, logged = depth_table(
        temperature_profile, "temperature_profile", "temperature", units
    )
    length = measured[-1]
    for name, value, at in zip(ends, (top, bottom), (0.0, length), strict=True):
        if logged_at[0] <= at <= logged_at[-1] * (1 + 1e-12):
            if value is not None and abs(value - np.interp(at, logged_at, logged)) > 1e-6:
                raise ValueError(
                    f"{name} is {value:g}, but temperature_profile says "
                    f"{np.interp(at, logged_at, logged):g}"
                )
        elif value is None:
            raise ValueError(
                f"temperature_profile does not reach {at:g} {unit_of(units, 'depth').name}: extend "
                f"it, or give {name}="
            )
        else:
            place = np.searchsorted(logged_at, at)
            logged_at, logged = np.insert(logged_at, place, at), np.insert(logged, place, value)
    stations = merged(measured, logged_at[logged_at < length])
    return Path(
        stations, np.interp(stations, measured, vertical), np.interp(stations, logged_at, logged)
    )


def merged(depths: Array, others: Array) -> Array:
    """Both sets of depths, without those of `others` that only rounding sets apart."""
    after = np.clip(np.searchsorted(depths, others), 1, depths.size - 1)
    gap = np.minimum(abs(depths[after] - others), abs(others - depths[after - 1]))
    return np.sort(np.concatenate([depths, others[gap > 1e-9 * depths[-1]]]))
