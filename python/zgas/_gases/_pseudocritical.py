"""Pseudo-critical temperature and pressure. The correlations are in °R and psia."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from .. import _core
from .._base import PSI, RANKINE, choose
from ._components import PURE
from ._composition import Part

WICHERT_AZIZ = "wichert-aziz"
CARR = "carr-kobayashi-burrows"
# The range where none is published: from methane to the heaviest gas of any of these rules.
_ANY_GAS = (0.55, 1.89)
Point = tuple[float, float]  # Tpc, Ppc


class Impurities(NamedTuple):
    n2: float
    co2: float
    h2s: float

    def parts(self) -> list[Part]:
        return [Part(name, y, PURE[name]) for name, y in zip(_IMPURITIES, self, strict=True)]


class Criticals(NamedTuple):
    tpc_K: float
    ppc_Pa: float
    rule: str | None
    correction: str | None
    complaints: list[str]  # how the gas lies outside the range of the rule or the correction


class Quadratics(NamedTuple):
    """Tpc and Ppc as polynomials in the gravity of the hydrocarbons."""

    tpc: tuple[float, float, float]
    ppc: tuple[float, float, float]
    gravity_range: tuple[float, float] = _ANY_GAS


_IMPURITIES = ("N2", "CO2", "H2S")
_QUADRATICS = {
    "sutton": Quadratics((169.2, 349.5, -74.0), (756.8, -131.0, -3.6), (0.57, 1.68)),
    "sutton-2005-associated": Quadratics((120.1, 429, -62.9), (671.1, 14, -34.3)),
    "sutton-2005-condensate": Quadratics((164.3, 357.7, -67.7), (744, -125.4, 5.9)),
    "standing-dry": Quadratics((168, 325, -12.5), (677, 15, -37.5), (0.55, 1.67)),
    "standing-wet": Quadratics((187, 330, -71.5), (706, -51.7, -11.1), (0.58, 1.3)),
    "elsharkawy": Quadratics((149.18, 358.14, -66.976), (787.06, -147.34, -7.916), (0.61, 1.89)),
    "guo-ghalambor": Quadratics((170.491, 307.344, 0), (709.604, -58.718, 0)),
}


def _tc(part: Part) -> float:
    return part.component.tc_K / RANKINE


def _pc(part: Part) -> float:
    return part.component.pc_Pa / PSI


def _j(part: Part) -> float:
    return part.fraction * _tc(part) / _pc(part)


def _k(part: Part) -> float:
    return part.fraction * _tc(part) / math.sqrt(_pc(part))


def _from_j_and_k(j: float, k: float) -> Point:
    return (k * k / j, k * k / j**2) if j > 0 and k > 0 else (math.nan, math.nan)


def _weighted_j_and_k(parts: Sequence[Part], weights: Callable[[Part], Point]) -> Point:
    return (
        math.fsum(weights(part)[0] * _j(part) for part in parts),
        math.fsum(weights(part)[1] * _k(part) for part in parts),
    )


def _is_heavy(part: Part) -> bool:
    return part.component.carbons >= 7


def _kay(parts: Sequence[Part]) -> Point:
    return (
        math.fsum(part.fraction * _tc(part) for part in parts),
        math.fsum(part.fraction * _pc(part) for part in parts),
    )


def _stewart(parts: Sequence[Part]) -> Point:
    """Stewart, Burkhardt and Voo (1959), with Sutton's (1985) adjustment for C7+."""
    j, k = _weighted_j_and_k(parts, lambda _: (1 / 3, 1))
    j += 2 / 3 * math.fsum(part.fraction * math.sqrt(_tc(part) / _pc(part)) for part in parts) ** 2
    heavy = list(filter(_is_heavy, parts))
    if heavy:
        y = math.fsum(part.fraction for part in heavy)
        tc, pc = (total / y for total in _kay(heavy))
        f = (y + 2 * y * y) / 3 * tc / pc
        j -= 0.6081 * f + 1.1325 * f * f - 14.004 * f * y + 64.434 * f * y * y
        k -= tc / math.sqrt(pc) * (0.3129 * y - 4.8156 * y**2 + 27.3751 * y**3)
    return _from_j_and_k(j, k)


def _piper_mixing(parts: Sequence[Part]) -> Point:
    own = {"H2S": (1.0160, 1.0503), "CO2": (0.86961, 0.96592), "N2": (0.72646, 0.78569)}
    light = [part for part in parts if not _is_heavy(part)]
    j, k = _weighted_j_and_k(light, lambda part: own.get(part.name, (0.85101, 0.98211)))
    w = math.fsum(part.fraction * part.component.molar_mass for part in parts if _is_heavy(part))
    return _from_j_and_k(
        0.052073 + j + 0.020818 * w - 0.0001506 * w * w,
        -0.39741 + k + 0.45536 * w - 0.0037684 * w * w,
    )


