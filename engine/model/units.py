"""Units as products of symbols. They are resolved once, into plain factors, before any trial runs."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache

from engine.document.numbers import SUPERSCRIPTS, plain
from engine.errors import Fault, quote
from engine.model.si import Dimension
from engine.model.symbols import ANGLES, FULL_TURNS, REVOLUTIONS, TEMPERATURE, meaning, preferred

_LONGEST = 100
_LARGEST_POWER = 100
_RAISE = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_LETTER = r"(?:[^\W\d⁰¹²³⁴⁵⁶⁷⁸⁹]|[°˚%‰℃℉′″$€£])"
_SYMBOL = re.compile(rf"{_LETTER}+(?:[0-9]+{_LETTER}+)*")
_POWER = re.compile(
    r" ?(?:\^|\*\*) ?(?:\( ?(?P<bracketed>[+-]?[0-9]+(?:\.[0-9]+|/[1-9][0-9]*)?) ?\)"
    r"|(?P<plain>[+-]?[0-9]+(?:\.[0-9]+)?))"
    r"|(?P<raised>⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)|(?P<attached>-?[1-4])(?![0-9.])"
)
_JOINT = re.compile(r" ?([*·⋅×./-]) ?| |(?=\()")
# Hardness scales carry their test conditions, and a sound level its weighting: each is one symbol.
_DESIGNATION = re.compile(r"H(?:BW?|V|K|R[A-Z]?) ?[0-9][0-9./,]*[A-Z]?|dB ?\(\w+\)")
# A gauge or absolute pressure, or an effective value, is printed as it is written: kPa(g), not kPa·g.
_QUALIFIED = re.compile(r"^(\w*(?:Pa|bar|psi|Hg|H2O|[Tt]orr)(?=·[ga])|\w?[VA](?=·r))·(g|a|abs|rms)$")
_RESPELLINGS = (
    (r"\s+", " "),
    (r"% ?[rR]\. ?[hHF]\b\.?", "%RH"),
    (r"% (?=RH|rh|rH|rF)", "%"),
    (r"(?<=[°º˚]) (?=[CFK]\b)|(?<=deg) (?=[CFK]\b)", ""),
    (r"\b(?:[Dd]eg(?:rees?|\.)?|Grad) (?:(C)(?:elsius)?|(F)(?:ahrenheit)?|(K)(?:elvin)?)\b", r"°\1\2\3"),
    (r"\barc[ -](?=sec|min)", "arc"),
    (r"\b((?:m|c|d|da|k|M)?N)([cm]?m)\b", r"\1*\2"),
    (r"\b(m?Pa)s\b", r"\1*s"),
    (r"\br/min\b", "rpm"),
    (r"^(\"|'')$", "″"),
    (r"^'$", "′"),
    (r"√([A-Za-z]+)", r"\1^(1/2)"),
    (r"\b([cm]?m|in) (Hg|H2O)\b", r"\1\2"),
)


def _combine(powers: Iterable[tuple[str, Fraction]]) -> Dimension:
    total: dict[str, Fraction] = {}
    for key, power in powers:
        total[key] = total.get(key, Fraction(0)) + power
    return tuple((key, power) for key, power in total.items() if power)


@dataclass(frozen=True)
class Unit:
    symbols: tuple[tuple[str, Fraction], ...] = ()

    def __mul__(self, other: "Unit") -> "Unit":
        return _multiplied(self, other) if other.symbols else self

    def __truediv__(self, other: "Unit") -> "Unit":
        return self * _inverse(other)

    def __pow__(self, exponent: Fraction) -> "Unit":
        symbols = _combine((symbol, power * exponent) for symbol, power in self.symbols)
        if any(abs(power) > _LARGEST_POWER or power.denominator > 10**6 for _, power in symbols):
            raise Fault(f"A unit's power is limited to {_LARGEST_POWER}, in steps of a millionth.", code="units")
        return Unit(symbols)

    @cached_property
    def scale(self) -> float:
        """The size of the unit in coherent SI units."""
        factors = [(meaning(symbol).scale, float(power)) for symbol, power in self.symbols]
        if (
            any(scale <= 0 for scale, _ in factors)
            or sum(abs(power * math.log10(scale)) for scale, power in factors) > 150
        ):
            raise Fault(f"The unit {quote(self)} is too large or too small to work with.", code="units")
        return math.prod(math.pow(scale, power) for scale, power in factors)

    @cached_property
    def dimension(self) -> Dimension:
        powers = ((base, inner * power) for symbol, power in self.symbols for base, inner in meaning(symbol).dimension)
        return tuple(sorted(_combine(powers)))

    @property
    def is_dimensionless(self) -> bool:
        return not self.dimension

    @property
    def is_temperature(self) -> bool:
        return self.dimension == TEMPERATURE

    @property
    def thermometer(self) -> str | None:
        """C, F or K for a temperature on that scale; None for anything else."""
        scales = [meaning(symbol).thermometer for symbol, power in self.symbols if power == 1]
        return next(filter(None, scales), None) if self.is_temperature else None

    def has_any(self, symbols: set[str]) -> bool:
        return any(symbol in symbols for symbol, _ in self.symbols)

    def simplified(self) -> "Unit":
        """Symbols of one dimension merged into the first of them: m·mm becomes m², and mV/V the number one."""
        if len(self.symbols) < 2:
            return self
        first: dict[Dimension, str] = {}
        merged = [
            (first.setdefault(meaning(s).dimension, s), power) for s, power in self.symbols if meaning(s).dimension
        ]
        return ONE if self.is_dimensionless else Unit(_combine(merged))

    def __str__(self) -> str:
        above = [raised(symbol, power) for symbol, power in self.symbols if power > 0]
        below = [raised(symbol, -power) for symbol, power in self.symbols if power < 0]
        if not below:
            return _QUALIFIED.sub(r"\1(\2)", _product(above))
        divisor = _product(below)
        return f"{_product(above) or 1}/{f'({divisor})' if len(below) > 1 else divisor}"

    def named(self) -> str:
        """The unit as a message names it."""
        if not self.symbols:
            return "a plain number"
        unknown = [symbol for symbol, _ in self.symbols if not meaning(symbol).known]
        return f"{self} ({quote(unknown[0])} is not a known unit)" if unknown else str(self)


ONE = Unit()


@lru_cache(maxsize=2048)
def _multiplied(left: Unit, right: Unit) -> Unit:
    """A formula makes the same product in every row. One object for them all works out its dimension once."""
    return Unit(_combine(left.symbols + right.symbols))


@lru_cache(maxsize=2048)
def _inverse(unit: Unit) -> Unit:
    return unit ** Fraction(-1)


def _product(factors: list[str]) -> str:
    return re.sub(r"(?<![^·])([0-9]+)·", r"\1 ", "·".join(factors))


def raised(symbol: str, power: Fraction | int) -> str:
    if power.denominator > 1:
        return f"{symbol}^({power})"
    return symbol if power == 1 else symbol + str(power).translate(_RAISE)


class _Reader:
    def __init__(self, text: str) -> None:
        self.text, self.at = text, 0

    def take(self, pattern: re.Pattern[str] | str) -> re.Match[str] | None:
        match = re.compile(pattern).match(self.text, self.at)
        self.at = match.end() if match else self.at
        return match

    def fault(self, why: str) -> Fault:
        return Fault(f"The unit {quote(self.text)} cannot be read: {why}.", position=self.at)

    def product(self) -> Unit:
        unit, divided = ONE if self.text.startswith("/", self.at) else self.factor(), False
        while self.at < len(self.text) and not self.text[self.at :].lstrip().startswith(")"):
            if not (joint := self.take(_JOINT)):
                raise self.fault(f"{quote(self.text[self.at])} cannot stand there")
            if divided and joint[1] not in ("/", "*"):
                raise self.fault("put brackets round what is divided by, as in J/(mol K)")
            divided = joint[1] == "/"
            unit = unit / self.factor() if divided else unit * self.factor()
        return unit

    def factor(self) -> Unit:
        if self.take(r"\( ?"):
            unit = self.product()
            if not self.take(r" ?\)"):
                raise self.fault("a bracket is never closed")
        elif symbol := self.take(_DESIGNATION) or self.take(_SYMBOL):
            # The digit that ends a chemical formula, as in mg CaCO3/L, is no power.
            is_formula = symbol[0][-1].isupper() and self.text[self.at : self.at + 1].isdecimal()
            count = self.take("[0-9]+") if is_formula and not meaning(symbol[0]).known else None
            unit = Unit(((preferred(symbol[0] + (count[0] if count else "")), Fraction(1)),))
        elif number := self.take("[1-9][0-9]*"):
            unit = ONE if number[0] == "1" else Unit(((number[0], Fraction(1)),))
            if self.take(rf" ?(?={_LETTER})"):
                return unit * self.factor()
        else:
            raise self.fault("a symbol is missing")
        if power := self.take(_POWER):
            return unit ** Fraction(power[str(power.lastgroup)].translate(SUPERSCRIPTS))
        return unit


@lru_cache(maxsize=2048)
def parse_unit(text: str) -> Unit:
    if len(text) > _LONGEST:
        raise Fault(f"A unit is limited to {_LONGEST} characters.")
    text = plain(text).strip()
    for pattern, spelling in _RESPELLINGS:
        text = re.sub(pattern, spelling, text)
    if text in ("", "-", "dimensionless"):
        return ONE
    reader = _Reader(text)
    unit = reader.product()
    if reader.at < len(text):
        raise reader.fault("a bracket was never opened")
    return unit


@lru_cache(maxsize=2048)
def pretty_unit(text: str) -> str:
    """As it is printed: N·m for N*m. A label that is no unit, or one that cancels as g/100 g does, stays as typed."""
    try:
        unit = parse_unit(text)
    except Fault:
        return text.strip()
    typed = _SYMBOL.findall(text)
    cancels = any(typed.count(symbol) > 1 and not unit.has_any({preferred(symbol)}) for symbol in typed)
    return text.strip() if cancels or (not unit.symbols and "/" in text) else str(unit) if unit.symbols else ""


def conversion(source: Unit, target: Unit, *, in_equation: bool = True) -> float:
    """The factor that turns a number in `source` into one in `target`. Never an offset.

    A revolution is 2π radians. An equation may hold that factor already, so there rpm never becomes rad/s.
    """
    if source == target:
        return 1.0
    if source.dimension != target.dimension:
        raise Fault(f"This is in {source.named()}, which cannot be converted to {target.named()}.", code="units")
    factor = source.scale / target.scale
    for counted, other in ((source, target), (target, source)):
        if in_equation and counted.has_any({"rev", "rpm"}) and other.has_any(ANGLES):
            raise Fault(
                f"Between {source} and {target} a factor of 2π may or may not be meant: "
                "give revolutions in 1/min or 1/s, and write 2*pi in the equation.",
                code="units",
            )
    if any(a.has_any(REVOLUTIONS) and b.has_any(ANGLES | FULL_TURNS) for a, b in ((source, target), (target, source))):
        factor *= math.tau ** sum(power for symbol, power in (source / target).symbols if symbol in REVOLUTIONS)
    short = float(f"{factor:.12g}")
    return short if math.isclose(short, factor, rel_tol=2e-15) else factor
