"""A file as people save it gives the same result as a clean one."""

import numpy as np
import openpyxl
import pytest
from numpy.testing import assert_allclose
from pytest import approx  # noqa: PT013

import zgas
from zgas import files

GAS = {"C1": 90.125, "C2": 5.5, "CO2": 3.375, "C7+": 1.0}
CLEAN = "Component,mol %\nC1,90.125\nC2,5.5\nCO2,3.375\nC7+,1.0\n"
LAB = "p (MPa),T (°C),Z\n10.5,100,0.925\n120,150.25,1.875\n"


def percent(path, **options):
    composition = files.read_composition(path, **options).composition
    return {name: 100 * amount / sum(composition.values()) for name, amount in composition.items()}


def european(text):
    return text.replace(",", ";").replace(".", ",")


@pytest.mark.parametrize(
    "encoding",
    ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "gbk", "mac-roman"],
)
@pytest.mark.parametrize(
    "change",
    [
        str.upper,
        european,
        lambda text: european(text).replace(";", "\t"),
        lambda text: text.replace("\n", "\r"),
        lambda text: (
            "Report 12, page 3\n\n" + text.replace("\n", "\r\n,,\r\n") + "Signed by the lab\n"
        ),
        lambda text: "sep=;\n" + text.replace(",", " ; "),
        lambda text: "".join(f"x,{line},note\n" for line in text.splitlines()) + "Total,1,1\n",
    ],
)
def test_the_same_whatever_the_form(write, encoding, change):
    assert percent(write(change(CLEAN), encoding)) == approx(GAS)
    assert_allclose(
        files.read_points(write(change(LAB), encoding), "mpa")[:3],
        [[10.5, 120], [100, 150.25], [0.925, 1.875]],
    )


@pytest.mark.parametrize(
    "text",
    [
        "C1,90.125\nC2,5.5\nCO2,3.375\nC7+,1\nTotal,100\nGas gravity,0.65\n",
        "C1 90.125\nC2 5.5\nCO2 3.375\nC7+ 1\n",
        "Date,Methane,Ethane,CO₂,Heptanes "
        "plus,Total,Pressure\n2024-01-01,.90125,.055,.03375,.01,1,3500\n",
        "x_C1,x_C2,x_CO2,x_C7plus,x_He\n0.90125,0.055,0.03375,0.01,0\n",
        "No.,Name,wt %,mol %,GPM\n1,C1,80,90.125,\n2,C2,9,5.5,1.5\n3,CO2,7,3.375,\n4,C7+,4,1,0.4\n",
        "Name,mol %,mole fraction\nC1,90.125,.90125\nC2,5.5,.055\nCO2,3.375,.03375\nC7+,1,.01\n",
        "Name,Amount\nC1,90.125 %\nC2,5.5%\nCO2,33750 ppm\nHe,<0.01\nH2,n.d.\nBenzene,0\nC7+,1 %\n",
        "组分,摩尔分数/%\n甲烷,90.125\n乙烷,5.5\n二氧化碳,3.375\n庚烷以上,1\n合计,100\n",
    ],
)
def test_layouts_of_a_composition(write, text):
    assert percent(write(text, "gb18030" if "甲烷" in text else "utf-8")) == approx(GAS)


@pytest.mark.parametrize(
    "text",
    [
        "Component,Weight %\nC1,50\nCO2,50\n",
        "Analysis in mass percent\nComponent,Amount\nC1,50\nCO2,50\n",
        "C1 (wt%),CO2 (wt%)\n50,50\n",
        "C1,CO2\nwt%,wt%\n50,50\n",
        "组分,质量分数\nC1,0.5\nCO2,0.5\n",
        "C1,50,wt%\nCO2,50,wt%\n",
        "component,% m/m\nC1,50\nCO2,50\n",
        "component,w\nC1,.5\nCO2,.5\n",
        "Komponente;Massenanteil\nC1;0,5\nCO2;0,5\n",
        "C1,CO2\n50,50\nAll values are by weight\n",
        "component,wt_pct\nC1,50\nCO2,50\n",
        "component,massfraction\nC1,.5\nCO2,.5\n",
    ],
)
def test_weights_are_never_read_as_moles(write, text):
    assert percent(write(text))["C1"] == approx(100 * 44.01 / (44.01 + 16.043), rel=1e-4)
    assert "weight percent is converted" in files.read_composition(write(text)).notes[-1]


@pytest.mark.parametrize(
    "text",
    [
        "Component,A,B\nC1,90,80\nCO2,10,20\n",
        "Name,A,,Name,B\nC1,90,,CO2,20\nCO2,10,,C1,80\n",
        "Well,C1,CO2\nA,90,10\nB,80,20\n",
        "Sample,Component,mol%\nA,C1,90\nA,CO2,10\nB,C1,80\nB,CO2,20\n",
        "Component,A,B\n,mol %,mol %\nC1,90,80\nCO2,10,20\n",
    ],
)
def test_several_gases_ask_which(write, text):
    with pytest.raises(files.FileError, match=r"2 gases \('A', 'B'\)"):
        files.read_composition(write(text))
    assert percent(write(text), sample="b") == {"C1": 80, "CO2": 20}


