"""The editor's page, and the requests that it makes."""

from typing import Any

from django.http import HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, render
from django.template.loader import render_to_string
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET, require_POST
from pydantic import BaseModel, Field, Json, ValidationError

from engine import DocumentError
from labunc.accounts.models import Lab, Role
from labunc.accounts.permissions import Request, allow
from labunc.budgets import services as budgets
from labunc.budgets.drafts.shape import normalise
from labunc.budgets.models import Budget
from labunc.core.hashing import as_text
from labunc.core.printable import printable
from labunc.editor import choices, services
from labunc.editor.forms import SheetForm, blank_sources
from labunc.editor.live import Live
from labunc.editor.sheet.actions import Details
from labunc.editor.sheet.rows import Sheet
from labunc.editor.sheet.writing import write
from labunc.reports.numbers import Numbers

RESULTS_OFFERED = 20


class Message(BaseModel):
    """What the page sends: all its fields, what it last heard from the server, and the button that was pressed."""

    sheet: Json[dict[str, str]]
    base: Json[dict[str, Any]]
    version: int
    shape: str
    action: str
    details: Json[Details]
    page: str = Field("", max_length=40)
    edits: int = Field(0, ge=0, lt=10**9)


@allow(Role.VIEWER)
@require_GET
@never_cache
def edit(request: Request, pk: int) -> HttpResponse:
    budget = get_object_or_404(Budget, pk=pk)
    session = services.begin(budget)
    editable = request.user.has_role(Role.TECHNICIAN) and not budget.archived
    form = SheetForm(session.sheet)
    live = Live(form, Numbers(Lab.current().decimal_mark), [], editable=editable)
    context = {"budget": budget, "form": form, "live": live, "editable": editable, "choices": choices}
    context["blank_sources"] = blank_sources(listed=form.listed) if editable else {}
    return render(request, "editor/edit.html", context | {"version": session.version, "base": as_text(session.base)})


@allow(Role.TECHNICIAN)
@require_POST
def update(request: Request, pk: int) -> HttpResponse:
    budget = get_object_or_404(Budget, pk=pk)
    try:
        message = Message.model_validate(request.POST.dict())
        session = services.Session(Sheet.of_fields(message.sheet), message.version, normalise(message.base))
    except (ValidationError, DocumentError):
        return JsonResponse({"message": "This is not a message from the editor's page."}, status=400)
    session.sender = services.Sender(message.page, message.version, message.edits)
    session = services.update(request.user, budget, session, message.action, message.details)
    form = SheetForm(session.sheet)
    live = Live(form, Numbers(Lab.current().decimal_mark), session.refusals, editable=True)
    shape, news = form.shape, {"session": session, "budget": budget}
    drawing = {"form": form, "editable": True, "drawn": set(message.shape.split())}
    return JsonResponse(
        {
            "state": session.state,
            "version": session.version,
            "base": as_text(session.base),
            "shape": shape,
            "sheet": None if shape == message.shape else render_to_string("editor/sheet.html", drawing),
            "values": {id: text for id, text in form.values().items() if message.sheet.get(id) != text},
            "live": live.parts,
            "invalid": live.invalid,
            "unstored": [row.field_id(key) for row, key in write(session.sheet).unstored],
            "news": render_to_string("editor/news.html", news) if session.theirs or session.state == "conflict" else "",
            "title": printable(str(budget)),
            "can_undo": budget.can_undo,
            "can_redo": budget.can_redo,
            "focus": session.focus,
            "go": session.go,
        }
    )


@allow(Role.TECHNICIAN)
@require_GET
def results(request: Request, pk: int) -> HttpResponse:
    """The newest revisions of other budgets, for an input to be taken from."""
    linkable = budgets.linkable(get_object_or_404(Budget, pk=pk))
    found = budgets.search(Budget.objects.filter(pk__in=linkable.values("budget")), request.GET.get("q", ""))
    newest = [linkable.filter(budget=budget).select_related("author").first() for budget in found[:RESULTS_OFFERED]]
    return render(request, "editor/results.html", {"revisions": newest, "searched": request.GET.get("q")})
