"""Gases that differ from point to point."""

from collections.abc import Iterator, Sequence
from typing import Any

from numpy.typing import NDArray

from .. import _core
from .._base import (
    ON_RANGE,
    STANDARD,
    Array,
    Evaluator,
    Field,
    Immutable,
    OnRange,
    Rule,
    Units,
    as_units,
    choose,
    core_scales,
    from_si,
    report_range,
    to_si,
)
from .._core.mixing import Mixer
from . import _build
from ._gravity import Impurities, checked_impurities
from ._methods import BLEND, GERG, find_method
from ._pseudocritical import gravity_recipe
from ._reports import (
    Box,
    describe_method,
    describe_place,
    describe_states,
    describe_viscosity,
    viscosity_limits,
)
from ._results import Properties, named
from ._search import Point, first_point
from ._spec import Spec
from ._viscosity import with_viscosity


def _counts(tally: _core.Tally) -> dict[str, int]:
    return {
        "outside": tally.outside.count,
        "viscosity": tally.outside_viscosity.count,
        "unsolved": tally.unsolved,
        "invalid": tally.invalid,
    }


class _BlendEngine(Evaluator, Mixer):
    def __init__(
        self,
        method: str,
        rule: str,
        correction: str | None,
        standard: tuple[float, float],
        units: Units,
        on_range: str,
    ) -> None:
        Mixer.__init__(
            self, method, rule, correction or "none", standard, core_scales(units), on_range
        )
        self.method, self.rule, self.correction = method, rule, correction
        self.standard, self.units, self.on_range = standard, units, on_range

    def __reduce__(self) -> tuple[Any, ...]:
        return _BlendEngine, (*self._recipe(), self.on_range)

    def _recipe(self) -> tuple[str, str, str | None, tuple[float, float], Units]:
        return self.method, self.rule, self.correction, self.standard, self.units

    def _gas(self, gravity: float, *impurities: float) -> tuple[Spec, list[str]]:
        """A point's gas as `Gas.from_gravity` builds it, so that the words are the same."""
        y = checked_impurities(self.units, *impurities)
        return _build.of_gravity(gravity, y, self.units, self.rule, self.correction)

    def _first(self, values: Sequence[Any], kind: str) -> Point | None:
        """The first point with that kind of trouble."""
        probe = _Probe(*self._recipe(), "warn")
        return first_point(values, lambda points: probe.count(points, kind))

    def rules(self, field: Field, si: Array) -> Iterator[Rule]:
        yield from super().rules(field, si)
        if field.name == "gravity":
            yield "be positive", si <= 0
        elif field.name in Impurities._fields:
            yield "be a mole fraction from 0 to 1", si > 1

    def refusal(self, fields: Sequence[Field], arrays: Sequence[NDArray[Any]]) -> ValueError:
        if error := self.broken_argument(fields, arrays):
            return error
        # The state may be missing where the composition is impossible.
        state = from_si(self.units, "pressure", 1e7), from_si(self.units, "temperature", 450.0)
        if point := self._first([*state, *arrays[2:]], "invalid"):
            try:
                self._gas(*point.values[2:])
            except ValueError as error:
                return ValueError(f"the composition{point.place} is impossible: {error}")
        return super().refusal(fields, arrays)

    def _why(self, kind: str, p: float, temperature: float, *composition: float) -> str:
        try:
            spec, complaints = self._gas(*composition)
            spec = _build.with_method(with_viscosity(spec, "auto"), self.method)
        except ValueError as error:
            return str(error)
        pascal = to_si(self.units, "pressure", p)
        kelvin = to_si(self.units, "temperature", temperature)
        state = Box(pascal, pascal, kelvin, kelvin)
        if kind == "viscosity":
            return describe_viscosity(spec, viscosity_limits(spec), state)
        if kind == "outside":
            return _build.describe_gas(spec, complaints) or describe_states(spec, state)
        return f"there is none at {describe_place(self.units, state)}"

    def _explained(self, values: Sequence[Any], kind: str) -> str:
        if (point := self._first(values, kind)) is None:
            return ""
        return f":{point.place}{',' * bool(point.place)} {self._why(kind, *point.values)}"

    def report(
        self, routine: _core.Routine, tally: _core.Tally, values: Sequence[Any], size: int
    ) -> None:
        if tally.invalid:
            super().report(routine, tally, values, size)
        own = (
            f"the range of {BLEND}"
            if self.method == BLEND
            else f"{describe_method(self.method)} or of {self.rule}"
        )
        troubles = {
            "outside": f"are outside {own}",
            "viscosity": "are outside the range of the mixture viscosity",
            "unsolved": f"have no Z with {self.method}, and are NaN",
        }
        parts = [
            f"{count} of {size} points {troubles[kind]}{self._explained(values, kind)}"
            for kind, count in _counts(tally).items()
            if count
        ]
        report_range("; ".join(parts), self.on_range)


class _Probe(_BlendEngine):
    """Counts troubles, and reports none."""

    _found: dict[str, int]

    def count(self, points: Array, kind: str) -> int:
        self._found = {}
        getattr(self, "viscosity" if kind == "viscosity" else "z")(*points)
        return self._found.get(kind, 0)

    def report(
        self, routine: _core.Routine, tally: _core.Tally, values: Sequence[Any], size: int
    ) -> None:
        self._found = _counts(tally)


