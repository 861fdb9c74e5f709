from datetime import date, timedelta
from typing import Any, Self

from django.db import models
from django.db.models.functions import Lower
from django.urls import reverse
from django.utils import timezone

from labunc.accounts.models import User
from labunc.core.frozen import Frozen
from labunc.core.search import has_words_in

DUE_SOON = timedelta(days=60)


class Status(models.TextChoices):
    IN_SERVICE = "in_service", "In service"
    OUT_OF_SERVICE = "out_of_service", "Out of service"
    WITHDRAWN = "withdrawn", "Withdrawn"
    RETIRED = "retired", "Retired"


class StandardQuerySet(models.QuerySet["Standard"]):
    def in_service(self) -> Self:
        return self.filter(status=Status.IN_SERVICE)

    def due_by(self, day: date) -> Self:
        """Those that the lab still keeps calibrated, and whose certificate ends by that day or is missing."""
        kept = self.filter(status__in=[Status.IN_SERVICE, Status.OUT_OF_SERVICE])
        return kept.filter(models.Q(due_on__lte=day) | models.Q(due_on=None))

    def search(self, text: str) -> Self:
        """Those that have every word in one of the fields that identify them."""
        fields = ("code", "name", "manufacturer", "model", "serial_number", "location")
        return self.filter(has_words_in(fields, text))


class Standard(models.Model):
    """A reference standard with the records of ISO/IEC 17025, 6.4.13. Never deleted, since results rest on it."""

    code = models.CharField("identifier", max_length=40, help_text="Your lab's own number for it, as on its label.")
    name = models.CharField(max_length=200, help_text="What it is, as certificates should name it.")
    manufacturer = models.CharField(max_length=200, blank=True)
    model = models.CharField("type or model", max_length=200, blank=True)
    serial_number = models.CharField(max_length=200, blank=True)
    software_version = models.CharField("software or firmware version", max_length=200, blank=True)
    location = models.CharField(max_length=200, blank=True)
    acceptance_criteria = models.TextField(
        max_length=5000, blank=True, help_text="What its calibration must show for it to stay in use."
    )
    maintenance_plan = models.TextField(
        max_length=5000, blank=True, help_text="Its calibration interval, intermediate checks and upkeep."
    )
    notes = models.TextField(max_length=5000, blank=True)
    status = models.CharField(max_length=20, choices=Status.choices, default=Status.IN_SERVICE, editable=False)
    # The earliest due date of the certificates in force, repeated here for lists.
    due_on = models.DateField(null=True, blank=True, editable=False, db_index=True)
    version = models.PositiveIntegerField(default=1, editable=False)
    created_at = models.DateTimeField(default=timezone.now, editable=False)
    changed_at = models.DateTimeField(auto_now=True)

    objects = StandardQuerySet.as_manager()

    class Meta:
        verbose_name = "reference standard"
        ordering = ["code"]
        constraints = [
            models.UniqueConstraint(Lower("code"), name="equipment_standard_code"),
            models.CheckConstraint(condition=models.Q(status__in=Status.values), name="equipment_standard_status"),
        ]

    def __str__(self) -> str:
        return f"{self.code} {self.name}"

    def get_absolute_url(self) -> str:
        return reverse("equipment:standard", args=[self.pk])

    def audited_with(self) -> list[models.QuerySet[Any]]:
        return [self.certificates.all()]

    @property
    def calibration_status(self) -> str:
        """Today: missing, overdue, due_soon or valid."""
        if self.due_on is None:
            return "missing"
        today = timezone.localdate()
        if self.due_on < today:
            return "overdue"
        return "due_soon" if self.due_on <= today + DUE_SOON else "valid"


class EventKind(models.TextChoices):
    CHECK = "check", "Verification or intermediate check"
    MAINTENANCE = "maintenance", "Maintenance"
    ADJUSTMENT = "adjustment", "Adjustment or modification"
    DAMAGE = "damage", "Damage or malfunction"
    REPAIR = "repair", "Repair"
    NOTE = "note", "Note"
    STATUS = "status", "Change of status"


class Event(models.Model):
    """A line of a standard's logbook. A change of status holds from its day on, over any that was entered before it."""

    standard = models.ForeignKey(Standard, models.PROTECT, related_name="events")
    kind = models.CharField(max_length=20, choices=EventKind.choices)
    day = models.DateField("date")
    text = models.TextField("what was done or found", max_length=5000)
    status = models.CharField(max_length=20, choices=Status.choices, blank=True)
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        verbose_name = "logbook entry"
        verbose_name_plural = "logbook entries"
        ordering = ["-id"]
        constraints = [Frozen(name="equipment_event_frozen")]

    def __str__(self) -> str:
        return f"{self.get_kind_display()} on {self.day}"