def _elsharkawy_mixing(parts: Sequence[Part]) -> Point:
    own = {
        "N2": (0.800591625, 0.734009058),
        "CO2": (1.037850321, 0.909963446),
        "H2S": (1.059063178, 0.888959152),
    }
    j, k = _weighted_j_and_k(
        parts,
        lambda part: (0.881709332, 1.030721752) if _is_heavy(part) else own.get(part.name, (1, 1)),
    )
    return _from_j_and_k(j - 0.040279933, k - 0.776423332)


def _piper_gravity(gravity: float, y: Impurities) -> Point:
    own = {"H2S": (0.45820, 0.06534), "CO2": (0.90348, 0.42113), "N2": (0.66026, 0.91249)}
    j, k = _weighted_j_and_k(y.parts(), lambda part: own[part.name])
    return _from_j_and_k(
        0.11582 - j + 0.70729 * gravity - 0.099397 * gravity**2,
        3.8216 - k + 17.438 * gravity - 3.2191 * gravity**2,
    )


def _ahmed(gravity: float, y: Impurities) -> Point:
    return (
        326 + 315.7 * (gravity - 0.5) - 240 * y.n2 - 83.3 * y.co2 + 133.3 * y.h2s,
        678 - 50 * (gravity - 0.5) - 206.7 * y.n2 + 440 * y.co2 + 606.7 * y.h2s,
    )


def _wichert_aziz(point: Point, y: Impurities) -> Point:
    tpc, ppc = point
    acid = y.co2 + y.h2s
    shift = 120 * (acid**0.9 - acid**1.6) + 15 * (math.sqrt(y.h2s) - y.h2s**4)
    return tpc - shift, ppc * (tpc - shift) / (tpc + y.h2s * (1 - y.h2s) * shift)


def _carr(point: Point, y: Impurities) -> Point:
    return (
        point[0] - 80 * y.co2 + 130 * y.h2s - 250 * y.n2,
        point[1] + 440 * y.co2 + 600 * y.h2s - 170 * y.n2,
    )


_WHOLE_GAS = {"ahmed": _ahmed, "piper": _piper_gravity}
_MIXING = {"kay": _kay, "stewart-burkhardt-voo": _stewart}
# These have terms of their own for N2, CO2 and H2S.
_SOUR_MIXING = {"piper": _piper_mixing, "elsharkawy": _elsharkawy_mixing}
_CORRECTIONS = {WICHERT_AZIZ: _wichert_aziz, CARR: _carr}
GRAVITY_RULES = (*_QUADRATICS, *_WHOLE_GAS)
RULES = tuple(dict.fromkeys((*_MIXING, *GRAVITY_RULES)))
CORRECTIONS = (*_CORRECTIONS, "none", "auto")


def _correction(asked: str | None, rule: str, allowed: Sequence[str]) -> str | None:
    """The correction to apply; the first allowed one is the default."""
    name = choose("correction", asked or "none", CORRECTIONS)
    if name == "auto":
        return allowed[0] if allowed else None
    if name != "none" and name not in allowed:
        raise ValueError(
            f"{rule} already accounts for the impurities, so {name} would count them twice"
        )
    return None if name == "none" else name


def _finish(
    point: Point, y: Impurities, rule: str | None, correction: str | None, complaints: list[str]
) -> Criticals:
    if correction is not None:
        point = _CORRECTIONS[correction](point, y)
    if correction == WICHERT_AZIZ and (y.co2 > 0.544 or y.h2s > 0.738):
        complaints.append(
            f"CO2 {100 * y.co2:.3g} % and H2S {100 * y.h2s:.3g} % are outside the range of "
            f"{WICHERT_AZIZ} (up to 54.4 % and 73.8 %)"
        )
    if not (point[0] > 0 and point[1] > 0):
        raise ValueError(f"{rule or correction} gives no positive pseudo-criticals for this gas")
    return Criticals(point[0] * RANKINE, point[1] * PSI, rule, correction, complaints)


def _gravity_complaints(what: str, gravity: float, rule: str) -> list[str]:
    low, high = _QUADRATICS[rule].gravity_range if rule in _QUADRATICS else _ANY_GAS
    if low - 1e-9 <= gravity <= high + 1e-9:
        return []
    return [f"the {what} {gravity:.4g} is outside the range of {rule} ({low} to {high})"]