class Blend(Immutable):
    """Properties where each point has its own gravity and impurities, at the speed of one gas.

    A point is the gas that `Gas.from_gravity` would build, within 1e-12, with the "mixture"
    viscosity. All arguments broadcast, and take every container. `gravity` is the whole gas's, and
    `co2`, `h2s`, `n2` and `h2` are mole fractions. An impossible composition is a ValueError with
    its index. One outside the range of the method or the rule is reported as `on_range` says, as
    is one too heavy for "blend", which gives NaN. That method holds from 270 to 500 K, to 170 MPa,
    to 50 % of H2S and to a hydrocarbon gravity of 1.

    units, standard, on_range    as for a `Gas`
    method                       "blend", or any chart method
    pseudocritical, correction   for a chart method, as for `Gas.from_gravity`

    >>> blend = Blend(units="mpa")
    >>> blend.z(30, 100, [0.6, 0.9, 1.2], co2=[0, 0.35, 0.65]).round(2)
    array([0.99, 0.91, 0.8 ])
    """

    __slots__ = ("_engine",)
    _engine: _BlendEngine

    def __init__(
        self,
        *,
        units: Units | str,
        method: str = BLEND,
        pseudocritical: str = "sutton",
        correction: str | None = "auto",
        standard: tuple[float, float] | None = None,
        on_range: OnRange = "warn",
    ) -> None:
        units, method = as_units(units), find_method(method).name
        if method == GERG:
            raise ValueError(
                f'{GERG} needs a full analysis: use Gas.from_composition, or method="{BLEND}"'
            )
        conditions = (
            STANDARD[units.system] if standard is None else _build.standard_si(standard, units)
        )
        policy = choose("on_range", on_range, ON_RANGE)
        self._set(
            _engine=_BlendEngine(
                method, *gravity_recipe(pseudocritical, correction), conditions, units, policy
            )
        )

    @property
    def units(self) -> Units:
        """Those of every argument and result."""
        return self._engine.units

    @property
    def method(self) -> str:
        """The name of the Z method."""
        return self._engine.method

    @property
    def standard(self) -> tuple[float, float]:
        """The pressure and temperature of standard volumes."""
        pressure, kelvin = self._engine.standard
        return from_si(self.units, "pressure", pressure), from_si(self.units, "temperature", kelvin)

    def z(
        self,
        p: Any,
        T: Any,
        gravity: Any,
        co2: Any = 0,
        h2s: Any = 0,
        n2: Any = 0,
        h2: Any = 0,
        out: Array | None = None,
    ) -> Any:
        """As `Gas.z`.

        >>> round(Blend(units="mpa").z(30, 100, 0.9, co2=0.35), 2)
        0.91
        """
        return self._engine.z(p, T, gravity, co2, h2s, n2, h2, out)

    def density(
        self,
        p: Any,
        T: Any,
        gravity: Any,
        co2: Any = 0,
        h2s: Any = 0,
        n2: Any = 0,
        h2: Any = 0,
        out: Array | None = None,
    ) -> Any:
        """As `Gas.density`.

        >>> round(Blend(units="mpa").density(30, 100, 0.9, co2=0.35), 0)
        276.0
        """
        return self._engine.density(p, T, gravity, co2, h2s, n2, h2, out)

    def fvf(
        self,
        p: Any,
        T: Any,
        gravity: Any,
        co2: Any = 0,
        h2s: Any = 0,
        n2: Any = 0,
        h2: Any = 0,
        out: Array | None = None,
    ) -> Any:
        """As `Gas.fvf`.

        >>> round(Blend(units="mpa").fvf(30, 100, 0.9, co2=0.35), 4)
        0.0039
        """
        return self._engine.fvf(p, T, gravity, co2, h2s, n2, h2, out)

    def compressibility(
        self,
        p: Any,
        T: Any,
        gravity: Any,
        co2: Any = 0,
        h2s: Any = 0,
        n2: Any = 0,
        h2: Any = 0,
        out: Array | None = None,
    ) -> Any:
        """As `Gas.compressibility`.

        >>> round(Blend(units="mpa").compressibility(30, 100, 0.9, co2=0.35), 3)
        0.026
        """
        return self._engine.compressibility(p, T, gravity, co2, h2s, n2, h2, out)

    def viscosity(
        self,
        p: Any,
        T: Any,
        gravity: Any,
        co2: Any = 0,
        h2s: Any = 0,
        n2: Any = 0,
        h2: Any = 0,
        out: Array | None = None,
    ) -> Any:
        """As `Gas.viscosity`.

        >>> round(Blend(units="mpa").viscosity(30, 100, 0.9, co2=0.35), 3)
        0.029
        """
        return self._engine.viscosity(p, T, gravity, co2, h2s, n2, h2, out)

    def properties(
        self,
        p: Any,
        T: Any,
        gravity: Any,
        co2: Any = 0,
        h2s: Any = 0,
        n2: Any = 0,
        h2: Any = 0,
        out: Any = None,
    ) -> Properties:
        """As `Gas.properties`.

        >>> round(Blend(units="mpa").properties(30, 100, 0.9, co2=0.35).z, 2)
        0.91
        """
        return named(Properties, self._engine.properties(p, T, gravity, co2, h2s, n2, h2, out))

    def __getstate__(self) -> dict[str, Any]:
        names = ("method", "rule", "correction", "standard", "units", "on_range")
        return {name: getattr(self._engine, name) for name in names}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._set(_engine=_BlendEngine(**state))

    def __repr__(self) -> str:
        rule = "" if self.method == BLEND else f" with {self._engine.rule}"
        return f"<Blend {self.method}{rule}, in {self.units!r}>"
