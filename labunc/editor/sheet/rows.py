"""The rows of a sheet. A field's name is its row's id, a hyphen and its key, as in `s3-half_width`.

Rows refer to each other by id, so that a name can change without breaking what points at it.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Self

_FIELD_NAME = re.compile(r"([beiscgkpv][0-9]{1,6})-(.+)", re.DOTALL)
# Marks a reference to something that is no row, which is kept as it was written.
VERBATIM = "="


class Kind(StrEnum):
    """What a row is, by the first letter of its id."""

    BUDGET = "b"
    EQUATION = "e"
    INPUT = "i"
    SOURCE = "s"
    CORRELATION = "c"
    PAIRING = "g"
    CURVE = "k"
    POINT = "p"
    COLUMN = "v"


@dataclass(eq=False)
class Row:
    """Keys that start with `_` hold the page's own state, and are no part of the draft."""

    id: str
    values: dict[str, str] = field(default_factory=dict)

    def __getitem__(self, key: str) -> str:
        return self.values.get(key, "")

    def __setitem__(self, key: str, text: str) -> None:
        self.values[key] = text

    @property
    def kind(self) -> Kind:
        return Kind(self.id[0])

    @property
    def name(self) -> str:
        """The name in force, which for a quantity or a curve is the last usable one that was typed."""
        return self["name"] if self.kind is Kind.SOURCE else self["_name"]

    @property
    def filled(self) -> list[str]:
        return [key for key, text in self.values.items() if text.strip() and not key.startswith("_")]

    @property
    def shown(self) -> list[str]:
        """The keys that are on view without opening the row."""
        return [key for key in self["_shown"].split("|") if key]

    def show(self, *keys: str) -> None:
        self["_shown"] = "|".join(dict.fromkeys([*self.shown, *keys]))

    def field_id(self, key: str) -> str:
        return f"{self.id}-{key}"


class Sheet:
    def __init__(self) -> None:
        self.budget = Row("b0")
        self.rows: dict[str, Row] = {self.budget.id: self.budget}
        self.highest: dict[str, int] = {}

    @classmethod
    def of_fields(cls, fields: Mapping[str, str]) -> Self:
        sheet = cls()
        for name, text in fields.items():
            if match := _FIELD_NAME.fullmatch(name):
                row = sheet.rows.get(match[1]) or sheet.add(Kind(match[1][0]), id=match[1])
                row[match[2]] = text
        for source in sheet.all(Kind.SOURCE):
            if not (source["_of"] in sheet.rows and source["_of"].startswith(Kind.INPUT)):
                del sheet.rows[source.id]
        return sheet

    def add(self, kind: Kind, values: Mapping[str, str] | None = None, *, id: str = "") -> Row:
        row = Row(id or f"{kind}{self.highest.get(kind, 0) + 1}", dict(values or {}))
        self.highest[kind] = max(self.highest.get(kind, 0), int(row.id[1:]))
        self.rows[row.id] = row
        return row

    def move(self, row: Row, *, after: Row) -> None:
        order = [other for other in self.rows.values() if other is not row]
        order.insert(order.index(after) + 1, row)
        self.rows = {other.id: other for other in order}

    def remove(self, row: Row) -> None:
        """Take out a row with what belongs to it, and what is about nothing else."""
        for source in self.sources(row):
            self.remove(source)
        del self.rows[row.id]
        for other, key in list(self.references_to(row)):
            if other.kind in (Kind.CORRELATION, Kind.COLUMN):
                self.rows.pop(other.id, None)
            else:
                other[key] = ""
        if row.kind is Kind.COLUMN:
            for point in self.all(Kind.POINT):
                point.values.pop(row.id, None)

    def all(self, kind: Kind) -> list[Row]:
        return [row for row in self.rows.values() if row.id[0] == kind]

    def sources(self, quantity: Row) -> list[Row]:
        return [row for row in self.all(Kind.SOURCE) if row["_of"] == quantity.id]

    def inputs(self) -> list[tuple[Row, list[Row]]]:
        """Each input with its sources, in one pass over the rows."""
        sources: defaultdict[str, list[Row]] = defaultdict(list)
        for row in self.all(Kind.SOURCE):
            sources[row["_of"]].append(row)
        return [(row, sources[row.id]) for row in self.all(Kind.INPUT)]

    def references_to(self, target: Row) -> Iterator[tuple[Row, str]]:
        for row in self.rows.values():
            for key in row.filled:
                if row.kind is Kind.PAIRING:
                    reference = key
                elif key in _REFERENCES.get(row.kind, ()):
                    reference = row[key]
                else:
                    continue
                if re.split(r"[.|]", reference)[0] == target.id:
                    yield row, key

    def spell(self, reference: str) -> str:
        """A reference as a draft writes it: `m`, `m/Drift`, or `p_ref.h` for what lies inside a sub-budget."""
        if reference.startswith(VERBATIM):
            return reference[1:]
        id, dot, inner = reference.partition(".")
        if not (row := self.rows.get(id)):
            return ""
        if row.kind is Kind.SOURCE and (quantity := self.rows.get(row["_of"])):
            return f"{quantity.name}/{row.name}"
        return row.name + dot + inner


_REFERENCES = {
    Kind.BUDGET: ("range_formula.over",),
    Kind.SOURCE: ("curve", "sensitivity.curve"),
    Kind.CORRELATION: ("first", "second"),
    Kind.COLUMN: ("sets",),
}
