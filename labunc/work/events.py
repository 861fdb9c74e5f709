"""What has happened that another system may want to hear of. The webhooks listen."""

from django.db import models
from django.dispatch import Signal

happened = Signal()
"""Sent with `event` and `data`."""


class Event(models.TextChoices):
    EVALUATION_FINISHED = "evaluation.finished", "An evaluation is done, has failed or is cancelled"
    CALIBRATION_RETURNED = "calibration.returned", "A calibration is returned to be corrected"
    CERTIFICATE_ISSUED = "certificate.issued", "A certificate is issued"
    CERTIFICATE_AMENDED = "certificate.amended", "A certificate is replaced by an amendment"
    CERTIFICATE_WITHDRAWN = "certificate.withdrawn", "A certificate is withdrawn"


def announce(event: Event, **data: str | int | None) -> None:
    """Call this inside the transaction that makes the change, so that both are stored or neither is."""
    happened.send(None, event=event, data=data)
