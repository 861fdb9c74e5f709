"""From a file or pasted text to columns of readings."""

from dataclasses import replace

from engine.public.errors import DocumentError
from labunc.exchange import limits
from labunc.exchange.errors import quoted, refusal
from labunc.exchange.readings import checks, labels, words
from labunc.exchange.readings.body import Body, find_body
from labunc.exchange.readings.columns import holds_readings, is_counter, to_column
from labunc.exchange.readings.markings import take_markings, with_markings
from labunc.exchange.readings.result import Column, Readings, Series
from labunc.exchange.readings.series import cut
from labunc.exchange.tables import marks
from labunc.exchange.tables.cells import COUNTER_UNIT, GROUPED_DECIMALS, Kind, read_cell
from labunc.exchange.tables.grid import Grid, Row
from labunc.exchange.tables.reading import named_sheet, read_grids
from labunc.exchange.tables.separator import find_separator

LISTED = 6


def read_readings(
    data: bytes | str, name: str = "", decimal: str | None = None, sheet: str = "", *, markings: bool = False
) -> Readings:
    """Read pasted text or a CSV, text, xlsx, xls or ods file. `name` only appears in the summary.

    `decimal` ("." or ",") settles what the file leaves open, and never overrides what it shows. Raises
    `DecimalMarkNeeded` where that would help, and any other `DocumentError` where the file has to be changed.
    With `markings`, the table may list the pieces of a set, whose markings are kept apart from their numbers.
    """
    grids = read_grids(data, lambda lines: find_separator(lines, decimal))
    grid = named_sheet(grids, sheet) if sheet else _first_with_numbers(grids)
    by_line = take_markings(grid) if markings else {}
    labels.drop_settings_beside(grid)
    labels.mark_settings(grid)
    labels.mark_headings(grid)
    labels.mark_identifiers(grid)
    columns, notes = _read(grid, labels.declared_decimal_mark(grid) or decimal)
    if others := [quoted(other.sheet) for other in grids if other is not grid]:
        notes.append(f"Only the sheet {quoted(grid.sheet)} was read, not {', '.join(others[:LISTED])}.")
    sheets = [each.sheet for each in grids if each.sheet]
    readings = Readings(columns, _summary(name, grid, columns), notes, grid.sheet, sheets)
    return with_markings(readings, by_line) if markings else readings


def _first_with_numbers(grids: list[Grid]) -> Grid:
    """A cover sheet has labels with a number here and there; a sheet of readings has rows of them."""
    for grid in grids:
        if sum(row.shape.count("n") for row in grid.rows if not row.label or row.shape.count("n") > 1) > 1:
            return grid
    return max(grids, key=lambda grid: sum("n" in row.shape for row in grid.rows))


def _read(grid: Grid, decimal: str | None) -> tuple[list[Column], list[str]]:
    body = find_body(grid)
    columns, notes = _columns(grid, body, decimal)
    starts = [line for column in columns if (line := checks.unlabelled_summary(column))]
    if starts and len(body.rows) > 1 and min(starts) > body.rows[0].line:
        body.summaries[:0] = [row for row in body.rows if row.line >= min(starts)]
        body.rows = [row for row in body.rows if row.line < min(starts)]
        columns, notes = _columns(grid, body, decimal)
    for column in columns:
        if len(column.texts) > limits.READINGS:
            raise refusal(f"{quoted(column.name)} has more than the limit of {limits.READINGS:,} readings.")
        if not column.counts_up and column.lines[-1] == body.rows[-1].line:
            checks.refuse_lone_mean(column, grid, _last_stands_apart(body.rows))
    notes += _left_out("as summaries, not readings", body.summaries, grid)
    notes += _left_out("as they are not rows of readings", body.others, grid)
    return columns, [*grid.notes, *notes]


