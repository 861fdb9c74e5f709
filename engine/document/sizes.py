"""Sizes and quantities as data sheets give them, brought to one unit."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache

from engine.document.numbers import plain, split_number
from engine.errors import Fault, quote, suggestion
from engine.model.parser import NAME
from engine.model.temperature import LARGEST_DIFFERENCE
from engine.model.units import Unit, conversion, parse_unit, pretty_unit
from engine.working import show, show_value

_LONGEST = 300
_PARTS = {"%": 1e-2, "‰": 1e-3, "ppm": 1e-6, "ppb": 1e-9}
_AMBIGUOUS_UNITS = re.compile(r"%.*|.*%|‰|ppm.?|ppb.?")
_READING = {"reading", "rdg", "value", "indication", "output", "setting"}
_RANGE = {"range", "rng", "fs", "f.s.", "full scale", "span"}
_STEPS = {"digit", "digits", "count", "counts", "lsd", "dgt"}
_JOINT = re.compile(r"((?<![0-9.,][eE])(?<!\^)\+|\s-\s)")
TERM_END = r"(?=\s*(?:$|[+)/]|[-−–]\s)|\s+per\s)"
_OF = re.compile(r"(?:^|\s)of\s", re.IGNORECASE)
# The divisor that ends a term of a sensitivity, as in 5 ppm/K or 0.1 % per 10 K.
DIVISOR = re.compile(r"\s*(?:/|\sper\s)\s*((?:[0-9]+ ?)?[^\s/()+]+)(?=\s*(?:$|[+)])|\s+-\s)")


@dataclass(frozen=True)
class Term:
    """`amount unit`, or the fraction `amount unit` of something."""

    amount: float
    unit: str
    of: str | None


@lru_cache(maxsize=4096)
def parse_size(text: str) -> tuple[Term, ...]:
    """Split `0.01 % of reading + 2 µV` into its terms. A sign before a bracket belongs to all of them."""
    if len(text) > _LONGEST:
        raise Fault(f"A size is limited to {_LONGEST} characters.")
    body, sign = re.sub(r"^(±|\+/-)\s*", "", plain(text).strip()), 1
    if whole := re.fullmatch(r"([+-]?)\s*\((.*)\)", body):
        body, sign = whole[2], -1 if whole[1] == "-" else 1
    elif re.fullmatch(r"\(.*\+.*\).+", body):
        raise Fault("Write each term with its own unit, as in 0.05 µm + 0.5 ppm of reading.")
    pieces = ["+", *_JOINT.split(body.strip().removeprefix("+"))]
    return tuple(
        _term(piece, sign if joint == "+" else -sign) for joint, piece in zip(pieces[::2], pieces[1::2], strict=True)
    )


def rename_in_size(text: str, old: str, new: str) -> str:
    """The size with `of old` turned into `of new`."""
    return re.sub(rf"(\s[Oo][Ff]\s+){re.escape(old)}{TERM_END}", lambda match: match[1] + new, text)


def _term(text: str, sign: int) -> Term:
    amount, rest = split_number(text)
    unit, *of = _OF.split(rest, maxsplit=1)
    short = re.fullmatch(r"(%|‰|ppm|ppb)\s*(.+)", unit.strip())
    if short and not of and short[2].lower() in _READING | _RANGE:
        unit, of = short[1], [short[2]]
    return Term(sign * amount, unit.strip(), of[0].strip() if of else None)


@dataclass(frozen=True)
class Scale:
    """Where a size stands: the unit it must end in, and what it may be relative to."""

    unit: str
    reading: float | None
    others: Mapping[str, tuple[float, str]]
    warn: Callable[[str], None]

    def size(self, raw: float | str) -> float:
        """A magnitude, which is never negative."""
        if not isinstance(raw, str):
            return raw
        terms = parse_size(raw)
        if any(term.amount < 0 for term in terms):
            raise Fault("This cannot be negative.")
        return sum(self._amount(term) for term in terms)

    def signed(self, raw: float | str) -> float:
        """A limit or a correction; each of its terms keeps the sign that is written."""
        if not isinstance(raw, str):
            return raw
        terms = parse_size(raw)
        _refuse_loose_minus(terms)
        if len(terms) == 1 and terms[0].of is None and (self.reading is None or terms[0].unit not in _PARTS):
            return quantity(raw, self.unit)
        return sum(self._amount(term) for term in terms)

    def sensitivity(self, text: str, per: str) -> float:
        """The change for one `per` of an influence, from `2 µV/K` or `5 ppm`. A part of a value has its sign."""
        body, factor = _without_divisor(plain(text), per)
        terms = parse_size(body)
        is_bare = any(not term.unit and term.of is None for term in terms)
        if is_bare and body != plain(text) and not parse_unit(self.unit).is_dimensionless:
            raise Fault(f"Say what changes, as in {quote(f'2 {self.unit}/{per}')} or {quote(f'2 ppm/{per}')}.")
        _refuse_loose_minus(terms)
        return factor * sum(self._amount(term) * self._sign(term) for term in terms)

    def _sign(self, term: Term) -> float:
        if term.of is not None and term.of in self.others:
            return math.copysign(1, self.others[term.of][0])
        return math.copysign(1, self.reading or 1) if self._is_of_reading(term) else 1

    def spelt_out(self, raw: float | str) -> str:
        """The terms of a size in this scale's unit, for the working."""
        terms = parse_size(raw) if isinstance(raw, str) else ()
        return " + ".join(
            f"{show(term.amount, term.unit)} × {show_value(self._base(term), pretty_unit(self.unit))}"
            if self._is_relative(term)
            else show(term.amount, pretty_unit(term.unit or self.unit))
            for term in terms
        )

    def parts_of_reading(self, raw: float | str | None) -> list[Term]:
        """The terms of a size that are a part of the value that it stands beside."""
        return list(filter(self._is_of_reading, parse_size(raw))) if isinstance(raw, str) else []

    def _is_of_reading(self, term: Term) -> bool:
        return self._is_relative(term) and term.of not in self.others and (term.of or "reading").lower() in _READING

    @property
    def _is_parts(self) -> bool:
        return bool(_AMBIGUOUS_UNITS.fullmatch(pretty_unit(self.unit)))

    def _is_relative(self, term: Term) -> bool:
        if term.of is not None:
            return True
        if term.unit in _PARTS:
            return self.reading is not None or not self._is_parts
        if "/" not in term.unit or term.unit == self.unit:
            return False
        return _typed_unit(term.unit).is_dimensionless and not parse_unit(self.unit).is_dimensionless

    def _amount(self, term: Term) -> float:
        if term.unit.lower() in _STEPS and term.unit != self.unit:
            raise Fault(f"Give what {show(term.amount, term.unit)} is worth in the input's unit, as in 2 mV.")
        if not self._is_relative(term):
            return term.amount * self._factor_of(term)
        if term.of is None and self._is_parts:
            raise Fault(
                f"On a quantity in {self.unit}, {quote(show(term.amount, term.unit))} is ambiguous: write a plain "
                f"number for a size in {self.unit}, or {quote(show(term.amount, term.unit) + ' of reading')}."
            )
        base = self._base(term)
        if base == 0 and term.amount and (term.of is None or term.of.lower() in _READING):
            self.warn(
                f"{quote(show(term.amount, term.unit))} is taken of a value that is 0, so it comes to 0. If it belongs "
                f"to another input, write {quote(show(term.amount, term.unit) + ' of')} and that input's name."
            )
        return term.amount * self._fraction(term.unit) * base

    def _factor_of(self, term: Term) -> float:
        """On a certificate, `0.5e-6 L` is a part of the length L. Here it is in litres."""
        try:
            return _factor(term.unit, self.unit)
        except Fault as fault:
            name = re.sub(r"^(?:[×*·]|x )\s*", "", term.unit)
            if name == term.unit and name not in self.others:
                raise
            part = f"{show(term.amount)} of {name if name in self.others else 'reading'}"
            raise Fault(f"{fault.message} For a part of a value, write {quote(part)}.", code=fault.code) from None

    @staticmethod
    def _fraction(unit: str) -> float:
        if unit in _PARTS:
            return _PARTS[unit]
        if not _typed_unit(unit).is_dimensionless:
            raise Fault(f"Before “of”, write %, ppm or a ratio such as µV/V, not {quote(unit)}.")
        return parse_unit(unit).scale

    def _base(self, term: Term) -> float:
        """The magnitude that a relative term is a part of."""
        if term.of is not None and term.of in self.others:
            value, unit = self.others[term.of]
            return abs(value) * (1 if unit == self.unit else conversion(parse_unit(unit), parse_unit(self.unit)))
        if term.of is None or term.of.lower() in _READING:
            if self.reading is None:
                example = quote(f"{show(term.amount, term.unit)} of 10")
                raise Fault(f"Say what this is a part of: a number, as in {example}, or an input's name.")
            return abs(self.reading)
        if term.of.lower() in _RANGE:
            raise Fault(f"Give the range itself, as in {quote(show(term.amount, term.unit) + ' of 10 ' + self.unit)}.")
        if NAME.fullmatch(term.of):
            raise Fault(
                f"There is no input {quote(term.of)} with a value.{suggestion(term.of, [*self.others, 'reading'])}"
            )
        amount, unit = split_number(re.sub(r"\s+(range|span|FS)$", "", term.of))
        return abs(amount) * _factor(unit, self.unit)


