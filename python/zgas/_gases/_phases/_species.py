"""What Peng-Robinson needs of a pure component, a petroleum cut and a plus fraction."""

import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from ..._base import RANKINE
from ..._core.phases import shift_for_volume
from .._components import PURE, Component, cut_gravity, kesler_lee
from .._composition import Part, is_plus

_ATMOSPHERE = 101325.0
_WATER_G_PER_M3 = 999.016e3  # at 60 °F


class Species(NamedTuple):
    name: str
    fraction: float
    molar_mass: float
    tc_K: float
    pc_Pa: float
    acentric: float
    shift: float
    carbons: int
    gravity: float  # of a hydrocarbon's liquid at 60 °F
    is_cut: bool = False


# The acentric factor, and the shift of Whitson and Brulé (2000). O2, CO and Ar borrow nitrogen's.
_INORGANIC = {
    "N2": (0.0372, -0.1927),
    "CO2": (0.22394, -0.0817),
    "H2S": (0.1005, -0.1288),
    "O2": (0.0222, -0.1927),
    "CO": (0.0497, -0.1927),
    "Ar": (-0.0022, -0.1927),
    "H2": (-0.219, 0.0),
    "He": (-0.3836, 0.0),
}
# The same, and the specific gravity, which gives the shift where there is none.
_ALKANES = {
    "C1": (0.01142, -0.1595, 0.3),
    "C2": (0.099, -0.1134, 0.356),
    "C3": (0.1521, -0.0863, 0.507),
    "iC4": (0.1835, -0.0844, 0.563),
    "nC4": (0.2008, -0.0675, 0.584),
    "neoC5": (0.1961, -0.0608, 0.597),
    "iC5": (0.2274, -0.0608, 0.625),
    "nC5": (0.251, -0.0390, 0.631),
    "C6": (0.3003, -0.0080, 0.664),
    "nC7": (0.349, None, 0.688),
    "nC8": (0.3975, None, 0.707),
    "nC9": (0.4433, None, 0.722),
    "nC10": (0.4884, None, 0.734),
}
# By carbon number, from 1.
NORMAL_ALKANES = ("C1", "C2", "C3", "nC4", "nC5", "C6", "nC7", "nC8", "nC9", "nC10")
_CH2 = 14.027


def pure(name: str, fraction: float) -> Species:
    molar_mass, tc, pc, carbons = PURE[name][:4]
    acentric, shift, gravity = _ALKANES.get(name) or (*_INORGANIC[name], 0.0)
    if shift is None:
        shift = _shift(molar_mass, gravity, tc, pc, acentric)
    return Species(name, fraction, molar_mass, tc, pc, acentric, shift, carbons, gravity)


def _shift(molar_mass: float, gravity: float, tc: float, pc: float, acentric: float) -> float:
    return shift_for_volume(tc, pc, acentric, molar_mass / (gravity * _WATER_G_PER_M3))


def _like_an_alkane(name: str, fraction: float, component: Component) -> Species:
    """Another hydrocarbon takes what it lacks from the n-alkane of its size, which is Tc/pc."""
    alkanes = [pure(each, 0) for each in NORMAL_ALKANES]
    molar_mass, tc, pc, carbons = component[:4]
    acentric, shift, gravity = (
        float(np.interp(tc / pc, [each.tc_K / each.pc_Pa for each in alkanes], values))
        for values in zip(*((a.acentric, a.shift, a.gravity) for a in alkanes), strict=True)
    )
    acentric = component.acentric or acentric
    return Species(name, fraction, molar_mass, tc, pc, acentric, shift, carbons, gravity)


