"""Lets a function of NumPy arrays take pandas, xarray, Dask, masked arrays and Pint quantities."""

import math
import sys
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._unit_names import UNITS, match_unit
from ._units import Units, unit_of

Array = NDArray[np.float64]
# The core reads these as they are, so they need no converted copy.
_NATIVE = frozenset(map(np.dtype, (np.float64, np.float32, np.int64, np.int32)))
_PLAIN = frozenset((float, int, np.ndarray, np.float64))


class Field(NamedTuple):
    """An argument or a result: its name, and the kind of unit that it is in."""

    name: str
    kind: str = "dimensionless"


STATE = (Field("p", "pressure"), Field("T", "temperature"))


class Call(NamedTuple):
    """An elementwise function. It must be picklable, since Dask sends it to workers."""

    function: Callable[..., Sequence[Array]]
    arguments: tuple[Field, ...]
    results: tuple[Field, ...]
    units: Units


def apply(call: Call, *values: Any) -> tuple[Any, ...]:
    """The results, each in the kind of container that the arguments came in."""
    if not _PLAIN.issuperset(map(type, values)):
        # Outermost first: each takes off its own layer and comes back here.
        for module, classes, handler in _HANDLERS:
            if any(_is(value, module, classes) for value in values):
                return handler(call, values)
    arrays = map(as_array, values, (field.name for field in call.arguments))
    return tuple(each if each.ndim else float(each) for each in call.function(*arrays))


def as_array(value: Any, name: str) -> NDArray[Any]:
    array = np.asarray(value)
    if array.dtype in _NATIVE:
        return array
    if array.dtype.kind in "iufO" and value is not None:
        try:
            return array.astype(np.float64)
        except (TypeError, ValueError):
            pass
    given = repr(value) if array.ndim == 0 else f"an array of {array.dtype}"
    raise TypeError(f"{name} must be real numbers, not {given}")


def plain_array(value: Any, field: Field, units: Units) -> Array:
    """Any container's numbers in `units`, with NaN where they are missing."""
    if _is(value, "xarray", "DataArray"):
        _check_units_attribute(value, field, units)
        value = value.data
    value = _magnitude(value, field, units)
    if _is(value, "pandas", "Series DataFrame Index"):
        value = value.to_numpy(dtype=np.float64, na_value=np.nan)
    return as_array(_unmasked(value), field.name).astype(np.float64, copy=False)


def finite_number(value: Any, field: Field, units: Units) -> float:
    array = plain_array(value, field, units)
    if array.ndim != 0:
        raise ValueError(f"{field.name} must be one number, not an array of shape {array.shape}")
    if not math.isfinite(array):
        raise ValueError(f"{field.name} must be finite, not {float(array)}")
    return float(array)


def positive_number(value: Any, field: Field, units: Units) -> float:
    """A number above zero, which for a temperature is absolute zero."""
    number = finite_number(value, field, units)
    unit = unit_of(units, field.kind)
    if number + unit.offset <= 0:
        floor = "above absolute zero" if field.kind == "temperature" else "positive"
        raise ValueError(f"{field.name} must be {floor}, not {number:g} {unit.name}".rstrip())
    return number


def _is(value: Any, module: str, classes: str) -> bool:
    # A library that was never imported cannot have made the value.
    library = sys.modules.get(module)
    return library is not None and any(
        isinstance(value, getattr(library, name, ())) for name in classes.split()
    )


def _block(call: Call, *values: Any) -> Any:
    results = tuple(
        np.float64(each) if type(each) is float else each for each in apply(call, *values)
    )
    return results if len(results) > 1 else results[0]


def _as_tuple(call: Call, results: Any) -> tuple[Any, ...]:
    return tuple(results) if len(call.results) > 1 else (results,)


def _check_units_attribute(value: Any, field: Field, units: Units) -> None:
    stated = match_unit(field.kind, value.attrs.get("units")) if field.kind in UNITS else None
    expected = unit_of(units, field.kind)
    if stated and (stated.scale, stated.offset) != (expected.scale, expected.offset):
        raise ValueError(
            f"{field.name} has the attribute units={value.attrs['units']!r}, "
            f"but the gas works in {expected.name}"
        )


def _through_xarray(call: Call, values: Sequence[Any]) -> tuple[Any, ...]:
    for value, field in zip(values, call.arguments, strict=True):
        if _is(value, "xarray", "DataArray"):
            _check_units_attribute(value, field, call.units)
    labelled = sys.modules["xarray"].apply_ufunc(
        partial(_block, call),
        *values,
        output_core_dims=[()] * len(call.results),
        dask="allowed",
        keep_attrs=True,  # for the coordinates' sake
    )
    results = _as_tuple(call, labelled)
    for result, field in zip(results, call.results, strict=True):
        result.attrs, result.name = {}, field.name
    return results


