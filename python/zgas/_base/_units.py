"""Systems of units."""

import re
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any

from .. import _core
from ._errors import choose, unknown
from ._unit_names import (
    ATMOSPHERE,
    PSI,
    RANKINE,
    UNITS,
    Unit,
    find_unit,
    is_gauge,
    is_normal,
    ratio,
)

# In the order of UNITS.
_SYSTEMS = {
    "si": "Pa K m m sm3 sm3/s kg/m3 Pa.s m3/sm3 sm3/kg",
    "mpa": "MPa degC m mm sm3 sm3/d kg/m3 mPa.s m3/sm3 sm3/t",
    "metric": "bar degC m mm sm3 sm3/d kg/m3 cP m3/sm3 sm3/t",
    "field": "psia degF ft in Mscf Mscf/d lb/ft3 cP ft3/scf scf/ton",
}
SYSTEM_NAMES = tuple(_SYSTEMS)

# Standard pressure in Pa and temperature in K.
STANDARD = {
    "si": (ATMOSPHERE, 288.15),
    "mpa": (ATMOSPHERE, 293.15),
    "metric": (ATMOSPHERE, 288.15),
    "field": (14.696 * PSI, (60 + 459.67) * RANKINE),
}
_NORMAL = (ATMOSPHERE, 273.15)
# The power to which a kind of unit holds a standard volume of gas.
_GAS_POWER = {"volume": 1, "rate": 1, "liquid_ratio": -1, "per_rate": -1}


