"""Issues, checks and revokes API tokens."""

import secrets
from datetime import datetime, timedelta

from django.utils import timezone

from labunc.accounts.models import Role, Token, User
from labunc.accounts.permissions import require
from labunc.audit.services import record, snapshot
from labunc.core.errors import Conflict, Refused
from labunc.core.hashing import sha256
from labunc.core.transactions import writing
from labunc.core.validation import validate

# Last use is kept to the minute, so that reading through the API does not write on every call.
LAST_USE_STEP = timedelta(minutes=1)


@writing()
def issue(actor: User | None, username: str, role: Role, expires_at: datetime | None = None) -> str:
    """Return a new token for the account of that name, making an API account if there is none.

    `actor` is None on the command line, which has the database in any case.
    """
    if actor:
        require(actor, Role.ADMIN)
    if expires_at and expires_at <= timezone.now():
        raise Refused.at("expires_at", "The expiry must lie in the future.")
    user = _account(actor, username, role)
    secret = f"labunc_{secrets.token_hex(24)}"
    token = Token.objects.create(user=user, role=role, prefix=secret[:13], hash=sha256(secret), expires_at=expires_at)
    record(actor, "created", token, after=snapshot(token, ["user", "role", "expires_at"]))
    return secret


def _account(actor: User | None, username: str, role: Role) -> User:
    user = User.objects.filter(username=User.normalize_username(username)).first()
    if user is None:
        user = User(username=User.normalize_username(username), role=role, is_api=True)
        user.set_unusable_password()
        validate(user)
        user.save()
        record(actor, "created", user, after=snapshot(user, ["username", "role", "is_api"]))
    elif not user.is_active:
        raise Refused.at("username", f"The account {user.username} is deactivated.")
    elif actor and not user.is_api and user != actor:
        raise Refused.at("username", f"{user.username} is another person's account. Name the program instead.")
    elif not user.has_role(role):
        if not user.is_api:
            raise Refused.at("role", f"{user.username} is a person whose role is only {user.role}.")
        lower_to(actor, user, Role(user.role))
        record(actor, "changed", user, before={"role": user.role}, after={"role": role})
        user.role = role
        user.save(update_fields=["role"])
    return user


@writing()
def lower_to(actor: User | None, user: User, role: Role) -> None:
    """Lower each of the account's tokens to this role for good, so that a later promotion does not raise it again.

    It is also called with the old role before a promotion, since a stored token may exceed its account's role.
    """
    for token in user.tokens.filter(revoked_at=None):
        if not role.covers(token.role):
            record(actor, "changed", token, before={"role": token.role}, after={"role": role})
            token.role = role
            token.save(update_fields=["role"])


def authenticate(secret: str) -> Token | None:
    """The valid token with this secret, if any. Its `user` acts with no more than the token's role."""
    token = Token.objects.select_related("user").filter(hash=sha256(secret), user__is_active=True).first()
    if token is None or token.status != "active":
        return None
    now = timezone.now()
    if token.last_used_at is None or now - token.last_used_at >= LAST_USE_STEP:
        Token.objects.filter(pk=token.pk).update(last_used_at=now)
    token.user.token_role = Role(token.role)
    return token


@writing()
def revoke(actor: User, token: Token) -> None:
    require(actor, Role.ADMIN)
    token.refresh_from_db()
    if token.revoked_at:
        raise Conflict("This token is already revoked.")
    token.revoked_at = timezone.now()
    token.save(update_fields=["revoked_at"])
    record(actor, "revoked", token)
