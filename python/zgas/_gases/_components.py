"""Pure components, carbon numbers, and the names that laboratories give them."""

import math
import re
import unicodedata
from functools import cache
from typing import NamedTuple

import numpy as np

from .._base import PSI, RANKINE, unknown


class Component(NamedTuple):
    molar_mass: float  # g/mol
    tc_K: float
    pc_Pa: float
    carbons: int = 0  # 0 unless it is a hydrocarbon
    gerg: str = ""  # its name in pyaga8
    acentric: float | None = None  # of a compound that GERG-2008 lacks
    specific_gravity: float | None = None  # of a petroleum cut


# Name, molar mass, Tc in K, Pc in MPa, carbon number, GERG-2008 component, other spellings.
# fmt: off
_PURE = (
    ("N2", 28.0134, 126.192, 3.3958, 0, "nitrogen", "氮 氮气"),
    ("CO2", 44.0095, 304.1282, 7.3773, 0, "carbon_dioxide", "二氧化碳"),
    ("H2S", 34.08088, 373.1, 9.0, 0, "hydrogen_sulfide", "hydrogensulphide 硫化氢"),
    ("H2", 2.01588, 33.19, 1.315, 0, "hydrogen", "氢 氢气"),
    ("O2", 31.9988, 154.595, 5.043, 0, "oxygen", "氧 氧气"),
    ("CO", 28.0101, 132.86, 3.494, 0, "carbon_monoxide", "一氧化碳"),
    ("H2O", 18.01528, 647.096, 22.064, 0, "water", "水 水蒸气"),
    ("He", 4.002602, 5.1953, 0.2276, 0, "helium", "氦 氦气"),
    ("Ar", 39.948, 150.687, 4.863, 0, "argon", "氩 氩气"),
    ("C1", 16.04246, 190.564, 4.5992, 1, "methane", "ch4 甲烷"),
    ("C2", 30.06904, 305.322, 4.8722, 2, "ethane", "c2h6 乙烷"),
    ("C3", 44.09562, 369.825, 4.2512, 3, "propane", "c3h8 npropane nc3 丙烷"),
    ("iC4", 58.1222, 407.817, 3.629, 4, "isobutane",
     "ibutane ic4h10 isoc4 c4i 2methylpropane 异丁烷"),
    ("nC4", 58.1222, 425.125, 3.796, 4, "n_butane",
     "butane butanes c4 c4n nc4h10 c4h10 正丁烷 丁烷"),
    ("neoC5", 72.14878, 433.74, 3.196, 5, "isopentane",
     "neopentane neoc5h12 22dimethylpropane 新戊烷"),
    ("iC5", 72.14878, 460.35, 3.378, 5, "isopentane",
     "ipentane ic5h12 isoc5 c5i 2methylbutane 异戊烷"),
    ("nC5", 72.14878, 469.7, 3.37, 5, "n_pentane",
     "pentane pentanes c5 c5n nc5h12 c5h12 正戊烷 戊烷"),
    ("C6", 86.17536, 507.82, 3.034, 6, "hexane", "hexanes nhexane nc6 nc6h14 c6h14 正己烷 己烷"),
    ("nC7", 100.20194, 540.13, 2.736, 7, "heptane", "nheptane nc7h16 c7h16 正庚烷"),
    ("nC8", 114.22852, 569.32, 2.497, 8, "octane", "noctane nc8h18 c8h18 正辛烷"),
    ("nC9", 128.2551, 594.55, 2.281, 9, "nonane", "nnonane nc9h20 c9h20 正壬烷"),
    ("nC10", 142.28168, 617.7, 2.103, 10, "decane", "ndecane nc10h22 c10h22 正癸烷"),
)
# fmt: on
PURE = {name: Component(m, tc, pc * 1e6, n, gerg) for name, m, tc, pc, n, gerg, _ in _PURE}
HEAVY_ALKANES = tuple(PURE[name] for name in ("C6", "nC7", "nC8", "nC9", "nC10"))

# Katz and Firoozabadi (1978), from C6 to C20.
_CUT_MOLAR_MASS = (84, 96, 107, 121, 134, 147, 161, 175, 190, 206, 222, 237, 251, 263, 275)
_CUT_GRAVITY = (
    0.690, 0.727, 0.749, 0.768, 0.782, 0.793, 0.804, 0.815,
    0.826, 0.836, 0.843, 0.851, 0.856, 0.861, 0.866,
)  # fmt: skip
_HEAVIEST_CUT = 45
_STEMS = (
    "pent hex hept oct non dec undec dodec tridec tetradec pentadec hexadec heptadec octadec "
    "nonadec eicos"
)
_CHINESE_STEMS = "戊己庚辛壬癸"


