"""A worker's turn at a job: claiming it, holding it, and storing its outcome exactly once."""

import logging
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from time import monotonic

from django.db import InterfaceError, OperationalError, connection
from django.db.models import F, QuerySet
from django.db.models.functions import Now

from labunc.core.transactions import writing
from labunc.work.models import Job, lease_time

logger = logging.getLogger(__name__)

MAX_TRIES = 4


class TurnOver(Exception):
    """The job was withdrawn, or has passed to another worker."""


@dataclass
class Turn:
    job: Job
    progress: float = 0
    over: bool = False
    reported_at: float = field(default_factory=monotonic)

    def report(self, fraction: float) -> None:
        """Note the progress, which the heartbeat stores. Raises `TurnOver` when there is no point in going on."""
        if self.over:
            raise TurnOver
        self.progress, self.reported_at = fraction, monotonic()

    def renew(self) -> None:
        if not self._held().update(due_at=Now() + lease_time(), progress=self.progress):
            self.over = True

    def hand_back(self) -> None:
        """Let another worker start the job at once, without counting this turn against it."""
        self._held().update(due_at=Now(), lease=None, tries=F("tries") - 1, progress=0)

    @contextmanager
    def finishing(self) -> Iterator[None]:
        """The transaction in which to store the outcome. Of all the turns at one job, only one gets through it."""
        _check_connection()
        with writing():
            deleted, _ = self._held().delete()
            if not deleted:
                raise TurnOver
            yield

    def _held(self) -> QuerySet[Job]:
        return Job.objects.filter(pk=self.job.pk, lease=self.job.lease)


@dataclass(frozen=True)
class Handler:
    run: Callable[[int, Turn], None]
    """Does the work on a target, and stores the outcome inside `turn.finishing()`."""
    give_up: Callable[[int, str], None]
    """Marks a target as failed, with the reason. It is called inside the finishing transaction."""


handlers: dict[str, Handler] = {}
current: Turn | None = None
last_claim_at = 0.0


def claim(queue: str) -> Turn | None:
    """Take the most urgent job that is due, unless other workers take them all first."""
    due = Job.objects.due(queue)
    while key := due.order_by("background", "pk").values_list("pk", flat=True).first():
        lease = uuid.uuid4()
        due.filter(pk=key).update(lease=lease, due_at=Now() + lease_time(), tries=F("tries") + 1, progress=0)
        if job := Job.objects.filter(pk=key, lease=lease).first():
            return Turn(job)
    return None


def drain(queue: str) -> None:
    """Run the queue's jobs until none is due."""
    global current, last_claim_at
    _check_connection()
    while turn := claim(queue):
        current, last_claim_at = turn, monotonic()
        try:
            take(turn)
        except TurnOver:
            logger.info("Left %s, which is no longer this worker's", turn.job)
        finally:
            current = None


def take(turn: Turn) -> None:
    job = turn.job
    handler = handlers[job.kind]
    if job.tries > MAX_TRIES:
        reason = (
            f"The worker stopped in the middle of this work {MAX_TRIES} times in a row. "
            "The usual cause is that it ran out of memory."
        )
    else:
        try:
            logger.info("Starting %s (try %d)", job, job.tries)
            handler.run(job.target, turn)
        except (TurnOver, OperationalError, InterfaceError):
            raise  # When the database is back, the job falls due again.
        except MemoryError:
            reason = "The worker ran out of memory."
        except Exception as error:
            logger.exception("%s raised an error", job)
            reason = f"An internal error stopped the work ({type(error).__name__}). The server's log has the details."
        else:
            return
    logger.error("Giving up on %s: %s", job, reason)
    with turn.finishing():
        handler.give_up(job.target, reason)


def _check_connection() -> None:
    """The database may have been restarted while this worker waited or computed."""
    if not connection.in_atomic_block:
        connection.close_if_unusable_or_obsolete()
