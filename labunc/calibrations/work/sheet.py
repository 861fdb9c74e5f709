"""From a calibration's readings to one budget document for each point, and its first figures."""

import copy
import json
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import engine
from engine.errors import Fault
from engine.standards import Lookup
from engine.typed.entered import convert
from labunc.accounts.models import Lab
from labunc.budgets.resolving import Resolved, resolve
from labunc.calibrations.content.format import Row
from labunc.calibrations.models import Calibration, Point, PointInput, ScopeLine, Stage
from labunc.calibrations.previews import point_document
from labunc.calibrations.rows import RowMaker
from labunc.calibrations.rules.typed import condition_of, digits_of
from labunc.core.decimals import admit, with_point


@dataclass
class Line:
    """One point at one stage. It has a `row` once its readings are complete enough and sound."""

    point: Point
    stage: Stage
    cell_faults: dict[tuple[str, int], str] = field(default_factory=dict)
    fault: str = ""
    waiting: str = ""
    blocks: list[str] = field(default_factory=list)
    cautions: list[engine.Issue] = field(default_factory=list)
    readings: dict[str, list[str]] = field(default_factory=dict)
    document: dict[str, Any] = field(default_factory=dict)
    row: Row | None = None

    @property
    def obstacle(self) -> str:
        return next(iter(self.cell_faults.values()), self.fault or self.waiting)


class Sheet:
    def __init__(self, calibration: Calibration) -> None:
        self.calibration, self.procedure, self.lab = calibration, calibration.procedure, Lab.current()
        self.points = list(calibration.points.all())
        self.inputs = list(self.procedure.inputs.all())
        self.measured = [entry for entry in self.inputs if entry.readings]
        self.conditions = list(self.procedure.conditions.all())
        self.recorded = {
            condition: condition_of(calibration.conditions[condition.name], condition.unit)
            for condition in self.conditions
            if condition.name in calibration.conditions
        }
        self.standards = list(calibration.standards.select_related("standard", "in_place_of"))
        self.scope = list(ScopeLine.objects.filter(quantity=self.procedure.scope)) if self.procedure.scope else []
        self._draft = self.procedure.revision.draft
        self._rows = RowMaker(calibration, self.points, self.scope, self.lab)

    @cached_property
    def stages(self) -> dict[Stage, list[Line]]:
        """Every line that a certificate would report."""
        return {stage: self.lines(stage, self.points) for stage in self.calibration.reported_stages}

    @property
    def all_lines(self) -> list[Line]:
        return [line for lines in self.stages.values() for line in lines]

    def lines(self, stage: Stage, points: Iterable[Point]) -> list[Line]:
        lines = [Line(point, stage) for point in points]
        for line in lines:
            self._read(line)
        self._evaluate([line for line in lines if not line.obstacle])
        return lines

    def _read(self, line: Line) -> None:
        for entry in self.measured:
            texts = line.point.readings(line.stage).get(entry.name, [])
            numbers = line.readings[entry.name] = []
            for index, text in enumerate(texts):
                try:
                    if not text.strip():
                        raise Fault(f"Reading {index + 1} is empty, though a later one is not.")
                    admit(text, self.lab.decimal_mark)
                    numbers.append(digits_of(text, entry.unit))
                except Fault as fault:
                    line.cell_faults[entry.name, index] = fault.message
            if len(texts) < min(entry.readings, 2):
                line.waiting = "More readings are needed." if line.point.readings(line.stage) else "No readings yet."
        for condition in self.conditions:
            if condition.input and not line.waiting and condition not in self.recorded:
                line.waiting = f"Enter “{condition.name}” under Details: the result depends on it."

    def _evaluate(self, lines: list[Line]) -> None:
        """Standards and sub-budgets are read once for all lines, unless a faulty line has to be singled out."""
        if not lines:
            return
        try:
            resolved = self._resolve(lines)
        except (engine.DocumentError, Fault) as error:
            issues = error.errors if isinstance(error, engine.DocumentError) else []
            if common := [issue for issue in issues if not issue.path.startswith("points.")]:
                for line in lines:
                    line.fault = _message(engine.DocumentError(common))
            elif len(lines) == 1:
                lines[0].fault = _message(error)
            else:
                self._evaluate(lines[: len(lines) // 2])
                self._evaluate(lines[len(lines) // 2 :])
            return
        lookups: dict[int | None, list[Lookup]] = {}
        for use in resolved.uses:
            lookups.setdefault(use.point, []).append(use.lookup)
        blocking = {blocker.code for use in resolved.uses for blocker in use.lookup.blockers}
        for index, line in enumerate(lines):
            found = lookups.get(index, [])
            line.cautions = [warning for warning in resolved.warnings if warning.code not in blocking]
            line.blocks = list(dict.fromkeys(blocker.message for lookup in found for blocker in lookup.blockers))
            certificates = sorted({each for lookup in found for each in lookup.certificates})
            try:
                text = point_document(json.dumps({**resolved.document, "points": [resolved.document["points"][index]]}))
                line.document, line.row = self._rows.make(text, resolved.names, line.point, line.readings, certificates)
            except (engine.DocumentError, Fault) as error:
                line.fault = _message(error)

    def _resolve(self, lines: list[Line]) -> Resolved:
        draft = {**self._draft, "range_formula": None, "points": [self._settings(line) for line in lines]}
        substitutes = {used.in_place_of_id: used.standard_id for used in self.standards if used.in_place_of_id}
        return resolve(draft, day=self.calibration.performed_on, standards=substitutes)

    def _settings(self, line: Line) -> dict[str, Any]:
        """The line as a point of the budget."""
        point, procedure = line.point, self.procedure
        settings = copy.deepcopy(self._draft["points"][point.budget_point - 1]) if point.budget_point else {}
        for key, value in settings.items():
            if key.partition("/")[0] in line.readings and isinstance(value, dict):
                value.pop("values", None)
        for entry in self.inputs:
            settings[entry.name] = self._value(entry, line)
        for condition in self.conditions:
            if condition.input:
                settings[condition.input] = f"{self.recorded[condition][0]} {condition.unit}".rstrip()
        if point.resolution:
            settings.setdefault(procedure.resolution_source, {})["step"] = with_point(point.resolution)
        return settings

    def _value(self, entry: PointInput, line: Line) -> float | list[str]:
        if not entry.readings:
            return convert(self._rows.nominals[line.point], self.procedure.unit, entry.unit)
        return line.readings[entry.name]


def _message(error: engine.DocumentError | Fault) -> str:
    if isinstance(error, Fault):
        return error.message
    return " ".join(dict.fromkeys(issue.message for issue in error.errors))
