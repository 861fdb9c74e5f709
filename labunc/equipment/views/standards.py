from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import F
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_safe

from labunc.accounts.models import Role
from labunc.accounts.permissions import Request, allow
from labunc.core import serials
from labunc.core.errors import Refused
from labunc.core.paging import page_of
from labunc.core.stale import edits_record, posted_version
from labunc.core.validation import posted
from labunc.equipment.forms.standards import EventForm, LookupForm, SearchForm, StandardForm, StatusForm
from labunc.equipment.lookup import StandardOnDay, look_up
from labunc.equipment.models import Standard, Status
from labunc.equipment.models.standard import DUE_SOON
from labunc.equipment.services import standards
from labunc.equipment.views.submitting import form_page


@allow(Role.VIEWER)
@require_safe
def register(request: Request) -> HttpResponse:
    form = SearchForm(request.GET)
    form.is_valid()
    found = Standard.objects.search(form.cleaned_data.get("q", ""))
    if status := form.cleaned_data.get("status"):
        found = found.filter(status=status)
    if form.cleaned_data.get("due"):
        found = found.due_by(timezone.localdate() + DUE_SOON).order_by(F("due_on").asc(nulls_last=True), "code")
    page = page_of(request, found)
    return render(request, "equipment/register.html", {"form": form, "page": page, "any": Standard.objects.exists()})


@allow(Role.VIEWER)
@require_safe
def detail(request: Request, pk: int) -> HttpResponse:
    standard = get_object_or_404(Standard, pk=pk)
    today = StandardOnDay(standard, timezone.localdate())
    form = LookupForm(request.GET if "value" in request.GET else None, today.range_names, today.band_names)
    context: dict[str, Any] = {
        "standard": standard,
        "today": today,
        "certificates": standard.certificates.annotate(file_name=F("file__name")),
        "form": form,
    }
    if form.is_valid():
        asked = form.cleaned_data
        value, unit, marking = asked["value"]
        context["found"] = look_up(
            standard, asked["day"], value, unit, asked.get("range", ""), asked["settings"], marking
        )
        context["unit"] = unit
    return render(request, "equipment/standard.html", context)


@allow(Role.TECHNICIAN)
def new(request: Request) -> HttpResponse:
    form = StandardForm(posted(request))

    def save() -> str:
        standard = standards.create(request.user, **form.cleaned_data)
        serials.warn_if_registered(request, standard)
        return standard.get_absolute_url()

    return form_page(request, form, "equipment/standard_form.html", {}, save, "The standard is registered.")


@allow(Role.TECHNICIAN)
@edits_record
def edit(request: Request, pk: int) -> HttpResponse:
    standard = get_object_or_404(Standard, pk=pk)
    form = StandardForm(posted(request), standard)

    def save() -> str:
        saved = standards.update(request.user, standard, version=posted_version(request), **form.cleaned_data)
        if "serial_number" in form.changed_data:
            serials.warn_if_registered(request, saved)
        return standard.get_absolute_url()

    return form_page(request, form, "equipment/standard_form.html", {"standard": standard}, save, "Saved.")


@allow(Role.TECHNICIAN)
@require_safe
def same_serial(request: Request) -> HttpResponse:
    return serials.hint(request, Standard.objects.all())


@allow(Role.TECHNICIAN)
@edits_record
def status(request: Request, pk: int) -> HttpResponse:
    standard = get_object_or_404(Standard, pk=pk)
    form = StatusForm(posted(request), standard)

    def save() -> str:
        try:
            event = standards.set_status(request.user, standard, **form.cleaned_data)
        except PermissionDenied as error:
            message = "Only a reviewer may lift a withdrawal, or put a standard in service for past days."
            raise Refused.at("status", message) from error
        return reverse("equipment:reliance" if event.status == Status.WITHDRAWN else "equipment:standard", args=[pk])

    return form_page(request, form, "equipment/status.html", {"standard": standard}, save, "The status is changed.")


@allow(Role.VIEWER, write=Role.TECHNICIAN)
def logbook(request: Request, pk: int) -> HttpResponse:
    standard = get_object_or_404(Standard, pk=pk)
    form = EventForm(posted(request))
    page = page_of(request, standard.events.select_related("created_by"))

    def save() -> str:
        standards.log(request.user, standard, **form.cleaned_data)
        return request.path

    context = {"standard": standard, "page": page}
    return form_page(request, form, "equipment/logbook.html", context, save, "The entry is in the logbook.")


@allow(Role.VIEWER)
@require_safe
def history(request: Request, pk: int) -> HttpResponse:
    return render(request, "equipment/history.html", {"standard": get_object_or_404(Standard, pk=pk)})
