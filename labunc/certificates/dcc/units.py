"""Units as D-SI writes them. One outside the SI comes with its conversion, so that the SI value can stand first."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction

from engine.public.errors import Fault
from engine.public.typed import is_weight_in_disguise
from engine.public.units import ANGLES, Unit, is_ambiguous, meaning, parse_unit
from labunc.exchange.dcc.units import PREFIXABLE, PREFIXES, WHOLE, name_table

Powers = list[tuple[str, Fraction]]


_OUTSIDE_SI = {"bar": r"\bar", "mbar": r"\milli\bar", "mmHg": r"\mmHg", "ppm": r"\ppm"}
_BASES = name_table(
    "[mass]=kilogram [length]=metre [time]=second [current]=ampere [temperature]=kelvin [substance]=mole "
    "[luminosity]=candela"
)
_DERIVED = ("Pa", "N", "J", "W", "V", "Ω", "T")
_FEWEST_DIGITS = 12
_MISLEADING = re.compile(
    "|".join(
        (
            # A gauge, absolute or differential pressure, as in kPa(g), and a volume at normal conditions.
            r"(?:\w*(?:Pa|bar|psi|Hg|H2O|[Tt]orr))(?:·[gAd](?:/.*)?|\([ga]\))",
            r"(?:m?[Ll]|[cd]?m³)·[NSs]/.*|[NS]·(?:m?[Ll]|[cd]?m³)/.*",
            # The g of an accelerometer is an acceleration.
            r"(?:\w?[VCA]|\w?Hz)/g|\w?g(?:²/Hz|/Hz\^\(1/2\)|/\w?V)",
            # A conductivity typed in small letters.
            r"[mµ]s/cm",
            # A prefix that a space has parted from its unit, and a percentage with a letter for what it is of.
            r"m·[AVWKΩgsSTH]|%·.*",
        )
    )
)


@dataclass(frozen=True)
class Form:
    """One way to write a quantity: (number − zero) × factor, in `unit`."""

    unit: str
    factor: Decimal = Decimal(1)
    zero: Decimal = Decimal(0)

    def value(self, text: str) -> str:
        return self.size(str(Decimal(text) - self.zero) if self.zero else text)

    def size(self, text: str) -> str:
        """For an uncertainty, which no shift of the zero affects."""
        number = Decimal(text)
        if self.factor != 1:
            digits = Context(prec=max(_FEWEST_DIGITS, len(number.as_tuple().digits) + 3))
            number = digits.normalize(digits.multiply(number, self.factor))
        return f"{number:f}"


def stated_form(text: str) -> Form:
    """Return the unit as the laboratory states it, which is free text unless D-SI has a name for it."""
    return Form(_OUTSIDE_SI.get(text) or "|" + re.sub(r"\s+", "_", text))


def forms_of(text: str, *, difference: bool = False) -> list[Form]:
    """The SI form and, if it is another, the unit as stated. A unit of uncertain meaning has only the latter.

    A `difference` of temperatures is in kelvins; any other value in °F is a point on that scale.
    """
    stated = stated_form(text)
    try:
        unit = parse_unit(text)
        in_si = _in_si(unit)
    except Fault:
        return [stated]
    if str(unit) == "°C":
        return [Form(r"\kelvin" if difference else r"\degreecelsius")]
    if in_si is None:
        return [stated]
    if str(unit) == "°F" and not difference:
        return [Form(r"\degreecelsius", in_si.factor, Decimal(32)), stated]
    return [in_si] if all(_name(symbol) for symbol, _ in unit.symbols) else [in_si, stated]


def _in_si(unit: Unit) -> Form | None:
    if is_weight_in_disguise(unit) or _is_misleading(unit) or any(is_ambiguous(symbol) for symbol, _ in unit.symbols):
        return None
    powers: Powers = []
    converted = []
    for symbol, power in unit.symbols:
        if name := _name("K" if symbol == "°C" else symbol):
            powers.append((name, power))
        elif (coherent := _coherent(symbol)) is None:
            return None
        else:
            powers += [(name, inner * power) for name, inner in coherent]
            converted.append((symbol, power))
    return Form(_written(powers), Decimal(f"{Unit(tuple(converted)).scale:.15g}"))


def _is_misleading(unit: Unit) -> bool:
    """Return whether the symbols, each certain alone, usually mean something else together."""
    return bool(_MISLEADING.fullmatch(str(unit)))


def _name(symbol: str) -> str | None:
    if name := WHOLE.get(symbol) or PREFIXABLE.get(symbol):
        return f"\\{name}"
    for prefix, word in PREFIXES.items():
        base = symbol.removeprefix(prefix)
        # The engine has the last word on what a symbol means: pH is no picohenry.
        if (
            base in PREFIXABLE
            and meaning(symbol).dimension == meaning(base).dimension
            and math.isclose(meaning(symbol).scale, meaning(base).scale * meaning(f"{prefix}V").scale)
        ):
            return f"\\{word}\\{PREFIXABLE[base]}"
    return None


def _coherent(symbol: str) -> Powers | None:
    """The coherent SI unit of the symbol's dimension, if it has one."""
    dimension = meaning(symbol).dimension
    if symbol in ANGLES or re.fullmatch(r"\w*(?:deg|degree|gon|gradian|rad|radian|arc(?:sec|min)\w*)s?|mas", symbol):
        return [(r"\radian", Fraction(1))]
    for derived in _DERIVED:
        if meaning(derived).dimension == dimension:
            return [(f"\\{PREFIXABLE[derived]}", Fraction(1))]
    if any(base not in _BASES for base, _ in dimension):
        return None
    return [(f"\\{_BASES[base]}", power) for base, power in dimension]


def _written(powers: Iterable[tuple[str, Fraction]]) -> str:
    return "".join(name if power == 1 else f"{name}\\tothe{{{float(power):g}}}" for name, power in powers) or r"\one"
