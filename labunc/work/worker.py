"""One worker process: a Celery worker that runs one job at a time, and a thread that keeps its lease.

With one job to a process, a job that kills its worker takes no other with it.
"""

import logging
import os
import signal
import threading
import time
from dataclasses import dataclass

from labunc.celery import app
from labunc.work import heartbeat, turns
from labunc.work.models import Job, Queue, lease_time
from labunc.work.services import nudge

logger = logging.getLogger(__name__)

PROGRESS_INTERVAL = 0.25
STALL_LIMIT = 900.0


def run(queue: str) -> None:
    if queue == Queue.LONG:
        os.nice(5)  # Pages, PDFs and short evaluations go first when the cores are all busy.
    ready, stopping = threading.Event(), threading.Event()
    signal.signal(signal.SIGTERM, lambda *_: stopping.set())
    threading.Thread(target=_keep, args=(queue, ready, stopping), daemon=True).start()
    app.WorkController(
        hostname=f"{queue}-{os.getpid()}@%h",
        queues=[queue],
        pool_cls="solo",
        concurrency=1,
        ready_callback=lambda _: ready.set(),
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    ).start()


def _keep(queue: str, ready: threading.Event, stopping: threading.Event) -> None:
    """Look after the worker until it must end. Then hand its job back, rather than wait for a long run to finish."""
    while not ready.wait(PROGRESS_INTERVAL):  # Until it has reached the broker, it does not count as alive.
        if stopping.is_set():
            os._exit(0)
    keeper = _Keeper(queue)
    with heartbeat.surviving_outage():
        keeper.look_after()
        if Job.objects.due(queue).exists():
            nudge(queue)
    logger.info("Ready for the %s queue", queue)
    while not stopping.wait(PROGRESS_INTERVAL):
        with heartbeat.surviving_outage():
            if not keeper.look_after():
                break
    with heartbeat.surviving_outage():
        heartbeat.sign_off()
        if turn := turns.current:
            turn.hand_back()
    os._exit(0)


@dataclass
class _Keeper:
    queue: str
    next_beat: float = 0
    deaf_since: float | None = None

    def look_after(self) -> bool:
        """Store the progress and the heartbeat. False if the worker has to be replaced."""
        now = time.monotonic()
        if turn := turns.current:
            if now - turn.reported_at > STALL_LIMIT:
                logger.error("%s has made no progress for %d s; ending this worker", turn.job, STALL_LIMIT)
                os._exit(1)  # Without handing the job back, so that this try counts.
            turn.renew()
        if now < self.next_beat:
            return True
        self.next_beat = now + heartbeat.interval()
        heartbeat.beat(self.queue)
        # A consumer can lose its broker without noticing, and would then look healthy and do nothing for ever.
        if turn or not Job.objects.due(self.queue).exists():
            self.deaf_since = None
        elif self.deaf_since is None or self.deaf_since < turns.last_claim_at:
            self.deaf_since = now
        elif now - self.deaf_since > lease_time().total_seconds():
            logger.warning("No message has come for the work that is due in the %s queue", self.queue)
            return False
        return True
