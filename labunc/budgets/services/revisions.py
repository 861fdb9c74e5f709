"""Freeze a draft as a revision, and evaluate it."""

from engine.public.expressions import parse_equation
from labunc.accounts.models import Role, User
from labunc.accounts.permissions import require
from labunc.audit.services import record
from labunc.budgets.drafts.shape import UNSTORABLE, Draft
from labunc.budgets.models import Budget, Revision, RevisionEvaluation, StandardUse
from labunc.budgets.resolving import Resolved, resolve
from labunc.budgets.services.reading import read
from labunc.budgets.services.refusal import refusing, require_in_use
from labunc.core.errors import Refused
from labunc.core.hashing import as_text, sha256
from labunc.core.transactions import writing
from labunc.evaluations import services as evaluations
from labunc.evaluations.models import Evaluation, EvaluationQuerySet

NOTE_LENGTH = 2000


def freeze(actor: User, budget: Budget, note: str = "") -> Revision:
    """A revision of the draft, which must be sound. The newest one serves if nothing has changed and no note is new."""
    require(actor, Role.TECHNICIAN)
    if len(note) > NOTE_LENGTH or UNSTORABLE.search(note):
        raise Refused.at("note", f"A note is plain text of up to {NOTE_LENGTH:,} characters.")
    return _store(actor, budget, *_checked(budget), note.strip())


def evaluate(actor: User, budget: Budget) -> Evaluation:
    """Freeze the draft and queue its evaluation."""
    require(actor, Role.TECHNICIAN)
    draft, resolved = _checked(budget)
    with writing():
        revision = _store(actor, budget, draft, resolved, "")
        evaluation = evaluations.start(
            actor, revision.document, source_url=revision.get_absolute_url(), warnings=resolved.warnings
        )
        RevisionEvaluation.objects.create(revision=revision, evaluation=evaluation)
    return evaluation


def evaluations_of(budget: Budget) -> EvaluationQuerySet:
    """Newest first."""
    return Evaluation.objects.filter(of_revision__revision__budget=budget)


def _checked(budget: Budget) -> tuple[Draft, Resolved]:
    draft = read(budget)
    require_in_use(budget)
    with refusing():
        resolved = resolve(draft)
        resolved.check()
    return draft, resolved


@writing()
def _store(actor: User, budget: Budget, draft: Draft, resolved: Resolved, note: str) -> Revision:
    draft_text, document_text = as_text(draft), as_text(resolved.document)
    digest = sha256(f"{draft_text}\n{document_text}")
    newest = budget.revisions.first()
    if newest and newest.hash == digest and note in ("", newest.note):
        return newest
    revision = Revision.objects.create(
        budget=budget,
        number=newest.number + 1 if newest else 1,
        title=draft.get("title", ""),
        note=note,
        outputs=list(draft.get("outputs") or [parse_equation(draft["model"][-1]).name]),
        draft_text=draft_text,
        document_text=document_text,
        hash=digest,
        author=actor,
    )
    standards = sorted({use.standard for use in resolved.uses})
    StandardUse.objects.bulk_create(StandardUse(revision=revision, standard=standard) for standard in standards)
    record(actor, "revised", budget, after={"Revision": revision.number, "Note": note, "Hash": digest})
    return revision
