"""The options that several commands share."""

from argparse import ArgumentParser
from typing import Any

from .. import _core
from .._base import ON_RANGE, SYSTEM_NAMES
from .._gases import CORRECTIONS, RULES
from ._values import flag

H1 = "--gas examples/h1_gas.csv --points examples/h1_lab.csv"


def add_values(group: Any, **helps: str) -> None:
    # Several words, so that a unit needs no quotes.
    for name, text in helps.items():
        group.add_argument(flag(name), nargs="+", metavar="V", help=text)


def add_gas_options(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("gas")
    add = group.add_argument
    add("--gas", metavar="FILE", help="a composition (CSV, TSV, Excel) or a saved gas")
    add_values(
        group,
        gravity="in place of --gas; air is 1",
        co2="mole fraction, with --gravity, as 0.05 or 5%%",
        h2s="likewise",
        n2="likewise",
        tpc="pseudo-critical temperature, in K or degR if bare",
        ppc="pseudo-critical pressure",
    )
    add("--units", type=str.lower, choices=SYSTEM_NAMES, help="of bare numbers, and of the results")
    add("--method", help="see 'zgas methods' (default: dak)")
    add("--pseudocritical", metavar="RULE", help=f"{', '.join(RULES)} (default: kay, or sutton)")
    add("--correction", metavar="NAME", help=", ".join(CORRECTIONS))
    add("--viscosity", metavar="NAME", help=", ".join(_core.viscosity_names))
    add("--on-range", choices=ON_RANGE, help="outside the method's range (default: warn)")
    add("--normalize", action="store_true", help="accept a composition of any sum")
    add_values(
        group,
        plus_molar_mass="of the plus fraction",
        plus_gravity="of the plus fraction; water is 1",
        standard_pressure="of standard volumes",
        standard_temperature="likewise",
        envelope_pressure="lowest and highest, for gerg-2008",
        envelope_temperature="likewise",
    )
    add = parser.add_argument_group("files").add_argument
    add("--gas-sample", metavar="NAME", help="which gas, if the --gas file holds several")
    add("--gas-sheet", metavar="NAME", help="which sheet of the --gas workbook")
    add("--sample", metavar="NAME", help="which sample, if the data file holds several")
    add("--sheet", metavar="NAME", help="which sheet of the data workbook")
    add("--column", action="append", metavar="QUANTITY=HEADER", help="as in pressure=Pwf")
    add("--decimal", choices=(".", ","), metavar="MARK", help=". or , if nothing in a file tells")
    add("--note", action="append", metavar="TEXT", help="shown with the assumptions")


def add_output_options(
    parser: ArgumentParser, plot: str = "", *more: str, output: bool = True
) -> None:
    add = parser.add_argument_group("output").add_argument
    add("--format", type=str.lower, choices=("table", "csv", "json", *more), default="table")
    if output:
        add("--output", "-o", metavar="FILE", help="in place of standard output")
    if plot:
        add("--plot", metavar="FILE", help=f"{plot}, as PNG, PDF or SVG")


def add_state_options(parser: ArgumentParser) -> None:
    add_values(parser, pressure="one or more, or A:B:N", temperature="likewise")
    parser.add_argument(
        "--points", metavar="FILE", help="pressures, temperatures and perhaps measured Z"
    )


def add_lab_options(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--points", metavar="FILE", required=True, help="pressures, temperatures and measured Z"
    )
    add_values(parser, temperature="if the file has none")
