import os
import shutil
import subprocess

import numpy as np
import pytest
from numpy.testing import assert_allclose

import zgas

GAS = zgas.Gas.from_gravity(0.7, units="metric")
WELL = zgas.Well(GAS, 3000, 30, 95, diameter=76, roughness=0.015)
PSI, MSCF = 0.06894757293168361, 1e3 * 0.3048**3  # in bar and m³


def records(text):
    """The keyword, and each record's words."""
    keyword, *lines = (line for line in text.splitlines() if not line.startswith("--"))
    *found, rest = " ".join(lines).replace("' '", "blank").split("/")
    assert not rest.strip()
    return keyword, [each.split() for each in found]


def test_a_producers_table(tmp_path):
    pressures, rates = np.linspace(40, 310, 10), np.linspace(1e4, 2e6, 20)
    text = zgas.vfp(WELL, pressures[::-1], rates, tmp_path / "w.inc", table=3, title="Brønn\n/")
    assert text == (tmp_path / "w.inc").read_text("ascii")
    assert max(map(len, text.splitlines())) <= 132
    assert "VFPPDIMS 20 10 1 1 1 3 /" in text
    keyword, (head, *rest) = records(text)
    assert (keyword, " ".join(head)) == ("VFPPROD", "3 3000 GAS WGR OGR THP blank METRIC BHP")
    assert_allclose(np.array(rest[0], float), rates)
    assert_allclose(np.array(rest[1], float), pressures)
    assert rest[2:5] == [["0"]] * 3
    body = np.array(rest[5:], float)
    assert body[:, :4].tolist() == [[row, 1, 1, 1] for row in range(1, 11)]
    assert_allclose(body[:, 4:], WELL.bottomhole_pressure(pressures[:, None], rates), 1e-9)


def test_an_injectors_table_has_positive_rates_and_may_start_at_rest():
    keyword, (head, rates, _, *body) = records(zgas.vfp(WELL, [200, 250], [-1e6, -5e5, 0]))
    assert (keyword, " ".join(head)) == ("VFPINJ", "1 3000 GAS THP METRIC BHP")
    assert rates == ["0", "500000", "1000000"]
    expected = WELL.bottomhole_pressure([[200], [250]], [0, -5e5, -1e6])
    assert_allclose(np.array(body, float), np.c_[[1, 2], expected], 1e-9)


def test_any_units_become_field_or_metric():
    def table(units, pressure, rate, *well, **pipe):
        wet = zgas.Condensate(pipe.pop("ratio"), 0.76)
        well = zgas.Well(GAS.replace(units=units), *well, **pipe, condensate=wet)
        found = records(
            zgas.vfp(well, np.array([100, 200]) * pressure, np.array([1e5, 1e6]) * rate)
        )
        return found[1][0], [np.array(each, float) for each in found[1][1:]]

    head, metric = table(
        "si", 1e5, 1 / 86400, 3048, 303.15, 373.15, diameter=0.0762, roughness=0, ratio=2e-4
    )
    assert (head[1], head[-2], *metric[0], *metric[1], *metric[3]) == (
        "3048",
        "METRIC",
        1e5,
        1e6,
        100,
        200,
        2e-4,
    )
    stb_per_mscf = 2e-4 * MSCF / 0.158987294928
    units = zgas.Units("field", rate="MMscf/d")
    head, field = table(
        units,
        1 / PSI,
        1e-3 / MSCF,
        10000,
        86,
        212,
        diameter=3,
        roughness=0,
        ratio=1e3 * stb_per_mscf,
    )
    assert (head[1], head[-2]) == ("10000", "FIELD")
    assert_allclose([*field[0] * MSCF, *field[3]], [1e5, 1e6, stb_per_mscf])
    assert_allclose(field[-1][4:] * PSI, metric[-1][4:], 1e-7)


