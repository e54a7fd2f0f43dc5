"""Finds a gas analysis among a file's cells."""

from .analysis import Analysis, read_analysis

__all__ = ["Analysis", "read_analysis"]
