"""The list of certificates, and a certificate's page and files."""

from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.views.decorators.cache import never_cache

from labunc.accounts.models import Role
from labunc.accounts.permissions import Request, allow
from labunc.certificates import downloads
from labunc.certificates.document.wording import Wording
from labunc.certificates.doubts import doubts_about, in_doubt
from labunc.certificates.entries import entry_of
from labunc.certificates.models import Certificate, Status
from labunc.core.paging import page_of
from labunc.core.search import has_words
from labunc.reports.content.summary import DECISIONS

PAGE_SIZE = 30
IN_DOUBT = "doubt"


@allow(Role.VIEWER)
def certificates(request: Request) -> HttpResponse:
    query, status = request.GET.get("q", "").strip(), request.GET.get("status", "")
    found = (in_doubt() if status == IN_DOUBT else Certificate.objects.all()).filter(has_words(query))
    if status in Status.values:
        found = found.filter(status=status)
    page = page_of(request, found, PAGE_SIZE)
    context = {
        "page": page,
        "rows": [(row, DECISIONS.get(row.decision)) for row in page],
        "doubted": set(in_doubt(page).values_list("pk", flat=True)),
        "query": query,
        "status": status,
        "statuses": [*Status.choices, (IN_DOUBT, "In doubt")],
        "any_certificate": bool(page) or Certificate.objects.exists(),
    }
    return render(request, "certificates/list.html", context)


@allow(Role.VIEWER)
@never_cache
def detail(request: Request, pk: int) -> HttpResponse:
    certificate = get_object_or_404(Certificate, pk=pk)
    calibration, is_valid = certificate.calibration, certificate.is_valid
    may_sign = calibration.procedure.may_sign(request.user)
    amendment = calibration.amendment
    context = {
        **Wording(certificate.content).context,
        "certificate": certificate,
        "doubts": doubts_about(certificate),
        "entry": entry_of(certificate),
        "own_standard": calibration.item.standard,
        "amendment": amendment,
        "may_amend": is_valid and not amendment and (may_sign or calibration.procedure.may_perform(request.user)),
        "may_withdraw": is_valid and may_sign,
    }
    return render(request, "certificates/detail.html", context)


@allow(Role.VIEWER)
def pdf(request: Request, pk: int) -> HttpResponseBase:
    return downloads.pdf(get_object_or_404(Certificate, pk=pk))


@allow(Role.VIEWER)
def dcc(request: Request, pk: int) -> HttpResponseBase:
    return downloads.dcc(get_object_or_404(Certificate, pk=pk))
