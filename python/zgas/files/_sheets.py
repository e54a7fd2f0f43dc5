"""Any table file as sheets of numbered rows of text."""

import codecs
import csv
import io
import os
import re
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

from .._base import StrPath, optional, unknown
from ._numbers import Number, looks_numeric

SIZE_LIMIT = 100_000_000
# A workbook is unpacked, and each sheet held as a full rectangle.
_UNPACKED_LIMIT = 400_000_000
_CELL_LIMIT = 20_000_000
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CHINESE = re.compile(
    "烷|氮|二氧化碳|硫化氢|组分|压力|温度|因子|系数|深度|井深|[测垂斜]深|累[计积产]|℃|°"
)

Row = tuple[int, list[str]]


class FileError(ValueError):
    """A file cannot be read without guessing. The message names the file, the row and the cause."""


@dataclass(frozen=True)
class Sheet:
    source: str  # the file, and the sheet if the file has several
    name: str
    delimiter: str  # empty in a workbook
    rows: Callable[[], Iterator[Row]]
    text: str = ""  # empty in a workbook

    def error(self, cause: str, row: int | None = None) -> FileError:
        return FileError(f"{self.source}{'' if row is None else f', row {row}'}: {cause}")


def read_sheets(path: StrPath, sheet: str | None = None, limit: int = SIZE_LIMIT) -> list[Sheet]:
    source = os.fspath(path)
    with open(path, "rb") as file:
        # A pipe has no size to ask for.
        content = b"" if (size := os.fstat(file.fileno()).st_size) > limit else file.read(limit + 1)
    if max(size, len(content)) > limit:
        raise FileError(f"{source}: the file is larger than the limit of {limit // 10**6} MB")
    if not content.strip():
        raise FileError(f"{source}: the file is empty")
    if not content.startswith((_ZIP, _OLE)):
        return [_text_sheet(_decode(content, source), source)]
    sheets = _workbook(content, source)
    if sheet is None:
        return sheets
    chosen = [each for each in sheets if each.name.strip().casefold() == sheet.strip().casefold()]
    if not chosen:
        raise FileError(f"{source}: {unknown('sheet', sheet, (each.name for each in sheets))}")
    return chosen


def _decode(content: bytes, source: str) -> str:
    declared = next((name for mark, name in _BYTE_ORDER_MARKS if content.startswith(mark)), None)
    head = content[:4096]
    if declared is None and head.count(0) > len(head) // 5:
        declared = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        text = content.decode(declared or "utf-8")
    except UnicodeDecodeError as error:
        if declared:
            raise FileError(
                f"{source}: the {declared} text is damaged at byte {error.start}"
            ) from None
        # Digits are the same in every code page. Only names differ, and GBK is taken when it
        # spells names that zgas knows, so a wrong guess can only leave a name unknown.
        text = content.decode("gb18030", "replace")
        if not _CHINESE.search(text):
            text = content.decode("cp1252", "replace")
    text = text.replace("\ufeff", "").rstrip("\0\x1a")
    if "\0" in text or text.startswith("%PDF"):
        raise FileError(f"{source}: this is not a CSV, TSV or Excel file")
    return text


def _split(text: str, delimiter: str, source: str) -> Iterator[Row]:
    lines: Iterator[str] = io.StringIO(text, newline="")
    if delimiter == " ":
        lines = (line.strip() for line in lines)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    try:
        row = 1
        for cells in reader:
            # A stray quote would swallow the rows after it.
            if reader.line_num > row and any(_holds_rows(cell, delimiter) for cell in cells):
                raise csv.Error("a quotation mark is not closed")
            yield row, cells
            row = reader.line_num + 1
    except csv.Error as error:
        raise FileError(f"{source}, row {row}: {error}") from None


def _holds_rows(cell: str, delimiter: str) -> bool:
    later = (line.split(delimiter) for line in cell.splitlines()[1:])
    return any(len(cells) > 1 and any(map(looks_numeric, cells)) for cells in later)


def _text_sheet(text: str, source: str) -> Sheet:
    if declared := re.match(r'"?sep=(.)"?[^\w\r\n]*(?=[\r\n])', text, re.IGNORECASE):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        lines = list(islice(io.StringIO(text[:1_000_000], newline=""), 300))

        def rows_of_numbers(candidate: str) -> int:
            rows = (
                next(csv.reader([line[:100_000].strip(" ")], delimiter=candidate), [])
                for line in lines
            )
            return sum(len(cells) > 1 and any(map(looks_numeric, cells)) for cells in rows)

        # Decimal commas make commas look right too, so the rarer marks come first.
        scores = {candidate: rows_of_numbers(candidate) for candidate in "\t;|,"}
        spaced = rows_of_numbers(" ")
        if 2 * max(scores.values()) < spaced and 2 * spaced > len(lines):
            delimiter = " "
        else:
            delimiter = next(
                (each for each, score in scores.items() if 2 * score > max(scores.values())), ","
            )
    return Sheet(source, "", delimiter, lambda: _split(text, delimiter, source), text)


def _check_unpacked(content: bytes, source: str) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > _UNPACKED_LIMIT:
            raise FileError(
                f"{source}: the workbook unpacks to more than {_UNPACKED_LIMIT // 10**6} MB"
            )
        for name in archive.namelist():
            if not re.search(r"worksheets/[^/]+\.xml$", name):
                continue
            rows = columns = 0
            for cell in re.finditer(rb'<c r="([A-Z]+)(\d+)"[^>]*(?<!/)>', archive.read(name)):
                rows, columns = (
                    max(rows, int(cell[2])),
                    max(columns, 26 ** (len(cell[1]) - 1) * (cell[1][0] - 64)),
                )
            if rows * columns > _CELL_LIMIT:
                raise FileError(
                    f"{source}: a sheet spans more than {_CELL_LIMIT // 10**6} million cells"
                )


def _cell_text(value: Any) -> str:
    return Number(repr(value).removesuffix(".0")) if type(value) in (int, float) else str(value)


def _workbook(content: bytes, source: str) -> list[Sheet]:
    calamine = optional("python_calamine", "files", "reading an Excel file")
    try:
        if content.startswith(_ZIP):
            _check_unpacked(content, source)
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(content))
        tables = {
            sheet.name: book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
            for sheet in book.sheets_metadata
            if sheet.typ == calamine.SheetTypeEnum.WorkSheet
        }
    except FileError:
        raise
    except Exception as error:  # zipfile, zlib and calamine each have their own
        raise FileError(
            f"{source}: the workbook is damaged, encrypted or not Excel's ({error})"
        ) from None

    def rows_of(table: list[list[Any]]) -> Callable[[], Iterator[Row]]:
        return lambda: ((row, list(map(_cell_text, cells))) for row, cells in enumerate(table, 1))

    return [
        Sheet(f"{source}, sheet {name!r}" if len(tables) > 1 else source, name, "", rows_of(table))
        for name, table in tables.items()
    ]
