"""What a column's heading says: which quantity, and in which unit."""

import re
from typing import NamedTuple

from .._base import UNITS, Unit, is_gauge, match_unit
from ._numbers import tidy


class Quantity(NamedTuple):
    name: str
    kind: str  # of unit
    pattern: str  # its names, in lower case and without spaces


PRESSURE = Quantity(
    "pressure",
    "pressure",
    r"p|pres|press|pressures?|pavg|pres+ao|presi[oó]n|pression|druck|压力|压强",
)
TEMPERATURE = Quantity("temperature", "temperature", r"t|temp|temp[eé]?rat(ure?s?|ura)|温度")
Z = Quantity(
    "z",
    "dimensionless",
    r"z|z(factor|faktor|value|因子)|(deviation|compressibility)(factor|coefficient)z?|(偏差|压缩)(系数|因子)z?",
)
CUMULATIVE = Quantity(
    "cumulative",
    "volume",
    r"gp|cum(ulative)?(prod|production|produced)?(gp)?|累[计积]?产(气量?|量)|累[计积]采气量",
)
MEASURED_DEPTH = Quantity(
    "measured_depth", "depth", r"md|mdepth|depth(md)?|alongholedepth|ahd|测深|斜深|井深"
)
VERTICAL_DEPTH = Quantity(
    "vertical_depth", "depth", r"tvd|(true)?verticaldepth(tvd)?|垂深|垂直深度"
)
SAMPLE = Quantity(
    "sample", "dimensionless", r"(sample|gas|well|fluid|mixture)(name|id|no)?|样品|井号|井名"
)

_MEASURED = frozenset(
    ("measured", "meas", "lab", "exp", "experimental", "observed", "实测", "实验")
)
# Words that say nothing against the column being the plain quantity.
_HARMLESS = _MEASURED | frozenset(
    (
        "gas",
        "reservoir",
        "res",
        "average",
        "avg",
        "static",
        "absolute",
        "abs",
        "gauge",
        "in",
        "地层",
        "气体",
        "天然气",
    )
)
_WORD = re.compile(r"实测|实验|地层|气体|天然气|(?:(?!实测|实验|地层|气体|天然气)[^\W_])+")
_NO_UNIT = frozenset(("", "-", "1", "dimensionless", "无量纲", "fraction"))


class Heading(NamedTuple):
    unit: Unit | None
    measured: bool  # as opposed to computed
    problem: str = ""


def _words(text: str) -> list[str]:
    return _WORD.findall(re.sub(r"(?<=[a-z])(?=[A-Z][a-z]{2})", " ", text).lower())


def _names(quantity: Quantity, words: list[str]) -> bool:
    plain = [word for word in words if word not in _HARMLESS]
    return any(re.fullmatch(quantity.pattern, "".join(each)) for each in (plain, words))


def unit_in(quantity: Quantity, text: str) -> Unit | None:
    return match_unit(quantity.kind, text.strip(" ()[]{}")) if quantity.kind in UNITS else None


def _with_gauge(unit: Unit | None, text: str, words: list[str], measured: bool) -> Heading:
    # "Gauge pressure (psia)" is an absolute reading from a gauge.
    if (
        "gauge" not in words
        or (unit and is_gauge(unit))
        or re.search(r"(psi|bar|pa)\W*a", text.lower())
    ):
        return Heading(unit, measured)
    gauge = unit and match_unit(
        "pressure", unit.name.removesuffix("a" if unit.name == "psia" else "") + "g"
    )
    return Heading(
        gauge, measured, "" if gauge else "a gauge pressure needs a unit such as psig or barg"
    )


def read_heading(
    quantity: Quantity, cell: str, below: str = "", named: bool = False
) -> Heading | None:
    """None if the heading is not this quantity's. `below` is the cell of a row of units.

    `named` says that the user has picked this column, so that only its unit is in question.
    """
    text = tidy(cell).lstrip("# ")[:200]
    gaps = [gap.span() for gap in re.finditer(r"[\s_,/(\[{]+|(?=°)", text)]
    for start, end in [*gaps, (len(text), len(text))]:
        words, rest = _words(text[:start]), text[end:]
        unit = unit_in(quantity, rest)
        if not (named or _names(quantity, words)) or not (
            unit or rest.strip(" )]}").lower() in _NO_UNIT
        ):
            continue
        measured = bool(_MEASURED.intersection(words))
        if unit is None and quantity.kind in UNITS and (below := tidy(below)):
            unit, rest = unit_in(quantity, below), below
            if unit is None:
                return Heading(None, measured, f"{below!r} is not a known unit of {quantity.kind}")
        if named and unit is None and quantity.kind in UNITS and text.endswith((")", "]")):
            break
        return (
            _with_gauge(unit, rest, words, measured)
            if quantity is PRESSURE
            else Heading(unit, measured)
        )
    bracketed = re.fullmatch(r"(.+?)\s*[(\[/,]\s*(.+?)[)\]]?", text)
    if bracketed and (named or _names(quantity, _words(bracketed[1]))):
        if quantity.kind not in UNITS:
            return (
                Heading(None, False)
                if re.fullmatch(quantity.pattern, bracketed[2].lower())
                else None
            )
        if not re.match(r"z\b", bracketed[2].lower()):  # p/Z is no pressure
            return Heading(None, False, f"{bracketed[2]!r} is not a known unit of {quantity.kind}")
    return None
