"""A well's path from what a survey gives: vertical depths, sub-sea depths, or angles."""

import numpy as np

from ..._base import Array, DataWarning, Units, from_si, warn
from .._cells import spans
from .._columns import Contents

_NEARLY_VERTICAL = 5.0  # degrees
_SAME = 1e-3  # of a depth: what rounding may set two values of one station apart by


def minimum_curvature(measured: Array, inclination: Array, azimuth: Array) -> Array:
    """Vertical depths below the first station, along circular arcs."""
    i, a = np.radians(inclination), np.radians(azimuth)
    haversine = np.sin(np.diff(i) / 2) ** 2
    haversine += np.sin(i[:-1]) * np.sin(i[1:]) * np.sin(np.diff(a) / 2) ** 2
    half_dogleg = np.arcsin(np.sqrt(np.minimum(haversine, 1)))
    ratio = np.sinc(half_dogleg / np.pi) / np.cos(half_dogleg)  # tan(x) / x
    steps = np.diff(measured) * (np.cos(i[:-1]) + np.cos(i[1:])) / 2 * ratio
    return np.concatenate([[0.0], np.cumsum(steps)])


def _require(contents: Contents, values: Array, name: str) -> None:
    if (gaps := np.isnan(values)).any():
        row = int(contents.rows[gaps.argmax()])
        raise contents.body.sheet.error(f"the {name} has no value", row)


def _from_angles(contents: Contents, values: dict[str, Array]) -> Array:
    measured, inclination = values["measured_depth"], values["inclination"]
    _require(contents, inclination, "inclination")
    azimuth = values.get("azimuth")
    how = "vertical depths are worked out by minimum curvature"
    if azimuth is None:
        azimuth, how = np.zeros_like(measured), f"{how}, in one plane as there are no azimuths"
    # A vertical station has no direction.
    azimuth = np.where(inclination == 0, 0.0, azimuth)
    _require(contents, azimuth, "azimuth")
    if measured[0] > 0:
        how += ", from a vertical start at the wellhead"
    if measured[0] > 0 and inclination[0] > _NEARLY_VERTICAL:
        warn(
            f"{contents.body.sheet.source}, row {contents.rows[0]}: the first station leans "
            f"{inclination[0]:g} degrees, and the path above it is taken as one arc",
            DataWarning,
        )
    contents.notes.append(how)
    stations = (np.append(0.0, each) for each in (measured, inclination, azimuth))
    return minimum_curvature(*stations)[1:]


def _from_datum(contents: Contents, measured: Array, depths: Array, unit: str) -> Array | None:
    """Depths below the wellhead, from depths or heights that are measured from elsewhere."""
    depths = -depths if depths[-1] < depths[0] else depths
    top = slice(0, 2)
    plumb = measured.size > 1 and np.ptp(depths[top]) > (1 - _SAME) * np.ptp(measured[top])
    if measured[0] > 0 and not plumb:
        return None
    shift = measured[0] - depths[0]
    contents.notes.append(
        f"vertical depths are counted from the wellhead, {abs(shift):g} {unit} "
        f"{'above' if shift >= 0 else 'below'} the file's datum"
        + ", as the well starts out vertical"
        * bool(measured[0] > 0)
    )
    return np.asarray(depths + shift)


def _vertical(contents: Contents, values: dict[str, Array], unit: str) -> Array:
    measured = values["measured_depth"]
    depths = values.get("vertical_depth", values.get("subsea_depth"))
    if depths is not None:
        _require(contents, depths, "vertical depth")
        if "vertical_depth" in values and (depths <= 0).all() and depths.any():
            depths = 0.0 - depths
            contents.notes.append("negative vertical depths are taken as downwards")
        from_wellhead = (depths >= 0).all() and depths[0] <= measured[0] * (1 + _SAME)
        if "vertical_depth" in values and from_wellhead:
            return depths
        if (shifted := _from_datum(contents, measured, depths, unit)) is not None:
            return shifted
    if "inclination" in values:
        return _from_angles(contents, values)
    raise contents.body.sheet.error(
        "its vertical depths do not count from the wellhead, whose height is not known: "
        "add a row for the wellhead, at a measured depth of 0",
        int(contents.rows[0]),
    )


def _drop_repeats(contents: Contents, values: dict[str, Array], units: Units) -> None:
    measured, rows = values["measured_depth"], contents.rows
    keep = np.ones(measured.size, bool)
    for at in (np.flatnonzero(np.diff(measured) == 0) + 1).tolist():
        differing = [
            name
            for name, own in values.items()
            if abs(own[at] - own[at - 1]) > _SAME * abs(own[at]) and name != "azimuth"
        ]
        if differing == ["diameter"]:
            # The tubing changes here, and depths must rise.
            for name in ("measured_depth", "vertical_depth"):
                values[name][at] += from_si(units, "depth", 1e-3)
        elif set(differing) - {"inclination"}:
            raise contents.body.sheet.error(
                f"it repeats the station of row {rows[at - 1]}, with another "
                + differing[-1].replace("_", " "),
                int(rows[at]),
            )
        else:
            keep[at - 1] = False
            for own in values.values():
                own[at] = own[at - 1] if np.isnan(own[at]) else own[at]
    if not keep.all():
        contents.notes.append(f"the station in {spans(rows[~keep])} is repeated, and counts once")
        values.update({name: own[keep] for name, own in values.items()})
        contents.keep(keep)


def complete_survey(contents: Contents, values: dict[str, Array], units: Units) -> None:
    """Leaves `values` with rising measured depths, and vertical ones from the wellhead."""
    measured = values["measured_depth"]
    _require(contents, measured, "measured depth")
    if (back := np.diff(measured) < 0).any():
        at = int(back.argmax()) + 1
        raise contents.body.sheet.error(
            f"the measured depth falls from {measured[at - 1]:g} to {measured[at]:g} "
            f"{units.depth}: list the stations of one well from the top down",
            int(contents.rows[at]),
        )
    values["vertical_depth"] = _vertical(contents, values, units.depth)
    _drop_repeats(contents, values, units)
    if (temperature := values.get("temperature")) is not None:
        gaps, depth = np.isnan(temperature), values["measured_depth"]
        filled = np.interp(depth, depth[~gaps], temperature[~gaps], np.nan, np.nan)
        _require(contents, filled, "temperature")
        if gaps.any():
            values["temperature"] = filled
            contents.notes.append(f"temperatures are interpolated in {spans(contents.rows[gaps])}")
