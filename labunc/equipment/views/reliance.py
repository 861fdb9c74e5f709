from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from labunc.accounts.models import Role
from labunc.accounts.permissions import Request, allow
from labunc.equipment.models import Standard, Status
from labunc.equipment.usage import Doubts, uses_of

PAGE_SIZE = 100


@allow(Role.VIEWER)
@require_safe
def reliance(request: Request, pk: int) -> HttpResponse:
    """Every kind of record at once; a long list goes on, by itself, on further pages."""
    standard = get_object_or_404(Standard, pk=pk)
    doubts, only = Doubts(standard), request.GET.get("only")
    sections = []
    for uses in uses_of(standard):
        if only in (None, uses.title):
            page = Paginator(uses.rows, PAGE_SIZE).get_page(request.GET.get("page") if only else 1)
            rows = [(use, doubts.about(use)) for use in map(uses.describe, page)]
            dated = any(use.day or use.certificate for use, _ in rows)
            sections.append({"title": uses.title, "page": page, "rows": rows, "dated": dated})
    context = {
        "standard": standard,
        "sections": sections,
        "only": only,
        "any": any(section["rows"] for section in sections),
        "withdrawal": doubts.changes[0] if standard.status == Status.WITHDRAWN else None,
    }
    return render(request, "equipment/reliance.html", context)
