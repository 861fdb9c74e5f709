"""Takes a certificate back for good, with none in its place."""

from django.utils import timezone

from labunc.accounts.assigning import assign
from labunc.accounts.models import User
from labunc.audit.services import record
from labunc.calibrations.work.services.issuing import mark_withdrawn
from labunc.certificates.models import Certificate, Status
from labunc.certificates.services.events import tell
from labunc.certificates.services.registering import void_entry
from labunc.core.errors import Refused
from labunc.core.transactions import writing
from labunc.work.events import Event

LONGEST_REASON = 2000


@writing()
def withdraw(actor: User, certificate: Certificate, reason: str) -> Certificate:
    certificate = Certificate.objects.get(pk=certificate.pk)
    mark_withdrawn(actor, certificate.calibration)
    try:
        assign(certificate, {"withdrawal_reason": reason}, ["withdrawal_reason"])
    except Refused as refusal:
        raise Refused.at("reason", refusal.errors[0].message) from refusal
    if not certificate.withdrawal_reason:
        raise Refused.at("reason", "Say why the certificate is withdrawn.")
    if len(certificate.withdrawal_reason) > LONGEST_REASON:
        raise Refused.at("reason", f"The reason has at most {LONGEST_REASON} characters.")
    certificate.status, certificate.withdrawn_by = Status.WITHDRAWN, actor
    certificate.withdrawn_at = certificate.changed_at = timezone.now()
    certificate.save()
    record(actor, "withdrew", certificate, after={"reason": certificate.withdrawal_reason})
    void_entry(actor, certificate, f"Our certificate {certificate} is withdrawn: {certificate.withdrawal_reason}")
    tell(Event.CERTIFICATE_WITHDRAWN, certificate)
    return certificate
