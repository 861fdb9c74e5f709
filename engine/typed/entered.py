"""Values that a person enters where no warning can be shown, so that a doubt is a fault: readings and conditions."""

import re
from functools import lru_cache

from engine.document.numbers import plain, settle_commas, split_number
from engine.errors import Fault, quote
from engine.model.units import conversion, pretty_unit
from engine.typed.doubts import ignore
from engine.typed.sizes import factor_between
from engine.typed.terms import PLUS_MINUS
from engine.typed.units import matched
from engine.typed.values import Value, read_value

# The mark with which to read text that was held to the lab's decimal mark when it came in, whatever that is by now.
ADMITTED = ","


@lru_cache(maxsize=16384)
def read_entered(text: str, unit: str = "", *, mark: str | None = ADMITTED, kind: str | None = None) -> Value:
    """Returns one number in `unit`, as `read_value` does. Raises Fault, also where that would only doubt."""
    try:
        return read_value(text, unit, mark=mark, kind=kind).beyond_doubt()
    except Fault as fault:
        if fault.code != "units":
            raise
        # Letters in a cell are more often a slip, as the O of 1O.0 is, than a unit of another kind.
        raise Fault(f"{quote(text.strip())} is not a number{f' in {pretty_unit(unit)}' if unit else ''}.") from None


def read_condition(
    text: str, unit: str, *, mark: str | None = ADMITTED, kind: str | None = None
) -> tuple[Value, str | None]:
    """Returns a condition's value, and how far it varied if that is given, as in 23.1 ± 0.5 or (23.1 ± 0.5) °C."""
    text = plain(settle_commas(text, mark)).strip()
    if bracketed := re.fullmatch(r"\((.*)\)\s*(.*)", text):
        parts = [f"{part} {bracketed[2]}" for part in PLUS_MINUS.split(bracketed[1], maxsplit=1)]
    else:
        parts = PLUS_MINUS.split(text, maxsplit=1)
    value = read_entered(parts[0], unit, kind=kind)
    if len(parts) == 1:
        return value, None
    spread = read_entered(parts[1], unit, kind="difference")
    value_unit, spread_unit = (split_number(part)[1] for part in parts)
    if not (value_unit and spread_unit) and factor_between(value_unit or spread_unit or unit, unit) != 1:
        raise Fault(f"Give both numbers their unit, or write it after brackets: (… ± …) {value_unit or spread_unit}.")
    if spread.number < 0:
        raise Fault("What follows ± cannot be negative.")
    return value, spread.digits


@lru_cache(maxsize=1024)
def value_factor(source: str, target: str) -> float:
    """Returns what turns a value in one unit into the other. Raises Fault, also between temperature scales."""
    if pretty_unit(source) == pretty_unit(target):
        return 1.0
    have, want = matched(source, target, ignore, difference=False)
    ratio = conversion(have, want, in_equation=False)
    if have.thermometer != want.thermometer:
        raise Fault(f"{have} and {want} are different temperature scales: give the value in {want}.")
    return ratio


def convert(value: float, source: str, target: str) -> float:
    """Returns a value in another unit, without the noise of binary arithmetic."""
    ratio = value_factor(source, target)
    return value if ratio == 1 else float(f"{value * ratio:.15g}")
