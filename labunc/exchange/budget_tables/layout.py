"""Find the headings and the rows of a budget table."""

import csv
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePath

from engine.public.budgets import SOURCES
from labunc.exchange import limits
from labunc.exchange.budget_tables.roles import guess_roles
from labunc.exchange.errors import refusal
from labunc.exchange.tables.cells import Cell, Kind
from labunc.exchange.tables.grid import Grid, Row
from labunc.exchange.tables.reading import named_sheet, read_grids
from labunc.exchange.tables.units import is_unit, spelled

SEARCHED_ROWS = 60
WIDEST = 60
UNIT_OF_TABLE = re.compile(
    r"(?i:\b(?:(?:values|figures|uncertainties|budget|werte|angaben|unsicherheiten|valeurs|incertitudes) "
    r"(?:are |sind |sont )?(?:given |exprimées )?[ie]n|(?:units?|einheit|unités?) ?[:=]?)) ([^\s(),;]+)"
)
# How the sheets Budget, Sources and GUM of an exported workbook start their headings.
OWN_HEADINGS = {
    ("Measurand", "Value", "Unit", "u, GUM", "u, Kragten", "k", "U"),
    ("Input", "Source", "Type", "Distribution", "Size", "Divisor", "u", "Unit", "Own sensitivity", "ν"),
    ("Input", "Source", "Distribution", "u", "Unit", "Sensitivity c", "c·u", "Variance", "Share", "ν"),
}


@dataclass
class Table:
    """`roles` is a first guess, one for each heading. `title` is the first thing written above the headings.

    `unit` is one that a line above the headings states for the whole table, as `All values in µm` does.
    """

    grid: Grid
    sheets: list[str]
    title: str
    headings: list[str]
    roles: list[str]
    rows: list[Row]
    unit: str = ""

    def title_or(self, file_name: str) -> str:
        return self.title or PurePath(file_name).stem or "Imported budget"

    def examples(self, column: int) -> list[str]:
        return [row[column].text for row in self.rows if row[column].text][:3]


def read_table(data: bytes | str, sheet: str = "") -> Table:
    limits.check_size(data)
    grids = read_grids(data, _separator)
    refuse_own_workbook(grids)
    sheets = [grid.sheet for grid in grids if grid.sheet]
    tables = [_table(grid, sheets) for grid in ([named_sheet(grids, sheet)] if sheet else grids)]
    table = max(tables, key=lambda table: _count(table.roles))
    if len(table.headings) < 2 or not table.rows:
        raise refusal("No budget was found. A budget table has a row for each source, with its name and its size.")
    if len(table.rows) > 2 * SOURCES:
        raise refusal(f"The table has more rows than the limit of {SOURCES:,} sources.")
    return table


def refuse_own_workbook(grids: list[Grid]) -> None:
    """Refuse a workbook that labunc exported, or one of its sheets: its rows alone give another result."""
    starts = {tuple(cell.text for cell in row.cells[:10]) for grid in grids for row in grid.rows[:SEARCHED_ROWS]}
    if starts & OWN_HEADINGS:
        raise refusal(
            "This comes from a workbook that labunc exported. It would come back with another result, as a table "
            "holds no model or correlations. Export the budget as a budget document (YAML), and import that."
        )


def _separator(lines: Sequence[str]) -> str:
    """The one that cuts most lines into the same number of cells. A comma wins no tie, as it may be decimal."""

    def regular_lines(separator: str) -> int:
        unescaped = (line[:5000].replace("\\|", "") for line in lines[:200])
        widths = Counter(len(next(csv.reader([line], delimiter=separator))) for line in unescaped)
        return max((count for width, count in widths.items() if width > 1), default=0)

    counts = {separator: regular_lines(separator) * (0.5 if separator == "," else 1) for separator in "\t;|,"}
    return max(counts, key=counts.__getitem__) if any(counts.values()) else ","


def _table(grid: Grid, sheets: list[str]) -> Table:
    width = min(max(len(row.cells) for row in grid.rows), WIDEST)
    candidates = []
    for index, row in enumerate(grid.rows[:SEARCHED_ROWS]):
        for span in (1, 2):
            rows = grid.rows[index : index + span]
            if len(rows) == span and all(map(_could_be_headings, rows)) and len(row.shape.replace(" ", "")) > 1:
                headings = [_joined([each[column].text for each in rows]) for column in range(width)]
                candidates.append((_count(guess_roles(headings)), span, -index, headings))
    if not candidates:
        return Table(grid, sheets, "", [""] * width, [""] * width, grid.rows)
    _, span, start, headings = max(candidates)
    title = next((cell.text for row in grid.rows[:-start] for cell in row.cells if cell.text), "") if start else ""
    return Table(
        grid, sheets, title, headings, guess_roles(headings), grid.rows[span - start :], _unit(grid.rows[:-start])
    )


def _unit(above: list[Row]) -> str:
    lines = (" ".join(cell.text for cell in row.cells if cell.text)[:300] for row in above)
    named = (found[1].rstrip(".") for line in lines for found in UNIT_OF_TABLE.finditer(line))
    return next((spelled(unit) for unit in named if is_unit(unit)), "")


def _could_be_headings(row: Row) -> bool:
    """No number, and more than a section's title."""
    is_title = len(row.shape.replace(" ", "")) < 2 and not row.shape.startswith("  ")
    return not is_title and not any(map(_stands_for_a_size, row.cells))


def _stands_for_a_size(cell: Cell) -> bool:
    """Return whether the cell is a number, or what is left of one, such as `#REF!` or `about 0.03`."""
    if cell.kind is Kind.CODE:
        return cell.text.lower() not in ("error", "high", "low")
    is_remark = re.fullmatch(r"[^(=%]{0,12}\d[.,]\d+", cell.text)
    return bool(is_remark) or (cell.kind is Kind.NUMBER and not cell.text.startswith("1/"))


def _joined(texts: list[str]) -> str:
    return " ".join(filter(None, texts))


def _count(roles: list[str]) -> int:
    return sum(map(bool, roles))
