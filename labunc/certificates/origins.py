"""Tells the register which of the lab's own certificates a standard's certificate was entered from."""

from labunc.certificates.doubts import doubts_about
from labunc.certificates.entries import own_entries
from labunc.certificates.models import Certificate, Status
from labunc.equipment.models import StandardCertificate
from labunc.equipment.usage import Origin


def origin(entry: StandardCertificate) -> Origin | None:
    if (key := own_entries().get(entry.pk)) is None:
        return None
    own = Certificate.objects.get(pk=key)
    return Origin(
        own.number,
        own.get_absolute_url(),
        own.get_status_display(),
        in_doubt=bool(doubts_about(own)),
        successor_url=own.replacement.get_absolute_url() if own.status == Status.AMENDED else "",
    )
