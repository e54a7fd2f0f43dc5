"""Building a gas: compositions and pseudo-criticals."""

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

import zgas
from zgas import Gas, PlusFraction
from zgas._gases._components import boiling_point_R

SOUR = {"n2": 0.05, "co2": 0.10, "h2s": 0.07}
# Tc in °R and Pc in psia (GPSA), which agree with the reference equations' to about 0.1 %.
CRITICALS = {
    "C1": (343.0, 667.0),
    "C2": (549.6, 706.6),
    "N2": (227.1, 492.5),
    "CO2": (547.4, 1070.0),
    "H2S": (671.6, 1305.3),
    "C7+": (1149.3, 328.6),
}
MIX = {"C1": 0.70, "C2": 0.08, "N2": 0.03, "CO2": 0.09, "H2S": 0.06, "C7+": 0.04}
PLUS = PlusFraction(molar_mass=150, specific_gravity=0.78)
J = {name: y * CRITICALS[name][0] / CRITICALS[name][1] for name, y in MIX.items()}
K = {name: y * CRITICALS[name][0] / CRITICALS[name][1] ** 0.5 for name, y in MIX.items()}


def criticals(gas):
    return gas.tpc, gas.ppc


def mixed(rule, **options):
    return criticals(
        Gas.from_composition(MIX, units="field", plus=PLUS, pseudocritical=rule, **options)
    )


def from_j_and_k(j, k):
    return approx((k * k / j, k * k / j / j), rel=3e-4)


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ("standing-dry", (389.375, 669.125)),
        ("standing-wet", (382.965, 664.371)),
        ("sutton", (377.590, 663.336)),
        ("sutton-2005-associated", (389.579, 664.093)),
        ("sutton-2005-condensate", (381.517, 659.111)),
        ("elsharkawy", (367.060, 680.043)),
        ("guo-ghalambor", (385.632, 668.501)),
        ("piper", (371.434, 660.657)),
    ],
)
def test_gravity_rules(rule, expected):
    assert criticals(Gas.from_gravity(0.7, units="field", pseudocritical=rule)) == approx(
        expected, abs=5e-4
    )


def test_ahmed():
    gas = Gas.from_gravity(0.7, **SOUR, units="field", pseudocritical="ahmed")
    assert criticals(gas) == approx((378.141, 744.134), abs=5e-4)


@pytest.mark.parametrize(
    ("name", "expected"),
    [("wichert-aziz", (378.722, 660.477)), ("carr-kobayashi-burrows", (388.6, 777.5))],
)
def test_corrections(name, expected):
    gas = Gas.from_pseudocritical(400, 700, units="field", correction=name, **SOUR)
    assert criticals(gas) == approx(expected, abs=5e-4)


def test_impurities_are_taken_out_of_the_gravity_and_mixed_back():
    own = (0.8 * 28.9647 - 0.05 * 28.013 - 0.1 * 44.01 - 0.07 * 34.081) / 28.9647 / 0.78
    tpc = 0.78 * (169.2 + 349.5 * own - 74 * own**2) + 0.05 * 227.1 + 0.1 * 547.4 + 0.07 * 671.6
    plain = Gas.from_gravity(0.8, **SOUR, units="field", correction=None)
    assert plain.tpc == approx(tpc, rel=1e-4)
    assert Gas.from_gravity(0.8, **SOUR, units="field").tpc == approx(
        tpc - (400 - 378.722), rel=1e-4
    )
    carr = Gas.from_gravity(0.7, **SOUR, units="field", correction="carr-kobayashi-burrows")
    assert criticals(carr) == approx((377.590 - 11.4, 663.336 + 77.5), abs=1e-3)


def test_a_gas_of_impurities_alone():
    gas = Gas.from_gravity(1.519, co2=1, units="field", on_range="ignore")
    assert criticals(gas) == approx(CRITICALS["CO2"], rel=1e-3)


def test_plus_fraction_check_values():
    gas = Gas.from_composition({"C7+": 1}, units="field", plus=PLUS, on_range="ignore")
    assert (boiling_point_R(150, 0.78), *criticals(gas)) == approx((826.4, 1149.3, 328.6), abs=0.05)


def test_kay():
    expected = [sum(y * CRITICALS[name][i] for name, y in MIX.items()) for i in (0, 1)]
    assert mixed("kay", correction="none") == approx(expected, rel=3e-4)
    shift = 120 * (0.15**0.9 - 0.15**1.6) + 15 * (0.06**0.5 - 0.06**4)
    assert mixed("kay")[0] == approx(expected[0] - shift, rel=3e-4)


