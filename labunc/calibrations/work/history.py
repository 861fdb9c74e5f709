"""An item's previous results, set beside the present ones."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from django.db.models import QuerySet

from engine.public.procedures import Cell, Heading, Table, identifies, last_tables
from labunc.calibrations.content.format import Content
from labunc.calibrations.content.shown import Shown
from labunc.calibrations.models import Calibration, Item, Status
from labunc.calibrations.work.describing import content_of

SHOWN = 5


@dataclass(frozen=True)
class Comparison:
    """A cell of this calibration, and the same one as the item last left the lab."""

    now: Shown
    before: Shown

    @property
    def change(self) -> str:
        """The difference of the printed values, in the unit that is shown; empty unless each cell is one number."""
        if not len(self.now.cell.values) == len(self.before.cell.values) == 1:
            return ""
        change = Decimal(self.now.moved(self._difference))
        return f"{change:+f}" if change else f"{abs(change):f}"

    @property
    def _difference(self) -> Decimal:
        return Decimal(self.now.cell.text) - Decimal(self.before.cell.text)

    @property
    def is_significant(self) -> bool:
        """Whether a result has changed by more than the two uncertainties combined."""
        now, before = self.now.cell.result, self.before.cell.result
        if not (now and before):
            return False
        return abs(self._difference) > math.hypot(float(now.outcome.U), float(before.outcome.U))


@dataclass(frozen=True)
class Series:
    """One cell through several tables. `entries` has None where a calibration lacks it."""

    latest: Shown
    entries: list[Shown | None]


@dataclass(frozen=True)
class Timeline:
    """One test through an item's calibrations, the latest first, with a column for each of `tables`."""

    title: str
    tables: list[tuple[Calibration, Table]]
    series: list[Series]


def earlier(calibration: Calibration) -> list[Calibration]:
    """Returns the item's latest calibrations up to this one whose certificates stand."""
    return list(_earlier(calibration)[:SHOWN])


def last_by_the_procedure(calibration: Calibration) -> Calibration | None:
    """Returns the latest of those that followed any version of the same procedure."""
    return _earlier(calibration).filter(procedure__code=calibration.procedure.code).first()


def _earlier(calibration: Calibration) -> QuerySet[Calibration]:
    found = _issued(calibration.item).filter(performed_on__lte=calibration.performed_on)
    return found.exclude(pk__in=[calibration.pk, calibration.amends_id or 0]).exclude(amends=calibration)


def _issued(item: Item) -> QuerySet[Calibration]:
    return item.calibrations.filter(status=Status.ISSUED).select_related("procedure").order_by("-performed_on", "-id")


def compared(content: Content, last: Calibration) -> list[Comparison]:
    """Returns each test's first stage against the stage at which the item last left the lab."""
    first = last_tables(reversed(content["tables"]))[::-1]
    before = _entries(last_tables(content_of(last)["tables"]))
    return [Comparison(entry, before[key]) for key, entry in _entries(first).items() if key in before]


def timelines(item: Item) -> list[Timeline]:
    """Returns the tests of the item's latest calibrations, each with its results, figures and checks side by side."""
    tests: dict[tuple[str, str], list[tuple[Calibration, Table]]] = {}
    for calibration in _issued(item)[:SHOWN]:
        tables = [table for table in content_of(calibration)["tables"] if table.done]
        for test in dict.fromkeys(table.test for table in tables):
            own = [(calibration, table) for table in reversed(tables) if table.test == test]
            tests.setdefault((calibration.procedure.code, test), []).extend(own)
    found = (Timeline(tables[0][1].title, tables, _series([t for _, t in tables])) for tables in tests.values())
    return [timeline for timeline in found if timeline.series]


def _series(tables: Sequence[Table]) -> list[Series]:
    columns = [_entries([table]) for table in tables]
    rows = ([column.get(key) for column in columns] for key in dict.fromkeys(key for each in columns for key in each))
    return [Series(next(filter(None, entries)), entries) for entries in rows]


def _entries(tables: Iterable[Table]) -> dict[tuple[object, ...], Shown]:
    """Returns the cells that say how the item performs, by what makes one the same as another.

    A row's key has no units, so those of its set columns must agree too.
    """
    found: dict[tuple[object, ...], Shown] = {}
    for table in tables:
        placing = (each for each in table.columns if each.kind == "set" and identifies(each.role, each.type))
        units = frozenset((each.role or each.name, each.unit) for each in placing if each.unit)
        for row, heading, cell in table.cells():
            if cell.state == "done" and _tells_of_the_item(heading, cell):
                key = (table.test, row and (row.key, units), heading.name, heading.kind, heading.role, heading.unit)
                found[key] = Shown(table, row, heading)
    return found


def _tells_of_the_item(heading: Heading, cell: Cell) -> bool:
    """Returns whether a cell is a result, a check, held to limits, or a printed formula other than what was applied."""
    if heading.role == "reference":
        return False
    is_figure = heading.kind == "formula" and heading.printed and heading.role != "indication"
    return heading.kind in ("result", "check") or bool(cell.decisions) or is_figure
