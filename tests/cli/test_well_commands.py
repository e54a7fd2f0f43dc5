import csv
import json
from pathlib import Path

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

import zgas

GAS = zgas.Gas.from_gravity(0.7, units="metric")
WELL = zgas.Well(GAS, 3000, 30, 95, diameter=76, roughness=0.015)
BARE = "--gravity 0.7 --units metric --depth 3000 --bottomhole-temperature 95"
PIPE = "--diameter 76 --roughness 0.015"
WHOLE = f"{BARE} --wellhead-temperature 30 {PIPE}"
DAILY = """Date,Well,THP (bar),Gas rate (sm3/d),WHT (degC)
2024-01-01,A-1,100,500000,60
2024-01-02,A-1,130,0,12
2024-01-03,A-1,,400000,55
2024-01-04,A-1,0,0,12
2024-01-05,A-1,2,2000000,60
2024-01-06,A-1,110,30000,25
2024-01-07,A-1,10,1000000,60
2024-01-08,A-1,100,,
"""


def test_a_history_has_one_row_for_each(run):
    Path("daily.csv").write_text(DAILY)
    done = run(f"well {BARE} {PIPE} --history daily.csv -o out.csv --plot out.png")
    assert done.status == 0, done.err
    rows = list(csv.DictReader(Path("out.csv").read_text("utf-8-sig").splitlines()))
    assert [(row["Date"], row["Well"]) for row in rows] == [
        (f"2024-01-0{day}", "A-1") for day in range(1, 9)
    ]
    assert [row["flag"] for row in rows] == [
        *("", "", "no pressure", "impossible pressure", "choked", "below critical rate"),
        *("near-sonic", "no rate; no temperature"),
    ]
    found = [row["bottomhole_pressure (bar)"] for row in rows]
    assert [place for place, text in enumerate(found) if not text] == [2, 3, 4, 7]
    for place, (p, rate, head) in enumerate([(100, 5e5, 60), (130, 0, 12)]):
        own = zgas.Well(GAS, 3000, head, 95, diameter=76, roughness=0.015)
        assert float(found[place]) == approx(own.bottomhole_pressure(p, rate))
        assert float(rows[place]["critical_rate (sm3/d)"]) == approx(own.critical_rate(p))
    assert "(row 6 of daily.csv) cannot carry" in done.err
    assert "(row 5 of daily.csv) hold a reading that is impossible" in done.err
    assert "use --kinetic" in done.err
    assert Path("out.png").read_bytes().startswith(b"\x89PNG")


def test_a_history_at_a_gauge_and_a_datum(rows):
    Path("daily.csv").write_text("Time (days),WHP (bar),Rate (sm3/d)\n1,100,500000\n2,130,0\n")
    line = f"well {WHOLE} --measured-depth 4000 --history daily.csv"
    slanted = zgas.Well(GAS, 3000, 30, 95, measured_depth=4000, diameter=76, roughness=0.015)
    flowing = rows(f"{line} --gauge-depth 3500 --datum-depth 1500")[0]
    expected = slanted.pressure_at([3500, 2000], gauge_pressure=100, gauge_depth=0, rate=5e5)
    assert [flowing["gauge_pressure"], flowing["datum_pressure"]] == approx(expected)
    deeper = zgas.Well(GAS, 3300, 30, 101.5).bottomhole_pressure(130)
    assert rows(f"{line} --datum-depth 3300")[1]["datum_pressure"] == approx(deeper)
    injecting = rows(f"{line} --injection")[0]
    assert injecting["bottomhole_pressure"] == approx(slanted.bottomhole_pressure(100, -5e5))
    assert "critical_rate" not in injecting


def test_a_string_from_options_or_from_a_survey(rows, run):
    string = zgas.Well(GAS, 3000, 30, 95, tubing=[(2500, 62), (3000, 152.4)], roughness=0.015)
    line = f"well {BARE} --wellhead-temperature 30 --roughness 0.015"
    line += " --wellhead-pressure 100 --rate 5e5"
    survey = "MD (m),TVD (m),ID (mm)\n0,0,{}\n1000,1000,\n2500,2500,62\n3000,3000,152.4\n"
    Path("survey.csv").write_text(survey.format(62))
    for options in ("--tubing 2500=62 3000m=6in", "--survey survey.csv"):
        found = rows(f"{line} {options}")[0]["bottomhole_pressure"]
        assert found == approx(string.bottomhole_pressure(100, 5e5))
    Path("survey.csv").write_text(survey.format(100))
    assert "at the depth where it ends" in run(f"{line} --survey survey.csv").err


def test_rates_wet_gas_and_acceleration(rows):
    options = {"kinetic": True, "condensate": zgas.Condensate(2e-4, 0.76)}
    well = zgas.Well(GAS, 3000, 30, 95, diameter=76, roughness=0.015, **options)
    (row,) = rows(
        f"well {WHOLE} --kinetic --condensate-ratio 2e-4 --condensate-gravity 0.76 "
        "--wellhead-pressure 50 --bottomhole-pressure 200 --liquid condensate --lift-model coleman"
    )
    assert row["rate"] == approx(well.rate(50, 200))
    assert row["critical_rate"] == approx(well.critical_rate(50, "condensate", model="coleman"))


