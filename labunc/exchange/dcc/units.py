"""D-SI's names of units, and their symbols."""

import re
from decimal import Context, Decimal
from fractions import Fraction

from engine.public.errors import Fault
from engine.public.typed import factor_between
from engine.public.units import parse_unit, pretty_unit


def name_table(text: str) -> dict[str, str]:
    """Returns the pairs of a text such as `m=metre g=gram`."""
    return dict(entry.split("=") for entry in text.split())


# Each gives the name for a symbol.
PREFIXES = name_table(
    "a=atto f=femto p=pico n=nano µ=micro m=milli c=centi d=deci da=deca h=hecto k=kilo M=mega G=giga T=tera P=peta"
)
PREFIXABLE = name_table(
    "m=metre g=gram s=second A=ampere K=kelvin mol=mole cd=candela rad=radian sr=steradian Hz=hertz N=newton Pa=pascal "
    "J=joule W=watt C=coulomb V=volt F=farad Ω=ohm S=siemens Wb=weber T=tesla H=henry lm=lumen lx=lux Bq=becquerel "
    "Gy=gray Sv=sievert kat=katal L=litre l=litre eV=electronvolt"
)
WHOLE = name_table(
    "kg=kilogram °C=degreecelsius %=percent %RH=percent min=minute h=hour d=day t=tonne ha=hectare dB=decibel Np=neper "
    "°=degree deg=degree ′=arcminute arcmin=arcminute ″=arcsecond arcsec=arcsecond"
)
_PREFIX_SYMBOLS = {name: symbol for symbol, name in PREFIXES.items()}
_SYMBOLS = {name: symbol for symbol, name in reversed((PREFIXABLE | WHOLE).items())}
_SYMBOLS |= name_table("bar=bar mmhg=mmHg ppm=ppm meter=m liter=L one=")
_BASES = {"kg", "m", "s", "A"}
_DERIVED = ("Pa", "N", "N·m", "W", "V", "Ω", "F", "H", "S", "T", "C")
_PART = re.compile(r"\\([A-Za-z]+)(?:\{([-+]?[0-9]{1,2}(?:\.[0-9]{1,3})?)\})?")
# What each scale shows at 0 °C.
_ICE_POINTS = {"°C": Decimal(0), "K": Decimal("273.15"), "mK": Decimal(273150), "°F": Decimal(32)}
_DIGITS = Context(prec=15)


def symbol_of(unit: str) -> str | None:
    """Returns a D-SI unit, or one in free text, as labunc writes it. Returns None for one that it does not know."""
    text = _chain(unit) if unit.startswith("\\") else unit.removeprefix("|").replace("_", " ") or None
    try:
        return None if text is None or parse_unit(text) is None else pretty_unit(text)
    except Fault:
        return None


def _chain(unit: str) -> str | None:
    if _PART.sub("", unit):
        return None
    factors: list[tuple[str, Fraction]] = []
    prefix, sign = "", 1
    for word, exponent in _PART.findall(unit.lower()):
        if word == "tothe" and exponent and factors and not prefix:
            factors[-1] = factors[-1][0], factors[-1][1] * Fraction(exponent)
        elif exponent:
            return None
        elif word == "per" and sign == 1:
            sign = -1
        elif word in _PREFIX_SYMBOLS and not prefix:
            prefix = _PREFIX_SYMBOLS[word]
        elif word in _SYMBOLS and not (prefix and _SYMBOLS[word] not in (*PREFIXABLE, "bar")):
            factors.append((prefix + _SYMBOLS[word], Fraction(sign)))
            prefix = ""
        else:
            return None
    text = "·".join(symbol if power == 1 else f"{symbol}^({power})" for symbol, power in factors if symbol)
    if len(factors) > 1 and {symbol for symbol, _ in factors} <= _BASES:
        text = next((derived for derived in _DERIVED if factor_between(text, derived) == 1), text)
    return None if prefix else text


def converted(number: Decimal, source: str, target: str, *, is_difference: bool = False) -> Decimal:
    """Returns a number in another unit of its kind. A power of ten only moves the decimal mark."""
    if source == target:
        return number
    is_on_scale = not is_difference and source in _ICE_POINTS and target in _ICE_POINTS
    number -= _ICE_POINTS[source] if is_on_scale else 0
    factor = Decimal(f"{factor_between(source, target):.15g}").normalize()
    number = number.scaleb(factor.adjusted()) if factor.as_tuple().digits == (1,) else _DIGITS.multiply(number, factor)
    return number + _ICE_POINTS[target] if is_on_scale else number


def are_alike(one: str, other: str) -> bool:
    """Returns whether two units are of one kind."""
    return factor_between(one, other) is not None


def last_digit(number: Decimal) -> Decimal:
    """Returns one step of a number's last digit."""
    return Decimal(1).scaleb(int(number.as_tuple().exponent))
