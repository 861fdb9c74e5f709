"""The fields into which a test's readings are typed, and the order in which they are taken."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from engine.public.errors import quote
from engine.public.procedures import STAGE_NAMES, Heading, Row, Table, identifies, limits
from labunc.calibrations.models import Point
from labunc.calibrations.work.bench.answers import Answers, Line
from labunc.calibrations.work.sheet import Sheet
from labunc.calibrations.work.tracing import columns_behind


@dataclass(frozen=True)
class Group:
    """A read or a check column. It has `count` fields in each row; a check has its verdict and its note."""

    heading: Heading
    count: int
    # As the procedure writes it, for converting what is pasted.
    unit: str
    is_optional: bool

    @property
    def is_check(self) -> bool:
        return self.heading.kind == "check"

    @property
    def indices(self) -> range:
        return range(self.count)


@dataclass(frozen=True)
class Mark:
    """Why a reading is faulty, or else that it lies outside its limits."""

    input: str
    index: int
    text: str
    is_fault: bool


@dataclass(frozen=True)
class Field:
    """`turn` is its place in the order in which readings are taken."""

    group: Group
    index: int
    text: str
    label: str
    turn: int
    mark: Mark | None


@dataclass(frozen=True)
class GridRow:
    point: Point
    settings: list[tuple[Heading, str]]
    own_standards: str
    fields: list[Field]
    line: Line

    @property
    def marks(self) -> list[Mark]:
        return [field.mark for field in self.fields if field.mark]


class Grid:
    """One test at one stage. Each read column has `extra` more fields than the procedure asks for, or those in use."""

    def __init__(self, sheet: Sheet, table: Table, extra: int = 0) -> None:
        self.sheet, self.table, self.answers = sheet, table, Answers(sheet, table)
        self.stage_name = STAGE_NAMES[table.stage]
        self.settings = setting_columns(table)
        entered = (each for each in table.columns if each.kind in ("read", "check"))
        self.groups = [self._group(heading, extra) for heading in entered]

    @property
    def has_indices(self) -> bool:
        """Whether some column has several readings, so that a second row of headings numbers them."""
        return any(group.count > 1 and not group.is_check for group in self.groups)

    @property
    def has_readings(self) -> bool:
        return not all(group.is_check for group in self.groups)

    @cached_property
    def rows(self) -> list[GridRow]:
        turns = _turns(self.groups, len(self.table.rows), by_column=self.table.by_column)
        return [
            GridRow(
                point,
                settings_in(row, self.settings),
                ", ".join(row.standards.values()),
                [
                    self._field(point, row, group, index, turns[group.heading.name, row.number, index])
                    for group in self.groups
                    for index in group.indices
                ],
                self.answers.line(row),
            )
            for point, row in zip(self.sheet.points[self.table.test], self.table.rows, strict=True)
        ]

    def _group(self, heading: Heading, extra: int) -> Group:
        column = self.sheet.design.tests[self.table.test].columns[heading.name]
        longest = max(len(row.cells[heading.name].typed) for row in self.table.rows)
        count = 2 if column.check else min(max(heading.readings + extra, longest), limits.READINGS)
        return Group(heading, count, column.unit, column.optional)

    def _field(self, point: Point, row: Row, group: Group, index: int, turn: int) -> Field:
        name, texts = group.heading.name, point.readings(self.table.stage).get(group.heading.name, [])
        place = f"{self.stage_name}, point {row.number}"
        if len(self.sheet.points) > 1:
            place = f"{self.table.title}, {place.lower()}"
        what = f"{group.heading.label}{', note' * index}" if group.is_check else f"{name}, reading {index + 1}"
        text = texts[index] if index < len(texts) else ""
        return Field(group, index, text, f"{place}, {what}", turn, self._mark(row, group, index))

    def _mark(self, row: Row, group: Group, index: int) -> Mark | None:
        name, cell = group.heading.name, row.cells[group.heading.name]
        if index in cell.faults:
            return Mark(name, index, cell.faults[index], is_fault=True)
        if not group.is_check and cell.decisions[index : index + 1] == ["fail"]:
            return Mark(name, index, "This reading is outside its limits.", is_fault=False)
        for heading in self._judged_by[name]:
            decisions = row.cells[heading.name].decisions
            if 1 < len(decisions) == len(cell.values) and decisions[index : index + 1] == ["fail"]:
                return Mark(name, index, f"For this reading, {quote(heading.label)} is outside its limits.", False)
        return None

    @cached_property
    def _judged_by(self) -> dict[str, list[Heading]]:
        """For each read column, the formulas that rest on its readings alone, and so may have a value for each."""
        found: dict[str, list[Heading]] = {group.heading.name: [] for group in self.groups}
        for heading in self.table.columns:
            read = [each.name for each in columns_behind(self.table, heading) if each.kind == "read"]
            if heading.kind == "formula" and len(read) == 1:
                found[read[0]].append(heading)
        return found


def setting_columns(table: Table) -> list[Heading]:
    """Returns the set columns that say where a row is measured, if any row has them."""
    placing = (each for each in table.columns if each.kind == "set" and identifies(each.role, each.type))
    return [each for each in placing if any(row.cells[each.name].texts for row in table.rows)]


def settings_in(row: Row, headings: Sequence[Heading]) -> list[tuple[Heading, str]]:
    """Returns each setting as it was typed, or else as the row takes it from a parameter."""
    return [(each, "".join(row.cells[each.name].typed) or row.cells[each.name].text) for each in headings]


def _turns(groups: Sequence[Group], rows: int, *, by_column: bool) -> dict[tuple[str, int, int], int]:
    """Returns the turn of each field, by its column, its row's number and its index.

    A series goes once through the rows. It is one column, or else the neighbouring columns that go the same way.
    """
    series = groupby(groups, lambda group: (group.heading.reverse, by_column and group.heading.name))
    order: list[tuple[str, int, int]] = []
    for (is_reverse, _), members in series:
        fields = [(group.heading.name, index) for group in members for index in group.indices]
        numbers = range(rows, 0, -1) if is_reverse else range(1, rows + 1)
        order += ((name, number, index) for number in numbers for name, index in fields)
    return {field: turn for turn, field in enumerate(order)}
