"""What a worker does with a validation."""

import json

from django.utils import timezone

from labunc.accounts.models import Lab
from labunc.audit.services import record
from labunc.core.hashing import sha256
from labunc.reports.models import Validation
from labunc.work.turns import Turn

_SHARE_OF_THE_CASES = 0.8


def run(key: int, turn: Turn) -> None:
    from labunc.reports.pdf import validation_pdf
    from labunc.reports.validation import running

    findings = running.run(lambda fraction: turn.report(_SHARE_OF_THE_CASES * fraction))
    findings["doubtful_records"] = running.doubtful_records()
    validation, lab = Validation.objects.get(pk=key), Lab.current()
    validation.finished_at = timezone.now()
    validation.holds, validation.version = findings["holds"], findings["versions"]["labunc"]
    validation.findings_text = json.dumps(findings, ensure_ascii=False)
    validation.pdf = validation_pdf(
        findings,
        number=str(validation),
        time=validation.finished_at.astimezone(lab.zone),
        author=validation.author_name,
        lab=lab.name,
        address=lab.address,
        decimal_mark=lab.decimal_mark,
        paper=lab.paper,
    )
    with turn.finishing():
        validation.save()
        outcome = {"outcome": "passed" if validation.holds else "failed", "report's hash": sha256(validation.pdf)}
        record(None, "finished", validation, after=outcome)


def fail(key: int, reason: str) -> None:
    validation = Validation.objects.get(pk=key)
    validation.error, validation.finished_at = reason, timezone.now()
    validation.save()
    record(None, "failed", validation, after={"reason": reason})
