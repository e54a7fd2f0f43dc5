"""Straight lines with their uncertainty, on NumPy alone."""

import math
from typing import NamedTuple

import numpy as np

from .._base import Array


def student_t(confidence: float, freedom: int) -> float:
    """The t within ± which that share of Student's distribution lies."""
    # With t = √ν tan θ, the share is a finite series in cos θ (Abramowitz and Stegun, 26.7).
    powers = np.arange(freedom % 2, freedom - 1, 2)
    weights = np.cumprod(np.append(1.0, (powers[:-1] + 1) / (powers[:-1] + 2)))[: powers.size]
    low, high = 0.0, math.pi / 2
    for _ in range(55):
        angle = (low + high) / 2
        series = math.sin(angle) * float(weights @ math.cos(angle) ** powers)
        share = 2 / math.pi * (angle + series) if freedom % 2 else series
        low, high = (angle, high) if share < confidence else (low, angle)
    return math.sqrt(freedom) * math.tan(low)


class Line(NamedTuple):
    mean_x: float
    mean_y: float
    slope: float
    residuals: Array
    spread: float  # Σ (x − mean)²

    def root(self) -> float:
        return self.mean_x - self.mean_y / self.slope

    def root_interval(self, confidence: float) -> tuple[float, float]:
        """Fieller's interval for the root of a falling line; open above if the fall is in doubt."""
        n = self.residuals.size
        noise = student_t(confidence, n - 2) ** 2 * float(self.residuals @ self.residuals) / (n - 2)
        # The roots in d = x − mean of (mean_y + slope d)² = noise (1/n + d²/spread).
        a = self.slope**2 - noise / self.spread
        c = self.mean_y**2 - noise / n
        half_b = -self.mean_y * self.slope
        if a <= 0 and c <= 0:
            return -math.inf, math.inf
        far = half_b + math.sqrt(max(noise * (self.mean_y**2 / self.spread + a / n), 0.0))
        return self.mean_x + c / far, self.mean_x + far / a if a > 0 else math.inf


def fit_line(x: Array, y: Array) -> Line:
    dx, dy = x - x.mean(), y - y.mean()
    slope = float(dx @ dy / (dx @ dx))
    return Line(float(x.mean()), float(y.mean()), slope, dy - slope * dx, float(dx @ dx))


def significant_bow(x: Array, line: Line) -> float:
    """How far a parabola's middle lies above the chord of its ends; 0 if noise could explain it."""
    n = x.size
    if n < 4 or len(set(x.tolist())) < 3:
        return 0.0
    scaled = (x - x.min()) / np.ptp(x)
    shape = fit_line(scaled, 4 * scaled * (1 - scaled)).residuals
    bow = float(shape @ line.residuals / (shape @ shape))
    rest = line.residuals - bow * shape
    error = math.sqrt(float(rest @ rest) / (n - 3) / float(shape @ shape))
    return bow if abs(bow) > student_t(0.99, n - 3) * error else 0.0
