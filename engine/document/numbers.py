"""Numbers as people type them."""

import math
import re

from engine.document.limits import MAGNITUDE
from engine.errors import Fault, quote

SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_SIGNS = str.maketrans("−–‒﹣－＋\u00a0\u202f\u2009\u2007", "-----+    ")
# Decimals may be grouped by spaces, but the 1 of 600.000 1/min belongs to the unit.
_LAST_GROUP = r"(?!1 ?/)[0-9]{1,4}"
_MANTISSA = (
    r"(?:[0-9]{1,3}(?: [0-9]{3})+(?![0-9])|[0-9]+)"
    rf"(?:[.,](?:(?:[0-9]{{3}} )+{_LAST_GROUP}(?![0-9])|[0-9]*))?|[.,][0-9]+"
)
# Text copied from a PDF loses its superscripts, so 10-6 is a power too.
_EXPONENT = (
    r"[eE](?P<e>[+-]?[0-9]+)"
    r"| ?[×x*·] ?10(?:(?:\^|(?=-))(?P<caret>[+-]?[0-9]+)|(?P<raised>[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+))"
)
NUMBER = re.compile(rf"(?P<sign>[+-]?) ?(?P<mantissa>{_MANTISSA})(?:{_EXPONENT})?")
# The comma of 10,002. Spaces between the digits, as in 1 234,567, or a power of ten show that a comma marks decimals.
_COULD_BE_THOUSANDS = re.compile(
    r"(?<![0-9])(?<![0-9][.,])(?!(?<=[0-9] )[0-9]{3})[1-9][0-9]{0,2},[0-9]{3}"
    rf"(?![.,]?[0-9]| {_LAST_GROUP}(?![0-9.,])|{_EXPONENT})"
)
_OUT_OF_BOUNDS = "A number must be zero, or between 1e-100 and 1e100 in size."
# What may follow a number on paper and is no part of its unit, with what to do about it.
_NO_UNIT = {
    r"/ ?[0-9.]+(?![0-9.]| of )| [0-9]+/[0-9]+(?:$| ?(?:[%‰°]|pp[mb]))": "is a fraction: write it with decimals",
    r" ?\([0-9.,]+\)|.*(?:±|\+/-)": "holds two figures: give the value alone, and its uncertainty as a source",
    r".*(?:\bk ?=|(?<![/^* ]) ?\( ?[0-9][0-9.,]* ?(?:[%σ] ?)?\))": "holds a remark: give only the number and its unit",
}
_NO_UNIT_FOLLOWS = [(re.compile(pattern), advice) for pattern, advice in _NO_UNIT.items()]


def plain(text: str) -> str:
    """The text with typographic signs and spaces made ordinary. Offsets stay the same."""
    return text.translate(_SIGNS)


def settle_commas(text: str, mark: str | None) -> str:
    """Return the text with no comma left that could separate thousands, as that of `10,002` could.

    Such a comma becomes a point where the decimal `mark` is the comma. Anywhere else it raises Fault.
    """
    for doubtful in _COULD_BE_THOUSANDS.finditer(plain(text)) if "," in text else ():
        point, whole = doubtful[0].replace(",", "."), doubtful[0].replace(",", "")
        if mark != ",":
            raise Fault(
                f"The comma in {quote(doubtful[0])} could mark decimals or thousands: write {point} or {whole}.",
                code="decimal_comma",
            )
        text = text[: doubtful.start()] + point + text[doubtful.end() :]
    return text


def without_symbol(text: str, symbol: str) -> str:
    """Return a figure without its own symbol before it, so that `k = 2` gives `2`."""
    return re.sub(rf"\A\s*{symbol}\s*=\s*", "", text)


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


def exponent_of(match: re.Match[str]) -> str:
    """Return the power of ten in a match of NUMBER in ASCII, or nothing if it has none."""
    return match["e"] or match["caret"] or (match["raised"] or "").translate(SUPERSCRIPTS)


def number_of(match: re.Match[str], decimal: str | None = None) -> float:
    """The value of a match of NUMBER."""
    mantissa = match["mantissa"]
    exponent = exponent_of(match) or "0"
    if match.end() == match.end("mantissa") and _COULD_BE_THOUSANDS.fullmatch(mantissa):
        mantissa = mantissa.replace(",", "") if decimal == "." else settle_commas(mantissa, decimal)
    return exact_float(f"{match['sign']}{mantissa.replace(',', '.').replace(' ', '')}e{exponent}")


def exact_float(text: str) -> float:
    """Return the number that Python reads in the text. One out of bounds is refused, so 1e-400 never becomes 0."""
    number = float(text)
    if number == 0 and re.match(r"[^eE]*[1-9]", text):
        raise Fault(_OUT_OF_BOUNDS)
    return bounded(number)


def bounded(number: float) -> float:
    """Refuse a number so large or small that its square would leave double precision."""
    if isinstance(number, float) and math.isnan(number):
        raise Fault("This is not a number (NaN).")
    if abs(number) > MAGNITUDE or 0 < abs(number) < 1 / MAGNITUDE:
        raise Fault(_OUT_OF_BOUNDS)
    return float(number)
