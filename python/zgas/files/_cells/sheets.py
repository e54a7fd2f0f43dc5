"""A sheet of numbered rows of text, which is what every kind of file becomes."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Row = tuple[int, list[str]]
CHUNK = 4000  # rows


class Chunk(NamedTuple):
    """Some rows, whose cells become strings only when they are asked for."""

    numbers: NDArray[np.int64]
    widths: NDArray[np.int64]
    row: Callable[[int], list[str]]
    column: Callable[[int], list[str]]  # empty where a row is too short

    @classmethod
    def of(cls, first: int, rows: list[list[str]]) -> "Chunk":
        def column(place: int) -> list[str]:
            return [cells[place] if place < len(cells) else "" for cells in rows]

        widths = np.array(list(map(len, rows)))
        return cls(np.arange(first, first + len(rows)), widths, rows.__getitem__, column)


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
        for chunk in self.chunks():
            for at in np.flatnonzero(chunk.widths).tolist():
                if "".join(cells := chunk.row(at)).strip():
                    yield int(chunk.numbers[at]), cells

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
