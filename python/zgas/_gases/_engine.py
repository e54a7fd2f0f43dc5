"""A gas in the core."""

from functools import cached_property
from typing import Any

import numpy as np

from .. import _core
from .._base import Array
from ._fluid import initialise
from ._reports import GasEvaluator
from ._spec import Spec


def lacks_gravity(purpose: str) -> ValueError:
    return ValueError(f"{purpose} needs the gas's gravity: give gravity= when building it")


class Engine(GasEvaluator, _core.Fluid):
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

    def quiet_z(self, p: Any, temperature: Any) -> Array:
        return np.asarray(self.quiet.z(p, temperature))

    def count_outside(self, p: Array, temperature: Array) -> int:
        within = Engine(self.spec.changed(on_range="nan"), self._tabulate).z(p, temperature)
        return int(np.count_nonzero(np.isnan(within) & ~np.isnan(self.quiet_z(p, temperature))))
