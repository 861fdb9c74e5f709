"""Which entry of the library a procedure came from."""

import json
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone

from engine.public.procedures import library
from labunc.calibrations.models.procedure_draft import ProcedureDraft


class Adoption(models.Model):
    """It holds for the procedure that its draft becomes, and for later versions, until the entry is adopted anew."""

    draft = models.OneToOneField(ProcedureDraft, models.CASCADE, related_name="adoption")
    entry = models.CharField(max_length=100, help_text="Its name in the library.")
    document_text = models.TextField(help_text="The entry's own document as JSON, as it was then.")
    fingerprint = models.CharField(max_length=64, help_text="That of the entry as it was then.")
    noted = models.CharField(
        max_length=64, blank=True, help_text="The fingerprint of a later edition that the lab chose not to take."
    )
    adopted_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"{self.entry} as {self.draft.code}"

    def get_absolute_url(self) -> str:
        return reverse("calibrations:library-changes", args=[self.pk])

    @property
    def document(self) -> dict[str, Any]:
        document: dict[str, Any] = json.loads(self.document_text)
        return document

    @property
    def has_changed(self) -> bool:
        """Whether the library's entry differs from the one that was adopted."""
        return self.entry in library.names() and library.fingerprint(self.entry) != self.fingerprint

    @property
    def needs_a_look(self) -> bool:
        return self.has_changed and library.fingerprint(self.entry) != self.noted
