"""Whole commands on awkward files.

A case gives a `command`, and its input as `text` or as a `file`. It passes if its results are those
of the tidy spelling in `clean`, if it `refuses` with that message, or if it `says` that.
"""

import re
import shlex
import tomllib
from pathlib import Path

import pytest

from zgas._cli import main

HOME = Path(__file__).parent.parent / "data/cases"
CASES = tomllib.loads((HOME / "files.toml").read_text("utf-8"))
RESERVES = "reserves --gravity 0.65 --temperature 90degC --history {file} --units field"


def results(output):
    lines = (
        line for line in output.splitlines() if re.match(r"\s*(\d|Gas in place|Error o)", line)
    )
    number = r"(?<![\w.])-?\d+\.?\d*(?:e[-+]?\d+)?"
    return [float(each) for line in lines for each in re.findall(number, line)]


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def command(line, content, name="input.csv"):
        Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
        status = main(shlex.split(line.removeprefix("zgas ").format(file=name)))
        return status, *capsys.readouterr()

    return command


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_case(run, case):
    if "file" in case:
        status, out, err = run(case["command"], (HOME / case["file"]).read_bytes(), "input.xlsx")
    else:
        status, out, err = run(case["command"], case["text"])
    if status:
        assert re.search(case.get("refuses", "^$"), err, re.IGNORECASE)
    elif "says" in case:
        assert re.search(case["says"], out + err, re.IGNORECASE)
    else:
        expected = results(run(case.get("clean_command", case["command"]), case["clean"])[1])
        assert expected
        assert results(out) == pytest.approx(expected, rel=case.get("tolerance", 2e-5))


def test_a_command_accounts_for_its_file(run):
    text = "Field X\nDate,SBHP (psig),Gp (Bcf),Choke\n2020-01-01,4000,0,8\n2021-01-01,3500,2,8\n"
    out = run(RESERVES, text + "2022-01-01,3000,4.3,9\nTotal,,4.3,\n")[1]
    for said in (
        "rows 3 to 5 give pressure from 'SBHP (psig)' (psig, converted to psia)",
        "cumulative from 'Gp (Bcf)' (Bscf, converted to Mscf)",
        "columns that enter no result: 'Choke'",
        "row 6 (Total) is not data",
    ):
        assert said in out


def test_a_history_of_p_over_z_alone(run):
    out = run(RESERVES + " --format csv", "P/Z (psia),Gp (Mscf)\n4000,0\n3000,250\n2000,500\n")[1]
    assert float(out.splitlines()[1].split(",")[0]) == pytest.approx(1000)


def test_normal_metres_become_those_of_the_gas(run):
    line = "reserves --history {file} --units metric --format csv --gravity 0.6 --temperature 90"
    line += " --standard-pressure 1.01325 --standard-temperature 0"
    out = run(line, "p (bar),Z,Gp (Nm3)\n300,1,0\n180,0.9,10\n80,0.8,20\n")[1]
    assert float(out.splitlines()[1].split(",")[0]) == pytest.approx(30)


def test_weights_are_converted_with_the_molar_mass_that_is_given(run):
    line = "z --gas {file} --units metric --pressure 400 --temperature 150"
    given = run(line + " --plus-molar-mass 160", "Name,wt %\nC1,90\nC7+,10\n")[1]
    assert results(given) == results(run(line, "Name,wt %,MW\nC1,90,\nC7+,10,160\n")[1])


def test_an_option_for_a_file_that_is_not_there_is_refused(run):
    line = "z --gravity 0.7 --pressure 1bar --temperature 300K --column pressure=2"
    assert "--column does not apply" in run(line, "")[2]
