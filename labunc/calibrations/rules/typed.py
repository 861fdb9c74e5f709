"""Readings, nominal values and conditions as they were typed."""

import re

import engine
from engine.document.numbers import plain, split_number
from engine.errors import Fault, quote
from engine.model.units import pretty_unit
from engine.typed.entered import ADMITTED
from engine.typed.sizes import factor_between as factor
from engine.typed.terms import PLUS_MINUS
from engine.typed.values import decimal_text
from labunc.core.decimals import with_point

__all__ = ["condition_of", "decimal_text", "digits_of", "value_of"]


def value_of(text: str, unit: str) -> float:
    """Return one number, which may name a unit of its own, in `unit`."""
    return _read(text, unit).number


def digits_of(text: str, unit: str) -> str:
    """Return the number as plain ASCII in `unit`, with the zeros that were typed."""
    return _read(text, unit).digits


def condition_of(text: str, unit: str) -> tuple[str, str | None]:
    """Return a condition's value, and how far it varied if that is given, as in 23.1 ± 0.5 or (23.1 ± 0.5) °C."""
    if bracketed := re.fullmatch(r"\((.*)\)\s*(.*)", plain(text).strip()):
        parts = [f"{part} {bracketed[2]}" for part in PLUS_MINUS.split(bracketed[1], maxsplit=1)]
    else:
        parts = PLUS_MINUS.split(plain(text), maxsplit=1)
    value = digits_of(parts[0], unit)
    if len(parts) == 1:
        return value, None
    spread = _read(parts[1], unit, "difference")
    value_unit, spread_unit = (split_number(with_point(part))[1] for part in parts)
    if not (value_unit and spread_unit) and factor(value_unit or spread_unit or unit, unit) != 1:
        raise Fault(f"Give both numbers their unit, or write it after brackets: (… ± …) {value_unit or spread_unit}.")
    if spread.number < 0:
        raise Fault("What follows ± cannot be negative.")
    return value, spread.digits


def _read(text: str, unit: str, kind: str | None = None) -> engine.Value:
    try:
        return engine.read_value(text, unit, mark=ADMITTED, kind=kind).beyond_doubt()
    except Fault as fault:
        if fault.code != "units":
            raise
        # Letters in a cell are more often a slip, as the O of 1O.0 is, than a unit of another kind.
        raise Fault(f"{quote(text.strip())} is not a number{f' in {pretty_unit(unit)}' if unit else ''}.") from None
