"""Numbers as people type them: with decimal commas, thousands marks, units and footnotes."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from .._vocabulary import pattern, says

_SPELLED = re.compile(r"([-+]?[.,]?\d[\d.,]*(?:e[-+]?\d+)?) ?([^\d\s.,:/+-].*)?", re.IGNORECASE)
_GROUP_MARK = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")
# 1,234 and 1.234 may be a thousand or one.
_TWO_WAYS = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")
_VALID = {
    mark: re.compile(
        rf"[-+]?(\d*|[1-9]\d{{0,2}}([{other}]\d{{3}})+)([{mark}]\d*)?(e[-+]?\d+)?", re.I
    )
    for mark, other in (".,", ",.")
}
_POWER_OF_TEN = re.compile(r"(?<![\d.,])10(?=[⁻⁰¹²³⁴-⁹])")
# A raised digit is a footnote's, unless it is a power, as in m³ and 10⁴.
_RAISED = re.compile(r"(?<![\^⁻⁰¹²³⁴-⁹mMмtn])[⁰¹²³⁴-⁹ᵃᵇᶜᵈ]+")
_TIMES_TEN = re.compile(r"(?<=\d) ?[x×*·] ?10\^(?=-?\d+$)")


class Number(str):
    """A workbook's own number, which has a decimal point whatever the text in its cells has."""


class Merged(str):
    """The text of a merged cell, in a place that it covers."""


class MergedNumber(Merged, Number):
    pass


def tidy(cell: str) -> str:
    """Without the full-width forms, odd spaces and text markers that spreadsheets leave."""
    if isinstance(cell, Number):
        return cell
    text = cell
    if not text.isascii():
        text = _RAISED.sub("*", _POWER_OF_TEN.sub("10^", text.replace("º", "°")))
        text = unicodedata.normalize("NFKC", text).replace("\u200b", "").replace("−", "-")
    text = " ".join(text.split())
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1]
    # One that only ends a number stands for feet.
    return text.strip("'") if text.startswith("'") else text


def unmarked(text: str) -> str:
    """Without footnote marks at either end. Within a number, one would join its digits."""
    text = text.lstrip("*†‡ ")
    for mark in reversed(list(pattern("footnote").finditer(text))):
        if not (mark.start() and re.match(r"\S| [\d.,]", text[mark.end() :])):
            text = text[: mark.start()] + text[mark.end() :]
    return text


def is_missing(cell: str) -> bool:
    return not cell or says("missing", tidy(cell))


def is_error(cell: str) -> bool:
    """Whether it is a spreadsheet's error value, such as #DIV/0!."""
    return says("error", tidy(cell))


def is_summary(cell: str) -> bool:
    return says("summary", cell)


@lru_cache(4096)
def split_number(cell: str) -> tuple[str, str] | None:
    """The digits and whatever follows them, such as a unit."""
    text = _TIMES_TEN.sub("e", tidy(cell)[:100])
    text = re.sub(r" ?(±|\+/-) ?[\d.,]+", "", unmarked(text))
    match = _SPELLED.fullmatch(_GROUP_MARK.sub("", text))
    if match is None or not any(valid.fullmatch(match[1]) for valid in _VALID.values()):
        return None
    return match[1], match[2] or ""


def looks_numeric(cell: str) -> bool:
    parts = split_number(cell)
    return parts is not None and re.fullmatch(r"[\w%‰°/' ]{0,9}", parts[1]) is not None


def _only_mark(digits: str) -> str | None:
    marks = [mark for mark, valid in _VALID.items() if valid.fullmatch(digits)]
    return marks[0] if len(marks) == 1 else None


def _decimal_marks(cells: Iterable[str], delimiter: str) -> set[str]:
    """The decimal marks that these cells show to be in use."""
    typed = (split_number(cell) for cell in cells if not isinstance(cell, Number))
    numbers = [digits for digits, _ in filter(None, typed)]
    marks = {mark for digits in numbers if (mark := _only_mark(digits))}
    # A spreadsheet that wrote 9,000 for nine would not write a whole number without decimals.
    padded = any("," in digits and digits.endswith("0") for digits in numbers)
    if not marks and delimiter == "," and padded and any(map(str.isdecimal, numbers)):
        return {"."}
    return marks


@dataclass(frozen=True)
class Notation:
    """The decimal mark of a column, or None if nothing tells."""

    mark: str | None
    delimiter: str

    @classmethod
    def of(cls, given: str | None, delimiter: str, *evidence: Iterable[str]) -> "Notation":
        """The first body of evidence that has anything to say decides."""
        if given is not None:
            if given not in _VALID:
                raise ValueError(f"decimal must be '.' or ',', not {given!r}")
            return cls(given, delimiter)
        marks = next(filter(None, (_decimal_marks(each, delimiter) for each in evidence)), set())
        return cls(marks.pop() if len(marks) == 1 else None, delimiter)

    @property
    def reads_points(self) -> bool:
        """Whether 1.234 is one and a bit. Semicolons, or text in a workbook, raise a doubt."""
        return self.mark == "." or (self.mark is None and self.delimiter not in (";", ""))

    def value(self, digits: str) -> float:
        mark = _only_mark(digits) or self.mark
        unsure = _TWO_WAYS.fullmatch(digits)
        if mark is None and unsure and (unsure[1] == "," or not self.reads_points):
            raise ValueError(
                f"{digits!r} may be {digits.replace(unsure[1], '')} or "
                f"{digits.replace(',', '.')}: "
                "say which mark is the decimal one with decimal= (--decimal)"
            )
        other = "." if mark == "," else ","
        return float(digits.replace(other, "").replace(",", "."))
