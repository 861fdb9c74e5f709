"""Tell a table's sources from its results, by each row's name and by the table's own arithmetic."""

import math
import re
from collections.abc import Iterable

from labunc.exchange.budget_tables.entries import Entry
from labunc.exchange.budget_tables.figures import MARGIN, Figure
from labunc.exchange.budget_tables.names import COVERAGE, Name
from labunc.exchange.budget_tables.units import contribution_in, factor
from labunc.exchange.readings.words import simplified, stem

USUAL_FACTORS = (1, 2, 1.96, 3)
RESULTS = (Name.COMBINED, Name.EXPANDED)
# A row with a name that says nothing must match a total this closely, in parts of its size, to be taken for one.
TELLING = 0.03
LARGEST_GROUP = 50


class Arithmetic:
    """Compares the figures of a row with the root sum of squares of other rows, all in the table's unit."""

    def __init__(self, entries: list[Entry], unit: str) -> None:
        self.unit = unit
        self.factors = {*USUAL_FACTORS, *[float(k) for entry in entries if (k := coverage_factor(entry))][-5:]}
        self.sizes = {entry.row.line: contribution_in(entry.line, unit) for entry in entries if entry.line}

    def factors_of(self, entry: Entry) -> set[float]:
        """Return the coverage factors that the row's figure may hold, going by what the row says."""
        if k := coverage_factor(entry):
            return {float(k)} if entry.name is Name.EXPANDED else {1, float(k)}
        is_standard = entry.name is Name.COMBINED and re.search("[ck]ombin|standard|u ?c", simplified(entry.label))
        return {1} if is_standard else self.factors

    def total(self, sources: Iterable[Entry]) -> float:
        return math.hypot(*(self.sizes.get(source.row.line, 0) for source in sources))

    def states(self, entry: Entry, total: float, factors: Iterable[float] = (1,)) -> Figure | None:
        """Return the row's figure that is this total times one of the factors. A result may be rounded up."""
        for figure in entry.figures if total else ():
            ratio = factor(self.unit, figure.unit) or 1
            for expected in (total * ratio * k for k in factors):
                is_rounded_up = entry.name in RESULTS and 0 <= figure.value - expected < 2 * figure.slack
                if is_rounded_up or figure.could_be(expected, MARGIN):
                    return figure
        return None

    def sums_a_group(self, entry: Entry, neighbours: list[Entry], fewest: int) -> bool:
        """Return whether the row is the total of the nearest few of these rows, or of those of one type."""
        total = 0.0
        for count, neighbour in enumerate(neighbours[:LARGEST_GROUP], 1):
            total = math.hypot(total, self.total([neighbour]))
            if count >= fewest and self.states(entry, total):
                return True
        types = ([each for each in neighbours if each.line and each.line.keys.get("type") == kind] for kind in "AB")
        return any(len(group) >= fewest and self.states(entry, self.total(group)) for group in types)


def coverage_factor(entry: Entry) -> str:
    """Return the k that a row of results states, as in `U (k = 2)` or `Coverage factor 2`, or nothing."""
    if entry.name not in (*RESULTS, Name.STATISTIC, Name.EITHER) and not entry.is_result:
        return ""
    if found := re.search(r"\bk ?= ?([1-9]\d?(?:[.,]\d+)?)", " ".join(cell.text for cell in entry.row.cells)):
        return found[1].replace(",", ".")
    is_named = entry.name is Name.STATISTIC and COVERAGE.match(simplified(entry.label))
    return entry.figures[0].text if is_named and len(entry.figures) == 1 and 1 <= entry.figures[0].value < 20 else ""


def sort_rows(entries: list[Entry], arithmetic: Arithmetic) -> None:
    """Set `left_out` on each row that is no source, and `doubt` where that is not certain."""
    _leave_out_parts(entries)
    likely = [entry for entry in entries if entry.line and entry.name not in (*RESULTS, Name.STATISTIC, Name.SUBTOTAL)]
    sources: list[Entry] = []
    closing: Entry | None = None
    for entry in entries:
        below = [other for other in likely if other.row.line > entry.row.line and not other.left_out]
        if entry.left_out:
            continue
        if reason := _why_a_result(entry, sources, below, arithmetic):
            entry.left_out, entry.is_result = reason, True
            if entry.name is Name.EXPANDED and arithmetic.states(entry, arithmetic.total(sources), arithmetic.factors):
                closing = entry
        elif not entry.has_size or (not entry.figures and any(other.is_result for other in entries)):
            entry.left_out = "It has no size."
            if not closing and entry.label and any(entry.cells[role].text for role in ("distribution", "divisor")):
                entry.doubt = "it has no size and was left out."
        elif closing:
            entry.left_out = "It stands below the table's result."
            entry.doubt = f"it was left out, as the expanded uncertainty in {closing.place.lower()} does not hold it."
        else:
            sources.append(entry)


