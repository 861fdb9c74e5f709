"""What the services share: reading a versioned row afresh, and saving it."""

from typing import Any

from django.db.models import OuterRef, Q, QuerySet, Subquery, TextField, Value
from django.db.models.functions import Concat
from django.utils import timezone

from labunc.calibrations.models import Calibration, Customer, Item
from labunc.core.errors import Stale


def refresh(row: Customer | Item | Calibration, version: int | None) -> None:
    row.refresh_from_db()
    if version not in (None, row.version):
        raise Stale("Someone has changed this since you opened it. Look at it in another tab before you save again.")


def store(row: Customer | Item | Calibration) -> None:
    words_before, row.search_text = row.search_text, " ".join(row.words()).casefold()
    row.version += bool(row.pk)
    row.changed_at = timezone.now()
    if isinstance(row, Calibration):
        row.item_text = _item_text(row.item_id).get()["text"]
    row.save()
    if not isinstance(row, Calibration) and words_before not in ("", row.search_text):
        affected = Q(item=row) if isinstance(row, Item) else Q(item__customer=row)
        Calibration.objects.filter(affected).update(item_text=Subquery(_item_text(OuterRef("item"))))


def _item_text(key: int | OuterRef) -> QuerySet[Item, Any]:
    return Item.objects.filter(pk=key).values(
        text=Concat("search_text", Value(" "), "customer__search_text", output_field=TextField())
    )