def _columns(grid: Grid, body: Body, decimal: str | None) -> tuple[list[Column], list[str]]:
    all_series, headings, notes = cut(grid, body)
    notes += _left_out("above the readings", [row for row in body.above if row.shape and row not in headings], grid)
    numeric = {n: _as_a_counter_shows(each, decimal) for n, each in enumerate(all_series, 1) if holds_readings(each)}
    in_file = marks.marks_shown(cell for series in numeric.values() for cell in series.cells)
    columns: list[Column] = []
    unread, described, empty = [], [], 0
    for number, series in enumerate(all_series, 1):
        if number in numeric:
            name = series.name or ("Readings" if len(numeric) == 1 else f"Column {number}")
            column = to_column(replace(numeric[number], name=name), grid, in_file, decimal, notes)
            checks.refuse_codes(column, grid)
            columns.append(replace(column, has_heading=bool(series.name), empty_before=empty))
            empty = 0
        elif first := next((cell for cell in series.cells if cell.kind is not Kind.EMPTY), None):
            unread.append(series)
            holds = "dates or times" if first.kind is Kind.STAMP else f"text such as {quoted(first.text)}"
            described.append(f"{quoted(series.name) if series.name else number}, which holds {holds}")
        else:
            empty += 1
    if described:
        more = f"; and {len(described) - LISTED} more" if len(described) > LISTED else ""
        notes.append(f"Left out column {'; column '.join(described[:LISTED])}{more}.")
    if all(column.counts_up for column in columns) and (fault := _nothing_but_counters(grid, unread, bool(columns))):
        raise fault
    if len({len(column.texts) for column in columns}) > 1:
        notes.append("The columns are of different length.")
    return [
        replace(column, counter=is_counter(column, [other for other in columns if other is not column]))
        for column in columns
    ], notes


def _as_a_counter_shows(series: Series, decimal: str | None) -> Series:
    """Return the series with `5.000,012` open to being 5.000012, if its heading or the decimal mark suggests that."""
    is_suggested = decimal == "." or words.FREQUENCY.search(words.simplified(series.name))
    if COUNTER_UNIT.fullmatch(series.unit) or (is_suggested and not series.unit):
        cells = [
            read_cell(f"{cell.text} {series.unit or 'Hz'}")._replace(text=cell.text, unit=series.unit)
            if GROUPED_DECIMALS.fullmatch(cell.text)
            else cell
            for cell in series.cells
        ]
        return replace(series, cells=cells)
    return series


def _nothing_but_counters(grid: Grid, unread: list[Series], has_counter: bool) -> DocumentError | None:
    for series in unread:
        for line, cell in zip(series.lines, series.cells, strict=True):
            if cell.kind is not Kind.STAMP and (cell.is_reading or any(char.isdigit() for char in cell.text)):
                return refusal(f"No readings were found. {grid.place(line)}: {quoted(cell.text)} is not a number.")
    return None if has_counter else refusal("No readings were found: no column is mostly numbers.")


def _last_stands_apart(rows: list[Row]) -> bool:
    if len(rows) < 4:
        return False
    after_gap = rows[-1].line - rows[-2].line > 1 and rows[-2].line - rows[0].line == len(rows) - 2
    return after_gap or (rows[-1].shape.startswith(" ") and not any(row.shape.startswith(" ") for row in rows[:-1]))


def _left_out(why: str, rows: list[Row], grid: Grid) -> list[str]:
    listed = [f"{quoted(row.text)} ({grid.place(row.line).lower()})" for row in rows[:LISTED]]
    more = f" and {len(rows) - LISTED} more" if len(rows) > LISTED else ""
    return [f"Left out {why}: {', '.join(listed)}{more}."] if rows else []


def _summary(name: str, grid: Grid, columns: list[Column]) -> str:
    count = sum(len(column.texts) for column in columns if not column.counter) or len(columns[0].texts)
    parts = [f"{count:,} reading{'s' * (count != 1)}"]
    if len(columns) > 1:
        parts.append(f"{len(columns)} columns" + (f" parted by {grid.separator}" if grid.separator else ""))
    if any(
        "," in typed and "." not in typed and "." in text
        for c in columns
        for typed, text in zip(c.typed, c.texts, strict=True)
    ):
        parts.append("decimal comma")
    origin = ", ".join(filter(None, (name, grid.sheet and f"sheet {quoted(grid.sheet)}")))
    return f"{origin}{': ' * bool(origin)}{', '.join(parts)}."
