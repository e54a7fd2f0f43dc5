"""zgas z: Z at given pressures and temperatures."""

from argparse import ArgumentParser, Namespace

from .._options import add_gas_options, add_output_options, add_state_options
from .._states import States

SUMMARY = "Z at given pressures and temperatures"
EXAMPLE = '--gravity 0.65 --pressure "3500 psig" --temperature "175 degF"'


def add_options(parser: ArgumentParser) -> None:
    add_state_options(parser, row_gases=True)
    add_output_options(parser, "the isotherms")
    add_gas_options(parser)


def run(options: Namespace) -> None:
    states = States(options)
    states.report(states.evaluate("z"))
