"""Reads one quantity of a DCC as a column of numbers with their uncertainties."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from decimal import Decimal

from engine.public.errors import Fault
from labunc.exchange import limits
from labunc.exchange.dcc.opening import Element, found_at, name_of, tag_of, text_at
from labunc.exchange.dcc.received import Column, Note, Numbers, Role
from labunc.exchange.dcc.units import are_alike, converted, last_digit, symbol_of
from labunc.exchange.errors import quoted
from labunc.exchange.readings.markings import MARKING, marking_in

# By a refType without its prefix.
_ROLES: dict[str, Role] = {
    "nominalvalue": "nominal",
    "referencevalue": "reference",
    "indicationvalue": "indication",
    "measuredvalue": "measured",
    "measurementerror": "error",
    "correction": "correction",
}
_NUMBER = re.compile(r"[-+]?(?:[0-9]{1,30}\.?[0-9]{0,30}|\.[0-9]{1,30})(?:[eE][-+]?0*[0-3]?[0-9])?")
_FORMS = ("real", "realListXMLList", "realList", "list", "constant")


def role_of(element: Element) -> Role:
    """Returns the role that an element's refTypes give it."""
    kinds = (kind.rpartition("_")[2].lower() for kind in element.get("refType", "").split())
    roles = {_ROLES[kind] for kind in kinds if kind in _ROLES}
    return roles.pop() if len(roles) == 1 else ""


def names_a_marking(element: Element) -> bool:
    """Returns whether a quantity or an identification is that of a piece's marking."""
    return bool(MARKING.search(f"{element.get('refType', '')} {name_of(element)}"))


def read_column(quantity: Element, preferred: Collection[str], notes: list[Note]) -> Column | None:
    """Returns None for a quantity with no real numbers, and adds to `notes` why one that has some was left out.

    Of a hybrid's forms it takes the one in a `preferred` unit, or else the last, which is in the customer's unit.
    """
    name = name_of(quantity) or text_at(quantity, "real/label")[:200] or role_of(quantity).capitalize()
    called = quoted(name) if name else "A quantity"
    elements = [each for each in [*quantity, *found_at(quantity, "hybrid/*")] if tag_of(each) in _FORMS]
    forms, faults = [], []
    for element in elements:
        try:
            forms.append(_form(element))
        except Fault as fault:
            faults.append(fault.message)
    if not forms:
        faults += ["Its values are complex." for each in quantity.iter() if tag_of(each).startswith("complex")]
        notes += [Note(f"{called} was left out. {fault}", is_question=True) for fault in faults[:1]]
        return None
    chosen = next((form for form in forms if form.unit in preferred), forms[-1])
    for other in (form for form in forms if form is not chosen and are_alike(form.unit, chosen.unit)):
        if not _agree(chosen, other, role_of(quantity)):
            text = f"{called} is given in {chosen.unit} and in {other.unit}, and the two disagree. Ask the issuer."
            notes.append(Note(text, is_question=True))
        elif other.U and not chosen.U:
            chosen = replace(chosen, U=in_unit(other.U, other.unit, chosen.unit, is_difference=True), k=other.k)
    if None in chosen.values:
        notes.append(Note(f"{called} has an entry that is no number. It is left empty.", is_question=True))
    if any(tag_of(each).startswith("coverageInterval") for element in elements for each in element.iter()):
        notes.append(Note(f"{called} has a coverage interval. Its standard uncertainty is taken, with k = 1."))
    return replace(chosen, name=name, role=role_of(quantity))


def read_markings(quantity: Element, rows: Column) -> Column | None:
    """Returns a quantity of markings as a column beside `rows`. Lines such as `3: *` go by the labels of those."""
    lines = [" ".join((each.text or "").split()) for each in found_at(quantity, "noQuantity/content")]
    by_label = dict(line.partition(": ")[::2] for line in lines)
    if by_label and by_label.keys() <= set(rows.labels):
        lines = [by_label.get(label, "") for label in rows.labels]
    texts = text_at(quantity, "charsXMLList").split() or lines
    return markings_column(texts) if len(texts) == len(rows.values) else None


def markings_column(texts: Sequence[str]) -> Column:
    kept = list(map(marking_in, texts))
    return Column("Marking", "marking", "", [None] * len(kept), texts=kept)


def in_unit(numbers: Numbers, source: str, target: str, *, is_difference: bool = False) -> Numbers:
    return [None if each is None else converted(each, source, target, is_difference=is_difference) for each in numbers]


