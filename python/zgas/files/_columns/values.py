"""The numbers in a column's cells."""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._base import Array, Unit
from ..._core.delimited import numbers, shapes
from .._cells import Notation, Number, is_error, is_missing, split_number, tidy, unmarked
from .._tables import Column, unit_in
from .._vocabulary import QUANTITIES

# The shapes of plain numbers, by the decimal mark. Where nothing tells it, 1.234 is doubted.
_PLAIN = {
    notation: re.compile(rf" *[-+]?({digits})([eE][-+]?1+)? *")
    for notation, digits in {
        ".": r"1+\.?1*|\.1+|1{1,3}(,111){2,}|1{1,3}([, '\xa0]111)+\.1+|1{1,3}([ '\xa0]111)+",
        ",": r"1+,?1*|,1+|1{1,3}(\.111){2,}|1{1,3}([. '\xa0]111)+,1+|1{1,3}([ '\xa0]111)+",
        "doubted": r"1+|1{4,}\.1*|1+\.(1{,2}|1{4,})",
    }.items()
}
# What logs and historians write for no reading. Only the first is no likely depth.
_NO_READING = (-999.25, -999.0, -999.99, -9999.0, -99999.0)
_SEXAGESIMAL = (
    r"""(\d+(?:[.,]\d+)?) ?(?:°|deg|d)?(?:[ -]?(\d\d?) ?['′]?(?:[ -]?(\d\d?) ?["′]*)?)?"""
)
_BEARING = re.compile(rf"([NS]) ?{_SEXAGESIMAL} ?([EW])", re.IGNORECASE)
_COMPASS = ("N", "NE", "E", "SE", "S", "SW", "W", "NW")


class Fault(NamedTuple):
    cell: str
    cause: str
    is_remark: bool  # words or an error value, and no mistyped number


@dataclass
class Values:
    """A column's numbers, and by row what else its cells hold."""

    column: Column
    notation: Notation
    blocks: list[Array] = field(default_factory=list)
    units: dict[Unit, list[int]] = field(default_factory=dict)
    faults: dict[int, Fault] = field(default_factory=dict)
    marked: list[int] = field(default_factory=list)

    def add(self, rows: NDArray[np.int64], cells: list[str]) -> None:
        """Plain numbers are converted together, and the other cells one by one."""
        notation = self.notation
        mark = notation.mark or ("." if notation.reads_points else "doubted")
        distinct, codes = shapes(cells)
        if notation.delimiter:
            plain = np.array([bool(_PLAIN[mark].fullmatch(shape)) for shape in distinct])[codes]
        else:
            mark = "."
            plain = np.array([isinstance(cell, Number) and " " not in cell for cell in cells])
        values = numbers(cells, plain, "," if mark == "," else ".")
        filled = np.array(list(map(bool, distinct)))[codes]
        for at in np.flatnonzero(filled & ~plain).tolist():
            values[at] = self._one(int(rows[at]), cells[at])
        for at in np.flatnonzero(np.isinf(values)).tolist():
            self.faults[int(rows[at])] = Fault(cells[at], "is too large", False)
        codes_for_none = _NO_READING[: 1 if self.column.quantity.kind == "depth" else None]
        values[np.isinf(values) | np.isin(values, codes_for_none)] = np.nan
        self.blocks.append(values)

    def _one(self, row: int, cell: str) -> float:
        notation = Notation(".", "") if isinstance(cell, Number) else self.notation
        value, unit, marked, fault = _read(str(cell), self.column.quantity.name, notation)
        if fault:
            self.faults[row] = fault
        if unit:
            self.units.setdefault(unit, []).append(row)
        if marked:
            self.marked.append(row)
        return value


def _azimuth(text: str) -> float | None:
    """In degrees, of a quadrant bearing such as N45E or S 12°30' W, or of a point such as NE."""
    if (point := text.upper().removeprefix("DUE ")) in _COMPASS:
        return 45.0 * _COMPASS.index(point)
    if not (match := _BEARING.fullmatch(text)):
        return None
    pole, *parts, side = match.groups("0")
    angle = sum(float(part.replace(",", ".")) / 60**place for place, part in enumerate(parts))
    from_north = angle if pole in "Nn" else 180 - angle
    return None if angle > 90 else from_north if side in "Ee" else 360 - from_north


@lru_cache(4096)
def _read(
    cell: str, quantity: str, notation: Notation
) -> tuple[float, Unit | None, bool, Fault | None]:
    text = tidy(cell)
    if is_missing(unmarked(text)):
        return np.nan, None, False, None
    if quantity == "azimuth" and (azimuth := _azimuth(text)) is not None:
        return azimuth, None, False, None
    kind = QUANTITIES[quantity].kind
    digits, suffix = split_number(text) or ("", "")
    unit = unit_in(kind, suffix or "none")
    lettered = unit is None and suffix.removesuffix(")") in ("a", "b", "c", "d")
    cause = "is an error value" if is_error(text) else "is not a number"
    if digits and (unit or lettered or not suffix):
        try:
            return notation.value(digits), unit, lettered or unmarked(text) != text, None
        except ValueError as error:
            return np.nan, None, False, Fault("", str(error), False)
    is_remark = is_error(text) or not re.search(r"\d", text)
    return np.nan, None, False, Fault(text[:40], cause, is_remark)
