"""The pieces that a report is made of. The page, the PDF and the terminal each show them in their own way."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

Data: TypeAlias = Mapping[str, Any]
"""A part of a result, as the engine gives it."""

Level: TypeAlias = Literal["info", "success", "warning", "error"]


class Symbol(str):
    """A quantity's name, set in italics with what follows its first underscore as a subscript."""


class Prose(str):
    """A message or formula of the engine's, in which ``ν_eff`` has a subscript."""


class Aside(str):
    """A description or a note, on a quiet line of its own."""


class Code(str):
    """A hash or the like, read sign by sign."""


@dataclass(frozen=True)
class Badge:
    text: str
    level: Level


@dataclass(frozen=True)
class Link:
    """Leads to another view of the same result, on a page; elsewhere it is only its text."""

    text: str
    query: str


@dataclass(frozen=True)
class Bar:
    """A budget row's bar by share of the variance and by contribution, each as a fraction of the longest."""

    variance: float
    contribution: float


Text: TypeAlias = "str | Badge | Link | Bar | tuple[Text, ...]"
"""A plain ``str`` is shown exactly as it is, which makes it the type for whatever a user typed."""


def notation(label: str) -> Text:
    """One of our own labels, with its symbols between dollar signs: ``"Coverage factor $k$"``."""
    return tuple(Symbol(part) if index % 2 else part for index, part in enumerate(label.split("$")) if part)


def parts(text: Text) -> Iterator[str | Badge | Link | Bar]:
    if isinstance(text, tuple):
        for part in text:
            yield from parts(part)
    else:
        yield text


@dataclass(frozen=True)
class Column:
    head: Text
    kind: Literal["text", "name", "num", "value", "unit", "bar"] = "text"
    """``name`` is the column that takes the spare width; ``unit`` follows a ``num``; ``num`` cells are ``str``.

    ``value`` holds figures and words that have nothing to line up with.
    """
    unit: str = ""


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]
    rows: Sequence[Sequence[Text]]
    foot: Sequence[Sequence[Text]] = ()
    """Totals. Their first cell spans the columns that they leave out at the start."""
    caption: Text = ""
    note: Text = ""
    """Stands under the caption."""
    style: str = ""
    """A class that gives a series of tables the same column widths."""

    @property
    def has_bars(self) -> bool:
        return any(column.kind == "bar" for column in self.columns)

    def appendage(self, index: int) -> str:
        """The kind of the next column, if it has no heading of its own: a unit or a bar."""
        return next((column.kind for column in self.columns[index + 1 :][:1] if column.kind in ("unit", "bar")), "")

    def is_indented(self, index: int) -> bool:
        """Words that follow a figure or its unit keep their distance."""
        before = self.columns[index - 1].kind if index else ""
        return before in ("num", "unit") and self.columns[index].kind in ("text", "name")

    def without_empty_columns(self) -> "Table":
        """For a table with no foot."""
        kept = [index for index in range(len(self.columns)) if any(row[index] for row in self.rows)]
        rows = [[row[index] for index in kept] for row in self.rows]
        return Table([self.columns[index] for index in kept], rows, caption=self.caption)


@dataclass(frozen=True)
class Statement:
    """A result as it is reported."""

    text: Text
    description: str
    details: Sequence[Text]
    decision: Badge | None = None


@dataclass(frozen=True)
class Notice:
    level: Level
    title: Text
    text: Text


@dataclass(frozen=True)
class Paragraph:
    text: Text
    aside: bool = False


@dataclass(frozen=True)
class Facts:
    items: Sequence[tuple[Text, Text]]


@dataclass(frozen=True)
class Equations:
    texts: Sequence[str]


@dataclass(frozen=True)
class Plot:
    """Names a plot, which is drawn only where it is shown."""

    kind: Literal["histogram", "intervals", "convergence", "range", "curve", "causes"]
    name: str
    data: Data
    """The output or the curve of that name; for the causes, the whole result."""
    caption: Text = ""


@dataclass(frozen=True)
class Step:
    title: Text
    clause: str
    formula: Text
    expression: str | None
    numbers: Text
    result: Text


@dataclass(frozen=True)
class Steps:
    steps: Sequence[Step]


@dataclass(frozen=True)
class Beside:
    """Two runs of blocks, side by side where there is room."""

    left: Sequence["Block"]
    right: Sequence["Block"]


Block: TypeAlias = Table | Statement | Notice | Paragraph | Facts | Equations | Plot | Steps | Beside


@dataclass(frozen=True)
class Section:
    key: str
    title: Text
    blocks: Sequence[Block]
    folded: bool = False
    """Detail that a page shows on request."""


@dataclass(frozen=True)
class Chapter:
    title: Text
    sections: Sequence[Section] = field(default_factory=list)
