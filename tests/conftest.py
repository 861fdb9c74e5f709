"""The fixed cast of accounts, and clients signed in as them."""

import gc
from pathlib import Path

import pytest
from django.test import Client

from labunc.accounts.models import Lab, Role, User
from labunc.accounts.services import tokens

pytest_plugins = [f"tests.fixtures.{path.stem}" for path in sorted(Path(__file__).parent.glob("fixtures/[a-z]*.py"))]

PASSWORD = "gauge-block-wringing"


def pytest_collection_finish():
    """All that has been imported stays, so the garbage collector need not walk over it again and again."""
    gc.freeze()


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
