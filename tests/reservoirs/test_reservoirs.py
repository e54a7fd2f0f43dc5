import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from pytest import approx  # noqa: PT013
from scipy import stats

import oracle
import zgas
from zgas import Reservoir, storage
from zgas._core.reservoirs import student_t

ROCK = {"swi": 0.3, "cw": 3.6e-6, "cf": 8e-6}
FRACTURES = {"matrix_porosity": 0.1, "fracture_porosity": 0.02}
SHALE = {
    "swi": 0.3,
    "porosity": 0.06,
    "bulk_density": 156,
    "langmuir_volume": 90,
    "langmuir_pressure": 700,
}
MODELS = [
    storage.Volumetric(),
    storage.Compacting(**ROCK),
    storage.DualPorosity(**ROCK, **FRACTURES),
    storage.Aguilera(**ROCK, omega=0.2),
    storage.King(**SHALE),
    storage.Moghadam(**SHALE),
    storage.Duarte(**SHALE | ROCK, fracture_porosity=0.01, swf=0.1, c_frac=3e-5),
]
every_model = pytest.mark.parametrize("model", MODELS, ids=lambda model: type(model).__name__)
P = np.linspace(5000, 1000, 9)


def alawode(root, table, ppc, tpr, matrix, fractures):
    """The printed columns of Z, and zgas's for the same formation."""
    rows = np.loadtxt(root / "tests/data/alawode2021.csv", delimiter=",", skiprows=2)
    _, p, _, *printed = rows[rows[:, 0] == table].T
    gas = zgas.Gas.from_pseudocritical(
        600 / tpr, ppc, units=zgas.Units("field", temperature="degR")
    )
    rock = {"swi": 0.3, "cw": 3.6e-6, "cf": 4e-12}
    porosities = {"matrix_porosity": matrix, "fracture_porosity": fractures}
    models = (
        None,
        storage.Compacting(**rock),
        storage.Aguilera(**rock, **porosities),
        storage.DualPorosity(**rock, **porosities),
    )
    return (
        p,
        np.array(printed),
        np.array([Reservoir(gas, 600, p[0], model).modified_z(p) for model in models]),
    )


@pytest.mark.parametrize(
    "formation", [(5, 670.13, 1.7392, 0.10, 0.04), (9, 660.91, 1.7114, 0.045, 0.02)]
)
def test_alawodes_tables_5_and_9(root, formation):
    _, printed, found = alawode(root, *formation)
    assert_allclose(found, printed, atol=2e-4, rtol=0)


def test_alawodes_table_7(root):
    p, printed, found = alawode(root, 7, 660.91, 2.0322, 0.085, 0.04)
    assert (printed[0, 0], found[0, 0]) == (1.2094, approx(1.5446, abs=1e-4))  # its Z is wrong
    missed = abs(found / found[0] - printed / printed[0]) > 2e-4
    assert [(column, p[row]) for column, row in np.argwhere(missed)] == [(3, 750)]  # a misprint


def test_formation_as_compressibilities(root):
    p, _, found = alawode(root, 5, 670.13, 1.7392, 0.10, 0.04)
    assert (1 - found[0, -1] / found[1:, -1]) / p[0] == approx(
        [1.5429e-6, 2.1479e-6, 2.0983e-6], abs=5e-11
    )


@pytest.mark.parametrize("model", MODELS[4:], ids=lambda model: type(model).__name__)
def test_adsorption_against_a_count_of_the_gas_in_the_rock(gas, model):
    # Standard cubic feet in a cubic foot of rock.
    z = np.array([oracle.dak_z(p / gas.ppc, 659.67 / gas.tpc) for p in P])
    pores = 0.06 * 0.7 + 0 * P
    if isinstance(model, storage.Duarte):
        pores = 0.06 * (0.7 - (0.3 * 3.6e-6 + 8e-6) * (5000 - P)) + 0.01 * 0.9 * (
            1 - 3e-5 * (5000 - P)
        )
    free = pores * (P / 14.696) * (519.67 / 659.67) / z
    adsorbed = 156 / 2000 * 90 * P / (700 + P)
    total = free[0] + adsorbed[0]
    reservoir = Reservoir(gas, 200, 5000, model)
    assert_allclose(reservoir.free_recovery(P), (free[0] - free) / total, atol=1e-12)
    assert_allclose(reservoir.desorbed_recovery(P), (adsorbed[0] - adsorbed) / total, atol=1e-12)
    assert_allclose(reservoir.recovery(P), 1 - (free + adsorbed) / total, atol=1e-12)
    at_start = z[0] / (0.7 * total / free[0]) if isinstance(model, storage.King) else z[0]
    assert reservoir.modified_z(5000) == approx(at_start)


