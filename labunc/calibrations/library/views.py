"""The library, adopting one of its entries, and what has changed in an entry since."""

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from engine.public.procedures import library
from labunc.accounts.models import Role
from labunc.accounts.permissions import Request, allow
from labunc.calibrations.common.pages import form_page, named_in_query
from labunc.calibrations.common.tables import errors_placed
from labunc.calibrations.library import services
from labunc.calibrations.library.entries import Entry
from labunc.calibrations.library.forms import AdoptForm
from labunc.calibrations.library.missing import empty_dialogs
from labunc.calibrations.models import Adoption, Procedure
from labunc.core.validation import posted


@allow(Role.VIEWER)
@require_safe
def entries(request: Request) -> HttpResponse:
    adopted = services.adoptions_in_use().items()
    listed = [(Entry(name), [pair for pair in adopted if pair[1].entry == name]) for name in library.names()]
    return render(request, "calibrations/library/entries.html", {"entries": listed})


@allow(Role.TECHNICIAN)
def adopt(request: Request, name: str) -> HttpResponse:
    if name not in library.names():
        raise Http404
    entry, approve = Entry(name), "approve" in request.POST
    form = AdoptForm(posted(request), entry, named_in_query(request, "supersedes", Procedure))
    if form.is_valid():
        with errors_placed(form):
            draft = services.adopt(request.user, name, approve=approve, **form.values()).draft
            if procedure := draft.approved_as:
                messages.success(request, f"{procedure} is approved, and can be used.")
                return redirect(reverse("calibrations:new", query={"procedure": procedure.pk}))
            messages.success(request, "The draft is saved. It can be used as soon as a reviewer has approved it.")
            return redirect(draft)
    return form_page(request, "library/adopt", {"entry": entry, "form": form, **empty_dialogs()})


@allow(Role.VIEWER, write=Role.REVIEWER)
def changes(request: Request, pk: int) -> HttpResponse:
    """Shows how the entry has changed. A post says that the lab keeps its procedure as it is."""
    adoption = get_object_or_404(Adoption, pk=pk)
    if request.method == "POST":
        services.keep_as_adopted(request.user, adoption)
        return redirect(adoption)
    procedure = next((each for each, own in services.adoptions_in_use().items() if own == adoption), None)
    context = {"adoption": adoption, "procedure": procedure, "changes": services.changes_since(adoption)}
    return render(request, "calibrations/library/changes.html", context)
