"""A tolerance as it is typed: ±0.05, ±(0.1 % + 2 mV), -0.2 to 0.5, +0.2/-0.1, 0/+0.2, ≤ 3, ≥ 3, or none."""

import re
from dataclasses import dataclass

from engine.document.numbers import NUMBER, plain, settle_commas
from engine.errors import Fault
from engine.typed.doubts import Doubt
from engine.typed.sizes import At, clean, read_size, scale_for
from engine.typed.terms import PLUS_MINUS, parse_size
from engine.typed.values import quantity

_BETWEEN = re.compile(r"\s+(?:to|bis|à)\s+|\s*(?:…|\.\.\.?)\s*", re.IGNORECASE)
# With two sizes in its brackets, max(…) is a size itself.
_AT_MOST = re.compile(r"(?:≤|<=|max(?! ?[(\[].*(?:;|, ))\.?|at most)\s*(.+)", re.IGNORECASE)
_AT_LEAST = re.compile(r"(?:≥|>=|min(?! ?[(\[].*(?:;|, ))\.?|at least)\s*(.+)", re.IGNORECASE)
# Two deviations as a drawing gives them. Each has a sign, unless it is zero.
_UNEQUAL = re.compile(r"([+-] ?[.0-9].*?|0) ?/ ?([+-] ?[.0-9].*|0(?: ?[^\W\d]+)?)")


@dataclass(frozen=True)
class Limits:
    """None stands for no limit on that side."""

    lower: float | None
    upper: float | None
    doubts: tuple[Doubt, ...] = ()


def read_limits(
    text: str, unit: str, at: At | None = None, *, mark: str | None = None, about_value: bool = False
) -> Limits:
    """Read a tolerance into the limits of a result in `unit`. Raises Fault.

    A tolerance with ± or with +…/-… lies about zero, as it does for an error. With `about_value` it lies about the
    value in `at`, as it does for a gauge's own size. `mark` and `at` are as for `read_size`.
    """
    text, place = plain(settle_commas(text, mark)).strip(), at or At()
    doubts: list[Doubt] = []

    def end(part: str, *, is_value: bool = about_value) -> float:
        scale, factor = scale_for(part, unit, place, doubts.append)
        return clean((scale.limit(part) if is_value else scale.signed(part)) * factor)

    lower: float | None
    upper: float | None
    if text.lower() in ("", "none"):
        lower = upper = None
    elif match := _AT_MOST.fullmatch(text):
        lower, upper = None, end(match[1])
    elif match := _AT_LEAST.fullmatch(text):
        lower, upper = end(match[1]), None
    elif len(ends := _BETWEEN.split(text)) == 2:
        if re.search(r"\sof\s+-?[0-9.,]+$", ends[0]) and " of " not in ends[1]:
            raise Fault("Give the span as one number, as in 0.1 % of 10 bar.")
        lower, upper = end(_with_unit_of(*ends)), end(_with_unit_of(*reversed(ends)))
        if lower >= upper:
            raise Fault("The lower limit must come first, and lie below the upper one.")
    else:
        if match := _UNEQUAL.fullmatch(text):
            ends = list(match.groups())
            below, above = sorted(end(_with_unit_of(*pair), is_value=False) for pair in (ends, ends[::-1]))
        elif text.startswith(("+", "-", "<", ">")) and not PLUS_MINUS.match(text):
            raise Fault("Write ±0.5 for both sides, -0.2 to 0.5 for two limits, or ≤ 0.5 or ≥ 0.5 for one.")
        else:
            size = read_size(text, unit, place)
            doubts += size.doubts
            below, above = -clean(size.number), clean(size.number)
        if below == above:
            raise Fault("This tolerance comes to zero at this point. Add a fixed part, or write “none”.")
        centre = _centre(place, unit) if about_value else 0.0
        lower, upper = clean(centre + below), clean(centre + above)
    return Limits(lower, upper, tuple(dict.fromkeys(doubts)))


def _centre(at: At, unit: str) -> float:
    if at.value is None:
        raise Fault("Give the two limits, as in 9.8 to 10.2.")
    return quantity(f"{at.value!r} {at.unit or ''}", unit, kind="point")


def _with_unit_of(end: str, other: str) -> str:
    """In “-2 to 5 mV” and “-2 mV to 5” the unit belongs to both ends. Whether a power of ten does would be a guess."""
    bare, number = NUMBER.fullmatch(end), NUMBER.match(other)
    if not (bare and number) or len(parse_size(other)) > 1:
        return end
    if (number["caret"] or number["raised"]) and bare.end() == bare.end("mantissa") and parse_size(end)[0].amount:
        raise Fault("Write both limits with a power of ten, or neither.")
    return f"{end} {other[number.end() :].strip()}"