def test_adsorption_in_metric_units(gas):
    shale = SHALE | {
        "bulk_density": 156 * 16.018463,
        "langmuir_volume": 90 * 0.0312140,
        "langmuir_pressure": 700 * oracle.PSI / 1e5,
    }
    metric = Reservoir(
        gas.replace(units="metric"), 100, 5000 * oracle.PSI / 1e5, storage.King(**shale)
    )
    assert_allclose(
        metric.recovery(P * oracle.PSI / 1e5),
        Reservoir(gas, 212, 5000, MODELS[4]).recovery(P),
        atol=1e-6,
    )


@every_model
def test_recovery_and_pressure_are_inverses(gas, model):
    reservoir = pickle.loads(pickle.dumps(Reservoir(gas, 200, 5000, model)))
    p = np.r_[P, 1, 0, np.nan]
    assert reservoir.recovery([5000, 0]).tolist() == [0, 1]
    assert_allclose(reservoir.pressure(reservoir.recovery(p)), p, rtol=1e-10)
    assert_allclose(
        1 - reservoir.recovery(P), P / reservoir.modified_z(P) * reservoir.modified_z(5000) / 5000
    )


@pytest.mark.parametrize("method", zgas.methods())
def test_every_method_has_its_pressure_or_a_jump_in_z(method, simd):
    gas = zgas.Gas.from_composition(
        {"C1": 85, "C2": 10, "C3": 5}, units="field", method=method, on_range="ignore"
    )
    reservoir = Reservoir(gas, 200, 12000, MODELS[1])
    recovery = np.linspace(0, 1, 1001)
    p = reservoir.pressure(recovery)
    found = p > 0
    assert_allclose(reservoir.recovery(p[found]), recovery[found], atol=1e-11)
    assert_array_equal([reservoir.pressure(each) for each in recovery[::50]], p[::50])
    # A recovery that some pressure has is never missed, nor met later than there.
    pressures = np.linspace(1000, 12000, 500)
    reached = reservoir.recovery(pressures)
    assert (reservoir.pressure(reached[reached > 0]) > pressures[reached > 0] * (1 - 1e-8)).all()


def test_a_recovery_that_z_jumps_past():
    gas = zgas.Gas.from_pseudocritical(400, 670, units="field", method="gopal")
    reservoir = Reservoir(gas, 200, 5000)
    sides = [reservoir.recovery(670 * ppr * np.array([1 + 1e-9, 1 - 1e-9])) for ppr in (2.8, 5.4)]
    skipped = next(np.mean(each) for each in sides if each[0] < each[1])
    with pytest.warns(zgas.RangeWarning, match="1 of 2 recoveries have no pressure with gopal"):
        assert_array_equal(reservoir.pressure([skipped, 0]), [np.nan, 5000])


def test_a_pressure_outside_the_range_is_treated_as_the_gas_says():
    gas = zgas.Gas.from_gravity(0.7, units="field", method="yang")
    with pytest.warns(zgas.RangeWarning, match="1 of 2 recoveries are outside"):
        assert Reservoir(gas, 200, 15000).pressure([0.05, 0.5]).min() > 0
    p = Reservoir(gas.replace(on_range="nan"), 200, 15000).pressure([0.05, 0.5])
    assert np.isnan(p).tolist() == [False, True]