@pytest.mark.parametrize(
    ("pressures", "rates", "message"),
    [
        ([50, 100], [0, 1e6], "rates must start above 0.* 1e\\+04 sm3/d"),
        ([50, 100], [-1e5, 1e6], "two tables"),
        ([50, 50], [1e5, 1e6], "wellhead_pressures must have at least 2"),
        ([0, 50], [1e5, 1e6], "wellhead_pressures must be above 0"),
        ([50, 100], [1e5, np.nan], "rates must be finite"),
        (
            [2, 100],
            [1e4, 2e6],
            "choke; start the wellhead pressures at 100 bar, or end the rates at 10000",
        ),
        (
            [20, 60, 300],
            [-1e5, -1e6],
            "2 of 6 .* pressures at 300 bar, or end the rates at -100000",
        ),
        ([10, 20], [-2e6, -3e6], "raise the lowest wellhead pressures, or use smaller rates"),
        ([10, 20], [0, -3e6], "choke; raise the lowest wellhead pressures"),
    ],
)
def test_a_table_that_would_wreck_a_run_is_refused(pressures, rates, message, tmp_path):
    with pytest.raises(ValueError, match=message):
        zgas.vfp(WELL, pressures, rates, tmp_path / "w.inc")
    assert not list(tmp_path.iterdir())


def test_warnings_go_into_the_comments():
    with pytest.warns(
        zgas.FlowWarning, match="1 of 4 points of the lift table have fast or near-sonic"
    ):
        assert "-- WARNING: 1 of 4 points" in zgas.vfp(WELL, [10, 100], [1e4, 1e6])


def run_flow(folder, deck, *options):
    """The well's wellhead pressure, rates and bottom-hole pressure at each step."""
    if shutil.which("flow") is None and "CI" not in os.environ:
        pytest.skip("OPM Flow is not installed")
    (folder / "TANK.DATA").write_text(deck.replace("\nWGPR\n/", "\nWGPR\n/\nWGIR\n/"))
    zgas.pvdg(GAS, np.linspace(1, 450, 100), 95, folder / "pvdg.inc")
    command = ["flow", "TANK.DATA", "--threads-per-process=1", "--output-dir=out", *options]
    done = subprocess.run(
        command, cwd=folder, capture_output=True, text=True, timeout=300, check=False
    )
    assert done.returncode == 0, done.stdout[-3000:]
    keywords = [each.strip() for each in arrays(folder / "out/TANK.SMSPEC", b"KEYWORDS")[0]]
    steps = np.array(arrays(folder / "out/TANK.UNSMRY", b"PARAMS  "), float)
    return [steps[:, keywords.index(name)] for name in (b"WTHP", b"WGPR", b"WGIR", b"WBHP")]


def arrays(path, name):
    """Each short array of this name in one of Eclipse's binary files."""
    found = []
    for chunk in path.read_bytes().split(name)[1:]:
        kind = {b"CHAR": "S8", b"REAL": ">f4"}[chunk[4:8]]
        found.append(np.frombuffer(chunk, kind, int.from_bytes(chunk[:4], "big"), 16))
    return found


def test_a_producer_in_flow(root, tmp_path):
    zgas.vfp(WELL, np.linspace(40, 310, 10), np.linspace(1e4, 2e6, 20), tmp_path / "vfp.inc")
    top, rate, _, bottom = run_flow(tmp_path, (root / "tests/data/deck/TANK.DATA").read_text())
    assert rate.size >= 20
    assert rate.max() > 1.5 * rate.min() > 0
    assert_allclose(top, 100, 1e-4)
    assert_allclose(bottom, WELL.bottomhole_pressure(top, rate), rtol=0.003)


def test_an_injector_in_flow(root, tmp_path):
    zgas.vfp(WELL, np.linspace(270, 330, 10), np.linspace(0, -1.5e6, 20), tmp_path / "vfp.inc")
    deck = (root / "tests/data/deck/TANK.DATA").read_text()
    deck = deck.replace("VFPPDIMS\n 20 10 1 1 1 1 /", "VFPIDIMS\n 20 10 1 /")
    deck = deck.replace(
        "WCONPROD\n W OPEN THP 5* 1.1 100 1", "WCONINJE\n W GAS OPEN THP 2* 450 315 1"
    )
    # Flow 2022.10 would shut an injector that is on its wellhead pressure.
    top, _, rate, bottom = run_flow(tmp_path, deck, "--enable-well-operability-check=false")
    assert rate.max() > 1.5 * rate.min() > 0
    assert_allclose(top, 315, 1e-4)
    assert_allclose(bottom, WELL.bottomhole_pressure(top, -rate), rtol=0.003)
