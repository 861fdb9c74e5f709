"""Customers and their items."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from labunc.accounts.models import Role
from labunc.accounts.permissions import Request, allow
from labunc.calibrations.common import search
from labunc.calibrations.common.forms import SearchForm
from labunc.calibrations.common.pages import form_page
from labunc.calibrations.customers import services
from labunc.calibrations.customers.forms import CustomerForm, ItemForm
from labunc.calibrations.models import Customer, Item
from labunc.calibrations.work import history
from labunc.core import serials
from labunc.core.paging import page_of
from labunc.core.stale import edits_record, posted_version
from labunc.core.validation import errors_shown, posted


@allow(Role.VIEWER)
@require_safe
def customers(request: Request) -> HttpResponse:
    form = SearchForm(request.GET)
    context = {"form": form, "page": page_of(request, search.customers(form.value("q")))}
    return render(request, "calibrations/customers.html", context)


@allow(Role.VIEWER)
@require_safe
def items(request: Request) -> HttpResponse:
    form = SearchForm(request.GET)
    context = {"form": form, "page": page_of(request, search.items(form.value("q")).select_related("customer"))}
    return render(request, "calibrations/items.html", context)


@allow(Role.VIEWER)
@require_safe
def customer(request: Request, pk: int) -> HttpResponse:
    found = get_object_or_404(Customer, pk=pk)
    return render(
        request, "calibrations/customer.html", {"customer": found, "page": page_of(request, found.items.all())}
    )


@allow(Role.VIEWER)
@require_safe
def item(request: Request, pk: int) -> HttpResponse:
    found = get_object_or_404(Item, pk=pk)
    page = page_of(request, found.calibrations.select_related("procedure"))
    return render(
        request, "calibrations/item.html", {"item": found, "page": page, "timelines": history.timelines(found)}
    )


@allow(Role.TECHNICIAN)
@edits_record
def edit_customer(request: Request, pk: int | None = None) -> HttpResponse:
    found = None if pk is None else get_object_or_404(Customer, pk=pk)
    form = CustomerForm(posted(request), found)
    if form.is_valid():
        with errors_shown(form):
            if found:
                services.update_customer(request.user, found, version=posted_version(request), **form.cleaned_data)
                return redirect(found)
            return redirect(services.create_customer(request.user, **form.cleaned_data))
    back = found.get_absolute_url() if found else reverse("calibrations:customers")
    return form_page(request, "form", {"form": form, "title": found or "New customer", "back": back})


@allow(Role.TECHNICIAN)
def new_item(request: Request, pk: int) -> HttpResponse:
    owner, form = get_object_or_404(Customer, pk=pk), ItemForm(posted(request))
    if form.is_valid():
        with errors_shown(form):
            created = services.create_item(request.user, owner, **form.cleaned_data)
            serials.warn_if_registered(request, created)
            return redirect(created)
    return form_page(request, "form", {"form": form, "title": f"New item of {owner}", "back": owner.get_absolute_url()})


@allow(Role.TECHNICIAN)
@edits_record
def edit_item(request: Request, pk: int) -> HttpResponse:
    found = get_object_or_404(Item, pk=pk)
    form = ItemForm(posted(request), found)
    if form.is_valid():
        with errors_shown(form):
            services.update_item(request.user, found, version=posted_version(request), **form.cleaned_data)
            if "serial_number" in form.changed_data:
                serials.warn_if_registered(request, found)
            return redirect(found)
    return form_page(request, "form", {"form": form, "title": str(found), "back": found.get_absolute_url()})


@allow(Role.TECHNICIAN)
@require_safe
def same_serial(request: Request) -> HttpResponse:
    return serials.hint(request, Item.objects.select_related("customer"))
