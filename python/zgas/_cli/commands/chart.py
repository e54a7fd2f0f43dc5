"""zgas chart: draw Z against pressure."""

from argparse import ArgumentParser, Namespace
from functools import partial
from typing import Any

import numpy as np

from ..._base import Array
from ..._fitting import sensitivity
from ..._gases import Gas, find_method, spec_of, warn_of_liquid
from .._inputs import Inputs
from .._options import H1, add_gas_options, add_state_options, add_title_option
from .._output import file_rows, save_plot
from .._row_gases import COMPOSITION
from .._states import lab_points, lab_states

SUMMARY = "draw Z against pressure"
EXAMPLE = f"{H1} --method dpr-xia --plot h1.png"


def add_options(parser: ArgumentParser) -> None:
    add_state_options(parser)
    parser.add_argument(
        "--sensitivity", action="store_true", help="draw how each coefficient moves Z"
    )
    parser.add_argument(
        "--plot",
        "--output",
        "-o",
        metavar="FILE",
        required=True,
        help="the picture, as PNG, PDF or SVG",
    )
    add_title_option(parser)
    add_gas_options(parser)


def _isotherms(inputs: Inputs, gas: Gas, p: Array | None, plots: Any, ax: Any) -> None:
    points: tuple[Array, ...] | None = None
    if inputs.table is not None:
        points = lab_states(inputs) if inputs.table.z is None else lab_points(inputs)
        with file_rows(inputs.options.points, inputs.table.rows):
            gas.replace(on_range="ignore").z(*points[:2])  # refuses impossible states
    temperatures = inputs.values.many("temperature", "temperature")
    plots.z_chart(gas, p, temperatures, points=points, ax=ax)
    if points is not None and p is None:
        warn_of_liquid(gas, points[0], points[1])
    else:
        drawn = [float(name[2:]) for line in ax.lines if (name := line.get_gid())]
        warn_of_liquid(gas, ax.lines[0].get_xdata(), np.reshape(drawn, (-1, 1)))


def run(options: Namespace) -> None:
    inputs = Inputs(options, "points")
    values = inputs.values
    if not inputs.has_gas:
        inputs.refuse("without a gas", "points", "pressure", "temperature", "sensitivity")
        inputs.refuse("without a gas", *COMPOSITION)
        method = find_method(options.method or "dak")
        if method.needs_composition or method.gravity_range:
            raise ValueError(f"{method.name} has no chart for all gases: give --gas or --gravity")
        save_plot(options.plot, lambda plots, ax: plots.reduced_chart(method.name, ax=ax))
        return
    gas = inputs.gas()
    p = values.many("pressure", "pressure")
    if p is not None and p.size < 2:
        raise ValueError("--pressure takes a range here, as in 0:150:200")
    if options.sensitivity:
        inputs.refuse("with --sensitivity", "points")
        if p is None:
            p = gas.ppc * np.linspace(*spec_of(gas).trusted_range[:2], 200)
        temperature = values.needed("temperature", "temperature")
        result = sensitivity(gas, p, temperature)
        warn_of_liquid(gas, p, temperature)
        save_plot(options.plot, lambda plots, ax: plots.sensitivity(result, ax=ax))
    else:
        save_plot(options.plot, partial(_isotherms, inputs, gas, p))
    print("\n".join(inputs.preamble(gas)))
