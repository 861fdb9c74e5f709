from typing import Any

from django.db.models import Model
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from labunc.accounts.models import Role
from labunc.accounts.permissions import Request, allow, may_open
from labunc.audit import chain, search
from labunc.audit.models import Entry, Head, kind_of
from labunc.trail.forms import FilterForm

PAGE_SIZE = 50


@allow(Role.VIEWER)
@require_safe
def index(request: Request) -> HttpResponse:
    form = FilterForm(request.GET)
    context: dict[str, Any] = {"form": form, "head": Head.objects.first()}
    if form.is_valid():
        sources = [Entry.objects.all()]
        if form.cleaned_data["record"]:
            object_type, object_id = form.cleaned_data["record"].split(":")
            subject = search.subject(object_type, object_id)
            own = Entry.objects.filter(object_type=object_type, object_id=object_id)
            sources = search.about(subject) if subject else [own]
            context |= {
                "subject_url": _page_of(request, subject),
                "subject_name": subject or f"{kind_of(object_type)} {object_id}",
            }
        position = {name: form.cleaned_data[name] for name in ("before", "after")}
        context["page"] = search.page(form.narrow(sources), PAGE_SIZE, **position)
    return render(request, "trail/list.html", context)


@allow(Role.VIEWER)
@require_safe
def entry(request: Request, pk: int) -> HttpResponse:
    entry = get_object_or_404(Entry, pk=pk)
    subject = search.subject(entry.object_type, entry.object_id)
    context = {
        "entry": entry,
        "subject": subject,
        "subject_url": _page_of(request, subject),
        "fault": chain.fault_around(entry),
    }
    return render(request, "trail/entry.html", context)


@allow(Role.VIEWER)
@require_safe
def record(request: Request, pk: int) -> HttpResponse:
    """Lead to the page of the record that an entry is about, or to the entry if this person can open none."""
    entry = get_object_or_404(Entry, pk=pk)
    return redirect(_page_of(request, search.subject(entry.object_type, entry.object_id)) or entry)


def _page_of(request: Request, row: Model | None) -> str:
    """Return the address of a record's page, if it has one that this person may open."""
    url: str = row.get_absolute_url() if row and hasattr(row, "get_absolute_url") else ""
    return url if url and may_open(request.user, url) else ""
