"""One suite of identities, run over every method."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.integrate import quad

import zgas
from oracle import AIR, PSI, R
from zgas._gases import gas_of, spec_of

METHODS = zgas.methods()
JUMPS = (1.2, 2.8, 3, 5.4, 15)
RICH = {"C1": 80, "C2": 8, "C3": 4, "CO2": 5, "N2": 3}


def build(name, units, **options):
    """A method, or with "+" the same under a calibration's adjustment."""
    if name == "gerg-2008":
        pytest.importorskip("pyaga8")
    gas = zgas.Gas.from_composition(
        RICH, units=units, method=name.rstrip("+"), on_range="ignore", **options
    )
    adjustment = (0.01, -0.02, 0.03, 360.0, 390.0, 0.12) if name.endswith("+") else None
    return gas_of(spec_of(gas).changed(adjustment=adjustment))


@pytest.fixture(scope="module", params=[*METHODS, "dak+", "blend+", "kareem+"])
def name(request):
    return request.param


@pytest.fixture(scope="module")
def gas(name):
    return build(name, "si")


@pytest.fixture(scope="module")
def states(gas):
    """Random states within the range that have a Z."""
    rng = np.random.default_rng(0)
    (p_low, p_high), (t_low, t_high) = gas.envelope.pressure, gas.envelope.temperature
    p = rng.uniform(max(p_low, 1e6), p_high, 300)
    T = rng.uniform(max(t_low, 1.1 * gas.tpc), t_high, 300)
    has_z = gas.z(p, T) > 0.1
    assert has_z.mean() > 0.9
    return p[has_z], T[has_z]


def test_derivatives_match_finite_differences(gas, states, simd):
    p, T = states
    found = gas.properties(p, T)
    up, down = 1 + 1e-6, 1 - 1e-6
    assert_allclose(found.dz_dp * p, (gas.z(p * up, T) - gas.z(p * down, T)) / 2e-6, 1e-6, 1e-6)
    assert_allclose(found.dz_dt * T, (gas.z(p, T * up) - gas.z(p, T * down)) / 2e-6, 1e-6, 1e-6)
    squeeze = np.log(gas.density(p * up, T) / gas.density(p * down, T)) / 2e-6
    assert_allclose(found.compressibility * p, squeeze, 1e-6, 1e-6)


@pytest.mark.parametrize("viscosity", ["mixture", "sutton"])
def test_a_jacobians_derivatives_match_finite_differences(gas, states, viscosity, simd):
    p, T = states
    gas = gas.replace(viscosity=viscosity, units=zgas.Units("si", fvf="rb/Mscf", viscosity="cP"))
    found, above, below = (
        np.array(gas.derivatives(p * shift, T)) for shift in (1, 1 + 1e-6, 1 - 1e-6)
    )
    state = gas.properties(p, T)
    assert_allclose(
        found[::2], [state.z, state.density, 1 / state.fvf, state.viscosity], rtol=1e-13
    )
    assert_allclose(
        found[1::2] * p / found[::2], np.log(above[::2] / below[::2]) / 2e-6, 1e-6, 1e-6
    )


def test_one_solve_gives_what_the_single_calls_give(gas, states, simd):
    found = gas.properties(*states)
    for name in ("z", "density", "fvf", "compressibility", "viscosity"):
        assert_array_equal(getattr(found, name), getattr(gas, name)(*states))


def test_density_times_fvf_is_the_standard_density(gas, states):
    standard = 101325 * AIR * gas.gravity / (R * 288.15)
    assert_allclose(gas.density(*states) * gas.fvf(*states), standard, rtol=1e-14)


def test_slope_of_pseudopressure(gas, states, simd):
    p, T = states
    slope = (gas.pseudopressure(p * 1.00001, T) - gas.pseudopressure(p * 0.99999, T)) / (2e-5 * p)
    # Where Z ≤ 0 on the way up, there is no pseudopressure.
    known = ~np.isnan(slope)
    assert known.mean() > 0.9
    assert_allclose(slope[known], (2 * p / (gas.viscosity(p, T) * gas.z(p, T)))[known], rtol=1e-5)
    assert gas.pseudopressure(0, T[0]) == 0 or np.isnan(gas.z(0, T[0]))


