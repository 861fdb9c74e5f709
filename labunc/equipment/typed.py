"""Reads the figures of a certificate, as they were typed, into numbers in their range's unit."""

import math
import re
from dataclasses import dataclass
from decimal import Decimal

from engine.document.numbers import parse_number, split_number
from engine.document.sizes import Scale, Term, parse_size
from engine.errors import Fault
from labunc.core.decimals import with_point
from labunc.core.units import convert
from labunc.equipment.models import Range, States

_QUADRATURE = re.compile(r"Q ?\[(.*)\]")


def clean(number: float) -> float:
    """Without the noise of binary arithmetic, and never −0."""
    return float(f"{number:.14g}") + 0.0


def difference(a: float, b: float) -> float:
    """a − b in decimal, so that 100.00015 − 100 is 0.00015."""
    return float(Decimal(repr(a)) - Decimal(repr(b)))


def coverage_factor(text: str) -> float:
    if not text.strip():
        raise Fault("Give the certificate's coverage factor k.")
    if not 1 <= (k := parse_number(with_point(text))) <= 20:
        raise Fault("A certificate's coverage factor lies between 1 and 20.")
    return k


def degrees_of_freedom(text: str) -> float:
    if text.strip().lower() in {"", "∞", "inf", "infinite", "infinity"}:
        return math.inf
    if (dof := parse_number(with_point(text))) < 1:
        raise Fault("Degrees of freedom are at least 1; leave them out for infinite.")
    return dof


@dataclass(frozen=True)
class Reader:
    range: Range

    def value(self, text: str) -> float:
        """An indicated, nominal or reference value. Unlike a deviation, it is never taken across temperature scales."""
        amount, unit = split_number(with_point(text))
        return convert(amount, unit, self.range.unit) if unit else amount

    def uncertainty(self, text: str, at: float) -> float:
        scale = self._scale(at)
        if match := _QUADRATURE.fullmatch(text.strip()):
            if len(terms := re.split(";|, ", match[1])) < 2:
                raise Fault("Put a semicolon between the terms, as in Q[20 nm; 0.2 ppm].")
            return math.hypot(*(scale.size(self._with_unit(term)) for term in terms))
        return scale.size(self._with_unit(text))

    def margin(self, at: float) -> float:
        return self._scale(at).size(with_point(self.range.margin)) if self.range.margin else 0.0

    def correction(self, text: str, at: float) -> float:
        """What is to be added to the indicated or nominal value `at`, whichever way the certificate states it."""
        if self.range.states == States.NONE:
            return 0.0
        if self.range.states == States.VALUE:
            return difference(self.value(text), at)
        if text.lstrip().startswith(("±", "+/-")):
            raise Fault("A correction or an error has one sign: write + or −, not ±.")
        stated = sum(self._signed(term, at) for term in parse_size(self._with_unit(text)))
        return -stated if self.range.states == States.ERROR else stated

    def _signed(self, term: Term, at: float) -> float:
        """A size is a part of |value|, but an error of gain changes its sign with the value."""
        text = f"{abs(term.amount)!r} {term.unit}" + (f" of {term.of}" if term.of else "")
        size = math.copysign(self._scale(at).size(text), term.amount)
        return -size if at < 0 and not self._scale(0.0).size(text) else size

    def _scale(self, at: float) -> Scale:
        return Scale(self.range.unit, at, {}, lambda _: None)

    def _with_unit(self, text: str) -> str:
        """A bare number is in the unit of the deviations. In a sum, which unit it has would be a guess."""
        text, unit = with_point(text), self.range.deviation_unit
        if not unit:
            return text
        terms = parse_size(text)
        if all(term.unit for term in terms):
            return text
        if len(terms) > 1:
            raise Fault(f"Write the unit after each number of this sum, as in 2 {unit}.")
        return f"{terms[0].amount!r} {unit}"
