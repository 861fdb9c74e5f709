"""Equations that hold dimensionally, but whose numbers were probably written for other units than they get."""

import math
from collections.abc import Callable, Sequence
from itertools import combinations

from engine.errors import Fault
from engine.model.angles import full_turn
from engine.model.symbols import ANGLES, REVOLUTIONS
from engine.model.units import Unit, conversion, parse_unit
from engine.working import show

Warn = Callable[[str, str], None]
# How many of a product's latest constant factors are remembered.
MOST_NUMERALS = 6


def doubt_converted_twice(numerals: Sequence[float], source: Unit, target: Unit, warn: Warn) -> None:
    """`numerals` are a product's constant factors. In `100 * a/b` for an output in %, one repeats the conversion."""
    if not numerals or source == target:
        return
    symbols = [Unit((symbol,)) for symbol in (source / target).symbols]
    factors = [conversion(source, target), *(unit.scale for unit in symbols if unit.is_dimensionless)]
    typed = [math.prod(some) for count in (1, 2, 3) for some in combinations(numerals, count)]
    for factor in factors:
        if not math.isclose(factor, 1) and any(math.isclose(abs(each), factor, rel_tol=1e-3) for each in typed):
            warn(
                f"labunc converts {source.named()} to {target.named()} itself, and the equation also multiplies by "
                f"{show(factor)}. If that is meant as the conversion, it now counts twice: take it out. If not, "
                "make it an input.",
                "converted_twice",
            )
            return


def doubt_plain_number(number: float, unit: Unit, warn: Warn) -> None:
    """In `180 - (a + b)` the number has no single input to take degrees from, so it counts as radians."""
    if len(unit.symbols) == 1 and unit.is_dimensionless and unit.scale != 1 and abs(number) not in (0, 1):
        warn(
            f"The number {show(number)} has no unit, so it counts as {show(number / unit.scale, str(unit))} here. "
            f"If it is in {unit}, write {number:.15g}[{unit}].",
            "bare_number",
        )


def doubt_full_turn(difference: float, unit: Unit, warn: Warn) -> None:
    """An indication of 359.998° less a reference of 0° is an error of −0.002°, but a rotation of 359.998°."""
    turn = full_turn(str(unit))
    if turn and abs(abs(difference) - turn) < turn / 100:
        warn(
            f"Two angles differ by {show(difference, str(unit))}, which is about a full turn. If they are directions "
            f"on both sides of the end of the scale, add {show(turn, str(unit))} to the lower one.",
            "full_turn",
        )


def doubt_label(function: str, name: str, label: str, warn: Warn) -> None:
    """With units as labels, a function still expects its argument in one unit."""
    try:
        unit = parse_unit(label)
    except Fault:
        return
    if function in ("sin", "cos", "tan") and unit.has_any(ANGLES) and unit.scale != 1:
        expected = "radians"
    elif function == "kelvin" and unit.thermometer in ("F", "K"):
        expected = "°C"
    elif function == "celsius" and unit.thermometer in ("F", "C"):
        expected = "kelvin"
    else:
        return
    warn(
        f"Units are only labels in this budget, so {function} takes {name} to be in {expected}, not in {unit}. "
        "Convert it in the equation, or set units to check.",
        "label_ignored",
    )


def doubt_turns(given: Unit, wanted: Unit, numerals: tuple[float, ...], warn: Warn) -> None:
    """Warns of a torque times a speed in revolutions, which is a power only with a factor of 2π."""
    is_power = given.dimension == parse_unit("W").dimension
    if is_power and given.has_any(REVOLUTIONS) and not wanted.has_any(REVOLUTIONS) and not numerals:
        warn("A speed in revolutions counts turns, not radians. A torque's power is 2*pi*n*T.", "revolutions")
