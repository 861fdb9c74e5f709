"""What relied on a standard. An app that uses standards says so with `uses(standard)` in its `reliance` module."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.db.models import QuerySet

from labunc.core.discovery import app_modules
from labunc.equipment.models import Event, Standard, StandardCertificate
from labunc.equipment.validity import stoppage


@dataclass(frozen=True)
class Use:
    """One record. `day` is the day of the work, and `certificate` the standard's certificate that it drew on."""

    label: str
    url: str
    detail: str = ""
    day: date | None = None
    state: str = ""
    certificate: StandardCertificate | None = None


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


def doubt_about(use: Use, status_changes: Sequence[Event]) -> str:
    """Why this work needs a second look, if it does."""
    if use.day and (change := stoppage(status_changes, use.day)):
        return f"{change.get_status_display()} on that day"
    return "Its certificate is void" if use.certificate and use.certificate.voided_at else ""
