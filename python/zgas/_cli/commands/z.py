"""zgas z: Z at given pressures and temperatures."""

from argparse import ArgumentParser, Namespace

from .._inputs import Inputs
from .._options import add_gas_options, add_output_options, add_state_options
from .._states import given_states, report_states

SUMMARY = "Z at given pressures and temperatures"
EXAMPLE = '--gravity 0.65 --pressure "3500 psig" --temperature "175 degF"'


def add_options(parser: ArgumentParser) -> None:
    add_state_options(parser)
    add_output_options(parser, "the isotherms")
    add_gas_options(parser)


def run(options: Namespace) -> None:
    inputs = Inputs(options, "points")
    gas = inputs.gas()
    p, temperature = given_states(inputs)
    report_states(inputs, gas, p, temperature, gas.z(p, temperature), [])
