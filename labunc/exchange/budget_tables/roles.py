"""What a column of a budget table can hold, and the headings that say so."""

import re

from labunc.exchange.readings.words import simplified
from labunc.exchange.tables.headings import factor_in, split_heading
from labunc.exchange.tables.units import is_unmistakable_unit

ROLES = {
    "source": "Source",
    "value": "Value (± or U)",
    "unit": "Unit",
    "distribution": "Distribution",
    "divisor": "Divisor",
    "sensitivity": "Sensitivity",
    "dof": "Degrees of freedom",
    "type": "Type (A or B)",
    "u": "Standard uncertainty",
    "u_b": "Standard uncertainty, type B",
    "contribution": "Contribution",
    "note": "Note",
}
# In order: a heading takes the first role that it matches, and a role takes its best heading. "" is no role.
HEADINGS = (
    ("", r".*\b(?:index|percent\w*|share|anteil|variance|varianz|squared?|symbol)\b.*|.*(?:²|\^2).*"),
    ("u", r"(?:(?:rel|st|unc)\w* )*(?:typ[eo]? a|u ?a)(?: (?:rel|st|unc)\w*)*"),
    ("u_b", r"(?:(?:rel|st|unc)\w* )*(?:typ[eo]? b|u ?b)(?: (?:rel|st|unc)\w*)*"),
    ("dof", r".*(?:freedom|freiheitsgrad|liberte|libertad).*|d ?o? ?f|[νvυ] ?(?:i|eff)?(?: or .*)?|nu"),
    ("sensitivity", r".*(?:sensitivit|sensibili|empfindlich).*|sens(?: co\w+)?|c|c ?i|coeff\w*"),
    ("distribution", r"(?!breite|width|halbbreite|half width).*(?:distribu|verteilung).*|dist|pdf|shape|loi"),
    ("divisor", r"divis\w+.*|divider|div|teiler|k|coverage factor.*"),
    (
        "contribution",
        r".*(?:contribution|beitrag|contribucion).*|c ?i? ?(?:x )?u ?i?(?: x ?i?)?|(?:.* )?u ?i ?y(?: .*)?",
    ),
    ("u", r"(?:rel\w* )?(?:standard|std) ?(?:unc|unsicher|messunsicher).*|incertitude type.*|u|u (?:x ?i?|rel|std)"),
    ("u", r"(?:uncertainty|unsicherheit|incertitude) u(?: x ?i?)?|u x ?i? x ?i?|u ?r(?:el)?(?: x ?i?)?|rsd|rsu"),
    ("contribution", r"u ?i(?: .*)?"),
    ("type", r"typ[eo]?(?: a (?:or )?b| of evaluation)?|evaluation type|a b"),
    ("unit", r"units?|einheit|unites?|unidad(?:es)?"),
    ("source", r".*(?:source|component|contributor|quelle|einfluss|fuente|composante).*"),
    ("value", r".*(?:half ?width|semi ?range|limits?|halbbreite|grenz\w+|uncertainty|unsicherheit|tolerance).*|a|±.*"),
    ("value", r"(?:full width|width|breite)\b.*|2 ?a"),
    ("value", r"(?:value|wert|valeur|valor|size|magnitude)\b.*"),
    ("source", r"name|description|(?:input )?quantity.*|effect|item|influence.*|bezeichnung|gro(?:ss|ß)e"),
    ("note", r"(?:notes?|comments?|remarks?|bemerkung\w*|description)"),
)
RELATIVE = re.compile(r"(?i)(?<![^\W\d_])(?:relati(?:ve?|f)\w*|u?rel|rs[du])(?![^\W\d_])")
QUOTIENT = re.compile(r"u\w? ?\((\w+)\) ?/ ?\|?\1\b")
FULL_WIDTH = re.compile(r"(?i)full[ -]?(?:width|range)|peak.to.peak|(?<![\w.,])2 ?a\b(?<!2 A)|^breite\b")
SYMBOL = re.compile(r"(?<![^\W\d_])([uc]_?[ic]?|U)\((?![xy]\w{0,2}\)|k ?=)([^()]*)\)")


def guess_roles(headings: list[str]) -> list[str]:
    """A role or "" for each heading. No role is given twice."""
    roles: list[str | None] = [None] * len(headings)
    forms = [_forms(heading) for heading in headings]
    for role, pattern in HEADINGS:
        for index, texts in enumerate(forms):
            is_free = roles[index] is None and (not role or role not in roles)
            if is_free and any(re.fullmatch(pattern, text) for text in texts):
                roles[index] = role
    _prefer_relative(headings, roles)
    # Beside a standard uncertainty and no divisor, as in EA-4/02, a value is the estimate and no limit.
    if "u" in roles and "value" in roles:
        column = roles.index("value")
        if "divisor" not in roles or FULL_WIDTH.search(headings[column]):
            roles[column] = ""
    return [role or "" for role in roles]


def is_relative(heading: str) -> bool:
    """Return whether the heading is that of a relative uncertainty, as `u(x)/x` and `RSD` are."""
    return bool(RELATIVE.search(heading) or QUOTIENT.search(heading))


def _prefer_relative(headings: list[str], roles: list[str | None]) -> None:
    """Without sensitivities, the Eurachem guide combines the column u(x)/x, since each u(x) has a unit of its own."""
    if "u" not in roles or {"sensitivity", "contribution", "divisor"} & set(roles):
        return
    absolute = roles.index("u")
    if is_relative(headings[absolute]) or name_and_unit(headings[absolute])[1]:
        return
    for column, heading in enumerate(headings):
        if QUOTIENT.search(heading) or ("value" in roles and is_relative(heading) and guess_roles([heading]) == ["u"]):
            roles[absolute], roles[column] = "", "u"
            return


def name_and_unit(heading: str) -> tuple[str, str]:
    """Return a heading's name and unit. The brackets of `u(T)` hold a quantity, and those of `u(mm)` a unit."""
    return split_heading(SYMBOL.sub(lambda found: found[0] if is_unmistakable_unit(found[2]) else found[1], heading))


def _forms(heading: str) -> list[str]:
    if QUOTIENT.search(heading):
        return ["u rel"]
    if factor := factor_in(heading):
        heading = factor.name
    if re.fullmatch(r"U(?: ?9\d ?%?| ?\(.*| ?\[.*| ?,? k ?=.*)?", heading.strip()) and "(x" not in heading:
        return ["uncertainty"]
    name = name_and_unit(heading)[0]
    words = simplified(name)
    if "%" in heading and re.fullmatch(r"(?:rel\w* )?contribution\w*(?: to .*)?|of (?:the )?total", words):
        return ["percent"]
    return [words, *([name] if re.search(r"²|\^2|^±", name) else [])] if heading.strip() != "%" else ["percent"]
