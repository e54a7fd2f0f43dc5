"""Everything that defines a gas, as plain data in SI."""

from dataclasses import dataclass
from typing import Any

from .._base import Units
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
    # Of a gas from a gravity: CO2, H2S, N2 and H2, zeros too. Empty if they are not known.
    impurities: tuple[tuple[str, float], ...] = ()
    viscosity_constants: tuple[float, ...] = ()  # of the "mixture" viscosity
    # What a fit has changed. Empty coefficients and no range stand for the published ones.
    coefficients: tuple[float, ...] = ()
    range: Range | None = None
    fit_error: float | None = None
    calibration: str | None = None
    critical_scales: tuple[float, float] = (1.0, 1.0)  # on tpc_K and ppc_Pa
    # By Tpc, by Ppc, by density; the lowest and highest K of the data; the width of the fade.
    adjustment: tuple[float, float, float, float, float, float] | None = None
    interaction_scale: float = 1.0  # on methane's k with the heavy ends, in Peng-Robinson

    def changed(self, **fields: Any) -> "Spec":
        """As `dataclasses.replace`, in a tenth of the time."""
        spec = object.__new__(Spec)
        vars(spec).update(vars(self), **fields)
        return spec

    def fraction(self, name: str) -> float:
        return dict(self.composition or self.impurities).get(name, 0.0)

    @property
    def knows_makeup(self) -> bool:
        """Whether it has a composition, or a gravity with known impurities."""
        return bool(self.composition or (self.impurities and self.gravity))

    @property
    def on_range_without_nan(self) -> str:
        """For what cannot be NaN, such as a gas or a flag."""
        return "warn" if self.on_range == "nan" else self.on_range

    @property
    def is_reduced(self) -> bool:
        """Whether its pressures and temperatures are Ppr and Tpr."""
        return self.tpc_K == self.ppc_Pa == 1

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
