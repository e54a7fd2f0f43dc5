import re
import warnings
from argparse import Namespace

import pytest

from zgas._cli._messages import file_rows, in_flags, started


@pytest.mark.parametrize(
    ("text", "in_a_file", "elsewhere"),
    [
        ("p is -5.0 bar at index 1", "p is -5.0 bar in row 7 of a.csv", "p is -5.0 bar"),
        ("2 are left out (index 0, 2)", "2 are left out (rows 4, 9 of a.csv)", "2 are left out"),
        ("gaps (index 0, 1, ...); go on", "gaps (rows 4, 7, ... of a.csv); go on", "gaps; go on"),
        ("1 chokes (first at index 2)", "1 chokes (first in row 9 of a.csv)", "1 chokes"),
        ("Suspects, by index: 1, 2", "Suspects in rows 7, 9 of a.csv", "Suspects, by index: 1, 2"),
        ("bad at index 3", "bad", "bad"),
    ],
)
def test_an_index_becomes_a_row(text, in_a_file, elsewhere):
    def complain(path):
        with file_rows(path, [4, 7, 9]):
            warnings.warn(text, stacklevel=1)
            raise ValueError(text)

    for path, expected in (("a.csv", in_a_file), (None, elsewhere)):
        exactly = f"^{re.escape(expected)}$"
        with started(Namespace(), "") as run, pytest.raises(ValueError, match=exactly):
            complain(path)
        assert run.warnings == [expected]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('use method="blend" or kinetic=True', "use --method blend or --kinetic"),
        ("give friction_factor= too", "give --friction-factor too"),
        ("choose with sheet= (--sheet)", "choose with --sheet"),
        ("this command has no two_phase=True", "this command has no two_phase=True"),
    ],
)
def test_a_keyword_becomes_an_option(text, expected):
    assert in_flags(text, Namespace(method=None, kinetic=False)) == expected


@pytest.mark.parametrize("command", ["z", "table", "compare", "calibrate", "chart --plot z.png"])
def test_an_impossible_point_is_named_by_its_row(run, tmp_path, command):
    lines = ["Lab report", "", "p (bar),T (degC),Z", "100,90,0.9", "", "200,-300,0.9", "300,90,1"]
    (tmp_path / "lab.csv").write_text("\n".join(lines))
    error = run(f"{command} --gravity 0.7 --points lab.csv").err
    assert ("row 6" in error, "index" in error) == (True, False)


def test_an_impossible_option_is_named_by_its_value(run):
    error = run("z --gravity 0.7 --units metric --pressure 10 -5 --temperature 90 100").err
    assert error.endswith("but is -5.0 bar\n")
