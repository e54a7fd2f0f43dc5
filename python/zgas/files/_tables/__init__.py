"""Stage 2: finds a table in a sheet: its header, what the headings say, and its rows of data."""

from .header import Column, Header, Wanted, find_header
from .headings import as_gauge, is_scale, read_heading, unit_in, units_among
from .rows import Body

__all__ = [
    "Body",
    "Column",
    "Header",
    "Wanted",
    "as_gauge",
    "find_header",
    "is_scale",
    "read_heading",
    "unit_in",
    "units_among",
]
