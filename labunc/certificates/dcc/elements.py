"""The small parts that a DCC is built from. A child that is None is left out, as is an element with empty text."""

from typing import Any

from lxml import etree

from labunc.reports.xml_text import xml_text

NAMESPACES = {"dcc": "https://ptb.de/dcc", "si": "https://ptb.de/si"}

Element = Any


def _element(prefix: str, tag: str, children: tuple[Element, ...], attributes: dict[str, str]) -> Element:
    element = etree.Element(f"{{{NAMESPACES[prefix]}}}{tag}", attributes, nsmap=NAMESPACES)
    for child in children:
        if isinstance(child, str):
            element.text = xml_text(child).strip()
        elif child is not None:
            element.append(child)
    return element if element.text or len(element) else None


def dcc(tag: str, *children: Element, **attributes: str) -> Element:
    return _element("dcc", tag, children, attributes)


def si(tag: str, *children: Element) -> Element:
    return _element("si", tag, children, {})


def text(tag: str, *paragraphs: str) -> Element:
    return dcc(tag, *(dcc("content", paragraph) for paragraph in paragraphs))


def name(words: str) -> Element:
    return text("name", words)


def identification(issuer: str, value: str, kind: str) -> Element:
    return dcc("identification", dcc("issuer", issuer), dcc("value", value), name(kind)) if value else None


def location(address: str, country_code: str = "") -> Element:
    """An address is held as free lines, so it is not guessed apart into street and city."""
    return dcc("location", dcc("countryCode", country_code), text("further", *address.splitlines()))
