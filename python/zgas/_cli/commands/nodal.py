"""zgas nodal: the rate at which a well's outflow meets its reservoir's inflow."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from ..._gases import warn_of_liquid
from ..._wells import Inflow, Well
from .._inputs import Inputs
from .._options import add_gas_options, add_output_options, add_value, add_values
from .._output import Column, Report, save_plot, write
from .._states import grid
from .._values import flag
from .._well_inputs import (
    add_well_options,
    build_well,
    lifting_of,
    read_survey,
    require_pipe,
    warn_of_dropout,
)

SUMMARY = "the operating point of a well: inflow against outflow"
EXAMPLE = (
    "--gravity 0.71 --units field --depth 10000 --wellhead-temperature 150 "
    "--bottomhole-temperature 200 --diameter 2.259 --roughness 0.0006 --wellhead-pressure 400 800 "
    "--reservoir-pressure 2000 --coefficient 0.01 --exponent 0.8"
)
_ROCK = {
    "permeability": "permeability",
    "thickness": "depth",
    "drainage_radius": "depth",
    "wellbore_radius": "depth",
}
_SKINS = {"skin": "dimensionless", "non_darcy": "per_rate"}
_MOST_CURVES = 30


def add_options(parser: ArgumentParser) -> None:
    add_values(
        parser,
        wellhead_pressure="one or more pressures at the wellhead, or A:B:N",
        reservoir_pressure="one or more average pressures of the reservoir, or A:B:N",
    )
    parser.add_argument("--injection", action="store_true", help="the well injects")
    add_value(
        parser.add_argument_group("inflow from a test: q = C (pr^2 - pwf^2)^n"),
        coefficient="C, in the rate and the pressure of --units",
        exponent="n, from 0.5 to 1",
    )
    add_value(
        parser.add_argument_group("or radial inflow, at the bottom-hole temperature"),
        permeability="to gas; if bare, mD, or m2 in si units",
        thickness="of the net pay",
        drainage_radius="of the area that the well drains",
        wellbore_radius="of the hole; if bare, in the unit of depth",
        skin="the skin factor (default: 0)",
        non_darcy="D, the skin for each unit of rate (default: 0)",
        reservoir_temperature="if not the bottom-hole temperature, as in a cold injector",
    )
    add_well_options(parser)
    add_output_options(parser, "inflow against outflow")
    add_gas_options(parser)


def _inflow_at(inputs: Inputs, well: Well) -> Callable[[Any], Inflow]:
    """The inflow, for any pressure of the reservoir."""
    values, units = inputs.values, inputs.units
    if inputs.given("coefficient", "exponent"):
        inputs.refuse("with --coefficient", *_ROCK, *_SKINS, "reservoir_temperature")
        if not inputs.given("units"):
            raise ValueError("--coefficient depends on the units, so state them with --units")
        c, n = (values.needed(name, "dimensionless") for name in ("coefficient", "exponent"))
        inputs.notes.append(
            f"inflow: q = {c:g} (pr^2 - pwf^2)^{n:g}, in {units.rate} and {units.pressure}"
        )
        return partial(Inflow.back_pressure, c=c, n=n)
    if not inputs.given(*_ROCK):
        raise ValueError(
            f"give the inflow: --coefficient and --exponent, or {', '.join(map(flag, _ROCK))}"
        )
    rock = {name: values.needed(name, kind) for name, kind in _ROCK.items()}
    rock |= {name: values.one(name, kind) or 0.0 for name, kind in _SKINS.items()}
    temperature = values.one("reservoir_temperature", "temperature")
    if temperature is None:
        temperature = float(well.profile(np.nan, depths=well.measured_depth).temperature[0])
    inputs.notes.append(
        f"inflow: pseudo-steady radial flow on pseudopressure, at {temperature:g} "
        f"{units.temperature}"
    )

    def inflow(p: Any) -> Inflow:
        warn_of_liquid(well.stream, p, temperature, "radial inflow is that of one phase")
        return Inflow.radial(well.gas, p, temperature, **rock, condensate=well.condensate)

    return inflow


def run(options: Namespace) -> None:
    inputs = Inputs(options)
    survey = read_survey(inputs)
    gas, units = inputs.gas(), inputs.units
    wellheads = inputs.values.many("wellhead_pressure", "pressure")
    reservoirs = inputs.values.many("reservoir_pressure", "pressure")
    if wellheads is None or reservoirs is None:
        raise ValueError("give --wellhead-pressure and --reservoir-pressure")
    well = build_well(inputs, gas, survey)
    require_pipe(inputs, survey, "an operating point")
    inflow_at = _inflow_at(inputs, well)
    top, reservoir = grid(wellheads, reservoirs)
    point = well.operating_point(top, inflow_at(reservoir), injection=options.injection)
    columns = [
        Column("reservoir_pressure", reservoir, units.pressure),
        Column("wellhead_pressure", top, units.pressure),
        Column("rate", point.rate, units.rate),
        Column("bottomhole_pressure", point.bottomhole_pressure, units.pressure),
    ]
    if lifting := lifting_of(inputs):
        columns.append(Column("critical_rate", well.critical_rate(top, **lifting), units.rate))
    warn_of_dropout(well, top, point.rate)
    if options.plot and wellheads.size + reservoirs.size > _MOST_CURVES:
        raise ValueError(f"--plot draws at most {_MOST_CURVES} curves")
    save_plot(
        options.plot,
        lambda plots, ax: plots.nodal(
            well, wellheads, inflow_at(reservoirs), injection=options.injection, ax=ax
        ),
    )
    write(Report(columns, inputs.preamble(gas)), options)
