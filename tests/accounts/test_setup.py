import time

import pytest
from django.urls import reverse

from labunc.accounts.models import Lab, Role, User
from labunc.accounts.services import setup, tokens
from labunc.audit.models import Entry
from labunc.core.errors import Conflict

pytestmark = pytest.mark.django_db


@pytest.fixture
def typed(password):
    return {
        "lab_name": "Example Laboratory",
        "time_zone": "Europe/Berlin",
        "name": "Lab manager",
        "username": " Manager",
        "new_password": password,
        "password_again": password,
    }


def test_the_link_creates_the_administrator_and_works_once(client, typed, password):
    assert "set-up link" in client.get("/", follow=True).text
    path = setup.setup_path()
    page = client.post(path, typed, follow=True)

    user = User.objects.get()
    assert (user.username, user.role, page.context["user"]) == ("manager", "admin", user)
    assert user.check_password(password)
    assert (Lab.current().name, Lab.current().time_zone) == ("Example Laboratory", "Europe/Berlin")
    entries = Entry.objects.filter(object_type__startswith="accounts.").order_by("id")
    assert [entry.action for entry in entries] == ["created", "changed", "signed in"]
    assert setup.setup_path() is None
    assert client.post(path, typed | {"username": "second"}).status_code == 404
    with pytest.raises(Conflict):
        setup.create_administrator(username="second", name="Second", password=password, lab_name="Other")


def test_a_made_up_or_old_link_is_refused(client, typed, monkeypatch):
    assert client.post(reverse("accounts:setup", args=["made-up"]), typed).status_code == 404
    path, later = setup.setup_path(), time.time() + 25 * 3600
    monkeypatch.setattr(time, "time", lambda: later)
    assert client.post(path, typed).status_code == 404
    assert not User.objects.exists()


def test_an_api_account_does_not_use_the_link_up():
    tokens.issue(None, "lims", Role.ADMIN)
    assert setup.setup_path()


@pytest.mark.parametrize(
    ("slip", "field", "cause"),
    [
        ({"new_password": "short", "password_again": "short"}, "new_password", "too short"),
        ({"new_password": "password123", "password_again": "password123"}, "new_password", "too common"),
        ({"password_again": "something else"}, "password_again", "differ"),
        ({"username": "a/b"}, "username", "letters, digits"),
    ],
)
def test_a_slip_is_named_at_its_field_and_the_rest_is_kept(client, typed, slip, field, cause):
    page = client.post(setup.setup_path(), typed | slip)
    assert cause in page.context["form"].errors[field][0]
    assert 'value="Example Laboratory"' in page.text
    assert not User.objects.exists()
