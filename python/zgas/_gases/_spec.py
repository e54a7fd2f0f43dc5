"""Everything that defines a gas, as plain data in SI."""

import math
from dataclasses import dataclass
from functools import lru_cache

from .. import _core
from .._base import Units, core_scales
from ._composition import PlusFraction
from ._methods import METHODS

Range = tuple[float, float, float, float]  # Ppr from, to; Tpr from, to


@dataclass(frozen=True)
class Spec:
    method: str
    tpc_K: float
    ppc_Pa: float
    gravity: float | None
    units: Units
    standard: tuple[float, float]  # Pa, K
    viscosity: str = "sutton"
    on_range: str = "warn"
    # How the pseudo-criticals came about.
    pseudocritical: str | None = None
    correction: str | None = None
    composition: tuple[tuple[str, float], ...] = ()
    plus: PlusFraction | None = None
    assumptions: tuple[str, ...] = ()
    # What a fit has changed. Empty coefficients and no range stand for the published ones.
    coefficients: tuple[float, ...] = ()
    range: Range | None = None
    fit_error: float | None = None
    calibration: str | None = None
    critical_scales: tuple[float, float] = (1.0, 1.0)  # on tpc_K and ppc_Pa

    @property
    def scaled_tpc_K(self) -> float:
        return self.tpc_K * self.critical_scales[0]

    @property
    def scaled_ppc_Pa(self) -> float:
        return self.ppc_Pa * self.critical_scales[1]

    @property
    def trusted_range(self) -> Range:
        method = METHODS[self.method]
        lowest, highest = method.ppr_range
        return self.range or (
            0.0 if method.equation_of_state else lowest,
            highest,
            *method.tpr_range,
        )


@lru_cache(maxsize=32)
def _starts(method: str, coefficients: tuple[float, ...]) -> _core.Starts:
    return _core.Starts(method, coefficients)


def core_fluid(spec: Spec, *, tabulate: bool = True) -> _core.Fluid:
    """The start table takes milliseconds, so a fluid for a few points is better off without."""
    return _core.Fluid(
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
    )
