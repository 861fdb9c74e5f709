from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.contrib.auth.hashers import make_password
from django.contrib.sessions.models import Session
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db.models import F
from django.test import Client
from django.utils import timezone

from labunc.accounts import middleware
from labunc.accounts.models import Lab, Role
from labunc.accounts.services import passwords, tokens
from labunc.audit.models import Entry
from labunc.core.errors import Refused
from labunc.settings import security


def sign_in(client, username, password, query="", **more):
    return client.post(f"/sign-in/{query}", {"username": username, "password": password, **more})


def actions():
    return list(Entry.objects.order_by("id").values_list("action", flat=True))


def test_signing_in_and_out_is_recorded(client, viewer, password):
    assert sign_in(client, " Viewer ", password, "?next=/audit/").url == "/audit/"
    assert client.get("/").status_code == 200
    client.post("/sign-out/")
    assert client.get("/").url == "/sign-in/?next=/"
    assert actions() == ["signed in", "signed out"]
    assert Entry.objects.get(id=1).after == {"address": "127.0.0.1"}


@pytest.mark.parametrize("elsewhere", ["https://example.org/", "//example.org/", "/\\example.org", "accounts:lab"])
def test_signing_in_leads_nowhere_else(client, viewer, password, elsewhere):
    assert sign_in(client, "viewer", password, f"?next={elsewhere}").url == "/"


def test_an_unknown_name_gets_the_same_answer_and_is_not_recorded(client, viewer):
    wrong, unknown = sign_in(client, "viewer", "wrong"), sign_in(client, "typed-a-password", "wrong")
    assert wrong.context["form"].errors == unknown.context["form"].errors != {}
    assert actions() == ["refused password"]


def test_five_wrong_passwords_lock_the_account_for_a_while(client, viewer, technician, password):
    spellings = ["viewer", "Viewer", "VIEWER", "ｖiewer", "viewer"]
    assert [sign_in(client, name, "wrong").status_code for name in spellings] == [200, 200, 200, 200, 429]
    assert "Wait 15 minutes" in sign_in(client, "viewer", password).text
    assert actions() == ["refused password"] * 4 + ["locked"]
    assert sign_in(Client(), "technician", password).status_code == 302

    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=16))
    assert sign_in(client, "viewer", password).status_code == 302


def test_confirming_a_password_shares_the_count(client, reviewer, password):
    for _ in range(2):
        for _ in range(4):
            with pytest.raises(Refused, match="password: That is not your password"):
                passwords.confirm(reviewer, "wrong")
        passwords.confirm(reviewer, password)
    for _ in range(5):
        sign_in(client, "reviewer", "wrong")
    with pytest.raises(passwords.LockedOut):
        passwords.confirm(reviewer, password)


def test_a_token_cannot_confirm_a_password(reviewer, password):
    actor = tokens.authenticate(tokens.issue(None, "reviewer", Role.REVIEWER)).user
    with pytest.raises(Refused, match="not an API token"):
        passwords.confirm(actor, password)


def test_passwords_are_hashed_with_argon2(settings):
    settings.PASSWORD_HASHERS = security.PASSWORD_HASHERS
    assert make_password("anything").startswith("argon2$argon2id$")


def test_use_renews_a_sign_in_but_idle_polling_does_not(client_for, viewer, monkeypatch):
    monkeypatch.setattr(middleware, "RENEWAL_SECONDS", -1)
    client, soon = client_for(viewer), timezone.now() + timedelta(minutes=5)
    Session.objects.update(expire_date=soon)
    client.get("/", headers={"Labunc-Idle": "1"})
    assert Session.objects.get().expire_date == soon
    client.get("/")
    assert timedelta(minutes=59) < Session.objects.get().expire_date - timezone.now() <= timedelta(minutes=60)

    Session.objects.update(expire_date=timezone.now())
    assert client.get("/").status_code == 302
    assert client.get("/", headers={"HX-Request": "true"}).status_code == 401


def test_a_form_outlives_its_sign_in_but_passwords_do_not(client, admin, password):
    typed = {"name": 'A "<b>', "many": ["1", "2"], "password": "secret", "logo": SimpleUploadedFile("a.png", b"x")}
    page = client.post("/lab/?tab=1", typed)
    assert page.status_code == 401
    held = page.context["form"]["held"].value()
    assert held in sign_in(client, "admin", "wrong", held=held).text

    page = sign_in(client, "admin", password, held=held)
    assert page.context["held"].path == "/lab/?tab=1"
    assert page.context["held"].fields == [["name", 'A "<b>'], ["many", "1"], ["many", "2"]]
    assert "Choose a.png again" in page.text
    assert sign_in(client, "admin", password, held=held + "x").url == "/"


@pytest.mark.parametrize(("origin", "offered"), [("http://testserver", True), ("http://example.org", False)])
def test_a_stale_form_is_offered_again_only_if_it_came_from_here(admin, origin, offered):
    client = Client(enforce_csrf_checks=True)
    client.force_login(admin)
    page = client.post("/lab/", {"name": "Typed name"}, headers={"Origin": origin})
    assert page.status_code == 403
    assert ("Typed name" in page.text) == offered
    assert not Lab.objects.exists()
