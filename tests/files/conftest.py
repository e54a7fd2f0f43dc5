import openpyxl
import pytest


@pytest.fixture
def write(tmp_path):
    def text_file(text, encoding="utf-8"):
        (tmp_path / "data.csv").write_bytes(text.encode(encoding))
        return tmp_path / "data.csv"

    return text_file


@pytest.fixture
def workbook(tmp_path):
    def excel_file(**sheets):
        book = openpyxl.Workbook()
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        book.save(tmp_path / "data.xlsx")
        return tmp_path / "data.xlsx"

    return excel_file
