"""Opens every route for the records of a whole lab, so that a form that is added later is tested too."""

import re
from contextlib import contextmanager
from itertools import product
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from django.conf import settings
from django.db import transaction
from django.urls import URLResolver, get_resolver, resolve, reverse

from labunc.accounts.held import is_secret
from labunc.accounts.services import people, tokens
from labunc.audit.models import Entry
from labunc.backup.contents import kept_models
from labunc.budgets import services as budgets
from labunc.calibrations.customers import services as customers
from labunc.calibrations.models import Calibration
from labunc.calibrations.procedures import services as procedures
from labunc.calibrations.scope import services as scope
from labunc.calibrations.types import services as types
from labunc.calibrations.work.services import drafts
from labunc.certificates.services import keys
from labunc.equipment.services import standards
from labunc.webhooks import services as webhooks
from labunc.webhooks.models import Delivery
from tests.fixtures.forms import forms_of

pytestmark = pytest.mark.once

LINES = "First line, with <b> & “quotes”\nSecond line"
TYPED_IN = ".//input[not(@type='hidden' or @disabled)] | .//textarea | .//select"
# These start from a stored record in order to make a new one.
COPIES = {"calibrations:adopt", "calibrations:approve"}
# What a person would type where "Typed" will not do.
TYPED = {"email": "lab@example.org", "url": "http://127.0.0.1:9/hook", "low": "1", "high": "2", "cmc": "0.1"}


@pytest.fixture
def client(office, short_files, admin, technician, reviewer, make_standard, client_for, torque_document):
    """An administrator's, in a lab with a record of every kind whose optional fields are filled."""
    customers.update_customer(technician, office.customer, country_code="DE", email="works@example.org", phone="1")
    customers.update_item(technician, office.item, manufacturer="Maker", model="M 1", asset_number="A-1")
    standards.update(technician, office.standard, serial_number="7", notes=LINES)
    scope.add_line(reviewer, quantity="Pressure", unit="bar", low="0.0", high="20", cmc="0.0010", remarks="Gauges")
    procedures.authorise(admin, office.procedure, performers=[technician, admin], signers=[reviewer, admin])
    rows = {"main": [{"nominal": "10"}]}
    types.create_type(reviewer, office.procedure, model="Generic", description="Gauge", rows=rows)
    draft = office.draft(remarks=LINES, reference="O-1", other_standards=[make_standard("REF-2")])
    drafts.update(technician, draft, stages="both", adjustment="Zero set.")
    office.submit()
    office.issue()
    keys.make_self_signed(admin)
    tokens.issue(admin, "lims", "viewer")
    people.deactivate(admin, people.add(admin, username="former", name="Former", role="viewer"))
    events = ["evaluation.finished", "certificate.issued", "certificate.amended"]
    webhooks.send_test(admin, webhooks.save(admin, None, name="LIMS", url=TYPED["url"], events=events))
    Delivery.objects.update(status="failed")
    budget = budgets.create(technician, torque_document)
    budgets.evaluate(technician, budget)
    budgets.save(technician, budget, torque_document | {"title": "Changed since"}, version=budget.version)
    return client_for(admin)


def routes(patterns, namespace=""):
    for route in patterns:
        if isinstance(route, URLResolver):
            yield from routes(route.url_patterns, f"{route.namespace}:" if route.namespace else namespace)
        elif not hasattr(route.callback, "cls"):
            yield f"{namespace}{route.name}", list(route.pattern.converters)


def addresses():
    """Every page's address, for the ids of the first records of each kind."""
    ids = sorted(
        {key for model in kept_models() for key in model.objects.order_by("pk").values_list("pk", flat=True)[:5]}
    )
    for name, parameters in routes(get_resolver().url_patterns):
        if set(parameters) <= {"pk", "number"}:
            for values in product(*([1] if each == "number" else ids for each in parameters)):
                yield reverse(name, args=values)
    yield reverse("calibrations:adopt", args=["pressure-gauge"])
    waiting = Calibration.objects.get(status="submitted")
    yield reverse("calibrations:new", query={"customer": waiting.item.customer_id})
    yield reverse("certificates:sign", args=[waiting.pk], query={"content": waiting.submissions.first().hash})
    yield reverse(
        "calibrations:approve", args=[waiting.procedure.revision_id], query={"supersedes": waiting.procedure_id}
    )


def every_form(client):
    """Each form by the name of the route that it is sent to, as the pages of the first few records show it."""
    found = {}
    for address in addresses():
        if re.search(r"\.\w+$|draft|plots", urlsplit(address).path):
            continue  # Files are slow to make, and hold no form.
        answer = client.get(address)
        if answer.status_code == 200 and answer["Content-Type"].startswith("text/html") and answer.text.strip():
            for form in forms_of(answer):
                found.setdefault(form.action, form)
    return [(resolve(urlsplit(action).path).view_name, form) for action, form in found.items()]


