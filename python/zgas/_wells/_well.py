"""Pressure in a gas well, by Cullender and Smith (1956)."""

import math
import operator
from typing import Any, NamedTuple

import numpy as np

from .._base import (
    Array,
    Field,
    Immutable,
    Units,
    finite_number,
    plain_array,
    positive_number,
    to_si,
)
from .._gases import Gas, engine_of
from ._engine import WellEngine
from ._well_path import Path, make_path, merged

_RATE = Field("rate", "rate")


class Profile(NamedTuple):
    """The state down a well, in its gas's units. The last axis runs along the measured `depth`."""

    depth: Array
    pressure: Array
    temperature: Array
    z: Array
    density: Array
    vertical_depth: Array


def _conduit(
    diameter: Any, inner_diameter: Any, roughness: Any, friction_factor: Any, units: Units
) -> tuple[float, ...]:
    def metres(value: Any, name: str) -> float:
        return float(to_si(units, "diameter", finite_number(value, Field(name, "diameter"), units)))

    if roughness is not None and friction_factor is not None:
        raise ValueError("give roughness= or friction_factor=, not both")
    if diameter is None:
        if any(each is not None for each in (inner_diameter, roughness, friction_factor)):
            raise ValueError("inner_diameter=, roughness= and friction_factor= need diameter=")
        return (math.nan,) * 4
    outer = metres(positive_number(diameter, Field("diameter", "diameter"), units), "diameter")
    inner = 0.0 if inner_diameter is None else metres(inner_diameter, "inner_diameter")
    if not 0 <= inner < outer:
        raise ValueError(
            f"inner_diameter must be from 0 to below the diameter {diameter}, not {inner_diameter}"
        )
    if friction_factor is not None:
        return (
            outer,
            inner,
            math.nan,
            finite_number(friction_factor, Field("friction_factor"), units),
        )
    if roughness is not None:
        return outer, inner, metres(roughness, "roughness"), math.nan
    return (math.nan,) * 4


class Well(Immutable):
    """A static, producing or injecting gas well, in the units of its gas.

    depth                vertical depth
    measured_depth       the length of a straight, slanted well
    survey               rows of (measured depth, vertical depth), in place of both
    wellhead_temperature, bottomhole_temperature
                         between them, temperature is linear in vertical depth
    temperature_profile  rows of (measured depth, temperature), in place of both
    diameter             the inside of the tubing, or of the casing around an annulus
    inner_diameter       the outside of the tubing in an annulus
    roughness            absolute; friction then follows the local Reynolds number
    friction_factor      Moody's, in place of the roughness
    segments             that many textbook trapezoids, in place of a result converged to 1e-6

    Pressures and rates broadcast. A positive rate is produced and a negative one injected.

    >>> gas = Gas.from_gravity(0.7, units="field")
    >>> well = Well(gas, depth=10000, wellhead_temperature=80, bottomhole_temperature=200)
    >>> round(well.bottomhole_pressure(2000), 1)
    2624.4
    """

    __slots__ = ("_engine", "_path", "gas")
    gas: Gas
    _engine: WellEngine
    _path: Path

    def __init__(
        self,
        gas: Gas,
        depth: float | None = None,
        wellhead_temperature: float | None = None,
        bottomhole_temperature: float | None = None,
        *,
        diameter: float | None = None,
        inner_diameter: float | None = None,
        roughness: float | None = None,
        friction_factor: float | None = None,
        measured_depth: float | None = None,
        survey: Any = None,
        temperature_profile: Any = None,
        segments: int | None = None,
    ) -> None:
        if not isinstance(gas, Gas):
            raise TypeError(f"gas must be a zgas.Gas, not {type(gas).__name__}")
        engine_of(gas, "a well")
        if segments is not None and not 1 <= operator.index(segments) <= 100_000:
            raise ValueError(f"segments must be from 1 to 100000, not {segments}")
        units = gas.units
        path = make_path(
            depth,
            measured_depth,
            survey,
            wellhead_temperature,
            bottomhole_temperature,
            temperature_profile,
            units,
        )
        kinds = ("depth", "depth", "temperature")
        columns = (
            to_si(units, kind, column).tolist() for kind, column in zip(kinds, path, strict=True)
        )
        conduit = _conduit(diameter, inner_diameter, roughness, friction_factor, units)
        engine = WellEngine(gas, tuple(zip(*columns, strict=True)), conduit, int(segments or 0))
        self._set(gas=gas, _path=path, _engine=engine)

    @property
    def depth(self) -> float:
        """The vertical depth of the bottom."""
        return float(self._path.vertical[-1])

    @property
    def measured_depth(self) -> float:
        return float(self._path.measured[-1])

    def bottomhole_pressure(self, wellhead_pressure: Any, rate: Any = 0) -> Any:
        return self._engine.down(wellhead_pressure, rate, 0.0, self.measured_depth)

    def wellhead_pressure(self, bottomhole_pressure: Any, rate: Any = 0) -> Any:
        """NaN, with a FlowWarning, where the well cannot carry the rate."""
        return self._engine.up(bottomhole_pressure, rate, self.measured_depth, 0.0)

    def pressure_at(
        self, depth: Any, *, gauge_pressure: Any, gauge_depth: Any, rate: Any = 0
    ) -> Any:
        """The pressure at a measured depth, from the absolute pressure read at another."""
        return self._engine.from_gauge(gauge_pressure, rate, gauge_depth, depth)

    def profile(self, wellhead_pressure: Any, rate: Any = 0, *, depths: Any = None) -> Profile:
        """The state at measured `depths`: by default the segments' ends, or 51 and the stations."""
        path, units = self._path, self.gas.units
        if depths is not None:
            depths = np.ravel(plain_array(depths, Field("depths", "depth"), units))
        else:
            depths = np.linspace(0, self.measured_depth, (self._engine.segments or 50) + 1)
            depths = depths if self._engine.segments else merged(path.measured, depths)
        start = plain_array(wellhead_pressure, Field("wellhead_pressure", "pressure"), units)
        rates = plain_array(rate, _RATE, units)
        pressure = self._engine.profile(start[..., None], rates[..., None], 0.0, depths)
        temperature = np.interp(depths, path.measured, path.temperature)
        # The traverse has already reported the range.
        state = self.gas.replace(on_range="ignore").properties(pressure, temperature)
        vertical = np.interp(depths, path.measured, path.vertical)
        return Profile(depths, pressure, temperature, state.z, state.density, vertical)

    def __getstate__(self) -> dict[str, Any]:
        return {"gas": self.gas, "path": tuple(self._path), "bore": self._engine.bore}

    def __setstate__(self, state: Any) -> None:
        if isinstance(state, tuple):  # version 1
            state = {name.lstrip("_"): value for name, value in state[1].items()}
        engine = WellEngine(state["gas"], *state["bore"])
        self._set(gas=state["gas"], _path=Path(*state["path"]), _engine=engine)

    def __repr__(self) -> str:
        return f"<Well of {self.measured_depth:g} {self.gas.units.depth} with {self.gas!r}>"
