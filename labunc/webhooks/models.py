import base64
import secrets

from django.db import models
from django.urls import reverse
from django.utils import timezone

from labunc.webhooks.sending import validate_url

JOB = "webhook"


def new_secret() -> str:
    return f"whsec_{base64.b64encode(secrets.token_bytes(32)).decode()}"


def new_message_id() -> str:
    return f"msg_{secrets.token_hex(16)}"


class Webhook(models.Model):
    """An address that is told of events. It is switched off and never deleted, so that its log stays."""

    name = models.CharField(max_length=100, help_text="The system that listens, such as LIMS.")
    url = models.CharField(
        "address",
        max_length=500,
        validators=[validate_url],
        help_text="Starts with https:// or http://. It may be on the lab's own network.",
    )
    events = models.JSONField(default=list)
    is_active = models.BooleanField("switched on", default=True)
    secret = models.CharField(max_length=100, default=new_secret)
    gone_at = models.DateTimeField(
        null=True, blank=True, help_text="When the answer 410 switched it off, until an administrator has seen to it."
    )

    # An address may hold a key, and every role reads the audit trail.
    hidden_in_trail = ("url",)

    class Meta:
        ordering = ["name", "id"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("webhooks:detail", args=[self.pk])

    def missed(self) -> "models.QuerySet[Delivery]":
        """Return the messages that have failed since the answer 410 switched it off, that one included."""
        if self.gone_at is None:
            return self.deliveries.none()
        return self.deliveries.filter(status=Status.FAILED, attempts__time__gte=self.gone_at).distinct()


class Status(models.TextChoices):
    PENDING = "pending"
    DELIVERED = "delivered"
    FAILED = "failed"


class Delivery(models.Model):
    """One message to one address. Every attempt sends the same id and body."""

    webhook = models.ForeignKey(Webhook, on_delete=models.PROTECT, related_name="deliveries")
    message_id = models.CharField(max_length=40, default=new_message_id)
    event = models.CharField(max_length=40)
    subject = models.TextField(blank=True, help_text="The number of the record that it is about.")
    body = models.TextField()
    status = models.CharField(max_length=10, choices=Status, default=Status.PENDING)
    failures = models.PositiveSmallIntegerField(default=0, help_text="Since it was last sent by hand.")
    next_attempt_at = models.DateTimeField(null=True, blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        verbose_name = "webhook delivery"
        verbose_name_plural = "webhook deliveries"
        ordering = ["-id"]
        indexes = [models.Index(fields=["status", "webhook"], name="delivery_by_status")]

    def __str__(self) -> str:
        return f"{self.event} {self.subject}".strip()


class Attempt(models.Model):
    delivery = models.ForeignKey(Delivery, on_delete=models.CASCADE, related_name="attempts")
    time = models.DateTimeField(default=timezone.now)
    outcome = models.TextField()

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.outcome
