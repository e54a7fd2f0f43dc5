"""Slips of unit that a fit would hide."""

import numpy as np
import pytest

import zgas
from zgas import calibrate

ONE_ISOTHERM, ALL = slice(13), slice(None)


@pytest.mark.parametrize("form", ["auto", "adjustment", "pseudocritical", "dpr-a4-a6", "yang"])
@pytest.mark.parametrize("points", [ONE_ISOTHERM, ALL], ids=["one isotherm", "three"])
def test_fahrenheit_typed_as_celsius_warns_and_the_true_data_do_not(h1, form, points):
    p, T, z = h1.p[points], h1.T[points], h1.z[points]
    calibrate(h1.analysed, p, T, z, form)
    expected = r"a Tpc \d\d % above.*temperatures in degF and not degC"
    with pytest.warns(zgas.DataWarning, match=expected) as caught:
        fit = calibrate(h1.analysed, p, 1.8 * T + 32, z, form)
    assert all(any(note in str(each.message) for each in caught) for note in fit.notes[-2:])


@pytest.mark.parametrize(
    ("units", "p_scale", "T", "advice"),
    [
        ("mpa", 1, 104, "temperatures in degF and not degC"),
        ("mpa", 1, 313.15, "temperatures in K and not degC"),
        ("mpa", 10, 40, "pressures in bar and not MPa"),
        ("metric", 1, 40, "pressures in MPa and not bar"),
    ],
)
def test_the_likely_unit_is_named(units, p_scale, T, advice):
    gas, p = zgas.Gas.from_gravity(0.7, units="mpa"), np.linspace(4, 40, 10)
    with pytest.warns(zgas.DataWarning, match=advice):
        calibrate(gas.replace(units=units), p_scale * p, T, gas.z(p, 40))


def test_a_slip_in_cold_gas_which_moves_tpc_less():
    gas, p = zgas.Gas.from_gravity(0.65, units="mpa"), np.linspace(2, 12, 6)
    with pytest.warns(zgas.DataWarning, match="temperatures in degF and not degC"):
        calibrate(gas, p, 41, gas.z(p, 5))


def test_celsius_typed_as_fahrenheit(gas):
    p = np.linspace(500, 6000, 10)
    with pytest.warns(zgas.DataWarning, match=r"Tpc \d\d % below.* in degC and not degF"):
        calibrate(gas, p, 150, gas.z(p, 302))


def test_nearly_ideal_data_raise_no_alarm(gas):
    """Z barely depends on Tpc there, so a small error could pass for a large shift."""
    p = np.linspace(20, 200, 8)
    calibrate(gas, p, 300, 1.004 * gas.z(p, 300))


@pytest.mark.parametrize("function", [calibrate, zgas.compare])
def test_points_below_the_dew_point(function):
    gas = zgas.Gas.from_composition({"C1": 85, "C3": 5, "nC7": 10}, units="metric")
    p = np.linspace(120, 480, 7)
    z = gas.z(p, 70)
    function(gas, p[3:], 70, z[3:])
    with pytest.warns(zgas.PhaseWarning, match="% liquid.*leave out the points"):
        function(gas, p, 70, z)
