"""Opens a file of any kind."""

import os

from ..._base import StrPath, unknown
from .sheets import FileError, Sheet
from .text import text_sheet
from .workbooks import is_workbook, workbook_sheets


def read_sheets(path: StrPath, limit: int = 100_000_000) -> list[Sheet]:
    source = os.fspath(path)
    with open(path, "rb") as file:
        # A pipe has no size to ask for.
        content = b"" if (size := os.fstat(file.fileno()).st_size) > limit else file.read(limit + 1)
    if max(size, len(content)) > limit:
        raise FileError(f"{source}: the file is larger than the limit of {limit // 10**6} MB")
    if not content or content.isspace():
        raise FileError(f"{source}: the file is empty")
    return (
        workbook_sheets(content, source) if is_workbook(content) else [text_sheet(content, source)]
    )


def choose_sheets(sheets: list[Sheet], name: str | None) -> list[Sheet]:
    """The sheet of that name, or else those that a user sees. Text has no sheets to choose."""
    if name is None or sheets[0].delimiter:
        return [each for each in sheets if not each.hidden] or sheets
    wanted = str(name).strip().casefold()
    if chosen := [each for each in sheets if each.name.strip().casefold() == wanted]:
        return chosen
    path = sheets[0].source.removesuffix(f", sheet {sheets[0].name!r}")
    raise FileError(f"{path}: {unknown('sheet', name, (each.name for each in sheets))}")


def sheet_notes(sheets: list[Sheet], *used: Sheet) -> list[str]:
    """What to say of the sheets that were read, and of the others."""
    others = [
        repr(each.name) + " (hidden)" * each.hidden
        for each in sheets
        if each not in used and next(each.rows(), None)
    ]
    notes = [note for each in used for note in each.notes]
    return notes + [f"sheets left out: {', '.join(others)}"] * bool(others)
