"""Lines from a serial terminal, which have a time stamp in front or a name before each number."""

import re

from labunc.exchange.errors import quoted, refusal
from labunc.exchange.tables.cells import DATE, TIME, Kind, read_cell

SAMPLE = 200
LONGEST = 2000
STAMP = rf"(?:{DATE}[ T])?{TIME}"
ARROW = re.compile(rf" *(?>{STAMP})(?: ?(?:[-=]?>|→) ?|: )")
# Without an arrow, a stamp is in the way only if a space follows it and something else parts the numbers.
AHEAD_OF_LIST = re.compile(
    rf" *(?:\[{STAMP}\]|(?>{STAMP})) +(?=[-+]?\d+(?:\.\d+ ?[^\d\s,;]{{0,4}},|(?:[.,]\d+)? ?[^\d\s,;]{{0,4}}[;\t]|, ))"
)
FIELD_END = re.compile(r"[;\t|]|,(?!\d)")
BETWEEN_DECIMALS = re.compile(r"(\.\d+),(?=\d+\.\d)")
NAMED = re.compile(r" *([^\W\d][^:=]{0,40}?) ?[:=] *(\S.*)")

Lines = list[tuple[int, str]]


def without_stamps(lines: Lines) -> Lines:
    """Return the lines without the time that a terminal put before each, as in `10:00:01.123 -> 3.3, 24.8`."""
    for stamp in (ARROW, AHEAD_OF_LIST):
        if 2 * sum(bool(stamp.match(line)) for _, line in lines[:SAMPLE]) > len(lines[:SAMPLE]):
            cut = ((number, line[found.end() :] if (found := stamp.match(line)) else line) for number, line in lines)
            return [(number, line) for number, line in cut if line.strip()]
    return lines


def with_names_apart(lines: Lines) -> Lines:
    """Return lines such as `temp:23.1,hum:45.2` with a tab between each name and its number, if most are such."""
    if 2 * sum(bool(_fields(line)) for _, line in lines[:SAMPLE]) <= max(len(lines[:SAMPLE]), 2):
        return lines
    places: dict[str, int] = {}
    parted = []
    for number, line in lines:
        fields = _fields(line)
        names = [name for name, _ in fields]
        for name in filter(None, names):
            if places.setdefault(name, names.index(name)) != names.index(name):
                raise refusal(f"Line {number}: {quoted(name)} is not in its usual place. Correct or remove the line.")
        parted.append((number, "\t".join(f"{name}:\t{text}" if name else text for name, text in fields) or line))
    return parted


def _fields(line: str) -> list[tuple[str, str]]:
    """Return each field's name and text, or nothing unless there are several and the first is a named number."""
    if len(line) > LONGEST or not re.search("[:=]", line):
        return []
    texts = FIELD_END.split(BETWEEN_DECIMALS.sub(r"\1;", re.sub(r'[{}"]', "", line)).strip(" ,;"))
    fields = [(found[1], found[2]) if (found := NAMED.fullmatch(text)) else ("", text) for text in texts]
    is_clean = all(read_cell(text).kind is not Kind.TEXT or not re.search(r"\d", text) for _, text in fields)
    starts = [bool(name) and read_cell(text).is_reading for name, text in fields]
    first = next((index for index, (_, text) in enumerate(fields) if read_cell(text).kind is not Kind.STAMP), 0)
    return fields if len(fields) > 1 and is_clean and starts[first] else []
