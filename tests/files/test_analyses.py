"""Gas analyses as laboratories report them. A | stands for the end of a line."""

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

from zgas import DataWarning, PlusFraction, files

HEAD = "Component,Mol %|C1,90|C2,6|C7+,4|"


@pytest.fixture
def read(write):
    return lambda text, **options: files.read_composition(write(text.replace("|", "\n")), **options)


@pytest.mark.parametrize(
    "text",
    [
        HEAD + "Total,100||Properties of heptanes plus|Molecular weight,168|Specific gravity,0.80",
        HEAD + "C7+ molecular weight,168|Specific gravity,0.80",
        HEAD + "Molecular weight,168|Specific gravity,0.8",
        HEAD + "|Gas gravity,0.78|Gas MW,22.6|MW of C7+,168|Density of C7+,799.2 kg/m3",
        HEAD + "|Total gas|MW,22.6|SG,0.78|C7+|MW,168|API gravity,45.375",
        HEAD + "|Fraction,Molar mass,Density|,g/mol,g/cm3|C7+,168,0.8",
        HEAD + "|Heptanes plus|MW,SG|168,0.8",
        HEAD + "|Property,Whole gas,C7+|Molar mass,22.6,168|Relative density,0.78,0.8",
        HEAD + "Molar mass C7+,g/mol,168|Density C7+ @ 60 F,g/cc,0.8",
        HEAD + "C7+ molecular weight: 168|C7+ specific gravity at 60 °F = 0.80",
        HEAD + "C7+: MW = 168 SG = 0.8",
        'Component,Mol %|C1,90|C2,6|"C7+ (MW=168, SG=0.80)",4',
        "Component,Mol %,,Plus fraction|C1,90,,Mol. wt.,168|C2,6,,Sp. gr.,0.8|C7+,4",
        "Name,Mol %,Mol weight,Liquid density (kg/m3)|C1,90,16,300|C2,6,30,356|C7+,4,168,799.2",
        "C1,C2,C7+,M_C7+,gravity_C7+|90,6,4,168,0.8",
        "C1,C2,C7+,C7+ MW,C7+ SG,Gas gravity|90,6,4,168,0.8,0.78",
        ",C1,C2,C7+|mol %,90,6,4|MW,16.04,30.07,168|SG,0.3,0.36,0.8",
        HEAD + "|Heptanes-plus|Average molecular weight,168|Specific gravity at 60/60 F,0.80",
        HEAD + "M7+,168|γ7+,0.8",
        "Name,zi,M (kg/mol),γi|C1,90,0.016,|C2,6,0.03,|C7+,4,0.168,0.8",
        "Komponente;Mol-%;Molmasse;Dichte|Methan;90;16,04;|Ethan;6;30,07;|C7+;4;168;0,8",
    ],
)
def test_a_plus_fractions_properties_wherever_they_stand(read, text):
    found = read(text)
    assert found.composition == {"C1": 90, "C2": 6, "C7+": 4}
    assert (found.plus.molar_mass, found.plus.specific_gravity) == approx((168, 0.8))
    assert not [note for note in found.notes if "168" in note and "left out" in note]


@pytest.mark.parametrize(
    "text",
    [
        "Component,A,B|C1,97,96|C7+,3,4|C7+ MW,140,168",
        "Component,A,MW,B,MW|C1,97,16,96,16|C7+,3,140,4,168",
        "Well,C1,C7+,MW C7+|A,97,3,140|B,96,4,168",
        "Sample A|C1,97|C7+,3|Molar mass of C7+,140||Sample B|C1,96|C7+,4|Molar mass of C7+,168",
        "Component,A,B|C1,97,96|C7+,3,4||Sample,,,C7+ MW|A,,,140|B,,,168",
    ],
)
def test_each_gas_has_its_own_plus_fraction(read, text):
    assert [read(text, sample=name).plus for name in "AB"] == [PlusFraction(140), PlusFraction(168)]


def test_the_whole_gas_is_not_its_plus_fraction(read):
    found = read(HEAD + "Total,100|Molecular weight,22.6|Specific gravity,0.78")
    assert found.plus is None
    assert "left out: 'Molecular weight', 'Specific gravity'" in found.notes[-1]


def test_a_gravity_alone_gives_a_molar_mass(read):
    # Katz and Firoozabadi's C10.
    assert read(HEAD + "C7+ specific gravity,0.782").plus == PlusFraction(134, 0.782)


