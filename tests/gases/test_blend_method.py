import CoolProp.CoolProp as coolprop
import numpy as np
import pyaga8
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import quad
from scipy.optimize import brentq

from zgas import Blend, Gas, RangeWarning

CO2 = Gas.from_composition({"CO2": 1}, units="si", method="blend")
WET = {"ethane": 0.055, "propane": 0.025, "n_butane": 0.012, "n_pentane": 0.005, "hexane": 0.003}


def gerg_z(fractions, p, T):
    composition, state = pyaga8.Composition(), pyaga8.Gerg2008()
    for name, fraction in fractions.items():
        setattr(composition, name, fraction)
    state.set_composition(composition)
    found = []
    for state.pressure, state.temperature in zip(p / 1e3, T, strict=True):
        state.calc_density(0)
        found.append(state.z)
    return np.array(found)


def test_against_gerg_2008_on_fresh_states():
    rng = np.random.default_rng(0)
    errors = {"analysed": [], "weighed": []}
    for impurities in rng.dirichlet([0.5, 0.15, 0.3, 0.15, 2], 60)[:, :4]:
        impurities[1] = min(impurities[1], 0.5)
        rest, wetness = 1 - impurities.sum(), rng.uniform(0, 1.5)
        fractions = {name: rest * wetness * share for name, share in WET.items()}
        fractions["methane"] = rest - sum(fractions.values())
        names = ("carbon_dioxide", "hydrogen_sulfide", "nitrogen", "hydrogen")
        fractions |= zip(names, impurities, strict=True)
        p, T = 170e6 * rng.random(40) ** 2, rng.uniform(320, 500, 40)
        analysed = Gas.from_composition(fractions, units="si", method="blend")
        weighed = Gas.from_gravity(analysed.gravity, *impurities, units="si", method="blend")
        for name, gas in (("analysed", analysed), ("weighed", weighed)):
            errors[name].extend(100 * abs(gas.z(p, T) / gerg_z(fractions, p, T) - 1))
    for found in errors.values():
        assert np.mean(found) < 0.15
        assert np.percentile(found, 99) < 0.7


@pytest.mark.parametrize("T", [272, 280, 288, 295])
def test_co2_condenses_at_its_vapour_pressure(T, simd):
    boiling = coolprop.PropsSI("P", "T", T, "Q", 0, "CO2")
    p = np.r_[np.linspace(0.02, 0.99, 40) * boiling, np.geomspace(1.01 * boiling, 170e6, 80)]
    assert_allclose(CO2.density(p, T), coolprop.PropsSI("D", "P", p, "T", T, "CO2"), rtol=0.01)


def test_the_root_only_rises_with_pressure(simd):
    """A start on the wrong side of the jump would show as a step back."""
    p, T = np.linspace(1e6, 12e6, 3000)[:, None], np.linspace(270, 315, 91)
    density = CO2.replace(on_range="ignore").density(p, T)
    assert (np.diff(density, axis=0) > 0).all()
    assert (np.diff(density, axis=1) < 0).all()
    assert ((np.diff(density, axis=0) > 100).sum(axis=0) <= 1).all()


def test_pseudopressure_across_the_jump():
    T = 285.0
    boiling = brentq(lambda p: CO2.density(p, T) - 500, 3e6, 6e6, xtol=1e-6)

    def integrand(p):
        return 2 * p / (CO2.viscosity(p, T) * CO2.z(p, T))

    expected = quad(integrand, 0, 30e6, points=[boiling], epsrel=1e-11)[0]
    assert CO2.pseudopressure(30e6, T) == pytest.approx(expected, rel=1e-8)
    p = boiling * np.array([0.5, 0.9999, 1.0001, 3])
    assert_allclose(CO2.pressure_from_pseudopressure(CO2.pseudopressure(p, T), T), p, rtol=1e-10)
    with pytest.warns(RangeWarning, match="p/Z that no pressure gives"):
        assert np.isnan(CO2.pressure_from_p_over_z(500 / 0.044 * 8.314 * T, T))


def test_hydrogen_against_its_reference_equation():
    gas = Gas.from_gravity(0.0696, h2=1, units="si", method="blend")
    p = np.linspace(1e6, 70e6, 20)
    assert_allclose(gas.z(p, 330), coolprop.PropsSI("Z", "P", p, "T", 330, "Hydrogen"), rtol=0.006)


