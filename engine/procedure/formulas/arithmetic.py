"""Operators and functions of single values, with the units and the temperature rules of a budget's equations."""

import math
from decimal import ROUND_HALF_UP, Decimal

import numpy as np

from engine.errors import Fault
from engine.model import quantities
from engine.model.decibels import DECIBEL
from engine.model.doubts import Warn
from engine.model.operations import range_of
from engine.model.quantities import Measure
from engine.model.reference_functions.applying import applied
from engine.model.reference_functions.catalogue import REFERENCE_FUNCTIONS
from engine.model.reference_functions.thermocouples import PIECES
from engine.model.symbols import ANGLES
from engine.model.tree import Number
from engine.procedure.formulas.values import NUMBERS, Amount, described, settled, tidy


def operate(function: str, operands: list[Amount | str | bool], warn: Warn) -> Amount:
    """Applies an operator or a function of a budget's expressions."""
    amounts = [_number(function, each) for each in operands]
    parts = [each.measure for each in amounts]
    inexact = any(each.inexact or each.uncertainty for each in amounts)
    if function in ("+", "-") and _are_alike(*parts):
        left, right = (part.estimate for part in parts)
        total = tidy(left + right if function == "+" else left - right, max(abs(left), abs(right)))
        return Amount(Measure(Number(total), parts[0].unit, estimate=total), inexact=inexact)
    if function == "/" and parts[1].estimate == 0:
        raise Fault(f"This divides by {parts[1].input or 'a value'}, which is zero.", code=NUMBERS)
    with np.errstate(all="ignore"):
        measure = _applied(function, parts, warn)
    measure = measure.in_decibels(DECIBEL) if measure.is_ratio_of_levels else measure
    if not math.isfinite(value := measure.estimate):
        if function in REFERENCE_FUNCTIONS:
            raise Fault(f"This is out of range: {range_of(function)}.", code=NUMBERS)
        sign = "A power" if function == "^" else function if function.isalnum() else "The arithmetic"
        raise Fault(f"{sign} has no value at these numbers.", code=NUMBERS)
    if function in ("+", "-"):
        value = tidy(value, max(abs(part.estimate) * part.unit.scale for part in parts) / measure.unit.scale)
    return Amount(settled(measure, value), inexact=inexact)


def _are_alike(left: Measure, right: Measure) -> bool:
    """Whether two values can be added as they are, which is quick and is what most formulas do."""
    is_plain = not (left.exact or right.exact or left.numerals or right.numerals or left.unit.is_temperature)
    return is_plain and left.unit == right.unit and left.reference is None and not left.unit.has_any(ANGLES)


def _applied(function: str, parts: list[Measure], warn: Warn) -> Measure:
    match function:
        case "+" | "-":
            return quantities.add(function, parts[0], parts[1], warn)
        case "*" | "/":
            return quantities.multiply(function, parts[0], parts[1], warn)
        case "^":
            return quantities.power(parts[0], parts[1], warn)
        case "min" | "max" | "hypot" | "atan2":
            return quantities.compare(function, parts[0], parts[1], warn)
        case "kelvin" | "celsius":
            return quantities.change_scale(function, parts[0], warn)
        case _ if function in REFERENCE_FUNCTIONS:
            return applied(function, parts, warn)
        case "log":
            raise Fault("Write ln or log10, to say which logarithm you mean.")
    return quantities.apply(function, parts[0], warn)


def compare(sign: str, left: Amount | str | bool, right: Amount | str | bool, warn: Warn) -> bool:
    """Compares two numbers, whatever their units, or two texts."""
    if isinstance(left, Amount) and isinstance(right, Amount):
        difference = operate("-", [left, right], warn).value
    elif type(left) is type(right) and sign in ("=", "≠"):
        difference = float(left != right)
    else:
        raise Fault(f"{described(left).capitalize()} cannot be compared by {sign} with {described(right)}.")
    order = "<" if difference < 0 else ">" if difference > 0 else "="
    return order in {"≤": "<=", "≥": ">=", "≠": "<>"}.get(sign, sign)


def of_thermocouple(function: str, letter: Amount | str | bool, value: Amount | str | bool, warn: Warn) -> Amount:
    """Applies thermocouple_emf or thermocouple_temperature, for which a text such as "K" chooses the type."""
    if (name := function.replace("thermocouple", f"type_{letter}")) not in REFERENCE_FUNCTIONS:
        raise Fault(f"{function} takes one of the types {', '.join(PIECES)} first.", code=NUMBERS)
    return operate(name, [value], warn)


def rounded(value: Amount | str | bool, step: Amount | str | bool) -> Amount:
    """Rounds to the nearest multiple of a step, with ties away from zero."""
    number = _number("round", value)
    size = Decimal(repr(_number("round", step).size_in(number.unit)))
    if size <= 0:
        raise Fault("round needs a step above zero, as in round(x, 0.1[mm]).", code=NUMBERS)
    steps = (Decimal(repr(tidy(number.value))) / size).to_integral_value(ROUND_HALF_UP)
    inexact = number.inexact or bool(number.uncertainty)
    return Amount(settled(number.measure, float(steps * size) + 0.0), inexact=inexact)


def _number(function: str, value: Amount | str | bool) -> Amount:
    if not isinstance(value, Amount):
        raise Fault(f"{'A minus sign' if function == 'neg' else function} needs a number, not {described(value)}.")
    return value
