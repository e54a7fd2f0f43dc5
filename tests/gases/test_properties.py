from itertools import pairwise

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.integrate import quad

import oracle
import zgas


def reduced(method):
    """A gas whose pressure in MPa is Ppr, and whose temperature in K is 200 Tpr."""
    return zgas.Gas.from_pseudocritical(
        200, 1, 0.7, units=zgas.Units("mpa", temperature="K"), method=method
    )


def test_check_point(gas):
    assert gas.z(2000, 200) == pytest.approx(0.880365, abs=5e-7)
    assert gas.fvf(2000, 200) == pytest.approx(0.00821166, abs=5e-9)
    in_barrels = gas.replace(units=zgas.Units("field", fvf="rb/Mscf"))
    assert in_barrels.fvf(2000, 200) == pytest.approx(1.462559, abs=5e-7)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("lee-gonzalez-eakin", 0.019991),
        ("lee-gonzalez-eakin-full", 0.020564),
        ("londono", 0.020498),
        ("sutton", 0.020799),
    ],
)
def test_viscosity_check_point(name, expected, simd):
    gas = zgas.Gas.from_gravity(0.7, units=zgas.Units("field", density="g/cm3"), viscosity=name)
    found = gas.properties(3000, 200)
    assert found.z == pytest.approx(0.888003, abs=5e-7)
    grams = 3000 * oracle.PSI * 0.7 * oracle.AIR / (0.888003 * oracle.R * 659.67 / 1.8) / 1e3
    assert found.density == pytest.approx(grams, rel=1e-6)
    # The check point's own density, 0.154986, is 3e-5 lower: it used rounded field constants.
    assert found.viscosity == pytest.approx(expected, abs=5e-7 + 3e-5 * expected)


def test_viscosity_to_rounding(gas, simd):
    gas = gas.replace(units="si", viscosity="sutton")
    p, T = np.geomspace(1, 1.3e8, 50)[:, None], np.linspace(230, 600, 20)
    expected = oracle.sutton_viscosity(gas.density(p, T), T, 0.7, gas.tpc, gas.ppc)
    assert_allclose(gas.viscosity(p, T), expected, rtol=1e-13)


def test_limits_at_zero_pressure(gas):
    found = gas.properties(0, 200)
    assert (found.z, found.density, found.fvf, found.compressibility) == (1, 0, np.inf, np.inf)
    near = gas.properties(1e-9, 200)
    assert (found.dz_dp, found.viscosity) == pytest.approx((near.dz_dp, near.viscosity))


@pytest.mark.parametrize("method", ["dak", "dpr", "dpr-xia", "hall-yarborough"])
@pytest.mark.parametrize("tpr", [1.0, 1.02, 1.06, 1.2, 3.0])
def test_pseudopressure_over_the_whole_range(method, tpr):
    gas = zgas.Gas.from_pseudocritical(
        200, 4.6e6, 0.7, units="si", method=method, on_range="ignore"
    )
    T = 200 * tpr
    edges = np.array([0, 0.5, 0.9, 1.5, 3, 10, 45])
    # Where the isotherm loops, Z jumps at the spinodal.
    if tpr < {"dak": 1.0217, "dpr": 1.0191, "dpr-xia": 1.055, "hall-yarborough": 1.00006}[method]:
        edges = np.sort(np.r_[edges, oracle.spinodal_ppr(method, tpr)])
    p = edges * gas.ppc
    pieces = [
        quad(
            lambda p: 2 * p / (gas.viscosity(p, T) * gas.z(p, T)),
            low,
            high,
            epsrel=1e-10,
            limit=300,
        )[0]
        for low, high in pairwise(p)
    ]
    smooth = np.isin(edges[1:], [0.5, 0.9, 1.5, 3, 10, 45])
    assert_allclose(gas.pseudopressure(p[1:], T)[smooth], np.cumsum(pieces)[smooth], rtol=1e-8)


def test_dak_bridges_the_pressures_below_an_explicit_range():
    assert reduced("yang").pseudopressure(15, 400) == pytest.approx(
        reduced("dak").pseudopressure(15, 400), rel=1e-12
    )
    with pytest.warns(zgas.RangeWarning):
        reduced("yang").pseudopressure(10, 400)


def test_p_over_z_inside_a_jump_has_no_pressure():
    for gas, jump, T in [
        (reduced("dak"), oracle.spinodal_ppr("dak", 1.0), 200),
        (reduced("gopal"), 1.2, 300),
    ]:
        below, above = (p / gas.z(p, T) for p in (jump - 1e-9, jump + 1e-9))
        assert above > below * 1.001
        with pytest.warns(zgas.RangeWarning, match="p/Z that no pressure gives"):
            assert np.isnan(gas.pressure_from_p_over_z((below + above) / 2, T))


def test_p_over_z_that_turns_over_gives_the_lowest_pressure():
    gas = reduced("papay")
    # Z = 1 − b p + c p², so p/Z peaks at 1/√c, and its two roots multiply to 1/c.
    c = 0.274 / 10 ** (0.8157 * 1.5)
    for high in (14, 1.001 / np.sqrt(c)):
        assert gas.pressure_from_p_over_z(high / gas.z(high, 300), 300) == pytest.approx(
            1 / (c * high)
        )
    with pytest.warns(zgas.RangeWarning):
        assert np.isnan(gas.pressure_from_p_over_z(100, 300))


def test_what_needs_a_gravity_says_so():
    gas = zgas.Gas.from_pseudocritical(200, 4.6, units="mpa")
    assert gas.fvf(10, 100) > 0
    for function in (gas.density, gas.viscosity, gas.properties, gas.pseudopressure):
        with pytest.raises(ValueError, match="gravity"):
            function(10, 100)


def test_recycled_memory_never_changes_a_result_still_held(gas):
    p = np.linspace(100, 9000, 20_000)
    held = gas.properties(p, 200).density[::2][1:]
    copy = held.copy()
    for T in (100, 150, 300):
        assert_array_equal(gas.properties(p, T).z, gas.z(p, T))
    assert_array_equal(held, copy)


def test_a_point_without_a_result_is_named():
    gas = zgas.Gas.from_gravity(0.7, units="mpa", method="blend")
    with pytest.warns(zgas.RangeWarning, match="first is at p = 3000 MPa and T = 90 degC$"):
        gas.properties([30, 3000, 4000], 90)
    with pytest.raises(ValueError, match=r"first is at m = 1e\+30 MPa2"):
        gas.replace(on_range="raise").at(90).pressure_from_pseudopressure([1, 1e30])


def test_advice_to_use_blend_says_where_that_ends_and_spares_a_gas_that_it_refuses():
    with pytest.warns(zgas.RangeWarning, match='"blend", though its range ends at 170 MPa$'):
        zgas.Gas.from_gravity(0.9, co2=0.3, units="mpa").z(190, 100)
    with pytest.warns(zgas.RangeWarning, match="0 degC is below [0-9.]+ degC$"):
        zgas.Gas.from_gravity(1.4, co2=0.1, units="mpa").z(10, 0)
