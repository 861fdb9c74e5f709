"""Rounding for a certificate: once, at the end, in decimal arithmetic (JCGM 100, 7.2.6; EA-4/02, 6.3)."""

from decimal import ROUND_CEILING, ROUND_HALF_UP, Context, Decimal

_WIDE = Context(prec=700)


def denoised(value: float, noise: float) -> Decimal:
    """The shortest decimal that lies within `noise` of the value."""
    if abs(value) <= noise:
        return Decimal(0)
    texts = (f"{value:.{places}e}" for places in range(17))
    return Decimal(next(text for text in texts if abs(float(text) - value) <= noise))


def to_digits(number: Decimal, digits: int, mode: str = ROUND_HALF_UP) -> Decimal:
    """Exactly so many significant digits, also where the rounding carries: 0.0996 to two is 0.10."""
    rounded = Context(prec=digits, rounding=mode).plus(number)
    return rounded.quantize(Decimal(1).scaleb(rounded.adjusted() - digits + 1)) if rounded else Decimal(0)


def round_uncertainty(U: float, digits: int = 2, rounding: str = "nearest", floor: float = 0.0) -> Decimal:
    """Ties go up, and so does a rounding that would lower U by more than 5 % or bring it below `floor`."""
    exact, least = (denoised(size, 1e-11 * size) for size in (max(U, floor), floor))
    nearest = to_digits(exact, digits)
    if rounding == "up" or nearest < exact * Decimal("0.95") or nearest < least:
        return to_digits(exact, digits, ROUND_CEILING)
    return nearest


def round_value(value: float, U: Decimal, noise: float = 0.0) -> Decimal:
    """To the last digit of the rounded U. `noise` bounds the value's floating-point error."""
    if not U:
        return denoised(value, noise)
    last = Decimal(1).scaleb(int(U.as_tuple().exponent))
    rounded = denoised(value, min(noise, float(last) / 100)).quantize(last, ROUND_HALF_UP, _WIDE)
    return rounded if rounded else rounded.copy_abs()


def tolerance_of(u: float, digits: int) -> float:
    """δ, half a unit in the last of so many digits of u (JCGM 101, 7.9.2)."""
    rounded = to_digits(denoised(u, 1e-11 * u), digits)
    return float(Decimal(5).scaleb(rounded.adjusted() - digits)) if rounded else 0.0
