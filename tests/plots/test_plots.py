import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.figure import Figure
from numpy.testing import assert_allclose

import zgas
from zgas import plots
from zgas._base import multiple
from zgas.plots._axes import said, typeset


@pytest.fixture
def ax():
    return Figure().add_subplot()


def test_z_chart(ax, h1):
    assert plots.z_chart(h1.gas, points=(h1.p, h1.T, h1.z), ax=ax) is ax
    curve, points = ax.lines[0], next(line for line in ax.lines if line.get_marker() == "o")
    assert_allclose(curve.get_ydata(), h1.gas.z(curve.get_xdata(), 118.63))
    assert_allclose(points.get_ydata(), h1.z[26:])
    assert (curve.get_label(), ax.get_xlabel()) == ("118.63 °C", "Pressure (MPa)")


def legend_of(owner):
    return [text.get_text() for text in owner.get_texts()]


@pytest.mark.parametrize("count", [1, 12, 30, 60])
def test_every_isotherm_is_drawn_in_its_own_colour(ax, gas, count):
    p, T = np.linspace(500, 5000, 9), np.linspace(100, 300, count)
    plots.z_chart(gas, p, T, ax=ax)
    assert_allclose([line.get_ydata() for line in ax.lines], gas.z(p, T[:, None]))
    assert len({line.get_color() for line in ax.lines}) == count
    if count <= 30:
        assert len(legend_of(ax.get_legend())) == count
    else:
        assert ax.figure.axes[1].get_ylabel() == "Temperature (°F)"


def test_scattered_states_get_isotherms_that_span_them_and_a_remark(ax, gas):
    plots.z_chart(gas, points=(3000, np.linspace(100, 300, 50)), ax=ax)
    assert legend_of(ax.get_legend())[:5] == [f"{T} °F" for T in (100, 150, 200, 250, 300)]
    assert "50" in ax.get_legend().get_title().get_text()


def test_dashes_are_explained(ax, gas):
    plots.z_chart(gas, [5000, 10_000, 30_000], 200, ax=ax)
    assert legend_of(ax.get_legend()) == ["200 °F", "out of range"]


def test_properties(gas):
    p, figure = np.array([500.0, 2000, 4000]), Figure(layout="constrained")
    axes = plots.properties(gas, p, [150, 250], figure=figure)
    for panel, values in zip(axes, (gas.z, gas.fvf, gas.density, gas.viscosity), strict=True):
        assert_allclose(panel.lines[1].get_ydata(), values(p, 250))
    assert legend_of(figure.legends[0]) == ["150 °F", "250 °F"]


def test_ticks_are_in_a_multiple_and_the_data_are_not(ax):
    plots.z_chart(zgas.Gas.from_gravity(0.7, units="si"), [1e7, 5e7], 400, ax=ax)
    assert (ax.get_xlabel(), ax.xaxis.get_major_formatter()(2.5e7)) == ("Pressure (MPa)", "25")
    assert list(ax.lines[0].get_xdata()) == [1e7, 5e7]


@pytest.mark.parametrize(
    ("value", "kind", "system", "text"),
    [
        (8.928e7, "volume", "field", "89.3 Bscf"),
        (2.5e9, "volume", "field", "2.5 Tscf"),
        (5000, "rate", "field", "5000 Mscf/d"),
        (-25_000, "rate", "field", "-25 MMscf/d"),
        (2.53e9, "volume", "metric", "2.53 billion sm³"),
        (4e5, "rate", "mpa", "400 thousand sm³/d"),
        (1.46e8, "pressure", "si", "146 MPa"),
        (21_000, "pressure", "field", "21000 psia"),
        (2.4e-5, "viscosity", "si", "24 µPa·s"),
        (3e8, "pseudopressure", "field", "300 million psia²/cP"),
        (0, "volume", "field", "0 Mscf"),
        (np.inf, "volume", "field", "inf Mscf"),
    ],
)
def test_values_as_people_say_them(value, kind, system, text):
    assert said(value, kind, zgas.Units(system)) == text


def test_a_chosen_multiple_is_kept():
    factor, name = multiple("volume", zgas.Units("mpa", volume="e8m3"), 25.3)
    assert (factor, typeset(name)) == (1, "10⁸ m³")


def test_a_new_figure_by_default():
    plt.switch_backend("agg")
    ax = plots.reduced_chart("dpr")
    assert_allclose(ax.lines[0].get_ydata(), zgas.z_factor(ax.lines[0].get_xdata(), 1.05, "dpr"))
    plt.close(ax.figure)


def test_calibration_plots(ax, h1):
    fit = zgas.calibrate(h1.analysed, h1.p, h1.T, h1.z, "dpr-a4-a6")
    assert_allclose(
        plots.cross_plot(fit, ax=ax).lines[-1].get_xydata(), np.c_[h1.z, fit.gas.z(h1.p, h1.T)]
    )
    assert abs(plots.error_plot(fit, ax=ax).lines[-1].get_ydata()).max() == fit.max_error


def test_sensitivity(ax, h1):
    result = zgas.sensitivity(h1.gas, h1.p[:13], 158.63)
    assert_allclose(plots.sensitivity(result, ax=ax).lines[3].get_ydata(), result.change["A4"])


def test_depth_runs_down(ax, gas):
    well = zgas.Well(gas, 9000, 80, 200)
    plots.well_profile(well, well.profile([1000, 2000]), ax=ax)
    assert (len(ax.lines), ax.get_ylim()) == (2, (9000, 0))


def test_the_line_ends_at_the_gas_in_place(ax, gas):
    reservoir, p = zgas.Reservoir(gas, 200, 5000), np.array([5000, 4000, 3000])
    plots.p_over_z(reservoir, reservoir.fit(p, 80 * reservoir.recovery(p)), ax=ax)
    assert_allclose(ax.lines[1].get_xydata()[-1], [80, 0])
