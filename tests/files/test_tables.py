"""Tables as people keep them. A | stands for the end of a line."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from pytest import approx  # noqa: PT013

import zgas
from zgas import files

POINTS = ["pressure"], ["temperature", "z"]
HISTORY = ["pressure", "cumulative"], ["z", "days", "water", "condensate"]
SURVEY = ["measured_depth", "vertical_depth"], ["temperature", "diameter"]
DAILY = ["wellhead_pressure", "rate"], ["wellhead_temperature", "days"]


@pytest.fixture
def read(write):
    def table(text, wanted=POINTS, units="metric", **options):
        return files.read_table(write(text.replace("|", "\n")), *wanted, units, **options)

    return table


def values(table):
    return [each.tolist() for each in table.values.values()]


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


@pytest.mark.parametrize(
    "text",
    [
        "p,Unit,Gp,Unit|30,MPa,0,MSm3|20,MPa,2,MSm3",
        "p,,Gp,|30,MPa,0,10^6 m3|20,MPa,2,10^6 m3",
        "Gp UOM,p UOM,p,Gp|MSm3,MPa,30,0|MSm3,MPa,20,2",
        "p,Gp,Pressure unit,Volume unit|30,0,MPa,MSm3|20,2,,",
        "p,Gp,Gas unit,Oil unit,p unit|300,0,sm3,m3,bar|20,2000,1000 m3,m3,MPa",
        "p,Gp,Unit 1,Unit 2|30,0,MPa,MSm3|20,2,MPa,MSm3",
        "# p_MPa Gp_MSm3|30 0|20 2",
        "p (MPa),Gp (MSm3)|Pi = 30,0|20 Dew Point,2(c)|OGIP,6",
        "Date,p (MPa),Gp (MSm3)|2020-01-01,30,0|2021-01-01,20,2|Abandonment,5,|OGIP,,6",
        "p,Gp|30 MPa,0 sm3|200 bar,2 MSm3",
        "Pressure unit:,MPa|Volume unit:,MSm3|p,Gp|30,0|20,2",
        "Reservoir,Cumulative|pressure,gas|MPa,10⁶ m³|30,0|20,2",
        "Date,Pr,Gas cum|,[MPa],[1000 Sm3]|2020-01-01,30,0|2021-01-01,20,2000",
        "SBHP (MPa),THP (MPa),Cum. gas prod. (MSm³)|30,22,0|20,15,2",
        "Avg. Res. Press. MPa,FGPT|30,0|20,2e6",
        "地层压力/MPa,累计产气量/10⁴m³|30,0|20,200",
        "Presión (kPa);Gas acumulado (m3)|30.000,0;0|20.000,0;2.000.000",
        "P/Z (bar),Zg,Gp|250,1.2,0|250,0.8,2000000",
        "p (MPa) Gp (MSm3)|30 0|20 2",
        "Survey    Reservoir pressure    Cumulative gas|          (MPa)                 (MSm3)|"
        "------    ------------------    --------------|First     30.0                  0|"
        "          20.0                  2",
        "p (MPa)   Gp (MSm3)|30,0      0,0|20,0      2,0",
        "p (MPa)\t\tGp (MSm3)|30\t\t\t0|20.000000\t2",
        "p (MPa),Gp (MSm3)|30 (1),0|20²,2a|(1) initial|² estimated",
        "p (MPa),Gp (MSm3)|*30,0|20 †,2 ± 0.1",
        "Year,p (MPa),Gp (MSm3)|2019,30,0|2019 total,,0|2020,20,2|Subtotal,,2|Max,30,2",
        "p (MPa),Gp (MSm3)|30,0|20,2|Gas gravity,0.65|Prepared by,AB",
        "Well,p (MPa),Gp (MSm3)|A,30,0|A,20,2||Gas in place,,6|Checked,,",
        "p (MPa),Gp (MSm3)|30,0|Page 2|p (MPa),Gp (MSm3)|20,2,shut in",
        "p (MPa),Gp (MSm3)|30,0|Compressor installed|20,2",
    ],
)
def test_one_history_in_many_forms(read, text):
    table = read(text, HISTORY)
    assert_allclose([table.values["pressure"], table.values["cumulative"]], [[300, 200], [0, 2e6]])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("p (bar),Gp,p unit|300,0,psia", "row 2: the unit .* is in doubt"),
        ("p,Gp,Gas unit|300,0,Mm3", "row 2: 'Mm3' in 'Gas unit' is not a known unit"),
        ("p,Gp|300,0|20 MPa,1", "row 2: .*not in every row"),
        ("Pressures in psig or barg|p,Gp|300,0", "names 'barg', 'psig'"),
        ("Wellhead,Cumulative|pressure,gas|300,0", "no header row names 'pressure'"),
        ("Tr,Pr,Gp|1.5,3,0", "no header row names 'pressure'"),
        ("p,Gp (Mscf/d)|300,0", "not a known unit of volume"),
        ("p,Gp|300,0||p (psia),Gp|3000,0", "row 4: a second table"),
        ("p,Gp|300,0|10³,1", "row 3: '10.3' under 'p' is not a number"),
        ("p,Gp|300,0|Restart,5|200,9", "row 3: 'Restart 5' stands among the data"),
        ("p,Gp|300,0|200,5||250,0|200,3", "row 5: the cumulative gas starts again"),
    ],
)
def test_doubtful_histories(read, text, message):
    with pytest.raises(files.FileError, match=message):
        read(text, HISTORY)


@pytest.mark.parametrize(
    "text",
    [
        "Reservoir,p,Gp|A,300,0|A,200,5|B,250,0|B,150,4",
        "Zone,p,Gp|A,300,0|B,250,0|B,150,4|A,200,5",
        "Lease,p,Gp|A,300,0|,200,5|B,250,0|,150,4",
        "Field,Tank,p,Gp|X,A,300,0|X,A,200,5|X,B,250,0|X,B,150,4",
        "p,Gp|Reservoir A|300,0|200,5|Reservoir B|250,0|150,4",
        "Unit A|p,Gp|300,0|200,5||Unit B|p,Gp|250,0|150,4",
        "Well,p,Gp|A,300,0|B,250,0|B,150,4",
    ],
)
def test_reservoirs_are_not_pooled(read, text):
    with pytest.raises(files.FileError, match=r"2 samples \('.*A', '.*B'\)"):
        read(text, HISTORY)
    assert values(read(text, HISTORY, sample="b")) == [[250, 150], [0, 4]]


@pytest.mark.parametrize(
    "text",
    [
        "Case,p,Z|1,100,0.9|1,200,0.95|2,100,0.8|2,200,0.85",
        "p,Z|T = 100 C|100,0.9|200,0.95|T = 2|100,0.8|200,0.85",
        "p,Z,Origin|100,0.9,gas 1|100,0.8,gas 2|200,0.95,gas 1|200,0.85,gas 2",
    ],
)
def test_samples_are_not_pooled(read, text):
    with pytest.raises(files.FileError, match="2 samples"):
        read(text)
    assert values(read(text, sample="2")) == [[100, 200], [0.8, 0.85]]
    assert len(set(read(text, sample="all").labels)) == 2


def test_labels_that_are_no_samples(read):
    text = "Gauge,Method,p,Gp|Old,RFT,300,0|Old,PBU,280,1|New,RFT,250,3|New,PBU,200,5"
    assert read(text, HISTORY).carried["Gauge"] == ["Old", "Old", "New", "New"]
    text = "Formation,MD,TVD|Chalk,0,0|Chalk,100,100|Sand,200,200|Sand,300,290"
    assert read(text, SURVEY).rows.tolist() == [2, 3, 4, 5]


def test_a_cumulative_that_falls_is_named_by_its_row(read):
    with pytest.warns(zgas.DataWarning, match="row 5: the cumulative gas falls, from 21 to 2.8"):
        read("Title|p,Gp|300,0|280,21|270,2.8|260,35", HISTORY)
    backwards = read("Date,p,Gp|2022-01-01,260,35|2021-01-01,280,21|2020-01-01,300,0", HISTORY)
    assert backwards.values["days"].tolist() == [731, 366, 0]


def test_a_history_with_liquids(read):
    text = "Time (years),p,p/Z,Gp,Wp (Mstb),Condensate (bbl),Water (bbl/d)|"
    text += "0,300,250,0,0,0,9|2,200,250,5,1,10,8"
    found = read(text, HISTORY).values
    assert found["z"] == approx([1.2, 0.8])
    assert [found[name][1] for name in ("days", "water", "condensate")] == approx(
        [730.5, 158.98729, 1.5898729]
    )


def test_daily_data_keep_every_dated_row(read):
    text = (
        "Date;Well;THP (barg);CHP (barg);Gas (kSm3/h);WHT;Remarks|30.01.2024;A-1;99,5;3;1,5;40;|"
        "31.01.2024;A-1;;;;;shut in|01.02.2024;A-1;-2;3;0;n/a;gauge failed|Total;;;;1,5;;"
    )
    table = read(text, DAILY)
    nan = np.nan
    assert_allclose(
        values(table), [[100.51325, nan, -0.98675], [36e3, nan, 0], [40, nan, nan], [0, 1, 2]]
    )
    assert list(table.carried) == ["Date", "Well", "Remarks"]
    assert table.carried["Remarks"] == ["", "shut in", "gauge failed"]
    assert table.rows.tolist() == [2, 3, 4]
    with pytest.warns(zgas.DataWarning, match="row 3: 'SI' under 'WHP' is not a number"):
        table = read("Date,WHP,Gas injection rate|2024-01-01,100,5|2024-01-02,SI,0", DAILY)
    assert table.values["rate"].tolist() == [-5, 0]


@pytest.mark.parametrize(
    ("title", "first", "second"),
    [
        ("Date", "2024-02-01", "2024-03-13"),
        ("When", "01/02/2024", "13/03/2024"),
        ("Date", "2/1/24", "3/13/24"),
        ("Datum", "1.2.2024", "13.3.2024"),
        ("Date", "01-Feb-24", "13-MAR-2024"),
        ("Date", '"Feb 1, 2024"', '"March 13th, 2024"'),
        ("Date", "01FEB2024", "13MAR2024"),
        ("日期", "2024年2月1日", "2024年3月13日"),
        ("Date", "20240201", "20240313"),
        ("Date", "45323", "45364"),
        ("Time", "2024-02-01T00:00:00Z", "3/13/2024 12:00 AM"),
        ("Year,Month,Day", "2024,2,1", "2024,3,13"),
        ("Date,Time", "2024-02-01,00:00", "2024-03-13,0:00"),
    ],
)
def test_dates(read, title, first, second):
    table = read(f"{title},p,Gp|{first},300,0|{second},200,5", HISTORY)
    assert_array_equal(table.dates, np.array(["2024-02-01", "2024-03-13"], "datetime64[D]"))
    assert table.values["days"].tolist() == [0, 41]


def test_a_day_that_may_be_a_month_is_not_guessed(read):
    text, wanted = "Date,p,Gp|01/02/2024,300,0|01/03/2024,200,5", (["pressure", "days"], [])
    assert read(text, HISTORY).dates is None
    with pytest.raises(files.FileError, match="day or the month first"):
        read(text, wanted)
    assert read(text, wanted, columns={"date": "1 (dd/mm/yyyy)"}).values["days"][1] == 29
    assert read(text + "|01/01/2025,100,9", wanted).values["days"][1] == 29


def test_points_with_a_gas_each(read):
    wanted = ["pressure"], ["gravity", "co2", "h2s", "n2", "h2"]
    table = read("p,Gas SG (air=1),CO2 (mol %),H2S ppm,y_N2|100,0.7,5,200,0.01", wanted)
    assert np.ravel(values(table)) == approx([100, 0.7, 0.05, 2e-4, 0.01])
    with pytest.raises(files.FileError, match="row 2: 5 under 'CO2' is no mole fraction"):
        read("p,CO2|100,5", wanted)
    with pytest.raises(files.FileError, match="not a known unit"):
        read("p,CO2 (wt %)|100,0.5", wanted)


def test_minimum_curvature_is_exact_on_a_circle(read):
    # A quarter circle of radius 1000 in a plane that leans 30° from the vertical.
    turn = np.radians([0, 20, 55, 90])
    east, north, down = np.sin(turn), np.cos(turn) / 2, np.cos(turn) * np.sqrt(0.75)
    rows = np.c_[1000 * turn, np.degrees([np.arccos(down), np.arctan2(east, north)]).T]
    text = "MD,Inclination (°),Azimuth (°)|" + "|".join(",".join(map(str, row)) for row in rows)
    assert read(text, SURVEY).values["vertical_depth"] == approx(
        1000 * np.sqrt(0.75) * np.sin(turn)
    )


@pytest.mark.parametrize(
    "text",
    [
        "MD,TVDSS|0,-35|1000,965|3000,2765",
        "MD (m RKB),TVD (mSS)|0,35|1000,-965|3000,-2765",
        "KB elevation (m),35|MD,TVD,TVDSS|0,,-35|1000,,965|3000,,2765",
        "MD (m),TVD (m)|m,m|-,-|0,0|1000,1000|3000,2800",
        "MD,TVD|0,-35|1000,965|3000,2765",
        "MD,TVD|0,0|1000,-1000|3000,-2800",
        "MD,Subsea depth,TVD|0,-35,0|1000,965,1000|3000,2765,2800",
        "MD,TVD|0,0|0,0|1000,1000|1000,1000|3000,2800",
        "Measured Depth (km),True Vertical Depth|0,0|1,1|3,2.8",
        "  MD     Incl    Azim     TVD| (m)    (deg)   (deg)     (m)|   0      0.0               0|"
        "1000      0.0            1000|3000     45.0    10.0    2800",
        "Well:,A-1|KB:,35 m||MD,TVD|0,0|1000,1000|3000,2800||Casing,Shoe|Surface,500|End of report",
    ],
)
def test_one_survey_in_many_forms(read, text):
    assert_allclose(values(read(text, SURVEY)), [[0, 1000, 3000], [0, 1000, 2800]])


def test_surveys_with_more(read):
    text = "MD,TVD,Temp,Tubing ID (in)|0,0,20,4|1000,1000,,4|1000,1000,,2.5|2000,2000,80,"
    found = read(text, SURVEY).values
    assert_allclose(found["diameter"], [101.6, 101.6, 63.5, np.nan])
    assert_allclose(found["temperature"], [20, 50, 50, 80], rtol=1e-6)
    assert (np.diff(found["measured_depth"]) > 0).all()
    assert values(read("MD,TVDSS|500,470|900,870|2000,1770", SURVEY))[1] == [500, 900, 1800]
    assert read("MD,Inc|100,0|200,0", SURVEY).values["vertical_depth"].tolist() == [100, 200]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("MD,TVDSS|1500,1300|2000,1600", "row 2: .*add a row for the wellhead"),
        ("MD,TVD|0,0|1000,1000|1000,900", "row 4: it repeats the station of row 3"),
        ("MD,TVD|0,0|1000,1000|900,900", "row 4: the measured depth falls"),
        ("MD,Inc,Azi|0,0,|900,9,40|1000,10,", "row 4: the azimuth has no value"),
        ("Well,MD,TVD|A,0,0|A,900,900|B,0,0|B,800,800", "2 samples"),
    ],
)
def test_doubtful_surveys(read, text, message):
    with pytest.raises(files.FileError, match=message):
        read(text, SURVEY)


def test_a_long_file_is_read_like_a_short_one(read):
    lines = [f"2020-01-01 00:00;{'' if i % 7 == 0 else f'{i},5'};1" for i in range(9000)]
    lines[4001], lines[8500] = "Subtotal;5;5", "2020-01-01 00:00;1.234,5*;1"
    table = read("Date;THP;Rate|" + "|".join(lines), DAILY)
    expected = np.where(np.arange(9000) % 7, np.arange(9000) + 0.5, np.nan)
    expected[8500] = 1234.5
    assert_array_equal(table.values["wellhead_pressure"], np.delete(expected, 4001))
    assert_array_equal(table.rows, np.delete(np.arange(2, 9002), 4001))


ROWS = ["pressure", "temperature", "gravity"], ["co2", "n2"]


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


def test_a_merged_heading_saved_as_text(read):
    text = "Casing,,Wellhead,,Gas|Pressure,Temp,Pressure,Temp,Rate|90,20,80,40,5"
    assert values(read(text, DAILY)) == [[80], [5], [40]]


def test_phrases_that_overlap(read):
    assert values(read("p,Gas Z-Factor|300,0.9")) == [[300], [0.9]]


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("Bottle,p,T,Z|12,300,90,.99|12,200,90,.92|13,310,90,.95|13,210,90,.85", POINTS),
        ("Gravity,p,T,Z|.6,300,90,.99|.6,200,90,.92|.8,310,90,.95|.8,210,90,.85", POINTS),
        ("Segment,p,Gp|1,300,1|1,280,10|2,250,2|2,240,5", HISTORY),
        (
            "Date,API,THP,qg|2024-01-01,41,9,5|2024-01-01,42,8,3|2024-01-02,41,9,5|2024-01-02,42,8,3",
            DAILY,
        ),
    ],
)
def test_numbers_tell_samples_apart(read, text, wanted):
    with pytest.raises(files.FileError, match="2 samples"):
        read(text, wanted)


def test_numbered_isotherms_are_one_sample(read):
    assert read("Run,p,T,Z|1,300,90,.99|1,200,90,.92|2,300,150,1.02|2,200,150,.96").rows.size == 4


def test_a_label_in_the_middle_of_its_rows_is_refused(read):
    with pytest.raises(files.FileError, match="where each sample starts"):
        read("p,Z,Sample|3,.9,|2,.9,A|1,.9,|3,.8,|2,.8,B|1,.8,", sample="B")


@pytest.mark.parametrize(
    ("text", "wanted", "warning"),
    [
        ("p,Z|300,.99|200,.92||300,.95|200,.85", POINTS, "at one state"),
        ("p (psi)|3000|All pressures are gauge", POINTS, "read as absolute"),
        ("Date,p,Gp|2020-01-01,300,0|2021-01-01,280,5|Abandonment,50,90", HISTORY, "is no date"),
        ("MD,TVD,North (ft)|0,0,0|900,890,5", SURVEY, "speaks of ft"),
    ],
)
def test_doubts_are_warnings(read, text, wanted, warning):
    with pytest.warns(zgas.DataWarning, match=warning):
        read(text, wanted)


def test_averages_and_codes_for_no_reading(read):
    text = "Date,THP,qg|2024-01-31,90,5|Monthly average,90,5|2024-02-01,91,-9999|YTD,90,10"
    assert_array_equal(read(text, DAILY).values["rate"], [5, np.nan])


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("0 0 0|1000 60 10", {"measured_depth": 1, "inclination": 2, "azimuth": 3}),
        ("MD,Inc,Azim grid,Azim true|0,0,0,1|1000,60,10,11", None),
    ],
)
def test_an_arc_of_sixty_degrees(read, text, columns):
    arc = 1000 * np.sin(np.pi / 3) / (np.pi / 3)
    assert values(read(text, SURVEY, columns=columns))[1] == approx([0, arc])


@pytest.mark.parametrize("text", ["MD,TVD|0',0'|1000',900'", "Survey in feet|MD,TVD|0,0|1000,900"])
def test_feet(read, text):
    assert values(read(text, SURVEY))[0] == approx([0, 304.8])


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


@pytest.mark.parametrize(
    "footer",
    [
        "SD,100,0.03",
        "S.D.,100,0.03",
        "Standard deviation,100,0.03",
        "Mean,200,0.9|σ,100,0.03|n,3,3|P90,280,0.93",
        "Count,3,3|Range,200,0.06|RSD (%),50,3.3",
        ",600,2.7",
        ",200,0.9",
    ],
)
def test_statistics_are_not_data(read, footer):
    table = read(f"Point,p,Z|a,100,0.92|b,200,0.86|c,300,0.92|{footer}")
    assert values(table)[0] == [100, 200, 300]
    assert "not data" in table.notes[-1]


def test_a_well_may_have_a_statistics_name(read):
    assert values(read("Well,p|A,1|A,2|SD,3|SD,4", sample="SD")) == [[3, 4]]


def test_a_subtotal_without_a_date(read):
    days = "2024-01-30,90,5|2024-01-31,88,6|,89,11|2024-02-01,87,7|2024-02-02,86,8|,,15|,,26"
    table = read(f"Date,THP,qg|{days}", DAILY)
    assert values(table)[1] == [5, 6, 7, 8]
    assert "rows 4, 7-8 are not data" in table.notes[-1]


@pytest.mark.parametrize(
    ("text", "wanted", "warning"),
    [
        ("Date,THP,qg|2024-01-30,90,5|2024-01-31,88,6|,70,40", DAILY, "has no date"),
        ("THP,qg|90,5|88,6|87,8|85,9|350,28", DAILY, "sums or means"),
        ("MD,TVD|0,0|900,890||Horizons|1200,1100|1300,1150", SURVEY, "below 'Horizons'"),
        ("p (bar),Type|100,gauge|200,gauge", POINTS, "read as absolute"),
        ("No,p,Z|1,100,0.92|2,200,0.86|Uncertainty,1,0.003", POINTS, "labelled 'Uncertainty'"),
        ("p,Z,Note|100,0.92,|200,0.86,|71,0.04,SD", POINTS, "labelled 'SD'"),
        ("Pressure basis: gauge|p (bar)|100", POINTS, "read as absolute"),
    ],
)
def test_rows_that_may_not_be_data_warn(read, text, wanted, warning):
    with pytest.warns(zgas.DataWarning, match=warning):
        read(text, wanted)


@pytest.mark.filterwarnings("ignore:.*starts another table")
@pytest.mark.parametrize(
    "block",
    [
        "|Formation tops|1200,1100,Chalk|1300,1150,Brent",
        "FORMATION TOPS - Well A|500,499,Chalk",
        "|Formation tops|MD,TVD,Note|1200,1100,Chalk",
        "|Casing points:|MD (m),TVD (m),Size|1200,1100,7",
    ],
)
def test_another_table_below_a_survey(read, block):
    assert values(read(f"MD,TVD,Note|0,0,|900,890,|{block}", SURVEY)) == [[0, 900], [0, 890]]


@pytest.mark.parametrize(
    ("bearing", "azimuth"),
    [("N45E", 45), ("S 30.5 E", 149.5), ("S12°30'W", 192.5), ("n80w", 280), ("SW", 225)],
)
def test_quadrant_bearings(read, bearing, azimuth):
    survey = "MD,Inc,Direction|0,0,0|500,40,20|1000,60,{}"
    expected = values(read(survey.format(azimuth), SURVEY))[1]
    assert values(read(survey.format(bearing), SURVEY))[1] == approx(expected, rel=1e-12)


@pytest.mark.parametrize(("unit", "rate"), [("MCFD", 2), ("MMSCFD", 2000), ("scf/d", 0.002)])
def test_a_rate_headed_by_its_unit_alone(read, unit, rate):
    assert values(read(f"THP,{unit},BWPD|900,2,7", DAILY, "field"))[1] == approx([rate])


def test_another_fluids_rate_is_not_the_gas(read):
    with pytest.raises(files.FileError, match="no header row names 'rate'"):
        read("THP,Liquid|bar,Sm3/d|90,5", DAILY)
