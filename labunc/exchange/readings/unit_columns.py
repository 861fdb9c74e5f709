"""Give each column of numbers the units and signs that stand in columns of their own."""

import re
from collections import Counter
from itertools import pairwise
from statistics import median

from labunc.exchange.errors import quoted, refusal
from labunc.exchange.readings import words
from labunc.exchange.readings.result import Series
from labunc.exchange.tables.cells import EMPTY, Cell, Kind, read_cell
from labunc.exchange.tables.units import is_unit, is_unmistakable_unit, power_between, spelled

SAMPLE = 500
# An abbreviation that is no status, such as tlh or kpCm. Readings that mix such words are not in one unit.
UNKNOWN_UNIT = re.compile(r"(?!(?:ok|no|yes|on|off|up|low|hi|lo|bad|out|new|old)$)[a-z]{2,3}|[a-z]+[A-Z]\w*")


def join_signs(columns: list[Series]) -> list[Series]:
    """Return the columns with each column of signs joined to the numbers after it."""
    kept: list[Series] = []
    for column in columns:
        if kept and _holds_signs(kept[-1]):
            pairs = zip(kept.pop().cells, column.cells, strict=True)
            column.cells = [read_cell(sign.text + cell.text) if cell.text else cell for sign, cell in pairs]
        kept.append(column)
    return kept


def join_units(columns: list[Series], notes: list[str]) -> list[Series]:
    """Return the columns without those that hold units, each of which has gone to the numbers that it describes."""
    _join_stray_words(columns)
    places = [index for index in range(len(columns)) if _holds_units(columns, index)]
    if not places:
        return columns
    ends = [-1, *places, len(columns)]
    before = [columns[start + 1 : end] for start, end in zip(ends, places, strict=False)]
    after = [columns[start + 1 : end] for start, end in zip(places, ends[2:], strict=True)]
    units_lead = not any(map(_could_take_unit, before[0])) and any(map(_could_take_unit, after[-1]))
    used = set()
    for number, place in enumerate(places):
        nearest_first = after[number] if units_lead else before[number][::-1]
        further = after[number] if len(places) == 1 and not units_lead else []
        for column in _described(columns[place], nearest_first, further, notes):
            column.cells = list(map(_with_unit, column.cells, columns[place].cells))
            used.add(place)
    return [column for index, column in enumerate(columns) if index not in used]


def _join_stray_words(columns: list[Series]) -> None:
    """Take a word as a unit where it follows a bare number among numbers with units."""
    for numbers, after in pairwise(columns):
        if not after.name and any(cell.unit for cell in numbers.cells):
            for index, (number, word) in enumerate(zip(numbers.cells, after.cells, strict=True)):
                if number.kind is Kind.NUMBER and not number.unit and word.kind is Kind.TEXT:
                    numbers.cells[index], after.cells[index] = _with_unit(number, word), EMPTY


def apply_stated_unit(columns: list[Series], unit: str, notes: list[str]) -> None:
    """Give the unit of a line such as `Unit: mm` to the columns of readings that have none, and say so."""
    chosen = list(filter(_could_take_unit, columns))
    if len({words.stem(column.name) for column in chosen}) > 1:
        chosen = list(filter(_is_named_as_value, chosen))
    for column in chosen:
        column.unit = unit
    if not chosen:
        notes.append(f"The file states the unit {unit}, but not for which column.")


def _described(units: Series, nearest_first: list[Series], further: list[Series], notes: list[str]) -> list[Series]:
    """Return the columns whose unit `units` gives: those with a name such as Value, or else the nearest."""
    possible = list(filter(_could_take_unit, [*nearest_first, *further]))
    chosen = list(filter(_is_named_as_value, possible)) if units.name else []
    if possible and not chosen:
        chosen = possible[:1]
    elif not chosen:
        return list(filter(_lacks_unit, nearest_first[:1]))
    for other in possible if units.name else []:
        if all(other is not column for column in chosen) and _changes_with(other, units):
            raise refusal(
                f"It is not clear to which column {quoted(units.name)} belongs: {quoted(chosen[0].name)} or "
                f"{quoted(other.name)}. Put it directly after its numbers."
            )
    if units.name and len(chosen) < len(possible):
        names = ", ".join(quoted(column.name) for column in chosen)
        notes.append(f"The column {quoted(units.name)} was taken as the unit of {names} only.")
    return chosen


def _changes_with(column: Series, units: Series) -> bool:
    """Return whether the numbers jump by just the factor by which the units beside them differ, as mV and V do."""
    sizes: dict[str, list[float]] = {}
    for cell, unit in zip(column.cells, units.cells, strict=True):
        if cell.kind is Kind.NUMBER and unit.text:
            sizes.setdefault(spelled(unit.text), []).append(abs(cell.rough))
    middles = [(unit, median(numbers)) for unit, numbers in sizes.items()]
    return any(
        (power := power_between(unit, middles[0][0])) and middles[0][1] / 3 < size * 10.0**power < middles[0][1] * 3
        for unit, size in middles[1:]
    )


def _with_unit(number: Cell, unit: Cell) -> Cell:
    if not number.is_reading or unit.kind is Kind.EMPTY:
        return number
    return Cell(f"{number.text} {unit.text}", number.kind, number.point, number.comma, spelled(unit.text))


def _lacks_unit(column: Series) -> bool:
    return any(cell.kind is Kind.NUMBER for cell in column.cells) and not any(cell.unit for cell in column.cells)


def _could_take_unit(column: Series) -> bool:
    """Return whether these are readings without a unit, and not a run number, a time or a setting of the instrument."""
    name = words.simplified(column.name)
    is_aside = bool(words.BESIDE_READINGS.search(name)) and not words.VALUE.fullmatch(name)
    return not column.unit and not is_aside and _lacks_unit(column) and not column.counts_up()


def _is_named_as_value(column: Series) -> bool:
    return bool(words.VALUE.search(words.simplified(column.name)))


def _holds_units(columns: list[Series], index: int) -> bool:
    column = columns[index]
    is_named = bool(words.UNIT_COLUMN.fullmatch(words.simplified(column.name)))
    if column.name and not is_named:
        return False
    texts = Counter(cell.text for cell in column.cells if cell.kind is not Kind.EMPTY)
    if not texts or any(cell.kind is Kind.NUMBER for cell in column.cells[:SAMPLE]):
        return False
    follows_numbers = index > 0 and _lacks_unit(columns[index - 1])
    mostly = 2 * sum(count for text, count in texts.items() if is_unit(text)) > texts.total()
    if is_named:
        # A column Unit may also name the unit under test.
        are_letters = all(len(text) == 1 for text in texts)
        return mostly or (any(map(is_unit, texts)) and not are_letters) or (follows_numbers and len(texts) == 1)
    if any(map(is_unmistakable_unit, texts)) and (mostly or follows_numbers):
        return True
    if follows_numbers and len(texts) > 1 and all(map(UNKNOWN_UNIT.fullmatch, texts)):
        return True
    are_marks = (len(texts) > 1 and all(len(text) == 1 for text in texts)) or set(texts) <= words.NET
    return follows_numbers and mostly and not are_marks


def _holds_signs(column: Series) -> bool:
    texts = {cell.text for cell in column.cells[:SAMPLE]} - {""}
    if not texts <= {"+", "-", "−"}:
        return False
    texts = {cell.text for cell in column.cells} - {""}
    unnamed = bool(re.fullmatch("|sign|vorzeichen", words.simplified(column.name)))
    return bool(texts) and texts <= {"+", "-", "−"} and ("+" in texts or unnamed)
