import datetime
import pickle
from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx  # noqa: PT013

import histories
import reserves as study
import zgas
from histories import GAS_IN_PLACE, Aquifer
from zgas import Reservoir, storage

RATES = np.repeat([1.0, 1.7, 0.1, 1.2], 5)
AQUIFER = Aquifer(0.6, 1500)


@pytest.fixture(scope="module")
def reservoir():
    return Reservoir(study.GAS, histories.TEMPERATURE, histories.INITIAL_PRESSURE)


@pytest.fixture(scope="module")
def truth():
    return histories.deplete(RATES, AQUIFER)


def noisy(history, seed=0):
    noise = np.random.default_rng(seed).normal(0, 5, history.pressure.size)
    return history.pressure + noise, history.cumulative, history.days


def holds(interval, value=GAS_IN_PLACE):
    return interval[0] <= value <= interval[1]


@pytest.mark.parametrize(("model", "aquifer"), [("fetkovich", AQUIFER), ("pot", Aquifer(0.3))])
def test_an_exact_history_gives_everything_back(model, aquifer):
    rock = storage.Compacting(swi=0.2, cw=0, cf=8e-6)
    truth = histories.deplete(RATES, aquifer, shrinkage=1e-5, water_cut=0.03)
    fit = Reservoir(study.GAS, 200, 5000, rock).fit_aquifer(
        truth.pressure,
        truth.cumulative,
        truth.days,
        model,
        truth.water / 1.04,
        water_fvf=1.04,
        abandonment_pressure=800,
    )
    assert fit.gas_in_place == approx(GAS_IN_PLACE, rel=2e-4)
    assert holds(fit.interval)
    assert fit.significant
    assert (fit.capacity, fit.time_constant) == approx((aquifer.capacity, aquifer.lag), rel=3e-3)
    assert_allclose(fit.influx, truth.influx, rtol=3e-3, atol=1)
    assert_allclose(fit.residuals, 0, atol=0.05)
    left = histories.reserves(truth, 800, 1e-5)
    assert fit.reserves.remaining == approx(left, rel=1e-3)
    assert fit.reserves.recovery_factor == approx(0.55 + left / GAS_IN_PLACE, abs=2e-4)


def test_a_changing_rate_pins_the_gas_that_the_line_overstates(reservoir, truth):
    fit = pickle.loads(pickle.dumps(reservoir.fit_aquifer(*noisy(truth))))
    assert holds(fit.interval)
    assert np.ptp(fit.interval) < 0.06 * GAS_IN_PLACE
    assert fit.noise == approx(5, rel=0.4)
    assert "trade-off between the gas in place and the aquifer" in fit.covers
    assert np.nanmin(fit.apparent_gas_in_place[3:]) > fit.interval[1]


def test_a_steady_rate_cannot_tell_gas_from_water(reservoir):
    steady, changing = (
        reservoir.fit_aquifer(*noisy(histories.deplete(rates, Aquifer(1.5, 5000), 0.4))).interval
        for rates in (np.ones(20), RATES)
    )
    assert holds(steady)
    assert np.ptp(steady) > max(0.2 * GAS_IN_PLACE, 3 * np.ptp(changing))


def test_an_unsteady_aquifer_gives_some_water_at_once(reservoir):
    fit = reservoir.fit_aquifer(*noisy(histories.deplete(RATES, Aquifer(1.2, 1500, rings=8))))
    assert holds(fit.interval)
    assert fit.prompt_capacity > 0


def test_a_fall_within_the_noise_leaves_the_interval_open(reservoir):
    p = [5000, 5030, 4960, 5010, 4950, 4990, 4985]
    fit = reservoir.fit_aquifer(p, np.arange(7), 100 * np.arange(7), abandonment_pressure=500)
    assert fit.interval == (6, np.inf)
    assert fit.reserves.remaining_interval[1] == np.inf


@pytest.mark.filterwarnings("ignore::zgas.DataWarning")
@pytest.mark.parametrize("kind", [2, 7], ids=lambda kind: study.KINDS[kind].name)
def test_intervals_hold_the_truth(kind):
    rng = np.random.default_rng(100)
    found = study.Outcome(*np.array([study.trial(study.KINDS[kind], rng) for _ in range(14)]).T)
    assert min(found.holds.mean(), found.reserves_hold.mean()) >= 0.85


