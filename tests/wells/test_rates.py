"""The rate between two pressures, the critical rate, inflow and the operating point."""

import pickle

import dask.array as da
import numpy as np
import pandas as pd
import pint
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from pytest import approx  # noqa: PT013
from scipy.integrate import quad
from scipy.optimize import brentq
from well_oracle import GAS, STANDARD_DENSITY, area, density, through_string

import oracle
import zgas
from zgas import Gas, Inflow, Well

STRING = [(2600, 0.062), (3000, 0.15)]
STRAIGHT = [(0, 0, 300), (3000, 3000, 390)]
WELL = Well(GAS, 3000, 300, 390, tubing=STRING, roughness=1.5e-5)
FIELD = Gas.from_gravity(0.65, units="field")
ROCK = {"permeability": 0.17, "thickness": 78, "drainage_radius": 1490, "wellbore_radius": 0.328}


def outflow(p, rate):
    return through_string(p, rate, STRAIGHT, STRING, roughness=1.5e-5)


def test_guo_lyons_and_ghalambors_nodal_analysis():
    # Example 6.1 and Table 6.1 of Guo, Lyons and Ghalambor (2007), which averages T and Z.
    gas = Gas.from_gravity(0.71, units="field", pseudocritical="standing-dry")
    well = Well(gas, 10000, 150, 200, diameter=2.259, friction_factor=0.017397)
    inflow = Inflow.back_pressure(2000, 0.01, 0.8)
    assert inflow.rate(0) == approx(1912.705, abs=5e-4)
    rates = 1912.705 * np.array([0, 0.1, 0.3, 0.5, 0.7, 0.9])
    assert_allclose(
        inflow.bottomhole_pressure(rates), [2000, 1943, 1764, 1523, 1200, 703], atol=0.5
    )

    def averaged(rate, z):
        s = 0.0375 * 0.71 * 10000 / (z * 635)
        friction = 6.67e-4 * np.expm1(s) * 0.017397 * (rate * z * 635) ** 2 / 2.259**5
        return np.sqrt(np.exp(s) * 800**2 + friction)

    # The book's outflow is 1 % high, since its Z of 0.8626 is not that of the well's pressures.
    assert_allclose(averaged(rates, 0.8626), [1020, 1021, 1026, 1037, 1052, 1073], atol=0.6)
    point = well.operating_point(800, inflow)
    assert point == approx((1470, 1059), rel=0.01)
    z = gas.z((800 + point.bottomhole_pressure) / 2, 175)
    expected = brentq(lambda q: 0.01 * (2000**2 - averaged(q, z) ** 2) ** 0.8 - q, 0, 1900)
    assert point.rate == approx(expected, rel=5e-4)
    assert well.rate(800, 1082.94) == approx(2000, rel=1e-4)  # their example 4.6


@pytest.mark.parametrize("rate", [-4, -0.05, 0.3, 12])
def test_the_rate_between_two_pressures(rate, simd):
    assert WELL.rate(1.2e7, outflow(1.2e7, rate)) == approx(rate, rel=1e-6 + 2e-7 / rate**2)


@pytest.mark.parametrize("options", [{}, {"kinetic": True}, {"segments": 4}])
def test_rate_inverts_the_bottomhole_pressure_with_the_same_bits_alone(options, simd):
    well = Well(GAS, 3000, 300, 390, tubing=STRING, roughness=1.5e-5, **options)
    rng = np.random.default_rng(2)
    p, head = rng.uniform(1e7, 6e7, 300), rng.uniform(280, 350, 300)
    rate = rng.choice([0, -1, 1], 300) * rng.uniform(0.1, 4, 300)
    bottomhole = well.bottomhole_pressure(p, rate, head)
    found = well.rate(p, bottomhole, head)
    assert_allclose(found, rate, rtol=1e-6)
    assert_array_equal(found[:9], np.vectorize(well.rate)(p[:9], bottomhole[:9], head[:9]))


def test_pressures_that_no_rate_joins():
    with pytest.warns(zgas.FlowWarning, match="3 of 5 wells cannot carry .* choke"):
        found = WELL.rate([1e5, 0, 1e7, np.nan, 1e7], [5e7, 1e6, 1e4, 1e7, 1.4e7])
    assert_array_equal(np.isnan(found), [True, True, True, True, False])
    with pytest.raises(ValueError, match="bottomhole_pressure must not be negative"):
        WELL.rate(1e7, -1)
    with pytest.raises(ValueError, match="rate needs a well with diameter="):
        Well(GAS, 3000, 300, 390).rate(1e7, 2e7)


