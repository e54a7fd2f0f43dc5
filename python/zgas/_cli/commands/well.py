"""zgas well: bottom-hole or wellhead pressure (Cullender-Smith)."""

from argparse import ArgumentParser, Namespace

import numpy as np

from ..._gases import Gas
from ..._wells import Well
from .._inputs import Inputs
from .._options import add_gas_options, add_output_options, add_values
from .._output import Column, Report, save_plot, write
from .._states import grid

SUMMARY = "bottom-hole or wellhead pressure (Cullender-Smith)"
EXAMPLE = (
    "--gravity 0.7 --units field --depth 10000 --wellhead-pressure 2000 "
    "--wellhead-temperature 80 --bottomhole-temperature 200 --rate 0:10000:5 --diameter 2.441"
    " --roughness 0.0006"
)
_SCALARS = {
    "depth": "depth",
    "measured_depth": "depth",
    "wellhead_temperature": "temperature",
    "bottomhole_temperature": "temperature",
    "diameter": "diameter",
    "inner_diameter": "diameter",
    "roughness": "diameter",
    "friction_factor": "dimensionless",
}
_MOST_PROFILES = 1000


def add_options(parser: ArgumentParser) -> None:
    add_values(
        parser.add_mutually_exclusive_group(required=True),
        wellhead_pressure="one or more, or A:B:N",
        bottomhole_pressure="in its place",
        gauge_pressure="or that read at --gauge-depth",
    )
    add_values(
        parser,
        gauge_depth="measured depth of the gauge",
        rate="one or more, or A:B:N; negative injects (default: 0)",
        depth="vertical",
        measured_depth="of a slanted well",
        wellhead_temperature="",
        bottomhole_temperature="",
        diameter="inside the tubing, or the casing of an annulus",
        inner_diameter="outside the tubing of an annulus",
        roughness="absolute; new tubing is about 0.015 mm or 0.0006 in",
        friction_factor="Moody's, in place of --roughness",
    )
    parser.add_argument(
        "--survey", metavar="FILE", help="measured and vertical depths, and perhaps temperatures"
    )
    parser.add_argument(
        "--segments", type=int, metavar="N", help="textbook trapezoids (default: converge)"
    )
    parser.add_argument("--profile", action="store_true", help="list the state down the well")
    add_output_options(parser, "the pressure profile")
    add_gas_options(parser)


def _well(inputs: Inputs, gas: Gas) -> Well:
    survey = inputs.table
    path = profile = None
    if survey is not None:
        path = survey.measured_depth, survey.vertical_depth
        if survey.temperature is not None:
            profile = survey.measured_depth, survey.temperature
    scalars = {name: inputs.values.one(name, kind) for name, kind in _SCALARS.items()}
    segments = inputs.options.segments
    if profile is None and None in (
        scalars["wellhead_temperature"],
        scalars["bottomhole_temperature"],
    ):
        raise ValueError(
            "give --wellhead-temperature and --bottomhole-temperature, or a --survey with "
            "temperatures"
        )
    scheme = "converged" if segments is None else f"in {segments} trapezoids"
    temperature = "linear in vertical depth" if profile is None else "from the survey"
    inputs.notes.append(
        f"Cullender-Smith, {scheme}; dry gas without kinetic energy; temperature {temperature}"
    )
    return Well(gas, survey=path, temperature_profile=profile, segments=segments, **scalars)


def run(options: Namespace) -> None:
    inputs = Inputs(options, "survey")
    gas = inputs.gas()
    well = _well(inputs, gas)
    values, units = inputs.values, inputs.units
    (known,) = inputs.given("wellhead_pressure", "bottomhole_pressure", "gauge_pressure")
    pressures, rates = values.many(known, "pressure"), values.many("rate", "rate")
    assert pressures is not None
    if rates is None:
        inputs.notes.append("no --rate is given, so the column is static")
    elif rates.any() and not (
        inputs.given("diameter") and inputs.given("roughness", "friction_factor")
    ):
        raise ValueError("--rate needs --diameter, and --roughness or --friction-factor")
    p, rate = grid(pressures, np.zeros(1) if rates is None else rates)

    columns = [Column("rate", rate, units.rate)]
    if known == "gauge_pressure":
        depth = values.needed("gauge_depth", "depth")
        top, bottom = well.pressure_at(
            [[0], [well.measured_depth]], gauge_pressure=p, gauge_depth=depth, rate=rate
        )
        columns.append(Column(known, p, units.pressure))
    else:
        inputs.refuse("without --gauge-pressure", "gauge_depth")
        downwards = known == "wellhead_pressure"
        top, bottom = (
            (p, well.bottomhole_pressure(p, rate))
            if downwards
            else (well.wellhead_pressure(p, rate), p)
        )
    columns += [
        Column("wellhead_pressure", top, units.pressure),
        Column("bottomhole_pressure", bottom, units.pressure),
    ]

    if options.profile or options.plot:
        if p.size > (1 if options.profile else _MOST_PROFILES):
            raise ValueError(
                "--profile takes one pressure and one rate"
                if options.profile
                else f"--plot draws at most {_MOST_PROFILES} cases"
            )
        profile = well.profile(top, rate)
        labels = [f"{each:g} {units.rate}" for each in rate] if rate.size <= 10 else []
        save_plot(
            options.plot, lambda plots, ax: plots.well_profile(well, profile, labels=labels, ax=ax)
        )
    if options.profile:
        shown = {
            "depth": units.depth,
            "vertical_depth": units.depth,
            "pressure": units.pressure,
            "temperature": units.temperature,
            "z": "",
            "density": units.density,
        }
        columns = [
            Column(name, np.ravel(getattr(profile, name)), unit) for name, unit in shown.items()
        ]
    write(Report(columns, inputs.preamble(gas)), options)
