"""What a gas gives at a state."""

from typing import Any, NamedTuple

from .._base import Field


class Properties(NamedTuple):
    """What one solve gives, in the gas's units. `dz_dt` is per K or °R.

    >>> z, dz_dp, *_ = Gas.from_gravity(0.7, units="field").properties(2000, 200)
    >>> round(z, 6), dz_dp < 0
    (0.880365, True)
    """

    z: Any
    dz_dp: Any
    dz_dt: Any
    density: Any
    fvf: Any
    compressibility: Any
    viscosity: Any


class Derivatives(NamedTuple):
    """What a simulator's Jacobian needs, in the gas's units: each value, and its slope in pressure.

    >>> found = Gas.from_gravity(0.7, units="metric").derivatives(200, 90)
    >>> round(found.inverse_fvf, 1), found.dviscosity_dp > 0
    (177.9, True)
    """

    z: Any
    dz_dp: Any
    density: Any
    ddensity_dp: Any
    inverse_fvf: Any
    dinverse_fvf_dp: Any
    viscosity: Any
    dviscosity_dp: Any


_KINDS = (
    "dimensionless",
    "per_pressure",
    "per_temperature",
    "density",
    "fvf",
    "per_pressure",
    "viscosity",
)
PROPERTY_FIELDS = tuple(map(Field, Properties._fields, _KINDS))
# Takes a tuple as it is, in a third of the time of a NamedTuple's own constructor.
named = tuple.__new__