def test_cuts_keep_their_own_properties(read):
    text = "Name,mol %,MW,Density|C1,95,16.04,|C6,1,86.2,0.664|C7,1,96,|C8,1,112,0.74|C9,2,190,"
    assert list(read(text).composition) == ["C1", "C6", "C7", "C8(M=112,SG=0.74)", "C9(M=190)"]
    by_weight = read("Name,wt %,MW|C1,50,16.04|C9,50,160.4246").composition
    assert by_weight["C1"] == approx(1000 / 11, rel=1e-5)


@pytest.mark.parametrize(
    "text",
    [
        "C1,90|iC4,2|nC4,4|C7,2.5|C8,1.5|Total,100|C7+,4",
        "C1,90|iC4,2|nC4,4|C7+,4|C7,2.5|C8,1.5",
        "C1,90|iC4,2|nC4,4|Butanes,6|C7,2.5|C8,1.5",
        "C1,90|iC4,2|nC4,4|Total butanes,6|C7,2.5|C8,1.5|Subtotal,4|Total,100",
        "C1,90|iC4,2|nC4,4|C7,2.5|C8,1.5||Groups|C4+,10|C7+,4|C8+,1.5",
        "C1,90|iC4,2|nC4,4|LPG,6|C7,2.5|C8,1.5|Hydrocarbons,100",
        "C1,iC4,nC4,C7,C8,Total,C3+,C7+|90,2,4,2.5,1.5,100,10,4",
    ],
)
def test_subtotals_count_once(read, text):
    assert read(text).composition == {"C1": 90, "iC4": 2, "nC4": 4, "C7": 2.5, "C8": 1.5}


def test_plus_fractions_within_each_other(read):
    text = "Name,mol %,MW|C1,96,|C7,1,|C8,1,|C9+,2,150|Total,100,||C7+,4,126|C9+,2,150"
    assert read(text)[:2] == ({"C1": 96, "C7": 1, "C8": 1, "C9+": 2}, PlusFraction(150))
    assert read("C1,99|C6+,1|Benzene,0.2|Toluene,0.1").composition == {"C1": 99, "C6+": 1}
    assert len(read("C1,99|C6+,0.7|Benzene,0.2|Toluene,0.1").composition) == 4


@pytest.mark.parametrize(
    "text",
    [
        '"Metán, CH4",90|"Izobután, C4H10",2|"Bután, C4H10",3|"Szén-dioxid, CO2",5',
        "Metaani (CH4),90|Isobutaani (C4H10),2|n-Butaani (C4H10),3|Hiilidioksidi (CO2),5",
        "Aine,Kaava,%|Metaani,CH4,90|Isobutaani,C4H10,2|Butaani,C4H10,3|Hiilidioksidi,CO2,5",
        "CO2 analysis|Name,%|CH4 - メタン,90|iC4,2|nC4,3|CO2 二酸化炭素,5",
        "Метан,90|Изобутан,2|н-Бутан,3|Диоксид углерода,5",
        "Site,CH4 reading,iC4,nC4,CO2 reading|Plant,90,2,3,5",
        "Name,mol %|Methane *,90|i-Butane (1),2|n-Butane,3*|CO2¹,5|* by difference",
        "methane_value,iC4,nC4,Carbon dioxide content|90,2,3,5",
        "C1,balance|iC4,2|nC4,3|CO2,5",
        "Name,Unit,A|C1,mol %,90|iC4,mmol/mol,20|nC4,%,3|CO2,ppmv,50000",
        "Name,mol %,ppm|C1,90,|iC4,,20000|nC4,3,|CO2,5,",
        "Methane          90.0|Iso butane        2.0|Normal butane     3.0|Carbon dioxide    5.0",
        "Name,%|C1,90|iC4,2|Methyl mercaptan,0.001|nC4,3|CO2,5",
    ],
)
def test_names_and_units(read, text):
    assert read(text).composition == approx({"C1": 90, "iC4": 2, "nC4": 3, "CO2": 5})


def test_a_family_is_a_lump_or_a_subtotal(read):
    assert read("C1,99|Aromatics,1").composition == {"C1": 99, "toluene": 1}
    found = read("C1,99|Benzene,0.25|Toluene,0.75|Aromatics,1").composition
    assert found == {"C1": 99, "benzene": 0.25, "toluene": 0.75}


