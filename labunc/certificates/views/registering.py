"""The page on which one of our certificates is confirmed as that of a working standard."""

from functools import partial

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django_htmx.http import HttpResponseClientRedirect

from labunc.accounts.models import Role
from labunc.accounts.permissions import Request, allow
from labunc.certificates.models import Certificate
from labunc.certificates.services import registering
from labunc.core.errors import Conflict
from labunc.equipment.views.entering import entry_page


@allow(Role.TECHNICIAN)
def register(request: Request, pk: int) -> HttpResponse:
    certificate = get_object_or_404(Certificate, pk=pk)
    try:
        standard = registering.standard_to_enter(certificate)
    except Conflict as conflict:
        messages.info(request, str(conflict))
        return HttpResponseClientRedirect(certificate.get_absolute_url()) if request.htmx else redirect(certificate)
    used = "; ".join(
        f"{each['code']} ({', '.join(own['number'] for own in each['certificates'])})"
        for each in certificate.content["standards"]
    )
    fields = {"traceability": used and f"Calibrated in this laboratory against {used}"[:300], "notes": ""}
    save = partial(registering.enter, request.user, certificate, standard=standard)
    return entry_page(
        request, standard, save, own_dcc=certificate.dcc(), own_fields=fields, context={"own": certificate}
    )
