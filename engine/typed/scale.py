"""Works out what the terms of a size come to, in one unit and at one value."""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace

from engine.document.numbers import NUMBER, plain, split_number
from engine.errors import Fault, quote, suggestion
from engine.model.parser import NAME
from engine.model.symbols import meaning
from engine.model.units import conversion, parse_unit, pretty_unit
from engine.typed import suspicions
from engine.typed.doubts import Doubt, Warn, ignore
from engine.typed.terms import PLUS_MINUS, Group, How, Node, Term, parse, terms_of
from engine.typed.units import step_factor, typed_unit
from engine.typed.values import quantity
from engine.typed.words import AT_MOST, PARTS, READING, SPELT_PARTS, base_named, means_digits
from engine.working import show, show_value

_AMBIGUOUS_UNITS = re.compile(r"%.*|.*%|‰|ppm.?|ppb.?")
# The divisor that ends a term of a sensitivity, as in 5 ppm/K or 0.1 % per 10 K.
DIVISOR = re.compile(r"\s*(?:/|\sper\s)\s*((?:[0-9]+ ?)?[^\s/()+]+)(?=\s*(?:$|[+)])|\s+-\s)")
_COMBINE: dict[How, Callable[[list[float]], float]] = {
    "sum": sum,
    "quadrature": lambda parts: math.hypot(*parts),
    "greatest": max,
    "least": min,
}


