"""Plots of wells."""

import warnings
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from .._base import Array, Field, plain_array
from .._wells import Inflow, Profile, Well
from ._axes import colours, label_axis, labelled_axes, legend, pressure_label, said

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_LABELS = 32
_CURVE_POINTS = 200
_FEW_ROWS = 2000  # which get a dot each, so that one between two gaps is seen


def _largest(*values: Any) -> float:
    return max(float(np.nanmax(np.abs(each), initial=0)) for each in values)


def well_profile(
    well: Well,
    profile: Profile,
    *,
    labels: Sequence[str] = (),
    rates: Any = None,
    ax: "Axes | None" = None,
) -> "Axes":
    """Pressure against measured depth: a line for each case, named by `labels` or by its rate.

    >>> import zgas.plots
    >>> well = zgas.Well(zgas.Gas.from_gravity(0.7, units="field"), 10000, 80, 200)
    >>> len(zgas.plots.well_profile(well, well.profile([1000, 2000])).lines)
    2
    """
    units = well.gas.units
    ax = labelled_axes(
        ax, pressure_label(units), f"Measured depth ({units.depth})", "Pressure in the well"
    )
    cases = profile.pressure.reshape(-1, profile.depth.size)
    if rates is not None and len(cases) <= _MOST_LABELS and not labels:
        each = np.broadcast_to(rates, profile.pressure.shape[:-1]).ravel()
        labels = [said(rate, "rate", units) if rate else "shut in" for rate in each]
        if len(set(labels)) < len(labels):
            tops = (said(p, "pressure", units, 4) for p in cases[:, 0])
            labels = [f"{top}, {label}" for top, label in zip(tops, labels, strict=True)]
    for number, (case, colour) in enumerate(zip(cases, colours(len(cases)), strict=True)):
        named = labels[number:] and not np.isnan(case).all()
        ax.plot(case, profile.depth, color=colour, label=labels[number] if named else None)
    legend(ax)
    ax.set_ylim(profile.depth.max(), 0)
    return ax


def _against_time(ax: "Axes", time: Any, values: Any, label: str, **style: Any) -> None:
    marker = "." if np.size(time) <= _FEW_ROWS else ""
    usual: dict[str, Any] = {"lw": 1, "marker": marker, "ms": 2}
    ax.plot(time, values, label=label, **usual | style)
    if np.asarray(time).dtype.kind == "M":
        from matplotlib.dates import ConciseDateFormatter

        ax.xaxis.set_major_formatter(ConciseDateFormatter(ax.xaxis.get_major_locator()))  # type: ignore[no-untyped-call]


def pressure_history(
    well: Well, time: Any, pressures: Mapping[str, Any], *, ax: "Axes | None" = None
) -> "Axes":
    """Pressures, each under its name, against dates or any measure of time.

    >>> import zgas.plots
    >>> well = zgas.Well(zgas.Gas.from_gravity(0.7, units="field"), 10000, 80, 200)
    >>> daily = {"wellhead": [2000, 1990], "bottom": well.bottomhole_pressure([2000, 1990])}
    >>> len(zgas.plots.pressure_history(well, [1, 2], daily).lines)
    2
    """
    units = well.gas.units
    ax = labelled_axes(ax, "Time", pressure_label(units), "Pressures")
    for name, values in pressures.items():
        numbers = plain_array(values, Field(name, "pressure"), units)
        _against_time(ax, time, numbers, name.replace("bottomhole", "bottom-hole"))
    legend(ax)
    return ax


