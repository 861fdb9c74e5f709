"""A budget's page, its evaluations, and what is done to it as a whole."""

from django.contrib import messages
from django.db.models import F, QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from labunc.accounts.models import Role
from labunc.accounts.permissions import Request, allow
from labunc.budgets import services
from labunc.budgets.drafts.places import fault_in_words
from labunc.budgets.models import Budget
from labunc.budgets.views.overview import overview, sub_budgets
from labunc.core.errors import Refused
from labunc.core.hashing import as_text
from labunc.core.paging import page_of
from labunc.equipment.models import Standard
from labunc.evaluations.models import Evaluation

LATEST, PAGE_SIZE = 5, 30


def history(budget: Budget) -> QuerySet[Evaluation]:
    evaluations = services.evaluations_of(budget).brief()
    return evaluations.annotate(revision=F("of_revision__revision__number"))


@allow(Role.VIEWER)
@require_safe
def detail(request: Request, pk: int) -> HttpResponse:
    budget = get_object_or_404(Budget, pk=pk)
    draft, newest = services.read(budget), budget.revisions.defer("document_text").first()
    context = {
        "budget": budget,
        "is_empty": not draft.keys() - {"title", "description"},
        "overview": overview(draft),
        "entered": services.differences({}, draft),
        "newest": newest,
        "is_revised": newest is not None and newest.draft_text == as_text(draft),
        "evaluations": history(budget)[:LATEST],
        "sub_budgets": sub_budgets(draft),
        "users": Budget.objects.filter(inputquantity__from_budget_revision__budget=budget).distinct()[:PAGE_SIZE],
        "standards": Standard.objects.filter(pk__in=budget.inputquantity_set.values("sources__standard")),
    }
    return render(request, "budgets/detail.html", context)


@allow(Role.VIEWER)
@require_safe
def evaluations(request: Request, pk: int) -> HttpResponse:
    budget = get_object_or_404(Budget, pk=pk)
    page = page_of(request, history(budget), PAGE_SIZE)
    return render(request, "budgets/evaluations.html", {"budget": budget, "page": page})


@allow(Role.TECHNICIAN)
@require_POST
def evaluate(request: Request, pk: int) -> HttpResponse:
    """Start an evaluation, unless this person's evaluation of the same draft is still under way."""
    budget = get_object_or_404(Budget, pk=pk)
    mine = services.evaluations_of(budget).pending().filter(author=request.user, created_at__gt=budget.changed_at)
    try:
        return redirect(mine.first() or services.evaluate(request.user, budget))
    except Refused as refusal:
        first = refusal.errors[0]
        fault = fault_in_words(services.read(budget), first.path, first.message)
        messages.error(request, f"The budget cannot be evaluated yet. {fault}")
        return redirect(budget)


@allow(Role.TECHNICIAN)
@require_POST
def duplicate(request: Request, pk: int) -> HttpResponse:
    copy = services.duplicate(request.user, get_object_or_404(Budget, pk=pk))
    messages.success(request, "This is the copy. The original is unchanged.")
    return redirect(copy)


@allow(Role.TECHNICIAN)
@require_POST
def archive(request: Request, pk: int) -> HttpResponse:
    return redirect(services.archive(request.user, get_object_or_404(Budget, pk=pk), "undo" not in request.POST))
