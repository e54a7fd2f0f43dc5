"""Finds the rows that head a table, and the columns wanted in it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice, pairwise, zip_longest
from operator import and_
from typing import NamedTuple

from ..._base import DataWarning, listed, unknown, warn
from .._cells import FileError, Row, Sheet, is_date, is_error, is_missing, looks_numeric, tidy
from .._vocabulary import QUANTITIES, UNKNOWN, Quantity, says, terms_of
from .headings import Heading, chosen_heading, is_unit, read_heading, unit_in, with_unit_from

_SEARCHED_ROWS = 300
_SEARCHED_COLUMNS = 500
_TALLEST = 5  # rows of a header
RULE = re.compile(r"[-=_+|:~*\s]*[-=_]{3}[-=_+|:~*\s]*")


class Wanted(NamedTuple):
    required: Sequence[str]
    optional: Sequence[str]
    titles: Mapping[str, str]  # the user's own choice of column, by quantity

    @property
    def names(self) -> list[str]:
        """With those that they can be worked out from, and the columns of text."""
        names = [*self.required, *self.optional]
        for name in names:
            names += [each for each in QUANTITIES[name].sources if each not in names]
        return [*names, "sample", "date"]


class Column(NamedTuple):
    place: int
    title: str
    heading: Heading
    chosen: bool = False  # by the user

    @property
    def quantity(self) -> Quantity:
        return self.heading.quantity

    @property
    def label(self) -> str:
        return repr(self.title) if self.title else f"column {self.place + 1}"


class Header(NamedTuple):
    sheet: Sheet
    wanted: Wanted
    rows: list[Row]  # none, if the table has no header
    above: list[Row]
    titles: list[str]
    columns: list[Column]
    understood: int  # cells, of wanted columns and others

    @property
    def last_row(self) -> int:
        return max((row for row, _ in self.above + self.rows), default=0)

    @property
    def found(self) -> set[str]:
        return {column.quantity.name for column in self.columns}

    @property
    def lacking(self) -> list[str]:
        """Time may come from dates, which are known by their cells."""
        return [
            name
            for name in self.wanted.required
            if name != "days" and not self.found & {name, *QUANTITIES[name].sources}
        ]

    def error(self, cause: str) -> FileError:
        return self.sheet.error(cause, self.rows[0][0] if self.rows else None)


def is_value(cell: str) -> bool:
    return (looks_numeric(cell) and not is_unit(cell)) or is_date(cell) or is_error(cell)


def _same(a: str, b: str) -> bool:
    return tidy(a).lstrip("# ").casefold() == tidy(b).lstrip("# ").casefold()


def _read(parts: list[str]) -> tuple[Sequence[Heading], int]:
    """What a column's stacked cells may be, and how many of them say so."""
    for size in range(len(parts), 0, -1):
        for start in range(len(parts) - size + 1):
            upper, lower = " ".join(parts[:start]), " ".join(parts[start + size :])
            if terms_of(upper) - {UNKNOWN, "filler"} or any(
                not h.rank for h in read_heading(lower)
            ):
                continue
            found = read_heading(" ".join(parts[start : start + size]))
            # A rate's unit alone means gas, but not below a word such as "Liquid" or "Flare".
            found = tuple(
                h for h in found if not (upper and h.quantity.kind == "rate" and h.rank > 1)
            )
            if found and (size == 1 or not found[0].problem):
                found = tuple(with_unit_from(each, upper, True) for each in found)
                return [with_unit_from(each, lower, False) for each in found], size
    return (), 0


def _spans(rows: list[Row]) -> dict[int, str]:
    """By place, the heading on the left that may cover it too: a merged cell, saved as text."""
    spans = {}
    for (_, upper), (_, lower) in pairwise(rows):
        group = ""
        for place, (above, below) in enumerate(zip_longest(upper, lower, fillvalue="")):
            if above.strip() or not below.strip():
                group = tidy(above) if below.strip() and not is_unit(above) else ""
            elif group and sum(map(bool, upper)) > 1:
                spans[place] = group
    return spans


def _choice(title: str, stacks: list[list[str]]) -> tuple[list[tuple[int, list[str]]], str]:
    """The columns that a title or a number picks, with their cells; and a unit added to it."""
    bracketed = re.fullmatch(r"(.+?)\s*[(\[]([^(\[]+)[)\]]", title.strip())
    for name, unit in [(title, "")] + ([(bracketed[1], bracketed[2])] if bracketed else []):
        found = [
            (place, parts[start:])
            for place, parts in enumerate(stacks)
            for start in range(len(parts))
            if any(
                _same(" ".join(parts[start : end + 1]), name) for end in range(start, len(parts))
            )
        ]
        if not found and name.strip().isdecimal() and 0 < int(name) <= len(stacks):
            found = [(int(name) - 1, stacks[int(name) - 1])]
        if found:
            return found, unit
    return [], ""


