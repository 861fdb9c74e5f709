"""The database: SQLite in the data folder, unless LABUNC_DATABASE_URL names PostgreSQL."""

from typing import Any, cast

import dj_database_url
from django.core.exceptions import ImproperlyConfigured

from labunc.settings import environment


def _database() -> dict[str, Any]:
    url = environment.text("LABUNC_DATABASE_URL")
    if not url:
        return {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": environment.sqlite_file(),
            "OPTIONS": {
                # A transaction that starts as a reader cannot wait to become a writer, so each starts as a writer.
                "transaction_mode": "IMMEDIATE",
                "timeout": 60,
                "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
            },
        }
    if not url.startswith(("postgres://", "postgresql://")):
        raise ImproperlyConfigured("LABUNC_DATABASE_URL must start with postgresql://, or be unset to use SQLite.")
    try:
        database = dict(dj_database_url.parse(url, conn_max_age=60, conn_health_checks=True))
    except ValueError as error:
        raise ImproperlyConfigured(f"LABUNC_DATABASE_URL cannot be read. {error}") from error
    return database | {"OPTIONS": {"connect_timeout": 5} | dict(cast(dict[str, Any], database.get("OPTIONS", {})))}


DATABASES = {"default": _database()}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
