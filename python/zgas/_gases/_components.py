"""Pure components, carbon numbers, and the names that laboratories give them."""

import math
import re
import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from .._base import PSI, RANKINE, unknown
from ._nomenclature import family_and_carbons, in_english, plain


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

# Compounds of an extended analysis: name, molar mass, Tc in K, Pc in MPa, acentric factor, carbon
# number, the GERG-2008 component that stands in, family, other spellings. The last of a family and
# carbon number stands for those of its isomers that are not named.
# fmt: off
_COMPOUNDS = (
    ("acetylene", 26.037, 308.3, 6.114, 0.189, 2, "ethane", "olefin", "ethyne c2h2 乙炔"),
    ("ethylene", 28.054, 282.35, 5.042, 0.087, 2, "ethane", "olefin", "ethene ethen c2h4 乙烯"),
    ("propylene", 42.080, 364.21, 4.555, 0.146, 3, "propane", "olefin", "propene propen c3h6 丙烯"),
    ("butadiene", 54.090, 425.0, 4.32, 0.195, 4, "n_butane", "olefin", "13butadiene c4h6 丁二烯"),
    ("butenes", 56.106, 419.29, 4.005, 0.192, 4, "n_butane", "olefin", "c4h8 丁烯"),
    ("pentenes", 70.133, 464.8, 3.56, 0.237, 5, "n_pentane", "olefin", "戊烯"),
    ("hexenes", 84.159, 504.0, 3.143, 0.281, 6, "hexane", "olefin", ""),
    ("iC6", 86.175, 497.7, 3.04, 0.280, 6, "hexane", "branched", "异己烷"),
    ("cyclopentane", 70.133, 511.72, 4.583, 0.202, 5, "n_pentane", "naphthene", "环戊烷"),
    ("methylcyclopentane", 84.159, 532.79, 3.784, 0.227, 6, "hexane", "naphthene",
     "mcp mcpentane mcyclopentane mecyclopentane mcycloc5 mcc5 甲基环戊烷"),
    ("cyclohexane", 84.159, 553.6, 4.081, 0.210, 6, "hexane", "naphthene", "c6h12 环己烷"),
    ("methylcyclohexane", 98.186, 572.2, 3.47, 0.234, 7, "heptane", "naphthene", "mch 甲基环己烷"),
    ("benzene", 78.112, 562.02, 4.907, 0.211, 6, "hexane", "aromatic", "c6h6 苯"),
    ("toluene", 92.138, 591.75, 4.126, 0.266, 7, "heptane", "aromatic", "c7h8 甲苯"),
    ("ethylbenzene", 106.165, 617.12, 3.622, 0.305, 8, "octane", "aromatic", "ebenzene 乙苯"),
    ("xylenes", 106.165, 616.89, 3.535, 0.326, 8, "octane", "aromatic", "c8h10 二甲苯"),
    ("trimethylbenzene", 120.192, 649.1, 3.232, 0.377, 9, "nonane", "aromatic", "124tmb tmb"),
)
# fmt: on
COMPOUNDS = {
    name: Component(m, tc, pc * 1e6, n, gerg, omega)
    for name, m, tc, pc, omega, n, gerg, *_ in _COMPOUNDS
}
_BY_FAMILY = {(row[7], row[5]): row[0] for row in _COMPOUNDS} | {
    ("branched", 4): "iC4",
    ("branched", 5): "iC5",
}
_FOREIGN = {
    "N2": "stickstoff nitrogeno nitrogenio azote azoto stikstof azot азот",
    "CO2": "kohlendioxid kohlenstoffdioxid dioxidodecarbono dioxydedecarbone anidridecarbonica "
    "gascarbonico kooldioxide karbondioksid диоксидуглерода углекислыйгаз",
    "H2S": "schwefelwasserstoff sulfurodehidrogeno acidosulfhidrico sulfetodehidrogenio "
    "sulfuredhydrogene hydrogensulfid сероводород",
    "H2": "wasserstoff hidrogeno hidrogenio hydrogene idrogeno waterstof водород",
    "O2": "sauerstoff oxigeno oxigenio oxygene ossigeno zuurstof oksygen кислород",
    "CO": "kohlenmonoxid monoxidodecarbono monoxydedecarbone",
    "H2O": "wasser agua eau acqua watervapor watervapour вода",
    "He": "helio elio гелий",
    "Ar": "argonio аргон",
}
# Ethane to pentane, between which a light plus fraction lies, and their acentric factors.
_LIGHT_ALKANES = {"C2": 0.0995, "C3": 0.1521, "nC4": 0.201, "nC5": 0.251}
# A cut with its own molar mass, and perhaps specific gravity.
_OWN_CUT = re.compile(
    r"(.+?) ?\( ?MW? ?= ?(\d+\.?\d*) ?(?:[,;] ?SG ?= ?(\d?\.\d+|1) ?)?\)", re.IGNORECASE
)

# Katz and Firoozabadi (1978), from C6 to C20.
_CUT_MOLAR_MASS = (84, 96, 107, 121, 134, 147, 161, 175, 190, 206, 222, 237, 251, 263, 275)
_CUT_GRAVITY = (
    0.690, 0.727, 0.749, 0.768, 0.782, 0.793, 0.804, 0.815,
    0.826, 0.836, 0.843, 0.851, 0.856, 0.861, 0.866,
)  # fmt: skip
_HEAVIEST_CUT = 45
_STEMS = (
    "eth prop but pent hex hept oct non dec undec dodec tridec tetradec pentadec hexadec heptadec "
    "octadec nonadec eicos heneicos docos tricos tetracos pentacos hexacos heptacos octacos "
    "nonacos triacont hentriacont dotriacont tritriacont tetratriacont pentatriacont hexatriacont"
)
_CHINESE_STEMS = "乙丙丁戊己庚辛壬癸"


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


