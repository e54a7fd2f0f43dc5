"""Finds the point that a message should name, which the kernels only count."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from .._base import Array

_CHUNK = 8192


class Point(NamedTuple):
    place: str  # " at index 3", or nothing if the arguments are numbers
    values: list[float]


def first_point(values: Sequence[Any], holds_one: Callable[[Array], Any]) -> Point | None:
    """`holds_one` tests some points, given as a row for each argument. No large array is made."""
    shape, done = np.broadcast(*values).shape, 0
    flags: Any = ["external_loop", "buffered"]
    chunks = np.nditer(
        values,
        flags,
        op_dtypes=["f8"] * len(values),
        order="C",
        casting="unsafe",
        buffersize=_CHUNK,
    )
    for chunk in chunks:
        points = np.array(chunk, ndmin=2)
        if not holds_one(points):
            done += points.shape[1]
            continue
        while half := points.shape[1] // 2:
            if holds_one(points[:, :half]):
                points = points[:, :half]
            else:
                points, done = points[:, half:], done + half
        index = ", ".join(map(str, np.unravel_index(done, shape)))
        return Point(f" at index {index}" if shape else "", points[:, 0].tolist())
    return None
