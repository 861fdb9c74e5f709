"""The correction and uncertainty that one range of a certificate gives at a value."""

import math
from bisect import bisect_left, insort
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Generic, TypeAlias, TypeVar

from engine.errors import DocumentError, Fault, Findings, under
from engine.model.units import parse_unit, pretty_unit
from engine.standards.bands import check_bands
from engine.standards.pieces import marked, split_marking, tidy_marking
from engine.standards.polynomial import Polynomial, read_polynomial
from engine.standards.typed import Point, Range, Reader, Row, clean, coverage_factor, degrees_of_freedom
from engine.typed import Doubt
from engine.typed.sizes import factor_between
from engine.typed.values import decimal_text

R = TypeVar("R", bound=Range)
# Two values this close are the same point: a change of unit may move the last bits.
_SAME = 1e-12
# A polynomial is shown, and followed for drift, at the ends of this many equal steps.
_STEPS = 4


@dataclass(frozen=True)
class Stated:
    """Figures in the range's unit. The correction is to be added to `at`."""

    at: float
    correction: float
    U: float
    k: float
    dof: float
    as_found: float | None = None
    marking: str = ""


def same_point(a: float, b: float) -> bool:
    return math.isclose(a, b, rel_tol=_SAME)


def with_unit(value: float, unit: str) -> str:
    return f"{decimal_text(value, 12).replace('-', '−')} {pretty_unit(unit)}".strip()


class Formula(Generic[R]):
    """A range whose figures are formulas."""

    polynomial: Polynomial | None = None

    def __init__(self, range_: R) -> None:
        self.range, self.reader = range_, Reader(range_)
        findings = Findings()
        for key in ("low", "high"):
            with findings.at(key):
                if not getattr(range_, key):
                    raise Fault("Give both ends of the range in which the formula holds, or a table of points.")
                self.reader.value(getattr(range_, key))
        findings.stop_on_errors()
        self.low, self.high = self.reader.value(range_.low), self.reader.value(range_.high)
        if self.low > self.high:
            findings.error("high", "The upper end lies below the lower end.")
        if range_.polynomial:
            self._read_polynomial(findings)
        elif range_.states == "value":
            findings.error("states", "Reference values need a table or a polynomial.")
            findings.stop_on_errors()
        steps = range(1, _STEPS) if self.polynomial else ()
        inner = (clean(self.low + (self.high - self.low) * step / _STEPS) for step in steps)
        self.points = [
            _stated(range_, range_, at, findings, "", self._deviation(at))
            for at in sorted({self.low, *inner, self.high})
        ]
        if not findings.errors and not any(point.U for point in self.points):
            findings.error("U", "U must be greater than zero.")
        findings.stop_on_errors()

    def _read_polynomial(self, findings: Findings) -> None:
        with findings.at("polynomial"):
            if self.range.deviation:
                raise Fault("Give either a polynomial or a formula for the correction or error, not both.")
            if self.range.states == "none":
                raise Fault("Say whether the polynomial gives a correction, an error or the reference value.")
            self.polynomial = read_polynomial(self.range.polynomial)
            for end in (self.low, self.high):
                self.polynomial.at(end)
        findings.stop_on_errors()

    def _deviation(self, value: float) -> str:
        return repr(self.polynomial.at(value)) if self.polynomial else self.range.deviation

    @cached_property
    def doubts(self) -> list[Doubt]:
        return _doubts(self.reader, [(self.range, max(self.low, self.high, key=abs))])

    @property
    def understood(self) -> str:
        """The polynomial multiplied out, with what it gives and what its variable is."""
        range_, is_value = self.range, self.range.states == "value"
        what = "reference value" if is_value else range_.states
        unit = range_.unit if is_value else range_.deviation_unit or range_.unit
        is_relative = factor_between(unit, range_.unit) is None
        gives, takes = (f" in {pretty_unit(each)}" if each else "" for each in (unit, range_.unit))
        return f"{what}{gives}{' of x' * is_relative} = {self.polynomial}, where x is the indicated value{takes}"

    @property
    def extent(self) -> str:
        return f"{with_unit(self.low, '')} to {with_unit(self.high, self.range.unit)}"

    def nearest(self, value: float) -> float:
        """The calibrated value that is nearest to this one."""
        return min(max(value, self.low), self.high)

    def markings(self, value: float) -> list[str]:
        """Returns no markings, since a formula lists no pieces."""
        return []

    def lacks_piece(self, value: float, marking: str) -> bool:
        """A formula holds for every piece in its range."""
        return False

    def at(self, value: float, marking: str = "") -> tuple[Stated, str]:
        """The figures, and how they were found. They are the same for every piece."""
        range_ = self.range
        correction = self.reader.correction(self._deviation(value), value)
        expanded = self.reader.uncertainty(range_.U, value)
        how = f"U = {range_.U}" + (f" and {range_.states} = {range_.deviation}" if range_.deviation else "")
        how += f" and {self.understood}" if self.polynomial else ""
        return replace(self.points[0], at=value, correction=correction, U=expanded), f"from the formula {how}"


