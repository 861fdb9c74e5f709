"""The pages on which a password is chosen: at set-up, by a link, and one's own."""

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from labunc.accounts.forms import ChangePasswordForm, NewPasswordForm, SetupForm
from labunc.accounts.models import Role
from labunc.accounts.permissions import Request, allow, public
from labunc.accounts.services import passwords, sessions, setup
from labunc.core.error_pages import error
from labunc.core.validation import errors_shown, posted


@public
@never_cache
@sensitive_post_parameters()
def set_up(request: HttpRequest, key: str) -> HttpResponse:
    if not setup.is_valid(key):
        advice = "Start labunc again for a new one." if setup.is_needed() else "labunc is set up: sign in instead."
        return error(request, 404, "This set-up link is no longer valid", advice)
    form = SetupForm(posted(request))
    if form.is_valid():
        with errors_shown(form):
            given = form.cleaned_data
            details = {name: given[name] for name in ("username", "name", "lab_name")}
            zone = given["time_zone"] or "UTC"
            sessions.start(
                request, setup.create_administrator(password=given["new_password"], time_zone=zone, **details)
            )
            return redirect("dashboard")
    return render(request, "accounts/setup.html", {"form": form})


@public
@never_cache
@sensitive_post_parameters()
def reset(request: HttpRequest, pk: int, key: str) -> HttpResponse:
    holder = passwords.link_holder(pk, key)
    if holder is None:
        advice = (
            "It has been used, replaced by a newer one, or has expired. If you have chosen your password, sign in. "
            "Otherwise ask an administrator for a new link."
        )
        return error(request, 404, "This link is no longer valid", advice)
    form = NewPasswordForm(posted(request))
    if form.is_valid():
        with errors_shown(form):
            sessions.start(request, passwords.set_by_link(pk, key, form.cleaned_data["new_password"]))
            messages.success(request, f"Your password is set. Your username is {holder.username}.")
            return redirect("dashboard")
    return render(request, "accounts/password.html", {"form": form, "holder": holder, "title": "Choose your password"})


@allow(Role.VIEWER)
@sensitive_post_parameters()
def change(request: Request) -> HttpResponse:
    form = ChangePasswordForm(posted(request))
    if form.is_valid():
        with errors_shown(form):
            passwords.change(request.user, form.cleaned_data["password"], form.cleaned_data["new_password"])
            update_session_auth_hash(request, request.user)
            messages.success(request, "Your password is changed, and your sign-ins elsewhere have ended.")
            return redirect("dashboard")
    context = {"form": form, "holder": request.user, "title": "Change your password"}
    return render(request, "accounts/password.html", context)
