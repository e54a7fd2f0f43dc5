"""Labels are matched as each library's own arithmetic matches them."""

import dask.array as da
import dask.dataframe as dd
import numpy as np
import pandas as pd
import pint
import pint_pandas  # noqa: F401 - registers the dtype
import pytest
import xarray as xr
from numpy.testing import assert_array_equal
from pandas.testing import assert_frame_equal, assert_series_equal

import zgas
from zgas._base import LAB_FIELDS, STATE, Call, Field, aligned_arrays, apply, measured_points

UNITS = zgas.Units("mpa")
P = pd.Series([10.0, 20, 30, 40, 50, 60])
T = P + 100


def _sum(*arrays):
    return [np.asarray(sum(arrays))]


def added(*values):
    return apply(Call(_sum, LAB_FIELDS[: len(values)], (Field("sum"),), UNITS), *values)[0]


def _is_high(p, temperature):
    return [np.asarray(p > 25 + 0 * temperature)]


def labelled(labels, scale):
    return pd.Series(scale * np.arange(1.0, len(labels) + 1), list(labels))


@pytest.mark.parametrize(
    ("first", "second"),
    [("baab", "baab"), ("baab", "ab"), ("ab", "cbb"), ("aab", "aba"), ("", "ab"), ("cab", "bca")],
)
def test_series_pair_off_as_in_pandas(first, second):
    a, b = labelled(first, 1), labelled(second, 100)
    assert_series_equal(added(a, b), a + b, check_names=False, check_index_type=False)


def test_columns_of_one_table_stay_together_beside_a_lookup():
    a, lookup = labelled("baab", 1), labelled("abc", 100)
    assert_series_equal(added(a, lookup, 10 * a), 11 * a + lookup, check_names=False)


def test_frames_match_on_both_axes():
    a = pd.DataFrame([[1.0, 2], [3, 4]], ["x", "x"], ["a", "b"])
    b = pd.DataFrame([[10.0, 20, 30], [40, 50, 60]], ["y", "x"], ["c", "b", "a"])
    assert_frame_equal(added(a, b), a + b)


def test_a_level_of_a_multiindex_is_matched_by_name():
    index = pd.MultiIndex.from_product([["w2", "w1"], [1, 2, 3]], names=["well", "day"])
    p, by_well = P.set_axis(index), pd.Series([100.0, 200], pd.Index(["w1", "w2"], name="well"))
    assert_series_equal(added(p, by_well), p + by_well, check_names=False)


@pytest.mark.parametrize(
    "other",
    [
        T,
        T[::-1],
        T[2:3],
        T.set_axis(range(3, 9)),
        dd.from_pandas(T, 1),
        dd.from_pandas(T, 2),
        dd.from_pandas(T.set_axis([1, 1, 2, 5, 5, 9]), 3),
    ],
    ids=range(7),
)
def test_a_dask_series_with_other_partitions(other):
    lazy = dd.from_pandas(P, 3)
    expected = P + (other.compute() if isinstance(other, dd.Series) else other)
    for found in added(lazy, other), added(other, lazy):
        assert isinstance(found, dd.Series)
        assert_series_equal(found.compute(), expected, check_names=False, check_index_type=False)


def test_dask_series_of_unknown_divisions():
    frame = dd.from_pandas(pd.DataFrame({"p": P, "T": T}).set_axis([0, 1] * 3), 2, sort=False)
    assert_array_equal(added(frame["p"], frame["T"]).compute(), P + T)
    assert_array_equal(added(frame["p"], frame["T"].values).compute(), P + T)
    assert_array_equal(added(frame["p"], frame["T"].mean()).compute(), P + 135)
    assert_frame_equal(added(frame, 1).compute(), frame.compute() + 1)
    with pytest.raises(ValueError, match="divisions are unknown"):
        added(frame["p"], T)
    with pytest.raises(ValueError, match="T has no labels"):
        added(frame["p"], [1.0, 2, 3])


