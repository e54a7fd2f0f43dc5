"""zgas calibrate and zgas compare."""

import json
from pathlib import Path

import pytest

LAB = "--gas examples/h1_gas.csv --points lab.csv"


def edit(old, new):
    Path("lab.csv").write_text(Path("examples/h1_lab.csv").read_text().replace(old, new))


def test_a_suspect_point_is_named_by_its_row(run):
    edit("1.7937", "1.8737")
    out = run(f"calibrate {LAB} --form dpr-a4-a6").out
    assert "Z = 1.8737 at 110.05 MPa and 158.63 degC (row 7 of lab.csv)" in out


@pytest.mark.parametrize("command", ["calibrate", "compare"])
def test_an_impossible_point_is_named_by_its_row(run, command):
    edit("1.7937", "-1.7937")
    result = run(f"{command} {LAB}")
    assert result.status != 0
    assert "row 7" in result.err


def test_a_slip_of_unit_travels_into_json(run):
    edit("degC", "degF")
    result = run(f"calibrate {LAB} --form adjustment --format json")
    assert "check the data and their units" in str(json.loads(result.out)["warnings"])


@pytest.mark.parametrize("command", ["calibrate", "compare"])
def test_points_below_the_dew_point(run, command):
    Path("gas.csv").write_text("component,mol %\nC1,85\nC3,5\nnC7,10\n")
    Path("lab.csv").write_text("p (bar),Z\n120,0.74\n240,0.77\n300,0.85\n400,1.0\n")
    result = run(f"{command} --gas gas.csv --points lab.csv --temperature 70 --units metric")
    assert result.status == 0
    assert "% liquid" in result.err
