"""Headings, and rows that are not data."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from table_kinds import DAILY, HISTORY, POINTS, SURVEY, values

import zgas


def test_a_long_file_is_read_like_a_short_one(read):
    lines = [f"2020-01-01 00:00;{'' if i % 7 == 0 else f'{i},5'};1" for i in range(9000)]
    lines[4001], lines[8500] = "Subtotal;5;5", "2020-01-01 00:00;1.234,5*;1"
    table = read("Date;THP;Rate|" + "|".join(lines), DAILY)
    expected = np.where(np.arange(9000) % 7, np.arange(9000) + 0.5, np.nan)
    expected[8500] = 1234.5
    assert_array_equal(table.values["wellhead_pressure"], np.delete(expected, 4001))
    assert_array_equal(table.rows, np.delete(np.arange(2, 9002), 4001))


def test_a_merged_heading_saved_as_text(read):
    text = "Casing,,Wellhead,,Gas|Pressure,Temp,Pressure,Temp,Rate|90,20,80,40,5"
    assert values(read(text, DAILY)) == [[80], [5], [40]]


def test_phrases_that_overlap(read):
    assert values(read("p,Gas Z-Factor|300,0.9")) == [[300], [0.9]]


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
