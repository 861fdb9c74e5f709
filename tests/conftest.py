"""The fixed cast of accounts, and clients signed in as them."""

from pathlib import Path

import pytest
from django.core.management.commands import flush
from django.test import Client

from labunc.accounts.models import Lab, Role, User
from labunc.accounts.services import tokens
from labunc.core.frozen import thawed

pytest_plugins = [f"tests.fixtures.{path.stem}" for path in sorted(Path(__file__).parent.glob("fixtures/[a-z]*.py"))]

PASSWORD = "gauge-block-wringing"


@pytest.fixture(scope="session", autouse=True)
def _flush_frozen_tables():
    """Let Django empty the database after a transactional test, which the triggers would refuse."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(flush.Command, "handle", thawed()(flush.Command.handle))
        yield


@pytest.fixture
def password():
    """The password of everyone in the cast."""
    return PASSWORD


@pytest.fixture
def make_user(db):
    def make(username, role):
        user = User(username=username, name=username.replace("-", " ").capitalize(), role=role)
        user.set_password(PASSWORD)
        user.save()
        return user

    return make


@pytest.fixture
def viewer(make_user):
    return make_user("viewer", Role.VIEWER)


@pytest.fixture
def technician(make_user):
    return make_user("technician", Role.TECHNICIAN)


@pytest.fixture
def second_technician(make_user):
    return make_user("second-technician", Role.TECHNICIAN)


@pytest.fixture
def reviewer(make_user):
    return make_user("reviewer", Role.REVIEWER)


@pytest.fixture
def second_reviewer(make_user):
    return make_user("second-reviewer", Role.REVIEWER)


@pytest.fixture
def admin(make_user):
    return make_user("admin", Role.ADMIN)


@pytest.fixture
def lab(db):
    return Lab.objects.create(
        pk=1, name="Example Laboratory", address="1 Example Street\nExampletown", country_code="DE"
    )


@pytest.fixture
def client_for(db):
    """`client_for(user)` is a browser-like client that is signed in."""

    def make(user):
        client = Client()
        client.force_login(user)
        return client

    return make


@pytest.fixture
def api_for(db):
    """`api_for(user)` is a client that sends a token with the user's role."""

    def make(user):
        return Client(headers={"Authorization": f"Bearer {tokens.issue(None, user.username, Role(user.role))}"})

    return make
