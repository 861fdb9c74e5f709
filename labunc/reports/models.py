import json
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone

from labunc.accounts.models import User
from labunc.core.frozen import Frozen
from labunc.work.models import Job

JOB = "validation"


class Validation(models.Model):
    """One run of the reference cases on this installation. Once it has finished, the database refuses any change."""

    author = models.ForeignKey(User, on_delete=models.PROTECT, related_name="+")
    author_name = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)
    finished_at = models.DateTimeField(null=True, blank=True)
    holds = models.BooleanField(default=False)
    version = models.CharField(max_length=50, blank=True, help_text="Of the labunc that was validated.")
    error = models.TextField(blank=True, help_text="Why the run could not be completed.")
    findings_text = models.TextField(blank=True)
    pdf = models.BinaryField(blank=True, default=b"")

    class Meta:
        ordering = ["-id"]
        constraints = [Frozen(name="validation_frozen", when="OLD.finished_at IS NOT NULL")]

    def __str__(self) -> str:
        return f"V-{self.pk:04d}"

    def get_absolute_url(self) -> str:
        return reverse("reports:validation", args=[self.pk])

    @property
    def findings(self) -> dict[str, Any] | None:
        return json.loads(self.findings_text) if self.findings_text else None

    @property
    def progress(self) -> float:
        job = Job.objects.filter(kind=JOB, target=self.pk).first()
        return job.progress if job else 1.0
