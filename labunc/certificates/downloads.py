"""A certificate's two files, as the pages and the API hand them out."""

from django.http import FileResponse

from labunc.certificates.models import Certificate
from labunc.core.downloads import attachment


def pdf(certificate: Certificate) -> FileResponse:
    return attachment(certificate.pdf(), f"{certificate.number}.pdf", "application/pdf")


def dcc(certificate: Certificate) -> FileResponse:
    return attachment(certificate.dcc(), f"{certificate.number}.xml", "application/xml")
