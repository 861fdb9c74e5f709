from datetime import timedelta

from django.conf import settings
from django.db import models
from django.db.models.functions import Now


class Queue(models.TextChoices):
    """Each queue has its own worker processes, so that slow work of one sort never holds up another."""

    SHORT = "short"
    LONG = "long"
    WEBHOOKS = "webhooks"


def lease_time() -> timedelta:
    """How long a process may stay silent before it is taken for dead."""
    return timedelta(seconds=settings.JOB_LEASE_SECONDS)


class JobQuerySet(models.QuerySet["Job"]):
    def due(self, queue: str) -> "JobQuerySet":
        return self.filter(queue=queue, due_at__lte=Now())


class Job(models.Model):
    """Work that is still owed. The row is deleted in the transaction that stores the outcome.

    A worker holds a job by pushing `due_at` ahead of the clock again and again, so a job whose worker has died falls
    due by itself. All times are the database's: the clocks of several machines need not agree.
    """

    kind = models.CharField(max_length=40)
    target = models.BigIntegerField(help_text="The key of the row that the job is about.")
    queue = models.CharField(max_length=20, choices=Queue)
    background = models.BooleanField(default=False, help_text="Gives way to jobs that a person is waiting for.")
    due_at = models.DateTimeField()
    lease = models.UUIDField(null=True, help_text="Names the worker's turn; only its holder may store an outcome.")
    tries = models.PositiveSmallIntegerField(default=0, help_text="Turns begun that stored no outcome.")
    progress = models.FloatField(default=0)

    objects = JobQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["kind", "target"], name="one_job_per_target")]
        indexes = [models.Index(fields=["queue", "due_at"], name="job_due")]

    def __str__(self) -> str:
        return f"{self.kind} {self.target}"


class ProcessQuerySet(models.QuerySet["Process"]):
    def alive(self) -> "ProcessQuerySet":
        return self.filter(seen_at__gt=Now() - lease_time())


class Process(models.Model):
    """The heartbeat of a worker or of the scheduler."""

    SCHEDULER = "scheduler"

    name = models.CharField(max_length=300, primary_key=True)
    duty = models.CharField(max_length=20, help_text="The worker's queue, or 'scheduler'.")
    seen_at = models.DateTimeField()

    in_backup = False
    objects = ProcessQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name
