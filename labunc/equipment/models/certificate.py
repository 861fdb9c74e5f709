"""A standard's own certificates. They are frozen from the first save, and every number is kept as typed."""

from django.db import models
from django.urls import reverse
from django.utils import timezone

from engine.public.standards import range_key
from labunc.accounts.models import User
from labunc.core.frozen import Frozen
from labunc.equipment.models.standard import Standard


class StandardCertificate(models.Model):
    standard = models.ForeignKey(Standard, models.PROTECT, related_name="certificates")
    issuer = models.CharField(max_length=200, help_text="The laboratory that calibrated the standard.")
    number = models.CharField("certificate number", max_length=100)
    calibrated_on = models.DateField("date of calibration", help_text="Work from this day on uses this certificate.")
    due_on = models.DateField("due date", help_text="The last day on which it may be used.")
    traceability = models.CharField(
        max_length=300, blank=True, help_text="The issuer's accreditation, or the national standard it traces to."
    )
    adjusted = models.BooleanField(
        "the standard was adjusted or repaired",
        default=False,
        help_text="Drift since the last certificate is then taken from as-found figures only.",
    )
    partial = models.BooleanField(
        "it covers only some of the ranges",
        default=False,
        help_text="Earlier certificates then stay in force for the ranges that this one does not name.",
    )
    notes = models.TextField(max_length=5000, blank=True)
    replaces = models.OneToOneField("self", models.PROTECT, null=True, blank=True, related_name="replacement")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    voided_at = models.DateTimeField(null=True, blank=True)
    void_reason = models.TextField(max_length=5000, blank=True)

    class Meta:
        verbose_name = "standard's certificate"
        ordering = ["-calibrated_on", "-id"]
        constraints = [
            Frozen(name="equipment_certificate_frozen", mutable=["voided_at", "void_reason"]),
            Frozen(name="equipment_certificate_void", when="OLD.voided_at IS NOT NULL"),
        ]

    def __str__(self) -> str:
        return f"{self.number} ({self.issuer})"

    def get_absolute_url(self) -> str:
        return reverse("equipment:certificate", args=[self.pk])

    @property
    def is_overdue(self) -> bool:
        return self.due_on < timezone.localdate()


class CertificateFile(models.Model):
    """The PDF, apart from its certificate so that lists never load it."""

    certificate = models.OneToOneField(StandardCertificate, models.PROTECT, related_name="file")
    name = models.CharField(max_length=255)
    content = models.BinaryField()
    sha256 = models.CharField(max_length=64)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [Frozen(name="equipment_file_frozen")]

    def __str__(self) -> str:
        return self.name


class States(models.TextChoices):
    """What a certificate's figures mean. This settles the sign of the correction."""

    CORRECTION = "correction", "Correction: reference value − indicated or nominal value"
    ERROR = "error", "Error: indicated or nominal value − reference value"
    VALUE = "value", "The reference value itself"
    NONE = "none", "Nothing to apply, only U"


class Between(models.TextChoices):
    LINEAR = "linear", "Interpolate, as for a gauge or a meter"
    NEVER = "never", "Only the points exist, as for weights"


def _typed(label: str, help_text: str = "") -> "models.CharField[str, str]":
    return models.CharField(label, max_length=120, blank=True, help_text=help_text)


class Range(models.Model):
    """One quantity or range of a certificate: a table of points, or else formulas from `low` to `high`."""

    certificate = models.ForeignKey(StandardCertificate, models.PROTECT, related_name="ranges")
    name = models.CharField(
        max_length=100, help_text="Such as “DC voltage, 10 V”. Keep it the same from one certificate to the next."
    )
    unit = models.CharField(max_length=100, blank=True, help_text="Of the indicated or nominal values.")
    deviation_unit = models.CharField(
        "unit of deviations and U", max_length=100, blank=True, help_text="If it is another, such as mg, mK or ppm."
    )
    states = models.CharField("the certificate states", max_length=20, choices=States.choices)
    k = _typed("coverage factor k", "As the certificate states it, often 2.")
    dof = _typed("degrees of freedom", "Only if the certificate states them.")
    between = models.CharField("between points", max_length=20, choices=Between.choices, default=Between.LINEAR)
    margin = _typed("margin", "How far past a point its figures still hold, such as 0.1 bar or 1 %.")
    low = _typed("from")
    high = _typed("to")
    deviation = _typed("correction or error", "Such as 3 µV + 2 ppm. A relative part takes the sign of the value.")
    polynomial = models.CharField(
        max_length=500,
        blank=True,
        help_text="In place of that formula, such as 0.012 − 3.1e-4 x + 2e-6 x^2. x is the indicated value in the "
        "range's unit. A correction or error comes out in the unit of deviations, a reference value in the range's.",
    )
    U = _typed("expanded uncertainty U", "Such as 2 µV + 5 ppm, or Q[20 nm; 0.2 ppm] for a root sum of squares.")

    when = models.JSONField(
        "only when",
        default=dict,
        blank=True,
        help_text="A band of a set column in which the range holds, such as frequency: 45 Hz to 10 kHz.",
    )

    typed_numbers = ("k", "dof", "margin", "low", "high", "deviation", "polynomial", "U", "when")

    class Meta:
        ordering = ["id"]
        constraints = [Frozen(name="equipment_range_frozen")]

    def __str__(self) -> str:
        return self.name

    @property
    def key(self) -> str:
        return range_key(self.name)


class Point(models.Model):
    """A row of a certificate's table. An empty k or dof is that of the range."""

    range = models.ForeignKey(Range, models.PROTECT, related_name="points")
    at = _typed("indicated or nominal value")
    deviation = _typed("correction, error or reference value")
    U = _typed("expanded uncertainty U")
    k = _typed("coverage factor k")
    dof = _typed("degrees of freedom")
    as_found = _typed("as found", "The correction, error or reference value before an adjustment.")
    marking = models.CharField(
        max_length=40, blank=True, help_text="What tells a piece of a set from another of its nominal value, such as *."
    )

    typed_numbers = ("at", "deviation", "U", "k", "dof", "as_found")

    class Meta:
        ordering = ["id"]
        constraints = [Frozen(name="equipment_point_frozen")]

    def __str__(self) -> str:
        return self.at
