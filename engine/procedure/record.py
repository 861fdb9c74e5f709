"""What was set and read in one calibration. Every number is text, exactly as it was typed."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from engine.procedure.schema import Rule

Stage = Literal["as_found", "as_left"]
STAGES: tuple[Stage, ...] = ("as_found", "as_left")
STAGE_NAMES: dict[Stage, str] = {"as_found": "As found", "as_left": "As left"}
# What a check column's first text may be. Its second is a note.
CHECKS = ("pass", "fail", "not_applicable")


@dataclass(frozen=True)
class RecordedRow:
    """One row of a test at one stage."""

    # By set column.
    settings: Mapping[str, str] = field(default_factory=dict)
    # By read or check column.
    readings: Mapping[str, Sequence[str]] = field(default_factory=dict)
    # For a role, the key of the standard that plays it in this row alone.
    standards: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class TypePlan:
    """What the instrument's type gives. It takes the place of the procedure's defaults and planned rows as the plan."""

    parameters: Mapping[str, str] = field(default_factory=dict)
    # For a test, the set columns of each row.
    rows: Mapping[str, Sequence[Mapping[str, str]]] = field(default_factory=dict)


@dataclass(frozen=True)
class Record:
    """A test with readings that is in neither stage was not done. One without takes its planned rows."""

    parameters: Mapping[str, str | Sequence[str]] = field(default_factory=dict)
    conditions: Mapping[str, str] = field(default_factory=dict)
    as_found: Mapping[str, Sequence[RecordedRow]] = field(default_factory=dict)
    as_left: Mapping[str, Sequence[RecordedRow]] = field(default_factory=dict)
    # As agreed with the customer, in place of the procedure's. A column's own rule still holds.
    rule: Rule | None = None
    guard_band: str = ""
    # The lab's, which settles what 10,002 means.
    decimal_mark: str = "."
    # Whether all but the readings were held to that mark when they were entered. The mark may have changed since.
    admitted: bool = False
    of_type: TypePlan = field(default_factory=TypePlan)
    # The tests that are not to be worked out, even if they need no readings.
    left_out: Collection[str] = ()

    @property
    def mark(self) -> str:
        """The decimal mark by which all but the readings are read."""
        return "," if self.admitted else self.decimal_mark

    def rows(self, stage: Stage) -> Mapping[str, Sequence[RecordedRow]]:
        return self.as_found if stage == "as_found" else self.as_left
