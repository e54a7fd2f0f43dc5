"""What a reservoir gives a well at each bottom-hole pressure."""

import copy
import warnings
from collections.abc import Iterator, Sequence
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from .. import _core
from .._base import (
    Array,
    DataWarning,
    Evaluator,
    Field,
    FlowWarning,
    Immutable,
    Rule,
    Units,
    as_units,
    broken_rule,
    plain_array,
    unit_of,
    warn,
)
from .._core.wells import BackPressure, RadialFlow
from .._gases import Gas, engine_of, spec_of
from ._condensate import Condensate, ratio_in, recombined
from ._engine import WellEngine
from ._slips import check_rock

_POSITIVE = ("permeability", "thickness", "drainage_radius", "wellbore_radius")


class _Law(Protocol):
    def inflow_rate(self, bottomhole_pressure: Any) -> Any: ...
    def inflow_pressure(self, rate: Any) -> Any: ...
    def meet(self, well: WellEngine, p: Any, head: Any, direction: float) -> Any:
        """At the wellhead's pressure and temperature; `direction` is 1, or −1 to inject."""


class _LawEvaluator(Evaluator):
    def rules(self, field: Field, si: Array) -> Iterator[Rule]:
        if field.name in ("skin", "rate"):
            yield "be finite", np.isinf(si)
            return
        yield from super().rules(field, si)
        if field.name in _POSITIVE:
            yield "be positive", si == 0

    def complain(self, routine: str, tally: _core.Tally, size: int) -> None:
        warn(
            f"{tally.overdrawn} of {size} rates are above the reservoir's absolute open flow, and "
            "their pressures are NaN",
            FlowWarning,
        )


def _require_same_units(inflow: Units, well: Units) -> None:
    if inflow != well:
        raise ValueError(f"the inflow is in {inflow!r}, but the well is in {well!r}")


class _BackPressureLaw(_LawEvaluator, BackPressure):
    def __init__(self, reservoir_pressure: Any, c: Any, n: Any, units: Units | None) -> None:
        BackPressure.__init__(self)
        self.given: tuple[Any, Any, Any] = (reservoir_pressure, c, n)
        self.stated = units
        self.units = units or Units("si")  # which bare numbers never consult

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (*self.given, self.stated)

    def inflow_rate(self, bottomhole_pressure: Any) -> Any:
        return (self.rate if self.stated else self.bare_rate)(*self.given, bottomhole_pressure)

    def inflow_pressure(self, rate: Any) -> Any:
        return (self.pressure if self.stated else self.bare_pressure)(*self.given, rate)

    def meet(self, well: WellEngine, p: Any, head: Any, direction: float) -> Any:
        _require_same_units(self.stated or well.units, well.units)
        return well.meet_back_pressure(p, head, direction, *self.given)


class _RadialEngine(_LawEvaluator, RadialFlow):
    def __init__(self, gas: Gas, stream_per_rate: float) -> None:
        self.gas, self.units, self.stream_per_rate = gas, gas.units, stream_per_rate
        permeability = unit_of(gas.units, "permeability").scale
        RadialFlow.__init__(self, engine_of(gas), permeability, stream_per_rate)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.gas, self.stream_per_rate)

    def refusal(self, fields: Sequence[Field], arrays: Sequence[NDArray[Any]]) -> ValueError:
        given = {field.name: array for field, array in zip(fields, arrays, strict=True)}
        if "skin" in given and not np.any(given["wellbore_radius"] <= 0):
            outer, inner, skin = np.broadcast_arrays(
                given["drainage_radius"], given["wellbore_radius"], given["skin"]
            )
            if (broken := outer <= inner).any():
                rule = "exceed wellbore_radius"
                return broken_rule("drainage_radius", rule, outer, broken, self.units.depth)
            with np.errstate(invalid="ignore"):
                if (broken := np.log(outer / inner) - 0.75 + skin <= 0).any():
                    rule = "be above 0.75 - ln(drainage_radius/wellbore_radius)"
                    return broken_rule("skin", rule, skin, broken)
        return super().refusal(fields, arrays)


class _RadialLaw:
    def __init__(self, engine: _RadialEngine, p: Any, temperature: Any, rock: list[Any]) -> None:
        self.engine, self.gas, self.temperature = engine, engine.gas, temperature
        self.a, self.b = engine.coefficients(temperature, *rock)
        self.m = self.gas.pseudopressure(p, temperature)

    def inflow_rate(self, bottomhole_pressure: Any) -> Any:
        m = self.gas.pseudopressure(bottomhole_pressure, self.temperature)
        return self.engine.rate(self.m, self.a, self.b, m)

    def inflow_pressure(self, rate: Any) -> Any:
        m = self.engine.pseudopressure(self.m, self.a, self.b, rate)
        return self.gas.pressure_from_pseudopressure(m, self.temperature)

    def meet(self, well: WellEngine, p: Any, head: Any, direction: float) -> Any:
        if self.gas != well.gas:
            _require_same_units(self.gas.units, well.units)
            if not np.allclose(spec_of(self.gas).standard, well.spec.standard, 1e-12, 0):
                raise ValueError("the inflow's gas and the well's have other standard conditions")
            well = WellEngine(well.gas, well.bore, self.gas)
        return well.meet_radial(p, head, direction, self.m, self.temperature, self.a, self.b)