@dataclass(frozen=True, init=False, repr=False)
class Units:
    """A system of units, with single entries changed: ``Units("mpa", temperature="K")``.

    The systems are "si", "mpa", "metric" and "field". Pressures are absolute. The entries are
    pressure, temperature, depth, diameter, volume, rate, density, viscosity, fvf and gas_content.

    >>> import zgas
    >>> units = zgas.Units("field", volume="MMscf")
    >>> units.pressure, units.volume
    ('psia', 'MMscf')
    """

    system: str
    pressure: str
    temperature: str
    depth: str
    diameter: str
    volume: str
    rate: str
    density: str
    viscosity: str
    fvf: str
    gas_content: str
    _units: dict[str, Unit] = field(compare=False)

    def __init__(self, system: str, **entries: str) -> None:
        system = choose("unit system", system, _SYSTEMS)
        for kind in entries.keys() - UNITS.keys():
            raise unknown("kind of unit", kind, UNITS)
        names = dict(zip(UNITS, _SYSTEMS[system].split(), strict=True)) | entries
        units = {kind: find_unit(kind, name) for kind, name in names.items()}
        if is_gauge(units["pressure"]):
            raise ValueError(f"pressures are absolute, and {names['pressure']!r} is a gauge unit")
        if is_normal(units["volume"]) or is_normal(units["rate"]):
            raise ValueError(
                "volumes are at a gas's standard conditions: for normal cubic metres, choose "
                "sm3 and give the gas standard conditions of 1 atm and 0 degC"
            )
        vars(self).update({kind: unit.name for kind, unit in units.items()})
        vars(self).update(system=system, _units=units | _derived(system, units))

    def __getstate__(self) -> dict[str, str]:
        return {name: getattr(self, name) for name in ("system", *UNITS)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Units.__init__(self, **{name: state[name] for name in ("system", *UNITS) if name in state})

    @property
    def absolute_temperature(self) -> str:
        """The unit of pseudo-critical temperatures: K, or degR."""
        return self._units["absolute_temperature"].name

    @cached_property
    def _scales(self) -> _core.Scales:
        same = ("pressure", "temperature", "density", "viscosity", "fvf", "rate")
        return _core.Scales(
            **{kind: unit_of(self, kind).scale for kind in same},
            temperature_offset=unit_of(self, "temperature").offset,
            length=unit_of(self, "depth").scale,
        )

    def __repr__(self) -> str:
        base = Units(self.system)
        changed = [kind for kind in UNITS if getattr(self, kind) != getattr(base, kind)]
        entries = "".join(f", {kind}={getattr(self, kind)!r}" for kind in changed)
        return f"Units({self.system!r}{entries})"


def _derived(system: str, units: dict[str, Unit]) -> dict[str, Unit]:
    pressure, viscosity, rate = units["pressure"], units["viscosity"], units["rate"]
    absolute = find_unit("temperature", "K" if units["temperature"].scale == 1 else "degR")
    fvf = units["fvf"]
    one = Unit("", 1.0, "dimensionless")
    inverse_fvf = ratio(one, fvf, "/".join(fvf.name.split("/")[::-1]))
    return {
        "dimensionless": one,
        "liquid_volume": find_unit("liquid_volume", "stb" if system == "field" else "m3"),
        "liquid_ratio": find_unit("liquid_ratio", "stb/MMscf" if system == "field" else "m3/sm3"),
        "time": find_unit("time", "d"),
        "permeability": find_unit("permeability", "m2" if system == "si" else "mD"),
        "per_rate": ratio(one, rate, f"1/({rate.name})"),
        "fraction": find_unit("fraction", "fraction"),
        "angle": find_unit("angle", "deg"),
        "absolute_temperature": absolute,
        "per_temperature": ratio(one, absolute, f"1/{absolute.name}"),
        "per_pressure": ratio(one, pressure, f"1/{pressure.name}"),
        "density_per_pressure": ratio(units["density"], pressure),
        "viscosity_per_pressure": ratio(viscosity, pressure),
        "inverse_fvf": inverse_fvf,
        "inverse_fvf_per_pressure": ratio(inverse_fvf, pressure),
        "pseudopressure": Unit(
            f"{pressure.name}2/{viscosity.name}",
            pressure.scale**2 / viscosity.scale,
            f"({pressure.pint})**2/({viscosity.pint})",
        ),
    }


def system_of(unit: Unit) -> str:
    """The system that someone who writes this unit most likely works in."""
    if re.search(r"psi|deg[FR]|^ft|^in|scf|stb", unit.name):
        return "field"
    if unit.name.startswith(("bar", "atm", "kgf")):
        return "metric"
    return "si" if unit.name == "Pa" else "mpa"


def as_units(units: "Units | str") -> Units:
    if isinstance(units, Units):
        return units
    return _named(units) if isinstance(units, str) else Units(units)


@lru_cache(16)
def _named(system: str) -> Units:
    return Units(system)


def unit_of(units: Units, kind: str) -> Unit:
    return units._units[kind]


def to_si(units: Units, kind: str, value: Any) -> Any:
    unit = unit_of(units, kind)
    return (value + unit.offset) * unit.scale


def from_si(units: Units, kind: str, value: Any) -> Any:
    unit = unit_of(units, kind)
    return value / unit.scale - unit.offset


def convert(
    value: Any, source: Unit, units: Units, kind: str, standard: tuple[float, float] | None = None
) -> Any:
    """From `source` to the entry of `units`, whose standard conditions are `standard` in SI.

    Standard feet, standard metres and normal metres are measured at different conditions, so
    between them an amount of gas is converted, not just a volume.
    """
    target = unit_of(units, kind)
    if source == target:
        return value
    scale = source.scale / target.scale
    in_feet = "scf" in source.name
    if kind in _GAS_POWER and (is_normal(source) or in_feet != ("scf" in target.name)):
        source_p, source_t = (
            _NORMAL if is_normal(source) else STANDARD["field" if in_feet else "metric"]
        )
        target_p, target_t = standard or STANDARD[units.system]
        scale *= ((source_p / source_t) / (target_p / target_t)) ** _GAS_POWER[kind]
    return (value + source.offset) * scale - target.offset


def core_scales(units: Units) -> _core.Scales:
    return units._scales
