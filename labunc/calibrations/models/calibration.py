"""One item calibrated once by one procedure."""

from django.db import models
from django.urls import reverse
from django.utils import timezone

from labunc.accounts.models import User
from labunc.calibrations.content.simple_names import MAIN, role_of
from labunc.calibrations.models.customer import Item
from labunc.calibrations.models.procedure import Conformity, PlannedPoint, Procedure
from labunc.core.frozen import Frozen
from labunc.equipment.models import Standard


class Status(models.TextChoices):
    DRAFT = "draft"
    EVALUATING = "evaluating"
    SUBMITTED = "submitted"
    RETURNED = "returned"
    ISSUED = "issued"
    AMENDED = "amended"
    WITHDRAWN = "withdrawn"
    CANCELLED = "cancelled"


class Stage(models.TextChoices):
    AS_FOUND = "as_found", "As found"
    AS_LEFT = "as_left", "As left"


class Stages(models.TextChoices):
    AS_FOUND = "as_found", "As found: not adjusted or repaired"
    BOTH = "both", "As found and as left: adjusted or repaired"
    AS_LEFT = "as_left", "As left only: it could not be measured as received"


# What a single test can be besides one of the Stages.
NOT_DONE = "not_done"


class Place(models.TextChoices):
    LABORATORY = "laboratory", "At the laboratory"
    CUSTOMER = "customer", "At the customer's site"
    OTHER = "other", "Elsewhere"


class Calibration(Conformity):
    """Once a certificate is issued for it, the database refuses to alter it, its readings or its standards."""

    number = models.CharField(max_length=30, unique=True)
    status = models.CharField(max_length=10, choices=Status.choices, default=Status.DRAFT)
    procedure = models.ForeignKey(Procedure, models.PROTECT, related_name="calibrations")
    item = models.ForeignKey(Item, models.PROTECT, related_name="calibrations")
    reference = models.CharField(
        max_length=100, blank=True, db_index=True, help_text="The order number, or its key in your LIMS."
    )
    received_on = models.DateField("item received on", null=True, blank=True)
    performed_on = models.DateField("calibrated on", help_text="Each standard's certificate of this day is used.")
    performed_until = models.DateField("until", null=True, blank=True, help_text="If it took more than a day.")
    performed_by = models.CharField("calibrated by", max_length=200)
    due_on = models.DateField(
        "next calibration due", null=True, blank=True, help_text="Only if the customer has agreed to it."
    )
    place = models.CharField(max_length=10, choices=Place.choices, default=Place.LABORATORY)
    place_address = models.TextField("address of the site", max_length=500, blank=True, help_text="If not at the lab.")
    item_condition = models.CharField("condition of the item as received", max_length=500, blank=True)
    conditions = models.JSONField(default=dict, blank=True, help_text="As typed, by the name of the condition.")
    parameters = models.JSONField(default=dict, blank=True, help_text="As typed, by name. The tolerance has its field.")
    test_stages = models.JSONField(
        default=dict, blank=True, help_text="For a test, what holds in place of `stages`, or not_done."
    )
    from_type = models.JSONField(
        default=dict, blank=True, help_text="A copy of the instrument type that it started from."
    )
    stages = models.CharField("results", max_length=10, choices=Stages.choices, default=Stages.AS_FOUND)
    adjustment = models.TextField("adjustment or repair", max_length=2000, blank=True, help_text="What was done.")
    deviations = models.TextField(
        max_length=3000, blank=True, help_text="Additions to the procedure, departures from it and what was left out."
    )
    customer_data = models.TextField(
        "data supplied by the customer", max_length=2000, blank=True, help_text="Printed with a disclaimer."
    )
    external_results = models.TextField(
        "results from external providers", max_length=2000, blank=True, help_text="Which results, and from whom."
    )
    opinions = models.TextField("opinions and interpretations", max_length=3000, blank=True)
    remarks = models.TextField(max_length=3000, blank=True)

    amends = models.ForeignKey("self", models.PROTECT, null=True, blank=True, related_name="amendments")
    amendment_reason = models.TextField("reason for the amendment", max_length=2000, blank=True)
    comment = models.TextField(max_length=3000, blank=True, help_text="Why it was last returned, or was cancelled.")
    comment_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    decision = models.CharField(max_length=20, blank=True, help_text="The worst verdict of the last stage submitted.")
    certificate_number = models.CharField(max_length=100, blank=True)

    authors = models.ManyToManyField(User, related_name="+", help_text="All who entered, changed or submitted it.")
    search_text = models.TextField(blank=True)
    item_text = models.TextField(blank=True, help_text="The item's and the customer's words, to search with no join.")
    version = models.PositiveIntegerField(default=1)
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    changed_at = models.DateTimeField(default=timezone.now, db_index=True)

    class Meta:
        ordering = ["-id"]
        indexes = [models.Index(fields=["status", "id"], name="calibration_by_status")]
        constraints = [
            models.CheckConstraint(condition=models.Q(status__in=Status.values), name="calibration_status"),
            models.UniqueConstraint(
                fields=["amends"], condition=~models.Q(status=Status.CANCELLED), name="calibration_amended_once"
            ),
            Frozen(
                name="calibration_frozen",
                when="OLD.certificate_number <> ''",
                mutable=["status", "version", "changed_at", "item_text"],
            ),
        ]

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("calibrations:detail", args=[self.pk])

    @property
    def is_open(self) -> bool:
        """Whether it may be edited."""
        return self.status in (Status.DRAFT, Status.RETURNED) and not self.certificate_number

    @property
    def in_review(self) -> bool:
        return self.status in (Status.EVALUATING, Status.SUBMITTED)

    @property
    def amendment(self) -> "Calibration | None":
        """The amendment that is under way, or that has replaced its certificate."""
        return self.amendments.exclude(status=Status.CANCELLED).first()

    def stages_of(self, test: str) -> list[Stage]:
        """Returns the stages at which a test is reported; none if it was not done."""
        chosen = self.test_stages.get(test, self.stages)
        return list(Stage) if chosen == Stages.BOTH else [] if chosen == NOT_DONE else [Stage(chosen)]

    @property
    def is_adjusted(self) -> bool:
        """Whether any test is reported as left."""
        return bool({self.stages, *self.test_stages.values()} & {Stages.BOTH, Stages.AS_LEFT})

    def words(self) -> list[str]:
        return [self.number, self.reference, self.certificate_number]


