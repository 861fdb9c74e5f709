"""The one way in which a number is shown, as plain text, on pages, in PDFs and in the terminal."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal

MISSING = "—"
MAX_PADDING = 30

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_WIDE = Context(prec=800)
# Advances in the text font, in digit widths.
_ADVANCES = {".": 0.5, ",": 0.5, "\u00a0": 0.4, "%": 1.66, "⁻": 1.06} | dict.fromkeys("⁰¹²³⁴⁵⁶⁷⁸⁹", 0.74)
_WHOLE_PART = re.compile(r"[<>−+]?\s?[\d∞—]*")
# A quotation or a clause number, which stay as they are; a comma between figures; a decimal number.
_IN_PROSE = re.compile(
    r"(?P<keep>“[^”]*”|‘[^’]*’|(?:JCGM \d+|EA-4/02|ISO[\w/ ]*? \d+|ILAC \w+|[Cc]lause),? \d+(?:\.\d+)+)"
    r"|(?P<comma>(?<=\d),(?= [−-]?\d))"
    r"|(?<![\w.])\d+\.\d+(?!\.?\d)"
)
# Only as the engine writes it, since 12e45 or REF-1e5 may be a name.
_E_NOTATION = re.compile(
    r"(?P<keep>“[^”]*”|‘[^’]*’)|(?<![\w.,/^-])(?P<digits>\d(?:\.\d+)?)e(?P<exponent>[−+]?\d{1,3})(?![\w^])"
)


def _decimal(value: float) -> Decimal:
    """The value without the noise of binary arithmetic."""
    return Decimal(f"{value:.15g}")


def _rounded(number: Decimal, place: int) -> Decimal:
    rounded = number.quantize(Decimal(1).scaleb(place), ROUND_HALF_UP, _WIDE)
    return rounded if rounded else rounded.copy_abs()


def _significant(value: float, digits: int) -> Decimal:
    number = Context(prec=digits, rounding=ROUND_HALF_UP).plus(_decimal(value))
    return _rounded(number, number.adjusted() - digits + 1)


def superscript(exponent: int) -> str:
    return str(exponent).translate(_SUPERSCRIPTS)


def power_of_ten(exponent: int) -> str:
    return f"10{superscript(exponent)}"


def _times_ten(digits: str, exponent: str) -> str:
    return f"{digits}\u00a0×\u00a0{power_of_ten(int(exponent.replace('−', '-')))}"


@dataclass(frozen=True)
class Numbers:
    """Formats with a laboratory's decimal mark. A figure that does not exist is a dash."""

    mark: str = "."

    def figure(self, value: float | None, digits: int = 3) -> str:
        """To so many significant digits: 0.00254, 1.20 × 10⁻⁶. Whole digits are kept up to a million."""
        if value is None:
            return MISSING
        if value == 0:
            return "0"
        number = _significant(value, digits)
        if digits <= number.adjusted() < 6:
            number = _rounded(_decimal(value), 0)
        return self._typeset(number, scientific=not -5 < number.adjusted() < max(6, digits))

    def plain(self, value: float | None, digits: int = 12) -> str:
        """With no trailing zeros, for a number that was stated and not computed: 35.7653, 2."""
        if not value:
            return self.figure(value)
        number = _significant(value, digits).normalize()
        return self._typeset(number, scientific=not -5 < number.adjusted() < max(9, digits))

    def like(self, value: float | None, uncertainty: float | None, digits: int = 3) -> str:
        """To the last place of an uncertainty that is shown with so many digits."""
        if value is None or not uncertainty:
            return self.plain(value)
        place = _significant(uncertainty, digits).adjusted() - digits + 1
        if value:
            place = max(place, _decimal(value).adjusted() - 16)
        number = _rounded(Decimal(repr(float(value))), min(place, 0) if place < 4 else place)
        if not number and place < -9:
            return "0"
        return self._typeset(
            number, scientific=bool(number) and (place >= 4 or (number.adjusted() <= -5 and place < -6))
        )

    def fixed(self, value: float | None, places: int = 2) -> str:
        return MISSING if value is None else self._typeset(_rounded(_decimal(value), -places), scientific=False)

    def percent(self, fraction: float | None, places: int = 1) -> str:
        return MISSING if fraction is None else f"{self.fixed(100 * fraction, places)}\u00a0%"

    def probability(self, p: float) -> str:
        """A coverage probability as it was stated: 95 %, 95.45 %."""
        return f"{self.plain(100 * p, 8)}\u00a0%"

    def dof(self, value: float | None) -> str:
        """Degrees of freedom, where null is infinite. They are cut, never rounded up, as the coverage factor does."""
        if value is None:
            return "∞"
        if value >= 1e6:
            return self.figure(value, 2)
        places = 0 if value >= 100 else 1 if value >= 1 else 2
        return self.plain(math.floor(value * 10**places + 1e-6) / 10**places)

    def count(self, value: int) -> str:
        """Grouped by spaces from five digits on: 1 000 000."""
        return f"{value:,}".replace(",", "\u00a0") if value >= 10_000 else str(value)

    def text(self, number: str) -> str:
        """A number that is already rounded, as ASCII text, with the decimal mark and a true minus."""
        return number.replace(".", self.mark).replace("-", "−")

    def prose(self, text: str) -> str:
        """A sentence or formula of the engine's, with the decimal mark in its numbers."""
        if self.mark == ".":
            return text
        return _IN_PROSE.sub(lambda m: m["keep"] or (";" if m["comma"] else m[0].replace(".", self.mark)), text)

    def sentence(self, text: str) -> str:
        """The same, with powers of ten as in a table. Not for a formula, where 1/2e−6 is not 1/2 × 10⁻⁶."""
        return self.prose(_E_NOTATION.sub(lambda m: m["keep"] or _times_ten(m["digits"], m["exponent"]), text))

    def _typeset(self, number: Decimal, *, scientific: bool) -> str:
        if not scientific:
            return self.text(f"{number:f}")
        exponent = number.adjusted()
        return _times_ten(self.text(f"{number.scaleb(-exponent, _WIDE):f}"), str(exponent))


def fraction_of(figure: str) -> str:
    """What follows a figure's whole digits: its decimal mark, decimals and power of ten."""
    whole = _WHOLE_PART.match(figure)
    return figure[whole.end() :] if whole and whole.end() else ""


def paddings(figures: Sequence[str]) -> list[int]:
    """Half digits to leave after each figure of a right-aligned column, so that the decimal marks line up."""
    widths = [sum(_ADVANCES.get(sign, 1) for sign in fraction_of(figure)) for figure in figures]
    widest = max(widths, default=0)
    return [min(round(2 * (widest - width)), MAX_PADDING) for width in widths]
