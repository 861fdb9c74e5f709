"""The issued certificates that rest on a reference standard."""

from labunc.certificates.models import Link
from labunc.equipment.models import Standard
from labunc.equipment.usage import Use, Uses


def uses(standard: Standard) -> list[Uses]:
    # Fetched apart, so that only the rows of one page are joined.
    links = Link.objects.filter(standard=standard).prefetch_related("certificate__calibration", "standard_certificate")
    return [Uses("Issued certificates", 0, links.order_by("-id"), use_of)]


def use_of(link: Link) -> Use:
    certificate = link.certificate
    return Use(
        certificate.number,
        certificate.get_absolute_url(),
        detail=f"{certificate.customer_name}: {certificate.item_name}",
        day=certificate.performed_on,
        state=certificate.get_status_display(),
        certificate=link.standard_certificate,
        until=certificate.calibration.performed_until,
    )
