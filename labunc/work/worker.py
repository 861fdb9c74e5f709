"""One worker process: a Celery worker that runs one job at a time, and a thread that keeps its lease.

With one job to a process, a job that kills its worker takes no other with it.
"""

import logging
import os
import signal
import threading
import time

from labunc.celery import app
from labunc.work import heartbeat, turns
from labunc.work.models import Queue

logger = logging.getLogger(__name__)

PROGRESS_INTERVAL = 0.25
STALL_LIMIT = 900.0


def run(queue: str) -> None:
    if queue == Queue.LONG:
        os.nice(5)  # Pages, PDFs and short evaluations go first when the cores are all busy.
    stopping = threading.Event()
    signal.signal(signal.SIGTERM, lambda *_: stopping.set())
    threading.Thread(target=_keep, args=(queue, stopping), daemon=True).start()
    app.WorkController(
        hostname=f"{queue}-{os.getpid()}@%h",
        queues=[queue],
        pool_cls="solo",
        concurrency=1,
        ready_callback=lambda _: logger.info("Ready for the %s queue", queue),
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    ).start()


def _keep(queue: str, stopping: threading.Event) -> None:
    """Store the progress and the heartbeat. Told to stop, hand the job back rather than wait for a long run to end."""
    next_beat = 0.0
    while not stopping.is_set():
        with heartbeat.surviving_outage():
            if turn := turns.current:
                if time.monotonic() - turn.reported_at > STALL_LIMIT:
                    logger.error("%s has made no progress for %d s; ending this worker", turn.job, STALL_LIMIT)
                    os._exit(1)
                turn.renew()
            if time.monotonic() >= next_beat:
                next_beat = time.monotonic() + heartbeat.interval()
                heartbeat.beat(queue)
        stopping.wait(PROGRESS_INTERVAL)
    with heartbeat.surviving_outage():
        heartbeat.sign_off()
        if turn := turns.current:
            turn.hand_back()
    os._exit(0)
