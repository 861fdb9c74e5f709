"""A budget's revisions: the list, one of them, and a comparison of any two."""

from contextlib import suppress
from dataclasses import dataclass

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from engine import DocumentError
from labunc.accounts.models import Role
from labunc.accounts.permissions import Request, allow
from labunc.budgets import services
from labunc.budgets.drafts.places import fault_in_words
from labunc.budgets.drafts.shape import Draft
from labunc.budgets.forms import DRAFT, ComparisonForm, RestoreForm, RevisionForm
from labunc.budgets.models import Budget, Revision
from labunc.budgets.resolving import resolve
from labunc.budgets.views.budget import PAGE_SIZE, history
from labunc.budgets.views.overview import Overview, overview, sub_budgets
from labunc.core.errors import Conflict, Refused
from labunc.core.paging import page_of
from labunc.core.stale import edits_record, posted_version
from labunc.core.validation import posted
from labunc.equipment.models import Standard


@allow(Role.VIEWER, write=Role.TECHNICIAN)
def revisions(request: Request, pk: int) -> HttpResponse:
    budget = get_object_or_404(Budget, pk=pk)
    form = RevisionForm(posted(request))
    if form.is_valid():
        try:
            return redirect(services.freeze(request.user, budget, form.cleaned_data["note"]))
        except Refused as refusal:
            draft = services.read(budget)
            for error in refusal.errors[:10]:
                form.add_error(None, fault_in_words(draft, error.path, error.message))
        except Conflict as conflict:
            form.add_error(None, str(conflict))
    page = page_of(request, budget.revisions.brief().select_related("author"), PAGE_SIZE)
    context = {"budget": budget, "page": page, "form": form}
    return render(request, "budgets/revisions.html", context, status=400 if form.errors else 200)


@allow(Role.VIEWER)
@require_safe
def revision(request: Request, pk: int, number: int) -> HttpResponse:
    found = get_object_or_404(Revision.objects.select_related("budget", "author"), budget=pk, number=number)
    context = {
        "budget": found.budget,
        "revision": found,
        "form": RestoreForm(None, found.budget),
        "entered": services.differences({}, found.draft),
        "is_draft": services.read(found.budget) == found.draft,
        "overview": overview(found.document),
        "evaluations": history(found.budget).filter(of_revision__revision=found)[:PAGE_SIZE],
        "sub_budgets": sub_budgets(found.draft),
        "standards": Standard.objects.filter(pk__in=found.standards.values("standard")),
    }
    return render(request, "budgets/revision.html", context)


@allow(Role.TECHNICIAN)
@require_POST
@edits_record
def restore(request: Request, pk: int, number: int) -> HttpResponse:
    found = get_object_or_404(Revision, budget=pk, number=number)
    try:
        RestoreForm(request.POST, found.budget).refuse_if_stale()
        services.restore(request.user, found, version=posted_version(request) or found.budget.version)
    except Conflict as conflict:
        messages.error(request, f"Nothing was restored. {conflict}")
        return redirect(found)
    messages.success(request, f"The draft is now that of revision {number}. Undo in the editor takes this back.")
    return redirect(found.budget)


@dataclass(frozen=True)
class Side:
    """`document` is None for a draft that cannot be resolved."""

    label: str
    draft: Draft
    document: Draft | None

    @property
    def overview(self) -> Overview:
        return overview(self.document or self.draft)


@allow(Role.VIEWER)
@require_safe
def compare(request: Request, pk: int) -> HttpResponse:
    budget = get_object_or_404(Budget, pk=pk)
    form = ComparisonForm(budget, request.GET.dict())
    context: dict[str, object] = {"budget": budget, "form": form}
    if form.is_valid():
        before, after = (_side(budget, form.cleaned_data[key]) for key in ("before", "after"))
        typed = services.differences(before.draft, after.draft)
        context |= {"sides": [before, after], "typed": typed}
        if before.document and after.document:
            context["brought_in"] = services.differences_brought_in(before.document, after.document, typed)
    return render(request, "budgets/compare.html", context, status=400 if form.errors else 200)


def _side(budget: Budget, choice: str) -> Side:
    if choice != DRAFT:
        found = budget.revisions.get(number=int(choice))
        return Side(f"Revision {choice}", found.draft, found.document)
    draft, document = services.read(budget), None
    with suppress(DocumentError):
        document = resolve(draft).document
    return Side("The draft", draft, document)
