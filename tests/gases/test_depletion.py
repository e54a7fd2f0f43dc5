"""Constant-volume depletion, and the warning of liquid."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import zgas
from phase_oracle import RICH, Thermopack, whitson

GAS = zgas.Gas.from_composition(RICH, units="metric")


def test_a_depletion_in_stages_is_one_made_of_thermopacks_flashes():
    pytest.importorskip("thermopack")
    gas, T = whitson("si"), 358.7
    other, model = Thermopack(gas), gas.phase_model()
    _, tc, pc, _, shift = model.constants.T[:5]
    shifts = shift * 0.07779607 * 8.314462618 * tc / pc

    def volume(p, x, phase):
        return other.eos.specific_volume(T, p, x, phase)[0] - x @ shifts

    dew = gas.dew_point(T)
    cell, moles = volume(dew, other.z, other.eos.VAPPH), other.z.copy()
    stages, expected = dew * np.array([0.9, 0.7, 0.5, 0.3, 0.15]), []
    for p in stages:
        split = other.eos.two_phase_tpflash(T, p, moles / moles.sum())
        liquid = moles.sum() * split.betaL * volume(p, split.x, other.eos.LIQPH)
        left = (cell - liquid) / volume(p, split.y, other.eos.VAPPH)
        moles = moles - (moles.sum() * split.betaV - left) * split.y
        expected.append((liquid / cell, 1 - moles.sum()))
    found = gas.depletion(stages, T, stages=stages)
    assert_allclose(np.array([found.liquid, found.produced]).T, expected, rtol=2e-4)


def test_the_two_phase_z_counts_what_is_left():
    dew = GAS.dew_point(70)
    p = dew * np.linspace(0.999, 0.05, 20)
    cell = GAS.depletion(p, 70)
    assert_allclose(p / cell.z_two_phase, dew / GAS.z(dew, 70) * (1 - cell.produced), rtol=1e-9)
    assert GAS.depletion(p[7], 70) == tuple(each[7] for each in cell)


def test_where_no_liquid_drops_out_z_is_the_gass_own():
    p, T = [300, 120], [70, 200]
    assert_array_equal(GAS.depletion(p, T), [GAS.z(p, T), GAS.z(p, T), [0, 0], [0, 0]])


def test_a_depletion_from_a_bubble_point_says_so():
    with pytest.warns(zgas.PhaseWarning, match="starts from a bubble point"):
        whitson().replace(on_range="ignore").depletion(1500, 20)


@pytest.mark.parametrize(
    "job",
    [
        lambda: zgas.pvdg(GAS, np.linspace(1, 300, 40), 70),
        lambda: zgas.Reservoir(GAS, 70, 300).recovery(120),
        lambda: zgas.calibrate(GAS, p := np.linspace(120, 400, 8), 70, 1.01 * GAS.z(p, 70)),
    ],
    ids=["pvdg", "Reservoir", "calibrate"],
)
def test_a_job_below_the_dew_point_warns_and_names_it(job):
    with pytest.warns(zgas.PhaseWarning, match=f"liquid.*dew point.*{GAS.dew_point(70):.4g} bar"):
        job()


def test_plain_calls_and_traces_of_liquid_stay_quiet():
    assert GAS.is_two_phase(120, 70)
    assert GAS.properties(120, 70).z > 0
    pipeline = zgas.Gas.from_composition({"C1": 94, "C2": 5.97, "nC10": 0.03}, units="metric")
    assert 0 < pipeline.liquid_fraction(40, 5) < 1e-3
    assert "PVDG" in zgas.pvdg(pipeline, np.linspace(1, 100, 40), 5)


def test_an_untuned_dew_point_warns_with_a_margin():
    plain = whitson()
    p = 1.05 * plain.dew_point(186)
    with pytest.warns(zgas.PhaseWarning, match="may hold liquid"):
        zgas.Reservoir(plain, 186, 6000).recovery(p)
    assert zgas.Reservoir(plain.with_dew_point(p / 1.04, 186), 186, 6000).recovery(p) > 0


def test_the_gas_that_a_liquid_gives_off_has_a_vapours_z():
    co2 = zgas.Gas.from_composition({"CO2": 1}, units="metric", method="blend")
    with pytest.warns(zgas.PhaseWarning, match="bubble point"):
        cell = co2.depletion([30, 100], 10)
    # Span and Wagner's Z at 30 bar and 10 °C, which Peng-Robinson misses by 1.3 %.
    assert cell.z_gas[0] == pytest.approx(0.7898, rel=0.02)
    assert_array_equal(cell.liquid, [0, 1])
