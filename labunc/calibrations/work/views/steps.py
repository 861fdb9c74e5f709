"""The steps between draft and signature."""

from collections.abc import Callable

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from labunc.accounts.models import Role
from labunc.accounts.permissions import Request, allow
from labunc.calibrations.common.pages import calibration_or_404
from labunc.calibrations.work.services import drafts, evaluating
from labunc.calibrations.work.services import review as services
from labunc.core.errors import Conflict, Refused


@allow(Role.TECHNICIAN)
@require_POST
def evaluate(request: Request, pk: int) -> HttpResponse:
    return _step(request, pk, evaluating.evaluate)


@allow(Role.TECHNICIAN)
@require_POST
def submit(request: Request, pk: int) -> HttpResponse:
    return _step(request, pk, services.submit)


@allow(Role.TECHNICIAN)
@require_POST
def recall(request: Request, pk: int) -> HttpResponse:
    return _step(request, pk, services.recall)


@allow(Role.TECHNICIAN)
@require_POST
def cancel(request: Request, pk: int) -> HttpResponse:
    return _step(request, pk, drafts.cancel, request.POST.get("comment", ""))


@allow(Role.REVIEWER)
@require_POST
def return_to_author(request: Request, pk: int) -> HttpResponse:
    """Leads away from the grid, where one keystroke would make the reviewer an author who may not sign."""
    return _step(request, pk, services.return_to_author, request.POST.get("comment", ""), leaving="is returned")


def _step(request: Request, pk: int, service: Callable[..., None], *comment: str, leaving: str = "") -> HttpResponse:
    calibration = calibration_or_404(pk)
    try:
        service(request.user, calibration, *comment)
    except (Refused, Conflict) as error:
        reasons = [problem.message for problem in error.errors] if isinstance(error, Refused) else [str(error)]
        kept = [f"You wrote: “{text[:1000]}”" for text in comment if text.strip()]
        messages.error(request, " ".join([*reasons[:5], *kept]))
    else:
        if leaving:
            messages.success(request, f"{calibration} {leaving}.")
            return redirect("dashboard")
    return redirect(calibration)
