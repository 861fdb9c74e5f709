"""The number that the next certificate gets."""

from dataclasses import dataclass
from datetime import date

from django.db.models import Max

from labunc.accounts import numbering
from labunc.certificates.models import Certificate
from labunc.core.errors import Conflict
from labunc.core.transactions import reading


@dataclass(frozen=True)
class Number:
    series: str
    count: int
    text: str


def next_number(pattern: str, day: date) -> Number:
    """It follows from the certificates that exist, so one that was never stored leaves no gap."""
    series = numbering.series(pattern, day)
    with reading():
        count = (Certificate.objects.filter(series=series).aggregate(last=Max("count"))["last"] or 0) + 1
        text = numbering.certificate_number(pattern, day, count)
        if Certificate.objects.filter(number=text).exists():
            raise Conflict(
                f"The next number, {text}, was given out under an earlier pattern. "
                "An administrator must choose another pattern for certificate numbers."
            )
    return Number(series, count, text)
