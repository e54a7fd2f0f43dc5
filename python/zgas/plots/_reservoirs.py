"""Plots of material balance."""

from typing import TYPE_CHECKING

import numpy as np

from .._reservoirs import Reservoir, ReservoirFit
from ._axes import labelled_axes

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def p_over_z(reservoir: Reservoir, fit: ReservoirFit, *, ax: "Axes | None" = None) -> "Axes":
    """The history and its line, down to the gas in place and its confidence interval."""
    units = reservoir.gas.units
    title = f"{type(reservoir.storage).__name__}: {fit.gas_in_place:.4g} {units.volume} in place"
    ax = labelled_axes(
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
