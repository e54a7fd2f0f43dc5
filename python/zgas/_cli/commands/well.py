"""zgas well: pressures and rates of a gas well, its daily data, and its lift table."""

import warnings
from argparse import ArgumentParser, Namespace
from typing import Any

import numpy as np

from ..._base import Array
from ..._decks import deck_units, vfp
from ..._wells import Well
from .._inputs import Inputs
from .._options import add_gas_options, add_output_options, add_value, add_values
from .._output import Column, Report, destination, message, save_plot, warnings_so_far, write
from .._states import grid
from .._well_inputs import (
    add_well_options,
    build_well,
    lifting_of,
    read_survey,
    require_pipe,
    warn_of_dropout,
)
from .well_history import run_history

SUMMARY = "bottom-hole pressure, from readings or daily data; lift tables for simulators"
EXAMPLE = (
    "--gravity 0.7 --units field --depth 10000 --wellhead-pressure 2000 "
    "--wellhead-temperature 80 --bottomhole-temperature 200 --rate 0:10000:5 --diameter 2.441"
    " --roughness 0.0006"
)
_PRESSURES = ("wellhead_pressure", "bottomhole_pressure", "gauge_pressure")
_MOST_PROFILES = 1000


def add_options(parser: ArgumentParser) -> None:
    add_values(
        parser,
        wellhead_pressure="one or more pressures at the wellhead, or A:B:N",
        bottomhole_pressure="one or more at the bottom; with --wellhead-pressure, gives the rate",
        gauge_pressure="one or more pressures read at --gauge-depth",
        rate="one or more rates, or A:B:N; negative injects (default: 0)",
    )
    add = parser.add_argument
    add(
        "--history",
        metavar="FILE",
        help="rows of wellhead pressure, rate and perhaps wellhead temperature",
    )
    add("--injection", action="store_true", help="the history's positive rates are injected")
    add_value(
        parser,
        gauge_depth="measured depth of a gauge; a history is also reported there",
        datum_depth="vertical depth below the wellhead, at which a history is also reported",
    )
    add("--profile", action="store_true", help="list the state down the well")
    add("--table", type=int, metavar="N", help="the lift table's number in the deck (default: 1)")
    add_well_options(parser)
    add_output_options(parser, "the pressure profile, or the history", "vfp")
    add_gas_options(parser)


def _lift_table(inputs: Inputs, well: Well, survey: Any) -> None:
    options, values = inputs.options, inputs.values
    unused = ("plot", "profile", "gauge_depth", "liquid", "lift_model")
    inputs.refuse("to a lift table", *_PRESSURES[1:], *unused)
    pressures, rates = values.many("wellhead_pressure", "pressure"), values.many("rate", "rate")
    if pressures is None or rates is None:
        raise ValueError("a lift table needs --wellhead-pressure and --rate, as its two axes")
    require_pipe(inputs, survey, "a lift table")
    warn_of_dropout(well, *grid(pressures, rates))
    notes = [*inputs.notes, *(options.note or ()), *(f"WARNING: {w}" for w in warnings_so_far())]
    number = 1 if options.table is None else options.table
    text = vfp(well, pressures, rates, table=number, notes=notes)
    if deck_units(well.gas).system != inputs.units.system:
        inputs.notes.append(
            f"simulators have no {inputs.units.system!r} units, so the table is in METRIC (bar)"
        )
    for line in inputs.preamble(well.gas):
        message(line)
    with destination(options.output) as stream:
        stream.write(text)


def _cases(inputs: Inputs, well: Well, survey: Any) -> dict[str, Array]:
    """The rate and the pressures of each case, from those that are given."""
    values, known = inputs.values, inputs.given(*_PRESSURES)
    if "gauge_pressure" in known:
        inputs.refuse("with --gauge-pressure", *_PRESSURES[:2])
    else:
        inputs.refuse("without --gauge-pressure or --history", "gauge_depth")
    pressures: list[Any] = [values.many(name, "pressure") for name in known]
    if len(known) == 2:
        inputs.refuse("with the pressures at both ends, which settle it", "rate")
        require_pipe(inputs, survey, "the rate between two pressures")
        top, bottom = grid(*pressures)
        return {"rate": well.rate(top, bottom), known[0]: top, known[1]: bottom}

    rates = values.many("rate", "rate")
    if rates is None:
        inputs.notes.append("no --rate is given, so the column is static")
    elif rates.any():
        require_pipe(inputs, survey, "--rate")
    p, rate = grid(pressures[0], np.zeros(1) if rates is None else rates)
    cases = {"rate": rate}
    if known == ["gauge_pressure"]:
        depth = values.needed("gauge_depth", "depth")
        cases["gauge_pressure"] = p
        top, bottom = well.pressure_at(
            [[0], [well.measured_depth]], gauge_pressure=p, gauge_depth=depth, rate=rate
        )
    elif known == ["wellhead_pressure"]:
        top, bottom = p, well.bottomhole_pressure(p, rate)
    else:
        top, bottom = well.wellhead_pressure(p, rate), p
    return cases | {"wellhead_pressure": top, "bottomhole_pressure": bottom}


def _profile(inputs: Inputs, well: Well, top: Array, rate: Array) -> list[Column]:
    """Draws it if that is asked for, and gives its columns."""
    options, units = inputs.options, inputs.units
    if options.profile and top.size > 1:
        raise ValueError("--profile takes one pressure and one rate")
    if top.size > _MOST_PROFILES:
        raise ValueError(f"--plot draws at most {_MOST_PROFILES} cases")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # these cases have had their warnings
        profile = well.profile(top, rate)
    save_plot(options.plot, lambda plots, ax: plots.well_profile(well, profile, rates=rate, ax=ax))
    shown = {
        "depth": units.depth,
        "vertical_depth": units.depth,
        "pressure": units.pressure,
        "temperature": units.temperature,
        "z": "",
        "density": units.density,
    }
    return [Column(name, np.ravel(getattr(profile, name)), unit) for name, unit in shown.items()]


def run(options: Namespace) -> None:
    inputs = Inputs(options)
    if options.format != "vfp":
        inputs.refuse("without --format vfp", "table")
    if options.history:
        inputs.refuse("with --history", *_PRESSURES, "rate", "profile")
        run_history(inputs)
        return
    if not inputs.given(*_PRESSURES):
        raise ValueError(
            "give --wellhead-pressure, --bottomhole-pressure, --gauge-pressure or --history"
        )
    inputs.refuse("without --history", "injection", "datum_depth")
    survey = read_survey(inputs)
    gas = inputs.gas()
    well, units = build_well(inputs, gas, survey), inputs.units
    if options.format == "vfp":
        _lift_table(inputs, well, survey)
        return
    cases = _cases(inputs, well, survey)
    top, rate = cases["wellhead_pressure"], cases["rate"]
    if options.profile:
        inputs.refuse("with --profile", "liquid", "lift_model")
    if lifting := lifting_of(inputs):
        require_pipe(inputs, survey, "the critical rate")
        cases["critical_rate"] = well.critical_rate(top, **lifting)
    columns = [
        Column(name, values, units.rate if name.endswith("rate") else units.pressure)
        for name, values in cases.items()
    ]
    warn_of_dropout(well, top, rate)
    if options.profile or options.plot:
        down_the_well = _profile(inputs, well, top, rate)
        columns = down_the_well if options.profile else columns
    write(Report(columns, inputs.preamble(gas)), options)