class TestPletcher:
    """Pletcher (2002), SPE 75354: a simulated 100.8 Bscf on a pot aquifer.

    The numbers are his Tables 1 to 4, from a public transcription.
    """

    p = (6411, 5947, 5509, 5093, 4697, 4319, 3957, 3610, 3276, 2953, 2638)
    z = (1.1192, 1.089, 1.0618, 1.0374, 1.0156, 0.9966, 0.9801, 0.9663, 0.9551, 0.9467, 0.9409)
    water = (0, 378, 1434, 3056, 5284, 8183, 11864, 16425, 22019, 28860, 37256)
    days = 365 * np.arange(11)
    gas = 15_000 * days
    reservoir = Reservoir(
        zgas.Gas.from_gravity(0.65, units="field", standard=(15.025, 60)),
        239,
        6411,
        storage.Compacting(swi=0.15, cw=3e-6, cf=6e-6),
    )

    def test_the_line_is_too_high_as_he_found(self):
        with pytest.warns(zgas.DataWarning, match="a weak aquifer"):
            fit = self.reservoir.fit(self.p, self.gas, self.z)
        assert fit.gas_in_place == approx(104.8e6, abs=0.05e6)
        assert fit.apparent_gas_in_place[-1] == approx(104.4e6, abs=0.1e6)
        assert not holds(fit.interval, 100.8e6)

    @pytest.mark.parametrize("model", ["pot", "fetkovich"])
    def test_an_aquifer_finds_the_gas_and_the_water(self, model):
        # His own plot gives 101.0 Bscf, and 6 % less water than the simulator's 2,494,000 bbl.
        fit = self.reservoir.fit_aquifer(
            self.p, self.gas, self.days, model, self.water, water_fvf=1.055, z=self.z
        )
        assert fit.gas_in_place == approx(100.8e6, rel=0.005)
        assert holds(fit.interval, 100.8e6)
        assert fit.influx[-1] == approx(2.494e6, rel=0.1)


def test_rows_without_a_pressure_tell_the_rate(reservoir):
    truth = histories.deplete(np.tile([1.6, 1.6, 0, 0.5, 0, 1.8, 0.2], 3), Aquifer(0.6, 500))
    p = np.where(np.arange(22) % 3, np.nan, truth.pressure)
    fit = reservoir.fit_aquifer(p, truth.cumulative, truth.days)
    assert fit.gas_in_place == approx(GAS_IN_PLACE, rel=1e-3)
    assert_allclose(fit.influx, truth.influx[::3], rtol=0.01, atol=1)


def test_a_history_that_starts_late(reservoir, truth):
    p, gas, days = truth.pressure[2:], truth.cumulative[2:], truth.days[2:]
    assert reservoir.fit_aquifer(p, gas, days).gas_in_place == approx(GAS_IN_PLACE, rel=1e-3)
    with pytest.warns(zgas.DataWarning, match="begun 365 days earlier"):
        reservoir.fit_aquifer(p, gas, days - days[0])


def test_dates_labels_and_units_change_nothing(reservoir, truth):
    pd = pytest.importorskip("pandas")
    quantity = pytest.importorskip("pint").Quantity
    p, gas, days = noisy(truth)
    expected = reservoir.fit_aquifer(p, gas, days, water=50 * days).interval
    dates = pd.Timestamp("2010-01-01") + pd.to_timedelta(days, "D")
    shuffled = [
        pd.Series(each).sample(frac=1, random_state=seed)
        for seed, each in enumerate((p, gas, dates, 50 * days))
    ]
    for *history, water in (
        shuffled,
        (p[::-1], gas[::-1], dates.to_numpy()[::-1], 50 * days[::-1]),
        (p, gas, list(dates.to_pydatetime()), 50 * days),
        (p, gas, dates.tz_localize("UTC"), 50 * days),
        (p, gas, [datetime.timedelta(day) for day in days], 50 * days),
        (p, gas, quantity(24 * days, "hour"), quantity(50 * 42 * days, "gallon")),
    ):
        assert reservoir.fit_aquifer(*history, water=water).interval == approx(expected, rel=1e-4)


