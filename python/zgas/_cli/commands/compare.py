"""zgas compare: rank every method against measured Z."""

from argparse import ArgumentParser, Namespace
from dataclasses import fields
from typing import Any

from ..._fitting import Score, compare
from .._inputs import Inputs
from .._messages import file_rows
from .._options import H1, add_gas_options, add_lab_options, add_output_options
from .._output import Column, Report, save_plot, write
from .._states import lab_points

SUMMARY = "rank every method against measured Z"
EXAMPLE = f"{H1}"


def add_options(parser: ArgumentParser) -> None:
    add_lab_options(parser)
    add_output_options(parser, "the best method with the points")
    add_gas_options(parser)


def run(options: Namespace) -> None:
    inputs = Inputs(options, "points")
    gas = inputs.gas()
    points = lab_points(inputs)
    with file_rows(options.points, inputs.table.rows):
        scores = compare(gas, *points)

    def chart(plots: Any, ax: Any) -> None:
        best = gas if scores[0].method == "calibrated" else gas.replace(method=scores[0].method)
        plots.z_chart(best, points=points, ax=ax)

    save_plot(options.plot, chart)
    # Scripts read CSV and TSV by their headers, which would change with a unit.
    percent = () if options.format in ("csv", "tsv") else ("mre", "mae", "sre", "sae", "max_error")
    columns = [
        Column(name, [getattr(score, name) for score in scores], "%" * (name in percent))
        for name in (each.name for each in fields(Score))
    ]
    legend = "Errors are in % of the measured Z, and a lower rank is better."
    if options.format != "table":
        inputs.notes += [f"{name} is left out: {why}" for name, why in scores.skipped.items()]
    write(Report(columns, inputs.preamble(gas), [legend], repr(scores)), options)
