"""What a worker does with an evaluation."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from django.utils import timezone

from labunc.core.errors import Refused
from labunc.core.hashing import as_text
from labunc.evaluations import documents
from labunc.evaluations.models import Evaluation, Status
from labunc.evaluations.services import close
from labunc.reports.record import versions
from labunc.work.turns import Turn

# Read when the code is loaded, so that a worker left running through an upgrade names the versions that it runs.
VERSIONS = versions()
_REFUSED_SINCE = (
    "labunc has been corrected since this result was stored, and refuses the text below, which it misread or "
    "guessed at then. Review what relies on the stored result."
)


def run(key: int, turn: Turn) -> None:
    Evaluation.objects.pending().filter(pk=key).update(status=Status.RUNNING, updated_at=timezone.now())
    evaluation = Evaluation.objects.get(pk=key)
    try:
        result = documents.compute(evaluation.document_text, turn.report)
    except Refused as refusal:
        reasons = [str(error) for error in refusal.errors]
        with turn.finishing():
            fail(key, "\n".join([_REFUSED_SINCE, *reasons] if evaluation.original_id else reasons))
        return
    result["warnings"][:0] = [{"path": path, "message": text, "code": code} for path, text, code in evaluation.warnings]
    evaluation.result_text = as_text(result)
    evaluation.hash = evaluation.digest()
    evaluation.versions = VERSIONS
    evaluation.statement = "\n".join(filter(None, (_statement(result, name) for name in result["outputs"])))
    with turn.finishing():
        close(None, evaluation, Status.DONE, {"result": evaluation.statement, "hash": evaluation.hash})


def fail(key: int, reason: str) -> None:
    evaluation = Evaluation.objects.get(pk=key)
    evaluation.error = reason
    close(None, evaluation, Status.FAILED, {"reason": reason})


def _statement(result: Mapping[str, Any], name: str) -> str:
    """With points, their decisions: the result at the inputs' own values could hide a point that fails."""
    if not (points := result.get("points")):
        return str(result["outputs"][name]["reported"].get("statement", ""))
    decisions = Counter(point["outputs"][name].get("conformity", {}).get("decision", "undecided") for point in points)
    tally = ", ".join(f"{count} {decision.replace('_', ' ')}" for decision, count in decisions.items())
    counted = f"{name} at {len(points)} point{'s' if len(points) > 1 else ''}"
    return counted if decisions.keys() == {"undecided"} else f"{counted}: {tally}"
