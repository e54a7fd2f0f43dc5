import numpy as np
from numpy.typing import NDArray

class Rows:
    """Text split into cells, as spreadsheets write it."""

    def __init__(self, text: str, delimiter: str, /) -> None: ...
    @property
    def lines(self) -> NDArray[np.int64]:
        """The line at which each row starts, from 0, and at which the next one would."""
    @property
    def widths(self) -> NDArray[np.int64]:
        """Up to each row's last cell that holds anything."""
    @property
    def open(self) -> bool:
        """Whether the text ends inside quotation marks."""
    def row(self, index: int, /) -> list[str]: ...
    def column(self, place: int, /) -> list[str]: ...

def shapes(cells: list[str], /) -> tuple[list[str], NDArray[np.int64]]:
    """The cells' distinct texts once every digit is 1, and which of them each cell has.

    A long column has few shapes, so what holds for a shape need not be asked of each cell.
    """

def numbers(cells: list[str], is_plain: NDArray[np.bool_], mark: str, /) -> NDArray[np.float64]:
    """NaN where a cell is not plain. Spaces and marks other than the decimal one are skipped."""
