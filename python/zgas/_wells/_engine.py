"""A well in the core."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from .. import _core
from .._base import Array, Field, FlowWarning, Rule, from_si, warn
from .._core.wells import Wellbore
from .._gases import Gas, GasEvaluator, engine_of, spec_of


class WellEngine(GasEvaluator, Wellbore):
    """A well's geometry in SI: stations of (measured, vertical, T), and the C++ Conduit."""

    def __init__(
        self,
        gas: Gas,
        stations: tuple[tuple[float, ...], ...],
        conduit: tuple[float, ...],
        segments: int,
    ) -> None:
        Wellbore.__init__(self, engine_of(gas), stations, conduit, segments)
        self.gas, self.spec, self.units = gas, spec_of(gas), gas.units
        self.stations, self.conduit, self.segments = stations, conduit, segments

    @property
    def bore(self) -> tuple[Any, ...]:
        return self.stations, self.conduit, self.segments

    def __reduce__(self) -> tuple[Any, ...]:
        return WellEngine, (self.gas, *self.bore)

    def wording(self, routine: str) -> tuple[str, str]:
        counted = "points of the profile" if routine == "profile" else "wells"
        return counted, "meet a state with no Z"

    def rules(self, field: Field, si: Array) -> Iterator[Rule]:
        yield from super().rules(field, si)
        if field.kind == "depth":
            bottom = self.stations[-1][0]
            length = f"{from_si(self.units, 'depth', bottom):g} {self.units.depth}"
            yield f"lie within the well's {length}", si > bottom
        if field.kind == "rate" and np.isnan(self.conduit[0]):
            yield (
                "be 0 unless the well has a diameter, and a roughness or friction_factor",
                abs(si) > 0,
            )

    def complain(self, routine: str, tally: _core.Tally, size: int) -> None:
        super().complain(routine, tally, size)
        total = f"of {size} {self.wording(routine)[0]}"
        if tally.uncarried:
            warn(
                f"{tally.uncarried} {total} cannot carry their rate: the pressure falls to zero "
                "on the way, and the result is NaN",
                FlowWarning,
            )
        if tally.near_sonic:
            warn(
                f"{tally.near_sonic} {total} have near-sonic flow (above Mach 0.5), where the "
                "kinetic energy that Cullender-Smith leaves out matters",
                FlowWarning,
            )