def test_pseudopressure_against_adaptive_quadrature(gas):
    record = METHODS[gas.method]
    low = 0 if record.equation_of_state else gas.envelope.pressure[0]
    for tpr, share in [(1.35, 1.0), (1.7, 0.3), (2.2, 1.0), (2.0, 0.01)]:
        T, high = tpr * gas.tpc, low + share * (gas.envelope.pressure[1] - low)
        jumps = [jump * gas.ppc for jump in JUMPS if low < jump * gas.ppc < high]
        expected = quad(
            lambda p, T=T: 2 * p / (gas.viscosity(p, T) * gas.z(p, T)),
            low,
            high,
            points=jumps,
            epsrel=1e-11,
            limit=200,
        )[0]
        found = gas.pseudopressure(high, T) - gas.pseudopressure(low, T)
        assert found == pytest.approx(expected, rel=1e-8)


def test_pseudopressure_round_trip(gas, states, simd):
    p, T = states
    m = gas.pseudopressure(p, T)
    assert_allclose(
        gas.pressure_from_pseudopressure(m, T), np.where(np.isnan(m), np.nan, p), rtol=1e-10
    )
    assert gas.pressure_from_pseudopressure(0, T[0]) == 0 or np.isnan(gas.z(0, T[0]))


def test_p_over_z_round_trip(gas, states, simd):
    p, T = states
    p_over_z = p / gas.z(p, T)
    found = gas.pressure_from_p_over_z(p_over_z, T)
    if METHODS[gas.method].equation_of_state:
        assert_allclose(found, p, rtol=1e-10)
    assert_allclose(found / gas.z(found, T), p_over_z, rtol=1e-9)
    assert (found <= p * (1 + 1e-8)).all()  # the lowest, where p/Z is not monotonic


@pytest.mark.parametrize(
    ("system", "pascal", "degrees", "density", "viscosity"),
    [
        ("mpa", 1e6, lambda K: K - 273.15, 1, 1e-3),
        ("metric", 1e5, lambda K: K - 273.15, 1, 1e-3),
        ("field", PSI, lambda K: 1.8 * K - 459.67, 0.45359237 / 0.3048**3, 1e-3),
    ],
)
def test_every_unit_system_gives_the_same_physics(
    name, gas, states, system, pascal, degrees, density, viscosity
):
    standard = (101325 / pascal, degrees(288.15))
    other = build(name, system, standard=standard)
    p, T = states
    per_kelvin = 1.8 if system == "field" else 1
    factors = (1, 1 / pascal, per_kelvin, density, 1, 1 / pascal, viscosity)
    for found, factor, expected in zip(
        other.properties(p / pascal, degrees(T)), factors, gas.properties(p, T), strict=True
    ):
        assert_allclose(found * factor, expected, rtol=1e-9, atol=1e-12 * abs(expected).max())
    m = other.pseudopressure(p / pascal, degrees(T)) * pascal**2 / viscosity
    assert_allclose(m, gas.pseudopressure(p, T), rtol=1e-9)


def test_z_is_positive_or_nan_anywhere(gas, simd):
    p = np.r_[0, 5e-324, np.logspace(-300, 300, 61), gas.ppc * np.linspace(0, 80, 400)][:, None]
    T = np.r_[np.logspace(-300, 300, 31), gas.tpc * np.linspace(0.3, 6, 60)]
    z = gas.z(p, T)
    assert (np.isnan(z) | ((z > 0) & np.isfinite(z))).all()
    for values in gas.properties(p, T):
        assert np.isnan(values[np.isnan(z)]).all()


def test_nan_gives_nan_silently(gas, states, simd):
    strict = gas.replace(on_range="raise")
    p, T = [np.nan, states[0][0], np.nan], [states[1][0], np.nan, np.nan]
    functions = (strict.z, strict.pseudopressure, strict.pressure_from_p_over_z, strict.properties)
    assert all(np.isnan(function(p, T)).all() for function in functions)


def test_a_points_bits_do_not_depend_on_its_company(gas, states, simd):
    p, T = states
    order = np.random.default_rng(1).permutation(p.size)
    for function in (
        gas.z,
        gas.viscosity,
        gas.compressibility,
        gas.pseudopressure,
        gas.pressure_from_p_over_z,
        lambda p, T: gas.pressure_from_pseudopressure(1e12 * p, T),
    ):
        whole = function(p, T)
        assert_array_equal(function(p[order], T[order]), whole[order])
        assert_array_equal(
            [function(*point) for point in zip(p[:20], T[:20], strict=True)], whole[:20]
        )
        assert_array_equal(function(p, T[0]), function(p, np.full_like(T, T[0])))
