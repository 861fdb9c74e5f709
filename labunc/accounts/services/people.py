"""Adds people, changes their roles, and deactivates accounts."""

from labunc.accounts.models import Role, User
from labunc.accounts.permissions import require
from labunc.accounts.services import passwords, tokens
from labunc.audit.services import record, record_change, snapshot
from labunc.core.errors import Conflict, Refused
from labunc.core.transactions import writing
from labunc.core.validation import validate

DETAILS = ["username", "name", "role"]


@writing()
def add(actor: User, *, username: str, name: str, role: str, password: str | None = None) -> User:
    """Add a person. Without a password, they choose their own through `passwords.reset_path`."""
    require(actor, Role.ADMIN)
    user = User(username=User.normalize_username(username), name=name, role=role)
    if password is None:
        user.set_unusable_password()
    else:
        passwords.assign(user, password)
    validate(user)
    user.save()
    record(actor, "created", user, after=snapshot(user, DETAILS))
    return user


@writing()
def update(actor: User, user: User, *, username: str, name: str, role: str) -> User:
    require(actor, Role.ADMIN)
    user = User.objects.get(pk=user.pk)
    if role != Role.ADMIN and _is_last_administrator(user):
        raise Refused.at("role", "This is the only administrator. Give another person that role first.")
    before = snapshot(user, DETAILS)
    user.username, user.name, user.role = User.normalize_username(username), name, role
    validate(user)
    user.save(update_fields=DETAILS)
    record_change(actor, user, before)
    if role != before["role"]:
        for limit in (before["role"], role):
            tokens.lower_to(actor, user, Role(limit))
    return user


@writing()
def deactivate(actor: User, user: User) -> None:
    """End an account's sign-ins, tokens and password for good. The records that name it stay."""
    require(actor, Role.ADMIN)
    user.refresh_from_db()
    if not user.is_active:
        raise Conflict("This account is already deactivated.")
    if user == actor:
        raise Conflict("You cannot deactivate your own account. Ask another administrator.")
    if _is_last_administrator(user):
        raise Conflict("This is the only administrator. Give another person that role first.")
    for token in user.tokens.filter(revoked_at=None):
        tokens.revoke(actor, token)
    user.is_active = False
    user.set_unusable_password()
    user.save(update_fields=["is_active", "password"])
    record(actor, "deactivated", user)


@writing()
def activate(actor: User, user: User) -> None:
    require(actor, Role.ADMIN)
    user.refresh_from_db()
    if user.is_active:
        raise Conflict("This account is already active.")
    user.is_active = True
    user.save(update_fields=["is_active"])
    record(actor, "activated", user)


def _is_last_administrator(user: User) -> bool:
    return list(User.objects.filter(role=Role.ADMIN, is_active=True, is_api=False)[:2]) == [user]
