"""Cut the rows of readings into named series: usually columns, sometimes rows."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from labunc.exchange.errors import quoted, refusal
from labunc.exchange.readings import words
from labunc.exchange.readings.body import Body
from labunc.exchange.tables.cells import EMPTY, Cell, Kind, read_cell
from labunc.exchange.tables.grid import Grid, Row, check_extent
from labunc.exchange.tables.splitting import heading_words
from labunc.exchange.tables.units import is_unit, power_between, spelled, split_heading


@dataclass
class Series:
    """`cells` holds each cell with its line, empty ones included."""

    name: str
    unit: str
    cells: list[tuple[int, Cell]]


def cut(grid: Grid, body: Body) -> tuple[list[Series], list[Row], list[str]]:
    """The series, the rows that gave their names, and notes."""
    rows = body.rows
    width = max(len(row.cells) for row in rows)
    headings, used = _headings(grid, body, width)
    if len(rows) == 1 and rows[0].shape.count("n") > 1 and not _names_quantities(headings, rows[0]):
        return _along_one_row(rows[0], headings), used, ["The numbers stand in one row and were read along it."]
    if _is_transposed(rows, headings):
        series = [_along(row, headings) for row in rows]
        return series, used, ["Each row has a name of its own and was read as one series."]
    check_extent(columns=width, cells=width * len(rows))
    _check_lengths(grid, rows)
    _refuse_stray_numbers(grid, rows, headings)
    columns = [
        Series(*split_heading(heading), [(row.line, row[index]) for row in rows])
        for index, heading in enumerate(headings)
    ]
    notes = _drop_summaries_beside(columns)
    return _with_units_and_signs(columns), used, notes


def _drop_summaries_beside(columns: list[Series]) -> list[str]:
    """A spreadsheet often has `Mean` and its figure to the right of the readings."""
    dropped = []
    for labels, figures in pairwise(columns[1:]):
        for index, ((line, label), (_, figure)) in enumerate(zip(labels.cells, figures.cells, strict=True)):
            if label.kind is Kind.TEXT and figure.is_reading and not figures.name and words.names_summary(label.text):
                labels.cells[index] = figures.cells[index] = line, EMPTY
                dropped.append(quoted(f"{label.text} {figure.text}"))
    return [f"Left out as summaries, not readings: {', '.join(dropped[:9])}."] if dropped else []


def _refuse_stray_numbers(grid: Grid, rows: list[Row], headings: list[str]) -> None:
    """Where a space or a comma parts the columns, one slip of the finger cuts a reading in two."""
    if grid.separator not in ("spaces", "commas"):
        return
    usual = Counter(row.shape.count("n") for row in rows).most_common(1)[0][0]
    longer = [row for row in rows if row.shape.count("n") > usual and not headings[row.shape.rfind("n")]]
    if longer and "t" not in longer[0].shape.lstrip("t") and (len(longer) == 1 or longer != rows[: len(longer)]):
        raise refusal(
            f"{grid.place(longer[0].line)}: {quoted(longer[0].text)} has more numbers than other rows. "
            "Correct it, or give each column a heading."
        )


def _headings(grid: Grid, body: Body, width: int) -> tuple[list[str], list[Row]]:
    """A heading for each column, from the row above the readings, or the two rows of names and units."""
    above = [row for row in body.above if row.shape][-2:]
    places = [index for index in range(width) if any(row[index].is_reading for row in body.rows[:50])]
    found = [_aligned(row, grid, places, width) for row in above]
    if not found or not found[-1]:
        return [""] * width, []
    units = [text.strip("()[]") for text in found[-1]]
    given = [units[index] for index in places if units[index].strip("-")]
    bracketed = all(re.fullmatch(r"\[.*\]|", found[-1][index]) for index in places)
    is_title = re.search(r"\d[.,]\d+ ", above[0].text) and not bracketed
    if len(found) == 2 and found[0] and given and not is_title and (bracketed or all(map(is_unit, given))):
        pairs = zip(found[0], units, strict=True)
        return [f"{name} [{unit}]" if unit.strip("-") else name for name, unit in pairs], above
    return found[-1], above[-1:]


def _aligned(row: Row, grid: Grid, places: list[int], width: int) -> list[str] | None:
    """The row's texts, one a column, or None if it is a title."""
    texts = [cell.text for cell in row.cells]
    if grid.separator in ("spaces", "line ends") and len(texts) != width:
        line = row.text.strip().lstrip("#/% ")
        texts = heading_words(line) if width > 1 else [line]
        if len(texts) != width:
            return None
    elif row.label.endswith(":") and "n" in row.shape:
        return None
    texts = (texts + [""] * width)[:width]
    named = sum(bool(texts[index]) for index in places)
    is_title = len(row.cells) == 1 and width > 1 and texts[1] == ""
    return texts if 2 * named >= len(places) and not is_title else None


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
    return Series(name, unit, [(row.line, cell) for cell in cells if cell.kind is not Kind.STAMP])


def _along_one_row(row: Row, headings: list[str]) -> list[Series]:
    """Meters send a reading, its time and its number in turn, each with its own unit."""
    whole = _along(row, headings)
    units = [cell.unit for _, cell in whole.cells]
    period = next((n for n in range(2, 7) if len(units) % n == 0 and units[n:] == units[:-n]), 0)
    if not period or not all(units) or power_between(units[0], units[1]) is not None:
        return [whole]
    return [Series("", "", whole.cells[start::period]) for start in range(period)]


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
        if last == longest or last not in middles or row[last].kind is not Kind.NUMBER:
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


def _with_units_and_signs(columns: list[Series]) -> list[Series]:
    """A column of units after a column of numbers, or of signs before one, belongs to it."""
    kept: list[Series] = []
    for column in columns:
        texts = Counter(cell.text for _, cell in column.cells if cell.text)
        before = kept[-1] if kept else None
        if before and texts and _holds_units(column, texts, before):
            before.cells = [
                (
                    line,
                    number._replace(text=f"{number.text} {unit.text}".strip(), unit=spelled(unit.text))
                    if number.is_reading
                    else number,
                )
                for (line, number), (_, unit) in zip(before.cells, column.cells, strict=True)
            ]
        elif before and _holds_signs(before):
            pairs = zip(before.cells, column.cells, strict=True)
            column.cells = [
                (line, read_cell(sign.text + cell.text) if cell.text else cell) for (line, sign), (_, cell) in pairs
            ]
            kept[-1] = column
        else:
            kept.append(column)
    return kept


def _holds_units(column: Series, texts: Counter[str], before: Series) -> bool:
    if not any(cell.kind is Kind.NUMBER for _, cell in before.cells) or any(cell.unit for _, cell in before.cells):
        return False
    if re.fullmatch(r"units?|einheit|unite|unidade?|unita", words.simplified(column.name)):
        return True
    return (
        not column.name
        and 2 * sum(n for text, n in texts.items() if is_unit(text)) > texts.total()
        and not (len(texts) > 1 and all(len(text) == 1 for text in texts))
        and not set(texts) <= words.NET
    )


def _holds_signs(column: Series) -> bool:
    texts = {cell.text for _, cell in column.cells} - {""}
    unnamed = words.simplified(column.name) in ("", "sign", "vorzeichen")
    return bool(texts) and texts <= {"+", "-", "−"} and ("+" in texts or unnamed)
