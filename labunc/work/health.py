"""The state of the database, the broker and the background processes."""

from collections import Counter
from typing import Any

from django.db.models import Count
from django.db.models.functions import Now
from kombu.exceptions import KombuError

from labunc.celery import app
from labunc.work.models import Job, Process, Queue


def living() -> Counter[str]:
    """How many processes are alive, by duty."""
    return Counter(Process.objects.alive().values_list("duty", flat=True))


def report() -> dict[str, Any]:
    """Raises `django.db.Error` when the database does not answer."""
    alive = living()
    waiting = dict(Job.objects.filter(due_at__lte=Now()).values_list("queue").annotate(Count("pk")))
    broker = _broker_answers()
    return {
        "ok": broker and all(alive[duty] for duty in (*Queue.values, Process.SCHEDULER)),
        "database": True,
        "broker": broker,
        "scheduler": bool(alive[Process.SCHEDULER]),
        "queues": {queue: {"workers": alive[queue], "waiting": waiting.get(queue, 0)} for queue in Queue.values},
    }


def _broker_answers() -> bool:
    try:
        with app.connection_for_write() as connection:
            connection.ensure_connection(max_retries=0)
    except (KombuError, OSError):
        return False
    return True
