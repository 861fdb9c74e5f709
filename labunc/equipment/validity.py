"""Which certificates, and which status, held for a standard on a day."""

from collections.abc import Iterable, Sequence
from datetime import date

from labunc.equipment.models import Event, EventKind, Range, Standard, StandardCertificate, Status


def chronology(standard: Standard) -> list[StandardCertificate]:
    """The certificates that are not void, oldest first. Within a day, a corrected entry keeps its original's place."""
    entries = list(standard.certificates.order_by("id").prefetch_related("ranges"))
    place: dict[int | None, int] = {}
    for entry in entries:
        place[entry.pk] = place.get(entry.replaces_id, entry.pk)
    return sorted((e for e in entries if not e.voided_at), key=lambda entry: (entry.calibrated_on, place[entry.pk]))


def ranges_in_force(standard: Standard, day: date = date.max) -> list[Range]:
    """The ranges of the latest calibration up to that day, overdue or not, and those that a partial one left alone."""
    found: dict[str, Range] = {}
    for certificate in reversed(chronology(standard)):
        if certificate.calibrated_on > day:
            continue
        for range_ in certificate.ranges.all():
            found.setdefault(range_.key, range_)
        if not certificate.partial:
            break
    return list(found.values())


def certificates_of(ranges: Iterable[Range]) -> list[StandardCertificate]:
    return list(dict.fromkeys(range_.certificate for range_ in ranges))


def status_changes(standard: Standard) -> list[Event]:
    """The last entered comes first."""
    return list(standard.events.filter(kind=EventKind.STATUS))


def stoppage(changes: Sequence[Event], first: date, last: date | None = None) -> Event | None:
    """Return the earliest change of status that kept the standard from use on the day `first`, or any up to `last`."""
    turning = {change.day for change in changes if first < change.day <= (last or first)}
    for day in sorted({first, *turning}):
        change = next((change for change in changes if change.day <= day), None)
        if change and change.status != Status.IN_SERVICE:
            return change
    return None
