"""Envelopes, dew points and the flag, against published values and thermopack."""

import pickle

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import sweep_phases
import zgas
from phase_oracle import RICH, ZHOU, Thermopack, off_the_boundary, whitson
from zgas._base import core_scales
from zgas._core.phases import Mixture
from zgas._gases._phases._species import split_masses

PSI = 6894.757293168


def analysed(composition, units="si", **more):
    return zgas.Gas.from_composition(composition, units=units, **more)


FLUIDS = {name: analysed(amounts, on_range="ignore") for name, amounts in ZHOU.items()}
FLUIDS |= {"Whitson": whitson("si"), "rich": analysed(RICH)}
every_fluid = pytest.mark.parametrize("gas", FLUIDS.values(), ids=FLUIDS)


def test_the_flashes_of_whitson_and_brules_problem_18():
    # For decane's ω of 0.4902 the book takes the second formula for m, which zgas has above 0.491.
    parts = [
        (0.5, 343.0, 667.8, 0.0115),
        (0.42, 765.3, 550.7, 0.1928),
        (0.08, 1111.8, 304, 0.49101),
    ]
    rows = [(x, tc / 1.8, pc * PSI, acentric, 0, 0, 0) for x, tc, pc, acentric in parts]
    mixture = Mixture(rows, [0] * 9, core_scales(zgas.Units("field")), "ignore")
    vapour = 1 - mixture.liquid_fraction(np.array([500.0, 1500]), 280.0)
    assert_allclose(vapour, [0.853401, 0.566844], rtol=5e-4)


def test_the_split_of_whitson_and_brules_plus_fraction():
    shares, masses = np.array(split_masses(143, 90, 500)).T
    assert_allclose(6.85 * shares, [2.4227, 2.8921, 1.2852, 0.2367, 0.0132], atol=2e-4)
    assert shares @ masses == pytest.approx(143)


@pytest.mark.parametrize("name", ["C6+", "C7+", "C10+"])
def test_a_split_keeps_the_moles_and_the_mass(name):
    model = analysed({"C1": 90, name: 10}, plus=zgas.PlusFraction(170, 0.8)).phase_model()
    shares = model.constants[1:, 0]
    assert (shares.sum(), shares @ model.molar_masses[1:]) == pytest.approx((0.1, 17))


@pytest.mark.parametrize(
    ("name", "kelvin", "mpa"),
    [("I", 239.8, 6.30), ("II", 258.3, 8.03), ("III", 260.2, 9.32), ("IV", 289.2, 8.99)],
)
def test_zhous_gases_have_thermopacks_peaks_and_stay_one_phase(name, kelvin, mpa):
    envelope = FLUIDS[name].phase_envelope()
    assert envelope.cricondentherm[1] == pytest.approx(kelvin, abs=0.1)
    assert envelope.cricondenbar[0] == pytest.approx(1e6 * mpa, abs=0.015e6)
    # The paper's reservoir and separator.
    assert not FLUIDS[name].is_two_phase([52.88e6, 7.316e6], [415.15, 311.65]).any()


@every_fluid
def test_the_peaks_and_the_flag_are_thermopacks(gas):
    pytest.importorskip("thermopack")
    other, envelope = Thermopack(gas), gas.phase_envelope()
    bar, therm = other.peaks(step=0.5)
    assert envelope.cricondenbar[0] == pytest.approx(bar, rel=5e-3)
    assert envelope.cricondentherm[1] == pytest.approx(therm, abs=0.5)
    rng = np.random.default_rng(0)
    p, T = rng.uniform(1e5, 1.3 * bar, 60), rng.uniform(0.7, 1.1, 60) * therm
    clear = off_the_boundary(gas, p, T)
    flags = gas.is_two_phase(p[clear], T[clear])
    assert 0 < flags.sum() < flags.size
    assert flags.tolist() == list(map(other.is_two_phase, p[clear], T[clear]))


def test_the_share_of_liquid_is_thermopacks():
    pytest.importorskip("thermopack")
    gas = FLUIDS["rich"]
    theirs = Thermopack(gas).flash(120e5, 343.15).betaL
    assert gas.liquid_fraction(120e5, 343.15) == pytest.approx(theirs, rel=1e-4)


@every_fluid
def test_the_dew_point_is_where_the_flag_changes_right_up_to_the_cricondentherm(gas):
    hottest = gas.phase_envelope().cricondentherm[1]
    T = hottest - np.array([2, 0.5, 0.01])
    dew = gas.dew_point(T)
    assert gas.is_two_phase(0.999 * dew, T).all()
    assert not gas.is_two_phase(1.0001 * dew, T).any()
    assert np.isnan(gas.dew_point(hottest + 0.01))


