"""The issued certificates that rest on a reference standard."""

from dataclasses import replace

from labunc.certificates.entries import own_entries
from labunc.certificates.models import Link
from labunc.equipment.models import Standard
from labunc.equipment.usage import Use, Uses


def uses(standard: Standard) -> list[Uses]:
    # Fetched apart, so that only the rows of one page are joined.
    links = Link.objects.filter(standard=standard).prefetch_related("certificate__calibration", "standard_certificate")
    found = [Uses("Issued certificates", 0, links.order_by("-id"), use_of)]
    if further := _further_down(standard):
        found.append(Uses("Issued certificates, through working standards", 1, further, _use_through))
    return found


def _further_down(standard: Standard) -> list[tuple[int, Link]]:
    """Returns each link that rests on the standard by way of our own certificates, with its chain's first link."""
    entries = own_entries()
    own = set(entries.values())
    found = []
    for first in Link.objects.filter(standard=standard, certificate__in=own):
        reached, certificates = {first.certificate_id}, {first.certificate_id}
        while certificates:
            drawn_on = [entry for entry, certificate in entries.items() if certificate in certificates]
            links = dict(Link.objects.filter(standard_certificate__in=drawn_on).values_list("pk", "certificate"))
            found += [(link, first) for link in links]
            certificates = (own & set(links.values())) - reached
            reached |= certificates
    return sorted(found, key=lambda pair: -pair[0])


def _use_through(row: tuple[int, Link]) -> Use:
    key, first = row
    link = Link.objects.select_related("certificate__calibration", "standard", "standard_certificate").get(pk=key)
    use = use_of(link)
    return replace(use, detail=f"{use.detail}; against {link.standard.code}", through=use_of(first))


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
