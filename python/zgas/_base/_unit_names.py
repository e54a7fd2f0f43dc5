"""Every unit that zgas knows, and its spellings."""

import math
import re
import unicodedata
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from .. import _core
from ._errors import unknown

PSI = _core.pascal_per_psi
ATMOSPHERE = 101325.0
RANKINE = 5 / 9
_FOOT = 0.3048
_POUND = 0.45359237
_CUBIC_FOOT = _FOOT**3
_BARREL = 42 * 231 * 0.0254**3
_DAY = 86400.0
_DARCY = 1e-7 / ATMOSPHERE
_KGF_PER_CM2 = 98066.5


class Unit(NamedTuple):
    """SI value = (value + offset) · scale."""

    name: str
    scale: float
    pint: str
    spellings: str = ""
    offset: float = 0.0


_PRESSURES = (
    Unit("Pa", 1.0, "Pa", "pascal pascals"),
    Unit("hPa", 1e2, "hPa", "hpaa hectopascal mbar mbara millibar"),
    Unit("kPa", 1e3, "kPa", "kpaa kpaabs kilopascal kn/m2 千帕 кпа"),
    Unit("MPa", 1e6, "MPa", "mpaa mpaabs megapascal n/mm2 兆帕 мпа"),
    Unit("GPa", 1e9, "GPa", "gigapascal"),
    Unit("bar", 1e5, "bar", "bara barsa bars barabs бар"),
    Unit("psia", PSI, "psi", "psi psiabs lbf/in2 lb/in2 lpca poundforcepersquareinch"),
    Unit("kpsia", 1e3 * PSI, "kpsi", "kpsi ksi"),
    Unit("atm", ATMOSPHERE, "atm", "atma atmosphere standardatmosphere атм"),
    Unit(
        "kgf/cm2",
        _KGF_PER_CM2,
        "kgf/cm**2",
        "kgf/cm2a kgf/cm2abs kg/cm2 kg/cm2a kg/cm2abs kp/cm2 ksc ksca ata кгс/см2",
    ),
    Unit("mmHg", 133.322387415, "mmHg"),
)
_GAUGE_PRESSURES = tuple(
    Unit(f"{name}g", scale, "", f"{name}gauge {others}", ATMOSPHERE / scale)
    for name, scale, others in (
        ("psi", PSI, ""),
        ("bar", 1e5, "barü"),
        ("kPa", 1e3, ""),
        ("MPa", 1e6, ""),
        ("kgf/cm2", _KGF_PER_CM2, "kg/cm2g kg/cm2gauge kscg atü"),
    )
)
_LENGTHS = (
    Unit("m", 1.0, "m", "meter meters metre metres 米 м mkb mrkb mbrt mmd mtvd"),
    Unit("km", 1e3, "km", "kilometer kilometre"),
    Unit("cm", 1e-2, "cm", "centimeter centimetre"),
    Unit("mm", 1e-3, "mm", "millimeter millimetre 毫米 мм"),
    Unit("um", 1e-6, "um", "μm micron micrometer"),
    Unit("ft", _FOOT, "ft", "' foot feet usft ftkb ftrkb ftbrt ftmd fttvd"),
    Unit("in", 0.0254, "inch", 'inch inches "'),
)
# The prefixes of metric volumes, by their power of ten. Before a bare m3, M is a thousand to some
# and a million to others, so it is known only as in MSm3 and MNm3.
_POWERS = {
    3: "k 1000 thousand 千",
    4: "万",
    6: "mm million mill mio mln",
    8: "亿",
    9: "g billion bill mrd",
}


def _multiples(stems: str, name: str, others: Mapping[int, str]) -> Iterator[Unit]:
    for power, words in _POWERS.items():
        prefixes = (f"e{power}", f"1e{power}", f"10{power}", *words.split())
        spellings = " ".join(prefix + stem for prefix in prefixes for stem in stems.split())
        yield Unit(
            f"e{power}{name}",
            10.0**power,
            f"1e{power}*m**3",
            f"{spellings} {others.get(power, '')}",
        )


def _cubic_feet(name: str, power: int, prefixes: str) -> Unit:
    every = (f"10{power}", f"1e{power}", *prefixes.split())
    spellings = " ".join(prefix + stem for prefix in every for stem in ("scf", "cf", "ft3"))
    return Unit(name, 10.0**power * _CUBIC_FOOT, f"1e{power}*ft**3", spellings)