@dataclass(frozen=True)
class Scale:
    """Where a size stands: the unit that it must end in, and what it may be a part of.

    `reading`, `full_scale`, `span` and `digit` are in `unit`. `others` holds named values with their units. A number
    typed without a unit is in `bare_unit`, if there is one.
    """

    unit: str
    reading: float | None
    others: Mapping[str, tuple[float, str]]
    warn: Warn
    full_scale: float | None = None
    span: float | None = None
    digit: float | None = None
    bare_unit: str = ""
    # Which of the others the reading is.
    name: str = ""

    def size(self, raw: float | str) -> float:
        """Return a magnitude, which is never negative."""
        if not isinstance(raw, str):
            return raw
        size = self._read(raw)
        if any(term.amount < 0 for term in terms_of(size)):
            raise Fault("This cannot be negative.")
        for term in terms_of(size):
            if not self._is_relative(term):
                suspicions.doubt_prefix(term, self._amount(term), self.reading, self.unit, self.warn)
        return self._total(size)

    def signed(self, raw: float | str) -> float:
        """Return a correction or a bias. Each term keeps the sign that is written, whatever the value's sign is."""
        if not isinstance(raw, str):
            return raw
        terms = self._signed_terms(raw)
        if len(terms) == 1 and terms[0].of is None and not (self._is_relative(terms[0]) and self._has_base(terms[0])):
            return quantity(self._as_quantity(raw, terms[0]), self.unit, self.warn, "difference")
        _refuse_loose_minus(terms)
        if PLUS_MINUS.match(plain(raw).strip()):
            self.warn(Doubt("unsigned", f"{quote(raw)} is taken as positive. Write + or −, not ±."))
        return sum(self._amount(term) for term in terms)

    def limit(self, raw: float | str) -> float:
        """Return a limit on a value. It is read as `signed` does, but a lone number is read as a value is."""
        if isinstance(raw, str) and len(terms := self._signed_terms(raw)) == 1:
            (term,) = terms
            if term.of is None and not (self._is_relative(term) and self._has_base(term)):
                return quantity(self._as_quantity(raw, term), self.unit, self.warn)
        return self.signed(raw)

    def deviation(self, text: str) -> float:
        """Return a certificate's correction or error. A part of the value is a gain, so it has the value's sign."""
        if PLUS_MINUS.match(plain(text).strip()):
            raise Fault("A correction or an error has one sign: write + or −, not ±.")
        return sum(self._amount(term) * self._sign(term) for term in self._signed_terms(text))

    def sensitivity(self, text: str, per: str) -> float:
        """Return the change for one `per` of an influence, from `2 µV/K` or `5 ppm`. A part of a value has its sign."""
        body, factor = _without_divisor(plain(text), per)
        terms = self._signed_terms(body)
        if any(term.is_bare for term in terms) and body != plain(text) and not parse_unit(self.unit).is_dimensionless:
            raise Fault(f"Say what changes, as in {quote(f'2 {self.unit}/{per}')} or {quote(f'2 ppm/{per}')}.")
        _refuse_loose_minus(terms)
        return factor * sum(self._amount(term) * self._sign(term) for term in terms)

    def spelt_out(self, raw: float | str) -> str:
        """Return the terms of a size as they were understood, such as `0.01 % × 10 V + 2 µV`."""
        quiet = replace(self, warn=ignore)
        return quiet._spelt(quiet._read(raw)) if isinstance(raw, str) else ""

    def parts_of_reading(self, raw: float | str | None) -> list[Term]:
        """Return the terms of a size that are a part of the value that it stands beside."""
        terms = terms_of(replace(self, warn=ignore)._read(raw)) if isinstance(raw, str) else ()
        return list(filter(self._is_of_reading, terms))

    def parts_of_negative(self, raw: float | str) -> list[Term]:
        """Return the terms of a correction that are a part of a value below zero."""
        terms = terms_of(replace(self, warn=ignore)._read(raw)) if isinstance(raw, str) else ()
        return [term for term in terms if term.amount and self._sign(term) < 0 and self._has_base(term)]

    def _read(self, text: str) -> Node:
        """The size with the meaning of each term settled, once whatever is doubtful in it has been reported."""
        typed = parse(AT_MOST.sub("", text))
        size = self._settled(typed, is_alone=isinstance(typed, Term))
        if not self.bare_unit or (isinstance(typed, Group) and typed.how == "sum"):
            suspicions.doubt_bare_terms(typed, self.bare_unit or self.unit, self.warn)
        suspicions.doubt_parts(size, self._is_of_reading, self.unit, self.warn)
        suspicions.doubt_parts_of_trace(size, self.unit, self.warn)
        suspicions.doubt_bare_frequency(size, self.reading, self.unit, self.warn)
        return size

    def _signed_terms(self, text: str) -> list[Term]:
        if AT_MOST.match(text):
            raise Fault(f"{quote(text.strip())} is not a number.")
        size = self._read(text)
        if not _is_sum(size):
            raise Fault("This has a sign, so it must be one term or a sum of terms.")
        return list(terms_of(size))

    def _has_base(self, term: Term) -> bool:
        """With no value beside it, a lone 2 % is the number 0.02."""
        return term.of is not None or self.reading is not None

    def _as_quantity(self, text: str, term: Term) -> str:
        suspicions.refuse_rate(term, self.unit, self.warn)
        return f"{text} {self.bare_unit}" if self.bare_unit and not split_number(text)[1] else text

    def _settled(self, size: Node, *, is_alone: bool) -> Node:
        if isinstance(size, Group):
            return Group(size.how, tuple(self._settled(part, is_alone=False) for part in size.parts))
        if size.is_bare:
            return size if self.bare_unit == self.unit else replace(size, unit=self.bare_unit)
        if size.of and self.unit.replace(" ", "") == f"{size.unit}{size.of}".replace(" ", ""):
            return Term(size.amount, self.unit, None)
        if size.unit.lower() in SPELT_PARTS and (size.of or not parse_unit(self.unit).is_dimensionless):
            return replace(size, unit=SPELT_PARTS[size.unit.lower()])
        if self._counts_digits(size, is_alone):
            return self._digits(size)
        return self._with_variable(size) if size.formula else size

    def _counts_digits(self, term: Term, is_alone: bool) -> bool:
        """Beside a time, a lone `2 d` is two days. In a sum it is two digits, unless the time itself is in days."""
        if not means_digits(term.unit) or (means_digits(self.unit) and term.of is None):
            return False
        if term.formula and term.formula.is_evident:
            return False
        return not (term.unit == "d" and term.of is None and is_alone and self._converts(term.unit))

    def _digits(self, term: Term) -> Term:
        if term.of is not None and not NAME.fullmatch(term.of):
            return Term(term.amount, "", term.of)
        if self.digit is None or term.of is not None:
            typed = show(term.amount, "digit" if term.amount == 1 else "digits")
            example = quote(f"{typed} of 0.01 {pretty_unit(self.unit)}".strip())
            raise Fault(f"Give what {typed} is worth in the input's unit, as in {example}.", code="needs_digit")
        return Term(term.amount, "", repr(self.digit))

    def _with_variable(self, term: Term) -> Term:
        """A term with a letter for the value becomes a part of the reading. If the letter fits as a unit, it is one."""
        formula = term.formula
        assert formula
        if not formula.is_evident and (self._converts(term.unit) or self._is_ratio(term.unit)):
            return term
        if not formula.is_about(self.unit):
            return replace(term, unit=f"× {formula.variable}") if formula.is_evident else term
        part = formula.part(term.amount, self.unit)
        if formula.variable in self.others and formula.variable != self.name:
            named, own = (quote(f"{show(part)} of {name}") for name in (formula.variable, "reading"))
            raise Fault(f"{formula.variable} is also an input. For a part of a value, write {named} or {own}.")
        return Term(part, "", READING)

    def _converts(self, typed: str) -> bool:
        try:
            step_factor(typed, self.unit, ignore)
        except Fault:
            return False
        return True

    def _total(self, size: Node) -> float:
        if isinstance(size, Term):
            return self._amount(size)
        return _COMBINE[size.how]([self._total(part) for part in size.parts])

    def _spelt(self, size: Node) -> str:
        if isinstance(size, Term):
            if self._is_relative(size):
                return f"{show(size.amount, size.unit)} × {show_value(self._base(size), pretty_unit(self.unit))}"
            return show(size.amount, pretty_unit(size.unit or self.unit))
        parts = [self._spelt(part) for part in size.parts]
        if size.how == "quadrature":
            return f"√({' + '.join(f'({part})²' for part in parts)})"
        if size.how == "sum":
            return " + ".join(parts)
        return f"{'max' if size.how == 'greatest' else 'min'}({'; '.join(parts)})"

    def _sign(self, term: Term) -> float:
        if term.of is not None and term.of in self.others:
            return math.copysign(1, self.others[term.of][0])
        return math.copysign(1, self.reading or 1) if self._is_of_reading(term) else 1

    def _is_of_reading(self, term: Term) -> bool:
        return self._is_relative(term) and term.of not in self.others and base_named(term.of or "reading") == "reading"

    @property
    def _is_parts(self) -> bool:
        return bool(_AMBIGUOUS_UNITS.fullmatch(pretty_unit(self.unit)))

    def _is_relative(self, term: Term) -> bool:
        if term.of is not None:
            return True
        if term.unit in PARTS:
            return self.reading is not None or not self._is_parts
        return self._is_ratio(term.unit)

    def _is_ratio(self, typed: str) -> bool:
        """Whether it is a unit such as µV/V, beside a quantity that is no such ratio itself."""
        if "/" not in typed or typed == self.unit:
            return False
        try:
            return typed_unit(typed).is_dimensionless and not parse_unit(self.unit).is_dimensionless
        except Fault:
            return False

    def _amount(self, term: Term) -> float:
        if not self._is_relative(term):
            suspicions.refuse_rate(term, self.unit, self.warn)
            return term.amount * self._factor_of(term)
        typed = show(term.amount, term.unit)
        if term.of is None and self._is_parts:
            raise Fault(
                f"On a quantity in {self.unit}, {quote(typed)} is ambiguous: write a plain "
                f"number for a size in {self.unit}, or {quote(typed + ' of reading')}."
            )
        base = self._base(term)
        if base == 0 and term.amount and base_named(term.of or "reading") == "reading":
            message = (
                f"{quote(typed)} is taken of a value that is 0, so it comes to 0. If it belongs "
                f"to another input, write {quote(typed + ' of')} and that input's name."
            )
            self.warn(Doubt("relative_to_zero", message))
        return term.amount * _fraction(term.unit) * base

    def _factor_of(self, term: Term) -> float:
        try:
            return step_factor(term.unit, self.unit, self.warn)
        except Fault as fault:
            advice = "" if fault.code == "qualifier" else self._advice(term)
            raise Fault(fault.message + advice, code=fault.code) from None

    def _advice(self, term: Term) -> str:
        """What to write instead of a term whose unit does not fit."""
        name = re.sub(r"^(?:[×*·]|x )\s*", "", term.unit)
        if name != term.unit or name in self.others:
            part = f"{show(term.amount)} of {name if name in self.others else 'reading'}"
            return f" For a part of a value, write {quote(part)}."
        if term.unit == "dB":
            return " Write it in %: 0.1 dB is 2.33 % of a power, or 1.16 % of a voltage."
        if not re.search(r"[(@,&]|[ /][0-9.]", term.unit) and _are_units(re.findall(r"[^\W\d]+", term.unit)):
            return ""
        return f" Leave remarks out, and write a size as in {quote(f'0.1 % of reading + 2 {self.unit}'.strip())}."

    def _base(self, term: Term) -> float:
        """The magnitude that a relative term is a part of."""
        typed = show(term.amount, term.unit)
        if term.of is not None and term.of in self.others:
            value, unit = self.others[term.of]
            return abs(value) * (1 if unit == self.unit else conversion(parse_unit(unit), parse_unit(self.unit)))
        of = term.of or "reading"
        match base_named(of):
            case "reading" if self.reading is None:
                example = quote(f"{typed} of 10")
                raise Fault(f"Say what this is a part of: a number, as in {example}, or an input's name.")
            case "reading":
                return abs(self.reading or 0.0)
            case "range" | "span" as base:
                if (known := self.full_scale if base == "range" else self.span) is None:
                    example = quote(f"{typed} of 10 {self.unit}".strip())
                    raise Fault(f"Give the {base} itself, as in {example}.", code=f"needs_{base}")
                return abs(known)
        if NAME.fullmatch(of):
            raise Fault(f"There is no input {quote(of)} with a value.{suggestion(of, [*self.others, 'reading'])}")
        if DIVISOR.search(of) and not of[0].isdecimal():
            raise suspicions.rate_fault(f"{typed} of {of}")
        if not re.match(r"[+-]? ?[.,]?[0-9]", figure := _without_base_word(of)):
            raise Fault(f"After “of”, write “reading”, an input's name or a value, not {quote(of)}.")
        if re.search(r"^0 ?(?:-|…|to|bis) ?[+-]?[0-9]", NUMBER.sub("0", figure.replace("...", "…"), count=1)):
            raise Fault(f"Give the span {quote(figure)} as one number, as in {quote(typed + ' of 10')}.")
        amount, unit = split_number(figure)
        return abs(amount) * step_factor(unit, self.unit, self.warn)


