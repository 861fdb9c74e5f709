"""How a file of readings was understood."""

from dataclasses import dataclass
from typing import Any

SHOWN_FIRST = 8
SHOWN_LAST = 3


@dataclass(frozen=True)
class Column:
    """One series of readings. The lists run in step.

    `typed` is each cell as it stood in the file. `texts` is its number in the column's unit, in ASCII with a decimal
    point and its trailing zeros kept. `lines` says where it stood. A `counter` numbers the rows, and is no reading.
    """

    name: str
    unit: str
    texts: list[str]
    typed: list[str]
    lines: list[int]
    counter: bool = False

    @property
    def values(self) -> list[float]:
        return [float(text) for text in self.texts]

    @property
    def heading(self) -> str:
        return f"{self.name} ({self.unit})" if self.unit else self.name


@dataclass(frozen=True)
class Readings:
    """`summary` says in a sentence how the file was read, and `notes` what was left out or converted."""

    columns: list[Column]
    summary: str
    notes: list[str]
    sheet: str
    sheets: list[str]

    def to_dict(self) -> dict[str, Any]:
        columns = [
            {"name": column.name, "unit": column.unit, "values": column.values, "counter": column.counter}
            for column in self.columns
        ]
        return {"columns": columns, "notes": self.notes}

    def excerpt(self) -> list[tuple[int, list[str]] | None]:
        """The first and last rows, numbered from 1, with None in place of those between."""
        count = max(len(column.texts) for column in self.columns)
        rows: list[int | None] = list(range(min(count, SHOWN_FIRST + SHOWN_LAST + 1)))
        if count > len(rows):
            rows = [*range(SHOWN_FIRST), None, *range(count - SHOWN_LAST, count)]
        return [
            None if row is None else (row + 1, ["".join(column.texts[row : row + 1]) for column in self.columns])
            for row in rows
        ]
