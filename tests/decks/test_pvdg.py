import numpy as np
import pytest
from numpy.testing import assert_allclose

import zgas
from zgas._cli import main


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
    p, T = gas.ppc * np.linspace(0.1, 30, 40), gas.envelope.temperature[1]
    table = zgas.pvdg(gas, p, T, tmp_path / "gas.inc", title="A well's\n/ END é" + "x" * 200)
    assert (tmp_path / "gas.inc").read_text() == table
    si = gas.replace(units="si")
    pascal = si.ppc * np.linspace(0.1, 30, 40)
    state = si.properties(pascal, 3 * si.tpc)
    assert_allclose(parsed(table, system, 40), [pascal, state.fvf, state.viscosity], rtol=1e-12)
    assert f"Units: {system}" in table
    assert "TABDIMS) to at least 40" in table
    assert max(map(len, table.splitlines())) <= 132


def test_the_comments(gas):
    table = zgas.pvdg(gas, [1000, 2000], 200)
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
