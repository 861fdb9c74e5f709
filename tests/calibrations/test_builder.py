"""Drafting a procedure on its pages."""

import pytest
from django.urls import reverse
from lxml import html

from engine import library
from labunc.audit.models import Entry
from labunc.budgets import services as budgets
from labunc.calibrations.models import Procedure, ProcedureDraft
from labunc.calibrations.procedures import drafting
from labunc.calibrations.procedures.builder.faults import faults_of, part_url
from labunc.calibrations.procedures.parts import Part
from tests.fixtures.calibrations import gauge_budget
from tests.fixtures.forms import form_at, forms_of

pytestmark = pytest.mark.once


@pytest.fixture
def client(lab, client_for, reviewer):
    return client_for(reviewer)


def text_of(answer):
    return " ".join(html.fromstring(answer.text).xpath("string(//main)").split())


def edit(client, draft, path, changes, **query):
    """Sends a part's form with these changes, and returns the answer."""
    answer = form_at(client, part_url(draft, tuple(path.split("/")) if path else (), **query)).send(client, changes)
    draft.refresh_from_db()
    return answer


def press(client, page, route, draft):
    """Presses the lone button of a page that is sent to this route."""
    [form] = [each for each in forms_of(client.get(page)) if each.action.startswith(reverse(route, args=[draft.pk]))]
    return form.send(client, follow=True)


@pytest.mark.parametrize("name", library.names())
def test_every_part_of_a_library_procedure_opens_and_saves_unchanged(client, reviewer, name, monkeypatch):
    draft = drafting.start_draft(reviewer, library.document(name), code="CP-1")
    assert draft.document == library.document(name)
    assert {fault.field for fault in faults_of(draft)} == {"part-standard"}
    page, before, entries = text_of(client.get(draft.get_absolute_url())), draft.document_text, Entry.objects.count()
    # Checking the same document again for each of its parts would take minutes.
    monkeypatch.setattr("labunc.calibrations.procedures.builder.views.faults_of", lambda _: [])
    for part in Part(draft.document).walk():
        assert part.label in page
        assert edit(client, draft, "/".join(part.path), {}).status_code == 302, part.path
        assert draft.document_text == before, part.path
    assert Entry.objects.count() == entries
