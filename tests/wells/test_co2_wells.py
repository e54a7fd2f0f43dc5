"""Wells in which Z jumps, at the vapour pressure of CO2."""

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from pytest import approx  # noqa: PT013
from scipy.integrate import solve_ivp

import oracle
import zgas
from zgas import Gas, Well

CO2 = Gas.from_composition({"CO2": 1}, method="blend", units="metric")
INJECTOR = Well(CO2, 2500, 10, 80, diameter=100, roughness=0.015)


def coolprop(bar, celsius):
    return PropsSI("D", "P", 1e5 * bar, "T", celsius + 273.15, "CO2")


def column(density, bar, depth, top, bottom, **options):
    def gradient(length, p):
        return [1e-5 * oracle.G * density(p[0], top + (bottom - top) * length / depth)]

    return solve_ivp(gradient, (0, depth), [bar], **{"rtol": 1e-8} | options).y[0, -1]


def test_a_shut_in_injector_full_of_liquid():
    expected = column(coolprop, 50, 2500, 10, 80)
    assert INJECTOR.bottomhole_pressure(50) == approx(expected, rel=0.005)
    assert INJECTOR.wellhead_pressure(INJECTOR.bottomhole_pressure(50)) == approx(50, rel=1e-6)


def test_vapour_over_liquid_is_integrated_across_the_jump(simd):
    well = Well(CO2, 1500, 10, 12)
    profile = well.profile(40)
    assert profile.density[0] < 150 < 800 < profile.density[-1]
    found = well.bottomhole_pressure(40)
    assert found == approx(column(CO2.density, 40, 1500, 10, 12, rtol=1e-10, max_step=20), rel=2e-6)
    # The level of the liquid hangs on the vapour pressure, in which the two differ slightly.
    assert found == approx(column(coolprop, 40, 1500, 10, 12, rtol=1e-6, max_step=20), rel=0.01)
    assert well.wellhead_pressure(found) == approx(40, rel=1e-5)
    assert well.bottomhole_pressure(np.full(20, 40))[3] == found


@pytest.mark.parametrize("segments", [None, 100])
def test_a_column_that_follows_the_saturation_line_says_so(segments):
    well = Well(CO2, 2500, 10, 80, segments=segments)
    with pytest.warns(zgas.FlowWarning, match="1 of 2 wells reach .* liquid and vapour coexist"):
        found = well.wellhead_pressure([200, 260])
    assert np.isnan(found).tolist() == [True, False]


def test_a_wellhead_at_the_vapour_pressure_cannot_tell_the_level():
    saturated = 1e-5 * PropsSI("P", "T", 283.15, "Q", 0, "CO2")
    with pytest.warns(zgas.PhaseWarning, match="2 of 3 wells start within 1 %"):
        INJECTOR.bottomhole_pressure(saturated * np.array([0.995, 1.005, 1.1]))


def test_a_flowing_well_answers_for_its_viscosity():
    gas = Gas.from_gravity(0.9, co2=0.3, units="metric", viscosity="sutton")
    well = Well(gas, 2500, 40, 100, diameter=100, roughness=0.015)
    with pytest.warns(zgas.RangeWarning, match="1 of 2 wells .*sutton"):
        well.bottomhole_pressure(100, [0, 5e5])
    given_friction = Well(gas, 2500, 40, 100, diameter=100, friction_factor=0.015)
    assert given_friction.bottomhole_pressure(100, 5e5) > 100
    strict = Well(gas.replace(on_range="nan"), 2500, 40, 100, diameter=100, roughness=0.015)
    assert np.isnan(strict.bottomhole_pressure(100, [0, 5e5])).tolist() == [False, True]
