import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from pytest import approx  # noqa: PT013

import histories
import zgas
from reserves import CONDENSATES, volume_shifts
from zgas import Reservoir

GAS = zgas.Gas.from_composition(CONDENSATES[0], units="metric")
T = 100.0


@pytest.mark.filterwarnings("ignore::zgas.DataWarning")
@pytest.mark.parametrize("composition", CONDENSATES)
def test_two_phase_z_gives_back_the_gas_that_one_phase_misses(composition):
    pytest.importorskip("thermopack")
    gas = zgas.Gas.from_composition(composition, units="metric")
    p, produced = histories.flashed(composition, T, 0.7, volume_shifts(gas))
    assert Reservoir(gas, T, p[0], two_phase=True).fit(p, produced).gas_in_place == approx(1, 0.005)
    with pytest.warns(zgas.PhaseWarning, match="dew point.*use two_phase=True"):
        assert Reservoir(gas, T, p[0]).fit(p, produced).gas_in_place != approx(1, 0.01)


def test_z_is_the_depletions_and_pressure_is_its_inverse():
    reservoir = pickle.loads(pickle.dumps(Reservoir(GAS, T, 300, two_phase=True)))
    p = np.linspace(300, 10, 59)
    assert_allclose(reservoir.modified_z(p), GAS.depletion(p, T).z_two_phase, rtol=1e-4)
    assert_allclose(reservoir.modified_z(p[:9]), GAS.z(p[:9], T), rtol=1e-15)
    assert_allclose(reservoir.pressure(reservoir.recovery(p)), p, rtol=1e-10)
    assert reservoir.recovery([300, 0]).tolist() == [0, 1]
    assert "two-phase" in repr(reservoir)


def test_condensate_counts_as_gas():
    reservoir, p = Reservoir(GAS, T, 300, two_phase=True), np.linspace(300, 100, 9)
    wet, liquid = 1e9 * reservoir.recovery(p), 1e5 * np.sqrt(1 - p / 300)
    # A cubic metre of 45 °API is 800.9 kg, at 155.6 kg/kmol and 23.645 sm³/kmol.
    dry = wet - liquid * 800.9 / 155.6 * 23.645
    liquids = {"condensate": liquid, "condensate_gravity": 0.8017}
    assert reservoir.fit(p, dry, **liquids).gas_in_place == approx(1e9, rel=1e-5)
    assert reservoir.fit_aquifer(p, dry, 300 - p, **liquids).gas_in_place == approx(1e9, rel=1e-3)


@pytest.mark.parametrize(
    "call",
    [
        lambda r: Reservoir(GAS, T, 150),
        lambda r: r.recovery([290, 120]),
        lambda r: r.pressure(0.5),
        lambda r: r.reserves(100, 1),
        lambda r: r.fit([300, 200, 100], [0, 1, 2], 1),
        lambda r: r.fit_aquifer([300, 250, 200, 150], [0, 1, 2, 3], None, "pot"),
    ],
)
def test_one_phase_warns_below_the_dew_point(call):
    reservoir = Reservoir(GAS, T, 300)
    with pytest.warns(zgas.PhaseWarning, match=f"{GAS.dew_point(T):.4g}.*two_phase=True"):
        call(reservoir)


def test_a_dry_gas_and_pressures_above_the_dew_point_stay_quiet():
    assert Reservoir(GAS, T, 400).pressure(0.1) > GAS.dew_point(T)
    dry, p = zgas.Gas.from_composition({"C1": 95, "C2": 5}, units="metric"), [200, 20]
    one, two = (Reservoir(dry, T, 300, two_phase=each).recovery(p) for each in (False, True))
    assert_array_equal(one, two)


def test_two_phase_needs_a_gas_that_was_one_phase_at_first(gas):
    with pytest.raises(ValueError, match="composition"):
        Reservoir(gas, 200, 5000, two_phase=True)
    with pytest.warns(zgas.PhaseWarning, match="above the initial pressure"):
        Reservoir(GAS, T, 150, two_phase=True)
