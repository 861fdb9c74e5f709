"""Frozen states of a budget, and what hangs on them."""

import json
from typing import Any

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from labunc.budgets.models.budget import UNTITLED, Budget
from labunc.core.frozen import Frozen


class RevisionQuerySet(models.QuerySet["Revision"]):
    def brief(self) -> "RevisionQuerySet":
        """Without the draft and the document, which may run to megabytes."""
        return self.defer("draft_text", "document_text")


class Revision(models.Model):
    """The draft as it stood and the self-contained document that it gave that day. The database refuses to alter it."""

    budget = models.ForeignKey(Budget, models.PROTECT, related_name="revisions", db_index=False)
    number = models.PositiveIntegerField()
    title = models.TextField(blank=True)
    note = models.TextField(blank=True)
    outputs = models.JSONField(help_text="The names of its results.")
    draft_text = models.TextField()
    document_text = models.TextField()
    hash = models.CharField(max_length=64, help_text="SHA-256 of the draft's text, a line feed and the document's.")
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    objects = RevisionQuerySet.as_manager()

    class Meta:
        ordering = ["-number"]
        constraints = [
            models.UniqueConstraint(fields=["budget", "number"], name="revision_number_once"),
            models.CheckConstraint(condition=models.Q(number__gte=1), name="revision_number_from_one"),
            Frozen(name="revision_frozen"),
        ]

    def __str__(self) -> str:
        return f"{self.title.strip() or UNTITLED}, revision {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("budgets:revision", args=[self.budget_id, self.number])

    @property
    def draft(self) -> dict[str, Any]:
        return dict(json.loads(self.draft_text))

    @property
    def document(self) -> dict[str, Any]:
        return dict(json.loads(self.document_text))


class RevisionEvaluation(models.Model):
    """Says which revision an evaluation was made of."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="evaluations")
    evaluation = models.OneToOneField("evaluations.Evaluation", models.PROTECT, related_name="of_revision")

    class Meta:
        constraints = [Frozen(name="revision_evaluation_frozen")]

    def __str__(self) -> str:
        return f"Evaluation {self.evaluation_id} of {self.revision}"


class StandardUse(models.Model):
    """A reference standard that a revision draws on, itself or through its sub-budgets."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="standards", db_index=False)
    standard = models.PositiveBigIntegerField(db_index=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["revision", "standard"], name="standard_use_once"),
            Frozen(name="standard_use_frozen"),
        ]

    def __str__(self) -> str:
        return f"Standard {self.standard} in {self.revision}"
