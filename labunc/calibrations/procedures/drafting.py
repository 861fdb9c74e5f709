"""Starts, changes, discards and approves the draft of a procedure."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from django.utils import timezone

from engine.public.budgets import UNPRINTABLE
from engine.public.errors import DocumentError
from labunc.accounts.assigning import assign
from labunc.accounts.models import Role, User
from labunc.accounts.permissions import require
from labunc.audit.services import record
from labunc.calibrations.models import Procedure, ProcedureDraft
from labunc.calibrations.procedures import services
from labunc.calibrations.procedures.changes import Version, changes_between
from labunc.calibrations.procedures.documents import document_of, standards_of
from labunc.calibrations.procedures.parts import Raw, tidied
from labunc.core.errors import Conflict, Problem, Refused
from labunc.core.hashing import as_text
from labunc.core.transactions import writing
from labunc.core.validation import validate
from labunc.equipment.models import Standard


@writing()
def start_draft(
    actor: User,
    document: object,
    *,
    code: str = "",
    standards: Mapping[str, Standard] | None = None,
    supersedes: Procedure | None = None,
) -> ProcedureDraft:
    """Saves a new draft. The document may have faults, as long as it is within the limits and made of parts.

    A new version keeps the code of the one that it `supersedes`, and starts with its standards and sample readings.
    """
    require(actor, Role.TECHNICIAN)
    draft = ProcedureDraft(created_by=actor, supersedes=supersedes)
    chosen = {role: standard.pk for role, standard in (standards or {}).items()}
    if supersedes:
        code, chosen = code or supersedes.code, standards_of(supersedes) | chosen
        earlier = ProcedureDraft.objects.filter(approved_as=supersedes).first()
        draft.sample = earlier.sample if earlier else {}
    _fill(draft, document, code, chosen)
    draft.save()
    after = {"code": draft.code, "supersedes": supersedes, "standards": standards_in_draft(draft)}
    record(actor, "created", draft, after=after | {"document": draft.document})
    return draft


def start_version(actor: User, procedure: Procedure) -> ProcedureDraft:
    """Saves a draft that is a copy of a procedure, simple or not, and will replace it."""
    return start_draft(actor, document_of(procedure), supersedes=procedure)


@writing()
def save_draft(
    actor: User,
    draft: ProcedureDraft,
    document: Raw,
    *,
    code: str | None = None,
    standards: Mapping[str, int] | None = None,
    sample: Raw | None = None,
) -> None:
    """Saves the document, and whatever else is given. `standards` has the id of each role's standard."""
    _open(actor, draft)
    before, stored = version_of(draft), _stored(draft)
    _fill(draft, document, draft.code if code is None else code, draft.standards if standards is None else standards)
    draft.sample = draft.sample if sample is None else sample
    if _stored(draft) == stored:
        return
    draft.changed_at = timezone.now()
    draft.save()
    was: dict[str, Any] = {}
    now: dict[str, Any] = {}
    seen: Counter[str] = Counter()
    for change in changes_between(before, version_of(draft)):
        # Two parts may have one label, and neither may hide the other.
        seen[change.what] += 1
        what = change.what if seen[change.what] == 1 else f"{change.what} ({seen[change.what]})"
        was[what], now[what] = change.before, change.after
    if draft.sample != stored[-1]:
        was["sample"], now["sample"] = stored[-1], draft.sample
    record(actor, "changed", draft, before=was, after=now)


@writing()
def discard_draft(actor: User, draft: ProcedureDraft) -> None:
    """Deletes the draft. The audit trail keeps its document."""
    _open(actor, draft)
    record(actor, "removed", draft, before={"code": draft.code, "document": draft.document})
    draft.delete()


@writing()
def approve_draft(actor: User, draft: ProcedureDraft) -> Procedure:
    """Saves the draft as a procedure that is in use."""
    _open(actor, draft)
    draft.approved_as = procedure = services.approve_document(
        actor, draft.document, code=draft.code, standards=standards_in_draft(draft), supersedes=draft.supersedes
    )
    draft.save()
    record(actor, "approved", draft, after={"approved_as": procedure})
    return procedure


def standards_in_draft(draft: ProcedureDraft) -> dict[str, Standard]:
    """Returns the standard of each role for which one has been chosen."""
    stored = Standard.objects.in_bulk(draft.standards.values())
    return {role: stored[key] for role, key in draft.standards.items()}


def version_of(record: ProcedureDraft | Procedure) -> Version:
    """Returns a draft or a procedure as it is shown and compared."""
    if isinstance(record, ProcedureDraft):
        return Version(record.code, record.document, standards_in_draft(record))
    keys = standards_of(record)
    stored = Standard.objects.in_bulk(keys.values())
    return Version(record.code, tidied(document_of(record)), {role: stored[key] for role, key in keys.items()})


def _open(actor: User, draft: ProcedureDraft) -> None:
    require(actor, Role.TECHNICIAN)
    draft.refresh_from_db()
    if draft.approved_as:
        raise Conflict(f"This draft has been approved as {draft.approved_as}. Start a new version to change it.")


def _fill(draft: ProcedureDraft, document: object, code: str, standards: Mapping[str, int]) -> None:
    try:
        raw = tidied(document)
    except DocumentError as error:
        raise Refused(error.errors) from error
    if paths := list(_with_control_characters(raw)):
        raise Refused(Problem(path, "This text holds a control character; type it again.") for path in paths)
    assign(draft, {"code": code}, ["code"])
    if draft.supersedes and draft.code != draft.supersedes.code:
        raise Refused.at("code", f"A new version keeps the code {draft.supersedes.code}.")
    draft.document_text = as_text(raw)
    draft.standards = {role: key for role, key in standards.items() if role in raw.get("standards", ())}
    validate(draft)


def _with_control_characters(held: object, path: str = "") -> Iterator[str]:
    """Yields the path of each text that no form could show, or that of the part which has such a key."""
    if isinstance(held, str) and UNPRINTABLE.search(held):
        yield path
    for key, inner in held.items() if isinstance(held, dict) else enumerate(held) if isinstance(held, list) else ():
        if UNPRINTABLE.search(str(key)):
            yield path
        else:
            yield from _with_control_characters(inner, f"{path}.{key}".lstrip("."))


def _stored(draft: ProcedureDraft) -> tuple[str, str, Raw, Raw]:
    return draft.code, draft.document_text, draft.standards, draft.sample
