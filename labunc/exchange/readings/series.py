"""Cut the rows of readings into named series: usually columns, sometimes rows."""

import re
from collections import Counter
from itertools import pairwise, zip_longest
from statistics import median

from labunc.exchange.errors import quoted, refusal
from labunc.exchange.readings import channels, unit_columns, words
from labunc.exchange.readings.body import Body, is_from_gauges
from labunc.exchange.readings.headings import Headings, find_headings
from labunc.exchange.readings.result import Series
from labunc.exchange.tables.cells import EMPTY, Cell, Kind
from labunc.exchange.tables.grid import Grid, Row, check_extent
from labunc.exchange.tables.headings import split_heading
from labunc.exchange.tables.splitting import GAUGE_CHANNEL
from labunc.exchange.tables.units import is_unit, power_between, spelled


def cut(grid: Grid, body: Body) -> tuple[list[Series], list[Row], list[str]]:
    """Return the series, the rows that gave their names and units, and notes."""
    rows = body.rows
    headings = find_headings(grid, body, max(len(row.cells) for row in rows))
    notes = []
    if is_from_gauges(rows):
        series = _by_channel(grid, rows)
    elif len(rows) == 1 and rows[0].shape.count("n") > 1 and not _names_quantities(headings.texts, rows[0]):
        series = _along_one_row(rows[0], headings.texts)
        notes.append("The numbers stand in one row and were read along it.")
    elif _is_transposed(rows, headings.texts):
        series = [_along(row, headings.texts) for row in rows]
        notes.append("Each row has a name of its own and was read as one series.")
    else:
        return _columns(grid, body, headings, notes), headings.rows, notes
    if headings.unit:
        unit_columns.apply_stated_unit(series, headings.unit, notes)
    return series, headings.rows, notes


def _columns(grid: Grid, body: Body, headings: Headings, notes: list[str]) -> list[Series]:
    rows, width = body.rows, len(headings.texts)
    check_extent(columns=width, cells=width * len(rows))
    _check_lengths(grid, rows)
    _refuse_stray_numbers(grid, rows, headings.texts)
    lines, places = [row.line for row in rows], _places(grid, body, headings)
    by_column = zip_longest(*(row.cells for row in rows), fillvalue=EMPTY)
    columns = [
        Series(*split_heading(heading), list(cells), lines, places)
        for heading, cells in zip(headings.texts, by_column, strict=True)
    ]
    notes += _drop_summaries_beside(columns)
    columns = unit_columns.join_units(unit_columns.join_signs(columns), notes)
    if headings.unit:
        unit_columns.apply_stated_unit(columns, headings.unit, notes)
    return channels.part_channels(channels.name_by_labels(columns), notes)


def _places(grid: Grid, body: Body, headings: Headings) -> list[int]:
    """Return each row's place in the table, counted from 0. An empty line has a place, as it is an empty cell."""
    kept = {row.line for row in body.rows}
    first, last = body.rows[0].line, body.rows[-1].line
    if len(headings.texts) == 1 and all(row in headings.rows for row in body.above if row.shape):
        first = max((row.line for row in headings.rows), default=0) + 1
    left_out = {row.line for row in grid.rows if row.line not in kept and (row.shape or "--" in row.text)}
    lines = [line for line in range(first, last + 1) if line not in left_out]
    places = [place for place, line in enumerate(lines) if line in kept]
    is_double_spaced = len(places) > 3 and {after - before for before, after in pairwise(places)} == {2}
    return list(range(len(places))) if is_double_spaced else places


def _by_channel(grid: Grid, rows: list[Row]) -> list[Series]:
    """Return a series for each channel of a gauge interface, which sends lines such as `01A+0012.503`."""
    channels: dict[str, Series] = {}
    for row in rows:
        if not (channel := GAUGE_CHANNEL.match(row.text)) or len(row.cells) != 2:
            raise refusal(
                f"{grid.place(row.line)}: {quoted(row.text)} is not a channel and a reading like the other lines. "
                "It may be the interface's code for a fault. Remove it or measure again."
            )
        series = channels.setdefault(channel[1], Series(channel[1], "", [], [], []))
        series.places.append(len(series.cells))
        series.cells.append(row[1])
        series.lines.append(row.line)
    return list(channels.values())


def _drop_summaries_beside(columns: list[Series]) -> list[str]:
    """Empty the cells where `Mean` and its figure stand to the right of the readings, and return a note on them."""
    dropped = []
    for labels, figures in pairwise(columns[1:]):
        if figures.name:
            continue
        for index, (label, figure) in enumerate(zip(labels.cells, figures.cells, strict=True)):
            if label.kind is Kind.TEXT and figure.is_reading and words.names_summary(label.text):
                labels.cells[index] = figures.cells[index] = EMPTY
                dropped.append(quoted(f"{label.text} {figure.text}"))
    return [f"Left out as summaries, not readings: {', '.join(dropped[:9])}."] if dropped else []