def test_isomers_add_up(read):
    text = "C1,97|n-Hexane,0.5|Hexanes,0.25|2-Methylpentane,0.25|"
    text += "m/p-Xylene,1.25|o-Xylene,0.5|1-Butene,0.25"
    assert read(text).composition == {
        "C1": 97,
        "C6": 0.75,
        "iC6": 0.25,
        "xylenes": 1.75,
        "butenes": 0.25,
    }


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (
            "Date,Station,Meter,C1,N2|2024-05-01,Inlet,17,93,7|2024-05-02,Outlet,18,96,4",
            "outlet|2024-05-02|18|3",
        ),
        ("Well,W-1,W-2|Sample,Top,Deep|Depth,100,200|,mol %,mol %|C1,93,96|N2,7,4", "W-2|Deep|200"),
        ("Name,Inlet (mol %),Outlet (mol %)|C1,93,96|N2,7,4", "Outlet|Outlet (mol %)"),
        ("Well: W-1|Name,%|C1,93|N2,7||Well: W-2|Name,%|C1,96|N2,4", "W-2|Well: W-2"),
        ("Lab,Point,Name,%|X,In,C1,93|X,In,N2,7|X,Out,C1,96|X,Out,N2,4", "Out"),
        ("Day,Point,C1,N2|Mon,In,90,10|Mon,Out,91,9|Tue,In,92,8|Tue,Out,96,4", "Tue, Out"),
        ("Gas,p,C1,N2|7,10,93,7|7,20,93,7|2,10,96,4|2,20,96,4", "2"),
        ("First|C1,N2|93,7||Second|N2,C1|4,96", "Second"),
    ],
)
def test_a_gas_goes_by_any_of_its_names(read, text, names):
    with pytest.raises(files.FileError, match=r"\d gases"):
        read(text)
    for name in names.split("|"):
        assert read(text, sample=name).composition == {"C1": 96, "N2": 4}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Site,Sumpfgas,Kohlensäure,N2,O2|A,61.2,37.8,0.8,0.2", "unknown component 'Sumpfgas'"),
        ("Name,%|Marsh gas,95|N2,3|CO2,2", "no methane|Marsh gas"),
        ("Name,mol %|CO2,2|N2,1|H2S,0.5", "minor ones alone"),
        ("Name,mol %|CO2,0.8|N2,0.2", "minor ones alone"),
        ("Name,%|C1,|C2,5|CO2,2", "minor ones alone"),
        ("Site,Gas 1,Gas 2,N2,O2|A,61.2,37.8,0.8,0.2", "unknown component 'Gas 1'"),
        ("C1,C2,Heavies|80,5,2", "unknown component 'Heavies'"),
        ("Name,Value,Unit|C1,99,mol %|N2,1,mol %|H2S,5,mg/m3", "row 4: H2S is in 'mg/m3'"),
        ("Name,Value,Unit|C1,99,%|N2,1,%|H2S,5,ppmw", "row 4: H2S is by weight"),
        ("Name,%|C1,99.9|H2S,#N/A", "row 3: .*error value #N/A"),
        (HEAD + "C7+ MW,140|Molar mass of heptanes plus,168", "keep one of them"),
    ],
)
@pytest.mark.filterwarnings("ignore::zgas.DataWarning")
def test_normalizing_hides_nothing(read, text, message):
    with pytest.raises(files.FileError, match=message):
        read(text, normalize=True)


def test_a_stream_without_methane_is_a_gas(read):
    assert read("Name,mol %|CO2,96|N2,4").composition == {"CO2": 96, "N2": 4}
    assert read("C1,0.9|C3+,0.1|C3+ molar mass,52").plus == PlusFraction(52)


@pytest.mark.parametrize(
    "text",
    [
        HEAD + "C7+ MW / SG,168 / 0.8",
        HEAD + "|Plus fraction|RMM,168|Rel. density,0.8",
        HEAD + "|Calculated,Mol %,Molecular weight,SG|C7+,4,168,0.8|C10+,1.5,200,0.82",
        HEAD + "|Properties of C7+|SG,0.8|MW,168||Properties of well stream|MW,24|SG,0.83",
        "Componente,% molar,PM,Liq dens|C1,90,,|C2,6,,|C7+,4,168,0.8",
    ],
)
def test_plus_properties_in_other_reports(read, text):
    assert read(text)[:2] == ({"C1": 90, "C2": 6, "C7+": 4}, PlusFraction(168, 0.8))


