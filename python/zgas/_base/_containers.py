"""Lets a function of NumPy arrays take pandas, xarray, Dask, masked arrays and Pint quantities."""

import math
import operator
import sys
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._kinds import (
    DASK_ARRAY,
    DASK_FRAME,
    MASKED,
    PANDAS,
    PANDAS_ANY,
    PINT_DTYPE,
    XARRAY,
    XARRAY_ANY,
    is_a,
)
from ._labels import align_pandas, align_partitions, align_xarray, among_xarray, dimensions_of
from ._stated_units import check_attributes, find_quantity, magnitude
from ._unit_names import pint_unit
from ._units import Units, unit_of

Array = NDArray[np.float64]
# The core reads these as they are, so they need no converted copy.
_NATIVE = frozenset(map(np.dtype, (np.float64, np.float32, np.int64, np.int32)))
_NUMBERS = frozenset((float, int, np.float64))
_PLAIN = _NUMBERS | {np.ndarray}


class Field(NamedTuple):
    """An argument or a result: its name, and the kind of unit that it is in, or "boolean"."""

    name: str
    kind: str = "dimensionless"


STATE = (Field("p", "pressure"), Field("T", "temperature"))


class Call(NamedTuple):
    """An elementwise function. It must be picklable, since Dask sends it to workers."""

    function: Callable[..., Sequence[NDArray[Any]]]
    arguments: tuple[Field, ...]
    results: tuple[Field, ...]
    units: Units


def apply(call: Call, *values: Any) -> tuple[Any, ...]:
    """The results, each in the kind of container that the arguments came in."""
    if not _PLAIN.issuperset(map(type, values)):
        for value, field in zip(values, call.arguments, strict=True):
            check_attributes(value, field.name, field.kind, call.units)
        # Outermost first: each takes off its own layer and comes back here.
        for takes, handler in _HANDLERS:
            if any(map(takes, values)):
                return handler(call, values)
    arrays = map(as_array, values, (field.name for field in call.arguments))
    return tuple(
        each if each.ndim else bool(each) if field.kind == "boolean" else float(each)
        for each, field in zip(call.function(*arrays), call.results, strict=True)
    )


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
    if type(value) not in _NUMBERS:
        check_attributes(value, field.name, field.kind, units)
        value = _computed(value.data if is_a(value, XARRAY_ANY) else value)
        if is_a(value, PANDAS_ANY):
            value = _pandas_numbers(value, field, units)
        value = _unmasked(_magnitude(value, field, units))
    return as_array(value, field.name).astype(np.float64, copy=False)


def aligned_arrays(fields: Sequence[Field], values: Sequence[Any], units: Units) -> list[Array]:
    """`plain_array` of each value, with pandas' and xarray's labels matched.

    A label that one lacks gives NaN there. Rows are in the order that `+` gives them.
    """
    return labelled_arrays(fields, values, units)[0]


def labelled_arrays(
    fields: Sequence[Field], values: Sequence[Any], units: Units
) -> tuple[list[Array], list[Any]]:
    """`aligned_arrays`, and pandas' labels of each axis, if there are any."""
    named = _by_name(fields, [_computed(value) for value in values])
    pairs = zip(named.values(), fields, strict=True)
    arrays = [plain_array(value, field, units) for value, field in pairs]
    if any(is_a(value, XARRAY) for value in values):
        return align_xarray(named, arrays), []
    return align_pandas(named, arrays, once=True)


def finite_number(value: Any, field: Field, units: Units) -> float:
    if type(value) in _NUMBERS and math.isfinite(value):
        return float(value)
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


def _by_name(fields: Sequence[Field], values: Sequence[Any]) -> dict[str, Any]:
    return {field.name: value for field, value in zip(fields, values, strict=True)}


def _computed(value: Any) -> Any:
    return value.compute() if is_a(value, DASK_FRAME) or is_a(value, DASK_ARRAY) else value


def _magnitude(value: Any, field: Field, units: Units) -> Any:
    if find_quantity(value) is None:
        return value
    return magnitude(value, field.name, unit_of(units, field.kind))


