"""The dialogs in which a missing standard or line of the scope is entered, while the page that adopts stays open.

A dialog is sent with htmx. Once it is saved, the answer is an empty dialog that names what was entered, and
static/js/library.js chooses that in the field from which the dialog was opened.
"""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_POST

from engine.public.units import pretty_unit
from labunc.accounts.models import Role
from labunc.accounts.permissions import Request, allow
from labunc.calibrations.library.entries import is_alike
from labunc.calibrations.scope import services as scope
from labunc.calibrations.scope.forms import ScopeLineForm
from labunc.core.errors import Conflict, Refused
from labunc.core.forms import model_fields
from labunc.core.transactions import writing
from labunc.core.validation import errors_shown, show_errors
from labunc.equipment.forms.certificates import CertificateForm
from labunc.equipment.models import Standard
from labunc.equipment.services import certificates, standards


class NewStandardForm(forms.Form):
    prefix = "standard"

    def __init__(self, data: Any = None) -> None:
        super().__init__(data)
        self.fields |= model_fields(Standard, ["code", "name", "manufacturer", "model", "serial_number"])


def empty_dialogs() -> dict[str, Any]:
    """Returns the forms of both dialogs, with nothing typed."""
    return {
        "standard_form": NewStandardForm(),
        "certificate_form": CertificateForm(HttpRequest(), {}, []),
        "line_form": ScopeLineForm(None, prefix="line"),
    }


@allow(Role.TECHNICIAN)
@require_POST
def new_standard(request: Request) -> HttpResponse:
    """Saves a standard together with its first certificate, or neither."""
    standard_form, certificate_form = NewStandardForm(request.POST), CertificateForm(request, {}, [])
    template, like = "calibrations/library/new_standard.html", request.POST.get("like", "")
    if all([standard_form.is_valid(), certificate_form.is_valid()]):
        standard = None
        try:
            with writing():
                standard = standards.create(request.user, **standard_form.cleaned_data)
                certificate = certificates.add(request.user, standard, **certificate_form.typed())
                if not any(_fits(each.unit, like) for each in certificate.ranges.all()):
                    raise Refused.at("ranges.0.unit", f"This role needs a unit like {pretty_unit(like)}.")
        except (Refused, Conflict) as error:
            if standard:
                certificate_form.show(error)
            else:
                show_errors(standard_form, error)
        else:
            return render(request, template, empty_dialogs() | {"entered": (standard.pk, standard)})
    context = {"standard_form": standard_form, "certificate_form": certificate_form, "like": like}
    return render(request, template, context, status=400)


@allow(Role.REVIEWER)
@require_POST
def new_line(request: Request) -> HttpResponse:
    form = ScopeLineForm(request.POST, prefix="line")
    template, like = "calibrations/library/new_line.html", request.POST.get("like", "")
    if form.is_valid():
        with errors_shown(form), writing():
            line = scope.add_line(request.user, **form.cleaned_data)
            if not _fits(line.unit, like):
                raise Refused.at("unit", f"This result needs a unit like {pretty_unit(like)}.")
            return render(request, template, empty_dialogs() | {"entered": (line.quantity, line.quantity)})
    return render(request, template, {"line_form": form, "like": like}, status=400)


def _fits(unit: str, like: str) -> bool:
    return not like or is_alike(unit, like)
