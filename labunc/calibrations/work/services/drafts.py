"""Start a calibration, and change its details, its standards and its points while it is open."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any
from uuid import uuid4

from django.core.exceptions import PermissionDenied

from engine.public.budgets import UNPRINTABLE
from engine.public.errors import Fault, Findings, quote, suggestion
from engine.public.procedures import CELL_LENGTH
from labunc.accounts.assigning import assign
from labunc.accounts.models import Lab, Role, User
from labunc.accounts.permissions import require
from labunc.audit.services import record, snapshot
from labunc.calibrations.common.labels import REPORTED, Labels, labelled
from labunc.calibrations.common.records import refresh, store
from labunc.calibrations.common.rows import CONFORMITY_FIELDS, check_count, settings_of
from labunc.calibrations.models import Calibration, Item, Point, Procedure, Stage, Stages, Status, UsedStandard
from labunc.calibrations.models.calibration import NOT_DONE
from labunc.calibrations.procedures.documents import design_of, standards_of
from labunc.calibrations.types.taking import take_from_type
from labunc.calibrations.work.services import planning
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
    """Saves a draft with the procedure's standards, and the points of the item's type or else of the procedure.

    `details` are as for `update`.
    """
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
    take_from_type(calibration)
    number(calibration)
    UsedStandard.objects.bulk_create(
        UsedStandard(
            calibration=calibration, standard_id=key, in_place_of_id=key, role=role * (not procedure.is_simple)
        )
        for role, key in standards_of(procedure).items()
    )
    planning.save_planned_rows(calibration)
    _apply(calibration, **details)
    changed(actor, calibration)
    taken = {"instrument type": calibration.from_type} if calibration.from_type else {}
    record(actor, "created", calibration, after={"procedure": procedure} | taken | _details(calibration))
    return calibration


@writing()
def update(actor: User, calibration: Calibration, *, version: int | None = None, **details: Any) -> None:
    """Changes some of FIELDS, or any of these.

    `parameters` and `conditions` are text by name, and `test_stages` is one of Stages or not_done by test. What they
    leave out stays, and with no name at all everything is cleared. `substitutes` gives a standard by its role, or by
    the id of the one that the procedure names. `other_standards` are all that are listed without entering a budget.
    """
    open_for(actor, calibration, version)
    before = _details(calibration)
    _apply(calibration, **details)
    if (after := _details(calibration)) != before:
        changed(actor, calibration)
        record(actor, "changed", calibration, before=before, after=after)


@writing()
def set_points(
    actor: User,
    calibration: Calibration,
    points: Sequence[Mapping[str, Any]],
    *,
    test: str | None = None,
    version: int | None = None,
) -> list[Point]:
    """Makes these the points of a test, by default of the first.

    One with the `id` of a present point keeps its readings and whatever it leaves out. None with readings may go.
    """
    open_for(actor, calibration, version)
    design = design_of(calibration.procedure)
    name = test_named(calibration, test)
    check_count(points, least=int(len(design.tests) == 1))
    present = calibration.points.filter(test=name).in_bulk()
    before = _planned(calibration, present.values())
    planned = []
    for index, given in enumerate(points):
        fields = dict(given)
        key = fields.pop("id", None)
        if key is not None and key not in present:
            raise Refused.at(f"points.{index}", "This point has been removed in the meantime.")
        planned.append(Point(calibration=calibration, test=name) if key is None else present.pop(key))
        planning.set_point(planned[-1], index, fields, design.tests[name], list(design.standards))
    for point in present.values():
        if any(point.readings(stage) for stage in Stage):
            which = f"The point at {point.nominal}" if point.nominal else f"Point {point.position}"
            raise Refused.at("points", f"{which} has readings. Clear them before you remove it.")
    planning.check_plan(calibration, {name: planned})
    calibration.points.filter(pk__in=present).delete()
    for point in planned:
        point.save()
    if (after := _planned(calibration, planned)) != before:
        _save_standards_of_rows(calibration)
        changed(actor, calibration)
        record(actor, "changed", calibration, before=before, after=after)
    return planned


def test_named(calibration: Calibration, name: str | None) -> str:
    """Returns the name of one of the procedure's tests, by default of the first."""
    tests = design_of(calibration.procedure).tests
    if name and name not in tests:
        raise Refused.at("test", f"The procedure has no test {quote(name)}.{suggestion(name, tests)}")
    return name or next(iter(tests))


