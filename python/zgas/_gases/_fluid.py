"""From a gas's description to the core's."""

import math
from functools import lru_cache

from .. import _core
from .._base import core_scales
from ._spec import Spec
from ._viscosity import MIXTURE, inorganics


@lru_cache(maxsize=32)
def _starts(method: str, coefficients: tuple[float, ...]) -> _core.Starts:
    return _core.Starts(method, coefficients)


def initialise(fluid: _core.Fluid, spec: Spec, tabulate: bool) -> None:
    # By position, since keywords would take a tenth of the time to build a gas.
    _core.Fluid.__init__(
        fluid,
        spec.method,
        spec.coefficients,
        spec.range,
        spec.adjustment or (),
        spec.scaled_tpc_K,
        spec.scaled_ppc_Pa,
        math.nan if spec.gravity is None else spec.gravity,
        spec.viscosity,
        spec.viscosity_constants,
        0.0 if spec.viscosity == MIXTURE else inorganics(spec),
        spec.standard,
        core_scales(spec.units),
        _starts(spec.method, spec.coefficients) if tabulate else None,
        spec.on_range,
    )


def viscosity_range(spec: Spec) -> tuple[float, float, float]:
    """The highest Pa, which is negative if the model does not hold for the gas, and the K."""
    fluid = _core.Fluid.__new__(_core.Fluid)
    initialise(fluid, spec, tabulate=False)
    return fluid.viscosity_range
