"""Reserves, the rock's compressibility, containers and slips, for the straight line."""

import dataclasses
import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx  # noqa: PT013
from scipy import stats

import histories
import reserves as study
import zgas
from zgas import Reservoir, storage

P = np.linspace(5000, 2600, 9)
ROCK = storage.Compacting(swi=0.25, cw=3e-6, cf=15e-6)
SHRINKAGE = (0.25 * 3e-6 + 15e-6) / 0.75


@pytest.fixture(scope="module")
def tank():
    return Reservoir(study.GAS, 200, 5000)


def made(cf):
    return Reservoir(study.GAS, 200, 5000, dataclasses.replace(ROCK, cf=cf))


def test_reserves_are_what_a_blowdown_gives():
    truth = histories.deplete(np.ones(8), shrinkage=SHRINKAGE)
    left, reservoir = histories.reserves(truth, 800, SHRINKAGE), made(15e-6)
    assert reservoir.reserves(100e6, 800, 55e6) == approx(left, rel=1e-9)
    fit = reservoir.fit(truth.pressure, truth.cumulative, abandonment_pressure=800)
    end = pickle.loads(pickle.dumps(fit)).reserves
    assert (end.remaining, *end.remaining_interval) == approx([left] * 3, rel=1e-5)
    assert (end.recovery_factor, *end.recovery_factor_interval) == approx([0.55 + left / 1e8] * 3)


def test_reserves_broadcast_and_keep_labels(tank):
    pd = pytest.importorskip("pandas")
    found = tank.reserves(pd.Series({"a": 100, "b": 200}), 0, pd.Series({"b": 50, "a": 10}))
    assert found.to_dict() == {"a": 90, "b": 150}
    assert tank.reserves([[1], [2]], [0, 5000]).tolist() == [[1, 0], [2, 0]]
    with pytest.warns(zgas.DataWarning, match="in 1 of 2 cases more has been produced"):
        assert tank.reserves(100, 0, [101, 100]).tolist() == [0, 0]


def test_reserves_count_production_after_the_last_survey(tank):
    p, gas = np.append(P, np.nan), np.append(100 * tank.recovery(P), 70)
    with pytest.warns(zgas.DataWarning, match="left out"):
        assert tank.fit(p, gas, abandonment_pressure=0).reserves.remaining == approx(30)
    assert tank.fit(P, gas[:-1], abandonment_pressure=0, produced=75).reserves.remaining == approx(
        25
    )


def test_the_intervals_of_reserves_against_scipys_regression(tank):
    gas = np.linspace(0, 40, 9)
    p = 50 * (100 - gas) + np.random.default_rng(0).normal(0, 20, 9)
    end = tank.fit(p, gas, 1, abandonment_pressure=1000).reserves
    t = stats.t.ppf(0.975, 7)
    for ultimate in np.add(end.remaining_interval, 40):
        there = stats.linregress(gas - ultimate, p)
        assert abs(there.intercept - end.p_over_z) == approx(t * there.intercept_stderr)
    line = stats.linregress(gas, p)
    starts = line.intercept + np.array([-t, t]) * line.intercept_stderr
    assert end.recovery_factor_interval == approx(1 - end.p_over_z / starts)


def test_the_z_at_abandonment_meets_the_users_own(tank):
    z = 1.05 * study.GAS.z(P, 200)
    gas = 100 * tank.recovery(P)
    assert tank.fit(P, gas, z, abandonment_pressure=P[-1]).reserves.remaining == approx(0, abs=1e-9)


def test_roachs_fit_finds_the_rock_and_the_gas():
    truth = histories.deplete(np.ones(12), shrinkage=SHRINKAGE)
    fit = made(0).fit(truth.pressure, truth.cumulative, cf="fit")
    assert (fit.gas_in_place, fit.cf) == approx((100e6, 15e-6), rel=1e-3)
    assert fit.cf_interval[0] < 15e-6 < fit.cf_interval[1]
    assert "the fitted rock compressibility" in fit.covers