def test_the_critical_rate_in_the_field_units_of_the_papers():
    well = Well(FIELD, 0.01, 120, 120, diameter=2.441, roughness=0.0006)
    rho, z = FIELD.density(500, 120), FIELD.z(500, 120)
    for liquid, tension, liquid_density in (("water", 60, 67), ("condensate", 20, 45)):
        speed = 1.593 * (tension * (liquid_density - rho)) ** 0.25 / rho**0.5
        coleman = 3060 * 500 * speed * np.pi / 4 * (2.441 / 12) ** 2 / (579.67 * z)
        assert well.critical_rate(500, liquid, model="coleman") == approx(coleman, rel=2e-3)
        assert well.critical_rate(500, liquid) == approx(1.2 * coleman, rel=2e-3)
    assert well.critical_rate(500, (67, 60)) == approx(well.critical_rate(500))
    with pytest.raises(ValueError, match=r"0\.5 to 200 mN/m"):
        well.critical_rate(500, (67, 0.06))


@pytest.mark.parametrize(("bottom", "worst"), [(390, 2600), (310, 3000)])
def test_the_critical_rate_is_that_of_the_worst_place(bottom, worst):
    well = Well(GAS, 3000, 300, bottom, tubing=STRING, roughness=1.5e-5)
    found, stations = well.critical_rate(2e6, model="coleman"), [(0, 0, 300), (3000, 3000, bottom)]
    needs = {}
    for depth, diameter in ((1e-6, 0.062), (2600, 0.062), (2600, 0.15), (3000, 0.15)):
        string = [(min(depth, 2600), 0.062), (depth, 0.15)][: 1 + (depth > 2600)]
        p = through_string(2e6, found, stations, string, roughness=1.5e-5)
        rho = density(p, 300 + (bottom - 300) * depth / 3000)
        speed = (40 * oracle.G * 0.06 * (1073.237 - rho) / (0.44 * rho**2)) ** 0.25
        needs[speed * rho * area(diameter) / STANDARD_DENSITY] = depth
    assert (found, needs[max(needs)]) == (approx(max(needs), rel=1e-6), worst)


def test_radial_inflow_in_the_field_units_of_the_textbooks():
    # Ahmed and McKinney (2005): m(pr) − m(p) = 1422 T q (ln(re/rw) − 0.75 + s + D q)/(k h), whose
    # constant is for 14.7 psia and 520 °R.
    drop = quad(lambda p: 2 * p / (FIELD.viscosity(p, 180) * FIELD.z(p, 180)), 3000, 4613)[0]
    resistance = lambda q: np.log(1490 / 0.328) - 0.75 - 1 + 0.001 * q  # noqa: E731
    expected = brentq(lambda q: 1422 * 639.67 * q * resistance(q) / (0.17 * 78) - drop, 0, 1e5)
    inflow = Inflow.radial(FIELD, 4613, 180, **ROCK, skin=-1, non_darcy=0.001)
    assert inflow.rate(3000) == approx(expected, rel=1e-3)
    pressures = np.array([0, 500, 4613, 6000])
    assert_allclose(inflow.bottomhole_pressure(inflow.rate(pressures)), pressures, 1e-7, 1e-3)


def test_radial_inflow_is_the_same_in_any_units():
    quantity = pint.UnitRegistry().Quantity
    field = Inflow.radial(FIELD, 4613, 180, **ROCK, non_darcy=0.001).rate(3000)
    given = [quantity(4613, "psi"), quantity(180, "degF"), quantity(0.17, "millidarcy")]
    given += [quantity(feet, "ft") for feet in (78, 1490, 0.328)]
    for units, seconds in (("si", 1), ("mpa", 86400)):
        gas = FIELD.replace(units=units)
        inflow = Inflow.radial(gas, *given, non_darcy=1e-6 * 86400 / 0.3048**3 / seconds)
        assert inflow.rate(quantity(3000, "psi")).m_as("ft**3/day") == approx(1e3 * field, 1e-6)


@pytest.mark.parametrize("injection", [False, True])
@pytest.mark.parametrize("law", ["back-pressure", "radial"])
def test_operating_points_against_a_root_finder(law, injection, simd):
    if law == "radial":
        inflow = Inflow.radial(GAS, 2.5e7, 390, 1e-14, 20, 500, 0.1, skin=3, non_darcy=0.5)
    else:
        inflow = Inflow.back_pressure(2.5e7, 2e-11, 0.8)
    p, bracket = (2.4e7, (-7, 0)) if injection else (8e6, (0, 12))
    expected = brentq(lambda q: inflow.rate(outflow(p, q)) - q, *bracket, rtol=1e-8)
    point = WELL.operating_point(p, inflow, injection=injection)
    assert point.rate == approx(expected, rel=1e-6)
    assert point.bottomhole_pressure == WELL.bottomhole_pressure(p, point.rate)


