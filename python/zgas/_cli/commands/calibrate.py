"""zgas calibrate: fit a gas to measured Z, and save it."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace

from ..._fitting import calibrate
from .._inputs import Inputs
from .._messages import file_rows
from .._options import H1, add_gas_options, add_lab_options, add_output_options
from .._output import Column, Report, save_plot, write
from .._states import lab_points

SUMMARY = "fit a gas to measured Z, and save it"
EXAMPLE = f"{H1} --save h1.json"


def add_options(parser: ArgumentParser) -> None:
    add_lab_options(parser)
    parser.add_argument(
        "--form",
        default="auto",
        help="what to fit: auto (the default), adjustment, pseudocritical, dpr-a4-a6 or the like, "
        "yang, zhou",
    )
    parser.add_argument(
        "--save", "--output", "-o", metavar="FILE", help="the calibrated gas, for --gas"
    )
    add_output_options(parser, "the errors before and after", output=False)
    add_gas_options(parser)


def run(options: Namespace) -> None:
    inputs = Inputs(options, "points")
    gas = inputs.gas()
    points, rows = lab_points(inputs), inputs.table.rows
    with file_rows(options.points, rows):
        fit = calibrate(gas, *points, form=options.form)
    save_plot(
        options.plot,
        lambda plots, ax: plots.cross_plot(fit, ax=ax),
        lambda plots, ax: plots.error_plot(fit, ax=ax),
    )
    p, temperature, z = points
    suspects = [
        f"Suspect point: Z = {z[i]:g} at {p[i]:g} {gas.units.pressure} and {temperature[i]:g} "
        f"{gas.units.temperature} (row {rows[i]} of {options.points})"
        for i in fit.suspects
    ]
    if options.save:
        fit.gas.save(options.save)
    saved = (
        f"Saved: use it with --gas {options.save}"
        if options.save
        else "Not saved: keep the gas with --save FILE"
    )
    errors = (
        "mean_error_before",
        "max_error_before",
        "mean_error",
        "max_error",
        "cv_error",
        "cv_max_error",
    )
    columns = [
        Column("form", [fit.form]),
        *(Column(name, [getattr(fit, name)], "%") for name in errors),
    ]
    for name, value in fit.coefficients.items():
        columns += [
            Column(name, [value]),
            Column(f"{name}_standard_error", [fit.standard_errors[name]]),
        ]
    if options.format != "table":
        inputs.notes += fit.notes
    write(
        Report(columns, inputs.preamble(gas), [*suspects, saved], repr(replace(fit, suspects=()))),
        options,
    )
