"""Several sizes of tubing, a temperature for each row, acceleration and choking."""

import pickle

import numpy as np
import pandas as pd
import pint
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from pytest import approx  # noqa: PT013
from well_oracle import GAS, rate_at_mach, through_string, with_acceleration

import zgas
from zgas import Well

PIPE = {"diameter": 0.062, "roughness": 1.5e-5}
STRING = [(800, 0.1), (2600, 0.062), (3000, 0.15)]
STRAIGHT = [(0, 0, 300), (3000, 3000, 390)]


@pytest.mark.parametrize("seed", range(6))
def test_strings_and_row_temperatures_against_an_ode_solver(seed, simd):
    rng = np.random.default_rng(seed)
    measured = np.r_[0, np.cumsum(rng.uniform(500, 1500, 3))]
    vertical = np.r_[0, np.cumsum(np.diff(measured) * [1, rng.random(), 0.1])]
    ends = np.sort([rng.uniform(0, measured[-1]), measured[1 + seed % 2], measured[-1]])
    tubing = list(zip(ends, rng.uniform(0.05, 0.15, 3), strict=True))
    well = Well(
        GAS, None, 300, 400, survey=np.c_[measured, vertical], tubing=tubing, roughness=3e-5
    )
    p, rate, head = rng.uniform(8e6, 4e7), rng.uniform(-3, 6), rng.uniform(275, 360)
    stations = np.c_[measured, vertical, head + (400 - head) * vertical / vertical[-1]]
    found = well.bottomhole_pressure(p, rate, head)
    assert found == approx(through_string(p, rate, stations, tubing, roughness=3e-5), rel=1e-6)
    assert well.wellhead_pressure(found, rate, head) == approx(p, rel=1e-6)


def test_trapezoids_stop_at_each_change_of_size():
    well = Well(GAS, 3000, 300, 390, tubing=STRING, friction_factor=0.015, segments=71)
    expected = through_string(1e7, 5, STRAIGHT, STRING, friction=0.015)
    assert well.bottomhole_pressure(1e7, 5) == approx(expected, rel=1e-5)
    assert well.wellhead_pressure(expected, 5) == approx(1e7, rel=1e-5)


def test_a_string_may_run_on_below_the_well():
    longer = Well(GAS, 3000, 300, 390, tubing=[(3500, 0.062), (4000, 0.1)], roughness=1.5e-5)
    plain = Well(GAS, 3000, 300, 390, **PIPE)
    assert longer.bottomhole_pressure(1e7, 3) == plain.bottomhole_pressure(1e7, 3)


def test_each_column_of_a_string_keeps_its_own_unit():
    gas, quantity = GAS.replace(units="metric"), pint.UnitRegistry().Quantity
    frame = pd.DataFrame({"to": [800, 2600, 3000], "id": [100, 62, 150]})
    rows = [(quantity(depth / 1e3, "km"), quantity(size, "m")) for depth, size in STRING]
    reordered = (frame["to"], frame["id"][::-1])
    found = [
        Well(gas, 3000, 30, 90, tubing=tubing, roughness=0.015).bottomhole_pressure(100, 5e5)
        for tubing in (frame.to_numpy(), frame, rows, quantity(np.array(STRING), "m"), reordered)
    ]
    assert_allclose(found, found[0], rtol=1e-12)


@pytest.mark.parametrize("kinetic", [False, True])
def test_a_well_has_the_same_bits_alone_and_among_others(kinetic, simd):
    well = Well(GAS, 3000, 300, 390, tubing=STRING, roughness=1.5e-5, kinetic=kinetic)
    well = pickle.loads(pickle.dumps(well))
    rng = np.random.default_rng(1)
    rows = rng.uniform(8e6, 5e7, 300), rng.choice([0, 1e-3, -2, 5], 300), rng.uniform(280, 350, 300)
    together = well.bottomhole_pressure(*rows)
    assert_array_equal(together, np.vectorize(well.bottomhole_pressure)(*rows))
    assert_array_equal(together[:2], well.bottomhole_pressure(*(each[:2] for each in rows)))


def test_a_rows_temperature_fades_into_a_logged_profile():
    logged = [(0, 300), (1000, 340), (3000, 390)]
    well = Well(GAS, 3000, temperature_profile=logged)
    warmer = Well(GAS, 3000, temperature_profile=[(0, 330), (1000, 360), (3000, 390)])
    assert well.bottomhole_pressure(1e7, 0, 330) == approx(warmer.bottomhole_pressure(1e7), 1e-12)
    profile = well.profile(1e7, depths=[0, 1000, 3000], wellhead_temperature=[330, np.nan])
    assert_allclose(profile.temperature[0], [330, 360, 390])
    assert np.isnan(profile.pressure[1]).all()
    with pytest.raises(ValueError, match=r"wellhead_temperature must be above .* index 1"):
        well.bottomhole_pressure(1e7, 0, [300, -5])