@pytest.mark.parametrize(
    "model",
    [
        storage.DualPorosity(
            swi=0.3, cw=3e-6, cf=9e-6, matrix_porosity=0.1, fracture_porosity=0.02
        ),
        storage.Duarte(
            **{"swi": 0.3, "cw": 3e-6, "cf": 9e-6, "porosity": 0.06, "fracture_porosity": 0.01},
            **{"bulk_density": 156, "langmuir_volume": 90, "langmuir_pressure": 700},
        ),
    ],
)
def test_cf_is_fitted_in_any_model_that_has_one(model):
    gas = 70 * Reservoir(study.GAS, 200, 5000, model).recovery(P)
    fit = Reservoir(study.GAS, 200, 5000, dataclasses.replace(model, cf=0)).fit(P, gas, cf="fit")
    assert (fit.gas_in_place, fit.cf) == approx((70, 9e-6), rel=5e-3)


def test_a_range_of_cf_holds_the_results_of_both_ends():
    gas = 100 * made(8e-6).recovery(P)
    soft, stiff = (made(cf).fit(P, gas, abandonment_pressure=500) for cf in (15e-6, 3e-6))
    fit = made(8e-6).fit(P, gas, cf=(3e-6, 15e-6), abandonment_pressure=500)
    assert fit.gas_in_place == approx(100)
    assert fit.interval == (soft.interval[0], stiff.interval[1])
    assert fit.reserves.remaining_interval[0] == soft.reserves.remaining_interval[0]
    assert "from 3e-06 to 1.5e-05 1/psia" in fit.covers
    assert "assumes no aquifer" in soft.covers
    assert "rock compressibility as exact" in soft.covers


def test_an_old_fit_is_whole(root):
    old = pickle.loads((root / "tests/data/released/11e0675/reservoir_fit.pickle").read_bytes())
    built = zgas.ReservoirFit(*dataclasses.astuple(old)[:9])
    assert repr(built) == repr(old) == repr(dataclasses.replace(old))
    assert (old.reserves, old.cf, "scatter" in old.covers) == (None, None, True)
    assert old.apparent_gas_in_place[-1] == approx(old.gas_in_place, rel=0.02)


def test_series_are_matched_by_label(tank):
    pd = pytest.importorskip("pandas")
    p = pd.Series(P, list("qwertyuio"))
    gas = 1e9 * tank.recovery(p)
    assert tank.fit(p, gas[::-1]).gas_in_place == approx(1e9)
    liquid = (1e-4 * gas).sample(frac=1, random_state=0)
    fit = tank.fit(p, gas, condensate=liquid, condensate_gravity=0.8017)
    assert fit.gas_in_place == approx(1e9 * (1 + 1e-4 * 0.6846), rel=1e-7)


def test_quantities_in_a_storage_model():
    quantity = pytest.importorskip("pint").Quantity
    plain = {"swi": 0.3, "porosity": 0.06, "fracture_porosity": 0.01, "cw": 3e-6, "cf": 8e-6}
    plain |= {"bulk_density": 156, "langmuir_volume": 90, "langmuir_pressure": 700}
    given = plain | {
        "swi": quantity(30, "percent"),
        "cf": quantity(8e-6, "1/psi").to("1/MPa"),
        "bulk_density": quantity(156, "lb/ft**3").to("g/cm**3"),
        "langmuir_volume": quantity(90, "ft**3/short_ton").to("m**3/t"),
        "langmuir_pressure": quantity(700, "psi").to("bar"),
    }
    found, expected = (Reservoir(study.GAS, 200, 5000, storage.Duarte(**x)) for x in (given, plain))
    assert_allclose(pickle.loads(pickle.dumps(found)).recovery(P), expected.recovery(P), rtol=1e-12)
    with pytest.raises(ValueError, match=r"cf.*dimension"):
        storage.Duarte(**given | {"cf": quantity(8, "psi")})
    with pytest.raises(ValueError, match="swi must be"):
        storage.Duarte(**given | {"swi": quantity(130, "percent")})


