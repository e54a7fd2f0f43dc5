"""Plots of calibrations."""

from typing import TYPE_CHECKING, Any

from .._fitting import Calibration, Sensitivity, percent_errors
from ._axes import degrees, label_axis, labelled_axes, legend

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
    """Computed against measured Z, before and after calibration.

    >>> lab = zgas.files.read_points("examples/h1_lab.csv")
    >>> gas = zgas.Gas.from_gravity(0.66, units=lab.units)
    >>> fit = zgas.calibrate(gas, lab.pressure, lab.temperature, lab.z, "pseudocritical")
    >>> zgas.plots.cross_plot(fit).get_title()
    'Calibration: pseudocritical'
    """
    ax = labelled_axes(ax, "Measured Z", "Computed Z", f"Calibration: {fit.form}")
    ax.axline((fit.z[0], fit.z[0]), slope=1, color="k", linewidth=0.8)
    for z, style in _before_and_after(fit):
        ax.plot(fit.z, z, **style)
    ax.legend()
    return ax


def error_plot(fit: Calibration, *, ax: "Axes | None" = None) -> "Axes":
    """The error against pressure, in % of the measured Z, before and after calibration.

    >>> lab = zgas.files.read_points("examples/h1_lab.csv")
    >>> gas = zgas.Gas.from_gravity(0.66, units=lab.units)
    >>> fit = zgas.calibrate(gas, lab.pressure, lab.temperature, lab.z, "pseudocritical")
    >>> zgas.plots.error_plot(fit).get_xlabel()
    'Pressure (MPa)'
    """
    ax = labelled_axes(ax, "", "Measured − computed Z (%)", "Error against pressure")
    label_axis(ax.xaxis, "Pressure", "pressure", fit.gas.units, fit.pressure.max())
    ax.axhline(0, color="k", linewidth=0.8)
    for z, style in _before_and_after(fit):
        ax.plot(fit.pressure, percent_errors(fit.z, z), **style)
    ax.legend()
    return ax


def sensitivity(result: Sensitivity, *, ax: "Axes | None" = None) -> "Axes":
    """How a step in each coefficient moves Z, in %, against pressure.

    >>> gas = zgas.Gas.from_gravity(0.7, units="mpa")
    >>> result = zgas.sensitivity(gas, np.linspace(5, 100, 20), 150)
    >>> len(zgas.plots.sensitivity(result).lines)
    11
    """
    title = (
        f"A step of {result.step:g} in each coefficient, at "
        f"{degrees(result.temperature, result.units)}"
    )
    ax = labelled_axes(ax, "", "Change of Z (%)", title)
    label_axis(ax.xaxis, "Pressure", "pressure", result.units, result.pressure.max())
    for number, (name, change) in enumerate(result.change.items()):
        ax.plot(result.pressure, change, "-" if number < 10 else "--", label=name)
    legend(ax)
    return ax
