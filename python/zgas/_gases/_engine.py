"""A gas in the core."""

import math
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from .. import _core
from .._base import Array, core_scales
from ._reports import GasEvaluator
from ._spec import Spec


@lru_cache(maxsize=32)
def _starts(method: str, coefficients: tuple[float, ...]) -> _core.Starts:
    return _core.Starts(method, coefficients)


class Engine(GasEvaluator, _core.Fluid):
    """A gas, ready to be evaluated.

    The start table takes milliseconds, so a gas for a few points is better off not to `tabulate`.
    """

    def __init__(self, spec: Spec, tabulate: bool = True) -> None:
        _core.Fluid.__init__(
            self,
            method=spec.method,
            coefficients=spec.coefficients,
            range=spec.range,
            tpc_K=spec.scaled_tpc_K,
            ppc_Pa=spec.scaled_ppc_Pa,
            gravity=math.nan if spec.gravity is None else spec.gravity,
            viscosity=spec.viscosity,
            standard=spec.standard,
            scales=core_scales(spec.units),
            starts=_starts(spec.method, spec.coefficients) if tabulate else None,
            on_range=spec.on_range,
        )
        self.spec, self.units, self._tabulate = spec, spec.units, tabulate

    def __reduce__(self) -> tuple[Any, ...]:
        return Engine, (self.spec,)

    def wording(self, routine: str) -> tuple[str, str]:
        if routine == "pressure_from_p_over_z":
            return "points", "have a p/Z that no pressure gives"
        return super().wording(routine)

    @cached_property
    def quiet(self) -> "Engine":
        """The same gas, giving its values whatever their range."""
        return Engine(replace(self.spec, on_range="ignore"), self._tabulate)

    def quiet_z(self, p: Any, temperature: Any) -> Array:
        return np.asarray(self.quiet.z(p, temperature))

    def count_outside(self, p: Array, temperature: Array) -> int:
        within = Engine(replace(self.spec, on_range="nan"), self._tabulate).z(p, temperature)
        return int(np.count_nonzero(np.isnan(within) & ~np.isnan(self.quiet_z(p, temperature))))
