"""Takes a file through all the stages, and says what was used and what was left out."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._base import Array, DataWarning, StrPath, Units, unit_of, warn
from .._cells import Sheet, choose_sheets, read_sheets, sheet_notes, spans
from .._columns import (
    Contents,
    check_multiplier,
    drop_totals,
    find_qualifiers,
    one_sample,
    read_contents,
    unit_columns,
)
from .._tables import Body, Wanted, find_header
from .._vocabulary import QUANTITIES, says
from .measured import Read, Target, by_quantity, own_system, with_units
from .surveys import complete_survey


@dataclass(frozen=True, eq=False, kw_only=True)
class Table:
    """A table's quantities, with one value in each array and list for each row of data.

    values          by quantity, in `units`; NaN marks a gap. An optional one may be absent.
    dates           as datetime64, if the table has a column of dates
    carried         the text of its columns of dates and labels, by heading
    labels          the name of each row's sample, if the table gives one
    labels_heading  that of the carried column which gave the labels
    rows            each row's number in the file
    source          the file, and its sheet
    notes           which columns were used, in which units, and what was left out
    """

    values: dict[str, Array]
    units: Units
    dates: NDArray[np.datetime64] | None
    carried: dict[str, list[str]]
    labels: list[str] | None
    labels_heading: str | None
    rows: NDArray[np.int64]
    source: str
    notes: tuple[str, ...]


class Request(NamedTuple):
    wanted: Wanted
    units: Units | None = None
    stated: bool = True  # whether columns without a unit are in `units`
    sheet: str | None = None
    sample: str | None = None
    decimal: str | None = None
    lenient: bool = False  # `sheet` and `sample` may be meant for another file
    standard: tuple[float, float] | None = None  # of gas volumes, in SI
    invert: Callable[[Array, Units], Array] | None = None  # from p/Z to pressure


def _searched(sheets: list[Sheet], request: Request) -> tuple[list[Sheet], str | None]:
    """The sheets to look in, and the sample to look for, unless it is a sheet's name."""
    names = {each.name.strip().casefold() for each in sheets if not each.hidden}
    sheet, sample = request.sheet, request.sample
    if sheet is None and sample is not None and len(names) > 1 and sample.casefold() in names:
        return choose_sheets(sheets, sample), None
    if request.lenient and sheet is not None and sheet.strip().casefold() not in names:
        sheet = None
    return choose_sheets(sheets, sheet), sample


def _days(contents: Contents, found: dict[str, Read]) -> Array | None:
    """Dates come before a column of time, which may count the days of flow in each month."""
    dates, column = contents.dates, found.get("days")
    if column and (column.column.chosen or dates is None or np.isnat(dates).all()):
        # Calendar years count from the first.
        calendar = np.nanmin(column.values) > 1800 * 365
        return column.values - calendar * np.nanmin(column.values)
    found.pop("days", None)
    if dates is None or np.isnat(dates).all():
        return None
    return np.asarray((dates - dates[~np.isnat(dates)].min()) / np.timedelta64(1, "D"))


def _derive(contents: Contents, values: dict[str, Array], request: Request, units: Units) -> None:
    names, notes = (*request.wanted.required, *request.wanted.optional), contents.notes
    if "rate" not in values and "injection_rate" in values:
        values["rate"] = 0.0 - abs(values["injection_rate"])
        notes.append("injection is taken as a negative rate")
    if (ratio := values.get("p_over_z")) is not None:
        if "pressure" in values and "z" not in values:
            values["z"] = values["pressure"] / np.where(ratio > 0, ratio, np.nan)
            notes.append("Z is the pressure divided by p/Z")
        elif "pressure" not in values and "z" in values:
            values["pressure"] = ratio * values["z"]
            notes.append("the pressure is p/Z times Z")
        elif "pressure" not in values and request.invert:
            values["pressure"] = request.invert(ratio, units)
            notes.append("the pressure is that at which the gas has the file's p/Z")
    downwards = values.keys() & {"vertical_depth", *QUANTITIES["vertical_depth"].sources}
    if "measured_depth" in values and "vertical_depth" in names and downwards:
        complete_survey(contents, values, units)


def _check_rising(contents: Contents, name: str, values: Array, units: Units, pooled: bool) -> None:
    """In the order of the dates, if there are any. Otherwise a table may run backwards."""
    at = np.flatnonzero(~np.isnan(values))
    if contents.dates is not None and not np.isnat(contents.dates[at]).any():
        at = at[np.lexsort((values[at], contents.dates[at]))]
    elif not (np.diff(values[at]) > 0).any():
        return
    falls = np.diff(values[at]) < 0
    if pooled and contents.labels is not None:
        labels = np.array(contents.labels, object)[at]
        falls &= labels[1:] == labels[:-1]
    if name == "cumulative" and (again := falls & (values[at[1:]] == 0)).any() and not pooled:
        raise contents.body.sheet.error(
            "the cumulative gas starts again at 0: give each reservoir a name in a column "
            "'Reservoir', or leave the cell empty if it is not known",
            int(contents.rows[at[1:][again.argmax()]]),
        )
    if falls.any():
        before, after = at[falls.argmax() : falls.argmax() + 2]
        unit = unit_of(units, QUANTITIES[name].kind).name
        warn(
            f"{contents.body.sheet.source}, {spans(np.sort(contents.rows[at[1:][falls]]))}: the "
            f"cumulative {'gas' if name == 'cumulative' else name} falls, from {values[before]:g} "
            f"to {values[after]:g} {unit}; is it mistyped, or of another reservoir?",
            DataWarning,
        )


