"""The options that several commands share."""

from argparse import Action, ArgumentParser, Namespace
from typing import Any

from .._base import ON_RANGE, SYSTEM_NAMES
from .._gases import CORRECTIONS, RULES, VISCOSITIES
from ._destinations import TABLE_FORMATS
from ._values import flag

H1 = "--gas examples/h1_gas.csv --points examples/h1_lab.csv"


class OneValue(Action):
    """Takes several words, so that a unit needs no quotes, but shows one value in the help."""

    def __call__(
        self, parser: ArgumentParser, options: Namespace, words: Any, name: str | None = None
    ) -> None:
        setattr(options, self.dest, words)


def add_value(group: Any, **helps: str) -> None:
    """Options that take one number, perhaps with a unit."""
    for name, text in helps.items():
        group.add_argument(flag(name), action=OneValue, nargs="+", metavar="V", help=text)


def add_values(group: Any, **helps: str) -> None:
    """Options that take several numbers. Their help says how many: "one or more", or "two"."""
    for name, text in helps.items():
        group.add_argument(flag(name), nargs="+", metavar="V", help=text)


def add_gas_options(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("gas")
    add = group.add_argument
    add("--gas", metavar="FILE", help="a composition (CSV, TSV, Excel) or a saved gas")
    add_value(
        group,
        gravity="of the whole gas, in place of --gas; air is 1",
        co2="mole fraction of CO2 with --gravity, as 0.05 or 5%%",
        h2s="mole fraction of H2S with --gravity",
        n2="mole fraction of nitrogen with --gravity",
        h2="mole fraction of hydrogen with --gravity",
        tpc="pseudo-critical temperature, in K or degR if bare",
        ppc="pseudo-critical pressure",
    )
    add("--units", type=str.lower, choices=SYSTEM_NAMES, help="of bare numbers, and of the results")
    add("--method", metavar="NAME", help="for Z; see 'zgas methods' (default: dak)")
    add("--pseudocritical", metavar="RULE", help=f"{', '.join(RULES)} (default: kay, or sutton)")
    add("--correction", metavar="NAME", help=f"for CO2 and H2S: {', '.join(CORRECTIONS)}")
    add("--viscosity", metavar="NAME", help=f"the model: {', '.join(VISCOSITIES)}")
    add("--on-range", choices=ON_RANGE, help="outside the method's range (default: warn)")
    add("--normalize", action="store_true", help="accept a composition of any sum")
    add_value(
        group,
        plus_molar_mass="molar mass of the plus fraction, in g/mol",
        plus_gravity="specific gravity of the plus fraction; water is 1",
        standard_pressure="the pressure of standard volumes",
        standard_temperature="the temperature of standard volumes",
    )
    add_values(
        group,
        envelope_pressure="two pressures, between which gerg-2008 is fitted",
        envelope_temperature="two temperatures, between which gerg-2008 is fitted",
    )
    add = parser.add_argument_group("files").add_argument
    add("--gas-sample", metavar="NAME", help="which gas, if the --gas file holds several")
    add("--gas-sheet", metavar="NAME", help="which sheet of the --gas workbook")
    add("--sample", metavar="NAME", help="which sample, if the data file holds several, or all")
    add("--sheet", metavar="NAME", help="which sheet of the data workbook")
    add(
        "--column",
        action="append",
        metavar="QUANTITY=HEADER",
        help='which column holds a quantity: pressure=Pwf, or by number, "pressure=2 (psig)"',
    )
    add("--decimal", choices=(".", ","), metavar="MARK", help=". or , if nothing in a file tells")
    add("--note", action="append", metavar="TEXT", help="shown with the assumptions")


def add_title_option(group: Any) -> None:
    group.add_argument("--title", metavar="TEXT", help="a heading for the plot")


def add_output_options(
    parser: ArgumentParser, plot: str = "", *decks: str, output: bool = True
) -> None:
    """`plot` says what --plot draws. Without `output`, -o is left for the command's own use."""
    group = parser.add_argument_group("output")
    formats = (*TABLE_FORMATS, *decks)
    parser.set_defaults(formats=formats)
    group.add_argument(
        *(("--output", "-o") if output else ("--report",)),
        dest="output",
        metavar="FILE",
        help=f"for the results: a .xlsx, .csv, .tsv, .json{', .inc' * bool(decks)} or .txt file",
    )
    group.add_argument(
        "--format",
        type=str.lower,
        choices=formats,
        help="default: that of the file's extension, or an aligned table",
    )
    if plot:
        group.add_argument("--plot", metavar="FILE", help=f"draw {plot}, as PNG, PDF or SVG")
        add_title_option(group)


def add_state_options(parser: ArgumentParser, row_gases: bool = False) -> None:
    more = "; with a gravity column, each row is a gas" if row_gases else ""
    add_values(
        parser,
        pressure="one or more pressures, or A:B:N",
        temperature="one or more temperatures, or A:B:N",
    )
    parser.add_argument(
        "--points", metavar="FILE", help="pressures, temperatures and perhaps measured Z" + more
    )


def add_lab_options(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--points", metavar="FILE", required=True, help="pressures, temperatures and measured Z"
    )
    add_value(parser, temperature="of the points, if the file has none")
