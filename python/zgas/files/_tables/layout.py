"""Tells from a table's first rows which of its columns hold numbers, dates and other text."""

import re
from collections.abc import Callable, Sequence
from itertools import islice
from typing import NamedTuple

from .._cells import is_date, is_missing, is_summary, looks_numeric, tidy
from .._vocabulary import says, terms_of
from .header import Column, Header, is_value
from .headings import is_scale, read_heading, unit_in

_SAMPLED_ROWS = 200
_POWER = re.compile(r"\s*1[0,. ]*([eE]\+?\d+)?\s*")
_TIME_OF_DAY = re.compile(r"\s*\d\d?:\d\d(:\d\d)?\s?([ap]m)?\s*", re.IGNORECASE)


class Layout(NamedTuple):
    """Columns by their places."""

    header: Header  # without columns that turned out to hold something else
    numeric: list[int]
    date: list[int]  # one, or a date and a time, or a year, a month and a day
    text: list[int]
    codes: list[int]  # numbers that repeat, and so may tell samples apart
    leading: list[int]  # where a row may say that it is a total
    filled: list[int]

    @property
    def places(self) -> set[int]:
        own = (column.place for column in self.header.columns)
        return {*own, *self.date, *self.text, *self.codes, *self.leading}

    def date_of(self, cells: Sequence[str]) -> str:
        return " ".join(cells[place] for place in self.date)


def _mostly(test: Callable[[str], object], cells: list[str]) -> bool:
    return 2 * sum(bool(test(cell)) for cell in cells) >= len(cells) > 0


def _date_places(header: Header, columns: list[list[str]]) -> list[int]:
    named = sorted(
        (each for each in header.columns if each.quantity.name == "date"),
        key=lambda each: each.heading.rank,
    )
    periods = {
        unit.name: place
        for place, title in enumerate(header.titles)
        if (unit := unit_in("time", title)) and says("calendar", title)
    }

    def holds_dates(column: Column) -> bool:
        sure = not column.heading.rank
        return column.chosen or _mostly(lambda cell: is_date(cell, sure), columns[column.place])

    found = [each.place for each in named if holds_dates(each)]
    found += (place for place, cells in enumerate(columns) if _mostly(is_date, cells))
    if found:
        clocks = [i for i, cells in enumerate(columns) if _mostly(_TIME_OF_DAY.fullmatch, cells)]
        timed = any(":" in cell for cell in columns[found[0]])
        return found[:1] + [place for place in clocks if place == found[0] + 1 and not timed]
    years = columns[periods["year"]] if "year" in periods else []
    if not years or not all(re.fullmatch(r"(19|20|21)\d\d", tidy(cell)) for cell in years):
        return []
    parts = ("year", "month", "d") if "month" in periods else ("year",)
    return [periods[part] for part in parts if part in periods]


def _holds_codes(title: str, cells: list[str]) -> bool:
    """Such as a bottle's number, or the gravity of each row's gas."""
    if not title or not cells or 2 * len(set(cells)) > len(cells):
        return False
    if named := {each.quantity.name for each in read_heading(title)}:
        return bool(named & {"gravity", "co2", "h2s", "n2", "h2"})
    return all(cell.strip().isdecimal() for cell in cells) and not re.search(r"[(\[/%]", title)


def find_layout(header: Header) -> Layout:
    width = len(header.titles)
    measures = [each for each in header.columns if each.quantity.kind not in ("text", "time")]
    numeric = sorted({each.place for each in measures or header.columns})
    below = (cells for row, cells in header.sheet.rows() if row > header.last_row)
    rows = [cells + [""] * (width - len(cells)) for cells in islice(below, _SAMPLED_ROWS)]
    rows = [
        cells
        for cells in rows
        if any(is_value(cells[place]) for place in numeric) and not is_summary(tidy(cells[0]))
    ]
    columns = [[cells[j] for cells in rows if not is_missing(cells[j])] for j in range(width)]
    date = _date_places(header, [[] if j in numeric else each for j, each in enumerate(columns)])
    kept = [
        each
        for each in header.columns
        if (each.quantity.name == "date") == (each.place in date)
        # A column headed "Gas" may hold rates.
        and not (
            each.quantity.name == "sample"
            and not each.chosen
            and _mostly(
                lambda cell: looks_numeric(cell) and re.search("[.,]", cell), columns[each.place]
            )
        )
    ]
    taken = {each.place for each in kept if each.quantity.kind != "text"}
    text = [
        place
        for place, cells in enumerate(columns)
        if place not in taken
        and (
            place in date
            or any(each.place == place for each in kept)
            or terms_of(header.titles[place]) & {"unit", "multiplier", "basis"}
            or (is_scale(header.titles[place]) and _mostly(_POWER.fullmatch, cells))
            or _mostly(lambda cell: not looks_numeric(cell), cells)
            or (
                not cells
                and bool(header.titles[place])
                and "remark" in terms_of(header.titles[place])
            )
        )
    ]
    codes = [
        place
        for place, cells in enumerate(columns)
        if place not in (*taken, *text) and _holds_codes(header.titles[place], cells)
    ]
    leading = [
        place
        for place in range(min(numeric[0], 4))
        if "remark" not in terms_of(header.titles[place]) or not place
    ]
    filled = [place for place, cells in enumerate(columns) if cells or header.titles[place]]
    return Layout(
        header._replace(columns=kept),
        numeric,
        date,
        text,
        codes,
        sorted({*leading, *date[:1]}),
        filled,
    )
