"""A sheet of numbered rows of text, which is what every kind of file becomes."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

Row = tuple[int, list[str]]
Chunk = tuple[Sequence[int], list[list[str]]]  # row numbers, and their cells
CHUNK = 4000  # rows


class FileError(ValueError):
    """A file cannot be read without guessing. The message names the file, the row and the cause."""


@dataclass(frozen=True, eq=False)
class Sheet:
    source: str  # the file, and the sheet of a workbook
    name: str
    delimiter: str  # empty in a workbook
    chunks: Callable[[], Iterator[Chunk]]
    hidden: bool = False
    notes: tuple[str, ...] = ()

    def rows(self) -> Iterator[Row]:
        """Those that hold anything."""
        for numbers, rows in self.chunks():
            yield from (row for row in zip(numbers, rows, strict=True) if "".join(row[1]).strip())

    def error(self, cause: str, row: int | None = None) -> FileError:
        return FileError(f"{self.source}{'' if row is None else f', row {row}'}: {cause}")


def spans(rows: Any, most: int = 8) -> str:
    """Rising row numbers in words, as in "rows 2-5, 9"."""
    rows = np.asarray(rows)
    firsts = np.flatnonzero(np.diff(rows, prepend=-1) != 1)
    lasts = np.append(firsts[1:], rows.size) - 1
    runs = zip(rows[firsts[:most]].tolist(), rows[lasts[:most]].tolist(), strict=True)
    text = ", ".join(str(a) if a == b else f"{a}-{b}" for a, b in runs)
    more = f" and {rows.size - firsts[most]} more" if firsts.size > most else ""
    return f"row{'s' * (rows.size > 1)} {text}{more}"