def _pandas_numbers(value: Any, field: Field, units: Units) -> Any:
    if value.ndim == 2:
        if all(isinstance(each, np.dtype) and each.kind in "fiu" for each in value.dtypes):
            return value.to_numpy()
        columns = [plain_array(column, field, units) for _, column in value.items()]
        return np.stack(columns, axis=1)
    if is_a(value.dtype, PINT_DTYPE):
        quantity = value.array.quantity
        numbers = sys.modules["pandas"].Series(quantity.magnitude)
        return type(quantity)(_pandas_numbers(numbers, field, units), quantity.units)
    if value.dtype == object:
        return value.to_numpy(na_value=np.nan)
    if value.dtype.kind in "mMc":
        raise TypeError(f"{field.name} must be real numbers, not {value.dtype}")
    return value.to_numpy(dtype=np.float64, na_value=np.nan)


def _dtype(field: Field) -> type:
    return np.bool_ if field.kind == "boolean" else np.float64


def _blocks(call: Call, *values: Any) -> tuple[Any, ...]:
    pairs = zip(apply(call, *values), call.results, strict=True)
    return tuple(_dtype(field)(x) if type(x) in (float, bool) else x for x, field in pairs)


def _block(call: Call, *values: Any) -> Any:
    results = _blocks(call, *values)
    return results if len(results) > 1 else results[0]


def _through_xarray(call: Call, values: Sequence[Any]) -> tuple[Any, ...]:
    xarray, dimensions = sys.modules["xarray"], dimensions_of(values)

    def labelled(value: Any, field: Field) -> Any:
        if not is_a(value := _computed(value) if is_a(value, DASK_FRAME) else value, PANDAS):
            return value
        numbers = plain_array(value, field, call.units)
        return among_xarray(value, field.name, dimensions).copy(deep=False, data=numbers)

    found = xarray.apply_ufunc(
        partial(_block, call),
        *map(labelled, values, call.arguments),
        output_core_dims=[()] * len(call.results),
        join=xarray.get_options()["arithmetic_join"],
        dask="allowed",
        keep_attrs=True,  # for the coordinates' sake
    )
    results = tuple(found) if len(call.results) > 1 else (found,)
    for result, field in zip(results, call.results, strict=True):
        result.attrs = {}
        if is_a(result, XARRAY):
            result.name = field.name
    return results


def _with_unit(quantity: Any, result: Any, field: Field, units: Units) -> Any:
    """The result as a quantity of the same registry as `quantity`."""
    if field.kind == "boolean":
        return result
    factor, name = pint_unit(unit_of(units, field.kind))
    return type(quantity)(result * factor, name)


def _first_quantity(values: Sequence[Any]) -> Any:
    return next((each for each in map(find_quantity, values) if each is not None), None)


def _through_pint(call: Call, values: Sequence[Any]) -> tuple[Any, ...]:
    pairs = zip(values, call.arguments, strict=True)
    results = apply(call, *(_magnitude(value, field, call.units) for value, field in pairs))
    with_unit = partial(_with_unit, _first_quantity(values), units=call.units)
    return tuple(map(with_unit, results, call.results))


def _through_dask_array(call: Call, values: Sequence[Any]) -> tuple[Any, ...]:
    dask = sys.modules["dask.array"]
    arrays = [dask.asanyarray(value) for value in values]
    axes = tuple(range(max(array.ndim for array in arrays)))[::-1]
    for axis in axes:
        lengths = [each.shape[~axis] for each in arrays if each.ndim > axis]
        # A length that is not yet known is NaN, and fits only another such.
        if len({0.5 if math.isnan(length) else length for length in lengths} - {1}) > 1:
            pairs = _by_name(call.arguments, arrays).items()
            shapes = " and ".join(f"{name} {each.shape}" for name, each in pairs if each.ndim)
            advice = ": call compute_chunk_sizes() first" if math.isnan(sum(lengths)) else ""
            raise ValueError(f"the shapes of {shapes} cannot be broadcast together{advice}")
    indexed = (each for array in arrays for each in (array, axes[len(axes) - array.ndim :]))
    empty = partial(np.empty, (0,) * len(axes))
    tuples = dask.blockwise(partial(_blocks, call), axes, *indexed, meta=empty(), token="zgas")
    return tuple(
        tuples.map_blocks(operator.itemgetter(index), meta=empty(_dtype(field)))
        for index, field in enumerate(call.results)
    )


