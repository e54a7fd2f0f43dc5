"""Reads compositions, laboratory points, production data and surveys from text files and Excel.

The readers take files as people save them, and raise a `FileError` that names the file, the row and
the cause rather than guess. They share these arguments:

units    the units to return, and those of columns whose headers give none. If it is left out, every
         column must give its unit, and the result's `units` follow the file's.
sheet    the sheet of a workbook, if several hold such a table
sample   the gas, well or reservoir to read, if the file holds several; for a table, also "all"
columns  the columns of quantities, by heading or by number from 1, perhaps with a unit added, as in
         {"pressure": "Pwf (psig)", "cumulative": "3 (MMscf)"}
decimal  "." or ",", if nothing in the file tells
"""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, TypeVar

from .._base import Array, StrPath, Units, as_units, publish
from ._analyses import Analysis
from ._analyses import read_analysis as read_analysis
from ._cells import FileError
from ._quantities import Request as Request
from ._quantities import Table
from ._quantities import read as read
from ._tables import Wanted as Wanted

# Only these are public. The names imported "as" themselves serve the command line.
__all__ = [
    "Analysis",
    "FileError",
    "History",
    "Points",
    "Survey",
    "Table",
    "read_composition",
    "read_history",
    "read_points",
    "read_survey",
    "read_table",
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

    The amounts must sum to 1 or 100 within 1 %, unless `normalize` is true. The molar
    masses and densities that the file states for its cuts and its plus fraction are used.

    >>> from zgas import files
    >>> analysis = files.read_composition("examples/h1_gas.csv")
    >>> len(analysis.composition), round(sum(analysis.composition.values()))
    (11, 100)
    """
    return read_analysis(path, sheet, sample, decimal, normalize)


def read_table(
    path: StrPath,
    required: Sequence[str],
    optional: Sequence[str] = (),
    units: Units | str | None = None,
    *,
    sheet: str | None = None,
    sample: str | None = None,
    columns: Mapping[str, str | int] | None = None,
    decimal: str | None = None,
) -> Table:
    """The table that has the `required` quantities, with those of `optional` that it has too.

    The quantities are pressure, temperature, z and p_over_z; gravity, and the mole fractions co2,
    h2s, n2 and h2; cumulative (gas), water, condensate and days; wellhead_pressure,
    wellhead_temperature, bottomhole_pressure, bottomhole_temperature and rate; measured_depth,
    vertical_depth and diameter. Liquids are in stb in field units, and otherwise in m³.

    >>> from zgas import files
    >>> table = files.read_table("examples/history.csv", ["pressure", "cumulative"], ["z"], "field")
    >>> list(table.values), int(table.rows[0])
    (['pressure', 'cumulative'], 3)
    """
    if isinstance(required, str) or isinstance(optional, str) or not required:
        raise ValueError('required and optional are lists of quantities, as in ["pressure"]')
    titles = {name: str(title) for name, title in (columns or {}).items()}
    request = Request(
        Wanted(tuple(required), tuple(optional), titles),
        None if units is None else as_units(units),
        sheet=sheet,
        sample=None if sample is None else str(sample),
        decimal=decimal,
    )
    return read(path, request)


_Options = dict[str, Any]
_Record = TypeVar("_Record", Points, History, Survey)


def _record(record: type[_Record], table: Table) -> _Record:
    found = vars(table) | table.values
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
    """The column "pressure", and "temperature" and "z" where present.

    >>> from zgas import files
    >>> points = files.read_points("examples/h1_lab.csv", "metric")
    >>> print(f"{points.pressure[0]:.1f} bar, Z = {points.z[0]}")
    1460.7 bar, Z = 2.1467
    """
    options: _Options = {"sheet": sheet, "sample": sample, "columns": columns, "decimal": decimal}
    return _record(Points, read_table(path, ["pressure"], ["temperature", "z"], units, **options))


def read_history(
    path: StrPath,
    units: Units | str | None = None,
    *,
    sheet: str | None = None,
    sample: str | None = None,
    columns: Mapping[str, str] | None = None,
    decimal: str | None = None,
) -> History:
    """The columns "pressure" and "cumulative", and "z" where present or given by a column of p/Z.

    >>> from zgas import files
    >>> history = files.read_history("examples/history.csv")
    >>> float(history.pressure[0]), history.units.pressure
    (9000.0, 'psia')
    """
    options: _Options = {"sheet": sheet, "sample": sample, "columns": columns, "decimal": decimal}
    return _record(History, read_table(path, ["pressure", "cumulative"], ["z"], units, **options))


def read_survey(
    path: StrPath,
    units: Units | str | None = None,
    *,
    sheet: str | None = None,
    sample: str | None = None,
    columns: Mapping[str, str] | None = None,
    decimal: str | None = None,
) -> Survey:
    """The columns "measured_depth" and "vertical_depth", and "temperature" where present.

    Vertical depths count from the wellhead. They may come from sub-sea depths, or by minimum
    curvature from inclinations I and azimuths: ΔTVD = ΔMD (cos I₁ + cos I₂) tan(β/2) / β, where β
    is the angle between the two directions.

    >>> from zgas import files
    >>> survey = files.read_survey("examples/survey.csv")
    >>> float(survey.measured_depth[-1]), float(survey.vertical_depth[-1])
    (4600.0, 2960.0)
    """
    options: _Options = {"sheet": sheet, "sample": sample, "columns": columns, "decimal": decimal}
    return _record(
        Survey,
        read_table(path, ["measured_depth", "vertical_depth"], ["temperature"], units, **options),
    )


publish(__name__, __all__)
