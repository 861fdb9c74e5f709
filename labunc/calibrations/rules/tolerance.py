"""A tolerance as it is typed: ±0.05, ±(0.1 % + 2 mV), -0.2 to 0.5, ≤ 3, ≥ 3, or none."""

import re

from engine.document.numbers import NUMBER, plain
from engine.document.sizes import parse_size
from engine.errors import Fault
from labunc.calibrations.rules.sizes import Site
from labunc.core.decimals import with_point
from labunc.core.units import convert

Limits = tuple[float | None, float | None]

_BETWEEN = re.compile(r"\s+to\s+|\s*(?:…|\.\.\.?)\s*", re.IGNORECASE)
_AT_MOST = re.compile(r"(?:≤|<=|max\.?|at most)\s*(.+)", re.IGNORECASE)
_AT_LEAST = re.compile(r"(?:≥|>=|min\.?|at least)\s*(.+)", re.IGNORECASE)


def limits(text: str, site: Site, *, about_nominal: bool) -> Limits:
    """The lower and upper limit of the result. ± lies about zero for an error, and about the nominal for a value."""
    text = text.strip()
    if text.lower() in ("", "none"):
        return None, None

    def limit(part: str) -> float:
        return site.size(part, site.result_unit, signed=True)

    if match := _AT_MOST.fullmatch(text):
        return None, limit(match[1])
    if match := _AT_LEAST.fullmatch(text):
        return limit(match[1]), None
    if len(ends := _BETWEEN.split(plain(with_point(text)))) == 2:
        lower, upper = limit(_with_unit_of(*ends)), limit(_with_unit_of(*reversed(ends)))
        if lower >= upper:
            raise Fault("The lower limit must come first, and lie below the upper one.")
        return lower, upper
    if text.startswith(("+", "-", "−", "<", ">")) and not text.startswith("+/-"):
        raise Fault("Write ±0.5 for both sides, -0.2 to 0.5 for two limits, or ≤ 0.5 or ≥ 0.5 for one.")
    size = site.size(text, site.result_unit)
    if size == 0:
        raise Fault("This tolerance comes to zero at this point. Add a fixed part, or write “none”.")
    centre = convert(site.value, site.unit, site.result_unit) if about_nominal else 0.0
    return float(f"{centre - size:.15g}"), float(f"{centre + size:.15g}")


def _with_unit_of(end: str, other: str) -> str:
    """In “-2 to 5 mV” and “-2 mV to 5” the unit belongs to both ends. Whether a power of ten does would be a guess."""
    bare, number = NUMBER.fullmatch(end), NUMBER.match(other)
    if not (bare and number) or len(parse_size(other)) > 1:
        return end
    if (number["caret"] or number["raised"]) and bare.end() == bare.end("mantissa") and parse_size(end)[0].amount:
        raise Fault("Write both limits with a power of ten, or neither.")
    return f"{end} {other[number.end() :].strip()}"