def _chosen(quantity: Quantity, title: str, stacks: list[list[str]]) -> Iterator[Column]:
    found, added = _choice(title, stacks)
    for place, parts in found:
        text = " ".join(parts)
        heading = chosen_heading(quantity, text)
        if not heading.unit and len(parts) > 1 and UNKNOWN in terms_of(parts[-1]):
            heading = with_unit_from(heading, parts[-1] * (not _same(text, title)), False)
        if added and quantity.has_unit:
            said = with_unit_from(heading._replace(problem=""), added, False)
            heading = (
                said if unit_in(quantity.kind, added) else chosen_heading(quantity, f"({added})")
            )
        yield Column(place, text, heading, True)


def make_header(
    sheet: Sheet, wanted: Wanted, rows: list[Row], above: list[Row], width: int
) -> Header:
    cells = zip_longest(*(cells for _, cells in rows), [""] * width, fillvalue="")
    stacks = [
        list(dict.fromkeys(tidy(cell) for cell in stack if not is_missing(cell))) for stack in cells
    ]
    titles = [" ".join(parts) for parts in stacks]
    columns = [
        column
        for name, title in wanted.titles.items()
        for column in _chosen(QUANTITIES[name], title, stacks)
    ]
    understood = sum(sum(part in each.title for part in stacks[each.place]) for each in columns)
    taken = {column.place for column in columns}
    names = [name for name in wanted.names if name not in wanted.titles]
    # Beside Tr, Pr is the reduced pressure and not the reservoir's.
    reduced = any(terms_of(title) == {"reduced"} for title in titles[:_SEARCHED_COLUMNS])
    spans = _spans(rows)
    for place, parts in enumerate(stacks[:_SEARCHED_COLUMNS]):
        found, size = _read(parts) if place not in taken else ((), 0)
        if place in spans and place not in taken:
            wider, more = _read([spans[place], *parts])
            if more > max(size, 1) and not wider[0].problem:
                found, size, titles[place] = wider, more, f"{spans[place]} {titles[place]}"
        understood += size * any(not each.problem for each in found)
        own = [each for each in found if each.quantity.name in names]
        if own and not (reduced and "pr" in terms_of(titles[place]) and not own[0].unit):
            columns.append(Column(place, titles[place], min(own, key=lambda each: each.rank)))
    return Header(sheet, wanted, rows, above, titles, columns, understood)


def _stack(rows: list[Row], top: int, wanted: Wanted) -> list[Row]:
    """The header that starts at a row: it, and the rows of further words or units below it."""
    chosen = list(wanted.titles.values())
    places = [
        place
        for place, cell in enumerate(rows[top][1][:_SEARCHED_COLUMNS])
        if cell.strip()
        and not is_value(cell)
        and (
            terms_of(cell[:200]) - {UNKNOWN}
            or read_heading(tidy(cell))
            or any(
                tidy(cell).casefold() in each.casefold() or each.strip()[:1].isdecimal()
                for each in chosen
            )
        )
    ]
    end = top + 1
    for _, cells in rows[end : top + _TALLEST + 1] if places else ():
        under = [cells[place] for place in places if place < len(cells)]
        filled = [tidy(cell) for cell in cells if not is_missing(cell)]
        if not filled and any(cell.strip() for cell in under):
            break
        # "Elevation, 30" is no part of the header below it.
        if any(is_value(a) and b.strip() for a, b in zip(rows[top][1], cells, strict=False)):
            break
        of_units = any(is_unit(cell) or says("unit_part", cell) for cell in filled)
        if any(map(is_value, under)) or not (len(filled) > 1 or of_units):
            break
        if all(map(is_missing, under)) and not of_units:
            break
        end += 1
    return rows[top:end] if places and end - top <= _TALLEST else []


def _data_below(header: Header, rows: list[Row]) -> int:
    """How many of the next few rows hold values in its columns."""
    places = [column.place for column in header.columns if column.quantity.name != "sample"]
    count = 0
    for _, cells in islice((each for each in rows if each[0] > header.last_row), 6):
        own = [
            cells[place] for place in places if place < len(cells) and not is_missing(cells[place])
        ]
        if any(map(is_value, own)):
            count += 1
        elif own and (count or sum(bool(cell.strip()) for cell in cells) > 1):
            break
    return count


def _search(sheet: Sheet, wanted: Wanted) -> Header | None:
    rows = list(islice(sheet.rows(), _SEARCHED_ROWS))
    rows = [each for each in rows if not RULE.fullmatch("".join(each[1])[:1000])]
    by_end: dict[int, Header] = {}
    forms = [[cell[:1].isdigit() for cell in cells] for _, cells in rows]
    for top, (_, cells) in enumerate(rows):
        # A row with numbers where the one above has them is data.
        if top and sum(map(and_, forms[top], forms[top - 1])) > 1:
            continue
        if stack := _stack(rows, top, wanted):
            header = make_header(sheet, wanted, stack, rows[:top], len(cells))
            # A title can look like the top of a header: the reading that explains most wins.
            if header.understood >= by_end.get(header.last_row, header).understood:
                by_end[header.last_row] = header
    headers = [each for each in by_end.values() if not each.lacking]
    below = {each.last_row: _data_below(each, rows) for each in headers}
    by_number = all(
        any(
            re.match(r"\s*\d+\s*($|[(\[])", wanted.titles.get(each, ""))
            for each in (name, *QUANTITIES[name].sources)
        )
        for name in wanted.required
    )
    if by_number and (bare := _without_header(sheet, wanted, rows)):
        headers = [each for each in headers if each.last_row == bare.last_row]
        # A title above a table without a header is not as wide as the table.
        wide = [h for h in headers if 2 * sum(map(bool, h.titles)) > len(bare.titles)]
        return wide[0] if wide else bare
    if not headers:
        return None
    best = max(headers, key=lambda each: (below[each.last_row] > 0, len(each.found)))
    for other in headers[: headers.index(best)]:
        if below[other.last_row] > 2:
            warn(
                f"{sheet.source}: the table at row {other.rows[0][0]} is left out, for the fuller "
                f"one at row {best.rows[0][0]}",
                DataWarning,
            )
    return best


