"""Stage 3: turns the cells of a table's columns into numbers with units, dates and labels."""

from .contents import Contents, read_contents
from .samples import one_sample
from .units import Measures, check_gauge, find_units, unit_columns

__all__ = [
    "Contents",
    "Measures",
    "check_gauge",
    "find_units",
    "one_sample",
    "read_contents",
    "unit_columns",
]
