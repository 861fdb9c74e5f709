"""Readings, nominal values and conditions as they were typed."""

import re
from decimal import Decimal
from functools import lru_cache

from engine.document.numbers import NUMBER, plain, split_number
from engine.document.sizes import quantity
from engine.errors import Fault, quote
from engine.model.units import conversion, parse_unit, pretty_unit

_PLUS_MINUS = re.compile(r"±|\+/?-")


def with_point(text: str, mark: str) -> str:
    """In a lab that writes a decimal comma, 10,002 is ten. Elsewhere it stays ambiguous, and is refused."""
    return re.sub(r"(?<=[0-9]),(?=[0-9])", ".", text.strip()) if mark == "," else text.strip()


@lru_cache(maxsize=1024)
def factor(source: str, target: str) -> float | None:
    """What turns a difference in one unit into the other, or None if nothing does."""
    if pretty_unit(source) == pretty_unit(target):
        return 1.0
    try:
        return conversion(parse_unit(source), parse_unit(target))
    except Fault:
        return None


def convert(value: float, source: str, target: str) -> float:
    """A value in another unit. A temperature never changes its scale."""
    ratio = factor(source, target)
    if ratio is None or _on_other_scales(source, target):
        raise Fault(f"A value in {_named(source)} cannot be given in {_named(target)}.")
    return value if ratio == 1 else float(f"{value * ratio:.15g}")


def value_of(text: str, unit: str) -> float:
    """One number, which may name a unit of its own."""
    number, typed = split_number(text)
    if typed and factor(typed, unit) is None:
        raise Fault(f"{quote(text)} is not a number{f' in {pretty_unit(unit)}' if unit else ''}.")
    return convert(number, typed, unit) if typed else number


def digits_of(text: str, unit: str) -> str:
    """The number as plain ASCII in `unit`, with the zeros that were typed."""
    value, match = value_of(text, unit), NUMBER.match(plain(text).strip())
    typed = split_number(text)[0]
    if match and value == typed and match.end() == match.end("mantissa"):
        return f"{Decimal(match['sign'] + match['mantissa'].replace(',', '.').replace(' ', '')):f}"
    return decimal_text(value)


def decimal_text(value: float, digits: int = 15) -> str:
    return f"{Decimal(f'{value + 0.0:.{digits}g}').normalize():f}"


def condition_of(text: str, unit: str) -> tuple[str, str | None]:
    """A condition's value, and how far it varied if that is given, as in 23.1 ± 0.5 or (23.1 ± 0.5) °C."""
    if bracketed := re.fullmatch(r"\((.*)\)\s*(.*)", text.strip()):
        parts = [f"{part} {bracketed[2]}" for part in _PLUS_MINUS.split(bracketed[1], maxsplit=1)]
    else:
        parts = _PLUS_MINUS.split(text, maxsplit=1)
    if len(parts) == 1:
        return digits_of(parts[0], unit), None
    spread = quantity(parts[1], unit)
    if spread < 0:
        raise Fault("What follows ± cannot be negative.")
    as_typed = spread == split_number(parts[1])[0]
    return digits_of(parts[0], unit), digits_of(parts[1], split_number(parts[1])[1]) if as_typed else decimal_text(
        spread
    )


@lru_cache(maxsize=1024)
def _on_other_scales(source: str, target: str) -> bool:
    return (
        pretty_unit(source) != pretty_unit(target) and parse_unit(source).thermometer != parse_unit(target).thermometer
    )


def _named(unit: str) -> str:
    return pretty_unit(unit) or "no unit"