class Table(Generic[R]):
    """A range whose figures are given point by point."""

    def __init__(self, range_: R, rows: Sequence[Point]) -> None:
        self.range, self.reader = range_, Reader(range_)
        findings = Findings()
        for key in ("low", "high", "deviation", "polynomial", "U"):
            if getattr(range_, key):
                findings.error(key, "Give either a table of points or a formula, not both.")
        # In the order of `rows`; `points` is in rising order.
        self.rows: list[Stated] = []
        self.points: list[Stated] = []
        for index, row in enumerate(rows):
            with findings.at(f"points.{index}"):
                at, marking = self._place(row)
                stated = _stated(range_, row, at, findings, f"points.{index}.", row.deviation)
                self.rows.append(replace(stated, marking=marking))
                insort(self.points, self.rows[-1], key=lambda point: point.at)
        findings.stop_on_errors()
        self._typed = rows

    def _place(self, row: Point) -> tuple[float, str]:
        """Returns the value and the marking of a new row. The marking may be typed with the value, as in 20*."""
        with under("at"):
            value, beside = split_marking(row.at)
            at = self.reader.value(value)
        with under("marking"):
            marking = tidy_marking(row.marking) or beside
            if beside not in ("", marking):
                raise Fault("The value has another marking after it. Give the marking once.")
            if marking and self.range.between != "never":
                raise Fault("Only the pieces of a set have markings. Choose “Only the points exist”.")
        if any(same_point(at, other.at) and other.marking == marking for other in self.points):
            advice = "Rising and falling readings each need a range. Two pieces of a set need different markings."
            if self.range.between == "never":
                advice = "Give two pieces of one nominal value different markings, such as none and *."
            raise Fault(f"This value is in the table twice. {advice}", key="at")
        return at, marking

    @cached_property
    def doubts(self) -> list[Doubt]:
        return _doubts(self.reader, [(row, stated.at) for row, stated in zip(self._typed, self.rows, strict=True)])

    @property
    def extent(self) -> str:
        *others, last = [point.at for point in self.points]
        end = with_unit(last, self.range.unit)
        if not others:
            return f"only {end}"
        first = with_unit(others[0], "")
        if self.range.between == "linear":
            return f"{first} to {end}"
        return f"only its {len(self.points)} points from {first} to {end}"

    def nearest(self, value: float) -> float:
        """The calibrated value that is nearest to this one."""
        below, above = self._neighbours(value)
        if self.range.between == "linear" and below.at < value < above.at:
            return value
        return min(below.at, above.at, key=lambda at: abs(at - value))

    def markings(self, value: float) -> list[str]:
        """Returns the marking of each piece at the nearest nominal value. A table that is interpolated has none."""
        if self.range.between == "linear":
            return []
        return [point.marking for point in self._points_at(self.nearest(value))]

    def lacks_piece(self, value: float, marking: str) -> bool:
        """Says whether a table that is interpolated would give figures for a piece that it does not list."""
        return self.range.between == "linear" and (bool(marking) or not self._points_at(self.nearest(value)))

    def _points_at(self, value: float) -> list[Stated]:
        return [point for point in self.points if same_point(point.at, value)]

    def at(self, value: float, marking: str = "") -> tuple[Stated, str]:
        """The figures, and how they were found. Nothing is extrapolated, and U is never interpolated.

        Where the table lists pieces, `marking` must be one of `markings(value)`.
        """
        value, unit = self.nearest(value), self.range.unit
        if found := self._points_at(value):
            point = found[0] if len(found) == 1 else next(each for each in found if each.marking == marking)
            what = "piece" if point.marking else "unmarked piece" if len(found) > 1 else "point at"
            return point, f"from the {what} {marked(with_unit(point.at, unit), point.marking)}"
        below, above = self._neighbours(value)
        share = (value - below.at) / (above.at - below.at)
        correction = below.correction + share * (above.correction - below.correction)
        worse = max(below, above, key=lambda point: point.U / point.k)
        ends = [f"{with_unit(p.at, unit)} (correction {with_unit(p.correction, unit)})" for p in (below, above)]
        how = f"interpolated linearly between {ends[0]} and {ends[1]}, with the larger of their uncertainties"
        return Stated(value, correction, worse.U, worse.k, min(below.dof, above.dof)), how

    def _neighbours(self, value: float) -> tuple[Stated, Stated]:
        index = bisect_left(self.points, value, key=lambda point: point.at)
        return self.points[max(index - 1, 0)], self.points[min(index, len(self.points) - 1)]


