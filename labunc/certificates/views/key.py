"""The administrator's page for the signing key."""

from django.contrib import messages
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from labunc.accounts.models import Role
from labunc.accounts.permissions import Request, allow
from labunc.certificates.credentials import LARGEST_FILE
from labunc.certificates.forms import KeyForm
from labunc.certificates.models import SigningKey
from labunc.certificates.services import keys
from labunc.core.downloads import attachment
from labunc.core.stale import edits_record
from labunc.core.validation import errors_shown, posted


@allow(Role.ADMIN)
@edits_record
def signing_key(request: Request) -> HttpResponse:
    form = KeyForm(posted(request), request.FILES or None)
    if form.is_valid():
        with errors_shown(form):
            keys.upload(request.user, form.cleaned_data["file"].read(LARGEST_FILE + 1), form.cleaned_data["passphrase"])
            messages.success(request, "Certificates are sealed with this key from now on.")
            return redirect("certificates:key")
    found = list(SigningKey.objects.defer("private_key"))
    return render(request, "certificates/key.html", {"form": form, "key": found and found[0], "former": found[1:]})


@allow(Role.ADMIN)
@require_POST
@edits_record
def self_signed(request: Request) -> HttpResponse:
    KeyForm(request.POST).refuse_if_stale()
    keys.make_self_signed(request.user)
    messages.success(request, "Certificates are sealed with a new self-signed key from now on.")
    return redirect("certificates:key")


@allow(Role.ADMIN)
def public_part(request: Request, pk: int) -> HttpResponseBase:
    return attachment(get_object_or_404(SigningKey, pk=pk).chain.encode(), "signing-key.pem", "application/x-pem-file")
