"""Reads compositions, laboratory points, production histories and surveys from CSV, TSV and Excel.

The readers take files as people save them, and raise a `FileError` that names the file, the row and
the cause rather than guess. They share these arguments:

units    the units to return, and those of columns whose headers give none. If it is left out, every
         column must give its unit, and the result's `units` follow the file's.
sheet    the sheet of a workbook, if several hold such a table
sample   the gas or sample to read, if the file holds several
columns  headers to use for quantities, as in {"pressure": "Pwf (psig)"}
decimal  "." or ",", if nothing in the file tells
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeVar

from .._base import Array, StrPath, Units, as_units, publish
from . import _headers
from ._analysis import Analysis, read_analysis
from ._columns import read_columns
from ._header_row import Wanted, find_header
from ._plain import read_plain_body
from ._rows import read_body
from ._sheets import FileError, read_sheets

__all__ = [
    "Analysis",
    "FileError",
    "History",
    "Points",
    "Survey",
    "read_composition",
    "read_history",
    "read_points",
    "read_survey",
]


class Points(NamedTuple):
    """States, with measured Z if the file has it. `notes` say what was converted or left aside."""

    pressure: Array
    temperature: Array | None
    z: Array | None
    labels: list[str] | None
    units: Units
    notes: tuple[str, ...]


class History(NamedTuple):
    """Reservoir pressure against cumulative gas production."""

    pressure: Array
    cumulative: Array
    z: Array | None
    units: Units
    notes: tuple[str, ...]


class Survey(NamedTuple):
    """Stations of a well, with their temperatures if the file has them."""

    measured_depth: Array
    vertical_depth: Array
    temperature: Array | None
    units: Units
    notes: tuple[str, ...]


def read_composition(
    path: StrPath,
    *,
    sample: str | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    normalize: bool = False,
) -> Analysis:
    """A gas analysis, listed down or across, in fractions or percent. Weights become moles.

    The amounts must sum to 1 or 100 within 1 %, unless `normalize` is true.
    """
    return read_analysis(read_sheets(path, sheet, limit=20_000_000), sample, decimal, normalize)


_Record = TypeVar("_Record", Points, History, Survey)
# Each record's required and optional columns, which bear the names of its fields.
_LAYOUTS: dict[type, tuple[Sequence[_headers.Quantity], Sequence[_headers.Quantity]]] = {
    Points: ((_headers.PRESSURE,), (_headers.TEMPERATURE, _headers.Z)),
    History: ((_headers.PRESSURE, _headers.CUMULATIVE), (_headers.Z,)),
    Survey: ((_headers.MEASURED_DEPTH, _headers.VERTICAL_DEPTH), (_headers.TEMPERATURE,)),
}


def read_record(
    record: type[_Record],
    path: StrPath,
    units: Units | str | None,
    sheet: str | None,
    sample: str | None,
    columns: Mapping[str, str] | None,
    decimal: str | None,
    stated: bool = True,
) -> _Record:
    """Unless `stated`, `units` are only those of the result, and every column must give its own."""
    header = find_header(read_sheets(path, sheet), Wanted(*_LAYOUTS[record], columns or {}))
    body = read_plain_body(header) if sample is None and decimal in (None, ".") else None
    body = body or read_body(header, None if sample is None else str(sample))
    wanted = None if units is None else as_units(units)
    table = read_columns(
        header, body, wanted, stated and wanted is not None, decimal, record is Survey
    )
    found = table._asdict() | table.values
    return record._make(map(found.get, record._fields))


def read_points(
    path: StrPath,
    units: Units | str | None = None,
    *,
    sheet: str | None = None,
    sample: str | None = None,
    columns: Mapping[str, str] | None = None,
    decimal: str | None = None,
) -> Points:
    """The column "pressure", and "temperature" and "z" where present."""
    return read_record(Points, path, units, sheet, sample, columns, decimal)


def read_history(
    path: StrPath,
    units: Units | str | None = None,
    *,
    sheet: str | None = None,
    sample: str | None = None,
    columns: Mapping[str, str] | None = None,
    decimal: str | None = None,
) -> History:
    """The columns "pressure" and "cumulative", and "z" where present."""
    return read_record(History, path, units, sheet, sample, columns, decimal)


def read_survey(
    path: StrPath,
    units: Units | str | None = None,
    *,
    sheet: str | None = None,
    sample: str | None = None,
    columns: Mapping[str, str] | None = None,
    decimal: str | None = None,
) -> Survey:
    """The columns "measured_depth" and "vertical_depth", and "temperature" where present."""
    return read_record(Survey, path, units, sheet, sample, columns, decimal)


publish(__name__, __all__)