_NORMAL_VOLUMES = (Unit("Nm3", 1.0, "m**3", "ncm m3n"), *_multiples("nm3", "Nm3", {6: "mnm3"}))
_VOLUMES = (
    Unit("sm3", 1.0, "m**3", "m3 scm stdm3 m3std 方 м3"),
    *_multiples(
        "m3 sm3 scm 方",
        "m3",
        {3: "тысм3", 6: "msm3 mmcm млнм3", 9: "bcm bscm bsm3 млрдм3"},
    ),
    *_NORMAL_VOLUMES,
    Unit("scf", _CUBIC_FOOT, "ft**3", "ft3 cf"),
    _cubic_feet("Mscf", 3, "m k 1000 thousand"),
    _cubic_feet("MMscf", 6, "mm million"),
    _cubic_feet("Bscf", 9, "b mmm billion"),
    _cubic_feet("Tscf", 12, "t trillion"),
)
_PERIODS = (
    ("d", _DAY, "day", "/d d /day pd perday /天 /сут"),
    ("h", 3600.0, "hour", "/h /hr /hour h"),
)


def _rates(volumes: tuple[Unit, ...]) -> Iterator[Unit]:
    for period, seconds, pint, endings in _PERIODS:
        for volume in volumes:
            names = [volume.name, *volume.spellings.split()]
            spellings = " ".join(name + ending for name in names for ending in endings.split())
            yield Unit(
                f"{volume.name}/{period}",
                volume.scale / seconds,
                f"{volume.pint}/{pint}",
                spellings,
            )


