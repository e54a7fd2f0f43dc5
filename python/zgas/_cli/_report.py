"""A command's result, before it has a format."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from .._base import Array, tracked

_CHUNK = 20_000  # rows


class Column(NamedTuple):
    name: str
    values: Any  # a list or an array: of numbers, of text, or of datetime64
    unit: str = ""

    @property
    def title(self) -> str:
        return f"{self.name} ({self.unit})" if self.unit else self.name

    @property
    def is_text(self) -> bool:
        return len(self.values) > 0 and isinstance(self.values[0], str)

    @property
    def is_dates(self) -> bool:
        return len(self.values) > 0 and isinstance(self.values[0], np.datetime64)

    @property
    def digits(self) -> int:
        """Counts are written in full, and never as 1e+05."""
        whole = isinstance(self.values, np.ndarray) and self.values.dtype.kind in "iu"
        return 17 if whole else 0

    def numbers(self, rows: slice) -> Array:
        return np.ascontiguousarray(self.values[rows], dtype=float)

    def texts(self, rows: slice) -> list[str]:
        part = self.values[rows]
        return part.tolist() if isinstance(part, np.ndarray) else list(part)


@dataclass
class Report:
    columns: Sequence[Column]
    above: list[str] = field(default_factory=list)  # the gas and the assumptions
    below: list[str] = field(default_factory=list)
    readable: str | None = None  # in place of the aligned tables
    # Further tables by name: a workbook's sheets, and keys of JSON. CSV holds the first alone.
    tables: Mapping[str, Sequence[Column]] = field(default_factory=dict)
    empty_gaps: bool = False  # in the aligned table too, in place of "nan"

    @property
    def notes(self) -> list[str]:
        return [*self.above, *self.below]


def chunks(columns: Sequence[Column]) -> Iterator[slice]:
    """The rows, a few at a time, so that memory does not grow with the table."""
    size = len(columns[0].values)
    for start in tracked(range(0, size, _CHUNK), "writing", -(-size // _CHUNK), quick=5):
        yield slice(start, min(start + _CHUNK, size))


def each_once(change: Callable[[str], str], texts: list[str]) -> list[str]:
    """The changed texts. Labels repeat, so most need not be worked on."""
    changed = {text: change(text) for text in set(texts)}
    return list(map(changed.__getitem__, texts))


def distinct(names: Iterable[str]) -> list[str]:
    """A user's label may have the name of one of the results."""
    found: list[str] = []
    for name in names:
        candidate, number = name, 1
        while candidate in found:
            number += 1
            candidate = f"{name}_{number}"
        found.append(candidate)
    return found


def date_unit(dates: Any) -> Any:
    """The coarsest of day, minute, second and millisecond that loses nothing."""
    known = dates[~np.isnat(dates)]
    return next((u for u in "Dms" if (known.astype(f"M8[{u}]") == known).all()), "ms")


def dates_as_text(column: Column) -> Column:
    if not column.is_dates:
        return column
    dates = np.asarray(column.values)
    texts = np.datetime_as_string(dates, date_unit(dates))
    texts[np.isnat(dates)] = ""
    return column._replace(values=texts)
