"""Tables for reservoir simulators."""

from ._pvdg import deck_units, pvdg

__all__ = ["deck_units", "pvdg"]