def _report_gaps(contents: Contents, found: dict[str, Read], values: dict[str, Array]) -> None:
    """Dated rows often have gaps. Elsewhere they are worth a warning."""
    sheet = contents.body.sheet
    for name, read in found.items():
        gaps = np.isnan(values[name])
        if gaps.all():
            raise sheet.error(f"{read.column.label} has no value", int(contents.rows[0]))
        if gaps.any() and (contents.body.layout.date or "measured_depth" in values):
            contents.notes.append(
                f"{read.column.label} has no value in {spans(contents.rows[gaps])}"
            )
        elif gaps.any():
            warn(
                f"{sheet.source}, {spans(contents.rows[gaps])}: {read.column.label} has no value, "
                "and is NaN",
                DataWarning,
            )


def _account(contents: Contents, found: dict[str, Read], others: set[int]) -> list[str]:
    """`others` are the places of columns that served without being a quantity."""
    body, rows = contents.body, contents.rows
    used = [
        f"{read.column.quantity.spoken} from {read.column.label}"
        + f" ({read.how})" * bool(read.how)
        for read in found.values()
    ]
    used += [contents.about_dates] * (contents.dates is not None)
    extent = f"rows {rows[0]} to {rows[-1]} give" if rows.size > 1 else f"row {rows[0]} gives"
    notes = [f"{extent} {'; '.join(used)}"]
    if contents.dates is None and contents.about_dates:
        notes.append(contents.about_dates)
    places = others | {read.column.place for read in found.values()} | set(body.layout.date)
    left_out = [contents.label(place) for place in body.layout.filled if place not in places]
    if left_out:
        more = f" and {len(left_out) - 30} more" * (len(left_out) > 30)
        notes.append(f"columns that enter no result: {', '.join(left_out[:30])}{more}")
    return notes + body.notes + contents.notes


def _carried_headings(contents: Contents, skipped: set[int]) -> dict[int, str]:
    """By place, and no two alike."""
    headings: dict[int, str] = {}
    for place, cells in contents.text.items():
        title = contents.body.header.titles[place] or f"column {place + 1}"
        if place not in skipped and any(cells):
            headings[place] = title + f" ({place + 1})" * (title in headings.values())
    return headings


def _text(contents: Contents, place: int) -> list[str]:
    cells = contents.text[place]
    return cells if contents.body.sheet.delimiter else list(map(str, cells))


def read(path: StrPath, request: Request) -> Table:
    wanted, sheets = request.wanted, read_sheets(path)
    searched, sample = _searched(sheets, request)
    body = Body(find_header(searched, wanted))
    contents = read_contents(body, request.decimal)
    contents.legends = [
        each for each in sheets if each is not body.sheet and says("legend", each.name)
    ]
    check_multiplier(contents)
    drop_totals(contents)
    served = unit_columns(contents)
    qualifiers = find_qualifiers(contents, served)
    serving = {*served, *(each.place for each in qualifiers)}
    one_sample(contents, sample, serving, request.lenient)
    reads = with_units(contents, served, qualifiers)
    units = request.units or own_system(reads)
    target = Target(units, request.stated and request.units is not None, request.standard)
    found = by_quantity(contents, reads, target)

    names = (*wanted.required, *wanted.optional)
    days = _days(contents, found) if "days" in names else None
    values = {name: each.values for name, each in found.items()}
    values |= {} if days is None else {"days": days}
    _derive(contents, values, request, units)
    for name in wanted.required:
        if name not in values:
            cause = contents.about_dates if name == "days" and contents.dates is None else ""
            raise body.header.error(
                cause
                or f"no column gives the {QUANTITIES[name].spoken}: add one, or name it with "
                "columns= (--column)"
            )
    _report_gaps(contents, found, values)
    for name in values.keys() & {"cumulative", "water", "condensate"}:
        _check_rising(contents, name, values[name], units, sample == "all")

    samples = {each.place for each in body.header.columns if each.quantity.name == "sample"}
    notes = _account(contents, found, serving | samples) + sheet_notes(sheets, body.sheet)
    headings = _carried_headings(contents, {*serving, *body.layout.codes})
    return Table(
        values={name: values[name] for name in names if name in values},
        units=units,
        dates=contents.dates,
        carried={heading: _text(contents, place) for place, heading in headings.items()},
        labels=contents.labels,
        labels_heading=None
        if contents.labels_place is None
        else headings.get(contents.labels_place),
        rows=contents.rows,
        source=body.sheet.source,
        notes=tuple(f"{body.sheet.source}: {note}" for note in notes),
    )
