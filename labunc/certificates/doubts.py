"""Valid certificates that are in doubt, for what has since become known of a standard (ISO/IEC 17025, 6.4.9)."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.db.models.functions import Coalesce, Greatest

from labunc.certificates.entries import own_entries
from labunc.certificates.models import Certificate, Link, Status
from labunc.certificates.reliance import use_of
from labunc.equipment.models import Event, EventKind, Standard, StandardCertificate
from labunc.equipment.models import Status as StandardStatus
from labunc.equipment.usage import Doubts


@dataclass(frozen=True)
class Doubt:
    standard: Standard
    reason: str


def doubts_about(certificate: Certificate) -> list[Doubt]:
    """Return each doubt once. A certificate that is amended or withdrawn has none left."""
    links = certificate.links.select_related("standard", "standard_certificate") if certificate.is_valid else []
    found = (Doubt(link.standard, Doubts(link.standard).about(use_of(link))) for link in links)
    return [doubt for doubt in dict.fromkeys(found) if doubt.reason]


def in_doubt(among: Iterable[Certificate] | None = None) -> QuerySet[Certificate]:
    """Return those certificates, of all or `among` some, for which `doubts_about` finds something."""
    changes = Event.objects.filter(kind=EventKind.STATUS)
    stops = changes.exclude(status=StandardStatus.IN_SERVICE)
    # A stop is of no account if a change that was entered later holds from the first day that it shares with the work.
    overruled = changes.filter(
        standard=OuterRef("standard"),
        pk__gt=OuterRef("pk"),
        day__lte=Greatest(OuterRef("day"), OuterRef(OuterRef("certificate__performed_on"))),
    )
    last_day = Coalesce(OuterRef("certificate__calibration__performed_until"), OuterRef("certificate__performed_on"))
    stopped = stops.filter(~Exists(overruled), standard=OuterRef("standard"), day__lte=last_day)
    later = StandardCertificate.objects.filter(
        standard=OuterRef("standard"),
        voided_at=None,
        partial=False,
        calibrated_on__gt=OuterRef("standard_certificate__calibrated_on"),
        calibrated_on__lte=OuterRef("certificate__performed_on"),
    )
    direct = Q(standard_certificate__voided_at__isnull=False) | Q(Exists(stopped)) | Q(Exists(later))
    links = Link.objects.filter(direct | Q(standard_certificate__in=_entries_in_doubt(direct)))
    if among is not None:
        links = links.filter(certificate__in=list(among))
    return Certificate.objects.filter(status=Status.ISSUED, pk__in=links.values("certificate"))


def _entries_in_doubt(direct: Q) -> set[int]:
    """Return the register's entries whose own certificate has a link that is `direct`ly in doubt, or rests on one."""
    entries, doubted = own_entries(), set[int]()
    links = Link.objects.filter(certificate__in=set(entries.values()), certificate__status=Status.ISSUED)
    while entries:
        found = set(links.filter(direct | Q(standard_certificate__in=doubted)).values_list("certificate", flat=True))
        if not (more := {entry for entry, own in entries.items() if own in found} - doubted):
            break
        doubted |= more
    return doubted
