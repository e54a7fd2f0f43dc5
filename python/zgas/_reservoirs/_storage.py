"""The storage models, which `zgas.storage` offers."""

import math
from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import NamedTuple

from .._base import Units, from_si, to_si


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


@dataclass(frozen=True, kw_only=True)
class Storage:
    """The base of the storage models."""

    def __post_init__(self) -> None:
        for field in fields(self):
            value = getattr(self, field.name)
            words, holds = _RULES.get(field.name, _NOT_NEGATIVE)
            if not (value is None and field.default is None) and not holds(value):
                raise ValueError(f"{field.name} must be {words}, not {value}")

    def _terms(self, start: _Start) -> _Terms:
        return _Terms()


@dataclass(frozen=True, kw_only=True)
class Volumetric(Storage):
    """A rigid tank: Zm = Z."""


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
    """Rock and water expand into the pores: Zm = Z/(1 − cm Δp), cm = (cw swi + cf)/(1 − swi)."""

    def _terms(self, start: _Start) -> _Terms:
        return _Terms(shrinkage=self._cm)


@dataclass(frozen=True, kw_only=True)
class DualPorosity(_Compressible):
    """Alawode and Falode (2021): Zm = Z/(1 − (1 − φf + φf/φm) cm Δp), with φm before fracturing."""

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
    """King (1993): Z* = Z/(Sg + ρb V(p) Bg/φ), with Langmuir's V(p) = VL p/(pL + p)."""

    def _terms(self, start: _Start) -> _Terms:
        return self._per(self.porosity, start, self.porosity * (1 - self.swi))


@dataclass(frozen=True, kw_only=True)
class Moghadam(_Adsorbing):
    """Moghadam, Jeje and Mattar (2011): King's Z*, scaled to equal Z at the initial pressure."""

    def _terms(self, start: _Start) -> _Terms:
        pores = self.porosity * (1 - self.swi)
        return self._per(pores + self._filled(start), start, pores)


@dataclass(frozen=True, kw_only=True)
class Duarte(_Adsorbing, _Fractured):
    """Duarte et al. (2014): Aguilera's model with adsorption, scaled so that Zm = Z at first.

    `porosity` and `swi` are the matrix's, `fracture_porosity` and `swf` the fractures'; both
    porosities are per bulk volume. The shares of gas in matrix, fractures and sorption follow.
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
