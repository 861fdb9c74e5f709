"""Moves a table's rows to JSON's types and back, exactly, in a form that does not depend on the database."""

from base64 import b64decode, b64encode
from collections.abc import Iterable, Iterator
from datetime import date, time, timedelta
from decimal import Decimal
from itertools import islice
from typing import Any, TypeAlias
from uuid import UUID

from django.db import DEFAULT_DB_ALIAS, connection, connections
from django.db.models import BinaryField, Field, Max, Model
from django.utils.duration import duration_iso_string

Column: TypeAlias = "Field[Any, Any]"

# Few rows at a time, since each may hold a file.
BATCH = 50


def columns(model: type[Model]) -> dict[str, Column]:
    return {field.attname: field for field in model._meta.local_concrete_fields if not field.generated}


def rows(model: type[Model]) -> Iterator[list[Any]]:
    for row in model._base_manager.order_by("pk").values_list(*columns(model)).iterator(chunk_size=BATCH):
        yield [_plain(value) for value in row]


def insert(model: type[Model], names: list[str], plain_rows: Iterable[list[Any]]) -> None:
    """Write rows as they are: `save` and `bulk_create` would renew fields such as the time of the last change."""
    fields = [columns(model)[name] for name in names]
    quote = connection.ops.quote_name
    statement = (
        f"INSERT INTO {quote(model._meta.db_table)} ({', '.join(quote(str(field.column)) for field in fields)}) "
        f"VALUES ({', '.join(['%s'] * len(fields))})"
    )
    database = connections[DEFAULT_DB_ALIAS]
    with database.cursor() as cursor:
        values = (
            [field.get_db_prep_save(_typed(field, value), database) for field, value in zip(fields, row, strict=True)]
            for row in plain_rows
        )
        # In batches, because Django's SQLite backend keeps all that it is given in memory.
        while batch := list(islice(values, BATCH)):
            cursor.executemany(statement, batch)


def last_id(model: type[Model]) -> int | None:
    """The highest key ever given out. The audit trail may name a deleted row, so its key must not be used again."""
    key = model._meta.auto_field
    if key is None:
        return None
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("SELECT MAX(seq) FROM sqlite_sequence WHERE name = %s", [model._meta.db_table])
        else:
            cursor.execute(
                "SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s))", [model._meta.db_table, key.column]
            )
        (counted,) = cursor.fetchone()
    return max(counted or 0, model._base_manager.aggregate(highest=Max("pk"))["highest"] or 0) or None


def count_on_from(model: type[Model], last: int) -> None:
    table = model._meta.db_table
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, last])
        else:
            cursor.execute("SELECT setval(pg_get_serial_sequence(%s, %s), %s)", [table, model._meta.pk.column, last])


def _plain(value: Any) -> Any:
    match value:
        case bytes() | memoryview():
            return b64encode(value).decode()
        case date() | time():
            return value.isoformat()
        case timedelta():
            return duration_iso_string(value)
        case Decimal() | UUID():
            return str(value)
    return value


def _typed(field: Column, value: Any) -> Any:
    if value is None:
        return None
    return b64decode(value) if isinstance(field, BinaryField) else field.to_python(value)
