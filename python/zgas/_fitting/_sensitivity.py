"""How each coefficient of a method moves Z along an isotherm (Xia et al. 2022, section 2.1.3)."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .._base import STATE, Array, Field, Units, format_table, plain_array, positive_number
from .._gases import GERG, METHODS, Engine, Gas, spec_of


@dataclass(frozen=True, eq=False, repr=False)
class Sensitivity:
    """Z along an isotherm: as it is, and with each coefficient `lowered` and `raised` by `step`."""

    pressure: Array
    temperature: float
    z: Array
    step: float
    lowered: dict[str, Array]
    raised: dict[str, Array]
    units: Units

    @property
    def change(self) -> dict[str, Array]:
        """Half the difference between the raised and the lowered Z, in % of Z."""
        return {name: 50 * (self.raised[name] - z) / self.z for name, z in self.lowered.items()}

    def __repr__(self) -> str:
        shown = np.unique(np.linspace(0, self.pressure.size - 1, 6).round().astype(int))
        header = ["", *(f"{p:.4g} {self.units.pressure}" for p in self.pressure[shown])]
        rows = ([name, *change[shown].round(3)] for name, change in self.change.items())
        title = (
            f"Change of Z in % for a step of {self.step:g}, at {self.temperature:g} "
            f"{self.units.temperature}"
        )
        return f"{title}\n{format_table(header, rows)}"


def sensitivity(gas: Gas, p: Any, T: float, *, step: float = 0.02) -> Sensitivity:
    """Move each coefficient of the gas's method down and up by `step`, at pressures `p`.

    Coefficients that move Z only at high pressure can be refitted without harm at low pressure
    (Xia et al. 2022). `p` and `T` are in the gas's units, and `step` is added to the coefficient.

    >>> gas = zgas.Gas.from_gravity(0.7, units="mpa", method="dpr")
    >>> change = zgas.sensitivity(gas, [10, 130], 150).change
    >>> max(change, key=lambda name: abs(change[name][-1]))
    'A6'
    """
    coefficients = spec_of(gas).coefficients or METHODS[gas.method].coefficients
    if not coefficients or gas.method == GERG:
        names = ", ".join(name for name, method in METHODS.items() if method.coefficients)
        raise ValueError(f"{gas.method} has no coefficients to vary; these have: {names}")
    step = positive_number(step, Field("step"), gas.units)
    pressure = np.ravel(plain_array(p, STATE[0], gas.units))
    temperature = positive_number(T, STATE[1], gas.units)
    if pressure.size == 0:
        raise ValueError("p is empty")
    z = gas.z(pressure, temperature)

    def moved(by: float) -> dict[str, Array]:
        rows = np.array(coefficients) + by * np.eye(len(coefficients))
        specs = (replace(spec_of(gas), coefficients=tuple(row)) for row in rows)
        return {
            f"A{number}": Engine(spec, tabulate=False).quiet_z(pressure, temperature)
            for number, spec in enumerate(specs, 1)
        }

    return Sensitivity(pressure, temperature, z, step, moved(-step), moved(step), gas.units)