def test_a_profile_matches_labels_and_shows_each_change_of_size():
    well = Well(GAS, 3000, 300, 390, tubing=STRING, roughness=1.5e-5)
    p, rate = pd.Series([1e7, 2e7], ["a", "b"]), pd.Series([4.0, 0.0], ["b", "a"])
    profile = well.profile(p, rate)
    assert_array_equal(profile.pressure[:, -1], well.bottomhole_pressure([1e7, 2e7], [0, 4]))
    assert {800, 2600} <= set(profile.depth)


@pytest.mark.parametrize(("p", "mach"), [(2e5, 0.8), (1e6, 0.5), (8e6, 0.8), (2e7, 0.05)])
def test_acceleration_against_the_conserved_form(p, mach, simd):
    stations = [(0, 0, 310), (300, 300, 340), (900, 700, 380)]
    measured, vertical, kelvin = np.transpose(stations)
    path = {"survey": (measured, vertical), "temperature_profile": (measured, kelvin)}
    well = Well(GAS, **path, **PIPE, kinetic=True)
    rate = rate_at_mach(mach, p, 310, 0.062)
    expected = with_acceleration(p, rate, stations, **PIPE)
    assert well.bottomhole_pressure(p, rate) == approx(expected, rel=1e-6)
    assert well.wellhead_pressure(well.bottomhole_pressure(p, rate), rate) == approx(p, rel=2e-5)


def test_an_injector_accelerates_too():
    stations = [(0, 0, 300), (500, 500, 320)]
    well, rate = (
        Well(GAS, 500, 300, 320, **PIPE, kinetic=True),
        -rate_at_mach(0.09, 5e6, 300, 0.062),
    )
    expected = with_acceleration(5e6, rate, stations, **PIPE)
    assert well.bottomhole_pressure(5e6, rate) == approx(expected, rel=1e-6)


@pytest.mark.filterwarnings("ignore:.*near-sonic")
@pytest.mark.parametrize("options", [{}, {"kinetic": True}, {"segments": 20}])
@pytest.mark.parametrize("p", [2e5, 1e7])
def test_flow_chokes_at_the_real_speed_of_sound(options, p):
    well = Well(GAS, 100, 300, 303, **PIPE, **options)
    rates = [rate_at_mach(mach, p, 300, 0.062) for mach in (0.99, 1.01, 1.6)]
    with pytest.warns(zgas.FlowWarning, match="2 of 3 wells cannot carry .* would choke"):
        assert_array_equal(np.isnan(well.bottomhole_pressure(p, rates)), [False, True, True])


def test_a_narrow_size_chokes_below_the_wellhead():
    well = Well(GAS, 1000, 300, 330, tubing=[(10, 0.15), (1000, 0.04)], roughness=1.5e-5)
    with pytest.warns(zgas.FlowWarning, match="choke"):
        assert np.isnan(well.bottomhole_pressure(5e5, rate_at_mach(0.1, 5e5, 300, 0.15)))


def test_no_flow_that_chokes_on_the_way_up_passes_in_silence():
    plain, kinetic = (Well(GAS, 3000, 300, 390, **PIPE, kinetic=k) for k in (False, True))
    rate = rate_at_mach(0.99, 3e5, 300, 0.062)
    least = kinetic.bottomhole_pressure(3e5, rate)
    with pytest.warns(zgas.FlowWarning, match="would choke"):
        assert np.isnan(kinetic.wellhead_pressure(0.9999 * least, rate))
    with pytest.warns(zgas.FlowWarning, match="may choke them: use kinetic=True"):
        # Without acceleration it never reaches Mach 0.5.
        assert plain.wellhead_pressure(0.9999 * least, rate) > 2 * 3e5


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"tubing": [(2000, 0.062)]}, "ends at 2000 m, above the well's bottom at 3000"),
        ({"tubing": [(0, 0.062), (3000, 0.1)]}, "first depth cannot be 0"),
        ({"tubing": [(3000, 0.062), (2000, 0.1)]}, "must rise"),
        ({"tubing": [(1000, 0.062), (3000, -1)]}, "must be positive"),
        ({"tubing": [(1000, 0.062), (3000, np.nan)]}, "missing"),
        ({"tubing": [3000, 0.062]}, "must be rows"),
        ({"tubing": STRING, "diameter": 0.1}, "not both"),
        ({"tubing": STRING, "inner_diameter": 0.07}, "below the diameter 0.062"),
        ({"diameter": 0.1, "kinetic": True, "segments": 2}, "textbook"),
    ],
)
def test_impossible_strings(options, message):
    with pytest.raises(ValueError, match=message):
        Well(GAS, 3000, 300, 390, roughness=1e-5, **options)
