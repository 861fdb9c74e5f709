"""Signing in and out, and the way back for a form whose sign-in has ended."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.middleware.csrf import get_token
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from labunc.accounts.forms import SignInForm
from labunc.accounts.held import HeldForm
from labunc.accounts.permissions import public
from labunc.accounts.services import sessions, setup
from labunc.accounts.services.passwords import LockedOut
from labunc.core.error_pages import error
from labunc.core.errors import Refused
from labunc.core.validation import show_errors


@public
@never_cache
@sensitive_post_parameters()
def sign_in(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return _onward(request) if request.user.is_authenticated else _page(request, SignInForm())
    form = SignInForm(request.POST)
    status = 200
    if form.is_valid():
        try:
            sessions.sign_in(request, form.cleaned_data["username"], form.cleaned_data["password"])
        except Refused as refusal:
            show_errors(form, refusal)
            status = 429 if isinstance(refusal, LockedOut) else 200
    if request.headers.get("Accept") == "application/json":
        return JsonResponse({"errors": [text for texts in form.errors.values() for text in texts]}, status=status)
    if form.errors:
        return _page(request, form, status)
    if held := HeldForm.unsealed(form.cleaned_data["held"]):
        if held.may_be_shown_to(request.user.pk):
            return render(request, "accounts/resend.html", {"held": held, "title": "You are signed in again"})
        messages.warning(request, "The form that was waiting here was typed by someone else. It has not been saved.")
    return _onward(request)


@public
@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    sessions.sign_out(request)
    messages.info(request, "You have signed out.")
    return redirect("accounts:sign-in")


def is_scripted(request: HttpRequest) -> bool:
    return "HX-Request" in request.headers or "X-CSRFToken" in request.headers


def expired(request: HttpRequest) -> HttpResponse:
    """The sign-in page, holding the form that was just sent. A script gets only the status, and asks in place."""
    if is_scripted(request):
        return HttpResponse("Sign in again.", status=401, content_type="text/plain")
    return _page(request, SignInForm(initial={"held": HeldForm.of(request).sealed()}), 401)


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    """Answer a failed CSRF check. Only a form that the browser says came from this site is offered for resending."""
    get_token(request)
    if is_scripted(request) and not request.user.is_authenticated:
        return expired(request)
    if request.headers.get("Origin") != f"{request.scheme}://{request.get_host()}":
        text = (
            "The form did not come from this site, or the browser refuses cookies. If labunc is behind a proxy, "
            "an administrator must set LABUNC_PUBLIC_URL to the address in the browser."
        )
        return error(request, 403, "The form was not accepted", text)
    held = HeldForm.of(request)
    if held.may_be_shown_to(request.user.pk):
        return render(request, "accounts/resend.html", {"held": held, "title": "The page was out of date"}, status=403)
    if request.user.is_authenticated:
        return error(request, 403, "The form was not accepted", "Its page was opened by someone else. Open it afresh.")
    return expired(request)


def _page(request: HttpRequest, form: SignInForm, status: int = 200) -> HttpResponse:
    return render(request, "accounts/sign_in.html", {"form": form, "needs_setup": setup.is_needed()}, status=status)


def _onward(request: HttpRequest) -> HttpResponse:
    path = request.GET.get("next", "")
    return redirect(path if path.startswith("/") and url_has_allowed_host_and_scheme(path, None) else "dashboard")
