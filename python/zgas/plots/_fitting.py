"""Plots of calibrations."""

from typing import TYPE_CHECKING, Any

from .._fitting import Calibration, Sensitivity, percent_errors
from ._axes import degrees, labelled_axes, pressure_label

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def _before_and_after(fit: Calibration) -> list[tuple[Any, dict[str, Any]]]:
    style = {"linestyle": "", "markersize": 4}
    return [
        (
            fit.z_before,
            {
                **style,
                "marker": "x",
                "color": "C1",
                "label": f"before: {fit.mean_error_before:.2f} % mean",
            },
        ),
        (
            fit.z_after,
            {**style, "marker": "o", "color": "C0", "label": f"after: {fit.mean_error:.2f} % mean"},
        ),
    ]


def cross_plot(fit: Calibration, *, ax: "Axes | None" = None) -> "Axes":
    """Computed against measured Z, before and after calibration."""
    ax = labelled_axes(ax, "Measured Z", "Computed Z", f"Calibration: {fit.form}")
    ax.axline((fit.z[0], fit.z[0]), slope=1, color="k", linewidth=0.8)
    for z, style in _before_and_after(fit):
        ax.plot(fit.z, z, **style)
    ax.legend()
    return ax


def error_plot(fit: Calibration, *, ax: "Axes | None" = None) -> "Axes":
    """The error against pressure, before and after calibration."""
    ax = labelled_axes(
        ax, pressure_label(fit.gas.units), "Measured − computed Z (%)", "Error against pressure"
    )
    ax.axhline(0, color="k", linewidth=0.8)
    for z, style in _before_and_after(fit):
        ax.plot(fit.pressure, percent_errors(fit.z, z), **style)
    ax.legend()
    return ax


def sensitivity(result: Sensitivity, *, ax: "Axes | None" = None) -> "Axes":
    """How a step in each coefficient moves Z."""
    title = (
        f"A step of {result.step:g} in each coefficient, at "
        f"{degrees(result.temperature, result.units)}"
    )
    ax = labelled_axes(ax, pressure_label(result.units), "Change of Z (%)", title)
    for number, (name, change) in enumerate(result.change.items()):
        ax.plot(result.pressure, change, "-" if number < 10 else "--", label=name)
    ax.legend(ncols=2)
    return ax
