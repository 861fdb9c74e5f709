import hashlib
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from click.testing import CliRunner
from django.db import connection, connections
from django.db.models import F

from labunc.audit import chain
from labunc.audit.models import Entry, Head
from labunc.audit.services import record
from labunc.cli import main
from labunc.core.frozen import thawed


@pytest.fixture
def trail(admin):
    return [record(admin, "changed", admin, before={"n": n}, after={"n": n + 1}) for n in range(5)]


def verify(*options):
    return CliRunner().invoke(main, ["audit", "verify", *options])


def rewrite(number):
    """Alter an entry and give it the hash that fits."""
    text = Entry.objects.get(id=number).text.replace('"n":', '"m":')
    Entry.objects.filter(id=number).update(text=text, hash=hashlib.sha256(text.encode()).hexdigest())


def test_a_whole_chain_verifies(trail):
    previous = "0" * 64
    for entry in Entry.objects.order_by("id"):
        assert entry.content["previous"] == previous
        previous = hashlib.sha256(entry.text.encode()).hexdigest()
    result = verify("--anchor", f"3:{trail[2].hash}")
    assert (result.exit_code, result.output.split()[-1]) == (0, f"5:{previous}")


@pytest.mark.parametrize(
    ("tamper", "verdict"),
    [
        (lambda: Entry.objects.filter(id__gte=3).update(text="{}"), "Entry 3 was altered"),
        (lambda: Entry.objects.filter(id=2).update(actor_name="Another"), "Entry 2 was altered"),
        (lambda: Entry.objects.filter(id=4).update(time="2001-01-01 00:00Z"), "Entry 4 was altered"),
        (lambda: rewrite(3), "Entry 3 was altered"),
        (lambda: rewrite(5), "Entry 5 was altered"),
        (lambda: Entry.objects.filter(id=1).delete(), "Entry 1 was removed"),
        (lambda: Entry.objects.filter(id=3).delete(), "Entry 3 was removed"),
        (lambda: Entry.objects.filter(id__gte=4).delete(), "Entry 4 was removed"),
        (lambda: Entry.objects.all().delete(), "Entry 1 was removed"),
        (lambda: Head.objects.update(length=F("length") - 1), "Entry 5 lies past"),
        (lambda: Head.objects.all().delete(), "Entry 1 lies past"),
    ],
)
def test_the_first_fault_is_named(trail, tamper, verdict):
    with thawed():
        tamper()
    result = verify()
    assert (result.exit_code, verdict in result.output) == (1, True), result.output


@pytest.mark.parametrize("refilled", [False, True])
def test_only_an_anchor_shows_a_chain_that_was_rebuilt(trail, admin, refilled):
    anchor = chain.verify()
    with thawed():
        Entry.objects.filter(id=5).delete()
        Head.objects.update(length=4, hash=trail[3].hash)
    if refilled:
        record(admin, "forged", admin)
    assert verify().exit_code == 0
    assert "Error: Entry 5" in verify("--anchor", str(anchor)).output


def test_a_missing_trigger_is_reported(trail):
    sql = {
        "sqlite": "DROP TRIGGER audit_entry_frozen_update",
        "postgresql": "ALTER TABLE audit_entry DISABLE TRIGGER ALL",
    }
    with connection.cursor() as cursor:
        cursor.execute(sql[connection.vendor])
    result = verify()
    assert (result.exit_code, "audit_entry_frozen" in result.output) == (1, True)


def test_an_entrys_page_says_when_it_does_not_fit(trail, client_for, viewer):
    with thawed():
        Entry.objects.filter(id=3).update(text="not even JSON")
    client = client_for(viewer)
    assert "Entry 3 was altered" in client.get("/audit/3/").text
    assert "Fits the entries beside it" in client.get("/audit/5/").text
    assert "cannot be read" in client.get("/audit/").text


def test_any_text_can_be_recorded(admin):
    awkward = "nul \0 lone \ud800 line \u2028 Ω"
    admin.name = awkward
    record(admin, "changed", admin, after={"note": awkward})
    assert Entry.objects.get().after == {"note": awkward}
    assert chain.verify().length == 1


@pytest.mark.django_db(transaction=True)
def test_twenty_writers_make_one_chain_that_verifies_meanwhile(admin):
    def write(_):
        with closing(connections["default"]):
            for _ in range(5):
                record(admin, "changed", admin)
            return chain.verify().length

    with ThreadPoolExecutor(20) as pool:
        assert max(pool.map(write, range(20))) == 100
