"""What a calibration comes to: a table of cells for each test. The grid, the review, the PDF, the DCC and the API all
draw from these, and a submission freezes them.

A figure held as text is plain ASCII in its column's unit and already rounded: show it, never round it again.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

from engine.errors import Issue
from engine.procedure.record import Stage
from engine.procedure.schema import Kind, Role, Rule
from engine.result import Decision

DECISIONS: tuple[Decision, ...] = ("pass", "conditional_pass", "conditional_fail", "fail")
# A cell that is `absent` does not apply. One that is `not_included` needs something optional that was left empty.
# One that is `waiting` lacks a reading or follows from a cell with a `fault`; neither of those can be submitted.
State = Literal["done", "absent", "not_included", "waiting", "fault"]


def worst(decisions: Iterable[Decision | None]) -> Decision | None:
    return max((each for each in decisions if each), key=DECISIONS.index, default=None)


@dataclass(frozen=True)
class Interval:
    """The coverage interval of a skewed result."""

    kind: str
    low: str
    high: str
    median: str


@dataclass(frozen=True)
class Unrounded:
    """A result with as many digits as its verdict needs, where the printed ones would give another."""

    value: str
    U: str


@dataclass(frozen=True)
class Outcome:
    """What a certificate takes from one evaluation of a budget. `method` is the one that the figures come from."""

    method: str
    value: str
    U: str
    k: str | None = None
    p: float | None = None
    u: float | None = None
    interval: Interval | None = None
    # Whether U was raised, to the CMC or to the procedure's floor.
    cmc_applied: bool = False
    decision: Decision | None = None
    unrounded: Unrounded | None = None
    acceptance: list[float | None] | None = None
    probability: float | None = None
    tur: float | None = None
    validation: str | None = None
    # The part of U by which Monte Carlo's interval reaches beyond value ± U. It is negative if that interval lies
    # within, and None if Monte Carlo was not run or is itself the method.
    shortfall: float | None = None
    warnings: list[Issue] = field(default_factory=list)
    # The method's own figures, before any floor and any rounding.
    evaluated: "Evaluated | None" = None


@dataclass(frozen=True)
class Evaluated:
    value: float
    U: float
    k: float | None = None
    dof: float | None = None


@dataclass(frozen=True)
class StoredEvaluation:
    """Where the full evaluation of a result is kept."""

    id: int
    number: str
    hash: str


@dataclass(frozen=True)
class Result:
    """What a cell of a result column has besides its value."""

    outcome: Outcome
    # Names its budget document and the software. `output` is its measurand in that document.
    key: str
    output: str
    # The value on the item's scale at which the scope and a relative tolerance were taken.
    at: float = 0.0
    at_unit: str = ""
    # What a relative result is a part of, in that unit, if the procedure names something other than that value.
    base: float | None = None
    cmc: float | None = None
    floor: float | None = None
    # The scope's line that covers it; empty outside the scope.
    scope_line: str = ""
    uncorrected: bool = False
    # The names of the sources that were left out, because something that they need was left empty.
    not_included: list[str] = field(default_factory=list)
    # For a relative error or correction, the columns by whose value the difference can be divided to give it.
    bases: list[Literal["reference", "indication"]] = field(default_factory=list)
    evaluation: StoredEvaluation | None = None

    @property
    def raised_to(self) -> Literal["cmc", "floor"] | None:
        """What U was raised to, if it was."""
        if not self.outcome.cmc_applied:
            return None
        return "floor" if (self.floor or 0) > (self.cmc or 0) else "cmc"


@dataclass(frozen=True)
class Cell:
    """A cell has one value, or one for each reading. A cell of text has no values, and a check has its verdict and
    its note as `texts`."""

    state: State = "done"
    typed: list[str] = field(default_factory=list)
    values: list[float] = field(default_factory=list)
    texts: list[str] = field(default_factory=list)
    # The limits, and a verdict for each value.
    lower: str | None = None
    upper: str | None = None
    decisions: list[Decision] = field(default_factory=list)
    result: Result | None = None
    # The size of the last digit that is printed, where the column states one.
    step: float | None = None
    # For an estimate that is one reading with no correction: that reading, with its typed digits.
    reading: str | None = None
    # The label of what was left empty, if it is not included; why, if it is waiting or has a fault.
    reason: str = ""
    # The faults of single readings, by their index.
    faults: dict[int, str] = field(default_factory=dict)
    # The ids of the standards' certificates that it drew on, and what forbids their use here.
    certificates: list[int] = field(default_factory=list)
    blocks: list[Issue] = field(default_factory=list)
    # Warnings beside those of a result's outcome.
    doubts: list[Issue] = field(default_factory=list)

    @property
    def text(self) -> str:
        return self.texts[0] if self.texts else ""

    @property
    def decision(self) -> Decision | None:
        return worst(self.decisions)

    @property
    def warnings(self) -> list[Issue]:
        return [*self.doubts, *(self.result.outcome.warnings if self.result else ())]


@dataclass(frozen=True)
class Heading:
    """A column or a figure of a table."""

    name: str
    label: str
    kind: Kind
    role: Role | None = None
    unit: str = ""
    # What a set column holds; text for a formula that gives text; and otherwise number.
    type: str = "number"
    # Whether a value in a unit of temperature is a difference of temperatures.
    difference: bool = False
    # How many readings the procedure asks for, and whether they are taken from the last row upwards.
    readings: int = 0
    reverse: bool = False
    printed: bool = True
    tur: bool = False
    digits: int | None = None
    # How a result is judged. The guard band is `guard_band` × U.
    rule: Rule | None = None
    guard_band: str = ""
    scope: str = ""
    # The formula, or the name of the budget's quantity.
    formula: str = ""
    # The read column whose readings an estimate or a result takes its value from.
    read_from: str = ""
    # What it is computed from: (test, column or figure). Parameters and conditions have those words as their test.
    uses: list[tuple[str, str]] = field(default_factory=list)


@dataclass(frozen=True)
class Row:
    # Counted from 1.
    number: int
    # Says which row of another stage or calibration is the same one.
    key: str
    cells: dict[str, Cell]
    # The unit of the item's range, if the row names one. Columns of its kind are printed in it.
    range_unit: str = ""
    # For a role, the standard that plays it in this row alone, as a certificate names it.
    standards: dict[str, str] = field(default_factory=dict)

    @property
    def decision(self) -> Decision | None:
        return worst(cell.decision for cell in self.cells.values())


@dataclass(frozen=True)
class Table:
    """One test at one stage. A test that was not `done` has no rows and no figures."""

    test: str
    title: str
    stage: Stage = "as_found"
    done: bool = True
    optional: bool = False
    note: str = ""
    plot: str = ""
    # Whether readings are taken column after column, and not row after row.
    by_column: bool = False
    columns: list[Heading] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    figure_headings: list[Heading] = field(default_factory=list)
    figures: dict[str, Cell] = field(default_factory=dict)

    @property
    def decision(self) -> Decision | None:
        return worst(cell.decision for _, _, cell in self.cells())

    def column_with(self, role: Role) -> Heading | None:
        return next((heading for heading in self.columns if heading.role == role), None)

    def cells(self) -> Iterator[tuple[Row | None, Heading, Cell]]:
        """Yields every cell with its row and its heading, and then every figure, which has no row."""
        for row in self.rows:
            yield from ((row, heading, row.cells[heading.name]) for heading in self.columns)
        yield from ((None, heading, self.figures[heading.name]) for heading in self.figure_headings)

    def path(self, row: Row | None, heading: Heading) -> str:
        """Returns the place of a cell in the answer of `labunc calibrate`."""
        place = f"rows.{row.number - 1}" if row else "figures"
        return f"{'tests' if self.stage == 'as_found' else 'as_left'}.{self.test}.{place}.{heading.name}"


def last_tables(tables: Iterable[Table]) -> list[Table]:
    """Returns each test's table at its last stage, which is how the item leaves the lab."""
    return list({table.test: table for table in tables}.values())


