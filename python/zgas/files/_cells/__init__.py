"""Stage 1: from a file's bytes to numbered rows of text, and what a single cell holds."""

from .dates import is_date, read_dates
from .numbers import (
    Merged,
    Notation,
    Number,
    is_error,
    is_missing,
    is_summary,
    looks_numeric,
    split_number,
    tidy,
    unmarked,
)
from .opening import choose_sheets, read_sheets, sheet_notes
from .sheets import Chunk, FileError, Row, Sheet, spans

__all__ = [
    "Chunk",
    "FileError",
    "Merged",
    "Notation",
    "Number",
    "Row",
    "Sheet",
    "choose_sheets",
    "is_date",
    "is_error",
    "is_missing",
    "is_summary",
    "looks_numeric",
    "read_dates",
    "read_sheets",
    "sheet_notes",
    "spans",
    "split_number",
    "tidy",
    "unmarked",
]
