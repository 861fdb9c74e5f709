"""What forbids issuing a certificate on account of the reference standards or the scope."""

from collections.abc import Collection
from datetime import date
from decimal import Decimal

from engine.errors import Fault
from engine.rounding import round_uncertainty
from labunc.accounts.models import Lab
from labunc.calibrations.content import Content
from labunc.calibrations.models import Procedure, ScopeLine
from labunc.calibrations.rows import MOST_DIGITS
from labunc.calibrations.rules.scope import capability
from labunc.calibrations.rules.sizes import Site
from labunc.equipment.lookup import StandardOnDay
from labunc.equipment.models import Standard, StandardCertificate, Status

_AGAIN = "Return the calibration and submit it again."


def standard_blocks(standard: Standard, first: date, last: date, used: Collection[int]) -> list[str]:
    """For work on those days that drew on the certificates `used`."""
    days = [StandardOnDay(standard, day) for day in dict.fromkeys([first, last])]
    reasons = {blocker.code: blocker.message for day in reversed(days) for blocker in day.blockers}
    if standard.status == Status.WITHDRAWN:
        reasons.setdefault(
            Status.WITHDRAWN,
            f"{standard.code} has been withdrawn since the work was done. Nothing that rests on it can be issued "
            "until it is back in service or retired.",
        )
    for certificate in standard.certificates.filter(pk__in=used):
        if certificate not in days[0].certificates:
            reasons["replaced"] = _replaced(standard, certificate, first)
        elif certificate.due_on < last:
            reasons.setdefault(
                "overdue", f"{standard.code} is overdue on {last}: certificate {certificate.number} was due before."
            )
    return list(reasons.values())


def content_blocks(content: Content) -> list[str]:
    """What has come up against the standards since the content was frozen."""
    first, last = (date.fromisoformat(content["work"][key]) for key in ("performed_on", "performed_until"))
    standards = Standard.objects.in_bulk([facts["id"] for facts in content["standards"]])
    return [
        reason
        for facts in content["standards"]
        for reason in standard_blocks(standards[facts["id"]], first, last, [c["id"] for c in facts["certificates"]])
    ]


def scope_blocks(content: Content, procedure: Procedure) -> list[str]:
    """A frozen content may claim no more than the scope and the accreditation allow today."""
    lines, lab = list(ScopeLine.objects.filter(quantity=procedure.scope)), Lab.current()
    rows = [row for results in content["results"] for row in results["rows"]]
    stated = content["lab"]["accreditation_body"], content["lab"]["accreditation_number"]
    if any(stated) and stated != (lab.accreditation_body, lab.accreditation_number):
        return [f"The lab's accreditation has changed since this was submitted. {_AGAIN}"]
    for row in rows:
        try:
            found = capability(lines, Site(row["scope_value"], procedure.unit, procedure.result_unit))
        except Fault:
            found = None
        if row["in_scope"] and found is None:
            return [f"Point {row['point']} is no longer within the scope. {_AGAIN}"]
        if found and Decimal(row["U"]) < round_uncertainty(found[0], MOST_DIGITS, "up"):
            return [f"The CMC at point {row['point']} has been raised above its U since this was submitted. {_AGAIN}"]
    return []


def _replaced(standard: Standard, certificate: StandardCertificate, day: date) -> str:
    cause = "has been voided" if certificate.voided_at else f"is no longer the one in force on {day}"
    return f"The results rest on certificate {certificate.number} of {standard.code}, which {cause}. {_AGAIN}"
