import csv
import io
import json
import os
import subprocess
import sys
from argparse import Namespace
from datetime import datetime

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from zgas._base import format_table
from zgas._cli import _text, main
from zgas._cli._messages import started
from zgas._cli._output import Column, Report, write

STATES = "--gravity 0.7 --units field --pressure 2000 90000 --temperature 200"
LABELS = ["=SUM(1,2)", "塔里木 1", "007", ' a<b>&"c" ', "_x0041_", "bell\a", ""]


@pytest.fixture
def written(tmp_path):
    def to_file(report, form):
        options = Namespace(format=form, output=str(tmp_path / f"report.{form}"))
        with started(options, "zgas"):
            write(report, options)
        return tmp_path / f"report.{form}"

    return to_file


def sheets(path):
    book = pytest.importorskip("openpyxl").load_workbook(path)
    return {sheet.title: list(sheet.values) for sheet in book}


@pytest.mark.parametrize(
    ("name", "form"),
    [("t.csv", "csv"), ("T.CSV", "csv"), ("t.tsv", "tsv"), ("t.json", "json"), ("t.log", "table")],
)
def test_the_format_follows_the_extension(run, tmp_path, name, form):
    states = STATES.replace(" 90000", "")
    assert run(f"table {states} -o {name}").status == 0
    assert (tmp_path / name).read_bytes() == run(f"table {states} --format {form}").out.encode()


def test_an_include_file_gets_the_deck(run, tmp_path):
    run("table --gravity 0.65 --temperature 120 --pressure 10:300:20 --units metric -o gas.inc")
    assert "\nPVDG\n" in (tmp_path / "gas.inc").read_text()


def test_a_stated_format_wins_and_a_misleading_name_is_noted(run, tmp_path):
    assert "does not say" not in run(f"z {STATES} --format csv -o t.txt").err
    assert "t.json is in the format csv" in run(f"z {STATES} --format csv -o t.json").err
    assert (tmp_path / "t.txt").read_text() == (tmp_path / "t.json").read_text()


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("-o t.xls", "Name a .xlsx"),
        ("-o t.png", "--plot draws one"),
        ("-o t.inc", "cannot be a .inc file"),
        ("-o t.xlsx --format csv", "Excel could not open"),
        ("--format xlsx", "ends in .xlsx"),
        ("--format xlsx -o t.csv", "ends in .xlsx"),
        ("--title Hello", "without --plot"),
    ],
)
def test_what_would_mislead_is_refused(run, tmp_path, options, cause):
    result = run(f"z {STATES} {options}")
    assert (result.status, cause in result.err) == (1, True)
    assert [path.name for path in tmp_path.iterdir()] == ["examples"]


def test_a_saved_gas_is_not_called_a_workbook(run, tmp_path):
    calibrate = "calibrate --gas examples/h1_gas.csv --points examples/h1_lab.csv --form yang"
    assert "--report FILE" in run(f"{calibrate} -o fit.xlsx").err
    assert run(f"{calibrate} --report fit.xlsx").status == 0
    assert sheets(tmp_path / "fit.xlsx")["Results"][1][0] == "yang"


def test_a_workbook_has_numbers_units_assumptions_and_warnings(run, tmp_path, gas):
    run(f"z {STATES} --on-range nan --note '=1+1' -o nan.xlsx")
    book = sheets(tmp_path / "nan.xlsx")
    assert book["Results"] == [
        ("pressure (psia)", "temperature (degF)", "z"),
        (2000, 200, gas.z(2000, 200)),
        (90000, 200, None),
    ]
    assert ("Note", "=1+1") in book["Assumptions"]
    run(f"z {STATES} -o warned.xlsx")
    topic, text = sheets(tmp_path / "warned.xlsx")["Assumptions"][1]
    assert (topic, "range of dak" in text) == ("Warning", True)


def test_warnings_travel_into_json_and_text_files(run, tmp_path):
    result = run(f"z {STATES} --format json")
    (warning,) = json.loads(result.out)["warnings"]
    assert f"zgas: warning: {warning}\n" in result.err
    assert json.loads(result.out)["notes"][0].startswith("Gas: ")
    run(f"z {STATES} -o z.txt")
    assert (tmp_path / "z.txt").read_text().endswith(f"Warning: {warning}\n")


def test_text_in_a_workbook_stays_text(written):
    path = written(Report([Column("=label", LABELS), Column("n", np.arange(7))]), "xlsx")
    book = pytest.importorskip("python_calamine").CalamineWorkbook.from_path(path)
    rows = book.get_sheet_by_index(0).to_python()
    assert rows == [["=label", "n"], *([label, n] for n, label in enumerate(LABELS))]


