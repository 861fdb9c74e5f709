"""An approved way of calibrating. The database refuses to alter one: a change is a new version."""

import json
from functools import cached_property
from typing import Any

from django.core.validators import MaxValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone

from engine.public.procedures import READINGS
from labunc.accounts.models import Role, User
from labunc.budgets.models import Revision
from labunc.calibrations.models.scope import ScopeLine
from labunc.core.frozen import Frozen
from labunc.equipment.models import Standard


class Kind(models.TextChoices):
    ERROR = "error", "Error"
    CORRECTION = "correction", "Correction"
    VALUE = "value", "Measured value"


class Rule(models.TextChoices):
    SIMPLE = "simple", "Simple acceptance"
    GUARD_BAND = "guard_band", "Guard band"
    NON_BINARY = "non_binary", "Guard band, four outcomes"


class Temperature(models.TextChoices):
    POINT = "point", "Temperatures"
    DIFFERENCE = "difference", "Differences of temperatures"


class Conformity(models.Model):
    """How conformity is judged: set by the procedure, and open to agreement with each customer."""

    tolerance = models.CharField(
        max_length=200,
        blank=True,
        help_text="For points that give none: ±0.05, ±(0.1 % + 2 mV), -0.2 to 0.5, ≤ 3. Empty for no verdict.",
    )
    specification = models.CharField(
        max_length=300, blank=True, help_text="Where the tolerances come from, such as the maker's data sheet."
    )
    rule = models.CharField("decision rule", max_length=12, choices=Rule.choices, default=Rule.SIMPLE)
    guard_band = models.CharField(max_length=20, default="1", help_text="As a multiple of U, if the rule has one.")

    typed_numbers = ("tolerance", "guard_band")

    class Meta:
        abstract = True


class PlannedPoint(models.Model):
    """Where to measure, and against what limits. Numbers are kept as typed."""

    position = models.PositiveSmallIntegerField()
    range = models.CharField(max_length=60, blank=True, help_text="The item's range or function, as printed.")
    nominal = models.CharField(max_length=60, help_text="In the procedure's unit, unless it names another.")
    tolerance = models.CharField(max_length=200, blank=True, help_text="Empty for the common one; “none” for none.")
    resolution = models.CharField(max_length=60, blank=True, help_text="The item's; empty for that in the budget.")
    budget_point = models.PositiveSmallIntegerField(
        null=True, blank=True, help_text="The budget's own point, from 1, whose settings apply here."
    )

    typed_numbers = ("nominal", "tolerance", "resolution")

    class Meta:
        abstract = True
        ordering = ["position"]


