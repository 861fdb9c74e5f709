"""Tells the webhooks what has become of a calibration."""

from labunc.calibrations.models import Calibration
from labunc.work.events import Event, announce


def tell_returned(calibration: Calibration) -> None:
    announce(
        Event.CALIBRATION_RETURNED,
        id=calibration.pk,
        number=calibration.number,
        status=str(calibration.status),
        reference=calibration.reference,
        path=f"/api/v1/calibrations/{calibration.pk}/",
    )
