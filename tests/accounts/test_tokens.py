import hashlib
from datetime import timedelta

import pytest
from django.utils import timezone

from labunc.accounts.models import Role, Token
from labunc.accounts.services import tokens
from labunc.audit.models import Entry
from labunc.core.errors import Refused


def test_a_token_is_shown_once_used_and_revoked(client_for, admin):
    client = client_for(admin)
    secret = client.post("/tokens/", {"username": "LIMS", "role": "technician", "days": "30"}).context["secret"]
    token = Token.objects.get()
    assert (token.user.username, token.hash) == ("lims", hashlib.sha256(secret.encode()).hexdigest())
    assert round((token.expires_at - token.created_at) / timedelta(days=1)) == 30
    assert secret not in client.get("/tokens/").text
    assert not Entry.objects.filter(text__contains=secret).exists()

    assert token.last_used_at is None
    assert tokens.authenticate(secret) == token
    assert Token.objects.get().last_used_at

    client.post(f"/tokens/{token.pk}/revoke/")
    assert tokens.authenticate(secret) is None
    again = client.post(f"/tokens/{token.pk}/revoke/")
    assert (again.status_code, "already revoked" in again.text) == (409, True)


def test_a_token_expires(db):
    secret = tokens.issue(None, "lims", Role.VIEWER, timezone.now() + timedelta(days=1))
    Token.objects.update(expires_at=timezone.now())
    assert tokens.authenticate(secret) is None


def test_a_token_keeps_its_role_when_its_account_gains_one(db):
    reader = tokens.issue(None, "lims", Role.VIEWER)
    assert tokens.authenticate(tokens.issue(None, "lims", Role.ADMIN)).user.can_administer
    assert not tokens.authenticate(reader).user.can_edit


def test_nobody_gets_a_token_in_another_persons_name(admin, reviewer):
    with pytest.raises(Refused, match="another person's account"):
        tokens.issue(admin, "reviewer", Role.VIEWER)
