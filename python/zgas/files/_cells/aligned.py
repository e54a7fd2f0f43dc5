"""Tables whose columns are set apart by spaces, where a cell may hold spaces or be empty."""

import re
from collections import Counter
from functools import lru_cache
from itertools import pairwise

from ..._base import match_unit
from .dates import is_date
from .numbers import looks_numeric, unmarked

Span = tuple[int, int]

_WORD = re.compile(r'"[^"]*"|[(\[][^)\]]*[)\]]\S*|\S+')
_DIGITS = str.maketrans("0123456789", "1" * 10)
_KINDS = ("pressure", "temperature", "depth", "volume", "rate", "fraction")


def _is_value(word: str) -> bool:
    return looks_numeric(word) or is_date(word)


def _is_unit(word: str) -> bool:
    return word[0] in "([" or any(match_unit(kind, word) for kind in _KINDS)


def _belongs(before: str, word: str) -> bool:
    """Whether a word is the unit, the footnote mark or the time of day of the one before."""
    if is_date(f"{before} {word}") and ":" in before + word:
        return True
    return not unmarked(word) or (_is_unit(word) and not _is_unit(before))


def _cells(line: str, wide: bool) -> list[Span]:
    """With `wide`, one space parts only two values; otherwise, all words that can stand alone."""
    cells: list[Span] = []
    for word in _WORD.finditer(line):
        start, end = cells[-1] if cells else (0, -2)
        before, text = line[start:end], word[0]
        if word.start() - end > 1:
            joined = False
        elif wide:
            thousands = re.fullmatch(r"-?\d{1,3}( \d{3})+([.,]\d+)?", f"{before} {text}")
            joined = bool(thousands) or not (_is_value(before) and _is_value(text))
        else:
            joined = _belongs(before, text)
        cells[len(cells) - joined :] = [(start if joined else word.start(), word.end())]
    return cells


def _shape(line: str) -> str:
    return line.expandtabs().rstrip().replace("\xa0", " ").translate(_DIGITS)


def _holds_values(line: str, cells: list[Span]) -> bool:
    values = sum(_is_value(line[a:b]) for a, b in cells)
    return len(cells) > 1 and values > 0 and 3 * values >= len(cells)


def is_aligned(line: str) -> bool:
    return _holds_values(shape := _shape(line), _cells(shape, False))


class Columns:
    """Where the columns lie, from some of a file's lines."""

    def __init__(self, lines: list[str]) -> None:
        data = [_shape(line) for line in lines if is_aligned(line)]
        self._wide = 2 * sum("  " in line.strip() for line in data) > len(data)
        rows = [_cells(line, self._wide) for line in data]
        counts = Counter(map(len, rows))
        # The fullest rows that are not rare, since others have gaps.
        width = max((n for n in counts if 3 * counts[n] >= max(counts.values())), default=0)
        self._columns = [
            (min(a for a, _ in column), max(b for _, b in column))
            for column in zip(*(cells for cells in rows if len(cells) == width), strict=True)
        ]
        self._lined_up = self._wide and all(a[1] <= b[0] for a, b in pairwise(self._columns))
        self._spans = lru_cache(10_000)(self._find_spans)

    def split(self, line: str) -> list[str]:
        line = line.expandtabs()
        return [line[a:b].strip('"') for a, b in self._spans(_shape(line))]

    def _find_spans(self, line: str) -> list[Span]:
        cells, words = _cells(line, self._wide), _cells(line, False)
        width = len(self._columns)
        if line.lstrip().startswith("# ") and len(words) == width + 1 != len(cells) + 1:
            return words[1:]
        if len(cells) == width or not cells:
            return cells
        has_values = any(_is_value(line[a:b]) for a, b in cells)
        if len(words) == width and not has_values and (len(cells) > 1 or _WORD.findall(line)[1:]):
            return words
        if not self._lined_up or (len(cells) == 1 and not has_values):
            return cells
        placed: dict[int, Span] = {}
        for a, b in cells if has_values or len(cells) > width else self._parted(line, cells):
            place = self._nearest(a, b)
            if place in placed and has_values:
                return cells
            placed[place] = (placed.get(place, (a, b))[0], b)
        return [placed.get(place, (0, 0)) for place in range(width)]

    def _parted(self, line: str, cells: list[Span]) -> list[Span]:
        """Headings that one space sets apart, where they stand over several columns."""
        parted = []
        for a, b in cells:
            over = sum(a < end and start < b for start, end in self._columns)
            words = [(a + i, a + j) for i, j in _cells(line[a:b], False)]
            parted += words if over > 1 else [(a, b)]
        return parted

    def _nearest(self, a: int, b: int) -> int:
        overlaps = [min(b, end) - max(a, start) for start, end in self._columns]
        return overlaps.index(max(overlaps))
