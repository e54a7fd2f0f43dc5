"""Random natural gases, and their states by GERG-2008, to fit and to check the blend equation."""

import warnings
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np
import pyaga8
from numpy.typing import NDArray

import zgas

Array = NDArray[np.float64]
R = 8.314472  # GERG-2008's
IMPURITIES = ("carbon_dioxide", "hydrogen_sulfide", "nitrogen", "hydrogen")
ALKANES = (
    "methane",
    "ethane",
    "propane",
    "n_butane",
    "isobutane",
    "n_pentane",
    "isopentane",
    "hexane",
    "heptane",
    "octane",
    "nonane",
    "decane",
)
CARBONS = np.array([1, 2, 3, 4, 4, 5, 5, 6, 7, 8, 9, 10])
# The most of each impurity in each kind of gas.
KINDS = {
    "natural gas": (0.06, 0.01, 0.06, 0),
    "sour": (0.3, 0.5, 0.05, 0),
    "CO2 and gas": (0.9, 0.02, 0.05, 0),
    "CO2 above 90 %": (0, 0.02, 0.04, 0.03),
    "H2 and gas": (0.04, 0, 0.05, 0.9),
    "N2 and gas": (0.04, 0, 0.9, 0),
    "all impurities": (0.6, 0.4, 0.5, 0.5),
}


class Mixture(NamedTuple):
    impurities: Array
    alkanes: Array

    @property
    def fractions(self) -> dict[str, float]:
        amounts = np.r_[self.impurities, self.alkanes].tolist()
        return dict(zip(IMPURITIES + ALKANES, amounts, strict=True))

    @property
    def variables(self) -> Array:
        carbons = self.alkanes @ (CARBONS - 1)
        tail = self.alkanes @ (np.sqrt(CARBONS) - 1) ** 2 - 0.28 * carbons
        return np.r_[carbons, self.impurities, tail]

    def gas(self) -> zgas.Gas:
        with warnings.catch_warnings(action="ignore"):
            return zgas.Gas.from_composition(
                self.fractions, units="si", method="blend", on_range="ignore"
            )


def draw(rng: np.random.Generator, kind: str, typical: bool) -> Mixture:
    """A typical C2+ part halves with each carbon; others run from ethane to a tail of decane."""
    y = rng.random(4) * KINDS[kind]
    if kind == "CO2 above 90 %":
        y *= rng.random() < 0.8
        y[0] = 1 - y.sum() - 0.01 * rng.random() * y.any()
    y /= max(y.sum() / (1 if kind == "CO2 above 90 %" else 0.98), 1)
    ratio = rng.uniform(0.42, 0.52) if typical else rng.uniform(0.1, 0.85)
    heavier = ratio ** (CARBONS[1:] - 2.0) * np.where(np.isin(CARBONS[1:], (4, 5)), 0.5, 1)
    heavier *= rng.lognormal(0, 0.1 if typical else 0.4, heavier.size)
    heavier /= heavier.sum()
    share = min(0.92 * rng.random() ** 2 / (heavier @ (CARBONS[1:] - 1)), 0.6)
    return Mixture(y, max(1 - y.sum(), 0) * np.r_[1 - share, share * heavier])


def pure_fluids() -> Iterator[Mixture]:
    for own in (0, 2, 3, 4):
        amounts = np.eye(4 + len(ALKANES))[own]
        yield Mixture(amounts[:4], amounts[4:])


def draw_states(rng: np.random.Generator, count: int, highest_Pa: float) -> tuple[Array, Array]:
    """Pa and K: even in 1/T, and half of them below 40 MPa."""
    kelvin = 1 / rng.uniform(1 / 500, 1 / 270, count)
    return rng.uniform(1e5, np.where(np.arange(count) % 2, highest_Pa, 40e6)), kelvin


class State(NamedTuple):
    kelvin: float
    molar: float  # mol/L
    z: float
    stiffness: float  # ∂(ρZ)/∂ρ
    gibbs: float  # over RT


class Reference:
    def __init__(self, mixture: Mixture) -> None:
        composition = pyaga8.Composition()
        for name, fraction in mixture.fractions.items():
            setattr(composition, name, fraction)
        self._state = pyaga8.Gerg2008()
        self._state.set_composition(composition)

    def at_density(self, molar: float, kelvin: float) -> State:
        state = self._state
        state.temperature, state.d = kelvin, molar
        state.calc_properties()
        return State(kelvin, molar, state.z, state.dp_dd / (R * kelvin), state.g / (R * kelvin))

    def at_pressure(self, pascal: float, kelvin: float) -> State | None:
        """The root of lower Gibbs energy, sought from the gas's side and from the liquid's."""
        roots, state = [], self._state
        for side in (0, 2) if kelvin < 350 else (0,):
            state.temperature, state.pressure = kelvin, pascal / 1e3
            with suppress(ValueError, RuntimeError):
                state.calc_density(side)
                roots.append(self.at_density(state.d, kelvin))
        stable = (root for root in roots if root.stiffness > 0)
        return min(stable, key=lambda root: root.gibbs, default=None)

    def helmholtz(self, state: State) -> float:
        """The residual Helmholtz energy over RT."""
        ideal = self.at_density(1e-9, state.kelvin).gibbs + np.log(state.molar / 1e-9)
        return float(state.gibbs - ideal - (state.z - 1))