def test_a_bubble_point_is_never_given_as_a_dew_point():
    gas = FLUIDS["Whitson"]
    T = gas.phase_envelope().critical[1] + np.array([-20, -0.5, 0.5, 20])
    assert np.isnan(gas.dew_point(T)).tolist() == [True, True, False, False]
    assert np.isnan(gas.bubble_point(T)).tolist() == [False, False, True, True]


@pytest.mark.parametrize(("name", "other", "T"), [("CO2", "CO2", 290), ("C3", "Propane", 330)])
def test_a_pure_gas_has_its_vapour_pressure(name, other, T):
    expected = pytest.importorskip("CoolProp.CoolProp").PropsSI("P", "T", T, "Q", 1, other)
    gas = analysed({name: 1}, method="blend" if name == "CO2" else "dak", on_range="ignore")
    assert gas.dew_point(T) == pytest.approx(expected, rel=0.01)
    assert gas.liquid_fraction([0.9 * expected, 1.1 * expected], T).tolist() == [0, 1]


def test_a_trace_that_stops_early_says_so():
    gas = analysed({"H2": 95, "nC10": 5}, method="blend", on_range="ignore")
    with pytest.warns(zgas.RangeWarning, match="the envelope stops at"):
        assert (
            "persist to higher pressures" in gas.replace(on_range="warn").phase_envelope().stopped
        )


def test_a_tuned_gas_has_its_dew_point_and_its_z_and_is_saved(tmp_path):
    plain = whitson()
    # The measured 4015 psia; the plain model is known to be about 9 % low.
    assert plain.dew_point(186) == pytest.approx(0.908 * 4015, rel=0.005)
    tuned = plain.with_dew_point(4015, 186)
    tuned.save(tmp_path / "gas.json")
    for gas in (tuned, zgas.load(tmp_path / "gas.json"), pickle.loads(pickle.dumps(tuned))):
        assert gas.dew_point(186) == pytest.approx(4015, rel=1e-6)
        assert gas.z(5000, 186) == plain.z(5000, 186)
    assert tuned.replace(units="si").dew_point(645.67 / 1.8) == pytest.approx(4015 * PSI, rel=1e-6)


def test_a_dew_point_out_of_reach_is_refused():
    with pytest.raises(ValueError, match=r"no tuning gives a dew point of 277 psia.*the units"):
        whitson().with_dew_point(277, 186)


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("phase_envelope", ()),
        ("dew_point", (200,)),
        ("is_two_phase", (2000, 200)),
        ("with_dew_point", (2000, 200)),
        ("depletion", (2000, 200)),
    ],
)
def test_a_gas_without_a_composition_says_what_is_needed(gas, name, arguments):
    with pytest.raises(ValueError, match=f"{name} needs a composition.*from_composition"):
        getattr(gas, name)(*arguments)


def test_labels_gaps_and_impossible_states():
    gas = analysed(RICH, "metric")
    flags = gas.is_two_phase(pd.Series([120, np.nan, 300], list("abc")), 70)
    assert flags.to_dict() == {"a": True, "b": False, "c": False}
    assert_array_equal(np.isnan(gas.dew_point([[70], [np.nan]])), [[False], [True]])
    with pytest.raises(ValueError, match="at index 1"):
        gas.is_two_phase([120, -1], 70)
    with pytest.warns(zgas.RangeWarning, match="3000 bar, are outside the range of Peng-Robinson"):
        gas.is_two_phase(3000, 70)


def test_random_mixtures_give_no_hang_and_no_contradiction():
    assert sweep_phases.sweep(seed=0, count=40) == 0


def test_a_flag_out_of_range_cannot_be_nan_and_so_warns():
    with pytest.warns(zgas.RangeWarning, match="outside the range of Peng-Robinson"):
        whitson("mpa").replace(on_range="nan").is_two_phase(300, 100)


def test_a_tuned_gas_says_so():
    assert "tuned to a dew point" in whitson().with_dew_point(4015, 186).assumptions[-1]


def test_beside_a_second_liquid_the_flash_is_that_of_lowest_energy_and_three_phases_warn():
    pytest.importorskip("thermopack")
    plus = zgas.PlusFraction(180, 0.8)
    gas = analysed({"CO2": 93, "N2": 2, "C7+": 5}, plus=plus, correction=None)
    theirs = Thermopack(gas).flash(5e6, 288.0).betaL
    assert gas.liquid_fraction(5e6, 288) == pytest.approx(theirs, rel=1e-4)
    with pytest.warns(zgas.PhaseWarning, match="have three phases"):
        gas.liquid_fraction(np.linspace(4e6, 7e6, 60), 288)