def test_a_share_of_the_gas_is_not_taken_for_a_remark(write):
    with pytest.raises(files.FileError, match="row 3: unknown component 'Peak No 57'"):
        files.read_composition(write("Component,mol %\nC1,95\nPeak No 57,0.5\nC2,4.5\n"))


def test_a_workbook_with_molar_masses_beside_the_amounts(workbook):
    masses = (16.04, 30.07, 44.01, 98.5)
    rows = [
        [name, y, mass, y * mass / 100] for (name, y), mass in zip(GAS.items(), masses, strict=True)
    ]
    found = files.read_composition(
        workbook(Gas=[[None, "%", "MW", "MW * mol %"], *rows, [None, None, None, 18.6]])
    )
    assert (found.composition, found.plus) == (GAS, zgas.PlusFraction(98.5))


def test_a_workbook_with_properties_on_other_sheets(workbook):
    sheets = {
        "Analysis": [["component", "composition"], *GAS.items()],
        "C7plus": [["specific_gravity", "molecularweight"], [0.77, 128]],
        "constants": [
            ["component", "tc", "pc"],
            ["C1", 343, 667],
            ["C2", 550, 707],
            ["C7+", "-", "-"],
        ],
    }
    assert files.read_composition(workbook(**sheets))[:2] == (GAS, zgas.PlusFraction(128, 0.77))


def test_a_workbook_of_unnamed_gases_goes_by_row(workbook):
    path = workbook(Gases=[["methane", "ibutane", "CO"], [99, 1, 0], [97, 2, 1], [], ["Remarks"]])
    assert percent(path, sample="3") == approx({"C1": 97, "iC4": 2, "CO": 1})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("C1,99.7\nMethanol,0.3\n", "row 2: unknown component 'Methanol'"),
        ("C1,Ethne,CO2\n99,0.4,0.6\n", "row 2: unknown component 'Ethne'.*'ethane'"),
        ("C1,50\nCO2,10\nCH4,40\n", "row 3: CH4 is listed twice"),
        ("C1,9O\nCO2,10\n", "row 1: '9O' is not an amount"),
        ("C1,90.3\nCO2,9.5\nUnknowns,0.5\n", "row 3: unknown component 'Unknowns'"),
        ("Name,mol%\nC1,90,5\nC2,9,5\n", "row 2: .*decimal commas"),
        ("C1,C2,CO2\n90,5,4,5,5\n", "row 2: .*decimal commas"),
        ("Name,Liquid vol %\nC1,90\nC2,10\n", "by liquid volume"),
        ("Name,A mol%,B wt%\nC1,90,50\nCO2,10,50\n", "2 gases"),
        ("C1,80\nCO2,10\n", "sums to 90"),
        ("a,b\n1,2\n", "no composition"),
        ("PK\x03\x04 and then nothing", "damaged"),
        (" \n", "empty"),
    ],
)
def test_bad_compositions(write, text, message):
    with pytest.raises(files.FileError, match=f"data.csv.*{message}"):
        files.read_composition(write(text))


@pytest.mark.parametrize(
    "text",
    [
        "Pressure (psig),Temperature [degF],Z-factor\n1435.6814,212,0.9\n",
        "p_bar,T_K,z_measured,z\n100,373.15,0.9,0.8\n",
        "P,T,Z\nkPa,°C,-\n10000,100,0.9\n",
        "P;T;Z\n10.000,0 kPa;100 °C;0,9\n",
        'Gauge pressure (kPa),"Temp, C",Z\n"9,898.675",100,0.9\n',
        "压力/MPa,温度/℃,偏差系数\n10,100,0.9\n",
        "p (MPa),p (psia),p/Z (MPa),Pressure drop (bar),T (C),Z\n10,1450.38,11.1,3,100,0.9\n",
    ],
)
def test_units_in_the_file_win(write, text):
    points = files.read_points(write(text), "field")
    assert_allclose(np.ravel(points[:3]), [1450.377, 212, 0.9], rtol=3e-6)


def test_units_that_the_file_lacks(write):
    with pytest.raises(files.FileError, match="'P' has no unit"):
        files.read_points(write("P,T\n1,2\n"))
    assert "taken to be in bar" in files.read_points(write("P,T\n1,2\n"), "metric").notes[0]
    assert files.read_points(
        write("Pwf (psia)\n1\n"), columns={"pressure": "pwf (psia)"}
    ).units == zgas.Units("field")


