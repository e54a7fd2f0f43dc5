"""What every plot shares."""

import re
from typing import TYPE_CHECKING, Any

import numpy as np

from .._base import Units, multiple, optional

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis
    from matplotlib.figure import Figure

_CYCLE = 10  # colours, before Matplotlib repeats them
_LEGEND_ROWS = 16


def new_figure(**options: Any) -> "Figure":
    figure: Figure = optional("matplotlib.pyplot", "plot", "plotting").figure(
        layout="constrained", **options
    )
    return figure


def labelled_axes(ax: "Axes | None", x: str, y: str, title: str) -> "Axes":
    if ax is None:
        ax = new_figure().add_subplot()
    ax.set(xlabel=x, ylabel=y, title=title)
    ax.grid(alpha=0.3)
    return ax


def typeset(unit: str) -> str:
    """A unit's name as it is printed: kg/m³, °C, mPa·s."""
    unit = re.sub(r"(?<=[a-z])[23](?=/|$)", lambda match: "²³"[int(match[0]) - 2], unit)
    unit = re.sub(r"^e(\d)(?=m)", lambda match: f"10{'⁰¹²³⁴⁵⁶⁷⁸⁹'[int(match[1])]} ", unit)
    return unit.replace("deg", "°").replace("Pa.s", "Pa·s").replace("uPa", "µPa")


def label_axis(axis: "Axis", name: str, kind: str, units: Units, size: float) -> None:
    """Shows an axis in the multiple that suits values up to `size`.

    Only the ticks' labels change, so what is drawn, now or later, stays in `units`.
    """
    factor, unit = multiple(kind, units, size)
    axis.set_label_text(f"{name} ({typeset(unit)})" if unit else name)
    if factor != 1:
        axis.set_major_formatter(lambda value, _: f"{value * factor:.8g}".replace("-", "−"))


def said(value: float, kind: str, units: Units, digits: int = 3) -> str:
    """A value for a title or a legend: 89.3 Bscf."""
    factor, unit = multiple(kind, units, value)
    number = np.format_float_positional(value * factor, digits, fractional=False, trim="-")
    return f"{number} {typeset(unit)}".rstrip()


def pressure_label(units: Units) -> str:
    return f"Pressure ({typeset(units.pressure)})"


def degrees(temperature: float, units: Units) -> str:
    return f"{temperature:.5g} {typeset(units.temperature)}"


def colours(count: int) -> list[Any]:
    """One for each of some lines in order, and no two alike."""
    if count <= _CYCLE:
        return [f"C{number}" for number in range(count)]
    from matplotlib import colormaps

    return list(map(tuple, colormaps["turbo"](np.linspace(0.04, 0.96, count))))


def legend_columns(entries: int) -> int:
    return max(1, -(-entries // _LEGEND_ROWS))


def legend(ax: "Axes", title: str | None = None) -> None:
    """A long legend stands beside the axes, where it hides nothing."""
    entries = len(ax.get_legend_handles_labels()[1])
    if entries > 7:
        beside: dict[str, Any] = {"loc": "upper left", "bbox_to_anchor": (1.01, 1)}
        ax.legend(
            title=title, ncols=legend_columns(entries), fontsize="small", borderaxespad=0, **beside
        )
    elif entries:
        ax.legend(title=title)
