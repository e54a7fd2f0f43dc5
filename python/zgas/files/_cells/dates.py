"""Dates as people write them."""

import re
from collections.abc import Sequence
from functools import lru_cache, reduce
from typing import Any, NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from ..._core.delimited import shapes

Dates = NDArray[np.datetime64]

# The starts of the months' names, in English, German, Spanish, Portuguese, French and Norwegian.
_MONTHS = (
    "jan|ene", "f[eé][bv]", "m[aä]r|mrz", "a[pbv]r", "ma[iy]", "jun|juin",
    "jul|juil", "aug|ago|ao[uû]", "se[pt]", "o[cku]t", "nov", "d[eéi][czs]",
)  # fmt: skip
_PART = rf"[0-9]+|(?:{'|'.join(_MONTHS)})[^\W\d]*"
_GAP = r"(?:st|nd|rd|th)?[-/.,\s年月]+"
_DATE = re.compile(
    rf"""[\s'="]*(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s)?
    (?P<a>{_PART})(?:(?P<gap>{_GAP}|(?=[a-z]))(?P<b>{_PART})(?:(?:{_GAP}|(?<=[a-z]))(?P<c>[0-9]+))?)?
    [.日月]?(?:[\sT_,]+(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,]\d+)?)?
    \s?(?P<half>[ap]\.?m\.?)?\s?(?:z|utc|gmt|[-+]\d\d:?\d\d)?)?[\s"*]*""",
    re.IGNORECASE | re.VERBOSE,
)
_FIELDS = ("year", "month", "day", "hour", "minute", "second")
_COMPACT = {4: ("year",), 6: ("year", "month"), 8: ("year", "month", "day")}
_SERIAL = re.compile(r"\s*\d{5}([.,]\d+)?\s*")
_EXCEL_EPOCH = np.datetime64("1899-12-30", "s")
_BLOCK = 100_000  # cells


class _Form(NamedTuple):
    digits: dict[str, tuple[int, int]]  # where each field's are
    month: int  # if it is spelled out
    either: str  # the separator, if the day and the month may have each other's places
    half: str  # of the day: a or p


@lru_cache(1024)
def _form(shape: str, bare: bool) -> _Form | None:
    match = _DATE.fullmatch(shape) if len(shape) < 60 else None
    if match is None:
        return None
    parts = [name for name in "abc" if match[name]]
    words = [name for name in parts if not match[name].isdecimal()]
    numbers = [match.span(name) for name in parts if name not in words]
    sizes = [end - start for start, end in numbers]
    order: Sequence[str]
    if len(parts) == 1:
        if words or not bare or sizes[0] not in _COMPACT:
            return None
        order, start = _COMPACT[sizes[0]], numbers[0][0]
        numbers = [(start, start + 4), (start + 4, start + 6), (start + 6, start + 8)]
    else:
        # Two numbers with a point or a comma between them are one number.
        decimal = len(parts) == 2 and not words and match["gap"] not in ("-", "/", "年", " " * bare)
        if decimal or len(words) > 1 or not set(sizes) <= {1, 2, 4} or sizes.count(4) > 1:
            return None
        order = ("year", "month", "day") if sizes[0] == 4 else ("day", "month", "year")
        order = [name for name in order if not (name == "month" and words)]
        order = [name for name in order if not (name == "day" and len(parts) == 2)]
        year = sizes[order.index("year")]
        if year == 1 or (4 in sizes or len(parts) == 2 > len(words) + 1) > (year == 4):
            return None
        if not words and not bare and match["gap"].isspace():
            return None
    digits = dict(zip(order, numbers, strict=False))
    digits |= {name: match.span(name) for name in _FIELDS[3:] if match[name]}
    named = (
        n for n, start in enumerate(_MONTHS, 1) for w in words if re.match(start, match[w], re.I)
    )
    either = match["gap"] if len(sizes) == 3 and sizes[0] < 4 else ""
    return _Form(digits, next(named, 0), either, (match["half"] or "")[:1].lower())


def is_date(cell: str, bare: bool = False) -> bool:
    """With `bare`, plain numbers count too: years, 20240131, and Excel's serial numbers."""
    return _form(cell, bare) is not None or (bare and _SERIAL.fullmatch(cell) is not None)


