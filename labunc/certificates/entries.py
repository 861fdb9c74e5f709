"""Which entries of the register of standards were made from the lab's own certificates."""

from labunc.certificates.models import Certificate, RegisterEntry
from labunc.equipment.models import StandardCertificate


def own_entries() -> dict[int, int]:
    """Returns the id of our certificate by the id of each entry made from it, or from a corrected copy of one."""
    found = latest = dict(RegisterEntry.objects.values_list("standard_certificate", "certificate"))
    while latest:
        copies = StandardCertificate.objects.filter(replaces__in=list(latest)).values_list("pk", "replaces")
        latest = {key: found[original] for key, original in copies}
        found = found | latest
    return found


def entry_of(certificate: Certificate) -> StandardCertificate | None:
    """Returns the entry that was made from a certificate and is not void."""
    entries = [entry for entry, own in own_entries().items() if own == certificate.pk]
    return StandardCertificate.objects.filter(pk__in=entries, voided_at=None).first()