def cut(name: str, fraction: float, molar_mass: float, gravity: float, carbons: int) -> Species:
    """Søreide's (1989) boiling point, and the rest from Kesler and Lee (1976)."""
    m, s = molar_mass, gravity
    boiling_R = 1928.3 - 1.695e5 * m**-0.03522 * s**3.266 * math.exp(
        -4.922e-3 * m - 4.7685 * s + 3.462e-3 * m * s
    )
    tc, pc = kesler_lee(boiling_R, s)
    theta = boiling_R * RANKINE / tc
    if theta < 0.8:
        ln, sixth = math.log(theta), theta**6
        acentric = (
            math.log(_ATMOSPHERE / pc) - 5.92714 + 6.09648 / theta + 1.28862 * ln - 0.169347 * sixth
        ) / (15.2518 - 15.6875 / theta - 13.4721 * ln + 0.43577 * sixth)
    else:
        watson = boiling_R ** (1 / 3) / s
        acentric = -7.904 + 0.1352 * watson - 0.007465 * watson**2 + 8.359 * theta
        acentric += (1.408 - 0.01063 * watson) / theta
    shift = _shift(m, s, tc, pc, acentric)
    return Species(name, fraction, m, tc, pc, acentric, shift, carbons, s, is_cut=True)


def _bisect(rising: Callable[[float], float], low: float, high: float) -> float:
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if rising(middle) < 0 else (low, middle)
    return middle


@cache
def _quadrature() -> list[list[float]]:
    return [each.tolist() for each in np.polynomial.laguerre.laggauss(5)]


def split_masses(molar_mass: float, lightest: float, heaviest: float) -> list[tuple[float, float]]:
    """Shares and molar masses at five Gauss-Laguerre nodes, after Whitson and Brulé (2000)."""
    nodes, weights = _quadrature()
    masses = [lightest + (heaviest - lightest) * x / nodes[-1] for x in nodes]
    if molar_mass < masses[0] + 0.5:
        return [(1.0, molar_mass)]

    def amounts(tilt: float) -> list[float]:
        return [w * math.exp(tilt * x) for x, w in zip(nodes, weights, strict=True)]

    def excess(tilt: float) -> float:
        return sum(n * (m - molar_mass) for n, m in zip(amounts(tilt), masses, strict=True))

    found = amounts(_bisect(excess, -10, 10))
    return [(n / sum(found), m) for n, m in zip(found, masses, strict=True)]


def _split_plus(fraction: float, molar_mass: float, gravity: float, carbons: int) -> list[Species]:
    """Cuts that keep a plus fraction's molar mass and volume."""
    name = f"C{carbons}+"
    if carbons < 7:
        # Under an exponential distribution, what follows the first alkane is one CH2 heavier.
        first = pure(NORMAL_ALKANES[carbons - 1], fraction)
        if molar_mass < first.molar_mass + 1:
            return [first]
        share = _CH2 / (molar_mass - first.molar_mass + _CH2)
        rest = molar_mass + _CH2
        volume = molar_mass / gravity - share * first.molar_mass / first.gravity
        # Light liquids shrink on mixing, so the volume that is left gives only a rough gravity.
        usual = cut_gravity(rest)
        left = min(max((1 - share) * rest / max(volume, 1e-9), usual - 0.1), usual + 0.1)
        return [
            first._replace(fraction=fraction * share),
            *_split_plus(fraction * (1 - share), rest, left, carbons + 1),
        ]
    # The correlations end near a molar mass of 1000.
    heaviest = min(2.5 * molar_mass, molar_mass + 500)
    shares = split_masses(molar_mass, 14 * carbons - 8, heaviest)

    def gravity_of(mass: float, factor: float) -> float:
        return float(0.2855 + factor * (mass - 66) ** 0.13)  # Søreide (1989)

    factor = _bisect(
        lambda c: molar_mass / gravity - sum(n * m / gravity_of(m, c) for n, m in shares), 0.05, 1
    )
    return [
        cut(f"{name} {number}", fraction * share, mass, gravity_of(mass, factor), carbons)
        for number, (share, mass) in enumerate(shares, 1)
    ]


def species_of(part: Part, measured_plus: bool) -> list[Species]:
    name, fraction, component = part
    if name in PURE:
        return [pure(name, fraction)]
    molar_mass, gravity = component.molar_mass, component.specific_gravity
    if gravity is None:
        return [_like_an_alkane(name, fraction, component)]
    # Nothing is known of the tail of a C6+ without a molar mass, and none is made up.
    if is_plus(name) and (measured_plus or int(name.strip("C+")) >= 7):
        return _split_plus(fraction, molar_mass, gravity, int(name.strip("C+")))
    return [cut(name, fraction, molar_mass, gravity, component.carbons)]