def test_dask_arrays_of_unknown_length(gas):
    p = da.from_array(100 * P.to_numpy(), chunks=2)
    kept = p[p > 2500]
    expected = np.array([3000.0, 4000, 5000, 6000])
    assert_array_equal(
        gas.properties(kept, kept / 20).fvf.compute(), gas.fvf(expected, expected / 20)
    )
    assert_array_equal(
        gas.z(kept[:, None], [100, 200]).compute(), gas.z(expected[:, None], [100, 200])
    )
    with pytest.raises(ValueError, match="compute_chunk_sizes"):
        gas.z(kept, [100, 200])
    with pytest.raises(ValueError, match=r"p \(6,\) and T \(2,\)"):
        gas.z(p, [100, 200])


def test_xarray_matches_coordinates_and_takes_a_series():
    p, temperature = (xr.DataArray(each.rename_axis("x")) for each in (P, T))
    for other in temperature[::-1], T[::-1], T[::-1].rename_axis("x"):
        assert_array_equal(added(p, other).sortby("x"), P + T)
    assert_array_equal(added(p.variable, 1), P + 1)
    with pytest.raises(ValueError, match="named after one of their dimensions: x"):
        added(p, T.rename_axis("y"))


@pytest.mark.parametrize(
    "p",
    [
        P,
        P.astype("pint[MPa]"),
        P.to_frame(),
        xr.DataArray(P),
        da.from_array(P.to_numpy(), 2),
        dd.from_pandas(P, 2),
        np.ma.masked_array(P),
        pint.Quantity(P.to_numpy(), "MPa"),
    ],
    ids=lambda p: type(p).__name__,
)
def test_a_result_may_be_boolean(p):
    call = Call(_is_high, STATE, (Field("high", "boolean"),), UNITS)
    (found,) = apply(call, p, 100)
    assert type(found) is (np.ndarray if isinstance(p, pint.Quantity) else type(p))
    assert getattr(found, "dtype", bool) == np.asarray(found).dtype == bool
    assert_array_equal(np.ravel(np.asarray(found)), P > 25)
    assert apply(call, pint.Quantity(300, "bar"), 100)[0] is True


@pytest.mark.parametrize(
    "make", [pd.Series, xr.DataArray, lambda series: dd.from_pandas(series, 2, sort=False)]
)
def test_measured_points_are_paired_by_label(make):
    z = P / 40
    columns, _ = measured_points(LAB_FIELDS, (make(P), 90, make(z[::-1])), UNITS, 2, "a fit")
    assert_array_equal(columns, [P, [90] * 6, z])
    with pytest.warns(zgas.DataWarning, match=r"1 of 6 points .* \(index 2\)"):
        columns, _ = measured_points(LAB_FIELDS, (make(P), 90, make(z.drop(2))), UNITS, 2, "a fit")
    assert_array_equal(columns[2], columns[0] / 40)
    with pytest.raises(ValueError, match="T has no labels"):
        aligned_arrays(LAB_FIELDS, (make(P), T.to_numpy(), make(z[::-1])), UNITS)


def test_a_grid_of_measurements_is_paired_by_dimension():
    p, temperature = xr.DataArray([10.0, 20], dims="p"), xr.DataArray([1.0, 2], dims="t")
    z = (p + temperature).transpose("t", "p")
    columns, _ = measured_points(LAB_FIELDS, (p, temperature, z), UNITS, 2, "a fit")
    assert_array_equal(columns, [[10, 10, 20, 20], [1, 2, 1, 2], [11, 12, 21, 22]])


def test_measurements_that_pair_off_in_several_ways_are_refused():
    with pytest.raises(ValueError, match="the label 'a' repeats"):
        aligned_arrays(STATE, (labelled("aab", 1), labelled("aba", 1)), UNITS)
    with pytest.raises(ValueError, match="shapes do not match"):
        measured_points(LAB_FIELDS, (P.to_numpy()[:, None], 90, P.to_numpy()), UNITS, 2, "a fit")