def test_metric_units(truth):
    bar, sm3, m3 = 0.0689475729, 28.316846592, 0.158987295
    gas = study.GAS.replace(units="metric", standard=(14.696 * bar, 60 / 1.8 - 32 / 1.8))
    fit = Reservoir(gas, 168 / 1.8, 5000 * bar).fit_aquifer(
        truth.pressure * bar, truth.cumulative * sm3, truth.days
    )
    assert fit.gas_in_place == approx(GAS_IN_PLACE * sm3, rel=2e-4)
    assert fit.influx[-1] == approx(truth.influx[-1] * m3, rel=3e-3)


def test_an_aquifer_of_the_wrong_form_warns(reservoir, truth):
    with pytest.warns(zgas.DataWarning, match="pot aquifer does not explain them"):
        reservoir.fit_aquifer(*noisy(truth), "pot")


def test_a_range_of_rock_compressibility_widens_the_interval(reservoir):
    history = noisy(histories.deplete(RATES, AQUIFER, shrinkage=2e-5))
    rock = storage.Compacting(swi=0, cw=0, cf=3e-6)
    ranged = Reservoir(reservoir.gas, 200, 5000, rock).fit_aquifer(*history, cf=(3e-6, 2e-5))
    right = Reservoir(reservoir.gas, 200, 5000, replace(rock, cf=2e-5)).fit_aquifer(*history)
    assert ranged.interval[0] <= right.interval[0] < GAS_IN_PLACE < right.interval[1]
    assert ranged.interval[1] >= right.interval[1]
    assert "rock compressibility from 3e-06 to 2e-05 1/psia" in ranged.covers


P, GAS, DAYS = [5000, 4600, 4250, 3900, 3600, 3300], 1e6 * np.arange(6), 100 * np.arange(6)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"model": "fetkovitch"}, "did you mean 'fetkovich'"),
        ({"days": None}, "needs days"),
        ({"pressure": [*P[:5], np.nan]}, "at least 6 pressures, and there are 5"),
        ({"pressure": [5000] * 6}, "does not fall"),
        ({"pressure": P[::-1]}, "does not fall"),
        ({"cumulative": [*GAS[:5], 5e5]}, "gas falls from 4000000 to 500000 Mscf"),
        ({"water": [0, 10, 30, 20, 40, 50]}, "water falls from 30 to 20 stb"),
        ({"water": GAS / 100, "cumulative": GAS / 1e6}, "the gas in Mscf"),
        ({"days": [0, 100, 100, 300, 400, 500]}, "two rows of day 100"),
        ({"days": DAYS[:5]}, "shapes"),
        ({"cf": "fit"}, "give cf a range"),
        ({"water_fvf": 5.9}, "water_fvf"),
        ({"confidence": 95}, "between 0 and 1"),
    ],
)
def test_bad_input(reservoir, changes, message):
    with pytest.raises(ValueError, match=message):
        reservoir.fit_aquifer(**{"pressure": P, "cumulative": GAS, "days": DAYS} | changes)


@pytest.mark.filterwarnings("ignore::zgas.DataWarning")
def test_arbitrary_histories_give_an_ordered_interval_or_a_refusal(reservoir):
    rng, fitted = np.random.default_rng(1), 0
    for _ in range(12):
        n = rng.integers(6, 12)
        steps = np.exp(rng.normal(0, 2, (2, n))) * (np.arange(n) > 0)
        p = 5000 * np.cumprod(np.append(1, rng.uniform(1 - 0.6 * rng.random(), 1.05, n - 1)))
        try:
            fit = reservoir.fit_aquifer(p, *steps.cumsum(axis=1), abandonment_pressure=1)
        except ValueError as error:
            assert "does not fall" in str(error)  # noqa: PT017
            continue
        fitted += 1
        assert (
            steps[0].sum() * (1 - 1e-12) <= fit.interval[0] <= fit.gas_in_place <= fit.interval[1]
        )
        assert holds(fit.reserves.remaining_interval, fit.reserves.remaining)
        assert holds(fit.reserves.recovery_factor_interval, fit.reserves.recovery_factor)
        assert np.isfinite([fit.influx, fit.residuals]).all()
    assert fitted > 8
