"""Readings, nominal values and conditions as they were typed."""

import re
from decimal import Decimal

from engine.document.numbers import NUMBER, plain, split_number
from engine.errors import Fault, quote
from engine.model.units import pretty_unit
from labunc.core.decimals import with_point
from labunc.core.units import convert, factor

_PLUS_MINUS = re.compile(r"±|\+/?-")


def value_of(text: str, unit: str) -> float:
    """One number, which may name a unit of its own."""
    number, typed = _split(text, unit)
    return convert(number, typed, unit) if typed else number


def digits_of(text: str, unit: str) -> str:
    """The number as plain ASCII in `unit`, with the zeros that were typed."""
    return _as_typed(text, value_of(text, unit))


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
    (_, value_unit), (spread, spread_unit) = (_split(part, unit) for part in parts)
    ratios = [factor(typed or unit, unit) or 1 for typed in (value_unit, spread_unit)]
    if ratios[0] != ratios[1] and not (value_unit and spread_unit):
        raise Fault(f"Give both numbers their unit, or write it after brackets: (… ± …) {value_unit or spread_unit}.")
    if spread < 0:
        raise Fault("What follows ± cannot be negative.")
    return digits_of(parts[0], unit), _as_typed(parts[1], spread * ratios[1])


def _split(text: str, unit: str) -> tuple[float, str]:
    """The number and the unit that it names, which must be of the same kind as `unit`."""
    number, typed = split_number(with_point(text))
    if typed and factor(typed, unit) is None:
        raise Fault(f"{quote(text.strip())} is not a number{f' in {pretty_unit(unit)}' if unit else ''}.")
    return number, typed


def _as_typed(text: str, value: float) -> str:
    """`value` with the digits of `text`, unless a unit or a power of ten has changed them."""
    match = NUMBER.match(plain(text).strip())
    assert match
    digits = Decimal(match["sign"] + match["mantissa"].replace(",", ".").replace(" ", ""))
    return f"{digits:f}" if float(digits) == value else decimal_text(value)
