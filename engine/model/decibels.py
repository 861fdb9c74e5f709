"""Decibels. A level, such as one in dBm, counts from a reference; a ratio in dB has none.

Adding two of them multiplies their references, so a level less a level is a ratio, and a level plus a ratio is a level.
"""

import math
import re
from fractions import Fraction
from functools import lru_cache

from engine.model.units import ONE, Unit, parse_unit

DECIBEL = Unit((("dB", Fraction(1)),))
_RATIOS = {"dB", "dBc", "dBi", "dBr"}
_POWERS = {"dBm": "mW", "dBW": "W", "dBmW": "mW", "dBµW": "µW", "dBuW": "µW", "dBpW": "pW", "dBkW": "kW"}
_AMPLITUDE = re.compile(r"dB([mµu]?[VA])")


@lru_cache(maxsize=256)
def reference_of(unit: Unit) -> Unit | None:
    """Return the power, or squared amplitude, at which a unit of decibels is zero. Any other unit gives None."""
    if not unit.symbols or not unit.symbols[0][0].startswith("dB") or unit.symbols[0][1] != 1:
        return None
    (symbol, _), *others = unit.symbols
    # Per metre it is a field strength or an antenna factor, and per hertz a spectral density.
    per = {(): ONE, (("m", -1),): parse_unit("1/m^2"), (("Hz", -1),): parse_unit("1/Hz")}.get(tuple(others))  # type: ignore[arg-type]
    if per is None:
        return None
    bare = re.sub(r"[ ()]", "", symbol)
    if bare in _RATIOS:
        return per
    if bare in _POWERS:
        return parse_unit(_POWERS[bare]) * per
    # dBA is a weighted sound level, and not one of amperes.
    if (amplitude := _AMPLITUDE.fullmatch(bare)) and bare != "dBA":
        return parse_unit(amplitude[1]) ** Fraction(2) * per
    return Unit(((bare, Fraction(1)),)) * per


def is_level(unit: Unit) -> bool:
    """Return whether the unit is one of decibels that counts from a reference, as dBm does."""
    return reference_of(unit) not in (None, ONE)


def offset_between(source: Unit, target: Unit) -> float | None:
    """Return the decibels to add when one reference is changed for another, or None if they are of different kinds."""
    if source.dimension != target.dimension:
        return None
    return round(10 * math.log10((source / target).scale), 12)
