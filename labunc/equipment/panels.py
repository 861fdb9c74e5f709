from django.db.models import F
from django.utils import timezone

from labunc.accounts.models import User
from labunc.core.navigation import Panel
from labunc.equipment.models import Standard
from labunc.equipment.models.standard import DUE_SOON

SHOWN = 8


def panels(user: User) -> list[Panel]:
    if not Standard.objects.exists():
        return [Panel("equipment/first_step.html", 30, first_step=True)] if user.can_edit else []
    due = Standard.objects.due_by(timezone.localdate() + DUE_SOON)
    context = {
        "standards": due.order_by(F("due_on").asc(nulls_last=True), "code")[:SHOWN],
        "count": due.count(),
        "days": DUE_SOON.days,
    }
    return [Panel("equipment/due_panel.html", 30, context, news=not (user.can_edit and context["count"]))]
