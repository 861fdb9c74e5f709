"""Rows of cells, wherever they came from."""

from dataclasses import dataclass, field
from functools import cached_property

from labunc.exchange import limits
from labunc.exchange.errors import refusal
from labunc.exchange.tables.cells import EMPTY, Cell, Kind

LETTERS = dict.fromkeys(Kind, "n") | {Kind.EMPTY: " ", Kind.STAMP: "s", Kind.TEXT: "t"}


@dataclass
class Row:
    """`line` counts from 1, as an editor or a spreadsheet shows it."""

    line: int
    cells: list[Cell]
    text: str
    comment: bool = False

    def __post_init__(self) -> None:
        while self.cells and not self.cells[-1].text:
            self.cells.pop()

    def __getitem__(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else EMPTY

    @cached_property
    def shape(self) -> str:
        """A letter a cell: n for a reading, s for a time stamp, t for text, and a space for nothing."""
        return "".join([LETTERS[cell.kind] for cell in self.cells]).rstrip()

    @cached_property
    def label(self) -> str:
        """The text ahead of the row's first number."""
        ahead = self.cells[: self.shape.index("n")] if "n" in self.shape else self.cells
        return " ".join(cell.text for cell in ahead if cell.kind is Kind.TEXT)


@dataclass
class Grid:
    """`separator` names what parts the cells of a text; it is empty for a sheet."""

    rows: list[Row]
    separator: str = ""
    sheet: str = ""
    notes: list[str] = field(default_factory=list)

    def place(self, line: int) -> str:
        return f"Row {line}" if self.sheet else f"Line {line}"


def check_extent(rows: int = 0, columns: int = 0, cells: int = 0) -> None:
    for count, limit, what in (
        (rows, limits.ROWS, "rows"),
        (columns, limits.COLUMNS, "columns"),
        (cells, limits.CELLS, "cells"),
    ):
        if count > limit:
            raise refusal(f"The file has more than the limit of {limit:,} {what}.")
