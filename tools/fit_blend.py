"""Fit the blend equation of state to GERG-2008.

    python tools/fit_blend.py

It starts from the coefficients in cpp/include/zgas/detail/equations/blend_data.hpp, and writes the
new ones there. It needs zgas, to find two-phase states, and pyaga8. Afterwards rebuild, and see the
errors on fresh gases with bench/blend.py.
"""

import re
import textwrap
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import numpy as np
from blend_samples import KINDS, Array, Mixture, Reference, draw, draw_states, pure_fluids

HEADER = Path(__file__).parent.parent / "cpp/include/zgas/detail/equations/blend_data.hpp"
MIXTURES = 7000
# The variables that each coefficient of an F multiplies, in the order of blend_form.
MONOMIALS = [
    (),
    *(term for i in range(6) for term in [(i,), *((i, j) for j in range(i, 6))]),
    *((i, i, i) for i in range(5)),
]
# F2 and F3 have no constant and no cubes, and P1 and P2 stop at δ⁶ τ².
FORMS_USED = np.array([[k < 2 or 0 < len(term) < 3 for term in MONOMIALS] for k in range(4)])
POLYNOMIALS_USED = np.array(
    [[[k == 0 or (i < 6 and j < 3) for j in range(4)] for i in range(8)] for k in range(3)]
)
USED = np.r_[FORMS_USED.ravel(), POLYNOMIALS_USED.ravel()]


class Samples(NamedTuple):
    monomials: Array
    kelvin: Array
    molar: Array
    wanted: Array  # Z − 1, or the residual Helmholtz energy
    is_energy: Array
    weight: Array


def read() -> Array:
    text = HEADER.read_text("utf-8")
    forms, polynomials = (body.partition("};")[0] for body in text.split("] = {")[1:])
    numbers = [
        re.findall(r"[-\d.][-+\d.e]*", row)
        for row in re.findall(r"{([^{}]*)}", forms + polynomials)
    ]
    values = np.zeros(USED.size)
    values[USED] = [float(each) for row in numbers for each in row if float(each)]
    return values


def write(values: Array) -> None:
    def braced(row: Iterable[float]) -> str:
        text = "{" + ", ".join(f"{each:.12g}" for each in row) + "},"
        return textwrap.fill(text, 100, initial_indent="  ", subsequent_indent="   ")

    forms, polynomials = split(values)
    lines = [
        "// Written by tools/fit_blend.py.",
        "#pragma once",
        "",
        "namespace zgas::detail {",
        "",
    ]
    lines += [
        "// clang-format off",
        "inline constexpr double kBlendForms[4][33] = {",
        *map(braced, forms),
        "};",
    ]
    lines += ["inline constexpr double kBlendPolynomials[3][8][4] = {"]
    lines += [line for rows in polynomials for line in (" {", *map(braced, rows), " },")]
    lines += ["};", "// clang-format on", "", "}  // namespace zgas::detail", ""]
    HEADER.write_text("\n".join(lines), "utf-8")


def split(values: Array) -> tuple[Array, Array]:
    size = FORMS_USED.size
    return values[:size].reshape(FORMS_USED.shape), values[size:].reshape(POLYNOMIALS_USED.shape)


def rows_of(rng: np.random.Generator, mixture: Mixture, start: Array) -> list[list[float]]:
    variables = mixture.variables
    monomials = [float(np.prod(variables[list(term)])) for term in MONOMIALS]
    reference, gas = Reference(mixture), mixture.gas()
    pascal, kelvin = draw_states(rng, 6, 200e6)
    nearly_co2 = mixture.impurities[0] > 0.9
    if nearly_co2:
        pascal, kelvin = (
            np.r_[pascal, rng.uniform(1e6, 16e6, 4)],
            np.r_[kelvin, rng.uniform(270, 320, 4)],
        )
    rows = []
    for p, T, two_phases, z in zip(
        pascal, kelvin, gas.is_two_phase(pascal, kelvin), gas.z(pascal, kelvin), strict=True
    ):
        state = reference.at_pressure(p, T)
        # Far from the last fit, one of the two has the other side of the jump, or a spurious root.
        if state is None or not abs(state.z / z - 1) < 0.15:
            continue
        weight = (0.1 if two_phases else 1) / np.hypot(state.stiffness, 0.1)
        rows.append([*monomials, T, state.molar, state.z - 1, 0, weight])
        if nearly_co2 and T < 310 and not two_phases:
            # The energy ties the liquid to the vapour, and so sets the vapour pressure.
            rows.append([*monomials, T, state.molar, reference.helmholtz(state), 1, 3])
    if rng.random() < 0.25:
        # Without very dense states, some isotherms would turn over below δ = 3.
        state = reference.at_density(
            10 * rng.uniform(2.6, 3.6) / (split(start)[0][1] @ monomials), kelvin[0]
        )
        rows.append([*monomials, state.kelvin, state.molar, state.z - 1, 0, 0.01 / max(state.z, 1)])
    return rows


