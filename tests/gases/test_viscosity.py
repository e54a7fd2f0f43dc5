import CoolProp.CoolProp as coolprop
import numpy as np
import pytest
from numpy.testing import assert_allclose

import zgas
from zgas import Gas, RangeWarning

OLD = ["sutton", "lee-gonzalez-eakin", "lee-gonzalez-eakin-full", "londono"]


@pytest.mark.parametrize(
    ("name", "fluid", "mean", "most"),
    [
        ("CO2", "CO2", 0.015, 0.05),
        ("C1", "Methane", 0.005, 0.015),
        ("N2", "Nitrogen", 0.005, 0.015),
    ],
)
def test_pure_fluids_against_their_reference_correlations(name, fluid, mean, most):
    p, T = (
        each.ravel() for each in np.meshgrid(np.geomspace(1e6, 150e6, 19), np.arange(280, 481, 20))
    )
    gas = Gas.from_composition({name: 1}, units="si", method="blend", on_range="nan")
    errors = abs(gas.viscosity(p, T) / coolprop.PropsSI("V", "P", p, "T", T, fluid) - 1)
    assert np.isnan(errors).sum() <= 2  # near CO2's critical point
    assert np.nanmean(errors) < mean
    assert np.nanmax(errors) < most


def test_methane_with_half_co2():
    """Locke et al. (2015) measured 43.4 µPa·s; Sutton's correlation gives three times that."""
    analysed = Gas.from_composition({"C1": 48.26, "CO2": 51.74}, units="si", method="blend")
    weighed = Gas.from_gravity(analysed.gravity, co2=0.5174, units="si", method="blend")
    assert analysed.viscosity(31.9e6, 318) == pytest.approx(43.4e-6, rel=0.03)
    assert weighed.viscosity(31.9e6, 318) == pytest.approx(
        analysed.viscosity(31.9e6, 318), rel=1e-6
    )


def test_a_gravity_stands_for_its_analysis(h1):
    """At the same density, for a condensate."""
    analysed = h1.analysed.replace(on_range="ignore")
    weighed = Gas.from_pseudocritical(
        analysed.tpc,
        analysed.ppc,
        analysed.gravity,
        co2=0.0061,
        n2=0.0089,
        correction="none",
        units="mpa",
        on_range="ignore",
    )
    assert_allclose(weighed.viscosity(h1.p, h1.T), analysed.viscosity(h1.p, h1.T), rtol=0.03)


def test_viscosity_never_falls_with_pressure():
    rng = np.random.default_rng(0)
    for amounts in rng.dirichlet([3, 0.5, 0.2, 0.05, 1, 0.5, 0.5, 0.3, 0.1], 20):
        names = ["C1", "C2", "nC4", "C9", "CO2", "H2S", "N2", "H2", "He"]
        gas = Gas.from_composition(
            dict(zip(names, amounts, strict=True)), units="si", on_range="ignore"
        )
        assert (np.diff(gas.viscosity(np.linspace(0, 150e6, 200), 380)) > 0).all()


@pytest.mark.parametrize("name", OLD)
def test_the_old_correlations_warn_of_inorganics(name):
    gas = Gas.from_gravity(0.7, co2=0.04, n2=0.02, units="field", viscosity=name)
    assert gas.z(2000, 200) > 0
    for function in (gas.viscosity, gas.properties, gas.pseudopressure, gas.derivatives):
        with pytest.warns(
            RangeWarning, match=rf'{name} viscosity: .* 6 % of inorganics.*"mixture"'
        ):
            function(2000, 200)
    assert Gas.from_gravity(0.7, co2=0.05, units="field", viscosity=name).viscosity(2000, 200) > 0


@pytest.mark.parametrize(
    ("name", "p", "T", "words"),
    [
        ("lee-gonzalez-eakin", 9000, 200, "9000 psia is above 8000 psia"),
        ("londono", 2000, 60, "60 degF is below 100 degF"),
        ("sutton", 21000, 200, "21000 psia is above 20305 psia"),
        ("mixture", 2000, 500, "500 degF is above 440.33 degF"),
    ],
)
def test_each_model_warns_outside_its_data(name, p, T, words):
    gas = Gas.from_gravity(0.7, units="field", viscosity=name, method="dpr-xia")
    with pytest.warns(RangeWarning, match=f"1 of 2 points .* {name} viscosity: {words}"):
        gas.viscosity([2000, p], [200, T])
    state = gas.replace(on_range="nan").properties([2000, p], [200, T])
    assert np.isnan(state.viscosity).tolist() == [False, True]
    assert not np.isnan(state.density).any()
    out = np.zeros(2)
    with pytest.raises(ValueError, match=words):
        gas.replace(on_range="raise").viscosity([2000, p], [200, T], out=out)
    assert not out.any()


def test_pseudo_criticals_that_betray_co2():
    rich = Gas.from_gravity(1.0, co2=0.45, units="mpa")
    given = Gas.from_pseudocritical(rich.tpc, rich.ppc, 1.0, units="mpa")
    with pytest.warns(RangeWarning, match="not those of hydrocarbons"):
        given.viscosity(30, 100)
    with pytest.raises(ValueError, match="needs to know what the gas holds"):
        given.replace(viscosity="mixture")
    told = Gas.from_pseudocritical(
        rich.tpc, rich.ppc, 1.0, units="mpa", co2=0.45, correction="none"
    )
    assert told.viscosity(30, 100) == pytest.approx(rich.viscosity(30, 100), rel=1e-12)


def test_water_is_for_traces():
    wet = Gas.from_composition({"C1": 90, "H2O": 10}, units="mpa", on_range="ignore")
    with pytest.warns(RangeWarning, match="10 % of water"):
        wet.replace(on_range="warn").viscosity(10, 200)


def test_an_old_file_keeps_its_correlation_and_can_move_on(root):
    old = zgas.load(root / "tests/data/v1_composition.json")
    new = Gas.from_composition(old.composition, units="mpa", method=old.method)
    assert old.viscosity(50, 100) == pytest.approx(
        new.replace(viscosity="sutton").viscosity(50, 100)
    )
    assert old.replace(viscosity="auto").viscosity(50, 100) == pytest.approx(new.viscosity(50, 100))
