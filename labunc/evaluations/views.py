from django.contrib import messages
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from labunc.accounts.models import Role
from labunc.accounts.permissions import Request, allow
from labunc.core.errors import Conflict
from labunc.core.paging import page_of
from labunc.evaluations import reproduction, services
from labunc.evaluations.models import Evaluation, Status
from labunc.evaluations.report import download
from labunc.reports.pages import result_body


@allow(Role.VIEWER)
@require_safe
def evaluations(request: Request) -> HttpResponse:
    query = request.GET.get("q", "").strip()
    page = page_of(request, Evaluation.objects.brief().search(query))
    return render(request, "evaluations/list.html", {"page": page, "query": query})


@allow(Role.VIEWER)
@require_safe
@never_cache
def detail(request: Request, pk: int) -> HttpResponse:
    """The progress, and then the result, a failure's reason or a re-run's verdict."""
    evaluation = get_object_or_404(Evaluation.objects.brief(), pk=pk)
    if evaluation.status != Status.DONE:
        return render(request, "evaluations/detail.html", _progress_context(evaluation))
    if evaluation.original is None:
        body = result_body(evaluation.record(), request.GET, pdf_url=reverse("evaluations:report", args=[pk]))
        return render(request, "evaluations/result.html", {"evaluation": evaluation, "body": body})
    outcome = reproduction.compare(evaluation.original, evaluation)
    figures = sorted(outcome.figures, key=lambda figure: figure.agrees)[:120]
    context = {"evaluation": evaluation, "original": evaluation.original, "outcome": outcome, "figures": figures}
    return render(request, "evaluations/reproduction.html", context)


@allow(Role.VIEWER)
@require_safe
@never_cache
def progress(request: Request, pk: int) -> HttpResponse:
    evaluation = get_object_or_404(Evaluation.objects.brief(), pk=pk)
    if evaluation.is_pending:
        return render(request, "evaluations/progress.html", _progress_context(evaluation))
    # Reloading, unlike going on to another address, keeps this page out of the way of the Back button.
    return HttpResponseClientRefresh()


@allow(Role.VIEWER)
@require_safe
def report(request: Request, pk: int) -> HttpResponseBase:
    return download(get_object_or_404(Evaluation, pk=pk), request.GET)


@allow(Role.TECHNICIAN)
@require_POST
def cancel(request: Request, pk: int) -> HttpResponse:
    evaluation = get_object_or_404(Evaluation.objects.brief(), pk=pk)
    try:
        services.cancel(request.user, evaluation)
    except Conflict as conflict:
        messages.info(request, str(conflict))
    return redirect(evaluation)


@allow(Role.VIEWER)
@require_POST
def rerun(request: Request, pk: int) -> HttpResponse:
    evaluation = get_object_or_404(Evaluation, pk=pk)
    try:
        evaluation = services.rerun(request.user, evaluation)
    except Conflict as conflict:
        messages.error(request, str(conflict))
    return redirect(evaluation)


def _progress_context(evaluation: Evaluation) -> dict[str, object]:
    """Most runs end within a second or two, so the page asks often at first."""
    young = (timezone.now() - evaluation.created_at).total_seconds() < 3
    return {"evaluation": evaluation, "percent": int(100 * evaluation.progress), "delay": 80 if young else 500}
