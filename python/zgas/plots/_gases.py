"""Charts of Z."""

from typing import TYPE_CHECKING, Any

import numpy as np

from .._base import LAB_FIELDS, from_si, plain_array, to_si
from .._fitting import isotherm_numbers
from .._gases import Gas, find_method, spec_of, z_factor
from ._axes import degrees, labelled_axes, pressure_label

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_ISOTHERMS = 8


def z_chart(
    gas: Gas, p: Any = None, T: Any = None, *, points: Any = None, ax: "Axes | None" = None
) -> "Axes":
    """Isotherms of Z, dashed outside the method's range, with measured `points` of (p, T, Z).

    The pressures `p` and temperatures `T` default to those of the points, or to the gas's range.
    """
    units = gas.units
    fitted = f"{gas.method}, calibrated" if gas.calibration else gas.method
    ax = labelled_axes(ax, pressure_label(units), "Z", f"Z from {fitted}")
    _, highest_ppr, coldest, hottest = spec_of(gas).trusted_range
    highest = highest_ppr * gas.ppc
    kelvin = np.linspace(coldest, hottest, 7)[1:-1] * spec_of(gas).scaled_tpc_K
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
        ax.plot(pressures, inside, color=colour, label=degrees(temperature, units))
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
    ax = labelled_axes(ax, "Pseudo-reduced pressure", "Z", f"Z from {record.name}")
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
