"""Signs people in and out."""

from django.contrib.auth import login, logout
from django.http import HttpRequest

from labunc.accounts.models import User
from labunc.accounts.services import passwords
from labunc.audit.services import record
from labunc.core.errors import Refused


def sign_in(request: HttpRequest, username: str, password: str) -> None:
    user = passwords.check(username, password, _address(request))
    if user is None:
        raise Refused.at("", "The username or the password is wrong, or the account is deactivated.")
    start(request, user)


def start(request: HttpRequest, user: User) -> None:
    """Sign in a person who has just proved who they are."""
    request.session.clear_expired()
    login(request, user, "django.contrib.auth.backends.ModelBackend")
    record(user, "signed in", user, after={"address": _address(request)})


def sign_out(request: HttpRequest) -> None:
    if isinstance(request.user, User):
        record(request.user, "signed out", request.user)
    logout(request)


def _address(request: HttpRequest) -> str:
    """The peer's address, and whom it says it forwards for: anyone can send that header, so it is kept as a claim."""
    peer, claim = request.META.get("REMOTE_ADDR", ""), request.headers.get("X-Forwarded-For", "")[-100:]
    return f"{peer}, forwarding for {claim}" if claim else str(peer)
