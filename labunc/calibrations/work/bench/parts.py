"""The bench's tests, and the parts of its page that are replaced as readings are saved.

Each part has a digest of what it shows. The browser sends the digests that it has, and gets the parts that differ, so
it catches up with a reading in an earlier test, with another typist and with an answer that was lost.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.template.loader import render_to_string

from engine.public.procedures import STAGE_NAMES, Table, Test, last_tables
from labunc.calibrations.work.bench.answers import Answers, terms_not_included, verdict_so_far
from labunc.calibrations.work.bench.grids import Grid, GridRow, setting_columns, settings_in
from labunc.calibrations.work.forms.stages import StagesForm
from labunc.calibrations.work.sheet import Sheet
from labunc.core.hashing import sha256


@dataclass(frozen=True)
class Part:
    """Its template sees only `context`, so the digest covers all that it shows."""

    id: str
    template: str
    context: dict[str, Any]

    @cached_property
    def digest(self) -> str:
        return sha256(repr(self))[:10]

    @property
    def html(self) -> str:
        return render_to_string(f"calibrations/bench/{self.template}.html", self.context)


@dataclass(frozen=True)
class Stage:
    """A grid with the part at the end of each row, and that of its figures."""

    grid: Grid
    lines: list[tuple[GridRow, Part]]
    figures: Part


class BenchTest:
    """One test that applies. `number` counts among all of the procedure's tests, from 1."""

    def __init__(self, sheet: Sheet, number: int, name: str, extra: int) -> None:
        self.sheet, self.number, self.name, self.extra = sheet, number, name, extra
        self.test: Test = sheet.design.tests[name]
        self.title = self.test.title or name
        self.tables = [table for table in sheet.calibrated.tables if table.test == name and table.done]

    @cached_property
    def form(self) -> StagesForm:
        return StagesForm(None, self.sheet.calibration, self.name)

    @property
    def lacks_points(self) -> bool:
        return (
            bool(self.test.columns and self.sheet.calibration.stages_of(self.name)) and not self.sheet.points[self.name]
        )

    @cached_property
    def verdict(self) -> Part:
        decision = verdict_so_far([cell for table in last_tables(self.tables) for *_, cell in table.cells()])
        return Part(f"verdict-{self.number}", "verdict", {"decision": decision, "is_adjusted": len(self.tables) > 1})

    @cached_property
    def stages(self) -> list[Stage]:
        return [self._stage(table) for table in self.tables if self.test.needs_readings]

    @cached_property
    def derived(self) -> Part | None:
        """All of a test that has no readings of its own."""
        if self.test.needs_readings:
            return None
        context: dict[str, Any] = {}
        for table in self.tables:
            answers, settings = Answers(self.sheet, table), setting_columns(table)
            rows = [(row.number, settings_in(row, settings), answers.line(row)) for row in table.rows]
            context = {"settings": settings, "outputs": answers.outputs, "rows": rows} | _figures(answers)
            context["is_judged"] = answers.is_judged
            context["stage"] = STAGE_NAMES[table.stage] if self.sheet.calibration.is_adjusted else ""
        return Part(f"derived-{self.number}", "derived", context | {"is_done": bool(self.tables)})

    def parts(self) -> Iterator[Part]:
        """Yields all parts but the rows' own."""
        yield self.verdict
        yield from (stage.figures for stage in self.stages)
        if self.derived:
            yield self.derived

    def _stage(self, table: Table) -> Stage:
        grid = Grid(self.sheet, table, self.extra)
        lines = [
            (row, Part(f"{row.point.pk}-{table.stage}", "line", {"line": row.line, "marks": row.marks}))
            for row in grid.rows
        ]
        return Stage(grid, lines, Part(f"figures-{self.number}-{table.stage}", "figures", _figures(grid.answers)))


def _figures(answers: Answers) -> dict[str, Any]:
    return {"figures": answers.figures, "not_included": terms_not_included(answers.table)}


def bench_tests(sheet: Sheet, extra: dict[str, int] | None = None) -> list[BenchTest]:
    """Returns the tests that apply. `extra` says how many more fields for readings a test gets."""
    numbered = enumerate(sheet.points, start=1)
    return [BenchTest(sheet, n, name, (extra or {}).get(name, 0)) for n, name in numbered if name in sheet.design.tests]
