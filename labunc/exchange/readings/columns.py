"""Turn a series of cells into a column of numbers in one unit, or say why not."""

import re
from collections import Counter

from labunc.exchange.errors import quoted, refusal
from labunc.exchange.readings import words
from labunc.exchange.readings.result import Column, Series
from labunc.exchange.tables import marks
from labunc.exchange.tables.cells import COUNTER_UNIT, GROUPED_DECIMALS, OVERLOAD, Cell, Kind
from labunc.exchange.tables.grid import Grid
from labunc.exchange.tables.headings import CAPITALS_IN_DOUBT, factor_in
from labunc.exchange.tables.units import is_unit, power_between, scaled


def holds_readings(series: Series) -> bool:
    kinds = Counter(cell.kind for cell in series.cells)
    del kinds[Kind.EMPTY]
    if not kinds[Kind.NUMBER] and not kinds[Kind.CODE]:
        return False
    name = words.simplified(series.name)
    if series.name and (not name or words.IDENTIFIERS.fullmatch(name) or words.REMARKS.fullmatch(name)):
        odd_units = any(cell.unit and cell.unit not in cell.text.split() for cell in series.cells)
        if odd_units or kinds[Kind.TEXT] or kinds[Kind.FAULTY]:
            return False
    if 2 * (kinds.total() - kinds[Kind.TEXT] - kinds[Kind.STAMP]) >= kinds.total():
        codes = (cell.text for cell in series.cells if cell.kind is Kind.CODE)
        return kinds[Kind.NUMBER] > 0 or any(re.match(r"(?i)[-+]?(o\.?l|ov)", code) for code in codes)
    numbers = (cell for cell in series.cells if cell.kind is Kind.NUMBER)
    return kinds[Kind.STAMP] > 0 and any("." in str(cell.point or cell.comma) for cell in numbers)


def to_column(series: Series, grid: Grid, in_file: set[str], decimal: str | None, notes: list[str]) -> Column:
    filled = [index for index, cell in enumerate(series.cells) if cell.kind is not Kind.EMPTY]
    cells, lines = [series.cells[index] for index in filled], [series.lines[index] for index in filled]
    for line, cell in zip(lines, cells, strict=True):
        if cell.kind is not Kind.NUMBER:
            raise refusal(f"{grid.place(line)}: {quoted(cell.text)} {_fault(cell)}")
    mark = marks.column_mark(cells, in_file, grid.separator, decimal)
    unit = _unit(series, list(zip(lines, cells, strict=True)), grid, notes)
    texts = [marks.plain(cell, mark) for cell in cells]
    if any(cell.unit not in ("", unit) for cell in cells):
        powers = {other: power_between(other or unit, unit) or 0 for other in {cell.unit for cell in cells}}
        texts = [scaled(text, powers[cell.unit]) for text, cell in zip(texts, cells, strict=True)]
    notes += _on_grouping(cells, mark, unit)
    notes += _on_factor(series.name, texts)
    if len(filled) < len(series.cells):
        notes += _on_gaps(series, lines[-1], grid)
    places = [series.places[index] for index in filled]
    return Column(series.name, unit, texts, [cell.text for cell in cells], lines, places, series.counts_up())


def is_counter(column: Column, others: list[Column]) -> bool:
    """Return whether 1, 2, 3 only number the rows: by their heading, or because no other column follows them."""
    if not column.counts_up or not others:
        return False
    if column.has_heading:
        return bool(words.NUMBERING.fullmatch(words.simplified(column.name)))
    nominal = dict(zip(column.places, column.values, strict=True))
    pairs = (zip(other.places, other.texts, strict=True) for other in others)
    return not any(all(abs(float(text) - nominal.get(place, 0)) < 0.3 for place, text in each) for each in pairs)


def _on_grouping(cells: list[Cell], mark: str, unit: str) -> list[str]:
    """Return a note on the first number whose grouping could have been taken another way."""
    for cell in cells:
        if marks.is_doubtful(cell) and mark not in cell.text:
            return [f"{quoted(cell.text)} was read as {marks.plain(cell, mark)}, with its thousands grouped."]
        could_be_decimals = "," in cell.text and GROUPED_DECIMALS.match(cell.text)
        if could_be_decimals and (COUNTER_UNIT.fullmatch(cell.unit) or re.search(r",\d{3}", cell.text)):
            note = f"{quoted(cell.text)} was read as {marks.plain(cell, mark)}."
            if not unit and not cell.point:
                note += f" If it is a counter's {cell.text.replace(',', '')}, put a unit such as MHz in its heading."
            return [note]
    return []


