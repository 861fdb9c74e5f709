"""A calibration as the engine takes it, and the tables that the engine gives back."""

import json
from collections.abc import Mapping, Sequence
from functools import cached_property

from engine import DocumentError
from engine.public.procedures import (
    STAGES,
    Calibrated,
    Procedure,
    Record,
    RecordedRow,
    Stage,
    TypePlan,
    calibrate,
    procedure_for,
)
from labunc.accounts.models import Lab
from labunc.calibrations.common.rows import settings_of
from labunc.calibrations.models import Calibration, Point, ScopeLine
from labunc.calibrations.procedures.documents import design_of
from labunc.equipment.lookup import StandardOnDay
from labunc.reports.record import versions

SOFTWARE = json.dumps(versions())


class Sheet:
    """It reads the database once. Row n of a test's table is `points[test][n - 1]`."""

    def __init__(self, calibration: Calibration) -> None:
        self.calibration, self.procedure, self.lab = calibration, calibration.procedure, Lab.current()
        self.points = points_by_test(calibration)
        self.standards = list(calibration.standards.select_related("standard", "in_place_of"))
        self.scope = list(ScopeLine.objects.filter(quantity__in=self.procedure.quantities))
        self.record = record_of(calibration, self.points, self.lab)

    @cached_property
    def design(self) -> Procedure:
        """The procedure in this calibration's units, with only the parameters, tests and columns that apply to it."""
        return procedure_for(design_of(self.procedure), self.record)

    @cached_property
    def on_day(self) -> dict[int, StandardOnDay]:
        """Each standard as it stood on the first day of the work, by its id."""
        standards = dict.fromkeys(used.standard for used in self.standards)
        return {standard.pk: StandardOnDay(standard, self.calibration.performed_on) for standard in standards}

    @cached_property
    def calibrated(self) -> Calibrated:
        roles = {used.plays: used.standard_id for used in self.standards if used.plays}
        keys = roles | {_own(key): key for key in self.on_day}
        standards = {name: self.on_day[key].figures for name, key in keys.items()}
        scope = [line.figures for line in self.scope]
        try:
            return calibrate(design_of(self.procedure), self.record, standards, scope, software=SOFTWARE)
        except DocumentError as error:
            return Calibrated([], [], [], error.errors, [], [], {})


def points_by_test(calibration: Calibration) -> dict[str, list[Point]]:
    found: dict[str, list[Point]] = {name: [] for name in design_of(calibration.procedure).tests}
    for point in calibration.points.all():
        found[point.test].append(point)
    return found


def record_of(calibration: Calibration, points: Mapping[str, Sequence[Point]], lab: Lab) -> Record:
    """Returns what was set and read, for the stages that are reported."""
    design = design_of(calibration.procedure)
    rows: dict[Stage, dict[str, list[RecordedRow]]] = {"as_found": {}, "as_left": {}}
    for name, test in design.tests.items():
        for stage in (stage for stage in STAGES if stage in calibration.stages_of(name)):
            rows[stage][name] = [
                RecordedRow(
                    settings_of(test, point),
                    point.readings(stage),
                    {role: _own(key) for role, key in point.standards.items()},
                )
                for point in points.get(name, ())
            ]
    parameters = dict(calibration.parameters)
    if common := design.parameter_with("tolerance"):
        # An emptied tolerance means none, where an empty parameter would take its default.
        parameters[common] = calibration.tolerance or ("none" if design.parameters[common].default else "")
    return Record(
        parameters,
        calibration.conditions,
        rows["as_found"],
        rows["as_left"],
        calibration.rule,  # type: ignore[arg-type]
        calibration.guard_band,
        lab.decimal_mark,
        admitted=True,
        of_type=TypePlan(calibration.from_type.get("parameters", {}), calibration.from_type.get("rows", {})),
        left_out=[
            name
            for name, test in design.tests.items()
            if not (calibration.stages_of(name) and (points.get(name) or not test.columns))
        ],
    )


def _own(standard: int) -> str:
    """Returns the key of a standard that a single row names. No role can be called so."""
    return f"`{standard}"
