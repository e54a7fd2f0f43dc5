"""A gas that is known by its gravity and impurities. The equations are in the core."""

import math
from typing import Any, NamedTuple

from .._base import Field, Units, finite_number
from .._core.mixing import GravityGas

IMPURITIES = ("CO2", "H2S", "N2", "H2")


class Impurities(NamedTuple):
    co2: float
    h2s: float
    n2: float
    h2: float = 0.0

    def named(self) -> tuple[tuple[str, float], ...]:
        return tuple(zip(IMPURITIES, self, strict=True))


_FIELDS = tuple(map(Field, Impurities._fields))


def checked_impurities(units: Units, *fractions: Any) -> Impurities:
    values = []
    for value, field in zip(fractions, _FIELDS, strict=False):
        if type(value) is not float or not 0 <= value <= 1:
            value = finite_number(value, field, units)
            if not 0 <= value <= 1:
                raise ValueError(f"{field.name} is a mole fraction from 0 to 1, not {value:g}")
        values.append(value)
    if (total := math.fsum(values)) > 1 + 1e-12:
        raise ValueError(
            f"the mole fractions co2, h2s, n2 and h2 sum to {total:g}, which is above 1"
        )
    return Impurities(*values)


def possible_gas(gravity: float, y: Impurities) -> GravityGas:
    gas = GravityGas(gravity, y)
    faults = gas.faults()
    if faults.too_light:
        raise ValueError(
            f"a gravity of {gravity:g} is below the {gas.weight:.5g} that its impurities "
            "alone weigh"
        )
    if faults.too_heavy:
        raise ValueError(
            f"a gas of impurities alone has a gravity of {gas.weight:.4g}, not {gravity:g}"
        )
    return gas