def sample(start: Array) -> Samples:
    rng = np.random.default_rng(1)
    kinds = [*KINDS, "natural gas"]
    mixtures = [draw(rng, kinds[k % len(kinds)], rng.random() < 0.6) for k in range(MIXTURES)]
    table = np.array(
        [
            row
            for each in [*mixtures, *list(pure_fluids()) * 100]
            for row in rows_of(rng, each, start)
        ]
    )
    return Samples(table[:, : len(MONOMIALS)], *table[:, len(MONOMIALS) :].T)


def misfit(values: Array, samples: Samples, with_slopes: bool = False) -> tuple[Array, Array]:
    """The weighted errors, and their slopes in every coefficient."""
    forms, polynomials = split(values)
    f = samples.monomials @ forms.T
    tau, delta = f[:, 0] * 300 / samples.kelvin, f[:, 1] * samples.molar / 10
    i, j = np.arange(1, 9), np.arange(4)
    densities = delta[:, None] ** i / np.where(samples.is_energy[:, None], i, 1)
    terms = (densities[:, :, None] * tau[:, None, None] ** j).reshape(len(f), -1)
    shares = np.c_[np.ones(len(f)), f[:, 2:]]

    def summed(factors: Array | int) -> Array:
        return terms @ (polynomials * factors).reshape(3, -1).T

    errors = ((summed(1) * shares).sum(axis=1) - samples.wanted) * samples.weight
    if not with_slopes:
        return errors, np.empty(0)
    by_f = np.c_[
        (summed(j) * shares).sum(axis=1) / f[:, 0],
        (summed(i[:, None]) * shares).sum(axis=1) / f[:, 1],
        summed(1)[:, 1:],
    ]
    blocks = [by_f[:, [k]] * samples.monomials for k in range(4)] + [
        shares[:, [k]] * terms for k in range(3)
    ]
    return errors, np.hstack(blocks)[:, USED] * samples.weight[:, None]


def fit(start: Array, samples: Samples) -> Array:
    """Gauss-Newton, with the F tied to their start, since their scales are otherwise free."""
    monomials = samples.monomials[::5]
    tie = np.kron(np.eye(4), 0.02 * np.linalg.qr(monomials, mode="r"))
    tie = np.c_[tie, np.zeros((len(tie), POLYNOMIALS_USED.size))][:, USED]

    def cost(values: Array) -> float:
        return float(
            np.sum(misfit(values, samples)[0] ** 2) + np.sum((tie @ (values - start)[USED]) ** 2)
        )

    values = start.copy()
    for _ in range(5):
        errors, slopes = misfit(values, samples, with_slopes=True)
        print(f"root mean square {100 * np.sqrt(np.mean(errors**2)):.4f} %", flush=True)
        system = np.linalg.qr(
            np.r_[np.c_[slopes, errors], np.c_[tie, tie @ (values - start)[USED]]], mode="r"
        )
        step = np.zeros_like(values)
        step[USED] = -np.linalg.solve(system[:-1, :-1], system[:-1, -1])
        values = min((values + share * step for share in (1, 0.5, 0.2, 0)), key=cost)
    return values


if __name__ == "__main__":
    present = read()
    write(fit(present, sample(present)))
