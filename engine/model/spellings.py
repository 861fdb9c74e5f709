"""The unit symbols and names that are converted, each with the prefixes that it may take. Pint gives their sizes.

Pint itself puts any prefix before any unit, and so reads `RH` as a ronnahenry and `cfm` as a centifermi.
"""

import re

_ALL = "a f p n µ u m c d da h k M G T"
_SMALL = "f p n µ u m"
_LARGE = "k M G T"

# Each entry is the allowed prefixes, and then the symbols that take them. These mean one thing everywhere.
_CERTAIN = (
    (_ALL, "m g s A K mol cd Hz N Pa J W C V F Ω S Wb T H lm lx Bq Gy Sv kat L l ℓ eV Wh"),
    ("P E", "Ω Hz J W Bq eV Wh"),
    ("z y", "g s J mol"),
    ("mc", "g L l mol"),
    (_SMALL, "rad sr sec gon M Torr torr mho strain ε ϵ"),
    (f"{_SMALL} {_LARGE}", "Ah VA Ci Da"),
    ("n µ u m c d k M", "bar"),
    ("µ u m c", "mHg mH2O Gal P St rem"),
    ("m k", "gf"),
    ("m k M", "psi"),
    ("m", "deg arcsec atm amp"),
    ("µ u", "in inch deg"),
    ("k M", "lbf dyn"),
    ("M G", "t"),
    ("d k", "tex"),
    ("", "min mins h hr hrs d secs ft yd mi nmi thou Å \u212b µ au ly pc ha cc lb lbs ozt toz dwt ct amu"),
    ("", "ozf tf kip kips pdl ksi at inHg inH2O ftH2O ftHg inchesHg inchesH2O feetH2O mph MPH kph KPH mps kps fps"),
    ("", "erg arcmin arcdeg mas sqdeg den °K °R degK degR degreeK degreeR ΔdegC ΔdegF Δ°C Δ°F"),
)
# These have one meaning in a budget, but another in some countries or trades, or no SI unit that can stand for them.
_CUSTOMARY = (
    ("m k M G", "cal"),
    ("k", "Btu BTU gal lb ton"),
    ("n µ u m k M", "G Oe Mx"),
    ("µ u m k", "U AU RIU"),
    ("k M G", "a yr cps"),
    (f"{_LARGE} Ki Mi Gi Ti", "bit B bps Bd"),
    ("", "oz floz qt pt gr cwt bbl bu tsp tbsp cmil kcmil hp kn kt yrs u e grad At Gb Ne px ppi PPI DPI oct LMH"),
    ("", "toe thm Ry Eh statC statV statA esu Fr abA abV g0 π pi"),
)
# With this prefix, the symbol is far more often something else, such as water hardness or a thermocouple.
_LOOKALIKES = {"dH", "MT", "GT", "TT", "TC", "GC", "MC", "TS", "TH"}
# A laboratory that writes C or F often means degrees, not coulombs or farads.
_OFTEN_DEGREES = {"C", "F", "mC"}

_PREFIX_NAMES = "yocto zepto atto femto pico nano micro milli centi deci deca deka hecto kilo mega giga tera peta exa"
_CERTAIN_NAMES = (
    "meter metre gram second ampere amp kelvin mole candela radian steradian hertz newton pascal joule watt coulomb "
    "volt farad ohm siemens mho weber tesla henry lumen lux becquerel gray sievert katal liter litre electronvolt bar "
    "torr atmosphere minute hour day week degree arcdegree arcminute arcsecond gon gradian tonne dalton carat hectare "
    "angstrom ångström micron fermi parsec lightyear barn inch inches foot feet yard mile knot pound slug poundal dyne "
    "pond erg watthour poise stokes curie roentgen röntgen rem molar strain permille rankine nit stilb lambert "
    "galileo darcy denier tex pennyweight kayser langley"
)
_CUSTOMARY_NAMES = (
    "ounce ton gallon quart pint barrel bushel grain stone hundredweight calorie therm horsepower year month "
    "fortnight century acre are fathom furlong teaspoon tablespoon cup dram gauss oersted maxwell gilbert debye rads "
    "bit byte baud pixel pica decade octave turn revolution grade gravity molecule particle hartree rydberg faraday "
    "statcoulomb statvolt statampere abampere abvolt franklin biot reyn rhe stere svedberg sverdrup rutherford townsend"
)


def _symbols(table: tuple[tuple[str, str], ...]) -> frozenset[str]:
    spelt = (
        prefix + symbol
        for prefixes, symbols in table
        for prefix in ("", *prefixes.split())
        for symbol in symbols.split()
    )
    return frozenset(spelt) - _LOOKALIKES


def _names(names: str) -> re.Pattern[str]:
    return re.compile(f"(?:{_PREFIX_NAMES.replace(' ', '|')})?(?:{names.replace(' ', '|')})s?")


_CERTAIN_SYMBOLS, _CUSTOMARY_SYMBOLS = _symbols(_CERTAIN), _symbols(_CUSTOMARY)
_CERTAIN_NAME, _CUSTOMARY_NAME = _names(_CERTAIN_NAMES), _names(_CUSTOMARY_NAMES)
# A short prefix before a full name, as in kvolt or µstrain.
_MIXED = re.compile(
    r"[nµumkM](?:meter|metre|gram|second|amp|ampere|volt|watt|liter|litre|farad|henry|tesla|gauss|joule|newton|"
    r"pascal|hertz|kelvin|mole|bit|byte|baud|pound|degree|inche|poise)s?"
)


def is_listed(symbol: str) -> bool:
    """Return whether the symbol is converted. A name with an underscore, such as `US_ton`, spells out what it means."""
    if symbol in _CERTAIN_SYMBOLS or symbol in _CUSTOMARY_SYMBOLS or "_" in symbol:
        return True
    return any(pattern.fullmatch(symbol) for pattern in (_CERTAIN_NAME, _CUSTOMARY_NAME, _MIXED))


def is_ambiguous(symbol: str) -> bool:
    """Return whether a listed symbol may mean something else to its writer than it does in a budget."""
    is_customary = symbol in _CUSTOMARY_SYMBOLS or bool(_CUSTOMARY_NAME.fullmatch(symbol))
    return is_customary or symbol in _OFTEN_DEGREES
