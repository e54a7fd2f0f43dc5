"""However a saved gas is damaged, it opens as a working gas or is a ValueError."""

import copy
import json
import random
import zlib

import numpy as np
import pytest

import zgas

ODD = [
    None,
    True,
    0,
    -1,
    1e308,
    -1e-308,
    0.5,
    "",
    "dak",
    "blend",
    "mixture",
    "C7+",
    [],
    {},
    [[]],
    [1, 2],
    [["C1", "x"]],
    {"a": 1},
]


def places(node):
    for key in node if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from places(node[key])


def opens_or_is_refused(path):
    try:
        gas = zgas.load(path)
    except ValueError as error:
        assert path.name in str(error)  # noqa: PT017
        return False
    quiet = gas.replace(on_range="ignore")
    assert not np.any(quiet.z([10.0, 2000.0], 150.0) <= 0)
    assert repr(gas)
    assert all(isinstance(each, str) for each in gas.assumptions)
    gas.export()
    gas.save(path)
    assert zgas.load(path) == gas
    return True


@pytest.fixture(scope="module")
def documents(root):
    paths = sorted(root.glob("tests/data/v[12]_*.json"))
    return [json.loads(path.read_text(), parse_int=float) for path in paths]


def test_edited_values_with_a_true_checksum(documents, tmp_path):
    rng, opened = random.Random(0), 0
    for _ in range(1500):
        document = copy.deepcopy(rng.choice(documents))
        gas = document["gas"]
        owner, key = (
            rng.choice(list(places(gas))) if rng.random() < 0.5 else (gas, rng.choice(list(gas)))
        )
        if rng.random() < 0.15:
            del owner[key]
        else:
            owner[key] = json.loads(json.dumps(rng.choice(ODD)), parse_int=float)
        document["crc32"] = f"{zlib.crc32(json.dumps(gas, sort_keys=True).encode()):08x}"
        (tmp_path / "gas.json").write_text(json.dumps(document))
        opened += opens_or_is_refused(tmp_path / "gas.json")
    assert 0 < opened < 750


def test_damaged_bytes(documents, tmp_path):
    rng = random.Random(0)
    for _ in range(1000):
        content = bytearray(json.dumps(rng.choice(documents)).encode())
        start = rng.randrange(len(content))
        content[start : start + rng.randrange(4)] = rng.randbytes(rng.randrange(1, 4))
        (tmp_path / "gas.json").write_bytes(content)
        opens_or_is_refused(tmp_path / "gas.json")
