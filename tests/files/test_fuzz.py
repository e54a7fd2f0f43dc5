"""Damaged files give a result or a FileError, and never anything else."""

import random
import warnings
from contextlib import suppress

import numpy as np
import pytest

from zgas import files

SEEDS = 200
TABLE = (
    "Well A, in psig\nDate,Sample,MD (m),Inc,p,Unit,Gp (MMscf),T (C),Z\n"
    "01/02/2020,A,0,0,4000,psig,0,90,0.95\n13/02/2021,A,900,10,3500*,psig,2.5,,0.92\n"
    "2022-03-01,A,2000,35,3000,psig,5.5,95,0.9\n\nTotal,,,,,,8\n"
)
ANALYSIS = (
    "Report 7\nName,mol %,wt %,MW\nMethane,90,70,16\nCO2 (1),3,7,44\nBenzene,1,4,78\nC8,2,9,112\n"
    "C9+,4,10,150\nTotal,100,100\n\nC9+ density,0.8,g/cc\n"
)
PIECES = (
    *',;\t "\n\r.-+*%()#\0/:=é²',
    *("  ", "\n\n", ",,", "1e999", "-1", "0", "#REF!", "n/a", "Total", "C7+", "MW", "ppm", "bar"),
    *("unit", "31.02.2020", "9" * 400, "balance", "Sample B\n", "p/Z", "TVDSS", "Year", "٣"),
)


def damaged(text, rng):
    lines = [line.split(",") for line in text.splitlines()]
    for _ in range(rng.randrange(4)):
        cells = rng.choice(lines)
        at = rng.randrange(len(cells))
        cells[at] = rng.choice([rng.choice(PIECES), cells[at] + rng.choice(PIECES), ""])
    if rng.random() < 0.3:
        lines.insert(rng.randrange(len(lines)), rng.choice(lines))
    if rng.random() < 0.3:
        del lines[rng.randrange(len(lines))]
    if rng.random() < 0.15:
        lines = [[(cells + [""] * 9)[j] for cells in lines] for j in range(9)]
    text = "\n".join(map(rng.choice([",", ",", ";", "\t", " ", "    "]).join, lines))
    content = text.encode(rng.choice(["utf-8", "utf-8", "utf-16", "cp1252"]), "replace")
    return content[: rng.choice([None, None, None, rng.randrange(len(content))])]


def check_table(path, rng):
    required, optional = rng.choice(
        [
            (["pressure"], ["temperature", "z"]),
            (["pressure", "cumulative"], ["z", "days"]),
            (["measured_depth", "vertical_depth"], []),
        ]
    )
    options = rng.choice([{}, {}, {"sample": "A"}, {"columns": {required[0]: rng.randrange(1, 9)}}])
    table = files.read_table(path, required, optional, "field", **options)
    assert table.values.keys() >= set(required)
    assert (np.diff(table.rows) > 0).all()
    for own in (*table.values.values(), *table.carried.values()):
        assert len(own) == len(table.rows)
    assert not np.isinf(list(table.values.values())).any()


def check_analysis(path, rng):
    amounts = files.read_composition(path, sample=rng.choice([None, None, "mol %"])).composition
    assert min(amounts.values()) > 0
    assert sum(amounts.values()) in (pytest.approx(1, 0.011), pytest.approx(100, 0.011))


@pytest.mark.parametrize(
    ("text", "check"), [(TABLE, check_table), (ANALYSIS, check_analysis)], ids=["table", "analysis"]
)
def test_damaged_text(tmp_path, text, check):
    read = 0
    for seed in range(SEEDS):
        rng = random.Random(seed)
        (tmp_path / "data.csv").write_bytes(damaged(text, rng))
        with (
            warnings.catch_warnings(action="ignore", category=UserWarning),
            suppress(files.FileError),
        ):
            check(tmp_path / "data.csv", rng)
            read += 1
    assert read > SEEDS / 10


def test_damaged_workbooks(workbook):
    path = workbook(S=[line.split(",") for line in ANALYSIS.splitlines()])
    content, rng = path.read_bytes(), random.Random(0)
    whole = files.read_composition(path).composition
    for _ in range(40):
        at = rng.randrange(len(content))
        path.write_bytes(content[:at] + rng.randbytes(4) + content[at + 4 :])
        with suppress(files.FileError):
            assert files.read_composition(path).composition == whole
