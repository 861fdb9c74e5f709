"""The printed tables with what only a reviewer is told about their lines."""

from collections.abc import Sequence
from dataclasses import dataclass

from engine.public.figures import Decision
from engine.public.procedures import Cell, Heading, Outcome, Row, Table
from labunc.calibrations.content import printing
from labunc.calibrations.content.format import Content
from labunc.calibrations.content.printing import Grid, PrintedCell, PrintedTable
from labunc.calibrations.work.bench.answers import terms_not_included, verdict_so_far


@dataclass(frozen=True)
class ReviewedLine:
    """`sampled` are its results' outcomes that Monte Carlo has checked. `main` is where its number leads."""

    cells: list[PrintedCell]
    main: Heading
    sampled: list[Outcome]
    blocks: list[str]
    doubts: list[str]


@dataclass(frozen=True)
class ReviewedGrid:
    grid: Grid
    lines: list[ReviewedLine]

    @property
    def is_sampled(self) -> bool:
        return any(line.sampled for line in self.lines)

    @property
    def has_remarks(self) -> bool:
        return any(line.blocks or line.doubts for line in self.lines)


@dataclass(frozen=True)
class ReviewedTable:
    """`grids` are its rows and its figures. `marks` are the signs used in them, with their meanings."""

    table: Table
    decision: Decision | None
    grids: list[ReviewedGrid]
    not_included: list[str]
    marks: dict[str, str]


def reviewed_tables(content: Content, *, marks_scope: bool, unprinted: bool) -> list[ReviewedTable]:
    """Returns the content's tables as its certificate prints them, or with the `unprinted` columns as well."""
    mark = content["lab"]["decimal_mark"]
    printed = printing.printed_tables(content["tables"], mark, marks_scope=marks_scope, unprinted=unprinted)
    return [_reviewed(each, marks_scope) for each in printed]


def legend(tables: Sequence[ReviewedTable]) -> dict[str, str]:
    return {sign: meaning for each in tables for sign, meaning in each.marks.items()}


def _reviewed(printed: PrintedTable, marks_scope: bool) -> ReviewedTable:
    table, cells = printed.table, [cell for *_, cell in printed.table.cells()]
    results = [cell.result for cell in cells if cell.result]
    signs = [
        (printing.NOT_ACCREDITED, "Not accredited.", marks_scope and not all(each.scope_line for each in results)),
        (printing.AT_CMC, "U is raised to the CMC.", any(each.raised_to == "cmc" for each in results)),
        (printing.AT_FLOOR, "U is raised to the procedure's floor.", any(e.raised_to == "floor" for e in results)),
        (printing.UNROUNDED, "Decided before rounding.", any(each.outcome.unrounded for each in results)),
        (printing.OUTSIDE, "Outside its limits.", any(len(c.values) > 1 and c.decision == "fail" for c in cells)),
    ]
    return ReviewedTable(
        table,
        verdict_so_far(cells),
        [
            ReviewedGrid(grid, [_line(table, source, own) for source, own in grid.lines])
            for grid in (printed.rows, printed.figures)
            if grid
        ],
        terms_not_included(table),
        {sign: meaning for sign, meaning, is_used in signs if is_used},
    )


def _line(table: Table, source: Row | Heading, printed: list[PrintedCell]) -> ReviewedLine:
    cells: list[Cell] = list(source.cells.values()) if isinstance(source, Row) else [table.figures[source.name]]
    headings = table.columns if isinstance(source, Row) else [source]
    outcomes = [cell.result.outcome for cell in cells if cell.result]
    return ReviewedLine(
        printed,
        next((each for each in headings if each.kind == "result"), headings[-1]),
        [each for each in outcomes if each.shortfall is not None],
        list(dict.fromkeys(each.message for cell in cells for each in cell.blocks)),
        list(dict.fromkeys(each.message for cell in cells for each in cell.doubts)),
    )
