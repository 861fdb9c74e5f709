"""The transaction in which every service writes."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection, transaction

WRITE_LOCK = 17025


@contextmanager
def writing() -> Iterator[None]:
    """A transaction that no other writing service overlaps, as `with writing():` or `@writing()`.

    The audit chain admits one writer at a time in any case. Taking that turn first, as SQLite does by itself, means
    that what a service has checked still holds when it writes, and that two services cannot deadlock on PostgreSQL.
    Readers never wait.
    """
    with transaction.atomic():
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(%s)", [WRITE_LOCK])
        yield


@contextmanager
def reading() -> Iterator[None]:
    """A transaction that sees the database as it was at one moment, and holds no writer up."""
    if connection.in_atomic_block:
        yield
    elif connection.vendor == "postgresql":
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            yield
    else:
        # Django's own transactions start as writers here.
        with connection.cursor() as cursor:
            cursor.execute("BEGIN DEFERRED")
            try:
                yield
            finally:
                cursor.execute("ROLLBACK")
