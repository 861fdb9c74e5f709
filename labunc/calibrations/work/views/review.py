"""The reviewer's page, and the progress of the workers on it."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe
from django_htmx.http import HttpResponseClientRefresh

from engine.public.procedures import RULE_NAMES, last_tables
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
from labunc.calibrations.work.reviewing import legend, reviewed_tables
from labunc.calibrations.work.second_look import with_present_warnings
from labunc.calibrations.work.services import issuing
from labunc.calibrations.work.sheet import Sheet
from labunc.core.discovery import app_modules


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
    shows_all = request.GET.get("columns") == "all"
    tables = reviewed_tables(content, marks_scope=marks_scope(calibration, content), unprinted=shows_all)
    has_plots = sum(bool(row and table.plot) for table, row, *_ in results_in(content)) > 1
    context = heading(request, calibration, "review") | {
        "content": content,
        "submission": submission,
        "blocks": reasons,
        "warnings": all_warnings(with_present_warnings(calibration, content)),
        "since_original": differences(content_of(original), content, readings=True) if original else [],
        "since_last": _since_last(calibration, submission, content),
        "earlier": history.earlier(calibration),
        "last": last,
        "tables": tables,
        "failed": [table for table in last_tables(content["tables"]) if table.decision not in (None, "pass")],
        "shows_all": shows_all,
        "legend": legend(tables),
        "is_alone": len({table.test for table in content["tables"]}) == 1,
        "since_previous": history.compared(content, last) if last else [],
        "rules": _rules(content),
        "progress": progress_of(calibration, content),
        "may_return": calibration.in_review and calibration.procedure.may_sign(request.user),
        "is_author": calibration.authors.contains(request.user),
        "amendment": calibration.amendment,
        "panels": _added(request, "panels", request.user, calibration, submission),
        "figures": _added(request, "figures", calibration) if has_plots else [],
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


def _rules(content: Content) -> list[str]:
    """Returns the decision rules by which results were judged."""
    judged = (each for _, _, each, result in results_in(content) if result.outcome.decision)
    return [
        RULE_NAMES[rule] + ("" if rule == "simple" else f" ({band} × U)")
        for rule, band in dict.fromkeys((each.rule, each.guard_band) for each in judged)
        if rule
    ]


def _since_last(calibration: Calibration, submission: Submission | None, content: Content) -> list[Difference]:
    """What has changed since it was last before a reviewer."""
    last = calibration.submissions.exclude(pk=submission.pk if submission else 0).first()
    return differences(last.content, content, readings=True) if last and not calibration.certificate_number else []


def _added(request: Request, hook: str, *arguments: object) -> list[str]:
    """What the apps above add to the page from a `review` module: `panels` beside the results, `figures` below."""
    found = [panel for module in app_modules("review") for panel in getattr(module, hook)(*arguments)]
    return [render_to_string(p.template, p.context, request) for p in sorted(found, key=lambda panel: panel.order)]
