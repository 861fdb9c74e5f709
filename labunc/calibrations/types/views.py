"""Instrument types: the list, one type, and its form."""

from collections.abc import Mapping
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from labunc.accounts.models import Role
from labunc.accounts.permissions import Request, allow
from labunc.audit.services import snapshot
from labunc.calibrations.common.forms import SearchForm
from labunc.calibrations.common.pages import form_page, named_in_query
from labunc.calibrations.common.tables import errors_placed
from labunc.calibrations.customers import services as customers
from labunc.calibrations.models import Calibration, InstrumentType, Item, Procedure
from labunc.calibrations.procedures.documents import design_of
from labunc.calibrations.types import services
from labunc.calibrations.types.forms import TypeForm
from labunc.calibrations.types.shown import shown_parameters, shown_tests
from labunc.calibrations.types.vetting import problems_with
from labunc.core.errors import Conflict, Problem, Refused
from labunc.core.paging import page_of
from labunc.core.search import has_words
from labunc.core.stale import edits_record
from labunc.core.transactions import writing
from labunc.core.validation import posted


@allow(Role.VIEWER)
@require_safe
def types(request: Request) -> HttpResponse:
    form = SearchForm(request.GET)
    found = InstrumentType.objects.filter(has_words(form.value("q"))).select_related("procedure")
    context = {"form": form, "page": page_of(request, found), "procedures": Procedure.objects.filter(retired_at=None)}
    return render(request, "calibrations/types/types.html", context)


@allow(Role.VIEWER)
@require_safe
def instrument_type(request: Request, pk: int) -> HttpResponse:
    found = get_object_or_404(InstrumentType, pk=pk)
    in_use, tests = found.procedure_in_use, design_of(found.procedure).tests
    context = {
        "type": found,
        "in_use": in_use,
        "misfits": list(dict.fromkeys(each.message for each in problems_with(found, in_use))) if in_use else [],
        "parameters": shown_parameters(found),
        "tests": shown_tests(found),
        "left_out": [test.title or name for name, test in tests.items() if name in found.left_out],
        "page": page_of(request, found.items.select_related("customer")),
    }
    return render(request, "calibrations/types/type.html", context)


@allow(Role.REVIEWER)
def new(request: Request) -> HttpResponse:
    """A type starts empty for a procedure, or from a calibration, whose item then gets it."""
    if calibration := named_in_query(request, "calibration", Calibration):
        fields = services.fields_from(calibration)
        return _edit(request, InstrumentType(procedure=calibration.procedure), fields, calibration.item)
    if procedure := named_in_query(request, "procedure", Procedure):
        return _edit(request, InstrumentType(procedure=procedure), {})
    return redirect("calibrations:types")


@allow(Role.REVIEWER)
@edits_record
def edit(request: Request, pk: int) -> HttpResponse:
    found = get_object_or_404(InstrumentType, pk=pk)
    return _edit(request, found, snapshot(found, services.FIELDS))


def _edit(request: Request, found: InstrumentType, stored: Mapping[str, Any], item: Item | None = None) -> HttpResponse:
    """The form is for the version of the procedure that is in use. Its second button checks without saving."""
    procedure = found.procedure_in_use or found.procedure
    form = TypeForm(posted(request), procedure, stored)
    misfits = problems_with(found, procedure) if found.pk and procedure != found.procedure else []
    context = {"form": form, "type": found, "name": str(found), "procedure": procedure, "item": item}
    context["misfits"] = list(dict.fromkeys(each.message for each in misfits))
    if form.is_valid():
        with errors_placed(form, *(table for _, table in form.tests.values())):
            try:
                if "check" not in request.POST:
                    return redirect(_save(request, found, form.values(), item))
                services.fill_type(found, form.values())
            except Refused as refusal:
                raise Refused(Problem(form.path_of(each.path), each.message) for each in refusal.errors) from refusal
            return render(request, "calibrations/types/form.html", context | {"tests": shown_tests(found)})
    return form_page(request, "types/form", context)


@writing()
def _save(request: Request, found: InstrumentType, fields: Mapping[str, Any], item: Item | None) -> InstrumentType:
    services.update_type(request.user, found, **fields)
    if item:
        customers.update_item(request.user, item, instrument_type=found)
    messages.success(request, "The type is saved. Check below how each specification was understood.")
    return found


@allow(Role.REVIEWER)
@require_POST
def remove(request: Request, pk: int) -> HttpResponse:
    found = get_object_or_404(InstrumentType, pk=pk)
    try:
        services.remove_type(request.user, found)
    except Conflict as conflict:
        messages.error(request, str(conflict))
        return redirect(found)
    return redirect("calibrations:types")
