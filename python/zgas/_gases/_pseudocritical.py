"""Pseudo-critical temperature and pressure. The correlations are in °R and psia.

The rules for a gravity, and the corrections, are in the core, where they also serve a Blend.
"""

import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

from .._base import PSI, RANKINE, choose
from .._core import mixing
from .._core.mixing import gravity_rules
from ._composition import Part
from ._gravity import IMPURITIES, Impurities, possible_gas

WICHERT_AZIZ = "wichert-aziz"
CARR = "carr-kobayashi-burrows"
# The range where none is published: from methane to the heaviest gas of any of these rules.
_ANY_GAS = (0.55, 1.89)
Point = tuple[float, float]  # Tpc, Ppc


class Criticals(NamedTuple):
    tpc_K: float
    ppc_Pa: float
    rule: str | None
    correction: str | None
    complaints: list[str]  # how the gas lies outside the range of the rule or the correction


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


_MIXING = {"kay": _kay, "stewart-burkhardt-voo": _stewart}
# These have terms of their own for N2, CO2 and H2S.
_SOUR_MIXING = {"piper": _piper_mixing, "elsharkawy": _elsharkawy_mixing}
RULES = tuple(dict.fromkeys((*_MIXING, *gravity_rules)))
CORRECTIONS = (WICHERT_AZIZ, CARR, "none", "auto")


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


def _sour_complaint(y: Impurities) -> str:
    return (
        f"CO2 {100 * y.co2:.3g} % and H2S {100 * y.h2s:.3g} % are outside the range of "
        f"{WICHERT_AZIZ} (up to 54.4 % of CO2, and 73.8 % of both together)"
    )


def _gravity_complaint(what: str, gravity: float, rule: str, span: tuple[float, float]) -> str:
    return f"the {what} {gravity:.4g} is outside the range of {rule} ({span[0]} to {span[1]})"


def _foreign_complaint(names: str, share: float, rule: str) -> str:
    covering = 'method="blend"' if names == "H2" else "gerg-2008"
    return (
        f"{names} at {100 * share:.3g} % is outside the range of {rule} and the chart "
        f"correlations (5 %); {covering} covers it"
    )


def _no_criticals(source: str | None) -> ValueError:
    return ValueError(f"{source} gives no positive pseudo-criticals for this gas")


def _finish(point: Point, y: Impurities, rule: str | None, correction: str | None) -> Criticals:
    tpc, ppc, too_sour = mixing.corrected(correction or "none", *point, y)
    if not (tpc > 0 and ppc > 0):
        raise _no_criticals(rule or correction)
    return Criticals(tpc * RANKINE, ppc * PSI, rule, correction, [_sour_complaint(y)] * too_sour)


@cache
def gravity_recipe(rule: str, correction: str | None) -> tuple[str, str | None]:
    """The rule for a gravity, and the correction that goes with it."""
    rule = choose("pseudo-critical rule", rule, RULES)
    if rule not in gravity_rules:
        raise ValueError(
            f"{rule} needs a composition; with a gravity use one of {', '.join(gravity_rules)}"
        )
    has_sour_terms = rule in ("ahmed", "piper")
    return rule, _correction(correction, rule, () if has_sour_terms else (WICHERT_AZIZ, CARR))


def from_gravity(gravity: float, y: Impurities, rule: str, correction: str | None) -> Criticals:
    rule, correction = gravity_recipe(rule, correction)
    found = possible_gas(gravity, y).criticals(rule, correction or "none")
    complaints = []
    if not found.usual:
        if found.failed:
            raise _no_criticals(rule)
        if found.gravity_outside:
            what = "gravity" if found.rule_gravity == gravity else "hydrocarbons' gravity"
            complaints.append(
                _gravity_complaint(what, found.rule_gravity, rule, gravity_rules[rule])
            )
        if found.too_impure:
            complaints.append(
                f"impurities of {100 * sum(y):.3g} % are outside the range of {rule} (H2S below "
                "3 %, N2 below 5 %, all below 7 %)"
            )
        if found.too_sour:
            complaints.append(_sour_complaint(y))
        if found.too_much_hydrogen:
            complaints.append(_foreign_complaint("H2", y.h2, rule))
    return Criticals(found.tpc_K, found.ppc_Pa, rule, correction, complaints)


def from_parts(
    parts: Sequence[Part], gravity: float, rule: str, correction: str | None
) -> Criticals:
    rule = choose("pseudo-critical rule", rule, RULES)
    fractions = {part.name: part.fraction for part in parts}
    known = IMPURITIES[:3]
    y = Impurities(*(fractions.get(name, 0.0) for name in known))
    if rule in _MIXING:
        found = _finish(
            _MIXING[rule](parts), y, rule, _correction(correction, rule, (WICHERT_AZIZ,))
        )
    elif rule in _SOUR_MIXING:
        found = _finish(_SOUR_MIXING[rule](parts), y, rule, _correction(correction, rule, ()))
    else:
        found = from_gravity(gravity, y, rule, correction)
    if (rule in _MIXING or rule in _SOUR_MIXING) and gravity > _ANY_GAS[1]:
        found.complaints.append(_gravity_complaint("gravity", gravity, rule, _ANY_GAS))
    foreign = [part for part in parts if not part.component.carbons and part.name not in known]
    if (share := math.fsum(part.fraction for part in foreign)) > 0.05:
        names = " and ".join(part.name for part in foreign)
        found.complaints.append(_foreign_complaint(names, share, rule))
    return found


def corrected(tpc_K: float, ppc_Pa: float, y: Impurities, correction: str | None) -> Criticals:
    """Given pseudo-criticals are final, unless a correction is asked for by name."""
    if correction == "auto" and any(y):
        raise ValueError(
            "co2, h2s and n2 need a correction: name one with correction=, which is "
            '"none" if the pseudo-criticals are already corrected'
        )
    name = _correction(None if correction == "auto" else correction, "", (WICHERT_AZIZ, CARR))
    if name is None:
        return Criticals(tpc_K, ppc_Pa, None, None, [])
    return _finish((tpc_K / RANKINE, ppc_Pa / PSI), y, None, name)
