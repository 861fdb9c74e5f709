"""Find the rows that hold readings, among titles, settings, headings, summaries and footers."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise
from statistics import fmean, median

from labunc.exchange.errors import quoted, refusal
from labunc.exchange.readings import words
from labunc.exchange.readings.checks import rounds_to
from labunc.exchange.tables.cells import Kind, read_cell
from labunc.exchange.tables.grid import Grid, Row
from labunc.exchange.tables.splitting import GAUGE_CHANNEL
from labunc.exchange.tables.units import is_unit

SAMPLE = 200
DIGITS = re.compile(r"-?\d+(?:\.\d+|,\d+(?![\d.]))?")
VAGUE = re.compile(r"(?i) *(?:about|approx|ca\b|circa|etwa|env)")


@dataclass
class Body:
    """`above` is every row ahead of the first reading; the lists after it are left out."""

    rows: list[Row]
    above: list[Row]
    summaries: list[Row]
    others: list[Row]


class Pattern:
    """What the usual row of readings looks like."""

    def __init__(self, rows: list[Row]) -> None:
        weights: dict[str, float] = {}
        for row in rows:
            weights[row.shape] = weights.get(row.shape, 0) + _weight(row)
        self.shape = max(weights, key=weights.__getitem__)
        self.rows = [row for row in rows if row.shape == self.shape]
        self.places = [index for index, letter in enumerate(self.shape) if letter == "n"]
        self.labelled = bool(self.rows[0].label)
        self.bands = {index: _band(self.rows[-SAMPLE:], index) for index in self.places[-SAMPLE:]}

    def is_near(self, row: Row) -> bool:
        """Whether the row's numbers are of the same size as the usual ones."""
        found = [(row[index].rough, band) for index, band in self.bands.items() if row[index].kind is Kind.NUMBER]
        return bool(found) and all(low <= number <= high for number, (low, high) in found)

    def is_spoilt(self, row: Row) -> bool:
        """Whether a row that seems a title or a footer has, among its words, a reading for every column."""
        if row.comment or self.labelled or _is_setting(row):
            return False
        text = row.text[:2000]
        for stamp in (cell.text for cell in row.cells if cell.kind is Kind.STAMP):
            text = text.replace(stamp, " ")
        found = [read_cell(digits) for digits in DIGITS.findall(text)]
        if len(found) < len(self.places):
            return False
        decimals = [cell.rough for cell in found if cell.kind is Kind.NUMBER and not cell.text.isdigit()]
        return all(any(low <= number <= high for number in decimals) for low, high in self.bands.values()) and (
            len(self.places) > 1 or bool(VAGUE.match(row.text) or row.text.lstrip()[0].isdigit())
        )

    def hides_a_reading(self, row: Row) -> bool:
        """Whether a row is like the labelled ones, but has a word with a usual number where the number should be."""
        if not self.labelled or row.comment or len(row.shape) != len(self.shape) or _is_setting(row):
            return False
        found = [(re.search(r"\d+[.,]\d+", row[index].text), band) for index, band in self.bands.items()]
        return any(number and low <= read_cell(number[0]).rough <= high for number, (low, high) in found) and any(
            row[index].kind is Kind.TEXT for index in self.places
        )

    def differs_only_in_gaps(self, row: Row) -> bool:
        """Whether a labelled row has the usual cells, except that a few are empty in it or are filled only in it."""
        pairs = [(own, usual) for own, usual in zip(row.shape, self.shape, strict=False) if " " not in (own, usual)]
        return self.labelled and len(pairs) > 2 and pairs[0][0] != "n" and all(own == usual for own, usual in pairs)

    def admits(self, row: Row, *, leading: bool) -> bool:
        if not any(row[index].is_reading for index in self.places):
            return "t" not in row.shape + self.shape
        if row.shape == self.shape or self.differs_only_in_gaps(row):
            return not (self.labelled and _is_setting(row) and not _is_setting(self.rows[len(self.rows) // 2]))
        if row.label and not self.labelled:
            label_has_own_column = all(row[index].kind is not Kind.TEXT for index in self.places)
            return leading and label_has_own_column and self.is_near(row) and not _is_setting(row)
        if row.shape.count("t") > self.shape.count("t") and row.shape.count("n") == 1 == len(self.places):
            return self.is_near(row)
        return not row.label or (self.is_near(row) and not _is_setting(row))


def find_body(grid: Grid) -> Body:
    _refuse_balance_faults(grid)
    numeric = [row for row in grid.rows if "n" in row.shape and not row.comment]
    if is_from_gauges(numeric):
        above = [row for row in grid.rows if row.line < numeric[0].line]
        return Body(numeric, above, [], [row for row in grid.rows[len(above) :] if "n" not in row.shape or row.comment])
    summaries = _summaries(grid.rows, numeric)
    candidates = _net_weights([row for row in numeric if row.line not in summaries])
    if not any(cell.kind is Kind.NUMBER for row in candidates for cell in row.cells):
        raise _no_numbers(grid, candidates)
    if len(candidates) == 1 and _is_title(candidates[0], grid):
        raise refusal(f"No readings were found below {quoted(candidates[0].text)}.")
    pattern = Pattern(candidates)
    if log := _log_below(grid, candidates, pattern):
        candidates, pattern = log, Pattern(log)
    first = _first_line(grid, candidates, pattern)
    in_turn = _quantities_in_turn(candidates) if pattern.labelled else set()
    first = min(in_turn | {first})
    admitted = [
        row
        for row in candidates
        if row.line in in_turn or (row.line >= first and pattern.admits(row, leading=row.line == first))
    ]
    above = [row for row in grid.rows if row.line < first]
    last = _last_line(admitted or pattern.rows, pattern, above)
    skipped = {row.line for row in numeric} - {row.line for row in candidates}
    repeats = {row.text.strip() for row in above[-SAMPLE:] if "n" not in row.shape}
    body = Body([], above, [], [])
    for row in grid.rows[len(above) :]:
        if row.line in summaries:
            body.summaries.append(row)
        elif not row.shape or row.text.strip() in repeats:
            continue
        elif row.line in in_turn:
            body.rows.append(row)
        elif row.line > last or row.comment or row.line in skipped or _is_aside(row, pattern):
            body.others.append(row)
        else:
            body.rows.append(row)
    before = [row for row in above if row.shape][-2:]
    # Among labelled rows, one with a word ahead of its number looks like the headings, unless these stand above it.
    is_headed = len(before) == 2 and before[0].shape == "t" * len(before[1].shape)
    for row in before[-1:] + [row for row in body.others if row.line > last][:1]:
        is_spoilt = pattern.is_spoilt(row) or ((is_headed or row.line > last) and pattern.hides_a_reading(row))
        if is_spoilt and row.line not in summaries and row.line not in skipped:
            raise refusal(
                f"{grid.place(row.line)}: {quoted(row.text)} looks like a row of readings with something that is not "
                "a number in it. Correct or remove it."
            )
    return body


def is_from_gauges(rows: list[Row]) -> bool:
    """Return whether most rows are a gauge interface's channel and reading, as `01A+0012.503` is."""
    return 2 * sum(bool(GAUGE_CHANNEL.match(row.text)) for row in rows[:SAMPLE]) > len(rows[:SAMPLE])


def _quantities_in_turn(rows: list[Row]) -> set[int]:
    """Return the rows' lines if they are all like `Humidity = 45.2 %`, with a few labels in one recurring order."""
    labels = [row.label for row in rows]
    order = list(dict.fromkeys(labels))
    if not 1 < len(order) <= len(rows) / 2 or any(label != order[n % len(order)] for n, label in enumerate(labels)):
        return set()
    shapes = {row.shape.rstrip("t") for row in rows}
    is_alike = shapes in ({"tn"}, {"t n"}) and all(re.search(r"\d[.,]\d", row.text) for row in rows)
    return {row.line for row in rows} if is_alike else set()


def _is_title(row: Row, grid: Grid) -> bool:
    """Return whether the row is a title such as `Bench 2`, with only headings below it."""
    return (
        row.shape == "tn" and row[1].text.isdigit() and any(below.shape for below in grid.rows if below.line > row.line)
    )


def _log_below(grid: Grid, candidates: list[Row], pattern: Pattern) -> list[Row]:
    """Return the rows of a short log with headings and time stamps, if what outnumbers them above has no stamps."""
    if "s" in pattern.shape:
        return []
    for heading, row in pairwise(row for row in grid.rows if row.line > pattern.rows[-1].line and row.shape):
        is_headed = "s" in row.shape and "n" in row.shape and heading.shape.count("t") >= max(len(row.shape), 3)
        if is_headed and sum(bool(words.SUMMARY.fullmatch(words.simplified(cell.text))) for cell in heading.cells) < 2:
            return [other for other in candidates if other.line >= row.line]
    return []


def _weight(row: Row) -> float:
    if all(cell.kind is not Kind.NUMBER for cell in row.cells):
        return 0.01
    if not row.label:
        return 1.5 if row.shape.startswith(" ") else 3
    return 0.1 if _is_setting(row) else 1 + 0.5 * min(row.shape.count("n") - 1, 8)


def _band(rows: list[Row], index: int) -> tuple[float, float]:
    numbers = sorted(row[index].rough for row in rows if row[index].kind is Kind.NUMBER) or [0.0]
    middle = median(numbers)
    reach = max(10 * median(abs(number - middle) for number in numbers), 0.2 * abs(middle))
    return middle - reach, middle + reach


def _is_setting(row: Row) -> bool:
    is_numbered = any(char.isdigit() for char in row.label)
    return (row.label.endswith((":", "=")) and not is_numbered) or bool(
        words.METADATA.match(words.simplified(row.label))
    )


def _is_aside(row: Row, pattern: Pattern) -> bool:
    """A date or a setting printed between the readings."""
    return pattern.labelled and (
        row.shape in ("s", "ss", "ts") or (_is_setting(row) and not pattern.admits(row, leading=False))
    )


def _summaries(rows: list[Row], numeric: list[Row]) -> set[int]:
    stems = Counter(words.stem(row.label) for row in numeric)
    usual = {stem for stem, count in stems.items() if 2 * count > len(numeric) and count > 1}
    short = words.SHORT_SUMMARY if "s" in stems else set()
    lines = set()
    for row in numeric:
        if row.label:
            stem = words.stem(row.label)
            if stem not in usual and (stem in short or words.SUMMARY.match(words.simplified(row.label))):
                lines.add(row.line)
        elif row.shape.strip() == "nt" and words.SUMMARY.fullmatch(words.simplified(row.cells[-1].text)):
            lines.add(row.line)
    if len(lines) == len(numeric):
        return lines
    # A label on a line of its own, with its figure alone below it.
    for before, row, after, following in zip(rows, rows[1:], rows[2:], [*rows[3:], None], strict=False):
        lone_figure = "n" in after.shape and not (following and "n" in following.shape)
        if (
            "n" in before.shape
            and "n" not in row.shape
            and lone_figure
            and words.SUMMARY.match(words.simplified(row.label))
        ):
            lines |= {row.line, after.line}
    return lines


def _net_weights(rows: list[Row]) -> list[Row]:
    """Of a balance's printout only the net weights are readings, not gross, tare or settings."""
    net = [row for row in rows if row.label.upper().rstrip(":") in words.NET]
    if len(net) < 2 or not all(any(cell.unit for cell in row.cells) for row in net):
        return rows
    return [row for row in rows if not row.label or row.label.upper().rstrip(":") in words.NET]


def _refuse_balance_faults(grid: Grid) -> None:
    printed = [(row, found["unit"]) for row in grid.rows if (found := words.SIGN_APART.fullmatch(row.text.strip()))]
    if any(unit for _, unit in printed) and (bare := next((row for row, unit in printed if not unit), None)):
        raise refusal(
            f"{grid.place(bare.line)}: {quoted(bare.text)} has no unit, which is how a balance marks an unstable "
            "reading. Remove it or weigh again."
        )
    if not any(
        row.label.upper() in words.NET or row[0].text in ("ST", "US") or row.shape == "nt" for row in grid.rows[:SAMPLE]
    ):
        return
    for row in grid.rows:
        where = f"{grid.place(row.line)}: {quoted(row.text)}"
        if words.BALANCE_FAULT.fullmatch(row.text.strip()) or row[0].text == "OL":
            raise refusal(f"{where} is the balance's sign of an overload or a fault. Remove it or weigh again.")
        flags = (cell.text for cell in row.cells if cell.kind is Kind.TEXT)
        if any(cell.unit for cell in row.cells) and any(words.UNSTABLE.match(flag) for flag in flags):
            raise refusal(f"{where} is marked as unstable by the balance. Remove it or weigh again.")


def _first_line(grid: Grid, candidates: list[Row], pattern: Pattern) -> int:
    start = next((row for row in pattern.rows if pattern.admits(row, leading=True)), pattern.rows[0])
    if pattern.labelled:
        start = _after_settings(grid, pattern, start)
    elif len(pattern.rows) > 2 and _is_numeric_heading(start, pattern.rows[1:SAMPLE]):
        return pattern.rows[1].line
    first = start.line
    kept = {row.line for row in candidates}
    for row in reversed([row for row in grid.rows if row.line < first and row.shape]):
        if row.line not in kept or not pattern.admits(row, leading=True) or _heads_columns(row, pattern):
            break
        if row.shape == pattern.shape:
            break
        first = row.line
    earlier = [row for row in candidates if row.line < first and not _is_setting(row) and pattern.is_near(row)]
    if len([row for row in earlier if not row.label or pattern.labelled]) > 1:
        raise refusal(
            f"{grid.place(earlier[0].line)} and {grid.place(first).lower()} seem to start two different tables. "
            "Give one table at a time."
        )
    return first


def _after_settings(grid: Grid, pattern: Pattern, start: Row) -> Row:
    """`Voltage;10` above the headings has the same shape as `Sample A;5.01` below them."""
    last = pattern.rows[-1].line
    for row in grid.rows:
        if (
            start.line < row.line < last
            and row.shape.count("t") >= len(pattern.shape.replace(" ", ""))
            and "n" not in row.shape
        ):
            return next(below for below in pattern.rows if below.line > row.line)
    before = next((row for row in reversed(grid.rows) if row.line < start.line and row.shape), None)
    if is_unit(start.label) or (before and before.shape.count("t") >= max(len(pattern.shape.replace(" ", "")), 2)):
        return start
    stems = Counter(words.stem(row.label) for row in pattern.rows)
    stands_out = stems[words.stem(start.label)] == 1 and max(stems.values()) > 2 and not pattern.is_near(start)
    return next((row for row in pattern.rows if row.line > start.line), start) if stands_out else start


def _is_numeric_heading(row: Row, below: list[Row]) -> bool:
    """Headings such as 10 V and 20 V above bare decimal numbers."""
    named = all(cell.unit and "." not in str(cell.point or cell.comma) for cell in row.cells if cell.is_reading)
    cells = [cell for other in below for cell in other.cells if cell.kind is Kind.NUMBER]
    return (
        named and not any(cell.unit for cell in cells) and any("." in str(cell.comma or cell.point) for cell in cells)
    )


def _heads_columns(row: Row, pattern: Pattern) -> bool:
    """Headings 1, 2, 3 beside an empty corner."""
    numbers = [cell.text for cell in row.cells if cell.is_reading]
    return len(numbers) > 1 and numbers == [str(n + 1) for n in range(len(numbers))]


def _last_line(rows: list[Row], pattern: Pattern, above: list[Row]) -> int:
    """Return the line of the last reading.

    After `Sample 1` to `Sample 9`, rows with labels of their own are summaries or a footer, in whatever language.
    They are readings if they follow at once, do not start with the mean, and the table lists features or is wide.
    """
    stems = Counter(words.stem(row.label) for row in rows)
    usual, count = stems.most_common(1)[0]
    if not pattern.labelled or count <= 2 or any(n > 1 for stem, n in stems.items() if stem != usual):
        return rows[-1].line
    faulty = (Kind.CODE, Kind.FAULTY)
    alike = [
        row
        for row in rows
        if words.stem(row.label) == usual or is_unit(row.label) or any(cell.kind in faulty for cell in row.cells)
    ]
    later = [row for row in rows if row.line > alike[-1].line]
    lists_features = bool(above and words.FEATURES.search(words.simplified(above[-1].text)))
    if later and later[0].line == alike[-1].line + 1 and (lists_features or pattern.shape.count("t") > 1):
        return alike[-1].line if _holds_means(later[0], alike, pattern) else rows[-1].line
    return alike[-1].line


def _holds_means(row: Row, above: list[Row], pattern: Pattern) -> bool:
    """Return whether each number of the row is the mean of the numbers above it, and these are not all the same."""
    varied = False
    for index in pattern.places:
        numbers = [other[index].rough for other in above if other[index].kind is Kind.NUMBER]
        if numbers and row[index].kind is Kind.NUMBER:
            if not rounds_to(fmean(numbers), str(row[index].point or row[index].comma)):
                return False
            varied = varied or len(set(numbers)) > 1
    return varied


def _no_numbers(grid: Grid, candidates: list[Row]) -> Exception:
    row = (candidates or grid.rows)[0]
    return refusal(
        f"No readings were found. {grid.place(row.line)} is {quoted(row.text)}, which holds no usable number."
    )
