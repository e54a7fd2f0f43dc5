"""The storage models, which `zgas.storage` offers."""

import math
from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from typing import Any, NamedTuple

from .._base import DataWarning, Field, Units, finite_number, from_si, to_si, unit_of, warn


class _Start(NamedTuple):
    """The reservoir as it was found."""

    pressure: float
    z: float
    fvf_scale: float  # Bg = fvf_scale · Z/p, in reservoir volumes per standard volume
    units: Units


class _Terms(NamedTuple):
    """Every model is 1/Zm = (pores − shrinkage · Δp)/Z + sorption/(langmuir_pressure + p)."""

    pores: float = 1.0
    shrinkage: float = 0.0
    sorption: float = 0.0
    langmuir_pressure: float = 1.0


# What a parameter may be: in words, and as a test.
_FRACTION = ("from 0 to below 1", lambda value: 0 <= value < 1)
_POROSITY = ("above 0 and below 1", lambda value: 0 < value < 1)
_POSITIVE = ("positive and finite", lambda value: 0 < value < math.inf)
_NOT_NEGATIVE: tuple[str, Callable[[float], bool]] = (
    "finite and not negative",
    lambda value: 0 <= value < math.inf,
)
_RULES: dict[str, tuple[str, Callable[[float], bool]]] = {
    "swi": _FRACTION,
    "swf": _FRACTION,
    "fracture_porosity": _FRACTION,
    "porosity": _POROSITY,
    "matrix_porosity": _POROSITY,
    "omega": ("from 0 to 1", lambda value: 0 <= value <= 1),
    "bulk_density": _POSITIVE,
    "langmuir_pressure": _POSITIVE,
}
_KINDS = {
    "cw": "per_pressure",
    "cf": "per_pressure",
    "c_frac": "per_pressure",
    "bulk_density": "density",
    "langmuir_volume": "gas_content",
    "langmuir_pressure": "pressure",
}
# Per Pa. Brine's is about 4e-10, and a slip between per psi and per bar falls outside these.
_WATER_COMPRESSIBILITIES = (1e-10, 3e-9)


def storage_field(name: str) -> Field:
    """A storage model's parameter, with its kind of unit."""
    return Field(name, _KINDS.get(name, "dimensionless"))


def _number(name: str, value: Any, units: Units) -> float:
    return finite_number(value, storage_field(name), units)


@dataclass(frozen=True, kw_only=True)
class Storage:
    """The base of the storage models. A value is in the gas's units, or is a Pint quantity.

    >>> isinstance(zgas.storage.Volumetric(), zgas.storage.Storage)
    True
    """

    def __post_init__(self) -> None:
        for name, value in self._given().items():
            words, holds = _RULES.get(name, _NOT_NEGATIVE)
            if hasattr(value, "attrs"):
                continue  # a unit among its attributes can be checked only against the gas's
            if not holds(value if isinstance(value, float) else _number(name, value, Units("si"))):
                raise ValueError(f"{name} must be {words}, not {value}")

    def _given(self) -> dict[str, Any]:
        values = ((field, getattr(self, field.name)) for field in fields(self))
        return {
            field.name: value
            for field, value in values
            if not (value is None and field.default is None)
        }

    def _in(self, units: Units) -> "Storage":
        """The same model, with plain numbers in `units`."""
        converted = {
            name: _number(name, value, units)
            for name, value in self._given().items()
            if not isinstance(value, float | int)
        }
        model = replace(self, **converted) if converted else self
        least, most = _WATER_COMPRESSIBILITIES
        if (cw := getattr(model, "cw", 0)) and not least < to_si(units, "per_pressure", cw) < most:
            warn(
                f"a cw of {cw:g} {unit_of(units, 'per_pressure').name} is not water's (about "
                f"{from_si(units, 'per_pressure', 4.4e-10):.1e}): are the compressibilities per "
                f"{units.pressure}?",
                DataWarning,
            )
        return model

    def _terms(self, start: _Start) -> _Terms:
        return _Terms()


