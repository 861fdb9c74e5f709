from datetime import date
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from django.core.validators import RegexValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone

from labunc.accounts.numbering import validate_pattern


@cache
def time_zones() -> list[tuple[str, str]]:
    places = sorted(name for name in available_timezones() if "/" in name and not name.startswith("Etc/"))
    return [(name, name.replace("_", " ")) for name in ["UTC", *places]]


class Lab(models.Model):
    """The one laboratory that an installation serves."""

    name = models.CharField(max_length=200, default="Laboratory")
    address = models.TextField(max_length=500, blank=True, help_text="As printed on certificates, a line each.")
    country_code = models.CharField(
        max_length=2,
        blank=True,
        validators=[RegexValidator(r"^[A-Z]{2}\Z", "Use the two letters of ISO 3166, such as DE or US.")],
        help_text="Two letters, such as DE or US. The digital certificate (DCC) needs it.",
    )
    email = models.EmailField(blank=True)
    phone = models.CharField(max_length=50, blank=True)
    logo = models.BinaryField(blank=True, default=b"")  # always a PNG
    accreditation_body = models.CharField(max_length=200, blank=True, help_text="Printed only if entered.")
    accreditation_number = models.CharField(max_length=100, blank=True)
    certificate_pattern = models.CharField(
        "certificate numbers",
        max_length=50,
        default="C-{year}-{number:4}",
        validators=[validate_pattern],
        help_text="{number:4} counts with four digits, from 1 in each {year}, {yy} or {month}.",
    )
    one_person_lab = models.BooleanField(
        "one-person lab: authors may sign their own work",
        default=False,
        help_text="Otherwise a second person must sign. The audit trail records this choice.",
    )
    time_zone = models.CharField(max_length=64, default="UTC", choices=time_zones)
    decimal_mark = models.CharField(max_length=1, default=".", choices=[(".", "Point: 1.5"), (",", "Comma: 1,5")])
    paper = models.CharField(max_length=6, default="A4", choices=[("A4", "A4"), ("Letter", "Letter")])

    class Meta:
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="accounts_one_lab")]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("accounts:lab")

    @classmethod
    def current(cls) -> "Lab":
        """The lab, with the default settings until an administrator has saved any."""
        return cls.objects.first() or cls(pk=1)

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)

    def today(self) -> date:
        return timezone.localdate(timezone=self.zone)
