"""A well by other means than zgas's: the momentum balance in its conserved form, and SciPy."""

import math
from itertools import pairwise

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

import oracle
from zgas import Gas

GRAVITY = 0.65
GAS = Gas.from_gravity(GRAVITY, units="si", viscosity="sutton", on_range="ignore")
STANDARD_DENSITY = 101325 * oracle.AIR * GRAVITY / (oracle.R * 288.15)


def density(p, kelvin):
    z = oracle.dak_z(p / GAS.ppc, kelvin / GAS.tpc)
    return p * oracle.AIR * GRAVITY / (z * oracle.R * kelvin)


def area(diameter):
    return math.pi / 4 * diameter**2


def rate_at_mach(mach, p, kelvin, diameter):
    slope = (density(p * 1.00001, kelvin) - density(p * 0.99999, kelvin)) / (2e-5 * p)
    return mach * density(p, kelvin) * area(diameter) / math.sqrt(slope) / STANDARD_DENSITY


def through_string(p, rate, stations, tubing, **friction):
    """Cullender and Smith through each size in turn; stations are (MD, TVD, T)."""
    measured, vertical, kelvin = np.transpose(stations)
    for top, (bottom, diameter) in zip([0, *(row[0] for row in tubing)], tubing, strict=False):
        depths = np.r_[top, measured[(measured > top) & (measured < bottom)], bottom]
        piece = np.c_[depths, *(np.interp(depths, measured, each) for each in (vertical, kelvin))]
        p = oracle.bottomhole_pressure(
            p, rate, piece, GRAVITY, GAS.tpc, GAS.ppc, diameter=diameter, **friction
        )
    return p


def with_acceleration(p, rate, stations, diameter, roughness):
    """Integrates p + ρv², so it needs no derivative of Z."""
    flux = rate * STANDARD_DENSITY / area(diameter)

    def pressure(impulse, kelvin):
        # On the subsonic branch, p lies between half of the impulse and all of it.
        excess = lambda p: p + flux**2 / density(p, kelvin) - impulse  # noqa: E731
        return brentq(excess, 0.52 * impulse, impulse, rtol=1e-13)

    def gradient(length, state, start, end):
        kelvin = np.interp(length, (start[0], end[0]), (start[2], end[2]))
        rho = density(pressure(state[0], kelvin), kelvin)
        viscosity = oracle.sutton_viscosity(rho, kelvin, GRAVITY, GAS.tpc, GAS.ppc)
        f = oracle.moody(abs(flux) * diameter / viscosity, roughness / diameter)
        cosine = (end[1] - start[1]) / (end[0] - start[0])
        return [rho * oracle.G * cosine + f * flux * abs(flux) / (2 * diameter * rho)]

    impulse = p + flux**2 / density(p, stations[0][2])
    for start, end in pairwise(stations):
        span, options = (start[0], end[0]), {"rtol": 1e-9, "first_step": 0.01}
        impulse = solve_ivp(gradient, span, [impulse], args=(start, end), **options).y[0, -1]
    return pressure(impulse, stations[-1][2])
