"""Part the readings of several channels or quantities that share one column."""

import re
from collections import Counter
from itertools import pairwise

from labunc.exchange.errors import quoted
from labunc.exchange.readings import words
from labunc.exchange.readings.result import Series
from labunc.exchange.tables.cells import Kind
from labunc.exchange.tables.headings import split_heading

MOST_CHANNELS = 200
LISTED = 6
WHOLE = re.compile(r"(\d+)(?:[.,]0)?")


def name_by_labels(columns: list[Series]) -> list[Series]:
    """Return the columns with the label that stands before a number in every row, as `Humidity:` may, as its name."""
    if sum(map(_has_numbers, columns)) < 2:
        return columns
    used = set()
    for index, (labels, numbers) in enumerate(pairwise(columns)):
        label = labels.cells[0].text
        is_label = label.endswith((":", "=")) and all(cell.text == label for cell in labels.cells)
        if is_label and not labels.name and not numbers.name and _has_numbers(numbers):
            numbers.name, numbers.unit = split_heading(label.rstrip(":= "))
            used.add(index)
    return [column for index, column in enumerate(columns) if index not in used]


def part_channels(columns: list[Series], notes: list[str]) -> list[Series]:
    """Return a series for each channel, if a column says whose reading each row holds.

    Such a column has a heading like Channel, or has none and its labels take turns ahead of the only readings. Where
    other labels take turns, the rows stay together and a note says so.
    """
    keys = [(index, column) for index, column in enumerate(columns) if _are_labels(column)]
    places = [index for index, column in enumerate(columns) if keys and _holds_readings(column)]
    for index, key in keys:
        if not (readings := [columns[place] for place in places if place != index]):
            continue
        labels = [cell.text for cell in key.cells]
        takes_turns = index <= places[0] and _take_turns(labels)
        listed = ", ".join(quoted(label.rstrip(":= ")) for label in list(dict.fromkeys(labels))[:LISTED])
        listed += " and others" * (len(set(labels)) > LISTED)
        if _is_named_as_channel(key) or (takes_turns and len(readings) == 1 and not key.name and _names_things(key)):
            notes.append(f"The readings of {listed} were put into columns of their own.")
            rest = [column for place, column in enumerate(columns) if place not in {index, *places}]
            return [*rest, *(part for column in readings for part in _parted(column, key, len(readings) > 1))]
        if takes_turns and not (_has_numbers(key) and (key.name or not labels[0].isdecimal())):
            notes.append(
                f"The rows take turns between {listed}, and were read as one series. If these are different "
                "channels or features, head their column “Channel”."
            )
            break
    return columns


def _has_numbers(column: Series) -> bool:
    return any(cell.kind is Kind.NUMBER for cell in column.cells)


def _holds_readings(column: Series) -> bool:
    name = words.simplified(column.name)
    is_aside = bool(words.BESIDE_READINGS.search(name)) and not words.VALUE.search(name)
    return not is_aside and _has_numbers(column) and not column.counts_up()


def _are_labels(column: Series) -> bool:
    """Return whether the column holds a few words or whole numbers, some of them more than once."""
    filled = [cell for cell in column.cells if cell.kind is not Kind.EMPTY]
    if column.unit or not all(cell.kind is Kind.TEXT or WHOLE.fullmatch(cell.text) for cell in filled):
        return False
    is_mostly_filled = 2 * len(filled) > len(column.cells)
    return is_mostly_filled and 1 < len({cell.text for cell in filled}) <= min(MOST_CHANNELS, len(filled) - 1)


def _is_named_as_channel(key: Series) -> bool:
    """Whole numbers under Sensor may be its readings, while those under Channel are not."""
    name, counts = words.simplified(key.name), Counter(cell.text for cell in key.cells)
    is_named = words.CHANNEL.fullmatch(name) or (words.MEASURED_THING.fullmatch(name) and not _has_numbers(key))
    is_named = is_named or all(words.CHANNEL_LABEL.fullmatch(words.simplified(label)) for label in counts)
    return bool(is_named) and 2 * sum(count > 1 for count in counts.values()) >= len(counts)


def _take_turns(labels: list[str]) -> bool:
    """Return whether the labels repeat in one order, as A B A B does, or there and back, as A B B A does."""
    first = list(dict.fromkeys(labels))
    return any(
        len(labels) >= 2 * len(first) and all(label == turn[n % len(turn)] for n, label in enumerate(labels))
        for turn in (first, first + first[::-1])
    )


def _names_things(key: Series) -> bool:
    """Return whether the labels are names, and not the numbers of repeats such as Run 1 and Run 2."""
    names = {words.simplified(re.sub(r"\d", "", cell.text)) for cell in key.cells}
    return not all(words.NUMBERING.fullmatch(name) for name in names)


def _parted(column: Series, key: Series, keeps_name: bool) -> list[Series]:
    parts: dict[str, Series] = {}
    for label, cell, line in zip(key.cells, column.cells, column.lines, strict=True):
        if label.text not in parts:
            name, unit = split_heading(label.text.rstrip(":= "))
            if (number := WHOLE.fullmatch(name)) or not name:
                name = f"{key.name} {number[1] if number else 'not given'}".strip()
            parts[label.text] = Series(
                f"{column.name}, {name}" if keeps_name else name, column.unit or unit, [], [], []
            )
        part = parts[label.text]
        part.places.append(len(part.cells))
        part.cells.append(cell)
        part.lines.append(line)
    return list(parts.values())
