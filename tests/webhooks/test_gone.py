"""A receiver that answers 410."""

import json
from datetime import timedelta
from importlib import import_module

import pytest
from django.apps import apps
from django.utils import timezone

from labunc.webhooks import services
from labunc.webhooks.models import Attempt, Delivery, Webhook
from labunc.work.events import Event, announce
from labunc.work.turns import drain
from tests.fixtures.forms import form_at, forms_of

WARNING = "Switched off by a 410"


def issue(number):
    announce(Event.CERTIFICATE_ISSUED, id=number, number=f"C-{number}")
    drain("webhooks")


@pytest.fixture
def gone(admin, receiver):
    webhook = services.save(admin, None, name="LIMS", url=receiver.url, events=[Event.CERTIFICATE_ISSUED])
    issue(1)
    receiver.status = 410
    issue(2)
    return webhook


def test_it_is_warned_of_and_gets_all_that_it_missed_however_late(gone, receiver, admin, client_for):
    client = client_for(admin)
    issue(3)
    assert all(WARNING in client.get(url).text for url in ("/", "/webhooks/", gone.get_absolute_url()))
    long_ago = timezone.now() - timedelta(days=200)
    Webhook.objects.update(gone_at=long_ago)
    Delivery.objects.update(created_at=long_ago)
    Attempt.objects.update(time=long_ago)
    services.prune_log()

    receiver.status, receiver.received = 204, []
    form_at(client, f"/webhooks/{gone.pk}/edit/").send(client, {"is_active": "on"})
    drain("webhooks")
    assert [json.loads(message.body)["data"]["id"] for message in receiver.received] == [2, 3]
    assert WARNING not in client.get("/").text


def test_leaving_it_off_ends_the_warning_and_keeps_no_more(gone, admin, client_for):
    client = client_for(admin)
    [form] = [form for form in forms_of(client.get(gone.get_absolute_url())) if "leave-off" in form.action]
    form.send(client)
    issue(3)
    assert WARNING not in client.get("/").text and Delivery.objects.count() == 2


def test_an_upgrade_tells_those_that_a_410_switched_off_from_those_that_a_person_did(gone, admin, receiver):
    settings = {"url": receiver.url, "events": gone.events}
    services.save(admin, gone, name="Renamed since", is_active=False, **settings)
    services.save(
        admin, services.save(admin, None, name="Other", **settings), name="Other", is_active=False, **settings
    )
    Webhook.objects.update(gone_at=None)
    import_module("labunc.webhooks.migrations.0002_gone_at").mark_gone(apps, None)
    marked = Webhook.objects.exclude(gone_at=None).get()
    assert (marked, [delivery.subject for delivery in marked.missed()]) == (gone, ["C-2"])
