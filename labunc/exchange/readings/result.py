"""How a file of readings was understood."""

import re
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from labunc.exchange.readings import words
from labunc.exchange.tables.cells import Cell, Kind

SHOWN_FIRST = 8
SHOWN_LAST = 3
WHOLE = re.compile(r"['+]?[0-9]{1,18}\.?")


@dataclass
class Series:
    """The cells of one column or row, empty ones included, before they are read as numbers. The lists run in step."""

    name: str
    unit: str
    cells: list[Cell]
    lines: list[int]
    places: list[int]

    def counts_up(self) -> bool:
        """Return whether it holds whole numbers without a unit, each one more than the one before."""
        texts = [cell.text for cell in self.cells if cell.kind is not Kind.EMPTY]
        if self.name == "#" or words.IDENTIFIERS.fullmatch(words.simplified(self.name)):
            texts = [text.removesuffix(".0").removesuffix(",0") for text in texts]
        if self.unit or len(texts) < 2 or not all(map(WHOLE.fullmatch, texts)):
            return False
        return all(after - before == 1 for before, after in pairwise(int(text.strip("+'.")) for text in texts))


@dataclass(frozen=True)
class Column:
    """One series of readings. The lists run in step.

    `typed` is each cell as it stood in the file. `texts` is its number in the column's unit, in ASCII with a decimal
    point and its trailing zeros kept. `lines` says where it stood in the file, and `places` in which row of the table,
    counted from 0. A column that `counts_up` holds whole numbers such as 1, 2, 3. It is a `counter` if these only
    number the rows, and are not nominal values. `empty_before` counts the empty columns directly to its left.
    """

    name: str
    unit: str
    texts: list[str]
    typed: list[str]
    lines: list[int]
    places: list[int]
    counts_up: bool = False
    has_heading: bool = True
    counter: bool = False
    empty_before: int = 0

    @property
    def values(self) -> list[float]:
        return [float(text) for text in self.texts]

    def by_row(self, length: int) -> list[str]:
        """Return the texts of the table's first `length` rows, with an empty text where the cell was empty."""
        texts = dict(zip(self.places, self.texts, strict=True))
        return [texts.get(place, "") for place in range(length)]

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
    # For each row, what marks its piece of a set, if markings were asked for.
    markings: list[str] = field(default_factory=list)

    def to_dict(self) -> dict[str, Any]:
        columns = [
            {"name": column.name, "unit": column.unit, "values": column.values, "counter": column.counter}
            for column in self.columns
        ]
        return {"columns": columns, "notes": self.notes}

    @property
    def length(self) -> int:
        """The number of rows in the table, those with empty cells included."""
        return max(column.places[-1] for column in self.columns) + 1

    def excerpt(self) -> list[tuple[int, list[str]] | None]:
        """The first and last rows, numbered from 1, with None in place of those between."""
        count = self.length
        columns = [column.by_row(count) for column in self.columns]
        rows: list[int | None] = list(range(min(count, SHOWN_FIRST + SHOWN_LAST + 1)))
        if count > len(rows):
            rows = [*range(SHOWN_FIRST), None, *range(count - SHOWN_LAST, count)]
        return [None if row is None else (row + 1, [texts[row] for texts in columns]) for row in rows]