def test_dask_takes_a_reservoir_to_its_workers(gas):
    array, reservoir = pytest.importorskip("dask.array"), Reservoir(gas, 200, 5000, MODELS[4])
    lazy = reservoir.pressure(reservoir.recovery(array.from_array(P, 4)))
    assert_allclose(pickle.loads(pickle.dumps(lazy)).compute(), P, rtol=1e-10)


@every_model
def test_a_fit_gives_the_gas_in_place_back(gas, model):
    reservoir = Reservoir(gas, 200, 5000, model)
    fit = reservoir.fit(P, 7e7 * reservoir.recovery(P))
    assert (fit.gas_in_place, *fit.interval) == approx([7e7] * 3, rel=1e-9)
    assert_allclose(fit.residuals, 0, atol=1e-8)


def test_the_users_own_z(gas):
    z = np.linspace(1.2, 0.9, 9)
    assert Reservoir(gas, 200, 5000).fit(
        P, 50 * (1 - P / z / (5000 / 1.2)), z
    ).gas_in_place == approx(50)


@pytest.mark.filterwarnings("ignore::zgas.DataWarning")
def test_the_interval_holds_the_truth_as_often_as_it_says(gas):
    rng = np.random.default_rng(0)
    reservoir, produced = Reservoir(gas, 200, 5000), np.linspace(0, 30, 6)
    fits = [
        reservoir.fit(50 * (100 - produced) + rng.normal(0, 60, 6), produced, 1, confidence=0.9)
        for _ in range(600)
    ]
    assert np.mean([fit.interval[0] < 100 < fit.interval[1] for fit in fits]) == approx(
        0.9, abs=0.04
    )
    assert reservoir.fit([5000, 5100, 4700, 4950], [0, 1, 2, 3]).interval[1] == np.inf


@pytest.mark.parametrize("freedom", [1, 2, 3, 4, 9, 500])
def test_students_t(freedom):
    assert student_t(0.95, freedom) == approx(stats.t.ppf(0.975, freedom), rel=1e-9)


def test_a_curved_history_warns(gas):
    compacting = Reservoir(gas, 200, 12000, storage.Compacting(swi=0.3, cw=3e-6, cf=2.5e-5))
    p = np.linspace(12000, 3000, 12)
    with pytest.warns(zgas.DataWarning, match="steepens, as with compaction"):
        Reservoir(gas, 200, 12000).fit(p, compacting.recovery(p))
    produced = np.linspace(0, 60, 12)
    with pytest.warns(zgas.DataWarning, match="water drive"):
        Reservoir(gas, 200, 5000).fit(
            5000 * (1 - produced / 100) / (1 - 1e-4 * produced**2), produced, 1
        )


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda r: r.fit([5000, 4000], [0, 1]), "at least 3"),
        (lambda r: r.fit([4000, 4000, 4000], [0, 1, 2]), "does not fall"),
        (lambda r: r.fit([4000, 4500, 5000], [0, 1, 2]), "does not fall"),
        (lambda r: r.fit([5000, 4500, 4000], [1, 1, 1]), "does not change"),
        (lambda r: r.fit([5000, 4500, 4000], [0, 1]), "shapes"),
        (lambda r: r.fit([5000, 4500, 4000], [0, -1, 2]), "cumulative must"),
        (lambda r: r.pressure(50), "from 0 to 1"),
        (lambda r: r.recovery(-1), "negative"),
        (
            lambda r: Reservoir(r.gas, 200, 5000, storage.Compacting(swi=0.3, cw=0, cf=1e-3)),
            "per psia",
        ),
        (
            lambda r: Reservoir(r.gas, 200, 5000, storage.King(**SHALE | {"bulk_density": 2.5})),
            "lb/ft3",
        ),
        (lambda r: storage.Compacting(swi=30, cw=0, cf=0), "swi"),
        (lambda r: storage.Aguilera(**ROCK), "either omega"),
    ],
)
def test_bad_input(gas, call, message):
    with pytest.raises(ValueError, match=message):
        call(Reservoir(gas, 200, 5000))