def _why_a_result(entry: Entry, above: list[Entry], below: list[Entry], arithmetic: Arithmetic) -> str:
    """Return why the row is a result, or nothing if it is a source. `above` and `below` are the sources around it."""
    if entry.name is Name.STATISTIC:
        is_source = entry.line and (entry.line.sensitivity or (below and (entry.is_described or not above)))
        return "" if is_source else "It is no uncertainty."
    if entry.name is Name.SOURCE:
        return ""
    if entry.name in RESULTS:
        return _why_a_named_result(entry, above, below, arithmetic)
    if entry.name is Name.SUBTOTAL:
        # Type A and Type B may be two sources of one size.
        fewest = 2 if simplified(entry.label).startswith(("random", "systematic")) else 1
        groups = ([row for row in rows if row.name is not Name.SUBTOTAL] for rows in (above[::-1], below))
        if any(arithmetic.sums_a_group(entry, rows, fewest) for rows in groups):
            return "It is a subtotal of other rows."
        if re.search("sub|summe|sous", simplified(entry.label)) and above and not entry.is_described:
            entry.doubt = "it was left out as a subtotal, but the rows above it do not give its figure."
            return "It is named as a subtotal."
        return "It is named as a subtotal." if _lacks_own_size(entry, above) else ""
    return _why_an_unnamed_result(entry, above, below, arithmetic)


def _why_a_named_result(entry: Entry, above: list[Entry], below: list[Entry], arithmetic: Arithmetic) -> str:
    if any(arithmetic.states(entry, arithmetic.total(rows), arithmetic.factors) for rows in (above, above + below)):
        is_divided = entry.line and entry.line.divisor != 1
        if not (is_divided and below):
            return "It is the result of the other rows."
    if entry.name is Name.COMBINED and arithmetic.sums_a_group(entry, above[::-1], 2) and below:
        return "It is a subtotal of other rows."
    # An expanded uncertainty may be a certificate's, and U or Total may be an input's name.
    if entry.name is Name.EXPANDED and entry.line and entry.has_own_size:
        is_too_small = arithmetic.total([entry]) < arithmetic.total(above) and entry.figures[0].unit != "%"
        signs = (entry.is_described or entry.label == "U", bool(below), is_too_small or not above)
        if sum(signs) > 1 or (entry.line.sensitivity and entry.label == "U"):
            entry.doubt = "it is named like a result, but the other rows do not give it, so it counts as a source."
            return ""
    if entry.is_described and not above:
        return ""
    return "It is named as a result."


def _why_an_unnamed_result(entry: Entry, above: list[Entry], below: list[Entry], arithmetic: Arithmetic) -> str:
    """Judge a row such as `Total for the gauge block`, one in another language, or one with no name."""
    if len(above) < 2 or (entry.is_described and entry.line and entry.line.divisor != 1):
        return ""
    whole = arithmetic.states(entry, arithmetic.total(above), arithmetic.factors)
    # Its form sets it apart from the sources, as the last row of an EA-4/02 table is set apart.
    stands_out = not entry.line or (not entry.is_described and all(source.is_described for source in above))
    stands_out |= _lacks_own_size(entry, above)
    if stands_out or entry.name is Name.EITHER:
        if whole:
            return "It is the result of the rows above."
        if arithmetic.sums_a_group(entry, above[::-1], 2):
            return "It is a subtotal of other rows."
    is_last = not any(other.name is Name.SOURCE or other.is_described for other in below) and len(below) < 3
    if whole and is_last and len(entry.label) > 1 and stem(entry.label) != stem(above[-1].label):
        if whole.slack <= TELLING * abs(whole.value) and not entry.is_described:
            entry.doubt = "it was left out, as its figure is the result of the rows above."
            return "It is the result of the rows above."
        entry.doubt = "it counts as a source, but its figure could be the result of the rows above."
    elif entry.name is Name.EITHER and not below and arithmetic.total([entry]) >= arithmetic.total(above):
        entry.doubt = "" if entry.is_described else "it counts as a source, as the rows above do not give its figure."
    if _lacks_own_size(entry, above):
        if not below and arithmetic.total([entry]) >= max(arithmetic.total([source]) for source in above):
            entry.doubt = f"it was left out as a result, but the rows above it give {arithmetic.total(above):.4g}."
            return "It is the last row, and has only a contribution."
        entry.doubt = "it has only a contribution, and counts as a source."
    return ""


def _lacks_own_size(entry: Entry, above: list[Entry]) -> bool:
    """Return whether the row has only a contribution, while each source above it has a size of its own."""
    return bool(entry.figures and above) and not entry.has_own_size and all(source.has_own_size for source in above)


def _leave_out_parts(entries: list[Entry]) -> None:
    """Leave out rows with no contribution that only break down the row above, as in table H.1 of the GUM."""
    for index, whole in enumerate(entries):
        if not whole.line or not whole.line.stated or not whole.has_own_size:
            continue
        parts: list[Entry] = []
        for entry in entries[index + 1 :]:
            if not entry.line or entry.line.stated or entry.line.sensitivity:
                break
            parts.append(entry)
            total = math.hypot(*(part.line.u for part in parts if part.line))
            if len(parts) > 1 and math.isclose(total, whole.line.u, rel_tol=3 * MARGIN):
                for part in parts:
                    part.left_out = f"It is a part of {whole.place.lower()}."
