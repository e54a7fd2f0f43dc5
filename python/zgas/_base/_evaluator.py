"""The Python side of the one way into the core.

The core's routines take numbers and NumPy arrays themselves. They call an Evaluator only to take
the labels off other containers, and to put what the kernel counted into words.
"""

from collections.abc import Iterator, Sequence
from functools import cache, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _core
from ._containers import Array, Call, Field, apply, as_array
from ._errors import broken_rule
from ._recycle import recycled
from ._units import Units, to_si, unit_of

# What a value must do, in words, and where it does not.
Rule = tuple[str, NDArray[np.bool_]]


@cache
def _fields(routine: _core.Routine) -> tuple[tuple[Field, ...], tuple[Field, ...]]:
    return tuple(map(Field._make, routine.arguments)), tuple(map(Field._make, routine.results))


class Evaluator:
    """Mixed into a class of the core that has routines. It must pickle, for Dask's sake."""

    units: Units
    allocate = staticmethod(recycled)

    def complain(self, routine: str, tally: _core.Tally, size: int) -> None:
        """Warn of, or refuse, what the kernel counted among `size` possible points."""
        raise AssertionError(f"{routine} reported trouble that nothing describes")

    def rules(self, field: Field, si: Array) -> Iterator[Rule]:
        """What makes an argument possible."""
        yield "be finite", np.isinf(si)
        if field.kind == "temperature" or field.name == "tpr":
            yield "be above absolute zero", si <= 0
        elif field.kind != "rate":
            yield "not be negative", si < 0

    def broken_argument(
        self, fields: Sequence[Field], arrays: Sequence[NDArray[Any]]
    ) -> ValueError | None:
        for array, field in zip(arrays, fields, strict=True):
            with np.errstate(over="ignore"):
                si = to_si(self.units, field.kind, array.astype(np.float64))
            for rule, broken in self.rules(field, si):
                if broken.any():
                    unit = unit_of(self.units, field.kind).name
                    return broken_rule(field.name, rule, array, broken, unit)
        return None

    def refusal(self, fields: Sequence[Field], arrays: Sequence[NDArray[Any]]) -> ValueError:
        """The error for arguments that the kernel found impossible."""
        return self.broken_argument(fields, arrays) or ValueError(
            "an argument is too large or too small to compute with"
        )

    def report(
        self, routine: _core.Routine, tally: _core.Tally, values: Sequence[Any], size: int
    ) -> None:
        if tally.invalid:
            raise self.refusal(_fields(routine)[0], [np.asarray(value) for value in values])
        self.complain(routine.name, tally, size)

    def adapt(self, routine: _core.Routine, values: Sequence[Any], out: Any) -> Any:
        arguments, results = _fields(routine)
        if out is None:
            run = partial(_run, self, routine.name, arguments)
            found = apply(Call(run, arguments, results, self.units), *values)
            return found if len(results) > 1 else found[0]
        arrays = list(map(_plain, values, arguments))
        outputs = _outputs(out, results, _broadcast_shape(arguments, arrays))
        apart = (
            array.copy() if any(_in_the_way(array, each) for each in outputs) else array
            for array in arrays
        )
        return getattr(self, routine.name)(*apart, tuple(out) if results[1:] else out, True)


def _run(
    evaluator: Evaluator, routine: str, arguments: Sequence[Field], *arrays: NDArray[Any]
) -> list[Array]:
    _broadcast_shape(arguments, arrays)
    found = getattr(evaluator, routine)(*arrays, None, True)
    return [np.asarray(each) for each in (found if type(found) is tuple else [found])]


def _plain(value: Any, field: Field) -> NDArray[Any]:
    kinds = (float, int, list, tuple, np.generic, np.memmap)
    if not isinstance(value, kinds) and type(value) is not np.ndarray:
        raise TypeError(f"with out=, {field.name} must be a number or a NumPy array")
    return as_array(value, field.name)


def _broadcast_shape(fields: Sequence[Field], arrays: Sequence[NDArray[Any]]) -> tuple[int, ...]:
    try:
        return np.broadcast(*arrays).shape
    except ValueError:
        pairs = zip(fields, arrays, strict=True)
        shapes = " and ".join(f"{field.name} {array.shape}" for field, array in pairs if array.ndim)
        raise ValueError(f"the shapes of {shapes} cannot be broadcast together") from None


def _outputs(out: Any, results: Sequence[Field], shape: tuple[int, ...]) -> list[Array]:
    """The arrays of `out`, checked."""
    given = [out]
    if len(results) > 1:
        if not isinstance(out, tuple | list | np.ndarray) or len(out) != len(results):
            names = ", ".join(field.name for field in results)
            raise TypeError(f"out must hold an array, or None, for each of {names}")
        given = [each for each in out if each is not None]
    for number, array in enumerate(given):
        if type(array) not in (np.ndarray, np.memmap) or array.dtype != np.float64:
            raise TypeError("out must be a NumPy array of float64")
        if not array.flags.writeable:
            raise ValueError("out is read-only")
        lengths = zip(shape[::-1], array.shape[::-1], strict=False)
        if len(shape) > array.ndim or any(n not in (1, m) for n, m in lengths):
            raise ValueError(f"out has shape {array.shape}, but the arguments broadcast to {shape}")
        if array.shape != given[0].shape or any(_overlap(array, each) for each in given[:number]):
            raise ValueError("the arrays of out must have one shape, and share no memory")
    return given


def _overlap(first: NDArray[Any], second: NDArray[Any]) -> bool:
    try:
        return np.shares_memory(first, second, max_work=10_000)  # type: ignore[arg-type]
    except np.exceptions.TooHardError:
        return True


def _in_the_way(array: NDArray[Any], out: Array) -> bool:
    """Whether writing `out` would change the array before it is read."""
    return array.__array_interface__ != out.__array_interface__ and _overlap(array, out)
