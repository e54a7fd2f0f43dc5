"""A well in the core."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from .. import _core
from .._base import Array, Field, Rule, from_si, warn
from .._core.wells import Wellbore
from .._gases import Gas, GasEvaluator, engine_of, spec_of
from ._trouble import TROUBLES


class Bore(NamedTuple):
    """A well in SI. Released pickles hold the first three."""

    stations: tuple[tuple[float, ...], ...]  # measured depth, vertical depth, temperature
    conduit: tuple[float, ...]  # diameter, inner diameter, roughness, friction factor
    segments: int
    tubing: tuple[tuple[float, ...], ...] = ()  # down to, diameter
    kinetic: bool = False
    stream_per_rate: float = 1.0


class WellEngine(GasEvaluator, Wellbore):
    """`gas` flows in the well, and `reservoir_gas` towards it."""

    def __init__(self, gas: Gas, bore: tuple[Any, ...], reservoir_gas: Gas | None = None) -> None:
        self.bore = Bore(*bore)
        Wellbore.__init__(self, engine_of(gas), engine_of(reservoir_gas or gas), *self.bore)
        self.gas, self.reservoir_gas = gas, reservoir_gas
        self.spec, self.units = spec_of(gas), gas.units

    def __reduce__(self) -> tuple[Any, ...]:
        return WellEngine, (self.gas, tuple(self.bore), self.reservoir_gas)

    @property
    def can_flow(self) -> bool:
        return not np.isnan(self.bore.conduit[0])

    def wording(self, routine: str) -> tuple[str, str]:
        counted = {"profile": "points of the profile", "history": "rows"}.get(routine, "wells")
        return counted, "meet a state with no Z"

    def rules(self, field: Field, si: Array) -> Iterator[Rule]:
        if field.name == "direction":
            return
        yield from super().rules(field, si)
        if field.kind == "depth":
            bottom = self.bore.stations[-1][0]
            length = f"{from_si(self.units, 'depth', bottom):g} {self.units.depth}"
            yield f"lie within the well's {length}", si > bottom
        if field.kind == "rate" and not self.can_flow:
            yield (
                "be 0 unless the well has a diameter, and a roughness or friction_factor",
                abs(si) > 0,
            )

    def complain(self, routine: str, tally: _core.Tally, size: int) -> None:
        super().complain(routine, tally, size)
        if routine == "history":
            return  # its caller has each row's trouble, and names the rows
        for name, trouble in TROUBLES.items():
            if trouble.sentence and (count := getattr(tally, name)):
                counted = self.wording(routine)[0]
                warn(f"{count} of {size} {counted} {trouble.sentence}", trouble.category)
