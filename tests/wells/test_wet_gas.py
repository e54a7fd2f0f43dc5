import pickle

import pytest
from pytest import approx  # noqa: PT013

import zgas
from zgas import Condensate, Gas, Inflow, Well

API_45, API_55 = 141.5 / 176.5, 141.5 / 186.5
WELL = {"depth": 10000, "wellhead_temperature": 110, "bottomhole_temperature": 250}
PIPE = {"diameter": 2.441, "roughness": 0.0006}


def recombined(gravity, ratio, oil_gravity):
    """Whitson and Brulé's (2000) gravity, and factor on the rate, in their field units."""
    gor, molar_mass = 1e6 / ratio, 6084 / (141.5 / oil_gravity - 131.5 - 5.9)
    vapour = 133000 * oil_gravity / molar_mass
    return (gor * gravity + 4580 * oil_gravity) / (gor + vapour), 1 + vapour / gor


def test_whitson_and_brules_problem_9():
    gas = Gas.from_gravity(0.71338, units="field")
    well = Well(gas, **WELL, condensate=Condensate(1e6 / 11944, API_45))
    assert well.stream.gravity == approx(0.9654, abs=1e-3)


@pytest.mark.parametrize("ratio", [10, 100])
def test_a_wet_well_is_the_dry_well_of_its_stream(ratio):
    gravity, factor = recombined(0.75, ratio, API_55)
    gas = Gas.from_gravity(0.75, co2=0.05, units="field")
    stream = Gas.from_gravity(gravity, co2=0.05 / factor, units="field")
    wet = Well(gas, **WELL, **PIPE, condensate=Condensate(ratio, API_55))
    wet, dry = pickle.loads(pickle.dumps(wet)), Well(stream, **WELL, **PIPE)
    found = wet.bottomhole_pressure(2000, 5000)
    assert found == approx(dry.bottomhole_pressure(2000, 5000 * factor), rel=5e-4)
    assert wet.rate(2000, found) == approx(5000)
    assert wet.critical_rate(900) * factor == approx(dry.critical_rate(900), rel=1e-3)
    assert wet.profile(2000).density[0] == approx(stream.density(2000, 110), rel=2e-3)
    rock = (4000, 250, 5, 50, 1500, 0.3, 0, 1e-4)
    point = wet.operating_point(900, Inflow.radial(gas, *rock, condensate=wet.condensate))
    assert point.rate * factor == approx(
        dry.operating_point(900, Inflow.radial(stream, *rock)).rate, 2e-3
    )


def test_the_ratio_is_in_cubic_metres_outside_field_units():
    gas = Gas.from_gravity(0.7, units="field")
    field = Well(gas, **WELL, condensate=Condensate(50, API_55))
    ratio = 50 * 0.158987294928 / (1e6 * 0.3048**3)
    metric = Well(gas.replace(units="metric"), 3048, 43, 121, condensate=Condensate(ratio, API_55))
    assert metric.stream.gravity == approx(field.stream.gravity, rel=1e-12)
    with pytest.raises(ValueError, match=r"not 50; 1 stb/MMscf is"):
        Well(metric.gas, 3048, 43, 121, condensate=Condensate(50, API_55))


@pytest.mark.parametrize(
    "gas",
    [
        Gas.from_composition({"C1": 88, "C2": 6, "C3": 3, "CO2": 3}, units="field"),
        Gas.from_composition({"C1": 89, "C2": 6, "C3": 4, "C6+": 1}, units="field"),
        Gas.from_composition({"C1": 89, "C2": 6, "C3": 4, "nC8": 1}, units="field"),
        Gas.from_pseudocritical(370, 668, 0.66, units="field"),
        Gas.from_gravity(0.66, units="field", method="blend"),
    ],
)
def test_every_kind_of_gas_takes_condensate(gas):
    wet = Well(gas, **WELL, condensate=Condensate(30, API_55))
    gravity = recombined(gas.gravity, 30, API_55)[0]
    assert (wet.stream.gravity, wet.stream.method) == (approx(gravity, rel=5e-4), gas.method)
    like_it = Well(Gas.from_gravity(gravity, units="field"), **WELL)
    assert wet.bottomhole_pressure(2500) == approx(like_it.bottomhole_pressure(2500), rel=0.012)


def test_what_cannot_be_recombined(fitted_gases, gas):
    with pytest.raises(ValueError, match=r"55 °API is 0\.7587"):
        Condensate(50, 55)
    with pytest.raises(ValueError, match="calibration holds for one fluid"):
        Well(fitted_gases["zhou"], 3000, 120, 150, condensate=Condensate(1e-4, 0.78))
    with pytest.raises(TypeError, match=r"zgas\.Condensate"):
        Well(gas, **WELL, condensate=(50, 0.76))
    with pytest.warns(zgas.DataWarning, match="volatile oil"):
        Well(gas.replace(on_range="ignore"), **WELL, condensate=Condensate(400, 0.78))
    assert Well(gas, **WELL, condensate=Condensate(0, 0.78)).stream == gas
