"""Start, cancel and re-run evaluations."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.utils import timezone

from engine.public.errors import Issue
from labunc.accounts.models import Lab, Role, User
from labunc.accounts.permissions import require
from labunc.audit.services import record
from labunc.core.errors import Conflict, Refused
from labunc.core.hashing import sha256
from labunc.core.transactions import writing
from labunc.evaluations import documents
from labunc.evaluations.models import JOB, SEARCHED, Evaluation, Status
from labunc.evaluations.signals import finished
from labunc.work.events import Event, announce
from labunc.work.models import Queue
from labunc.work.services import enqueue, withdraw


def start(
    actor: User,
    document: Mapping[str, Any],
    *,
    title: str | None = None,
    source_url: str = "",
    warnings: Sequence[Issue] = (),
    background: bool = False,
) -> Evaluation:
    """Check the document, freeze it with its seed, and queue it.

    `warnings` are what the document cannot show, such as an overdue standard. They lead the result's own.
    Give `background` to the members of a batch, so that they do not hold up a person who waits for one result.
    """
    require(actor, Role.TECHNICIAN)
    frozen = documents.freeze(document)
    evaluation = Evaluation(
        title=title or frozen.title or "Untitled budget",
        seed=frozen.seed,
        document_text=frozen.text,
        source_url=source_url,
        warnings=[[each.path, each.message, each.code] for each in warnings],
    )
    return _queue(actor, evaluation, frozen.is_long, background=background)


def evaluate_now(actor: User, document: Mapping[str, Any]) -> dict[str, Any]:
    """The result of a short evaluation, computed in the calling process. Nothing is stored."""
    require(actor, Role.TECHNICIAN)
    frozen = documents.freeze(document)
    if frozen.is_long:
        raise Refused.at(
            "monte_carlo.trials",
            "This is too much work for one call. Ask for a fixed, smaller number of trials, or start an evaluation.",
        )
    return documents.compute(frozen.text)


def rerun(actor: User, evaluation: Evaluation) -> Evaluation:
    """Evaluate a stored document again, to see that it reproduces. An assessor with the role of viewer may do so."""
    require(actor, Role.VIEWER)
    original = evaluation.original or evaluation
    if original.status != Status.DONE:
        raise Conflict(f"Only an evaluation that is done can be re-run; this one is {original.status}.")
    again = Evaluation(
        title=original.title,
        seed=original.seed,
        document_text=original.document_text,
        source_url=original.source_url,
        warnings=original.warnings,
        original=original,
    )
    is_long = documents.is_long(original.document)
    with writing():
        return original.reruns.pending().first() or _queue(actor, again, is_long, background=False)


@writing()
def cancel(actor: User, evaluation: Evaluation) -> Evaluation:
    require(actor, Role.TECHNICIAN)
    evaluation.refresh_from_db()
    if not evaluation.is_pending:
        raise Conflict(f"This evaluation has already ended: it is {evaluation.status}.")
    withdraw(JOB, evaluation.pk)
    close(actor, evaluation, Status.CANCELLED)
    return evaluation


def close(actor: User | None, evaluation: Evaluation, status: Status, after: Mapping[str, str] | None = None) -> None:
    """Store how an evaluation ended, in the transaction that removes its job."""
    evaluation.status = status
    evaluation.finished_at = evaluation.updated_at = timezone.now()
    evaluation.save()
    record(actor, "finished" if status == Status.DONE else status.value, evaluation, after=after)
    path = f"/api/v1/evaluations/{evaluation.pk}/"
    announce(Event.EVALUATION_FINISHED, id=evaluation.pk, number=evaluation.number, status=status.value, path=path)
    # A listener's error turns a result into a failure, but must not keep a failure from being stored.
    (finished.send_robust if status == Status.FAILED else finished.send)(Evaluation, evaluation=evaluation)


@writing()
def _queue(actor: User, evaluation: Evaluation, is_long: bool, *, background: bool) -> Evaluation:
    lab = Lab.current()
    evaluation.author, evaluation.author_name = actor, str(actor)
    evaluation.lab_name, evaluation.lab_address = lab.name, lab.address
    evaluation.created_at = evaluation.updated_at = timezone.now()
    evaluation.save()
    evaluation.number = f"U-{evaluation.created_at.astimezone(lab.zone).year}-{evaluation.pk:05d}"
    evaluation.search_text = f"{evaluation.number} {actor} {evaluation.title}".casefold()[:SEARCHED]
    evaluation.save(update_fields=["number", "search_text"])
    enqueue(JOB, evaluation.pk, Queue.LONG if is_long else Queue.SHORT, background=background)
    after = {"title": evaluation.title, "seed": evaluation.seed, "document hash": sha256(evaluation.document_text)}
    if evaluation.original:
        after["re-run of"] = evaluation.original.number
    record(actor, "started", evaluation, after=after)
    return evaluation
