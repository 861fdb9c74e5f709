"""What the name of a row suggests: a source, or a result that the table works out from its sources."""

import re
from enum import Enum, auto

from labunc.exchange.readings.words import simplified

COMBINED = (
    r"combin\w+|kombiniert\w*|compos[eé]e|composta|gecombineerde|overall|total\w*|gesamt\w*|sum|summe|somme|suma|"
    r"rss|root|quadrature|result\w*|ergebnis|uc|utot\w*|суммарн\w+|итого|合成\w*"
)
EXPANDED = (
    r"expand\w+|extended|erweitert\w*|elargie|expandida|estesa|uitgebreide|reported|u9\d|uexp|uk\d?|"
    r"расширенн\w+|扩展\w*|拡張\w*"
)
PARTIAL = r"subtotals?|sub|zwischensumme|teilsumme|sous|typ[eo]?|random|systematic"
# Words that the name of a result may have besides those. Symbols, units and figures may stand there too.
USUAL = (
    r"standard\w*|std|unc\w*|\w*unsicherheit\w*|incert\w+|\w*onzekerheid|measure\w*|mesure|medi\w+|relative?|rel|"
    r"absolute|final|grand|estimated?|rounded|approx\w*|the|and|for|all|with|der|des|squares?|squared|value|level|"
    r"confidence|coverage|factor|probability|sigma|tipica|estandar|components?|contributions?|ppm|bar|mbar|kpa|deg\w?|"
    r"стандартн\w+|неопредел\w+"
)
STATISTIC = re.compile(
    r"coverage(?: factor| prob| interval|$)|erweiterungsfaktor|facteur d elargissement|"
    r"factor de cobertura|k ?(?:p|9\d|factor|value)?$|k \d|"
    r"eff\w* (?:deg|dof|freiheit)|degrees of freedom|[νvn]u? ?eff|dof$|welch|sum of (?:the )?(?:squares|variances)|"
    r"(?:combined|total) variance|(?:level of )?confidence(?: level| interval| \d|$)|"
    r"students? (?:s )?t\b|t (?:value|factor)|tur\b|tar$|"
    r"test uncertainty ratio|cmc$|measured value$"
)
COVERAGE = re.compile(
    r"coverage factor|erweiterungsfaktor|facteur d elargissement|factor de cobertura|k(?: ?\w{1,6})?$"
)
SOURCE = re.compile(
    r"repeat|reprod|resol|drift|stabil|temp|refer|certif|calibr|linear|hyster|eccentr|noise|zero|round|bias|operator|"
    r"buoyan|align|homogen|uniform|wiederhol|auflos|repet|deriv"
)
# A source whose name says how it was brought to a standard uncertainty.
DIVIDED = re.compile(r"[/÷] ?(?:\d|k\b|√)|(?i:divided by)")


class Name(Enum):
    COMBINED = auto()
    EXPANDED = auto()
    SUBTOTAL = auto()
    # A coverage factor, degrees of freedom and the like.
    STATISTIC = auto()
    # It has a result's word and more, as `Total harmonic distortion` has.
    EITHER = auto()
    SOURCE = auto()
    UNKNOWN = auto()


def judge_name(label: str) -> Name:
    """Return what the row seems to be by its name alone."""
    text = simplified(label)
    if STATISTIC.match(text):
        return Name.STATISTIC
    if DIVIDED.search(label):
        return Name.SOURCE
    words = re.sub(r"\b(?:incertitude|incertezza) t[yi]p[eo]\b", "uncertainty", text).split()
    found = {name: [word for word in words if re.fullmatch(name, word)] for name in (COMBINED, EXPANDED, PARTIAL)}
    own = [word for word in words if len(word) > 2 and not re.fullmatch(rf"{'|'.join(found)}|{USUAL}|\d+", word)]
    if own:
        return Name.EITHER if any(found.values()) else Name.SOURCE if SOURCE.search(text) else Name.UNKNOWN
    if found[PARTIAL] or (found[COMBINED] and words[-1] in ("a", "b")):
        return Name.SUBTOTAL
    if found[EXPANDED] or re.search(r"\bk ?\d|\b9\d\b", text) or re.match(r"\W*U\b(?![_ ]?c)", label):
        return Name.EXPANDED
    if found[COMBINED] or (re.search(r"\bu c\b", text) and "u(c)" not in label):
        return Name.COMBINED
    return Name.EITHER if words[:1] == ["u"] or re.search("unc|unsicher|incert", text) else Name.UNKNOWN
