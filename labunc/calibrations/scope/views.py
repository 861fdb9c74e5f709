"""The scope of accreditation."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from engine.public.errors import Fault
from labunc.accounts.models import Role
from labunc.accounts.permissions import Request, allow
from labunc.calibrations.common.pages import form_page
from labunc.calibrations.models import ScopeLine
from labunc.calibrations.scope import services
from labunc.calibrations.scope.forms import ScopeLineForm
from labunc.core.paging import page_of
from labunc.core.stale import edits_record
from labunc.core.validation import errors_shown, posted


def _as_read(line: ScopeLine) -> tuple[list[float | None], list[str]]:
    """The CMC at each end, and the warnings. A line that an earlier version misread has its fault in their place."""
    figures = line.figures
    try:
        ends: list[float | None] = [figures.cmc_at(end, line.unit) for end in figures.span()]
        return ends, [doubt.message for doubt in figures.doubts()]
    except Fault as fault:
        return [None, None], [fault.message]


@allow(Role.VIEWER)
@require_safe
def scope(request: Request) -> HttpResponse:
    page = page_of(request, ScopeLine.objects.all())
    lines = [(line, *_as_read(line)) for line in page]
    return render(request, "calibrations/scope.html", {"page": page, "lines": lines})


@allow(Role.REVIEWER)
@edits_record
def edit_line(request: Request, pk: int | None = None) -> HttpResponse:
    line = None if pk is None else get_object_or_404(ScopeLine, pk=pk)
    users = services.procedures_using(line.quantity) if line else []
    form = ScopeLineForm(posted(request), line)
    if form.is_valid():
        with errors_shown(form):
            services.update_line(request.user, line or ScopeLine(), **form.cleaned_data)
            return redirect("calibrations:scope")
    context = {
        "form": form,
        "line": line,
        "procedures": users,
        "title": "Line of the scope" if line else "New line of the scope",
        "back": reverse("calibrations:scope"),
        "quantities": ScopeLine.objects.order_by("quantity").values_list("quantity", flat=True).distinct(),
    }
    return form_page(request, "scope_line", context)


@allow(Role.REVIEWER)
@require_POST
@edits_record
def remove_line(request: Request, pk: int) -> HttpResponse:
    line = get_object_or_404(ScopeLine, pk=pk)
    ScopeLineForm(request.POST, line).refuse_if_stale()
    services.remove_line(request.user, line)
    return redirect("calibrations:scope")
