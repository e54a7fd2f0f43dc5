from collections.abc import Sequence
from typing import Any

from . import Fluid

trouble_bits: dict[str, int]
hottest_well_K: float

class Wellbore:
    def __init__(
        self,
        stream: Fluid,
        reservoir: Fluid,
        stations: Sequence[Sequence[float]],
        conduit: Sequence[float],
        segments: int,
        tubing: Sequence[Sequence[float]],
        kinetic: bool,
        stream_per_rate: float,
    ) -> None: ...
    def down(
        self,
        wellhead_pressure: Any,
        wellhead_temperature: Any,
        rate: Any,
        gauge_depth: Any,
        depth: Any,
        /,
    ) -> Any: ...
    def profile(
        self,
        wellhead_pressure: Any,
        wellhead_temperature: Any,
        rate: Any,
        gauge_depth: Any,
        depth: Any,
        /,
    ) -> Any: ...
    def history(
        self,
        wellhead_pressure: Any,
        wellhead_temperature: Any,
        rate: Any,
        gauge_depth: Any,
        depth: Any,
        /,
    ) -> Any: ...
    def up(
        self,
        bottomhole_pressure: Any,
        wellhead_temperature: Any,
        rate: Any,
        gauge_depth: Any,
        depth: Any,
        /,
    ) -> Any: ...
    def from_gauge(
        self,
        gauge_pressure: Any,
        wellhead_temperature: Any,
        rate: Any,
        gauge_depth: Any,
        depth: Any,
        /,
    ) -> Any: ...
    def rate(
        self, wellhead_pressure: Any, wellhead_temperature: Any, bottomhole_pressure: Any, /
    ) -> Any: ...
    def critical_rate(
        self,
        wellhead_pressure: Any,
        wellhead_temperature: Any,
        liquid_density: Any,
        surface_tension: Any,
        margin: Any,
        /,
    ) -> Any: ...
    def meet_back_pressure(
        self,
        wellhead_pressure: Any,
        wellhead_temperature: Any,
        direction: Any,
        reservoir_pressure: Any,
        c: Any,
        n: Any,
        /,
    ) -> Any: ...
    def meet_radial(
        self,
        wellhead_pressure: Any,
        wellhead_temperature: Any,
        direction: Any,
        reservoir_m: Any,
        temperature: Any,
        a: Any,
        b: Any,
        /,
    ) -> Any: ...

class BackPressure:
    def __init__(self) -> None: ...
    def rate(self, reservoir_pressure: Any, c: Any, n: Any, bottomhole_pressure: Any, /) -> Any: ...
    def pressure(self, reservoir_pressure: Any, c: Any, n: Any, rate: Any, /) -> Any: ...
    def bare_rate(
        self, reservoir_pressure: Any, c: Any, n: Any, bottomhole_pressure: Any, /
    ) -> Any: ...
    def bare_pressure(self, reservoir_pressure: Any, c: Any, n: Any, rate: Any, /) -> Any: ...

class RadialFlow:
    def __init__(self, fluid: Fluid, permeability_m2: float, stream_per_rate: float) -> None: ...
    def coefficients(
        self,
        temperature: Any,
        permeability: Any,
        thickness: Any,
        drainage_radius: Any,
        wellbore_radius: Any,
        skin: Any,
        non_darcy: Any,
        /,
    ) -> Any: ...
    def rate(self, reservoir_m: Any, a: Any, b: Any, bottomhole_m: Any, /) -> Any: ...
    def pseudopressure(self, reservoir_m: Any, a: Any, b: Any, rate: Any, /) -> Any: ...
