"""Find what parts the cells of a text. Commas and spaces can also stand inside a number, so they need evidence."""

import re
from collections.abc import Sequence
from itertools import pairwise

from labunc.exchange.errors import DecimalMarkNeeded, quoted, refusal
from labunc.exchange.tables.cells import COUNTER_UNIT, GROUPED_DECIMALS, Cell, Kind, read_cell
from labunc.exchange.tables.splitting import SPACE, WHOLE, WIDE, heading_words, split
from labunc.exchange.tables.units import is_unit

SAMPLE_LINES = 300
SAMPLE_WIDTH = 2000
COMMA_PAIR = re.compile(r"([-+−]?\d+),(\d+)(\.\d+)?")
IDENTIFIER = re.compile(r"\d++(?:[-/]\d++|[A-Za-z]++\d*+)+")
SPACE_PAIR = re.compile(r"(\d+) (\d+)")


def find_separator(lines: Sequence[str], decimal: str | None) -> str:
    sample = [line[:SAMPLE_WIDTH] for line in lines if line.strip()]
    if len(sample) > SAMPLE_LINES:
        sample = sample[: SAMPLE_LINES // 2] + sample[-SAMPLE_LINES // 2 :]
    numeric = [line for line in sample if re.search(r"\d", line)]
    for separator in "\t;|":
        parted = [line for line in numeric if separator in line.strip(" ")]
        clean = _count_clean(parted, separator)
        if clean and (2 * len(parted) >= len(numeric) or clean >= _most_clean_otherwise(numeric)):
            return separator
    if comma := _comma(sample, decimal):
        return comma
    return _spaces(sample)


def counts_up(numbers: Sequence[float]) -> bool:
    return len(numbers) > 1 and numbers[0] == int(numbers[0]) and all(b - a == 1 for a, b in pairwise(numbers))


def _is_clean(cells: list[Cell]) -> bool:
    """Whether there is a number and no misprint. A code such as 7B2210 beside a number is no misprint."""
    numbers = [cell.text for cell in cells if cell.kind is Kind.NUMBER]
    faulty = [cell.text for cell in cells if cell.kind is Kind.FAULTY]
    has_decimals = any("." in text or "," in text for text in numbers)
    return bool(numbers) and all(IDENTIFIER.fullmatch(text) and (has_decimals or len(text) > 5) for text in faulty)


def _count_clean(lines: list[str], separator: str) -> int:
    return sum(_is_clean(split(line, separator)) for line in lines)


def _most_clean_otherwise(lines: list[str]) -> int:
    """Lines that start with a label do not count: they may be a long preamble."""
    unlabelled = [line for line in lines if not line.lstrip()[0].isalpha()]
    return max(_count_clean(unlabelled, ","), _count_clean(unlabelled, SPACE))


def _heading(lines: list[str], first_data: str) -> str:
    index = lines.index(first_data)
    return lines[index - 1] if index and re.match(r"\W*[^\W\d]", lines[index - 1]) else ""


def _reads_without_comma(line: str) -> bool:
    """Whether every comma of the line can stand inside a number."""
    cells = split(line, SPACE)
    inside = (Kind.NUMBER, Kind.STAMP)
    return _is_clean(cells) and all("," not in cell.text or cell.kind in inside for cell in cells)


def _comma(lines: list[str], decimal: str | None) -> str | None:
    with_comma = [line for line in lines if "," in line and re.search(r"\d", line)]
    if any(re.search(r'"[^"a-zA-Z,]*\d,\d[^"]*"', line) for line in with_comma):
        return ","
    spaced = [line for line in with_comma if re.search(r"\d,\d.*, |, .*\d,\d", line) and _is_clean(split(line, ", "))]
    if 2 * len(spaced) > len(with_comma) and sum(len(COMMA_PAIR.findall(line)) for line in spaced) > 1:
        return ", "
    parts = {line for line in with_comma if _is_clean(split(line, ","))}
    joins = {line for line in with_comma if _reads_without_comma(line)}
    only_parts = sum(line not in joins for line in with_comma if line in parts)
    only_joins = sum(line not in parts for line in with_comma if line in joins)
    either = [line for line in with_comma if line in parts and line in joins]
    plain = [line for line in lines if "," not in line and split(line, SPACE)[0].kind is Kind.NUMBER]
    if only_parts > only_joins and only_parts >= len(either):
        # One title such as "Bench 2, 2026" above a single column does not make a table.
        return "," if any(not line.lstrip()[0].isalpha() for line in parts) or only_parts > len(plain) else None
    if not either or only_joins >= len(either):
        return None
    return "," if _comma_parts_columns(either, _heading(lines, either[0]), bool(plain), decimal) else None


def _comma_parts_columns(lines: list[str], heading: str, some_without: bool, decimal: str | None) -> bool:
    """Every one of these lines reads both ways, as 10,25 does."""
    pairs = [found for line in lines if (found := COMMA_PAIR.search(line))]
    if not pairs:
        return True
    if any(re.match(r"0\d", pair[2]) for pair in pairs) or all(map(_is_counter_display, lines)):
        return False
    names = [cell.text for cell in split(heading, ",")]
    name_and_unit = len(names) == 2 and is_unit(names[1]) and not is_unit(names[0]) and ", " in heading
    if len(names) == len(split(lines[0], ",")) and not name_and_unit:
        return True
    if some_without or name_and_unit or len(split(lines[0], SPACE)) > 1:
        return False
    left, right = ([float(pair[side].replace("−", "-")) for pair in pairs] for side in (1, 2))
    numbered = counts_up(left) and len(left) > 2
    if any(pair[3] for pair in pairs):
        if numbered or not (heading or decimal):
            return numbered or _ask(lines[0])
        return decimal == "," and not heading
    alike = all(abs(a - b) <= 0.1 * abs(a) for a, b in zip(left, right, strict=True))
    if (heading and not numbered) or (max(left) - min(left) <= 1 and not alike and not counts_up(left)):
        return False
    if decimal is None:
        return _ask(lines[0])
    return decimal == "." and (numbered or alike or any(len(pair[2]) != 3 for pair in pairs))


def _is_counter_display(line: str) -> bool:
    return bool(GROUPED_DECIMALS.match(line.strip()) and COUNTER_UNIT.fullmatch(read_cell(line).unit))


def _ask(line: str) -> bool:
    raise DecimalMarkNeeded.because(
        f"The comma in {quoted(line)} could be part of one number or could part two columns. "
        "Say which decimal mark the file uses, or put a line of headings above the numbers."
    )


def _spaces(lines: list[str]) -> str:
    numeric = [line for line in lines if _is_clean(split(line, SPACE)) and not line.lstrip()[0].isalpha()]
    if not numeric:
        return SPACE
    heading = _heading(lines, numeric[0])
    width = len(split(heading, WIDE))
    if width > 1 and all(_is_clean(cells := split(line, WIDE)) and len(cells) == width for line in numeric):
        return WIDE
    whole = [line for line in numeric if read_cell(line).kind is Kind.NUMBER]
    pairs = [found for line in whole if (found := SPACE_PAIR.search(line))]
    if len(whole) < len(numeric) or not pairs:
        return SPACE
    if len(pairs) < len(whole) or any(re.match(r"0\d", pair[2]) for pair in pairs):
        return WHOLE
    columns = len(split(numeric[0], SPACE))
    if len(heading_words(heading)) == columns or counts_up([float(pair[1]) for pair in pairs]):
        return SPACE
    if len(heading_words(heading)) == 1 and len(numeric) > 1:
        return WHOLE
    if len(numeric) == 1 or all(len(pair[1]) == len(pair[2]) == 3 and "." not in pair.string for pair in pairs):
        return SPACE
    raise refusal(
        f"The space in {quoted(numeric[0])} could group the digits of one number or could part two columns. "
        "Put a line of headings above the numbers, or take the space out."
    )