def _without_header(sheet: Sheet, wanted: Wanted, rows: list[Row]) -> Header | None:
    for top, (_, cells) in enumerate(rows):
        header = make_header(sheet, wanted, [], rows[:top], len(cells))
        own = [cells[each.place] for each in header.columns if each.quantity.kind != "text"]
        values = [is_value(cell) for cell in own if not is_missing(cell)]
        if not header.lacking and values and all(values):
            return header
    return None


def _not_found(sheet: Sheet, wanted: Wanted) -> FileError:
    rows = list(islice(sheet.rows(), 20))
    worded = [row for row in rows if not any(map(looks_numeric, row[1]))]
    if not worded:
        example = " ".join(f"--column {name}={n}" for n, name in enumerate(wanted.required, 1))
        return sheet.error(
            f"it has no header row: add one, or give the columns by number, as in {example}"
        )
    fullest = max(worded, key=lambda row: sum(map(bool, row[1])))
    lacking = make_header(sheet, wanted, [fullest], [], 0).lacking or wanted.required
    names = " and ".join(repr(wanted.titles.get(name, name)) for name in lacking)
    seen = [tidy(cell)[:30] for cell in fullest[1] if cell.strip()]
    return sheet.error(
        f"no header row names {names} (row {fullest[0]} has {listed(seen, 12)}): rename the "
        "columns, or name them with columns= (--column)"
    )


def _needed(header: Header) -> list[Column]:
    """The surest columns of each quantity, and those to work it out from if it has none."""
    columns: list[Column] = []
    below = [
        cells for row, cells in islice(header.sheet.rows(), _SEARCHED_ROWS) if row > header.last_row
    ]

    def is_empty(name: str) -> bool:
        places = [each.place for each in header.columns if each.quantity.name == name]
        return all(is_missing(cell) for cells in below for j in places for cell in cells[j : j + 1])

    def add(name: str, required: bool) -> bool:
        own = [each for each in header.columns if each.quantity.name == name]
        usable = [each for each in own if not each.heading.problem]
        best = min((each.heading.rank for each in usable), default=2)
        for each in own:
            if each.heading.problem and (each.chosen or (required and best > 0)):
                raise header.error(
                    f"in {each.label}, {each.heading.problem}: rename it, or add a known unit with "
                    f'columns= (--column), as in "{name}={each.place + 1} (UNIT)"'
                )
        surest = [each for each in usable if each.heading.rank == best or name == "sample"]
        columns.extend(each for each in surest if each not in columns)
        return bool(surest)

    for name in (*header.wanted.required, *header.wanted.optional, "sample", "date"):
        sources = QUANTITIES[name].sources
        # What the user has picked comes before what a heading says.
        picked = [each.quantity.name for each in header.columns if each.chosen]
        picked = [each for each in picked if each in sources and name not in picked]
        filled = [each for each in sources if not is_empty(each)]
        if (
            (picked and name in header.wanted.required)
            or (filled and is_empty(name))
            or not add(name, True)
        ):
            for source in picked or filled:
                if add(source, name in header.wanted.required):
                    for more in QUANTITIES[source].sources:
                        add(more, True)
    return columns


def find_header(sheets: list[Sheet], wanted: Wanted) -> Header:
    for name in (*wanted.required, *wanted.optional):
        if name not in QUANTITIES or QUANTITIES[name].kind == "text":
            raise unknown("quantity", name, (n for n, q in QUANTITIES.items() if q.kind != "text"))
    for name in wanted.titles.keys() - wanted.names:
        raise unknown("quantity", name, wanted.names)
    headers = [header for sheet in sheets if (header := _search(sheet, wanted))]
    if not headers:
        raise _not_found(next((each for each in sheets if any(each.rows())), sheets[0]), wanted)
    header = headers[0]
    if len(headers) > 1:
        names = listed([each.sheet.name for each in headers])
        raise header.sheet.error(
            f"the sheets {names} all hold such a table: choose with sheet= (--sheet)"
        )
    picked = {column.quantity.name for column in header.columns if column.chosen}
    for name, title in wanted.titles.items():
        if not picked & {name, *QUANTITIES[name].sources}:
            raise header.error(f"no column is headed {title!r}")
    return header._replace(columns=_needed(header))
