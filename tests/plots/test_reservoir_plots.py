import numpy as np
import pytest
from numpy.testing import assert_allclose

import histories
import zgas
from zgas import plots

Figure = pytest.importorskip("matplotlib.figure").Figure
RESERVOIR = zgas.Reservoir(zgas.Gas.from_gravity(0.65, units="field"), 200, 5000)


def drawn(plot, *fits, **more):
    ax = plot(RESERVOIR, *fits, **more, ax=Figure().add_subplot())
    return ax, {line.get_label().partition(":")[0]: line.get_xydata() for line in ax.lines}


def test_the_abandonment_point_is_on_the_line():
    truth = histories.deplete(np.ones(5))
    fit = RESERVOIR.fit(truth.pressure, truth.cumulative, abandonment_pressure=800)
    ax, lines = drawn(plots.p_over_z, fit)
    ultimate = 55e6 + histories.reserves(truth, 800)
    assert_allclose(lines["abandonment"], [[ultimate, histories.p_over_z(800)]], rtol=1e-4)
    assert ax.get_xlabel() == "Cumulative production (Bscf)"
    assert_allclose(drawn(plots.cole, fit)[1]["history"][1:, 1], 100e6, rtol=1e-4)


def test_the_cole_plot_shows_the_influx():
    truth = histories.deplete(
        np.repeat([1, 2, 0.2], 3), histories.Aquifer(0.6, 900), water_cut=0.03
    )
    fit = RESERVOIR.fit_aquifer(truth.pressure, truth.cumulative, truth.days, water=truth.water)
    # F/E = G + We/E, where E = Bg − Bgi.
    swollen = histories.p_over_z(5000) / np.array([*map(histories.p_over_z, truth.pressure[1:])])
    expected = 100e6 * (1 + truth.influx[1:] / histories.PORE_VOLUME / (swollen - 1))
    lines = drawn(plots.cole, fit)[1]
    assert_allclose(lines["history"][1:, 1], expected, rtol=1e-3)
    assert_allclose(lines["Fetkovich aquifer"][1:, 1], expected, rtol=1e-3)


def test_an_open_interval_reaches_the_edge():
    fit = RESERVOIR.fit([5000, 5100, 4700, 4950], [0, 1, 2, 3])
    ax, _ = drawn(plots.p_over_z, fit)
    assert fit.interval[1] == np.inf
    assert len(ax.patches) == 1
    assert fit.gas_in_place < ax.get_xlim()[1] < np.inf