class Inflow(Immutable):
    """A reservoir's deliverability: build one with `back_pressure` or `radial`.

    Every number may be an array, and all broadcast, so one Inflow can stand for many. Above the
    reservoir's pressure the same law gives a negative rate, which is injected.

    >>> inflow = Inflow.back_pressure(2000, c=0.01, n=0.8)
    >>> round(inflow.rate(0)), round(inflow.bottomhole_pressure(1530))
    (1913, 987)
    """

    __slots__ = ("_given", "_law", "_name")
    _given: dict[str, Any]
    _law: _Law
    _name: str

    def __init__(self, *args: object, **kwargs: object) -> None:
        raise TypeError("use Inflow.back_pressure or Inflow.radial")

    @classmethod
    def back_pressure(
        cls, reservoir_pressure: Any, c: Any, n: Any, *, units: Units | str | None = None
    ) -> "Inflow":
        """q = c (reservoir_pressure² − p²)ⁿ, from a well test (Rawlins and Schellhardt, 1935).

        All are in the units of the well that it will feed, so in field units c is in Mscf/d per
        psi²ⁿ. The exponent n runs from 0.5, for turbulent flow, to 1. Name the `units` to have
        them checked against the well's, and to pass quantities to `rate`.

        >>> round(Inflow.back_pressure(300, c=20, n=0.9).rate(250))  # bar, sm³/d
        197893
        """
        units = None if units is None else as_units(units)
        given = copy.deepcopy({"reservoir_pressure": reservoir_pressure, "c": c, "n": n})
        for name in ("c", "n"):
            values = plain_array(given[name], Field(name), Units("si"))
            if (broken := (values <= 0) | np.isinf(values)).any():
                raise broken_rule(name, "be positive and finite", values, broken)
            if name == "n" and (unusual := (values < 0.5) | (values > 1)).any():
                error = broken_rule(name, "be from 0.5 to 1 in theory", values, unusual)
                warn(f"{error}; a log-log plot's slope is often 1/n", DataWarning)
        law = _BackPressureLaw(given["reservoir_pressure"], given["c"], given["n"], units)
        return cls._of("back_pressure", given | {"units": units}, law)

    @classmethod
    def radial(
        cls,
        gas: Gas,
        reservoir_pressure: Any,
        temperature: Any,
        permeability: Any,
        thickness: Any,
        drainage_radius: Any,
        wellbore_radius: Any,
        skin: Any = 0.0,
        non_darcy: Any = 0.0,
        *,
        condensate: Condensate | None = None,
    ) -> "Inflow":
        """Pseudo-steady flow to the centre of a closed circle, on the gas's pseudopressure m.

            m(reservoir_pressure) − m(p) = q psc T/(π k h Tsc) · (ln(re/rw) − 3/4 + skin + D q)

        (Al-Hussainy, Ramey and Crawford, 1966). `reservoir_pressure` is the average. The
        permeability is in mD, or m² in "si" units; the thickness and both radii are in the unit of
        depth; `non_darcy`, D, is per unit of rate. With `condensate` the reservoir holds the
        recombined stream, and rates are still the separator gas's. Liquid that drops out around
        the well is left out, so count it in the skin.

        >>> gas = Gas.from_gravity(0.65, units="field")
        >>> inflow = Inflow.radial(gas, 4600, 180, 0.17, 78, 1490, 0.328, non_darcy=0.001)
        >>> round(inflow.rate(3000), -2)
        1000.0
        """
        if not isinstance(gas, Gas):
            raise TypeError(f"gas must be a zgas.Gas, not {type(gas).__name__}")
        engine_of(gas, "radial inflow")
        units, stream = gas.units, (gas, 1.0)
        if condensate is not None:
            stream = recombined(gas, ratio_in(condensate, gas), condensate.specific_gravity)
        given = copy.deepcopy(
            {
                "reservoir_pressure": reservoir_pressure,
                "temperature": temperature,
                "permeability": permeability,
                "thickness": thickness,
                "drainage_radius": drainage_radius,
                "wellbore_radius": wellbore_radius,
                "skin": skin,
                "non_darcy": non_darcy,
            }
        )
        p, temperature, *rock = given.values()
        law = _RadialLaw(_RadialEngine(*stream), p, temperature, rock)
        check_rock(
            plain_array(permeability, Field("permeability", "permeability"), units),
            plain_array(wellbore_radius, Field("wellbore_radius", "depth"), units),
            units,
        )
        return cls._of("radial", given | {"gas": gas, "condensate": condensate}, law)

    @property
    def reservoir_pressure(self) -> Any:
        """As it was given."""
        return copy.deepcopy(self._given["reservoir_pressure"])

    def rate(self, bottomhole_pressure: Any) -> Any:
        """The rate at a bottom-hole pressure; at 0 it is the absolute open flow.

        >>> round(Inflow.back_pressure(2000, 0.01, 0.8).rate(1200))
        1338
        """
        return self._law.inflow_rate(bottomhole_pressure)

    def bottomhole_pressure(self, rate: Any) -> Any:
        """The inverse of `rate`. Above the absolute open flow it is NaN, with a FlowWarning.

        >>> round(Inflow.back_pressure(2000, 0.01, 0.8).bottomhole_pressure(765))
        1652
        """
        return self._law.inflow_pressure(rate)

    @classmethod
    def _of(cls, name: str, given: dict[str, Any], law: _Law) -> "Inflow":
        inflow = object.__new__(cls)
        inflow._set(_name=name, _given=given, _law=law)
        return inflow

    def __getstate__(self) -> dict[str, Any]:
        return {"law": self._name, "given": self._given}

    def __setstate__(self, state: dict[str, Any]) -> None:
        with warnings.catch_warnings():  # its numbers have had their warnings
            warnings.simplefilter("ignore")
            built = getattr(Inflow, state["law"])(**state["given"])
        self._set(_name=built._name, _given=built._given, _law=built._law)

    def __repr__(self) -> str:
        return f"<Inflow: {self._name.replace('_', '-')}>"


def law_of(inflow: Inflow) -> _Law:
    if not isinstance(inflow, Inflow):
        raise TypeError(f"inflow must be a zgas.Inflow, not {type(inflow).__name__}")
    return inflow._law
