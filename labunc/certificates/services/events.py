"""Tells the webhooks what has become of a certificate."""

from labunc.certificates.models import Certificate
from labunc.work.events import Event, announce


def tell(event: Event, certificate: Certificate, **more: int | None) -> None:
    announce(
        event,
        id=certificate.pk,
        number=certificate.number,
        status=str(certificate.status),
        reference=certificate.reference,
        calibration=certificate.calibration_id,
        path=f"/api/v1/certificates/{certificate.pk}/",
        **more,
    )
