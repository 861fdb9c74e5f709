"""Create and change a budget's draft. Each change raises its version and is written to the audit trail."""

import json
from datetime import timedelta

from django.utils import timezone

from labunc.accounts.models import Role, User
from labunc.accounts.permissions import require
from labunc.audit.services import record
from labunc.budgets.drafts import rows
from labunc.budgets.drafts.compare import sides
from labunc.budgets.drafts.shape import Draft, from_document, normalise
from labunc.budgets.drafts.text import search_text
from labunc.budgets.models import Budget, Revision
from labunc.budgets.resolving.links import check_links
from labunc.budgets.services.comparing import differences
from labunc.budgets.services.reading import read
from labunc.budgets.services.refusal import refusing, require_in_use
from labunc.core.errors import Conflict, Stale
from labunc.core.hashing import as_text
from labunc.core.transactions import writing

UNDO_STEPS = 100
# Saves of one field by one person that follow each other this closely are undone together.
ONE_EDIT = timedelta(seconds=10)


def create(actor: User, draft: object = None, *, origin: str = "") -> Budget:
    """A new budget from a draft or a document, which may be unfinished. `origin` says where it came from."""
    require(actor, Role.TECHNICIAN)
    with refusing():
        normal = from_document(draft)
        check_links(normal, None)
    with writing():
        budget = Budget(created_by=actor, changed_by=actor, search_text=search_text(normal))
        rows.write(budget, {}, normal)
        _, after = sides(differences({}, normal))
        record(actor, "created", budget, after=({"Origin": origin} if origin else {}) | after)
    return budget


def duplicate(actor: User, budget: Budget) -> Budget:
    draft = read(budget)
    return create(actor, draft | {"title": f"{budget} (copy)"}, origin=f"A copy of {budget} (#{budget.pk})")


def save(actor: User, budget: Budget, draft: object, *, version: int, sender: str = "") -> Budget:
    """Replace the draft, if `version` is still the budget's. It may be unfinished or wrong.

    `sender` is kept as `last_sender` until the next change, so that the caller can recognise its own save.
    """
    return _replace(actor, budget, draft, version, "changed", sender)


def restore(actor: User, revision: Revision, *, version: int) -> Budget:
    """Make the draft what it was at that revision."""
    return _replace(actor, revision.budget, revision.draft, version, "restored")


def undo(actor: User, budget: Budget, *, version: int) -> Budget:
    return _step(actor, budget, version, forward=False)


def redo(actor: User, budget: Budget, *, version: int) -> Budget:
    return _step(actor, budget, version, forward=True)


@writing()
def archive(actor: User, budget: Budget, archived: bool = True) -> Budget:
    """Take a budget off the list, or put it back. Its revisions and evaluations stay, as does all that uses them."""
    require(actor, Role.TECHNICIAN)
    budget.refresh_from_db()
    if budget.archived != archived:
        budget.archived = archived
        _touch(actor, budget)
        budget.save()
        record(actor, "archived" if archived else "unarchived", budget)
    return budget


def _replace(actor: User, budget: Budget, draft: object, version: int, action: str, sender: str = "") -> Budget:
    require(actor, Role.TECHNICIAN)
    with refusing():
        after = normalise(draft)
        check_links(after, budget)
    with writing():
        before = _current(budget, version)
        if as_text(before) == as_text(after):
            return budget
        last_edit = budget.last_edit if budget.changed_by_id == actor.pk else ""
        is_recent = timezone.now() - budget.changed_at < ONE_EDIT
        _write(actor, budget, before, after, action, sender)
        if not (is_recent and last_edit and last_edit == budget.last_edit):
            budget.steps.create(redo=False, draft_text=as_text(before))
        budget.steps.filter(redo=True).delete()
        budget.steps.filter(
            pk__in=list(budget.steps.order_by("-pk").values_list("pk", flat=True)[UNDO_STEPS:])
        ).delete()
    return budget


@writing()
def _step(actor: User, budget: Budget, version: int, *, forward: bool) -> Budget:
    require(actor, Role.TECHNICIAN)
    before = _current(budget, version)
    step = budget.steps.filter(redo=forward).order_by("pk").last()
    if step is None:
        raise Conflict(f"There is nothing to {'redo' if forward else 'undo'}.")
    _write(actor, budget, before, normalise(json.loads(step.draft_text)), "redone" if forward else "undone")
    step.delete()
    budget.steps.create(redo=not forward, draft_text=as_text(before))
    return budget


def _current(budget: Budget, version: int) -> Draft:
    budget.refresh_from_db()
    require_in_use(budget)
    if budget.version != version:
        raise Stale(f"{budget.changed_by} has changed this budget since you opened it.")
    return rows.read(budget)


def _write(actor: User, budget: Budget, before: Draft, after: Draft, action: str, sender: str = "") -> None:
    found = differences(before, after)
    is_typing = action == "changed" and len(found) == 1
    budget.last_edit = found[0].where if is_typing and found[0].is_field else ""
    budget.search_text = search_text(after)
    _touch(actor, budget, sender)
    rows.write(budget, before, after)
    old, new = sides(found)
    record(actor, action, budget, before=old, after=new)


def _touch(actor: User, budget: Budget, sender: str = "") -> None:
    budget.version += 1
    budget.last_sender = sender
    budget.changed_by, budget.changed_at = actor, timezone.now()
