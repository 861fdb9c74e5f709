"""Finds issued certificates whose sealed DCC gives an SI value that this version would not give."""

import math
from collections.abc import Iterator
from functools import lru_cache

from lxml import etree

from labunc.calibrations.content.format import Content
from labunc.calibrations.content.printing import printed_content
from labunc.calibrations.content.storage import read_content
from labunc.certificates.dcc.elements import NAMESPACES, Element
from labunc.certificates.dcc.results import stated_cells
from labunc.certificates.dcc.units import forms_of, stated_form
from labunc.certificates.models import Certificate, Files, Status

_UNIT = "si:unit | si:unitXMLList"
_VALUES = "si:value | si:valueXMLList"


def doubtful_records() -> Iterator[dict[str, str]]:
    """Yield the name of each such certificate, and the reason to doubt it."""
    rows = Certificate.objects.order_by("id").values_list("pk", "number", "status", "submission__text")
    for pk, number, status, text in rows.iterator(chunk_size=100):
        if units := [unit for unit in _units_in(read_content(text, lambda: "")) if _is_outside_si(unit)]:
            dcc = bytes(Files.objects.values_list("dcc", flat=True).get(pk=pk))
            tree = etree.fromstring(dcc, etree.XMLParser(resolve_entities=False))
            if false := [unit for unit in units if _has_other_si_value(tree, unit)]:
                yield {
                    "record": f"Certificate {number} ({Status(status).label.lower()})",
                    "reason": f"Its DCC gives figures in {' and '.join(false)} an SI unit or value that may be false.",
                }


def _units_in(content: Content) -> list[str]:
    """Returns the unit of every figure that the certificate's DCC holds."""
    units = [each.unit for printed in printed_content(content) for each in stated_cells(printed) if each.cell.values]
    units += (each.unit for each in (*content["parameters"], *content["conditions"]) if each.printed and each.is_number)
    return [unit for unit in dict.fromkeys(units) if unit]


@lru_cache(maxsize=1024)
def _is_outside_si(unit: str) -> bool:
    return forms_of(unit)[-1] == stated_form(unit)


def _has_other_si_value(dcc: Element, unit: str) -> bool:
    """A unit outside the SI stands in a DCC as it was stated, beside its SI form only if that is certain."""
    stated = dcc.xpath(f"//*[({_UNIT})/text() = $unit]", unit=stated_form(unit).unit, namespaces=NAMESPACES)
    hybrids = [each.getparent() for each in stated if etree.QName(each.getparent()).localname == "hybrid"]
    return not stated or not all(_converts_as_today(hybrid[0], hybrid[-1], unit) for hybrid in hybrids)


def _converts_as_today(in_si: Element, stated: Element, unit: str) -> bool:
    def read(element: Element, path: str) -> list[str]:
        return str(element.xpath(f"string({path})", namespaces=NAMESPACES)).split()

    pairs = list(zip(read(stated, _VALUES), read(in_si, _VALUES), strict=True))
    return any(
        [form.unit] == read(in_si, _UNIT)
        and all(math.isclose(float(form.value(typed)), float(sealed), rel_tol=1e-9) for typed, sealed in pairs)
        for form in (forms_of(unit, difference=is_difference)[0] for is_difference in (False, True))
    )
