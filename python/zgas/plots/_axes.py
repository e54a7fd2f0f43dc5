"""What every plot shares."""

from typing import TYPE_CHECKING

from .._base import Units, optional

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def labelled_axes(ax: "Axes | None", x: str, y: str, title: str) -> "Axes":
    if ax is None:
        ax = optional("matplotlib.pyplot", "plot", "plotting").subplots(layout="constrained")[1]
    ax.set(xlabel=x, ylabel=y, title=title)
    ax.grid(alpha=0.3)
    return ax


def pressure_label(units: Units) -> str:
    return f"Pressure ({units.pressure})"


def degrees(temperature: float, units: Units) -> str:
    return f"{temperature:.5g} {units.temperature.replace('deg', '°')}"