def test_rows_may_come_in_any_order(tank):
    order = np.random.default_rng(0).permutation(P.size)
    assert tank.fit(P[order], 100 * tank.recovery(P[order])).gas_in_place == approx(100)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda r: r.fit(P[:5], [0, 10, 20, 3, 40]), "gas falls from 20 to 3 Mscf"),
        (lambda r: r.fit([5000, 4000, 4900, 4500], [0, 10, 0, 20]), "several reservoirs"),
        (lambda r: r.fit(P[:3], [0, 5, 10], abandonment_pressure=4500), "already reached"),
        (lambda r: made(1e-5).fit(P[2:5], [0, 5, 10]), "given as 5000 psia, but the history has"),
        (lambda r: Reservoir(r.gas.replace(units="metric"), 90, 300, ROCK), "per bar"),
        (lambda r: Reservoir(r.gas.replace(units="metric"), 300, 300), "as hot as 300 degC"),
    ],
)
def test_slips_warn(tank, call, message):
    with pytest.warns(zgas.DataWarning, match=message):
        call(tank)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda r, h: r.reserves(100, 6000), "from 0 to the initial pressure, 5000 psia"),
        (lambda r, h: r.reserves(-1, 500), "gas_in_place must not be negative"),
        (lambda r, h: r.fit(*h, abandonment_pressure=-1), "from 0 to the initial"),
        (lambda r, h: r.fit(*h, abandonment_pressure=500, produced=1), "less than the history's"),
        (lambda r, h: r.fit(*h, produced=100), "need an abandonment_pressure"),
        (lambda r, h: r.fit(*h, cf="fit"), "Volumetric model has no rock compressibility"),
        (lambda r, h: made(1e-5).fit(*h, cf=1e-5), "'fit' or a range"),
        (lambda r, h: made(1e-5).fit(*h, cf=(3, 15)), "must hold the storage model's 1e-05"),
        (lambda r, h: made(1e-5).fit(*h, cf=(0, 1e-3)), "closes every pore"),
        (lambda r, h: r.fit(*h, condensate=h[1]), "both condensate and condensate_gravity"),
        (lambda r, h: r.fit(*h, condensate=h[1], condensate_gravity=50), "°API"),
        (lambda r, h: r.fit(*h, condensate=1e4 * h[1], condensate_gravity=0.8), "is it in stb"),
    ],
)
def test_bad_input(tank, call, message):
    with pytest.raises(ValueError, match=message):
        call(tank, (P, 100 * tank.recovery(P)))


def test_a_pressure_of_zero_may_stand_for_no_survey(tank):
    with pytest.warns(zgas.DataWarning, match="pressure of 0"):
        tank.fit(np.where(np.arange(P.size) == 4, 0, P), 1e8 * tank.recovery(P))


def test_reserves_doubt_an_initial_pressure_that_the_history_denies(tank):
    with pytest.warns(zgas.DataWarning, match="given as 4000 psia, but the history has 5000"):
        Reservoir(study.GAS, 200, 4000).fit(P, 1e8 * tank.recovery(P), abandonment_pressure=500)


def test_compressibilities_per_bar_in_field_units():
    with pytest.warns(zgas.DataWarning, match="per psia"):
        Reservoir(study.GAS, 200, 4000, storage.Compacting(swi=0.2, cw=4.4e-5, cf=6e-5))


def test_rounding_is_no_fall_of_a_cumulative(tank):
    cumulative = np.append(tank.recovery(P), tank.recovery(P[-1]) - 1e-15)
    fit = tank.fit(np.append(P, P[-1] - 1e-6), cumulative)
    assert fit.gas_in_place == approx(1)


def test_a_calendars_days_do_not_count_from_the_start_of_production(tank):
    truth = histories.deplete(np.ones(12), histories.Aquifer(0.6, 1500))
    p, cumulative, days = truth.pressure[1:], truth.cumulative[1:], truth.days[1:]
    with pytest.warns(zgas.DataWarning, match=f"begun {days[0]:.0f} days earlier"):
        serial = tank.fit_aquifer(p, cumulative, days + 45000)
    assert serial.interval == approx(tank.fit_aquifer(p, cumulative, days).interval, rel=1e-4)


def test_dates_may_be_iso_text(tank):
    pd = pytest.importorskip("pandas")
    days = 400 * np.arange(P.size)
    texts = (np.datetime64("2011-03-01") + days.astype("m8[D]")).astype(str)
    expected = tank.fit_aquifer(P, tank.recovery(P), days).interval
    for dates in (texts, texts.tolist(), pd.Series(texts)):
        assert tank.fit_aquifer(pd.Series(P), tank.recovery(P), dates).interval == approx(expected)


def test_dates_may_be_periods(tank):
    pd = pytest.importorskip("pandas")
    years = pd.period_range("2011", periods=P.size, freq="Y")
    expected = tank.fit_aquifer(P, tank.recovery(P), years.to_timestamp()).interval
    p, shuffled = pd.Series(P), pd.Series(years)[::-1]
    for dates in (years, years.array, list(years), shuffled, shuffled.astype(object)):
        assert tank.fit_aquifer(p, tank.recovery(p), dates).interval == approx(expected)
