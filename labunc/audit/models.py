import json
from functools import cached_property
from typing import Any

from django.apps import apps
from django.db import models
from django.urls import reverse

from labunc.audit.changes import Change, differences
from labunc.core.frozen import Frozen

GENESIS = "0" * 64
# Entries are indexed by time within each run of this many.
BLOCK = 1000


def model_of(object_type: str) -> type[models.Model] | None:
    try:
        return apps.get_model(object_type)
    except (LookupError, ValueError):
        return None


def kind_of(object_type: str) -> str:
    """What users call a record of this type."""
    model = model_of(object_type)
    return str(model._meta.verbose_name) if model else object_type


class Entry(models.Model):
    """One event. `text` is the record, exactly as it was hashed; the other columns repeat parts of it for searching."""

    id = models.BigIntegerField(primary_key=True)
    time = models.DateTimeField()
    actor_id = models.BigIntegerField(null=True)
    actor_name = models.TextField()
    action = models.CharField(max_length=60)
    object_type = models.CharField(max_length=100)
    object_id = models.CharField(max_length=64)
    object_name = models.TextField()
    text = models.TextField()
    hash = models.CharField(max_length=64)

    class Meta:
        verbose_name = "audit entry"
        verbose_name_plural = "audit entries"
        ordering = ["-id"]
        # One for each combination of filters: otherwise a combination that matches nothing reads the whole trail.
        indexes = [
            models.Index(fields=["object_type", "object_id", "id"], name="audit_by_object"),
            models.Index(fields=["object_type", "id"], name="audit_by_type"),
            models.Index(fields=["actor_id", "id"], name="audit_by_actor"),
            models.Index(fields=["action", "id"], name="audit_by_action"),
            models.Index(fields=["action", "object_type", "id"], name="audit_by_action_type"),
            models.Index(fields=["actor_id", "object_type", "id"], name="audit_by_actor_type"),
            models.Index(fields=["actor_id", "action", "id"], name="audit_by_actor_action"),
            models.Index(fields=["actor_id", "action", "object_type", "id"], name="audit_by_actor_action_type"),
            models.Index(fields=["time", "id"], name="audit_by_time"),
            models.Index(models.F("id") / BLOCK, "time", name="audit_by_block"),
        ]
        constraints = [Frozen(name="audit_entry_frozen")]

    def __str__(self) -> str:
        return f"Entry {self.id}"

    def get_absolute_url(self) -> str:
        return reverse("trail:entry", args=[self.id])

    @cached_property
    def content(self) -> dict[str, Any]:
        content: dict[str, Any] = json.loads(self.text)
        return content

    @property
    def before(self) -> Any:
        return self.content["before"]

    @property
    def after(self) -> Any:
        return self.content["after"]

    @property
    def kind(self) -> str:
        return kind_of(self.object_type)

    def without_secrets(self) -> "Entry":
        """Return this entry, or a copy that hides the fields which its record's model lists in `hidden_in_trail`.

        Services keep such values out of new entries. Older entries hold them, and are hashed, so they cannot change.
        """
        names = getattr(model_of(self.object_type), "hidden_in_trail", ())
        if not names:
            return self
        content = json.loads(self.text)
        before, after = (side if isinstance(side, dict) else {} for side in (content["before"], content["after"]))
        for name in names:
            is_changed = name in before and before[name] != after.get(name)
            if name in before:
                before[name] = "(hidden)"
            if name in after:
                after[name] = "(changed, hidden)" if is_changed else "(hidden)"
        if content == self.content:
            return self
        columns = {field.name: getattr(self, field.name) for field in self._meta.fields}
        return Entry(**columns | {"text": json.dumps(content, ensure_ascii=False, separators=(",", ":"))})

    @cached_property
    def changes(self) -> list[Change]:
        try:
            shown = self.without_secrets()
            return differences(shown.before, shown.after, model_of(self.object_type))
        except (ValueError, LookupError, TypeError):
            return [Change("Damaged", "", "This entry's text cannot be read. Run labunc audit verify.")]


class Head(models.Model):
    """The one row that says where the chain ends, so that removing its last entries shows too."""

    length = models.BigIntegerField(default=0)
    hash = models.CharField(max_length=64, default=GENESIS)

    class Meta:
        constraints = [
            models.CheckConstraint(condition=models.Q(id=1), name="audit_one_head"),
            Frozen(name="audit_head_kept", mutable=["length", "hash"]),
        ]

    def __str__(self) -> str:
        return f"{self.length}:{self.hash}"
