"""What one unit symbol means. Pint knows most; the tables here hold what it lacks or would misread in a laboratory."""

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any

from engine.model.si import COMMON, Dimension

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
    **dict.fromkeys(("%rh", "%rF", "%r.h.", "%Rh"), "%RH"),
    "percent": "%",
    "PSI": "psi",
    "º": "°",
}
_PREFIXED = re.compile(r"u(m|g|s|A|V|W|F|H|S|T|K|L|l|N|J|Pa|Ω|mol|rad|in|bar|Hz)")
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
    "rev": Meaning(1),
    "rpm": Meaning(1 / 60, (("[time]", Fraction(-1)),)),
}
REVOLUTIONS = {"rev", "rpm"}
ANGLES = {"°", "′", "″", "deg", "degree", "degrees", "rad", "radian", "mrad", "µrad", "arcmin", "arcsec", "gon"}
# Pint would read these as something else: pH as a picohenry, counts as the number one, ppt as a picopint.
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
    return _from_pint(symbol) or Meaning(1, ((symbol, Fraction(1)),), known=False)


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
