"""Readings in workbooks, and workbooks that must not be opened."""

import datetime
import io
import zipfile

import openpyxl
import pytest

from engine import DocumentError
from labunc.exchange.readings import read_readings


def book(sheets, number_format=None):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for cell in sheet["B"] if number_format else ():
            cell.number_format = number_format
    workbook.save(file := io.BytesIO())
    return file.getvalue()


def archive(parts):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as packed:
        for name, content in parts.items():
            packed.writestr(name, content)
    return file.getvalue()


def ods(rows):
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table"))
    body = f'<office:body><office:spreadsheet><table:table table:name="Run">{rows}</table:table></office:spreadsheet>'
    return archive(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:document-content {spaces}>{body}</office:body></office:document-content>",
        }
    )


def ods_row(value, repeats=1):
    cell = f'<table:table-cell office:value-type="float" office:value="{value}"/>'
    return f'<table:table-row table:number-rows-repeated="{repeats}">{cell}</table:table-row>'


def test_a_sheet_keeps_its_zeros_and_loses_its_binary_noise():
    day = datetime.datetime(2026, 3, 4)
    rows = [["Force log"], [], ["Time", "Load (N)"], [day, 0.1 + 0.2], [day, 0.305], [day, "0,31"], ["Mean", 0.305]]
    (column,) = read_readings(book({"Run": rows}, "0.000")).columns
    assert (column.name, column.unit, column.texts) == ("Load", "N", ["0.300", "0.305", "0.31"])


def test_a_cover_sheet_is_passed_over_and_any_sheet_can_be_named():
    data = book({"Cover": [["Order", 4711]], "Up": [[1.5], [1.6]], "Down": [[2.5], [2.6]]})
    first = read_readings(data)
    assert (first.sheet, first.sheets, first.columns[0].values) == ("Up", ["Cover", "Up", "Down"], [1.5, 1.6])
    assert read_readings(data, sheet="Down").columns[0].values == [2.5, 2.6]


def test_an_opendocument_sheet():
    assert read_readings(ods(ods_row(1.5, 2) + ods_row(1.6))).columns[0].values == [1.5, 1.5, 1.6]


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: book({"Run": [[1.5], ["#REF!"], [1.6]]}), "Row 2: “#REF!”"),
        (lambda: book({"Run": [[1.5], ["=A1+1"], [1.6]]}), "A2 holds a formula that was never calculated"),
        (lambda: archive({"xl/worksheets/sheet1.xml": b" " * 50_000_001}), "Unpacked.*limit of 50 MB"),
        (lambda: archive({"xl/workbook.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a/>'}), "entities"),
        (lambda: ods(ods_row(1.5, 10**9)), "limit of 120,000 rows"),
        (lambda: archive({"word/document.xml": "<a/>"}), "not xlsx"),
    ],
)
def test_refusals(make, words):
    with pytest.raises(DocumentError, match=words):
        read_readings(make())


def ods_shown(*cells):
    line = '<p xmlns="urn:oasis:names:tc:opendocument:xmlns:text:1.0">{}</p>'
    row = '<table:table-row><table:table-cell office:value-type="{}" office:{}>{}</table:table-cell></table:table-row>'
    return ods("".join(row.format(kind, value, line.format(shown)) for kind, value, shown in cells))


@pytest.mark.parametrize(
    "data",
    [
        ods_shown(("percentage", 'value="0.01234"', "1,2%"), ("percentage", 'value="0.015"', "1,5%")),
        ods_shown(("float", 'value="1.234"', "1,2 %"), ("float", 'value="1.5"', "1,5 %")),
        book({"Run": [[None, 1.234], [None, 1.5]]}, '0.0" %"'),
    ],
    ids=["ods percentage", "ods format", "xlsx format"],
)
def test_a_cell_is_read_unrounded_in_the_unit_that_it_shows(data):
    (column,) = read_readings(data).columns
    assert (column.unit, column.values) == ("%", [1.234, 1.5])


def test_an_error_in_an_opendocument_sheet_is_not_taken_for_an_empty_cell():
    number = ("float", 'value="1.5"', "1.5")
    with pytest.raises(DocumentError, match=r"Row 3.*DIV/0"):
        read_readings(ods_shown(number, number, ("string", 'string-value=""', "#DIV/0!")))
