import csv
import io
import json
import os
import subprocess
import sys

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from pytest import approx  # noqa: PT013

import zgas

H1 = "--gas examples/h1_gas.csv --points examples/h1_lab.csv"
WELL = (
    "well --gravity 0.7 --units field --depth 10000 --wellhead-temperature 80 "
    "--bottomhole-temperature 200"
)
TUBING = "--diameter 2.441 --roughness 0.0006"


def test_values_with_units(rows, gas):
    expected = approx(0.880365, abs=5e-7)
    for state in (
        "--pressure '1985.304 psig' --temperature '200 degF'",
        "--pressure 136.8819 barg --temperature 659.67 degR",
        "--pressure 13789.515kPa --temperature '366.4833 K' --units field",
        "--pressure 2000 --temperature 93.33333°C --units field",
    ):
        assert rows(f"z --gravity 0.7 {state}")[0]["z"] == expected
    table = rows("z --gravity 0.7 --pressure '1:3:3 bar' --temperature -1e1degC 50degC")
    assert [(row["pressure"], row["temperature"]) for row in table] == [
        (p, T) for T in (-10, 50) for p in (1, 2, 3)
    ]


def test_csv_has_full_precision_and_the_assumptions_go_aside(run, h1):
    result = run(f"table {H1} --method dpr-xia --units mpa --format csv")
    table = list(csv.DictReader(io.StringIO(result.out)))
    state = h1.analysed.replace(method="dpr-xia").properties(h1.p, h1.T)
    assert_array_equal(
        [[float(row["z"]), float(row["viscosity (mPa.s)"])] for row in table],
        np.c_[state.z, state.viscosity],
    )
    assert "Tpc 205" in result.err
    assert "taken as C8" in result.err


def test_json_has_no_nan(run):
    result = run(
        "table --gravity 0.7 --units si --pressure 0 1e9 --temperature 400 --on-range nan "
        "--format json"
    )
    zero, outside = json.loads(result.out, parse_constant=pytest.fail)["rows"]
    assert (zero["z"], zero["fvf"], outside["z"]) == (1, None, None)


def test_a_users_text_stays_text(run, tmp_path):
    (tmp_path / "points.csv").write_text('Sample,p (bar),T (K)\n"=SUM(1,2)",10,400\nok,20,400\n')
    table = list(
        csv.reader(io.StringIO(run("z --gravity 0.7 --points points.csv --format csv").out))
    )
    assert [row[0] for row in table] == ["sample", "'=SUM(1,2)", "ok"]


def test_a_calibrated_gas_serves_the_other_commands(run, rows):
    fit = rows(f"calibrate {H1} --form dpr-a4-a6 --save h1.json")[0]
    assert fit["max_error"] < 0.6
    assert max(
        abs(row["error"]) for row in rows("z --gas h1.json --points examples/h1_lab.csv")
    ) == approx(fit["max_error"])
    assert rows("compare --gas h1.json --points examples/h1_lab.csv")[0]["method"] == "calibrated"
    assert "calibration data" in run("z --gas h1.json --pressure 1 --temperature 150").err


def test_wells(rows, gas):
    assert rows(f"{WELL} --wellhead-pressure 2000")[0]["bottomhole_pressure"] == approx(2624.385)
    well = zgas.Well(gas, 10000, 80, 200, diameter=2.441, roughness=0.0006)
    found = rows(f"{WELL} {TUBING} --bottomhole-pressure 3000 --rate '-5:5:3 MMscf/d'")
    assert [row["wellhead_pressure"] for row in found] == approx(
        well.wellhead_pressure(3000, [-5000, 0, 5000])
    )
    middle = rows(f"{WELL} --wellhead-pressure 2000 --profile")[25]
    from_gauge = rows(
        f"{WELL} --gauge-pressure {middle['pressure']} --gauge-depth {middle['depth']}"
    )[0]
    assert from_gauge["bottomhole_pressure"] == approx(2624.385)
    toe = rows(
        "well --gravity 0.7 --survey examples/survey.csv --wellhead-pressure 10MPa --profile"
    )[-1]
    assert (toe["depth"], toe["vertical_depth"], toe["temperature"]) == (4600, 2960, 116.2)


def test_reserves(rows, tmp_path):
    fit = rows(
        "reserves --gravity 0.65 --temperature 250degF --history examples/history.csv "
        "--storage compacting --swi 25% --cw 3e-6/psi --cf '2.1756e-3 1/MPa'"
    )[0]
    assert fit["low"] < 6e7 < fit["high"]
    (tmp_path / "own.csv").write_text("p (bar),Z,Gp (sm3)\n300,1,0\n180,0.9,10\n80,0.8,20\n")
    assert rows("reserves --history own.csv")[0]["gas_in_place"] == approx(30)


