"""Tables for reservoir simulators."""

from ._comments import deck_units
from ._pvdg import pvdg
from ._vfp import vfp

__all__ = ["deck_units", "pvdg", "vfp"]
