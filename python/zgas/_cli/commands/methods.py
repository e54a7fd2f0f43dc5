"""zgas methods: list the Z methods and their ranges."""

from argparse import ArgumentParser, Namespace

from ..._gases import BLEND, METHODS, Method
from .._options import add_output_options
from .._output import Column, Report, write

SUMMARY = "list the Z methods and their ranges"
EXAMPLE = "--caveats"
# It has no pseudo-criticals, so its range is in absolute terms.
_ABSOLUTE = {"ppr_range": "to 170 MPa", "tpr_range": "270 to 500 K"}


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("--caveats", action="store_true", help="say where each fails")
    add_output_options(parser)


def _span(method: Method, name: str) -> str:
    if method.name == BLEND:
        return _ABSOLUTE[name]
    return "fitted" if method.needs_composition else "{:g} to {:g}".format(*getattr(method, name))


def run(options: Namespace) -> None:
    records = METHODS.values()

    def spans(name: str) -> list[str]:
        return [_span(each, name) for each in records]

    columns = [
        Column("method", list(METHODS)),
        Column("ppr", spans("ppr_range")),
        Column("tpr", spans("tpr_range")),
        Column("citation", [each.citation for each in records]),
    ]
    if options.format != "table" or options.caveats:
        columns.append(Column("caveats", [each.caveats for each in records]))
    write(Report(columns), options)