@dataclass(frozen=True, kw_only=True)
class Volumetric(Storage):
    """A rigid tank: Zm = Z.

    >>> gas = zgas.Gas.from_gravity(0.7, units="field")
    >>> model = zgas.storage.Volumetric()
    >>> round(gas.z(2000, 200) / zgas.Reservoir(gas, 200, 5000, model).modified_z(2000), 4)
    1.0
    """


@dataclass(frozen=True, kw_only=True)
class _Compressible(Storage):
    swi: float
    cw: float
    cf: float

    @property
    def _cm(self) -> float:
        return (self.cw * self.swi + self.cf) / (1 - self.swi)


@dataclass(frozen=True, kw_only=True)
class Compacting(_Compressible):
    """Rock and water expand into the pores: Zm = Z/(1 − cm Δp), cm = (cw swi + cf)/(1 − swi).

    `swi` is the water saturation, and `cw` and `cf` are the compressibilities of water and pores.

    >>> gas = zgas.Gas.from_gravity(0.7, units="field")
    >>> model = zgas.storage.Compacting(swi=0.2, cw=3e-6, cf=7.4e-6)
    >>> round(gas.z(2000, 200) / zgas.Reservoir(gas, 200, 5000, model).modified_z(2000), 4)
    0.97
    """

    def _terms(self, start: _Start) -> _Terms:
        return _Terms(shrinkage=self._cm)


@dataclass(frozen=True, kw_only=True)
class DualPorosity(_Compressible):
    """Alawode and Falode (2021): Zm = Z/(1 − (1 − φf + φf/φm) cm Δp), with φm before fracturing.

    >>> gas = zgas.Gas.from_gravity(0.7, units="field")
    >>> rock = {"swi": 0.2, "cw": 3e-6, "cf": 7.4e-6}
    >>> model = zgas.storage.DualPorosity(**rock, matrix_porosity=0.1, fracture_porosity=0.02)
    >>> round(gas.z(2000, 200) / zgas.Reservoir(gas, 200, 5000, model).modified_z(2000), 4)
    0.9646
    """

    matrix_porosity: float
    fracture_porosity: float

    def _terms(self, start: _Start) -> _Terms:
        fractures = self.fracture_porosity
        return _Terms(shrinkage=(1 - fractures + fractures / self.matrix_porosity) * self._cm)


@dataclass(frozen=True, kw_only=True)
class _Fractured(_Compressible):
    c_frac: float | None = None

    def _shrinkage(self, in_matrix: float, in_fractures: float) -> float:
        return in_matrix * self._cm + in_fractures * (
            self.cw if self.c_frac is None else self.c_frac
        )


@dataclass(frozen=True, kw_only=True)
class Aguilera(_Fractured):
    """Aguilera (2008): Zm = Z/(1 − ((1 − ω) cm + ω c_frac) Δp).

    `omega` is the share of the gas in fractures; or give both porosities, for
    ω = φf/((1 − φf) φm + φf). The fractures' compressibility `c_frac` is `cw` unless given.

    >>> gas = zgas.Gas.from_gravity(0.7, units="field")
    >>> model = zgas.storage.Aguilera(swi=0.2, cw=3e-6, cf=7.4e-6, omega=0.1, c_frac=5e-5)
    >>> round(gas.z(2000, 200) / zgas.Reservoir(gas, 200, 5000, model).modified_z(2000), 4)
    0.958
    """

    omega: float | None = None
    matrix_porosity: float | None = None
    fracture_porosity: float | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        self._omega()

    def _omega(self) -> float:
        matrix, fractures = self.matrix_porosity, self.fracture_porosity
        if self.omega is not None and matrix is None and fractures is None:
            return self.omega
        if self.omega is None and matrix is not None and fractures is not None:
            return fractures / ((1 - fractures) * matrix + fractures)
        raise ValueError("give either omega, or both matrix_porosity and fracture_porosity")

    def _terms(self, start: _Start) -> _Terms:
        return _Terms(shrinkage=self._shrinkage(1 - self._omega(), self._omega()))


