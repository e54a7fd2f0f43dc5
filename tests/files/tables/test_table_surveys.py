"""Deviation surveys."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx  # noqa: PT013
from table_kinds import SURVEY, values

from zgas import files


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