def is_synonym(parts: str, unit: str) -> bool:
    """Return whether people also say `parts` for the unit, as they say ppm for mg/kg or µmol/mol."""
    try:
        return parts in PARTS and math.isclose(conversion(parse_unit(parts), parse_unit(unit)), 1)
    except Fault:
        return False


def _are_units(symbols: Iterable[str]) -> bool:
    return all(meaning(symbol).known for symbol in symbols)


def _is_sum(size: Node) -> bool:
    return isinstance(size, Term) or (size.how == "sum" and all(map(_is_sum, size.parts)))


def _fraction(unit: str) -> float:
    if unit in PARTS:
        return PARTS[unit]
    if not typed_unit(unit).is_dimensionless:
        raise Fault(f"Before “of”, write %, ppm or a ratio such as µV/V, not {quote(unit)}.")
    return parse_unit(unit).scale


def _without_base_word(text: str) -> str:
    """The 10 V of `the 10 V range` or of `range 10 V`."""
    pieces = text.removeprefix("the ").split(" ")
    # From the end, so that the V of “10 V range” is not taken for the German “v.”.
    for cut in reversed(range(1, len(pieces))):
        before, after = " ".join(pieces[:cut]), " ".join(pieces[cut:])
        if base_named(before) in ("range", "span"):
            return after.lstrip("= ")
        if base_named(after) in ("range", "span") and after not in ("fs", "mb", "MB"):
            return before
    return " ".join(pieces)


def _refuse_loose_minus(terms: list[Term]) -> None:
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
