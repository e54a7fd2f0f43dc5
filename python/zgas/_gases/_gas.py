"""A gas, and its properties at a pressure and a temperature."""

import os
from collections.abc import Mapping
from typing import Any, Self

from .. import _core
from .._base import (
    Array,
    Immutable,
    OnRange,
    StrPath,
    Units,
    as_units,
    atomic_open,
    from_si,
)
from . import _build, _saved
from ._blend_method import blend_assumptions
from ._composition import PlusFraction
from ._direct import make_direct
from ._engine import Engine, lacks_gravity
from ._gerg import Envelope, mapping_assumptions
from ._gravity import checked_impurities
from ._isotherm import Isotherm
from ._methods import BLEND, GERG
from ._phases import PhaseMethods
from ._results import Derivatives, Properties, named
from ._spec import Spec


class Gas(PhaseMethods, Immutable):
    """A natural gas: immutable, picklable, and safe to share between threads.

    Build one with `from_composition`, `from_gravity` or `from_pseudocritical`, which share:

    units      "si", "mpa", "metric", "field" or a `Units`. Pressures are absolute.
    method     a name from `zgas.methods()`
    viscosity  "mixture", which knows the composition; or for hydrocarbons alone "sutton",
               "lee-gonzalez-eakin", "lee-gonzalez-eakin-full" or "londono". "auto" is "mixture",
               unless only pseudo-criticals and a gravity are known: then it is "sutton".
    standard   (pressure, temperature) of standard volumes, if not those of `units`
    on_range   "warn", "raise", "nan" or "ignore", as for `z_factor`

    Every property takes numbers or arrays of any common kind, which broadcast as in NumPy. It holds
    within `envelope`, and if it uses the viscosity, within the range of that too. It takes the gas
    to be one phase: `is_two_phase` tells whether it is.

    >>> gas = Gas.from_gravity(0.7, units="field")
    >>> round(gas.z(2000, 200), 6)
    0.880365
    """

    __slots__ = ("_engine", "_spec", "_weighed")
    _engine: Engine
    _spec: Spec
    _weighed: Engine | None

    def __init__(self, *args: object, **kwargs: object) -> None:
        raise TypeError("use Gas.from_composition, Gas.from_gravity or Gas.from_pseudocritical")

    @classmethod
    def from_composition(
        cls,
        composition: Mapping[str, float],
        *,
        units: Units | str,
        method: str = "dak",
        pseudocritical: str = "kay",
        correction: str | None = "auto",
        plus: PlusFraction | None = None,
        normalize: bool = False,
        envelope: Envelope | None = None,
        viscosity: str = "auto",
        standard: tuple[float, float] | None = None,
        on_range: OnRange = "warn",
    ) -> "Gas":
        """From mole fractions or percentages, under the names of a laboratory report.

        They must sum to 1 or 100 within 1 %, unless `normalize` is true. `plus` describes the plus
        fraction, and `envelope` is where "gerg-2008" is to hold. The "auto" correction is
        Wichert-Aziz, unless the rule has sour terms of its own.

        >>> gas = Gas.from_composition({"Methane": 50, "CO2": 50}, units="mpa", method="blend")
        >>> round(gas.z(30, 100), 2)
        0.86
        """
        base = _build.of_composition(
            composition, plus, normalize, as_units(units), pseudocritical, correction
        )
        return cls._of(_build.finish(base, method, envelope, viscosity, standard, on_range))

    @classmethod
    def from_gravity(
        cls,
        gravity: float,
        co2: float = 0.0,
        h2s: float = 0.0,
        n2: float = 0.0,
        h2: float = 0.0,
        *,
        units: Units | str,
        method: str = "dak",
        pseudocritical: str = "sutton",
        correction: str | None = "auto",
        viscosity: str = "auto",
        standard: tuple[float, float] | None = None,
        on_range: OnRange = "warn",
    ) -> "Gas":
        """From the whole gas's gravity (air is 1) and the mole fractions of its impurities.

        For CO2-rich gas, or more than 5 % of hydrogen, choose `method="blend"`.

        >>> gas = Gas.from_gravity(0.9, co2=0.4, h2=0.1, method="blend", units="mpa")
        >>> round(gas.z(30, 100), 2)
        0.93
        """
        units = as_units(units)
        y = checked_impurities(units, co2, h2s, n2, h2)
        base = _build.of_gravity(gravity, y, units, pseudocritical, correction)
        return cls._of(_build.finish(base, method, None, viscosity, standard, on_range))

    @classmethod
    def from_pseudocritical(
        cls,
        tpc: float,
        ppc: float,
        gravity: float | None = None,
        *,
        units: Units | str,
        method: str = "dak",
        correction: str | None = "auto",
        co2: float = 0.0,
        h2s: float = 0.0,
        n2: float = 0.0,
        viscosity: str = "auto",
        standard: tuple[float, float] | None = None,
        on_range: OnRange = "warn",
    ) -> "Gas":
        """From pseudo-criticals, with `tpc` in K or °R. Density and viscosity need the gravity.

        They are used as given, unless `correction` names one to apply for `co2`, `h2s` and `n2`.
        With `correction="none"` these serve only the viscosity.

        >>> round(Gas.from_pseudocritical(200, 4.6, units="mpa").z(9.2, 26.85), 6)
        0.821465
        """
        units = as_units(units)
        y = checked_impurities(units, co2, h2s, n2)
        base = _build.of_pseudocriticals(tpc, ppc, gravity, y, units, correction)
        return cls._of(_build.finish(base, method, None, viscosity, standard, on_range))

    def replace(
        self,
        *,
        method: str | None = None,
        envelope: Envelope | None = None,
        units: Units | str | None = None,
        viscosity: str | None = None,
        standard: tuple[float, float] | None = None,
        on_range: OnRange | None = None,
    ) -> "Gas":
        """The same gas with other settings.

        A `method` or an `envelope` drops any calibration. New `units` keep the standard conditions.

        >>> Gas.from_gravity(0.7, units="field").replace(method="blend", units="metric").method
        'blend'
        """
        spec = self._spec.changed(units=as_units(units or self.units))
        spec = _build.with_settings(spec, viscosity, standard, on_range)
        if method is not None or envelope is not None:
            spec = _build.with_method(spec, method or spec.method, envelope)
        if spec.method != self.method:
            # Among the chart methods the rule's range is the same, and has been reported.
            unheard = self.method in (BLEND, GERG)
            _build.report_complaints(spec, _build.rule_complaints(spec) if unheard else [])
        return self._of(spec)

    @property
    def tpc(self) -> float:
        """The pseudo-critical temperature, in K or °R."""
        return float(from_si(self.units, "absolute_temperature", self._spec.scaled_tpc_K))

    @property
    def ppc(self) -> float:
        """The pseudo-critical pressure."""
        return float(from_si(self.units, "pressure", self._spec.scaled_ppc_Pa))

    @property
    def gravity(self) -> float | None:
        """The molar mass over that of air, 28.9647 g/mol."""
        return self._spec.gravity

    @property
    def molar_mass(self) -> float | None:
        """In g/mol, which is lb/lbmol."""
        return self.gravity and self.gravity * _core.air_molar_mass

    @property
    def method(self) -> str:
        """The name of the Z method."""
        return self._spec.method

    @property
    def units(self) -> Units:
        """Those of every argument and result."""
        return self._spec.units

    @property
    def standard(self) -> tuple[float, float]:
        """The pressure and temperature of standard volumes."""
        pressure, kelvin = self._spec.standard
        return from_si(self.units, "pressure", pressure), from_si(self.units, "temperature", kelvin)

    @property
    def composition(self) -> dict[str, float] | None:
        """Mole fractions under their standard names, if the gas came from an analysis."""
        return dict(self._spec.composition) or None

    @property
    def assumptions(self) -> tuple[str, ...]:
        """What was taken for granted, in words."""
        mapping = {GERG: mapping_assumptions, BLEND: blend_assumptions}.get(self.method)
        notes = [*self._spec.assumptions, *(mapping(self._spec) if mapping else ())]
        if (scale := self._spec.interaction_scale) != 1:
            notes.append(f"the phases are tuned to a dew point, with a scale of {scale:.3g} on k")
        return tuple(notes)

    @property
    def envelope(self) -> Envelope:
        """The pressures and temperatures outside which `on_range` applies."""
        p_low, p_high, t_low, t_high = self._spec.trusted_range
        low, high = (
            from_si(self.units, "temperature", t * self._spec.scaled_tpc_K) for t in (t_low, t_high)
        )
        return Envelope((p_low * self.ppc, p_high * self.ppc), (low, high))

    @property
    def fit_error(self) -> float | None:
        """For "gerg-2008", the largest difference from GERG-2008 on fresh points, in %."""
        return self._spec.fit_error

    @property
    def calibration(self) -> str | None:
        """The form that `calibrate` fitted, if any."""
        return self._spec.calibration

    def at(self, T: float) -> Isotherm:
        """The gas at one temperature, where every property and inverse is a table look-up.

        >>> round(Gas.from_gravity(0.7, units="field").at(200).z(2000), 6)
        0.880365
        """
        return Isotherm(self, T)

    def z(self, p: Any, T: Any, out: Array | None = None) -> Any:
        """The compressibility factor Z = p V/(n R T), from the gas's method, within `envelope`.

        `out` is a float64 array to write into, and is left as it was if the call fails.

        >>> Gas.from_gravity(0.7, units="field").z([2000, 3000], 200).round(4)
        array([0.8804, 0.888 ])
        """
        return self._engine.z(p, T, out)

    def density(self, p: Any, T: Any, out: Array | None = None) -> Any:
        """p M/(Z R T): in lb/ft³ in field units, and otherwise in kg/m³.

        Its range is that of `z`.

        >>> round(Gas.from_gravity(0.7, units="field").density(2000, 200), 2)
        6.51
        """
        return engine_of(self, "density").density(p, T, out)

    def fvf(self, p: Any, T: Any, out: Array | None = None) -> Any:
        """The formation volume factor Bg = psc Z T/(Tsc p), in volumes per standard volume.

        Z is 1 at the `standard` conditions. Its range is that of `z`.

        >>> round(Gas.from_gravity(0.7, units="field").fvf(2000, 200), 8)
        0.00821166
        """
        return self._engine.fvf(p, T, out)

    def compressibility(self, p: Any, T: Any, out: Array | None = None) -> Any:
        """The isothermal compressibility 1/p − (∂Z/∂p)/Z, per unit of pressure.

        Its range is that of `z`.

        >>> round(Gas.from_gravity(0.7, units="field").compressibility(1, 200), 2)
        1.0
        """
        return self._engine.compressibility(p, T, out)

    def viscosity(self, p: Any, T: Any, out: Array | None = None) -> Any:
        """The dynamic viscosity at the gas's own density: in Pa·s in "si", and otherwise in cP.

        The "mixture" model is μ₀(T) + Σ cⱼ(T) ρʲ, and holds from 250 to 500 K and to 200 MPa. Each
        model's range is reported as `on_range` says.

        >>> co2 = Gas.from_composition({"CO2": 1}, units="metric", method="blend")
        >>> round(co2.viscosity(350, 110), 3)
        0.057
        """
        return engine_of(self, "viscosity").viscosity(p, T, out)

    def properties(self, p: Any, T: Any, out: Any = None) -> Properties:
        """Z, its derivatives, density, Bg, compressibility and viscosity, from one solve.

        `out` holds an array, or None, for each of the seven; an earlier result will do. The range
        is that of both `z` and `viscosity`.

        >>> state = Gas.from_gravity(0.7, units="field").properties(2000, 200)
        >>> round(state.z, 6), round(state.fvf, 8)
        (0.880365, 0.00821166)
        """
        return named(Properties, engine_of(self, "properties").properties(p, T, out))

    def derivatives(self, p: Any, T: Any, out: Any = None) -> Derivatives:
        """Z, density, 1/Bg and viscosity, each with its analytic derivative per unit of pressure.

        The range is that of both `z` and `viscosity`.

        >>> round(Gas.from_gravity(0.7, units="metric").derivatives(200, 90).inverse_fvf, 1)
        177.9
        """
        return named(Derivatives, engine_of(self, "derivatives").derivatives(p, T, out))

    def pseudopressure(self, p: Any, T: Any, out: Array | None = None) -> Any:
        """m(p) = 2 ∫₀ᵖ p/(μ Z) dp, in pressure² per viscosity (Al-Hussainy et al. 1966).

        Below the lowest Ppr of an explicit method, the integrand is DAK's. The range is that of
        both `z` and `viscosity`.

        >>> f"{Gas.from_gravity(0.7, units='field').pseudopressure(2000, 200):.1e}"
        '3.0e+08'
        """
        return engine_of(self, "pseudopressure").pseudopressure(p, T, out)

    def pressure_from_pseudopressure(self, m: Any, T: Any, out: Array | None = None) -> Any:
        """The pressure at which `pseudopressure` has this value, in that call's units and range.

        Where there is none, the result is NaN, reported as `on_range` says.

        >>> gas = Gas.from_gravity(0.7, units="field")
        >>> round(gas.pressure_from_pseudopressure(gas.pseudopressure(2000, 200), 200), 6)
        2000.0
        """
        return engine_of(self, "pseudopressure").pressure_from_pseudopressure(m, T, out)

    def pressure_from_p_over_z(self, p_over_z: Any, T: Any, out: Array | None = None) -> Any:
        """The pressure at which p/Z has this value.

        Of several, it is the lowest within the method's range. Where p/Z jumps past the value, the
        result is NaN, reported as `on_range` says.

        >>> round(Gas.from_gravity(0.7, units="field").pressure_from_p_over_z(2000 / 0.880365, 200))
        2000
        """
        return self._engine.pressure_from_p_over_z(p_over_z, T, out)

    def save(self, path: StrPath) -> None:
        """Write JSON from which `zgas.load` gives the same bits back.

        >>> Gas.from_gravity(0.7, units="field").save("gas.json")
        """
        with atomic_open(path) as file:
            file.write(_saved.to_json(self._spec))

    def export(self, path: StrPath | None = None) -> str:
        """The text that the C and C++ interfaces read, also written to `path` if given.

        >>> Gas.from_gravity(0.7, units="field").export().splitlines()[:2]
        ['zgas-export 2', 'method dak']
        """
        text = _saved.to_export(self._spec)
        if path is not None:
            with atomic_open(path) as file:
                file.write(text)
        return text

    @classmethod
    def _of(cls, spec: Spec) -> Self:
        gas = object.__new__(cls)
        gas._become(spec)
        return gas

    def _become(self, spec: Spec) -> None:
        engine = Engine(spec)
        self._set(_engine=engine, _spec=spec, _weighed=None if spec.gravity is None else engine)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Gas) and self._spec == other._spec

    def __hash__(self) -> int:
        return hash(self._spec)

    def __getstate__(self) -> str:
        # Through the versioned format, so that old pickles open as old files do.
        return _saved.to_json(self._spec)

    def __setstate__(self, state: str) -> None:
        self._become(_saved.from_json(state, "the pickled gas"))

    def __repr__(self) -> str:
        units = self.units
        method = self.method + (f", calibrated as {self.calibration}" if self.calibration else "")
        gravity = "" if self.gravity is None else f", gravity {self.gravity:.4g}"
        return (
            f"<Gas {method}: Tpc {self.tpc:.6g} {units.absolute_temperature}, "
            f"Ppc {self.ppc:.6g} {units.pressure}{gravity}>"
        )


make_direct(Gas, Engine)


def gas_of(spec: Spec) -> Gas:
    return Gas._of(spec)


def spec_of(gas: Gas) -> Spec:
    return gas._spec


def engine_of(gas: Gas, weighed_for: str = "") -> Engine:
    """`weighed_for` names a purpose that needs the gas's gravity."""
    if weighed_for and gas._spec.gravity is None:
        raise lacks_gravity(weighed_for)
    return gas._engine


def load(path: StrPath) -> Gas:
    """The gas that `Gas.save` wrote. A damaged or newer file is a ValueError.

    >>> gas = Gas.from_gravity(0.7, units="field")
    >>> gas.save("gas.json")
    >>> load("gas.json") == gas
    True
    """
    with open(path, "rb") as file:
        content = file.read(_saved.SIZE_LIMIT + 1)
    if len(content) > _saved.SIZE_LIMIT:
        raise ValueError(f"{os.fspath(path)} is larger than 1 MB, so it is not a saved gas")
    return gas_of(_saved.from_json(content, os.fspath(path)))
