"""Charts of Z and of a gas's properties."""

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .._base import LAB_FIELDS, Array, Field, choose, from_si, plain_array, to_si
from .._fitting import isotherm_numbers
from .._gases import Blend, Gas, find_method, spec_of, z_factor
from ._axes import colours, degrees, label_axis, labelled_axes, legend, legend_columns, new_figure

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_NAMED = 30  # isotherms in a legend; more are told apart by a scale of colour
_MOST_DRAWN = 500
_MARKER: dict[str, Any] = {"marker": "o", "linestyle": "", "markersize": 4, "fillstyle": "none"}
# Each property's label, and its kind of unit.
_PANELS = {
    "z": ("Z", "dimensionless"),
    "fvf": ("Bg", "fvf"),
    "density": ("Density", "density"),
    "viscosity": ("Viscosity", "viscosity"),
}


class _Isotherms(NamedTuple):
    pressures: Array
    temperatures: Array
    measured: Array | None  # rows of p, T and Z
    remark: str | None  # for the legend

    @property
    def on_a_scale(self) -> bool:
        return self.temperatures.size > _MOST_NAMED


def _isotherms(gas: Gas, p: Any, T: Any, points: Any, from_zero: bool = True) -> _Isotherms:
    units, spec = gas.units, spec_of(gas)
    _, highest_ppr, coldest, hottest = spec.trusted_range
    lowest, highest, measured, remark = 0.0, highest_ppr * gas.ppc, None, None
    kelvin = np.linspace(coldest, hottest, 7)[1:-1] * spec.scaled_tpc_K
    temperatures = from_si(units, "temperature", kelvin).round()
    if points is not None:
        pairs = zip(points[:3], LAB_FIELDS, strict=False)
        columns = np.broadcast_arrays(*(plain_array(each, field, units) for each, field in pairs))
        states = np.array(columns).reshape(len(columns), -1)
        states = states[:, ~np.isnan(states).any(axis=0)]
        if not states.size:
            raise ValueError("every point has a gap, so there is nothing to draw")
        highest, measured = 1.05 * states[0].max(), states if len(states) == 3 else None
        if not from_zero and np.ptp(states[0]) > 0:
            lowest, highest = states[0].min(), states[0].max()
        temperatures, remark = _isotherms_through(gas, states[1])
    if T is not None:
        temperatures, remark = np.ravel(plain_array(T, LAB_FIELDS[1], units)), None
    if temperatures.size > _MOST_DRAWN:
        raise ValueError(f"a plot holds {_MOST_DRAWN} isotherms, and not {temperatures.size}")
    pressures = np.linspace(lowest, highest, 400)
    if p is not None:
        pressures = plain_array(p, LAB_FIELDS[0], units)
    return _Isotherms(np.ravel(pressures), temperatures, measured, remark)


def _isotherms_through(gas: Gas, temperatures: Array) -> tuple[Array, str | None]:
    """Those on which some states lie. Scattered states get a few that span them, and a remark."""
    numbers = isotherm_numbers(to_si(gas.units, "temperature", temperatures))
    means = np.bincount(numbers, temperatures) / np.bincount(numbers)
    distinct = np.unique(temperatures).size
    if means.size <= _MOST_NAMED or distinct <= min(_MOST_DRAWN, temperatures.size / 3):
        return means, None
    spanning = np.linspace(temperatures.min(), temperatures.max(), 5)
    return spanning, f"spanning {distinct}\ntemperatures"


