"""The page behind a certificate's QR code. It tells nothing of the customer, the item or the results."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt

from labunc.accounts.permissions import public
from labunc.certificates.forms import CheckForm
from labunc.certificates.models import Certificate
from labunc.core.hashing import sha256


@public
@csrf_exempt  # Checking a file changes nothing.
@never_cache
def verify(request: HttpRequest, token: str) -> HttpResponse:
    certificate = Certificate.objects.filter(token=token).first()
    form = CheckForm(request.POST, request.FILES) if request.method == "POST" else CheckForm()
    matches = None
    if certificate and form.is_valid():
        matches = sha256(form.cleaned_data["pdf"].read()) == certificate.pdf_hash
    context = {"certificate": certificate, "form": form, "matches": matches}
    response = render(request, "certificates/verify.html", context, status=200 if certificate else 404)
    response["X-Robots-Tag"] = "noindex"
    return response
