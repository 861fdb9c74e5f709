"""Any table file as grids."""

from engine.public.errors import DocumentError
from labunc.exchange import limits
from labunc.exchange.errors import quoted, refusal
from labunc.exchange.tables.delimited import SeparatorFinder, read_delimited
from labunc.exchange.tables.grid import Grid
from labunc.exchange.tables.spreadsheets import is_spreadsheet, read_sheets
from labunc.exchange.text import decode


def read_grids(data: bytes | str, find_separator: SeparatorFinder) -> list[Grid]:
    """One grid for a text, and one a sheet for a spreadsheet. None of them is empty."""
    limits.check_size(data, limits.READINGS_FILE_BYTES)
    if isinstance(data, bytes) and is_spreadsheet(data):
        grids = read_sheets(data)
    else:
        text, notes = decode(data)
        grids = [read_delimited(text, find_separator)]
        grids[0].notes += notes
    if not any(grid.rows for grid in grids):
        raise refusal("There is nothing in it to read.")
    return grids


def sheet_names(data: bytes | str) -> list[str]:
    """The sheets that hold something; none for a text, or for a workbook that cannot be opened."""
    try:
        limits.check_size(data, limits.READINGS_FILE_BYTES)
        return [grid.sheet for grid in read_sheets(data)] if isinstance(data, bytes) and is_spreadsheet(data) else []
    except DocumentError:
        return []


def named_sheet(grids: list[Grid], sheet: str) -> Grid:
    for grid in grids:
        if grid.sheet == sheet:
            return grid
    names = ", ".join(quoted(grid.sheet) for grid in grids if grid.sheet) or "none"
    raise refusal(f"There is no sheet {quoted(sheet)} with anything on it. The sheets are: {names}.")