def test_the_pseudo_critical_rule_does_not_matter():
    gases = [
        Gas.from_gravity(0.9, co2=0.3, units="mpa", method="blend", pseudocritical=rule)
        for rule in ("sutton", "piper")
    ]
    assert_allclose(*(gas.properties([5, 50], 80) for gas in gases), rtol=1e-10)


@pytest.mark.parametrize(
    ("p", "T", "words"),
    [
        (7.5e6, 305, "7.5e\\+06 Pa and 305 K is near the critical point"),
        (1e7, 260, "260 K is below 270 K"),
        (1.8e8, 400, "1.8e\\+08 Pa is above 1.7e\\+08 Pa"),
    ],
)
def test_states_outside_the_range(p, T, words):
    with pytest.warns(RangeWarning, match=words):
        CO2.z(p, T)
    with pytest.warns(RangeWarning, match=f"1 of 100 points .*{words}"):
        CO2.z(np.r_[np.full(99, 2e7), p], np.r_[np.full(99, 350), T])


@pytest.mark.parametrize(
    ("ethane", "co2", "coldest"), [(0.3, 0, 270), (0.6, 0, 285), (0.9, 0, 305), (0.4, 0.4, 290)]
)
def test_a_fluid_rich_in_ethane_is_roughly_right_or_warns(ethane, co2, coldest, simd):
    """A gravity takes it for a condensate, whose critical point is elsewhere."""
    fractions = {"methane": 1 - ethane - co2, "ethane": ethane, "carbon_dioxide": co2}
    p, T = (
        each.ravel() for each in np.meshgrid(np.geomspace(1e6, 4e7, 60), range(coldest, 420, 4))
    )
    expected = gerg_z(fractions, p, T)
    analysed = Gas.from_composition(fractions, units="si", method="blend", on_range="nan")
    weighed = Gas.from_gravity(analysed.gravity, co2, units="si", method="blend", on_range="nan")
    found = weighed.z(p, T)
    assert np.isfinite(found[(p < 2e6) | (p > 25e6)]).all()
    assert np.nanmax(abs(found / expected - 1)) < 0.11
    assert np.nanmax(abs(analysed.z(p, T) / expected - 1)) < 0.04
    assert_allclose(Blend(units="si", on_range="nan").z(p, T, analysed.gravity, co2), found, 1e-12)


def test_the_warning_for_a_rich_gas_asks_for_its_composition():
    gas = Gas.from_gravity(0.95, units="mpa", method="blend")
    for z in (gas.z, lambda p, T: gas.at(T).z(p), lambda p, T: Blend(units="mpa").z(p, T, 0.95)):
        with pytest.warns(RangeWarning, match="7 MPa and 30 degC is near .* give the composition"):
            z(7, 30)
        assert z(30, 120) == pytest.approx(gas.z(30, 120))


def test_gases_outside_the_range():
    with pytest.raises(ValueError, match=r"too heavy for blend.* 1\.3"):
        Gas.from_gravity(1.3, units="si", method="blend")
    with pytest.warns(RangeWarning, match="H2S at 60 %"):
        Gas.from_gravity(0.95, h2s=0.6, units="si", method="blend")
    with pytest.warns(RangeWarning, match="hydrocarbons' gravity 1.52"):
        Gas.from_composition({"CO2": 80, "C3": 20}, units="si", method="blend")
    with pytest.warns(RangeWarning, match="He at 10 %"):
        gas = Gas.from_composition({"C1": 90, "He": 10}, units="si", method="blend")
    assert gas.assumptions == ("in blend, He counts as H2",)
    with pytest.raises(ValueError, match="needs to know what the gas holds"):
        Gas.from_pseudocritical(200, 4.6e6, 0.7, units="si", method="blend")


def test_a_chart_method_recommends_it():
    with pytest.warns(RangeWarning, match='CO2 100 %.*use method="blend"'):
        chart = CO2.replace(method="dak", units="metric")
    with pytest.warns(RangeWarning, match='10 degC is below 30.978.? degC.*use method="blend"'):
        chart.z(50, 10)
    with pytest.warns(RangeWarning, match='H2 at 20 %.*method="blend"'):
        Gas.from_gravity(0.5, h2=0.2, units="si")
