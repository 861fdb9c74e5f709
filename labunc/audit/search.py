"""Finds entries through the indexes alone, without counting them, so that a long trail is as quick as a short one."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any, Literal

from django.core.exceptions import ValidationError
from django.db import connection
from django.db.models import Case, CharField, F, Model, Q, QuerySet, When
from django.db.models.functions import Cast

from labunc.audit.models import BLOCK, Entry, model_of


@dataclass(frozen=True)
class Page:
    """Entries, newest first, and the numbers from which the pages on either side start."""

    entries: list[Entry]
    newer: int | None
    older: int | None


def page(sources: list[QuerySet[Entry]], size: int, *, before: int | None = None, after: int | None = None) -> Page:
    """A page of the entries that are in any of `sources`."""
    if after is not None:
        numbers = _first([source.filter(id__gt=after) for source in sources], size + 1, newest=False)
        if len(numbers) > size:
            return Page(_load(numbers[:size]), numbers[size - 1], numbers[0])
    elif before is not None:
        sources = [source.filter(id__lt=before) for source in sources]
    numbers = _first(sources, size + 1, newest=True)
    newer = before - 1 if before is not None and after is None else None
    return Page(_load(numbers[:size]), newer, numbers[size - 1] if len(numbers) > size else None)


def _first(sources: list[QuerySet[Entry]], count: int, *, newest: bool) -> list[int]:
    """Numbers alone, which an index holds. Asked for whole rows, PostgreSQL would rather read the trail backwards."""
    found = [source.order_by("-id" if newest else "id").values_list("id", flat=True)[:count] for source in sources]
    return sorted(set().union(*found), reverse=newest)[:count]


def _load(numbers: list[int]) -> list[Entry]:
    return list(Entry.objects.filter(id__in=numbers).order_by("-id"))


def about(row: Model) -> list[QuerySet[Entry]]:
    """The entries of a record, and of the rows that its `audited_with` method names."""
    parts: Callable[[], list[QuerySet[Any]]] = getattr(row, "audited_with", list)
    sources = [Entry.objects.filter(object_type=row._meta.label_lower, object_id=str(row.pk))]
    for rows in parts():
        keys = rows.order_by().values_list(Cast("pk", CharField()))
        of_parts = Entry.objects.filter(object_type=rows.model._meta.label_lower, object_id__in=keys)
        # Gathered first: in the order of numbers, the database would read every entry of that type.
        sources.append(Entry.objects.filter(id__in=of_parts.order_by().values(number=F("id") + 0)))
    return sources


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


def between(sources: list[QuerySet[Entry]], start: datetime | None, end: datetime | None) -> list[QuerySet[Entry]]:
    """Those from `start` until before `end`. Their numbers bound the search, which runs in the order of numbers."""
    period = (Q(time__gte=start) if start else Q()) & (Q(time__lt=end) if end else Q())
    if not period:
        return sources
    blocks = _blocks(start, end)
    if not blocks:
        return []
    bounds = blocks[0] * BLOCK, (blocks[-1] + 1) * BLOCK
    return [sifted(source.filter(id__range=bounds), period) for source in sources]


def _blocks(start: datetime | None, end: datetime | None) -> list[int]:
    """Those that hold an entry of the period. Each is asked, since a clock that was once set wrong leaves strays."""
    table, ends = (
        Entry._meta.db_table,
        (start or datetime(1000, 1, 1, tzinfo=UTC), end or datetime(9999, 1, 1, tzinfo=UTC)),
    )
    with connection.cursor() as cursor:
        cursor.execute(
            f"""WITH RECURSIVE blocks(n) AS (
                SELECT MAX(id) / {BLOCK} FROM {table} UNION ALL SELECT n - 1 FROM blocks WHERE n > 0
            ) SELECT n FROM blocks
            WHERE (SELECT MIN(time) FROM {table} WHERE id / {BLOCK} = n AND time >= %s) < %s ORDER BY n""",
            [connection.ops.adapt_datetimefield_value(each) for each in ends],
        )
        return [block for (block,) in cursor.fetchall()]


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
