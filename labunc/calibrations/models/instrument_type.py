"""A make and model of instrument, with all that is the same each time that one is calibrated."""

from django.db import models
from django.urls import reverse
from django.utils import timezone

from labunc.calibrations.models.procedure import Procedure


class InstrumentType(models.Model):
    """Numbers are kept as typed. A calibration keeps a copy of what it took, so a change holds only for later ones."""

    manufacturer = models.CharField(max_length=200, blank=True, help_text="Empty for a generic type.")
    model = models.CharField(max_length=200)
    description = models.CharField(max_length=200, help_text="What it is, such as “Digital pressure gauge”.")
    procedure = models.ForeignKey(
        Procedure,
        models.PROTECT,
        related_name="+",
        help_text="The version that it was written for. It serves every later version too.",
    )
    parameters = models.JSONField(default=dict, blank=True, help_text="As typed, by name.")
    rows = models.JSONField(
        default=dict,
        blank=True,
        help_text="For a test, the set columns of each row. Any other has the procedure's rows.",
    )
    left_out = models.JSONField(default=list, blank=True, help_text="The optional tests that it does not have.")
    specification = models.CharField(
        "the tolerances come from", max_length=300, blank=True, help_text="Such as the data sheet, with its edition."
    )
    search_text = models.TextField(blank=True, editable=False)
    version = models.PositiveIntegerField(default=1, editable=False)
    changed_at = models.DateTimeField(default=timezone.now, db_index=True, editable=False)

    class Meta:
        ordering = ["search_text", "id"]

    def __str__(self) -> str:
        return f"{self.manufacturer} {self.model}".strip()

    def get_absolute_url(self) -> str:
        return reverse("calibrations:type", args=[self.pk])

    @property
    def procedure_in_use(self) -> Procedure | None:
        return Procedure.objects.filter(code=self.procedure.code, retired_at=None).first()

    def words(self) -> list[str]:
        return [self.manufacturer, self.model, self.description]
