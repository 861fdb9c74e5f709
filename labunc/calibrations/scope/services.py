"""The lines of the scope. A change holds for whatever is submitted from then on."""

from typing import Any

from django.db.models import Q

from engine.public.errors import Fault
from engine.public.typed import convert
from labunc.accounts.assigning import assign
from labunc.accounts.models import Role, User
from labunc.accounts.permissions import require
from labunc.audit.services import record, snapshot
from labunc.calibrations.models import Calibration, Procedure, ScopeLine, Status
from labunc.core.errors import Refused
from labunc.core.transactions import writing
from labunc.core.validation import validate

FIELDS = ("quantity", "unit", "low", "high", "form", "cmc", "cmc_high", "when", "remarks")


def add_line(actor: User, **fields: Any) -> ScopeLine:
    line = ScopeLine()
    update_line(actor, line, **fields)
    return line


@writing()
def update_line(actor: User, line: ScopeLine, **fields: Any) -> None:
    require(actor, Role.REVIEWER)
    before = snapshot(ScopeLine.objects.get(pk=line.pk)) if line.pk else None
    assign(line, fields, FIELDS)
    validate(line)
    if before and before["quantity"] != line.quantity and (users := procedures_using(before["quantity"])):
        raise Refused.at(
            "quantity",
            f"“{before['quantity']}” is the quantity of {', '.join(map(str, users))}, which would lose this line's CMC "
            "and accreditation. Add a line under the new name, approve a new version that names it, and remove this "
            "line when the calibrations under way are issued.",
        )
    try:
        line.figures.check()
        _check_unit(line)
    except Fault as fault:
        raise Refused.at(fault.key.partition(".")[0] or "unit", fault.message) from fault
    if snapshot(line) != before:
        line.save()
        record(actor, "changed" if before else "created", line, before=before, after=snapshot(line))


@writing()
def remove_line(actor: User, line: ScopeLine) -> None:
    require(actor, Role.REVIEWER)
    record(actor, "removed", line, before=snapshot(line))
    line.delete()


def procedures_using(quantity: str) -> list[Procedure]:
    """Return the procedures that name this quantity, and are in use or still have a calibration under way."""
    under_way = Calibration.objects.filter(
        status__in=[Status.DRAFT, Status.RETURNED, Status.EVALUATING, Status.SUBMITTED]
    )
    living = Procedure.objects.filter(Q(retired_at=None) | Q(pk__in=under_way.values("procedure")))
    return [each for each in living.filter(Q(scope=quantity) | ~Q(document_text="")) if quantity in each.quantities]


def _check_unit(line: ScopeLine) -> None:
    """All that share a quantity must be comparable."""
    others = ScopeLine.objects.filter(quantity=line.quantity).exclude(pk=line.pk).values_list("unit", flat=True)
    procedures = Procedure.objects.filter(scope=line.quantity, retired_at=None).values_list("unit", flat=True)
    for unit in {*others, *procedures}:
        try:
            convert(1, unit, line.unit)
        except Fault as fault:
            raise Fault(f"“{line.quantity}” is used with values in {unit or 'no unit'}. {fault.message}") from fault
