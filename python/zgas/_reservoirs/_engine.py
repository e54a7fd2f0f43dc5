"""A reservoir in the core."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from .._base import Array, Field, Rule, from_si, to_si
from .._core import Routine, Tally
from .._core.reservoirs import Tank, p_over_modified_z
from .._gases import Gas, GasEvaluator, engine_of, spec_of, warn_of_liquid
from ._condensate import Liquid
from ._storage import Storage, _Start, _Terms


class TankEngine(GasEvaluator, Tank):
    """A gas at one temperature in a storage model of plain numbers. If `hushed`, it never warns."""

    def __init__(
        self,
        gas: Gas,
        temperature: float,
        start: _Start,
        storage: Storage,
        liquid: Liquid,
        hushed: bool = False,
    ) -> None:
        fluid = engine_of(gas).quiet if hushed else engine_of(gas)
        terms = (*storage._terms(start), start.pressure)
        self.wet_below = 0.0 if hushed else liquid.wet_below
        Tank.__init__(self, fluid, temperature, terms, liquid.depletion, self.wet_below)
        self.gas, self.spec, self.units = gas, fluid.spec, gas.units
        self.temperature, self.start, self.storage = temperature, start, storage
        self._arguments, self._hushed = (gas, temperature, start, storage, liquid), hushed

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

    def warn_if_wet(self, p: Any, advice: str = "use two_phase=True") -> None:
        """Liquid that dropped out on the way counts too, even if it has boiled off again."""
        p = np.asarray(p)
        if (wet := p[p < self.wet_below]).size:
            warn_of_liquid(self.gas, np.append(wet, self.wet_below), self.temperature, advice)

    def report(self, routine: Routine, tally: Tally, values: Sequence[Any], size: int) -> None:
        super().report(routine, tally, values, size)
        if tally.condensing:
            self.warn_if_wet(
                self.quiet.pressure(*values) if routine.name == "pressure" else values[0]
            )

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
