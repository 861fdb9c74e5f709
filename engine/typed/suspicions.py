"""Sizes that have a plain reading, but that a data sheet usually means otherwise."""

import re
from collections import Counter
from collections.abc import Callable, Iterator

from engine.errors import Fault, quote
from engine.model.decibels import is_level, reference_of
from engine.model.symbols import meaning
from engine.model.units import parse_unit, pretty_unit
from engine.typed.doubts import Doubt, Warn
from engine.typed.terms import Group, Node, Term, terms_of
from engine.typed.units import is_same
from engine.typed.words import PARTS
from engine.working import show

_MINUTE = 60.0
_TRACE = re.compile(r"[mµn]g/(?:m?[Ll]|m³|k?g)")
_SAME_AS = {"ppm": ("mg/kg", "µg/g"), "ppb": ("µg/kg", "ng/g")}
# No count of events in a second or a minute is known this well, so a smaller figure is a relative one.
_SMALLEST_RATE = 1e-6
# Only a laboratory with an atomic clock knows a frequency to a smaller part than this.
_SMALLEST_PART_OF_FREQUENCY = 1e-12


def _groups(size: Node) -> Iterator[Group]:
    if isinstance(size, Group):
        yield size
        for part in size.parts:
            yield from _groups(part)


def doubt_bare_terms(size: Node, unit: str, warn: Warn) -> None:
    """Report the 2 of `0.07 % + 2`, which is digits, and the 0.6 of `0.6 + 0.2 µm`, which is in µm."""
    terms, shown = list(terms_of(size)), pretty_unit(unit)
    bare = [term for term in terms if term.is_bare and term.amount]
    named = [term for term in terms if not term.is_bare]
    if not bare or len(terms) < 2 or (named and all(not term.of and is_same(term.unit, unit) for term in named)):
        return
    # In % or ppm, a plain number is the only way to write a fixed term.
    if shown in PARTS or (not shown and not (named and bare[-1].amount.is_integer())):
        return
    number = show(bare[-1].amount)
    taken = f"{number} {shown}".strip()
    message = f"The {number} has no unit, so it is taken as {taken if shown else 'that number'}."
    if named and not any(term.of or term.unit in PARTS or term.formula for term in named):
        advice = f"Write its unit, or one unit after brackets, as in (… + …) {named[-1].unit}."
    elif not shown:
        advice = f"Say what it counts, as in {quote(f'{number} digits of 1')}."
    else:
        words = "digits of 0.01" if bare[-1].amount.is_integer() else "% of 10"
        other = quote(f"{number} {words} {shown}".strip())
        advice = f"Write {quote(taken)} if that is meant, or else say what it counts, as in {other}."
    warn(Doubt("bare_term", f"{message} {advice}"))


def doubt_parts(size: Node, is_of_reading: Callable[[Term], bool], unit: str, warn: Warn) -> None:
    """Report a second part of the reading in one sum, and any part of a number of decibels."""
    for group in _groups(size):
        parts = [part for part in group.parts if isinstance(part, Term) and is_of_reading(part)]
        alike = Counter("part" if part.unit in PARTS else part.unit for part in parts)
        if max(alike.values(), default=0) > 1 and (unnamed := [part for part in parts if part.of is None]):
            typed = show(unnamed[-1].amount, unnamed[-1].unit)
            of_range = quote(f"{typed} of 10 {pretty_unit(unit)}".strip())
            message = (
                f"Both parts are taken of the reading, but on a data sheet one is usually of the range. Write as in "
                f"{of_range} for that, or {quote(typed + ' of reading')}."
            )
            warn(Doubt("two_parts", message))
    if "dB" in unit and reference_of(scale := parse_unit(unit)) is not None:
        for part in filter(is_of_reading, terms_of(size)):
            if is_level(scale) or (part.unit in PARTS and part.of is None):
                message = (
                    f"{quote(show(part.amount, part.unit))} is taken of the number of {scale}, not of the power. "
                    "Write it in dB: 1 % is 0.0432 dB of a power, or 0.0864 dB of a voltage."
                )
                warn(Doubt("part_of_level", message))


def doubt_parts_of_trace(size: Node, unit: str, warn: Warn) -> None:
    """Report `2 ppm` beside a value in mg/L or µg/kg, where a chemist means a concentration by it."""
    if not (found := _TRACE.fullmatch(pretty_unit(unit))):
        return
    for term in terms_of(size):
        # A budget has its own warning where the two are the same, as ppm and mg/kg are.
        if term.of is None and term.unit in ("ppm", "ppb") and found[0] not in _SAME_AS[term.unit]:
            typed = show(term.amount, term.unit)
            message = f"{quote(typed)} is taken as that part of the value, not as a concentration."
            warn(Doubt("ambiguous_size", f"{message} Write {quote(typed + ' of reading')}, or give it in {found[0]}."))


def doubt_bare_frequency(size: Node, reading: float | None, unit: str, warn: Warn) -> None:
    """Report `5e-8` beside 10 000 000 Hz, which is how a time base's relative accuracy is printed."""
    if not (isinstance(size, Term) and size.is_bare and reading and unit.endswith("Hz")):
        return
    if 0 < size.amount < _SMALLEST_PART_OF_FREQUENCY * abs(reading):
        message = f"This has no unit, so it is taken as {show(size.amount, unit)}."
        warn(Doubt("ambiguous_size", f"{message} Write that, or {quote(show(size.amount) + ' of reading')}."))


def doubt_prefix(term: Term, size: float, reading: float | None, unit: str, warn: Warn) -> None:
    """Report `2 MV` beside 1 V: a much larger unit, and a size far beyond the value."""
    if reading is None or not term.amount:
        return
    factor = size / term.amount
    is_mega = term.unit.startswith("M") and factor >= (1000 if reading else 1e6)
    if (reading and size > 10 * abs(reading) and factor >= 1000) or (is_mega and size > abs(reading)):
        message = f"{quote(show(term.amount, term.unit))} is {show(size, pretty_unit(unit))}, far more than the value."
        warn(Doubt("implausible_size", f"{message} Check its unit{': M is mega, and m is milli' * is_mega}."))


def refuse_rate(term: Term, unit: str, warn: Warn) -> None:
    """Refuse a drift or a coefficient such as `2 ppm/year`, which beside a frequency would pass for one."""
    if is_same(term.unit, unit):
        return
    try:
        typed, wanted = parse_unit(term.unit.replace("per ", "/")), parse_unit(unit)
    except Fault:
        return
    above = [symbol for symbol, power in typed.symbols if power > 0]
    below = [symbol for symbol, power in typed.symbols if power < 0]
    is_wanted_a_rate = any(power < 0 for _, power in wanted.symbols)
    if not below or typed.is_dimensionless or any(symbol not in PARTS for symbol in above):
        return
    if is_wanted_a_rate and typed.dimension == wanted.dimension:
        return
    text = show(term.amount, term.unit)
    if above or (typed.dimension == wanted.dimension and any(meaning(symbol).scale > _MINUTE for symbol in below)):
        raise rate_fault(text)
    if typed.dimension == wanted.dimension and 0 < abs(term.amount) < _SMALLEST_RATE:
        message = f"{quote(text)} is taken as a frequency. For a part of the value, write it with “of reading”."
        warn(Doubt("ambiguous_size", message))


def rate_fault(text: str) -> Fault:
    return Fault(
        f"{quote(text)} is a rate of change. Multiply it by the time or the change that applies and write the result, "
        "as in 2 ppm, or give it as a source's sensitivity.",
        code="rate",
    )
