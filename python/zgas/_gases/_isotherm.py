"""A gas at one temperature."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from .._base import STATE, Array, Immutable, positive_number
from .._core.isotherm import Tables
from ._direct import make_direct
from ._engine import Engine, PropertyEvaluator, lacks_gravity
from ._results import Derivatives, Properties, named

if TYPE_CHECKING:
    from ._gas import Gas


class _IsothermEngine(PropertyEvaluator, Tables):
    def __init__(self, engine: Engine, temperature: float) -> None:
        Tables.__init__(self, engine, temperature)
        self.spec, self.units = engine.spec, engine.units
        self._arguments = engine, temperature

    def quietly(self, routine: str) -> Callable[..., Any]:
        engine, temperature = self._arguments
        return lambda value: engine.quietly(routine)(value, temperature)

    def __reduce__(self) -> tuple[Any, ...]:
        return _IsothermEngine, self._arguments


class Isotherm(Immutable):
    """A gas at one temperature, where every property and inverse is a table look-up.

    It is what `gas.at(T)` gives, and has the gas's methods without their `T`. Units, containers,
    ranges and warnings are the gas's. Values are within 1e-10 of the gas's own (pseudopressure:
    3e-8), since whatever a table cannot match goes to the gas's solver. Each table is built when it
    is first used, in under a millisecond for an equation of state, so keep an isotherm for a loop.

    >>> reservoir = Gas.from_gravity(0.7, units="field").at(200)
    >>> reservoir.z([2000, 3000]).round(4)
    array([0.8804, 0.888 ])
    """

    __slots__ = ("_engine", "_weighed", "gas", "temperature")
    gas: "Gas"
    temperature: float
    _engine: _IsothermEngine
    _weighed: _IsothermEngine | None

    def __init__(self, gas: "Gas", temperature: float) -> None:
        engine = getattr(gas, "_engine", None)
        if not isinstance(engine, Engine):
            raise TypeError(f"gas must be a zgas.Gas, not {type(gas).__name__}")
        temperature = positive_number(temperature, STATE[1], gas.units)
        tables = _IsothermEngine(engine, temperature)
        weighed = None if gas.gravity is None else tables
        self._set(gas=gas, temperature=temperature, _engine=tables, _weighed=weighed)

    def z(self, p: Any, out: Array | None = None) -> Any:
        """As `Gas.z`.

        >>> round(Gas.from_gravity(0.7, units="field").at(200).z(2000), 6)
        0.880365
        """
        return self._engine.z(p, out)

    def density(self, p: Any, out: Array | None = None) -> Any:
        """As `Gas.density`.

        >>> round(Gas.from_gravity(0.7, units="field").at(200).density(2000), 2)
        6.51
        """
        return self._for("density").density(p, out)

    def fvf(self, p: Any, out: Array | None = None) -> Any:
        """As `Gas.fvf`.

        >>> round(Gas.from_gravity(0.7, units="field").at(200).fvf(2000), 8)
        0.00821166
        """
        return self._engine.fvf(p, out)

    def compressibility(self, p: Any, out: Array | None = None) -> Any:
        """As `Gas.compressibility`.

        >>> round(Gas.from_gravity(0.7, units="field").at(200).compressibility(1), 2)
        1.0
        """
        return self._engine.compressibility(p, out)

    def viscosity(self, p: Any, out: Array | None = None) -> Any:
        """As `Gas.viscosity`.

        >>> round(Gas.from_gravity(0.7, units="field").at(200).viscosity(2000), 3)
        0.016
        """
        return self._for("viscosity").viscosity(p, out)

    def properties(self, p: Any, out: Any = None) -> Properties:
        """As `Gas.properties`.

        >>> round(Gas.from_gravity(0.7, units="field").at(200).properties(2000).fvf, 8)
        0.00821166
        """
        return named(Properties, self._for("properties").properties(p, out))

    def derivatives(self, p: Any, out: Any = None) -> Derivatives:
        """As `Gas.derivatives`.

        >>> round(Gas.from_gravity(0.7, units="metric").at(90).derivatives(200).inverse_fvf, 1)
        177.9
        """
        return named(Derivatives, self._for("derivatives").derivatives(p, out))

    def pseudopressure(self, p: Any, out: Array | None = None) -> Any:
        """As `Gas.pseudopressure`.

        >>> f"{Gas.from_gravity(0.7, units='field').at(200).pseudopressure(2000):.1e}"
        '3.0e+08'
        """
        return self._for("pseudopressure").pseudopressure(p, out)

    def pressure_from_p_over_z(self, p_over_z: Any, out: Array | None = None) -> Any:
        """As `Gas.pressure_from_p_over_z`.

        >>> reservoir = Gas.from_gravity(0.7, units="field").at(200)
        >>> round(reservoir.pressure_from_p_over_z(2000 / 0.880365))
        2000
        """
        return self._engine.pressure_from_p_over_z(p_over_z, out)

    def pressure_from_pseudopressure(self, m: Any, out: Array | None = None) -> Any:
        """As `Gas.pressure_from_pseudopressure`.

        >>> reservoir = Gas.from_gravity(0.7, units="field").at(200)
        >>> round(reservoir.pressure_from_pseudopressure(reservoir.pseudopressure(2000)), 3)
        2000.0
        """
        return self._for("pseudopressure").pressure_from_pseudopressure(m, out)

    def _for(self, purpose: str) -> _IsothermEngine:
        if self._weighed is None:
            raise lacks_gravity(purpose)
        return self._engine

    def __getstate__(self) -> dict[str, Any]:
        return {"gas": self.gas, "temperature": self.temperature}

    def __repr__(self) -> str:
        return f"<Isotherm at {self.temperature:g} {self.gas.units.temperature} of {self.gas!r}>"


make_direct(Isotherm, _IsothermEngine)