def _fields(cells: list[str], separators: set[str]) -> NDArray[np.int32]:
    """A row for each of `_FIELDS`, and one that says where day and month may be swapped."""
    forms, codes = shapes(cells)
    text = np.frombuffer("\0".join(["", *cells]).encode("ascii", "replace"), np.uint8)
    starts = np.flatnonzero(text == 0) + 1
    fields = np.zeros((7, len(cells)), np.int32)
    for code, shape in enumerate(forms):
        if (form := _form(shape, True)) is None:
            continue
        at = np.flatnonzero(codes == code) if len(forms) > 1 else slice(None)
        own: dict[str, Any] = {"month": form.month or 1, "day": 1}
        digits = sliding_window_view(text, len(shape))[starts[at]].T.copy() - 48
        for name, (start, end) in form.digits.items():
            own[name] = reduce(
                lambda n, d: 10 * n + d, digits[start:end], np.zeros(digits.shape[1], np.int32)
            )
        if form.digits["year"][1] - form.digits["year"][0] == 2:
            own["year"] += np.where(own["year"] < 50, 2000, 1900)
        if form.half:
            own["hour"] = own["hour"] % 12 + 12 * (form.half == "p")
        for row, name in enumerate(_FIELDS):
            fields[row, at] = own.get(name, 0)
        fields[6, at] = bool(form.either)
        separators.add(form.either)
    return fields


def _dates(fields: NDArray[np.int32], swapped: bool) -> Dates:
    year, month, day, hour, minute, second, either = fields
    if swapped:
        month, day = np.where(either, day, month), np.where(either, month, day)
    valid = (year > 1800) & (year < 2300) & (month > 0) & (month < 13) & (day > 0)
    valid &= (hour < 25) & (minute < 60) & (second < 61)
    # A calendar for the months at hand is far quicker than one look-up for each date.
    months = np.where(valid, (year - 1800) * 12 + month - 1, 0)
    firsts = np.arange("1800-01", "2300-02", dtype="datetime64[M]").astype("datetime64[s]")
    dates = firsts[months] + (day - 1) * np.timedelta64(86400, "s")
    valid &= dates < firsts[months + 1]
    dates += (hour * 3600 + minute * 60 + second).astype("timedelta64[s]")
    return np.where(valid, dates, np.datetime64("NaT", "s"))


def _is_ordered(dates: Dates) -> bool:
    steps = np.diff(dates[~np.isnat(dates)].astype(np.int64))
    return bool((steps >= 0).all() or (steps <= 0).all())


def _day_is_first(fields: NDArray[np.int32], both: Sequence[Dates], dotted: bool) -> bool | None:
    """By the first of these signs that holds for just one of the two readings."""
    year, second, first = fields[:3, fields[6] > 0]
    years = bool(np.ptp(year))
    missing = [np.isnat(each).sum() for each in both]
    signs = (
        (missing[0] < missing[1], missing[1] < missing[0]),
        (dotted, False),
        (years and (first == 1).all(), years and (second == 1).all()),  # firsts of months
        tuple(map(_is_ordered, both)),
    )
    return next((bool(day) for day, month in signs if day != month), None)


def read_dates(cells: list[str], heading: str) -> tuple[Dates | None, str]:
    """NaT where a cell is no date, or None if the order of day and month is in doubt; and how."""
    separators: set[str] = set()
    blocks = [_fields(cells[at : at + _BLOCK], separators) for at in range(0, len(cells), _BLOCK)]
    fields = np.concatenate(blocks, axis=1)
    dates, how = _dates(fields, False), ""
    dotted = separators <= {"", "."}
    hint = re.search(r"(?<![a-z])(?:(dd?|tt|jj)\W?mm?|mm?\W?dd?)\W?[yja]", heading.lower())
    # With points between them, the day comes first unless it cannot.
    settled = dotted and not hint and not np.isnat(dates).any()
    if not settled and (fields[6] * (fields[1] != fields[2])).any():
        both = dates, _dates(fields, True)
        first = bool(hint[1]) if hint else _day_is_first(fields, both, dotted)
        if first is None:
            return None, ""
        dates, how = both[not first], "day first" if first else "month first"
    serial = [at for at in np.flatnonzero(fields[0] == 0).tolist() if _SERIAL.fullmatch(cells[at])]
    for at in serial:
        days = float(cells[at].replace(",", "."))
        dates[at], how = (
            _EXCEL_EPOCH + np.timedelta64(round(days * 86400), "s"),
            "Excel's serial numbers",
        )
    timed = fields[3:6].any() or (dates[serial].astype(np.int64) % 86400).any()
    return dates if timed else dates.astype("datetime64[D]"), how