def _save_standards_of_rows(calibration: Calibration) -> None:
    """Lists the standards that single rows name among those used, so that they are checked and printed."""
    named = {key for own in calibration.points.values_list("standards", flat=True) for key in own.values()}
    calibration.standards.filter(in_rows=True).delete()
    UsedStandard.objects.bulk_create(
        UsedStandard(calibration=calibration, standard_id=key, in_rows=True) for key in sorted(named)
    )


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
    parameters: Mapping[str, str] | None = None,
    conditions: Mapping[str, str] | None = None,
    test_stages: Mapping[str, str] | None = None,
    substitutes: Mapping[int | str, Standard] | None = None,
    other_standards: Iterable[Standard] | None = None,
    **fields: Any,
) -> None:
    design = design_of(calibration.procedure)
    planned = None if parameters is None else planning.planned_rows(calibration)
    if parameters and (common := design.parameter_with("tolerance")) in parameters:
        fields.setdefault("tolerance", parameters[str(common)])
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
    if calibration.tolerance and not design.parameter_with("tolerance"):
        findings.error("tolerance", "The procedure has no common tolerance.")
    if parameters is not None:
        calibration.parameters = _typed(calibration, "parameters", parameters, findings)
        calibration.parameters.pop(design.parameter_with("tolerance") or "", None)
    if conditions is not None:
        calibration.conditions = _typed(calibration, "conditions", conditions, findings)
    if test_stages is not None:
        calibration.test_stages = _test_stages(calibration, test_stages, findings)
    for key, standard in (substitutes or {}).items():
        named = [
            each.pk
            for each in calibration.standards.exclude(in_place_of=None)
            if key in (each.in_place_of_id, each.plays)
        ]
        if not calibration.standards.filter(pk__in=named).update(standard=standard):
            findings.error(f"substitutes.{key}", "The procedure's budget does not draw on this standard.")
    if findings.errors:
        raise Refused(findings.errors)
    if other_standards is not None:
        calibration.standards.filter(in_place_of=None, in_rows=False).delete()
        listed = sorted(set(other_standards), key=lambda standard: standard.code)
        UsedStandard.objects.bulk_create(UsedStandard(calibration=calibration, standard=each) for each in listed)
    if planned is not None:
        planning.save_planned_rows(calibration, planned)
    if parameters or conditions or fields.keys() & set(CONFORMITY_FIELDS):
        planning.check_plan(calibration)


def _typed(calibration: Calibration, part: str, given: Mapping[str, str], findings: Findings) -> dict[str, str]:
    """Returns the parameters or the conditions with those given, in the procedure's order."""
    known, mark = getattr(design_of(calibration.procedure), part), Lab.current().decimal_mark
    longest = LONGEST_CONDITION if part == "conditions" else CELL_LENGTH
    for name, text in given.items():
        with findings.at(f"{part}.{name}"):
            if name not in known:
                raise Fault(f"The procedure has no {part[:-1]} {quote(name)}.{suggestion(name, known)}")
            if len(text) > longest or UNPRINTABLE.search(text):
                raise Fault(f"A {part[:-1]} has at most {longest} characters, and no control character.")
            if getattr(known[name], "type", "number") not in ("text", "choice"):
                admit(text, mark)
    merged = {**getattr(calibration, part), **given} if given else {}
    return {name: merged[name].strip() for name in known if merged.get(name, "").strip()}


def _test_stages(calibration: Calibration, given: Mapping[str, str], findings: Findings) -> dict[str, str]:
    tests = design_of(calibration.procedure).tests
    for name, chosen in given.items():
        if name not in tests:
            findings.error(f"test_stages.{name}", f"The procedure has no test {quote(name)}.{suggestion(name, tests)}")
        elif chosen not in ("", NOT_DONE, *Stages.values):
            findings.error(f"test_stages.{name}", f"This must be {', '.join(Stages.values)} or {NOT_DONE}.")
    merged = {**calibration.test_stages, **given} if given else {}
    return {name: merged[name] for name in tests if merged.get(name)}


def _details(calibration: Calibration) -> dict[str, Any]:
    labels, used = Labels(calibration.procedure), calibration.standards.select_related("standard")
    found = snapshot(calibration, FIELDS) | {"conditions": labelled(calibration.conditions, labels.conditions)}
    if calibration.parameters:
        found["parameters"] = labelled(calibration.parameters, labels.parameters)
    if calibration.test_stages:
        found["reported"] = {labels.tests[name]: REPORTED[each] for name, each in calibration.test_stages.items()}
    return found | {"standards": [entry.standard.code for entry in used]}


def _planned(calibration: Calibration, points: Iterable[Point]) -> dict[str, Any]:
    tests, labels = design_of(calibration.procedure).tests, Labels(calibration.procedure)
    codes = dict(Standard.objects.values_list("pk", "code"))
    return {
        labels.within(point.test, f"point {point.position}"): {
            **labelled(settings_of(tests[point.test], point), labels.columns[point.test]),
            **{f"standard for {labels.standards[role]}": codes[key] for role, key in point.standards.items()},
        }
        for point in points
    }
