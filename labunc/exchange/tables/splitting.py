"""The ways to split a line into cells."""

import csv
import re

from labunc.exchange.tables.cells import GROUPED_DECIMALS, Cell, Kind, read_cell
from labunc.exchange.tables.units import is_unit

SPACE = " "
WIDE = "  "
WHOLE = ""
NAMES = {
    "\t": "tabs",
    ";": "semicolons",
    "|": "vertical bars",
    ",": "commas",
    ", ": "a comma and a space",
    SPACE: "spaces",
    WIDE: "spaces",
    WHOLE: "line ends",
}
DETACHED_SIGN = re.compile(r"(^|[^\W\d] *|:\s*)([-+−]) +(?=[\d.,])")
ATTACHED_LABEL = re.compile(r"^([NGT]#?)(?=[-+]\d+[.,]\d)|(?<=[^\W\d])([:=])(?=[-+−]?\d)")
GAUGE_CHANNEL = re.compile(r" *(\d{1,3}[A-CF-Z]|[A-Z]\d{1,3}(?=:)):?(?=[-+]\d+[.,]\d+ *(?:mm|in|inch)? *$)")
NUMBERED_WEIGHING = re.compile(r"^ *(\d+)(?= +[NGT] +[-+−]? *[\d.,]+ ?[mk]?g *$)")
AXIS = re.compile(r"(?<!\S)([XYZ])(?=[-+]?\d+\.\d+(?!\S))")
MARKDOWN = re.compile(r"\*\*|`|\$|</?(?:su[bp]|b|i|em|strong)>")
WORD = re.compile(r'"[^"]*"|[^ \t]+')
HEADING_WORD = re.compile(r'"([^"]*)"|(\S+(?: (?:\([^)]*\)|\[[^\]]*\]|/ \S+|\d+(?= [^\W\d]|$)))*)')


def split(line: str, separator: str) -> list[Cell]:
    if separator == SPACE:
        return _words(line)
    if separator == WIDE:
        texts = re.split(r"(?<![-+−\s])\s{2,}|\t", line.strip())
    elif separator == WHOLE:
        texts = [line]
    elif separator == "|" and ('"' not in line or line.lstrip().startswith("|")):
        texts = [MARKDOWN.sub("", text.replace(r"\|", "|")) for text in re.split(r"(?<!\\)\|", line)]
    elif len(separator) > 1 or '"' not in line:
        texts = line.split(separator)
    else:
        texts = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    return [read_cell(text) for text in texts]


def heading_words(line: str) -> list[str]:
    """A heading's names when only spaces part them: a unit or a number stays with the name before it."""
    return [found[1] or found[2] or "" for found in HEADING_WORD.finditer(line)]


def _words(line: str) -> list[Cell]:
    """Signs and units rejoin their number, and neighbouring words become one cell."""
    if len(line.split()) == 1 and (whole := read_cell(line)).kind in (Kind.NUMBER, Kind.EMPTY):
        return [whole]
    if channel := GAUGE_CHANNEL.match(line):
        return [Cell(channel[1], Kind.TEXT), read_cell(line[channel.end() :])]
    line = AXIS.sub(r"\1: ", NUMBERED_WEIGHING.sub(r"#\1", line))
    line = DETACHED_SIGN.sub(r"\1 \2", ATTACHED_LABEL.sub(r"\1\2 ", line.strip()))
    cells: list[Cell] = []
    for word in WORD.findall(line):
        cell = Cell(word, Kind.TEXT) if re.fullmatch(r"#\d+:?|\d+[:)]|[-+−]", word) else read_cell(word)
        if cells and (joined := _joined(cells[-1], cell)):
            cells[-1] = joined
        else:
            cells.append(cell)
    return cells


def _joined(before: Cell, cell: Cell) -> Cell | None:
    text = f"{before.text} {cell.text}"
    if before.kind is cell.kind is Kind.TEXT and len(text) < 200:
        return Cell(text, Kind.TEXT)
    if cell.kind is Kind.NUMBER and not cell.text.startswith("1/"):
        return None
    both = read_cell(text)
    if (before.kind is Kind.NUMBER or GROUPED_DECIMALS.fullmatch(before.text)) and both.kind is Kind.NUMBER:
        weighing_status = before.unit.endswith("g") and cell.text in ("N", "G", "T", "S")
        return both if is_unit(both.unit) and not weighing_status else None
    return both if both.kind in (Kind.STAMP, Kind.CODE) and cell.kind is Kind.TEXT else None