def test_dates_and_further_tables(written):
    days = np.array(["2024-02-29", "NaT"], "M8[s]")
    columns = [
        Column("day", days),
        Column("at", days + np.timedelta64(90, "m")),
        Column("n", np.array([10**6, 1])),
    ]
    report = Report(columns, tables={"dew_points": [Column("p", [1.5], "bar")]})
    book = sheets(written(report, "xlsx"))
    assert book["Results"][1:] == [
        (datetime(2024, 2, 29), datetime(2024, 2, 29, 1, 30), 10**6),
        (None, None, 1),
    ]
    assert book["Dew points"] == [("p (bar)",), (1.5,)]
    text = written(report, "csv").read_text()
    assert text == "day,at,n\n2024-02-29,2024-02-29T01:30,1000000\n,,1\n"
    further = json.loads(written(report, "json").read_text())["dew_points"]
    assert further == {"units": {"p": "bar"}, "rows": [{"p": 1.5}]}
    assert written(report, "table").read_text().endswith("Dew points:\np (bar)\n    1.5\n")


def test_more_rows_than_excel_holds(written, tmp_path):
    with pytest.raises(ValueError, match=r"1,048,576 rows.*write a \.csv"):
        written(Report([Column("p", np.zeros(2**20))]), "xlsx")
    assert list(tmp_path.iterdir()) == []


def test_excel_is_told_the_encoding_only_when_it_matters(written):
    for label, start in (("plain", b"well\n"), ("Åsgard", b"\xef\xbb\xbfwell\n")):
        content = written(Report([Column("well", [label])]), "csv").read_bytes()
        assert content == start + label.encode() + b"\n"
    assert written(Report([Column("ID", [1])]), "csv").read_text() == '"ID"\n1\n'


def test_a_pipe_gets_utf8_whatever_the_locale(tmp_path):
    (tmp_path / "p.csv").write_text("Sample,p (bar),T (degC)\n塔里木,10,90\n", "utf-8")
    ascii_locale = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    done = subprocess.run(
        [sys.executable, "-m", "zgas", "z", "--gravity=0.7", "--points=p.csv", "--format=csv"],
        cwd=tmp_path,
        env=os.environ | ascii_locale,
        capture_output=True,
        check=True,
    )
    assert done.stdout.decode().splitlines()[1].startswith("塔里木,10,90,")


def test_rows_keep_their_order_across_chunks(written):
    numbers = np.arange(45_000)
    report = Report([Column("label", numbers.astype(str)), Column("label", numbers / 7)])
    rows = json.loads(written(report, "json").read_text())["rows"]
    assert rows == [{"label_2": str(n), "label": n / 7} for n in range(45_000)]


cells = st.lists(st.tuples(st.text(st.characters(codec="utf-8")), st.floats()), min_size=1)


@given(cells)
def test_any_text_and_number_reads_back(pairs):
    texts, numbers = map(list, zip(*pairs, strict=True))
    columns = [Column("t", texts), Column("x", numbers)]
    finite = [each if np.isfinite(each) else None for each in numbers]
    found = json.loads("".join(_text.as_json(Report(columns), [])), parse_int=float)["rows"]
    assert found == [{"t": t, "x": x} for t, x in zip(texts, finite, strict=True)]
    for separator in ",\t":
        stream = io.StringIO("".join(_text.delimited(columns, separator)), newline="")
        _, *rows = csv.reader(stream, delimiter=separator)
        assert [float(x) if x else None for _, x in rows] == finite
        assert [t for t, _ in rows] == ["'" * t.startswith((*"=+-@\t\r",)) + t for t in texts]


@given(st.lists(st.tuples(st.floats(), st.text("ab ", max_size=5)), min_size=1))
def test_the_aligned_table_is_that_of_python(rows):
    numbers, texts = map(list, zip(*rows, strict=True))
    found = "".join(_text.aligned([Column("x", numbers), Column("t", texts)]))
    assert found == format_table(["x", "t"], rows) + "\n"


def test_gaps_may_be_left_empty(written):
    columns = [Column("p", [np.nan, 10.5]), Column("q", [1, np.nan])]
    assert written(Report(columns, empty_gaps=True), "table").read_text() == (
        "   p    q\n        1\n10.5\n"
    )


def test_wide_characters_stay_aligned():
    found = "".join(_text.aligned([Column("well", ["塔里木", "a\nb"]), Column("z", [1, 2])]))
    assert found == "well    z\n塔里木  1\na b     2\n"


def test_a_picture_has_the_resolution_of_print(tmp_path):
    assert main(["chart", "--plot", str(tmp_path / "chart.png")]) == 0
    with pytest.importorskip("PIL.Image").open(tmp_path / "chart.png") as picture:
        assert (round(picture.info["dpi"][0]), picture.width) == (300, 1920)


def test_a_comparison_has_units_in_a_workbook_and_keeps_its_csv_header(run):
    openpyxl = pytest.importorskip("openpyxl")
    compare = "compare --gas examples/h1_gas.csv --points examples/h1_lab.csv"
    run(f"{compare} -o scores.xlsx")
    assert "mae (%)" in next(openpyxl.load_workbook("scores.xlsx")["Results"].values)
    assert run(f"{compare} --format csv").out.startswith("method,rank,mre,mae,")
