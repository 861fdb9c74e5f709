"""The certificate that the draft of a procedure gives for its sample readings."""

from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render

from engine import DocumentError
from labunc.accounts.models import Lab, Role
from labunc.accounts.permissions import Request, allow
from labunc.calibrations.content.format import Content
from labunc.calibrations.models import ProcedureDraft
from labunc.calibrations.procedures.builder.trying import Trial
from labunc.certificates.document.wording import Wording
from labunc.core.downloads import attachment


@allow(Role.VIEWER)
def pdf(request: Request, pk: int) -> HttpResponseBase:
    from labunc.certificates.document.pdf import draft_pdf

    draft = get_object_or_404(ProcedureDraft, pk=pk)
    content = draft_pdf(_content(draft), logo=bytes(Lab.current().logo), annex=False)
    return attachment(content, f"Sample of {draft}.pdf", "application/pdf")


@allow(Role.VIEWER)
def text(request: Request, pk: int) -> HttpResponse:
    """All that follows the cover, as a part of the page on which the draft is tried."""
    content = _content(get_object_or_404(ProcedureDraft, pk=pk))
    return render(request, "certificates/sample.html", Wording(content).context)


def _content(draft: ProcedureDraft) -> Content:
    try:
        return Trial(draft).content()
    except DocumentError:
        raise Http404("The draft has faults, so it gives no certificate.") from None