def _quadratic(rule: str, gravity: float) -> Point:
    tpc, ppc = (a + b * gravity + c * gravity**2 for a, b, c in _QUADRATICS[rule][:2])
    return tpc, ppc


def from_gravity(gravity: float, y: Impurities, rule: str, correction: str | None) -> Criticals:
    rule = choose("pseudo-critical rule", rule, RULES)
    if rule not in GRAVITY_RULES:
        raise ValueError(
            f"{rule} needs a composition; with a gravity use one of {', '.join(GRAVITY_RULES)}"
        )
    weight = (
        math.fsum(p.fraction * p.component.molar_mass for p in y.parts()) / _core.air_molar_mass
    )
    hydrocarbons = max(1 - math.fsum(y), 0.0)
    # With no hydrocarbons to make up the difference, allow for a rounded gravity.
    if gravity < weight * (1 - (1e-3 if hydrocarbons < 1e-12 else 0)):
        raise ValueError(
            f"a gravity of {gravity:g} is below the {weight:.5g} that its impurities alone weigh"
        )
    if rule in _WHOLE_GAS:
        correction = _correction(correction, rule, ())
        complaints = _gravity_complaints("gravity", gravity, rule)
        return _finish(_WHOLE_GAS[rule](gravity, y), y, rule, correction, complaints)
    correction = _correction(correction, rule, (WICHERT_AZIZ, CARR))
    if correction == CARR or hydrocarbons == 1:
        point = _quadratic(rule, gravity)
        complaints = _gravity_complaints("gravity", gravity, rule)
    elif hydrocarbons < 1e-12:
        if gravity > weight * 1.01:
            raise ValueError(
                f"a gas of impurities alone has a gravity of {weight:.4g}, not {gravity:g}"
            )
        point, complaints = _kay(y.parts()), []
    else:
        own_gravity = (gravity - weight) / hydrocarbons
        own, others = _quadratic(rule, own_gravity), _kay(y.parts())
        point = hydrocarbons * own[0] + others[0], hydrocarbons * own[1] + others[1]
        complaints = _gravity_complaints("hydrocarbons' gravity", own_gravity, rule)
    if rule == "guo-ghalambor" and (y.h2s >= 0.03 or y.n2 >= 0.05 or sum(y) >= 0.07):
        complaints.append(
            f"the impurities are outside the range of {rule} (H2S below 3 %, N2 below 5 %, "
            "all below 7 %)"
        )
    return _finish(point, y, rule, correction, complaints)


def from_parts(
    parts: Sequence[Part], gravity: float, rule: str, correction: str | None
) -> Criticals:
    rule = choose("pseudo-critical rule", rule, RULES)
    fractions = {part.name: part.fraction for part in parts}
    y = Impurities(*(fractions.get(name, 0.0) for name in _IMPURITIES))
    if rule in _MIXING:
        found = _finish(
            _MIXING[rule](parts), y, rule, _correction(correction, rule, (WICHERT_AZIZ,)), []
        )
    elif rule in _SOUR_MIXING:
        found = _finish(_SOUR_MIXING[rule](parts), y, rule, _correction(correction, rule, ()), [])
    else:
        found = from_gravity(gravity, y, rule, correction)
    if (rule in _MIXING or rule in _SOUR_MIXING) and gravity > _ANY_GAS[1]:
        found.complaints.extend(_gravity_complaints("gravity", gravity, rule))
    foreign = [
        part for part in parts if not part.component.carbons and part.name not in _IMPURITIES
    ]
    if (share := math.fsum(part.fraction for part in foreign)) > 0.05:
        found.complaints.append(
            f"{' and '.join(part.name for part in foreign)} at {100 * share:.3g} % is "
            "outside the range "
            f"of {rule} and the chart correlations (5 %); gerg-2008 covers it"
        )
    return found


def corrected(tpc_K: float, ppc_Pa: float, y: Impurities, correction: str | None) -> Criticals:
    """Given pseudo-criticals are final, unless a correction is asked for by name."""
    if correction == "auto" and any(y):
        raise ValueError(
            "co2, h2s and n2 only serve a correction: name one with correction=, "
            "or leave them out if the pseudo-criticals are already corrected"
        )
    name = _correction(None if correction == "auto" else correction, "", tuple(_CORRECTIONS))
    if name is None:
        return Criticals(tpc_K, ppc_Pa, None, None, [])
    return _finish((tpc_K / RANKINE, ppc_Pa / PSI), y, None, name, [])