@pytest.mark.parametrize(
    "line",
    [
        f"z {H1}",
        f"compare {H1}",
        f"calibrate {H1}",
        "chart --method wang",
        "chart --gravity 0.7",
        "chart --gravity 0.7 --sensitivity --temperature 150degC",
        f"{WELL} {TUBING} --wellhead-pressure 2000 --rate 0:9000:4",
        "reserves --gravity 0.65 --temperature 250degF --history examples/history.csv",
    ],
)
def test_plots(run, tmp_path, line):
    assert run(f"{line} --plot figure.png").status == 0
    assert (tmp_path / "figure.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("", "required"),
        ("z --gravity 0.7 --pressure 3500 --temperature 175degF", "--pressure 3500 has no unit"),
        ("z --gravity 0.7 --pressure '3,500 psig' --temperature 175degF", "not a number"),
        ("z --gravity 0.7 --pressure '35 pisg' --temperature 175degF", "'psig'"),
        ("z --gravity 0.7 --pressure 1:2 --temperature 175 --units field", "A:B:N"),
        ("z --gravity 0.7 --pressure -5 --temperature 175 --units field", "negative"),
        ("z --pressure 1bar --temperature 300K", "which gas"),
        ("z --gravity 0.7 --co2 10 --pressure 1bar --temperature 300K", "mole fraction"),
        ("z --gas absent.csv --pressure 1bar --temperature 300K", "absent.csv: No such file"),
        ("z --gas examples --pressure 1bar --temperature 300K", "directory"),
        (f"z {H1} --gravity 0.7", "--gravity does not apply"),
        (f"z {H1} --method dpr-xai", "'dpr-xia'"),
        (f"z {H1} --output examples/h1_lab.csv", "would lose"),
        (f"z {H1} --output nowhere/z.csv", "folder does not exist"),
        (f"z {H1} --plot figure.xyz", "xyz"),
        ("chart --method blend --plot z.png", "give --gas or --gravity"),
        (f"z {H1} --on-range raise --output z.csv", "outside the range"),
        (f"table {H1} --format pvdg", "one temperature"),
        (f"{WELL} --wellhead-pressure 2000 --rate 5", "--rate needs --diameter"),
        (f"{WELL} --wellhead-pressure 2000 --roughness 1", "need --diameter"),
        ("reserves --history examples/history.csv --storage king", "needs --swi"),
        ("compare --gravity 0.7 --points examples/history.csv --temperature 400K", "measured Z"),
    ],
)
def test_a_mistake_is_one_line_and_writes_nothing(run, tmp_path, line, message):
    result = run(line)
    assert (bool(result.status), result.out, result.err.count("\n")) == (True, "", 1)
    assert message in result.err
    assert [path.name for path in tmp_path.iterdir()] == ["examples"]


@pytest.mark.skipif(sys.platform == "win32", reason="there is no /dev/stdin")
def test_a_file_in_other_units_is_read_once():
    options = ["--gravity=0.7", "--points=/dev/stdin", "--temperature=200degF", "--format=csv"]
    done = subprocess.run(
        [sys.executable, "-m", "zgas", "z", *options],
        input="p (MPa)\n13.789514586336\n",
        capture_output=True,
        text=True,
        check=True,
    )
    row = [float(cell) for cell in done.stdout.splitlines()[1].split(",")]
    assert row == pytest.approx([2000, 200, 0.880365], abs=5e-7)


def test_a_closed_pipe_is_no_error():
    line = "z --gravity 0.7 --units si --pressure 1:1e7:200000 --temperature 400"
    with subprocess.Popen(
        [sys.executable, "-m", "zgas", *line.split()],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
    ) as process:
        process.stdout.close()
        assert process.stderr.read() == b""


@pytest.mark.skipif(not hasattr(os, "openpty"), reason="no terminal to pretend with")
def test_long_work_shows_progress_on_a_terminal():
    screen, terminal = os.openpty()
    pytest.importorskip("termios").tcsetwinsize(terminal, (24, 80))
    line = "z --gravity 0.7 --units si --pressure 1:1e7:200000 --temperature 400 --format csv"
    subprocess.run(
        [sys.executable, "-m", "zgas", *line.split()],
        stdout=subprocess.DEVNULL,
        stderr=terminal,
        check=True,
    )
    assert b"writing" in os.read(screen, 4096)
    os.close(screen)
    os.close(terminal)