def decision_of(tables: Iterable[Table]) -> Decision | None:
    """Returns the calibration's verdict: the worst of all limits and checks, at each test's last stage."""
    return worst(table.decision for table in last_tables(tables))


@dataclass(frozen=True)
class Given:
    """A parameter or a condition as a calibration has it. `spread` is how far a condition varied."""

    name: str
    label: str
    text: str
    unit: str = ""
    # Whether `text` is a number, and then whether it is a difference of temperatures.
    is_number: bool = True
    difference: bool = False
    spread: str | None = None
    printed: bool = True


@dataclass(frozen=True)
class Departure:
    """A `deviation` from the method has to be explained on the certificate (ISO/IEC 17025, 7.8.2.1 n)."""

    code: str
    message: str
    deviation: bool = False


@dataclass(frozen=True)
class Calibrated:
    """The tables are in the procedure's order, as found before as left."""

    tables: list[Table]
    parameters: list[Given]
    conditions: list[Given]
    # What is wrong or missing outside the cells, such as a parameter.
    faults: list[Issue]
    # Warnings about the whole, and how the work departs from the procedure.
    warnings: list[Issue]
    departures: list[Departure]
    # The budget document behind each result, by its key.
    documents: dict[str, dict[str, Any]]

    @property
    def decision(self) -> Decision | None:
        return decision_of(self.tables)

    @property
    def has_limits(self) -> bool:
        return any(cell.lower or cell.upper for table in self.tables for *_, cell in table.cells())

    @property
    def certificates(self) -> set[int]:
        """The ids of the standards' certificates that any cell drew on."""
        return {each for table in self.tables for *_, cell in table.cells() for each in cell.certificates}

    @property
    def errors(self) -> list[Issue]:
        """Everything that stands against a certificate. A cell that only waits for another is not listed."""
        found = list(self.faults)
        for table in self.tables:
            for row, heading, cell in table.cells():
                path = table.path(row, heading)
                found += (Issue(f"{path}.{index}", text, code="reading") for index, text in cell.faults.items())
                if cell.reason and cell.state in ("waiting", "fault") and not cell.faults:
                    found.append(Issue(path, cell.reason, code=cell.state))
                found += (Issue(path, block.message, code=block.code) for block in cell.blocks)
        return found or [Issue(path, "A figure has no value.", code="unexplained") for path in self.unfinished]

    @property
    def unfinished(self) -> list[str]:
        """The paths of the cells that are waiting or have a fault."""
        return [
            table.path(row, heading)
            for table in self.tables
            for row, heading, cell in table.cells()
            if cell.state in ("waiting", "fault")
        ]