class Procedure(Conformity):
    """Either it holds a procedure document, or it is a simple one: a budget's revision, and the fields from `output`
    to `scope` with its inputs, conditions and points, from which its document follows."""

    code = models.CharField(max_length=40, help_text="Its number in your quality system, such as CP-01.")
    version = models.PositiveIntegerField(default=1)
    title = models.CharField(max_length=200)
    method = models.TextField(max_length=3000, help_text="How the calibration is done, as printed on certificates.")
    traceability = models.TextField(
        max_length=2000,
        default="The results are traceable to the International System of Units (SI) through the reference standards "
        "listed and their calibration certificates.",
        help_text="As printed on certificates.",
    )
    document_text = models.TextField(blank=True, help_text="The procedure document as JSON; empty for a simple one.")
    revision = models.ForeignKey(Revision, models.PROTECT, null=True, blank=True, related_name="procedures")
    output = models.CharField("measurand", max_length=200)
    kind = models.CharField("the measurand is the", max_length=10, choices=Kind.choices, default=Kind.ERROR)
    reference = models.CharField("reference value", max_length=200, blank=True)
    indication = models.CharField(max_length=200, blank=True)
    unit = models.CharField("unit of the nominal values", max_length=50, blank=True)
    temperature = models.CharField(
        "values in °C or °F are",
        max_length=10,
        choices=Temperature.choices,
        blank=True,
        help_text="Where the budget does not say. In a DCC, 9 °F is −12.8 °C as a temperature and 5 K as a difference.",
    )
    differences = models.JSONField(default=list, blank=True, help_text="The columns that hold such a difference.")
    result_unit = models.CharField(max_length=100, blank=True)
    reference_unit = models.CharField(max_length=100, blank=True)
    indication_unit = models.CharField(max_length=100, blank=True)
    resolution_source = models.CharField("the item's resolution", max_length=400, blank=True)
    resolution_unit = models.CharField(max_length=100, blank=True)
    scope = models.CharField("quantity in the scope", max_length=200, blank=True)
    performers = models.ManyToManyField(User, blank=True, related_name="+")
    signers = models.ManyToManyField(User, blank=True, related_name="+")
    approved_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    approved_at = models.DateTimeField(default=timezone.now)
    retired_at = models.DateTimeField(null=True, blank=True)
    changed_at = models.DateTimeField(default=timezone.now, db_index=True)

    class Meta:
        ordering = ["code", "-version"]
        constraints = [
            models.UniqueConstraint(fields=["code", "version"], name="procedure_version_once"),
            models.UniqueConstraint(fields=["code"], condition=models.Q(retired_at=None), name="procedure_one_in_use"),
            Frozen(name="procedure_frozen", mutable=["retired_at", "changed_at"]),
        ]

    def __str__(self) -> str:
        return f"{self.code} version {self.version}"

    def get_absolute_url(self) -> str:
        return reverse("calibrations:procedure", args=[self.pk])

    @property
    def is_simple(self) -> bool:
        return not self.document_text

    @cached_property
    def quantities(self) -> list[str]:
        """The quantities of the scope that its results name."""
        tests: Any = json.loads(self.document_text)["tests"].values() if self.document_text else ()
        columns = (
            column for test in tests for part in ("columns", "figures") for column in (test.get(part) or {}).values()
        )
        named = [self.scope, *(column.get("scope") for column in columns if isinstance(column, dict))]
        return list(dict.fromkeys(filter(None, named)))

    @property
    def lost_quantities(self) -> list[str]:
        """Those of its quantities for which the scope no longer has a line."""
        return [each for each in self.quantities if not ScopeLine.objects.filter(quantity=each).exists()]

    def may_perform(self, user: User) -> bool:
        named = self.performers.all()
        return user.has_role(Role.TECHNICIAN) and (not named or user in named)

    def may_sign(self, user: User) -> bool:
        named = self.signers.all()
        return user.has_role(Role.REVIEWER) and (not named or user in named)


class ProcedureStandard(models.Model):
    """The standard that plays one role of a procedure document, unless a calibration names another."""

    procedure = models.ForeignKey(Procedure, models.PROTECT, related_name="standards")
    role = models.CharField(max_length=200)
    standard = models.ForeignKey(Standard, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["procedure", "role"], name="procedure_role_once"),
            Frozen(name="procedure_standard_frozen"),
        ]

    def __str__(self) -> str:
        return f"{self.standard} as {self.role}"


class PointInput(models.Model):
    """An input of the budget that changes from point to point."""

    procedure = models.ForeignKey(Procedure, models.PROTECT, related_name="inputs")
    name = models.CharField(max_length=200)
    unit = models.CharField(max_length=100, blank=True)
    label = models.TextField(blank=True)
    readings = models.PositiveSmallIntegerField(
        validators=[MaxValueValidator(READINGS)],
        help_text="How many are taken at each point. With 0, the input is set to the point's nominal value.",
    )

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["procedure", "name"], name="point_input_once"),
            Frozen(name="point_input_frozen"),
        ]

    def __str__(self) -> str:
        return self.label or self.name


class Condition(models.Model):
    """Something that is recorded once for each calibration, such as the room's temperature."""

    procedure = models.ForeignKey(Procedure, models.PROTECT, related_name="conditions")
    name = models.CharField(max_length=100)
    unit = models.CharField(max_length=50, blank=True)
    low = models.CharField(max_length=50, blank=True)
    high = models.CharField(max_length=50, blank=True)
    input = models.CharField(max_length=200, blank=True, help_text="The budget's input that takes this value, if any.")
    is_difference = models.BooleanField(default=False, help_text="Whether that input is a difference of temperatures.")

    typed_numbers = ("low", "high")

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["procedure", "name"], name="condition_once"),
            Frozen(name="condition_frozen"),
        ]

    def __str__(self) -> str:
        return self.name


class ProcedurePoint(PlannedPoint):
    procedure = models.ForeignKey(Procedure, models.PROTECT, related_name="points")

    class Meta(PlannedPoint.Meta):
        constraints = [
            models.UniqueConstraint(fields=["procedure", "position"], name="procedure_point_once"),
            Frozen(name="procedure_point_frozen"),
        ]

    def __str__(self) -> str:
        return f"Point {self.position} of {self.procedure}"
