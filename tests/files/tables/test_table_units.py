"""Units, multipliers and pressure bases, wherever a table states them."""

import numpy as np
import pytest
from pytest import approx  # noqa: PT013
from table_kinds import DAILY, HISTORY, ROWS, values

from zgas import files


@pytest.mark.parametrize(
    ("text", "column"),
    [
        ("bar,x|80,1", "bar"),
        ("Pwf bar,x|80,1", "Pwf bar"),
        ("bar_inlet,x|80,1", "bar_inlet"),
        ("PT101bar,x|80,1", "PT101bar"),
        ("Sensor 2 [bar] raw,x|80,1", "Sensor 2 [bar] raw"),
        ("Sensor,x|bar,s|80,1", "Sensor"),
        ("Sensor,x|80 bar,1", "Sensor"),
        ("Sensor,Unit|80,bar", "Sensor"),
        ("x,Sensor (bar)|1,80", 2),
        ("x,Sensor (raw)|1,80", "Sensor (raw) (bar)"),
        ("1,80", "2 (bar)"),
        ("All pressures in bar|Sensor,x|80,1", "Sensor"),
        ("Sensor,x|80,1||Units:,bar", "Sensor"),
        ("Inlet gauge (kPa),x|7898.675,1", "Inlet gauge (kPa)"),
    ],
)
def test_a_chosen_column_keeps_its_unit(read, text, column):
    assert read(text, units="mpa", columns={"pressure": column}).values["pressure"] == approx([8])


@pytest.mark.parametrize("title", ["Sensor (mH2O)", "Sensor degC", "Sensor (100 kPa)", "bar/m"])
def test_a_chosen_column_in_an_unknown_unit_is_refused(read, title):
    with pytest.raises(files.FileError, match="not a known unit"):
        read(f"{title},x|80,1", columns={"pressure": title})


def test_points_with_a_gas_each(read):
    wanted = ["pressure"], ["gravity", "co2", "h2s", "n2", "h2"]
    table = read("p,Gas SG (air=1),CO2 (mol %),H2S ppm,y_N2|100,0.7,5,200,0.01", wanted)
    assert np.ravel(values(table)) == approx([100, 0.7, 0.05, 2e-4, 0.01])
    with pytest.raises(files.FileError, match="row 2: 5 under 'CO2' is no mole fraction"):
        read("p,CO2|100,5", wanted)
    with pytest.raises(files.FileError, match="not a known unit"):
        read("p,CO2 (wt %)|100,0.5", wanted)


@pytest.mark.parametrize(
    ("heading", "bar"),
    [("PT-101 barg", 81.01325), ("inletPa", 80e-5), ("PT-1000 kPa", 0.8)],
)
def test_a_tag_keeps_its_unit(read, heading, bar):
    assert values(read(f"{heading},x|80,1", columns={"pressure": 1})) == [[approx(bar)]]


@pytest.mark.parametrize(
    "heading", ["FT1 kg/h", "Sales MMBtu", "Sales MMscf/d x 1000", "q in millions"]
)
def test_a_unit_that_cannot_be_applied_is_refused(read, heading):
    with pytest.raises(files.FileError, match="is not a known unit"):
        read(f"THP (bar),{heading}|80,1", DAILY, columns={"rate": 2})


@pytest.mark.parametrize(
    "text",
    [
        "p (bar),Gp (Sm3 x 10^6)|300,0|280,2",
        "p (bar),Gp (million standard cubic metres)|300,0|280,2",
        "p (bar),Gp (Mrd. m³)|300,0|280,0.002",
        "Volumes in thousands of m3|p (bar),Gp|300,0|280,2000",
        "p (bar),Gp,Comment|300,0,Gp in MSm3|280,2,",
        "p,Gp,,Units|30,0,,Pressure: MPa|28,2,,Gp: MSm3",
        "p,pu,Gp|3e7,Pa,0|2.8e7,Pa,2e6",
        "Static pressure at 2500 m (bar),Cumulative wet gas (m3)|300,0|280,2e6",
        "Wells,p (bar),Gp (m3)|2,300,0|2,280,2e6",
    ],
)
def test_units_in_words_and_beside_the_table(read, text):
    assert values(read(text, HISTORY)) == [approx([300, 280]), approx([0, 2e6])]


def test_a_sheet_of_units(workbook):
    path = workbook(Data=[["p", "Gp"], [30, 2]], Units=[["Pressure", "MPa"], ["Gp", "MSm3"]])
    assert values(files.read_table(path, *HISTORY, "metric")) == [approx([300]), approx([2e6])]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Gp in 10^5 Sm3|p,Gp|300,0", "that in row 1 is not known"),
        ("p,Gp|,(000 m3)|300,0", "that in row 2 is not known"),
        ("p,Gp|300,0|Gp in Mm3", "that in row 3 is not known"),
        ("p (at),Gp|300,0", "'at' is not a known unit"),
        ("North|p,Gp|bar,m3|300,0||South|p,Gp|psia,Bcf|3000,0", "row 8: the units change"),
    ],
)
def test_no_unit_is_dropped(read, text, cause):
    with pytest.raises(files.FileError, match=cause):
        read(text, HISTORY)


