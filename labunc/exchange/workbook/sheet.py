"""Writes cells. Text is never taken for a formula, and each formula is stored with its value."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from io import BytesIO
from typing import Any, NamedTuple

import numpy as np
import xlsxwriter
from xlsxwriter.utility import xl_rowcol_to_cell

from labunc.core.printable import printable
from labunc.exchange import limits
from labunc.exchange.errors import refusal

INFINITE = "∞"
STYLES: dict[str, dict[str, Any]] = {
    "": {},
    "title": {"bold": True, "font_size": 14},
    "section": {"bold": True, "font_size": 12},
    "heading": {"bold": True, "bottom": 1, "text_wrap": True, "valign": "bottom"},
    "figure heading": {"bold": True, "bottom": 1, "text_wrap": True, "valign": "bottom", "align": "right"},
    "muted": {"font_color": "#5B6570"},
    "given": {"font_color": "#0B4F9E", "bg_color": "#EAF2FB", "align": "right"},
    "figure": {"align": "right"},
    "value": {"align": "right"},
    "result": {"bold": True, "align": "right"},
    "shifted": {"bg_color": "#FFF3CF"},
    "share": {"num_format": "0.0 %"},
    "unit": {"indent": 1},
    "unit heading": {"bold": True, "bottom": 1, "indent": 1},
}
TEXT_COLUMNS = {"Input", "Source", "Measurand", "Type", "Distribution", "Quantity", "And"}
INDENTED_COLUMNS = {"Unit", "Description", "Formula"}


@dataclass(frozen=True)
class Ref:
    """A cell, or with `last_row` a column of them. In an f-string it is the address. `value` is what it holds."""

    sheet: str
    row: int
    column: int
    value: Any = None
    last_row: int | None = None

    @property
    def here(self) -> str:
        """The address on its own sheet."""
        rows = [self.row] if self.last_row is None else [self.row, self.last_row]
        return ":".join(xl_rowcol_to_cell(row, self.column) for row in rows)

    def copy(self, style: str = "figure") -> "Live":
        return Live(str(self), self.value, style)

    def __str__(self) -> str:
        return f"{self.sheet}!{self.here}"


class Live(NamedTuple):
    formula: str
    value: Any
    style: str = "figure"


class Given(NamedTuple):
    """A plain number; in the usual style, one that the reader may change."""

    value: float
    style: str = "given"


class Text(NamedTuple):
    text: str
    style: str


Content = Live | Given | Text | Ref | str | float | None


class Book:
    def __init__(self, title: str) -> None:
        self.file = BytesIO()
        self.book = xlsxwriter.Workbook(self.file, {"in_memory": True})
        self.book.set_properties({"title": " ".join(title.split())[:200], "comments": "Exported from labunc"})
        self.formats: dict[tuple[str, str], Any] = {}
        self.cells = 0

    def format(self, style: str, value: Any = None) -> Any:
        """Figures show six digits. Values and given numbers show all that fit."""
        digits = ""
        if style in ("figure", "result") and math.isfinite(value) and value != round(value):
            power = math.floor(math.log10(abs(value)))
            digits = "0." + "0" * (5 - power) if -4 <= power <= 4 else "0.00000E+00"
        if (style, digits) not in self.formats:
            self.formats[style, digits] = self.book.add_format({"num_format": digits or "General", **STYLES[style]})
        return self.formats[style, digits]

    def close(self) -> bytes:
        self.book.close()
        return self.file.getvalue()


def check_cells(count: int) -> None:
    if count > limits.WORKBOOK_CELLS:
        raise refusal(
            f"This budget's workbook would be past the limit of {limits.WORKBOOK_CELLS:,} cells. Export it as YAML."
        )


class Sheet:
    """Rows are added from the top; `row` is the next one."""

    def __init__(self, book: Book, name: str, widths: Sequence[int]) -> None:
        self.book, self.name, self.row = book, name, 0
        self.sheet = book.book.add_worksheet(name)
        self.sheet.set_landscape()
        self.sheet.fit_to_pages(1 + len(widths) // 14, 0)
        self.sheet.hide_gridlines(2)
        for column, width in enumerate(widths):
            self.sheet.set_column(column, column, width)

    def add(self, *contents: Content) -> list[Ref]:
        self.row += 1
        return [self.put(self.row - 1, column, content) for column, content in enumerate(contents)]

    def headings(self, *texts: str) -> None:
        styles = dict.fromkeys(INDENTED_COLUMNS, "unit heading") | dict.fromkeys(TEXT_COLUMNS, "heading")
        self.add(*(Text(text, styles.get(text, "figure heading")) for text in texts))

    def remarks(self, *texts: str) -> None:
        for text in filter(None, texts):
            self.add(Text(text, "muted"))

    def at(self, column: int, value: Any = None, *, below: int = 0) -> Ref:
        """A cell of the row that is added next."""
        return Ref(self.name, self.row + below, column, value)

    def put(self, row: int, column: int, content: Content) -> Ref:
        self.book.cells += 1
        check_cells(self.book.cells)
        book = self.book
        value: Any = getattr(content, "value", content)
        if isinstance(content, Ref):
            content = content.copy()
        if isinstance(content, Live):
            formula = content.formula.replace(f"{self.name}!", "")
            self.sheet.write_formula(row, column, f"={formula}", book.format(content.style, value), _stored(value))
        elif isinstance(content, Text | str):
            text, style = content if isinstance(content, Text) else (content, "")
            text = printable(text)
            # XlsxWriter would take <r>…</r> for markup of its own.
            self.sheet.write_string(row, column, text[:32_000] + " " * text.startswith("<r>"), book.format(style))
        elif content is not None:
            write = self.sheet.write_number if math.isfinite(value) else self.sheet.write_string
            shown = value if math.isfinite(value) else INFINITE
            write(row, column, shown, book.format(getattr(content, "style", "figure"), value))
        return Ref(self.name, row, column, np.float64(value) if isinstance(value, int | float) else value)


def _stored(value: Any) -> float | str:
    return float(value) if math.isfinite(value) else INFINITE if value == math.inf else "#NUM!"
