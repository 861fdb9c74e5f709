"""Start a calibration, and change its details, its standards and its points while it is open."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any
from uuid import uuid4

from django.core.exceptions import PermissionDenied

from engine.errors import Fault, Findings, quote, suggestion
from labunc.accounts.assigning import assign
from labunc.accounts.models import Lab, Role, User
from labunc.accounts.permissions import require
from labunc.audit.services import record, snapshot
from labunc.budgets.resolving import standards_in
from labunc.calibrations.common.records import refresh, store
from labunc.calibrations.models import Calibration, Item, Point, Procedure, Stage, Status, UsedStandard
from labunc.calibrations.rules.typed import condition_of
from labunc.calibrations.work.services.planning import CONFORMITY_FIELDS, POINT_FIELDS, check_count, check_plan, plan
from labunc.core.decimals import admit
from labunc.core.errors import Conflict, Refused
from labunc.core.transactions import writing
from labunc.core.validation import validate
from labunc.equipment.models import Standard

FIELDS = (
    *("item", "reference", "received_on", "performed_on", "performed_until", "performed_by", "due_on"),
    *("place", "place_address", "item_condition", "stages", "adjustment", "deviations", "customer_data"),
    *("external_results", "opinions", "remarks", "amendment_reason", *CONFORMITY_FIELDS),
)
LONGEST_CONDITION = 100


@writing()
def create(actor: User, procedure: Procedure, item: Item, **details: Any) -> Calibration:
    """A draft with the procedure's points and the budget's standards. `details` are as for `update`."""
    require_performer(actor, procedure)
    procedure.refresh_from_db()
    if procedure.retired_at:
        raise Refused.at("procedure", f"{procedure} is no longer in use.")
    calibration = Calibration(
        procedure=procedure,
        item=item,
        created_by=actor,
        performed_on=Lab.current().today(),
        performed_by=str(actor),
        **snapshot(procedure, CONFORMITY_FIELDS),
    )
    number(calibration)
    Point.objects.bulk_create(
        Point(calibration=calibration, **snapshot(point, ["position", *POINT_FIELDS]))
        for point in procedure.points.all()
    )
    UsedStandard.objects.bulk_create(
        UsedStandard(calibration=calibration, standard_id=key, in_place_of_id=key)
        for key in standards_in(procedure.revision.draft)
    )
    _apply(calibration, **details)
    changed(actor, calibration)
    record(actor, "created", calibration, after={"procedure": procedure} | _details(calibration))
    return calibration


@writing()
def update(actor: User, calibration: Calibration, *, version: int | None = None, **details: Any) -> None:
    """Change some of FIELDS, or `conditions` (text by name; with no name, all are cleared), `substitutes` (a standard
    by the id of the one in the budget) or `other_standards` (all that are listed without entering the budget)."""
    open_for(actor, calibration, version)
    before = _details(calibration)
    _apply(calibration, **details)
    if (after := _details(calibration)) != before:
        changed(actor, calibration)
        record(actor, "changed", calibration, before=before, after=after)


@writing()
def set_points(
    actor: User, calibration: Calibration, points: Sequence[Mapping[str, Any]], *, version: int | None = None
) -> list[Point]:
    """Make these the points. One with the `id` of a present point keeps its readings; none with readings may go."""
    open_for(actor, calibration, version)
    check_count(points)
    present = calibration.points.in_bulk()
    before = _planned(present.values())
    planned = []
    for index, given in enumerate(points):
        fields = dict(given)
        key = fields.pop("id", None)
        if key is not None and key not in present:
            raise Refused.at(f"points.{index}", "This point has been removed in the meantime.")
        planned.append(Point(calibration=calibration) if key is None else present.pop(key))
        plan(planned[-1], index, fields)
    for point in present.values():
        if any(point.readings(stage) for stage in Stage):
            raise Refused.at("points", f"The point at {point.nominal} has readings. Clear them before you remove it.")
    check_plan(calibration.procedure, calibration, planned)
    calibration.points.filter(pk__in=present).delete()
    for point in planned:
        point.save()
    if (after := _planned(planned)) != before:
        changed(actor, calibration)
        record(actor, "changed", calibration, before=before, after=after)
    return planned


@writing()
def cancel(actor: User, calibration: Calibration, reason: str) -> None:
    """Give up a draft. It stays on record with its readings."""
    open_for(actor, calibration, None)
    comment(actor, calibration, reason, "Say why it is cancelled.")
    calibration.status = Status.CANCELLED
    store(calibration)
    record(actor, "cancelled", calibration, after={"reason": calibration.comment})


def require_performer(actor: User, procedure: Procedure) -> None:
    require(actor, Role.TECHNICIAN)
    if not procedure.may_perform(actor):
        raise PermissionDenied(f"You are not among those authorised to perform {procedure.code}.")


def open_for(actor: User, calibration: Calibration, version: int | None) -> None:
    """Read the calibration afresh, and refuse unless this person may change it now."""
    require_performer(actor, calibration.procedure)
    refresh(calibration, version)
    if not calibration.is_open:
        raise Conflict(f"{calibration} is {calibration.status}, so it cannot be changed.")


def changed(actor: User, calibration: Calibration) -> None:
    """Save it, and count this person among its authors, who may not sign it."""
    store(calibration)
    calibration.authors.add(actor)


def comment(actor: User, calibration: Calibration, text: str, if_empty: str) -> None:
    assign(calibration, {"comment": text}, ["comment"])
    calibration.comment_by = actor
    if not calibration.comment:
        raise Refused.at("comment", if_empty)
    validate(calibration)


def number(calibration: Calibration) -> None:
    """Save a new calibration. Its number is for work inside the lab; the certificate gets one of its own."""
    calibration.number = uuid4().hex[:30]
    calibration.save()
    calibration.number = f"W-{Lab.current().today().year}-{calibration.pk:05d}"


def _apply(
    calibration: Calibration,
    *,
    conditions: Mapping[str, str] | None = None,
    substitutes: Mapping[int, Standard] | None = None,
    other_standards: Iterable[Standard] | None = None,
    **fields: Any,
) -> None:
    assign(calibration, fields, FIELDS)
    validate(calibration)
    findings, start = Findings(), calibration.performed_on
    if calibration.received_on and calibration.received_on > start:
        findings.error("received_on", "The item cannot have arrived after it was calibrated.")
    if calibration.performed_until and calibration.performed_until < start:
        findings.error("performed_until", "The work cannot end before it begins.")
    if calibration.due_on and calibration.due_on <= (calibration.performed_until or start):
        findings.error("due_on", "The next calibration must fall after this one.")
    if bool(calibration.amends_id) != bool(calibration.amendment_reason):
        findings.error("amendment_reason", "An amendment, and only an amendment, needs this.")
    if conditions is not None:
        _record_conditions(calibration, conditions, findings)
    for key, standard in (substitutes or {}).items():
        if not calibration.standards.filter(in_place_of=key).update(standard=standard):
            findings.error(f"substitutes.{key}", "The procedure's budget does not draw on this standard.")
    if findings.errors:
        raise Refused(findings.errors)
    if other_standards is not None:
        calibration.standards.filter(in_place_of=None).delete()
        listed = sorted(set(other_standards), key=lambda standard: standard.code)
        UsedStandard.objects.bulk_create(UsedStandard(calibration=calibration, standard=each) for each in listed)
    if fields.keys() & set(CONFORMITY_FIELDS):
        check_plan(calibration.procedure, calibration, list(calibration.points.all()))


def _record_conditions(calibration: Calibration, conditions: Mapping[str, str], findings: Findings) -> None:
    units = dict(calibration.procedure.conditions.values_list("name", "unit"))
    mark = Lab.current().decimal_mark
    for name, text in conditions.items():
        with findings.at(f"conditions.{name}"):
            if name not in units:
                raise Fault(f"The procedure has no condition {quote(name)}.{suggestion(name, units)}")
            if len(text) > LONGEST_CONDITION:
                raise Fault(f"A condition has at most {LONGEST_CONDITION} characters.")
            if text.strip():
                admit(text, mark)
                condition_of(text, units[name])
    recorded = {**calibration.conditions, **conditions} if conditions else {}
    calibration.conditions = {name: recorded[name].strip() for name in units if recorded.get(name, "").strip()}


def _details(calibration: Calibration) -> dict[str, Any]:
    used = calibration.standards.select_related("standard")
    return snapshot(calibration, [*FIELDS, "conditions"]) | {"standards": [entry.standard.code for entry in used]}


def _planned(points: Iterable[Point]) -> dict[str, Any]:
    return {f"point {point.position}": snapshot(point, POINT_FIELDS) for point in points}
