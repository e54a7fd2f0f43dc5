import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from pytest import approx  # noqa: PT013
from scipy.optimize import brentq
from well_oracle import rate_at_mach

import oracle
import zgas
from zgas import Gas, Well

SI = Gas.from_gravity(0.65, units="si", viscosity="sutton", on_range="ignore")
PIPE = {"diameter": 0.062, "roughness": 1.5e-5}
near_sonic_is_expected = pytest.mark.filterwarnings("ignore:.*near-sonic")


def reference(p, rate, stations, **conduit):
    return oracle.bottomhole_pressure(p, rate, stations, 0.65, SI.tpc, SI.ppc, **conduit)


def standing(gravity):
    return Gas.from_gravity(gravity, units="field", pseudocritical="standing-dry")


def test_static_wells(gas, h1, simd):
    assert Well(gas, 10000, 80, 200).bottomhole_pressure(2000) == approx(2624.385, rel=1e-6)
    assert Well(h1.gas, 7374, 20, 158.63).bottomhole_pressure(118) == approx(146.353, rel=1e-5)
    assert Well(gas, 10000, 80, 200, segments=200).bottomhole_pressure(2000) == approx(
        2624.385, rel=1e-6
    )


def test_guo_lyons_and_ghalambors_example():
    options = {"diameter": 2.259, "friction_factor": 0.017397}
    assert Well(standing(0.71), 10000, 150, 200, **options).bottomhole_pressure(
        800, 2000
    ) == approx(1082.94, abs=0.005)
    assert Well(standing(0.71), 10000, 150, 200, **options, segments=2).bottomhole_pressure(
        800, 2000
    ) == approx(1082, abs=1)


def test_brill_and_mukherjees_example():
    well = Well(standing(0.75), 10000, 110, 245, diameter=2.441, friction_factor=0.015)
    # The book prints 2744; converged, it is "about 2734", at unstated standard conditions.
    assert well.bottomhole_pressure(2000, 4915) == approx(2734, rel=5e-4)


def test_xias_gauge_in_well_h2(h1):
    well = Well(h1.gas, 8079, temperature_profile=[(0, 20), (7875, 170.2), (8079, 172.22)])
    assert well.pressure_at(8079, gauge_pressure=170.52, gauge_depth=7875) == approx(
        171.27, abs=0.005
    )


@pytest.mark.parametrize("rate", [0, 3, -1])
def test_two_segments_are_the_textbook_scheme(rate):
    f2 = (
        np.sign(rate) * 8 * 0.016 * (rate * 101325 / 288.15) ** 2 / (np.pi**2 * oracle.G * 0.062**5)
    )

    def integrand(p, T):
        u = p / (T * oracle.dak_z(p / SI.ppc, T / SI.tpc))
        return u / (u * u + f2)

    def far_end(p, T, next_T):
        goal = oracle.AIR * oracle.G / oracle.R * 0.65 * 1500
        return brentq(
            lambda q: (q - p) * (integrand(p, T) + integrand(q, next_T)) / 2 - goal,
            p,
            2 * p,
            xtol=1e-6,
        )

    well = Well(SI, 3000, 300, 390, diameter=0.062, friction_factor=0.016, segments=2)
    expected = far_end(far_end(1.5e7, 300, 345), 345, 390)
    assert well.bottomhole_pressure(1.5e7, rate) == approx(expected, rel=1e-10)
    assert well.wellhead_pressure(expected, rate) == approx(1.5e7, rel=1e-10)


def test_the_friction_constant_in_xias_units():
    # Over a short, level, isothermal length: p² rises by 2 (M_air g/R) γ F² T Z L.
    gas = Gas.from_gravity(0.65, units="mpa")
    well = Well(gas, None, 50, 50, survey=[(1, 1), (2, 1)], diameter=62, friction_factor=0.02)
    rise = well.pressure_at(2, gauge_pressure=5, gauge_depth=1, rate=1e5) ** 2 - 25
    f2 = rise / (2 * 0.03416 * 0.65 * 323.15 * gas.z(5, 50))
    assert f2 * 0.062**5 / (0.02 * 1e10) == approx(1.324e-18, rel=1e-3, abs=0)


