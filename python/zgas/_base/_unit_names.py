"""Every unit that zgas knows, and its spellings."""

import re
import unicodedata
from functools import cache
from typing import NamedTuple

from .. import _core
from ._errors import unknown

PSI = _core.pascal_per_psi
ATMOSPHERE = 101325.0
RANKINE = 5 / 9
_FOOT = 0.3048
_POUND = 0.45359237
_CUBIC_FOOT = _FOOT**3
_DAY = 86400.0


class Unit(NamedTuple):
    """SI value = (value + offset) · scale."""

    name: str
    scale: float
    pint: str
    spellings: str = ""
    offset: float = 0.0


_PRESSURES = (
    Unit("Pa", 1.0, "Pa", "pascal"),
    Unit("kPa", 1e3, "kPa", "kpaa kpaabs kilopascal 千帕"),
    Unit("MPa", 1e6, "MPa", "mpaa mpaabs megapascal 兆帕"),
    Unit("bar", 1e5, "bar", "bara barsa bars barabs"),
    Unit("psia", PSI, "psi", "psi psiabs"),
    Unit("atm", ATMOSPHERE, "atm"),
)
_GAUGE_PRESSURES = tuple(
    Unit(name, scale, "", f"{name[:-1]}gauge", ATMOSPHERE / scale)
    for name, scale in (("psig", PSI), ("barg", 1e5), ("kPag", 1e3), ("MPag", 1e6))
)
_LENGTHS = (
    Unit("m", 1.0, "m", "meter meters metre metres 米 mkb mrkb mmd mtvd"),
    Unit("km", 1e3, "km"),
    Unit("cm", 1e-2, "cm"),
    Unit("mm", 1e-3, "mm", "毫米"),
    Unit("um", 1e-6, "um", "μm micron"),
    Unit("ft", _FOOT, "ft", "foot feet ftkb ftrkb ftmd fttvd"),
    Unit("in", 0.0254, "inch", "inch inches"),
)
_VOLUMES = (
    Unit("sm3", 1.0, "m**3", "m3 scm"),
    Unit("e3m3", 1e3, "1e3*m**3", "103m3 103sm3 e3sm3 ksm3"),
    Unit("e4m3", 1e4, "1e4*m**3", "104m3 104sm3 万方 万m3"),
    Unit("e6m3", 1e6, "1e6*m**3", "106m3 106sm3 e6sm3 mmsm3 mmscm"),
    Unit("e8m3", 1e8, "1e8*m**3", "108m3 108sm3 亿方 亿m3"),
    Unit("e9m3", 1e9, "1e9*m**3", "109m3 109sm3 e9sm3 bcm gsm3"),
    Unit("scf", _CUBIC_FOOT, "ft**3", "ft3"),
    Unit("Mscf", 1e3 * _CUBIC_FOOT, "1e3*ft**3", "mcf"),
    Unit("MMscf", 1e6 * _CUBIC_FOOT, "1e6*ft**3", "mmcf"),
    Unit("Bscf", 1e9 * _CUBIC_FOOT, "1e9*ft**3", "bcf"),
)


def _per_day(volume: Unit) -> Unit:
    names = [volume.name, *volume.spellings.split()]
    spellings = " ".join(name + day for name in names for day in ("/d", "d", "/day"))
    return Unit(f"{volume.name}/d", volume.scale / _DAY, f"{volume.pint}/day", spellings)


UNITS: dict[str, tuple[Unit, ...]] = {
    "pressure": _PRESSURES + _GAUGE_PRESSURES,
    "temperature": (
        Unit("K", 1.0, "K", "kelvin degk"),
        Unit("degC", 1.0, "degC", "c celsius degreec degreesc degreecelsius oc 摄氏度", 273.15),
        Unit("degF", RANKINE, "degF", "f fahrenheit degreef degreesf degreefahrenheit of", 459.67),
        Unit("degR", RANKINE, "degR", "r rankine"),
    ),
    "depth": _LENGTHS,
    "diameter": _LENGTHS,
    "volume": _VOLUMES,
    "rate": (Unit("sm3/s", 1.0, "m**3/s", "m3/s"), *map(_per_day, _VOLUMES)),
    "density": (
        Unit("kg/m3", 1.0, "kg/m**3"),
        Unit("g/cm3", 1e3, "g/cm**3", "g/cc"),
        Unit("lb/ft3", _POUND / _CUBIC_FOOT, "lb/ft**3", "lbm/ft3"),
    ),
    "viscosity": (
        Unit("Pa.s", 1.0, "Pa*s"),
        Unit("mPa.s", 1e-3, "mPa*s"),
        Unit("cP", 1e-3, "cP"),
        Unit("uPa.s", 1e-6, "uPa*s", "μpas"),
    ),
    "fvf": (
        Unit("m3/sm3", 1.0, "m**3/m**3", "rm3/sm3"),
        Unit("ft3/scf", 1.0, "ft**3/ft**3", "rcf/scf"),
        Unit("rb/Mscf", 42 * 231 / 1728 / 1e3, "1e-3*oil_barrel/ft**3", "bbl/mscf"),
    ),
    "gas_content": (
        Unit("sm3/kg", 1.0, "m**3/kg", "m3/kg"),
        Unit("sm3/t", 1e-3, "m**3/tonne", "m3/t cm3/g cc/g"),
        Unit("scf/ton", _CUBIC_FOOT / (2000 * _POUND), "ft**3/short_ton"),
    ),
}


def is_gauge(unit: Unit) -> bool:
    return unit in _GAUGE_PRESSURES


def _plain(text: str) -> str:
    # ¡ and ø are the degree signs of Mac and DOS files, read as Windows text.
    return re.sub(
        r"[\s°¡ø.·*^()_\u030a]", "", unicodedata.normalize("NFKC", text.replace("º", "")).lower()
    )


@cache
def _spellings(kind: str) -> dict[str, Unit]:
    return {
        _plain(spelling): unit
        for unit in UNITS[kind]
        for spelling in (unit.name, *unit.spellings.split())
    }


def match_unit(kind: str, text: object) -> Unit | None:
    return _spellings(kind).get(_plain(text)) if isinstance(text, str) else None


def find_unit(kind: str, text: object) -> Unit:
    unit = match_unit(kind, text)
    if unit is None:
        raise unknown(f"{kind} unit", text, (each.name for each in UNITS[kind]))
    return unit