def is_synonym(parts: str, unit: str) -> bool:
    """Whether people also say `parts` for the unit, as they say ppm for mg/kg or µmol/mol."""
    try:
        return parts in _PARTS and math.isclose(conversion(parse_unit(parts), parse_unit(unit)), 1)
    except Fault:
        return False


def _refuse_loose_minus(terms: tuple[Term, ...]) -> None:
    if len(terms) > 1 and terms[0].amount < 0 < terms[1].amount:
        raise Fault("Say what the minus sign belongs to: write -(a + b), or b - a.")


def _without_divisor(text: str, per: str) -> tuple[str, float]:
    """A sensitivity without its `/K`, and how many of those K are in one `per`."""
    factors = set()

    def drop(divisor: re.Match[str]) -> str:
        stated = parse_unit(divisor[1])
        if per and stated.dimension == parse_unit(per).dimension:
            factors.add(conversion(parse_unit(per), stated))
            return ""
        return divisor[0]

    body = DIVISOR.sub(drop, text)
    if len(factors) > 1:
        raise Fault(f"Give every term per {per}.")
    return body, factors.pop() if factors else 1.0


def _typed_unit(text: str) -> Unit:
    """The unit after a number. A second number in it would multiply the first, as in `5 µV 2 ppm`."""
    unit = parse_unit(text)
    if stray := [symbol for symbol, power in unit.symbols if symbol.isdecimal() and power > 0]:
        raise Fault(f"{quote(text)} is not a unit. Take out the {stray[0]}, or put + before it to add a term.")
    return unit


def _factor(typed: str, unit: str) -> float:
    return 1.0 if typed in ("", unit) else conversion(_typed_unit(typed), parse_unit(unit))


def quantity(raw: float | str, unit: str) -> float:
    """A value or a reading in `unit`. No temperature changes its scale here."""
    if not isinstance(raw, str):
        return raw
    amount, typed = split_number(raw)
    if typed in ("", unit):
        return amount
    source, target = _typed_unit(typed), parse_unit(unit)
    factor = conversion(source, target)
    if source.thermometer != target.thermometer and target.thermometer:
        small_step = source.thermometer not in ("C", "F") and abs(amount) * source.scale <= LARGEST_DIFFERENCE
        if not small_step:
            raise Fault(f"{quote(raw)} is on another temperature scale; give it in {pretty_unit(unit)}.")
    return float(f"{amount * factor:.15g}")
