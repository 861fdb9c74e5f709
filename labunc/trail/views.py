from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from labunc.accounts.models import Role
from labunc.accounts.permissions import Request, allow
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
            context |= {"subject": subject, "subject_name": subject or f"{kind_of(object_type)} {object_id}"}
        position = {name: form.cleaned_data[name] for name in ("before", "after")}
        context["page"] = search.page(form.narrow(sources), PAGE_SIZE, **position)
    return render(request, "trail/list.html", context)


@allow(Role.VIEWER)
@require_safe
def entry(request: Request, pk: int) -> HttpResponse:
    entry = get_object_or_404(Entry, pk=pk)
    context = {
        "entry": entry,
        "subject": search.subject(entry.object_type, entry.object_id),
        "fault": chain.fault_around(entry),
    }
    return render(request, "trail/entry.html", context)


@allow(Role.VIEWER)
@require_safe
def record(request: Request, pk: int) -> HttpResponse:
    """Lead to the page of the record that an entry is about, or to the entry if it has none."""
    entry = get_object_or_404(Entry, pk=pk)
    row = search.subject(entry.object_type, entry.object_id)
    return redirect(row if row and hasattr(row, "get_absolute_url") else entry)
