"""Finds the XML of a DCC in a file, and parses it with no entities and no network."""

import codecs
import re
from contextlib import suppress
from io import BytesIO
from itertools import islice
from typing import Any, TypeAlias

from lxml import etree

from engine.public.errors import DocumentError
from labunc.exchange import limits
from labunc.exchange.errors import quoted, refusal

Element: TypeAlias = Any
_ROOT = "{https://ptb.de/dcc}digitalCalibrationCertificate"
_MOST_ATTACHMENTS = 20


def is_pdf(data: bytes) -> bool:
    return b"%PDF-" in data[:1024]


def open_dcc(data: bytes) -> Element:
    """Returns the root of a DCC that is given as XML or attached to a PDF. Raises DocumentError."""
    if not is_pdf(data):
        return _parsed(data)
    limits.check_size(data, limits.DCC_PDF_BYTES)
    found = [each for each in dict.fromkeys(_attachments(data)) if b"digitalCalibration" in each.replace(b"\0", b"")]
    if not found:
        raise refusal("This PDF has no DCC attached. Ask its issuer for the XML, or type the figures.")
    if len(found) > 1:
        raise refusal("This PDF has several DCCs attached. Save the right one from a PDF reader, and choose that file.")
    return _parsed(found[0])


def _attachments(pdf: bytes) -> list[bytes]:
    from pypdf import PdfReader

    try:
        attached = islice(PdfReader(BytesIO(pdf)).attachment_list, _MOST_ATTACHMENTS)
        return [each.content[: limits.FILE_BYTES + 1] for each in attached]
    except Exception as error:  # A damaged PDF raises errors of every kind.
        raise refusal("This PDF cannot be opened. It may be damaged, or protected by a password.") from error


def _parsed(data: bytes) -> Element:
    limits.check_size(data)
    try:
        root = _tree(data)
    except DocumentError:
        if (mended := _as_utf_8(data)) is None:
            raise
        root = _tree(mended, "utf-8")
    if root.getroottree().docinfo.doctype:
        raise refusal("This XML has a document type declaration, which no DCC has. It is not read.")
    if root.tag != _ROOT:
        raise refusal(f"This XML is not a DCC: it starts with {quoted(etree.QName(root).localname)}.")
    if not re.match(r"\s*3\.", version := root.get("schemaVersion", "")):
        raise refusal(f"This DCC has the version {quoted(version)}. Versions 3.0 to 3.3 are read.")
    return root


def _tree(data: bytes, encoding: str | None = None) -> Element:
    parser = etree.XMLParser(
        encoding=encoding,
        resolve_entities=False,
        no_network=True,
        load_dtd=False,
        remove_comments=True,
        remove_pis=True,
    )
    try:
        return etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        raise refusal(
            f"This file is neither a PDF nor well-formed XML: reading stops at line {error.lineno}."
        ) from None


def _as_utf_8(data: bytes) -> bytes | None:
    """Returns the text of a file that an editor saved with blank lines first, or in another encoding than it names."""
    is_wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    for encoding in ("utf-16",) if is_wide else ("utf-8-sig", "cp1252"):
        with suppress(UnicodeError):
            return data.decode(encoding).strip().encode()
    return None


def text_at(element: Element, path: str) -> str:
    """Returns the text of the first element on a path such as `coreData/uniqueIdentifier`, on one line."""
    return next((" ".join((each.text or "").split()) for each in found_at(element, path)), "")


def found_at(element: Element, path: str) -> list[Element]:
    """Returns the elements on a path of names, whatever their namespace."""
    return list(element.iterfind(re.sub(r"(\w+)", r"{*}\1", path)))


def name_of(element: Element) -> str:
    """Returns an element's name, in English if it has that language."""
    contents = sorted(found_at(element, "name/content"), key=lambda each: each.get("lang") != "en")
    return " ".join((contents[0].text or "").split())[:200] if contents else ""


def tag_of(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]
