"""Tell a unit from a word, and bring mV and V into one column without rounding. The engine knows the units."""

import math
import re
from decimal import Decimal
from functools import lru_cache

from engine.public.errors import Fault
from engine.public.typed import plain
from engine.public.units import conversion, is_ambiguous, meaning, parse_unit, preferred

LONGEST = 24
PARTS = {"%", "‰", "ppm", "ppb"}
# Units in files that the engine takes as labels, or that could be words elsewhere.
ALSO_UNITS = re.compile(
    r"C|F|oz|psi[agd]|NTU|% ?(?i:r\.?[hf]\.?)|"
    r"(?i:counts?|digits?|(?:lb|oz|k?g)(?:f|f?[-·. ]?(?:in|ft|[cm]m)|f[-·. ]?m)|"
    r"(?:in|ft)[-·. ]?(?:lbs?|oz)f?)"
)
# Units to the engine that are nearly always names in a table.
NAMES_OF_COLUMNS = {"at", "d", "t", "M", "P", "St", "rem", "pc", "pcs", "div", "PA", "cycle", "cycles", "rev", "strain"}
# Units that no name of a column, sample or status is likely to be mistaken for.
UNMISTAKABLE = re.compile(
    r".*[°%‰Ωµ].*|g|k(?:g|N|V|W|Hz|Pa)|m(?:m|g|s|V|A|K|N|W|L|bar)|[cn]m|n[sVAF]|pF|[MG]?Hz|[hM]?Pa|bar|psi[agd]?|"
    r"pp[mb]|rpm|dBm?|N[·. ]?m|mmHg|inHg|Torr|(?i:(?:lb|oz|kg)f.*)|"
    r"\w+/(?:s|min|h|L|kg|m[²³23]|cm|V)[²2]?"
)
# What instruments print in place of a symbol.
WRITTEN_OUT = {
    "volts?": "V",
    "amp(?:ere)?s?": "A",
    "watts?": "W",
    "hertz|hz": "Hz",
    "farads?": "F",
    "sec(?:ond)?s?": "s",
    "grams?": "g",
    "newtons?": "N",
    "kelvin": "K",
    "lux": "lx",
    "(?:deg(?:rees?)?[ ._]*)?celsius|(?:deg(?:rees?)?[ ._]*|[°º˚*'] ?)c": "°C",
    "(?:deg(?:rees?)?[ ._]*)?fahrenheit|(?:deg(?:rees?)?[ ._]*|[°º˚*'] ?)f": "°F",
}
OFTEN_IN_CAPITALS = "um|uV|uA|mg|kg|mm|cm|kHz|MHz|GHz|Pa|hPa|kPa|MPa|bar|mbar|psi|kN|kV|kW|kΩ|ppm|rpm"
CAPITALS = {unit.upper(): unit for unit in OFTEN_IN_CAPITALS.split("|")}
SPELLINGS = (
    (re.compile("(?i:ohms?(?: ?[24]w)?)"), "Ω"),
    *((re.compile(rf"(?i:^(?:{name})(?=$|[ _]?[AD]C$))"), symbol) for name, symbol in WRITTEN_OUT.items()),
    (re.compile("(?<=^[kmµu])(?i:volts?)"), "V"),
    (re.compile("(?<=^[kmµu])(?i:amps?)"), "A"),
    (re.compile("(?<=[VA])[ _]?(?i:[AD]C|rms)$"), ""),
    (re.compile("(?<=^[mµμu])l$"), "L"),
)


@lru_cache(maxsize=4096)
def spelled(unit: str) -> str:
    """Return one spelling for what instruments print in several: uV, VDC, Volt DC, KOHM, Deg C."""
    unit = plain(unit)
    for pattern, replacement in SPELLINGS:
        unit = pattern.sub(replacement, unit)
    return re.sub(r"[^ */·]+", lambda symbol: preferred(symbol[0]), CAPITALS.get(unit, unit))


@lru_cache(maxsize=4096)
def is_unit(text: str) -> bool:
    """Return whether the text is made of units that the engine knows, none of which is more likely a word."""
    text = spelled(text)
    if ALSO_UNITS.fullmatch(text):
        return True
    if len(text) > LONGEST or text in NAMES_OF_COLUMNS or "_" in text or text.startswith(("(", '"', "'")):
        return False
    try:
        symbols = [symbol for symbol, _ in parse_unit(text).symbols or parse_unit(text.partition("/")[0]).symbols]
    except Fault:
        return False
    return bool(symbols) and all(map(_is_symbol, symbols))


def _is_symbol(symbol: str) -> bool:
    if ALSO_UNITS.fullmatch(symbol):
        return True
    return not symbol.isdigit() and not is_ambiguous(symbol) and meaning(symbol).known


def is_unmistakable_unit(text: str) -> bool:
    """Return whether the text is a unit even with nothing to announce one: mV and Volt are, but A and min are not."""
    is_written_out = len(text) > 2 and spelled(text) in WRITTEN_OUT.values()
    return (is_written_out or bool(UNMISTAKABLE.fullmatch(spelled(text)))) and is_unit(text)


@lru_cache(maxsize=1024)
def power_between(unit: str, target: str) -> int | None:
    """Return the power of ten that takes a reading in `unit` to `target`, or None if no such power does."""
    if unit == target:
        return 0
    try:
        one, other = parse_unit(unit), parse_unit(target)
        power = math.log10(conversion(one, other))
    except Fault:
        return None
    # A reading in % or ppm may be a part of something, and one in K is not the same number in °C.
    is_alike = one == other or (one.thermometer == other.thermometer and not {unit, target} & PARTS)
    return round(power) if is_alike and math.isclose(power, round(power), abs_tol=1e-12) else None


def scaled(text: str, power: int) -> str:
    """The number times a power of ten, with the same digits."""
    return format(Decimal(text).scaleb(power), "f") if power else text
