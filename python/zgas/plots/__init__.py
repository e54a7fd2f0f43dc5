"""Plots, with Matplotlib. Each function draws on `ax`, or on a new figure, and returns the axes."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from .._base import LAB_FIELDS, Units, from_si, optional, plain_array, to_si
from .._fitting import Calibration, Sensitivity, isotherm_numbers, percent_errors
from .._gases import Gas, find_method, z_factor
from .._reservoirs import Reservoir, ReservoirFit
from .._wells import Profile, Well

if TYPE_CHECKING:
    from matplotlib.axes import Axes

__all__ = [
    "cross_plot",
    "error_plot",
    "p_over_z",
    "reduced_chart",
    "sensitivity",
    "well_profile",
    "z_chart",
]

_MOST_ISOTHERMS = 8


def _axes(ax: "Axes | None", x: str, y: str, title: str) -> "Axes":
    if ax is None:
        ax = optional("matplotlib.pyplot", "plot", "plotting").subplots(layout="constrained")[1]
    ax.set(xlabel=x, ylabel=y, title=title)
    ax.grid(alpha=0.3)
    return ax


def _pressure_label(units: Units) -> str:
    return f"Pressure ({units.pressure})"


def _degrees(temperature: float, units: Units) -> str:
    return f"{temperature:.5g} {units.temperature.replace('deg', '°')}"


def z_chart(
    gas: Gas, p: Any = None, T: Any = None, *, points: Any = None, ax: "Axes | None" = None
) -> "Axes":
    """Isotherms of Z, dashed outside the method's range, with measured `points` of (p, T, Z).

    The pressures `p` and temperatures `T` default to those of the points, or to the gas's range.
    """
    units = gas.units
    fitted = f"{gas.method}, calibrated" if gas.calibration else gas.method
    ax = _axes(ax, _pressure_label(units), "Z", f"Z from {fitted}")
    _, highest_ppr, coldest, hottest = gas._spec.trusted_range
    highest = highest_ppr * gas.ppc
    kelvin = np.linspace(coldest, hottest, 7)[1:-1] * gas._spec.scaled_tpc_K
    temperatures = from_si(units, "temperature", kelvin).round()
    if points is not None:
        columns = (
            plain_array(each, field, units)
            for each, field in zip(points[:3], LAB_FIELDS, strict=True)
        )
        table = np.array(np.broadcast_arrays(*columns)).reshape(3, -1)
        lab_p, lab_t, lab_z = table[:, ~np.isnan(table).any(axis=0)]
        isotherm = isotherm_numbers(to_si(units, "temperature", lab_t))
        highest = 1.05 * lab_p.max()
        temperatures = np.array(
            [lab_t[isotherm == number].mean() for number in np.unique(isotherm)]
        )
        if temperatures.size > _MOST_ISOTHERMS:
            temperatures = np.linspace(lab_t.min(), lab_t.max(), 5)
    pressures = (
        np.linspace(0, highest, 400)
        if p is None
        else np.ravel(plain_array(p, LAB_FIELDS[0], units))
    )
    if T is not None:
        temperatures = np.ravel(plain_array(T, LAB_FIELDS[1], units))
    trusted, anywhere = gas.replace(on_range="nan"), gas.replace(on_range="ignore")
    for number, temperature in enumerate(temperatures):
        colour = f"C{number}"
        inside = trusted.z(pressures, temperature)
        ax.plot(pressures, inside, color=colour, label=_degrees(temperature, units))
        if np.isnan(inside).any():
            ax.plot(
                pressures, anywhere.z(pressures, temperature), "--", color=colour, linewidth=0.8
            )
        if points is not None:
            own = np.argmin(abs(lab_t[:, None] - temperatures), axis=1) == number
            ax.plot(lab_p[own], lab_z[own], "o", color=colour, markersize=4, markerfacecolor="none")
    if points is not None:
        ax.plot([], [], "ko", markersize=4, markerfacecolor="none", label="measured")
    ax.legend()
    return ax


def reduced_chart(
    method: str = "dak", *, gravity: float | None = None, ax: "Axes | None" = None
) -> "Axes":
    """A method over its whole range, in the manner of Standing and Katz's chart."""
    record = find_method(method)
    z_factor(np.nan, np.nan, method, gravity=gravity)  # refuses a method that needs more than this
    ax = _axes(ax, "Pseudo-reduced pressure", "Z", f"Z from {record.name}")
    ppr = np.linspace(*record.ppr_range, 600)
    for tpr in (1.05, 1.1, 1.2, 1.3, 1.5, 1.7, 2.0, 2.4, 3.0):
        if record.tpr_range[0] <= tpr <= record.tpr_range[1]:
            ax.plot(
                ppr,
                z_factor(ppr, tpr, method, gravity=gravity, on_range="ignore"),
                label=f"{tpr:g}",
            )
    ax.legend(title="Tpr")
    return ax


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
    ax = _axes(ax, "Measured Z", "Computed Z", f"Calibration: {fit.form}")
    ax.axline((fit.z[0], fit.z[0]), slope=1, color="k", linewidth=0.8)
    for z, style in _before_and_after(fit):
        ax.plot(fit.z, z, **style)
    ax.legend()
    return ax


def error_plot(fit: Calibration, *, ax: "Axes | None" = None) -> "Axes":
    """The error against pressure, before and after calibration."""
    ax = _axes(
        ax, _pressure_label(fit.gas.units), "Measured − computed Z (%)", "Error against pressure"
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
        f"{_degrees(result.temperature, result.units)}"
    )
    ax = _axes(ax, _pressure_label(result.units), "Change of Z (%)", title)
    for number, (name, change) in enumerate(result.change.items()):
        ax.plot(result.pressure, change, "-" if number < 10 else "--", label=name)
    ax.legend(ncols=2)
    return ax


def well_profile(
    well: Well, profile: Profile, *, labels: Sequence[str] = (), ax: "Axes | None" = None
) -> "Axes":
    """Pressure against measured depth: a line for each case, named by `labels` if given."""
    units = well.gas.units
    ax = _axes(
        ax, _pressure_label(units), f"Measured depth ({units.depth})", "Pressure in the well"
    )
    lines = ax.plot(profile.pressure.reshape(-1, profile.depth.size).T, profile.depth)
    if labels:
        ax.legend(lines, labels)
    ax.set_ylim(profile.depth.max(), 0)
    return ax


def p_over_z(reservoir: Reservoir, fit: ReservoirFit, *, ax: "Axes | None" = None) -> "Axes":
    """The history and its line, down to the gas in place and its confidence interval."""
    units = reservoir.gas.units
    title = f"{type(reservoir.storage).__name__}: {fit.gas_in_place:.4g} {units.volume} in place"
    ax = _axes(
        ax, f"Cumulative production ({units.volume})", f"p / modified Z ({units.pressure})", title
    )
    ax.plot(fit.cumulative, fit.p_over_z, "o", label="history")
    ax.plot([0, fit.gas_in_place], [fit.intercept, 0], label="fitted line")
    if np.isfinite(fit.interval).all():
        ax.axvspan(
            *fit.interval, color="C1", alpha=0.2, label=f"{100 * fit.confidence:g} % interval"
        )
    ax.set_xlim(left=0)
    ax.set_ylim(bottom=0)
    ax.legend()
    return ax
