"""Gathers the commands into one parser."""

import argparse
from typing import Any, NoReturn

from .. import _core
from ._options import OneValue
from .commands import COMMANDS

_VALUES = """\
Values may carry units: "3500 psig", "146 MPa", "350 degF", barg, kPa, K, degR, ft, MMscf/d.
Bare numbers are in --units, and their pressures are absolute. A:B:N is N evenly spaced values."""


class _Formatter(argparse.RawDescriptionHelpFormatter):
    def _format_args(self, action: argparse.Action, default_metavar: str) -> str:
        if isinstance(action, OneValue):
            return str(action.metavar)
        return super()._format_args(action, default_metavar)


class _Store(argparse.Action):
    """Notes every file that is named, so that none is written over."""

    def __call__(self, _: Any, options: argparse.Namespace, value: Any, name: Any = None) -> None:
        setattr(options, self.dest, value)
        if self.metavar == "FILE":
            options.files = options.files | {self.dest: value}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"zgas: error: {message} (see {self.prog} --help)\n")


def make_parser() -> argparse.ArgumentParser:
    return _parsers()[0]


def command_parsers() -> dict[str, argparse.ArgumentParser]:
    return _parsers()[1]


def _parsers() -> tuple[argparse.ArgumentParser, dict[str, argparse.ArgumentParser]]:
    parser = _Parser(
        prog="zgas",
        description="Natural-gas Z-factor, PVT properties, bottom-hole pressure and gas in place.",
        epilog=f"{_VALUES}\n\nexample:\n  zgas z {COMMANDS['z'].EXAMPLE}",
        formatter_class=_Formatter,
    )
    parser.add_argument("--version", action="version", version=f"zgas {_core.version}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, module in COMMANDS.items():
        summary, example = module.SUMMARY, module.EXAMPLE
        command = commands.add_parser(
            name,
            help=summary,
            usage="%(prog)s [options]",
            description=f"{summary[0].upper()}{summary[1:]}.\n\nexample:\n  zgas {name} {example}",
            epilog=_VALUES if name != "methods" else None,
            formatter_class=_Formatter,
            allow_abbrev=False,  # so that a new option can never break a script
        )
        command.register("action", None, _Store)
        command.set_defaults(run=module.run, files={})
        module.add_options(command)
    return parser, dict(commands.choices)