def test_no_row_is_dropped_silently(write):
    with pytest.warns(zgas.DataWarning, match="row 5: 'Z' has no value"):
        points = files.read_points(write(LAB + "# rerun\n5,90,\nAverage,1,1\n"))
    assert points.pressure.tolist() == [10.5, 120, 5]
    assert [note.split(": ")[-1] for note in points.notes[1:]] == [
        "row 4 (# rerun) is not data",
        "row 6 (Average) is not data",
    ]


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("delimiter", [",", "\t"])
@pytest.mark.parametrize("top", ["", "Report 7\n\n", '"Report\n7"\n'])
@pytest.mark.parametrize("gap", ["", "\n"])
def test_rows_of_plain_numbers_keep_their_values_and_places(write, end, delimiter, top, gap):
    def table(last):
        text = f"{top}p (MPa),T (K)\n1.234,+3e2\n{gap} .5,400.\n{last},350\n"
        return write(text.replace(",", delimiter).replace("\n", end))

    points = files.read_points(table("20"), zgas.Units("mpa", temperature="K"))
    assert points.pressure.tolist() == [1.234, 0.5, 20]
    assert points.temperature.tolist() == [300, 400, 350]
    row = (top + gap).count("\n") + 4
    for bad in ("-20", "2_0", "inf"):
        with pytest.raises(files.FileError, match=f"row {row}:"):
            files.read_points(table(bad))


def test_samples_are_not_mixed_unasked(write):
    path = write("Sample,p (bar)\nA,1\n,2\nB,3\n,4\n")
    with pytest.raises(files.FileError, match="2 samples"):
        files.read_points(path)
    assert files.read_points(path, sample="B").pressure.tolist() == [3, 4]
    assert files.read_points(path, sample="all").labels == list("AABB")


def test_thousands(write, workbook):
    assert files.read_history(
        write('p (psia),Gp (Mscf)\n"9,000",0\n"8,125","1,250"\n')
    ).cumulative.tolist() == [0, 1250]
    for path in (
        write("p (psia);Gp (Mscf)\n9.000;0\n8.125;1.250\n"),
        workbook(S=[["p (psia)", "Gp (Mscf)"], ["9.000", 0.5]]),
    ):
        with pytest.raises(files.FileError, match=r"row 2: '9\.000' may be 9000 or"):
            files.read_history(path)
        assert files.read_history(path, decimal=",").pressure[0] == 9000
    assert (
        files.read_history(workbook(S=[["p (bar)", "Gp (sm3)"], [9.125, 0]])).pressure[0] == 9.125
    )


def test_standard_feet_become_standard_metres_of_the_same_gas(write):
    history = files.read_history(write("p (MPa),Cumulative production (MMscf)\n30,1\n"), "mpa")
    assert history.cumulative[0] == approx(28316.85 * 293.15 / 288.706, rel=1e-5)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (LAB + "1,2,x\n", "row 4: 'x' under 'Z' is not a number"),
        (LAB + "10,5,100,0,9\n", "row 4: it has 5 values.*decimal commas"),
        (LAB + "T = 138\n1,2,3\n", "row 4: 'T = 138' stands among the data"),
        (LAB + "-1,2,3\n", "row 4: a pressure of -1 MPa is impossible"),
        (LAB + '"1,2,3\n4,5,6\n', "row 4: a quotation mark"),
        ("p (MPa) T (degC) Z\n10 100 0.9\n20 0.9\n30 100 1\n", "row 3: it has 2 values"),
        ("p (mH2O),T\n1,2\n", "row 1: .*'mH2O' is not a known unit"),
        ("p (bar),Pressure (bar)\n1,2\n", "both 'p .bar.' and"),
        ("1,2,3\n4,5,6\n", "no header row.*--column pressure=1"),
    ],
)
def test_bad_tables(write, text, message):
    with pytest.raises(files.FileError, match=f"data.csv.*{message}"):
        files.read_points(write(text), "mpa")


def test_sheets_and_surveys(workbook):
    rows = [["MD (ft)", "Inclination", "TVD (ft)"], [0, 0, 0], [1000, 30, 900]]
    path = workbook(plan=rows, drilled=[*rows, [2000, 90, 1500]])
    with pytest.raises(files.FileError, match="'plan', 'drilled'"):
        files.read_survey(path)
    assert files.read_survey(path, "si", sheet="Drilled").vertical_depth == approx(
        [0, 274.32, 457.2]
    )


def test_size_limits(tmp_path):
    with open(tmp_path / "huge.csv", "wb") as file:
        file.truncate(10**8 + 1)
    with pytest.raises(files.FileError, match="limit of 100 MB"):
        files.read_points(tmp_path / "huge.csv")
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1000000"] = 1
    book.save(tmp_path / "sparse.xlsx")
    with pytest.raises(files.FileError, match="million cells"):
        files.read_points(tmp_path / "sparse.xlsx")
