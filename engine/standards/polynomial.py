"""A certificate's correction, error or reference value as a polynomial in x, the value that the standard indicates."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import zip_longest

from engine.document.numbers import plain
from engine.errors import Fault, quote
from engine.model.parser import Parser
from engine.model.tree import Call, Name, Node, Number, fold
from engine.typed.values import decimal_text

HIGHEST_POWER = 12
_LARGEST = 10**100
_EXAMPLE = "as in 0.012 − 3.1e-4 x + 2e-6 x^2"
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
# Certificates leave out the sign of multiplication before the variable and before a bracket.
_IMPLIED_PRODUCT = re.compile(r"(?<=[0-9)⁰¹²³⁴⁵⁶⁷⁸⁹])\s*(?=[x(])")
_DECIMAL_COMMA = re.compile(r"(?<=[0-9]),(?=[0-9])")
# In 2 x 10^-6 the x is a sign of multiplication, and in 2e-6 x2 the power has lost its place.
_NUMBER_AFTER_X = re.compile(r"x\s*[0-9]")
_Terms = list[Fraction]


@dataclass(frozen=True)
class Polynomial:
    """The coefficients are exact, and start with the constant."""

    coefficients: tuple[Fraction, ...]

    def at(self, x: float) -> float:
        exact = Fraction(repr(x))
        value = sum((each * exact**power for power, each in enumerate(self.coefficients)), Fraction(0))
        if abs(value) > _LARGEST:
            raise Fault(f"The polynomial is too large at x = {decimal_text(x, 12)}.")
        return float(value)

    def __str__(self) -> str:
        """Returns it multiplied out, in rising powers."""
        terms = [
            f"{'−' if each < 0 else '+'} {_coefficient(float(abs(each)))}{_power(power)}"
            for power, each in enumerate(self.coefficients)
            if each
        ]
        return re.sub("^− ", "−", " ".join(terms).removeprefix("+ ")) or "0"


def read_polynomial(text: str) -> Polynomial:
    """Raises Fault for text that is not a polynomial in x with plain numbers."""
    text = _DECIMAL_COMMA.sub(".", plain(text))
    if "=" in text:
        raise Fault(f"Give only what follows the equals sign, {_EXAMPLE}.")
    if _NUMBER_AFTER_X.search(text):
        raise Fault("x is the indicated value. Write its square as x^2, and a power of ten as 2e-6.")
    try:
        tree = Parser(_IMPLIED_PRODUCT.sub("*", text)).to_the_end()
    except Fault as fault:
        raise Fault(f"{fault.message} Write x for the indicated value and leave units out, {_EXAMPLE}.") from None
    return Polynomial(tuple(fold(tree, _terms)))


def _coefficient(size: float) -> str:
    """A very small or large one gets a power of ten, so that nobody has to count zeros."""
    digits, _, exponent = f"{size:.12g}".partition("e")
    return f"{digits}×10{str(int(exponent)).translate(_RAISED)}" if exponent else digits


def _power(power: int) -> str:
    return "" if not power else "·x" if power == 1 else "·x" + str(power).translate(_RAISED)


def _terms(node: Node, parts: Sequence[_Terms]) -> _Terms:
    match node, parts:
        case Number(unit=""), _:
            return _checked([Fraction(repr(node.value))])
        case Name(name="x"), _:
            return [Fraction(0), Fraction(1)]
        case Name(), _:
            raise Fault(f"Write x for the indicated value, not {quote(node.name)}, and leave units out.")
        case Call(function="neg"), [only]:
            return [-each for each in only]
        case Call(function="+" | "-" as sign), [left, right]:
            return [a + b if sign == "+" else a - b for a, b in zip_longest(left, right, fillvalue=Fraction(0))]
        case Call(function="*"), [left, right]:
            return _product(left, right)
        case Call(function="/"), [left, [divisor]] if divisor:
            return _product(left, [1 / divisor])
        case Call(function="^"), [[base], [power]] if base and power.denominator == 1 and abs(power) < 100:
            return _checked([base**power.numerator])
        case Call(function="^"), [base, [power]] if power in range(HIGHEST_POWER + 1):
            raised = [Fraction(1)]
            for _ in range(int(power)):
                raised = _product(raised, base)
            return raised
    raise Fault(f"A polynomial has only plain numbers and whole powers of x up to {HIGHEST_POWER}, {_EXAMPLE}.")


def _product(left: _Terms, right: _Terms) -> _Terms:
    terms = [Fraction(0)] * (len(left) + len(right) - 1)
    for i, a in enumerate(left):
        for j, b in enumerate(right):
            terms[i + j] += a * b
    return _checked(terms)


def _checked(terms: _Terms) -> _Terms:
    if len(terms) > HIGHEST_POWER + 1:
        raise Fault(f"The highest power of x is {HIGHEST_POWER}.")
    if any(abs(each) > _LARGEST or each.denominator > _LARGEST**3 for each in terms):
        raise Fault("A coefficient is too large or too small.")
    return terms
