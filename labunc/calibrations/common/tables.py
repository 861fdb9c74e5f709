"""A table of rows in a form, which is typed or pasted like a spreadsheet."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from django import forms
from django.http import QueryDict

from labunc.core.errors import Conflict, Refused
from labunc.core.validation import posted_rows, show_errors


@dataclass(frozen=True)
class Column:
    key: str
    label: str
    choices: Sequence[str] = ()
    # Whether it is shown only on request.
    is_extra: bool = False


class Table:
    """Rows of text. A row's `id` travels with it unseen. An empty row is dropped, unless its id is among `kept`."""

    def __init__(
        self,
        name: str,
        columns: Sequence[Column],
        data: QueryDict | None,
        initial: Iterable[Mapping[str, Any]],
        kept: Collection[str] = (),
    ) -> None:
        self.name, self.columns = name, columns
        self.errors: dict[str, str] = {}
        keys = ["id", *(column.key for column in columns)]
        if data is not None:
            initial = posted_rows(data, f"{name}.", keys)
        rows = ({key: str(row.get(key) or "").strip() for key in keys} for row in initial)
        self.rows = [row for row in rows if row["id"] in kept or any(row[column.key] for column in columns)]

    def values(self) -> list[dict[str, Any]]:
        return [{key: text for key, text in row.items() if key != "id" or text} for row in self.rows]

    def __iter__(self) -> Iterator[dict[str, Any]]:
        """The rows to show, and an empty one to go on typing in."""
        for index, row in enumerate([*self.rows, {}]):
            cells = [
                {"column": column, "text": row.get(column.key, ""), "error": self.errors.get(f"{index}.{column.key}")}
                for column in self.columns
            ]
            yield {"id": row.get("id", ""), "cells": cells}


class PointTable(Table):
    def __init__(
        self, data: QueryDict | None, initial: Iterable[Mapping[str, Any]], *, resolution: bool, budget_points: int
    ) -> None:
        columns = [Column("range", "Range"), Column("nominal", "Nominal value"), Column("tolerance", "Tolerance")]
        if resolution:
            columns.append(Column("resolution", "Resolution"))
        if budget_points:
            columns.append(Column("budget_point", "Budget's point"))
        super().__init__("points", columns, data, initial)
        self.resolution, self.budget_points = resolution, budget_points

    def values(self) -> list[dict[str, Any]]:
        rows = super().values()
        for row in rows:
            row["budget_point"] = row.get("budget_point") or None
            if "id" in row:
                row["id"] = posted_id(row["id"])
        return rows


def posted_id(text: str) -> int | None:
    """Returns the id of a row: None for a new one, and 0, which no row has, for text that is no id."""
    return (int(text) if text.isdecimal() and len(text) < 19 else 0) if text else None


@contextmanager
def errors_placed(form: forms.BaseForm, *tables: Table) -> Iterator[None]:
    """Leave the block when a service refuses, with each fault put at its cell or its field."""
    try:
        yield
    except Conflict as conflict:
        show_errors(form, conflict)
    except Refused as refusal:
        by_name = {table.name: table for table in tables}
        for problem in refusal.errors:
            name, _, rest = problem.path.partition(".")
            if name in by_name and rest.partition(".")[2] in (column.key for column in by_name[name].columns):
                by_name[name].errors[rest] = problem.message
            else:
                form.add_error(problem.path if problem.path in form.fields else None, problem.message)
        if not form.non_field_errors():
            form.add_error(None, "Nothing was saved. Put right what is marked below.")
