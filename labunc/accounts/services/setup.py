"""The one-time link that creates the first administrator."""

from datetime import timedelta

from django.core import signing
from django.dispatch import Signal
from django.urls import reverse

from labunc.accounts.models import Role, User
from labunc.accounts.services import lab, passwords
from labunc.audit.services import record, snapshot
from labunc.core.errors import Conflict
from labunc.core.transactions import writing
from labunc.core.validation import validate

LIFETIME = timedelta(days=1)
_SALT = "labunc.setup"

set_up = Signal()
"""Sent with `administrator`, inside the transaction that creates the first one and the lab."""


def is_needed() -> bool:
    return not User.objects.filter(role=Role.ADMIN, is_api=False).exists()


def setup_path() -> str | None:
    """The link's path, or None once there is an administrator."""
    return reverse("accounts:setup", args=[signing.dumps("setup", salt=_SALT)]) if is_needed() else None


def is_valid(key: str) -> bool:
    try:
        signing.loads(key, salt=_SALT, max_age=LIFETIME)
    except signing.BadSignature:
        return False
    return is_needed()


@writing()
def create_administrator(*, username: str, name: str, password: str, lab_name: str, time_zone: str = "UTC") -> User:
    if not is_needed():
        raise Conflict("This installation already has an administrator.")
    user = User(username=User.normalize_username(username), name=name, role=Role.ADMIN)
    passwords.assign(user, password, "new_password")
    validate(user)
    user.save()
    record(user, "created", user, after=snapshot(user, ["username", "name", "role"]))
    lab.update(user, name=lab_name, time_zone=time_zone)
    set_up.send(None, administrator=user)
    return user
