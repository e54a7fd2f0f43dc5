"""Stage 4: makes checked quantities, in the units asked for, of a table's columns."""

from .table import Request, Table, read

__all__ = ["Request", "Table", "read"]
