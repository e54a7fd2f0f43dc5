"""Runs the core's kernels on arrays, and turns what they report into errors and warnings."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .. import _core
from .._base import (
    STATE,
    Array,
    Call,
    Field,
    FlowWarning,
    apply,
    as_array,
    broken_rule,
    from_si,
    recycled,
    report_range,
    unit_of,
    warn,
)
from ._methods import GERG, METHODS
from ._spec import Spec, core_fluid


class Operation(NamedTuple):
    kernel: str
    arguments: tuple[Field, ...]
    outputs: tuple[Field | None, ...]  # one per output of the kernel; None leaves it out
    failure: str = "have no root or no positive Z"
    counted: str = "points"


class Tally(NamedTuple):
    invalid: int
    outside: int
    unsolved: int
    uncarried: int
    near_sonic: int


Z = Operation("z", STATE, (Field("z"),))


@dataclass(frozen=True)
class Bore:
    """A well's geometry in SI: stations of (measured, vertical, T), and the C++ Conduit."""

    stations: tuple[tuple[float, ...], ...]
    conduit: tuple[float, ...]
    segments: int

    @cached_property
    def core(self) -> _core.Wellbore:
        return _core.Wellbore(self.stations, self.conduit, self.segments)

    def __reduce__(self) -> tuple[Any, ...]:
        return Bore, (self.stations, self.conduit, self.segments)


class Engine:
    """A gas, ready to be evaluated."""

    __slots__ = ("fluid", "spec")

    def __init__(self, spec: Spec, tabulate: bool = True) -> None:
        self.spec = spec
        self.fluid = core_fluid(spec, tabulate=tabulate)

    def __reduce__(self) -> tuple[Any, ...]:
        return Engine, (self.spec,)

    def evaluate(
        self,
        operation: Operation,
        values: Sequence[Any],
        *,
        out: Array | None = None,
        on_range: str | None = None,
        bore: Bore | None = None,
    ) -> tuple[Any, ...]:
        """The results, in the kind of container that the values came in."""
        run = partial(self.run, operation, on_range or self.spec.on_range, bore)
        results = tuple(filter(None, operation.outputs))
        if out is None:
            return apply(Call(run, operation.arguments, results, self.spec.units), *values)
        arrays = []
        for value, field in zip(values, operation.arguments, strict=True):
            if not isinstance(value, float | int | list | tuple | np.generic | np.memmap) and (
                type(value) is not np.ndarray
            ):
                raise TypeError(f"with out=, {field.name} must be a number or a NumPy array")
            arrays.append(as_array(value, field.name))
        return tuple(run(*arrays, out=out))

    def quiet_z(self, p: Any, temperature: Any) -> Array:
        """Z of plain numbers, whatever their range."""
        return self.run(Z, "ignore", None, np.asarray(p), np.asarray(temperature))[0]

    def count_outside(self, p: Array, temperature: Array) -> int:
        shape = np.broadcast(p, temperature).shape
        return Tally(*_core.run("z", self.fluid, shape, [p, temperature], [], False, None)).outside

    def run(
        self,
        operation: Operation,
        on_range: str,
        bore: Bore | None,
        *arrays: NDArray[Any],
        out: Array | None = None,
    ) -> list[Array]:
        shape = _broadcast_shape(operation, arrays)
        inputs = list(arrays)
        if out is not None:
            inputs = _apart_from(out, inputs, shape)
            shape = out.shape
            # A call that fails must leave `out` as it was, so look before writing.
            if on_range == "raise":
                self._launch(operation, on_range, bore, shape, inputs, [])
            else:
                self._launch(
                    operation._replace(kernel="validate"), on_range, None, shape, inputs[:2], []
                )
        allocate = recycled if len(operation.outputs) > 1 and all(operation.outputs) else np.empty
        outputs = [
            field and (allocate(shape) if out is None else out) for field in operation.outputs
        ]
        self._launch(operation, on_range, bore, shape, inputs, outputs)
        return [each for each in outputs if each is not None]

    def _launch(
        self,
        operation: Operation,
        on_range: str,
        bore: Bore | None,
        shape: tuple[int, ...],
        inputs: list[NDArray[Any]],
        outputs: list[Any],
    ) -> None:
        counts = _core.run(
            operation.kernel,
            self.fluid,
            shape,
            inputs,
            outputs,
            on_range == "nan",
            bore.core if bore else None,
        )
        if not any(counts):
            return
        tally = Tally(*counts)
        if tally.invalid:
            raise self._invalid(operation, bore, inputs)
        total = f"of {np.prod(shape, dtype=int)} {operation.counted}"
        if tally.outside or tally.unsolved:
            report_range(self._range_message(operation, tally, total), on_range)
        if tally.uncarried:
            warn(
                f"{tally.uncarried} {total} cannot carry their rate: the pressure falls to zero "
                "on the way, and the result is NaN",
                FlowWarning,
            )
        if tally.near_sonic:
            warn(
                f"{tally.near_sonic} {total} have near-sonic flow (above Mach 0.5), where the "
                "kinetic energy that Cullender-Smith leaves out matters",
                FlowWarning,
            )

    def _range_message(self, operation: Operation, tally: Tally, total: str) -> str:
        parts = []
        if tally.outside:
            parts.append(f"{tally.outside} {total} are outside {describe_range(self.spec)}")
        if tally.unsolved:
            parts.append(
                f"{tally.unsolved} {total} {operation.failure} with {self.spec.method}, and are NaN"
            )
        return "; ".join(parts)

    def _invalid(
        self, operation: Operation, bore: Bore | None, arrays: Sequence[NDArray[Any]]
    ) -> ValueError:
        units = self.spec.units
        for array, field in zip(arrays, operation.arguments, strict=False):
            unit = unit_of(units, field.kind)
            with np.errstate(over="ignore"):
                si = (array.astype(np.float64) + unit.offset) * unit.scale
            rules = {"be finite": np.isinf(si)}
            if field.kind == "temperature" or field.name == "tpr":
                rules["be above absolute zero"] = si <= 0
            elif field.kind != "rate":
                rules["not be negative"] = si < 0
            if bore and field.kind == "depth":
                bottom = bore.stations[-1][0]
                rules[f"lie within the well's {from_si(units, 'depth', bottom):g} {unit.name}"] = (
                    si > bottom
                )
            if bore and field.kind == "rate" and np.isnan(bore.conduit[0]):
                rules["be 0 unless the well has a diameter, and a roughness or friction_factor"] = (
                    abs(si) > 0
                )
            for rule, broken in rules.items():
                if broken.any():
                    return broken_rule(field.name, rule, array, broken, unit.name)
        return ValueError("an argument is too large or too small to compute with")


