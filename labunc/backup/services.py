"""Takes a backup and restores one."""

import os
import tempfile
from importlib.metadata import version
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from django.core.exceptions import ValidationError
from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder
from django.utils import timezone

from labunc.audit.services import record
from labunc.backup import archive, contents, tables
from labunc.backup.archive import Manifest, Table
from labunc.core.errors import Conflict, Refused
from labunc.core.frozen import thawed
from labunc.core.transactions import reading, writing


def back_up(path: Path) -> None:
    """Write the database as it is at one moment. An earlier backup at `path` stays until the new one is whole."""
    if not contents.holds_data():
        raise Conflict("This installation holds no data. Check LABUNC_DATA_DIR and LABUNC_DATABASE_URL.")
    if path.exists() and not archive.is_backup(path):
        raise Refused.at("", f"{path} exists and is not a labunc backup, so it was not replaced.")
    try:
        with tempfile.TemporaryDirectory(dir=path.parent, prefix=".labunc-backup-") as folder:
            draft = Path(folder) / path.name
            draft.touch(0o600)
            with draft.open("wb") as file:
                with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=3) as zipped:
                    _write(zipped)
                file.flush()
                os.fsync(file.fileno())
            with archive.opened(draft):
                draft.replace(path)
    except OSError as error:
        raise Refused.at("", f"{path} cannot be written: {error.strerror}.") from error
    record(None, "backed up", None, after={"file": path.name, "bytes": path.stat().st_size})


def _write(zipped: ZipFile) -> None:
    labels = contents.app_labels()
    with reading():
        manifest = Manifest(
            version=version("labunc"),
            created_at=timezone.now(),
            migrations=sorted(key for key in MigrationRecorder(connection).applied_migrations() if key[0] in labels),
            tables={
                model._meta.label_lower: Table(
                    columns=list(tables.columns(model)),
                    sha256=archive.write_rows(zipped, model._meta.label_lower, tables.rows(model)),
                    last_id=tables.last_id(model),
                )
                for model in contents.kept_models()
            },
        )
    zipped.writestr(archive.MANIFEST, manifest.model_dump_json(indent=1))


def restore(path: Path) -> Manifest:
    """Fill an empty installation, wholly or not at all.

    The tables are rebuilt as they were when the backup was taken, filled, and then migrated to this version.
    """
    # SQLite alters tables only with foreign keys off, and cannot turn them off inside a transaction.
    with archive.opened(path) as (zipped, manifest), connection.constraint_checks_disabled(), writing():
        if contents.holds_data():
            raise Conflict("This installation holds data. Restore into an empty data folder or a new database.")
        if not set(manifest.migrations) <= MigrationExecutor(connection).loader.graph.nodes.keys():
            raise archive.too_new(manifest.version)
        _drop_tables()
        _migrate(manifest.migrations)
        _fill(zipped, manifest)
        _migrate(MigrationExecutor(connection).loader.graph.leaf_nodes())
        made = {"file": path.name, "taken_at": manifest.created_at, "by_version": manifest.version}
        record(None, "restored backup", None, after=made)
    return manifest


def _drop_tables() -> None:
    with connection.cursor() as cursor:
        for model in contents.all_models():
            cascade = " CASCADE" if connection.vendor == "postgresql" else ""
            cursor.execute(f"DROP TABLE {connection.ops.quote_name(model._meta.db_table)}{cascade}")
    MigrationRecorder(connection).migration_qs.filter(app__in=contents.app_labels()).delete()


def _migrate(targets: list[tuple[str, str]]) -> None:
    """Apply these migrations and what they need, and undo none."""
    executor = MigrationExecutor(connection)
    graph, applied = executor.loader.graph, executor.loader.applied_migrations
    needed = dict.fromkeys(key for target in targets for key in graph.forwards_plan(target) if key not in applied)
    executor.migrate(targets, plan=[(graph.nodes[key], False) for key in needed])


def _fill(zipped: ZipFile, manifest: Manifest) -> None:
    models = MigrationExecutor(connection).loader.project_state(manifest.migrations).apps
    label = ""
    try:
        with thawed():
            for label, table in manifest.tables.items():
                model = models.get_model(label)
                if set(table.columns) != set(tables.columns(model)):
                    raise ValueError("its columns are not those that its migrations make")
                tables.insert(model, table.columns, archive.read_rows(zipped, label))
                if table.last_id:
                    tables.count_on_from(model, table.last_id)
            label = "the references between tables"
            connection.check_constraints()
    except (DatabaseError, LookupError, TypeError, ValueError, ValidationError) as error:
        raise Refused.at("", f"Nothing was restored, because {label} could not be loaded: {error}") from error