def test_stewart_burkhardt_voo():
    j = sum(J.values()) / 3 + 2 / 3 * sum((J[name] * y) ** 0.5 for name, y in MIX.items()) ** 2
    f = J["C7+"] / 3 + 2 / 3 * 0.04 * J["C7+"]
    j -= 0.6081 * f + 1.1325 * f**2 - 14.004 * f * 0.04 + 64.434 * f * 0.04**2
    k = sum(K.values()) - K["C7+"] * (0.3129 - 4.8156 * 0.04 + 27.3751 * 0.04**2)
    assert mixed("stewart-burkhardt-voo", correction=None) == from_j_and_k(j, k)


def test_piper_from_a_composition():
    j = (
        0.052073
        + 1.016 * J["H2S"]
        + 0.86961 * J["CO2"]
        + 0.72646 * J["N2"]
        + 0.85101 * (J["C1"] + J["C2"])
    )
    k = (
        -0.39741
        + 1.0503 * K["H2S"]
        + 0.96592 * K["CO2"]
        + 0.78569 * K["N2"]
        + 0.98211 * (K["C1"] + K["C2"])
    )
    assert mixed("piper") == from_j_and_k(
        j + 0.020818 * 6 - 0.0001506 * 36, k + 0.45536 * 6 - 0.0037684 * 36
    )


def test_piper_from_a_sour_gravity():
    j = 0.11582 - 0.4582 * J["H2S"] - 0.90348 * J["CO2"] - 0.66026 * J["N2"] + 0.70729 - 0.099397
    k = 3.8216 - 0.06534 * K["H2S"] - 0.42113 * K["CO2"] - 0.91249 * K["N2"] + 17.438 - 3.2191
    gas = Gas.from_gravity(1.0, co2=0.09, h2s=0.06, n2=0.03, units="field", pseudocritical="piper")
    assert criticals(gas) == from_j_and_k(j, k)


def test_elsharkawys_mixing_rule():
    j = np.dot([1, 1, 0.800591625, 1.037850321, 1.059063178, 0.881709332], list(J.values()))
    k = np.dot([1, 1, 0.734009058, 0.909963446, 0.888959152, 1.030721752], list(K.values()))
    assert mixed("elsharkawy") == from_j_and_k(j - 0.040279933, k - 0.776423332)


@pytest.mark.parametrize(
    ("rule", "correction"),
    [
        ("piper", "wichert-aziz"),
        ("elsharkawy", "wichert-aziz"),
        ("ahmed", "wichert-aziz"),
        ("kay", "carr-kobayashi-burrows"),
    ],
)
def test_no_correction_is_applied_twice(rule, correction):
    with pytest.raises(ValueError, match="twice"):
        mixed(rule, correction=correction)


@pytest.mark.parametrize(
    "build",
    [
        lambda **k: Gas.from_gravity(1.8, **k),
        lambda **k: Gas.from_gravity(0.7, **SOUR, **k),
        lambda **k: Gas.from_gravity(0.7, n2=0.06, pseudocritical="guo-ghalambor", **k),
        lambda **k: Gas.from_composition({"C1": 30, "CO2": 70}, **k),
        lambda **k: Gas.from_composition({"C1": 90, "C36+": 10}, pseudocritical="piper", **k),
        lambda **k: Gas.from_composition({"C1": 80, "H2": 20}, **k),
    ],
)
def test_a_gas_outside_its_rules_range(build):
    with pytest.warns(zgas.RangeWarning, match="outside the range"):
        build(units="si")
    with pytest.raises(ValueError, match="outside the range"):
        build(units="si", on_range="raise")
    assert build(units="si", on_range="ignore").tpc > 0


