"""Stage 3: turns the cells of a table's columns into numbers with units, dates and labels."""

from .contents import Contents, read_contents
from .qualifiers import Qualifier, find_qualifiers, multiplied, on_basis
from .samples import one_sample
from .totals import drop_totals
from .units import Measures, check_gauge, check_multiplier, find_units, unit_columns

__all__ = [
    "Contents",
    "Measures",
    "Qualifier",
    "check_gauge",
    "check_multiplier",
    "drop_totals",
    "find_qualifiers",
    "find_units",
    "multiplied",
    "on_basis",
    "one_sample",
    "read_contents",
    "unit_columns",
]
