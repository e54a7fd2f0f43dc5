"""zgas table: Z, density, Bg, compressibility and viscosity."""

from argparse import ArgumentParser, Namespace

import numpy as np

from ..._base import Field, unit_of
from ..._decks import deck_units, pvdg
from ..._gases import PROPERTY_FIELDS, Gas
from .._options import add_gas_options, add_output_options, add_state_options
from .._output import Column, destination, message, warnings_so_far
from .._states import States

SUMMARY = "Z, density, Bg, compressibility and viscosity; PVDG for simulators"
EXAMPLE = "--gravity 0.65 --temperature 120 --pressure 1:600:20 --units metric --format pvdg"


def add_options(parser: ArgumentParser) -> None:
    add_state_options(parser, row_gases=True)
    parser.add_argument("--pseudopressure", action="store_true", help="add a column of m(p)")
    add_output_options(parser, "Z, Bg, density and viscosity", "pvdg")
    add_gas_options(parser)


def _deck(states: States) -> None:
    inputs, gas = states.inputs, states.gas
    inputs.refuse("to a PVDG table", "plot", "pseudopressure")
    if not isinstance(gas, Gas):
        raise ValueError(f"a PVDG table is for one gas, and {inputs.options.points} has one a row")
    if np.ptp(states.temperature) != 0:
        raise ValueError("a PVDG table is for one temperature")
    # The table notes its own warnings; these are those of reading the files.
    notes = [*inputs.notes, *inputs.values.notes, *(f"WARNING: {w}" for w in warnings_so_far())]
    title = "; ".join(inputs.options.note or ())
    with states.naming_rows():
        text = pvdg(gas, states.p, states.temperature[0], title=title, notes=notes)
    if deck_units(gas).system != gas.units.system:
        inputs.notes.append(
            f"simulators have no {gas.units.system!r} units, so the table is in METRIC units (bar)"
        )
    for line in inputs.preamble(gas):
        message(line)
    with destination(inputs.options.output) as stream:
        stream.write(text)


def run(options: Namespace) -> None:
    states = States(options)
    if options.format == "pvdg":
        _deck(states)
        return
    found, fields = states.evaluate("properties")._asdict(), [*PROPERTY_FIELDS[3:]]
    if options.pseudopressure:
        found["pseudopressure"] = states.evaluate("pseudopressure")
        fields.append(Field("pseudopressure", "pseudopressure"))
    units = states.gas.units
    states.report(
        found["z"], [Column(name, found[name], unit_of(units, kind).name) for name, kind in fields]
    )