@pytest.mark.parametrize(
    ("name", "spellings"),
    {
        "C1": "c1|CH4|Methane|甲烷|CH₄| METHANE |Methane (C1)|Ｃ１",
        "iC4": "I-C4|iso-Butane|i-butane|isobutane|异丁烷|iC4H10|i C4",
        "nC4": "N-C4|n-Butane|normal butane|butane|正丁烷",
        "neoC5": "neopentane|neo-C5|2,2-dimethylpropane",
        "CO2": "CO₂|Carbon dioxide|co2|二氧化碳|carbon_dioxide",
        "CO": "carbon monoxide",
        "H2S": "Hydrogen sulphide|H₂S|硫化氢",
        "C6": "Hexanes|n-hexane|nC6|己烷",
        "nC7": "n-heptane|heptane",
        "C7": "Heptanes|c7",
        "C12": "dodecanes|nC12",
        "C7+": "Heptanes plus|C7 plus|C₇₊|c7+|Heptanes+|C7以上",
        "C30+": "C30+",
    }.items(),
)
def test_spellings(name, spellings):
    for spelling in spellings.split("|"):
        assert Gas.from_composition({spelling: 1}, units="si", on_range="ignore").composition == {
            name: 1
        }


def test_sums_order_and_zeros(h1):
    assert (
        Gas.from_composition(
            dict(reversed(h1.composition.items())) | {"H2S": 0, "C9+": 0.0}, units="mpa"
        )
        == h1.analysed
    )
    for scale, options in [(0.01, {}), (1.009, {}), (0.00991, {}), (7, {"normalize": True})]:
        scaled = {name: scale * amount for name, amount in h1.composition.items()}
        assert Gas.from_composition(scaled, units="mpa", **options).tpc == approx(
            h1.analysed.tpc, rel=1e-14
        )


def test_a_plus_fraction_without_properties_is_the_next_carbon_number():
    gas = Gas.from_composition({"C1": 98, "C7+": 2}, units="si")
    assert criticals(gas) == criticals(Gas.from_composition({"C1": 98, "C8": 2}, units="si"))
    assert "taken as C8" in gas.assumptions[0]
    assert gas.molar_mass == approx(0.98 * 16.0425 + 0.02 * 107, rel=1e-5)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Gas.from_composition({"C1": 90, "C2": 5}, units="si"), "sums to 95"),
        (lambda: Gas.from_composition({"metane": 1}, units="si"), "'methane'"),
        (lambda: Gas.from_composition({"C1": 50, "CH4": 50}, units="si"), "same component"),
        (lambda: Gas.from_composition({"C1": 101, "C2": -1}, units="si"), "amount of C2"),
        (lambda: Gas.from_composition({"C1": np.nan}, units="si"), "amount of C1"),
        (lambda: Gas.from_composition({}, units="si", normalize=True), "empty"),
        (lambda: Gas.from_composition({"C1": 98, "C7+": 1, "C8": 1}, units="si"), "twice"),
        (lambda: Gas.from_composition({"C1": 1}, units="si", plus=PLUS), "no plus fraction"),
        (lambda: PlusFraction(150, 45), "specific_gravity"),
        (lambda: Gas.from_gravity(0.7, co2=0.5, units="si"), "impurities alone weigh"),
        (lambda: Gas.from_gravity(0.7, co2=5, units="si"), "mole fraction"),
        (lambda: Gas.from_gravity(-1, units="si"), "gravity must be positive"),
        (lambda: Gas.from_gravity(0.7, units="si", pseudocritical="kay"), "needs a composition"),
        (lambda: Gas.from_gravity(0.7, units="si", method="gerg-2008"), "needs a composition"),
        (lambda: Gas.from_gravity(0.7, units="si", standard=(14.7, 60)), "not near 1 atm"),
        (lambda: Gas.from_pseudocritical(-68, 4.5, units="mpa"), r"tpc \(in K\)"),
        (lambda: Gas.from_pseudocritical(200, 4.5, units="mpa", co2=0.1), "correction="),
    ],
)
def test_bad_gases(build, message):
    with pytest.raises(ValueError, match=message):
        build()


def test_units_are_required_and_a_gas_is_immutable(gas):
    with pytest.raises(TypeError, match="units"):
        Gas.from_gravity(0.7)
    with pytest.raises(AttributeError, match="immutable"):
        gas.tpc = 1


def test_standard_conditions():
    expected = {
        "si": (101325, 288.15),
        "mpa": (0.101325, 20),
        "metric": (1.01325, 15),
        "field": (14.696, 60),
    }
    for system, standard in expected.items():
        gas = Gas.from_gravity(0.7, units=system)
        assert gas.standard == approx(standard)
        assert gas.fvf(*standard) == approx(gas.z(*standard))


def test_acid_gas_that_is_within_each_limit_but_not_both_warns():
    with pytest.warns(zgas.RangeWarning, match="73.8 % of both together.*blend"):
        zgas.Gas.from_composition({"CO2": 53, "H2S": 45, "C1": 2}, units="mpa")
