from django.db.models import Exists, OuterRef, Q, QuerySet

from labunc.accounts.models import Lab, User
from labunc.calibrations.library.services import adoptions_in_use
from labunc.calibrations.models import Calibration, Procedure, Status
from labunc.core.navigation import Panel

SHOWN = 8


def panels(user: User) -> list[Panel]:
    if not Procedure.objects.exists():
        return [Panel("calibrations/first_procedure.html", 22, first_step=True)] if user.can_edit else []
    return _library(user) + _work(user)


def _library(user: User) -> list[Panel]:
    changed = [pair for pair in adoptions_in_use().items() if pair[1].needs_a_look] if user.can_review else []
    return [Panel("calibrations/library/panel.html", 20, {"changed": changed})] if changed else []


def _work(user: User) -> list[Panel]:
    if not Calibration.objects.exists():
        return [Panel("calibrations/first_calibration.html", 23, first_step=True)] if user.can_edit else []
    mine = Calibration.objects.filter(Q(_is_author(user)) | Q(created_by=user))
    lists = [
        ("Returned to you", Status.RETURNED, mine if user.can_edit else None),
        ("Waiting for your signature", Status.SUBMITTED, _to_sign(user) if user.can_review else None),
        ("Your drafts", Status.DRAFT, mine if user.can_edit else None),
    ]
    found = []
    for order, (title, status, calibrations) in enumerate(lists, start=10):
        if calibrations is not None and (count := (calibrations := calibrations.filter(status=status)).count()):
            oldest = calibrations.select_related("item__customer").order_by("id")[:SHOWN]
            context = {"title": title, "status": status, "count": count, "calibrations": oldest}
            found.append(Panel("calibrations/panel.html", order, context))
    return found


def _is_author(user: User) -> Exists:
    return Exists(Calibration.authors.through.objects.filter(calibration=OuterRef("pk"), user=user))


def _to_sign(user: User) -> QuerySet[Calibration]:
    allowed = Calibration.objects.filter(procedure__in=Procedure.objects.filter(Q(signers=None) | Q(signers=user)))
    return allowed if Lab.current().one_person_lab else allowed.exclude(_is_author(user))