@pytest.mark.parametrize(
    "header",
    [
        "p,T,SG,%CO2,%N2",
        "Compositions in mol%|p,T,SG,CO2,N2",
        "p,T,SG,Impurities (mol %),|,,,CO2,N2",
    ],
)
def test_small_percentages_are_no_fractions(read, header):
    assert values(read(f"{header}|300,90,0.7,0.5,0.2", ROWS))[3:] == [[0.005], [0.002]]


@pytest.mark.parametrize(
    "text",
    [
        "p,Gp (sm3),Multiplier|300,1,x1000|280,2,x1000|250,3,x1000",
        "p,Gp (sm3),Multiplier|300,1,10^3|280,2,|250,3,",
        "p,Gp,Unit,Multiplier|300,1000,sm3,1|280,2,sm3,1000|250,0.003,sm3,1e6",
        "p,Gp (sm3),Scale factor|300,1,1000|280,2,1000|250,3,1000",
        "p,Gp (sm3),Factor|300,1,1000|280,2,1000|250,3,1000",
        "p,Gp|bar,sm3|,x1000|300,1|280,2|250,3",
        "p,Gp (sm3),|300,1,×10³|280,2,×10³|250,3,×10³",
        "Gp multiplier,p,Gp (sm3),Wp|thousands,300,1,0|thousands,280,2,1|thousands,250,3,2",
        "p,Gp,Unit multiplier|300,1,1000|280,2,1000|250,3,1000",
        "p,Gp,Water multiplier|300,1000,10|280,2000,10|250,3000,10",
    ],
)
def test_a_column_of_multipliers(read, text):
    assert values(read(text, HISTORY))[:2] == [[300, 280, 250], approx([1000, 2000, 3000])]


@pytest.mark.parametrize(
    "text",
    [
        "p (bar),Pressure basis|100,gauge|200,gauge",
        "p (bar),Basis|100,Gauge|201.01325,absolute",
        "p,Unit,G/A|100,bar,G|20101.325,kPa,A",
        "p (bar),Pressure type|100,g|200,",
        "p,x|bar,s|gauge,|100,1|200,2",
        "p (bar),Pressure basis|100,relative|200,relative",
        "p (barg),Reference|100,gauge|200,gauge",
        "p (bar),Casing pressure,Casing pressure basis|101.01325,5,gauge|201.01325,5,gauge",
        "p (bar),Source|101.01325,gauge|201.01325,estimate",
    ],
)
def test_a_column_of_gauge_or_absolute(read, text):
    assert values(read(text)) == [approx([101.01325, 201.01325])]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("p,Multiplier,Gp|300,1000,0|280,1000,2", "which column 'Multiplier' applies"),
        ("p,Gp,Wp,Multiplier|300,0,0,1000|280,2,1,1000", "which column 'Multiplier' applies"),
        ("p,Gp,Multiplier|300,0,3|280,2,3", "must be a power of ten"),
        ("p,Gp,Multiplier|300,0,M|280,2,M", "must be a power of ten"),
        ("p,Gp,Multiplier|300,1,|280,2,x1000", "must be a power of ten"),
        ("Multiplier: x1000|p,Gp (sm3)|300,0|280,2", "row 1 gives a multiplier"),
        ("p (psia),Gp,Basis|300,0,gauge|280,2,gauge", "disagree"),
        ("p (psig),Gp,Basis|300,0,abs|280,2,abs", "disagree"),
        ("p,Unit,Gp,Basis|300,bara,0,gauge|280,bara,2,gauge", "disagree"),
        ("p (bar),Gp,Gauge?|300,0,yes|280,2,no", "must be gauge or absolute"),
        ("p,Gp|bar,sm3|,thousands|300,0|280,2", "'thousands' is not a known unit"),
        ("p,Gp,Basis|300,0,gauge|280,2,gauge", "needs a unit"),
        ("p (bar),THP (bar),Gp,Basis|300,9,0,gauge|280,9,2,gauge", "which column 'Basis' applies"),
    ],
)
def test_a_doubtful_multiplier_or_basis_is_refused(read, text, cause):
    with pytest.raises(files.FileError, match=cause):
        read(text, HISTORY)


@pytest.mark.parametrize(("unit", "rate"), [("MCFD", 2), ("MMSCFD", 2000), ("scf/d", 0.002)])
def test_a_rate_headed_by_its_unit_alone(read, unit, rate):
    assert values(read(f"THP,{unit},BWPD|900,2,7", DAILY, "field"))[1] == approx([rate])
