"""The pages on which an administrator validates the installation. Everyone may read them."""

from typing import Any

from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_safe
from django_htmx.http import HttpResponseClientRefresh

from labunc.accounts.models import Lab, Role
from labunc.accounts.permissions import Request, allow
from labunc.core.downloads import attachment
from labunc.core.paging import page_of
from labunc.reports import services
from labunc.reports.models import Validation
from labunc.reports.numbers import Numbers
from labunc.reports.record import versions
from labunc.reports.validation import content


@allow(Role.VIEWER, write=Role.ADMIN)
@require_http_methods(["GET", "HEAD", "POST"])
def validations(request: Request) -> HttpResponse:
    if request.method == "POST":
        return redirect(services.start_validation(request.user))
    runs = Validation.objects.defer("findings_text", "pdf")
    page = page_of(request, runs, 25)
    context = {"page": page, "version": versions()["labunc"], "is_validated": services.is_validated()}
    return render(request, "reports/validations.html", context)


@allow(Role.VIEWER)
@require_safe
def validation(request: Request, pk: int) -> HttpResponse:
    run = get_object_or_404(Validation.objects.defer("pdf"), pk=pk)
    context: dict[str, Any] = {"validation": run}
    if request.htmx:
        return HttpResponseClientRefresh() if run.finished_at else render(request, "reports/validating.html", context)
    if findings := run.findings:
        numbers = Numbers(Lab.current().decimal_mark)
        outcome, *about = content.overview(findings)
        context["shown"] = [outcome, *content.misses(findings, numbers), *about, *content.cases(findings, numbers)]
    return render(request, "reports/validation.html", context)


@allow(Role.VIEWER)
@require_safe
def validation_report(request: Request, pk: int) -> HttpResponseBase:
    run = get_object_or_404(Validation.objects.exclude(findings_text=""), pk=pk)
    return attachment(bytes(run.pdf), f"{run}.pdf", "application/pdf")
