"""What forbids issuing a certificate on account of the standards, the scope or the certificate that it amends."""

from collections.abc import Collection
from datetime import date

from engine.public.procedures import beyond_scope
from engine.public.standards import range_key
from labunc.accounts.models import Lab
from labunc.calibrations.content.format import Content
from labunc.calibrations.models import Calibration, Procedure, ScopeLine, Submission
from labunc.calibrations.models import Status as CalibrationStatus
from labunc.calibrations.procedures.documents import design_of
from labunc.equipment.lookup import StandardOnDay
from labunc.equipment.models import Range, Standard, StandardCertificate, Status
from labunc.equipment.validity import certificates_of, ranges_in_force, status_changes, stoppage

_AGAIN = "Return the calibration and submit it again."


def standard_blocks(standard: Standard, first: date, last: date, used: Collection[int]) -> list[str]:
    """Return what forbids work on any day from `first` to `last` that drew on the certificates `used`.

    A standard that is only listed counts as having drawn on those in force on the first day, which are printed.
    """
    stop = stoppage(status_changes(standard), first, last)
    days = [StandardOnDay(standard, day) for day in sorted({first, max(first, stop.day) if stop else first, last})]
    reasons = {blocker.code: blocker.message for day in reversed(days) for blocker in day.blockers}
    if standard.status == Status.WITHDRAWN:
        reasons.setdefault(
            Status.WITHDRAWN,
            f"{standard.code} has been withdrawn since the work was done. Nothing that rests on it can be issued "
            "until it is back in service or retired.",
        )
    for certificate in standard.certificates.filter(pk__in=used) or days[0].certificates:
        if certificate not in days[0].certificates:
            reasons["replaced"] = _replaced(standard, certificate, first)
        elif certificate.due_on < last:
            reasons.setdefault(
                "overdue", f"{standard.code} is overdue on {last}: certificate {certificate.number} was due before."
            )
    return list(reasons.values())


def content_blocks(submission: Submission) -> list[str]:
    """What has come up against the standards since the content was frozen."""
    content = submission.content
    first, last = (date.fromisoformat(content["work"][key]) for key in ("performed_on", "performed_until"))
    standards = Standard.objects.in_bulk([facts["id"] for facts in content["standards"]])
    reasons = []
    for facts in content["standards"]:
        standard, used = standards[facts["id"]], [certificate["id"] for certificate in facts["certificates"]]
        reasons += standard_blocks(standard, first, last, used) or _overtaken(standard, first, used, submission)
    return reasons


def scope_blocks(content: Content, procedure: Procedure) -> list[str]:
    """A frozen content may claim no more than the scope and the accreditation allow today."""
    lab = Lab.current()
    stated = content["lab"]["accreditation_body"], content["lab"]["accreditation_number"]
    if any(stated) and stated != (lab.accreditation_body, lab.accreditation_number):
        return [f"The lab's accreditation has changed since this was submitted. {_AGAIN}"]
    lines = [line.figures for line in ScopeLine.objects.filter(quantity__in=procedure.quantities)]
    reason = next(beyond_scope(design_of(procedure), content["tables"], lines), None)
    return [f"{reason} {_AGAIN}"] if reason else []


def amendment_blocks(calibration: Calibration) -> list[str]:
    """Only a valid certificate can be replaced."""
    if (original := calibration.amends) and original.status != CalibrationStatus.ISSUED:
        return [f"Certificate {original.certificate_number} is {original.status}, so it cannot be amended."]
    return []


def _overtaken(standard: Standard, day: date, used: Collection[int], submission: Submission) -> list[str]:
    """A certificate for only some ranges leaves the one that was used in force, but perhaps not for the range used."""
    taken = set(Range.objects.filter(certificate__in=used).values_list("name", flat=True))
    newer = [
        range_
        for range_ in ranges_in_force(standard, day)
        if range_.certificate.created_at > submission.submitted_at and range_.key in map(range_key, taken)
    ]
    return [
        f"Certificate {certificate.number} of {standard.code} has been entered since this was submitted, and holds on "
        f"{day}. {_AGAIN}"
        for certificate in certificates_of(newer)
    ]


def _replaced(standard: Standard, certificate: StandardCertificate, day: date) -> str:
    cause = "has been voided" if certificate.voided_at else f"is no longer the one in force on {day}"
    return f"The results rest on certificate {certificate.number} of {standard.code}, which {cause}. {_AGAIN}"
