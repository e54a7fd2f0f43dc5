"""A unit that comes with a value is applied or refused."""

import dask.dataframe as dd
import numpy as np
import pandas as pd
import pint
import pint_pandas  # noqa: F401 - registers the dtype
import pytest
import xarray as xr
from numpy.testing import assert_allclose

import zgas
from zgas._base import STATE, Field, finite_number, plain_array, unit_of

Q = pint.Quantity
GAS = zgas.Gas.from_gravity(0.7, units="mpa")
BARS = pd.Series([100.0, None, 300], list("abc"), dtype="pint[bar]")
MPA = [10, np.nan, 30]


def test_a_pint_series_is_converted_and_comes_back_as_one():
    kelvin = pd.Series([373.15] * 3, list("cba"), dtype="pint[K]")
    for temperature in 100, kelvin, Q(212, "degF"):
        found = GAS.density(BARS, temperature)
        assert list(found.index) == list("abc")
        assert_allclose(found.pint.m_as("g/L").astype(float), GAS.density(MPA, 100))


def test_each_column_of_a_frame_has_its_own_unit():
    frame = pd.DataFrame({"bar": BARS, "psi": BARS.pint.to("psi"), "plain": MPA})
    found = GAS.z(frame, 100)
    assert list(found) == list(frame)
    for name in frame:
        assert_allclose(found[name].pint.magnitude.astype(float), GAS.z(MPA, 100))


def test_a_dask_series_with_units():
    found = GAS.density(dd.from_pandas(BARS, 2), Q(212, "degF"))
    assert found.dtype == found.compute().dtype
    assert_allclose(found.compute().pint.m_as("g/L").astype(float), GAS.density(MPA, 100))


def test_a_series_with_a_quantity_keeps_its_labels():
    p = pd.Series([10.0, 20], ["a", "b"])
    found = GAS.z(p, pint.UnitRegistry().Quantity([212, 212], "degF"))
    assert found.to_dict() == pytest.approx(GAS.z(p, 100).to_dict())


@pytest.mark.parametrize(
    "p",
    [
        BARS,
        BARS.array,
        BARS.to_frame(),
        BARS.to_xarray(),
        dd.from_pandas(BARS, 2),
        [Q(100, "bar"), np.nan, Q(30e3, "kPa")],
        [Q([100, np.nan, 300], "bar")],
        pd.Series([Q(100, "bar"), None, Q(30, "MPa")], dtype=object),
        xr.DataArray(Q([100, np.nan, 300], "bar")),
    ],
    ids=range(9),
)
def test_quantities_are_found_wherever_they_are(p):
    assert_allclose(np.ravel(plain_array(p, STATE[0], GAS.units)), MPA)
    z = plain_array(GAS.z(p, 100), Field("z"), GAS.units)
    assert_allclose(np.ravel(z), GAS.z(MPA, 100))


def test_a_series_of_the_wrong_kind_is_refused():
    with pytest.raises(ValueError, match="T has the wrong dimension"):
        GAS.z(10, BARS)
    with pytest.raises(TypeError, match="p must be real numbers"):
        GAS.z(pd.Series(pd.to_timedelta([1], "D")), 100)


def test_single_numbers_of_derived_kinds():
    found = finite_number(Q(1e-5, "1/bar"), Field("cf", "per_pressure"), GAS.units)
    assert found == pytest.approx(1e-4)
    assert finite_number(Q(30, "percent"), Field("swi"), GAS.units) == pytest.approx(0.3)


class WithUnit(np.ndarray):
    unit = "bar"


@pytest.mark.parametrize(
    "stated",
    ["hPa", "kgf/cm2", "MPag", "furlongs", "K", "1", "field", b"bar", pint.Unit("bar"), 10],
    ids=repr,
)
@pytest.mark.parametrize("key", ["units", "Unit"])
def test_an_attribute_in_another_unit_is_refused(key, stated):
    series = pd.Series([10.0], name="p")
    series.attrs[key] = stated
    by_column = series.to_frame()
    by_column.attrs[key] = {"p": stated, "T": "degC"}
    array = xr.DataArray([10.0], attrs={key: stated})
    for p in array, array.variable, series, by_column, by_column["p"]:
        with pytest.raises(ValueError, match=f"p has the attribute {key}=.* works in MPa"):
            GAS.z(p, 100)
        with pytest.raises(ValueError, match="p has the attribute"):
            plain_array(p, STATE[0], GAS.units)


def test_the_advice_on_an_attribute_works():
    p = np.array([100.0]).view(WithUnit)
    with pytest.raises(ValueError, match=r"units=zgas.Units\('mpa', pressure='bar'\)"):
        GAS.z(p, 100)
    assert_allclose(GAS.replace(units=zgas.Units("mpa", pressure="bar")).z(p, 100), GAS.z(10, 100))


@pytest.mark.parametrize(
    ("kind", "spellings"),
    [
        ("pressure", ["MPa", "megapascals", "[MPa]", "N/mm^2", "", pint.Unit("MPa")]),
        ("temperature", ["degrees_Celsius", "deg_C", "°C", pint.Unit("degC")]),
        ("rate", ["m3 day-1", "m3 d-1", "Sm³/d"]),
        ("dimensionless", ["1", "-", "mol/mol", "mole fraction", pint.Unit("")]),
    ],
)
def test_an_attribute_in_the_gas_s_unit_is_taken(kind, spellings):
    for stated in spellings:
        value = xr.DataArray(0.5, attrs={"units": stated})
        assert plain_array(value, Field("x", kind), GAS.units) == 0.5


def test_a_percentage_is_not_taken_for_a_fraction():
    with pytest.raises(ValueError, match="co2 has the attribute units='%', but it is a pure"):
        zgas.Gas.from_gravity(0.7, co2=xr.DataArray(0.5, attrs={"units": "%"}), units="mpa")


@pytest.mark.parametrize(
    ("kind", "si"),
    [
        ("per_rate", "s/m**3"),
        ("per_pressure", "1/Pa"),
        ("per_temperature", "1/K"),
        ("inverse_fvf", ""),
        ("inverse_fvf_per_pressure", "1/Pa"),
        ("density_per_pressure", "kg/m**3/Pa"),
        ("viscosity_per_pressure", "s"),
        ("pseudopressure", "Pa/s"),
        ("liquid_ratio", ""),
    ],
)
def test_a_quantity_converts_to_a_unit_that_is_made_of_others(kind, si):
    units = zgas.Units("field", pressure="kgf/cm2", fvf="rb/Mscf", rate="MMscf/h")
    found = plain_array(Q(1.0, si), Field("x", kind), units)
    assert found == pytest.approx(1 / unit_of(units, kind).scale, rel=1e-12)


def test_attributes_are_checked_inside_a_list():
    with pytest.raises(ValueError, match="units='bar'"):
        GAS.z([xr.DataArray(100.0, attrs={"units": "bar"})], 100)


def test_a_composition_may_not_mix_quantities_and_bare_numbers():
    with pytest.raises(ValueError, match="have units and some not"):
        zgas.Gas.from_composition({"C1": 99.5, "H2S": Q(5000, "ppm")}, units="mpa")


def test_milli_is_not_mega():
    with pytest.raises(ValueError, match="units='mPa', but the gas works in MPa"):
        GAS.z(xr.DataArray([10.0], attrs={"units": "mPa"}), 100)
    for sloppy in "mpa", "Mpa", "MPA":
        assert GAS.z(xr.DataArray(10.0, attrs={"units": sloppy}), 100) == GAS.z(10, 100)
