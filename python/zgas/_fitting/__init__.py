"""Ranks Z methods on measurements, and fits a gas to them."""

from ._calibrate import Calibration, calibrate
from ._compare import Comparison, Score, compare, percent_errors
from ._sensitivity import Sensitivity, sensitivity
from ._trials import isotherm_numbers

__all__ = [
    "Calibration",
    "Comparison",
    "Score",
    "Sensitivity",
    "calibrate",
    "compare",
    "isotherm_numbers",
    "percent_errors",
    "sensitivity",
]
