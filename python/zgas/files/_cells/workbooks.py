"""Workbooks as their users see them: with error cells, number formats and merged cells."""

import datetime
import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any

from ..._base import optional
from .marks import Marks, xls_marks, xlsx_marks
from .numbers import Merged, MergedNumber, Number
from .sheets import CHUNK, Chunk, FileError, Sheet, spans

# A workbook is unpacked, and each sheet held as a full rectangle.
_UNPACKED_LIMIT = 400_000_000
_CELL_LIMIT = 20_000_000
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_FORMAT_PART = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]|(general|e[-+]|.)', re.IGNORECASE)


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLE))


def _shown(value: float, number_format: str) -> str:
    """A number in full, with the percent sign or the unit that its format puts after it."""
    suffix, scale, thousands = "", 1.0, 0
    for quoted, escaped, plain in _FORMAT_PART.findall(number_format):
        if plain == ";":
            break
        if plain.lower() in ("0", "#", "?", "general", "@"):
            suffix, thousands = "", 0
        elif plain == ",":
            thousands += 1
        elif plain != ".":
            suffix += quoted + escaped + plain
            scale *= 100 if plain == "%" else 1
    if not (suffix := suffix.strip(" )")):
        return repr(value).removesuffix(".0")
    return f"{value * scale / 1000**thousands:.15g} {suffix}"


def _text(value: Any, number_format: str = "") -> str:
    if type(value) in (int, float):
        return Number(_shown(value, number_format))
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ", "seconds")
    return str(value).replace("\0", "")


def _merge(grid: list[list[str]], ranges: Any) -> None:
    """A merged cell speaks for all that it covers, but for rows and columns that are mere width."""
    own = [list(map(bool, cells)) for cells in grid]
    for (top, left), (bottom, right) in ranges or ():
        if top >= len(grid) or left >= len(grid[top]) or not (cell := grid[top][left]):
            continue
        near = own[max(top - 1, 0) : bottom + 4]
        is_title = sum(own[top]) == 1
        columns = [
            j
            for j in range(left, min(right + 1, len(grid[top])))
            if j == left or (not is_title and any(filled[j] for filled in near))
        ]
        copy = MergedNumber(cell) if isinstance(cell, Number) else Merged(cell)
        for i in range(top, min(bottom + 1, len(grid))):
            for j in columns if any(own[i]) else ():
                grid[i][j] = grid[i][j] or copy


def _sheet(source: str, about: Any, table: Any, marks: Marks | None) -> Sheet:
    grid = [list(map(_text, cells)) for cells in table.to_python(skip_empty_area=False)]
    notes = []
    if marks is None:
        notes.append("error cells and number formats cannot be seen in this format: save as .xlsx")
    else:
        # Errors may lie beyond the last value.
        height = max(len(grid), *(i + 1 for i, _ in marks.errors), 0)
        width = max(*map(len, grid[:1]), *(j + 1 for _, j in marks.errors), 0, 0)
        grid = [cells + [""] * (width - len(cells)) for cells in grid + [[]] * (height - len(grid))]
        for (i, j), number_format in marks.formats.items():
            if i < height and j < width and isinstance(grid[i][j], Number):
                grid[i][j] = _text(float(grid[i][j]), number_format)
        for (i, j), error in marks.errors.items():
            grid[i][j] = error
        if hidden := [i + 1 for i in sorted(marks.hidden_rows) if i < height and any(grid[i])]:
            notes.append(f"what is hidden in {spans(hidden)} is read like the rest")
    _merge(grid, table.merged_cell_ranges)

    def chunks() -> Iterator[Chunk]:
        for start in range(0, len(grid), CHUNK):
            yield Chunk.of(start + 1, grid[start : start + CHUNK])

    hidden_sheet = "Hidden" in str(about.visible)
    return Sheet(f"{source}, sheet {about.name!r}", about.name, "", chunks, hidden_sheet, (*notes,))


def _marks(content: bytes, source: str) -> dict[str, Marks]:
    if content.startswith(_OLE):
        return xls_marks(content)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > _UNPACKED_LIMIT:
            raise FileError(
                f"{source}: the workbook unpacks to more than {_UNPACKED_LIMIT // 10**6} MB"
            )
        marks = xlsx_marks(archive)
    if any(each.rows * each.columns > _CELL_LIMIT for each in marks.values()):
        raise FileError(f"{source}: a sheet spans more than {_CELL_LIMIT // 10**6} million cells")
    return marks


def workbook_sheets(content: bytes, source: str) -> list[Sheet]:
    calamine = optional("python_calamine", "files", "reading an Excel file")
    try:
        marks = _marks(content, source)
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = [
            _sheet(source, about, book.get_sheet_by_name(about.name), marks.get(about.name))
            for about in book.sheets_metadata
            if about.typ == calamine.SheetTypeEnum.WorkSheet
        ]
    except (FileError, ImportError, KeyboardInterrupt, MemoryError):
        raise
    except BaseException as error:  # each library has its own, and Rust's panic is no Exception
        raise FileError(
            f"{source}: the workbook is damaged, encrypted or not Excel's ({error})"
        ) from None
    if not sheets:
        raise FileError(f"{source}: the workbook has no sheet of cells")
    return sheets