def _refuse_stray_numbers(grid: Grid, rows: list[Row], headings: list[str]) -> None:
    """Where a space or a comma parts the columns, one slip of the finger cuts a reading in two."""
    if grid.separator not in ("spaces", "commas"):
        return
    if grid.separator == "commas" and len({row.text.count(",") for row in rows}) == 1:
        return
    usual = Counter(row.shape.count("n") for row in rows).most_common(1)[0][0]
    longer = [row for row in rows if row.shape.count("n") > usual and not headings[row.shape.rfind("n")]]
    if longer and "t" not in longer[0].shape.lstrip("t") and (len(longer) == 1 or longer != rows[: len(longer)]):
        raise refusal(
            f"{grid.place(longer[0].line)}: {quoted(longer[0].text)} has more numbers than other rows. "
            "Correct it, or give each column a heading."
        )


def _names_quantities(headings: list[str], row: Row) -> bool:
    """Whether the headings differ by more than a number, as Voltage and Temperature do."""
    names = [heading for heading, cell in zip(headings, row.cells, strict=True) if cell.is_reading]
    return len({words.stem(name) for name in names if not words.SUMMARY.match(words.simplified(name))}) > 1


def _is_transposed(rows: list[Row], headings: list[str]) -> bool:
    if any(
        not re.fullmatch(r"t+n[n ]{2,}", row.shape) or _names_quantities(headings[: len(row.cells)], row)
        for row in rows
    ):
        return False
    stems = {words.stem(row.label) for row in rows}
    return len(stems) == len(rows) and (
        rows[0].shape.count("n") > len(rows) or all(split_heading(row.label)[1] for row in rows)
    )


def _along(row: Row, headings: list[str]) -> Series:
    start = row.shape.index("n")
    pairs = list(zip(row.cells, headings, strict=False))[start:]
    kept = [(cell, heading) for cell, heading in pairs if not words.SUMMARY.match(words.simplified(heading))]
    name, unit = split_heading(row.label)
    if start > 1 and is_unit(row[start - 1].text):
        name, unit = row[0].text, spelled(row[start - 1].text)
    if len(kept) > 1 and is_unit(kept[-1][0].text):
        unit = spelled(kept.pop()[0].text)
    cells = [cell._replace(unit=cell.unit or split_heading(heading)[1]) for cell, heading in kept]
    return _in_one_line(name, unit, [cell for cell in cells if cell.kind is not Kind.STAMP], row.line)


def _in_one_line(name: str, unit: str, cells: list[Cell], line: int) -> Series:
    return Series(name, unit, cells, [line] * len(cells), list(range(len(cells))))


def _along_one_row(row: Row, headings: list[str]) -> list[Series]:
    """Meters send a reading, its time and its number in turn, each with its own unit."""
    whole = _along(row, headings)
    units = [cell.unit for cell in whole.cells]
    period = next((n for n in range(2, 7) if len(units) % n == 0 and units[n:] == units[:-n]), 0)
    if not period or not all(units) or power_between(units[0], units[1]) is not None:
        return [whole]
    return [_in_one_line("", "", whole.cells[start::period], row.line) for start in range(period)]


def _check_lengths(grid: Grid, rows: list[Row]) -> None:
    """A short row is read from the left, unless its numbers look as if they belong further right."""
    longest = max(row.shape.rfind("n") for row in rows)
    full = [row for row in rows if row.shape.rfind("n") == longest]
    if len(full) == len(rows) or grid.sheet:
        return
    middles = {}
    for index in range(longest + 1):
        if numbers := [row[index].rough for row in full[:200] if row[index].kind is Kind.NUMBER]:
            middles[index] = (median(numbers), max(numbers) - min(numbers))
    for row in rows:
        last = row.shape.rfind("n")
        if len(row.cells) > longest or last not in middles or row[last].kind is not Kind.NUMBER:
            continue
        middle, spread = middles[last]
        own = abs(row[last].rough - middle)
        further = min(
            (abs(row[last].rough - other) for index, (other, _) in middles.items() if index > last), default=own
        )
        says_which = row.text.rstrip(" ")[-1] in ",;\t|" and grid.separator != "spaces"
        if not says_which and 5 * further < own and (own > 3 * spread or "." in row[last].text):
            raise refusal(
                f"{grid.place(row.line)}: {quoted(row.text)} has fewer numbers than other rows, and it is not clear "
                "which column lacks one. Keep the empty cell's place with a separator."
            )