def test_a_lift_table(run):
    done = run(f"well {WHOLE} --wellhead-pressure 50:200:4 --rate 1e4:1e6:5 --table 2 -o lift.inc")
    assert done.status == 0, done.err
    expected = zgas.vfp(WELL, np.linspace(50, 200, 4), np.linspace(1e4, 1e6, 5), table=2)
    assert (
        Path("lift.inc").read_text().partition("\nVFPPROD")[1:]
        == expected.partition("\nVFPPROD")[1:]
    )


def test_nodal(rows, run):
    line = f"nodal {WHOLE} --wellhead-pressure 50 250 --reservoir-pressure 300"
    done = run(f"{line} --coefficient 20 --exponent 0.9 --format json --plot nodal.png")
    flowing, dead = json.loads(done.out)["rows"]
    point = WELL.operating_point(50, zgas.Inflow.back_pressure(300, 20, 0.9))
    assert (flowing["rate"], flowing["bottomhole_pressure"]) == approx(point)
    assert dead["rate"] is None
    assert done.err.count("no operating point") == 1
    assert Path("nodal.png").read_bytes().startswith(b"\x89PNG")
    rock = "--permeability 5 --thickness 20 --drainage-radius 500 --wellbore-radius 0.1 --skin -1"
    radial = zgas.Inflow.radial(GAS, 300, 95, 5, 20, 500, 0.1, -1, 1e-5)
    found = rows(f"{line} {rock} --non-darcy 1e-5")[0]["rate"]
    assert found == approx(WELL.operating_point(50, radial).rate)
    injected = rows(f"{line} {rock} --non-darcy 1e-5 --injection --plot in.png")[1]["rate"]
    assert injected == approx(WELL.operating_point(250, radial, injection=True).rate)


@pytest.mark.parametrize(
    "line",
    [
        "well --wellhead-pressure 100 --rate 1e5",
        "well --history daily.csv",
        "well --wellhead-pressure 90 100 --rate 1e4 1e5 --format vfp",
        "nodal --wellhead-pressure 100 --reservoir-pressure 300 --coefficient 20 --exponent 0.9",
    ],
)
def test_liquid_in_the_well_is_warned_of(run, line):
    Path("rich.csv").write_text("Component,Mole %\nC1,85\nC3,5\nnC7,10\n")
    Path("daily.csv").write_text(DAILY)
    done = run(f"{line} {WHOLE.replace('--gravity 0.7', '--gas rich.csv')}")
    assert done.status == 0, done.err
    assert "dew point" in done.err
    assert "vfp" not in line or "WARNING" in done.out


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (f"well {WHOLE}", "give --wellhead-pressure"),
        (f"well {WHOLE} --history daily.csv --rate 5", "--rate does not apply with --history"),
        (f"well {BARE} --history daily.csv", "a history with rates needs --diameter"),
        (f"well {WHOLE} --history daily.csv --gauge-depth 4000", "within the well's 3000 m"),
        (f"well {WHOLE} --wellhead-pressure 9 --datum-depth 9", "without --history"),
        (
            f"well {WHOLE} --wellhead-pressure 9 --bottomhole-pressure 20 --rate 5",
            "--rate does not",
        ),
        (f"well {WHOLE} --wellhead-pressure 9 --tubing 3000", "DEPTH=ID"),
        (f"well {WHOLE} --wellhead-pressure 9 --condensate-ratio 1e-4", "--condensate-gravity is"),
        (f"well {WHOLE} --wellhead-pressure 50 90 --rate 0:1e6:5 --format vfp", "start above 0"),
        (f"nodal {WHOLE} --wellhead-pressure 9 --reservoir-pressure 99", "give the inflow"),
    ],
)
def test_refusals(run, line, message):
    Path("daily.csv").write_text(DAILY)
    done = run(line)
    assert (done.status != 0, done.out) == (True, "")
    assert message in done.err


def test_a_loggers_stand_ins_are_flagged_by_row(run):
    Path("daily.csv").write_text(
        "Day,THP (barg),Gas rate (sm3/d),WHT (degC)\n"
        "1,99,500000,60\n2,99,500000,-888\n3,99,500000,-888\n4,99,500000,-888\n"
        "5,0,0,12\n6,99,-888,60\n"
    )
    done = run(f"well {BARE} {PIPE} --history daily.csv --format json")
    found = json.loads(done.out)["rows"]
    flags = ["", *["impossible temperature"] * 3, "impossible pressure", "reversed flow"]
    assert [row["flag"] or "" for row in found] == flags
    assert found[0]["bottomhole_pressure"] == approx(WELL.bottomhole_pressure(100.01325, 5e5, 60))
    assert "(row 7 of daily.csv) flow the other way" in done.err


def test_a_plot_repeats_no_warning(run):
    done = run(f"well {WHOLE} --wellhead-pressure 2 100 --rate 2e6 --plot p.png")
    assert done.err.count("would choke") == 1


def test_a_choked_case_is_not_in_the_legend():
    axes = pytest.importorskip("matplotlib.figure").Figure().subplots()
    with pytest.warns(zgas.FlowWarning, match="choke"):
        profile = WELL.profile([2, 100, 120], 2e6)
    zgas.plots.well_profile(WELL, profile, rates=2e6, ax=axes)
    assert [text.get_text()[:3] for text in axes.get_legend().get_texts()] == ["100", "120"]
