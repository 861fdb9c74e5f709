"""What the views share."""

from typing import Any

from django.db.models import Model
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse

from engine.public.procedures import Heading, Row, Table
from labunc.accounts.permissions import Request
from labunc.calibrations.content.format import Content, names_accreditation
from labunc.calibrations.models import Calibration


def form_page(request: Request, template: str, context: dict[str, Any]) -> HttpResponse:
    """A form, or the same form again after a post that was refused."""
    return render(request, f"calibrations/{template}.html", context, status=400 if request.method == "POST" else 200)


def named_in_query(request: Request, name: str, model: type[Model]) -> Any:
    """The row whose id the address gives under that name, if it gives one."""
    key = request.GET.get(name, "")
    if key and not (key.isascii() and key.isdigit() and len(key) < 19):
        raise Http404
    return get_object_or_404(model, pk=key) if key else None


def calibration_or_404(pk: int) -> Calibration:
    return get_object_or_404(Calibration.objects.select_related("procedure", "item__customer"), pk=pk)


def heading(request: Request, calibration: Calibration, tab: str) -> dict[str, Any]:
    may_perform = calibration.procedure.may_perform(request.user)
    return {
        "calibration": calibration,
        "tab": tab,
        "may_perform": may_perform,
        "may_edit": may_perform and calibration.is_open,
    }


def marks_scope(calibration: Calibration, content: Content) -> bool:
    """Returns whether a result outside the scope is worth a mark."""
    return bool(calibration.procedure.quantities) or names_accreditation(content)


def trace_url(calibration: int, table: Table, row: Row | None, heading: Heading) -> str:
    """Returns the address of the page that says where a cell comes from. A figure has no row."""
    place = [calibration, table.stage, row.number] if row else [calibration, table.stage]
    return reverse("calibrations:result", args=place, query={"test": table.test, "column": heading.name})
