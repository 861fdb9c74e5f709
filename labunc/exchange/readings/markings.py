"""Keeps the markings of a set's pieces apart from the numbers in a certificate's table."""

import re
from contextlib import suppress
from dataclasses import replace

from engine.public.errors import Fault
from engine.public.standards import is_sign, split_marking
from labunc.exchange.errors import quoted
from labunc.exchange.readings.result import Readings
from labunc.exchange.tables.cells import Kind, read_cell
from labunc.exchange.tables.grid import Grid, Row

MARKING = re.compile(r"(?i)marking|kennzeichnung|markierung|marquage")
_LISTED = 10


def marking_in(text: str) -> str:
    """Returns a marking, or empty text for the ways in which certificates say that there is none."""
    return "" if text.casefold() in ("-", "–", "—", "none", "keine", "ohne", "sans") else text


def take_markings(grid: Grid) -> dict[int, str]:
    """Takes the markings out of the grid, and returns them by their line.

    They stand in a column of that heading, or as stars and dots in a cell of their own, or with the row's first value.
    """
    headed = [(row.line, n) for row in grid.rows for n, cell in enumerate(row.cells) if _is_heading(row, cell.text)]
    first_line, column = headed[0] if headed else (0, _column_of_signs(grid.rows))
    found = {}
    for index, row in enumerate(grid.rows):
        cells, marking = list(row.cells), ""
        if row.line < first_line:
            continue
        if column is not None:
            marking = cells.pop(column).text if column < len(cells) else ""
        elif row[0].kind is Kind.NUMBER and is_sign(row[1].text):
            marking = cells.pop(1).text
        first = next((place for place, cell in enumerate(cells) if cell.text[:1].isdigit()), None)
        with suppress(Fault):
            value, beside = ("", "") if first is None else split_marking(cells[first].text)
            if first is not None and beside and not beside.isdigit() and read_cell(value).kind is Kind.NUMBER:
                cells[first], marking = read_cell(value), marking_in(marking) or beside
        grid.rows[index], found[row.line] = Row(row.line, cells, row.text, row.comment), marking_in(marking)
    return found


def _is_heading(row: Row, text: str) -> bool:
    return len(row.cells) > 1 and not any(cell.kind is Kind.NUMBER for cell in row.cells) and bool(MARKING.search(text))


def _column_of_signs(rows: list[Row]) -> int | None:
    body = [row for row in rows if any(cell.kind is Kind.NUMBER for cell in row.cells)]
    places = sorted({place for row in body for place, cell in enumerate(row.cells) if is_sign(cell.text)})
    return next((n for n in places if all(is_sign(row[n].text) or not marking_in(row[n].text) for row in body)), None)


def with_markings(readings: Readings, by_line: dict[int, str]) -> Readings:
    """Returns the readings with a marking for each row, and a note that lists those that are not empty."""
    lines = {place: line for each in readings.columns for place, line in zip(each.places, each.lines, strict=True)}
    markings = [by_line.get(lines.get(place, 0), "") for place in range(readings.length)]
    listed = [f"{quoted(marking)} in row {place}" for place, marking in enumerate(markings, 1) if marking]
    more = f" and {len(listed) - _LISTED} more" if len(listed) > _LISTED else ""
    notes = [f"Taken as markings: {', '.join(listed[:_LISTED])}{more}."] if listed else []
    return replace(readings, markings=markings, notes=[*readings.notes, *notes])
