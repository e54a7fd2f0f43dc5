import pickle

import pytest

import zgas
from zgas import Gas, Well

USUAL = {
    "si": (3000, 303, 368, 0.076, 1.5e-5),
    "metric": (3000, 30, 95, 76, 0.015),
    "field": (10000, 86, 203, 2.992, 0.0006),
}
NAMES = ("depth", "wellhead_temperature", "bottomhole_temperature", "diameter", "roughness")


def well(units, **change):
    usual = dict(zip(NAMES, USUAL[units], strict=True))
    return Well(Gas.from_gravity(0.7, units=units), **usual | change)


@pytest.mark.parametrize(
    ("units", "change", "message"),
    [
        (
            "metric",
            {"wellhead_temperature": 293, "bottomhole_temperature": 330},
            "in K, give 56.85",
        ),
        (
            "field",
            {"wellhead_temperature": 540, "bottomhole_temperature": 660},
            "degR, give 200.33",
        ),
        ("si", {"wellhead_temperature": 20, "bottomhole_temperature": 95}, "20 K is colder"),
        ("metric", {"depth": 15000}, "15000 m is deeper"),
        ("metric", {"measured_depth": 20000}, "20000 m is longer"),
        ("metric", {"depth": 3}, "within 3 m; is the depth"),
        ("field", {"diameter": 76}, "76 in is not .* 2.99 in inside"),
        ("field", {"diameter": 0.076}, "0.076 in is not"),
        ("metric", {"diameter": 2.992}, "2.992 mm is not"),
        ("si", {"diameter": 2.992}, "2.992 m is not"),
        ("metric", {"diameter": None, "tubing": [(100, 76), (3000, 6.2)]}, "6.2 mm is not"),
        ("metric", {"roughness": 15}, "roughness of 15 mm"),
        ("metric", {"roughness": 1.5e-5}, "roughness of 1.5e-05 mm"),
        ("si", {"roughness": 0.015}, "roughness of 0.015 m"),
        ("si", {"roughness": None, "friction_factor": 0.004}, "Fanning"),
        ("si", {"roughness": None, "friction_factor": 1.5}, "outside Moody's chart"),
    ],
)
def test_likely_slips_warn_once(units, change, message):
    with pytest.warns(zgas.DataWarning, match=message):
        built = well(units, **change)
    assert pickle.loads(pickle.dumps(built)).depth == built.depth


@pytest.mark.parametrize(("units", "diameter"), [("metric", 0.076), ("si", 76)])
def test_diameters_that_cannot_be_meant_are_refused(units, diameter):
    with pytest.raises(ValueError, match="is not that of a well's pipe"):
        well(units, diameter=diameter)


def test_a_rows_temperature_in_kelvins_warns():
    with pytest.warns(zgas.DataWarning, match="1 of 2 wells have a wellhead temperature above"):
        well("metric").bottomhole_pressure(100, wellhead_temperature=[20, 293])


def test_extreme_but_real_wells_are_quiet(h1):
    pipe = {"diameter": 76, "roughness": 0.015}
    analysed = h1.analysed.replace(method="dpr-xia")
    assert Well(analysed, 7374, 20, 158.63, **pipe).bottomhole_pressure(118, 5e5) > 146
    assert Well(h1.gas, 8079, 20, 172.22, **pipe).bottomhole_pressure(135) > 160
    assert well("metric", depth=9000, bottomhole_temperature=245, diameter=25).depth == 9000
    assert well("metric", depth=400, wellhead_temperature=-30, roughness=0).depth == 400
    assert well("field", measured_depth=40000, diameter=20, roughness=0.02).depth == 10000


@pytest.mark.parametrize(
    ("units", "p", "temperature", "slip", "meant"),
    [("si", 2e7, 368, 5, 5e-15), ("metric", 200, 95, 5e-15, 1e-5)],
)
def test_a_permeability_in_the_other_unit(units, p, temperature, slip, meant):
    gas = Gas.from_gravity(0.7, units=units)
    zgas.Inflow.radial(gas, p, temperature, meant, 20, 500, 0.1)
    with pytest.warns(zgas.DataWarning, match=f"permeability of {slip:g} m"):
        zgas.Inflow.radial(gas, p, temperature, [meant, slip], 20, 500, 0.1)
