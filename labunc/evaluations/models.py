import json
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone

from labunc.accounts.models import Lab, User
from labunc.core.errors import Conflict
from labunc.core.frozen import Frozen
from labunc.core.hashing import sha256
from labunc.core.search import has_words
from labunc.reports.record import Record
from labunc.work.models import Job

JOB = "evaluation"
# As many characters as an entry of an index is sure to hold.
SEARCHED = 600


class Status(models.TextChoices):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    FAILED = "failed"
    CANCELLED = "cancelled"


class EvaluationQuerySet(models.QuerySet["Evaluation"]):
    def brief(self) -> "EvaluationQuerySet":
        """Without the document and the result, which may run to megabytes."""
        return self.defer("document_text", "result_text")

    def with_progress(self) -> "EvaluationQuerySet":
        """Reads `progress` along with each row, for lists."""
        job = Job.objects.filter(kind=JOB, target=models.OuterRef("pk"))
        return self.annotate(job_progress=models.Subquery(job.values("progress")))

    def search(self, text: str) -> "EvaluationQuerySet":
        return self.filter(has_words(text))

    def pending(self) -> "EvaluationQuerySet":
        return self.filter(status__in=[Status.QUEUED, Status.RUNNING])


class Evaluation(models.Model):
    """A budget document with its seed, and what came of it. Once it has finished, the database refuses any change."""

    number = models.CharField(max_length=30, unique=True)
    title = models.TextField()
    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED)
    error = models.TextField(blank=True, help_text="Why it failed, a line for each fault.")
    statement = models.TextField(blank=True, help_text="The result's statements, a line for each output.")
    seed = models.BigIntegerField()
    versions = models.JSONField(default=dict, help_text="Of the packages that computed the result.")
    hash = models.CharField(max_length=64, blank=True)
    author = models.ForeignKey(User, on_delete=models.PROTECT, related_name="+")
    author_name = models.TextField()
    lab_name = models.TextField()
    lab_address = models.TextField(blank=True)
    source_url = models.CharField(max_length=200, blank=True, help_text="The page from which it was started.")
    original = models.ForeignKey("self", on_delete=models.PROTECT, null=True, blank=True, related_name="reruns")
    created_at = models.DateTimeField(default=timezone.now)
    updated_at = models.DateTimeField(default=timezone.now, db_index=True)
    finished_at = models.DateTimeField(null=True, blank=True)
    warnings = models.JSONField(
        default=list, help_text="The path, message and code of each that is known at the start."
    )
    search_text = models.CharField(max_length=SEARCHED, blank=True)
    document_text = models.TextField()
    result_text = models.TextField(blank=True)

    objects = EvaluationQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]
        indexes = [
            models.Index(fields=["status", "id"], name="evaluation_by_status"),
            # A search reads this alone, and not the rows, which hold whole results.
            models.Index(fields=["id", "search_text"], name="evaluation_search"),
        ]
        constraints = [
            models.CheckConstraint(condition=models.Q(status__in=Status.values), name="evaluation_status"),
            Frozen(name="evaluation_frozen", when="OLD.finished_at IS NOT NULL"),
        ]

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("evaluations:detail", args=[self.pk])

    def audited_with(self) -> list[models.QuerySet[Any]]:
        return [self.reruns.all()]

    @property
    def is_pending(self) -> bool:
        return self.status in (Status.QUEUED, Status.RUNNING)

    @property
    def progress(self) -> float:
        """From 0 to 1."""
        if self.status != Status.RUNNING:
            return float(self.status == Status.DONE)
        if (known := getattr(self, "job_progress", None)) is not None:
            return float(known)
        # A job that has gone has ended since this row was read.
        job = Job.objects.filter(kind=JOB, target=self.pk).first()
        return job.progress if job else 1.0

    @property
    def document(self) -> dict[str, Any]:
        document: dict[str, Any] = json.loads(self.document_text)
        return document

    @property
    def result(self) -> dict[str, Any] | None:
        """Parsed anew on each use."""
        return json.loads(self.result_text) if self.result_text else None

    def digest(self) -> str:
        """What `hash` holds when it is done: the SHA-256 of the document, a line feed and the result."""
        return sha256(f"{self.document_text}\n{self.result_text}")

    @property
    def is_intact(self) -> bool:
        return self.digest() == self.hash

    def record(self) -> Record:
        """What reports are made from. Only an evaluation that is done has one."""
        result = self.result
        if result is None or self.finished_at is None:
            raise Conflict(f"Only an evaluation that is done has a report; {self} is {self.status}.")
        if not self.is_intact:
            raise Conflict(f"Evaluation {self} does not match its hash: it has been altered outside labunc.")
        lab = Lab.current()
        return Record(
            document=self.document,
            result=result,
            number=self.number,
            lab=self.lab_name,
            address=self.lab_address,
            author=self.author_name,
            time=self.finished_at.astimezone(lab.zone),
            versions=dict(sorted(self.versions.items(), key=lambda item: item[0].lower())),
            hash=self.hash,
            decimal_mark=lab.decimal_mark,
            paper=lab.paper,
            title=self.title,
        )
