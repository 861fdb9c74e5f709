"""Checks passwords, with one count of failures for signing in and for signing, and changes them."""

from copy import copy
from datetime import datetime

from axes.models import AccessAttempt
from axes.utils import reset
from django.conf import settings
from django.contrib.auth import authenticate
from django.contrib.auth.password_validation import validate_password
from django.contrib.auth.tokens import default_token_generator
from django.core.exceptions import ValidationError
from django.db.models import Max, Sum
from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone

from labunc.accounts.models import Role, User
from labunc.accounts.permissions import require
from labunc.audit.services import record
from labunc.core.errors import Conflict, Problem, Refused
from labunc.core.transactions import writing


class LockedOut(Refused):
    """Too many wrong passwords were given for the account."""


def check(username: str, password: str, address: str = "") -> User | None:
    """The active person with this name and password, if any. Call it outside a transaction that may be rolled back."""
    username = User.normalize_username(username)
    # django-axes stores the fields of the request that it is given, so it gets one that has none.
    attempt = HttpRequest()
    attempt.META["REMOTE_ADDR"] = "127.0.0.1"
    user = authenticate(attempt, username=username, password=password)
    if isinstance(user, User):
        reset(username=username)
        return user
    locked = getattr(attempt, "axes_locked_out", False)
    counted = bool(getattr(attempt, "axes_failures_since_start", 0))
    # An unknown name is not recorded: it is often a password typed into the wrong field.
    if counted and (account := User.objects.filter(username=username).first()):
        record(None, "locked" if locked else "refused password", account, after={"address": address or None})
    if locked:
        minutes = settings.AXES_COOLOFF_TIME.seconds // 60
        raise LockedOut.at(
            "password", f"Too many wrong passwords. Wait {minutes} minutes, or ask an administrator for a reset link."
        )
    return None


def locked_until() -> dict[str, datetime]:
    """Return when each lock ends, by the username that too many wrong passwords were given for."""
    recent = AccessAttempt.objects.filter(attempt_time__gte=timezone.now() - settings.AXES_COOLOFF_TIME)
    counts = recent.values("username").annotate(failures=Sum("failures_since_start"), last=Max("attempt_time"))
    locked = counts.filter(failures__gte=settings.AXES_FAILURE_LIMIT)
    return {str(row["username"]): row["last"] + settings.AXES_COOLOFF_TIME for row in locked}


def confirm(actor: User, password: str) -> None:
    """Refuse unless the person at the keyboard knows their password. Call it before `writing()`."""
    if actor.is_api or actor.token_role:
        raise Refused.at("password", "This needs a person who has signed in, not an API token.")
    if check(actor.username, password) != actor:
        raise Refused.at("password", "That is not your password.")


def assign(user: User, password: str, path: str = "password") -> None:
    """Give an account a password, without saving it, or refuse one that is easy to guess."""
    try:
        validate_password(password, user)
    except ValidationError as error:
        raise Refused(Problem(path, message) for message in error.messages) from error
    user.set_password(password)


def change(actor: User, password: str, new_password: str) -> None:
    """Change one's own password, which ends one's sign-ins elsewhere."""
    confirm(actor, password)
    assign(actor, new_password, "new_password")
    with writing():
        actor.save(update_fields=["password"])
        record(actor, "changed password", actor)


@writing()
def reset_path(actor: User | None, user: User) -> str:
    """Return the path of a link that sets a person's password once, and end their earlier links.

    `actor` is None on the command line.
    """
    if actor:
        require(actor, Role.ADMIN)
    user.refresh_from_db()
    if user.is_api:
        raise Conflict("An API account has tokens, not a password.")
    if not user.is_active:
        raise Conflict("This account is deactivated. Activate it first.")
    user.password_links += 1
    user.save(update_fields=["password_links"])
    record(actor, "made password link", user)
    return reverse("accounts:reset", args=[user.pk, default_token_generator.make_token(_as_link_sees(user))])


def link_holder(user_id: int, key: str) -> User | None:
    """The person whose password this link may set, unless it is used, replaced, expired or made up."""
    user = User.objects.filter(pk=user_id, is_active=True, is_api=False).first()
    return user if user and default_token_generator.check_token(_as_link_sees(user), key) else None


@writing()
def set_by_link(user_id: int, key: str, new_password: str) -> User:
    user = link_holder(user_id, key)
    if user is None:
        raise Conflict("This link has been used or replaced, or has expired.")
    assign(user, new_password, "new_password")
    user.save(update_fields=["password"])
    reset(username=user.username)
    record(user, "set password by link", user)
    return user


def _as_link_sees(user: User) -> User:
    """A link's key depends on the stored password. Adding the count of links makes each end the ones before it."""
    seen = copy(user)
    seen.password += f"/{user.password_links}" if user.password_links else ""
    return seen
