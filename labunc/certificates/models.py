"""Issued certificates and the keys that sealed them. The database refuses to alter either."""

from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone

from labunc.accounts.models import User
from labunc.calibrations.content.format import Content
from labunc.calibrations.models import Calibration, Submission
from labunc.core.errors import Conflict
from labunc.core.frozen import Frozen
from labunc.core.hashing import sha256
from labunc.equipment.models import Standard, StandardCertificate


class SigningKey(models.Model):
    """The newest is the one in use, and the only one that keeps its private part."""

    subject = models.TextField()
    issuer = models.TextField()
    self_signed = models.BooleanField()
    fingerprint = models.CharField(max_length=64, help_text="The SHA-256 of its X.509 certificate.")
    valid_until = models.DateTimeField()
    chain = models.TextField(help_text="Its X.509 certificate and those of its issuers, as PEM.")
    private_key = models.TextField(blank=True, help_text="PKCS #8 as PEM, not encrypted.")
    added_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]
        constraints = [Frozen(name="signing_key_frozen", mutable=["private_key"])]

    def __str__(self) -> str:
        return self.subject

    def get_absolute_url(self) -> str:
        return reverse("certificates:key")

    @property
    def has_expired(self) -> bool:
        return self.valid_until < timezone.now()


class Status(models.TextChoices):
    ISSUED = "issued", "Valid"
    AMENDED = "amended", "Amended"
    WITHDRAWN = "withdrawn", "Withdrawn"


class Certificate(models.Model):
    """A signed submission. Only its status can change, and that only once."""

    number = models.CharField(max_length=100, unique=True)
    series = models.CharField(max_length=100, help_text="Certificates of one series are counted together.")
    count = models.PositiveIntegerField()
    status = models.CharField(max_length=10, choices=Status.choices, default=Status.ISSUED)
    calibration = models.OneToOneField(Calibration, models.PROTECT, related_name="certificate")
    submission = models.OneToOneField(Submission, models.PROTECT, related_name="+")
    replaces = models.OneToOneField("self", models.PROTECT, null=True, blank=True, related_name="replacement")
    token = models.CharField(max_length=32, unique=True, help_text="The secret part of its public address.")

    signer = models.ForeignKey(User, models.PROTECT, related_name="+")
    signer_name = models.CharField(max_length=150)
    meaning = models.CharField(max_length=100, help_text="What the signer declared by signing.")
    signed_at = models.DateTimeField()
    issued_on = models.DateField(help_text="In the lab's time zone.")
    key = models.ForeignKey(SigningKey, models.PROTECT, related_name="+")
    pdf_hash = models.CharField("PDF hash", max_length=64, help_text="The SHA-256 of the PDF.")
    dcc_hash = models.CharField("DCC hash", max_length=64, help_text="The SHA-256 of the DCC.")

    # From the content, for lists.
    reference = models.CharField(max_length=100, blank=True, db_index=True)
    customer_name = models.TextField()
    item_name = models.TextField()
    performed_on = models.DateField()
    decision = models.CharField(max_length=20, blank=True)
    search_text = models.TextField()

    withdrawn_at = models.DateTimeField(null=True, blank=True)
    withdrawn_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    withdrawal_reason = models.TextField(blank=True)
    changed_at = models.DateTimeField(default=timezone.now, db_index=True)

    class Meta:
        ordering = ["-id"]
        indexes = [models.Index(fields=["status", "id"], name="certificate_by_status")]
        constraints = [
            models.UniqueConstraint(fields=["series", "count"], name="certificate_count_once"),
            models.CheckConstraint(
                condition=models.Q(
                    status__in=[Status.ISSUED, Status.AMENDED],
                    withdrawal_reason="",
                    withdrawn_at=None,
                    withdrawn_by=None,
                )
                | models.Q(status=Status.WITHDRAWN, withdrawn_at__isnull=False) & ~models.Q(withdrawal_reason=""),
                name="certificate_status",
            ),
            Frozen(
                name="certificate_frozen",
                mutable=["status", "withdrawn_at", "withdrawn_by_id", "withdrawal_reason", "changed_at"],
            ),
            Frozen(name="certificate_ended", when="OLD.status <> 'issued'"),
        ]

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("certificates:detail", args=[self.pk])

    def audited_with(self) -> list[models.QuerySet[Any]]:
        return [Calibration.objects.filter(pk=self.calibration_id)]

    @property
    def is_valid(self) -> bool:
        return self.status == Status.ISSUED

    @property
    def public_path(self) -> str:
        return reverse("certificates:verify", args=[self.token])

    @property
    def content(self) -> Content:
        self._require_intact(self.submission.text, self.submission.hash)
        return self.submission.content

    def pdf(self) -> bytes:
        pdf = bytes(self.files.pdf)
        self._require_intact(pdf, self.pdf_hash)
        return pdf

    def dcc(self) -> bytes:
        dcc = bytes(self.files.dcc)
        self._require_intact(dcc, self.dcc_hash)
        return dcc

    def _require_intact(self, stored: str | bytes, expected: str) -> None:
        if sha256(stored) != expected:
            raise Conflict(f"Certificate {self} does not match its hash: it has been altered outside labunc.")


class Files(models.Model):
    """Apart from the certificate's row, so that lists do not read them."""

    certificate = models.OneToOneField(Certificate, models.PROTECT, primary_key=True, related_name="files")
    pdf = models.BinaryField()
    dcc = models.BinaryField()

    class Meta:
        constraints = [Frozen(name="certificate_files_frozen")]

    def __str__(self) -> str:
        return f"Files of {self.certificate}"


class Link(models.Model):
    """A link in the chain of traceability: a standard's certificate on which one of ours rests."""

    certificate = models.ForeignKey(Certificate, models.PROTECT, related_name="links")
    standard = models.ForeignKey(Standard, models.PROTECT, related_name="+", db_index=False)
    standard_certificate = models.ForeignKey(StandardCertificate, models.PROTECT, related_name="+")

    class Meta:
        indexes = [models.Index(fields=["standard", "id"], name="certificate_link_by_standard")]
        constraints = [Frozen(name="certificate_link_frozen")]

    def __str__(self) -> str:
        return f"{self.standard} in {self.certificate}"


class RegisterEntry(models.Model):
    """One of our certificates, entered in the register as that of a working standard."""

    certificate = models.ForeignKey(Certificate, models.PROTECT, related_name="+")
    standard_certificate = models.OneToOneField(StandardCertificate, models.PROTECT, related_name="+")

    class Meta:
        verbose_name_plural = "register entries"
        constraints = [Frozen(name="certificate_register_entry_frozen")]

    def __str__(self) -> str:
        return f"{self.certificate} in the register"
