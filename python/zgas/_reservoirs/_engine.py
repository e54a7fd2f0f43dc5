"""A reservoir in the core."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from .._base import Array, Field, Rule, from_si, to_si
from .._core.reservoirs import Tank, p_over_modified_z
from .._gases import Gas, GasEvaluator, engine_of, spec_of
from ._storage import Storage, _Start, _Terms


class TankEngine(GasEvaluator, Tank):
    """A gas at one temperature in a storage model of plain numbers. If `hushed`, it never warns."""

    def __init__(
        self, gas: Gas, temperature: float, start: _Start, storage: Storage, hushed: bool = False
    ) -> None:
        fluid = engine_of(gas).quiet if hushed else engine_of(gas)
        Tank.__init__(self, fluid, temperature, (*storage._terms(start), start.pressure), (), 0)
        self.gas, self.spec, self.units = gas, fluid.spec, gas.units
        self.temperature, self.start, self.storage = temperature, start, storage
        self._arguments = gas, temperature, start, storage
        self._hushed = hushed

    def __reduce__(self) -> tuple[Any, ...]:
        return TankEngine, (*self._arguments, self._hushed)

    @cached_property
    def quiet(self) -> "TankEngine":
        return TankEngine(*self._arguments, hushed=True)

    def terms(self, cf: float | None, start: _Start | None = None) -> _Terms:
        """Those of the storage model, with this rock compressibility unless it is None."""
        changes: dict[str, Any] = {} if cf is None else {"cf": cf}
        return replace(self.storage, **changes)._terms(start or self.start)

    def held(self, p: Array, z: Array, cf: float | None) -> Array:
        """p/Zm for any Z. Models that are scaled by the initial Z take that from `z` too."""
        start = self.start
        if (at_start := p == start.pressure).any():
            start = start._replace(z=float(z[at_start][0]))
        terms = (*self.terms(cf, start), start.pressure)
        return np.array(p_over_modified_z(terms, p.tolist(), z.tolist()))

    def wording(self, routine: str) -> tuple[str, str]:
        if routine == "pressure":
            return "recoveries", "have no pressure"
        return super().wording(routine)

    def rules(self, field: Field, si: Array) -> Iterator[Rule]:
        if field.name == "recovery":
            yield "be a fraction from 0 to 1", (si < -1e-12) | (si > 1)
        yield from super().rules(field, si)


def starting_state(gas: Gas, temperature: float, pressure: float) -> _Start:
    z = gas.z(pressure, temperature)
    if np.isnan(z):
        raise ValueError(f"{gas.method} gives no Z at the initial pressure and temperature")
    units = gas.units
    standard_Pa, standard_K = spec_of(gas).standard
    kelvin = to_si(units, "temperature", temperature)
    return _Start(pressure, z, from_si(units, "pressure", standard_Pa) * kelvin / standard_K, units)