def light_fraction(molar_mass: float, carbons: int) -> Component:
    """Between the n-alkanes on either side in molar mass."""
    alkanes = [PURE[name] for name in _LIGHT_ALKANES]
    masses, *columns = zip(*(each[:3] for each in alkanes), strict=True)
    tc, pc, omega = (
        float(np.interp(molar_mass, masses, column))
        for column in (*columns, tuple(_LIGHT_ALKANES.values()))
    )
    nearest = min(alkanes, key=lambda each: abs(each.molar_mass - molar_mass))
    return Component(molar_mass, tc, pc, carbons, nearest.gerg, omega)


def own_cut_name(carbons: int, molar_mass: float, gravity: float | None) -> str:
    """A cut's measured properties travel in its name, so a composition stays a plain mapping."""
    return f"C{carbons}(M={molar_mass:g}" + (f",SG={gravity:g})" if gravity else ")")


def own_cut(name: str) -> tuple[int, float, float | None] | None:
    """The carbon number, molar mass and specific gravity in such a name."""
    match = _OWN_CUT.fullmatch(name.strip())
    cut = match and re.fullmatch(r"n?C(\d+)", _spellings().get(plain(match[1]), ""))
    if not match or not cut or int(cut[1]) < 6:
        return None
    return int(cut[1]), float(match[2]), float(match[3]) if match[3] else None


@cache
def _spellings() -> dict[str, str]:
    names = {f"c{n}": f"C{n}" for n in range(7, _HEAVIEST_CUT + 1)}
    names |= {f"c{n}+": f"C{n}+" for n in range(2, _HEAVIEST_CUT)}
    for n, stem in enumerate(_STEMS.split(), 2):
        words = [f"{stem}ane", f"{stem}anes", f"c{n}h{2 * n + 2}", f"nc{n}", f"n{stem}ane"]
        words += [f"{character}烷" for character in _CHINESE_STEMS[n - 2 : n - 1]]
        names |= dict.fromkeys(words, f"nC{n}" if n in (4, 5) else f"C{n}")
        names |= {f"{word}+": f"C{n}+" for word in words}
    for name, *_, gerg, others in _PURE:
        own = [name, *others.split(), *_FOREIGN.get(name, "").split()]
        names |= {plain(spelling): name for spelling in own + [gerg] * (name != "neoC5")}
    for name, *_, others in _COMPOUNDS:
        names |= {plain(spelling): name for spelling in (name, *others.split())}
    return names


def _look_up(text: str) -> tuple[str | None, bool]:
    """A plain name's component, and whether it names just one of the isomers that this holds."""
    names = _spellings()
    if text not in names:
        text = in_english(text)
    if found := names.get(text):
        return found, text.startswith("n") and re.fullmatch(r"C([6-9]|\d\d)", found) is not None
    if (kind := family_and_carbons(text)) is None:
        return None, False
    return _BY_FAMILY.get(kind) or (names.get(f"c{kind[1]}") if kind[1] > 5 else None), True


@lru_cache(4096)
def _identify(name: str) -> tuple[str | None, bool]:
    if cut := own_cut(name):
        return own_cut_name(*cut), False
    if (found := _look_up(plain(name)))[0]:
        return found
    # Reports often give two names, as in "Methane (C1)". They must agree, though a formula such
    # as C4H10 fits each of its isomers.
    text = unicodedata.normalize("NFKC", name).strip()
    for gap in re.finditer(r"[\s(\[/:,]+", text):
        halves = plain(text[: gap.start()]), plain(text[gap.end() :].rstrip(")]"))
        for word, formula in (halves, halves[::-1]):
            if (found := _look_up(word))[0] and (
                found[0] == _look_up(formula)[0] or _fits(formula, found[0])
            ):
                return found
    return None, False


def _fits(formula: str, name: str) -> bool:
    atoms = re.fullmatch(r"c(\d+)(?:h(\d+))?", formula)
    known = PURE.get(name) or COMPOUNDS.get(name)
    if not atoms or not known:
        return False
    more = int(atoms[1]) - known.carbons
    if not atoms[2]:
        # Reports list a ring under the cut that it boils with, as in "C7 Benzene".
        return more == 0 or (more == 1 and name in COMPOUNDS and known.carbons > 4)
    return not more and abs(12.011 * known.carbons + 1.008 * int(atoms[2]) - known[0]) < 0.5


def match_component(name: object) -> str | None:
    """The standard name of a component, or None."""
    return _identify(name)[0] if isinstance(name, str) and len(name) < 100 else None


def is_isomer(name: str) -> bool:
    """Whether the name is one of several that share a component, as o-xylene is."""
    return _identify(name)[1]


def find_component(name: object) -> str:
    found = match_component(name)
    if found is None:
        words = (each.gerg.replace("_", " ") for each in PURE.values())
        raise unknown("component", name, [*PURE, "C7", "C7+", "neopentane", *words, *COMPOUNDS])
    return found