def test_operating_points_broadcast_and_keep_their_bits():
    rng = np.random.default_rng(3)
    reservoir, k = rng.uniform(1.5e7, 6e7, 150), 10 ** rng.uniform(-17, -13, 150)
    other_gas = Gas.from_gravity(0.75, units="si")
    for inflow_of in (
        lambda p, k: Inflow.radial(GAS, p, 390, k, 20, 500, 0.1, 2, 0.1),
        lambda p, k: Inflow.radial(other_gas, p, 390, k, 20, 500, 0.1),
        lambda p, k: Inflow.back_pressure(p, 1e3 * k, 0.8),
    ):
        inflow = pickle.loads(pickle.dumps(inflow_of(reservoir, k)))
        point = WELL.operating_point([[8e6], [1e7]], inflow)
        assert_allclose(inflow.rate(point.bottomhole_pressure), point.rate, rtol=1e-7)
        alone = WELL.operating_point(1e7, inflow_of(reservoir[7], k[7]))
        assert alone == (point.rate[1, 7], point.bottomhole_pressure[1, 7])


def test_operating_points_keep_their_containers():
    reservoir = pd.Series([2e7, 3e7], ["a", "b"])
    inflow = Inflow.radial(GAS, reservoir, 390, 1e-14, 20, 500, 0.1)
    plain = Inflow.radial(GAS, [2e7, 3e7], 390, 1e-14, 20, 500, 0.1)
    expected = WELL.operating_point([8e6, 9e6], plain).rate
    reservoir[:] = 0  # an Inflow has its own copy
    found = WELL.operating_point(pd.Series([9e6, 8e6], ["b", "a"]), inflow).rate
    assert found[["a", "b"]].tolist() == expected.tolist()
    lazy = WELL.operating_point(da.from_array(np.array([8e6, 9e6]), 1), plain).rate
    assert_array_equal(pickle.loads(pickle.dumps(lazy)).compute(), expected)


def test_back_pressure_takes_quantities_only_with_its_units():
    bar = pint.UnitRegistry().Quantity(1, "bar")
    inflow = Inflow.back_pressure(30, 20, 0.9, units="mpa")
    assert inflow.rate(250 * bar).m_as("m**3/day") == approx(20 * (900 - 625) ** 0.9)
    with pytest.raises(ValueError, match="dimension"):
        Inflow.back_pressure(30, 20, 0.9).rate(250 * bar)
    with pytest.raises(ValueError, match="but the well is in"):
        WELL.operating_point(1e7, inflow)


def test_curves_that_do_not_cross_say_why():
    inflow = Inflow.back_pressure([2.5e7, 1e7, np.nan], 2e-11, 0.8)
    with pytest.warns(zgas.FlowWarning, match="1 of 3 wells have no operating point.* static col"):
        point = WELL.operating_point(1e7, inflow)
    assert_array_equal(np.isnan(point), [[False, True, True]] * 2)
    with pytest.warns(zgas.FlowWarning, match="choke"):
        assert np.isnan(WELL.operating_point(1e5, Inflow.back_pressure(2.5e7, 2e-11, 0.8)).rate)
    with pytest.warns(zgas.FlowWarning, match="1 of 2 rates are above .* open flow"):
        assert np.isnan(Inflow.back_pressure(2000, 0.01, 0.8).bottomhole_pressure([1, 2000])[1])
    balanced = Inflow.back_pressure(WELL.bottomhole_pressure(1e7), 2e-11, 0.8)
    assert WELL.operating_point(1e7, balanced).rate == 0


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"permeability": [1, 0]}, "permeability must be positive.* index 1"),
        ({"thickness": -1}, "thickness must not be negative"),
        ({"wellbore_radius": 0}, "wellbore_radius must be positive"),
        ({"drainage_radius": 0.3}, "must exceed wellbore_radius"),
        ({"skin": -8}, "skin must be above"),
        ({"non_darcy": -1}, "non_darcy must not be negative"),
    ],
)
def test_impossible_reservoirs(change, message):
    with pytest.raises(ValueError, match=message):
        Inflow.radial(FIELD, 4613, 180, **ROCK | change)


def test_doubtful_inflows():
    with pytest.raises(ValueError, match="c must be positive"):
        Inflow.back_pressure(2000, 0, 0.8)
    with pytest.warns(zgas.DataWarning, match=r"0\.5 to 1 .* 1\.25.* 1/n"):
        Inflow.back_pressure(2000, 0.01, 1.25)
    with pytest.warns(zgas.DataWarning, match=r"4\.25 ft is wider"):
        Inflow.radial(FIELD, 4613, 180, **ROCK | {"wellbore_radius": 4.25})
