"""What relied on a standard. An app that uses standards says so with `uses(standard)` in its `reliance` module."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache
from typing import Any

from django.db.models import QuerySet

from labunc.core.discovery import app_modules
from labunc.equipment import validity
from labunc.equipment.models import Standard, StandardCertificate


@dataclass(frozen=True)
class Use:
    """One record. The work ran from `day` to `until`, if that is given, and drew on the standard's `certificate`.

    A record that rests on the standard by way of a working standard has, as `through`, the use that began the chain.
    """

    label: str
    url: str
    detail: str = ""
    day: date | None = None
    state: str = ""
    certificate: StandardCertificate | None = None
    until: date | None = None
    through: "Use | None" = None


@dataclass(frozen=True)
class Uses:
    """The records of one kind, in order. Only the rows that are shown are described."""

    title: str
    order: int
    rows: QuerySet[Any] | Sequence[Any]
    describe: Callable[[Any], Use]


def uses_of(standard: Standard) -> list[Uses]:
    found = [uses for module in app_modules("reliance") for uses in module.uses(standard)]
    return sorted(found, key=lambda uses: uses.order)


@dataclass(frozen=True)
class Origin:
    """The lab's own certificate from which a standard's was entered."""

    number: str
    url: str
    state: str
    in_doubt: bool
    successor_url: str = ""


def origin_of(certificate: StandardCertificate) -> Origin | None:
    """Returns what an app says with `origin(certificate)` in its `origins` module."""
    return next(filter(None, (module.origin(certificate) for module in app_modules("origins"))), None)


class Doubts:
    """What is known today against work with one standard. It reads each record once, for any number of uses."""

    def __init__(self, standard: Standard) -> None:
        self.changes, self.certificates = validity.status_changes(standard), validity.chronology(standard)
        self._origin_of = cache(origin_of)

    def about(self, use: Use) -> str:
        """Return why this work needs a second look, or empty text if it does not."""
        if use.through:
            if use.certificate and use.certificate.voided_at:
                return "Its certificate is void"
            return f"Rests on {use.through.label}" if self.about(use.through) else ""
        if use.day is None:
            return ""
        first, last, used = use.day, use.until or use.day, use.certificate
        when = "on that day" if first == last else "during the work"
        if change := validity.stoppage(self.changes, first, last):
            return f"{change.get_status_display()} {when}"
        if used and used.voided_at:
            return "Its certificate is void"
        begun = [each for each in self.certificates if each.calibrated_on <= first]
        if not begun:
            return f"No certificate {when}"
        if used and any(each.calibrated_on > used.calibrated_on and not each.partial for each in begun):
            return f"A later certificate held {when}"
        if used and (origin := self._origin_of(used)) and origin.in_doubt:
            return "Our own certificate for it is in doubt"
        return f"Overdue {when}" if (used or begun[-1]).due_on < last else ""
