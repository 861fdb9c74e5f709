"""Reads the figures of a certificate, as they were typed, into numbers in their range's unit."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from typing import Protocol

from engine.document.fields import means_infinite
from engine.document.numbers import parse_number, without_symbol
from engine.errors import Fault
from engine.standards.bands import Bands
from engine.typed import At, Doubt, Size, read_deviation, read_size, read_value
from engine.typed.entered import ADMITTED


class Row(Protocol):
    """The figures of a certificate's point, or the formulas of a range, as they were typed."""

    @property
    def deviation(self) -> str: ...
    @property
    def U(self) -> str: ...
    @property
    def k(self) -> str: ...
    @property
    def dof(self) -> str: ...


class Point(Row, Protocol):
    """A row of a certificate's table. An empty k or dof is that of the range."""

    @property
    def at(self) -> str: ...
    @property
    def marking(self) -> str: ...
    @property
    def as_found(self) -> str: ...


class Range(Row, Protocol):
    """One quantity or range of a certificate. It `states` a correction, an error, a value or none."""

    @property
    def name(self) -> str: ...
    @property
    def unit(self) -> str: ...
    @property
    def deviation_unit(self) -> str: ...
    @property
    def states(self) -> str: ...
    @property
    def between(self) -> str: ...
    @property
    def margin(self) -> str: ...
    @property
    def low(self) -> str: ...
    @property
    def high(self) -> str: ...
    @property
    def polynomial(self) -> str: ...
    @property
    def when(self) -> Bands: ...


def clean(number: float) -> float:
    """Without the noise of binary arithmetic, and never −0."""
    return float(f"{number:.14g}") + 0.0


def difference(a: float, b: float) -> float:
    """a − b in decimal, so that 100.00015 − 100 is 0.00015."""
    return float(Decimal(repr(a)) - Decimal(repr(b)))


def coverage_factor(text: str) -> float:
    if not text.strip():
        raise Fault("Give the certificate's coverage factor k.")
    if not 1 <= (k := parse_number(without_symbol(text, "k"), ADMITTED)) <= 20:
        raise Fault("A certificate's coverage factor lies between 1 and 20.")
    return k


def degrees_of_freedom(text: str) -> float:
    if not text.strip() or means_infinite(text):
        return math.inf
    if (dof := parse_number(text, ADMITTED)) < 1:
        raise Fault("Degrees of freedom are at least 1; leave them out for infinite.")
    return dof


@dataclass(frozen=True)
class Reader:
    range: Range

    def value(self, text: str) -> float:
        """An indicated, nominal or reference value."""
        return read_value(text, self.range.unit, mark=ADMITTED).beyond_doubt().number

    def uncertainty(self, text: str, at: float) -> float:
        return self._read(read_size, without_symbol(text, "U"), at).number

    def margin(self, at: float) -> float:
        margin = self.range.margin
        return read_size(margin, self.range.unit, At(at), mark=ADMITTED).number if margin else 0.0

    def correction(self, text: str, at: float) -> float:
        """What is to be added to the indicated or nominal value `at`, whichever way the certificate states it."""
        if self.range.states == "none":
            return 0.0
        if self.range.states == "value":
            return difference(self.value(text), at)
        stated = self._read(read_deviation, text, at).number
        return -stated if self.range.states == "error" else stated

    def doubts(self, row: Row, at: float) -> tuple[Doubt, ...]:
        """What is doubtful in the U and the deviation of a row that can be read."""
        doubts = self._read(read_size, without_symbol(row.U, "U"), at).doubts
        if row.deviation and self.range.states in ("correction", "error"):
            doubts += self._read(read_deviation, row.deviation, at).doubts
        return tuple(doubt for doubt in doubts if doubt.code != "relative_to_zero")

    def _read(self, read: Callable[..., Size], text: str, at: float) -> Size:
        """A bare number is in the unit of the deviations. In a sum, which unit it has would be a guess."""
        unit = self.range.deviation_unit
        size = read(text, self.range.unit, At(at), mark=ADMITTED, bare_unit=unit)
        if unit and any(doubt.code == "bare_term" for doubt in size.doubts):
            raise Fault(f"Write the unit after each number of this sum, as in 2 {unit}.")
        return size
