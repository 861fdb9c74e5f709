"""A text as rows of cells."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from labunc.exchange import limits
from labunc.exchange.errors import quoted, refusal
from labunc.exchange.tables.cells import Kind
from labunc.exchange.tables.grid import Grid, Row, check_extent
from labunc.exchange.tables.splitting import NAMES, SPACE, split
from labunc.exchange.tables.terminals import with_names_apart, without_stamps

SeparatorFinder = Callable[[Sequence[str]], str]
DECLARED = re.compile(r'(?i)"?sep=(.)"?[,;\t]*')
COMMENT = re.compile(r'\s*"?(?:#(?![^\s,;]*[!?]|N/?[AV]\b|##|\d)|//|%(?= ))')
# A program's list, or a meter's block with its length in front. Round brackets may mean a negative number.
WRAPPED = re.compile(r" *[\[{]([-+−\d.,;eE ]+)[\]}][,;]? *|#[1-9]\d{1,9}([-+]\d\.[-+\d.,E]+) *")
PADDED = re.compile(r"([,;]) ?\t[\t ]*+")
WHOLE_NUMBER = re.compile(r"[-+−]?\d{1,3}(?:\.\d{3})*")


def read_delimited(text: str, find_separator: SeparatorFinder) -> Grid:
    check_extent(rows=text.count("\n"), cells=max(text.count(mark) for mark in "\t;|,."))
    # Spaces also part a reading from its sign and its unit, so words are counted loosely.
    check_extent(cells=max(len(text.split()) // 2, text.count('"') // 2))
    # Some programs line up their columns with a tab after each comma or semicolon.
    if 2 * len(PADDED.findall(text, 0, 100_000)) > text.count("\t", 0, 100_000):
        text = PADDED.sub(r"\1 ", text)
    lines = with_names_apart(without_stamps(list(_lines(text))))
    for number, line in lines:
        if len(line) > limits.ROWS and max(map(line.count, "\t;|,.")) + len(line.split()) > 4 * limits.ROWS:
            raise refusal(f"Line {number} holds more than the limit of {limits.READINGS:,} readings.")
    try:
        if lines and (declared := DECLARED.fullmatch(lines[0][1].strip(" "))):
            separator, lines = declared[1], lines[1:]
        else:
            separator = find_separator([line for _, line in lines if not COMMENT.match(line)])
        rows = [_row(number, line, separator) for number, line in lines]
    except csv.Error:
        raise refusal("A cell in quotes is too long. Check that every opening quote is closed.") from None
    if separator in (",", SPACE):
        _refuse_split_numbers([row for row in rows if not row.comment], separator)
    return Grid([row for row in rows if row.cells], NAMES.get(separator, quoted(separator)))


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """Lines that hold something, by number. A cell in quotes may run over a few of them."""
    lines = text.split("\n")
    index = 0
    while index < len(lines):
        span = 1
        if lines[index].count('"') % 2 and re.search(r'(?:^|[,;\t])"[^"]*$', lines[index].replace('""', "")):
            later = lines[index + 1 : index + 6]
            span += next((n + 1 for n, line in enumerate(later) if re.match(r'(?:[^"]|"")*+"(?:[,;\t]|$)', line)), 0)
        line = " ".join(lines[index : index + span])
        if listed := WRAPPED.fullmatch(line):
            line = listed[1] or listed[2]
        if line.strip():
            yield index + 1, line
        index += span


def _row(number: int, line: str, separator: str) -> Row:
    if not (comment := COMMENT.match(line)):
        return Row(number, split(line, separator), line)
    # The mark may be a heading of its own, as # is for the row's number.
    rest = line[comment.end() :]
    if '"' in comment[0]:
        rest = line if rest.startswith('"') else f'"{rest}'
    elif rest.startswith(separator.strip() or "\n"):
        rest = line
    return Row(number, split(rest, separator), line, True)


def _refuse_split_numbers(rows: list[Row], separator: str) -> None:
    """Refuse a row that seems to hold a number which the separator has cut in two."""
    data = [row for row in rows if "n" in row.shape and not row.label.endswith(":")]
    if not data:
        return
    usual = Counter(len(row.cells) for row in data).most_common(1)[0][0]
    first = next(row for row in data if len(row.cells) == usual)
    above = [len(row.cells) for row in rows if row.line < first.line and "n" not in row.shape][-2:]
    named = max(above) if separator == "," and max(above, default=0) > 1 else 0
    for row in data:
        if len(row.cells) <= named or len(row.cells) == 1 or (separator == SPACE and row.label):
            continue
        longer = separator == "," and len(row.cells) > (named or usual) and len(data) > 1
        for left, right in pairwise(row.cells):
            if right.kind is not Kind.NUMBER or not WHOLE_NUMBER.fullmatch(left.text):
                continue
            padded = re.match(r"0\d\d" if separator == SPACE else r"0\d", right.text) and not re.match(
                r"0\d", left.text
            )
            piece = separator.join((left.text, right.text))
            if (padded or (longer and re.match(r"\d+(?![\d.])|\d{3}\.", right.text))) and piece in row.text:
                what = "comma" if separator == "," else "space"
                raise refusal(
                    f"Line {row.line}: {quoted(piece)} could be one number, but the {what} also parts the columns. "
                    "Save the file with semicolons or tabs between the columns."
                )
