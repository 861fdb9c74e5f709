"""The steps of a computation, written down by the code that does it."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby, islice

MOST_TERMS = 40


@dataclass(frozen=True)
class Step:
    """What an assessor redoes with a calculator: the formula, its clause, the numbers put in and the result."""

    title: str
    clause: str
    formula: str
    numbers: str
    result: str
    expression: str | None = None


def show(number: float, unit: str = "", digits: int = 6) -> str:
    """A number for the working and for messages."""
    if math.isinf(number):
        return "∞" if number > 0 else "−∞"
    mantissa, _, exponent = f"{number + 0.0:.{digits}g}".partition("e")
    text = f"{mantissa}e{int(exponent)}" if exponent else mantissa
    return f"{text.replace('-', '−')} {unit}".rstrip()


def show_value(number: float, unit: str = "") -> str:
    """An estimate, whose digits matter far below its size."""
    return show(number, unit, digits=13)


def counted(count: int) -> str:
    """Grouped by spaces, since a comma is some laboratories' decimal mark."""
    return f"{count:,}".replace(",", "\u00a0") if count >= 10_000 else str(count)


def operand(number: float) -> str:
    """A number that can stand beside an operator or under a power."""
    text = show(number)
    return f"({text})" if number < 0 or "e" in text else text


def percent(fraction: float, digits: int = 4) -> str:
    return show(100 * fraction, "%", digits)


def series(terms: Iterable[str], joint: str = " + ") -> str:
    """Terms joined into one line; a very long line is cut short."""
    listed = list(islice(terms, MOST_TERMS + 1))
    if len(listed) > MOST_TERMS:
        listed[-1] = "…"
    return joint.join(listed) or "0"


def points_named(points: Iterable[int]) -> str:
    """point 3; points 1 to 4, 7, 8."""
    ordered, runs = sorted(set(points)), []
    for _, pairs in groupby(enumerate(ordered), lambda pair: pair[1] - pair[0]):
        run = [str(point) for _, point in pairs]
        runs.append(f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(run))
    return f"point{'s' * (len(ordered) > 1)} {', '.join(runs)}"


def squares(numbers: Iterable[float]) -> str:
    return series(f"{operand(number)}²" for number in numbers if number)
