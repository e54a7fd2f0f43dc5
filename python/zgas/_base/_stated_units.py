"""The units that values bring with them: Pint's are applied, and attributes are checked."""

import math
import re
import sys
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from ._kinds import PANDAS_ANY, PINT_DTYPE, PINT_UNIT, QUANTITY, XARRAY_ANY, is_a
from ._unit_names import UNITS, Unit, is_gauge, match_unit, pint_unit
from ._units import SYSTEM_NAMES, Units, unit_of

# Ways to say that a number has no unit, as `_bare` leaves them.
_PURE = frozenset(
    ("", "-", "1", "none", "n/a", "na", "dimensionless", "unitless", "ratio", "frac", "fraction")
) | {"molefraction", "molfraction", "molfrac", "mol/mol", "air=1"}
# Spellings are matched in any case, but in these SI symbols milli and mega have changed places.
_OTHER_PREFIX = re.compile(r"mPa|Mbar|Mm|MPa[ .*·]?s")
_NUMBERS = frozenset((float, int))


def _is_pint_typed(value: Any) -> bool:
    return is_a(getattr(value, "dtype", None), PINT_DTYPE)


def _may_hold_quantities(value: Any) -> bool:
    if isinstance(value, list | tuple):
        return "pint" in sys.modules and not _NUMBERS.issuperset(map(type, value))
    return type(value) is np.ndarray and value.dtype.kind == "O" and value.ndim > 0


def find_quantity(value: Any) -> Any:
    """The first Pint quantity that the value is or holds, or None."""
    if is_a(value, QUANTITY):
        return value
    if _is_pint_typed(value):
        return getattr(value, "array", value).quantity
    held = map(find_quantity, value) if _may_hold_quantities(value) else ()
    return next((each for each in held if each is not None), None)


def magnitude(value: Any, name: str, unit: Unit) -> Any:
    """The value, with every Pint quantity in it turned into a number of `unit`."""
    quantity = find_quantity(value)
    if quantity is None:
        return value
    if _may_hold_quantities(value):
        return [magnitude(each, name, unit) for each in value]
    factor, target = pint_unit(unit)
    try:
        return quantity.m_as(target) / factor
    except TypeError as error:
        raise ValueError(f"{name} has the wrong dimension: {error}") from error


def _attributes(value: Any) -> Iterator[tuple[str, Any]]:
    """Those of xarray, pandas, HDF5 and Zarr are in `attrs`; netCDF4, Astropy and unyt differ."""
    if isinstance(value, list | tuple):
        if not _NUMBERS.issuperset(map(type, value)):
            for each in value:
                yield from () if isinstance(each, float | np.generic) else _attributes(each)
        return
    if is_a(value.data if is_a(value, XARRAY_ANY) else value, QUANTITY) or _is_pint_typed(value):
        return
    if is_a(value, PANDAS_ANY) or is_a(value, XARRAY_ANY) or hasattr(type(value), "attrs"):
        attributes = getattr(value, "attrs", {})
    elif hasattr(value, "__dask_graph__") or hasattr(value, "columns"):
        return  # there, `units` would be a column
    else:
        attributes = {key: getattr(value, key, None) for key in ("units", "unit")}
    for key, stated in attributes.items():
        if str(key).lower() not in ("units", "unit"):
            continue
        if isinstance(stated, Mapping):  # a table's, by column
            names = getattr(value, "columns", [value.name] if hasattr(value, "name") else [])
            yield from ((key, stated[name]) for name in names if name in stated)
        elif stated is not None:
            yield key, stated.decode(errors="replace") if isinstance(stated, bytes) else stated


def _bare(text: str) -> str:
    return re.sub(r"[\s_()\[\]]", "", text.lower())


def _named(text: str, kind: str) -> Unit | None:
    """Also as the CF conventions write units: "degrees_Celsius", "m3 day-1"."""
    if _bare(text) in SYSTEM_NAMES:
        return unit_of(Units(_bare(text)), kind)
    kind = kind.removeprefix("absolute_")
    if kind not in UNITS:
        return None
    divided = re.sub(r"[ .]([a-zA-Z]+)\^?-(?:1|(\d))", r"/\1\2", text.strip("[] "))
    short = re.sub(r"(?i)^deg(rees?)?[ _]*", "", divided)
    spellings = (text, divided, short, short.removesuffix("s"))
    return next(filter(None, (match_unit(kind, each) for each in spellings)), None)


def _same_to_pint(text: str, unit: Unit) -> bool:
    factor, target = pint_unit(unit)
    try:
        import pint

        quantities = (pint.Quantity(x, text) for x in (1, 100))
        return all(math.isclose(each.m_as(target), each.m * factor) for each in quantities)
    except Exception:  # Pint may be missing, and its parser raises errors of many kinds
        return False


def check_attributes(value: Any, name: str, kind: str, units: Units) -> None:
    """Refuse a value whose attributes name any unit but the one expected.

    They are not applied, since they outlive arithmetic: `p / 10` still says "bar".
    """
    for key, stated in _attributes(value):
        expected = unit_of(units, kind)
        text = f"{stated:D}" if is_a(stated, PINT_UNIT) else str(stated)
        miscased = _OTHER_PREFIX.fullmatch(text.strip("()[] "))
        named = None if miscased else _named(text, kind)
        if miscased:
            agrees = False
        elif named is not None:
            agrees = math.isclose(named.scale, expected.scale) and named.offset == expected.offset
        else:
            spelled = ("", _bare(expected.name), *(_PURE if kind == "dimensionless" else ()))
            agrees = _bare(text) in spelled or _same_to_pint(text, expected)
        if agrees:
            continue
        wanted = f"the gas works in {expected.name}" if expected.name else "it is a pure number"
        advice = "convert the values, and correct or drop the attribute"
        if named is not None and kind in UNITS and not is_gauge(named):
            entries = {each: getattr(units, each) for each in UNITS} | {kind: named.name}
            advice += f"; or use gas.replace(units=zgas.{Units(units.system, **entries)!r})"
        raise ValueError(f"{name} has the attribute {key}={text!r}, but {wanted}: {advice}")
