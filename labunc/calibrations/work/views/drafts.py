"""The list of calibrations, starting one, and its details, points and stages."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress

from django.contrib import messages
from django.forms import BaseForm
from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from engine.public.errors import quote
from labunc.accounts.models import Lab, Role
from labunc.accounts.permissions import Request, allow
from labunc.calibrations.common import search
from labunc.calibrations.common.forms import SearchForm
from labunc.calibrations.common.pages import calibration_or_404, form_page, heading, named_in_query
from labunc.calibrations.common.tables import errors_placed
from labunc.calibrations.customers import services as customers
from labunc.calibrations.customers.forms import ItemForm, NewCustomerForm
from labunc.calibrations.models import Calibration, Customer, Item, Procedure, Stage
from labunc.calibrations.procedures.documents import design_of
from labunc.calibrations.types.taking import procedure_of_type
from labunc.calibrations.work.consequences import consequences
from labunc.calibrations.work.forms.details import DetailsForm, missing_parameters, parameter_labels
from labunc.calibrations.work.forms.points import PointsForm
from labunc.calibrations.work.forms.stages import StagesForm
from labunc.calibrations.work.forms.starting import ListForm, StartForm
from labunc.calibrations.work.services import drafts
from labunc.calibrations.work.sheet import Sheet
from labunc.core import serials
from labunc.core.errors import Conflict, Problem, Refused
from labunc.core.paging import page_of
from labunc.core.stale import edits_record, posted_version
from labunc.core.transactions import writing
from labunc.core.validation import posted, show_errors

OFFERED = 10


@allow(Role.VIEWER)
@require_safe
def calibrations(request: Request) -> HttpResponse:
    form = ListForm(request.GET)
    found = search.calibrations(form.value("q")).prefetch_related("procedure", "item__customer")
    if status := form.value("status"):
        found = found.filter(status=status)
    context = {
        "form": form,
        "page": page_of(request, found),
        "any": Calibration.objects.exists(),
        "has_procedures": Procedure.objects.filter(retired_at=None).exists(),
    }
    return render(request, "calibrations/calibrations.html", context)


@allow(Role.TECHNICIAN)
def new(request: Request) -> HttpResponse:
    """First the customer, or straight away one of their items; then the item, the procedure and the day."""
    item, searching = named_in_query(request, "item", Item), SearchForm(request.GET)
    customer, words = item.customer if item else named_in_query(request, "customer", Customer), searching.value("q")
    is_new_customer = "new_customer" in request.GET or "customer-name" in request.POST
    if customer is None and not is_new_customer and Customer.objects.exists():
        context = {
            "form": searching,
            "customers": search.customers(words)[:OFFERED],
            "items": search.items(words).select_related("customer")[:OFFERED],
        }
        return render(request, "calibrations/choose_customer.html", context)

    last = (item.instrument_type or item.calibrations.first()) if item else None
    usual = Procedure.objects.filter(code=last.procedure.code, retired_at=None).first() if last else None
    initial = {"item": item, "procedure": request.GET.get("procedure") or usual, "performed_on": Lab.current().today()}
    form = StartForm(posted(request), request.user, Item.objects.filter(customer=customer), initial)
    is_new = request.method == "POST" and not request.POST.get("item")
    item_form = ItemForm(request.POST if is_new else None, prefix="new", use_required_attribute=False)
    customer_form = None if customer else NewCustomerForm(posted(request), prefix="customer")
    if form.is_valid() and all(each.is_valid() for each in (item_form, customer_form) if each and each.is_bound):
        with suppress(Refused, Conflict), writing():
            fields, owner = dict(form.cleaned_data), customer
            if customer_form:
                with _refusal_shown(customer_form):
                    owner = customers.create_customer(request.user, **customer_form.cleaned_data)
            with _refusal_shown(item_form):
                fields["item"] = fields["item"] or customers.create_item(request.user, owner, **item_form.cleaned_data)
            with _refusal_shown(form):
                fields["procedure"] = fields["procedure"] or procedure_of_type(fields["item"])
                calibration = drafts.create(request.user, **fields)
            if is_new:
                serials.warn_if_registered(request, calibration.item)
            return redirect("calibrations:details", calibration.pk)
    offered = [item] if item else list(search.items(words).filter(customer=customer)[:OFFERED])
    context = {"form": form, "item_form": item_form, "customer": customer, "items": offered, "searching": searching}
    more = {"customer_form": customer_form, "chosen": str(form["item"].value() or ""), "offered": OFFERED}
    return form_page(request, "new", context | more)


@contextmanager
def _refusal_shown(form: BaseForm) -> Iterator[None]:
    """Puts a service's faults on the form, and passes the refusal on so that nothing is saved."""
    try:
        yield
    except (Refused, Conflict) as error:
        show_errors(form, error)
        raise