def joined(parts: Sequence[Column]) -> Column:
    """Returns columns of one kind, one below the other, in the unit of the first."""
    first, has_uncertainty = parts[0], any(part.U for part in parts)
    whole = replace(first, values=[], U=[], k=[], texts=[], labels=[])
    for part in parts:
        blank: Numbers = [None] * len(part.values)
        is_difference = first.role in ("error", "correction")
        whole.values.extend(in_unit(part.values, part.unit, first.unit, is_difference=is_difference))
        whole.texts.extend(part.texts)
        if has_uncertainty:
            whole.U.extend(in_unit(part.U, part.unit, first.unit, is_difference=True) or blank)
            whole.k.extend(part.k or blank)
    return whole


def _form(element: Element) -> Column:
    """Returns the numbers of one D-SI element. Raises Fault."""
    if tag_of(element) in ("list", "realList"):
        shared = found_at(element, "listUnivariateUnc") + found_at(element, "listMeasurementUncertaintyUnivariate")
        unit = text_at(element, "listUnit")
        reals = found_at(element, ".//real")[: limits.DCC_ROWS + 1]
        parts = [part for real in reals for part in _parts(real, [real, *shared], unit)]
    else:
        parts = _parts(element, [element], "")
    if not 0 < sum(len(part.values) for part in parts) <= limits.DCC_ROWS:
        raise Fault(f"A column needs from 1 to {limits.DCC_ROWS} values.")
    if not all(are_alike(part.unit, parts[0].unit) for part in parts):
        raise Fault("Its values are in units of different kinds.")
    if len({part.unit for part in parts} & {"°C", "K", "°F"}) > 1:
        raise Fault("Its values are on different temperature scales.")
    return replace(joined(parts), labels=_entries([element], "label"))


def _parts(element: Element, uncertain: Sequence[Element], usual_unit: str) -> list[Column]:
    """Returns a column for each value, since each may have a unit of its own."""
    values = _entries([element], "value")[: limits.DCC_ROWS + 1]

    def for_each(entries: list[str], what: str) -> list[str]:
        if len(entries) not in (0, 1, len(values)) and len(values) <= limits.DCC_ROWS:
            raise Fault(f"It has {len(values)} values but {len(entries)} {what}.")
        return entries * len(values) if len(entries) == 1 else entries

    units = for_each(_entries([element], "unit") or [usual_unit], "units")
    expanded = _entries(uncertain, ".//valueExpandedMU")
    expanded = expanded or _entries(uncertain, ".//expandedUnc/uncertainty")
    factors = _entries(uncertain, ".//coverageFactor")
    if not expanded:
        expanded, factors = _entries(uncertain, ".//valueStandardMU") or _entries(uncertain, ".//standardUnc"), ["1"]
    expanded, factors = for_each(expanded, "uncertainties"), for_each(factors, "coverage factors")
    symbols = {unit: symbol_of(unit[:200]) for unit in units}
    parts = []
    for row, (value, unit) in enumerate(zip(values, units, strict=False)):
        if (symbol := symbols[unit]) is None:
            raise Fault(f"Its unit {quoted(unit)} is not known." if unit else "It has no unit.")
        stated, factor = ([_number("".join(each[row : row + 1]))] if expanded else [] for each in (expanded, factors))
        parts.append(Column("", "", symbol, [_number(value)], stated, factor))
    return parts


def _entries(elements: Sequence[Element], path: str) -> list[str]:
    """Returns the one text on a path, or the texts of its form as a list, from the first element that has any."""
    for element in elements:
        if single := text_at(element, path):
            return [single]
        if several := text_at(element, re.sub(r"(\w+)", r"\1XMLList", path)):
            return several.split()
    return []


def _number(text: str) -> Decimal | None:
    return Decimal(text) if _NUMBER.fullmatch(text) else None


def _agree(one: Column, other: Column, role: Role) -> bool:
    """Returns whether two forms of a hybrid are the same numbers, as far as their digits go."""
    if len(one.values) != len(other.values):
        return False
    for a, b in zip(one.values, other.values, strict=True):
        if a is not None and b is not None:
            slack = last_digit(a) + converted(last_digit(b), other.unit, one.unit, is_difference=True) + abs(a) / 10**9
            kinds = (True, False) if not role else (role in ("error", "correction"),)
            if all(abs(a - converted(b, other.unit, one.unit, is_difference=kind)) > slack for kind in kinds):
                return False
    return True
