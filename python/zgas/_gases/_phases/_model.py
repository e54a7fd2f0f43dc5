"""From a gas's description to the constants of Peng-Robinson."""

import math
from typing import NamedTuple

import numpy as np

from ... import _core
from ..._base import Array
from .._components import PURE
from .._composition import PlusFraction, parts
from .._spec import Spec
from .._viscosity import inorganics
from ._species import Species, species_of


class PhaseModel(NamedTuple):
    """The Peng-Robinson model behind a gas's phases, in SI: see `Gas.phase_model`.

    `constants` has a row for each of `names`: mole fraction, Tc in K, pc in Pa, acentric factor,
    volume shift as a share of b, k with water at 0 K, and that k's slope per K. `interactions` is
    the matrix of k, and `molar_masses` are in g/mol.
    """

    names: tuple[str, ...]
    molar_masses: Array
    constants: Array
    interactions: Array


class Recipe(NamedTuple):
    """All that a model depends on."""

    composition: tuple[tuple[str, float], ...]
    plus: PlusFraction | None = None
    interaction_scale: float = 1.0


# Whitson and Brulé's (2000) k with N2, CO2 and H2S.
_WITH_INORGANIC = {
    "N2": (0.0, 0.0, 0.130),
    "CO2": (0.0, 0.0, 0.135),
    "H2S": (0.130, 0.135, 0.0),
    "C1": (0.025, 0.105, 0.070),
    "C2": (0.010, 0.130, 0.085),
    "C3": (0.090, 0.125, 0.080),
    "iC4": (0.095, 0.120, 0.075),
    "nC4": (0.095, 0.115, 0.075),
    "iC5": (0.100, 0.115, 0.070),
    "nC5": (0.110, 0.115, 0.070),
    "C6": (0.110, 0.115, 0.055),
    "heavier": (0.110, 0.115, 0.050),
}
_INORGANIC = ("N2", "CO2", "H2S")
# What has no row of its own borrows one by its carbon number: so H2, He, Ar, O2 and CO take N2's.
_BY_CARBONS = ("N2", "C1", "C2", "C3", "nC4", "nC5", "C6", "heavier")
# Søreide and Whitson's (1992) k with water, and its slope per K. For all else it is 0.5.
_WITH_WATER = {
    "C1": (0.4850, 0.0),
    "C2": (0.4920, 0.0),
    "C3": (0.5525, 0.0),
    "iC4": (0.5091, 0.0),
    "nC4": (0.5091, 0.0),
    "N2": (0.4778, 0.0),
    "CO2": (0.1896, 0.0),
    "H2S": (0.19031, -0.05965 / PURE["H2S"].tc_K),
}


def _row_name(species: Species) -> str:
    own = species.name in _WITH_INORGANIC
    return species.name if own else _BY_CARBONS[min(species.carbons, 7)]


def _tuned_pairs(mixture: list[Species]) -> tuple[int, list[int]]:
    """The solvent, and the heavy ends whose k with it is what a dew point tunes."""
    places = range(len(mixture))
    light = [i for i in places if mixture[i].carbons < 3] or [0]
    methane = [i for i in light if mixture[i].name == "C1" and mixture[i].fraction >= 0.1]
    solvent = max(methane or light, key=lambda i: mixture[i].fraction)
    others = [i for i in places if i != solvent]
    for least in (7, 3):
        if heavy := [i for i in others if mixture[i].carbons >= least or mixture[i].is_cut]:
            return solvent, heavy
    return solvent, sorted(others, key=lambda i: mixture[i].tc_K)[-1:]


def _heavy_k(species: Species) -> float:
    """Katz and Firoozabadi's (1978) k with methane. The floor gives light ends some to tune."""
    return max(0.14 * species.gravity - 0.0668, 0.02)


def _interactions(mixture: list[Species], scale: float) -> Array:
    k = np.zeros((len(mixture), len(mixture)))
    rows = list(map(_row_name, mixture))
    for i, row in enumerate(rows):
        if row in _INORGANIC:
            k[i] = k[:, i] = [_WITH_INORGANIC[other][_INORGANIC.index(row)] for other in rows]
        elif row == "C1":
            for j, species in enumerate(mixture):
                if species.is_cut:
                    k[i, j] = k[j, i] = _heavy_k(species)
    solvent, heavy = _tuned_pairs(mixture)
    for j in heavy:
        k[solvent, j] = k[j, solvent] = k[j, solvent] + (scale - 1) * _heavy_k(mixture[j])
    return k


def build_model(recipe: Recipe) -> PhaseModel:
    mixture = [
        species
        for part in parts(recipe.composition, recipe.plus)
        if part.name != "H2O"
        for species in species_of(part, recipe.plus is not None)
        if species.fraction > 0
    ]
    total = math.fsum(each.fraction for each in mixture)
    constants = [
        (
            *(each.fraction / total, each.tc_K, each.pc_Pa, each.acentric, each.shift),
            *_WITH_WATER.get(each.name, (0.5, 0.0)),
        )
        for each in mixture
    ]
    return PhaseModel(
        tuple(each.name for each in mixture),
        np.array([each.molar_mass for each in mixture]),
        np.array(constants),
        _interactions(mixture, recipe.interaction_scale),
    )


def has_phases(spec: Spec) -> bool:
    return any(name != "H2O" for name, _ in spec.composition)


def recipe_of(spec: Spec, purpose: str) -> Recipe:
    if not spec.composition:
        raise ValueError(
            f"{purpose} needs a composition, since the heavy ends decide where a gas condenses: "
            "build the gas with Gas.from_composition"
        )
    if not has_phases(spec):
        raise ValueError(f"{purpose} leaves water out, and this gas holds nothing else")
    return Recipe(spec.composition, spec.plus, spec.interaction_scale)


def recipe_for_water(spec: Spec) -> Recipe:
    """A gravity stands for the impurities, methane, and ethane to butane as 4 : 2 : 1."""
    if spec.composition:
        return recipe_of(spec, "water_content")
    if spec.gravity is None:
        raise ValueError("water_content needs the gas's gravity: give gravity= when building it")
    # A rule without impurities is a gas of format 1 that had some, and did not save them.
    if not spec.impurities and (spec.pseudocritical or spec.correction or inorganics(spec)):
        raise ValueError(
            "water_content needs the gas's CO2 and H2S, which are not known: build it with "
            "Gas.from_composition, or with Gas.from_gravity and its impurities"
        )
    amounts = dict(spec.impurities)
    hydrocarbons = 1 - math.fsum(amounts.values())
    mass = spec.gravity * _core.air_molar_mass
    mass -= sum(fraction * PURE[name].molar_mass for name, fraction in amounts.items())
    wet = {"C2": 4 / 7, "C3": 2 / 7, "nC4": 1 / 7}
    methane_mass = PURE["C1"].molar_mass
    gain = sum(share * PURE[name].molar_mass for name, share in wet.items()) - methane_mass
    heavier = min(max((mass - hydrocarbons * methane_mass) / gain, 0), hydrocarbons)
    amounts |= {"C1": hydrocarbons - heavier} | {name: heavier * x for name, x in wet.items()}
    return Recipe(tuple((name, x) for name, x in amounts.items() if x > 0))
