from django.contrib import messages
from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.views.decorators.http import require_http_methods, require_safe
from django_htmx.http import HttpResponseClientRedirect

from labunc.accounts.models import Role
from labunc.accounts.permissions import Request, allow
from labunc.budgets.models import Budget
from labunc.core.errors import Refused
from labunc.transfer import previews, services
from labunc.transfer.forms import ImportForm


@allow(Role.TECHNICIAN)
@require_http_methods(["GET", "HEAD", "POST"])
def import_page(request: Request) -> HttpResponse:
    """The file stays in the browser and is sent again with each step, so nothing is held between them."""
    if request.method != "POST":
        return render(request, "transfer/import.html")
    form = ImportForm(request.POST, request.FILES)
    context = previews.preview(form)
    if "confirm" in request.POST and "candidates" in context:
        chosen = form.cleaned_data["chosen"]
        found = [candidate.budget for index, candidate in enumerate(context["candidates"]) if index in chosen]
        try:
            return _imported(request, services.import_budgets(request.user, found, context["name"]))
        except Refused as refusal:
            context["errors"] = list(map(str, refusal.errors[:20]))
    return render(request, "transfer/preview.html", context)


def _imported(request: Request, created: list[Budget]) -> HttpResponse:
    if len(created) > 1:
        messages.success(request, f"{len(created)} budgets were imported. Each one's history keeps its notes.")
        return HttpResponseClientRedirect(reverse("budgets:list"))
    messages.success(request, "The budget was imported. Its history keeps the notes.")
    return HttpResponseClientRedirect(created[0].get_absolute_url())


@allow(Role.VIEWER)
@require_safe
def export(request: Request, pk: int, file_format: str) -> HttpResponseBase:
    if file_format not in services.MEDIA_TYPES:
        raise Http404
    return services.download(request.user, get_object_or_404(Budget, pk=pk), file_format, request.GET.get("point", ""))