@allow(Role.TECHNICIAN)
@edits_record
def details(request: Request, pk: int) -> HttpResponse:
    calibration = calibration_or_404(pk)
    context = heading(request, calibration, "details")
    if not context["may_edit"] and request.method != "POST":
        return redirect(calibration)
    form = DetailsForm(posted(request), calibration)
    if form.is_valid():
        with errors_placed(form):
            before, saved = Sheet(calibration_or_404(pk)), calibration_or_404(pk)
            drafts.update(request.user, saved, **form.values())
            if form.changes:
                changed = ", ".join(change.label for change in form.changes)
                messages.info(request, f"Saved. What someone else changed meanwhile is kept: {changed}.")
            after = Sheet(saved)
            for consequence in consequences(before, after):
                messages.warning(request, consequence)
            return _after_details(request, after)
    return form_page(request, "details", context | {"form": form})


def _after_details(request: Request, sheet: Sheet) -> HttpResponse:
    """Leads to what the work needs next: the missing parameters, then the points, and then the readings."""
    if missing := missing_parameters(sheet):
        messages.warning(request, f"Saved. The results still need {', '.join(map(quote, missing))}.")
        return redirect("calibrations:details", sheet.calibration.pk)
    is_begun = any(point.readings(stage) for points in sheet.points.values() for point in points for stage in Stage)
    is_open_ended = any(
        test.needs_readings and (test.least_rows or not sheet.points[name]) for name, test in sheet.design.tests.items()
    )
    if is_open_ended and not (is_begun or sheet.record.of_type.rows):
        return redirect("calibrations:points", sheet.calibration.pk)
    return redirect(sheet.calibration)


@allow(Role.TECHNICIAN)
@require_safe
def parameters(request: Request, pk: int) -> HttpResponse:
    """Answers with the labels of the parameters that apply, given those in the address."""
    return JsonResponse(parameter_labels(calibration_or_404(pk), request.GET.dict()))


@allow(Role.TECHNICIAN)
@edits_record
def points(request: Request, pk: int) -> HttpResponse:
    calibration = calibration_or_404(pk)
    context = heading(request, calibration, "points")
    if not context["may_edit"] and request.method != "POST":
        return redirect(calibration)
    sheet = Sheet(calibration)
    form = PointsForm(posted(request), sheet)
    if form.is_valid():
        with errors_placed(form, *(each.table for each in form.tests)), writing():
            _save_points(request, calibration, form)
            messages.success(request, "The points are saved.")
            return redirect(calibration)
    return form_page(request, "points", context | {"form": form, "missing": missing_parameters(sheet)})


def _save_points(request: Request, calibration: Calibration, form: PointsForm) -> None:
    """Saves the tests that were changed, and raises Refused with the faults of them all."""
    drafts.open_for(request.user, calibration, posted_version(request))
    problems: list[Problem] = []
    for test in form.tests:
        try:
            if (rows := form.values(test)) is not None:
                drafts.set_points(request.user, calibration, rows, test=test.name)
        except Refused as refusal:
            problems += (test.placed(problem, named=not form.is_alone) for problem in refusal.errors)
    if problems:
        raise Refused(problems)


@allow(Role.TECHNICIAN)
@require_POST
@edits_record
def stages(request: Request, pk: int, number: int) -> HttpResponse:
    """Saves what is reported of a test, which is counted from 1 among all of the procedure's."""
    calibration = calibration_or_404(pk)
    tests = list(design_of(calibration.procedure).tests)
    if not 1 <= number <= len(tests):
        raise Http404
    form = StagesForm(request.POST, calibration, tests[number - 1])
    try:
        form.refuse_if_stale()
        if not form.is_valid():
            raise Refused.at("stages", "Choose one of the buttons.")
        drafts.update(request.user, calibration, **form.values())
    except (Refused, Conflict) as error:
        messages.error(request, error.errors[0].message if isinstance(error, Refused) else str(error))
        return redirect(calibration)
    return redirect(f"{calibration.get_absolute_url()}#test-{number}")
