"""The certificate as a PDF, before it is sealed."""

import base64
import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import segno
from weasyprint import Attachment

from labunc.calibrations.content.format import Content
from labunc.certificates.document.layout import Layout
from labunc.certificates.document.signature import Signature
from labunc.certificates.document.wording import Wording
from labunc.core.errors import Refused
from labunc.reports.printing import render_pdf

DCC_NAME = "dcc.xml"


def draft_pdf(content: Content, *, logo: bytes, annex: bool) -> bytes:
    """With a watermark on every page, and no number or signature."""
    return _render(content, logo, annex, {})


def issued_pdf(content: Content, signature: Signature, dcc: bytes, *, logo: bytes, annex: bool) -> bytes:
    """Refuses text that would be printed as empty boxes, since an issued certificate cannot be made again."""
    qr_code = segno.make_qr(signature.public_url, error="m").svg_data_uri(border=0, omitsize=True)
    attachment = Attachment(
        string=dcc, name=DCC_NAME, description="Digital calibration certificate (DCC 3.3.0)", relationship="Data"
    )
    with _missing_glyphs() as missing:
        pdf = _render(content, logo, annex, {"signature": signature, "qr_code": qr_code}, attachments=[attachment])
    if missing:
        signs = ", ".join(f"{sign} (U+{ord(sign):04X})" for sign in sorted(missing)[:10])
        raise Refused.at(
            "",
            f"No font on this server can print {signs}. Return the calibration to have the text changed, or have an "
            "administrator install a font for it and restart labunc.",
        )
    return pdf


def _render(content: Content, logo: bytes, annex: bool, more: dict[str, Any], **options: Any) -> bytes:
    wording = Wording(content)
    if annex:
        # The annex reads the database, which a draft on the command line does not have.
        from labunc.certificates.document.annex import annex_of

        more = more | {"annex": annex_of(content)}
    context = {
        **wording.context,
        "layout": Layout(wording),
        "paper": content["lab"]["paper"],
        "logo": base64.b64encode(logo).decode(),
    }
    return render_pdf("certificates/print/certificate.html", context | more, ["css/certificate.css"], **options)


@contextmanager
def _missing_glyphs() -> Iterator[set[str]]:
    """WeasyPrint reports a character that no font has only in its log."""
    missing: set[str] = set()
    thread, logger = threading.get_ident(), logging.getLogger("weasyprint")

    class Listener(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            if record.thread == thread and str(record.msg).startswith(".notdef") and isinstance(record.args, tuple):
                missing.add(str(record.args[0]))

    logger.addHandler(listener := Listener())
    try:
        yield missing
    finally:
        logger.removeHandler(listener)
