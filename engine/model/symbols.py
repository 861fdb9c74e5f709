"""What one unit symbol means. Only a listed symbol is converted; any other is a label."""

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any

from engine.model.si import COMMON, Dimension
from engine.model.spellings import is_listed

TEMPERATURE: Dimension = (("[temperature]", Fraction(1)),)


@dataclass(frozen=True)
class Meaning:
    scale: float
    dimension: Dimension = ()
    # The temperature scale whose zero the unit counts from: C, F or K.
    thermometer: str | None = None
    known: bool = True


_PREFERRED = {
    **dict.fromkeys(("degC", "ºC", "℃", "˚C", "celsius", "Celsius", "degree_Celsius"), "°C"),
    **dict.fromkeys(("degF", "ºF", "℉", "˚F", "fahrenheit", "Fahrenheit", "degree_Fahrenheit"), "°F"),
    **dict.fromkeys(("%rh", "%rH", "%rF", "%r.h.", "%Rh"), "%RH"),
    "percent": "%",
    "PSI": "psi",
    "º": "°",
}
_PREFIXED = re.compile(r"u(m|g|s|A|V|W|F|H|S|T|K|L|l|N|J|Pa|Ω|mol|rad|in|bar|Hz)")
_PER_TIME: Dimension = (("[time]", Fraction(-1)),)
# A flow of gas at standard conditions, which differ between makers, so that it converts to no other flow.
_STANDARD_FLOW: Dimension = (("slpm", Fraction(1)),)
_OWN = {
    "°C": Meaning(1, TEMPERATURE, "C"),
    "°F": Meaning(5 / 9, TEMPERATURE, "F"),
    "m°C": Meaning(1e-3, TEMPERATURE),
    "delta_degC": Meaning(1, TEMPERATURE),
    "delta_degF": Meaning(5 / 9, TEMPERATURE),
    "%": Meaning(1e-2),
    "‰": Meaning(1e-3),
    "ppm": Meaning(1e-6),
    "ppb": Meaning(1e-9),
    "°": Meaning(math.pi / 180),
    "′": Meaning(math.pi / 10_800),
    "″": Meaning(math.pi / 648_000),
    **dict.fromkeys(("rev", "cycle", "cycles"), Meaning(1)),
    "rpm": Meaning(1 / 60, _PER_TIME),
    "rps": Meaning(1, _PER_TIME),
    "kmph": Meaning(1 / 3.6, (("[length]", Fraction(1)), *_PER_TIME)),
    "cfm": Meaning(0.3048**3 / 60, (("[length]", Fraction(3)), *_PER_TIME)),
    **dict.fromkeys(("slpm", "slm"), Meaning(1, _STANDARD_FLOW)),
    "sccm": Meaning(1e-3, _STANDARD_FLOW),
}
# These count revolutions, while each of the full turns is an angle of 2π radians.
REVOLUTIONS = {"rev", "rpm", "rps", "cycle", "cycles"}
FULL_TURNS = {"turn", "turns", "revolution", "revolutions", "revolutions_per_minute", "revolutions_per_second"}
ANGLES = {"°", "′", "″", "deg", "degree", "degrees", "rad", "radian", "mrad", "µrad", "arcmin", "arcsec", "gon"}
# Units that laboratories know, and that convert to no other.
_UNCONVERTIBLE = re.compile(r"pH|dB\w*|Np|counts?|ppt|mil|R[az]|H[BVRK]\w*|pcs?|div|PA|[dD]igits?")


def preferred(symbol: str) -> str:
    """One spelling for each symbol: °C for degC, µm for um, kΩ for kOhm."""
    symbol = re.sub(r"(?<=^[unµmkMGT])[Oo]hms?$|^[Oo]hms?$", "Ω", symbol.replace("\u03bc", "µ").replace("\u2126", "Ω"))
    return "µ" + symbol[1:] if _PREFIXED.fullmatch(symbol) else _PREFERRED.get(symbol, symbol)


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


@lru_cache(maxsize=2048)
def meaning(symbol: str) -> Meaning:
    """A symbol that nobody can convert is its own dimension."""
    if symbol in _OWN:
        return _OWN[symbol]
    if symbol.isascii() and symbol.isdigit():
        return Meaning(float(symbol))
    if _UNCONVERTIBLE.fullmatch(symbol):
        return Meaning(1, ((symbol, Fraction(1)),))
    if symbol in COMMON:
        scale, dimension = COMMON[symbol]
        return Meaning(scale, dimension, "K" if dimension == TEMPERATURE else None)
    return (is_listed(symbol) and _from_pint(symbol)) or Meaning(1, ((symbol, Fraction(1)),), known=False)


def was_misread(symbol: str) -> bool:
    """Return whether release 0.1.0, which took whatever Pint made of a symbol, gave this one another meaning."""
    was_its_own = symbol in ("rev", "rpm") or symbol in COMMON or _UNCONVERTIBLE.fullmatch(symbol)
    if was_its_own or not (earlier := _from_pint(symbol)):
        return False
    today = meaning(symbol)
    return earlier.dimension != today.dimension or not math.isclose(earlier.scale, today.scale)


def _from_pint(symbol: str) -> Meaning | None:
    from pint.errors import PintError

    registry = _registry()
    try:
        unit = registry.Unit(registry.get_name(symbol.replace("Torr", "torr")))
        zero, one = (registry.Quantity(amount, unit).to_base_units().magnitude for amount in (0.0, 1.0))
    except (PintError, ValueError, OverflowError):
        return None
    if zero != 0:
        return None
    dimension = tuple(sorted((base, Fraction(power)) for base, power in unit.dimensionality.items()))
    counts_from_zero = dimension == TEMPERATURE and not str(unit).startswith("delta_")
    return Meaning(one, dimension, "K" if counts_from_zero else None)
