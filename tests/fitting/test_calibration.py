"""compare, sensitivity and calibrate."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from pytest import approx  # noqa: PT013
from scipy.optimize import curve_fit

import oracle
import zgas
from zgas import Gas, calibrate

BASE = Gas.from_pseudocritical(200, 4.6, 0.65, units=zgas.Units("mpa", temperature="K"))
P, T = np.linspace(10, 130, 13), np.array([[360.0], [400], [440]])


def synthetic(method, coefficients):
    return np.array(
        [oracle.lowest_root(method, P / 4.6, t / 200, coefficients)[0] for t in T.ravel()]
    )


def changed(coefficients, **values):
    return tuple(values.get(f"A{number}", value) for number, value in enumerate(coefficients, 1))


def test_compare_ranks_xias_refit_first(h1):
    for gas in (h1.analysed, h1.gas):
        scores = zgas.compare(gas, h1.p, h1.T, h1.z)
        assert scores[0].method == "dpr-xia"
        assert {score.method for score in scores} | set(scores.skipped) == set(zgas.methods())
    by_name = scores.to_dataframe().set_index("method")
    assert by_name.loc[["dpr-xia", "dpr"], "max_error"].tolist() == approx([0.82, 3.65], abs=0.01)
    assert by_name.loc["dak", "outside"] == np.sum(h1.p > 30 * 4.55475)
    assert str(scores).splitlines()[1].startswith("dpr-xia")
    assert "composition" in scores.skipped["gerg-2008"]


def test_the_statistics():
    predicted = synthetic("dak", None)[0]
    measured = predicted * (1 + 0.03 * np.sin(P) - 0.02)
    e = 100 * (measured - predicted) / measured
    (score,) = zgas.compare(BASE, P, 360, measured, methods=["dak"])
    r = np.corrcoef(measured, predicted)[0, 1]
    statistics = [e.mean(), abs(e).mean(), e.std(ddof=1), abs(e).std(ddof=1), r]
    assert [score.mre, score.mae, score.sre, score.sae, score.r] == approx(statistics)
    assert score.rank == approx(np.dot([-0.1, 0.4, 0.15, 0.15, -0.2], statistics) + 0.2)


def test_no_method_wins_by_skipping_points():
    p, t = np.r_[np.linspace(30, 130, 400), 24.8], np.r_[np.full(400, 400), 210]
    z = np.nan_to_num(BASE.replace(method="gopal-zhou", on_range="ignore").z(p, t), nan=0.7)
    scores = zgas.compare(BASE.replace(on_range="nan"), p, t, z, methods=["gopal-zhou", "dak"])
    assert [(each.method, each.failed) for each in scores] == [("dak", 0), ("gopal-zhou", 1)]
    assert scores[1].max_error == 100


def test_sensitivity():
    result = zgas.sensitivity(BASE.replace(method="dpr"), P, 400)
    assert_allclose(
        result.raised["A4"], synthetic("dpr", changed(oracle.DPR, A4=oracle.DPR[3] + 0.02))[1]
    )
    assert_allclose(
        result.lowered["A6"], synthetic("dpr", changed(oracle.DPR, A6=oracle.DPR[5] - 0.02))[1]
    )
    # Xia's finding: these two move Z most at high pressure.
    assert set(sorted(result.change, key=lambda name: abs(result.change[name][-1]))[-2:]) == {
        "A4",
        "A6",
    }
    assert "A8" in repr(result)
    with pytest.raises(ValueError, match="no coefficients"):
        zgas.sensitivity(BASE.replace(method="papay"), P, 400)


def test_xias_refit_on_one_isotherm(h1):
    fit = calibrate(h1.gas.replace(method="dpr"), h1.p[:13], 158.63, h1.z[:13], "dpr-a4-a6")
    assert fit.coefficients == approx({"A4": 0.5735, "A6": -0.0656}, abs=5e-5)
    assert_allclose(fit.gas.z(h1.p, h1.T), h1.z, rtol=0.0087)
    fit = calibrate(h1.analysed, h1.p[:13], 158.63, h1.z[:13], "dpr-a4-a6")
    assert_allclose(fit.gas.z(h1.p, h1.T), h1.z, rtol=0.009)


def test_xias_refit_on_all_points(h1):
    fit = calibrate(h1.gas.replace(method="dpr"), h1.p, h1.T, h1.z, "dpr-a4-a6")
    assert (fit.mean_error, fit.max_error, fit.max_error_before) == approx(
        (0.26, 0.58, 3.65), abs=0.005
    )
    assert fit.mean_error < fit.cv_error < fit.mean_error_before


def test_auto_on_h1(h1):
    fit = calibrate(h1.analysed, h1.p, h1.T, h1.z)
    assert_allclose(fit.gas.z(h1.p, h1.T), h1.z, rtol=0.005)
    assert fit.cv_error == fit.candidates[fit.form] < 0.5
    assert fit.form in repr(fit)
    assert zgas.compare(fit.gas, h1.p, h1.T, h1.z)[0].method == "calibrated"
    assert fit.gas.replace(method="dak") == h1.analysed


def test_auto_on_one_isotherm_is_cautious(h1):
    fit = calibrate(h1.analysed, h1.p[:13], h1.T[:13] + np.linspace(0, 0.3, 13), h1.z[:13])
    assert list(fit.candidates) == ["none", "adjustment"]
    assert fit.form == "adjustment"
    assert "temperature is untested" in fit.notes[0]
    gases = h1.analysed.replace(on_range="ignore"), fit.gas
    before, after = (abs(gas.z(h1.p, h1.T) / h1.z - 1)[13:] for gas in gases)
    assert after.mean() < 0.75 * before.mean()


@pytest.mark.parametrize(
    ("form", "published", "values"),
    [
        ("dpr-a4-a6", oracle.DPR, {"A4": 0.56, "A6": -0.08}),
        ("dak-a1-a6-a9", oracle.DAK, {"A1": 0.31, "A6": 0.57, "A9": 0.09}),
    ],
)
def test_known_coefficients_come_back(form, published, values):
    fit = calibrate(BASE, P, T, synthetic(form[:3], changed(published, **values)), form)
    assert fit.coefficients == approx(values, abs=1e-7)
    assert fit.cv_error < 1e-5


@pytest.mark.parametrize("method", ["dak", "hall-yarborough", "wang"])
def test_known_pseudocriticals_come_back(method):
    z = zgas.z_factor(P / (4.6 * 0.97), T / (200 * 1.04), method, on_range="ignore")
    fit = calibrate(BASE.replace(method=method), P, T, z, "pseudocritical")
    assert (fit.gas.tpc, fit.gas.ppc) == approx((208, 4.462), rel=1e-7)


def test_yangs_line_and_its_standard_errors():
    def line(state, a, b, c, d):
        return a * np.exp(b * state[1]) * state[0] + c * np.log(state[1]) + d

    p, t = (each.ravel() for each in np.broadcast_arrays(P[6:], T))
    z = line((p / 4.6, t / 200), 0.14, -0.5, 0.7, 0.2) + np.random.default_rng(0).normal(
        0, 1e-3, p.size
    )
    values, covariance = curve_fit(line, (p / 4.6, t / 200), z, (0.14, -0.5, 0.7, 0.2))
    fit = calibrate(BASE, p, t, z, "yang")
    assert list(fit.coefficients.values()) == approx(values, rel=1e-5)
    assert list(fit.standard_errors.values()) == approx(np.sqrt(np.diag(covariance)), rel=1e-3)


def test_zhous_cells():
    p = np.r_[10, 14, 18, 22, P[3:]] / 4.6
    z = np.where(
        p <= 5.4,
        p * (0.02 * T / 200 - 0.03) + 0.1 * T / 200 + 0.7,
        p * (0.06 - 0.01 * T / 200) + 0.75,
    )
    fit = calibrate(BASE, 4.6 * p, T, z, "zhou")
    assert list(fit.coefficients.values()) == approx(
        [0.02, -0.03, 0.1, 0.7, -0.01, 0.06, 0, 0.75], abs=1e-6
    )


def test_auto_is_no_worse_on_unseen_isotherms_than_no_fit():
    rng = np.random.default_rng(0)
    unseen = np.array([[340.0], [380], [460]])
    truths = [
        BASE,
        BASE.replace(method="dpr-xia"),
        Gas.from_pseudocritical(204, 4.5, units=BASE.units),
    ]
    for truth in truths:
        expected = truth.z(P, unseen)
        for seen in (T[1:2], T[:2], T):
            noisy = (truth.z(P, seen) * rng.normal(1, 0.005, (seen.size, P.size)) for _ in range(5))
            gases = [calibrate(BASE, P, seen, z).gas.replace(on_range="ignore") for z in noisy]
            errors = [abs(gas.z(P, unseen) / expected - 1).mean() for gas in gases]
            assert np.mean(errors) <= abs(BASE.z(P, unseen) / expected - 1).mean()


def test_a_fit_keeps_a_single_root():
    # These data ask for A6 > 0, which would leave no root at high pressure.
    z = synthetic("dpr", None) * (1 - 0.45 * (P / 130) ** 3)
    with pytest.warns(zgas.DataWarning, match="bound"):
        fit = calibrate(BASE, P, T, z, "dpr-a4-a6")
    assert fit.coefficients["A6"] < 0
    for tpr in (1.2, 1.5, 3):
        curve, _, densest = oracle.isotherm("dpr", tpr, changed(oracle.DPR, **fit.coefficients))
        assert (np.diff(curve(np.linspace(0, densest, 2000))) > 0).all()


def test_data_that_nothing_fits_warn():
    with pytest.warns(zgas.DataWarning, match="remains: check the data and their units"):
        calibrate(BASE, P / 100, 400, synthetic("dak", None)[1])


def test_suspects_and_nan(h1):
    z = h1.z.copy()
    z[[3, 20]] = np.nan, 1.04 * z[20]
    with pytest.warns(zgas.DataWarning, match=r"1 of 39 points hold NaN .*index 3"):
        assert calibrate(h1.analysed, h1.p, h1.T, z, "dpr-a4-a6").suspects == (20,)


def test_a_calibrated_gas_warns_far_from_its_data(fitted_gases):
    gas = fitted_gases["dpr-a4-a6"]
    assert gas.z(171.74, 172.22) == approx(2.3548, rel=0.005)
    for state in [(10, 140), (250, 140), (100, 20), (100, 300)]:
        with pytest.warns(zgas.RangeWarning, match="calibration data"):
            gas.z(*state)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([10, 20, 30], 400, [1, 1, 1]), "at least 4"),
        (([10, 10, 10, 10], 400, 1), "different states"),
        ((P[:4], 400, [1, 1, np.nan, 1]), "3 without NaN"),
        ((P[:4], 400, 1, "dak-a1-a2-a3"), "too few points"),
        ((P, 400, -1), "z must be"),
        ((P, 400, 1, "dpr-a9"), "a1 to a8"),
        ((P, 400, 1, "pseudo-critical"), "'pseudocritical'"),
    ],
)
def test_bad_data(arguments, message):
    with pytest.raises(ValueError, match=message):
        calibrate(BASE, *arguments)


def test_series_are_paired_by_label(h1):
    p, t, z = map(pd.Series, (h1.p, h1.T, h1.z))
    shuffled = z.sample(frac=1, random_state=0)
    expected = calibrate(h1.analysed, h1.p, h1.T, h1.z, "pseudocritical")
    assert calibrate(h1.analysed, p, t, shuffled, "pseudocritical").gas == expected.gas
    scores = (zgas.compare(h1.gas, p, t, each, methods="dak")[0] for each in (h1.z, shuffled))
    assert next(scores) == next(scores)
