"""Pressure and rate in a gas well, by Cullender and Smith (1956)."""

import operator
from typing import Any, NamedTuple

import numpy as np

from .._base import (
    Array,
    Field,
    Immutable,
    aligned_arrays,
    from_si,
    plain_array,
    to_si,
)
from .._gases import Gas, engine_of
from ._condensate import Condensate, ratio_in, recombined
from ._conduit import make_conduit
from ._engine import Bore, WellEngine
from ._inflow import Inflow, law_of
from ._lifting import drop_of
from ._slips import check_path
from ._well_path import Path, make_path, merged

_WELLHEAD = (
    Field("wellhead_pressure", "pressure"),
    Field("wellhead_temperature", "temperature"),
    Field("rate", "rate"),
)


class Profile(NamedTuple):
    """The state down a well, in its gas's units. The last axis runs along the measured `depth`."""

    depth: Array
    pressure: Array
    temperature: Array
    z: Array
    density: Array
    vertical_depth: Array


class OperatingPoint(NamedTuple):
    """Where a well's outflow meets its reservoir's inflow, in its gas's units."""

    rate: Any
    bottomhole_pressure: Any


class Well(Immutable):
    """A static, producing or injecting gas well, in the units of its gas.

    depth                vertical depth
    measured_depth       the length of a straight, slanted well
    survey               rows of (measured depth, vertical depth), in place of both
    wellhead_temperature, bottomhole_temperature
                         between them, temperature is linear in vertical depth
    temperature_profile  rows of (measured depth, temperature), in place of both
    diameter             the inside of the tubing, or of the casing around an annulus
    tubing               rows of (measured depth down to, diameter), in place of one diameter
    inner_diameter       the outside of the tubing in an annulus
    roughness            absolute; friction then follows the local Reynolds number
    friction_factor      Moody's, in place of the roughness
    kinetic              adds the acceleration that Cullender and Smith (1956) leave out
    condensate           a `Condensate` that flows with the gas; `stream` is the two together
    segments             that many textbook trapezoids, in place of a result converged to 1e-6

    Along the measured depth L, dp/dL = ρ g cos θ + f ρ v |v|/(2 D), less ρ v dv/dL if `kinetic`.
    The flow is steady and of one phase. Flow that would choke is NaN, with a FlowWarning.

    Pressures and rates broadcast. A positive rate is produced and a negative one injected. Each
    method takes a `wellhead_temperature` that broadcasts too: its difference from the well's own
    fades linearly with vertical depth, to none at the bottom.

    >>> gas = Gas.from_gravity(0.7, units="field")
    >>> well = Well(gas, depth=10000, wellhead_temperature=80, bottomhole_temperature=200)
    >>> round(well.bottomhole_pressure(2000), 1)
    2624.4
    """

    __slots__ = ("_engine", "_head", "_length", "_path", "condensate", "gas")
    gas: Gas
    condensate: Condensate | None
    _engine: WellEngine
    _path: Path
    _head: float  # the wellhead's own temperature
    _length: float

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
        tubing: Any = None,
        kinetic: bool = False,
        condensate: Condensate | None = None,
    ) -> None:
        if not isinstance(gas, Gas):
            raise TypeError(f"gas must be a zgas.Gas, not {type(gas).__name__}")
        engine_of(gas, "a well")
        if segments is not None and not 1 <= operator.index(segments) <= 100_000:
            raise ValueError(f"segments must be from 1 to 100000, not {segments}")
        if segments and kinetic:
            raise ValueError("segments= is the textbook's scheme, which kinetic=True is no part of")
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
        conduit, sizes = make_conduit(
            diameter, tubing, inner_diameter, roughness, friction_factor, path.measured[-1], units
        )
        stream, stream_per_rate = gas, 1.0
        if condensate is not None:
            condensate = Condensate(ratio_in(condensate, gas), float(condensate.specific_gravity))
            stream, stream_per_rate = recombined(gas, condensate.ratio, condensate.specific_gravity)
        stations = tuple(zip(*columns, strict=True))
        bore = Bore(stations, conduit, int(segments or 0), sizes, bool(kinetic), stream_per_rate)
        self._assemble(gas, condensate, path, WellEngine(stream, bore))
        check_path(path, units)

    @property
    def depth(self) -> float:
        """The vertical depth of the bottom."""
        return float(self._path.vertical[-1])

    @property
    def measured_depth(self) -> float:
        """The length of the well."""
        return self._length

    @property
    def stream(self) -> Gas:
        """What flows in the well: its gas, with any condensate recombined."""
        return self._engine.gas

    def bottomhole_pressure(
        self, wellhead_pressure: Any, rate: Any = 0, wellhead_temperature: Any = None
    ) -> Any:
        """The pressure at the bottom, from that at the wellhead.

        >>> well = Well(Gas.from_gravity(0.7, units="field"), 10000, 80, 200)
        >>> well.bottomhole_pressure(2000, wellhead_temperature=[80, 140]).round().tolist()
        [2624.0, 2557.0]
        """
        head = self._head if wellhead_temperature is None else wellhead_temperature
        return self._engine.down(wellhead_pressure, head, rate, 0.0, self._length)

    def wellhead_pressure(
        self, bottomhole_pressure: Any, rate: Any = 0, wellhead_temperature: Any = None
    ) -> Any:
        """The inverse of `bottomhole_pressure`: NaN, with a FlowWarning, if the flow would choke.

        >>> well = Well(Gas.from_gravity(0.7, units="field"), 10000, 80, 200)
        >>> round(well.wellhead_pressure(2624.4))
        2000
        """
        head = self._head_or(wellhead_temperature)
        return self._engine.up(bottomhole_pressure, head, rate, self._length, 0.0)

    def pressure_at(
        self,
        depth: Any,
        *,
        gauge_pressure: Any,
        gauge_depth: Any,
        rate: Any = 0,
        wellhead_temperature: Any = None,
    ) -> Any:
        """The pressure at a measured depth, from the absolute pressure read at another.

        >>> well = Well(Gas.from_gravity(0.7, units="field"), 10000, 80, 200)
        >>> round(well.pressure_at(10000, gauge_pressure=2500, gauge_depth=9000))
        2558
        """
        head = self._head_or(wellhead_temperature)
        return self._engine.from_gauge(gauge_pressure, head, rate, gauge_depth, depth)

    def rate(
        self, wellhead_pressure: Any, bottomhole_pressure: Any, wellhead_temperature: Any = None
    ) -> Any:
        """The rate between two pressures; negative if the bottom is below the static column's.

        If the flow would choke before it needs that much pressure, it is NaN with a FlowWarning.

        >>> gas = Gas.from_gravity(0.7, units="field")
        >>> well = Well(gas, 10000, 80, 200, diameter=2.441, friction_factor=0.015)
        >>> round(well.rate(2000, well.bottomhole_pressure(2000, 5000)), 2)
        5000.0
        """
        head = self._head_or(wellhead_temperature)
        return self._flowing("rate").rate(wellhead_pressure, head, bottomhole_pressure)

    def critical_rate(
        self,
        wellhead_pressure: Any,
        liquid: str | tuple[Any, Any] = "water",
        *,
        model: str = "turner",
        wellhead_temperature: Any = None,
    ) -> Any:
        """The least rate that lifts drops of liquid at every depth; below it the well loads up.

        A drop needs the speed v = k [40 g σ (ρl − ρg)/(0.44 ρg²)]^¼, with k = 1.2 for "turner"
        (Turner, Hubbard and Dukler, 1969) and 1 for "coleman" (Coleman et al., 1991), which suits
        wellhead pressures below about 500 psia. Both are for near-vertical pipe. ρg is the gas's
        density when it flows at this very rate. `liquid` is "water" (67 lb/ft³, 60 mN/m),
        "condensate" (45 lb/ft³, 20 mN/m), or (density, surface tension in mN/m).

        >>> gas = Gas.from_gravity(0.65, units="field")
        >>> well = Well(gas, 100, 120, 120, diameter=2.441, roughness=0.0006)
        >>> round(well.critical_rate(500, model="coleman"), -1)
        910.0
        """
        head, drop = self._head_or(wellhead_temperature), drop_of(liquid, model, self.gas.units)
        return self._flowing("critical_rate").critical_rate(wellhead_pressure, head, *drop)

    def operating_point(
        self,
        wellhead_pressure: Any,
        inflow: Inflow,
        wellhead_temperature: Any = None,
        *,
        injection: bool = False,
    ) -> OperatingPoint:
        """The rate at which the well needs just the bottom-hole pressure that `inflow` leaves it.

        With `injection` the rate is negative. Where the curves do not cross, or the flow would
        choke first, both results are NaN, and a FlowWarning says which.

        >>> gas = Gas.from_gravity(0.71, pseudocritical="standing-dry", units="field")
        >>> well = Well(gas, 10000, 150, 200, diameter=2.259, friction_factor=0.0174)
        >>> inflow = Inflow.back_pressure(2000, 0.01, 0.8)
        >>> [round(each) for each in well.operating_point(800, inflow)]
        [1478, 1050]
        """
        head, direction = self._head_or(wellhead_temperature), -1.0 if injection else 1.0
        engine = self._flowing("operating_point")
        return OperatingPoint(*law_of(inflow).meet(engine, wellhead_pressure, head, direction))

    def profile(
        self,
        wellhead_pressure: Any,
        rate: Any = 0,
        *,
        depths: Any = None,
        wellhead_temperature: Any = None,
    ) -> Profile:
        """The state at measured `depths`: by default the segments' ends, or 51 and the stations.

        >>> well = Well(Gas.from_gravity(0.7, units="field"), 10000, 80, 200)
        >>> well.profile(2000, depths=[0, 5000, 10000]).temperature.tolist()
        [80.0, 140.0, 200.0]
        """
        path, units, bore = self._path, self.gas.units, self._engine.bore
        if depths is not None:
            depths = np.ravel(plain_array(depths, Field("depths", "depth"), units))
        else:
            depths = np.linspace(0, self._length, (bore.segments or 50) + 1)
            if not bore.segments:
                changes = from_si(units, "depth", np.array([row[0] for row in bore.tubing]))
                depths = merged(merged(path.measured, changes), depths)
        given = (wellhead_pressure, self._head_or(wellhead_temperature), rate)
        start, head, rates = (each[..., None] for each in aligned_arrays(_WELLHEAD, given, units))
        pressure = self._engine.profile(start, head, rates, 0.0, depths)
        temperature = path.temperature_at(depths, head)
        # The traverse has already reported the range.
        state = self.stream.replace(on_range="ignore").properties(pressure, temperature)
        vertical = np.interp(depths, path.measured, path.vertical)
        return Profile(depths, pressure, temperature, state.z, state.density, vertical)

    def _head_or(self, wellhead_temperature: Any) -> Any:
        return self._head if wellhead_temperature is None else wellhead_temperature

    def _flowing(self, purpose: str) -> WellEngine:
        if not self._engine.can_flow:
            raise ValueError(
                f"{purpose} needs a well with diameter= or tubing=, and roughness= or "
                "friction_factor="
            )
        return self._engine

    def _assemble(
        self, gas: Gas, condensate: Condensate | None, path: Path, engine: WellEngine
    ) -> None:
        head, length = float(path.temperature[0]), float(path.measured[-1])
        self._set(gas=gas, condensate=condensate, _path=path, _engine=engine)
        self._set(_head=head, _length=length)

    def __getstate__(self) -> dict[str, Any]:
        state = {"gas": self.gas, "path": tuple(self._path), "bore": tuple(self._engine.bore)}
        if self.condensate is not None:
            state |= {"condensate": self.condensate, "stream": self.stream}
        return state

    def __setstate__(self, state: Any) -> None:
        if isinstance(state, tuple):  # version 1
            state = {name.lstrip("_"): value for name, value in state[1].items()}
        engine = WellEngine(state.get("stream", state["gas"]), state["bore"])
        self._assemble(state["gas"], state.get("condensate"), Path(*state["path"]), engine)

    def __repr__(self) -> str:
        return f"<Well of {self.measured_depth:g} {self.gas.units.depth} with {self.gas!r}>"


def parts_of(well: Well) -> tuple[WellEngine, Path]:
    return well._engine, well._path
