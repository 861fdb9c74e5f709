"""The calibrations and procedures that rely on a standard."""

from functools import partial

from django.db.models import Q

from labunc.calibrations.models import Calibration, Procedure, Status, UsedStandard
from labunc.calibrations.work.describing import submission_of
from labunc.equipment.models import Standard, StandardCertificate
from labunc.equipment.usage import Use, Uses


def uses(standard: Standard) -> list[Uses]:
    used = Calibration.objects.filter(pk__in=UsedStandard.objects.filter(standard=standard).values("calibration"))
    used = used.select_related("item__customer").order_by("-performed_on", "-id")
    describe = partial(_calibration, standard.certificates.in_bulk())
    under_way = used.filter(certificate_number="").exclude(status=Status.CANCELLED)
    procedures = Procedure.objects.filter(
        Q(revision__standards__standard=standard.pk) | Q(standards__standard=standard)
    ).distinct()
    return [
        Uses("Calibrations under way", 5, under_way, describe),
        Uses("Procedures", 15, procedures, _procedure),
    ]


def _calibration(certificates: dict[int, StandardCertificate], calibration: Calibration) -> Use:
    submission = submission_of(calibration)
    named = (
        [each["id"] for facts in submission.content["standards"] for each in facts["certificates"]]
        if submission
        else []
    )
    drawn_on = [certificates[key] for key in named if key in certificates]
    return Use(
        calibration.number,
        calibration.get_absolute_url(),
        detail=f"{calibration.item}; {calibration.item.customer}",
        day=calibration.performed_on,
        state=calibration.get_status_display(),
        certificate=min(drawn_on, key=lambda each: (not each.voided_at, each.due_on), default=None),
        until=calibration.performed_until,
    )


def _procedure(procedure: Procedure) -> Use:
    state = "Retired" if procedure.retired_at else "In use"
    return Use(str(procedure), procedure.get_absolute_url(), detail=procedure.title, state=state)
