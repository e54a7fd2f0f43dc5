"""Production histories, daily data and their dates."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from pytest import approx  # noqa: PT013
from table_kinds import DAILY, HISTORY, values

import zgas
from zgas import files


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


def test_another_fluids_rate_is_not_the_gas(read):
    with pytest.raises(files.FileError, match="no header row names 'rate'"):
        read("THP,Liquid|bar,Sm3/d|90,5", DAILY)
