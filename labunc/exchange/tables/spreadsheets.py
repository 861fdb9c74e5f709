"""The sheets of an xlsx, xls or ods file as rows of cells."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from lxml import etree

from engine.public.errors import DocumentError
from labunc.exchange import limits
from labunc.exchange.errors import refusal
from labunc.exchange.tables.cells import EMPTY, Cell, Kind, exact_cell, read_cell
from labunc.exchange.tables.grid import Grid, Row, check_extent
from labunc.exchange.tables.units import is_unit, spelled

ZIP = b"PK\x03\x04"
OLD_EXCEL = b"\xd0\xcf\x11\xe0"
UNCALCULATED = re.compile(rb'<c r="(\w{2,12})"(?![^>]*t="str")[^>]*><f[^>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>')
OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
ODS_CELL = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}table-cell"
ODS_LINE = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}p"
XLS_NOTE = (
    "From an xls file, a cell shown as 5 % is read as 0.05, and an error such as #DIV/0! as an empty cell. "
    "If it has such cells, save it as xlsx."
)
ODS_PART = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)([ />][^>]*)")


def is_spreadsheet(data: bytes | str) -> bool:
    return data[:4] in (ZIP, OLD_EXCEL)


def read_sheets(data: bytes) -> list[Grid]:
    """Each visible sheet that holds something."""
    try:
        if not data.startswith(ZIP):
            grids = [replace(grid, notes=[XLS_NOTE]) for grid in _xls_or_ods(data)]
        elif _checked_archive(data) == "xlsx":
            grids = list(_xlsx(data))
        else:
            grids = list(_xls_or_ods(_with_cells_as_shown(data)))
    except DocumentError:
        raise
    except Exception as error:  # The libraries raise whatever their parsers meet in a damaged file.
        raise refusal(
            "The spreadsheet cannot be opened: it is damaged, protected by a password, or not xlsx, xls or ods."
        ) from error
    return [grid for grid in grids if grid.rows]


def _checked_archive(data: bytes) -> str:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
            raise refusal(f"Unpacked, the file is larger than the limit of {limits.UNPACKED_BYTES // 10**6} MB.")
        # Reading never yields more than the declared size, and fails if there is more.
        parts = {member.filename: archive.open(member).read(member.file_size + 1) for member in archive.infolist()}
    if any(b"<!ENTITY" in part for part in parts.values()):
        raise refusal("The spreadsheet declares XML entities, which no spreadsheet program writes.")
    if "content.xml" in parts:
        _check_ods(parts["content.xml"])
        return "ods"
    sheets = [part for name, part in parts.items() if name.startswith("xl/worksheets/")]
    check_extent(
        rows=max((sheet.count(b"<row") for sheet in sheets), default=0),
        cells=max(sum(sheet.count(b"<c ") + sheet.count(b"<c>") for sheet in sheets), _strings(parts)),
    )
    for sheet in sheets:
        if formula := UNCALCULATED.search(sheet):
            raise refusal(
                f"Cell {formula[1].decode()} holds a formula that was never calculated. "
                "Open the file in a spreadsheet program and save it."
            )
    return "xlsx"


def _strings(parts: dict[str, bytes]) -> int:
    return parts.get("xl/sharedStrings.xml", b"").count(b"<si")


def _check_ods(content: bytes) -> None:
    """Repeat counts let a few bytes stand for millions of cells, all of which the reader would lay out."""
    check_extent(cells=content.count(b"<table:table-cell"))
    rows = columns = widest = area = earlier_sheets = 0
    for part in ODS_PART.finditer(content):
        repeated = re.search(rb"number-(?:rows|columns)-repeated=.(\d+)", part[2])
        count = int(repeated[1]) if repeated else 1
        if part[1] == b"table":
            rows, widest, area, earlier_sheets = 0, 0, 0, earlier_sheets + area
        elif part[1] == b"table-row":
            rows, columns = rows + count, 0
        else:
            columns += count
            if b"office:" in part[2] or b"formula" in part[2]:
                widest = max(widest, columns)
                area = rows * widest
                check_extent(rows, widest, earlier_sheets + area)


def _with_cells_as_shown(data: bytes) -> bytes:
    """Return the ods file with its errors and its numbers with units as text, of which calamine would lose a part."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive, zipfile.ZipFile(copy := io.BytesIO(), "w") as changed:
        content = etree.fromstring(archive.read("content.xml"), etree.XMLParser(resolve_entities=False))
        for cell in content.iter(ODS_CELL):
            shown = "".join(str(text) for line in cell.iterfind(ODS_LINE) for text in line.itertext())
            if text := _in_full(shown, cell.get(f"{OFFICE}value-type"), cell.get(f"{OFFICE}value")):
                cell.attrib.pop(f"{OFFICE}value", "")
                cell.attrib.update({f"{OFFICE}value-type": "string", f"{OFFICE}string-value": text})
        for name in set(archive.namelist()):
            changed.writestr(name, etree.tostring(content) if name == "content.xml" else archive.read(name))
    return copy.getvalue()