def _magnitude(value: Any, field: Field, units: Units) -> Any:
    if not _is(value, "pint", "Quantity"):
        return value
    factor, name = _pint_unit(units, field)
    try:
        return value.m_as(name) / factor
    except TypeError as error:
        raise ValueError(f"{field.name} has the wrong dimension: {error}") from error


def _pint_unit(units: Units, field: Field) -> tuple[float, str]:
    """Pint has no Mscf, so such units are a factor and a name."""
    expression = unit_of(units, field.kind).pint
    factor, _, name = expression.partition("*")
    return (float(factor), name) if expression.startswith("1e") else (1.0, expression)


def _through_pint(call: Call, values: Sequence[Any]) -> tuple[Any, ...]:
    quantity = next(type(value) for value in values if _is(value, "pint", "Quantity"))
    pairs = zip(values, call.arguments, strict=True)
    results = apply(call, *(_magnitude(value, field, call.units) for value, field in pairs))
    units = (_pint_unit(call.units, field) for field in call.results)
    return tuple(
        quantity(result * factor, name)
        for result, (factor, name) in zip(results, units, strict=True)
    )


def _through_dask_array(call: Call, values: Sequence[Any]) -> tuple[Any, ...]:
    signature = "->".join(",".join(["()"] * len(side)) for side in (call.arguments, call.results))
    lazy = sys.modules["dask.array"].apply_gufunc(
        partial(_block, call),
        signature,
        *values,
        output_dtypes=[np.float64] * len(call.results) if len(call.results) > 1 else np.float64,
        allow_rechunk=True,
    )
    return _as_tuple(call, lazy)


def _one_result(call: Call, index: int, *values: Any) -> Any:
    return apply(call, *values)[index]


def _through_dask_series(call: Call, values: Sequence[Any]) -> tuple[Any, ...]:
    return tuple(
        sys.modules["dask.dataframe"].map_partitions(
            partial(_one_result, call, index), *values, meta=(field.name, "f8")
        )
        for index, field in enumerate(call.results)
    )


def _through_pandas(call: Call, values: Sequence[Any]) -> tuple[Any, ...]:
    pandas = sys.modules["pandas"]
    labelled = [value for value in values if _is(value, "pandas", "Series DataFrame")]
    if len({value.ndim for value in labelled}) > 1:
        raise ValueError("a Series cannot be broadcast against a DataFrame; pass it as an array")
    # As in pandas' own arithmetic, labels are matched and missing ones give NaN.
    frame = labelled[0] if labelled else None
    for other in labelled[1:]:
        frame = frame.align(other)[0]  # type: ignore[union-attr]
    aligned = (
        value.align(frame, join="right")[0] if _is(value, "pandas", "Series DataFrame") else value
        for value in values
    )
    pairs = zip(aligned, call.arguments, strict=True)
    results = apply(call, *(plain_array(value, field, call.units) for value, field in pairs))
    shape = results[0].shape
    if (len(shape) != 1) if frame is None else (shape != frame.shape):
        raise ValueError(f"the arguments broadcast to {shape}, which their labels do not cover")

    def label(result: Array, field: Field) -> Any:
        if frame is None:
            return pandas.Index(result, name=field.name)
        if frame.ndim == 1:
            return pandas.Series(result, frame.index, name=field.name, copy=False)
        return pandas.DataFrame(result, frame.index, frame.columns, copy=False)

    return tuple(map(label, results, call.results))


def _unmasked(value: Any) -> Any:
    if not _is(value, "numpy.ma", "MaskedArray"):
        return value
    return np.where(np.ma.getmaskarray(value), np.nan, value.data)


def _through_masks(call: Call, values: Sequence[Any]) -> tuple[Any, ...]:
    results = apply(call, *map(_unmasked, values))
    mask = np.zeros(np.shape(results[0]), dtype=bool)
    for value in values:
        mask |= np.ma.getmask(value)
    return tuple(np.ma.MaskedArray(result, mask.copy()) for result in results)


_HANDLERS = (
    ("xarray", "DataArray", _through_xarray),
    ("pint", "Quantity", _through_pint),
    ("dask.array", "Array", _through_dask_array),
    ("dask.dataframe", "Series", _through_dask_series),
    ("pandas", "Series DataFrame Index", _through_pandas),
    ("numpy.ma", "MaskedArray", _through_masks),
)
