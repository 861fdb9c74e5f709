"""A procedure while it is being written."""

import json
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone

from labunc.accounts.models import User
from labunc.calibrations.models.procedure import Procedure


class ProcedureDraft(models.Model):
    """It may be unfinished or faulty. JSON is kept as text, because the order of its keys matters."""

    code = models.CharField(max_length=40, blank=True, help_text="Its number in your quality system, such as CP-01.")
    document_text = models.TextField(help_text="The procedure document as JSON.")
    standards = models.JSONField(default=dict, blank=True, help_text="For a role, the id of its standard.")
    sample = models.JSONField(
        default=dict, blank=True, help_text="The parameters, conditions and rows of each test on which it is tried."
    )
    supersedes = models.ForeignKey(Procedure, models.PROTECT, null=True, blank=True, related_name="drafts")
    approved_as = models.OneToOneField(Procedure, models.PROTECT, null=True, blank=True, related_name="drafted_as")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    changed_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-changed_at", "-id"]

    def __str__(self) -> str:
        return f"{self.code} {self.title}".strip()

    def get_absolute_url(self) -> str:
        return reverse("calibrations:procedure-draft", args=[self.pk])

    @property
    def document(self) -> dict[str, Any]:
        """A fresh copy of the document."""
        document: dict[str, Any] = json.loads(self.document_text)
        return document

    @property
    def title(self) -> str:
        return str(self.document.get("title") or "Untitled procedure")

    @property
    def is_overtaken(self) -> bool:
        """Whether another version has replaced the one that it was to replace."""
        old = self.supersedes
        return old is not None and Procedure.objects.filter(code=old.code, version__gt=old.version).exists()
