import json

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

import histories
import zgas
from histories import Aquifer

GAS = "reserves --gravity 0.65 --units field --temperature 200"
DRIVEN = f"{GAS} --history examples/water_drive.csv"
COMPACTING = (
    "reserves --gravity 0.65 --temperature 250degF --history examples/history.csv "
    "--storage compacting --swi 25% --cw 3e-6/psi"
)
RATES = np.repeat([1.0, 1.7, 0.1, 1.2], 5)


@pytest.fixture
def saved(tmp_path):
    def save(header, *columns):
        lines = (",".join(f"{value:.9g}" for value in row) for row in zip(*columns, strict=True))
        (tmp_path / "h.csv").write_text("\n".join([header, *lines]).replace("nan", "") + "\n")
        return "--history h.csv"

    return save


def surveyed(history):
    p = history.pressure + np.random.default_rng(0).normal(0, 5, history.pressure.size)
    return "Days,Pressure (psia),Gp (Mscf)", history.days, p, history.cumulative


def test_a_storage_model_in_mixed_units(rows, saved):
    (fit,) = rows(f"{COMPACTING} --cf '2.1756e-3 1/MPa'")
    assert fit["low"] < 6e7 < fit["high"]
    own_z = saved("p (bar),Z,Gp (sm3)", [300, 180, 80], [1, 0.9, 0.8], [0, 10, 20])
    assert rows(f"reserves {own_z}")[0]["gas_in_place"] == approx(30)


def test_results_are_said_as_people_say_them(run, saved):
    truth = histories.deplete(RATES)
    result = run(f"{GAS} {saved(*surveyed(truth))} --abandonment-pressure 800")
    left = histories.reserves(truth, 800) / 1e6
    said = {
        name: words.split()
        for name, _, words in (line.partition(": ") for line in result.out.splitlines())
    }
    for name, value, unit in (
        ("Gas in place", 100, "Bscf"),
        ("Recovery factor", 55 + left, "%"),
        ("Remaining reserves", left, "Bscf"),
    ):
        assert (float(said[name][0]), *said[name][1:5]) == (
            approx(value, abs=0.3),
            *(unit, "(95", "%", "interval"),
        )
    assert "e+0" not in result.out
    assert "interval covers" in result.out
    assert result.err == ""  # a rigid tank at a changing rate leaves no room for an aquifer


def test_an_aquifer_that_explains_more_is_a_warning_that_travels(run):
    result = json.loads(run(f"{DRIVEN} --format json").out)
    assert result["rows"][0]["low"] > 110e6
    assert result["aquifer"]["rows"][0]["low"] < 100e6 < result["aquifer"]["rows"][0]["high"]
    assert any("better than the line" in each for each in result["warnings"])
    assert "aquifer explains" not in run(f"{DRIVEN} --aquifer none").err


def test_an_aquifer_that_cannot_be_ruled_out_is_a_warning(run, saved):
    early = saved(*surveyed(histories.deplete(np.ones(20), recovery=0.2)))
    assert "as well as the line, with as little as" in run(f"{GAS} {early}").err
    milder = run(f"{COMPACTING} --cf 15e-6/psi")
    assert ("as well as the line" in milder.out, milder.err) == (True, "")


def test_an_aquifer_with_water_and_gaps(run, rows, saved):
    truth = histories.deplete(RATES, Aquifer(0.6, 1500), water_cut=0.04)
    p, water = truth.pressure.copy(), truth.water / 1.05
    p[[3, -1]], water[[0, 12]] = np.nan, np.nan
    history = saved("Days,p (psia),Gp (Mscf),Wp (stb)", truth.days, p, truth.cumulative, water)
    line = f"{GAS} {history} --abandonment-pressure 800"
    (fit,) = rows(f"{line} --aquifer fetkovich --water-fvf 1.05")
    assert (fit["gas_in_place"], fit["produced"]) == approx((100e6, 55e6), rel=5e-3)
    assert fit["reserves_low"] < histories.reserves(truth, 800) < fit["reserves_high"]
    assert "water is left out" in run(f"{line} --aquifer none").out


