from datetime import timedelta
from typing import Any

from django.db import models
from django.dispatch import receiver
from django.utils import timezone

from labunc.accounts.models import User
from labunc.work.scheduler import tidying

KEPT = timedelta(days=30)


class Answer(models.Model):
    """The answer to a call with an Idempotency-Key, stored in the transaction that did the call's work."""

    user = models.ForeignKey(User, on_delete=models.PROTECT, related_name="+")
    key = models.CharField(max_length=255)
    request_hash = models.CharField(max_length=64)
    status = models.PositiveSmallIntegerField()
    location = models.TextField(blank=True)
    body = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now, db_index=True)

    in_backup = False

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "key"], name="one_answer_per_key")]

    def __str__(self) -> str:
        return self.key


@receiver(tidying)
def forget_old_answers(**_: Any) -> None:
    Answer.objects.filter(created_at__lt=timezone.now() - KEPT).delete()
