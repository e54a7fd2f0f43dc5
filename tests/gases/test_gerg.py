import numpy as np
import pyaga8
import pytest
from numpy.testing import assert_allclose

import zgas
from zgas import Envelope, Gas

EVERYTHING = {
    "methane": 0.72, "nitrogen": 0.03, "carbon_dioxide": 0.06, "ethane": 0.06, "propane": 0.03,
    "isobutane": 0.005, "n_butane": 0.008, "isopentane": 0.003, "n_pentane": 0.004, "hexane": 0.002,
    "heptane": 0.002, "octane": 0.001, "nonane": 0.001, "decane": 0.001, "hydrogen": 0.02,
    "oxygen": 0.005, "carbon_monoxide": 0.005, "water": 0.001, "hydrogen_sulfide": 0.03,
    "helium": 0.007, "argon": 0.005,
}  # fmt: skip


def gerg(composition, **options):
    return Gas.from_composition(composition, units="si", method="gerg-2008", **options)


def assert_matches(gas, fractions):
    composition, state = pyaga8.Composition(), pyaga8.Gerg2008()
    for name, fraction in fractions.items():
        setattr(composition, name, fraction)
    state.set_composition(composition)

    def reference(pascal, kelvin):
        state.pressure, state.temperature = pascal / 1e3, kelvin
        state.calc_density(0)
        return state.z

    rng = np.random.default_rng(0)
    p, T = (
        gas.envelope.pressure[1] * rng.random(500) ** 2,
        rng.uniform(*gas.envelope.temperature, 500),
    )
    assert_allclose(gas.z(p, T), np.vectorize(reference)(p, T), rtol=3e-4)
    assert 0 <= gas.fit_error < 0.03


@pytest.mark.parametrize(
    "fractions",
    [
        {"methane": 1.0},
        EVERYTHING,
        {"methane": 0.26, "carbon_dioxide": 0.74},
        {"methane": 0.4, "hydrogen_sulfide": 0.6},
        {"methane": 0.3, "hydrogen": 0.7},
        {"methane": 0.2, "nitrogen": 0.8},
    ],
)
def test_against_pyaga8_on_fresh_points(fractions, simd):
    gas = gerg(fractions)
    assert gas.envelope.pressure == pytest.approx((0, 200e6))
    coldest, hottest = gas.envelope.temperature
    assert coldest <= max(290, 1.2 * gas.tpc) + 1e-9
    assert hottest == pytest.approx(500)
    assert_matches(gas, fractions)


@pytest.mark.parametrize("wetness", [0, 1, 2, 3])
def test_ordinary_gases_are_quiet_at_standard_and_pipeline_conditions(wetness):
    others = {"C2": 4 * wetness, "C3": 2 * wetness, "nC4": wetness, "CO2": 2, "N2": 1}
    gas = gerg({"C1": 100 - sum(others.values()), **others}).replace(units="metric")
    assert (gas.properties([[1.01325], [70], [200]], [0, 15, 15.56, 40]).z < 1).all()


def test_azubuikes_sample_1():
    gas = Gas.from_composition({"C1": 96, "C2": 3, "C3": 1}, units="field", method="gerg-2008")
    assert gas.z(13200, 760 - 459.67) == pytest.approx(1.576, abs=5e-4)
    printed = zgas.z_factor(
        13200 / 668.5, 760 / 352.73, "azubuike", gravity=gas.gravity, on_range="ignore"
    )
    assert printed == pytest.approx(1.219, abs=5e-4)


def test_heavy_ends_are_mapped_and_the_gas_says_how():
    gas = gerg({"C1": 95, "neoC5": 1, "C7": 1, "C12": 1, "C13+": 2})
    assert_matches(gas, {"methane": 0.95, "isopentane": 0.01, "heptane": 0.01, "decane": 0.03})
    assert "C12 is decane" in " ".join(gas.assumptions)
    assert_matches(gerg({"C1": 98, "C7+": 2}), {"methane": 0.98, "octane": 0.02})
    halfway = gerg({"C1": 98, "C7+": 2}, plus=zgas.PlusFraction(121.24, 0.77))
    assert_matches(halfway, {"methane": 0.98, "octane": 0.01, "nonane": 0.01})


@pytest.mark.parametrize(
    ("fractions", "envelope"),
    [
        ({"methane": 1.0}, Envelope((0, 2e7), (250, 300))),
        ({"methane": 1.0}, Envelope(temperature=(400, 400))),
        ({"carbon_dioxide": 1.0}, Envelope((0, 3e6), (280, 330))),
    ],
)
def test_another_envelope(fractions, envelope):
    gas = gerg(fractions, envelope=envelope)
    assert_matches(gas, fractions)
    with pytest.warns(zgas.RangeWarning, match="envelope"):
        gas.z(1e6, 450)
    assert np.isnan(gas.replace(on_range="nan").z(3e8, envelope.temperature[0]))


@pytest.mark.parametrize(
    "envelope",
    [
        Envelope(temperature=(306, 400)),
        Envelope((0, 5e6), (280, 330)),
    ],
)
def test_near_critical_and_two_phase_envelopes_are_refused(envelope):
    with pytest.raises(ValueError, match="cannot hold"):
        gerg({"CO2": 1}, envelope=envelope)


def test_bad_envelopes():
    with pytest.raises(ValueError, match="must rise"):
        gerg({"C1": 1}, envelope=Envelope(temperature=(400, 300)))
    with pytest.raises(ValueError, match="only to gerg-2008"):
        Gas.from_composition({"C1": 1}, units="si", envelope=Envelope())


def test_it_can_be_calibrated(fitted_gases, h1):
    fit = zgas.calibrate(fitted_gases["gerg"], h1.p, h1.T, h1.z, "pseudocritical")
    assert fit.gas.method == "gerg-2008"
    assert fit.mean_error < fit.mean_error_before / 2
