"""Between a draft and the rows that hold it, in both directions.

A key's column has the key's name, and a nested key's joins the two names (`coverage.p` is `coverage_p`).
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from django.db.models import Model, QuerySet

from labunc.budgets import models
from labunc.budgets.drafts import shape
from labunc.budgets.drafts.shape import Draft, is_empty

Row = dict[str, Any]
COLUMN_NAMES = {
    "U": "expanded_uncertainty",  # SQLite does not tell the columns U and u apart.
    "from_budget_revision": "from_budget_revision_id",
}


@dataclass(frozen=True)
class Column:
    name: str
    key: str
    inner_key: str | None
    shape: shape.Shape

    def take(self, record: Draft) -> Any:
        value = record.get(self.key)
        if self.inner_key:
            value = value.get(self.inner_key) if isinstance(value, dict) else None
        if self.shape == shape.TEXT:
            return value if isinstance(value, str) else ""
        return int(value) if self.shape == shape.ID and value else value

    def put(self, record: Draft, value: Any) -> None:
        if value is None or value == "":
            return
        value = str(value) if self.shape == shape.ID else value
        if self.inner_key:
            record.setdefault(self.key, {})[self.inner_key] = value
        else:
            record[self.key] = value


def _columns(record: shape.Record, without: tuple[str, ...] = ()) -> list[Column]:
    found = []
    for key, inner in record.keys.items():
        if key in without:
            continue
        if not isinstance(inner, shape.Record):
            found.append(Column(COLUMN_NAMES.get(key, key), key, None, inner))
        nested = shape.SLOPE if key == "sensitivity" else inner
        if isinstance(nested, shape.Record):
            for inner_key, leaf in nested.keys.items():
                name = f"{key}_{inner_key}"
                found.append(Column(COLUMN_NAMES.get(name, name), key, inner_key, leaf))
    return found


def _to_row(columns: list[Column], record: Draft) -> Row:
    return {column.name: column.take(record) for column in columns}


def _to_record(columns: list[Column], row: Row) -> Draft:
    record: Draft = {}
    for column in columns:
        column.put(record, row[column.name])
    return record


@dataclass(frozen=True)
class Table:
    """The rows of one list or mapping of the draft."""

    model: type[Model]
    to_row: Callable[[Any], Row]
    to_entry: Callable[[Row], Any]

    @classmethod
    def of_records(cls, model: type[Model], record: shape.Record) -> "Table":
        columns = _columns(record, without=("sources",))
        return cls(model, partial(_to_row, columns), partial(_to_record, columns))

    @classmethod
    def of_values(cls, model: type[Model], column: str) -> "Table":
        return cls(model, lambda value: {column: value}, lambda row: row[column])

    @property
    def named(self) -> bool:
        return issubclass(self.model, models.parts.NamedPart)

    def stored(self, budget: models.Budget) -> QuerySet[Any]:
        return self.model._default_manager.filter(budget=budget)

    def rows(self, entries: Any) -> dict[Any, Row]:
        """Each entry's row, by the name or position that identifies it."""
        if self.named:
            numbered = enumerate(entries.items()) if entries else ()
            return {name: {"name": name, "position": at, **self.to_row(entry)} for at, (name, entry) in numbered}
        return {at: {"position": at, **self.to_row(entry)} for at, entry in enumerate(entries or ())}


def _correlation_row(entry: Draft) -> Row:
    first, second = entry.get("between", ("", ""))
    return {"first": first, "second": second, "r": entry.get("r", "")}


def _correlation_entry(row: Row) -> Draft:
    between = [row["first"], row["second"]]
    return ({"between": between} if any(between) else {}) | ({"r": row["r"]} if row["r"] else {})


TABLES = {
    "model": Table.of_values(models.Equation, "text"),
    "outputs": Table.of_records(models.Measurand, shape.OUTPUT),
    "intermediates": Table.of_records(models.Intermediate, shape.INTERMEDIATE),
    "inputs": Table.of_records(models.InputQuantity, shape.INPUT),
    "correlations": Table(models.Correlation, _correlation_row, _correlation_entry),
    "paired": Table.of_values(models.PairedGroup, "inputs"),
    "curves": Table.of_records(models.Curve, shape.CURVE),
    "start": Table.of_values(models.StartingValue, "value"),
    "points": Table(
        models.Point, lambda point: {"settings": list(map(list, point.items()))}, lambda row: dict(row["settings"])
    ),
}
BUDGET_COLUMNS = _columns(shape.DRAFT, without=tuple(TABLES))
SOURCE_COLUMNS = _columns(shape.SOURCE)


def read(budget: models.Budget) -> Draft:
    """The draft that the budget's rows hold. The caller sees to it that no save runs meanwhile."""
    draft = _to_record(BUDGET_COLUMNS, vars(budget))
    for key, table in TABLES.items():
        rows = table.stored(budget).values()
        entries = {row["name"]: table.to_entry(row) for row in rows} if table.named else list(map(table.to_entry, rows))
        if not is_empty(entries):
            draft[key] = entries
    names = [column.name for column in SOURCE_COLUMNS]
    for row in models.Source.objects.filter(input__budget=budget).values("input__name", "other", *names):
        source = _to_record(SOURCE_COLUMNS, row) | (row["other"] or {})
        draft["inputs"].setdefault(row["input__name"], {}).setdefault("sources", []).append(source)
    return shape.normalise(draft)


def write(budget: models.Budget, before: Draft, after: Draft) -> None:
    """Saves the budget and turns its rows from one normalised draft into the other, touching only those that differ."""
    for name, value in _to_row(BUDGET_COLUMNS, after).items():
        setattr(budget, name, value)
    budget.save()
    for key, table in TABLES.items():
        old, new = table.rows(before.get(key)), table.rows(after.get(key))
        identity = "name" if table.named else "position"
        if gone := old.keys() - new.keys():
            table.stored(budget).filter(**{f"{identity}__in": gone}).delete()
        changed = [row for at, row in new.items() if old.get(at) != row]
        _upsert(table.model, [{"budget_id": budget.pk, **row} for row in changed], ("budget_id", identity))
    _write_sources(budget, before, after)


def _write_sources(budget: models.Budget, before: Draft, after: Draft) -> None:
    old, new = dict(_sources(before)), dict(_sources(after))
    if old == new:
        return
    if old.keys() - new.keys():
        stored = models.Source.objects.filter(input__budget=budget).values_list("pk", "input__name", "position")
        models.Source.objects.filter(pk__in=[pk for pk, name, at in stored if (name, at) not in new]).delete()
    ids = dict(models.InputQuantity.objects.filter(budget=budget).values_list("name", "pk"))
    rows = [
        {"input_id": ids[name], "position": at, **_source_row(source)}
        for (name, at), source in new.items()
        if old.get((name, at)) != source
    ]
    _upsert(models.Source, rows, ("input_id", "position"))


def _sources(draft: Draft) -> Iterator[tuple[tuple[str, int], Draft]]:
    for name, quantity in draft.get("inputs", {}).items():
        for at, source in enumerate(quantity.get("sources", ())):
            yield (name, at), source


def _source_row(source: Draft) -> Row:
    other = {key: value for key, value in source.items() if key not in shape.SOURCE.keys}
    return _to_row(SOURCE_COLUMNS, source) | {"other": other or None}


def _upsert(model: type[Model], rows: list[Row], identity: tuple[str, str]) -> None:
    if rows:
        model._default_manager.bulk_create(
            [model(**row) for row in rows],
            update_conflicts=True,
            unique_fields=identity,
            update_fields=[name for name in rows[0] if name not in identity],
        )
