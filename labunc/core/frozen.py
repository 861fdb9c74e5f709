"""Database triggers that refuse to alter or delete a row, declared among a model's constraints."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from django.apps import apps
from django.db import connection, transaction
from django.db.backends.base.schema import BaseDatabaseSchemaEditor
from django.db.backends.ddl_references import Statement, Table
from django.db.models import BaseConstraint, Model

MESSAGE = "this record is frozen and cannot be altered or deleted"


class Frozen(BaseConstraint):
    """Freezes the rows for which `when`, an SQL condition on `OLD`, holds; the columns in `mutable` may still change.

    Being a constraint, it is written into migrations by `makemigrations`, and it is put back when SQLite rebuilds the
    table. A write that it refuses raises `IntegrityError`.
    """

    def __init__(self, *, name: str, when: str = "TRUE", mutable: Sequence[str] = ()) -> None:
        super().__init__(name=name)
        self.when = when
        self.mutable = tuple(mutable)

    def deconstruct(self) -> tuple[str, Sequence[Any], dict[str, Any]]:
        path, args, options = super().deconstruct()
        return path, args, options | {"when": self.when, "mutable": self.mutable}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Frozen) and self.deconstruct() == other.deconstruct()

    def validate(self, *args: Any, **kwargs: Any) -> None:
        """Only the database enforces this constraint."""

    def constraint_sql(self, model: Any, schema_editor: Any) -> Any:
        """Triggers are no part of CREATE TABLE, so they follow it."""
        schema_editor.deferred_sql.extend(self._statements(model, schema_editor))

    def create_sql(self, model: Any, schema_editor: Any) -> Any:
        """Only PostgreSQL comes here and to `remove_sql`: SQLite rebuilds the table instead."""
        return "; ".join(map(str, self._statements(model, schema_editor)))

    def remove_sql(self, model: Any, schema_editor: Any) -> Any:
        return f"DROP FUNCTION {self.name} CASCADE"

    def _statements(self, model: type[Model], editor: BaseDatabaseSchemaEditor) -> list[Statement]:
        templates = self._sqlite(model) if editor.connection.vendor == "sqlite" else self._postgresql()
        return [Statement(sql, table=Table(model._meta.db_table, editor.quote_name)) for sql in templates]

    def _sqlite(self, model: type[Model]) -> list[str]:
        columns = [field.column for field in model._meta.local_fields if field.column not in self.mutable]
        changed = " OR ".join(f'NEW."{column}" IS NOT OLD."{column}"' for column in columns) if self.mutable else "TRUE"
        refuse = f"BEGIN SELECT RAISE(ABORT, '{self.name}: {MESSAGE}'); END"
        return [
            f"CREATE TRIGGER {self.name}_update BEFORE UPDATE ON %(table)s WHEN ({self.when}) AND ({changed}) {refuse}",
            f"CREATE TRIGGER {self.name}_delete BEFORE DELETE ON %(table)s WHEN ({self.when}) {refuse}",
        ]

    def _postgresql(self) -> list[str]:
        without_mutable = "".join(f" - '{column}'" for column in self.mutable)
        changed = f"to_jsonb(NEW){without_mutable} <> to_jsonb(OLD){without_mutable}" if self.mutable else "TRUE"
        return [
            f"""CREATE OR REPLACE FUNCTION {self.name}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
                IF TG_OP = 'TRUNCATE' OR (({self.when}) AND (TG_OP = 'DELETE' OR {changed})) THEN
                    RAISE integrity_constraint_violation USING MESSAGE = '{self.name}: {MESSAGE}';
                END IF;
                RETURN COALESCE(NEW, OLD);
            END $$""",
            f"CREATE TRIGGER {self.name}_row BEFORE UPDATE OR DELETE ON %(table)s "
            f"FOR EACH ROW EXECUTE FUNCTION {self.name}()",
            f"CREATE TRIGGER {self.name}_truncate BEFORE TRUNCATE ON %(table)s EXECUTE FUNCTION {self.name}()",
        ]


def missing_triggers() -> list[str]:
    """The triggers that the models declare and the database lacks, or has switched off."""
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'")
            kinds = ("update", "delete")
        else:
            cursor.execute("SELECT tgname FROM pg_trigger WHERE tgenabled IN ('O', 'A')")
            kinds = ("row", "truncate")
        present = {name for (name,) in cursor.fetchall()}
    rules = [rule for model in apps.get_models() for rule in model._meta.constraints if isinstance(rule, Frozen)]
    return sorted({f"{rule.name}_{kind}" for rule in rules for kind in kinds} - present)


@contextmanager
def thawed() -> Iterator[None]:
    """A transaction without the triggers, for replacing a database's whole contents."""
    with transaction.atomic(), connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("SELECT 'DROP TRIGGER ' || name, sql FROM sqlite_master WHERE type = 'trigger'")
        else:
            cursor.execute(
                "SELECT 'DROP TRIGGER ' || tgname || ' ON ' || tgrelid::regclass, pg_get_triggerdef(oid) "
                "FROM pg_trigger WHERE NOT tgisinternal AND pg_table_is_visible(tgrelid)"
            )
        triggers = cursor.fetchall()
        for drop, _ in triggers:
            cursor.execute(drop)
        yield
        for _, create in triggers:
            cursor.execute(create)
