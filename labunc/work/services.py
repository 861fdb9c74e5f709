"""Ask for background work, or call it off. Call these inside the transaction that makes the work necessary."""

import logging
from datetime import timedelta
from functools import partial

from django.db import transaction
from django.db.models.functions import Now
from kombu.exceptions import KombuError

from labunc.celery import app
from labunc.work.models import Job

logger = logging.getLogger(__name__)

DRAIN_TASK = "labunc.drain"


def enqueue(kind: str, target: int, queue: str, *, background: bool = False, delay: timedelta | None = None) -> None:
    """Record that the handler registered for `kind` must run on `target`. Asking again replaces the earlier job."""
    withdraw(kind, target)
    Job.objects.create(
        kind=kind, target=target, queue=queue, background=background, due_at=Now() + delay if delay else Now()
    )
    if not delay:
        transaction.on_commit(partial(nudge, queue))


def withdraw(kind: str, target: int) -> None:
    """Forget a job. A worker that is running it notices, stops and stores nothing."""
    Job.objects.filter(kind=kind, target=target).delete()


def nudge(queue: str) -> None:
    """Wake one worker of the queue. Losing the message loses nothing, since the sweep sends another."""
    try:
        app.send_task(DRAIN_TASK, args=[str(queue)], queue=str(queue), ignore_result=True)
    except (KombuError, OSError) as error:
        logger.warning("The broker did not take a message for the %s queue: %s", queue, error)
