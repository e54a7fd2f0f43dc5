"""The water that a gas can hold."""

import pytest

import zgas


def pure(name):
    return zgas.Gas.from_composition({name: 1}, units="mpa", method="blend")


@pytest.mark.parametrize(("name", "expected"), [("C1", 0.008093), ("CO2", 0.020581)])
def test_soreide_and_whitson_against_another_implementation(name, expected):
    assert pure(name).water_content(20, 100) == pytest.approx(expected, rel=2e-3)


def test_bukacek_against_pyrestoolbox(gas):
    assert 47484 * gas.water_content(1000, 150, method="bukacek") == pytest.approx(220.0, rel=2e-3)


@pytest.mark.parametrize("method", ["soreide-whitson", "bukacek"])
def test_at_low_pressure_it_is_the_steam_tables_and_one_where_water_boils(method):
    # At 60 °C water's vapour pressure is 19.946 kPa.
    assert pure("C1").water_content(0.1, 60, method=method) == pytest.approx(0.19946, rel=0.01)
    assert pure("C1").water_content(0.1, 120, method=method) == 1


def test_a_gravity_serves_as_its_analysis_does():
    analysed = zgas.Gas.from_composition({"C1": 60, "C2": 5, "CO2": 20, "H2S": 15}, units="mpa")
    rough = zgas.Gas.from_gravity(analysed.gravity, co2=0.2, h2s=0.15, units="mpa")
    assert rough.water_content(30, 120) == pytest.approx(analysed.water_content(30, 120), rel=0.01)
    assert rough.water_content(30, 120) > 1.2 * pure("C1").water_content(30, 120)


def test_sour_gas_on_the_sweet_correlation_and_ice_warn():
    with pytest.warns(zgas.RangeWarning, match="too little water.*soreide-whitson"):
        pure("CO2").water_content(20, 100, method="bukacek")
    with pytest.warns(zgas.RangeWarning, match="-10 degC, are outside the range of the water"):
        pure("C1").water_content(5, -10)


def test_pseudocriticals_of_an_acid_gas_are_not_taken_for_sweet():
    with pytest.raises(ValueError, match="needs the gas's CO2 and H2S"):
        zgas.Gas.from_pseudocritical(304.1, 7.377, 1.5194, units="mpa").water_content(20, 100)
    given = zgas.Gas.from_pseudocritical(
        304.1, 7.377, 1.5194, co2=1, correction="none", units="mpa"
    )
    assert given.water_content(20, 100) == pytest.approx(0.020581, rel=2e-3)