UNITS: dict[str, tuple[Unit, ...]] = {
    "pressure": _PRESSURES + _GAUGE_PRESSURES,
    "temperature": (
        Unit("K", 1.0, "K", "kelvin degk"),
        Unit(
            "degC",
            1.0,
            "degC",
            "c celsius degreec degreesc degreecelsius degreescelsius oc с 摄氏度",
            273.15,
        ),
        Unit(
            "degF",
            RANKINE,
            "degF",
            "f fahrenheit degreef degreesf degreefahrenheit degreesfahrenheit of",
            459.67,
        ),
        Unit("degR", RANKINE, "degR", "r rankine degreerankine"),
    ),
    "depth": _LENGTHS,
    "diameter": _LENGTHS,
    "volume": _VOLUMES,
    "rate": (Unit("sm3/s", 1.0, "m**3/s", "m3/s"), *_rates(_VOLUMES)),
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
# Kinds whose unit follows from the system, and cannot be chosen in `Units`.
DERIVED_UNITS: dict[str, tuple[Unit, ...]] = {
    "liquid_volume": (
        Unit("m3", 1.0, "m**3", "sm3 stm3 rm3 方 м3"),
        *_multiples("m3 sm3 方", "m3", {6: "msm3"}),
        Unit("L", 1e-3, "liter", "litre liter litres liters"),
        Unit("stb", _BARREL, "oil_barrel", "bbl bbls barrel barrels"),
        Unit("Mstb", 1e3 * _BARREL, "1e3*oil_barrel", "mbbl mbbls kbbl kstb"),
        Unit("MMstb", 1e6 * _BARREL, "1e6*oil_barrel", "mmbbl mmbbls"),
    ),
    "liquid_ratio": (
        Unit("m3/sm3", 1.0, "m**3/m**3", "m3/m3 sm3/sm3"),
        Unit("m3/e3m3", 1e-3, "1e-3*m**3/m**3", "m3/103m3 sm3/ksm3 l/m3 l/sm3"),
        Unit("m3/e4m3", 1e-4, "1e-4*m**3/m**3", "m3/104m3 m3/万方"),
        Unit("m3/e6m3", 1e-6, "1e-6*m**3/m**3", "m3/106m3 sm3/msm3 m3/msm3 cm3/m3"),
        Unit("stb/Mscf", _BARREL / _CUBIC_FOOT / 1e3, "1e-3*oil_barrel/ft**3", "bbl/mscf bbl/mcf"),
        Unit(
            "stb/MMscf",
            _BARREL / _CUBIC_FOOT / 1e6,
            "1e-6*oil_barrel/ft**3",
            "bbl/mmscf bbl/mmcf stb/mmcf",
        ),
    ),
    "time": (
        Unit("d", _DAY, "day", "day days 天 сут"),
        Unit("h", 3600.0, "hour", "hr hrs hour hours 小时"),
        Unit("month", 365.25 / 12 * _DAY, "month", "months mo 月"),
        Unit("year", 365.25 * _DAY, "year", "years yr yrs y a 年"),
    ),
    "permeability": (
        Unit("m2", 1.0, "m**2"),
        Unit("um2", 1e-12, "um**2", "μm2"),
        Unit("D", _DARCY, "darcy", "darcy darcies"),
        Unit("mD", 1e-3 * _DARCY, "millidarcy", "millidarcy millidarcies"),
    ),
    "fraction": (
        Unit("fraction", 1.0, "dimensionless", "frac fractions mol/mol v/v 小数"),
        Unit("%", 1e-2, "percent", "percent percentage pct prozent cmol/mol 百分数"),
        Unit("‰", 1e-3, "1e-3*dimensionless", "mmol/mol"),
        Unit("ppm", 1e-6, "ppm", "ppmv ppmmol ppmvol molppm μmol/mol umol/mol"),
        Unit("ppb", 1e-9, "1e-3*ppm", "ppbv nmol/mol"),
    ),
    "angle": (
        Unit("deg", math.pi / 180, "degree", "degree degrees dega 度"),
        Unit("rad", 1.0, "radian", "radian radians"),
    ),
}
_KINDS = UNITS | DERIVED_UNITS


def pint_unit(unit: Unit) -> tuple[float, str]:
    """Pint has no Mscf, so such units are a factor and a name."""
    factor, _, name = unit.pint.partition("*")
    return (float(factor), name) if factor[:1].isdigit() and name else (1.0, unit.pint)


def ratio(upper: Unit, lower: Unit, name: str = "") -> Unit:
    (above, top), (below, bottom) = pint_unit(upper), pint_unit(lower)
    pint = f"{above / below!r}*({top})/({bottom})"
    return Unit(name or f"{upper.name}/{lower.name}", upper.scale / lower.scale, pint)


def is_gauge(unit: Unit) -> bool:
    return unit in _GAUGE_PRESSURES


def is_normal(unit: Unit) -> bool:
    """Whether it is a volume of gas, or a rate, at 0 °C."""
    return "Nm3" in unit.name


# Other ways to write a unit, and what they become, once spaces and brackets are gone.
_REWRITINGS = (
    ("(thousand|illion)s(of|(?=cubic|standard|normal))", r"\1"),
    ("cubicf(ee|oo)t|cuft|(?<=mm)pc", "cf"),
    ("cubicmet(er|re)s?", "m3"),
    ("standard(?=cf|m3)", "s"),
    ("normal(?=m3)", "n"),
    (r"^(.+?)x(1000|10\d|1e\d)$", r"\2\1"),
    ("(?<=[3f])([dh])-1$", r"/\1"),
)


def _plain(text: str) -> str:
    # ¡ and ø are the degree signs of Mac and DOS files, read as Windows text.
    text = unicodedata.normalize("NFKC", text.replace("º", "")).lower()
    text = re.sub(r"[×*](?=\s*10)", "x", text)
    return re.sub(r"[\s°¡ø.·*^()\[\]_×\u030a]|^\(?x(?=\s*10)", "", text)


@lru_cache(4096)
def _usual(text: str) -> str:
    text = _plain(text)
    for written, usual in _REWRITINGS:
        text = re.sub(written, usual, text)
    return text


@cache
def _spellings(kind: str) -> dict[str, Unit]:
    return {
        _plain(spelling): unit
        for unit in _KINDS[kind]
        for spelling in (unit.name, *unit.spellings.split())
    }


def match_unit(kind: str, text: object) -> Unit | None:
    if not isinstance(text, str):
        return None
    # Listing all the spellings takes longer than the rest of an import.
    named = next((unit for unit in _KINDS[kind] if unit.name == text), None)
    return named or _spellings(kind).get(_usual(text))


def find_unit(kind: str, text: object) -> Unit:
    unit = match_unit(kind, text)
    if unit is None:
        raise unknown(f"{kind} unit", text, (each.name for each in _KINDS[kind]))
    return unit
