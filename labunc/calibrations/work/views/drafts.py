"""The list of calibrations, starting one, and its details and points."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from labunc.accounts.models import Lab, Role
from labunc.accounts.permissions import Request, allow
from labunc.calibrations.common import search
from labunc.calibrations.common.forms import SearchForm
from labunc.calibrations.common.pages import calibration_or_404, form_page, heading, named_in_query
from labunc.calibrations.common.tables import errors_placed
from labunc.calibrations.customers import services as customers
from labunc.calibrations.customers.forms import ItemForm
from labunc.calibrations.models import Calibration, Customer, Item, Procedure
from labunc.calibrations.work.forms import DetailsForm, ListForm, PointsForm, StartForm
from labunc.calibrations.work.services import drafts
from labunc.core import serials
from labunc.core.paging import page_of
from labunc.core.stale import edits_record, posted_version
from labunc.core.transactions import writing
from labunc.core.validation import errors_shown, posted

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
    if customer is None:
        context = {
            "form": searching,
            "customers": search.customers(words)[:OFFERED],
            "items": search.items(words).select_related("customer")[:OFFERED],
        }
        return render(request, "calibrations/choose_customer.html", context)

    last = item.calibrations.first() if item else None
    usual = Procedure.objects.filter(code=last.procedure.code, retired_at=None).first() if last else None
    initial = {"item": item, "procedure": request.GET.get("procedure") or usual, "performed_on": Lab.current().today()}
    form = StartForm(posted(request), request.user, customer.items.all(), initial)
    is_new = request.method == "POST" and not request.POST.get("item")
    item_form = ItemForm(request.POST if is_new else None, prefix="new", use_required_attribute=False)
    if form.is_valid() and (not is_new or item_form.is_valid()):
        fields = dict(form.cleaned_data)
        with errors_shown(item_form if is_new else form), writing():
            fields["item"] = fields["item"] or customers.create_item(request.user, customer, **item_form.cleaned_data)
            calibration = drafts.create(request.user, **fields)
            if is_new:
                serials.warn_if_registered(request, calibration.item)
            return redirect("calibrations:details", calibration.pk)
    offered = [item] if item else list(search.items(words).filter(customer=customer)[:OFFERED])
    context = {"form": form, "item_form": item_form, "customer": customer, "items": offered, "searching": searching}
    return form_page(request, "new", context | {"chosen": str(form["item"].value() or ""), "offered": OFFERED})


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
            drafts.update(request.user, calibration_or_404(pk), **form.values())
            if form.changes:
                changed = ", ".join(change.label for change in form.changes)
                messages.info(request, f"Saved. What someone else changed meanwhile is kept: {changed}.")
            return redirect(calibration)
    return form_page(request, "details", context | {"form": form})


@allow(Role.TECHNICIAN)
@edits_record
def points(request: Request, pk: int) -> HttpResponse:
    calibration = calibration_or_404(pk)
    context = heading(request, calibration, "points")
    if not context["may_edit"] and request.method != "POST":
        return redirect(calibration)
    form = PointsForm(posted(request), calibration)
    if form.is_valid():
        with errors_placed(form, form.table):
            drafts.set_points(request.user, calibration, form.table.values(), version=posted_version(request))
            messages.success(request, "The points are saved.")
            return redirect(calibration)
    return form_page(request, "points", context | {"form": form, "table": form.table})
