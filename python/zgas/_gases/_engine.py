"""A gas in the core."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from .. import _core
from .._base import Array, report_range, unit_of
from ._fluid import initialise
from ._reports import GasEvaluator
from ._search import first_point
from ._spec import Spec


def lacks_gravity(purpose: str) -> ValueError:
    return ValueError(f"{purpose} needs the gas's gravity: give gravity= when building it")


class PropertyEvaluator(GasEvaluator):
    """Names the first point without a result, which it finds with `quietly`."""

    quietly: Callable[..., Callable[..., Any]]  # gives a routine, by name, that reports nothing

    def report(
        self, routine: _core.Routine, tally: _core.Tally, values: Sequence[Any], size: int
    ) -> None:
        reported = tally.unsolved and not tally.invalid and self.spec.on_range in ("warn", "raise")
        # An argument with NaN in it may have been written over, as `out`.
        if not reported or any(np.isnan(np.min(each)) for each in values):
            return super().report(routine, tally, values, size)
        message, run = self.troubles(routine.name, tally, size), self.quietly(routine.name)
        if point := first_point(values, lambda points: np.isnan(run(*points)).any()):
            message += ": the first is at " + " and ".join(
                f"{name} = {value:.6g} {unit_of(self.units, kind).name}".rstrip()
                for (name, kind), value in zip(routine.arguments, point.values, strict=True)
            )
        return report_range(message, self.spec.on_range)


class Engine(PropertyEvaluator, _core.Fluid):
    """A gas, ready to be evaluated.

    The start table takes milliseconds, so a gas for a few points is better off not to `tabulate`.
    """

    def __init__(self, spec: Spec, tabulate: bool = True) -> None:
        initialise(self, spec, tabulate)
        self.spec, self.units, self._tabulate = spec, spec.units, tabulate

    def __reduce__(self) -> tuple[Any, ...]:
        return Engine, (self.spec,)

    @cached_property
    def quiet(self) -> "Engine":
        """The same gas, giving its values whatever their range."""
        return Engine(self.spec.changed(on_range="ignore"), self._tabulate)

    def quietly(self, routine: str) -> Callable[..., Any]:
        return getattr(self.quiet, routine)  # type: ignore[no-any-return]

    def quiet_z(self, p: Any, temperature: Any) -> Array:
        return np.asarray(self.quiet.z(p, temperature))

    def count_outside(self, p: Array, temperature: Array) -> int:
        within = Engine(self.spec.changed(on_range="nan"), self._tabulate).z(p, temperature)
        return int(np.count_nonzero(np.isnan(within) & ~np.isnan(self.quiet_z(p, temperature))))
