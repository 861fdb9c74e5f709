"""A test's section of the certificate: its notes, its tables at each stage, and its plots."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import TYPE_CHECKING

from engine.public.procedures import Table
from labunc.calibrations.content.format import Content
from labunc.calibrations.content.printing import PrintedTable
from labunc.calibrations.content.shown import Shown
from labunc.certificates.document import result_notes
from labunc.certificates.document.tables import Piece, figures_of, pieces_of
from labunc.reports.blocks import Text, notation
from labunc.reports.numbers import Numbers

if TYPE_CHECKING:
    from labunc.certificates.document.plots import Plot

_ROWS_BESIDE_A_PLOT = 20
# Fewer values than this say nothing in a plot that the table does not.
_FEWEST_PLOTTED = 3


@dataclass(frozen=True)
class StageTables:
    """What one stage prints."""

    printed: PrintedTable
    pieces: list[Piece]
    figures: Piece | None
    # Whether nothing has been read yet, so that it has no tables.
    is_waiting: bool = False

    @property
    def is_narrow(self) -> bool:
        """Whether its figures can stand beside its rows."""
        return bool(self.figures and len(self.pieces) == 1 and self.pieces[0].is_narrow and self.figures.is_narrow)


@dataclass(frozen=True)
class TestSection:
    __test__ = False

    tables: Sequence[PrintedTable]
    numbers: Numbers
    paper: str

    @cached_property
    def _stages(self) -> list[Table]:
        return [each.table for each in self.tables]

    @property
    def title(self) -> str:
        """Nothing for a simple procedure, whose one test is the whole of the results."""
        return "" if result_notes.is_simple(self._stages[0]) else self._stages[0].title

    @property
    def note(self) -> str:
        return self._stages[0].note

    @property
    def definitions(self) -> list[str]:
        return result_notes.definitions(self._stages)

    @property
    def explanations(self) -> list[str]:
        return [*filter(None, self.definitions), *result_notes.reading_notes(self._stages)]

    @property
    def unrounded(self) -> list[str]:
        return list(result_notes.unrounded_notes(self._stages, self.numbers))

    @property
    def not_included(self) -> list[str]:
        return list(result_notes.not_included_notes(self._stages))

    @cached_property
    def stages(self) -> list[StageTables]:
        return [
            StageTables(each, pieces_of(each, self.paper), figures_of(each))
            if any(cell.state == "done" and heading.kind != "set" for _, heading, cell in each.table.cells())
            else StageTables(each, [], None, is_waiting=True)
            for each in self.tables
        ]

    @property
    def fits_a_page(self) -> bool:
        """Whether it is short enough to be kept together with its plot."""
        pieces = [piece for each in self.stages for piece in (*each.pieces, each.figures) if piece]
        return sum(len(piece.grid.sources) + 3 * bool(self.title) for piece in pieces) <= _ROWS_BESIDE_A_PLOT

    @cached_property
    def _plotted(self) -> list[Shown]:
        found = [
            Shown(table, row, heading)
            for table in self._stages
            for row, heading, cell in table.cells()
            if row and heading.name == table.plot and cell.values
        ]
        helps = len({each.row.number for each in found if each.row}) >= _FEWEST_PLOTTED
        return found if helps or not self.title else []

    @cached_property
    def plots(self) -> "list[Plot]":
        # Matplotlib is loaded only where a plot is drawn.
        from labunc.certificates.document.plots import plots_of

        return plots_of(self._plotted, self.numbers) if self._plotted else []

    @property
    def has_plots(self) -> bool:
        return bool(self._plotted)

    @property
    def caption(self) -> Text:
        if not (results := [each.cell.result for each in self._plotted if each.cell.result]):
            return ""
        skewed = any(each.outcome.interval for each in results)
        return notation(f"The bars show ±$U${', or the coverage interval where one is given' if skewed else ''}.")


def sections_of(content: Content, printed: Sequence[PrintedTable]) -> list[TestSection]:
    """Returns a section for each test that was done."""
    numbers, paper = Numbers(content["lab"]["decimal_mark"]), content["lab"]["paper"]
    done = (each for each in printed if each.table.done)
    return [TestSection(list(tables), numbers, paper) for _, tables in groupby(done, lambda each: each.table.test)]
