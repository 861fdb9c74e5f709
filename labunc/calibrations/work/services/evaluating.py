"""Hand a calibration's points to the workers, one evaluation each, and take in what they send back."""

from functools import lru_cache
from typing import Any

from engine.public.errors import Fault
from engine.public.procedures import STAGE_NAMES, decision_of, outcome_of
from labunc.accounts.models import User
from labunc.audit.services import record
from labunc.calibrations.common.records import store
from labunc.calibrations.content.format import results_in
from labunc.calibrations.content.storage import content_text, outcome_text, read_content
from labunc.calibrations.models import Calibration, PointEvaluation, Status
from labunc.calibrations.work.describing import completed
from labunc.calibrations.work.services.drafts import open_for
from labunc.calibrations.work.services.events import tell_returned
from labunc.calibrations.work.sheet import Sheet
from labunc.core.errors import Refused
from labunc.core.hashing import sha256
from labunc.core.transactions import writing
from labunc.evaluations import services as evaluations
from labunc.evaluations.models import Evaluation
from labunc.evaluations.models import Status as Progress


def evaluate(actor: User, calibration: Calibration) -> None:
    """Run every method on each point of a draft that has a result. Submitting does the same."""
    warm(calibration)
    with writing():
        open_for(actor, calibration, None)
        sheet = Sheet(calibration)
        if not sheet.calibrated.documents:
            raise Refused.at("points", "No point has a result yet. Enter the readings first.")
        fan_out(actor, sheet)


def warm(calibration: Calibration) -> None:
    """Compute the points before taking the turn to write, so that others wait only for what has changed since."""
    if calibration.is_open:
        Sheet(calibration).calibrated  # noqa: B018


def fan_out(actor: User, sheet: Sheet) -> None:
    """A point whose document has been evaluated, or is being so, keeps that evaluation and so its figures."""
    calibration = sheet.calibration
    waiting = [Progress.QUEUED, Progress.RUNNING]
    calibration.evaluations.filter(outcome="").exclude(evaluation__status__in=waiting).delete()
    known = set(calibration.evaluations.values_list("key", flat=True))
    for table in sheet.calibrated.tables:
        for row, heading, cell in table.cells():
            if (result := cell.result) and result.key not in known:
                where = [str(calibration), STAGE_NAMES[table.stage].lower(), f"point {row.number}" if row else "figure"]
                document = sheet.calibrated.documents[result.key]
                title = f"{', '.join(where)}: {document['title'] or heading.label}"
                evaluation = evaluations.start(
                    actor, document, title=title, source_url=calibration.get_absolute_url(), background=True
                )
                calibration.evaluations.create(key=result.key, output=result.output, evaluation=evaluation)
                known.add(result.key)


def on_finished(sender: object, evaluation: Evaluation, **kwargs: Any) -> None:
    """Runs in the transaction that ends an evaluation."""
    link = PointEvaluation.objects.select_related("calibration__procedure").filter(evaluation=evaluation).first()
    if link is None:
        return
    calibration = link.calibration
    try:
        if (result := evaluation.result) is None:
            raise Fault(evaluation.error or "It was cancelled.")
        link.outcome = outcome_text(
            outcome_of(evaluation.document, result, link.output or calibration.procedure.output)
        )
    except Fault as fault:
        if calibration.status == Status.EVALUATING and link.key in _keys(calibration):
            _give_back(calibration, f"The evaluation of {evaluation.title} gave no result. {fault.message}")
        return
    link.save(update_fields=["outcome"])
    if calibration.status == Status.EVALUATING:
        if not outstanding(calibration):
            seal(calibration)
    elif not calibration.evaluations.filter(outcome="").exists():
        store(calibration)


def outstanding(calibration: Calibration) -> frozenset[str]:
    """The keys of the submitted points that are still to be evaluated."""
    return _keys(calibration) - set(calibration.evaluations.exclude(outcome="").values_list("key", flat=True))


def seal(calibration: Calibration) -> None:
    """Freeze the submission with the figures of the full evaluations, and put it before the reviewers."""
    submission = calibration.submissions.latest("id")
    content = completed(calibration, submission.content)
    submission.text = content_text(content)
    submission.hash = sha256(submission.text)
    submission.save()
    calibration.status, calibration.decision = Status.SUBMITTED, decision_of(content["tables"]) or ""
    store(calibration)
    record(None, "evaluated", calibration, after={"content hash": submission.hash})


def _keys(calibration: Calibration) -> frozenset[str]:
    return _keys_in(calibration.submissions.latest("id").text)


@lru_cache(maxsize=4)
def _keys_in(text: str) -> frozenset[str]:
    """Each of a submission's evaluations asks for these, and a large content takes long to read."""
    return frozenset(result.key for *_, result in results_in(read_content(text, str)))


def _give_back(calibration: Calibration, reason: str) -> None:
    calibration.submissions.filter(hash="").delete()
    calibration.status, calibration.comment, calibration.comment_by = Status.RETURNED, reason[:3000], None
    store(calibration)
    record(None, "returned", calibration, after={"comment": reason})
    tell_returned(calibration)
