"""From a laboratory's analysis to mole fractions of known components."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ._components import (
    PURE,
    Component,
    carbon_number,
    cut_gravity,
    cut_molar_mass,
    find_component,
    petroleum_cut,
)


@dataclass(frozen=True)
class PlusFraction:
    """The measured properties of a plus fraction such as C7+.

    `molar_mass` is in g/mol. `specific_gravity` is relative to water; if it is left out, it is that
    of Katz and Firoozabadi's cut of the same molar mass.
    """

    molar_mass: float
    specific_gravity: float | None = None

    def __post_init__(self) -> None:
        limits = {"molar_mass": (70, 700), "specific_gravity": (0.6, 1.1)}
        for name, (low, high) in limits.items():
            value = getattr(self, name)
            if value is None and name == "specific_gravity":
                continue
            if not low <= value <= high:
                raise ValueError(f"a plus fraction's {name} must be {low} to {high}, not {value}")
            object.__setattr__(self, name, float(value))


class Part(NamedTuple):
    name: str
    fraction: float
    component: Component


def standard_amounts(composition: Mapping[str, float]) -> dict[str, float]:
    """The amounts above zero, under their standard names."""
    if not hasattr(composition, "items"):
        raise TypeError('a composition maps components to amounts, as in {"C1": 95, "CO2": 5}')
    amounts: dict[str, float] = {}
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
            if name in amounts:
                raise ValueError(f"{spelled[name]!r} and {given!r} are the same component, {name}")
            amounts[name], spelled[name] = amount, given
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
    order = list(PURE)
    names = sorted(
        amounts,
        key=lambda name: (_carbons(name), order.index(name) if name in PURE else len(order)),
    )
    for plus in filter(is_plus, names):
        for name in names:
            if name != plus and _carbons(name) >= _carbons(plus):
                raise ValueError(f"{plus} includes {name}, so giving both would count it twice")
    return tuple((name, amounts[name] / total) for name in names)


def is_plus(name: str) -> bool:
    return name.endswith("+")


def _carbons(name: str) -> int:
    return PURE[name].carbons if name in PURE else int(name.strip("C+"))


def component(name: str, plus: PlusFraction | None) -> Component:
    if name in PURE:
        return PURE[name]
    if not is_plus(name):
        return carbon_number(_carbons(name))
    if plus is None:
        return carbon_number(_carbons(name) + 1)
    gravity = plus.specific_gravity or cut_gravity(plus.molar_mass)
    return petroleum_cut(plus.molar_mass, gravity, _carbons(name))


def parts(fractions: tuple[tuple[str, float], ...], plus: PlusFraction | None) -> list[Part]:
    return [Part(name, fraction, component(name, plus)) for name, fraction in fractions]


def plus_assumptions(
    fractions: tuple[tuple[str, float], ...], plus: PlusFraction | None
) -> list[str]:
    name = next((name for name, _ in fractions if is_plus(name)), None)
    if name is None:
        return []
    if plus is None:
        carbons = _carbons(name) + 1
        mass = cut_molar_mass(carbons)
        return [
            f"{name} has no measured properties and is taken as C{carbons} "
            f"(molar mass {mass:g}, specific gravity {cut_gravity(mass):.3f})"
        ]
    if plus.specific_gravity is None:
        return [f"the specific gravity of {name} is taken as {cut_gravity(plus.molar_mass):.3f}"]
    return []
