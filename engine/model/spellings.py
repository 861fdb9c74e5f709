"""The unit symbols and names that are converted, each with the prefixes that it may take. Pint gives their sizes.

Pint itself puts any prefix before any unit, and so reads `RH` as a ronnahenry and `cfm` as a centifermi.
"""

import re
from collections.abc import Callable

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
    ("n µ u m c", "mHg mH2O Gal P St rem"),
    ("µ m k", "gf lux"),
    ("k", "sec torr Torr ft"),
    ("k M", "psi pc"),
    ("n µ u m", "deg arcsec atm amp psi"),
    ("n µ u", "in"),
    ("k M", "lbf dyn"),
    ("M G", "t"),
    ("d k", "tex"),
    ("", "min mins h hr hrs d yd yds mi nmi thou Å \u212b µ au ly ha cc lb lbs ozt toz dwt ct amu"),
    ("", "ozf tf kip kips pdl ksi at inHg inH2O ftH2O ftHg inchesHg inchesH2O feetH2O feetHg"),
    ("", "mph MPH kph KPH mps kps fps"),
    ("", "erg arcmin arcdeg mas sqdeg den °K °R degK degR degreeK degreeR ΔdegC ΔdegF Δ°C Δ°F ΔdegreeC ΔdegreeF"),
)
# These have one meaning in a budget, but another in some countries or trades, or no SI unit that can stand for them.
_CUSTOMARY = (
    ("µ m k M G", "cal"),
    ("k M", "rad"),
    ("k", "Btu BTU gal lb ton"),
    ("n µ u m k M", "G Oe Mx"),
    ("µ u m k", "U AU RIU"),
    ("k M G", "a yr cps"),
    (f"{_LARGE} Ki Mi Gi Ti", "bit B bps Bd"),
    ("", "oz ozs kts dr b D floz qt pt gr cwt bbl bu tsp tbsp cmil kcmil"),
    ("", "hp kn kt yrs u e grad At Gb Ne px ppi PPI DPI oct LMH"),
    ("", "toe thm Ry Eh statC statV statA esu Fr abA abV g0 π pi"),
)
# With this prefix, the symbol is far more often something else, such as water hardness or a thermocouple.
_LOOKALIKES = {"dH", "MT", "GT", "TT", "TC", "GC", "MC", "TS", "TH", "mtonne", "mtonnes", "mbyte", "mbytes"}
# A laboratory that writes these often means degrees, metres, gallons, counts, frames, or turns that are no angles.
_OFTEN_OTHERWISE = {"C", "F", "mC", "M", "Gal", "ct", "fps", "rads", "revolutions_per_minute", "revolutions_per_second"}
# These are gauss and milliseconds more often than gigaseconds and megaseconds.
_OFTEN_OTHERWISE |= {"Gs", "Ms"}

_PREFIX_NAMES = "yocto zepto atto femto pico nano micro milli centi deci deca deka hecto kilo mega giga tera peta exa"
_CERTAIN_NAMES = (
    "meter metre gram second ampere amp kelvin mole candela radian steradian hertz newton pascal joule watt coulomb "
    "volt farad ohm siemens mho weber tesla henry lumen lux becquerel gray sievert katal liter litre electronvolt bar "
    "torr atmosphere minute hour day week degree arcdegree arcminute arcsecond gon gradian tonne dalton carat hectare "
    "angstrom ångström micron fermi parsec lightyear barn inch inches foot feet yard mile knot pound slug poundal dyne "
    "pond erg watthour poise stokes curie roentgen röntgen rem molar strain permille rankine nit stilb lambert "
    "galileo darcy denier tex pennyweight kayser langley percent footpound lambda Δcelsius Δfahrenheit"
)
_CUSTOMARY_NAMES = (
    "ounce ton gallon quart pint barrel bushel grain stone hundredweight calorie therm horsepower year month "
    "fortnight century acre are fathom furlong teaspoon tablespoon cup dram gauss oersted maxwell gilbert debye rads "
    "bit byte baud pixel pica decade octave turn revolution grade gravity molecule particle hartree rydberg faraday "
    "statcoulomb statvolt statampere abampere abvolt franklin biot reyn rhe stere svedberg sverdrup rutherford "
    "townsend candle circle octet bohr centuries millennium millennia barye gamma hand link rod chain league gill "
    "minim drachm scruple hogshead peck point ørsted statohm statfarad stathenry abcoulomb abohm abfarad abhenry"
)


def _spellings(table: tuple[tuple[str, str], ...], names: str) -> Callable[[str], bool]:
    """Return a test for the table's symbols and these names.

    A name takes any prefix, as in kilovolt and kvolt, and a plural s. So does a symbol of three letters or more, with
    a prefix in full, as in millisecs.
    """
    stems = [symbol for _, symbols in table for symbol in symbols.split() if len(symbol) > 2]
    spelt = {
        prefix + symbol
        for prefixes, symbols in table
        for prefix in ("", *prefixes.split())
        for symbol in symbols.split()
    }
    in_full = _PREFIX_NAMES.replace(" ", "|")
    long_names = "|".join(name for name in names.split() if len(name) > 3)
    pattern = re.compile(rf"(?:(?:{in_full})?(?:{'|'.join([*names.split(), *stems])})|[pnµumckMG](?:{long_names}))s?")
    return lambda symbol: symbol not in _LOOKALIKES and (symbol in spelt or bool(pattern.fullmatch(symbol)))


_is_certain = _spellings(_CERTAIN, _CERTAIN_NAMES)
_is_customary = _spellings(_CUSTOMARY, _CUSTOMARY_NAMES)


def is_listed(symbol: str) -> bool:
    """Return whether the symbol is converted. A name with an underscore, such as `US_ton`, spells out what it means."""
    return _is_certain(symbol) or _is_customary(symbol) or "_" in symbol


def is_ambiguous(symbol: str) -> bool:
    """Return whether a listed symbol may mean something else to its writer than it does in a budget."""
    return symbol in _OFTEN_OTHERWISE or (_is_customary(symbol) and not _is_certain(symbol))
