import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.figure import Figure
from numpy.testing import assert_allclose

import zgas
from zgas import plots


@pytest.fixture
def ax():
    return Figure().add_subplot()


def test_z_chart(ax, h1):
    assert plots.z_chart(h1.gas, points=(h1.p, h1.T, h1.z), ax=ax) is ax
    curve, points = ax.lines[:2]
    assert_allclose(curve.get_ydata(), h1.gas.z(curve.get_xdata(), 118.63))
    assert_allclose(points.get_ydata(), h1.z[26:])
    assert (curve.get_label(), ax.get_xlabel()) == ("118.63 °C", "Pressure (MPa)")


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