def random_well(kind, rng):
    depth, top, bottom = rng.uniform(500, 7000), rng.uniform(280, 330), rng.uniform(350, 470)
    stations = [(0, 0, top), (depth, depth, bottom)]
    options = {"depth": depth, "wellhead_temperature": top, "bottomhole_temperature": bottom}
    pipe = {"diameter": rng.uniform(0.05, 0.15), "roughness": rng.uniform(0, 1e-4)}
    conduit = dict(pipe)
    p = rng.uniform(2e6, 9e7)
    rate = {
        "static": 0,
        "laminar": rng.uniform(1e-4, 2e-3),
        "transitional": rng.uniform(3e-3, 1e-2),
        "injecting": -rng.uniform(0, 1e-7) * p,
    }.get(kind, rng.uniform(0.2, 8))
    if kind == "low pressure":
        p = rng.uniform(1e5, 4e5)
        rate = rate_at_mach(rng.uniform(0.05, 0.95), p, top, pipe["diameter"])
    elif kind == "given friction":
        conduit["friction"] = pipe["friction_factor"] = rng.uniform(0.01, 0.03)
        del pipe["roughness"]
    elif kind in ("annulus", "laminar"):
        conduit["inner"] = pipe["inner_diameter"] = rng.uniform(0.2, 0.7) * pipe["diameter"]
    elif kind == "slanted":
        options["measured_depth"] = depth * rng.uniform(1, 2)
        stations[1] = (options["measured_depth"], depth, bottom)
    elif kind in ("survey", "logged"):
        measured = np.r_[0, np.cumsum(rng.uniform(200, 1200, 6))]
        vertical = np.r_[0, np.cumsum(np.diff(measured) * [1, 0.9, rng.random(), 0, -0.05, 0])]
        kelvin = top + (bottom - top) * vertical / vertical[-1]
        options |= {"depth": None, "survey": np.c_[measured, vertical]}
        if kind == "logged":
            kelvin += rng.uniform(0, 20, 7)
            options = {"survey": options["survey"], "temperature_profile": np.c_[measured, kelvin]}
        stations = list(zip(measured, vertical, kelvin, strict=True))
    return Well(SI, **options, **pipe), p, rate, reference(p, rate, stations, **conduit)


@near_sonic_is_expected
@pytest.mark.parametrize(
    "kind",
    [
        "static",
        "producing",
        "injecting",
        "low pressure",
        "given friction",
        "annulus",
        "laminar",
        "transitional",
        "slanted",
        "survey",
        "logged",
    ],
)
def test_random_wells_against_an_ode_solver(kind, simd):
    rng = np.random.default_rng(list(kind.encode()))
    for _ in range(8):
        well, p, rate, expected = random_well(kind, rng)
        found = well.bottomhole_pressure(p, rate)
        assert found == approx(expected, rel=1e-6)
        assert well.wellhead_pressure(found, rate) == approx(p, rel=1e-6)


@pytest.mark.parametrize("segments", [None, 2, 50])
def test_an_injector_whose_friction_balances_gravity(segments):
    density = SI.density(2e7, 350)
    speed = np.sqrt(2 * oracle.G * 0.062 / 0.016)
    rate = (
        -speed * np.pi / 4 * 0.062**2 * density / (101325 * oracle.AIR * 0.65 / (oracle.R * 288.15))
    )
    options = {"diameter": 0.062, "friction_factor": 0.016, "segments": segments}
    assert Well(SI, 3000, 350, 350, **options).bottomhole_pressure(2e7, rate) == approx(
        2e7, rel=1e-10
    )
    # Here the gradient changes sign halfway down.
    expected = reference(
        2e7, rate, [(0, 0, 330), (3000, 3000, 370)], diameter=0.062, friction=0.016
    )
    found = Well(SI, 3000, 330, 370, **options).bottomhole_pressure(2e7, rate)
    assert found == approx(expected, rel={None: 1e-6, 2: 3e-3, 50: 1e-5}[segments])


