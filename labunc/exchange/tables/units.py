"""Just enough about units to tell one from a word, and to bring mV and V into one column without rounding."""

import re
from decimal import Decimal

PREFIXES = {"T": 12, "G": 9, "M": 6, "k": 3, "h": 2, "d": -1, "c": -2, "m": -3, "µ": -6, "n": -9, "p": -12, "f": -15}
SCALED = "m|g|s|A|K|V|W|N|Pa|bar|Hz|Ω|F|H|J|L|l|S|T|C|mol|rad|Nm|Wh|VA|Gy|Sv|Bq|eV|lx|lm|cd|Torr|gf"
UNSCALED = (
    "°|° ?[CF]|℃|%|% ?(?i:r\\.?[hf]\\.?)|‰|deg ?[CF]?|pp[mbt]|psi[agd]?|in|inch|ft|lbf?|oz|ozt|ct|mil|min|h|"
    "dB[mA]?|pH|rpm|"
    "mmHg|inHg|[cm]mH2O|inH2O|atm|HB|HV|HR[ABC]|NTU|cP|cSt|arcsec|arcmin|(?i:counts?|digits?|volts?|grams?|amps?|secs?)"
)
ATOM = rf"(?:[{''.join(PREFIXES)}]?(?:{SCALED})|{UNSCALED})(?:\^?-?[234]|\^?-1|[⁻¹²³⁴]+)?"
KNOWN = re.compile(rf"(?:1/)?{ATOM}(?:[*·⋅./ ]{ATOM}){{0,4}}")
SIMPLE = re.compile(rf"([{''.join(PREFIXES)}]?)((?:{SCALED})(?:/\D+|[*·⋅ ]m)?)")
BRACKETS = str.maketrans("（）［］【】／", "()[][]/")
SPELLINGS = (
    (re.compile("[\u2126]|(?i:ohms?)"), "Ω"),
    (re.compile(f"μ|^u(?=(?:{SCALED}))"), "µ"),
    (re.compile("(?<=[VA]) ?(?i:[AD]C)$"), ""),
    (re.compile("℃|(?:[°º˚]|deg) ?C"), "°C"),
    (re.compile("(?<=^[mµ])l$"), "L"),
)


def spelled(unit: str) -> str:
    """One spelling for what instruments print in several: uV, VDC, kOhm, degC."""
    for pattern, replacement in SPELLINGS:
        unit = pattern.sub(replacement, unit)
    return unit


def is_unit(text: str) -> bool:
    return len(text) <= 24 and bool(KNOWN.fullmatch(spelled(text)))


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


def split_heading(heading: str) -> tuple[str, str]:
    """The name and unit in `Mass (g)`, `Mass [g]`, `Mass / g`, `Mass, g` or `Mass in g`."""
    heading = " ".join(heading[:200].translate(BRACKETS).split())
    if found := re.fullmatch(r"(.*?)(?: in| /)? ?(?:\((.+)\)|\[(.+)\])", heading):
        inside = (found[2] or found[3]).strip()
        if is_unit(inside) or (found[3] and re.fullmatch(r"[^\d\s-]\S{0,11}", inside)):
            return found[1], spelled(inside)
    if not is_unit(heading) or re.fullmatch(r"[^\W\d]/.+", heading):
        for joint in re.finditer(r" ?/ ?|, ?| in |_", heading):
            unit = heading[joint.end() :]
            if is_unit(unit) and (joint[0] != "_" or len(unit) > 1 or unit in "gV"):
                return heading[: joint.start()], spelled(unit)
    return heading, ""
