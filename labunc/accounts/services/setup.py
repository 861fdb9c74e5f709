"""The one-time link that creates the first administrator."""

from datetime import timedelta

from django.core import signing
from django.urls import reverse

from labunc.accounts.models import Role, User

LIFETIME = timedelta(days=1)
_SALT = "labunc.setup"


def is_needed() -> bool:
    return not User.objects.filter(role=Role.ADMIN, is_api=False).exists()


def setup_path() -> str | None:
    """The link's path, or None once there is an administrator."""
    return reverse("accounts:setup", args=[signing.dumps("setup", salt=_SALT)]) if is_needed() else None
