"""The adjustment that fades away from its data, and when "auto" goes beyond it."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose

import zgas
from zgas import Gas, calibrate

UNITS = zgas.Units("mpa", temperature="K")
COMPOSITION = {"C1": 0.75, "C2": 0.03, "CO2": 0.2, "N2": 0.02}
P = np.linspace(5, 120, 16)


def gas_by(method):
    return Gas.from_composition(COMPOSITION, units=UNITS, method=method, on_range="ignore")


def adjusted(gas, shifts, p, T, fade=1.0):
    a, b, k = fade * np.asarray(shifts)
    z = gas.z(p * np.exp(-b), T * np.exp(-a))
    moles_per_litre = 1e3 * p / (z * 8.314462618 * T)
    return z * np.exp(k * moles_per_litre / (moles_per_litre + 1))


def test_the_fit_is_the_ridge_regression_that_is_described():
    gas = gas_by("dak")
    p, T = np.tile(P, 2), np.repeat([380.0, 420], P.size)
    z = gas.z(p, T) * (1.01 + 0.01 * np.sin(p / 30) + 1e-4 * (T - 400))
    fit = calibrate(gas, p, T, z, "adjustment")
    x = np.array(list(fit.coefficients.values()))

    def model(x):
        return np.log(adjusted(gas, x, p, T))

    slopes = np.stack([(model(x + h) - model(x - h)) / 2e-6 for h in 1e-6 * np.eye(3)], axis=1)
    weights = np.linalg.inv(0.003**2 * (np.eye(p.size) + (T[:, None] == T)))
    covariance = np.linalg.inv(slopes.T @ weights @ slopes + np.eye(3) / 0.02**2)
    step = covariance @ (slopes.T @ weights @ (np.log(z) - model(x)) - x / 0.02**2)
    assert_allclose(step, 0, atol=1e-5)
    assert (list(fit.standard_errors.values()) >= 0.999 * np.sqrt(np.diag(covariance))).all()


@pytest.mark.parametrize("method", ["dak", "hall-yarborough", "gerg-2008", "blend"])
def test_it_keeps_the_method_and_fades_back_to_it(method):
    gas = gas_by(method)
    z = adjusted(gas, (0.02, -0.01, 0.01), P, 400)
    fit = calibrate(gas, P, 400, z)
    assert (fit.form, fit.gas.method, fit.gas.calibration) == ("adjustment", method, "adjustment")
    assert fit.max_error < 0.1 < 1 < fit.max_error_before
    for T in 320, 370, 400, 480:
        fade = np.exp(-0.5 * (np.log(T / 400) / 0.12) ** 2)
        expected = adjusted(gas, list(fit.coefficients.values()), P, T, fade)
        assert_allclose(fit.gas.z(P, T), expected, rtol=1e-9)
    assert pickle.loads(pickle.dumps(fit)).gas == fit.gas
    assert fit.gas.replace(method=method) == gas


def test_a_second_fit_takes_the_place_of_the_first():
    gas = gas_by("dak")
    first = calibrate(gas, P, 400, 1.02 * gas.z(P, 400)).gas
    z = 0.99 * gas.z(P, 450)
    for form in "adjustment", "pseudocritical":
        again, direct = (calibrate(each, P, 450, z, form).gas for each in (first, gas))
        assert_allclose(again.z(P, 420), direct.z(P, 420), rtol=1e-9)


def test_four_points_are_enough():
    gas = gas_by("dak")
    z = 1.02 * gas.z(P[3::4], 400)
    for form in "auto", "adjustment":
        assert calibrate(gas, P[3::4], 400, z, form).max_error < 0.3


@pytest.mark.parametrize("method", ["gerg-2008", "blend"])
def test_auto_keeps_a_method_that_knows_the_composition(method):
    """Even on data that a chart's form fits exactly, while the adjustment is within the scatter."""
    gas, T = gas_by(method), np.array([[390.0], [400], [410]])
    fit = calibrate(gas, P[4:], T, gas_by("dpr").z(P[4:], T))
    assert fit.gas.method == method
    assert fit.max_error < 0.5


def test_auto_says_when_the_data_overrule_such_a_method(h1):
    fit = calibrate(h1.analysed.replace(method="gerg-2008"), h1.p, h1.T, h1.z)
    assert fit.max_error < 0.5
    assert fit.cv_error < fit.candidates["adjustment"] / 3
    assert "takes the place of gerg-2008" in fit.notes[0]


def test_a_blend_s_pseudocriticals_can_be_scaled():
    gas, T = gas_by("blend"), np.array([[360.0], [420]])
    fit = calibrate(gas, P, T, gas.z(P / 0.98, T / 1.03), "pseudocritical")
    assert list(fit.coefficients.values()) == pytest.approx([1.03, 0.98], rel=1e-7)
