"""The components of an extended analysis, and their names."""

import pickle

import pytest
from pytest import approx  # noqa: PT013

import zgas
from zgas._gases import match_component
from zgas._gases._components import COMPOUNDS, PURE

NAMES = {
    "C1": "Methan|Metano|Méthane|methaan|Метан|СН4|Methan, CH4|CH4 (metano)",
    "iC4": "Isobutano|i-Butan|изо-бутан|i-Butane (C4H10)|iso-butane, C4|methylpropane",
    "nC4": "n-Butan|Butanos|н-Бутан|normal butane",
    "CO2": "Kohlendioxid|Dióxido de carbono|Dioxyde de carbone|СО2",
    "iC6": "2-Methylpentane|2,3-Dimethylbutane|Other hexanes|isohexane|i-C6",
    "C7": "3-Methylhexane|2,2,3-trimethylbutane|Heptanos|1-heptene|iC7",
    "C8": "2,2,4-Trimethylpentane|isooctane|trans-1,2-dimethylcyclohexane|C8 naphthenes",
    "methylcyclopentane": "M-C-Pentane|Mcyclo-C5|Metilciclopentano",
    "methylcyclohexane": "M-C-Hexane|Methyl cyclohexane|Ethylcyclopentane|MCH",
    "cyclohexane": "Cyclo-C6|Ciclohexano|c-Hexane",
    "benzene": "Benzol|Benceno|C6H6|Benzene (C6H6)",
    "xylenes": "M/P-Xylene|o-Xylene|m&p-xylenes|Meta/Para-Xylene|C8 aromatics",
    "trimethylbenzene": "1,2,4-Trimethylbenzene|n-propylbenzene",
    "ethylene": "Ethene|C2=|Ethylen|C2H4",
    "butenes": "1-Butene|cis-2-Butene|t-2-butene|Isobutylene|but-1-ene|Butene-1",
    "C3+": "C3 plus|Propane plus|propanes+",
    "C7+": "Heptanos+|Heptanes and heavier",
    "C9(M=125.5,SG=0.77)": "C9 (MW=125.5, SG=0.770)|Nonanes(M=125.50;SG=.77)",
    None: "M_C7|MC7+|C1/C2|Ethane (C3)|Methanol|Mercaptan|N2+O2|C1(M=20)|Propane (C3H6)|Total",
}


@pytest.mark.parametrize(("standard", "spellings"), NAMES.items())
def test_names(standard, spellings):
    found = {name: match_component(name) for name in spellings.split("|")}
    assert found == dict.fromkeys(found, standard)


@pytest.mark.parametrize(
    ("name", "fluid"),
    {
        "ethylene": "Ethylene",
        "propylene": "Propylene",
        "butenes": "1-Butene",
        "iC6": "Isohexane",
        "cyclopentane": "Cyclopentane",
        "cyclohexane": "CycloHexane",
        "benzene": "Benzene",
        "toluene": "Toluene",
        "ethylbenzene": "EthylBenzene",
        "xylenes": "m-Xylene",
    }.items(),
)
def test_constants_agree_with_the_reference_equations(name, fluid):
    look_up = pytest.importorskip("CoolProp.CoolProp").PropsSI
    own = COMPOUNDS[name]
    assert (own.molar_mass / 1e3, own.tc_K, own.pc_Pa, own.acentric) == approx(
        [look_up(key, fluid) for key in ("M", "Tcrit", "pcrit", "acentric")], rel=0.01
    )


def gas(composition, **options):
    return zgas.Gas.from_composition(composition, units="mpa", **options)


def test_isomers_add_up_but_a_name_twice_is_refused():
    assert gas({"C1": 99, "o-xylene": 0.4, "m-xylene": 0.6}) == gas({"C1": 99, "xylenes": 1})
    assert gas({"C1": 99, "n-hexane": 0.4, "hexanes": 0.6}) == gas({"C1": 99, "C6": 1})
    with pytest.raises(ValueError, match="same component"):
        gas({"C1": 99, "benzene": 0.4, "C6H6": 0.6})


def test_a_cut_with_its_own_properties_is_like_a_plus_fraction_with_them():
    own = gas({"C1": 97, "C7(M=150,SG=0.78)": 3})
    plus = gas({"C1": 97, "C7+": 3}, plus=zgas.PlusFraction(150, 0.78))
    assert (own.molar_mass, own.tpc, own.ppc) == (plus.molar_mass, plus.tpc, plus.ppc)
    with pytest.raises(ValueError, match="must be 70 to 700"):
        gas({"C1": 97, "C7(M=15)": 3})


def test_a_light_plus_fraction_lies_between_its_alkanes():
    mass = (PURE["C3"].molar_mass + PURE["nC4"].molar_mass) / 2
    lumped = gas({"C1": 94, "C3+": 6}, plus=zgas.PlusFraction(mass))
    split = gas({"C1": 94, "C3": 3, "nC4": 3})
    assert (lumped.molar_mass, lumped.tpc, lumped.ppc) == approx(
        (split.molar_mass, split.tpc, split.ppc)
    )
    assert (
        "C3+ has no measured properties and is taken as C4"
        in gas({"C1": 94, "C3+": 6}).assumptions[0]
    )
    with pytest.raises(ValueError, match="C7\\+ must be 70 to 700"):
        gas({"C1": 94, "C7+": 6}, plus=zgas.PlusFraction(50))


@pytest.mark.parametrize("last", ["C3+", "C8(M=112.5,SG=0.74)"])
def test_every_part_saves_and_has_a_stand_in(last):
    analysis = {"C1": 98.2, last: 0.1} | dict.fromkeys(COMPOUNDS, 0.1)
    own = gas(analysis)
    assert pickle.loads(pickle.dumps(own)).composition == own.composition
    assert gas(dict(reversed(analysis.items()))) == own
    pytest.importorskip("pyaga8")
    assert gas(analysis, method="gerg-2008").z(20, 150) == approx(own.z(20, 150), rel=0.02)


def test_a_plus_fraction_takes_quantities():
    quantity = pytest.importorskip("pint").Quantity
    assert zgas.PlusFraction(quantity(0.15, "kg/mol"), quantity(0.78)) == zgas.PlusFraction(
        150, 0.78
    )
    with pytest.raises(TypeError, match="specific_gravity must be one number, relative to water"):
        zgas.PlusFraction(150, quantity(780, "kg/m**3"))
    with pytest.raises(TypeError, match="molar_mass must be one number, in g/mol"):
        zgas.PlusFraction("150")
