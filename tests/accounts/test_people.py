from datetime import datetime, timedelta

import pytest
from django.contrib.auth.tokens import default_token_generator
from django.core.exceptions import PermissionDenied
from django.test import Client

from labunc.accounts.models import Role, User
from labunc.accounts.services import lab, passwords, people, tokens
from labunc.audit.models import Entry
from labunc.core.errors import Conflict, Refused

NEW = {"new_password": "optical flat fringes", "password_again": "optical flat fringes"}


def test_a_new_person_chooses_a_password_through_a_link_that_works_once(client_for, admin, client):
    page = client_for(admin).post("/people/new/", {"name": "Mass lab", "username": "Mass", "role": "reviewer"})
    link = page.context["link"]
    assert not User.objects.get(username="mass").has_usable_password()

    assert client.post(link, NEW, follow=True).context["user"].role == "reviewer"
    assert passwords.check("mass", NEW["new_password"])
    assert Client().post(link, NEW).status_code == 404
    assert not Entry.objects.filter(text__contains=link.split("/")[-2]).exists()


def test_a_link_lifts_a_lock_and_ends_other_sign_ins(client_for, admin, technician, client):
    elsewhere = client_for(technician)
    for _ in range(5):
        client.post("/sign-in/", {"username": "technician", "password": "wrong"})
    client.post(passwords.reset_path(admin, technician), NEW)
    assert passwords.check("technician", NEW["new_password"]) == technician
    assert elsewhere.get("/").status_code == 302


def test_a_link_is_for_one_person_and_three_days(admin, technician, client, monkeypatch):
    path = passwords.reset_path(admin, technician)
    assert client.get(path.replace(f"/{technician.pk}/", f"/{admin.pk}/")).status_code == 404
    assert client.get(path).status_code == 200
    monkeypatch.setattr(default_token_generator, "_now", lambda: datetime.now() + timedelta(days=3, minutes=1))
    assert client.get(path).status_code == 404


def test_changing_a_password_needs_the_old_one(client_for, viewer, password):
    here, elsewhere = client_for(viewer), client_for(viewer)
    assert "not your password" in here.post("/password/", NEW | {"password": "wrong"}).text
    here.post("/password/", NEW | {"password": password})
    assert passwords.check("viewer", NEW["new_password"]) == viewer
    assert (here.get("/").status_code, elsewhere.get("/").status_code) == (200, 302)


def test_a_username_is_taken_whatever_its_case(client_for, admin):
    page = client_for(admin).post("/people/new/", {"name": "Other", "username": "ADMIN", "role": "viewer"})
    assert page.context["form"].errors == {"username": ["Another account has this username."]}


def test_a_new_role_holds_at_once_also_for_tokens(client_for, admin, reviewer):
    secret = tokens.issue(None, "reviewer", Role.REVIEWER)
    client_for(admin).post(reviewer.get_absolute_url(), {"name": "Reviewer", "username": "reviewer", "role": "viewer"})
    entry = Entry.objects.first()
    assert (entry.before, entry.after) == ({"role": "reviewer"}, {"role": "viewer"})
    assert not tokens.authenticate(secret).user.can_edit


def test_a_deactivated_account_loses_every_way_in_and_keeps_its_history(client_for, admin, technician, password):
    manager, signed_in = client_for(admin), client_for(technician)
    secret, link = tokens.issue(None, "technician", Role.TECHNICIAN), passwords.reset_path(admin, technician)
    for step in ("deactivate", "activate"):
        assert manager.post(f"/people/{technician.pk}/{step}/").status_code == 302
        assert tokens.authenticate(secret) is None
        assert passwords.check("technician", password) is None
        assert Client().get(link).status_code == 404
    assert signed_in.get("/").status_code == 302
    history = manager.get(technician.get_absolute_url()).context["page"].entries
    assert {"created", "revoked", "deactivated", "activated"} <= {entry.action for entry in history}


def test_the_last_administrator_stays(admin, make_user):
    with pytest.raises(Refused, match="only administrator"):
        people.update(admin, admin, username="admin", name="Admin", role=Role.VIEWER)
    with pytest.raises(Conflict, match="your own account"):
        people.deactivate(admin, admin)
    with pytest.raises(Conflict, match="only administrator"):
        people.deactivate(tokens.authenticate(tokens.issue(None, "lims", Role.ADMIN)).user, admin)
    make_user("deputy", Role.ADMIN)
    assert people.update(admin, admin, username="admin", name="Admin", role=Role.VIEWER).role == "viewer"


@pytest.mark.parametrize(
    "attempt",
    [
        lambda actor: people.add(actor, username="new", name="New", role=Role.ADMIN),
        lambda actor: people.update(actor, actor, username="reviewer", name="Reviewer", role=Role.ADMIN),
        lambda actor: people.deactivate(actor, actor),
        lambda actor: people.activate(actor, actor),
        lambda actor: passwords.reset_path(actor, actor),
        lambda actor: tokens.issue(actor, "lims", Role.VIEWER),
        lambda actor: lab.update(actor, one_person_lab=True),
    ],
    ids=["add", "update", "deactivate", "activate", "link", "token", "lab"],
)
def test_the_services_refuse_all_but_administrators(reviewer, attempt):
    with pytest.raises(PermissionDenied):
        attempt(reviewer)
