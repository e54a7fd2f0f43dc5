"""Numbers as people type them: with decimal commas, thousands marks and units."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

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
_MISSING = frozenset(
    ("", "-", "--", "–", "—", "/", "na", "n/a", "n.a.", "#n/a", "nan", "null", "none")
)


class Number(str):
    """A workbook's own number, which has a decimal point whatever the text in its cells has."""


def tidy(cell: str) -> str:
    """Without the full-width forms, odd spaces and text markers that spreadsheets leave."""
    text = unicodedata.normalize("NFKC", cell).replace("\u200b", "").replace("−", "-")
    text = " ".join(text.split())
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text.strip("'")


def is_missing(cell: str) -> bool:
    return tidy(cell).lower() in _MISSING


def split_number(cell: str) -> tuple[str, str] | None:
    """The digits and whatever follows them, such as a unit."""
    match = _SPELLED.fullmatch(_GROUP_MARK.sub("", tidy(cell)))
    if match is None or not any(valid.fullmatch(match[1]) for valid in _VALID.values()):
        return None
    return match[1], match[2] or ""


def looks_numeric(cell: str) -> bool:
    parts = split_number(cell)
    return parts is not None and re.fullmatch(r"[\w%°/ ]{0,9}", parts[1]) is not None


def _only_mark(digits: str) -> str | None:
    marks = [mark for mark, valid in _VALID.items() if valid.fullmatch(digits)]
    return marks[0] if len(marks) == 1 else None


def _decimal_marks(cells: Iterable[str], delimiter: str) -> set[str]:
    """The decimal marks that these cells show to be in use."""
    typed = (split_number(cell) for cell in cells if type(cell) is not Number)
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
