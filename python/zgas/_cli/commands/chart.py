"""zgas chart: draw Z against pressure."""

from argparse import ArgumentParser, Namespace

import numpy as np

from ..._fitting import sensitivity
from ..._gases import spec_of
from .._inputs import Inputs
from .._options import H1, add_gas_options, add_state_options, add_title_option
from .._output import save_plot
from .._states import lab_points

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


def run(options: Namespace) -> None:
    inputs = Inputs(options, "points")
    values = inputs.values
    if not inputs.has_gas:
        inputs.refuse("without a gas", "points", "pressure", "temperature", "sensitivity")
        save_plot(
            options.plot, lambda plots, ax: plots.reduced_chart(options.method or "dak", ax=ax)
        )
        return
    gas = inputs.gas()
    p = values.many("pressure", "pressure")
    if p is not None and p.size < 2:
        raise ValueError("--pressure takes a range here, as in 0:150:200")
    if options.sensitivity:
        if p is None:
            p = gas.ppc * np.linspace(*spec_of(gas).trusted_range[:2], 200)
        result = sensitivity(gas, p, values.needed("temperature", "temperature"))
        save_plot(options.plot, lambda plots, ax: plots.sensitivity(result, ax=ax))
    else:
        points = None if inputs.table is None else lab_points(inputs)
        temperatures = values.many("temperature", "temperature")
        save_plot(
            options.plot,
            lambda plots, ax: plots.z_chart(gas, p, temperatures, points=points, ax=ax),
        )
    print("\n".join(inputs.preamble(gas)))