def _draw(ax: "Axes", gas: Gas, name: str, lines: _Isotherms) -> tuple[list[Any], bool]:
    """A property's isotherms. Gives their colours, and whether any leaves the gas's range."""
    p, temperatures, units = lines.pressures, lines.temperatures, gas.units
    inside, anywhere = (
        getattr(gas.replace(on_range=rule), name)(p, temperatures[:, None])
        for rule in ("nan", "ignore")
    )
    shades = colours(temperatures.size)
    if lines.on_a_scale:
        shades = list(map(tuple, _scale(temperatures).to_rgba(temperatures)))
    outside = np.isnan(inside) & ~np.isnan(anywhere)
    for number, (temperature, shade) in enumerate(zip(temperatures, shades, strict=True)):
        label = None if lines.on_a_scale else degrees(temperature, units)
        ax.plot(
            p, inside[number], color=shade, label=label, linewidth=1.3, gid=f"{name}_{temperature}"
        )
        if outside[number].any():
            ax.plot(p, anywhere[number], "--", color=shade, linewidth=0.8)
    label, kind = _PANELS[name]
    label_axis(ax.xaxis, "Pressure", "pressure", units, np.nanmax(p, initial=0))
    label_axis(ax.yaxis, label, kind, units, np.max(anywhere[np.isfinite(anywhere)], initial=0))
    return shades, bool(outside.any())


def _draw_z(ax: "Axes", gas: Gas, lines: _Isotherms) -> bool:
    shades, outside = _draw(ax, gas, "z", lines)
    if lines.measured is not None:
        p, temperature, z = lines.measured
        nearest = np.argmin(abs(temperature[:, None] - lines.temperatures), axis=1)
        for number, shade in enumerate(shades):
            ax.plot(p[nearest == number], z[nearest == number], color=shade, **_MARKER)
        ax.plot([], [], color="k", label="measured", **_MARKER)
    return outside


def _scale(temperatures: Array) -> Any:
    from matplotlib.cm import ScalarMappable
    from matplotlib.colors import Normalize

    return ScalarMappable(Normalize(np.nanmin(temperatures), np.nanmax(temperatures)), "turbo")


def _explain(axes: list["Axes"], gas: Gas, lines: _Isotherms, outside: bool) -> None:
    """What the dashes mean, and the colours if the legend cannot name them all."""
    if outside:
        axes[0].plot([], [], "k--", linewidth=0.8, label="out of range")
    if lines.on_a_scale:
        bar = axes[0].figure.colorbar(_scale(lines.temperatures), ax=axes, aspect=30)
        label_axis(bar.ax.yaxis, "Temperature", "temperature", gas.units, 1)


def _make_logarithmic(ax: "Axes") -> None:
    from matplotlib.ticker import LogLocator, NullFormatter

    ax.set_yscale("log")
    ax.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    ax.yaxis.set_major_formatter("{x:g}")
    ax.yaxis.set_minor_formatter(NullFormatter())


def _source(gas: Gas) -> str:
    method = f"{gas.method}, calibrated" if gas.calibration else gas.method
    return method if gas.gravity is None else f"{method}, for gravity {gas.gravity:.3g}"


def z_chart(
    gas: Gas, p: Any = None, T: Any = None, *, points: Any = None, ax: "Axes | None" = None
) -> "Axes":
    """Isotherms of Z, dashed outside the method's range, with measured `points` of (p, T, Z).

    The pressures `p` and temperatures `T` are in the gas's units. They default to those of the
    points, whose Z may be left out, or to the gas's range. Every temperature of `T` is drawn, up
    to 500; above 30, a scale of colour takes the place of the legend.

    >>> gas = zgas.Gas.from_gravity(0.7, units="field")
    >>> zgas.plots.z_chart(gas, T=[100, 200, 300]).get_xlabel()
    'Pressure (psia)'
    """
    lines = _isotherms(gas, p, T, points)
    ax = labelled_axes(ax, "", "", f"Z from {_source(gas)}")
    _explain([ax], gas, lines, _draw_z(ax, gas, lines))
    legend(ax, lines.remark)
    return ax


