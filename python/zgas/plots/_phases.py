"""Plots of phases."""

from typing import TYPE_CHECKING, Any

import numpy as np

from .._base import STATE, aligned_arrays
from .._gases import Gas
from ._axes import degrees, label_axis, labelled_axes, legend, pressure_label, typeset

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_STATES = 5000


def phase_envelope(
    gas: Gas, *, points: tuple[Any, Any] | None = None, label: str = "", ax: "Axes | None" = None
) -> "Axes":
    """The dew line, the bubble line (dashed) and the critical point, with `points` of (p, T).

    Points with two phases are filled. To compare gases, draw each with a `label` on the same axes.

    >>> gas = zgas.Gas.from_composition({"C1": 85, "C3": 5, "nC7": 10}, units="metric")
    >>> ax = zgas.plots.phase_envelope(gas, points=([120, 300], 70))
    """
    units, envelope = gas.units, gas.phase_envelope()
    top = ax.get_ylim()[1] if ax is not None and ax.lines else 0.0
    ax = labelled_axes(
        ax, f"Temperature ({typeset(units.temperature)})", pressure_label(units), "Phase envelope"
    )
    p, temperature, is_dew = envelope.pressure, envelope.temperature, envelope.is_dew
    colour = None
    for kept, style, name in ((is_dew, "-", "Dew points"), (~is_dew, "--", "Bubble points")):
        if kept.any():
            # Each line reaches the first point of the next.
            shown = np.where(kept | np.append(False, kept[:-1]), p, np.nan)
            name = ("" if colour else label) if label else name
            colour = ax.plot(temperature, shown, style, color=colour, label=name)[0].get_color()
    if envelope.critical:
        name = "" if label else "Critical point"
        ax.plot(*envelope.critical[::-1], "D", color=colour, markersize=5, label=name)
    # A cold branch may rise to hundreds of MPa, and would flatten all the rest.
    peak = envelope.cricondenbar or envelope.critical
    top = max(top, 1.25 * peak[0] if peak else 1.05 * p.max(initial=0))
    if points is not None:
        top = max(top, 1.1 * _draw_states(ax, gas, points))
    ax.set_ylim(0, top or None)
    label_axis(ax.yaxis, "Pressure", "pressure", units, top)
    legend(ax)
    return ax


def _draw_states(ax: "Axes", gas: Gas, points: tuple[Any, Any]) -> float:
    """Gives their highest pressure."""
    arrays = np.broadcast_arrays(*aligned_arrays(STATE, points, gas.units))
    p, temperature = (each.ravel()[:: 1 + each.size // _MOST_STATES] for each in arrays)
    split, known = gas.is_two_phase(p, temperature), ~np.isnan(p + temperature)
    for kept, face, name in (
        (known & ~split, "white", "One phase"),
        (split, "black", "Two phases"),
    ):
        if kept.any():
            ax.plot(temperature[kept], p[kept], "ok", mfc=face, markersize=5, label=name)
    return float(p[known].max(initial=0))


def depletion(gas: Gas, T: float, *, ax: "Axes | None" = None) -> "Axes":
    """The liquid that drops out in a constant-volume depletion at T, against pressure.

    >>> gas = zgas.Gas.from_composition({"C1": 85, "C3": 5, "nC7": 10}, units="metric")
    >>> ax = zgas.plots.depletion(gas, 70)
    """
    units = gas.units
    start = np.fmax(gas.dew_point(T), gas.bubble_point(T))
    if np.isnan(start):
        raise ValueError(f"the gas has no dew point at {degrees(T, units)}, so no liquid to draw")
    ax = labelled_axes(
        ax, pressure_label(units), "Liquid (% of the volume)", "Constant-volume depletion"
    )
    p = start * (1 - np.linspace(0.001, 0.99, 200) ** 2)
    ax.plot(p, 100 * gas.depletion(p, T).liquid, label=degrees(T, units))
    ax.update_datalim([(0, 0)])
    ax.margins(0.02)
    label_axis(ax.xaxis, "Pressure", "pressure", units, start)
    legend(ax)
    return ax
