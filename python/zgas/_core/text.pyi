import numpy as np
from numpy.typing import NDArray

class Cells:
    """Part of a column, each of whose cells is written between `before` and `after`.

    `missing` takes the place of all three for NaN, infinity and empty text. Numbers are aligned to
    the right of `width`, and have that many `digits`, or for 0 the fewest that read back the same.
    """

    def __init__(
        self,
        values: list[str] | NDArray[np.float64],
        before: str = "",
        after: str = "",
        missing: str | None = None,
        digits: int = 0,
        width: int = 0,
    ) -> None: ...

def format_rows(columns: list[Cells], rows: int, start: str, end: str, /) -> str: ...