def properties(
    gas: Gas, p: Any = None, T: Any = None, *, points: Any = None, figure: "Figure | None" = None
) -> list["Axes"]:
    """Isotherms of Z, Bg, density and viscosity, in four panels of `figure` or of a new one.

    The other arguments are those of `z_chart`, but the pressures default to the span of the
    points. Bg is on a logarithmic scale if it spans a decade. Returns the four axes.

    >>> gas = zgas.Gas.from_gravity(0.7, units="mpa")
    >>> [ax.get_ylabel() for ax in zgas.plots.properties(gas, T=[80, 120])]
    ['Z', 'Bg (m³/sm³)', 'Density (kg/m³)', 'Viscosity (mPa·s)']
    """
    lines = _isotherms(gas, p, T, points, from_zero=False)
    figure = figure or new_figure()
    figure.set_size_inches(9, 6.4)
    axes = [labelled_axes(ax, "", "", "") for ax in figure.subplots(2, 2, sharex=True).flat]
    # Bg grows without limit as the pressure falls to 0.
    above_zero = lines._replace(pressures=lines.pressures[lines.pressures > 0])
    outside = _draw_z(axes[0], gas, lines)
    for ax, name in zip(axes[1:], ("fvf", "density", "viscosity"), strict=True):
        outside |= _draw(ax, gas, name, above_zero)[1]
    lowest, highest = axes[1].dataLim.intervaly
    if highest > 10 * lowest:
        _make_logarithmic(axes[1])
    for ax in axes[:2]:
        ax.set_xlabel("")
    _explain(axes, gas, lines, outside)
    handles, labels = axes[0].get_legend_handles_labels()
    if handles:
        columns = legend_columns(len(labels))
        figure.legend(
            handles, labels, loc="outside right center", title=lines.remark, ncols=columns
        )
    figure.suptitle(f"Z from {_source(gas)}; {spec_of(gas).viscosity} viscosity")
    return axes


def blend_chart(
    blend: Blend,
    p: Any,
    T: Any,
    gravity: Any,
    *,
    name: str = "z",
    ax: "Axes | None" = None,
    **impurities: Any,
) -> "Axes":
    """Points that each have their own gas, against pressure, and coloured by gravity.

    `name` is "z", "fvf", "density" or "viscosity". The rest are the arguments of `Blend.z`.

    >>> blend = zgas.Blend(units="mpa")
    >>> zgas.plots.blend_chart(blend, [20, 30], 100, [0.7, 0.9], co2=[0.1, 0.3]).get_title()
    'Z from blend'
    """
    name, units = choose("property", name, _PANELS), blend.units
    label, kind = _PANELS[name]
    found = getattr(blend, name)(p, T, gravity, **impurities)
    fields = (LAB_FIELDS[0], Field(name, kind), Field("gravity"))
    arrays = (plain_array(*each, units) for each in zip((p, found, gravity), fields, strict=True))
    x, y, shade = map(np.ravel, np.broadcast_arrays(*arrays))
    ax = labelled_axes(ax, "", "", f"Z from {blend.method}" if name == "z" else "")
    many = x.size > 2000
    dots = ax.scatter(
        x, y, 3 if many else 24, shade, edgecolors="k", linewidths=0.3 * (not many), rasterized=many
    )
    ax.figure.colorbar(dots, ax=ax, label="Gas gravity", aspect=30)
    label_axis(ax.xaxis, "Pressure", "pressure", units, np.nanmax(x, initial=0))
    label_axis(ax.yaxis, label, kind, units, np.max(y[np.isfinite(y)], initial=0))
    return ax


def reduced_chart(
    method: str = "dak", *, gravity: float | None = None, ax: "Axes | None" = None
) -> "Axes":
    """A method over its whole range, in the manner of Standing and Katz's chart.

    Z is drawn against Ppr, for Tpr from 1.05 to 3. `gravity` is for the methods that need it.

    >>> zgas.plots.reduced_chart("dak").get_title()
    'Z from dak'
    """
    record = find_method(method)
    z_factor(np.nan, np.nan, method, gravity=gravity)  # refuses a method that needs more than this
    ax = labelled_axes(ax, "Pseudo-reduced pressure", "Z", f"Z from {record.name}")
    ppr = np.linspace(*record.ppr_range, 600)
    for tpr in (1.05, 1.1, 1.2, 1.3, 1.5, 1.7, 2.0, 2.4, 3.0):
        if record.tpr_range[0] <= tpr <= record.tpr_range[1]:
            z = z_factor(ppr, tpr, method, gravity=gravity, on_range="ignore")
            ax.plot(ppr, z, label=f"{tpr:g}", linewidth=1.3)
    legend(ax, "Tpr")
    return ax
