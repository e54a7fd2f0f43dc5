"""zgas methods: list the Z methods and their ranges."""

from argparse import ArgumentParser, Namespace

from ..._gases import METHODS
from .._options import add_output_options
from .._output import Column, Report, write

SUMMARY = "list the Z methods and their ranges"
EXAMPLE = "--caveats"


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("--caveats", action="store_true", help="say where each fails")
    add_output_options(parser)


def run(options: Namespace) -> None:
    records = METHODS.values()

    def spans(name: str) -> list[str]:
        pairs = (None if each.needs_composition else getattr(each, name) for each in records)
        return ["fitted" if pair is None else f"{pair[0]:g} to {pair[1]:g}" for pair in pairs]

    columns = [
        Column("method", list(METHODS)),
        Column("ppr", spans("ppr_range")),
        Column("tpr", spans("tpr_range")),
        Column("citation", [each.citation for each in records]),
    ]
    if options.format != "table" or options.caveats:
        columns.append(Column("caveats", [each.caveats for each in records]))
    write(Report(columns), options)
