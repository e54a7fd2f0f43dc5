import pickle
import tracemalloc

import dask.array as da
import numpy as np
import pandas as pd
import pint
import pytest
import xarray as xr
from numpy.testing import assert_allclose, assert_array_equal

import zgas
from zgas import Blend, Gas, RangeWarning

BLEND = Blend(units="mpa")
WEIGHTS = np.array([44.0095, 34.08088, 28.0134, 2.01588]) / 28.9647
CHARTS = [name for name, method in zgas.methods().items() if not method.needs_composition]


def points(count, seed=0):
    """p, T, gravity and the four impurities, some of them 0."""
    rng = np.random.default_rng(seed)
    y = rng.dirichlet([0.6, 0.2, 0.3, 0.1, 2], count)[:, :4] * (rng.random((count, 4)) < 0.8)
    gravity = y @ WEIGHTS + (1 - y.sum(axis=1)) * rng.uniform(0.58, 0.95, count)
    return rng.uniform(1, 100, count), rng.uniform(30, 200, count), gravity, *y.T


def assert_equals_a_gas_for_each_point(arguments, **options):
    options |= {"units": "mpa", "on_range": "ignore"}
    found = Blend(**options).properties(*arguments)
    expected = [
        Gas.from_gravity(*gas, **options).properties(p, T)
        for p, T, *gas in zip(*arguments, strict=True)
    ]
    for name, ours, theirs in zip(found._fields, found, np.transpose(expected), strict=True):
        # A slope passes through zero, and so has an error in units of Z.
        floor = 1e-14 if name.startswith("dz") else 0
        assert_allclose(
            ours, theirs, rtol=1e-11 if floor or name == "compressibility" else 1e-12, atol=floor
        )
    assert np.isfinite(found.z).mean() > 0.5


@pytest.mark.parametrize("method", ["blend", *CHARTS])
def test_it_equals_a_gas_for_each_point(method, simd):
    assert_equals_a_gas_for_each_point(points(40), method=method)


@pytest.mark.parametrize(
    ("rule", "correction"),
    [
        ("piper", "auto"),
        ("ahmed", "auto"),
        ("standing-wet", None),
        ("elsharkawy", "carr-kobayashi-burrows"),
    ],
)
def test_every_kind_of_rule(rule, correction):
    assert_equals_a_gas_for_each_point(
        points(40), method="dak", pseudocritical=rule, correction=correction
    )


@pytest.mark.parametrize("method", ["blend", "dak"])
def test_impurities_alone(method):
    y = np.r_[np.eye(4), [[0.5, 0, 0.5, 0]]]
    arguments = np.full(5, 20.0), np.full(5, 150.0), (y @ WEIGHTS).round(4), *y.T
    assert_equals_a_gas_for_each_point(arguments, method=method)


def test_liquid_and_vapour_co2(simd):
    p, T = np.linspace(1, 12, 400)[:, None], np.linspace(-3, 45, 49)
    gas = Gas.from_gravity(1.5194, co2=1, units="mpa", method="blend", on_range="nan")
    assert_allclose(Blend(units="mpa", on_range="nan").z(p, T, 1.5194, 1), gas.z(p, T), rtol=1e-12)


def test_a_points_bits_do_not_depend_on_its_company(simd):
    arguments = np.array(points(700))
    quiet = Blend(units="mpa", on_range="ignore")
    whole = np.array(quiet.properties(*arguments))
    assert_array_equal(quiet.properties(*arguments[:, ::-1]), whole[:, ::-1])
    assert_array_equal(
        np.transpose([quiet.properties(*each) for each in arguments.T[:20]]), whole[:, :20]
    )
    for name in ("z", "density", "fvf", "compressibility", "viscosity"):
        assert_array_equal(
            getattr(quiet, name)(*arguments), whole[zgas.Properties._fields.index(name)]
        )


def test_containers():
    gravity, co2 = np.array([0.7, 0.9]), np.array([0.0, 0.3])
    expected = BLEND.z(30, 100, gravity, co2)
    labelled = BLEND.z(30, 100, pd.Series(gravity, ["a", "b"]), pd.Series(co2[::-1], ["b", "a"]))
    assert_array_equal(labelled[["a", "b"]], expected)
    assert_array_equal(BLEND.z(30, 100, xr.DataArray(gravity, dims="cell"), co2), expected)
    assert_array_equal(BLEND.z(30, 100, da.from_array(gravity, 1), co2).compute(), expected)
    assert BLEND.z(30, 100, np.ma.masked_greater(gravity, 0.8), co2).mask.tolist() == [False, True]
    quantity = pint.get_application_registry().Quantity
    assert_allclose(
        BLEND.z(quantity(300, "bar"), 100, gravity, quantity(100 * co2, "percent")).m, expected
    )
    assert_array_equal(pickle.loads(pickle.dumps(BLEND)).z(30, 100, gravity, co2), expected)


