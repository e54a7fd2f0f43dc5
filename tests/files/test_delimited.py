"""The core's splitting and parsing, against Python's own."""

import csv
import io
import random

import numpy as np

from zgas import files
from zgas._core import delimited


def test_rows_are_those_of_the_csv_module():
    rng = random.Random(1)
    for _ in range(3000):
        text = "".join(rng.choices(["a", "é", " ", ";", ";", '"', '"', "\n", "\r", "\r\n"], k=12))
        reader = csv.reader(io.StringIO(text, newline=""), delimiter=";", skipinitialspace=True)
        expected = [cells or [""] for cells in reader]
        rows = delimited.Rows(text, ";")
        assert [rows.row(i) for i in range(rows.widths.size)] == expected
        assert rows.column(1) == ["".join(cells[1:2]) for cells in expected]
        assert rows.open or rows.lines[-1] == reader.line_num


def test_numbers_have_the_bits_of_float():
    rng = random.Random(2)
    values = [rng.uniform(-1, 1) * 10 ** rng.randint(-5, 16) for _ in range(3000)]
    cells = [format(value, f".{rng.randrange(18)}{rng.choice('ffge')}") for value in values]
    found = delimited.numbers(cells, np.ones(len(cells), bool), ".")
    assert found.tolist() == list(map(float, cells))


def test_quoted_line_ends_anywhere_in_a_long_file(write):
    text = "p (bar),Remark\n" + "".join(f'{i},"a\n{"b" * 90}\nc"\n' for i in range(9000))
    table = files.read_table(write(text), ["pressure"])
    assert table.values["pressure"].tolist() == list(range(9000))
    assert table.rows.tolist() == list(range(2, 27002, 3))
