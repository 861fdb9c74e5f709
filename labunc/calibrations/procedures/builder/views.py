"""The drafts of procedures: starting one, building it, trying it and approving it."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from engine.public.errors import DocumentError, quote
from labunc.accounts.models import Role
from labunc.accounts.permissions import Request, allow
from labunc.calibrations.common.pages import named_in_query
from labunc.calibrations.content.printing import printed_tables
from labunc.calibrations.models import Procedure, ProcedureDraft
from labunc.calibrations.procedures import drafting, files
from labunc.calibrations.procedures.builder import editing, names
from labunc.calibrations.procedures.builder.attaching import attach_budget
from labunc.calibrations.procedures.builder.faults import doubts_of, faults_of, part_url
from labunc.calibrations.procedures.builder.forms import AttachForm, ImportForm, WholeDraftForm
from labunc.calibrations.procedures.builder.outline import Outline, anchor_of
from labunc.calibrations.procedures.builder.part_form import NoSuchPart, PartForm
from labunc.calibrations.procedures.builder.trying import SampleForm, Trial
from labunc.calibrations.procedures.changes import changes_between
from labunc.calibrations.procedures.parts import Part
from labunc.core.errors import Conflict, Refused
from labunc.core.paging import page_of
from labunc.core.stale import edits_record
from labunc.core.validation import errors_shown, posted

EMPTY = {
    "conditions": {
        "temperature": {"label": "Temperature", "unit": "°C"},
        "humidity": {"label": "Relative humidity", "unit": "%", "optional": True},
    }
}
DraftView = Callable[[Request, ProcedureDraft], HttpResponse]


def of_draft(view: DraftView) -> Callable[[Request, int], HttpResponse]:
    """Gives a view the draft that its address names. One that has been approved leads to its procedure."""

    @wraps(view)
    def with_draft(request: Request, pk: int) -> HttpResponse:
        draft = get_object_or_404(ProcedureDraft, pk=pk)
        if draft.approved_as and request.method != "POST":
            return redirect(draft.approved_as)
        return view(request, draft)

    return with_draft


def of_draft_as_shown(view: DraftView) -> Callable[[Request, int], HttpResponse]:
    """For a lone button, which must not act on a draft that has changed since its page was opened."""

    @wraps(view)
    def checked(request: Request, draft: ProcedureDraft) -> HttpResponse:
        if not WholeDraftForm(request.POST, draft).is_valid():
            messages.error(request, "Someone has changed this draft since you opened the page. Look at it again.")
            return redirect(draft)
        return view(request, draft)

    return require_POST(edits_record(of_draft(checked)))


def _page(request: Request, template: str, context: dict[str, Any]) -> HttpResponse:
    return render(request, f"procedures/{template}.html", context, status=400 if request.method == "POST" else 200)


def _unsaved(request: Request, draft: ProcedureDraft) -> HttpResponse:
    """Gives back what was typed into a form that the draft no longer has."""
    sent = {name: "; ".join(texts) for name, texts in request.POST.lists() if any(texts)}
    typed = {name: text for name, text in sent.items() if not name.startswith(("csrf", "form_"))}
    return _page(request, "unsaved", {"draft": draft, "typed": typed})


def _heading(draft: ProcedureDraft, tab: str) -> dict[str, Any]:
    return {"draft": draft, "tab": tab, "faults": faults_of(draft), "whole": WholeDraftForm(None, draft)}


@allow(Role.VIEWER, write=Role.TECHNICIAN)
def drafts(request: Request) -> HttpResponse:
    """Lists the drafts, or starts one: an empty one, or a new version of the procedure that it `supersedes`."""
    if request.method == "POST":
        if old := named_in_query(request, "supersedes", Procedure):
            return redirect(drafting.start_version(request.user, old))
        return redirect(part_url(drafting.start_draft(request.user, EMPTY), ()))
    found = ProcedureDraft.objects.filter(approved_as=None).select_related("supersedes", "created_by")
    return _page(request, "drafts", {"page": page_of(request, found)})


@allow(Role.TECHNICIAN)
def import_file(request: Request) -> HttpResponse:
    form = ImportForm(posted(request), request.FILES or None)
    if form.is_valid():
        with errors_shown(form):
            draft, notes = files.import_draft(request.user, *form.content(), form.cleaned_data["supersedes"])
            for note in notes:
                messages.warning(request, note)
            return redirect(draft)
    return _page(request, "import", {"form": form})


@allow(Role.VIEWER)
@require_safe
def export(request: Request, pk: int, file_format: str) -> HttpResponseBase:
    return files.download(get_object_or_404(ProcedureDraft, pk=pk), file_format)


@allow(Role.VIEWER)
@require_safe
@of_draft
def build(request: Request, draft: ProcedureDraft) -> HttpResponse:
    context, version = _heading(draft, "build"), drafting.version_of(draft)
    outline = Outline(version, Part(version.document), draft if request.user.can_edit else None, context["faults"])
    return _page(request, "draft", context | {"outline": outline, "doubts": doubts_of(draft)})


@allow(Role.TECHNICIAN)
@edits_record
@of_draft
def edit_part(request: Request, draft: ProcedureDraft) -> HttpResponse:
    """A part that is saved with faults is shown again with them."""
    path, kind = tuple(request.GET.getlist("at")), request.GET.get("kind", "")
    try:
        form = PartForm(posted(request), draft, path, kind)
    except NoSuchPart:
        if request.POST:
            return _unsaved(request, draft)
        messages.info(request, "That part has been renamed or removed.")
        return redirect(draft)
    if form.is_valid():
        with errors_shown(form):
            return _after_saving(request, draft, form.save(request.user), form)
    version, faults = drafting.version_of(draft), faults_of(draft)
    holder = Part(version.document).find(path[:2]) if path[:1] == ("tests",) else None
    context = {
        "draft": draft,
        "form": form,
        "part": form.part,
        "faults": [] if form.is_bound or form.is_new else form.show_faults(faults),
        "test": Outline(version, holder, draft, faults) if holder else None,
        "names": names.in_view(form.part),
        "functions": names.FUNCTIONS,
        "back": f"{draft.get_absolute_url()}#{anchor_of(form.part)}",
        "whole": WholeDraftForm(None, draft),
    }
    return _page(request, "part", context)


def _after_saving(request: Request, draft: ProcedureDraft, part: Part, form: PartForm) -> HttpResponse:
    for warning in form.warnings:
        messages.warning(request, warning)
    written = {slot.path for slot in form.slots.values()} if not form.is_new else set()
    faults = (each for each in faults_of(draft) if each.field)
    if any(each.part.path == part.path or (each.slot and each.slot.path in written) for each in faults):
        messages.warning(request, "Saved, with the faults that are marked below.")
        return redirect(part_url(draft, part.path))
    if part.sort.key == "budgets" and form.is_new:
        return redirect(part_url(draft, part.path))
    # A message stands at the top of the page.
    return redirect(draft if form.warnings else f"{draft.get_absolute_url()}#{anchor_of(part)}")


@allow(Role.TECHNICIAN)
@of_draft_as_shown
def remove_part(request: Request, draft: ProcedureDraft) -> HttpResponse:
    part = Part(draft.document).find(request.GET.getlist("at"))
    if not (part and part.parent):
        raise Http404
    editing.remove(part)
    drafting.save_draft(request.user, draft, part.root.raw)
    messages.success(request, f"The {part.sort.noun} {quote(part.label)} is removed.")
    return redirect(draft)


@allow(Role.TECHNICIAN)
@of_draft
def attach(request: Request, draft: ProcedureDraft) -> HttpResponse:
    form = AttachForm(posted(request), initial={"with_test": not draft.document.get("tests")})
    if form.is_valid():
        with errors_shown(form):
            budget, has_test = attach_budget(request.user, draft, **form.cleaned_data)
            if form.cleaned_data["with_test"] and not has_test:
                messages.warning(request, "No test was added: the budget does not show which of its inputs are read.")
            messages.success(request, "The budget is attached. Check what feeds each input and each source.")
            return redirect(part_url(draft, budget.path))
    return _page(request, "attach", {"draft": draft, "form": form})


@allow(Role.VIEWER, write=Role.TECHNICIAN)
@edits_record
@of_draft
def try_out(request: Request, draft: ProcedureDraft) -> HttpResponse:
    try:
        trial = Trial(draft)
    except DocumentError:
        return _unsaved(request, draft) if request.POST else _page(request, "trial", _heading(draft, "try"))
    form = SampleForm(posted(request), trial)
    if form.is_valid():
        with errors_shown(form):
            drafting.save_draft(request.user, draft, draft.document, sample=form.sample())
            has_rows = any(draft.sample.get("tests", {}).values())
            return redirect(
                reverse("calibrations:try-draft", args=[draft.pk], fragment="results" if has_rows else None)
            )
    done = [table for table in trial.calibrated.tables if table.done]
    tables = printed_tables(done, trial.lab.decimal_mark, unprinted=True)
    return _page(request, "trial", _heading(draft, "try") | {"form": form, "trial": trial, "tables": tables})


@allow(Role.VIEWER)
@require_safe
@of_draft
def changes(request: Request, draft: ProcedureDraft) -> HttpResponse:
    if not draft.supersedes:
        raise Http404
    found = changes_between(drafting.version_of(draft.supersedes), drafting.version_of(draft))
    return _page(request, "draft_changes", _heading(draft, "changes") | {"changes": found})


@allow(Role.REVIEWER)
@of_draft_as_shown
def approve(request: Request, draft: ProcedureDraft) -> HttpResponse:
    try:
        return redirect(drafting.approve_draft(request.user, draft))
    except (Refused, Conflict) as error:
        is_listed = isinstance(error, Refused) and faults_of(draft)
        messages.error(request, f"It was not approved. {'Put its faults right first.' if is_listed else error}")
        return redirect(draft)


@allow(Role.TECHNICIAN)
@of_draft_as_shown
def discard(request: Request, draft: ProcedureDraft) -> HttpResponse:
    drafting.discard_draft(request.user, draft)
    messages.success(request, "The draft is discarded.")
    return redirect("calibrations:procedure-drafts")