def _in_full(shown: str, kind: str | None, value: str | None) -> str:
    """Return an ods cell's error, or its unrounded number with the unit that it shows, or else nothing."""
    cell = read_cell(shown)
    if cell.kind is Kind.CODE and not shown.startswith("###"):
        return cell.text
    if value is None or not (kind == "percentage" or is_unit(cell.unit)):
        return ""
    text, unit = (f"{float(value) * 100:.15g}", "%") if kind == "percentage" else (f"{float(value):.15g}", cell.unit)
    # An exponent keeps the point of 1.234 from being taken for one that groups thousands.
    return f"{text}e0 {unit}" if read_cell(text).comma and "." in text else f"{text} {unit}"


def _xlsx(data: bytes) -> Iterator[Grid]:
    """By openpyxl, which unlike calamine tells an error from an empty cell and gives the number format."""
    import openpyxl

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # They are about styles and extensions, which are not read.
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        count = 0
        for sheet in book.worksheets:
            if sheet.sheet_state != "visible":
                continue
            sheet.reset_dimensions()
            rows = []
            for line, cells in enumerate(sheet.iter_rows(), 1):
                count += len(cells)
                check_extent(rows=line, cells=count)
                rows.append(_row(line, [_cell(cell.value, cell.number_format or "") for cell in cells]))
            yield Grid([row for row in rows if row.cells], sheet=sheet.title)


def _xls_or_ods(data: bytes) -> Iterator[Grid]:
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    count = 0
    for about in book.sheets_metadata:
        sheet = book.get_sheet_by_name(about.name)
        if about.visible != SheetVisibleEnum.Visible or sheet.end is None:
            continue
        count += (sheet.end[0] + 1) * (sheet.end[1] + 1)
        check_extent(cells=count)
        values = sheet.to_python(skip_empty_area=False)
        rows = [_row(line, [_cell(value, "") for value in row]) for line, row in enumerate(values, 1)]
        yield Grid([row for row in rows if row.cells], sheet=about.name)


def _row(line: int, cells: list[Cell]) -> Row:
    return Row(line, cells, " ".join(cell.text for cell in cells if cell.text))


def _cell(value: Any, number_format: str) -> Cell:
    if value is None:
        return EMPTY
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Cell(str(value), Kind.STAMP)
    if isinstance(value, bool) or not isinstance(value, int | float):
        return read_cell(str(value))
    pattern = re.sub(r'"[^"]*"|\\.', "", number_format)
    percent = "%" in pattern
    # Spreadsheets keep 15 digits; what lies beyond is binary noise.
    text = f"{value * 100 if percent else value:.15g}"
    if not text[-1].isdigit():
        return read_cell(text)
    if (zeros := re.search(r"\.(0+)(?!.*E)", pattern)) and float(shown := f"{float(text):.{len(zeros[1])}f}") == float(
        text
    ):
        text = shown
    return exact_cell(text, "%" if percent else _unit_in_format(number_format))


def _unit_in_format(number_format: str) -> str:
    """Return the unit that a format such as `0.00 "mV"` shows. A comma after the digits would scale the number."""
    found = re.fullmatch(r'[^"]*[0#?]((?:"[^"]*"|\\.| )+)', number_format.partition(";")[0])
    unit = re.sub(r'["\\]', "", found[1]).strip() if found else ""
    return spelled(unit) if is_unit(unit) else ""
