"""What a release saved still opens with its values, and what it offered is still there."""

import ctypes
import functools
import inspect
import json
import pickle
import pickletools
import warnings
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

import zgas
from zgas._cli._parser import make_parser

RELEASES = sorted((Path(__file__).parent / "data/released").iterdir())
VALUES = {
    release / name: values
    for release in RELEASES
    for name, values in json.loads((release / "_values.json").read_text()).items()
}
# The one default that changed, since it gave wrong results.
CORRECTED = {
    (f"zgas.Gas.from_{source}", "viscosity")
    for source in ("composition", "gravity", "pseudocritical")
}


def name_of(path):
    return f"{path.parent.name}/{path.name}"


def opened(path):
    if path.suffix == ".json":
        return zgas.load(path)
    content = path.read_bytes()
    if b"numpy._core" in content and np.lib.NumpyVersion(np.__version__) < "1.26.1":
        pytest.skip("this NumPy cannot open the arrays of NumPy 2")
    return pickle.loads(content)


def gas_values(gas):
    p, T = np.mean(gas.envelope.pressure), np.mean(gas.envelope.temperature)
    return [p, T, *gas.properties(p, T), gas.pseudopressure(p, T)]


def values_of(thing):
    match thing:
        case zgas.Gas():
            return gas_values(thing)
        case zgas.Calibration():
            return [*gas_values(thing.gas), thing.cv_error, *thing.coefficients.values()]
        case zgas.Well():
            return [thing.bottomhole_pressure(2000, 3000)]
        case zgas.Reservoir():
            return [thing.recovery(2000)]
        case zgas.ReservoirFit():
            return [thing.gas_in_place, *thing.interval]
        case zgas.Comparison():
            return [score.rank for score in thing]
        case zgas.Units():
            return [zgas.Gas.from_gravity(0.7, units=thing).density(20, 350)]
    return [np.sum(field) for field in thing]


@pytest.mark.parametrize("path", VALUES, ids=name_of)
def test_opens_with_its_values_and_pickles_under_public_paths(path):
    thing = opened(path)
    again = pickle.dumps(thing)
    with warnings.catch_warnings():
        # The old viscosity correlations now say where they do not hold.
        warnings.filterwarnings("ignore", ".*viscosity", zgas.RangeWarning)
        assert_allclose(values_of(thing), VALUES[path], rtol=1e-10)
        assert values_of(pickle.loads(again)) == values_of(thing)
    texts = [text for _, text, _ in pickletools.genops(again) if isinstance(text, str)]
    assert {text for text in texts if text.startswith("zgas")} <= {"zgas", "zgas.storage"}


@pytest.mark.parametrize(
    "path", [path for release in RELEASES for path in sorted(release.glob("*.txt"))], ids=name_of
)
def test_c_opens_an_export(path):
    library = ctypes.CDLL(zgas.get_library())
    gas = ctypes.c_void_p()
    assert library.zgas_gas_load(bytes(path), ctypes.byref(gas)) == 0
    saved = zgas.load(path.with_suffix(".json")).replace(units="si", on_range="ignore")
    state = [np.mean(saved.envelope.pressure), np.mean(saved.envelope.temperature)]
    numbers = [ctypes.c_double(each) for each in [*state, *[0] * 7]]
    assert library.zgas_properties(gas, ctypes.c_size_t(1), *map(ctypes.byref, numbers)) >= 0
    library.zgas_gas_destroy(gas)
    assert_allclose([each.value for each in numbers[2:]], saved.properties(*state), rtol=1e-12)
    assert numbers[2].value == pytest.approx(VALUES[path.with_suffix(".json")][2], rel=1e-10)


@pytest.mark.parametrize("module", [zgas, zgas.storage, zgas.files, zgas.plots])
def test_public_objects_pickle_by_their_public_path(module):
    for name in module.__all__:
        if callable(value := getattr(module, name)):
            assert value.__module__ == module.__name__
            assert pickle.loads(pickle.dumps(value)) is value


@pytest.mark.parametrize(
    ("module", "name", "now"),
    [
        ("zgas._errors", "RangeWarning", zgas.RangeWarning),
        ("zgas._composition", "PlusFraction", zgas.PlusFraction),
        ("zgas._sensitivity", "Sensitivity", zgas.Sensitivity),
        ("zgas._z_factor", "z_factor", zgas.z_factor),
        ("zgas.files._analysis", "Analysis", zgas.files.Analysis),
        ("zgas.files._sheets", "FileError", zgas.files.FileError),
    ],
)
def test_other_old_paths(module, name, now):
    assert pickle.loads(f"c{module}\n{name}\n.".encode()) is now


def find(path):
    *owners, last = path.split(".")[1:]
    owner = functools.reduce(getattr, owners, zgas)
    if last in getattr(owner, "__dataclass_fields__", ()):
        return None
    return getattr(owner, last)


def check_parameters(path, released):
    parameters = inspect.signature(find(path)).parameters
    for place, (name, kind, default) in enumerate(released):
        now = parameters[name]
        assert now.kind.name == kind, (path, name)
        assert kind == "KEYWORD_ONLY" or kind.startswith("VAR") or list(parameters)[place] == name
        if default is not None and (path, name) not in CORRECTED:
            assert repr(now.default) == default, (path, name)
    added = parameters.keys() - {name for name, *_ in released}
    assert [name for name in added if parameters[name].default is inspect.Parameter.empty] == []


@pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
def test_the_released_interface(release):
    library = ctypes.CDLL(zgas.get_library())
    header = Path(zgas.get_include(), "zgas.h").read_text("utf-8")
    commands = make_parser()._subparsers._group_actions[0].choices
    for entry, parameters in json.loads((release / "_interface.json").read_text()).items():
        match entry.split(" ", 3):
            case ["C", symbol]:
                assert hasattr(library, symbol)
                assert f"{symbol}(" in header
            case ["method", method]:
                assert method in zgas.methods()
            case ["zgas", command, flag]:
                assert flag in commands[command]._option_string_actions, entry
            case [path, "unpacks", "to", fields]:
                assert repr(find(path)._fields) == fields
            case [path] if parameters:
                check_parameters(path, parameters)
            case [path]:
                find(path)
            case _:
                pytest.fail(f"unknown kind of entry: {entry}")