def _one_result(call: Call, index: int, *values: Any) -> Any:
    return apply(call, *values)[index]


def _zeros(results: Sequence[Field], *arrays: Array) -> list[NDArray[Any]]:
    return [np.zeros(np.broadcast(*arrays).shape, _dtype(field)) for field in results]


def _through_dask_frames(call: Call, values: Sequence[Any]) -> tuple[Any, ...]:
    frames = sys.modules["dask.dataframe"]
    pairs = zip(values, call.arguments, strict=True)
    numbers = [
        value
        if is_a(value, PANDAS) or is_a(value, DASK_FRAME)
        else _magnitude(value, field, call.units)
        for value, field in pairs
    ]
    parts = align_partitions(_by_name(call.arguments, numbers))
    samples = (frames.utils.make_meta(each) if is_a(each, DASK_FRAME) else 0.0 for each in parts)
    metas = apply(call._replace(function=partial(_zeros, call.results)), *samples)
    return tuple(
        frames.map_partitions(partial(_one_result, call, index), *parts, meta=meta)
        for index, meta in enumerate(metas)
    )


def _through_pandas(call: Call, values: Sequence[Any]) -> tuple[Any, ...]:
    pandas = sys.modules["pandas"]
    pairs = zip(values, call.arguments, strict=True)
    arrays = [plain_array(value, field, call.units) for value, field in pairs]
    arrays, axes = align_pandas(_by_name(call.arguments, values), arrays)
    results = apply(call, *arrays)
    shape = results[0].shape
    if (shape != tuple(map(len, axes))) if axes else (len(shape) != 1):
        raise ValueError(f"the arguments broadcast to {shape}, which their labels do not cover")
    # Results have a Pint dtype if an argument has one.
    dtypes = (
        dtype
        for value in values
        if is_a(value, PANDAS_ANY)
        for dtype in (value.dtypes if value.ndim == 2 else [value.dtype])
    )
    typed = next((dtype for dtype in dtypes if is_a(dtype, PINT_DTYPE)), None)

    def column(result: Array, field: Field) -> Any:
        if typed is None or field.kind == "boolean":
            return result
        quantity = _with_unit(typed.ureg.Quantity(1), result, field, call.units)
        return sys.modules["pint_pandas"].PintArray(quantity.magnitude, quantity.units)

    def label(result: Array, field: Field) -> Any:
        if not axes:
            return pandas.Index(column(result, field), name=field.name)
        if len(axes) == 1:
            return pandas.Series(column(result, field), axes[0], name=field.name, copy=False)
        if typed is None:
            return pandas.DataFrame(result, *axes, copy=False)
        columns = {place: column(each, field) for place, each in enumerate(result.T)}
        return pandas.DataFrame(columns, axes[0]).set_axis(axes[1], axis=1)

    return tuple(map(label, results, call.results))


def _unmasked(value: Any) -> Any:
    if not is_a(value, MASKED):
        return value
    return np.where(np.ma.getmaskarray(value), np.nan, value.data)


def _through_masks(call: Call, values: Sequence[Any]) -> tuple[Any, ...]:
    results = apply(call, *map(_unmasked, values))
    mask = np.zeros(np.shape(results[0]), dtype=bool)
    for value in values:
        mask |= np.ma.getmask(value)
    return tuple(np.ma.MaskedArray(result, mask.copy()) for result in results)


_HANDLERS: tuple[tuple[Callable[[Any], bool], Callable[..., tuple[Any, ...]]], ...] = (
    (partial(is_a, kind=XARRAY_ANY), _through_xarray),
    (partial(is_a, kind=DASK_FRAME), _through_dask_frames),
    (partial(is_a, kind=PANDAS_ANY), _through_pandas),
    (lambda value: find_quantity(value) is not None, _through_pint),
    (partial(is_a, kind=DASK_ARRAY), _through_dask_array),
    (partial(is_a, kind=MASKED), _through_masks),
)