@pytest.mark.parametrize("method", ["blend", "dak"])
@pytest.mark.parametrize(
    ("composition", "words"),
    [
        ((0.6, 0.5, 0, 0, 0), "at index 1, 9000 is impossible: a gravity of 0.6 is below"),
        ((1.3, 0.6, 0, 0.5, 0), "at index 1, 9000 is impossible: .* sum to 1.1"),
        ((1.7, 1, 0, 0, 0), "at index 1, 9000 is impossible: .* impurities alone"),
        ((0.7, 5, 0, 0, 0), "co2 must be a mole fraction from 0 to 1, but is 5.0 at index 1, 9000"),
        ((0.7, 0, 0, -0.1, 0), "n2 must not be negative, but is -0.1 at index 1, 9000"),
        ((0, 0, 0, 0, 0), "gravity must be positive, but is 0.0 at index 1, 9000"),
    ],
)
def test_an_impossible_composition_is_refused_with_its_index(method, composition, words):
    columns = np.zeros((5, 2, 10_000))
    columns[0] = 0.7
    columns[:, 1, 9000] = composition
    out = np.zeros((2, 10_000))
    with pytest.raises(ValueError, match=words):
        Blend(units="mpa", method=method).z(30, 100, *columns, out=out)
    assert not out.any()


@pytest.mark.parametrize("method", ["blend", "dak"])
def test_a_missing_value_gives_nan_silently(method):
    for k in range(7):
        arguments = [30, 100, 0.8, 0.1, 0.02, 0.02, 0.01]
        arguments[k] = np.nan
        assert np.isnan(Blend(units="mpa", method=method).properties(*arguments)).all()


def test_ranges():
    with pytest.warns(
        RangeWarning, match="1 of 2 points .* blend: at index 1, 180 MPa is above 170 MPa"
    ):
        BLEND.z([30, 180], 100, 0.7)
    with pytest.warns(RangeWarning, match="at index 1, H2S at 60 %"):
        BLEND.z(30, 100, 0.95, h2s=[0.1, 0.6])
    with pytest.warns(RangeWarning, match="are NaN: at index 1, this fluid is too heavy"):
        assert np.isnan(BLEND.z(30, 100, [0.7, 1.3])).tolist() == [False, True]
    with pytest.warns(RangeWarning, match='CO2 70 % .* wichert-aziz.*use method="blend"'):
        Blend(units="mpa", method="dak").z(30, 100, 1.25, 0.7)
    with pytest.warns(RangeWarning, match="mixture viscosity: 250 degC is above 226.85 degC"):
        Blend(units="mpa", method="dak").viscosity(30, 250, 0.7)
    with pytest.raises(ValueError, match="needs a full analysis"):
        Blend(units="mpa", method="gerg-2008")


@pytest.mark.parametrize("method", ["blend", "dak"])
def test_each_point_is_counted_once(method, simd):
    """Too hot; fine; too hot, but with a gap in its composition; fine."""
    T, co2 = np.tile([600, 100, 600, 100], 75), np.tile([0, 0, np.nan, 0], 75)
    with pytest.warns(RangeWarning, match="^75 of 300 points are outside[^;]*: at index 0,"):
        warned = Blend(units="mpa", method=method).z(30, T, 0.7, co2)
    assert_array_equal(np.isnan(warned), np.isnan(co2))
    masked = Blend(units="mpa", method=method, on_range="nan").z(30, T, 0.7, co2)
    assert_array_equal(masked, np.where(T == 600, np.nan, warned))


def test_memory_does_not_grow_beyond_the_results():
    arguments = [np.resize(each, 400_000) for each in points(100)]
    arguments[0][-1] = 180
    tracemalloc.start()
    with pytest.warns(RangeWarning):
        z = BLEND.z(*arguments)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < z.nbytes + 1.5e6


def test_each_trouble_is_explained_by_a_point_that_has_it():
    # Blend starts at 270 K and the viscosity at 250 K. The first 9000 points have neither trouble.
    T = np.r_[np.full(9000, 50.0), -10, -40]
    both = "at index 9000, -10 degC is below -3.15 degC.*at index 9001, -40 degC is below -23.15"
    with pytest.warns(RangeWarning, match=both):
        BLEND.properties(30, T, 0.6)
    with pytest.warns(RangeWarning, match="1, 300 MPa is above.*0, there is none at 3000 MPa"):
        BLEND.z([3000, 300], 100, 0.7)


def test_a_warning_that_is_raised_leaves_out_as_it_was():
    p = np.array([30.0, 300])
    with pytest.raises(zgas.RangeWarning, match="300 MPa"):
        zgas.Blend(units="mpa").z(p, 100, 0.7, out=p)
    assert p.tolist() == [30, 300]