def rate_history(
    well: Well, time: Any, rate: Any, critical_rate: Any = None, *, ax: "Axes | None" = None
) -> "Axes":
    """The rate against time, with a mark wherever the well flows below its `critical_rate`.

    >>> import zgas.plots
    >>> well = zgas.Well(zgas.Gas.from_gravity(0.7, units="field"), 10000, 80, 200)
    >>> zgas.plots.rate_history(well, [1, 2], [3000, 1500], [2000, 2000]).get_ylabel()
    'Rate (Mscf/d)'
    """
    units = well.gas.units
    ax = labelled_axes(ax, "Time", "", "Rate")
    rate = plain_array(rate, Field("rate", "rate"), units)
    _against_time(ax, time, rate, "rate")
    if critical_rate is not None:
        critical = plain_array(critical_rate, Field("critical_rate", "rate"), units)
        _against_time(ax, time, critical, "critical rate", color="0.3", ls="--", marker="")
        if (below := (rate > 0) & (rate < critical)).any():
            dots = {"color": "C3", "ls": "", "marker": ".", "ms": 4, "rasterized": True}
            _against_time(ax, np.asarray(time)[below], rate[below], "below it", **dots)
        legend(ax)
    label_axis(ax.yaxis, "Rate", "rate", units, _largest(rate))
    return ax


def _rate_reach(well: Well, inflow: Inflow, found: Array, tops: Array, injection: bool) -> float:
    """How far the axis of rates runs: to the open flow, unless the tubing allows far less."""
    if injection:
        best = 1.5 * _largest(found)
        return best or _largest(inflow.rate(1.2 * well.bottomhole_pressure(tops.max())), 1e-30)
    open_flow = _largest(inflow.rate(0.0))
    return min(open_flow, 2.5 * _largest(found) or open_flow) or 1.0


def nodal(
    well: Well,
    wellhead_pressure: Any,
    inflow: Inflow,
    *,
    injection: bool = False,
    ax: "Axes | None" = None,
) -> "Axes":
    """The well's outflow at each wellhead pressure against each inflow, and where they cross.

    `inflow` may hold one row of cases, such as several pressures of the reservoir.

    >>> import zgas.plots
    >>> gas = zgas.Gas.from_gravity(0.7, units="field")
    >>> well = zgas.Well(gas, 10000, 150, 200, diameter=2.259, roughness=0.0006)
    >>> zgas.plots.nodal(well, [400, 800], zgas.Inflow.back_pressure(2000, 0.01, 0.8)).get_title()
    'Inflow and outflow'
    """
    units = well.gas.units
    pressure = Field("wellhead_pressure", "pressure")
    tops = np.ravel(plain_array(wellhead_pressure, pressure, units))
    ax = labelled_axes(ax, "", f"Bottom-hole pressure ({units.pressure})", "Inflow and outflow")
    point = well.operating_point(tops[:, None], inflow, injection=injection)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # the curves run on until they choke, or leave the range
        reach = _rate_reach(well, inflow, point.rate, tops, injection)
        sizes = np.linspace(0, reach, _CURVE_POINTS)[:, None]
        rates = -sizes if injection else sizes
        outflows = well.bottomhole_pressure(tops, rates)
        inflows = np.array(inflow.bottomhole_pressure(rates))
        open_flows = np.ravel(inflow.rate(0.0))
    shades = iter(colours(inflows.shape[1] + tops.size))
    for curve, open_flow in zip(inflows.T, open_flows, strict=True):
        # The curve falls steeply to its open flow, which lies between two of the rates.
        beyond = rates[:, 0] > open_flow
        x, y = np.where(beyond, open_flow, sizes[:, 0]), np.where(beyond, 0, curve)
        label = f"inflow from {said(curve[0], 'pressure', units, 4)}"
        ax.plot(x, y, color=next(shades), label=label)
    for curve, top in zip(outflows.T, tops, strict=True):
        label = f"well at {said(top, 'pressure', units, 4)}"
        ax.plot(sizes[:, 0], curve, color=next(shades), ls="--", label=label)
    found, needed = np.abs(np.ravel(point.rate)), np.ravel(point.bottomhole_pressure)
    label = "operating point"
    if found.size == 1:
        label += f": {said(found[0], 'rate', units)}" if found[0] >= 0 else ": none"
    ax.plot(found, needed, "ko", ms=5, label=label)
    label_axis(ax.xaxis, "Injection rate" if injection else "Rate", "rate", units, reach)
    ax.set_xlim(0, 1.03 * reach)
    if not injection:
        ax.set_ylim(0, 1.25 * _largest(inflows[0], outflows[0]))
    legend(ax)
    return ax
