"""Broadcasting, strides, threads and the table of bad input."""

import os
import subprocess
import sys
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given
from hypothesis.extra.numpy import mutually_broadcastable_shapes
from numpy.testing import assert_array_equal

import zgas
from zgas import z_factor

RNG = np.random.default_rng(0)
PPR, TPR = RNG.uniform(0.2, 30, (600, 500)), RNG.uniform(1.0, 3, (600, 500))
Z = z_factor(PPR, TPR)


def python(code, **environment):
    return subprocess.run(
        [sys.executable, "-c", code],
        env=os.environ | environment,
        capture_output=True,
        text=True,
        timeout=60,
    )


def test_numbers_give_floats():
    for ppr in (2, 2.0, np.float32(2), np.int8(2), np.array(2.0)):
        assert type(z_factor(ppr, 1.5)) is float
        assert z_factor(ppr, 1.5) == z_factor([2.0], [1.5])[0]


@given(mutually_broadcastable_shapes(num_shapes=2, max_dims=4, min_side=0, max_side=7))
def test_broadcasting(shapes):
    ppr, tpr = (
        values.ravel()[: np.prod(shape, dtype=int)].reshape(shape)
        for values, shape in zip((PPR, TPR), shapes.input_shapes, strict=True)
    )
    expected = np.vectorize(z_factor, otypes=[float])(ppr, tpr)
    assert np.shape(z_factor(ppr, tpr)) == shapes.result_shape
    assert_array_equal(z_factor(ppr, tpr), expected)


@pytest.mark.parametrize(
    "view",
    [
        np.transpose,
        np.asfortranarray,
        lambda a: a[::-1, ::3],
        lambda a: a[:, 7],
        lambda a: a[5:, :-1],
    ],
)
def test_strides(view):
    assert_array_equal(z_factor(view(PPR), view(TPR)), view(Z))
    out = view(np.zeros_like(Z))
    assert z_factor(view(PPR), view(TPR), out=out) is out
    assert_array_equal(out, view(Z))


@pytest.mark.parametrize("dtype", ["f4", "f2", "i8", "i4", "u2", ">f8", "O"])
def test_element_types(dtype):
    ppr = np.arange(1, 30).astype(dtype)
    assert_array_equal(z_factor(ppr, 1.5), z_factor(np.arange(1.0, 30), 1.5))


@pytest.mark.parametrize("size", [1, 7, 300, 2048, 2049])
def test_short_arrays_behave_as_long_ones(size):
    ppr, tpr, z = (each.ravel()[:size].copy() for each in (PPR, TPR, Z))
    assert_array_equal(z_factor(ppr, tpr), z)
    assert_array_equal(z_factor(ppr[::-2], tpr[::-2]), z[::-2])
    assert_array_equal(z_factor(ppr, 2), z_factor(PPR, 2).ravel()[:size])
    assert_array_equal(z_factor(2, tpr), z_factor(2, TPR).ravel()[:size])
    with pytest.raises(ValueError, match="broadcast"):
        z_factor(np.append(ppr, 1), np.append(tpr, [2, 2]))
    ppr[-1] = 35
    with pytest.warns(zgas.RangeWarning, match=f"1 of {size} "):
        z_factor(ppr, tpr)
    assert np.isnan(z_factor(ppr, tpr, on_range="nan")[-1])
    ppr[-1] = -1
    with pytest.raises(ValueError, match=f"at index {size - 1}"):
        z_factor(ppr, tpr)


def test_unaligned_fields():
    records = np.zeros(500, dtype=[("flag", "u1"), ("ppr", "f8"), ("z", "f8")])
    records["ppr"] = PPR[0]
    z_factor(records["ppr"], TPR[0], out=records["z"])
    assert_array_equal(records["z"], Z[0])


def test_out_may_overlap_the_input():
    ppr = PPR.copy()
    assert_array_equal(z_factor(ppr, TPR, out=ppr), Z)
    ppr = PPR.ravel().copy()
    assert_array_equal(z_factor(ppr[:-1], TPR.ravel()[:-1], out=ppr[1:]), Z.ravel()[:-1])


@pytest.mark.parametrize("ppr", [PPR, PPR.astype("f4"), PPR[:, :1], PPR[::-1]])
def test_out_needs_no_memory_that_grows(ppr):
    out = np.empty_like(Z)
    tracemalloc.start()
    z_factor(ppr, TPR, out=out)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 20_000


@pytest.mark.parametrize(("last", "on_range"), [(-1, "warn"), (99, "raise")])
def test_a_failed_call_leaves_out_untouched(last, on_range):
    ppr = PPR.copy()
    ppr[-1, -1] = last
    out = np.zeros_like(Z)
    with pytest.raises(ValueError, match=r"negative|outside"):
        z_factor(ppr, TPR, out=out, on_range=on_range)
    assert not out.any()


def test_unfit_out():
    with pytest.raises(TypeError, match="float64"):
        z_factor([1, 2], 1.5, out=np.zeros(2, "f4"))
    with pytest.raises(ValueError, match="shape"):
        z_factor([1, 2], 1.5, out=np.zeros(3))
    with pytest.raises(ValueError, match="read-only"):
        z_factor([1, 2], 1.5, out=np.broadcast_to(0.0, 2))


def test_threads_change_no_bits_and_no_counts(simd):
    before = zgas.set_num_threads(1)
    try:
        expected = z_factor(PPR + 1, TPR, on_range="ignore")
        for threads in (2, 3, 7):
            zgas.set_num_threads(threads)
            with pytest.warns(zgas.RangeWarning, match=f"^{np.sum(PPR + 1 > 30)} of 300000"):
                assert_array_equal(z_factor(PPR + 1, TPR), expected)
    finally:
        zgas.set_num_threads(before)


