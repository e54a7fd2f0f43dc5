"""Tables as an Excel workbook (ECMA-376).

The sheets are written by the core's formatter, which takes seconds for a million rows, and needs
no extra. Text is always an inline string, so nothing that a user wrote can become a formula.
"""

import re
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from typing import IO

import numpy as np

from .._core.text import Cells, format_rows
from ._report import Column, chunks, date_unit, distinct, each_once

MOST_ROWS = 1_048_575  # below the header
_LONGEST_TEXT = 32_767
_WIDEST = 110  # characters; longer text is wrapped

_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_RELATIONS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_TYPES = "application/vnd.openxmlformats"
_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'

# Places in cellXfs below.
_HEADER, _TEXT, _WRAPPED, _DAY, _MOMENT = range(1, 6)
_FONT = '<sz val="11"/><name val="Calibri"/>'
_STYLES = f"""<styleSheet {_MAIN}>
<numFmts count="2"><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/>
<numFmt numFmtId="165" formatCode="yyyy\\-mm\\-dd\\ hh:mm:ss"/></numFmts>
<fonts count="2"><font>{_FONT}</font><font><b/>{_FONT}</font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill>
<fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="6"><xf numFmtId="0" fontId="0" xfId="0"/>
<xf numFmtId="49" fontId="1" xfId="0" applyNumberFormat="1" applyFont="1"/>
<xf numFmtId="49" fontId="0" xfId="0" applyNumberFormat="1"/>
<xf numFmtId="0" fontId="0" xfId="0" applyAlignment="1"><alignment wrapText="1"/></xf>
<xf numFmtId="164" fontId="0" xfId="0" applyNumberFormat="1"/>
<xf numFmtId="165" fontId="0" xfId="0" applyNumberFormat="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>"""

# What XML cannot hold is written as _x001B_, so text that looks like that is escaped too.
_SPECIAL = re.compile("[&<>\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;"}


def _escaped(text: str) -> str:
    return _SPECIAL.sub(lambda match: _ENTITIES.get(match[0]) or f"_x{ord(match[0]):04X}_", text)


def _text_cells(texts: list[str], style: int) -> Cells:
    if max(map(len, texts)) > _LONGEST_TEXT:
        raise ValueError(f"a cell of Excel holds {_LONGEST_TEXT} characters: write a .csv file")
    if _SPECIAL.search("".join(texts)):
        texts = each_once(_escaped, texts)
    before = f'<c s="{style}" t="inlineStr"><is><t xml:space="preserve">'
    return Cells(texts, before, "</t></is></c>", "<c/>")


def _look(column: Column) -> tuple[int, int]:
    """A column's style, and its width in characters."""
    if column.is_dates:
        return (_DAY, 11) if date_unit(np.asarray(column.values)) == "D" else (_MOMENT, 19)
    if not column.is_text:
        return 0, 12
    longest = max(map(len, column.texts(slice(1000))))
    return (_TEXT, longest) if longest <= _WIDEST else (_WRAPPED, _WIDEST)


def _cells(column: Column, rows: slice, style: int) -> Cells:
    if column.is_text:
        return _text_cells(column.texts(rows), style)
    if column.is_dates:
        since = np.asarray(column.values[rows]) - np.datetime64("1899-12-30")
        return Cells(since / np.timedelta64(1, "D"), f'<c s="{style}"><v>', "</v></c>", "<c/>")
    return Cells(column.numbers(rows), "<c><v>", "</v></c>", "<c/>")


def _sheet(columns: Sequence[Column]) -> Iterator[str]:
    looks = [(column, *_look(column)) for column in columns]
    widths = "".join(
        f'<col min="{n}" max="{n}" width="{max(width, len(column.title)) + 2}" customWidth="1"/>'
        for n, (column, _, width) in enumerate(looks, 1)
    )
    yield (
        f'<worksheet {_MAIN}><sheetViews><sheetView workbookViewId="0">'
        '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>'
        f"</sheetView></sheetViews><cols>{widths}</cols><sheetData>"
    )
    yield format_rows(
        [_text_cells([each.title], _HEADER) for each in columns], 1, "<row>", "</row>"
    )
    for rows in chunks(columns):
        cells = [_cells(column, rows, style) for column, style, _ in looks]
        yield format_rows(cells, rows.stop - rows.start, "<row>", "</row>")
    yield "</sheetData></worksheet>"


def _relationships(targets: Sequence[tuple[str, str]]) -> str:
    links = "".join(
        f'<Relationship Id="rId{n}" Type="{_RELATIONS}/{kind}" Target="{path}"/>'
        for n, (kind, path) in enumerate(targets, 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{links}</Relationships>'


def _parts(sheets: Mapping[str, Sequence[Column]]) -> Iterator[tuple[str, Iterator[str] | str]]:
    paths = [f"worksheets/sheet{n}.xml" for n in range(1, len(sheets) + 1)]
    targets = [*(("worksheet", path) for path in paths), ("styles", "styles.xml")]
    overrides = "".join(
        f'<Override PartName="/xl/{path}" '
        f'ContentType="{_TYPES}-officedocument.spreadsheetml.{kind}+xml"/>'
        for kind, path in [("sheet.main", "workbook.xml"), *targets]
    )
    yield (
        "[Content_Types].xml",
        f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        f'<Default Extension="rels" ContentType="{_TYPES}-package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{overrides}</Types>',
    )
    yield "_rels/.rels", _relationships([("officeDocument", "xl/workbook.xml")])
    names = distinct(re.sub(r"[\W_]+", " ", name).capitalize()[:28] for name in sheets)
    listing = "".join(
        f'<sheet name="{name}" sheetId="{n}" r:id="rId{n}"/>' for n, name in enumerate(names, 1)
    )
    yield (
        "xl/workbook.xml",
        f'<workbook {_MAIN} xmlns:r="{_RELATIONS}"><bookViews><workbookView/></bookViews>'
        f"<sheets>{listing}</sheets></workbook>",
    )
    yield "xl/_rels/workbook.xml.rels", _relationships(targets)
    yield "xl/styles.xml", _STYLES
    for path, columns in zip(paths, sheets.values(), strict=True):
        yield f"xl/{path}", _sheet(columns)


def write_workbook(file: IO[bytes], sheets: Mapping[str, Sequence[Column]]) -> None:
    for columns in sheets.values():
        if (size := len(columns[0].values)) > MOST_ROWS:
            raise ValueError(
                f"there are {size:,} rows, and a sheet of Excel holds {MOST_ROWS:,} below its "
                "header: write a .csv file, or split the work"
            )
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for path, texts in _parts(sheets):
            with archive.open(path, "w") as part:
                part.write(_DECLARATION.encode())
                for text in [texts] if isinstance(texts, str) else texts:
                    part.write(text.encode())
