import json
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_POST

from engine.public.errors import DocumentError
from labunc.accounts.models import Role
from labunc.accounts.permissions import Request, allow
from labunc.exchange.forms import ReadingsForm
from labunc.exchange.readings import read_readings
from labunc.exchange.readings.offers import as_one_list, offers


@allow(Role.TECHNICIAN)
@require_POST
def readings_preview(request: Request) -> HttpResponse:
    """How pasted or uploaded readings are understood. Nothing is stored."""
    return render(request, "exchange/readings_preview.html", _understood(ReadingsForm(request.POST, request.FILES)))


def _understood(form: ReadingsForm) -> dict[str, Any]:
    if not form.is_valid():
        return {"errors": [message for messages in form.errors.values() for message in messages]}
    data, name = form.content()
    if not name and not data.strip():
        return {}
    given = form.cleaned_data
    try:
        readings, decimal = form.settled(
            lambda decimal: read_readings(data, name, decimal, given["sheet"], markings=given["markings"])
        )
    except DocumentError as error:
        return form.refused(error, data)
    offered = offers(readings.columns, given["unit"], many=given["many"], points=given["points"])
    block = None if given["many"] else as_one_list(offered)
    markings = {"markings": readings.markings} if given["markings"] else {}
    return {
        "readings": readings,
        "offers": [(offer, json.dumps(offer.to_dict(readings.length) | markings)) for offer in offered],
        "one_list": block and json.dumps(block),
        "many": given["many"],
        "decimal": decimal,
        "sheet": readings.sheet,
        "sheets": readings.sheets,
    }
