"""Functions of several values: of a cell's readings, of a whole column, or of the arguments that are listed."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import reduce
from itertools import pairwise

from engine.document.sources.statistical import centred
from engine.errors import Fault
from engine.model.angles import on_one_side
from engine.model.doubts import Warn
from engine.model.quantities import Measure
from engine.model.symbols import ANGLES
from engine.model.tree import Number
from engine.procedure import limits
from engine.procedure.formulas.arithmetic import operate
from engine.procedure.formulas.values import NUMBERS, Amount, Value, amount, flattened, one_amount, settled, tidy


def _deviation(values: list[float]) -> float:
    """The experimental standard deviation (JCGM 100, 4.2.2)."""
    if len(values) < 2:
        raise Fault("stdev needs at least two values.", code=NUMBERS)
    deviations = centred(values)[1]
    return math.sqrt(deviations @ deviations / (len(values) - 1))


# Each statistic, and whether it is a difference between values, which matters for temperatures.
STATISTICS: dict[str, tuple[Callable[[list[float]], float], bool]] = {
    "mean": (lambda values: centred(values)[0], False),
    "min": (min, False),
    "max": (max, False),
    "stdev": (_deviation, True),
    "spread": (lambda values: tidy(max(values) - min(values), max(map(abs, values))), True),
    "rms": (lambda values: math.hypot(*values) / math.sqrt(len(values)), False),
    "hypot": (lambda values: math.hypot(*values), False),
}


def statistic(function: str, arguments: Value, warn: Warn) -> Amount | None:
    """Returns a statistic of every value that applies, or None if none does."""
    if not (amounts := [one_amount(each, function) for each in flattened(arguments)]):
        return None
    if function == "sum":
        return reduce(lambda total, each: operate("+", [total, each], warn), amounts)
    first = next((each for each in amounts if not each.measure.bare), amounts[0])
    compute, is_difference = STATISTICS[function]
    values = [_like(each, first, warn) for each in amounts]
    is_angle = first.unit.has_any(ANGLES) and function in ("mean", "stdev", "spread")
    if is_angle and on_one_side(values, str(first.unit)) != values:
        warn(f"{function} takes these angles as they are, though they seem to lie on both sides of 360°.", "full_turn")
    value = compute(values)
    measure = replace(settled(first.measure, value), input=None, exact=False)
    if is_difference:
        unit = operate("-", [first, first], warn).unit
        measure = replace(measure, unit=unit, level=None, summed_reference=None, difference=unit.is_temperature)
    return Amount(measure, inexact=any(each.inexact or each.uncertainty for each in amounts))


def _like(each: Amount, first: Amount, warn: Warn) -> float:
    """Returns a value in the unit of the first, as it would be added to it."""
    if each.unit == first.unit:
        return each.value
    return tidy(first.value + operate("+", [operate("neg", [first], warn), each], warn).value, first.value)


def count(arguments: Value) -> Amount:
    number = float(sum(1 for _ in flattened(arguments)))
    return Amount(Measure(Number(number), estimate=number, exact=True))


def entries(value: Value) -> list[Value]:
    """Returns the rows of a column, or the readings of a cell, that apply."""
    return [each for each in (value if isinstance(value, list) else [value]) if each is not None]


def nth(value: Value, place: Value) -> Value:
    """Returns an entry by its place, counted from 1."""
    found, number = entries(value), one_amount(place, "nth").value
    if not (number.is_integer() and 1 <= number <= len(found)):
        raise Fault(f"nth asks for entry {number:g} of {len(found)}.", code=NUMBERS)
    return found[int(number) - 1]


def differences(value: Value, warn: Warn) -> Value:
    """Returns each entry less the one before it."""
    amounts = [one_amount(each, "diff") for each in entries(value)]
    return [operate("-", [later, earlier], warn) for earlier, later in pairwise(amounts)]


def steps(start: Value, end: Value, number: Value, warn: Warn) -> Value:
    """Returns so many evenly spaced values from `start` to `end`."""
    ends = [one_amount(start, "steps"), one_amount(end, "steps")]
    first = next((each for each in ends if not each.measure.bare), ends[0])
    low, high = (each.to(first.unit, warn).value for each in ends)
    total = one_amount(number, "steps").value
    if not (total.is_integer() and 2 <= total <= limits.ROWS):
        raise Fault(f"steps takes a whole number of values from 2 to {limits.ROWS}.", code=NUMBERS)
    values = (tidy(low + (high - low) * index / (total - 1), max(abs(low), abs(high))) for index in range(int(total)))
    return [Amount(settled(first.measure, value)) for value in values]


def uncertainty(function: str, value: Amount | str | bool) -> Amount:
    """Returns u, or the U that is stated, of a result."""
    known = value.uncertainty if isinstance(value, Amount) else None
    size = None if known is None else known.U if function == "U" else known.u
    if size is None or not isinstance(value, Amount):
        raise Fault(f"{function}(…) takes the name of a result.")
    return amount(size, value.unit, temperature="difference" if value.unit.is_temperature else None)
