"""Gets Django ready for a command. Django is imported only when one of these is called."""

import fcntl
import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager

import click

MIGRATION_LOCK = 17026


def setup() -> None:
    """Load the settings and the apps. This touches neither the database nor the data folder."""
    import django
    from django.apps import apps
    from django.core.exceptions import ImproperlyConfigured

    if apps.ready:
        return
    os.environ["DJANGO_SETTINGS_MODULE"] = "labunc.settings.base"
    # Loading, migrating and laying out a PDF make many objects and little garbage.
    gc.set_threshold(50_000, 3, 3)
    try:
        django.setup()
    except ImproperlyConfigured as error:
        raise click.ClickException(str(error)) from error
    gc.freeze()


def prepare() -> None:
    """Set Django up, and create or migrate the database."""
    setup()
    from django.conf import settings
    from django.core.management import call_command
    from django.db import connection
    from django.db.migrations.executor import MigrationExecutor

    with migration_lock():
        executor = MigrationExecutor(connection)
        unknown = executor.loader.applied_migrations.keys() - executor.loader.disk_migrations.keys()
        if any(f"labunc.{app}" in settings.LABUNC_APPS for app, _ in unknown):
            raise click.ClickException("A later version of labunc has migrated this database. Use that version.")
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            call_command("migrate", verbosity=0, interactive=False, skip_checks=True)


@contextmanager
def migration_lock() -> Iterator[None]:
    """Open the database, and keep other processes that are starting from changing its tables meanwhile."""
    from django.db import OperationalError, connection

    from labunc.settings.environment import data_dir, make_data_dir

    try:
        lock = (make_data_dir() / "migration.lock").open("w")
    except OSError as error:
        raise click.ClickException(f"The data folder {data_dir()} cannot be written: {error.strerror}.") from error
    with lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        try:
            connection.ensure_connection()
        except OperationalError as error:
            raise click.ClickException(f"The database cannot be opened: {error}") from error
        if connection.vendor != "postgresql":
            yield
            return
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [MIGRATION_LOCK])
            try:
                yield
            finally:
                cursor.execute("SELECT pg_advisory_unlock(%s)", [MIGRATION_LOCK])


@contextmanager
def refusals() -> Iterator[None]:
    """Turn a service's refusal into a message and a failing exit status."""
    from labunc.core.errors import Conflict, Refused

    try:
        yield
    except (Refused, Conflict) as error:
        raise click.ClickException(str(error)) from error
