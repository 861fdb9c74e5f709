from labunc.audit import chain
from labunc.audit.models import Entry
from labunc.audit.services import record
from labunc.core.hashing import sha256
from labunc.webhooks import services as webhooks

FIRST, SECOND = "http://127.0.0.1:9/hook?key=first-key", "http://127.0.0.1:9/second-key"
SETTINGS = {"name": "LIMS", "events": ["certificate.issued"]}


def test_a_new_entry_shows_that_an_address_changed_and_does_not_hold_it(admin):
    webhooks.save(admin, webhooks.save(admin, None, url=FIRST, **SETTINGS), url=SECOND, **SETTINGS)
    assert [change.label for change in Entry.objects.first().changes] == ["Address fingerprint"]
    assert not Entry.objects.filter(text__contains="127.0.0.1").exists()


def test_an_address_in_an_older_entry_is_hidden_and_the_entry_stays_as_hashed(admin, reviewer, client_for, api_for):
    webhook = webhooks.save(admin, None, url=SECOND, **SETTINGS)
    record(admin, "created", webhook, after={"name": "LIMS", "url": FIRST})
    entry = record(admin, "changed", webhook, before={"name": "LIMS", "url": FIRST}, after={"name": "B", "url": SECOND})
    client, api = client_for(reviewer), api_for(reviewer)
    pages = ("/", "/audit/", entry.get_absolute_url(), f"/audit/?record=webhooks.webhook:{webhook.pk}")
    answers = [*map(client.get, pages), api.get("/api/v1/audit/"), api.get(f"/api/v1/audit/{entry.pk}/")]
    assert all(answer.status_code == 200 and "127.0.0.1" not in answer.text for answer in answers)
    assert "(changed, hidden)" in answers[2].text and "Fits the entries beside it" in answers[2].text
    assert answers[-1].json()["after"] == {"name": "B", "url": "(changed, hidden)"}

    for shown in api.get("/api/v1/audit/").json()["results"]:
        assert shown["is_redacted"] == (sha256(shown["text"]) != shown["hash"])
    whole = api_for(admin).get(f"/api/v1/audit/{entry.pk}/").json()
    assert sha256(whole["text"]) == entry.hash and not whole["is_redacted"]
    assert chain.verify().length == Entry.objects.count()