@pytest.mark.parametrize(
    "text",
    [
        "Sample,Component,Value|A,N2,1|A,C1,93|A,C2,6|B,CO2,0.5|B,N2,1|B,C1,98.5",
        "Component,Value,Sample|C2,7,A|C1,93,A|CO2,0.5,B|N2,1,B|C1,98.5,B",
        "Sample A|Component,Mol %|N2,1|C1,99||Sample B|Component,Mol %|CO2,0.5|N2,1|C1,98.5",
    ],
)
def test_gases_below_each_other_may_start_with_other_components(read, text):
    assert read(text, sample="B").composition == {"CO2": 0.5, "N2": 1, "C1": 98.5}


def test_an_unknown_major_component_is_no_name_of_the_gas(read):
    with pytest.raises(files.FileError, match="Marsh gas"):
        read("Site,Marsh gas,CO2,N2|A,45,54,1", normalize=True)


@pytest.mark.parametrize(
    ("name", "standard"),
    [
        ("Styrene", "xylenes"),
        ("Cumene", "trimethylbenzene"),
        ("Naphthalene", "C10"),
        ("Methylacetylene", "propylene"),
        ("Isoprene", "pentenes"),
        ('"1c,3-Dimethylcyclopentane"', "methylcyclohexane"),
        ("C7 Benzene", "benzene"),
        ("Triacontanes plus", "C30+"),
        ("C6+ (47/35/17)", "C6+"),
        ("SCN8", "C8"),
        ("Oxygen/Argon", "O2"),
        ("%CO2", "CO2"),
    ],
)
def test_names_in_chromatograph_reports(read, name, standard):
    assert read(f"Component,Mol %|C1,99|{name},1").composition == {"C1": 99, standard: 1}


@pytest.mark.parametrize("basis", ["Mol %", "Wt %"])
def test_the_molar_mass_of_a_wider_fraction_is_kept(read, basis):
    analysis = read(f"Component,{basis}|C1,96|C7,2|C8,1|C9+,1||C7+ molecular weight,120")
    masses = {"C7": 96, "C8": 107, "C9+": analysis.plus.molar_mass}
    moles = [analysis.composition[name] for name in masses]
    assert np.average(list(masses.values()), weights=moles) == approx(120)


def test_a_wider_fraction_that_cannot_be_warns(read):
    with pytest.warns(DataWarning, match="does not fit its cuts"):
        assert read("Component,Mol %|C1,96|C7,2|C8,1|C9+,1||C7+ MW,90").plus is None


@pytest.mark.parametrize(
    "rest",
    [
        "Total xylenes,0.02",
        "Xylenes (total),0.02|Total,100",
        "o-Xylene,0.005|m/p-Xylene,0.015|Total xylenes,0.02",
        "o-Xylene,0.005|Total xylenes,0.02",
        "Total xylenes,0.02|Total C2+,10",
    ],
)
def test_a_total_counts_for_what_its_members_do_not_give(read, rest):
    found = read(f"Component,Mol %|C1,90|C2,9.98|{rest}").composition
    assert found == approx({"C1": 90, "C2": 9.98, "xylenes": 0.02})


def test_a_total_within_a_cut_is_left_out(read):
    assert "xylenes" not in read(HEAD + "Total,100|Total xylenes,0.3").composition


@pytest.mark.parametrize(
    "text",
    [
        "Sample,Component,Mol %|A,C1,90|B,C1,80|A,C2,10|B,C2,15|B,CO2,5",
        "Component,Sample,Mol %|C1,A,90|C1,B,80|CO2,B,5|C2,B,15|C2,A,10",
        "Sample,Component,Value,Unit|A,C2,10,%|B,C2,15,%|B,CO2,5,%|A,C1,90,%|B,C1,80,%",
    ],
)
def test_interleaved_gases(read, text):
    assert read(text, sample="A").composition == {"C1": 90, "C2": 10}
    assert read(text, sample="B").composition == {"C1": 80, "C2": 15, "CO2": 5}
    with pytest.raises(files.FileError, match="holds 2 gases"):
        read(text)
