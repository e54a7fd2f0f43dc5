"""Matches the labels of pandas, xarray and Dask objects, as their own arithmetic does."""

import math
import sys
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._kinds import DASK_ARRAY, DASK_FRAME, PANDAS, XARRAY, is_a

# For each label of a join, its place in one of the indexes, or -1. None if they are the same.
_Places = NDArray[np.intp] | None


def _joined(indexes: Sequence[Any], once: bool) -> tuple[Any, list[_Places]]:
    """The outer join. Equal indexes pair off row by row, whatever labels they repeat."""
    labels = indexes[0]
    places: list[_Places] = [None]
    for index in indexes[1:]:
        twin = next((k for k in range(len(places)) if indexes[k].equals(index)), None)
        if twin is not None:
            places.append(places[twin])
            continue
        if once and not labels.is_unique and not index.is_unique:
            raise ValueError(
                f"the label {index[index.duplicated()].tolist()[0]!r} repeats, and the indexes "
                "differ, so the points cannot be paired: take them from one DataFrame"
            )
        labels, left, right = labels.join(index, how="outer", return_indexers=True)
        if left is not None:
            places = [left if old is None else np.append(old, -1)[left] for old in places]
        places.append(right)
    return labels, places


def _taken(array: NDArray[Any], places: _Places, axis: int) -> NDArray[Any]:
    if places is None:
        return array
    gap = np.full((*array.shape[:axis], 1, *array.shape[axis + 1 :]), np.nan)
    return np.concatenate([array, gap], axis).take(places, axis)


def _refuse_unlabelled(shapes: Mapping[str, tuple[int, ...]], axis: int) -> None:
    """`axis` counts from the end, as in broadcasting."""
    for name, shape in shapes.items():
        if len(shape) >= -axis and shape[axis] > 1:
            raise ValueError(
                f"{name} has no labels, and those of the other arguments differ, so its order is "
                "unknown: give it labels too"
            )


def align_pandas(
    values: Mapping[str, Any], arrays: Sequence[NDArray[Any]], once: bool = False
) -> tuple[list[NDArray[Any]], list[Any]]:
    """The numbers of `values` on their joined labels, with NaN in the gaps; and those labels.

    With `once`, labels that could pair off in several ways are refused.
    """
    labelled = {k: each for k, each in enumerate(values.values()) if is_a(each, PANDAS)}
    if len({each.ndim for each in labelled.values()}) > 1:
        raise ValueError("a Series cannot be broadcast against a DataFrame; pass it as an array")
    bare = {name: arrays[k].shape for k, name in enumerate(values) if k not in labelled}
    arrays, axes = list(arrays), []
    by_axis = list(zip(*(each.axes for each in labelled.values()), strict=True))
    for axis, indexes in enumerate(by_axis):
        labels, places = _joined(indexes, once)
        axes.append(labels)
        if any(each is not None for each in places):
            _refuse_unlabelled(bare, axis - len(by_axis))
        for k, each in zip(labelled, places, strict=True):
            arrays[k] = _taken(arrays[k], each, axis)
    return arrays, axes


def among_xarray(value: Any, name: str, dimensions: Sequence[Any]) -> Any:
    """A pandas object as a DataArray, along the dimensions that its indexes name."""
    names = [index.name for index in value.axes]
    if names == [None] and len(dimensions) == 1:
        names = list(dimensions)
    if not set(names) <= set(dimensions):
        raise ValueError(
            f"{name} is a {type(value).__name__} among DataArrays, so its index must be named "
            f"after one of their dimensions: {', '.join(map(str, dimensions))}"
        )
    return sys.modules["xarray"].DataArray(value, dims=names)


def dimensions_of(values: Sequence[Any]) -> list[Any]:
    return list(dict.fromkeys(name for each in values if is_a(each, XARRAY) for name in each.dims))


def align_xarray(values: Mapping[str, Any], arrays: Sequence[NDArray[Any]]) -> list[NDArray[Any]]:
    """The numbers of `values` on their joined coordinates, with axes in one order."""
    dimensions = dimensions_of(list(values.values()))
    labelled, bare = {}, {}
    for (name, value), array in zip(values.items(), arrays, strict=True):
        if is_a(value, PANDAS):
            value = among_xarray(value, name, dimensions)
        if is_a(value, XARRAY):
            labelled[name] = value.copy(deep=False, data=array)
        else:
            bare[name] = array
    joined = sys.modules["xarray"].align(*labelled.values(), join="outer", copy=False)
    shapes = {name: array.shape for name, array in bare.items()}
    for (name, before), after in zip(labelled.items(), joined, strict=True):
        for axis, each in enumerate(dimensions, -len(dimensions)):
            if each in before.indexes and not before.indexes[each].equals(after.indexes[each]):
                _refuse_unlabelled(shapes, axis)
        lacking = [each for each in dimensions if each not in after.dims]
        bare[name] = after.expand_dims(lacking).transpose(*dimensions).to_numpy()
    return [bare[name] for name in values]


def align_partitions(values: Mapping[str, Any]) -> list[Any]:
    """Dask and pandas objects as Dask ones whose partitions hold the same labels."""
    frames = sys.modules["dask.dataframe"]
    first = next(each for each in values.values() if is_a(each, DASK_FRAME))

    def lazy(name: str, value: Any) -> Any:
        if is_a(value, PANDAS):
            return frames.from_pandas(value, npartitions=1)
        if is_a(value, DASK_ARRAY) and value.ndim == 1 and value.npartitions == first.npartitions:
            return frames.from_dask_array(value, index=first.index)
        if not is_a(value, DASK_FRAME) and math.prod(np.shape(value)) != 1:
            raise ValueError(
                f"{name} has no labels to match with a Dask {type(first).__name__}: "
                "make it a Series, or a column of the same DataFrame"
            )
        return value

    found = [lazy(name, value) for name, value in values.items()]
    divisions = {each.divisions for each in found if is_a(each, DASK_FRAME)}
    if len(divisions) == 1:
        return found
    if any(each[0] is None for each in divisions):
        if all(len(each) == 2 for each in divisions):
            return [each.clear_divisions() if is_a(each, DASK_FRAME) else each for each in found]
        raise ValueError(
            "the arguments are partitioned differently and their divisions are unknown, so their "
            "labels cannot be matched: use set_index, or take them from one DataFrame"
        )
    common = sorted({label for each in divisions for label in each})
    common = common if len(common) > 1 else 2 * common
    return [
        each.repartition(divisions=common, force=True) if is_a(each, DASK_FRAME) else each
        for each in found
    ]
