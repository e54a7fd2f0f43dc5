"""A workbook is read as its user sees it."""

import datetime

import openpyxl
import pytest
from pytest import approx  # noqa: PT013

import zgas
from zgas import files


@pytest.fixture(params=["xlsx", "xls"])
def book(request, tmp_path):
    """Cells are values, or (value, number format). Merged ranges are (top, bottom, left, right)."""

    def xlsx(path, sheets, merged, hidden):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            sheet.sheet_state = "hidden" if name in hidden else "visible"
            for i, j, value, number_format in cells(rows):
                sheet.cell(i + 1, j + 1, value).number_format = number_format
            for top, bottom, left, right in merged:
                sheet.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
        book.save(path)

    def xls(path, sheets, merged, hidden):
        xlwt = pytest.importorskip("xlwt")
        book = xlwt.Workbook()
        for name, rows in sheets.items():
            sheet = book.add_sheet(name)
            sheet.visibility = int(name in hidden)
            for i, j, value, number_format in cells(rows):
                if str(value).startswith("#"):
                    sheet.row(i).set_cell_error(j, value)
                else:
                    sheet.write(i, j, value, xlwt.easyxf(num_format_str=number_format))
            for each in merged:
                sheet.merged_ranges.append(each)
        book.save(path)

    def cells(rows):
        for i, row in enumerate(rows):
            for j, cell in enumerate(row):
                if cell is not None:
                    yield i, j, *(cell if isinstance(cell, tuple) else (cell, "General"))

    def save(merged=(), hidden=(), **sheets):
        path = tmp_path / f"data.{request.param}"
        (xlsx if request.param == "xlsx" else xls)(path, sheets, merged, hidden)
        return path

    return save


def test_error_cells_are_not_empty(book):
    with pytest.raises(files.FileError, match=r"row 3: .*error value #DIV/0!"):
        files.read_composition(book(S=[["Name", "%"], ["C1", 99.9], ["H2S", "#DIV/0!"]]))
    with pytest.raises(files.FileError, match="row 3: '#REF!' under 'Z' is an error value"):
        files.read_points(book(S=[["p (bar)", "Z"], [10, 0.9], [20, "#REF!"]]))
    days = [(datetime.datetime(2024, 1, n), "dd/mm/yyyy") for n in (1, 2)]
    with pytest.warns(zgas.DataWarning, match="row 3: '#NUM!'"):
        files.read_points(book(S=[["Date", "p (bar)"], [days[0], 10], [days[1], "#NUM!"]]))


def test_a_formula_that_was_never_worked_out(workbook):
    with pytest.raises(files.FileError, match=r"row 2: .*FORMULA_WITHOUT_VALUE"):
        files.read_composition(workbook(S=[["C1", 99.5], ["N2", "=100-B1"]]))


@pytest.mark.parametrize(
    "amounts",
    [
        [92.2, 7, (0.008, "0.00%")],
        [0.922, 0.07, (0.008, "0.0%")],
        [(0.922, "0%"), (0.07, "0%"), 0.8],
        [(0.922, "0%"), (0.07, "0%"), 0.008],
        [(92.2, '0.0"%"'), (7, "0\\%"), (8000, '#,##0 "ppm"')],
    ],
)
def test_percent_formats(book, amounts):
    found = files.read_composition(book(S=list(zip(("C1", "C2", "H2S"), amounts, strict=True))))
    shares = [each / sum(found.composition.values()) for each in found.composition.values()]
    assert shares == approx([0.922, 0.07, 0.008])


def test_units_in_number_formats(book):
    rows = [
        ["p", "Gp"],
        [(30, '0.0 "MPa"'), (2e6, '0.0,, "MSm3"')],
        [(20, '0.0 "MPa"'), (3e6, '0 "sm3"')],
    ]
    history = files.read_history(book(S=rows), "metric")
    assert (history.pressure.tolist(), history.cumulative.tolist()) == ([300, 200], [2e6, 3e6])
    rows = [["p (bar)"], [(1234.5, '_(* #,##0.00_);_(* \\(#,##0.00\\);_(* "-"??_);_(@_)')]]
    assert files.read_points(book(S=rows)).pressure == [1234.5]


def test_hidden_sheets_are_read_only_by_name(book):
    path = book(hidden=["Old"], New=[["p (bar)"], [10]], Old=[["p (bar)"], [99]])
    points = files.read_points(path)
    assert points.pressure == [10]
    assert points.notes[-1].endswith("sheet 'New': sheets left out: 'Old' (hidden)")
    assert files.read_points(path, sheet="old").pressure == [99]


def test_merged_cells(book):
    rows = [
        ["Pressure study"],
        ["Sample", "Pressure", None, "T (C)", "Z"],
        [None, "psig", "bar"],
        ["A", 130.34, 10, 100, 0.9],
        [None, 275.38, 20, None, 0.8],
        ["B", 130.34, 10, None, 0.7],
    ]
    merged = [
        (0, 0, 0, 4),
        (1, 2, 0, 0),
        (1, 1, 1, 2),
        (1, 2, 3, 3),
        (1, 2, 4, 4),
        (3, 4, 0, 0),
        (3, 5, 3, 3),
    ]
    points = files.read_points(book(merged, S=rows), "metric", sample="all")
    assert [each.tolist() for each in points[:3]] == [[10, 20, 10], [100] * 3, [0.9, 0.8, 0.7]]
    assert points.labels == ["A", "A", "B"]


def test_merged_cells_in_an_analysis(book):
    rows = [["Name", None, "mol %"], ["C1", None, 99], ["N2", None, 1]]
    wide = [(i, i, j, j + 1) for i in range(3) for j in (0, 2)]
    assert files.read_composition(book(wide, S=rows)).composition == {"C1": 99, "N2": 1}
    with pytest.raises(files.FileError, match="row 3: nC4 shares a merged cell"):
        files.read_composition(book([(1, 2, 1, 1)], S=[["C1", 99.6], ["iC4", 0.4], ["nC4"]]))
