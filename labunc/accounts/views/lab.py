from base64 import b64encode

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from labunc.accounts.forms import LabForm
from labunc.accounts.models import Lab, Role
from labunc.accounts.numbering import certificate_number
from labunc.accounts.permissions import Request, allow
from labunc.accounts.services.lab import update
from labunc.core.stale import edits_record
from labunc.core.validation import errors_shown, posted


@allow(Role.ADMIN)
@edits_record
def settings(request: Request) -> HttpResponse:
    lab = Lab.current()
    form = LabForm(posted(request), request.FILES or None, lab)
    if form.is_valid():
        with errors_shown(form):
            update(request.user, **form.values())
            messages.success(request, "The lab's settings are saved.")
            return redirect("accounts:lab")
    context = {
        "form": form,
        "lab": lab,
        "logo": b64encode(lab.logo).decode(),
        "first_number": certificate_number(lab.certificate_pattern, lab.today(), 1),
    }
    return render(request, "accounts/lab.html", context)
