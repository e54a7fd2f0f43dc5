"""From a laboratory's analysis to mole fractions of known components."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from ._components import (
    COMPOUNDS,
    PURE,
    Component,
    carbon_number,
    cut_gravity,
    find_component,
    is_isomer,
    light_fraction,
    own_cut,
    petroleum_cut,
)

_LIGHTEST_CUT = 70.0  # g/mol; a lighter plus fraction is no liquid, and lies between the alkanes
_NEXT_ALKANE = {2: "C3", 3: "nC4", 4: "nC5"}


def _plain_number(name: str, value: Any) -> float:
    unit, meant = ("g/mol", "in g/mol") if name == "molar_mass" else ("", "relative to water")
    try:
        return float(value.m_as(unit) if hasattr(value, "m_as") else value + 0)
    except (TypeError, ValueError):
        raise TypeError(
            f"a plus fraction's {name} must be one number, {meant}, not {value!r}"
        ) from None


@dataclass(frozen=True)
class PlusFraction:
    """The measured properties of a plus fraction such as C7+.

    `molar_mass` is in g/mol. `specific_gravity` is relative to water; if it is left out, it is that
    of Katz and Firoozabadi's cut of the same molar mass. A fraction lighter than 70 g/mol, such
    as C3+, lies between the n-alkanes on either side, whatever its specific gravity.

    >>> import zgas
    >>> plus = zgas.PlusFraction(150, 0.78)
    >>> gas = zgas.Gas.from_composition({"C1": 98, "C7+": 2}, plus=plus, units="mpa")
    >>> round(gas.molar_mass, 2)
    18.72
    """

    molar_mass: float
    specific_gravity: float | None = None

    def __post_init__(self) -> None:
        limits = {"molar_mass": (30, 700), "specific_gravity": (0.35, 1.1)}
        for name, (low, high) in limits.items():
            value = getattr(self, name)
            if value is None and name == "specific_gravity":
                continue
            value = _plain_number(name, value)
            if not low <= value <= high:
                raise ValueError(f"a plus fraction's {name} must be {low} to {high}, not {value}")
            object.__setattr__(self, name, value)


class Part(NamedTuple):
    name: str
    fraction: float
    component: Component


def standard_amounts(composition: Mapping[str, float]) -> dict[str, float]:
    """The amounts above zero, under their standard names."""
    if not hasattr(composition, "items"):
        raise TypeError('a composition maps components to amounts, as in {"C1": 95, "CO2": 5}')
    # A quantity becomes a fraction, which would be out of scale beside bare percentages.
    stated = [hasattr(value, "units") for _, value in composition.items()]
    if any(stated) and not all(stated):
        raise ValueError("some amounts of the composition have units and some not: give all one")
    shares: dict[str, list[float]] = {}
    spelled: dict[str, str] = {}
    for given, value in composition.items():
        try:
            amount = float(value)
        except (TypeError, ValueError):
            amount = math.nan
        if not 0 <= amount < math.inf:
            raise ValueError(f"the amount of {given} must be a number from 0 up, not {value!r}")
        if amount > 0:
            name = find_component(given)
            if not is_isomer(given) and spelled.setdefault(name, given) != given:
                raise ValueError(f"{spelled[name]!r} and {given!r} are the same component, {name}")
            shares.setdefault(name, []).append(amount)
    amounts = {name: math.fsum(own) for name, own in shares.items()}
    if not amounts:
        raise ValueError("the composition is empty: its amounts sum to 0")
    return amounts


def mole_fractions(
    composition: Mapping[str, float], normalize: bool
) -> tuple[tuple[str, float], ...]:
    """In a fixed order, so that the order of the analysis cannot change a bit of any result."""
    amounts = standard_amounts(composition)
    total = math.fsum(amounts.values())
    if not normalize and min(abs(total - 1), abs(total / 100 - 1)) > 0.01 + 1e-12:
        raise ValueError(
            f"the composition sums to {total:.6g}, not to 1 or 100 within 1 %; "
            "if that is meant, use normalize=True"
        )
    order = {name: place for place, name in enumerate(PURE)}
    names = sorted(amounts, key=lambda name: (_carbons(name), order.get(name, len(order)), name))
    for plus in filter(is_plus, names):
        for name in names:
            # Reports often set benzene and the like apart from their plus fraction.
            if name != plus and name not in COMPOUNDS and _carbons(name) >= _carbons(plus):
                raise ValueError(f"{plus} includes {name}, so giving both would count it twice")
    return tuple((name, amounts[name] / total) for name in names)


def is_plus(name: str) -> bool:
    return name.endswith("+")


def _carbons(name: str) -> int:
    known = PURE.get(name) or COMPOUNDS.get(name)
    return known.carbons if known else int(name.partition("(")[0].strip("C+"))


def _measured(name: str, molar_mass: float, gravity: float | None) -> Component:
    carbons = _carbons(name)
    lightest = min(_LIGHTEST_CUT, 14.0 * carbons)
    if not lightest <= molar_mass <= 700:
        raise ValueError(
            f"the molar_mass of {name} must be {lightest:g} to 700, not {molar_mass:g}"
        )
    if molar_mass < _LIGHTEST_CUT:
        return light_fraction(molar_mass, carbons)
    if gravity is not None and not 0.6 <= gravity <= 1.1:
        raise ValueError(f"the specific_gravity of {name} must be 0.6 to 1.1, not {gravity:g}")
    return petroleum_cut(molar_mass, gravity or cut_gravity(molar_mass), carbons)


def component(name: str, plus: PlusFraction | None) -> Component:
    if known := PURE.get(name) or COMPOUNDS.get(name):
        return known
    if cut := own_cut(name):
        return _measured(name, *cut[1:])
    carbons = _carbons(name)
    if not is_plus(name):
        return carbon_number(carbons)
    if plus is not None:
        return _measured(name, plus.molar_mass, plus.specific_gravity)
    if carbons in _NEXT_ALKANE:
        return light_fraction(PURE[_NEXT_ALKANE[carbons]].molar_mass, carbons + 1)
    return carbon_number(carbons + 1)


def parts(fractions: tuple[tuple[str, float], ...], plus: PlusFraction | None) -> list[Part]:
    return [Part(name, fraction, component(name, plus)) for name, fraction in fractions]


def plus_assumptions(
    fractions: tuple[tuple[str, float], ...], plus: PlusFraction | None
) -> list[str]:
    name = next((name for name, _ in fractions if is_plus(name)), None)
    if name is None:
        return []
    taken = component(name, plus)
    if plus is None:
        gravity = taken.specific_gravity and f", specific gravity {taken.specific_gravity:.3f}"
        return [
            f"{name} has no measured properties and is taken as C{taken.carbons} "
            f"(molar mass {taken.molar_mass:g}{gravity or ''})"
        ]
    if taken.specific_gravity is None:
        return [f"{name} is taken to lie between the n-alkanes nearest in molar mass"]
    if plus.specific_gravity is None:
        return [f"the specific gravity of {name} is taken as {taken.specific_gravity:.3f}"]
    return []