class Unreadable(Formula[R]):
    """A stored range with text that an earlier version misread, and that is refused today. It covers no value."""

    def __init__(self, range_: R, error: DocumentError) -> None:
        self.range, self.reader, self.points = range_, Reader(range_), []
        self.fault = f"{error.errors[0].message} Correct the entry of this certificate."
        self.doubts = [Doubt("unreadable", self.fault)]

    @property
    def extent(self) -> str:
        return "nothing, since its figures cannot be read"


def _doubts(reader: Reader, rows: Sequence[tuple[Row, float]]) -> list[Doubt]:
    """The first doubt of each kind in how a range's figures are written. Each row comes with its value."""
    found: dict[str, Doubt] = {}
    for row, at in rows:
        for doubt in reader.doubts(row, at):
            found.setdefault(doubt.code, doubt)
    return list(found.values())


Calibrated: TypeAlias = Formula[R] | Table[R]


def read(range_: R, rows: Sequence[Point]) -> Calibrated[R]:
    """Raises DocumentError with every fault, by its path in the range."""
    findings = Findings()
    with findings.at("unit"):
        parse_unit(range_.unit)
    with findings.at("deviation_unit"):
        Reader(range_).uncertainty("1", 1.0)
    with findings.at("margin"):
        Reader(range_).margin(1.0)
    with findings.at("k"):
        if range_.k or not rows or not all(row.k for row in rows):
            coverage_factor(range_.k)
    with findings.at("dof"):
        degrees_of_freedom(range_.dof)
    with findings.at("when"):
        check_bands(range_.when)
    findings.stop_on_errors()
    return Table(range_, rows) if rows else Formula(range_)


def covers(calibrated: Calibrated[Any], value: float) -> bool:
    if isinstance(calibrated, Unreadable):
        return False
    nearest = calibrated.nearest(value)
    reach = calibrated.reader.margin(nearest) + _SAME * max(abs(value), abs(nearest))
    return abs(value - nearest) <= reach


def _stated(range_: Range, row: Row, at: float, findings: Findings, prefix: str, deviation: str) -> Stated:
    """The figures of a row, or of a formula at one end. They are only good if no fault is found."""
    reader, stated = Reader(range_), Stated(at, 0.0, 0.0, 1.0, math.inf)
    with findings.at(f"{prefix}deviation"):
        if deviation and range_.states == "none":
            raise Fault("Say whether this is a correction or an error, or leave it out.")
        stated = replace(stated, correction=reader.correction(deviation, at))
    with findings.at(f"{prefix}U"):
        stated = replace(stated, U=reader.uncertainty(row.U, at))
        if not stated.U and row is not range_:
            raise Fault("U must be greater than zero.")
    with findings.at(f"{prefix}k"):
        stated = replace(stated, k=coverage_factor(row.k or range_.k))
    with findings.at(f"{prefix}dof"):
        stated = replace(stated, dof=degrees_of_freedom(row.dof or range_.dof))
    with findings.at(f"{prefix}as_found"):
        if as_found := getattr(row, "as_found", ""):
            stated = replace(stated, as_found=reader.correction(as_found, at))
    return stated
