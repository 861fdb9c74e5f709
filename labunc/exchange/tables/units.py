"""Just enough about units to tell one from a word, and to bring mV and V into one column without rounding."""

import re
from decimal import Decimal
from functools import lru_cache

PREFIXES = {"T": 12, "G": 9, "M": 6, "k": 3, "h": 2, "d": -1, "c": -2, "m": -3, "µ": -6, "n": -9, "p": -12, "f": -15}
SCALED = "m|g|s|A|K|V|W|N|Pa|bar|Hz|Ω|F|H|J|L|l|S|T|C|mol|rad|Nm|Wh|VA|Gy|Sv|Bq|eV|lx|lm|cd|Torr|gf"
UNSCALED = (
    "°|° ?[CF]|℃|%|% ?(?i:r\\.?[hf]\\.?)|‰|deg ?[CF]?|pp[mbt]|psi[agd]?|in|inch|ft|lbf?|oz|ozt|ct|mil|min|h|"
    "dB[mA]?|pH|rpm|"
    "mmHg|inHg|[cm]mH2O|inH2O|atm|HB|HV|HR[ABC]|NTU|cP|cSt|arcsec|arcmin|(?i:counts?|digits?)|"
    "(?i:(?:lb|oz|k?g)f?[-·. ]?(?:in|ft|cm)|(?:in|ft)[-·. ]?(?:lbs?|oz)f?)"
)
ATOM = rf"(?:[{''.join(PREFIXES)}]?(?:{SCALED})|{UNSCALED})(?:\^?-?[234]|\^?-1|[⁻¹²³⁴]+)?"
KNOWN = re.compile(rf"(?:1/)?{ATOM}(?:[*·⋅./ ]{ATOM}){{0,4}}")
SIMPLE = re.compile(rf"([{''.join(PREFIXES)}]?)((?:{SCALED})(?:/\D+|[*·⋅ ]m)?)")
# Units that no name of a column, sample or status is likely to be mistaken for.
UNMISTAKABLE = re.compile(
    r".*[°%‰Ωµ].*|g|k(?:g|N|V|W|Hz|Pa)|m(?:m|g|s|V|A|K|N|W|L|bar)|[cn]m|n[sVAF]|pF|[MG]?Hz|[hM]?Pa|bar|psi[agd]?|"
    r"pp[mb]|rpm|dBm?|N[·. ]?m|mmHg|inHg|Torr|lbf.*|\w+/(?:s|min|h|L|kg|m[²³23]|cm|V)[²2]?"
)
NAMES = {
    "volts?": "V",
    "amp(?:ere)?s?": "A",
    "watts?": "W",
    "hertz|hz": "Hz",
    "farads?": "F",
    "sec(?:ond)?s?": "s",
    "grams?": "g",
    "newtons?": "N",
    "kelvin": "K",
    "(?:deg(?:rees?)?[ ._]*)?celsius|(?:deg(?:rees?)?[ ._]*|[°º˚*] ?)c|℃": "°C",
    "(?:deg(?:rees?)?[ ._]*)?fahrenheit|(?:deg(?:rees?)?[ ._]*|[°º˚*] ?)f|℉": "°F",
}
OFTEN_IN_CAPITALS = "mg|kg|mm|cm|kHz|MHz|GHz|Pa|hPa|kPa|MPa|bar|mbar|psi|kN|kV|kW|ppm|rpm"
CAPITALS = {unit.upper(): unit for unit in OFTEN_IN_CAPITALS.split("|")}
SPELLINGS = (
    (re.compile("[\u2126]|(?i:ohms?(?: ?[24]w)?)"), "Ω"),
    (re.compile("^KΩ"), "kΩ"),
    (re.compile(f"μ|^u(?=(?:{SCALED}))"), "µ"),
    *((re.compile(rf"(?i:^(?:{name})(?=$|[ _]?[AD]C$))"), symbol) for name, symbol in NAMES.items()),
    (re.compile("℃|(?:[°º˚]|deg) ?C"), "°C"),
    (re.compile("(?<=[VA])[ _]?(?i:[AD]C|rms)$"), ""),
    (re.compile("(?<=^[mµ])l$"), "L"),
)


@lru_cache(maxsize=4096)
def spelled(unit: str) -> str:
    """One spelling for what instruments print in several: uV, VDC, kOhm, degC."""
    for pattern, replacement in SPELLINGS:
        unit = pattern.sub(replacement, unit)
    return CAPITALS.get(unit, unit)


def is_unit(text: str) -> bool:
    return len(text) <= 24 and bool(KNOWN.fullmatch(spelled(text)))


def is_unmistakable_unit(text: str) -> bool:
    """Return whether the text is a unit even with nothing to announce one: mV and Volt are, but A and min are not."""
    is_spelled_out = len(text) > 2 and spelled(text) in NAMES.values()
    return is_unit(text) and (is_spelled_out or bool(UNMISTAKABLE.fullmatch(spelled(text))))


def power_between(unit: str, target: str) -> int | None:
    """The power of ten that takes a number in `unit` to `target`, if only their prefixes differ."""
    if unit == target:
        return 0
    one, other = SIMPLE.fullmatch(unit), SIMPLE.fullmatch(target)
    if not one or not other or one[2] != other[2]:
        return None
    return PREFIXES.get(one[1], 0) - PREFIXES.get(other[1], 0)


def scaled(text: str, power: int) -> str:
    """The number times a power of ten, with the same digits."""
    return format(Decimal(text).scaleb(power), "f") if power else text
