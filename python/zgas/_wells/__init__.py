"""Pressure and flow in gas wells."""

from ._condensate import Condensate
from ._history import History, history, impossible_temperature, traverse_rows
from ._inflow import Inflow
from ._lifting import LIFT_MODELS, LIQUIDS
from ._trouble import TROUBLES, has, warn_of_rows
from ._well import OperatingPoint, Profile, Well

__all__ = [
    "LIFT_MODELS",
    "LIQUIDS",
    "TROUBLES",
    "Condensate",
    "History",
    "Inflow",
    "OperatingPoint",
    "Profile",
    "Well",
    "has",
    "history",
    "impossible_temperature",
    "traverse_rows",
    "warn_of_rows",
]