class Point(PlannedPoint):
    """A row of one test. Its `position` counts within that test.

    The set columns with the roles of PlannedPoint's fields are kept in those, and all others in `settings`. Each
    stage's readings are a list of texts for each column, exactly as typed, whether or not they are numbers.
    """

    calibration = models.ForeignKey(Calibration, models.PROTECT, related_name="points")
    test = models.CharField(max_length=200, default=MAIN)
    settings = models.JSONField(default=dict, blank=True)
    standards = models.JSONField(default=dict, blank=True, help_text="For a role, the id of this row's own standard.")
    as_found = models.JSONField(default=dict, blank=True)
    as_left = models.JSONField(default=dict, blank=True)
    is_issued = models.BooleanField(default=False)

    class Meta(PlannedPoint.Meta):
        constraints = [Frozen(name="calibration_point_frozen", when="OLD.is_issued")]

    def __str__(self) -> str:
        return f"Point {self.position} of {self.calibration}"

    def readings(self, stage: str) -> dict[str, list[str]]:
        readings: dict[str, list[str]] = getattr(self, stage)
        return readings


class UsedStandard(models.Model):
    calibration = models.ForeignKey(Calibration, models.PROTECT, related_name="standards")
    standard = models.ForeignKey(Standard, models.PROTECT, related_name="+")
    in_place_of = models.ForeignKey(
        Standard,
        models.PROTECT,
        null=True,
        related_name="+",
        help_text="The standard that the procedure names, which may be this one. None for one that is only listed.",
    )
    role = models.CharField(max_length=200, blank=True, help_text="Its role in a procedure document.")
    in_rows = models.BooleanField(default=False, help_text="Whether it is here because single rows name it.")
    is_issued = models.BooleanField(default=False)

    class Meta:
        ordering = ["id"]
        constraints = [Frozen(name="used_standard_frozen", when="OLD.is_issued")]

    def __str__(self) -> str:
        return f"{self.standard} in {self.calibration}"

    @property
    def plays(self) -> str:
        """Its role in the procedure's document; empty for one that is only listed, or that single rows name."""
        return self.role or (role_of(self.in_place_of_id) if self.in_place_of_id else "")
