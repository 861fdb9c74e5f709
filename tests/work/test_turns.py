"""The rules by which workers share jobs."""

from datetime import timedelta

import pytest
from django.db.models.functions import Now

from labunc.work import heartbeat, scheduler, turns
from labunc.work.models import Job, Process
from labunc.work.services import enqueue, withdraw

pytestmark = pytest.mark.django_db


def test_a_job_has_one_holder_until_its_lease_runs_out():
    enqueue("sum", 1, "short")
    first = turns.claim("short")
    assert turns.claim("short") is None

    Job.objects.update(due_at=Now())
    second = turns.claim("short")
    with pytest.raises(turns.TurnOver), first.finishing():
        pass
    with second.finishing():
        pass
    assert not Job.objects.exists()


def test_a_withdrawn_job_stops_its_worker():
    enqueue("sum", 1, "short")
    turn = turns.claim("short")
    turn.report(0.25)
    turn.renew()
    assert Job.objects.get().progress == 0.25
    withdraw("sum", 1)
    turn.renew()
    with pytest.raises(turns.TurnOver):
        turn.report(0.5)


def test_a_job_that_is_handed_back_loses_no_try():
    enqueue("sum", 1, "short")
    turns.claim("short").hand_back()
    assert turns.claim("short").job.tries == 1


def test_a_waiting_person_goes_before_a_batch_and_a_delay_is_kept():
    enqueue("sum", 1, "short", delay=timedelta(hours=1))
    enqueue("sum", 2, "short", background=True)
    enqueue("sum", 3, "long")
    enqueue("sum", 4, "short")
    assert [turn.job.target for turn in iter(lambda: turns.claim("short"), None)] == [4, 2]


def test_the_sweep_wakes_only_idle_workers(monkeypatch):
    woken = []
    monkeypatch.setattr(scheduler, "nudge", woken.append)
    for target, queue in enumerate(["short"] * 5 + ["long"]):
        enqueue("sum", target, queue)
    for name in "abc":
        Process.objects.create(name=name, duty="short", seen_at=Now())
    turns.claim("short")
    scheduler.sweep()
    assert woken == ["short", "short"]


def test_pages_and_the_health_route_say_when_no_worker_is_alive(client_for, api_for, technician):
    for queue in ("short", "long", "webhooks", "scheduler"):
        Process.objects.create(name=queue, duty=queue, seen_at=Now())
    assert "No worker is running" not in client_for(technician).get("/").text
    assert api_for(technician).get("/api/v1/health/").json()["ok"]
    assert not heartbeat.beats_here()

    Process.objects.filter(duty="short").update(seen_at=Now() - timedelta(minutes=1))
    enqueue("sum", 1, "short")
    assert "No worker is running, so evaluations will wait" in client_for(technician).get("/").text
    health = api_for(technician).get("/api/v1/health/").json()
    assert (health["ok"], health["queues"]["short"]) == (False, {"workers": 0, "waiting": 1})
