"""The sweep that wakes workers for whatever is due, and the hourly tidying.

It is a plain loop and not a Celery beat schedule, because it has to make up for a broker that loses messages.
"""

import signal
import threading
import time

from django.db.models.functions import Now
from django.dispatch import Signal

from labunc.work import heartbeat
from labunc.work.models import Job, Process, Queue, lease_time
from labunc.work.services import nudge

SWEEP_INTERVAL = 1.0
TIDY_INTERVAL = 3600.0

tidying = Signal()
"""Sent at the start and every hour after, for apps to delete what has expired."""


def run() -> None:
    stopping = threading.Event()
    signal.signal(signal.SIGTERM, lambda *_: stopping.set())
    next_beat = next_tidying = 0.0
    while not stopping.is_set():
        with heartbeat.surviving_outage():
            if time.monotonic() >= next_beat:
                heartbeat.beat(Process.SCHEDULER)
                next_beat = time.monotonic() + heartbeat.interval()
            sweep()
            if time.monotonic() >= next_tidying:
                Process.objects.filter(seen_at__lt=Now() - lease_time()).delete()
                tidying.send_robust(sender=None)
                next_tidying = time.monotonic() + TIDY_INTERVAL
        stopping.wait(SWEEP_INTERVAL)
    with heartbeat.surviving_outage():
        heartbeat.sign_off()


def sweep() -> None:
    """Wake as many idle workers as there are jobs due. Messages for busy or dead workers would only pile up."""
    for queue in Queue:
        if due := Job.objects.due(queue).count():
            busy = Job.objects.filter(queue=queue, due_at__gt=Now(), lease__isnull=False).count()
            for _ in range(min(due, Process.objects.alive().filter(duty=queue).count() - busy)):
                nudge(queue)
