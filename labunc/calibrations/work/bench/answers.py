"""The computed cells of a grid, and what is said where one has no value yet."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from engine.public.errors import quote
from engine.public.figures import Decision
from engine.public.procedures import CONDITIONS, PARAMETERS, Cell, Heading, Row, Table, worst
from labunc.calibrations.common.pages import trace_url
from labunc.calibrations.content.printing import NOT_INCLUDED, tolerance_text, value_texts
from labunc.calibrations.content.shown import Shown
from labunc.calibrations.work.checklist import obstacle
from labunc.calibrations.work.sheet import Sheet
from labunc.reports.numbers import MISSING, Numbers

_LACKING = {"absent": MISSING, "not_included": NOT_INCLUDED, "waiting": "…", "fault": "?"}


@dataclass(frozen=True)
class Output:
    """A column or a figure whose values are shown. `has_limits` if the procedure may hold it to some."""

    heading: Heading
    has_limits: bool

    @property
    def is_result(self) -> bool:
        return self.heading.kind == "result"

    @property
    def has_values(self) -> bool:
        """Readings stand in their fields, so only their limits are shown."""
        return self.heading.kind != "read"

    @property
    def shows_limits(self) -> bool:
        """Whether its limits have a column. A formula's stand beside its value."""
        return self.has_limits and self.heading.kind in ("read", "result")

    @property
    def width(self) -> int:
        return self.has_values + self.is_result + self.shows_limits


@dataclass(frozen=True)
class Answer:
    """One computed cell as it is shown. Each of `values` is a text, and whether it lies outside the limits.

    `unit` is given only if it is not its column's, and `lack` only if there are no values.
    """

    output: Output
    url: str
    values: list[tuple[str, bool]]
    unit: str
    U: str
    raised_to: str | None
    limits: str
    lack: str
    reason: str


@dataclass(frozen=True)
class Line:
    """All that follows from one row, or from one figure. `note` says why some of it is lacking.

    `failed` has the labels of the columns that do not pass, if several are judged.
    """

    answers: list[Answer]
    decision: Decision | None
    failed: list[str]
    note: str
    is_fault: bool
    blocks: list[str]
    doubts: list[str]
    is_outside_scope: bool

    @property
    def is_empty(self) -> bool:
        """Whether it has nothing to show but its note."""
        return bool(self.note) and not (self.decision or any(each.values for each in self.answers))

    @property
    def width(self) -> int:
        return 1 + sum(each.output.width for each in self.answers)


