"""The quick way through a table of nothing but numbers, which is what large files are."""

import io

import numpy as np

from ._header_row import Header
from ._headers import SAMPLE
from ._rows import Body


def read_plain_body(header: Header) -> Body | None:
    """None if any row or cell needs a closer look, which `read_body` then takes."""
    sheet = header.sheet
    # Beside semicolons, 1.234 may be a thousand.
    if sheet.delimiter not in (",", "\t") or any(c.quantity is SAMPLE for c in header.columns):
        return None
    lines = io.StringIO(sheet.text.rstrip("\r\n"), newline=None).readlines()[header.last_row :]
    if not lines:
        return None
    try:
        numbers = np.loadtxt(lines, delimiter=sheet.delimiter, comments=None, ndmin=2)
    except ValueError:
        return None
    # NumPy skips empty lines, which would put the row numbers out.
    if numbers.shape != (len(lines), len(header.cells)) or not np.isfinite(numbers).all():
        return None
    rows = range(header.last_row + 1, header.last_row + 1 + len(lines))
    return Body(rows, [], None, [], [numbers[:, column.place].copy() for column in header.columns])