def records():
    return {model._meta.label: list(model._base_manager.order_by("pk").values()) for model in kept_models()}


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def filled(form, password):
    """Something for each required field that is empty."""
    changes = {"new-description": "Gauge", "new-serial_number": "8", "serial_number": "8", "password": password}
    changes = {name: text for name, text in changes.items() if form.values.get(name) == [""]}
    for field in form.element.xpath(".//*[@required]"):
        name = field.get("name")
        if not any(form.values.get(name, [])) and name not in changes:
            changes[name] = field.get("value") or TYPED.get(name, "Typed")
    return changes


def edits_of(form):
    """For each field that shows a stored value, another value that it could take."""
    for field in form.element.xpath(TYPED_IN):
        name, kind = field.get("name"), field.get("type", field.tag)
        if kind == "checkbox":
            yield {name: sorted(set(form.values.get(name, [])) ^ {field.get("value", "on")})}
        elif kind in ("text", "textarea") and form.values[name][0]:
            yield {name: [f"{form.values[name][0]}1", *form.values[name][1:]]}


def test_every_form_can_be_saved_unchanged_sent_twice_and_sent_stale(client, password):
    """One test, because finding the forms is what takes the time."""
    found = every_form(client)
    assert len({name for name, _ in found}) >= 40
    passwords = {name for _, form in found for name in form.element.xpath(".//input[@type='password']/@name")}
    assert "passphrase" in passwords and all(map(is_secret, passwords)), "A held form would keep this password."
    editing = check_unchanged(client, found)
    assert {name for name, _ in editing} >= {
        *("accounts:lab", "accounts:person", "webhooks:edit", "equipment:edit", "calibrations:details"),
        *("calibrations:points", "calibrations:edit-customer", "calibrations:edit-item", "calibrations:people"),
        *("calibrations:scope-line", "calibrations:edit-type"),
    }
    for name, form in editing:
        check_stale(client, name, form)
    assert check_twice(client, found, password) >= {
        *("calibrations:new", "accounts:tokens", "accounts:person-add", "accounts:password-link", "webhooks:new"),
        *("webhooks:secret", "webhooks:test", "budgets:duplicate", "budgets:gallery", "equipment:logbook"),
        *("certificates:sign", "certificates:amend", "certificates:self-signed", "calibrations:new-customer"),
    }


def check_unchanged(client, found):
    """Return the forms that show a stored record, having seen that saving them as they are changes nothing."""
    editing, before = [], records()
    for name, form in found:
        if name in COPIES or not form.element.xpath(TYPED_IN):
            continue
        with undone():
            status = form.send(client).status_code
            assert status < 500, form.action
            if name == "budgets:revisions":
                continue  # Its one field is an optional note on the revision that its button makes.
            assert records() == before, form.action
            if status == 302 and name not in ("calibrations:cancel", "calibrations:return"):
                editing.append((name, form))
    return editing


def check_stale(client, name, form):
    """Each change that one tab can save survives the saving of another tab that was opened before it."""
    saved = 0
    for edit in edits_of(form):
        with undone():
            entries = Entry.objects.count()
            form.send(client, edit | {"form_key": "first tab"})
            if Entry.objects.count() == entries:
                continue
            saved, after = saved + 1, records()
            answer = form.send(client, follow=True)
            assert records() == after, (form.action, edit)
            assert re.search("Someone has changed this|someone else changed", answer.text), (form.action, edit)
    assert saved, name


def check_twice(client, found, password):
    """Return the routes whose forms changed a record, having seen that a second sending changes no more."""
    acted = set()
    for name, form in found:
        with undone():
            entries = Entry.objects.count()
            first = form.send(client, filled(form, password))
            if Entry.objects.count() == entries:
                continue
            acted.add(name)
            after = records()
            second = form.send(client, filled(form, password))
            assert records() == after, form.action
            assert (second.status_code, second.get("Location")) == (first.status_code, first.get("Location")), name
    return acted


def test_every_template_with_a_form_that_saves_gives_it_a_key():
    """The tag that writes the key. The sign-in dialog and the public check of a PDF store nothing."""
    [folder] = settings.TEMPLATES[0]["DIRS"]
    without = {
        str(path.relative_to(folder))
        for path in Path(folder).rglob("*.html")
        for form in re.findall(r'<form[^>]*method="post".*?</form>', path.read_text(), re.DOTALL)
        if "{% csrf_token %}" not in form
    }
    assert without == {"accounts/sign_in_again.html", "certificates/verify.html"}
