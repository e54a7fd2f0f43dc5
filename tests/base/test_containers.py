"""pandas, xarray, Dask, masked arrays and Pint come back as their own kind."""

import dask
import dask.array as da
import dask.dataframe as dd
import numpy as np
import pandas as pd
import pint
import pytest
import xarray as xr
from distributed import Client, LocalCluster
from numpy.testing import assert_allclose, assert_array_equal

import zgas

P = np.array([1000.0, 2000, 3000, 4000])
U = pint.UnitRegistry()


@pytest.fixture(params=["z_factor", "z", "properties", "pseudopressure", "well", "reservoir"])
def function(request, gas):
    """Each kind of elementwise function, of one pressure."""
    return {
        "z_factor": lambda p: zgas.z_factor(p / 600, 1.5),
        "z": lambda p: gas.z(p, 200),
        "properties": lambda p: gas.properties(p, 200).viscosity,
        "pseudopressure": lambda p: gas.pseudopressure(p, 200),
        "well": zgas.Well(gas, 9000, 80, 200).bottomhole_pressure,
        "reservoir": zgas.Reservoir(gas, 200, 5000).recovery,
    }[request.param]


@pytest.mark.parametrize(
    "container",
    [
        pd.Series(P, index=list("abcd")),
        pd.Series(P, dtype="Float64"),
        pd.Index(P),
        pd.DataFrame({"a": P, "b": P + 1}),
        xr.DataArray(P, dims="x"),
        da.from_array(P, chunks=3),
        xr.DataArray(da.from_array(P, chunks=3), dims="x"),
        np.ma.masked_array(P),
    ],
    ids=lambda container: type(container).__name__,
)
def test_same_kind_and_same_bits(function, container):
    result = function(container)
    assert type(result) is type(container)
    assert_array_equal(np.asarray(result), function(np.asarray(container, dtype=float)))


def test_pandas_aligns_labels(gas):
    p = pd.Series([1000, 2000, None], index=list("abc"), dtype="Float64")
    z = gas.z(p, pd.Series([200, 100, 150], index=list("bad")))
    assert z.dropna().to_dict() == {"a": gas.z(1000, 100), "b": gas.z(2000, 200)}
    assert (z.name, list(z.index)) == ("z", list("abcd"))
    with pytest.raises(ValueError, match="labels do not cover"):
        gas.z(p, [[100], [200]])


def test_xarray_broadcasts_by_name_and_drops_the_units_attribute(gas):
    p = xr.DataArray(P, {"x": ("x", [1, 2, 3, 4], {"units": "km"})}, attrs={"units": "psia"})
    z = gas.z(p, xr.DataArray([100, 200], dims="t"))
    assert (z.dims, z.attrs, z.x.attrs) == (("x", "t"), {}, {"units": "km"})
    assert p.attrs == {"units": "psia"}
    assert_array_equal(z, gas.z(P[:, None], [100, 200]))
    with pytest.raises(ValueError, match="units='MPa'"):
        gas.z(p.assign_attrs(units="MPa"), 200)


def test_dask_stays_lazy(gas):
    def fail():
        raise RuntimeError("computed")

    lazy = gas.properties(da.from_delayed(dask.delayed(fail)(), (4, 1), float), [100, 200]).density
    assert lazy.shape == (4, 2)
    with pytest.raises(RuntimeError, match="computed"):
        lazy.compute()


def test_a_dask_series(gas):
    frame = dd.from_pandas(pd.DataFrame({"p": P, "T": P / 10}), npartitions=2)
    assert_array_equal(gas.properties(frame["p"], frame["T"]).fvf.compute(), gas.fvf(P, P / 10))


def test_masked_values_are_not_looked_at(gas):
    z = gas.z(np.ma.masked_equal([[1000], [-999]], -999), np.ma.masked_array([200, 0], [0, 1]))
    assert_array_equal(z.mask, [[0, 1], [1, 1]])
    assert z[0, 0] == gas.z(1000, 200)


def test_pint_converts_in_and_labels_out(gas):
    p, T = U.Quantity([10, 20], "MPa"), U.Quantity(100, "degC")
    si = gas.replace(units="si")
    units = ("", "1/Pa", "1/K", "kg/m**3", "", "1/Pa", "Pa*s")
    for found, unit, expected in zip(
        gas.properties(p, T), units, si.properties([1e7, 2e7], 373.15), strict=True
    ):
        assert_allclose(found.m_as(unit), expected, rtol=1e-12)
    assert_allclose(gas.pseudopressure(p, T).m_as("Pa/s"), si.pseudopressure([1e7, 2e7], 373.15))
    assert gas.z(xr.DataArray(p, dims="x"), T).data.units == U.dimensionless
    with pytest.raises(ValueError, match="p has the wrong dimension"):
        gas.z(T, p)


def test_pint_in_wells(gas):
    options = {"diameter": 2.441, "roughness": 0.0006}
    well = zgas.Well(gas, U.Quantity(3048, "m"), 80, U.Quantity(100, "degC"), **options)
    found = well.bottomhole_pressure(2000, U.Quantity(5e6, "ft**3/day"))
    assert found.m_as("psi") == pytest.approx(
        zgas.Well(gas, 10000, 80, 212, **options).bottomhole_pressure(2000, 5000)
    )


@pytest.mark.filterwarnings("ignore::ResourceWarning", "ignore::DeprecationWarning")
def test_a_calibrated_gas_on_a_cluster(fitted_gases):
    gas = fitted_gases["dpr-a4-a6"]
    rng = np.random.default_rng(0)
    p, T = rng.uniform(60, 140, (300, 400)), rng.uniform(120, 160, 400)
    options = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": None,
    }
    with LocalCluster(**options) as cluster, Client(cluster):
        found = dask.compute(*gas.properties(da.from_array(p, (77, 130)), da.from_array(T, 150)))
    assert_array_equal(found, gas.properties(p, T))
