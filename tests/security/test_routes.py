"""Walks every route there is, for every role and for no account."""

import re
import uuid

import pytest
from django.test import Client
from django.urls import URLResolver, get_resolver, resolve
from django.urls.converters import IntConverter, UUIDConverter
from django.utils.regex_helper import normalize

from labunc.accounts.models import Role
from labunc.accounts.permissions import SAFE_METHODS
from labunc.audit.models import Entry

pytestmark = [pytest.mark.django_db, pytest.mark.once]

# All that answers without credentials. Adding to this is a decision about security.
PUBLIC = re.compile(r"accounts:(sign-in|sign-out|setup|reset)|work:healthz|certificates:(verify|check|public)")
ADMINISTRATION = re.compile(r"/(lab|people|tokens|webhooks)/")


def walk(patterns, regex="", converters=None, namespace=""):
    """Each route's name, and a path that leads to it but to no record."""
    for route in patterns:
        whole = regex + route.pattern.regex.pattern.removeprefix("^")
        known = (converters or {}) | route.pattern.converters
        if isinstance(route, URLResolver):
            yield from walk(route.url_patterns, whole, known, f"{route.namespace}:" if route.namespace else namespace)
            continue
        template, names = normalize(whole)[0]
        path = "/" + template % {name: sample(known.get(name)) for name in names}
        yield pytest.param(f"{namespace}{route.name}", path, route.callback, id=path)


def sample(converter):
    if converter is None or isinstance(converter, IntConverter):
        return "999999"
    if isinstance(converter, UUIDConverter):
        return str(uuid.UUID(int=1))
    return next(
        text for text in ("sample", *re.findall(r"\w+", converter.regex)) if re.fullmatch(converter.regex, text)
    )


def is_api(view):
    return hasattr(view, "cls")


def methods(view):
    if actions := getattr(view, "actions", None):
        return [method.upper() for method in actions if method != "head"]
    return ["GET", "POST"]


def send(client, method, path, view):
    if is_api(view):
        return client.generic(method, path, "" if method == "GET" else "{}", content_type="application/json")
    return client.get(path) if method == "GET" else client.post(path, {"unknown": "1"})


ROUTES = list(walk(get_resolver().url_patterns))


def test_the_walk_finds_pages_and_the_api():
    assert {"dashboard", "accounts:person", "api:evaluations-detail"} <= {route.values[0] for route in ROUTES}


@pytest.mark.parametrize(("name", "path", "view"), ROUTES)
def test_a_route_admits_exactly_the_roles_that_its_rule_names(name, path, view, make_user, client_for, api_for):
    assert resolve(path).func is view, "Another route hides this one."
    rule = getattr(view, "rule", None)
    if PUBLIC.fullmatch(name):
        assert Client().get(path).status_code in (200, 404, 405)
        return
    assert rule, "Put @allow(Role…) outermost on this view."
    assert rule.write.covers(rule.read)
    assert is_api(view) or not getattr(view, "csrf_exempt", False)
    assert rule.read == Role.ADMIN or not ADMINISTRATION.match(path)

    if is_api(view) and set(methods(view)) - set(SAFE_METHODS):
        assert rule.write != Role.VIEWER or name in ("api:unknown", "api:evaluations-rerun"), "A viewer only re-runs."

    users = {role: make_user(role.value, role) for role in Role}
    sign_in, other_way = (api_for, client_for) if is_api(view) else (client_for, api_for)
    for stranger in (Client(), other_way(users[Role.ADMIN])):
        for method in methods(view):
            answer = send(stranger, method, path, view)
            if name == "api:schema-list" and answer.status_code == 200 and stranger.cookies:
                continue  # The reference page reads the schema with the person's sign-in.
            assert answer.status_code == 401 or answer.get("Location", "").startswith("/sign-in/?"), method

    for role, user in users.items():
        client = sign_in(user)
        for method in methods(view):
            entries = Entry.objects.count()
            status = send(client, method, path, view).status_code
            if role.covers(rule.role_for(method)):
                assert status not in (401, 403) and status < 500, (role, method)
            else:
                assert status == 403, (role, method)
            if role == Role.VIEWER or method in SAFE_METHODS:
                assert Entry.objects.count() == entries, f"{method} by a {role} changed something."