@pytest.mark.parametrize("segments", [None, 4])
def test_a_static_horizontal_section_keeps_its_pressure(segments):
    well = Well(SI, None, 300, 390, survey=[(2000, 2000), (4000, 2000)], segments=segments)
    assert well.pressure_at(4000, gauge_pressure=1e7, gauge_depth=2000) == approx(1e7, rel=1e-14)
    to_the_heel = Well(SI, 2000, 300, 390, segments=segments and segments // 2)
    assert well.bottomhole_pressure(1e7) == approx(to_the_heel.bottomhole_pressure(1e7), rel=1e-9)


@near_sonic_is_expected
@pytest.mark.parametrize("segments", [None, 2, 30])
def test_a_lift_table_is_one_call(segments, simd):
    well = Well(SI, 3000, 300, 390, **PIPE, segments=segments)
    p, rate = np.array([[5.5e5], [1e6], [5e6], [4e7], [np.nan]]), np.array([0, 1e-3, 1, 5, np.nan])
    table = well.bottomhole_pressure(p, rate)
    assert_array_equal(table, np.vectorize(well.bottomhole_pressure)(p, rate))
    assert_array_equal(np.isnan(table), np.isnan(p + rate))
    # Two trapezoids are too coarse to order the results of nearly empty wells.
    assert (np.diff(table[2 * (segments == 2) : -1, :-1], axis=0) > 0).all()
    assert (np.diff(table[:-1, :-1], axis=1) > 0).all()


def test_profile():
    well = Well(SI, 3000, 300, 390, **PIPE, measured_depth=4000)
    profile = well.profile(1e7, 2)
    assert profile.pressure[[0, -1]].tolist() == [1e7, well.bottomhole_pressure(1e7, 2)]
    assert (profile.depth[25], profile.vertical_depth[25], profile.temperature[25]) == (
        2000,
        1500,
        345,
    )
    assert profile.pressure[25] == approx(
        reference(1e7, 2, [(0, 0, 300), (2000, 1500, 345)], **PIPE)
    )
    assert_allclose(profile.density, SI.density(profile.pressure, profile.temperature))
    assert_allclose(profile.z, SI.z(profile.pressure, profile.temperature))
    assert well.profile([1e7, 2e7], [[0], [1], [2]], depths=[0, 10]).z.shape == (3, 2, 2)
    assert Well(SI, 3000, 300, 390, segments=2).profile(1e7).depth.tolist() == [0, 1500, 3000]


@pytest.mark.parametrize("segments", [None, 20])
def test_a_rate_that_the_well_cannot_carry(segments):
    well = Well(SI, 3000, 300, 390, **PIPE, segments=segments)
    with pytest.warns(zgas.FlowWarning, match="1 of 2 wells cannot carry"):
        assert_array_equal(np.isnan(well.wellhead_pressure(1e7, [1, 30])), [False, True])
    with pytest.warns(zgas.FlowWarning, match="cannot carry"):
        assert np.isnan(well.bottomhole_pressure(2e6, -30))


def test_warnings(gas):
    with pytest.warns(zgas.FlowWarning, match="near-sonic.* kinetic=True"):
        assert Well(SI, 3000, 300, 390, **PIPE).bottomhole_pressure(2e5, 1.5) > 2e5
    with pytest.warns(zgas.RangeWarning, match="1 of 2 wells are outside"):
        Well(gas, 20000, 80, 300).bottomhole_pressure([5000, 19000])
    assert np.isnan(Well(gas.replace(on_range="nan"), 20000, 80, 300).bottomhole_pressure(19000))


def test_any_gas(fitted_gases, h1):
    for gas in (
        *fitted_gases.values(),
        *(h1.gas.replace(method=name) for name in ("lxf", "wang", "hall-yarborough")),
    ):
        well = pickle.loads(pickle.dumps(Well(gas, 3000, 120, 150)))
        profile = well.profile(80)
        weight = oracle.G * np.sum(
            np.diff(profile.depth) * (profile.density[1:] + profile.density[:-1]) / 2
        )
        assert profile.pressure[-1] - 80 == approx(weight / 1e6, rel=1e-6)


def test_a_method_that_jumps_still_converges():
    gas = SI.replace(method="gopal")
    found = Well(gas, 6000, 270, 430).bottomhole_pressure(1e7)
    assert found == approx(
        Well(gas, 6000, 270, 430, segments=100_000).bottomhole_pressure(1e7), rel=1e-6
    )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"depth": -1}, "depth must be positive"),
        ({"depth": None}, "needs depth"),
        ({"measured_depth": 2999}, "less than the vertical"),
        ({"depth": None, "survey": [(0, 0), (100, 150), (200, 200)]}, "more than measured depth"),
        ({"depth": None, "survey": [(0, 0), (200, 100), (200, 100)]}, "must rise"),
        ({"survey": [(0, 0), (200, 100), (300, 200)]}, "survey ends at"),
        ({"wellhead_temperature": 0}, "absolute zero"),
        ({"wellhead_temperature": None}, "wellhead_temperature="),
        (
            {"bottomhole_temperature": None, "temperature_profile": [(0, 300), (9, 310)]},
            "does not reach",
        ),
        ({"diameter": 0}, "diameter must be positive"),
        ({"diameter": 0.1, "inner_diameter": 0.1}, "inner_diameter"),
        ({"diameter": 0.1, "roughness": 0.06}, "roughness"),
        ({"diameter": 0.1, "friction_factor": -1}, "friction factor"),
        (PIPE | {"friction_factor": 0.02}, "not both"),
        ({"segments": 0}, "segments"),
    ],
)
def test_impossible_wells(options, message):
    with pytest.raises(ValueError, match=message):
        Well(
            SI,
            **{"depth": 3000, "wellhead_temperature": 300, "bottomhole_temperature": 390} | options,
        )


def test_impossible_calls():
    well = Well(SI, 3000, 300, 390)
    with pytest.raises(ValueError, match="rate must be 0 unless the well has a diameter"):
        well.bottomhole_pressure(1e7, 1)
    with pytest.raises(ValueError, match=r"wellhead_pressure must not be negative.* index 1"):
        well.bottomhole_pressure([1e7, -1])
    with pytest.raises(ValueError, match="gauge_depth must lie within"):
        well.pressure_at(0, gauge_pressure=1e7, gauge_depth=3001)
