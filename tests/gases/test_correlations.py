"""Each correlation against values printed in papers or computed independently."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import zgas

# Z at (Ppr, Tpr) = (2, 1.5), (10, 2) and (25, 2).
CHECKS = {
    "lxf": (None, 1.153550, 1.879866),
    "heidaryan-salarabadi": (0.769350, 1.160875, None),
    "heidaryan-moghadasi": (0.823630, 1.144775, None),
    "mahmoud": (0.809214, 1.098800, 3.023764),
    "papay": (0.828025, 1.256595, None),
    "sarem": (0.818140, 1.146022, None),
    "cranmer": (0.820185, 1.119010, None),
    "gopal": (0.835750, 1.130743, None),
    "beggs-brill": (0.823362, 1.135265, None),
    "londono": (0.821942, 1.143341, 1.922016),
    "londono-combined": (0.828759, 1.143388, 1.915128),
    "wang": (0.790451, 1.138285, 1.871966),
    "kareem": (0.810569, 1.146505, None),
    "sanjari-lay": (0.833785, 1.139783, None),
    "yang": (None, None, 1.889420),
}
# The mean difference from DAK over each one's range, in %: a mistyped digit anywhere shows here.
OFF_DAK = {
    "heidaryan-salarabadi": 1.50,
    "heidaryan-moghadasi": 0.39,
    "mahmoud": 16,
    "papay": 12,
    "sarem": 0.62,
    "cranmer": 2.9,
    "gopal": 1.4,
    "beggs-brill": 1.0,
    "londono": 0.56,
    "londono-combined": 0.42,
    "wang": 1.2,
    "kareem": 0.27,
    "sanjari-lay": 4.3,
}


def z(ppr, tpr, method, **options):
    return zgas.z_factor(ppr, tpr, method, on_range="ignore", **options)


def off_dak(method, ppr_range=None):
    record = zgas.methods()[method]
    ppr = np.linspace(*(ppr_range or record.ppr_range), 300)[:, None]
    tpr = np.linspace(*record.tpr_range, 200)
    return 100 * abs(z(ppr, tpr, method) / z(ppr, tpr, "dak") - 1)


@pytest.mark.parametrize("method", CHECKS)
def test_check_values(method, simd):
    for state, expected in zip([(2, 1.5), (10, 2), (25, 2)], CHECKS[method], strict=True):
        if expected is not None:
            assert z(*state, method) == pytest.approx(expected, abs=5.1e-7)


@pytest.mark.parametrize("method", OFF_DAK)
def test_mean_difference_from_dak(method):
    # The reference figures come from another grid.
    assert np.nanmean(off_dak(method)) == pytest.approx(OFF_DAK[method], rel=0.15)


def test_lxf_branches():
    assert off_dak("lxf", (8, 14.99)).mean() == pytest.approx(0.41, rel=0.15)
    assert off_dak("lxf", (15, 30)).mean() == pytest.approx(1.29, rel=0.15)
    tpr = np.linspace(1.4, 3, 50)
    assert_allclose(z(15 - 1e-9, tpr, "lxf"), z(15, tpr, "lxf"), rtol=0.0075)


@pytest.mark.parametrize("method", ["zgd-refit", "wzg-refit"])
def test_refits_follow_lxf_which_was_fitted_to_the_same_chart(method):
    ppr, tpr = np.linspace(15, 30, 16)[:, None], np.linspace(1.6, 2.4, 9)
    assert_allclose(z(ppr, tpr, method), z(ppr, tpr, "lxf"), rtol=0.015)
    assert "This project's fit" in zgas.methods()[method].citation


def test_zhous_table_4():
    ppr, tpr = [2.615, 11.725, 11.565, 19.727], [1.34, 1.85, 1.79, 1.94]
    assert_allclose(
        z(ppr, tpr, "gopal-zhou"), [0.8291, 1.2259, 1.2128, 1.5492], atol=1.1e-3, rtol=0
    )
    printed = {
        "dak": [0.6744, 1.2278, 1.2236, 1.6466],
        "dpr": [0.6737, 1.2297, 1.2249, 1.6444],
        "hall-yarborough": [0.6756, 1.2305, 1.2270, 1.6428],
    }
    for method, values in printed.items():
        assert abs(z(ppr, tpr, method) - values).max().round(4) <= 0.004  # the digits printed


def test_known_failures():
    assert np.isnan(z(5.4, 1.05, "gopal-zhou"))
    assert z(2, 3, "gopal-zhou") == pytest.approx(2.09, abs=0.005)
    assert z(0, 2, "wang") == pytest.approx(0.944, abs=5e-4)
    assert np.isnan(z(np.linspace(1, 13, 50), 2.9, "beggs-brill")).any()
    below = 1 - z([15, 30], 1.05, "yang") / z([15, 30], 1.05, "dak")
    assert ((below > 0.135) & (below < 0.175)).all()
    assert z(8, 2.1, "dpr-xia") / z(8, 2.1, "dpr") == pytest.approx(1.016, abs=5e-4)
    assert z(2, 1.2, "dpr-xia") / z(2, 1.2, "dpr") == pytest.approx(1.044, abs=5e-4)


def test_azubuike_needs_a_gravity_within_its_range():
    assert zgas.z_factor(15, 1.85, "azubuike", gravity=0.75) == pytest.approx(1.363490, abs=5e-7)
    with pytest.raises(ValueError, match="needs gravity"):
        zgas.z_factor(15, 1.85, "azubuike")
    with pytest.raises(ValueError, match="gravity must be positive"):
        zgas.z_factor(15, 1.85, "azubuike", gravity=-1)
    with pytest.warns(zgas.RangeWarning, match=r"1 of 4 .*gravity 0\.65 to 0\.82"):
        found = zgas.z_factor(15, 1.85, "azubuike", gravity=[0.75, 0.75, 0.57, np.nan])
    assert_allclose(
        found, [1.363490, 1.363490, z(15, 1.85, "azubuike", gravity=0.57), np.nan], 1e-6
    )
