"""The equations of state give the lowest root, on every SIMD level."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

import oracle
import pure_python
import zgas

SOLVERS = ("dak", "dpr", "dpr-xia", "hall-yarborough")
STATE_EQUATIONS = [
    name
    for name, each in zgas.methods().items()
    if each.equation_of_state and not each.needs_composition
]


def assert_lowest_root(method, ppr, tpr):
    expected, conditioning = oracle.lowest_root(method, ppr, tpr)
    error = abs(zgas.z_factor(ppr, tpr, method, on_range="ignore") / expected - 1)
    # Beside a spinodal, rounding the equation's terms alone moves the root by more than 1e-12.
    assert (error <= np.maximum(1e-12, 5e-15 * conditioning)).all(), (tpr, ppr[np.argmax(error)])


@pytest.mark.parametrize("method", SOLVERS)
def test_whole_range(method, simd):
    rng = np.random.default_rng(1)
    for tpr in [1.0, 3.0, *rng.uniform(1, 1.4, 15), *rng.uniform(1.4, 3, 10)]:
        assert_lowest_root(method, np.r_[45 * rng.random(400) ** 2, 1e-3, 45], tpr)


@pytest.mark.parametrize("method", SOLVERS)
def test_densely_near_the_critical_point(method, simd):
    for tpr in [*np.linspace(1, 1.06, 41), 1.00005, 1.00007, 1.019, 1.0192, 1.0216, 1.0218]:
        assert_lowest_root(method, np.linspace(0.8, 1.7, 451), tpr)


@pytest.mark.parametrize(
    ("method", "tpr"),
    [("dak", 1.0), ("dak", 1.0215), ("dpr", 1.01), ("dpr-xia", 1.05), ("hall-yarborough", 1.0)],
)
def test_both_sides_of_the_spinodal(method, tpr):
    offsets = np.logspace(-11, -3, 9)
    assert_lowest_root(
        method, oracle.spinodal_ppr(method, tpr) * (1 + np.r_[-offsets, offsets]), tpr
    )


@pytest.mark.parametrize(
    ("method", "looped", "single"),
    [("dak", 1.02165, 1.02175), ("dpr", 1.01905, 1.01915), ("hall-yarborough", 1.000055, 1.000065)],
)
def test_where_three_roots_end(method, looped, single):
    ppr = oracle.spinodal_ppr(method, looped) + np.linspace(-2e-3, 2e-3, 400_001)
    jump, step = (
        abs(np.diff(zgas.z_factor(ppr, tpr, method, on_range="ignore"))).max()
        for tpr in (looped, single)
    )
    assert step < 1e-3 < jump


@given(st.sampled_from(SOLVERS), st.floats(1e-3, 200), st.floats(0.7, 10))
def test_beyond_the_range(method, ppr, tpr):
    assert_lowest_root(method, np.array([ppr]), tpr)


@pytest.mark.parametrize(
    ("ppr", "tpr", "expected"),
    [
        (0.01, 1.5, (0.99901235, 0.99900269, 0.99897844)),
        (2, 1.5, (0.82146513, 0.82063304, 0.82083378)),
        (1.4, 1.05, (0.28720105, 0.28885221, 0.33398537)),
        (30, 1.05, (3.18075264, 3.19631162, 3.24157428)),
        (1.2, 1.02, (0.22120846, 0.22403324, 0.27219728)),
        (0.95, 1.0, (0.43998799, 0.44409686, 0.50184502)),
    ],
)
def test_check_values(ppr, tpr, expected):
    found = [
        zgas.z_factor(ppr, tpr, name, on_range="ignore")
        for name in ("dak", "dpr", "hall-yarborough")
    ]
    # DPR's check values were computed with A3 = −0.5783272, as some books print it.
    book = (*oracle.DPR[:2], -0.5783272, *oracle.DPR[3:])
    found[1] += np.subtract(*(oracle.lowest_root("dpr", ppr, tpr, a)[0] for a in (book, None)))
    assert_allclose(found, expected, atol=5e-9, rtol=0)


@pytest.mark.parametrize("method", STATE_EQUATIONS)
def test_zero_pressure_is_exactly_ideal(method, simd):
    assert zgas.z_factor(0.0, 1.5, method) == 1
    assert_array_equal(zgas.z_factor([[0], [-0.0], [5e-324]], np.linspace(1.2, 3, 99), method), 1)


def test_the_benchmarks_baseline_is_as_accurate():
    ppr = np.linspace(0.2, 30, 200)
    for tpr in (1.2, 1.6, 3.0):
        found = [pure_python.dak(p, tpr) for p in ppr]
        assert_allclose(found, oracle.lowest_root("dak", ppr, tpr)[0], rtol=1e-12)


def test_xias_printed_values(h1):
    assert_allclose(h1.gas.z(h1.p, h1.T), h1.printed, atol=1e-4, rtol=0)
    assert h1.gas.z(171.74, 172.22) == pytest.approx(2.3548, abs=1e-4)


def test_h1_from_its_composition(h1):
    assert_allclose(h1.analysed.replace(method="dpr-xia").z(h1.p, h1.T), h1.z, rtol=0.01)
