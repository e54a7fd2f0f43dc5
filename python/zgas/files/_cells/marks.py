"""What calamine does not tell of a sheet: error cells, number formats and hidden rows."""

import io
import posixpath
import re
import zipfile
from dataclasses import dataclass, field
from functools import cache
from typing import IO

from ..._base import optional

Place = tuple[int, int]  # row and column, from 0

_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}
_UNSAVED = "#FORMULA_WITHOUT_VALUE!"


@dataclass
class Marks:
    errors: dict[Place, str] = field(default_factory=dict)
    formats: dict[Place, str] = field(default_factory=dict)  # those that may add to a number
    hidden_rows: set[int] = field(default_factory=set)
    rows: int = 0
    columns: int = 0


def _may_add(number_format: str) -> bool:
    return re.search(r'[%"\\°]', number_format) is not None


@cache
def _column(letters: str) -> int:
    return sum(26**power * (ord(letter) - 64) for power, letter in enumerate(letters[::-1])) - 1


def _sheet_marks(xml: IO[bytes], formats: dict[str, str]) -> Marks:
    from xml.parsers import expat

    marks = Marks()
    row = column = -1
    cell: dict[str, str] = {}
    in_value = False

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal row, column, cell, in_value
        tag = tag.rpartition(":")[2]
        if tag == "row":
            row, column = int(attributes.get("r", row + 2)) - 1, -1
            if attributes.get("hidden") in ("1", "true"):
                marks.hidden_rows.add(row)
        elif tag == "c":
            cell, letters = attributes, attributes.get("r", "").rstrip("0123456789")
            column = _column(letters) if letters else column + 1
            if cell.get("s") in formats:
                marks.formats[row, column] = formats[cell["s"]]
        elif tag in ("v", "f", "is") and cell:
            marks.rows, marks.columns = max(marks.rows, row + 1), max(marks.columns, column + 1)
            # A formula may give empty text, but a program that wrote no result left no type.
            if tag == "f" and cell.get("t", "n") == "n":
                marks.errors[row, column] = _UNSAVED
            in_value = tag == "v"

    def value(text: str) -> None:
        if not in_value:
            return
        if cell.get("t") == "e":
            marks.errors[row, column] = text
        elif text.strip():
            marks.errors.pop((row, column), None)

    def end(tag: str) -> None:
        nonlocal cell, in_value
        in_value = False
        if tag == "c" or tag.endswith(":c"):
            cell = {}

    parser = expat.ParserCreate()
    parser.buffer_text, parser.StartElementHandler, parser.EndElementHandler = True, start, end
    parser.CharacterDataHandler = value
    parser.ParseFile(xml)
    return marks


def xlsx_marks(archive: zipfile.ZipFile) -> dict[str, Marks]:
    """By sheet; none for other zipped formats, such as .ods and .xlsb."""
    from xml.etree import ElementTree

    parts = {name.lower(): name for name in archive.namelist()}

    def found(part: str, path: str) -> list[dict[str, str]]:
        if part not in parts:
            return []
        elements = ElementTree.fromstring(archive.read(parts[part])).iterfind(path)
        return [{key.rpartition("}")[2]: text for key, text in e.items()} for e in elements]

    codes = _BUILT_IN_FORMATS | {
        each["numFmtId"]: each["formatCode"] for each in found("xl/styles.xml", "{*}numFmts/*")
    }
    formats = {
        str(style): code
        for style, each in enumerate(found("xl/styles.xml", "{*}cellXfs/*"))
        if _may_add(code := codes.get(each.get("numFmtId", ""), ""))
    }
    targets = {each["Id"]: each["Target"] for each in found("xl/_rels/workbook.xml.rels", "*")}
    marks = {}
    for sheet in found("xl/workbook.xml", "{*}sheets/*"):
        part = posixpath.normpath(posixpath.join("/xl", targets.get(sheet["id"], ""))).lower()
        if part[1:] in parts:
            with archive.open(parts[part[1:]]) as xml:
                marks[sheet["name"]] = _sheet_marks(xml, formats)
    return marks


def xls_marks(content: bytes) -> dict[str, Marks]:
    xlrd = optional("xlrd", "files", "reading an .xls file")
    book = xlrd.open_workbook(file_contents=content, formatting_info=True, logfile=io.StringIO())
    codes = {key: each.format_str or "" for key, each in book.format_map.items()}
    formats = [codes.get(style.format_key, "") for style in book.xf_list]
    found = {}
    for sheet in book.sheets():
        marks = found[sheet.name] = Marks()
        marks.hidden_rows = {row for row, about in sheet.rowinfo_map.items() if about.hidden}
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row)):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    marks.errors[row, column] = xlrd.error_text_from_code[cell.value]
                elif cell.ctype == xlrd.XL_CELL_NUMBER and _may_add(formats[cell.xf_index]):
                    marks.formats[row, column] = formats[cell.xf_index]
    return found
