"""Independent references: the published equations as printed, and general-purpose solvers.

Nothing here shares code with zgas.
"""

import math
from itertools import pairwise

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq, minimize_scalar

R = 8.314462618
AIR = 28.9647e-3
G = 9.80665
PSI = 0.45359237 * G / 0.0254**2

# fmt: off
DAK = (0.3265, -1.07, -0.5339, 0.01569, -0.05165, 0.5475, -0.7361, 0.1844, 0.1056, 0.6134, 0.721)
DPR = (0.31506237, -1.0467099, -0.57832729, 0.53530771, -0.61232032, -0.10488813, 0.68157001,
       0.68446549)
# fmt: on
DPR_XIA = (*DPR[:3], 0.570799074, DPR[4], -0.067283104, *DPR[6:])


def dak_equation(r, T, a=DAK):
    return (
        1
        + (a[0] + a[1] / T + a[2] / T**3 + a[3] / T**4 + a[4] / T**5) * r
        + (a[5] + a[6] / T + a[7] / T**2) * r**2
        - a[8] * (a[6] / T + a[7] / T**2) * r**5
        + a[9] * (1 + a[10] * r**2) * r**2 / T**3 * np.exp(-a[10] * r**2)
    )


def dpr_equation(r, T, a=DPR):
    return (
        1
        + (a[0] + a[1] / T + a[2] / T**3) * r
        + (a[3] + a[4] / T) * r**2
        + a[4] * a[5] / T * r**5
        + a[6] / T**3 * r**2 * (1 + a[7] * r**2) * np.exp(-a[7] * r**2)
    )


def hall_yarborough_curve(y, T):
    t = 1 / T
    return (
        (y + y**2 + y**3 - y**4) / (1 - y) ** 3
        - (14.76 * t - 9.76 * t**2 + 4.58 * t**3) * y**2
        + (90.7 * t - 242.2 * t**2 + 42.4 * t**3) * y ** (2.18 + 2.82 * t)
    )


def isotherm(method, T, coefficients=None):
    """(curve, slope, densest): the root is where curve(density) = slope · Ppr."""
    if method == "hall-yarborough":
        slope = 0.06125 / T * np.exp(-1.2 * (1 - 1 / T) ** 2)
        return (lambda y: hall_yarborough_curve(y, T)), slope, 0.9
    equation, published = {
        "dak": (dak_equation, DAK),
        "dpr": (dpr_equation, DPR),
        "dpr-xia": (dpr_equation, DPR_XIA),
    }[method]
    return (lambda r: r * equation(r, T, coefficients or published)), 0.27 / T, 6.0


def lowest_root(method, ppr, T, coefficients=None):
    """Z along one isotherm, by a scan and bisection in extended precision, and its conditioning."""
    curve, slope, densest = isotherm(method, np.longdouble(T), coefficients)
    grid = np.linspace(0, densest, 6001, dtype=np.longdouble)
    height = curve(grid)
    for i in np.flatnonzero((height[1:-1] > height[:-2]) & (height[1:-1] > height[2:])) + 1:
        bounds = float(grid[i - 1]), float(grid[i + 1])
        grid[i] = minimize_scalar(lambda x: -curve(x), bounds=bounds, options={"xatol": 1e-12}).x
    target = slope * np.asarray(ppr, dtype=np.longdouble)
    first = np.searchsorted(np.maximum.accumulate(curve(grid)), target)
    low, high = grid[first - 1], grid[first]
    for _ in range(75):
        middle = (low + high) / 2
        below = curve(middle) < target
        low, high = np.where(below, middle, low), np.where(below, high, middle)
    rise = (curve(low * 1.000001) - curve(low * 0.999999)) / (2e-6 * target)
    return (target / low).astype(float), (1 / abs(rise)).astype(float)


def spinodal_ppr(method, T):
    curve, slope, densest = isotherm(method, T)
    grid = np.linspace(0, densest, 60001)
    i = np.argmax(np.diff(curve(grid)) < 0)
    top = minimize_scalar(
        lambda x: -curve(x), bounds=grid[[i - 1, i + 1]], options={"xatol": 1e-12}
    )
    return -top.fun / slope


def dak_z(ppr, T):
    return brentq(lambda z: z - dak_equation(0.27 * ppr / (z * T), T), 0.2, 6, xtol=1e-14)


def sutton_viscosity(density, kelvin, gravity, tpc_K, ppc_Pa):
    m, tpr = 1e3 * AIR * gravity, kelvin / tpc_K
    xi = 0.949 * (1.8 * tpc_K / (m**3 * (ppc_Pa / PSI) ** 4)) ** (1 / 6)
    dilute = 0.807 * tpr**0.618 - 0.357 * np.exp(-0.449 * tpr) + 0.34 * np.exp(-4.058 * tpr) + 0.018
    x = 3.47 + 1588 / (1.8 * kelvin) + 0.0009 * m
    return 1e-7 * dilute / xi * np.exp(x * (density / 1e3) ** (1.66378 - 0.04679 * x))


def moody(reynolds, roughness, laminar=64):
    if reynolds < 2000:
        return laminar / reynolds
    turbulent = max(reynolds, 4000)
    x = brentq(
        lambda x: x + 2 * math.log10(roughness / 3.7 + 2.51 * x / turbulent), 1, 30, xtol=1e-14
    )
    return np.interp(reynolds, [2000, 4000], [laminar / 2000, x**-2])


def bottomhole_pressure(
    p, rate, stations, gravity, tpc, ppc, diameter=1.0, inner=0.0, roughness=0.0, friction=None
):
    """dp/dL = ρ g cos θ + f ρ v|v|/(2 D) for DAK in SI, through stations of (MD, TVD, T)."""
    mass_rate = rate * 101325 * AIR * gravity / (R * 288.15)
    area, hydraulic = math.pi / 4 * (diameter**2 - inner**2), diameter - inner
    laminar = 64
    if inner:
        spread = diameter**2 + inner**2 - (diameter**2 - inner**2) / math.log(diameter / inner)
        laminar = 64 * hydraulic**2 / spread

    def gradient(length, state, start, end):
        kelvin = np.interp(length, (start[0], end[0]), (start[2], end[2]))
        density = state[0] * AIR * gravity / (dak_z(state[0] / ppc, kelvin / tpc) * R * kelvin)
        speed = mass_rate / (density * area)
        f = friction or 0
        if friction is None and rate:
            viscosity = sutton_viscosity(density, kelvin, gravity, tpc, ppc)
            f = moody(density * abs(speed) * hydraulic / viscosity, roughness / hydraulic, laminar)
        cosine = (end[1] - start[1]) / (end[0] - start[0])
        return [density * G * cosine + f * density * speed * abs(speed) / (2 * hydraulic)]

    for start, end in pairwise(stations):
        span = start[0], end[0]
        p = solve_ivp(gradient, span, [p], "DOP853", rtol=1e-10, args=(start, end)).y[0, -1]
    return p
