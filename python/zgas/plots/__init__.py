"""Plots, with Matplotlib. Each function draws on `ax`, or on a new figure, and returns the axes."""

from .._base import publish as _publish
from ._fitting import cross_plot, error_plot, sensitivity
from ._gases import blend_chart, properties, reduced_chart, z_chart
from ._phases import depletion, phase_envelope
from ._reservoirs import cole, p_over_z
from ._wells import nodal, pressure_history, rate_history, well_profile

__all__ = [
    "blend_chart",
    "cole",
    "cross_plot",
    "depletion",
    "error_plot",
    "nodal",
    "p_over_z",
    "phase_envelope",
    "pressure_history",
    "properties",
    "rate_history",
    "reduced_chart",
    "sensitivity",
    "well_profile",
    "z_chart",
]

_publish(__name__, __all__)
