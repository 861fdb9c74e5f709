"""The list of budgets, and the ways to start one."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import OuterRef, Subquery
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from labunc.accounts.models import Role
from labunc.accounts.permissions import Request, allow
from labunc.budgets import services
from labunc.budgets.gallery import examples
from labunc.budgets.models import Budget, Revision
from labunc.evaluations.models import Evaluation, Status

PAGE_SIZE = 30


@allow(Role.VIEWER)
@require_safe
def budgets(request: Request) -> HttpResponse:
    query, archived = request.GET.get("q", "").strip(), "archived" in request.GET
    found = services.search(Budget.objects.filter(archived=archived), query)
    page = Paginator(found.values_list("pk", flat=True), PAGE_SIZE).get_page(request.GET.get("page"))
    done = Evaluation.objects.filter(of_revision__revision__budget=OuterRef("pk"), status=Status.DONE)
    rows = Budget.objects.filter(pk__in=list(page)).select_related("changed_by")
    rows = rows.annotate(
        revision=Subquery(Revision.objects.filter(budget=OuterRef("pk")).values("number")[:1]),
        statement=Subquery(done.values("statement")[:1]),
    )
    context = {
        "page": page,
        "budgets": rows,
        "query": query,
        "archived": archived,
        "any_budget": bool(page) or Budget.objects.exists(),
    }
    return render(request, "budgets/list.html", context)


@allow(Role.TECHNICIAN)
@require_POST
def new(request: Request) -> HttpResponse:
    """Open an empty budget: one that this person started and never typed in, or else a new one."""
    untouched = Budget.objects.filter(created_by=request.user, version=1, search_text="").first()
    budget = untouched if untouched and not services.read(untouched) else services.create(request.user)
    return redirect("editor:edit", budget.pk)


@allow(Role.VIEWER, write=Role.TECHNICIAN)
def gallery(request: Request) -> HttpResponse:
    if request.method != "POST":
        return render(request, "budgets/gallery.html", {"examples": examples().values()})
    example = examples().get(request.POST.get("example", ""))
    if example is None:
        raise Http404("There is no such example.")
    budget = services.start_from(request.user, example)
    messages.success(request, "This is your own copy of the example. Evaluate it, or edit it to fit your measurement.")
    return redirect(budget)
