"""The reviewer's page, and the progress of the workers on it."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe
from django_htmx.http import HttpResponseClientRefresh

from labunc.accounts.models import Role
from labunc.accounts.permissions import Request, allow
from labunc.calibrations.common.pages import calibration_or_404, heading, marks_scope
from labunc.calibrations.content.differences import differences
from labunc.calibrations.content.format import Content, Difference, results_in
from labunc.calibrations.content.warnings import all_warnings
from labunc.calibrations.models import Calibration, Status, Submission
from labunc.calibrations.work import history
from labunc.calibrations.work.checklist import blocks
from labunc.calibrations.work.describing import content_of, describe, submission_of
from labunc.calibrations.work.second_look import with_present_warnings
from labunc.calibrations.work.services import issuing
from labunc.calibrations.work.sheet import Sheet
from labunc.core.discovery import app_modules
from labunc.reports.numbers import paddings


@allow(Role.VIEWER)
@require_safe
@never_cache
def review(request: Request, pk: int) -> HttpResponse:
    return review_page(request, calibration_or_404(pk))


def review_page(request: Request, calibration: Calibration) -> HttpResponse:
    """Once submitted, it shows nothing but the frozen content, whose hash the signature then covers."""
    submission = submission_of(calibration)
    if submission:
        content = submission.content
        reasons = issuing.issue_blocks(calibration) if calibration.in_review else []
    else:
        sheet = Sheet(calibration)
        content, reasons = describe(sheet), blocks(sheet) if calibration.is_open else []
    last, original = history.last_by_the_procedure(calibration), calibration.amends
    previous = history.compared(content, last) if last else {}
    rows = [row for table in content["tables"] for row in table.rows]
    context = heading(request, calibration, "review") | {
        "content": content,
        "submission": submission,
        "quantity": content["quantity"],
        "blocks": reasons,
        "warnings": all_warnings(with_present_warnings(calibration, content)),
        "since_original": differences(content_of(original), content, readings=True) if original else [],
        "since_last": _since_last(calibration, submission, content),
        "earlier": history.earlier(calibration),
        "last": last,
        "tables": [(results, _aligned(results["rows"])) for results in content["results"]],
        "since_previous": [
            (row, then) for row in content["results"][0]["rows"] if (then := previous.get(row["point"]))
        ],
        "has_ranges": any(row["range"] for row in rows),
        "is_checked": any(row["shortfall"] is not None for row in rows),
        "marks_scope": marks_scope(calibration, content),
        "progress": progress_of(calibration, content),
        "may_return": calibration.in_review and calibration.procedure.may_sign(request.user),
        "is_author": calibration.authors.contains(request.user),
        "amendment": calibration.amendment,
        "panels": _added(request, "panels", request.user, calibration, submission),
        "figures": _added(request, "figures", calibration) if len(rows) > 1 else [],
    }
    return render(request, "calibrations/review.html", context)


def progress_of(calibration: Calibration, content: Content) -> dict[str, Any]:
    """How many of the content's points the workers have done, still have to do, or have failed on."""
    keys = {result.key for *_, result in results_in(content)}
    links = calibration.evaluations.values_list("key", "evaluation__finished_at", "outcome")
    states = ["done" if outcome else "failed" if ended else "pending" for key, ended, outcome in links if key in keys]
    return {"total": len(keys)} | {state: states.count(state) for state in ("done", "pending", "failed")}


@allow(Role.VIEWER)
@require_safe
def progress(request: Request, pk: int) -> HttpResponse:
    calibration = calibration_or_404(pk)
    if calibration.status != Status.EVALUATING:
        return HttpResponseClientRefresh()
    context = {"calibration": calibration, "progress": progress_of(calibration, content_of(calibration))}
    return render(request, "calibrations/progress.html", context)


def _aligned(rows: list[Any]) -> list[tuple[Any, ...]]:
    """Each row with the padding that lines up each column's decimal marks."""
    texts = [(row["nominal"], row["reference"], row["indication"], row["value"], row["U"]) for row in rows]
    columns = [paddings([(text or "").lstrip("-") for text in column]) for column in zip(*texts, strict=True)]
    names = ("nominal", "reference", "indication", "value", "U")
    return [(row, dict(zip(names, pads, strict=True))) for row, *pads in zip(rows, *columns, strict=True)]


def _since_last(calibration: Calibration, submission: Submission | None, content: Content) -> list[Difference]:
    """What has changed since it was last before a reviewer."""
    last = calibration.submissions.exclude(pk=submission.pk if submission else 0).first()
    return differences(last.content, content, readings=True) if last and not calibration.certificate_number else []


def _added(request: Request, hook: str, *arguments: object) -> list[str]:
    """What the apps above add to the page from a `review` module: `panels` beside the results, `figures` below."""
    found = [panel for module in app_modules("review") for panel in getattr(module, hook)(*arguments)]
    return [render_to_string(p.template, p.context, request) for p in sorted(found, key=lambda panel: panel.order)]
