"""zgas z, table, chart and methods."""

import json

import pytest
from pytest import approx  # noqa: PT013

import zgas

TRIALS = "--points examples/trials.csv"
STATES = [(30.1, 120, 0.89, 0.28), (32.0, 115, 1.04, 0.45), (33.9, 110, 1.18, 0.61)]


@pytest.mark.parametrize(
    ("options", "settings"),
    [
        ("", {}),
        ("--method blend --h2 2%", {"method": "blend", "h2": 0.02}),
        ("--method dpr --pseudocritical piper", {"method": "dpr", "pseudocritical": "piper"}),
        ("--standard-pressure 1bar --standard-temperature 0degC", {"standard": (0.1, 0)}),
    ],
)
def test_each_row_is_the_gas_of_its_gravity(rows, options, settings):
    found = rows(f"table {TRIALS} --units mpa {options}")
    for row, (p, T, gravity, co2) in zip(found, STATES, strict=True):
        gas = zgas.Gas.from_gravity(
            gravity, co2=co2, n2=0.03, units="mpa", on_range="ignore", **settings
        )
        assert (row["gravity"], row["co2"]) == approx((gravity, co2))
        assert [row["z"], row["fvf"], row["viscosity"]] == approx(
            [gas.z(p, T), gas.fvf(p, T), gas.viscosity(p, T)], rel=1e-11
        )
    assert [row["z"] for row in rows(f"z {TRIALS} --units mpa {options}")] == approx(
        [row["z"] for row in found], rel=1e-12
    )


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--gravity 0.7", "--gravity does not apply since each row"),
        ("--gas examples/h1_gas.csv", "--gas does not apply"),
        ("--co2 0.1", "--co2 does not apply"),
        ("--pseudopressure", "--pseudopressure does not apply"),
        ("--method blend --pseudocritical piper", "does not apply to --method blend"),
        ("--method gerg-2008", "--method blend"),
        ("--format pvdg", "for one gas"),
    ],
)
def test_what_needs_one_gas_is_refused(run, options, cause):
    result = run(f"table {TRIALS} {options}")
    assert (result.status, cause in result.err) == (1, True)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("p (bar),T (degC),CO2 (%)\n100,90,5\n", "needs each row's gravity"),
        ("p (bar),T (degC),Gravity,CO2 (%)\n100,90,0.7,5\n\n100,90,0.7,80\n", "row 4 of p.csv"),
    ],
)
def test_an_incomplete_or_impossible_composition(run, tmp_path, text, cause):
    (tmp_path / "p.csv").write_text(text)
    assert cause in run("z --points p.csv").err


@pytest.mark.parametrize("names", [("A", "A"), (" A ", "A"), ("A", "")])
def test_a_sample_is_named_once_in_a_row(run, tmp_path, names):
    lines = [f"{name},{p},90" for name, p in zip(names, (100, 200), strict=True)]
    (tmp_path / "p.csv").write_text("\n".join(["Well,p (bar),T (degC)", *lines]))
    out = run("z --gravity 0.7 --points p.csv").out
    assert [line.split().count("A") for line in out.splitlines()[-2:]] == [1, 1]


def test_a_column_with_the_samples_heading_is_kept(run, tmp_path):
    lines = ["x,A,100,90,.9", "x,A,200,90,.95", "x,B,100,90,.8", "x,B,200,90,.85"]
    (tmp_path / "p.csv").write_text("\n".join(["Tag,Tag,p (bar),T (degC),Z", *lines]))
    out = run("z --gravity 0.7 --points p.csv --sample all").out
    rows = [line.split() for line in out.splitlines() if line.startswith("B ")]
    assert [(row.count("B"), row.count("x")) for row in rows] == [(1, 1), (1, 1)]


def test_rows_with_their_own_gases_are_plotted(run, tmp_path):
    assert run(f"table {TRIALS} --plot trials.svg").status == 0
    assert (tmp_path / "trials.svg").read_text("utf-8").count("Gas gravity") == 4


def test_hydrogen_with_a_gravity(rows):
    gas = zgas.Gas.from_gravity(0.55, h2=0.2, method="blend", units="metric")
    (row,) = rows("z --gravity 0.55 --h2 20% --method blend --pressure 200bar --temperature 60degC")
    assert row["z"] == approx(gas.z(200, 60), rel=1e-12)


def test_dates_are_carried(rows, tmp_path):
    (tmp_path / "p.csv").write_text("Date,p (bar),T (degC)\n2024-01-31,100,90\n2024-02-29,95,90\n")
    assert [row["Date"] for row in rows("z --gravity 0.7 --points p.csv")] == [
        "2024-01-31",
        "2024-02-29",
    ]


@pytest.mark.parametrize("command", ["z", "table", "chart --plot c.svg"])
def test_liquid_is_warned_of(run, tmp_path, command):
    (tmp_path / "rich.csv").write_text("Component,mol %\nC1,85\nC3,5\nnC7,10\n")
    states = "--gas rich.csv --units metric --temperature 70 --pressure"
    assert run(f"{command} {states} 100:140:3").err.count("dew point") == 1
    assert "dew point" not in run(f"{command} {states} 400:500:3").err


def test_a_deck_carries_the_warnings(run):
    result = run(
        "table --gravity 0.7 --units metric --pressure 1:2000:90 --temperature 90 -o g.inc"
    )
    assert "range of dak" in result.err
    with open("g.inc") as deck:
        assert "range of dak" in " ".join(deck.read().replace("--", "").split())


def test_every_temperature_reaches_the_plot_with_its_title(run, tmp_path):
    states = "--gravity 0.7 --units field --pressure 500:5000:4 --temperature 100:320:12"
    for command in ("z", "table", "chart"):
        assert run(f"{command} {states} --plot z.svg --title 'Costs $5 or $6'").status == 0
        picture = (tmp_path / "z.svg").read_text("utf-8")
        assert (picture.count('id="z_'), "Costs" in picture) == (12, True)


def test_methods(run):
    listed = {row["method"]: row for row in json.loads(run("methods --format json").out)["rows"]}
    assert list(listed) == list(zgas.methods())
    assert (listed["dak"]["tpr"], listed["gerg-2008"]["tpr"]) == ("1 to 3", "fitted")
    for name in ("ppr", "tpr"):
        assert listed["blend"][name] in zgas.methods()["blend"].caveats


def test_a_chart_needs_no_measured_z(run, tmp_path):
    (tmp_path / "states.csv").write_text("Pressure (bar),Temperature (degC)\n100,80\n200,90\n")
    assert run("chart --gravity 0.7 --points states.csv --plot z.png").status == 0
