"""Enters the certificate of one of the lab's own working standards in the register, and keeps the two in step."""

from typing import Any

from labunc.accounts.models import User
from labunc.audit.services import record
from labunc.certificates.entries import entry_of
from labunc.certificates.models import Certificate, RegisterEntry
from labunc.core.errors import Conflict, Refused
from labunc.core.transactions import writing
from labunc.equipment.models import Standard, StandardCertificate
from labunc.equipment.services import certificates


def standard_to_enter(certificate: Certificate) -> Standard:
    """Returns the standard whose certificate this can become. Raises Conflict with the reason if there is none."""
    standard = certificate.calibration.item.standard
    if standard is None:
        raise Conflict(f"The item of {certificate} is not one of the lab's standards. Say which it is on its page.")
    if not certificate.is_valid:
        raise Conflict(f"Certificate {certificate} is {certificate.get_status_display().lower()}.")
    if entry := entry_of(certificate):
        raise Conflict(f"Certificate {certificate} is in the register already, for {entry.standard.code}.")
    if certificate.links.filter(standard=standard).exists():
        raise Conflict(f"{standard.code} was calibrated against itself, so {certificate} does not make it traceable.")
    return standard


@writing()
def enter(actor: User, certificate: Certificate, *, standard: Standard, **fields: Any) -> StandardCertificate:
    """Saves a standard's certificate with the PDF of ours, and links the two. `fields` go to `certificates.add`."""
    certificate = Certificate.objects.get(pk=certificate.pk)
    if standard != (tied := standard_to_enter(certificate)):
        raise Refused.at("standard", f"Certificate {certificate} is for {tied.code}.")
    fields["pdf"] = certificate.number.replace("/", "-"), certificate.pdf()
    entry = certificates.add(actor, standard, **fields)
    RegisterEntry.objects.create(certificate=certificate, standard_certificate=entry)
    record(actor, "registered", certificate, after={"standard": standard, "entry": entry})
    return entry


def void_entry(actor: User, certificate: Certificate, reason: str) -> None:
    """Voids the entry of a certificate that is no longer valid, so that no further work draws on it."""
    if entry := entry_of(certificate):
        certificates.void(actor, entry, reason=reason)
