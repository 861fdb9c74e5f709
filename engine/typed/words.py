"""The words that English, German and French data sheets use in a specification."""

import re
from typing import Literal

Base = Literal["reading", "range", "span"]

# In two words, so that it cannot be the name of an input.
READING = "the reading"
PARTS = {"%": 1e-2, "‰": 1e-3, "ppm": 1e-6, "ppb": 1e-9}
# Other spellings of those, in lower case.
SPELT_PARTS = {"percent": "%", "per cent": "%", "prozent": "%", "promille": "‰", "ppm": "ppm", "ppb": "ppb"}

# Each is in lower case, without its spaces and full stops.
_BASES: dict[Base, str] = {
    "reading": "readings? rdg rdng rd value indication output setting setpoint setvalue measuredvalue measurement "
    "indicatedvalue displayedvalue actual(?:value|reading|flow)? rate "
    "(?:applied)?load appliedforce mv mw me(?:ss|ß)wert(?:e?s)? "
    "anzeige(?:wert)? ablesung ablesewert einstellwert istwert sp "
    "lecture mesure valeur(?:mesurée|lue|affichée|indiquée)? consigne",
    "range": "(?:measuring|measurement|full)?range rng fs[dor]? fullscale(?:value|output|deflection|range)? "
    "ratedoutput ro capacity url ew mb mbe mew (?:skalen|messbereichs|bereichs)?endwert(?:e?s)? "
    "(?:me(?:ss|ß))?bereich(?:e?s)? pleine[ée]chelle pe gamme calibre",
    "span": "(?:calibrated|set|fullscale)?span fss (?:mess)?spanne [ée]tendue(?:demesure)? em",
}
# Abbreviations whose last letter means nothing alone, such as o.r. and v.E.
_ABBREVIATED: dict[Base, str] = {"reading": "or|vm|va|dm", "range": "ve|vb", "span": "ds"}
_ARTICLES = "(?:of|o|vom|von|v|des|der|de|du|d)?(?:the|la|l['’])?"
_PATTERNS = {
    base: re.compile(rf"{_ARTICLES}(?:{words.replace(' ', '|')})|{_ABBREVIATED[base]}")
    for base, words in _BASES.items()
}
_DIGITS = re.compile(
    r"(?i:digits?|dgts?|dig|counts?|cnts?|cts|lsds?|lsb|stellen?|ziffern?(?:schritte?)?|chiffres?)\.?|[dD]|UR"
)

# A size may be stated as a bound, as in ≤ 0.5 mV.
AT_MOST = re.compile(r"\A\s*(?:<=|[≤<]|(?i:max)\.?(?= *[±0-9]))\s*")

_GREATER = r"(?:greater|greatest|larger|largest|higher|bigger|more|grö(?:ß|ss)er\w*|höher\w*|plus (?:grande?|élevée?))"
_SMALLER = r"(?:less|lesser|least|smaller|smallest|lower|kleiner\w*|niedriger\w*|plus petite?)"
_WHICH = rf"(?:(?P<greatest>{_GREATER})|{_SMALLER})"
# What follows, or comes before, two sizes of which only one applies.
WHICHEVER = re.compile(
    r"[,;]? ?\(?(?:whichever (?:value )?is (?:the )?|(?:je nachdem,? )?(?:was|welcher wert) |"
    rf"(?:es gilt )?(?:jeweils )?der (?:jeweils )?|(?:selon )?(?:la valeur )?l[ae] ){_WHICH}"
    r"(?: wert| des deux(?: valeurs)?| valeur)?(?: ist| gilt| étant retenue)?\.?\)?\.?$",
    re.IGNORECASE,
)
CHOICE_OF = re.compile(rf"(?:the )?{_WHICH} of:? ", re.IGNORECASE)
OR = re.compile(r",? (?:or|oder|ou|bzw\.) (?=[±+(.0-9])", re.IGNORECASE)
AT_LEAST = re.compile(
    r"[,;]? (?:but |jedoch |aber |mais )?"
    r"(?:at least|not less than|mindestens|mind\.|nicht (?:kleiner|weniger) als|au moins)|[,;] min(?:\.|imum)?",
    re.IGNORECASE,
)


def base_named(words: str) -> Base | None:
    """Return what a part is taken of, for words such as `rdg`, `v. MW.` or `full scale`."""
    squeezed = re.sub(r"[\s.()/-]", "", words).lower()
    return next((base for base, pattern in _PATTERNS.items() if pattern.fullmatch(squeezed)), None)


def means_digits(word: str) -> bool:
    """Return whether the word counts steps of a display's last digit."""
    return bool(_DIGITS.fullmatch(word))
