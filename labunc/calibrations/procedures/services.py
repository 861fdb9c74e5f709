"""Approve a procedure, retire one, and say who may perform or sign it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from django.utils import timezone

from engine import DocumentError
from engine.public.procedures import check_procedure
from labunc.accounts.assigning import assign
from labunc.accounts.models import Role, User
from labunc.accounts.permissions import require
from labunc.audit.services import record, snapshot
from labunc.budgets.models import Revision
from labunc.calibrations.common.rows import CONFORMITY_FIELDS, POINT_FIELDS, check_count, fill
from labunc.calibrations.models import Condition, PointInput, Procedure, ProcedurePoint, ProcedureStandard, ScopeLine
from labunc.calibrations.procedures.commas import doubtful_commas
from labunc.calibrations.procedures.parts import Part, tidied
from labunc.calibrations.procedures.simple import vetting
from labunc.calibrations.procedures.simple.quantities import Quantities
from labunc.core.errors import Conflict, Problem, Refused
from labunc.core.hashing import as_text, sha256
from labunc.core.transactions import writing
from labunc.core.validation import validate
from labunc.equipment.models import Standard

FIELDS = (
    *("code", "title", "method", "traceability", "output", "kind", "reference", "indication", "unit"),
    *("temperature", "resolution_source", "scope", *CONFORMITY_FIELDS),
)
ROOM = ({"name": "Temperature", "unit": "°C"}, {"name": "Relative humidity", "unit": "%"})


@writing()
def approve(
    actor: User,
    revision: Revision,
    *,
    inputs: Mapping[str, int],
    points: Sequence[Mapping[str, Any]],
    conditions: Sequence[Mapping[str, str]] = ROOM,
    supersedes: Procedure | None = None,
    **fields: Any,
) -> Procedure:
    """`inputs` gives the number of readings of each input that changes by point; 0 sets it to the nominal value."""
    require(actor, Role.REVIEWER)
    quantities = Quantities(revision)
    procedure = Procedure(revision=revision, approved_by=actor, output=next(iter(quantities.outputs)))
    assign(procedure, fields, FIELDS)
    _take_version(actor, procedure, supersedes)
    validate(procedure)
    vetting.check_roles(procedure, quantities, has_unit="unit" in fields)
    point_inputs = vetting.point_inputs(procedure, quantities, inputs)
    procedure.differences = vetting.differences(procedure, quantities, point_inputs)
    recorded = vetting.conditions(quantities, conditions, set(inputs))
    check_count(points)
    planned = [ProcedurePoint() for _ in points]
    for index, point in enumerate(planned):
        fill(point, index, points[index])
    vetting.check_points(procedure, point_inputs, recorded, planned)

    procedure.save()
    for rows in (point_inputs, recorded, planned):
        for row in rows:
            row.procedure = procedure
    PointInput.objects.bulk_create(point_inputs)
    Condition.objects.bulk_create(recorded)
    ProcedurePoint.objects.bulk_create(planned)
    _save_people(procedure, supersedes)
    after = snapshot(procedure, ["revision", *FIELDS]) | {
        "readings": {entry.name: entry.readings for entry in point_inputs},
        "conditions": {condition.name: snapshot(condition, vetting.CONDITION_FIELDS[1:]) for condition in recorded},
        "points": {str(point.position): snapshot(point, POINT_FIELDS) for point in planned},
    }
    record(actor, "approved", procedure, after=after)
    return procedure


def approve_document(
    actor: User,
    document: Mapping[str, Any],
    *,
    code: str = "",
    standards: Mapping[str, Standard],
    supersedes: Procedure | None = None,
) -> Procedure:
    """Approves a procedure document, with the standard for each of its roles.

    A fault of the document has its own path there, and one of a role's standard has `standards.<role>`.
    """
    require(actor, Role.REVIEWER)
    try:
        design = check_procedure(document, [line.figures for line in ScopeLine.objects.all()])
    except DocumentError as error:
        raise Refused(error.errors) from error
    problems = [Problem(each.path, each.message) for each in doubtful_commas(Part(tidied(document)))]
    problems += (
        Problem(f"standards.{role}", "Choose the standard.") for role in design.standards if role not in standards
    )
    problems += (
        Problem(f"standards.{role}", "The procedure has no such role.")
        for role in standards
        if role not in design.standards
    )
    if problems:
        raise Refused(problems)
    common = design.parameter_with("tolerance")
    texts = {
        key: text
        for key in ("title", "method", "traceability", *CONFORMITY_FIELDS[1:])
        if (text := getattr(design, key))
    }
    with writing():
        procedure = Procedure(document_text=as_text(document), approved_by=actor)
        assign(
            procedure, texts | {"code": code, "tolerance": (common and design.parameters[common].default) or ""}, FIELDS
        )
        _take_version(actor, procedure, supersedes)
        validate(procedure, exclude=["output"])
        procedure.save()
        ProcedureStandard.objects.bulk_create(
            ProcedureStandard(procedure=procedure, role=role, standard=standards[role]) for role in design.standards
        )
        _save_people(procedure, supersedes)
        after = snapshot(procedure, ["code", "title"]) | {"document hash": sha256(procedure.document_text)}
        record(actor, "approved", procedure, after=after | {"standards": dict(standards)})
    return procedure


def _save_people(procedure: Procedure, supersedes: Procedure | None) -> None:
    if supersedes:
        procedure.performers.set(supersedes.performers.all())
        procedure.signers.set(supersedes.signers.all())


@writing()
def retire(actor: User, procedure: Procedure) -> None:
    """No calibration can be started with it from now on. Those under way can be finished."""
    require(actor, Role.REVIEWER)
    procedure.refresh_from_db()
    if procedure.retired_at:
        raise Conflict(f"{procedure} is no longer in use.")
    procedure.retired_at = procedure.changed_at = timezone.now()
    procedure.save(update_fields=["retired_at", "changed_at"])
    record(actor, "retired", procedure)


@writing()
def authorise(actor: User, procedure: Procedure, *, performers: Iterable[User], signers: Iterable[User]) -> None:
    """Limit who may perform and who may sign, in every version. With nobody named, all who have the role may."""
    require(actor, Role.ADMIN)
    performers, signers = list(performers), list(signers)
    for user in performers:
        if not Role(user.role).covers(Role.TECHNICIAN):
            raise Refused.at("performers", f"{user} is only a viewer.")
    for user in signers:
        if user.is_api or not Role(user.role).covers(Role.REVIEWER):
            raise Refused.at("signers", f"{user} is not a person with the role of reviewer.")
    before, versions = _people(procedure), Procedure.objects.filter(code=procedure.code)
    for version in versions:
        version.performers.set(performers)
        version.signers.set(signers)
    if (after := _people(procedure)) != before:
        versions.update(changed_at=timezone.now())
        record(actor, "changed", procedure, before=before, after=after)


def _people(procedure: Procedure) -> dict[str, str]:
    named = {"may perform": procedure.performers.all(), "may sign": procedure.signers.all()}
    return {key: ", ".join(user.username for user in users) or "all with the role" for key, users in named.items()}


def _take_version(actor: User, procedure: Procedure, supersedes: Procedure | None) -> None:
    if supersedes is None:
        if Procedure.objects.filter(code__iexact=procedure.code).exists():
            raise Refused.at("code", "A procedure has this code already. Open it and approve a new version.")
        return
    latest = Procedure.objects.filter(code=supersedes.code).latest("version")
    if latest != supersedes:
        raise Conflict(f"{latest} has been approved in the meantime. Start from that one.")
    if procedure.code not in ("", latest.code):
        raise Refused.at("code", f"A new version keeps the code {latest.code}.")
    procedure.code, procedure.version = latest.code, latest.version + 1
    if not latest.retired_at:
        retire(actor, latest)