def test_a_gas_is_shared_between_threads(gas):
    p = 600 * PPR[:100]
    expected = gas.viscosity(p, 200)
    with ThreadPoolExecutor(4) as pool:
        for found in pool.map(lambda _: gas.properties(p, 200).viscosity, range(16)):
            assert_array_equal(found, expected)


@pytest.mark.skipif(not hasattr(os, "fork"), reason="no fork here")
def test_threads_survive_fork():
    code = """if True:
        import os, numpy as np, zgas
        ppr = np.linspace(1, 20, 10**6)
        z = zgas.z_factor(ppr, 1.5)
        if os.fork() == 0:
            os._exit(0 if (zgas.z_factor(ppr, 1.5) == z).all() else 1)
        print(os.wait()[1])"""
    assert python(code, ZGAS_NUM_THREADS="4").stdout == "0\n"


def test_out_for_several_results(gas):
    p = np.linspace(100, 5000, 300)
    expected = gas.properties(p, 200)
    out = gas.properties(p[::-1], 150)
    assert all(a is b for a, b in zip(gas.properties(p, 200, out=out), out, strict=True))
    assert_array_equal(out, expected)
    table = np.zeros((300, 7))
    gas.properties(p, 200, out=table.T)
    assert_array_equal(table.T, expected)
    assert_array_equal(gas.properties(p, 200, out=[None] * 6 + [p]), expected)
    with pytest.raises(ValueError, match="negative"):
        gas.properties(np.r_[p[1:], -1], 200, out=out)
    assert_array_equal(out, expected)
    with pytest.raises(ValueError, match="share no memory"):
        gas.properties(table[:, 0], 200, out=(p,) * 7)
    with pytest.raises(TypeError, match="for each of z, dz_dp"):
        gas.properties(p, 200, out=p)


def test_environment():
    lowest = zgas._core.simd_levels()[0]
    shown = python("import zgas; zgas.show_config()", ZGAS_SIMD=lowest, ZGAS_NUM_THREADS="3").stdout
    assert f"SIMD: {lowest}" in shown
    assert "threads: 3" in shown
    assert "ZGAS_SIMD is 'mmx'" in python("import zgas", ZGAS_SIMD="mmx").stderr
    assert "ZGAS_NUM_THREADS must" in python("import zgas", ZGAS_NUM_THREADS="0").stderr


@pytest.mark.parametrize(
    ("p", "T", "message"),
    [
        (-1, 200, r"p must not be negative, but is -1\.0 psia$"),
        ([np.nan, 1, np.inf], 200, "p must be finite, but is inf psia at index 2"),
        (
            1000,
            [[100, 100], [-459.67, 100]],
            r"T must be above absolute zero, but is -459\.67 degF at index 1, 0",
        ),
        (np.nan, np.inf, "T must be finite"),
        ([1, 2], [1, 2, 3], r"p \(2,\) and T \(3,\)"),
    ],
)
def test_impossible_states(gas, p, T, message):
    for function in (gas.z, gas.properties, gas.pseudopressure, gas.replace(on_range="ignore").z):
        with pytest.raises(ValueError, match=message):
            function(p, T)


@pytest.mark.parametrize("value", ["2", None, 1j, True, ["a"]])
def test_what_is_not_a_number(value):
    with pytest.raises(TypeError, match="ppr must be real numbers"):
        z_factor(value, 1.5)


def test_outside_the_range():
    ppr, tpr = [0.01, 31, 5, 5, np.nan], [1.5, 1.5, 3.1, 1.5, 9]
    with pytest.warns(
        zgas.RangeWarning, match="2 of 5 .* dak .Ppr 0.2 to 30, Tpr 1 to 3"
    ) as caught:
        warned = z_factor(ppr, tpr)
    assert [each.filename for each in caught] == [__file__]
    assert_array_equal(z_factor(ppr, tpr, on_range="ignore"), warned)
    assert_array_equal(np.isnan(z_factor(ppr, tpr, on_range="nan")), [0, 1, 1, 0, 1])
    with pytest.raises(ValueError, match="1 of 1 points are outside"):
        z_factor(31.0, 1.5, on_range="raise")
    with pytest.warns(zgas.RangeWarning):
        z_factor(10.0, 2.0, "yang")


def test_no_z_is_nan_and_reported():
    with pytest.warns(zgas.RangeWarning, match="no root or no positive Z"):
        assert np.isnan(z_factor(5.4, 1.05, "gopal-zhou"))
    with pytest.raises(ValueError, match="no root"):
        z_factor(100, 0.2, on_range="raise")  # the ρ⁵ term turns negative here


def test_unknown_names_get_the_nearest():
    with pytest.raises(ValueError, match="'hall-yarborough'"):
        z_factor(1, 2, "hall-yarbrough")
    with pytest.raises(ValueError, match="'warn'"):
        z_factor(1.0, 2.0, on_range="warning")
    with pytest.raises(ValueError, match="'field'"):
        zgas.Units("feild")
    with pytest.raises(ValueError, match="'psia'"):
        zgas.Units("si", pressure="pisa")
    with pytest.raises(ValueError, match="'temperature'"):
        zgas.Units("si", temprature="K")
    with pytest.raises(ValueError, match="absolute"):
        zgas.Units("field", pressure="psig")
    with pytest.raises(ValueError, match="from_composition"):
        z_factor(1, 2, "gerg-2008")
