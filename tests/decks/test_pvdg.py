import re
import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose

import zgas
from zgas._cli import main

TEMPERATURE = {"field": 302, "metric": 150, "mpa": 150, "si": 423.15}


def parsed(table, system, rows):
    """Pressure, Bg and viscosity in SI, as OPM reads them."""
    parser = pytest.importorskip("opm.io.parser")
    deck = parser.Parser().parse_string(
        f"RUNSPEC\n{system}\nGAS\nTABDIMS\n1 1 20 {rows} /\nPROPS\n{table}"
    )
    return np.reshape(deck["PVDG"][0][0].get_SI_data_list(), (-1, 3)).T


@pytest.mark.parametrize(
    ("units", "system"),
    [("field", "FIELD"), ("metric", "METRIC"), ("mpa", "METRIC"), ("si", "METRIC")],
)
def test_opm_reads_zgass_values(units, system, tmp_path):
    gas = zgas.Gas.from_gravity(0.7, units=units)
    p, T = gas.ppc * np.linspace(0.1, 30, 40), TEMPERATURE[units]
    table = zgas.pvdg(gas, p, T, tmp_path / "gas.inc", title="A well's\n/ END é" + "x" * 200)
    assert (tmp_path / "gas.inc").read_text() == table
    si = gas.replace(units="si")
    pascal = si.ppc * np.linspace(0.1, 30, 40)
    state = si.properties(pascal, 423.15)
    assert_allclose(parsed(table, system, 40), [pascal, state.fvf, state.viscosity], rtol=1e-12)
    assert f"Units: {system}" in table
    assert "TABDIMS) to at least 40" in table
    assert max(map(len, table.splitlines())) <= 132


def test_the_comments(gas):
    table = zgas.pvdg(gas, [14.696, 1000, 2000], 200)
    assert "14.696 psia, 60 degF" in table
    assert f"Surface density: {0.7 * 28.9647 * 14.696 / (10.73158 * 519.67):.4f}"[:-1] in table
    assert float(table.splitlines()[-2].split()[1]) == pytest.approx(1.462559, abs=5e-7)


def test_the_command_says_that_it_writes_metric(capsys):
    assert (
        main(
            [
                "table",
                "--gravity=0.7",
                "--units=mpa",
                "--pressure=1:50:9",
                "--temperature=99",
                "--format=pvdg",
            ]
        )
        == 0
    )
    out, err = capsys.readouterr()
    assert "METRIC" in err
    assert parsed(out, "METRIC", 9)[0, -1] == 50e6


@pytest.mark.parametrize(
    ("method", "p", "message"),
    [
        ("dak", [0, 100], "above 0"),
        ("dak", [200, 100], "must rise"),
        ("dak", [100], "at least 2"),
        ("papay", [8000, 9900], "Bg must fall"),
    ],
)
def test_a_table_that_a_simulator_would_reject(gas, tmp_path, method, p, message):
    with pytest.raises(ValueError, match=message):
        zgas.pvdg(gas.replace(method=method), p, 100, tmp_path / "gas.inc")
    assert not list(tmp_path.iterdir())


def comments(table):
    return " ".join(line[2:].strip() for line in table.splitlines() if line.startswith("--"))


def test_a_table_that_starts_high_says_what_that_costs():
    gas = zgas.Gas.from_gravity(0.6, units="metric")
    with pytest.warns(zgas.DataWarning, match="first row, 400 bar.* near 1.01 bar") as caught:
        table = zgas.pvdg(gas, np.linspace(400, 1300, 20), 150)
    assert f"WARNING: {caught[0].message}" in comments(table)
    assert caught[0].filename == __file__
    p, fvf, _ = parsed(table, "METRIC", 20)
    left_at_one_atmosphere = np.polyval(np.polyfit(p[:2], 1 / fvf[:2], 1), 101325)
    lost = 100 * (left_at_one_atmosphere - 1 / gas.fvf(1.01325, 150)) * fvf[-1]
    assert float(re.search(r"up to (\S+) points", table)[1]) == pytest.approx(lost, abs=0.05)


def test_a_table_whose_gas_would_vanish():
    gas = zgas.Gas.from_gravity(0.7, units="metric")
    with pytest.warns(zgas.DataWarning, match="may abort"):
        table = zgas.pvdg(gas, np.linspace(100, 400, 20), 95)
    p, fvf, _ = parsed(table, "METRIC", 20)
    (zero,) = np.roots(np.polyfit(p[:2] / 1e5, 1 / fvf[:2], 1))
    assert f"reaches zero at {zero:.3g} bar" in comments(table)


@pytest.mark.parametrize("first", [0.5, 1.01325, 10, 20])
def test_a_table_that_starts_low_is_quiet(first):
    gas = zgas.Gas.from_gravity(0.7, units="metric")
    assert "WARNING" not in zgas.pvdg(gas, np.linspace(first, 450, 20), 95)


def test_rows_too_far_apart(gas):
    with pytest.warns(zgas.DataWarning, match="rows at 15 and 9000 psia.* add rows"):
        zgas.pvdg(gas, [15, 9000], 200)


def test_range_warnings_reach_the_comments_whatever_the_filters(gas):
    p = np.linspace(15, 32 * gas.ppc, 50)
    with pytest.warns(zgas.RangeWarning, match="outside the range of dak") as caught:
        table = zgas.pvdg(gas, p, 200)
    assert str(caught[0].message) in comments(table)
    with warnings.catch_warnings(action="ignore"):
        assert zgas.pvdg(gas, p, 200, notes=[str(caught[0].message)]) == table
        assert "-- From well 7\n" in zgas.pvdg(gas, p, 200, notes=["From well 7"])


def test_liquid_between_the_rows_reaches_the_comments():
    gas = zgas.Gas.from_composition({"C1": 85, "C3": 5, "nC7": 10}, units="metric")
    with pytest.warns(UserWarning, match="liquid|add rows") as caught:
        table = zgas.pvdg(gas, [1, 230, 300], 70)
    assert caught[0].category is zgas.PhaseWarning
    assert f"WARNING: {caught[0].message}" in comments(table)
