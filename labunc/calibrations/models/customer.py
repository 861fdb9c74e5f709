"""Whose instruments the lab calibrates, and those instruments."""

from django.core.validators import RegexValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone

from labunc.calibrations.models.instrument_type import InstrumentType
from labunc.core.printable import followed_by_number
from labunc.equipment.models import Standard

REFERENCE_HELP = "Its key in your LIMS or order system, if it has one."


class Customer(models.Model):
    name = models.CharField(max_length=200)
    address = models.TextField(max_length=500, blank=True, help_text="As printed on certificates, a line each.")
    country_code = models.CharField(
        max_length=2,
        blank=True,
        validators=[RegexValidator(r"^[A-Z]{2}\Z", "Use the two capital letters of ISO 3166, such as DE or US.")],
        help_text="Two letters, such as DE or US.",
    )
    contact = models.CharField("contact person", max_length=200, blank=True)
    email = models.EmailField(blank=True)
    phone = models.CharField(max_length=50, blank=True)
    reference = models.CharField(max_length=100, blank=True, db_index=True, help_text=REFERENCE_HELP)
    search_text = models.TextField(blank=True, editable=False)
    version = models.PositiveIntegerField(default=1, editable=False)
    changed_at = models.DateTimeField(default=timezone.now, db_index=True, editable=False)

    class Meta:
        ordering = ["search_text", "id"]
        indexes = [models.Index(fields=["search_text", "id"], name="customer_list")]
        constraints = [
            models.UniqueConstraint(fields=["reference"], condition=~models.Q(reference=""), name="customer_reference")
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("calibrations:customer", args=[self.pk])

    def words(self) -> list[str]:
        return [self.name, self.reference, self.contact]


class Item(models.Model):
    customer = models.ForeignKey(Customer, models.PROTECT, related_name="items")
    instrument_type = models.ForeignKey(
        InstrumentType,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="items",
        help_text="It gives the parameters and points, and the make and model if those are left empty.",
    )
    description = models.CharField(max_length=200, help_text="What it is, such as “Digital pressure gauge”.")
    manufacturer = models.CharField(max_length=200, blank=True)
    model = models.CharField("type or model", max_length=200, blank=True)
    serial_number = models.CharField(max_length=100, blank=True, db_index=True)
    asset_number = models.CharField(max_length=100, blank=True, help_text="The customer's own number for it.")
    reference = models.CharField(max_length=100, blank=True, db_index=True, help_text=REFERENCE_HELP)
    search_text = models.TextField(blank=True, editable=False)
    version = models.PositiveIntegerField(default=1, editable=False)
    changed_at = models.DateTimeField(default=timezone.now, db_index=True, editable=False)
    standard = models.ForeignKey(
        Standard,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        verbose_name="it is our own standard",
        help_text="Its signed certificates can then be entered in the register of standards.",
    )

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(fields=["reference"], condition=~models.Q(reference=""), name="item_reference")
        ]

    def __str__(self) -> str:
        return f"{followed_by_number(self.description)}, {self.serial_number or self.asset_number}"

    def get_absolute_url(self) -> str:
        return reverse("calibrations:item", args=[self.pk])

    @property
    def registered_as(self) -> str:
        return f"{self} of {self.customer}"

    def words(self) -> list[str]:
        return [self.description, self.manufacturer, self.model, self.serial_number, self.asset_number, self.reference]
