"""Procedures: the list, one procedure, and approving one."""

from django.contrib import messages
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from labunc.accounts.models import Role
from labunc.accounts.permissions import Request, allow
from labunc.budgets import services as budgets
from labunc.budgets.models import Budget, Revision
from labunc.calibrations.common.forms import SearchForm
from labunc.calibrations.common.pages import form_page, named_in_query
from labunc.calibrations.common.tables import errors_placed
from labunc.calibrations.models import Procedure
from labunc.calibrations.procedures import drafting, files, services
from labunc.calibrations.procedures.builder.outline import Outline
from labunc.calibrations.procedures.changes import changes_between
from labunc.calibrations.procedures.parts import Part
from labunc.calibrations.procedures.simple.forms import PeopleForm, ProcedureForm
from labunc.core.errors import Conflict, Refused
from labunc.core.paging import page_of
from labunc.core.search import has_words
from labunc.core.stale import edits_record
from labunc.core.validation import errors_shown, posted


@allow(Role.VIEWER)
@require_safe
def procedures(request: Request) -> HttpResponse:
    retired = "retired" in request.GET
    found = Procedure.objects.filter(retired_at__isnull=not retired).select_related("approved_by")
    return render(request, "calibrations/procedures.html", {"page": page_of(request, found), "retired": retired})


@allow(Role.VIEWER)
@require_safe
def procedure(request: Request, pk: int) -> HttpResponse:
    found = get_object_or_404(Procedure, pk=pk)
    version, versions = drafting.version_of(found), list(Procedure.objects.filter(code=found.code))
    earlier = next((each for each in versions if each.version < found.version), None)
    context = {
        "procedure": found,
        "outline": Outline(version, Part(version.document)),
        "earlier": earlier,
        "changes": changes_between(drafting.version_of(earlier), version) if earlier else [],
        "drafts": found.drafts.filter(approved_as=None),
        "versions": versions,
        "may_start": not found.retired_at and found.may_perform(request.user),
        "budget_has_changed": found.revision and found.revision.budget.changed_at > found.revision.created_at,
    }
    return render(request, "calibrations/procedure.html", context)


@allow(Role.VIEWER)
@require_safe
def export(request: Request, pk: int, file_format: str) -> HttpResponseBase:
    return files.download(get_object_or_404(Procedure, pk=pk), file_format)


@allow(Role.REVIEWER)
def choose_budget(request: Request) -> HttpResponse:
    """A budget is frozen as a revision as soon as it is chosen, so that what is approved cannot move."""
    old, form = named_in_query(request, "supersedes", Procedure), SearchForm(request.GET)
    kept = {"supersedes": old.pk} if old else {}
    if request.method == "POST" and (budget := named_in_query(request, "budget", Budget)):
        try:
            revision = budgets.freeze(request.user, budget)
        except (Refused, Conflict) as error:
            messages.error(request, f"“{budget}” is not ready. {error}")
            return redirect(reverse("calibrations:choose-budget", query=kept))
        return redirect(reverse("calibrations:approve", args=[revision.pk], query=kept))
    found = Budget.objects.filter(has_words(form.value("q")), archived=False)
    context = {"form": form, "old": old, "page": page_of(request, found)}
    return render(request, "calibrations/choose_budget.html", context)


@allow(Role.REVIEWER)
def approve(request: Request, pk: int) -> HttpResponse:
    revision, old = get_object_or_404(Revision, pk=pk), named_in_query(request, "supersedes", Procedure)
    form = ProcedureForm(posted(request), revision, old)
    if form.is_valid():
        with errors_placed(form, form.points, form.conditions):
            return redirect(services.approve(request.user, revision, supersedes=old, **form.values()))
    return form_page(request, "approve", {"form": form, "revision": revision, "old": old})


@allow(Role.REVIEWER)
@require_POST
def retire(request: Request, pk: int) -> HttpResponse:
    found = get_object_or_404(Procedure, pk=pk)
    services.retire(request.user, found)
    return redirect(found)


@allow(Role.ADMIN)
@edits_record
def people(request: Request, pk: int) -> HttpResponse:
    found = get_object_or_404(Procedure, pk=pk)
    form = PeopleForm(posted(request), found)
    if form.is_valid():
        with errors_shown(form):
            services.authorise(request.user, found, **form.cleaned_data)
            return redirect(found)
    context = {"form": form, "title": f"Who may perform and sign {found.code}", "back": found.get_absolute_url()}
    return form_page(request, "form", context)
