"""Pressure and flow in gas wells."""

from ._well import Profile, Well

__all__ = ["Profile", "Well"]
