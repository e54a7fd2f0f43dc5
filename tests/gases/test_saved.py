import json
import pickle
import subprocess
import sys

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import zgas


@pytest.fixture
def saved(tmp_path, h1):
    h1.analysed.save(tmp_path / "gas.json")
    return tmp_path / "gas.json"


def test_every_kind_of_gas_comes_back_whole(tmp_path, gas, h1, fitted_gases):
    unusual = zgas.Gas.from_composition(
        h1.composition,
        units=zgas.Units("metric", temperature="K", density="g/cm3"),
        plus=zgas.PlusFraction(140),
        pseudocritical="piper",
        viscosity="londono",
        standard=(1, 273.15),
        on_range="nan",
    )
    for each in (gas, h1.gas, unusual, *fitted_gases.values()):
        each.save(tmp_path / "gas.json")
        p, T = np.linspace(*each.envelope.pressure, 9)[1:-1], np.mean(each.envelope.temperature)
        for copy in (zgas.load(tmp_path / "gas.json"), pickle.loads(pickle.dumps(each))):
            assert copy == each
            quiet = (one.replace(on_range="ignore") for one in (copy, each))
            assert_array_equal(*(one.properties(p, T) for one in quiet))
    assert [path.name for path in tmp_path.iterdir()] == ["gas.json"]


@pytest.mark.parametrize(
    ("name", "tolerance"),
    [("composition", 0.01), ("calibrated", 0.006), ("scaled", 0.015), ("gerg", 0.033)],
)
def test_files_of_format_1_still_open(root, h1, name, tolerance):
    gas = zgas.load(root / f"tests/data/v1_{name}.json")
    assert_allclose(gas.z(h1.p, h1.T), h1.z, rtol=tolerance)
    assert gas.composition["C1"] == pytest.approx(0.9087)
    assert "taken as C8" in gas.assumptions[0]
    assert (gas.units, gas.standard) == (zgas.Units("mpa"), pytest.approx((0.101325, 20)))


@pytest.mark.parametrize(("name", "tolerance"), [("blend", 0.035), ("adjusted", 0.012)])
def test_files_of_format_2_still_open(root, h1, name, tolerance):
    gas = zgas.load(root / f"tests/data/v2_{name}.json")
    assert_allclose(gas.z(h1.p, h1.T), h1.z, rtol=tolerance)
    assert gas.export() == (root / f"tests/data/v2_{name}.txt").read_text()


def test_a_sweet_gas_of_format_1_is_known_to_be_so(root):
    old = pickle.loads((root / "tests/data/v1_gas.pickle").read_bytes())
    new = zgas.Gas.from_gravity(0.7, units="field", method="blend")
    assert_allclose(
        old.replace(method="blend", viscosity="auto").properties(2000, 200),
        new.properties(2000, 200),
    )


def test_an_old_pickle_still_opens(root):
    gas = pickle.loads((root / "tests/data/v1_gas.pickle").read_bytes())
    assert gas.z(2000, 200) == pytest.approx(0.880365, abs=5e-7)


def test_fitted_gases_need_neither_scipy_nor_pyaga8(root):
    code = """if True:
        import sys
        sys.modules.update(scipy=None, pyaga8=None)
        import zgas
        for path in sys.argv[1:]:
            print(round(zgas.load(path).properties(100.01, 158.63).z, 1))
        try:
            zgas.load(path).replace(method="gerg-2008")
        except ImportError as error:
            print(error)"""
    paths = [root / f"tests/data/v1_{name}.json" for name in ("calibrated", "gerg")]
    lines = subprocess.check_output([sys.executable, "-c", code, *paths], text=True).splitlines()
    assert lines[:2] == ["1.7", "1.7"]
    assert "pip install pyaga8" in lines[2]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_reformatting_is_not_damage(saved, h1, encoding):
    text = json.dumps(json.loads(saved.read_text()), sort_keys=True, indent=4)
    saved.write_text(text.replace("1.0,", "1,"), encoding, newline="\r\n")
    assert zgas.load(saved) == h1.analysed


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: text[:200], "damaged"),
        (lambda text: "", "damaged"),
        (lambda text: "[" * 100_000, "damaged"),
        (lambda text: "[1]", "not a gas"),
        (lambda text: text.replace('"tpc_K": 2', '"tpc_K": 3'), "checksum"),
        (lambda text: text.replace('"version": 2', '"version": 3'), "newer"),
        (lambda text: text + " " * 2**20, "larger than"),
    ],
)
def test_damaged_and_newer_files(saved, damage, message):
    saved.write_text(damage(saved.read_text()))
    with pytest.raises(ValueError, match=f"gas.json .*{message}"):
        zgas.load(saved)


def test_a_failed_save_loses_nothing(saved, gas, h1, monkeypatch):
    def full_disk(descriptor):
        raise OSError("no space left")

    monkeypatch.setattr("os.fsync", full_disk)
    with pytest.raises(OSError, match="no space"):
        gas.save(saved)
    assert zgas.load(saved) == h1.analysed
    assert list(saved.parent.iterdir()) == [saved]
