"""Numbers as people type them."""

import math
import re

from engine.document.limits import MAGNITUDE
from engine.errors import Fault, quote

SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_SIGNS = str.maketrans("−–‒﹣－＋\u00a0\u202f\u2009\u2007", "-----+    ")
_MANTISSA = (
    r"(?:[0-9]{1,3}(?: [0-9]{3})+(?![0-9])|[0-9]+)(?:[.,](?:(?:[0-9]{3} )+[0-9]{1,4}(?![0-9])|[0-9]*))?|[.,][0-9]+"
)
# Text copied from a PDF loses its superscripts, so 10-6 is a power too.
_EXPONENT = (
    r"[eE](?P<e>[+-]?[0-9]+)"
    r"| ?[×x*·] ?10(?:(?:\^|(?=-))(?P<caret>[+-]?[0-9]+)|(?P<raised>[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+))"
)
NUMBER = re.compile(rf"(?P<sign>[+-]?) ?(?P<mantissa>{_MANTISSA})(?:{_EXPONENT})?")
_COULD_BE_THOUSANDS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")
# What may follow a number on paper and is no part of its unit, with what to do about it.
_NO_UNIT = {
    r"(?:/ ?[0-9.]+(?![0-9.]| of )| [0-9]+/[0-9]+$)": "is a fraction: write it with decimals",
    r" ?\([0-9.,]+\)|.*(?:±|\+/-)": "holds two figures: give the value alone, and its uncertainty as a source",
    r".*(?:\bk ?=|(?<![/^* ]) ?\( ?[0-9][0-9.,]* ?(?:[%σ] ?)?\))": "holds a remark: give only the number and its unit",
}
_NO_UNIT_FOLLOWS = [(re.compile(pattern), advice) for pattern, advice in _NO_UNIT.items()]


def plain(text: str) -> str:
    """The text with typographic signs and spaces made ordinary. Offsets stay the same."""
    return text.translate(_SIGNS)


def parse_number(text: str, decimal: str | None = None) -> float:
    """Read a number with a decimal point or comma, a Unicode minus, spaces between thousands or a power of ten.

    `10,002` could be ten or ten thousand, so it is read only when `decimal` says which mark is in use.
    """
    match = NUMBER.fullmatch(plain(text).strip())
    if not match:
        raise Fault(f"{quote(text)} is not a number." if text.strip() else "Enter a number.")
    return number_of(match, decimal)


def split_number(text: str) -> tuple[float, str]:
    """A number and whatever follows it, as in `10.002 V`."""
    match = NUMBER.match(cleaned := plain(text).strip())
    rest = cleaned[match.end() :].strip() if match else ""
    if not match or re.match(r"[.,+-]|[0-9]+(?![0-9/])", rest):
        raise Fault(f"{quote(text)} is not a number." if cleaned else "Enter a number.")
    for pattern, advice in _NO_UNIT_FOLLOWS if rest else ():
        if pattern.match(cleaned, match.end()):
            raise Fault(f"{quote(text.strip())} {advice}.")
    return number_of(match), rest


def number_of(match: re.Match[str], decimal: str | None = None) -> float:
    """The value of a match of NUMBER."""
    mantissa = match["mantissa"]
    exponent = match["e"] or match["caret"] or (match["raised"] or "0").translate(SUPERSCRIPTS)
    if _COULD_BE_THOUSANDS.fullmatch(mantissa) and match.end() == match.end("mantissa"):
        if decimal is None:
            point, whole = mantissa.replace(",", "."), mantissa.replace(",", "")
            raise Fault(f"The comma in {quote(mantissa)} could mark decimals or thousands: write {point} or {whole}.")
        mantissa = mantissa.replace(",", "." if decimal == "," else "")
    return bounded(float(f"{match['sign']}{mantissa.replace(',', '.').replace(' ', '')}e{exponent}"))


def bounded(number: float) -> float:
    """Refuse a number so large or small that its square would leave double precision."""
    if isinstance(number, float) and math.isnan(number):
        raise Fault("This is not a number (NaN).")
    if abs(number) > MAGNITUDE or 0 < abs(number) < 1 / MAGNITUDE:
        raise Fault("A number must be zero, or between 1e-100 and 1e100 in size.")
    return float(number)
