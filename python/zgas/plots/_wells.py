"""Plots of wells."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from .._wells import Profile, Well
from ._axes import labelled_axes, pressure_label

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def well_profile(
    well: Well, profile: Profile, *, labels: Sequence[str] = (), ax: "Axes | None" = None
) -> "Axes":
    """Pressure against measured depth: a line for each case, named by `labels` if given."""
    units = well.gas.units
    ax = labelled_axes(
        ax, pressure_label(units), f"Measured depth ({units.depth})", "Pressure in the well"
    )
    lines = ax.plot(profile.pressure.reshape(-1, profile.depth.size).T, profile.depth)
    if labels:
        ax.legend(lines, labels)
    ax.set_ylim(profile.depth.max(), 0)
    return ax
