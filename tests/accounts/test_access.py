"""What must not outlast a change of person, link or role."""

import json
from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.contrib.auth.tokens import default_token_generator
from django.contrib.sessions.models import Session
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.utils import timezone

from labunc.accounts.held import HeldForm
from labunc.accounts.models import Lab, Role, User
from labunc.accounts.services import passwords, people, tokens
from labunc.evaluations import services as evaluations
from labunc.work.turns import drain
from tests.fixtures.forms import form_at, forms_of


def sign_in(client, page, username, password):
    return forms_of(page)[-1].send(client, {"username": username, "password": password}, follow=True)


def test_a_second_password_link_ends_the_first(admin, technician, client):
    stored_before_links_were_counted = f"/password/{technician.pk}/{default_token_generator.make_token(technician)}/"
    assert client.get(stored_before_links_were_counted).status_code == 200
    links = [stored_before_links_were_counted, *(passwords.reset_path(admin, technician) for _ in range(2))]
    assert [client.get(link).status_code for link in links] == [404, 404, 200]


@pytest.mark.parametrize("ending", ["idle", "idle, on a page that names no author", "signed out"])
def test_a_held_form_is_offered_only_to_its_author(lab, admin, make_user, client_for, password, ending):
    client = client_for(admin)
    make_user("other", Role.ADMIN)
    form = form_at(client, "/lab/")
    if ending == "signed out":
        client.post("/sign-out/")
    Session.objects.update(expire_date=timezone.now())
    held = form.send(client, {"name": "Private draft"} | ({"form_author": []} if "no author" in ending else {}))
    assert held.status_code == 401 and "Private draft" not in held.text

    other = sign_in(Client(), held, "other", password)
    assert "Private draft" not in other.text and "typed by someone else" in other.text
    forms_of(sign_in(client, held, "admin", password))[-1].send(client)
    assert Lab.current().name == "Private draft"


def test_an_outdated_page_is_not_offered_to_the_next_person_either(lab, admin, make_user, client_for):
    form, browser = form_at(client_for(admin), "/lab/"), Client(enforce_csrf_checks=True)
    for status in (401, 403):
        answer = form.send(browser, {"name": "Private draft"}, headers={"Origin": "http://testserver"})
        assert answer.status_code == status and "Private draft" not in answer.text
        browser.force_login(make_user(f"other-{status}", Role.ADMIN))


def test_the_password_of_a_key_file_is_asked_for_again_and_not_held(admin, client_for, password):
    client = client_for(admin)
    form = form_at(client, "/lab/signing-key/")
    Session.objects.all().delete()
    held = form.send(client, {"passphrase": "opens-the-key", "file": SimpleUploadedFile("lab.p12", b"x")})
    assert "opens-the-key" not in repr(HeldForm.unsealed(held.context["form"]["held"].value()))
    again = sign_in(client, held, "admin", password)
    assert "opens-the-key" not in again.text
    assert forms_of(again)[-1].element.xpath(".//input[@type='password']/@name") == ["passphrase"]


@pytest.mark.parametrize("demoted_in", ["this version", "an earlier version"])
@pytest.mark.parametrize("promoted_by", ["editing the account", "a new token"])
def test_a_demoted_accounts_token_does_not_regain_its_role(admin, demoted_in, promoted_by):
    secret, account = tokens.issue(admin, "lims", Role.REVIEWER), User.objects.get(username="lims")
    if demoted_in == "this version":
        people.update(admin, account, username="lims", name="", role=Role.TECHNICIAN)
    else:
        User.objects.filter(username="lims").update(role=Role.TECHNICIAN)
    if promoted_by == "a new token":
        assert tokens.authenticate(tokens.issue(admin, "lims", Role.ADMIN)).user.can_administer
    else:
        people.update(admin, account, username="lims", name="", role=Role.ADMIN)
    actor = tokens.authenticate(secret).user
    assert (actor.can_edit, actor.can_review) == (True, False)


def test_a_locked_account_shows_as_locked_for_as_long_as_it_is(admin, technician, client, client_for):
    def shown_as_locked():
        return ["Locked until" in client_for(admin).get(url).text for url in ("/people/", f"/people/{technician.pk}/")]

    for _ in range(5):
        assert shown_as_locked() == [False, False]
        client.post("/sign-in/", {"username": "Technician", "password": "wrong"})
    assert shown_as_locked() == [True, True]
    AccessAttempt.objects.update(attempt_time=timezone.now() - timedelta(minutes=16))
    assert shown_as_locked() == [False, False]


def test_a_viewer_reruns_by_token_and_reads_the_validations(technician, viewer, api_for, client_for, torque_document):
    evaluation = evaluations.start(technician, torque_document)
    drain("short")
    api = api_for(viewer)
    assert api.post(f"/api/v1/evaluations/{evaluation.pk}/rerun/").status_code == 202
    assert api.post("/api/v1/evaluations/", json.dumps(torque_document), "application/json").status_code == 403
    page = client_for(viewer).get("/validation/")
    assert page.status_code == 200 and forms_of(page) == []
    assert client_for(viewer).post("/validation/").status_code == 403
