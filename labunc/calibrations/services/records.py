"""What the services share: reading a versioned row afresh, and saving it."""

from django.utils import timezone

from labunc.calibrations.models import Calibration, Customer, Item
from labunc.core.errors import Stale


def refresh(row: Customer | Item | Calibration, version: int | None) -> None:
    row.refresh_from_db()
    if version not in (None, row.version):
        raise Stale("Someone has changed this since you opened it. Look at it in another tab before you save again.")


def store(row: Customer | Item | Calibration) -> None:
    row.version += bool(row.pk)
    row.changed_at = timezone.now()
    row.search_text = " ".join(row.words()).casefold()
    row.save()