def cut_molar_mass(carbons: int) -> float:
    """Beyond the table, each carbon adds a CH2."""
    last = min(carbons, 20)
    return _CUT_MOLAR_MASS[last - 6] + 14.0 * (carbons - last)


def cut_gravity(molar_mass: float) -> float:
    """Beyond the table, a power law continues the trend of its last entries."""
    beyond = max(molar_mass / _CUT_MOLAR_MASS[-1], 1.0) ** 0.12
    return float(np.interp(molar_mass, _CUT_MOLAR_MASS, _CUT_GRAVITY) * beyond)


def boiling_point_R(molar_mass: float, gravity: float) -> float:
    """Whitson (1983)."""
    return float((4.5579 * molar_mass**0.15178 * gravity**0.15427) ** 3)


def kesler_lee(boiling_R: float, gravity: float) -> tuple[float, float]:
    """Tc in K and Pc in Pa of a petroleum cut: Kesler and Lee (1976)."""
    s, tb = gravity, boiling_R
    tc = 341.7 + 811 * s + (0.4244 + 0.1174 * s) * tb + (0.4669 - 3.2623 * s) * 1e5 / tb
    ln_pc = (
        8.3634
        - 0.0566 / s
        - (0.24244 + 2.2898 / s + 0.11857 / s**2) * 1e-3 * tb
        + (1.4685 + 3.648 / s + 0.47227 / s**2) * 1e-7 * tb**2
        - (0.42019 + 1.6977 / s**2) * 1e-10 * tb**3
    )
    return tc * RANKINE, math.exp(ln_pc) * PSI


def petroleum_cut(molar_mass: float, gravity: float, carbons: int) -> Component:
    criticals = kesler_lee(boiling_point_R(molar_mass, gravity), gravity)
    return Component(molar_mass, *criticals, carbons, specific_gravity=gravity)


def carbon_number(carbons: int) -> Component:
    molar_mass = cut_molar_mass(carbons)
    cut = petroleum_cut(molar_mass, cut_gravity(molar_mass), carbons)
    return cut._replace(gerg=HEAVY_ALKANES[min(carbons, 10) - 6].gerg)


def _plain(name: str) -> str:
    text = unicodedata.normalize("NFKC", name).lower().replace("normal", "n")
    text = re.sub(r"[\s\-_,.'’‐-―−]", "", text)
    return re.sub(r"(plus|andheavier|&heavier|及?以上|\+)(fraction|组分)?$", "+", text)


@cache
def _spellings() -> dict[str, str]:
    names = {f"c{n}": f"C{n}" for n in range(7, _HEAVIEST_CUT + 1)}
    names |= {f"c{n}+": f"C{n}+" for n in range(5, _HEAVIEST_CUT)}
    for n, stem in enumerate(_STEMS.split(), 5):
        words = [f"{stem}ane", f"{stem}anes", f"c{n}h{2 * n + 2}", f"nc{n}"]
        words += [f"{character}烷" for character in _CHINESE_STEMS[n - 5 : n - 4]]
        names |= dict.fromkeys(words, f"C{n}") | {f"{word}+": f"C{n}+" for word in words}
    for name, *_, gerg, others in _PURE:
        own = [name, *others.split()] + ([gerg] if name != "neoC5" else [])
        names |= {_plain(spelling): name for spelling in own}
    return names


def match_component(name: object) -> str | None:
    """The standard name of a component, or None."""
    if not isinstance(name, str):
        return None
    names = _spellings()
    if found := names.get(_plain(name)):
        return found
    # Reports often give two names, as in "Methane (C1)". They must agree.
    text = unicodedata.normalize("NFKC", name).strip()
    for gap in re.finditer(r"[\s(\[/:,]+", text):
        halves = text[: gap.start()], text[gap.end() :].rstrip(")]")
        first, second = (names.get(_plain(half)) for half in halves)
        if first and first == second:
            return first
    return None


def find_component(name: object) -> str:
    found = match_component(name)
    if found is None:
        words = (each.gerg.replace("_", " ") for each in PURE.values())
        raise unknown("component", name, [*PURE, "C7", "C7+", "neopentane", *words])
    return found
