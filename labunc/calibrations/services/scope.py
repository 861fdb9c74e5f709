"""The lines of the scope. A change holds for whatever is submitted from then on."""

from typing import Any

from engine.errors import Fault
from labunc.accounts.assigning import assign
from labunc.accounts.models import Role, User
from labunc.accounts.permissions import require
from labunc.audit.services import record, snapshot
from labunc.calibrations.models import Procedure, ScopeLine
from labunc.calibrations.rules.scope import check_line
from labunc.core.errors import Refused
from labunc.core.transactions import writing
from labunc.core.units import convert
from labunc.core.validation import validate

FIELDS = ("quantity", "unit", "low", "high", "form", "cmc", "cmc_high", "remarks")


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
    try:
        check_line(line)
        _check_unit(line)
    except Fault as fault:
        raise Refused.at(fault.key or "unit", fault.message) from fault
    line.save()
    record(actor, "changed" if before else "created", line, before=before, after=snapshot(line))


@writing()
def remove_line(actor: User, line: ScopeLine) -> None:
    require(actor, Role.REVIEWER)
    record(actor, "removed", line, before=snapshot(line))
    line.delete()


def _check_unit(line: ScopeLine) -> None:
    """All that share a quantity must be comparable."""
    others = ScopeLine.objects.filter(quantity=line.quantity).exclude(pk=line.pk).values_list("unit", flat=True)
    procedures = Procedure.objects.filter(scope=line.quantity, retired_at=None).values_list("unit", flat=True)
    for unit in {*others, *procedures}:
        try:
            convert(1, unit, line.unit)
        except Fault as fault:
            raise Fault(f"“{line.quantity}” is used with values in {unit or 'no unit'}. {fault.message}") from fault
