"""Straight lines with their uncertainty, on NumPy alone."""

import math
from typing import NamedTuple

import numpy as np

from .._base import Array
from .._core.reservoirs import student_t


class Line(NamedTuple):
    mean_x: float
    mean_y: float
    slope: float
    residuals: Array
    spread: float  # Σ (x − mean)²

    @property
    def intercept(self) -> float:
        return self.mean_y - self.slope * self.mean_x

    def _noise(self, confidence: float) -> float:
        """(t s)²"""
        freedom = self.residuals.size - 2
        return (
            student_t(confidence, freedom) ** 2 * float(self.residuals @ self.residuals) / freedom
        )

    def intercept_margin(self, confidence: float) -> float:
        leverage = 1 / self.residuals.size + self.mean_x**2 / self.spread
        return math.sqrt(self._noise(confidence) * leverage)

    def reaches(self, y: float, confidence: float) -> tuple[float, float, float]:
        """Where a falling line reaches `y`, and Fieller's interval, which may be open."""
        n, noise, height = self.residuals.size, self._noise(confidence), self.mean_y - y
        x = self.mean_x - height / self.slope
        # The roots in d = x − mean of (height + slope d)² = noise (1/n + d²/spread).
        a = self.slope**2 - noise / self.spread
        c = height**2 - noise / n
        half_b = -height * self.slope
        root = math.sqrt(max(noise * (height**2 / self.spread + a / n), 0.0))
        if a > 0:
            return x, self.mean_x + (half_b - root) / a, self.mean_x + (half_b + root) / a
        if c > 0 and height > 0:
            return x, self.mean_x + c / (half_b + root), math.inf
        return x, -math.inf, math.inf


def fit_line(x: Array, y: Array) -> Line:
    dx, dy = x - x.mean(), y - y.mean()
    slope = float(dx @ dy / (dx @ dx))
    return Line(float(x.mean()), float(y.mean()), slope, dy - slope * dx, float(dx @ dx))


def significant_bow(x: Array, residuals: Array) -> float:
    """How far a parabola's middle lies above the chord of its ends; 0 if noise could explain it."""
    n = x.size
    if n < 4 or len(set(x.tolist())) < 3:
        return 0.0
    scaled = (x - x.min()) / np.ptp(x)
    shape = fit_line(scaled, 4 * scaled * (1 - scaled)).residuals
    bow = float(shape @ residuals / (shape @ shape))
    rest = residuals - bow * shape
    error = math.sqrt(float(rest @ rest) / (n - 3) / float(shape @ shape))
    return bow if abs(bow) > student_t(0.99, n - 3) * error else 0.0
