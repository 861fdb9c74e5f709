"""Mark what only looks like readings: blocks of settings, and columns of serial numbers."""

import re
from itertools import zip_longest

from labunc.exchange.readings import words
from labunc.exchange.tables.cells import EMPTY, Cell, Kind
from labunc.exchange.tables.grid import Grid, Row
from labunc.exchange.tables.units import is_unit

SAMPLE = 200
END_OF_SETTINGS = re.compile(r"(?i)[\W_]*(?:end[ _]?(?:of[ _]?)?header|eoh)[\W_]*")


def mark_settings(grid: Grid) -> None:
    """Make comments of the labelled rows ahead of a line such as LabVIEW's `***End_of_Header***`."""
    for index, row in enumerate(grid.rows):
        if row.shape == "t" and END_OF_SETTINGS.fullmatch(row.text):
            row.comment = True
            while (index := index - 1) >= 0 and grid.rows[index][0].kind is Kind.TEXT and not grid.rows[index].comment:
                grid.rows[index].comment = True


def drop_settings_beside(grid: Grid) -> None:
    """Keep only the trace of an oscilloscope that writes its settings in three columns to the left of it."""
    if grid.rows[0][0].text != "Record Length" or not all(row.shape[3:] == "nn" for row in grid.rows[:SAMPLE]):
        return
    settings = {row[0].text: row[1].text for row in grid.rows[:SAMPLE]}
    named = (("Time", "Horizontal Units"), (settings.get("Source", "Trace"), "Vertical Units"))
    headings = [f"{name} [{settings[unit]}]" if settings.get(unit) else name for name, unit in named]
    trace = [Row(row.line, row.cells[3:], row.text) for row in grid.rows if len(row.cells) > 3]
    grid.rows = [Row(0, [Cell(heading, Kind.TEXT) for heading in headings], ",".join(headings)), *trace]
    grid.notes.append("Left out the settings beside the trace.")


def mark_headings(grid: Grid) -> None:
    """Make text of Error, High and Low above the first number, where they are headings and not a meter's codes."""
    for index, row in enumerate(grid.rows[:SAMPLE]):
        if any(cell.kind in (Kind.NUMBER, Kind.STAMP) for cell in row.cells):
            if row.label.endswith(":") or row.comment:
                continue
            return
        names = ("error", "err", "high", "low") if "t" in row.shape else ()
        places = {place for place, cell in enumerate(row.cells) if cell.text == "Error" or cell.text.lower() in names}
        grid.rows[index] = _as_text(row, places)


def declared_decimal_mark(grid: Grid) -> str | None:
    """Return the decimal mark that a setting above the readings states, if there is one."""
    for row in grid.rows[:SAMPLE]:
        if words.DECIMAL_SETTING.fullmatch(words.simplified(row[0].text)) and row[1].text in (".", ","):
            return row[1].text
    return None


def mark_identifiers(grid: Grid) -> None:
    """Make text of each column that mostly holds codes such as 7B2210, beside a column of readings."""
    sample = [row for row in grid.rows if _has_several_numbers(row)][-SAMPLE:]
    columns = zip_longest(*(row.cells for row in sample), fillvalue=EMPTY)
    if places := {index for index, cells in enumerate(columns) if _are_identifiers([c for c in cells if c.is_reading])}:
        grid.rows = [_as_text(row, places) if _has_several_numbers(row) else row for row in grid.rows]


def _has_several_numbers(row: Row) -> bool:
    return row.shape.count("n") > 1 and not row.comment


def _are_identifiers(cells: list[Cell]) -> bool:
    if len(cells) < 2 or any(cell.kind is Kind.CODE or re.search(r"[.,]", cell.text) for cell in cells):
        return False
    lettered = [cell for cell in cells if re.fullmatch(r"\d+[A-Z]{1,2}", cell.text)]
    codes = sum(cell.kind is Kind.FAULTY and cell.text[0].isdigit() for cell in cells)
    if not all(is_unit(cell.unit) for cell in lettered if cell.unit):
        codes += sum(cell.kind is Kind.NUMBER for cell in lettered)
    return codes > 1 and 2 * codes >= len(cells)


def _as_text(row: Row, places: set[int]) -> Row:
    cells = [
        Cell(cell.text, Kind.TEXT) if n in places and cell.is_reading else cell for n, cell in enumerate(row.cells)
    ]
    return Row(row.line, cells, row.text, row.comment)
