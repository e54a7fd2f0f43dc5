"""Units as people spell them."""

import pytest
from pytest import approx  # noqa: PT013

import zgas
from zgas._base import convert, find_unit, match_unit
from zgas._base._unit_names import DERIVED_UNITS, UNITS, _plain

FOOT3, BARREL = 0.028316846592, 0.158987294928


@pytest.mark.parametrize(
    ("kind", "text", "system", "expected"),
    [
        ("pressure", "hPa", "si", 100),
        ("pressure", "kgf/cm²", "metric", 0.980665),
        ("pressure", "kg/cm2 (g)", "metric", 0.980665 + 1.01325),
        ("volume", "MSm³", "metric", 1e6),
        ("volume", "×10⁴ m³", "mpa", 1e4),
        ("volume", "1000 Sm3", "metric", 1e3),
        ("volume", "Tcf", "field", 1e9),
        ("volume", "Nm³", "metric", 288.15 / 273.15),
        ("volume", "10^6 Nm3", "mpa", 1e6 * 293.15 / 273.15),
        ("rate", "Sm3/h", "metric", 24),
        ("rate", "kNm³/hr", "metric", 24e3 * 288.15 / 273.15),
        ("rate", "scfh", "field", 0.024),
        ("rate", "MMSCFD", "field", 1e3),
        ("liquid_volume", "Mbbl", "metric", 1e3 * BARREL),
        ("liquid_volume", "m3", "field", 1 / BARREL),
        ("liquid_ratio", "bbl/MMscf", "metric", BARREL / (1e6 * FOOT3) * 288.70556 / 288.15),
        ("time", "years", "si", 365.25),
    ],
)
def test_one_of_each(kind, text, system, expected):
    assert convert(1.0, find_unit(kind, text), zgas.Units(system), kind) == approx(expected, 1e-5)


def test_a_prefix_with_two_meanings_is_unknown():
    assert match_unit("volume", "Mm3") is None


@pytest.mark.parametrize("kind", UNITS | DERIVED_UNITS)
def test_no_spelling_belongs_to_two_units(kind):
    for unit in (UNITS | DERIVED_UNITS)[kind]:
        for spelling in (unit.name, *unit.spellings.split()):
            assert match_unit(kind, _plain(spelling)) == unit


def test_normal_metres_are_no_unit_of_a_gas():
    with pytest.raises(ValueError, match="0 degC"):
        zgas.Units("metric", volume="Nm3")
