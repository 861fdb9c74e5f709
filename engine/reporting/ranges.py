"""U = a + b·x across the calibration points."""

from collections.abc import Sequence
from decimal import ROUND_CEILING, Decimal
from fractions import Fraction
from itertools import pairwise

from engine.errors import NotApplicable
from engine.result import RangeLine
from engine.rounding import denoised, to_digits

_DIGITS = 3
Corner = tuple[Fraction, Fraction]


def lowest_line(x: Sequence[float], expanded: Sequence[float]) -> tuple[float, float]:
    """The line that is nowhere below the points and exceeds them least in sum.

    That sum is the line's height at the mean of x, so the line is the edge of the points' upper hull there. If a corner
    stands at the mean, every slope between its two edges does as well, and their average is taken.
    """
    highest: dict[Fraction, Fraction] = {}
    for place, height in sorted(zip(x, expanded, strict=True)):
        highest[Fraction(repr(place))] = Fraction(height)
    if len(highest) < 2:
        raise NotApplicable("The points are all at one value, so they fix no line.")
    hull: list[Corner] = []
    for corner in highest.items():
        while len(hull) > 1 and _slope(hull[-2], hull[-1]) <= _slope(hull[-1], corner):
            hull.pop()
        hull.append(corner)
    mean = sum(Fraction(repr(place)) for place in x) / len(x)
    slopes = [_slope(left, right) for left, right in pairwise(hull) if left[0] <= mean <= right[0]]
    slope = sum(slopes) / len(slopes)
    return float(max(height - slope * place for place, height in hull)), float(slope)


def _slope(left: Corner, right: Corner) -> Fraction:
    return (right[1] - left[1]) / (right[0] - left[0])


def range_formula(over: str, x_unit: str, unit: str, x: list[float], expanded: list[float]) -> RangeLine:
    """In the statement, a is found again for the rounded b, so that the printed line too is nowhere below U."""
    a, b = lowest_line(x, expanded)
    noise = 1e-12 * max(expanded)
    slope = _rounded_up(b, noise / (max(x) - min(x)))
    intercept = _rounded_up(max(U - float(slope) * place for place, U in zip(x, expanded, strict=True)), noise)
    per = "" if x_unit == unit else f" {unit or 1}/({x_unit})" if set(x_unit) & set("/·") else f" {unit or 1}/{x_unit}"
    factor = f"{abs(slope):f}{per if x_unit else f' {unit}'.rstrip()}"
    constant = f"{intercept:f} {unit}".rstrip().replace("-", "−")
    statement = f"U = {constant} {'−' if slope < 0 else '+'} {factor} × {over}" if slope else f"U = {constant}"
    return {"a": a, "b": b, "over": over, "x_unit": x_unit, "x": x, "U": expanded, "statement": statement}


def _rounded_up(number: float, noise: float) -> Decimal:
    return to_digits(denoised(number, noise), _DIGITS, ROUND_CEILING)