def describe_range(spec: Spec) -> str:
    if spec.range is None:
        method = METHODS[spec.method]
        ranges = {"Ppr": method.ppr_range, "Tpr": method.tpr_range, "gravity": method.gravity_range}
        spans = ", ".join(
            f"{name} {span[0]:g} to {span[1]:g}" for name, span in ranges.items() if span
        )
        return f"the range of {spec.method} ({spans})"
    units = spec.units
    p_low, p_high = (from_si(units, "pressure", p * spec.scaled_ppc_Pa) for p in spec.range[:2])
    t_low, t_high = (from_si(units, "temperature", t * spec.scaled_tpc_K) for t in spec.range[2:])
    origin = (
        f"the envelope of {GERG}"
        if spec.calibration is None
        else "the range of the calibration data"
    )
    return (
        f"{origin} ({p_low:.5g} to {p_high:.5g} {units.pressure}, {t_low:.5g} to {t_high:.5g} "
        f"{units.temperature})"
    )


def _broadcast_shape(operation: Operation, arrays: Sequence[NDArray[Any]]) -> tuple[int, ...]:
    try:
        return np.broadcast(*arrays).shape
    except ValueError:
        pairs = zip(operation.arguments, arrays, strict=True)
        shapes = " and ".join(f"{field.name} {array.shape}" for field, array in pairs if array.ndim)
        raise ValueError(f"the shapes of {shapes} cannot be broadcast together") from None


def _apart_from(
    out: Array, inputs: list[NDArray[Any]], shape: tuple[int, ...]
) -> list[NDArray[Any]]:
    """The inputs, copied only where writing `out` would change them before they are read."""
    if type(out) not in (np.ndarray, np.memmap) or out.dtype != np.float64:
        raise TypeError("out must be a NumPy array of float64")
    if not out.flags.writeable:
        raise ValueError("out is read-only")
    if len(shape) > out.ndim or any(
        n not in (1, m) for n, m in zip(shape[::-1], out.shape[::-1], strict=False)
    ):
        raise ValueError(f"out has shape {out.shape}, but the arguments broadcast to {shape}")

    def in_the_way(array: NDArray[Any]) -> bool:
        if (
            not np.may_share_memory(array, out)
            or array.__array_interface__ == out.__array_interface__
        ):
            return False
        try:
            return np.shares_memory(array, out, max_work=10_000)  # type: ignore[arg-type]
        except np.exceptions.TooHardError:
            return True

    return [array.copy() if in_the_way(array) else array for array in inputs]
