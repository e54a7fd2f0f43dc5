"""A production history, checked for the slips that would pass for a result."""

import datetime
import re
from typing import Any, NamedTuple

import numpy as np

from .._base import (
    Array,
    DataWarning,
    Field,
    aligned_arrays,
    broken_rule,
    finite_number,
    from_si,
    measured_points,
    to_si,
    unit_of,
    warn,
)
from .._gases import gas_equivalent
from ._engine import TankEngine

_FIELDS = {
    "pressure": Field("pressure", "pressure"),
    "cumulative": Field("cumulative", "volume"),
    "z": Field("z"),
    "days": Field("days", "time"),
    "water": Field("water", "liquid_volume"),
    "condensate": Field("condensate", "liquid_volume"),
}
_SURVEYED = ("pressure", "z")
_CUMULATIVES = ("cumulative", "water", "condensate")
# How far the first survey may be from the stated initial pressure.
_START_TOLERANCE = 0.02
_ROUNDING = 1e-9
_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d")


class History(NamedTuple):
    """In the gas's units. A row whose pressure is NaN tells only what had been produced."""

    pressure: Array
    cumulative: Array  # with the condensate's gas equivalent
    z: Array
    own_z: bool
    days: Array | None
    water: Array
    produced: float  # the most in any row, with a pressure or not


def checked_history(
    engine: TankEngine,
    given: dict[str, Any],
    condensate_gravity: float | None,
    least: int,
    purpose: str,
) -> History:
    """`given` has those of `_FIELDS` that the user gave. With days, rows are put in their order."""
    given = {
        name: value for name, value in given.items() if value is not None or name == "pressure"
    }
    if ("condensate" in given) != (condensate_gravity is not None):
        raise ValueError("give both condensate and condensate_gravity, or neither")
    columns, everything = _columns(engine, given, least, purpose)
    _check_cumulatives(engine, columns)
    p, cumulative = columns["pressure"], columns["cumulative"]
    if (p == 0).any():
        warn(
            "the history has a pressure of 0, which is fitted as a survey: if it stands for none, "
            "leave it empty (NaN)",
            DataWarning,
        )
    produced = everything["cumulative"]
    if condensate_gravity is not None:
        per_liquid = gas_per_condensate(engine, condensate_gravity)
        if per_liquid * columns["condensate"].max() > 2 * cumulative.max():
            raise _too_much_liquid(engine, "condensate")
        cumulative = cumulative + per_liquid * columns["condensate"]
        produced = produced + per_liquid * everything["condensate"]

    surveyed = ~np.isnan(p)
    first, last = np.argmin(cumulative[surveyed]), np.argmax(cumulative[surveyed])
    if first == last:
        raise ValueError("the cumulative production does not change, so there is no line to fit")
    if p[surveyed][last] >= p[surveyed][first]:
        raise does_not_fall()
    if "z" in columns:
        engine.warn_if_wet(p, "if the given Z is the two-phase one, say so with two_phase=True")
    z = columns["z"] if "z" in columns else engine.z(p)
    if (lacking := np.isnan(z) & surveyed).any():
        rule = f"have a Z from {engine.gas.method}"
        raise broken_rule("pressure", rule, p, lacking, engine.units.pressure)
    water = columns.get("water", np.zeros_like(p))
    if to_si(engine.units, "liquid_volume", water.max()) > 0.5 * to_si(
        engine.units, "volume", cumulative.max()
    ):
        raise _too_much_liquid(engine, "water")
    most = float(np.nanmax(produced))
    return History(p, cumulative, z, "z" in columns, columns.get("days"), water, most)


def gas_per_condensate(engine: TankEngine, specific_gravity: float) -> float:
    """The gas equivalent of a unit of liquid, in the unit of gas."""
    units = engine.units
    gravity = finite_number(specific_gravity, Field("condensate_gravity"), units)
    per_m3 = from_si(units, "volume", gas_equivalent(gravity, engine.spec.standard))
    return float(to_si(units, "liquid_volume", per_m3))


def does_not_fall() -> ValueError:
    return ValueError("the pressure does not fall as gas is produced, so no gas in place follows")


def starting_pressure(engine: TankEngine, history: History) -> float:
    """That of the first survey before production, or else the reservoir's. They should agree."""
    stated, unit = engine.start.pressure, engine.units.pressure
    p = history.pressure
    untouched = p[(history.cumulative == 0) & (p > 0)]
    found = float(untouched[0] if untouched.size else max(stated, np.nanmax(p)))
    if abs(found / stated - 1) > _START_TOLERANCE:
        when = "before" if untouched.size else "during"
        warn(
            f"the initial pressure is given as {stated:g} {unit}, but the history has {found:g} "
            f"{unit} {when} production",
            DataWarning,
        )
    return found if untouched.size else stated


