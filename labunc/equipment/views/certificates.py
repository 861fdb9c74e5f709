from functools import partial

from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone
from django.views.decorators.http import require_safe

from labunc.accounts.models import Lab, Role
from labunc.accounts.permissions import Request, allow
from labunc.audit.services import snapshot
from labunc.core.downloads import attachment
from labunc.core.validation import posted
from labunc.equipment import validity
from labunc.equipment.forms.certificates import AttachForm, CertificateForm, VoidForm
from labunc.equipment.models import CertificateFile, Standard, StandardCertificate
from labunc.equipment.services import certificates
from labunc.equipment.tables import shown
from labunc.equipment.usage import origin_of
from labunc.equipment.views.entering import entry_page, saved_or_shown
from labunc.equipment.views.submitting import form_page
from labunc.reports.numbers import Numbers

# What the next certificate starts from. Its figures, k and sign convention must be read from the new paper.
CARRIED_OVER = ("name", "unit", "deviation_unit", "between", "margin", "low", "high", "when")


@allow(Role.VIEWER)
@require_safe
def detail(request: Request, pk: int) -> HttpResponse:
    certificate = get_object_or_404(StandardCertificate, pk=pk)
    standard, numbers = certificate.standard, Numbers(Lab.current().decimal_mark)
    context = {
        "standard": standard,
        "certificate": certificate,
        "in_force": validity.certificates_of(validity.ranges_in_force(standard, timezone.localdate())),
        "origin": origin_of(certificate),
        "file": CertificateFile.objects.filter(certificate=certificate).defer("content").first(),
        "ranges": [shown(range_, numbers) for range_ in certificate.ranges.prefetch_related("points")],
    }
    return render(request, "equipment/certificate.html", context)


@allow(Role.VIEWER)
@require_safe
def pdf(request: Request, pk: int) -> FileResponse:
    file = get_object_or_404(CertificateFile, certificate=pk)
    return attachment(bytes(file.content), file.name, "application/pdf")


@allow(Role.TECHNICIAN)
def new(request: Request, pk: int) -> HttpResponse:
    standard = get_object_or_404(Standard, pk=pk)
    ranges = [
        snapshot(range_, CARRIED_OVER) | {"points": list(range_.points.values("at", "marking"))}
        for range_ in validity.ranges_in_force(standard)
    ]
    return entry_page(request, standard, partial(certificates.add, request.user, standard), ranges=ranges)


@allow(Role.TECHNICIAN)
def correct(request: Request, pk: int) -> HttpResponse:
    old = get_object_or_404(StandardCertificate, pk=pk)
    form = CertificateForm(request, snapshot(old, certificates.FIELDS), certificates.as_typed(old), correcting=True)
    save = partial(certificates.add, request.user, old.standard, replaces=old)
    return saved_or_shown(request, form, save, {"standard": old.standard, "replaces": old})


@allow(Role.TECHNICIAN)
def void(request: Request, pk: int) -> HttpResponse:
    certificate = get_object_or_404(StandardCertificate, pk=pk)
    form = VoidForm(posted(request))

    def save() -> str:
        certificates.void(request.user, certificate, **form.cleaned_data)
        return certificate.get_absolute_url()

    context = {"standard": certificate.standard, "certificate": certificate}
    return form_page(request, form, "equipment/void.html", context, save, "The certificate is void.")


@allow(Role.TECHNICIAN)
def attach(request: Request, pk: int) -> HttpResponse:
    certificate = get_object_or_404(StandardCertificate, pk=pk)
    form = AttachForm(request.POST, request.FILES) if request.method == "POST" else AttachForm()

    def save() -> str:
        certificates.attach(request.user, certificate, form.cleaned_data["pdf"])
        return certificate.get_absolute_url()

    context = {"standard": certificate.standard, "certificate": certificate}
    return form_page(request, form, "equipment/attach.html", context, save, "The PDF is attached.")