def _on_factor(heading: str, texts: list[str]) -> list[str]:
    """Return a note if the heading holds a power of ten, or says that integers count tenths, as `(0.1 °C)` does."""
    step = re.search(r"(?:[(\[]| in )(0[.,]0*1) ?[^\d\s]", heading)
    if factor := factor_in(heading):
        text = factor.text
    elif step and not any("." in text for text in texts):
        text = step[1]
    else:
        return []
    return [f"The heading {quoted(heading)} holds the factor {quoted(text)}, which was not applied."]


def _on_gaps(series: Series, last_line: int, grid: Grid) -> list[str]:
    pairs = zip(series.lines, series.cells, strict=True)
    gaps = [line for line, cell in pairs if cell.kind is Kind.EMPTY and (cell.text or line < last_line)]
    shown = ", ".join(map(str, gaps[:8])) + (" and others" if len(gaps) > 8 else "")
    return [f"{quoted(series.name)} has no reading in {grid.place(0).split()[0].lower()} {shown}."] if gaps else []


def _fault(cell: Cell) -> str:
    if cell.kind is Kind.CODE:
        meaning = "an overload" if OVERLOAD.fullmatch(cell.text) else "a missing value (not a number)"
        return f"marks {meaning} and is no reading. Remove it or measure again."
    if cell.kind is Kind.STAMP:
        return "is a date or time among numbers. A spreadsheet may have changed a reading into it: type it again."
    if re.search(r"\d[OolI]|[OolI][\d.,]\d?", cell.text) and cell.kind is Kind.FAULTY:
        return "is not a number: it has a letter where a digit should be. Correct it."
    if cell.kind is Kind.TEXT:
        return "is not a number. Correct or remove it; if it starts another table, give one table at a time."
    return "is not a number. Correct or remove it."


def _refuse_alternating_with_direct(filled: list[tuple[int, Cell]], grid: Grid) -> None:
    firsts = {kind: next((pair for pair in filled if kind in pair[1].text), None) for kind in ("AC", "DC")}
    if firsts["AC"] and firsts["DC"]:
        line, cell = max(firsts["AC"], firsts["DC"], key=lambda pair: pair[0])
        raise refusal(f"{grid.place(line)}: with {quoted(cell.text)}, the column mixes AC and DC. Give one at a time.")


def _unit(series: Series, filled: list[tuple[int, Cell]], grid: Grid, notes: list[str]) -> str:
    """The heading's unit, or else the commonest. Others must differ from it by a prefix only."""
    counts = Counter(cell.unit for _, cell in filled if cell.unit)
    if not counts:
        return series.unit
    _refuse_alternating_with_direct(filled, grid)
    unit = series.unit or counts.most_common(1)[0][0]
    bare = len(filled) - counts.total()
    others = [other for other in counts if other != unit]
    for line, cell in filled:
        where = f"{grid.place(line)}: {quoted(cell.text)}"
        slip = not is_unit(cell.unit) or (" " not in cell.text and len(cell.unit) <= 2 and cell.unit.isalnum())
        if bare and not series.unit and re.fullmatch(r".*\d[pnuµmkM]", cell.text):
            raise refusal(f"{where} may end in a prefix, as other readings have no letter. Write it as a plain number.")
        if cell.unit and not series.unit and bare >= counts.total() and slip:
            raise refusal(f"{where} is not a number like the others in its column. Correct or remove it.")
        if others and cell.unit in CAPITALS_IN_DOUBT:
            doubt = CAPITALS_IN_DOUBT[cell.unit]
            raise refusal(
                f"{where} could be in {doubt}, and its column mixes units. Give all its readings in one unit."
            )
        if cell.unit in others and power_between(cell.unit, unit) is None:
            raise refusal(f"{where} is in {cell.unit}, but its column is in {unit}. Give all its readings in one unit.")
        if not cell.unit and others:
            raise refusal(f"{where} has no unit, and its column mixes units. Give every reading its unit.")
    if others:
        notes.append(f"{quoted(series.name)} mixes units: readings in {' and '.join(others)} were converted to {unit}.")
    elif bare and not series.unit:
        notes.append(f"{quoted(series.name)}: readings without a unit were taken to be in {unit} like the others.")
    return unit
