"""The page on which a standard's certificate is typed, or filled in from a DCC, and saved."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django_htmx.http import HttpResponseClientRedirect

from labunc.accounts.models import Lab
from labunc.accounts.permissions import Request
from labunc.core.errors import Conflict, Refused
from labunc.core.validation import errors_shown
from labunc.equipment.forms.certificates import FILL, CertificateForm
from labunc.equipment.forms.dcc import DccForm, TableForm
from labunc.equipment.models import Standard, StandardCertificate
from labunc.reports.numbers import Numbers

Save = Callable[..., StandardCertificate]


def entry_page(
    request: Request,
    standard: Standard,
    save: Save,
    *,
    ranges: Sequence[Mapping[str, Any]] = (),
    own_dcc: bytes | None = None,
    own_fields: Mapping[str, Any] | None = None,
    context: Mapping[str, Any] | None = None,
) -> HttpResponse:
    """Shows the form with `ranges`, or filled in from an uploaded DCC or from `own_dcc` and `own_fields`."""
    is_filling = FILL in request.POST or bool(own_dcc and request.method != "POST")
    dcc_form = DccForm(request.POST, request.FILES, own_dcc) if is_filling else DccForm(own=own_dcc)
    shown = {"standard": standard, "dcc_form": dcc_form, **(context or {})}
    initial: dict[str, Any] = {}
    if dcc_form.is_valid():
        with errors_shown(dcc_form):
            filled, numbers = dcc_form.filled(standard), Numbers(Lab.current().decimal_mark)
            initial, ranges = filled.fields | dict(own_fields or {}), filled.ranges
            tables = [TableForm(number, offered, numbers) for number, offered in enumerate(filled.tables)]
            shown |= {"filled": filled, "tables": tables}
    response = saved_or_shown(request, CertificateForm(request, initial, ranges), save, shown)
    if dcc_form.errors and request.method == "POST":
        # What was typed in the form stays as it is.
        response["HX-Retarget"] = response["HX-Reselect"] = "#dcc-form"
        response.status_code = 400
    return response


def saved_or_shown(request: Request, form: CertificateForm, save: Save, context: dict[str, Any]) -> HttpResponse:
    """Saves a form that is valid and goes to the new certificate, or else shows the form."""
    if form.is_valid():
        try:
            certificate = save(**form.typed())
        except (Refused, Conflict) as error:
            form.show(error)
        else:
            messages.success(request, "The certificate is entered. Check the corrections below against the paper.")
            url = certificate.get_absolute_url()
            return HttpResponseClientRedirect(url) if request.htmx else redirect(url)
    status = 400 if form.is_bound else 200
    return render(request, "equipment/certificate_form.html", context | {"form": form}, status=status)
