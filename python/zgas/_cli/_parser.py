"""The commands' options and help."""

import argparse
from collections.abc import Callable
from typing import Any, NoReturn

from .. import _core
from .._base import ON_RANGE, SYSTEM_NAMES
from .._gases import CORRECTIONS, RULES
from . import _fits, _states, _well
from ._values import flag

_VALUES = """\
Values may carry units: "3500 psig", "146 MPa", "350 degF", barg, kPa, K, degR, ft, MMscf/d.
Bare numbers are in --units, and their pressures are absolute. A:B:N is N evenly spaced values."""
_H1 = "--gas examples/h1_gas.csv --points examples/h1_lab.csv"


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"zgas: error: {message} (see {self.prog} --help)\n")


def _values(group: Any, **helps: str) -> None:
    # Several words, so that a unit needs no quotes.
    for name, text in helps.items():
        group.add_argument(flag(name), nargs="+", metavar="V", help=text)


def _gas_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("gas")
    add = group.add_argument
    add("--gas", metavar="FILE", help="a composition (CSV, TSV, Excel) or a saved gas")
    _values(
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
    _values(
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


def _output_options(
    parser: argparse.ArgumentParser, plot: str = "", *more: str, output: bool = True
) -> None:
    add = parser.add_argument_group("output").add_argument
    add("--format", type=str.lower, choices=("table", "csv", "json", *more), default="table")
    if output:
        add("--output", "-o", metavar="FILE", help="in place of standard output")
    if plot:
        add("--plot", metavar="FILE", help=f"{plot}, as PNG, PDF or SVG")


def _state_options(parser: argparse.ArgumentParser) -> None:
    _values(parser, pressure="one or more, or A:B:N", temperature="likewise")
    parser.add_argument(
        "--points", metavar="FILE", help="pressures, temperatures and perhaps measured Z"
    )


def _lab_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--points", metavar="FILE", required=True, help="pressures, temperatures and measured Z"
    )
    _values(parser, temperature="if the file has none")


def _z(parser: argparse.ArgumentParser) -> None:
    _state_options(parser)
    _output_options(parser, "the isotherms")


def _table(parser: argparse.ArgumentParser) -> None:
    _state_options(parser)
    parser.add_argument("--pseudopressure", action="store_true", help="add a column of m(p)")
    _output_options(parser, "the isotherms", "pvdg")


def _well_options(parser: argparse.ArgumentParser) -> None:
    _values(
        parser.add_mutually_exclusive_group(required=True),
        wellhead_pressure="one or more, or A:B:N",
        bottomhole_pressure="in its place",
        gauge_pressure="or that read at --gauge-depth",
    )
    _values(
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
    _output_options(parser, "the pressure profile")


def _reserves(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--history",
        metavar="FILE",
        required=True,
        help="pressure, cumulative production and perhaps Z",
    )
    _values(
        parser, temperature="of the reservoir", initial_pressure="default: that at no production"
    )
    parser.add_argument("--compute-z", action="store_true", help="ignore the file's Z")
    parser.add_argument(
        "--confidence", default="0.95", metavar="V", help="of the interval (default: 0.95)"
    )
    group = parser.add_argument_group("storage")
    group.add_argument(
        "--storage", type=str.lower, choices=_fits.STORAGE, help="default: volumetric"
    )
    _values(group, **{name: text for name, (_, text) in _fits.ROCK.items()})
    _output_options(parser, "p/Z with its line")


def _compare(parser: argparse.ArgumentParser) -> None:
    _lab_options(parser)
    _output_options(parser, "the best method with the points")


def _calibrate(parser: argparse.ArgumentParser) -> None:
    _lab_options(parser)
    parser.add_argument(
        "--form", default="auto", help="auto, pseudocritical, dpr-a4-a6 or the like, yang, zhou"
    )
    parser.add_argument(
        "--save", "--output", "-o", metavar="FILE", help="the calibrated gas, for --gas"
    )
    _output_options(parser, "the errors before and after", output=False)


def _chart(parser: argparse.ArgumentParser) -> None:
    _state_options(parser)
    parser.add_argument(
        "--sensitivity", action="store_true", help="draw how each coefficient moves Z"
    )
    parser.add_argument(
        "--plot", "--output", "-o", metavar="FILE", required=True, help="PNG, PDF or SVG"
    )


def _methods(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--caveats", action="store_true", help="say where each fails")
    _output_options(parser)


# Each command's action, its own options, its summary and its example.
COMMANDS: dict[
    str,
    tuple[
        Callable[[argparse.Namespace], None], Callable[[argparse.ArgumentParser], None], str, str
    ],
] = {
    "z": (
        _states.z,
        _z,
        "Z at given pressures and temperatures",
        '--gravity 0.65 --pressure "3500 psig" --temperature "175 degF"',
    ),
    "table": (
        _states.table,
        _table,
        "Z, density, Bg, compressibility and viscosity; PVDG for simulators",
        "--gravity 0.65 --temperature 120 --pressure 10:600:20 --units metric --format pvdg",
    ),
    "well": (
        _well.well,
        _well_options,
        "bottom-hole or wellhead pressure (Cullender-Smith)",
        "--gravity 0.7 --units field --depth 10000 --wellhead-pressure 2000 "
        "--wellhead-temperature 80 "
        "--bottomhole-temperature 200 --rate 0:10000:5 --diameter 2.441 --roughness 0.0006",
    ),
    "reserves": (
        _fits.reserves,
        _reserves,
        "gas in place from a production history",
        "--gravity 0.65 --units field --temperature 250 --history examples/history.csv "
        "--storage compacting --swi 0.25 --cw 3e-6 --cf 15e-6",
    ),
    "compare": (_fits.compare, _compare, "rank every method against measured Z", _H1),
    "calibrate": (
        _fits.calibrate,
        _calibrate,
        "fit a gas to measured Z, and save it",
        f"{_H1} --save h1.json",
    ),
    "chart": (
        _states.chart,
        _chart,
        "draw Z against pressure",
        f"{_H1} --method dpr-xia --plot h1.png",
    ),
    "methods": (_states.methods, _methods, "list the Z methods and their ranges", "--caveats"),
}


def make_parser() -> argparse.ArgumentParser:
    formatter = argparse.RawDescriptionHelpFormatter
    parser = _Parser(
        prog="zgas",
        description="Natural-gas Z-factor, PVT properties, bottom-hole pressure and gas in place.",
        epilog=f"{_VALUES}\n\nexample:\n  zgas z {COMMANDS['z'][3]}",
        formatter_class=formatter,
    )
    parser.add_argument("--version", action="version", version=f"zgas {_core.version}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, (run, add_options, summary, example) in COMMANDS.items():
        takes_gas = name != "methods"
        command = commands.add_parser(
            name,
            help=summary,
            usage="%(prog)s [options]",
            description=f"{summary[0].upper()}{summary[1:]}.\n\nexample:\n  zgas {name} {example}",
            epilog=_VALUES if takes_gas else None,
            formatter_class=formatter,
            allow_abbrev=False,  # so that a new option can never break a script
        )
        command.set_defaults(run=run)
        add_options(command)
        if takes_gas:
            _gas_options(command)
    return parser
