"""Plots of material balance."""

from typing import TYPE_CHECKING

import numpy as np

from .._base import Units
from .._reservoirs import AquiferFit, Reservoir, ReservoirFit
from ._axes import label_axis, labelled_axes, said

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Fit = ReservoirFit | AquiferFit


def p_over_z(
    reservoir: Reservoir, fit: Fit, *, aquifer: AquiferFit | None = None, ax: "Axes | None" = None
) -> "Axes":
    """The history and its fit, down to the gas in place, with its interval and any abandonment.

    `fit` is from `Reservoir.fit` or `fit_aquifer`; `aquifer` is a second fit, to compare with it.

    >>> reservoir = Reservoir(Gas.from_gravity(0.7, units="field"), 200, 5000)
    >>> p = np.array([5000, 4000, 3000])
    >>> zgas.plots.p_over_z(reservoir, reservoir.fit(p, 8e7 * reservoir.recovery(p))).get_title()
    'Volumetric: 80 Bscf in place'
    """
    units, fits = reservoir.gas.units, [fit] if aquifer is None else [fit, aquifer]
    name = type(reservoir.storage).__name__ + " with an aquifer" * isinstance(fit, AquiferFit)
    title = f"{name}: {said(fit.gas_in_place, 'volume', units)} in place"
    if aquifer is not None and aquifer.interval[1] < fit.gas_in_place:
        title += f",\nor {said(aquifer.gas_in_place, 'volume', units)} with an aquifer"
    ax = labelled_axes(ax, "", "", title)
    ax.plot(fit.cumulative, fit.p_over_z, "o", color="C0", zorder=3, label="history")
    right = 1.05 * max(min(each.interval[1], 1.5 * each.gas_in_place) for each in fits)
    for each in fits:
        colour, label = _style(each, units)
        if isinstance(each, AquiferFit):
            # The line of the gas alone shows how much of the pressure the water holds up.
            ax.plot([0, each.gas_in_place], [each.intercept, 0], "--", color=colour, linewidth=1)
            ax.plot(each.cumulative, each.fitted_p_over_z, color=colour, label=label)
        else:
            ax.plot([0, each.gas_in_place], [each.intercept, 0], color=colour, label=label)
        ax.axvspan(
            *np.clip(each.interval, 0, right),
            color=colour,
            alpha=0.2,
            linewidth=0,
            label=f"its {100 * each.confidence:g} % interval",
        )
        if (reserves := each.reserves) is not None:
            ax.plot(
                reserves.produced + reserves.remaining,
                reserves.p_over_z,
                "s",
                color=colour,
                markeredgecolor="black",
                label=f"abandonment: {said(reserves.remaining, 'volume', units)} to come",
            )
    ax.set(xlim=(0, right), ylim=(0, None))
    label_axis(ax.xaxis, "Cumulative production", "volume", units, fit.gas_in_place)
    label_axis(ax.yaxis, "p / modified Z", "pressure", units, fit.intercept)
    ax.legend(fontsize="small")
    return ax


def cole(
    reservoir: Reservoir, fit: Fit, *, aquifer: AquiferFit | None = None, ax: "Axes | None" = None
) -> "Axes":
    """The Cole plot: the gas in place that each survey gives alone, Gp/(1 − (p/Zm)/(pi/Zm,i)).

    It is level if the storage model holds and no water comes in. An aquifer lifts every point above
    the true gas in place: they rise if it is strong, and fall if it is weak (Pletcher, 2002). The
    arguments are those of `p_over_z`.

    >>> reservoir = Reservoir(Gas.from_gravity(0.7, units="field"), 200, 5000)
    >>> p = np.array([5000, 4000, 3000])
    >>> ax = zgas.plots.cole(reservoir, reservoir.fit(p, 80 * reservoir.recovery(p)))
    >>> ax.lines[0].get_ydata().round(6)
    array([nan, 80., 80.])
    """
    units, fits = reservoir.gas.units, [fit] if aquifer is None else [fit, aquifer]
    ax = labelled_axes(ax, "", "", "Cole plot: level if no water comes in")
    # An aquifer's fit knows of the water that was produced.
    gas, apparent = fits[-1].cumulative, fits[-1].apparent_gas_in_place
    ax.plot(gas, apparent, "o", color="C0", zorder=3, label="history")
    for each in fits:
        colour, label = _style(each, units)
        if isinstance(each, AquiferFit):
            ax.axhline(each.gas_in_place, color=colour, linestyle="--", linewidth=1)
            ax.plot(each.cumulative, each.fitted_apparent_gas_in_place, color=colour, label=label)
        else:
            ax.axhline(each.gas_in_place, color=colour, label=label)
    # The earliest points are mostly noise, and a level line must look level.
    shown = [*apparent[gas > 0.1 * gas.max()], *(each.gas_in_place for each in fits)]
    low, high = np.nanmin(shown), np.nanmax(shown)
    room = max(0.15 * (high - low), 0.05 * high)
    ax.set(xlim=(0, 1.05 * gas.max()), ylim=(max(low - room, 0), high + room))
    label_axis(ax.xaxis, "Cumulative production", "volume", units, fit.gas_in_place)
    label_axis(ax.yaxis, "Apparent gas in place", "volume", units, fit.gas_in_place)
    ax.legend(fontsize="small")
    return ax


def _style(fit: Fit, units: Units) -> tuple[str, str]:
    """Its colour and its label."""
    gas = said(fit.gas_in_place, "volume", units)
    if isinstance(fit, AquiferFit):
        return "C2", f"{fit.model.capitalize()} aquifer: {gas}"
    return "C1", f"straight line: {gas}"
