"""Reuses the memory of results that their caller has dropped.

The system allocator keeps one freed array of a few megabytes at hand, but gives seven back to the
operating system, and clearing their pages again costs a third of a call to `properties`.
"""

import math
from collections import deque
from contextlib import suppress

import numpy as np

from ._containers import Array

_SIZES = range(1 << 13, (1 << 20) + 1)
_spare: deque[Array] = deque(maxlen=7)  # so at most 56 MiB lie idle


class _Lease:
    """The base of a result array: it lives as long as any view of it does."""

    def __init__(self, memory: Array) -> None:
        self._memory, self._spare = memory, _spare
        self.__array_interface__ = memory.__array_interface__

    def __del__(self) -> None:
        self._spare.append(self._memory)


def recycled(shape: tuple[int, ...]) -> Array:
    """An uninitialised array, as from `np.empty`."""
    size = math.prod(shape)
    if size not in _SIZES:
        return np.empty(shape)
    memory = None
    with suppress(IndexError):
        memory = _spare.pop()
    if memory is None or memory.size != size:
        memory = np.empty(size)
    return np.asarray(_Lease(memory.reshape(shape)))