def z_between(engine: TankEngine, history: History, p: Array) -> Array:
    """Z at any pressures. The gas's is scaled to meet the history's own, less so towards p = 0."""
    z: Array = engine.z(p)
    if not history.own_z:
        return z
    ratio = history.z / engine.quiet.z(history.pressure)
    known = np.flatnonzero(~np.isnan(ratio) & (history.pressure > 0))
    known = known[np.argsort(history.pressure[known])]
    scale = np.interp(p, np.append(0, history.pressure[known]), np.append(1, ratio[known]))
    return np.asarray(z * scale)


def _kind(values: Any) -> str:
    return getattr(getattr(values, "dtype", None), "kind", "")


def _start_of(period: Any) -> Any:
    return getattr(period, "start_time", None)


def _as_days(times: Any) -> Any:
    """Dates count from the earliest, and a pandas Period is its start. Any labels are kept."""
    if isinstance(times, list | tuple) or _kind(times) in ("O", "U"):
        plain = np.asarray(times)
        if plain.dtype == object and any(map(_start_of, plain.flat)):
            if hasattr(times, "map"):
                return _as_days(times.map(_start_of))
            return _as_days(np.array(list(map(_start_of, plain.flat)), "datetime64[s]"))
        first = plain.flat[0] if plain.size else None
        is_date = isinstance(first, datetime.date) or (
            isinstance(first, str) and _ISO_DATE.match(first)
        )
        if is_date or isinstance(first, datetime.timedelta):
            dtype = "datetime64[s]" if is_date else "timedelta64[s]"
            times = (times if hasattr(times, "dtype") else plain).astype(dtype)
        elif plain.dtype.kind in "Mm":
            times = plain
    kind = _kind(times)
    if kind == "M":
        times = times - (np.nanmin(times) if isinstance(times, np.ndarray) else times.min())
    return times / np.timedelta64(1, "D") if kind in ("M", "m") else times


def _columns(
    engine: TankEngine, given: dict[str, Any], least: int, purpose: str
) -> tuple[dict[str, Array], dict[str, Array]]:
    """The rows that can be used, and all rows."""
    dated = "days" in given
    if dated:
        given = given | {"days": _as_days(given["days"])}
    fields, values = [_FIELDS[name] for name in given], list(given.values())
    arrays = aligned_arrays(fields, values, engine.units)
    if dated:
        # A row without a survey still tells the rate, so it must not be left out for its NaN.
        values = [
            np.where(np.isnan(array), 1, array) if name in _SURVEYED else array
            for name, array in zip(given, arrays, strict=True)
        ]
    _, kept = measured_points(fields, values, engine.units, least, purpose)
    everything = dict(zip(given, map(np.ravel, np.broadcast_arrays(*arrays)), strict=True))
    if dated:
        kept = kept[np.lexsort((everything["cumulative"][kept], everything["days"][kept]))]
    columns = {name: column[kept] for name, column in everything.items()}
    columns["pressure"][np.isnan(columns.get("z", columns["pressure"]))] = np.nan
    if (surveys := np.count_nonzero(~np.isnan(columns["pressure"]))) < least:
        raise ValueError(
            f"too few points: {purpose} needs at least {least} pressures, and there are {surveys}"
        )
    return columns, everything


def _check_cumulatives(engine: TankEngine, columns: dict[str, Array]) -> None:
    """Without days rows may come in any order, so a fall counts only if the pressures object."""
    gas, dated = columns["cumulative"], "days" in columns
    order = np.arange(gas.size)
    if not dated:
        by_gas = np.lexsort((columns.get("condensate", gas), -columns["pressure"], gas))
        if (np.diff(columns["pressure"][by_gas]) <= 0).all():
            order = by_gas
        elif (np.diff(gas) <= 0).all():
            order = order[::-1]
    for name in (name for name in _CUMULATIVES if name in columns):
        values = columns[name][order]
        if (falls := np.flatnonzero(np.diff(values) < -_ROUNDING * values[1:])).size:
            before, after = values[falls[0] : falls[0] + 2]
            what = "gas" if name == "cumulative" else name
            message = (
                f"the cumulative {what} falls from {before:.10g} to {after:.10g} "
                f"{unit_of(engine.units, _FIELDS[name].kind).name}: is a value mistyped, or are "
                "these the volumes of each period, or of several reservoirs?"
            )
            if dated:
                raise ValueError(message)
            warn(message, DataWarning)
            return
    if dated and (at_once := (np.diff(columns["days"]) == 0) & (np.diff(gas) > 0)).any():
        day = columns["days"][np.argmax(at_once)]
        raise ValueError(f"two rows of day {day:g} differ in their cumulative gas")


def _too_much_liquid(engine: TankEngine, name: str) -> ValueError:
    units = engine.units
    return ValueError(
        f"no gas reservoir yields this much {name}: is it in {unit_of(units, 'liquid_volume').name}"
        f", and the gas in {units.volume}?"
    )
