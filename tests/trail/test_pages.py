from datetime import UTC, datetime

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from labunc.accounts.models import Lab, User
from labunc.audit.changes import Change, differences
from labunc.audit.services import record


@pytest.fixture
def show(client_for, viewer):
    client = client_for(viewer)
    return lambda **query: client.get("/audit/", query).context.get("page")


def numbers(page):
    return [entry.id for entry in page.entries]


def test_filters(show, admin, technician, lab):
    record(admin, "created", technician)
    record(technician, "signed in", technician)
    record(admin, "changed", lab)
    record(None, "backed up", None)
    record(admin, "changed", admin)
    assert numbers(show(actor=admin.pk)) == [5, 3, 1]
    assert numbers(show(actor="system")) == [4]
    assert numbers(show(action="changed", kind="accounts.user")) == [5]
    assert numbers(show(record=f"accounts.user:{technician.pk}")) == [2, 1]
    assert numbers(show(record="accounts.user:x")) == numbers(show(record="gone.model:1")) == []
    assert show(since="0001-01-01") is show(before="9" * 30) is show(action="\0") is None


def test_days_are_the_labs_also_when_the_clock_was_set_back(show, admin, monkeypatch):
    Lab.objects.create(pk=1, time_zone="Asia/Tokyo")
    with monkeypatch.context() as patch:
        for day, hour in [(1, 14), (1, 15), (2, 15), (2, 14), (1, 16), (2, 16)]:
            patch.setattr(timezone, "now", lambda moment=datetime(2025, 3, day, hour, tzinfo=UTC): moment)
            record(admin, "changed", admin)
    assert numbers(show(since="2025-03-02", until="2025-03-02")) == [5, 4, 2]
    assert numbers(show(since="2025-03-04")) == numbers(show(until="2025-02-28")) == []


def test_paging_there_and_back_takes_a_fixed_number_of_queries(show, admin):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            show()
        return len(captured)

    record(admin, "changed", admin)
    show()
    few = queries()
    for _ in range(119):
        record(admin, "changed", admin)
    assert queries() == few

    first = show()
    second = show(before=first.older)
    third = show(before=second.older)
    assert numbers(first) + numbers(second) + numbers(third) == list(range(120, 0, -1))
    assert first.newer is third.older is None
    assert show(after=third.newer) == second
    assert show(after=second.newer) == first


def test_only_differences_are_listed_in_the_fields_own_words():
    before = {"name": "Old", "role": "admin", "is_active": True, "username": "same"}
    after = {"name": "New", "role": "viewer", "is_active": False, "username": "same"}
    assert differences(before, after, User) == [
        Change("Full name", "Old", "New"),
        Change("Role", "Administrator", "Viewer"),
        Change("Active", "yes", "no"),
    ]


def test_nested_values_are_followed_and_named_items_keep_their_names():
    before = {"inputs": {"t_a": {"sources": [{"name": "Drift", "u": "1"}, {"name": "Noise", "readings": ["1.0", 0]}]}}}
    after = {"inputs": {"t_a": {"sources": [{"name": "Noise", "readings": ["1.00", 0]}]}}}
    assert differences(before, after) == [
        Change("Inputs › t_a › sources › Drift › name", "Drift", ""),
        Change("Inputs › t_a › sources › Drift › u", "1", ""),
        Change("Inputs › t_a › sources › Noise › readings", "1.0; 0", "1.00; 0"),
    ]
    assert differences({"k": 2}, {"k": {"p": 0.95}}) == [Change("k", "2", ""), Change("k › p", "", "0.95")]


def test_the_dashboard_leads_from_the_latest_work_to_its_record(client_for, viewer, make_standard):
    standard = make_standard(ranges=[])
    record(viewer, "signed in", viewer)
    client = client_for(viewer)
    page = client.get("/")
    assert 'href="/audit/1/record/"' in page.text and "/audit/2/" not in page.text
    assert client.get("/audit/1/record/").url == standard.get_absolute_url()
