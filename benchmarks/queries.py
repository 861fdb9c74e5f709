"""Counts the database queries of a request. It runs inside an installation, with Django set up."""

from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from labunc.accounts.models import User


def counts(paths: list[str], token: str) -> list[int]:
    browser = Client(headers={"Host": "localhost"})
    browser.force_login(User.objects.get(username="reviewer"))
    program = Client(headers={"Host": "localhost", "Authorization": f"Bearer {token}"})
    # The first request of each also notes when it was last seen.
    browser.get("/")
    program.get("/api/v1/health/")
    return [_count(program if path.startswith("/api/") else browser, path) for path in paths]


def _count(client: Client, path: str) -> int:
    with CaptureQueriesContext(connection) as queries:
        status = client.get(path).status_code
    if status != 200:
        raise RuntimeError(f"{path} answered {status}")
    return len(queries)
