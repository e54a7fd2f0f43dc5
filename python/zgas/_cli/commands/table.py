"""zgas table: Z, density, Bg, compressibility and viscosity."""

from argparse import ArgumentParser, Namespace

import numpy as np

from ..._base import Array, unit_of
from ..._decks import deck_units, pvdg
from ..._gases import PROPERTY_FIELDS, Gas
from .._inputs import Inputs
from .._options import add_gas_options, add_output_options, add_state_options
from .._output import Column, destination, message
from .._states import given_states, report_states

SUMMARY = "Z, density, Bg, compressibility and viscosity; PVDG for simulators"
EXAMPLE = "--gravity 0.65 --temperature 120 --pressure 10:600:20 --units metric --format pvdg"


def add_options(parser: ArgumentParser) -> None:
    add_state_options(parser)
    parser.add_argument("--pseudopressure", action="store_true", help="add a column of m(p)")
    add_output_options(parser, "Z, Bg, density and viscosity", "pvdg")
    add_gas_options(parser)


def _deck(inputs: Inputs, gas: Gas, p: Array, temperature: Array) -> None:
    inputs.refuse("to a PVDG table", "plot", "pseudopressure")
    if np.ptp(temperature) != 0:
        raise ValueError("a PVDG table is for one temperature")
    text = pvdg(gas, p, temperature[0], title="; ".join(inputs.options.note or ()))
    if deck_units(gas).system != gas.units.system:
        inputs.notes.append(
            f"simulators have no {gas.units.system!r} units, so the table is in METRIC units (bar)"
        )
    for line in inputs.preamble(gas):
        message(line)
    with destination(inputs.options.output) as stream:
        stream.write(text)


def run(options: Namespace) -> None:
    inputs = Inputs(options, "points")
    gas = inputs.gas()
    p, temperature = given_states(inputs)
    if options.format == "pvdg":
        _deck(inputs, gas, p, temperature)
        return
    state = gas.properties(p, temperature)._asdict()
    more = [
        Column(name, state[name], unit_of(gas.units, kind).name)
        for name, kind in PROPERTY_FIELDS[3:]
    ]
    if options.pseudopressure:
        more.append(
            Column(
                "pseudopressure",
                gas.pseudopressure(p, temperature),
                unit_of(gas.units, "pseudopressure").name,
            )
        )
    report_states(inputs, gas, p, temperature, state["z"], more)
