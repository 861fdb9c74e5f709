from django.db import models
from django.utils import timezone

from labunc.accounts.models.user import Role, User


class Token(models.Model):
    """An API token. Only its hash is kept, and enough of its start to tell it from others."""

    user = models.ForeignKey(User, on_delete=models.PROTECT, related_name="tokens")
    role = models.CharField(max_length=10, choices=Role.choices)
    prefix = models.CharField(max_length=16)
    hash = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(default=timezone.now)
    expires_at = models.DateTimeField(null=True, blank=True)
    last_used_at = models.DateTimeField(null=True, blank=True)
    revoked_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        verbose_name = "API token"
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"{self.prefix}… of {self.user}"

    @property
    def status(self) -> str:
        if self.revoked_at:
            return "revoked"
        return "expired" if self.expires_at and self.expires_at <= timezone.now() else "active"
