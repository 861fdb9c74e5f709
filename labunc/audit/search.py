"""Finds entries through the indexes alone, without counting them, so that a long trail is as quick as a short one."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal

from django.core.exceptions import ValidationError
from django.db import connection
from django.db.models import Case, CharField, F, Max, Min, Model, Q, QuerySet, When
from django.db.models.functions import Cast

from labunc.audit.models import Entry, model_of


@dataclass(frozen=True)
class Page:
    """Entries, newest first, and the numbers from which the pages on either side start."""

    entries: list[Entry]
    newer: int | None
    older: int | None


def page(entries: QuerySet[Entry], size: int, *, before: int | None = None, after: int | None = None) -> Page:
    if after is not None:
        rows = list(entries.filter(id__gt=after).order_by("id")[: size + 1])
        if len(rows) > size:
            return Page(rows[size - 1 :: -1], rows[size - 1].id, rows[0].id)
    elif before is not None:
        entries = entries.filter(id__lt=before)
    rows = list(entries.order_by("-id")[: size + 1])
    newer = before - 1 if before is not None and after is None else None
    return Page(rows[:size], newer, rows[size - 1].id if len(rows) > size else None)


def about(row: Model) -> QuerySet[Entry]:
    """The entries of a record, and of the rows that its `audited_with` method names."""
    parts: Callable[[], list[QuerySet[Any]]] = getattr(row, "audited_with", list)
    numbers = Entry.objects.order_by().values("id")
    own = numbers.filter(object_type=row._meta.label_lower, object_id=str(row.pk))
    others = [
        numbers.filter(
            object_type=rows.model._meta.label_lower,
            object_id__in=rows.order_by().values_list(Cast("pk", CharField())),
        )
        for rows in parts()
    ]
    return Entry.objects.filter(id__in=own.union(*others, all=True) if others else own)


def subject(object_type: str, object_id: str) -> Model | None:
    """The record that an entry is about, if it still exists."""
    model = model_of(object_type)
    if model is None:
        return None
    try:
        return model._default_manager.filter(pk=object_id).first()
    except (ValueError, ValidationError):
        return None


def sifted(entries: QuerySet[Entry], condition: Q) -> QuerySet[Entry]:
    """Filter in a form that no index serves, so that the database starts from what already narrows `entries`."""
    return entries.filter(Case(When(condition, then=True), default=False)) if condition else entries


def between(entries: QuerySet[Entry], start: datetime | None, end: datetime | None) -> QuerySet[Entry]:
    """Those from `start` until before `end`. Their numbers bound the search, which runs in the order of numbers."""
    period = (Q(time__gte=start) if start else Q()) & (Q(time__lt=end) if end else Q())
    if not period:
        return entries
    # Adding 0 makes the database read the index of times, and not every row from either end of the trail.
    bounds = Entry.objects.filter(period).aggregate(low=Min(F("id") + 0), high=Max(F("id") + 0))
    if bounds["low"] is None:
        return entries.none()
    # A clock that was once set wrong leaves strays within the bounds.
    return sifted(entries.filter(id__range=(bounds["low"], bounds["high"])), period)


def distinct(column: Literal["action", "object_type"]) -> list[str]:
    """A column's values, found by stepping from each to the next in its index. DISTINCT would read every row."""
    table = Entry._meta.db_table
    with connection.cursor() as cursor:
        cursor.execute(
            f"""WITH RECURSIVE found(value) AS (
                SELECT MIN({column}) FROM {table}
                UNION ALL
                SELECT (SELECT MIN({column}) FROM {table} WHERE {column} > value) FROM found WHERE value IS NOT NULL
            ) SELECT value FROM found WHERE value <> ''"""
        )
        return [value for (value,) in cursor.fetchall()]
