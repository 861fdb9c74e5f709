"""Signs a submitted calibration, and stores its certificate."""

import secrets
from datetime import date

from django.conf import settings
from django.utils import timezone

from engine.public.procedures import decision_of
from labunc.accounts.models import Lab, User
from labunc.accounts.services import passwords
from labunc.audit.services import record, snapshot
from labunc.calibrations.content.format import Content
from labunc.calibrations.models import Calibration, Submission
from labunc.calibrations.work.services.issuing import check_issuable, mark_issued
from labunc.certificates.document.signature import Signature
from labunc.certificates.models import Certificate, Files, Link, SigningKey, Status
from labunc.certificates.services import keys
from labunc.certificates.services.events import tell
from labunc.certificates.services.numbers import next_number
from labunc.certificates.services.registering import void_entry
from labunc.core.hashing import sha256
from labunc.core.printable import followed_by_number
from labunc.core.transactions import writing
from labunc.work.events import Event

MEANING = "Reviewed and authorised for issue"
LOCAL_SITE = "http://127.0.0.1:8000"
_TOKEN_BYTES = 16


def issue(
    actor: User,
    calibration: Calibration,
    *,
    content_hash: str,
    password: str,
    annex: bool = False,
    site: str = LOCAL_SITE,
) -> Certificate:
    """`content_hash` is that of the submission which `actor` reviewed. The QR code leads to the installation's public
    address, or to `site` if it has none.

    The PDF bears the number and takes seconds to make, in which nobody else should have to wait. So it is made for the
    number that is next, and made again if another certificate has taken that number meanwhile.
    """
    submission = check_issuable(actor, calibration, content_hash)
    passwords.confirm(actor, password)
    while True:
        lab = Lab.current()
        certificate = _signed(actor, submission, lab)
        files = _files(certificate, lab, annex, settings.PUBLIC_URL or site)
        with writing():
            if _is_still_next(certificate):
                _store(actor, calibration, certificate, files)
                return certificate
        check_issuable(actor, calibration, content_hash)


def _signed(actor: User, submission: Submission, lab: Lab) -> Certificate:
    content, now = submission.content, timezone.now()
    day, item = now.astimezone(lab.zone).date(), content["item"]
    number = next_number(lab.certificate_pattern, day)
    return Certificate(
        number=number.text,
        series=number.series,
        count=number.count,
        calibration_id=submission.calibration_id,
        submission=submission,
        token=secrets.token_urlsafe(_TOKEN_BYTES),
        signer=actor,
        signer_name=str(actor),
        meaning=MEANING,
        signed_at=now,
        issued_on=day,
        key=keys.in_use(),
        reference=content["reference"],
        customer_name=content["customer"]["name"],
        item_name=f"{followed_by_number(item['description'])}, {item['serial_number'] or item['asset_number']}",
        performed_on=date.fromisoformat(content["work"]["performed_on"]),
        decision=decision_of(content["tables"]) or "",
        search_text=_search_text(number.text, content),
    )


def _search_text(number: str, content: Content) -> str:
    item = content["item"]
    words = [number, content["number"], content["reference"], content["customer"]["name"], content["procedure"]["code"]]
    words += [item["description"], item["manufacturer"], item["model"], item["serial_number"], item["asset_number"]]
    return " ".join(filter(None, words)).casefold()


def _files(certificate: Certificate, lab: Lab, annex: bool, site: str) -> Files:
    # These load WeasyPrint and pyHanko, which most processes never need.
    from labunc.certificates.dcc.certificate import dcc_xml
    from labunc.certificates.document.pdf import issued_pdf
    from labunc.certificates.pades import seal

    content = certificate.content
    signature = Signature(
        number=certificate.number,
        name=certificate.signer_name,
        meaning=certificate.meaning,
        time=certificate.signed_at.astimezone(lab.zone),
        public_url=site + certificate.public_path,
        self_signed=certificate.key.self_signed,
    )
    dcc = dcc_xml(content, signature)
    pdf = issued_pdf(content, signature, dcc, logo=bytes(lab.logo), annex=annex)
    return Files(pdf=seal(pdf, certificate.key, reason=f"{signature.meaning} by {signature.name}"), dcc=dcc)


def _is_still_next(certificate: Certificate) -> bool:
    number = next_number(Lab.current().certificate_pattern, certificate.issued_on)
    return number.text == certificate.number and SigningKey.objects.first() == certificate.key


def _store(actor: User, calibration: Calibration, certificate: Certificate, files: Files) -> None:
    actor.refresh_from_db()
    content = mark_issued(actor, calibration, certificate.submission.hash, certificate.number).content
    original = Certificate.objects.filter(calibration=calibration.amends).first() if calibration.amends else None
    certificate.replaces, certificate.changed_at = original, timezone.now()
    certificate.pdf_hash, certificate.dcc_hash = sha256(bytes(files.pdf)), sha256(bytes(files.dcc))
    certificate.save()
    files.certificate = certificate
    files.save(force_insert=True)
    Link.objects.bulk_create(
        Link(certificate=certificate, standard_id=standard["id"], standard_certificate_id=used["id"])
        for standard in content["standards"]
        for used in standard["certificates"]
    )
    signed = ["calibration", "replaces", "meaning", "signed_at", "pdf_hash", "dcc_hash"]
    hashes = {"content_hash": certificate.submission.hash, "key": certificate.key.fingerprint}
    record(actor, "signed", certificate, after=snapshot(certificate, signed) | hashes)
    tell(Event.CERTIFICATE_ISSUED, certificate, replaces=certificate.replaces_id)
    if original:
        original.status, original.changed_at = Status.AMENDED, certificate.changed_at
        original.save(update_fields=["status", "changed_at"])
        record(actor, "amended", original, after={"replaced_by": certificate, "reason": calibration.amendment_reason})
        void_entry(actor, original, f"Our certificate {original} is amended: {certificate} replaces it.")
        tell(Event.CERTIFICATE_AMENDED, original, replaced_by=certificate.pk)
