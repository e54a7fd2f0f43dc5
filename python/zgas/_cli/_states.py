"""The pressures and temperatures that a command is given, and their report."""

import numpy as np

from .._base import Array
from .._fitting import percent_errors
from .._gases import Gas
from ._inputs import Inputs
from ._output import Column, Report, save_figure, save_plot, write
from ._values import MOST_POINTS


def lab_states(inputs: Inputs) -> tuple[Array, Array]:
    points = inputs.table
    if points.temperature is not None:
        inputs.refuse(f"since {inputs.options.points} has temperatures", "temperature")
        return points.pressure, points.temperature
    if not inputs.given("temperature"):
        raise ValueError(
            f"{inputs.options.points} has no temperature column: give --temperature, or name it "
            "with --column"
        )
    return points.pressure, np.full_like(
        points.pressure, inputs.values.needed("temperature", "temperature")
    )


def lab_points(inputs: Inputs) -> tuple[Array, Array, Array]:
    if inputs.table.z is None:
        raise ValueError(
            f"{inputs.options.points} has no column of measured Z: head it 'Z', or name it "
            "with --column"
        )
    return *lab_states(inputs), inputs.table.z


def grid(outer: Array, inner: Array) -> tuple[Array, Array]:
    if outer.size * inner.size > MOST_POINTS:
        raise ValueError(
            f"{outer.size} by {inner.size} values are more than the limit of {MOST_POINTS} rows"
        )
    return np.repeat(outer, inner.size), np.tile(inner, outer.size)


def given_states(inputs: Inputs) -> tuple[Array, Array]:
    if inputs.table is not None:
        inputs.refuse("with --points", "pressure")
        return lab_states(inputs)
    p, temperature = (
        inputs.values.many("pressure", "pressure"),
        inputs.values.many("temperature", "temperature"),
    )
    if p is None or temperature is None:
        raise ValueError("give --pressure and --temperature, or --points FILE")
    temperature, p = grid(temperature, p)
    return p, temperature


def report_states(
    inputs: Inputs, gas: Gas, p: Array, temperature: Array, z: Array, more: list[Column]
) -> None:
    units, points = gas.units, inputs.table
    columns = [
        Column("pressure", p, units.pressure),
        Column("temperature", temperature, units.temperature),
        Column("z", z),
    ]
    below = []
    measured = None
    if points is not None and points.labels is not None:
        columns.insert(0, Column("sample", points.labels))
    if points is not None and points.z is not None:
        measured = p, temperature, points.z
        errors = np.where(np.isnan(z), np.nan, percent_errors(points.z, z))
        columns += [Column("z_measured", points.z), Column("error", errors, "%")]
        if (known := abs(errors[~np.isnan(errors)])).size:
            below = [
                f"Error over {known.size} points: mean {known.mean():.2f} %, max "
                f"{known.max():.2f} %"
            ]

    # Temperatures that were asked for are all drawn; those of a file may be scattered.
    asked = np.unique(temperature) if points is None else None
    states = measured or (p, temperature)
    if more:
        save_figure(
            inputs.options.plot,
            lambda plots, figure: plots.properties(gas, T=asked, points=states, figure=figure),
        )
    else:
        save_plot(
            inputs.options.plot, lambda plots, ax: plots.z_chart(gas, T=asked, points=states, ax=ax)
        )
    write(Report(columns + more, inputs.preamble(gas), below), inputs.options)
