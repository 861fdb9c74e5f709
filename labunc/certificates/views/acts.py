"""Previewing, signing, amending and withdrawing a certificate."""

from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render

from labunc.accounts.models import Lab, Role
from labunc.accounts.permissions import Request, allow
from labunc.calibrations.content.warnings import all_warnings
from labunc.calibrations.models import Calibration
from labunc.calibrations.work.describing import content_of
from labunc.calibrations.work.second_look import with_present_warnings
from labunc.calibrations.work.services.issuing import check_issuable, start_amendment
from labunc.certificates.document.wording import Wording
from labunc.certificates.forms import AmendForm, SignForm, WithdrawForm
from labunc.certificates.models import Certificate
from labunc.certificates.services import issuing, withdrawing
from labunc.core.downloads import attachment
from labunc.core.validation import errors_shown, posted


@allow(Role.VIEWER)
def draft(request: Request, pk: int) -> HttpResponseBase:
    from labunc.certificates.document.pdf import draft_pdf

    calibration = get_object_or_404(Calibration, pk=pk)
    if calibration.certificate_number:
        return redirect(Certificate.objects.get(calibration=calibration))
    pdf = draft_pdf(content_of(calibration), logo=bytes(Lab.current().logo), annex="annex" in request.GET)
    return attachment(pdf, f"Draft {calibration.number}.pdf", "application/pdf")


@allow(Role.VIEWER)
def plots(request: Request, pk: int) -> HttpResponse:
    content = content_of(get_object_or_404(Calibration, pk=pk))
    return render(request, "certificates/plots.html", Wording(content).context)


@allow(Role.REVIEWER)
def sign(request: Request, pk: int) -> HttpResponse:
    """`content` carries the hash of the submission from the page on which it was reviewed."""
    calibration = get_object_or_404(Calibration, pk=pk)
    reviewed = request.POST.get("content") or request.GET.get("content")
    if calibration.certificate_number:
        return _already_issued(request, calibration)
    if not reviewed:
        return redirect(calibration)
    site = request.build_absolute_uri("/").rstrip("/")
    form = SignForm(posted(request), initial={"content": reviewed})
    if form.is_valid():
        with errors_shown(form):
            password, annex = form.cleaned_data["password"], form.cleaned_data["annex"]
            certificate = issuing.issue(
                request.user, calibration, content_hash=reviewed, password=password, annex=annex, site=site
            )
            messages.success(request, f"Certificate {certificate} is issued.")
            return redirect(certificate)
        calibration.refresh_from_db()
        if calibration.certificate_number:
            return _already_issued(request, calibration)
    content = check_issuable(request.user, calibration, reviewed).content
    context = {
        **Wording(content).context,
        "warnings": all_warnings(with_present_warnings(calibration, content)),
        "calibration": calibration,
        "form": form,
        "meaning": issuing.MEANING,
        "guessed_site": "" if settings.PUBLIC_URL else site,
    }
    return render(request, "certificates/sign.html", context)


def _already_issued(request: Request, calibration: Calibration) -> HttpResponse:
    """Return the answer to the slower of two reviewers."""
    certificate = Certificate.objects.get(calibration=calibration)
    messages.info(request, f"{certificate.signer_name} has signed {calibration} as certificate {certificate}.")
    return redirect(certificate)


@allow(Role.TECHNICIAN)
def amend(request: Request, pk: int) -> HttpResponse:
    certificate = get_object_or_404(Certificate, pk=pk)
    form = AmendForm(posted(request))
    if form.is_valid():
        with errors_shown(form):
            copy = start_amendment(request.user, certificate.calibration, form.cleaned_data["reason"])
            messages.success(request, f"This draft is a copy of {certificate}. Correct it and submit it.")
            return redirect(copy)
    return render(request, "certificates/amend.html", {"certificate": certificate, "form": form})


@allow(Role.REVIEWER)
def withdraw(request: Request, pk: int) -> HttpResponse:
    certificate = get_object_or_404(Certificate, pk=pk)
    form = WithdrawForm(posted(request))
    if form.is_valid():
        with errors_shown(form):
            withdrawing.withdraw(request.user, certificate, form.cleaned_data["reason"])
            messages.success(request, f"Certificate {certificate} is withdrawn. Tell the customer.")
            return redirect(certificate)
    return render(request, "certificates/withdraw.html", {"certificate": certificate, "form": form})
