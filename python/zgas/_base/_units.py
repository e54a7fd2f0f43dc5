"""Systems of units."""

from dataclasses import dataclass, field
from typing import Any

from .. import _core
from ._errors import choose, unknown
from ._unit_names import ATMOSPHERE, PSI, RANKINE, UNITS, Unit, find_unit, is_gauge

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


@dataclass(frozen=True, init=False, repr=False)
class Units:
    """A system of units, with single entries changed: ``Units("mpa", temperature="K")``.

    The systems are "si", "mpa", "metric" and "field". Pressures are absolute.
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
        vars(self).update({kind: unit.name for kind, unit in units.items()})
        vars(self).update(system=system, _units=units | _derived(units))

    def __getstate__(self) -> dict[str, str]:
        return {name: getattr(self, name) for name in ("system", *UNITS)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Units.__init__(self, **{name: state[name] for name in ("system", *UNITS) if name in state})

    @property
    def absolute_temperature(self) -> str:
        """The unit of pseudo-critical temperatures: K, or degR."""
        return self._units["absolute_temperature"].name

    def __repr__(self) -> str:
        base = Units(self.system)
        changed = [kind for kind in UNITS if getattr(self, kind) != getattr(base, kind)]
        entries = "".join(f", {kind}={getattr(self, kind)!r}" for kind in changed)
        return f"Units({self.system!r}{entries})"


def _derived(units: dict[str, Unit]) -> dict[str, Unit]:
    pressure, viscosity = units["pressure"], units["viscosity"]
    absolute = find_unit("temperature", "K" if units["temperature"].scale == 1 else "degR")
    return {
        "dimensionless": Unit("", 1.0, "dimensionless"),
        "absolute_temperature": absolute,
        "per_temperature": Unit(f"1/{absolute.name}", 1 / absolute.scale, f"1/{absolute.pint}"),
        "per_pressure": Unit(f"1/{pressure.name}", 1 / pressure.scale, f"1/{pressure.pint}"),
        "pseudopressure": Unit(
            f"{pressure.name}2/{viscosity.name}",
            pressure.scale**2 / viscosity.scale,
            f"{pressure.pint}**2/({viscosity.pint})",
        ),
    }


def system_of(unit: Unit) -> str:
    """The system that someone who writes this unit most likely works in."""
    if unit.name.startswith(("psi", "degF", "degR", "ft", "in")) or "scf" in unit.name:
        return "field"
    return {"Pa": "si", "bar": "metric", "barg": "metric", "atm": "metric"}.get(unit.name, "mpa")


def as_units(units: "Units | str") -> Units:
    return units if isinstance(units, Units) else Units(units)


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

    Standard feet and standard metres are measured at different conditions, so between the two an
    amount of gas is converted, not just a volume.
    """
    target = unit_of(units, kind)
    if source == target:
        return value
    scale = source.scale / target.scale
    if kind in ("volume", "rate") and ("scf" in source.name) != ("scf" in target.name):
        source_p, source_t = STANDARD["field" if "scf" in source.name else "metric"]
        target_p, target_t = standard or STANDARD[units.system]
        scale *= (source_p / source_t) / (target_p / target_t)
    return (value + source.offset) * scale - target.offset


def core_scales(units: Units) -> _core.Scales:
    same = ("pressure", "temperature", "density", "viscosity", "fvf", "rate")
    return _core.Scales(
        **{kind: unit_of(units, kind).scale for kind in same},
        temperature_offset=unit_of(units, "temperature").offset,
        length=unit_of(units, "depth").scale,
    )