@dataclass(frozen=True, kw_only=True)
class _Adsorbing(Storage):
    swi: float
    porosity: float
    bulk_density: float
    langmuir_volume: float
    langmuir_pressure: float

    def _sorption(self, start: _Start) -> float:
        """ρb V(p) Bg = sorption · Z/(pL + p), per bulk volume."""
        units = start.units
        density = to_si(units, "density", self.bulk_density)
        if not 500 <= density <= 6000:
            usual = from_si(units, "density", 2500)
            raise ValueError(
                f"a bulk_density of {self.bulk_density:g} {units.density} is no rock's (shale is "
                f"about {usual:.3g})"
            )
        return float(density * to_si(units, "gas_content", self.langmuir_volume) * start.fvf_scale)

    def _filled(self, start: _Start) -> float:
        """The bulk-volume fraction that the adsorbed gas would first have taken up, if free."""
        return self._sorption(start) * start.z / (self.langmuir_pressure + start.pressure)

    def _per(self, volume: float, start: _Start, pores: float, shrinkage: float = 0.0) -> _Terms:
        """The terms per `volume` of a unit of bulk rock."""
        return _Terms(
            pores / volume,
            shrinkage / volume,
            self._sorption(start) / volume,
            self.langmuir_pressure,
        )


@dataclass(frozen=True, kw_only=True)
class King(_Adsorbing):
    """King (1993): Z* = Z/(Sg + ρb V(p) Bg/φ), with Langmuir's V(p) = VL p/(pL + p).

    `bulk_density` is ρb, in lb/ft³ in field units, where `langmuir_volume` is in scf/ton.

    >>> gas = zgas.Gas.from_gravity(0.7, units="field")
    >>> shale = {"swi": 0.3, "porosity": 0.06, "bulk_density": 156, "langmuir_volume": 90}
    >>> model = zgas.storage.King(**shale, langmuir_pressure=700)
    >>> round(zgas.Reservoir(gas, 200, 5000, model).desorbed_recovery(0), 2)  # of all the gas
    0.35
    """

    def _terms(self, start: _Start) -> _Terms:
        return self._per(self.porosity, start, self.porosity * (1 - self.swi))


@dataclass(frozen=True, kw_only=True)
class Moghadam(_Adsorbing):
    """Moghadam, Jeje and Mattar (2011): King's Z*, scaled to equal Z at the initial pressure.

    >>> gas = zgas.Gas.from_gravity(0.7, units="field")
    >>> shale = {"swi": 0.3, "porosity": 0.06, "bulk_density": 156, "langmuir_volume": 90}
    >>> model = zgas.storage.Moghadam(**shale, langmuir_pressure=700)
    >>> round(zgas.Reservoir(gas, 200, 5000, model).modified_z(5000) / gas.z(5000, 200), 9)
    1.0
    """

    def _terms(self, start: _Start) -> _Terms:
        pores = self.porosity * (1 - self.swi)
        return self._per(pores + self._filled(start), start, pores)


@dataclass(frozen=True, kw_only=True)
class Duarte(_Adsorbing, _Fractured):
    """Duarte et al. (2014): Aguilera's model with adsorption, scaled so that Zm = Z at first.

    `porosity` and `swi` are the matrix's, `fracture_porosity` and `swf` the fractures'; both
    porosities are per bulk volume. The shares of gas in matrix, fractures and sorption follow.

    >>> gas = zgas.Gas.from_gravity(0.7, units="field")
    >>> shale = {"swi": 0.3, "porosity": 0.06, "bulk_density": 156, "langmuir_volume": 90}
    >>> rock = {"cw": 3e-6, "cf": 7.4e-6, "fracture_porosity": 0.01}
    >>> model = zgas.storage.Duarte(**shale, **rock, langmuir_pressure=700)
    >>> round(zgas.Reservoir(gas, 200, 5000, model).desorbed_recovery(0), 2)  # of all the gas
    0.31
    """

    fracture_porosity: float
    swf: float = 0.0

    def _terms(self, start: _Start) -> _Terms:
        matrix = self.porosity * (1 - self.swi)
        fractures = self.fracture_porosity * (1 - self.swf)
        pores = matrix + fractures
        return self._per(
            pores + self._filled(start), start, pores, self._shrinkage(matrix, fractures)
        )
