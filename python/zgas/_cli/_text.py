"""Tables as text: aligned, delimited, or JSON."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import partial

from .._core.text import Cells, format_rows
from ._report import Column, Report, chunks, dates_as_text, distinct, each_once

_DIGITS = 6  # of an aligned table
# A spreadsheet would run text that starts with one of these.
_FORMULA = "=+-@\t\r"
_SEPARATES = re.compile('[,;"\r\n\t]')
_STARTS_A_FORMULA = re.compile(f"\0[{re.escape(_FORMULA)}]")
_NOT_PLAIN_JSON = re.compile(r'[^ -~]|["\\]')


def one_line(text: str) -> str:
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)


def _width(text: str) -> int:
    """On a terminal, where a Chinese character takes two places and an accent none."""
    if text.isascii():
        return len(text)
    return sum(
        1 + (unicodedata.east_asian_width(c) in "WF") for c in text if not unicodedata.combining(c)
    )


def _padded(width: int, text: str) -> str:
    return one_line(text) + " " * (width - _width(text))


def _is_simple(texts: list[str]) -> bool:
    whole = "".join(texts)
    return whole.isascii() and whole.isprintable()


def _all_padded(texts: list[str], width: int) -> list[str]:
    if _is_simple(texts):
        return [text.ljust(width) for text in texts]
    return each_once(partial(_padded, width), texts)


def _widest(column: Column) -> int:
    widest = _width(column.title)
    for rows in chunks([column]):
        if column.is_text:
            texts = column.texts(rows)
            widest = max(widest, *map(len if _is_simple(texts) else _width, texts))
        else:
            cells = Cells(column.numbers(rows), digits=column.digits or _DIGITS)
            lines = format_rows([cells], rows.stop - rows.start, "", "\n").split()
            widest = max(widest, *map(len, lines))
    return widest


def aligned(columns: Sequence[Column], empty_gaps: bool = False) -> Iterator[str]:
    """Text to the left, and numbers to the right."""
    columns = list(map(dates_as_text, columns))
    layout = [(each, _widest(each), "  " * bool(place)) for place, each in enumerate(columns)]
    titles = (
        _padded(width, column.title) if column.is_text else column.title.rjust(width)
        for column, width, _ in layout
    )
    yield "  ".join(titles).rstrip() + "\n"
    for rows in chunks(columns):
        cells = [
            Cells(_all_padded(column.texts(rows), width), gap)
            if column.is_text
            else Cells(
                column.numbers(rows),
                gap,
                missing=gap + " " * width if empty_gaps else None,
                digits=column.digits or _DIGITS,
                width=width,
            )
            for column, width, gap in layout
        ]
        text = format_rows(cells, rows.stop - rows.start, "", "\n")
        if columns[-1].is_text or empty_gaps:
            text = "\n".join(map(str.rstrip, text.split("\n")))
        yield text


def readable(report: Report, warnings: Sequence[str]) -> Iterator[str]:
    """The assumptions, the tables and the remarks, with an empty line between them."""
    if report.above:
        yield "\n".join(report.above) + "\n\n"
    if report.readable:
        yield report.readable + "\n"
    else:
        yield from aligned(report.columns, report.empty_gaps)
        for name, columns in report.tables.items():
            yield f"\n{name.replace('_', ' ').capitalize()}:\n"
            yield from aligned(columns, report.empty_gaps)
    if below := [*report.below, *(f"Warning: {each}" for each in warnings)]:
        yield "\n" + "\n".join(below) + "\n"


def _quoted(text: str) -> str:
    if text.startswith(tuple(_FORMULA)):
        text = "'" + text
    return '"' + text.replace('"', '""') + '"' if _SEPARATES.search(text) else text


def _all_quoted(texts: list[str]) -> list[str]:
    whole = "\0" + "\0".join(texts)
    plain = not (_SEPARATES.search(whole) or _STARTS_A_FORMULA.search(whole))
    return texts if plain else each_once(_quoted, texts)


def is_ascii(columns: Sequence[Column]) -> bool:
    return all(column.title.isascii() for column in columns) and all(
        "".join(column.texts(rows)).isascii()
        for column in columns
        if column.is_text
        for rows in chunks(columns)
    )


def delimited(columns: Sequence[Column], separator: str) -> Iterator[str]:
    columns = list(map(dates_as_text, columns))
    titles = [_quoted(column.title) for column in columns]
    if titles[0].startswith("ID"):
        titles[0] = f'"{titles[0]}"'  # or Excel takes the file for one of the SYLK format
    yield separator.join(titles) + "\n"
    gaps = ["", *[separator] * (len(columns) - 1)]
    for rows in chunks(columns):
        cells = [
            Cells(_all_quoted(column.texts(rows)), gap)
            if column.is_text
            else Cells(column.numbers(rows), gap, missing=gap, digits=column.digits)
            for column, gap in zip(columns, gaps, strict=True)
        ]
        yield format_rows(cells, rows.stop - rows.start, "", "\n")


def _json_table(columns: Sequence[Column]) -> Iterator[str]:
    from json import dumps

    def escaped(texts: list[str]) -> list[str]:
        plain = not _NOT_PLAIN_JSON.search("".join(texts))
        return texts if plain else each_once(lambda text: dumps(text)[1:-1], texts)

    columns = list(map(dates_as_text, columns))
    # The results come last, and keep their names.
    names = distinct(column.name for column in reversed(columns))[::-1]
    units = {name: each.unit for name, each in zip(names, columns, strict=True) if each.unit}
    yield f'"units": {dumps(units)}, "rows": ['
    keys = [f"{', ' * bool(place)}{dumps(name)}: " for place, name in enumerate(names)]
    for rows in chunks(columns):
        cells = [
            Cells(escaped(column.texts(rows)), f'{key}"', '"')
            if column.is_text
            else Cells(column.numbers(rows), key, missing=f"{key}null", digits=column.digits)
            for column, key in zip(columns, keys, strict=True)
        ]
        text = format_rows(cells, rows.stop - rows.start, ",\n {", "}")
        yield text if rows.start else text[1:]
    yield "\n]"


def as_json(report: Report, warnings: Sequence[str]) -> Iterator[str]:
    from json import dumps

    yield "{"
    yield from _json_table(report.columns)
    for name, columns in report.tables.items():
        yield f",\n{dumps(name)}: {{"
        yield from _json_table(columns)
        yield "}"
    yield f',\n"notes": {dumps(report.notes)},\n"warnings": {dumps(list(warnings))}}}\n'