class Answers:
    """The computed side of one table."""

    def __init__(self, sheet: Sheet, table: Table) -> None:
        self.sheet, self.table, self.numbers = sheet, table, Numbers(sheet.lab.decimal_mark)
        self.marks_scope = bool(
            sheet.procedure.quantities or sheet.lab.accreditation_body or sheet.lab.accreditation_number
        )
        self._awaited: dict[str, str] = {}

    @cached_property
    def outputs(self) -> list[Output]:
        return self._outputs(self.table.columns)

    @cached_property
    def figures(self) -> list[Line]:
        applying = [each for each in self.table.figure_headings if self.table.figures[each.name].state != "absent"]
        return [self._line(None, [output], [output.heading]) for output in self._outputs(applying)]

    @property
    def is_judged(self) -> bool:
        return any(each.has_limits for each in self.outputs) or any(each.kind == "check" for each in self.table.columns)

    def line(self, row: Row) -> Line:
        return self._line(row, self.outputs, self.table.columns)

    def _outputs(self, headings: Sequence[Heading]) -> list[Output]:
        """Returns what is judged, what is faulty, and what is printed and does not merely restate the readings."""
        test = self.sheet.design.tests[self.table.test]
        found = []
        for heading in headings:
            column = (test.columns | test.figures)[heading.name]
            restates = heading.kind == "estimate" and heading.role in ("reference", "indication")
            is_printed = heading.printed and heading.kind in ("formula", "estimate") and not restates
            is_faulty = heading.name in test.figures and self.table.figures[heading.name].state == "fault"
            if heading.kind == "result" or column.has_limits or is_printed or is_faulty:
                found.append(Output(heading, column.has_limits))
        return found

    def _line(self, row: Row | None, outputs: Sequence[Output], headings: Sequence[Heading]) -> Line:
        cells = {each.name: Shown(self.table, row, each).cell for each in headings}
        lacking = [each for each in headings if _is_lacking(cells[each.name])]
        note = obstacle(self.table, row) if row else next(iter(cells.values())).reason if lacking else ""
        judged = [each for each in headings if cells[each.name].decision]
        return Line(
            [self._answer(row, output) for output in outputs],
            verdict_so_far(list(cells.values())),
            [each.label for each in judged if len(judged) > 1 and cells[each.name].decision != "pass"],
            note or (self._awaits(lacking[-1]) if lacking else ""),
            any(cell.state == "fault" for cell in cells.values()),
            list(dict.fromkeys(each.message for cell in cells.values() for each in cell.blocks)),
            list(dict.fromkeys(each.message for cell in cells.values() for each in cell.doubts)),
            self.marks_scope and any(cell.result and not cell.result.scope_line for cell in cells.values()),
        )

    def _answer(self, row: Row | None, output: Output) -> Answer:
        shown, text = Shown(self.table, row, output.heading), self.numbers.text
        cell = shown.cell
        texts = value_texts(shown, self.numbers) or cell.texts
        outside = [each != "pass" and not cell.result for each in cell.decisions] or [False] * len(texts)
        return Answer(
            output,
            trace_url(self.sheet.calibration.pk, self.table, row, output.heading),
            list(zip(texts, outside, strict=True)) if output.has_values else [],
            "" if shown.unit == output.heading.unit else shown.unit,
            text(shown.moved(cell.result.outcome.U)) if cell.result else "",
            cell.result.raised_to if cell.result else None,
            tolerance_text(*shown.limits, self.numbers),
            _LACKING.get(cell.state, ""),
            f"{quote(cell.reason)} was left empty." if cell.state == "not_included" else cell.reason,
        )

    def _awaits(self, heading: Heading) -> str:
        """Returns what a cell waits for whose own row is complete."""
        if heading.name not in self._awaited:
            causes = self._causes(self.table, heading, set())
            self._awaited[heading.name] = f"Waits for {next(causes, 'the other points')}."
        return self._awaited[heading.name]

    def _causes(self, table: Table, heading: Heading, seen: set[tuple[str, str]]) -> Iterator[str]:
        """Yields the parameters, the conditions and the other tests that a column needs and that are incomplete."""
        calibrated = self.sheet.calibrated
        faulty = {fault.path for fault in calibrated.faults}
        for test, name in (each for each in heading.uses if each not in seen):
            seen.add((test, name))
            if test in (PARAMETERS, CONDITIONS):
                if f"{test}.{name}" in faulty and (given := getattr(self.sheet.design, test).get(name)):
                    yield f"{quote(given.label or name)} under Details"
            elif test == table.test:
                used = (each for each in (*table.columns, *table.figure_headings) if each.name == name)
                yield from (cause for each in used for cause in self._causes(table, each, seen))
            else:
                others = (each for each in calibrated.tables if each.test == test)
                yield from (quote(each.title) for each in others if any(_is_lacking(c) for *_, c in each.cells()))


def _is_lacking(cell: Cell) -> bool:
    return cell.state in ("waiting", "fault")


def verdict_so_far(cells: Sequence[Cell]) -> Decision | None:
    """Returns the worst verdict. While a cell is lacking only a fail is certain, so there is no other."""
    decision = worst(cell.decision for cell in cells)
    return decision if decision == "fail" or not any(map(_is_lacking, cells)) else None


def terms_not_included(table: Table) -> list[str]:
    """Returns the terms that were left out of some U, because something that they need was left empty."""
    results = (cell.result for *_, cell in table.cells() if cell.result)
    return list(dict.fromkeys(name for result in results for name in result.not_included))
