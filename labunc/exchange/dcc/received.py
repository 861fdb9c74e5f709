"""What a received certificate says, before anything is made of it."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Literal

# A `measured` value may be an instrument's indication or the value found for a material measure.
Role = Literal["nominal", "reference", "indication", "measured", "error", "correction", "marking", ""]
Numbers = list[Decimal | None]


@dataclass(frozen=True)
class Note:
    """Something that the person who confirms should know. A question is something that they have to settle."""

    text: str
    is_question: bool = False


@dataclass(frozen=True)
class Column:
    """The lists have an entry for each row. `U` is in `unit`, and is empty with `k` if no uncertainty is stated.

    A column of markings has `texts` and no numbers.
    """

    name: str
    role: Role
    unit: str
    values: Numbers
    U: Numbers = field(default_factory=list)
    k: Numbers = field(default_factory=list)
    texts: list[str] = field(default_factory=list)
    # What the certificate calls its rows, if it does.
    labels: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Table:
    """`is_before` marks results from before an adjustment or a repair. `of_pieces` marks weights or blocks."""

    name: str
    columns: list[Column]
    is_before: bool = False
    of_pieces: bool = False

    def __len__(self) -> int:
        return len(self.columns[0].values)

    def having(self, *roles: Role) -> list[int]:
        """Returns the places of the columns with one of these roles."""
        return [place for place, column in enumerate(self.columns) if column.role in roles]


@dataclass(frozen=True)
class Received:
    """`identifiers` are the serial and other numbers of what was calibrated."""

    issuer: str
    number: str
    calibrated_on: date | None
    due_on: date | None
    accreditation: str
    adjusted: bool
    identifiers: list[str]
    tables: list[Table]
    notes: list[Note]
