"""Gathers a table's columns, a chunk of rows at a time."""

import re
from dataclasses import dataclass, field
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from ..._base import Array, DataWarning, warn
from .._cells import Notation, Sheet, is_missing, read_dates, spans
from .._tables import Body
from .values import Values

_EVIDENCE = 1000  # cells of a column that are searched for the decimal mark


@dataclass
class Contents:
    body: Body
    rows: NDArray[np.int64]
    columns: list[Values]
    numbers: list[Array]  # one for each of the columns, as the file has them
    text: dict[int, list[str]]  # by place
    dates: NDArray[np.datetime64] | None = None
    about_dates: str = ""  # how they were read, or why they were not
    labels: list[str] | None = None  # of samples
    labels_place: int | None = None  # the column that they came from
    legends: list[Sheet] = field(default_factory=list)  # other sheets that may give its units
    notes: list[str] = field(default_factory=list)

    def keep(self, mask: NDArray[np.bool_]) -> None:
        flags = mask.tolist()
        self.rows, self.numbers = self.rows[mask], [each[mask] for each in self.numbers]
        self.text = {place: list(compress(own, flags)) for place, own in self.text.items()}
        self.dates = None if self.dates is None else self.dates[mask]
        self.labels = self.labels and list(compress(self.labels, flags))

    def of(self, name: str) -> Array | None:
        pairs = zip(self.columns, self.numbers, strict=True)
        return next((own for each, own in pairs if each.column.quantity.name == name), None)

    def label(self, place: int) -> str:
        title = self.body.header.titles[place]
        return repr(title) if title else f"column {place + 1}"


def _evidence(cells: list[str]) -> list[str]:
    """One cell of each form, since a long column has few."""
    forms = str.maketrans("23456789", "1" * 8)
    return list({(type(each), each.translate(forms)): each for each in cells[:_EVIDENCE]}.values())


def _add_dates(contents: Contents) -> None:
    places, header = contents.body.layout.date, contents.body.header
    parts = [contents.text[place] for place in places]
    cells = parts[0] if len(parts) == 1 else list(map(" ".join, zip(*parts, strict=True)))
    hint = f"{header.wanted.titles.get('date', '')} {header.titles[places[0]]}"
    contents.dates, how = read_dates(cells, hint)
    label = " and ".join(map(contents.label, places))
    if contents.dates is None:
        contents.about_dates = (
            f"the dates in {label} may have the day or the month first: say which with "
            f'columns= (--column), as in "date={places[0] + 1} (dd/mm/yyyy)"'
        )
        return
    contents.about_dates = f"dates from {label}" + f" ({how})" * bool(how)
    unread = [at for at in np.flatnonzero(np.isnat(contents.dates)) if not is_missing(cells[at])]
    if unread:
        contents.notes.append(f"{label} has no valid date in {spans(contents.rows[unread])}")
    # "Initial" may stand for the first date. Later, words are likelier to mark a total or a plan.
    if worded := [at for at in unread if at and re.search(r"[^\W\d]", cells[at])]:
        warn(
            f"{header.sheet.source}, {spans(contents.rows[worded])}: {cells[worded[0]][:40]!r} is "
            "no date, but its row is read as data: remove it if it is a total or a forecast",
            DataWarning,
        )


def read_contents(body: Body, decimal: str | None) -> Contents:
    numeric = [each for each in body.header.columns if each.quantity.kind != "text"]
    text: dict[int, list[str]] = {place: [] for place in body.layout.text + body.layout.codes}
    rows: list[NDArray[np.int64]] = []
    columns: list[Values] = []
    for data in body:
        if not rows:
            own = [_evidence(data.cells[each.place]) for each in numeric]
            everywhere = [cell for cells in own for cell in cells]
            columns = [
                Values(column, Notation.of(decimal, body.sheet.delimiter, cells, everywhere))
                for column, cells in zip(numeric, own, strict=True)
            ]
        rows.append(data.rows)
        for each in columns:
            each.add(data.rows, data.cells[each.column.place])
        for place, kept in text.items():
            # Labels repeat, and one string can serve them all.
            seen: dict[str, str] = {}
            cells = data.cells[place]
            as_it_is = place in body.layout.date or cells[0] is cells[-1]
            kept.extend(cells if as_it_is else map(seen.setdefault, cells, cells))
    numbers = [np.concatenate(each.blocks) for each in columns]
    for each in columns:
        each.blocks.clear()
    contents = Contents(body, np.concatenate(rows), columns, numbers, text)
    if body.layout.date:
        _add_dates(contents)
    return contents
