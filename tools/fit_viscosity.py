"""Fit the "mixture" viscosity to CoolProp's reference correlations for pure fluids.

    python tools/fit_viscosity.py > cpp/include/zgas/detail/viscosity_data.hpp

No measurement is used. The errors of each fit go to standard error. The table was made with
CoolProp 8.1, which has recent correlations for methane and nitrogen.
"""

import sys
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

import CoolProp
import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize_scalar, nnls

Array = NDArray[np.float64]
POWERS = (1, 2, 4, 8)
# Each component's name in CoolProp, and the fluid whose dense shape it takes.
COMPONENTS = {
    "CO2": ("CO2", "CO2"),
    "H2S": ("H2S", "H2S"),
    "N2": ("Nitrogen", "N2"),
    "H2": ("Hydrogen", "N2"),
    "C1": ("Methane", "C1"),
    "C2": ("Ethane", "C3"),
    "C3": ("Propane", "C3"),
    "nC4": ("n-Butane", "C3"),
    "nC5": ("n-Pentane", "C3"),
    "C6": ("n-Hexane", "C3"),
    "nC7": ("n-Heptane", "C3"),
    "nC8": ("n-Octane", "C3"),
    "nC9": ("n-Nonane", "C3"),
    "nC10": ("n-Decane", "C3"),
    "iC4": ("IsoButane", "C3"),
    "iC5": ("Isopentane", "C3"),
    "He": ("Helium", "N2"),
    "Ar": ("Argon", "N2"),
    "O2": ("Oxygen", "N2"),
    "H2O": ("Water", "H2S"),
}
# Water is only ever a trace, and CoolProp's dense pentane is far out of line with its neighbours.
KEEP_CRITICAL_VOLUME = ("H2O", "nC5")


class States(NamedTuple):
    kelvin: Array
    molar: Array  # mol/m³
    pascal: Array
    viscosity: Array  # µPa·s


class Fluid:
    def __init__(self, name: str) -> None:
        self.state = CoolProp.AbstractState("HEOS", name)
        self.molar_mass = 1e3 * self.state.molar_mass()
        self.tc, self.pc = self.state.T_critical(), self.state.p_critical()
        self.volume = 1e6 / self.state.rhomolar_critical()
        kelvin = np.arange(280.0 if name == "Water" else 250.0, 551, 10)
        thin = self.sample((T, 1e-4) for T in kelvin)
        terms = np.polynomial.polynomial.polyvander(np.sqrt(thin.kelvin / 300), 2)
        self.dilute = np.linalg.lstsq(terms / thin.viscosity[:, None], np.ones(len(terms)))[0]

    def sample(self, points: Iterable[tuple[float, float]], highest: float = np.inf) -> States:
        """The single-phase fluid states among (K, mol/m³)."""
        rows, state = [], self.state
        for kelvin, molar in points:
            with suppress(ValueError):
                state.update(CoolProp.DmolarT_INPUTS, molar, kelvin)
                if state.phase() == CoolProp.iphase_twophase or not 0 < state.p() <= highest:
                    continue
                if state.p() > 1e7 and state.has_melting_line():
                    frozen = False
                    with suppress(ValueError):
                        frozen = kelvin < state.melting_line(CoolProp.iT, CoolProp.iP, state.p())
                    if frozen:
                        continue
                rows.append((kelvin, molar, state.p(), 1e6 * state.viscosity()))
        return States(*np.array(rows).T)

    def grid(self, kelvin: Iterable[float], highest: float) -> States:
        molar = np.arange(0.1, 3.65, 0.1) * 1e6 / self.volume
        return self.sample(((T, each) for T in kelvin for each in molar), highest)

    def system(self, states: States, volume: float) -> tuple[Array, Array]:
        """The relative error is terms @ shape - wanted."""
        tr, delta = states.kelvin / self.tc, states.molar * volume * 1e-6
        scale = np.sqrt(self.molar_mass * self.tc) / volume ** (2 / 3) / states.viscosity
        terms = [scale * delta**j * tr**k for j in POWERS for k in (0.5, 0, -1)]
        thin = np.polynomial.polynomial.polyval(np.sqrt(states.kelvin / 300), self.dilute)
        return np.stack(terms, axis=1), 1 - thin / states.viscosity


def report(name: str, errors: Array) -> None:
    percent = 100 * abs(errors)
    print(f"{name}: mean {percent.mean():.2f} %, largest {percent.max():.1f} %", file=sys.stderr)


def fit_shape(name: str, fluid: Fluid) -> Array:
    """No term is negative, so viscosity never falls with density.

    The grid is wide because a shape is evaluated at the reduced state of a mixture.
    """
    tr = np.r_[np.arange(0.8, 1.5, 0.05), np.arange(1.5, 3, 0.1), np.arange(3, 4.6, 0.25)]
    kelvin = [T for T in tr * fluid.tc if 200 <= T <= (650 if name == "C3" else 600)]
    states = fluid.grid(kelvin, max(200e6, 45 * fluid.pc))
    terms, wanted = fluid.system(states, fluid.volume)
    usual = (states.kelvin >= 270) & (states.kelvin <= 500) & (states.pascal <= 200e6)
    weight = np.where(usual, 1, 0.3)
    shape: Array = nnls(terms * weight[:, None], wanted * weight)[0]
    report(name, (terms @ shape - wanted)[usual])
    return shape


def fit_volume(name: str, fluid: Fluid, shape: Array) -> float:
    light = fluid.tc < 200
    kelvin = np.arange(280.0, 481, 20) if light else fluid.tc * np.arange(0.8, 1.21, 0.05)
    states = fluid.grid(kelvin, 100e6)

    def errors(volume: float) -> Array:
        terms, wanted = fluid.system(states, volume)
        return terms @ shape - wanted

    bounds = (0.6 * fluid.volume, 1.3 * fluid.volume)
    volume = minimize_scalar(lambda v: np.sum(errors(v) ** 2), bounds=bounds).x
    report(name, errors(volume))
    return float(volume)


def braced(values: Iterable[float]) -> str:
    return "{" + ", ".join(f"{value:.6g}" for value in values) + "}"


def main() -> None:
    fluids = {name: Fluid(known_as) for name, (known_as, _) in COMPONENTS.items()}
    own = dict.fromkeys(shape for _, shape in COMPONENTS.values())
    shapes = {name: fit_shape(name, fluids[name]) for name in own}
    print(f"// Written by tools/fit_viscosity.py, from CoolProp {CoolProp.__version__}.")
    print('#pragma once\n\n#include "model.hpp"\n\nnamespace zgas::detail {\n\n// clang-format off')
    print("inline constexpr double kViscosityShapes[][12] = {")
    print("".join(f"  {braced(shape)},  // {name}\n" for name, shape in shapes.items()) + "};\n")
    print("// The four impurities come first, and then the normal alkanes.")
    print("inline constexpr ViscousComponent kViscousComponents[] = {")
    for name, (_, shape) in COMPONENTS.items():
        fluid = fluids[name]
        fixed = name in shapes or name in KEEP_CRITICAL_VOLUME
        volume = fluid.volume if fixed else fit_volume(name, fluid, shapes[shape])
        sizes = braced([fluid.molar_mass, fluid.tc, volume])[1:-1]
        print(f'  {{"{name}", {sizes}, {list(shapes).index(shape)}, {braced(fluid.dilute)}}},')
    print("};\n// clang-format on\n\n}  // namespace zgas::detail")


if __name__ == "__main__":
    main()