def test_a_long_history_is_checked_on_some_of_its_rows(run, saved):
    truth, days = histories.deplete(RATES, Aquifer(0.6, 1500)), np.arange(3651.0)
    p = np.full(days.size, np.nan)
    p[truth.days[::2].astype(int)] = truth.pressure[::2]
    history = saved(
        "Days,p (psia),Gp (Mscf)", days, p, np.interp(days, truth.days, truth.cumulative)
    )
    out = run(f"{GAS} {history}").out
    assert "evenly spread rows" in out
    assert "  - Gas in place: 100" in out


def test_it_says_why_no_aquifer_was_tried(run, saved):
    truth = histories.deplete(np.ones(3))
    undated = saved("p (psia),Gp (Mscf)", truth.pressure, truth.cumulative)
    assert "not ruled out: h.csv has no dates" in run(f"{GAS} {undated}").out
    assert run(f"{GAS} {undated} --aquifer pot").status == 0
    assert "at least 6" in run(f"{GAS} {saved(*surveyed(truth))}").out


def test_the_rock_as_a_range_or_fitted(rows):
    soft, stiff, both, fitted = (
        rows(f"{COMPACTING} --aquifer none --cf {cf}")[0]
        for cf in ("15e-6/psi", "3e-6/psi", "3e-6/psi 15e-6/psi", "fit")
    )
    assert (both["low"], both["high"]) == (soft["low"], stiff["high"])
    assert fitted["low"] < 60e6 < fitted["high"]
    assert fitted["cf_low"] < 15e-6 < fitted["cf_high"]


def test_an_aquifer_is_not_needed_beside_a_fitted_rock(run):
    result = run(f"{COMPACTING} --cf fit")
    assert ("a tank with no aquifer fits about as well" in result.out, result.err) == (True, "")


def test_a_condensate(run, rows, saved, tmp_path):
    gas = zgas.Gas.from_composition({"C1": 85, "C3": 5, "nC7": 10}, units="metric")
    gas.save(tmp_path / "wet.json")
    p = np.linspace(gas.dew_point(100), 100, 5)
    wet = 1e9 * gas.depletion(p, 100).produced
    liquid = 3e-4 * wet
    history = saved("p (bar),Gp (sm3),Cumulative condensate (m3)", p, wet - 121.7 * liquid, liquid)
    line = f"reserves --gas wet.json --temperature 100 {history}"
    (fit,) = rows(f"{line} --two-phase --condensate-gravity 0.8017")
    assert fit["gas_in_place"] == approx(1e9, rel=1e-4)
    warned = run(line).err
    assert "use --two-phase" in warned
    assert "give --condensate-gravity" in warned


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (f"{DRIVEN} --abandonment-pressure 6000", "from 0 to the initial pressure"),
        (f"{DRIVEN} --condensate-gravity 0.8", "without a column of cumulative condensate"),
        (f"{DRIVEN} --water-fvf 1.05", "without a column of cumulative water"),
        (f"{DRIVEN} --two-phase", "composition"),
        (f"{DRIVEN} --cf fit", "without --storage"),
        (f"{COMPACTING} --cf 1e-6/psi 2e-6/psi 3e-6/psi", "two for a range"),
        (f"{COMPACTING} --cf fit --aquifer pot", "give cf a range"),
    ],
)
def test_mistakes(run, line, message):
    result = run(line)
    assert (result.status, result.out) == (1, "")
    assert message in result.err


def test_no_reserves_have_their_interval_in_a_spoken_unit(run):
    result = run(f"{DRIVEN} --aquifer pot --abandonment-pressure 2350")
    assert "Remaining reserves: 0.000 Bscf (95 % interval 0.000 to 4." in result.out
