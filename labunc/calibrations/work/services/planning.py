"""Plans a calibration's rows, and checks what is set before anything is read."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from engine import DocumentError
from engine.public.errors import Fault, Issue
from engine.public.procedures import RecordedRow, Test, faults_of_plan, limits, plan
from labunc.accounts.models import Lab
from labunc.calibrations.common.rows import NO_SUCH_FIELD, POINT_FIELDS, as_fields, fields_of, fill, settings_of
from labunc.calibrations.models import Calibration, Point, ScopeLine, Stage
from labunc.calibrations.procedures.documents import design_of
from labunc.calibrations.work.sheet import points_by_test, record_of
from labunc.core.decimals import admit
from labunc.core.errors import Problem, Refused
from labunc.equipment.models import Standard

Planned = dict[str, list[dict[str, str]]]


def planned_rows(calibration: Calibration) -> Planned:
    """Returns the rows that the procedure plans for each test, with this calibration's parameters."""
    return plan(design_of(calibration.procedure), record_of(calibration, {}, Lab.current()))


def save_planned_rows(calibration: Calibration, before: Planned | None = None) -> None:
    """Gives each test its planned rows, unless someone has changed those planned `before`, or has typed in them."""
    design, present = design_of(calibration.procedure), points_by_test(calibration)
    for name, rows in planned_rows(calibration).items():
        test, points = design.tests[name], present[name]
        settings = [settings_of(test, point) for point in points]
        is_untouched = not any(point.standards or any(map(point.readings, Stage)) for point in points)
        if (
            is_untouched
            and rows
            and settings != _filled(rows)
            and settings in ([], _filled((before or {}).get(name, [])))
        ):
            calibration.points.filter(test=name).delete()
            Point.objects.bulk_create(
                Point(calibration=calibration, test=name, position=position, **as_fields(test, row))
                for position, row in enumerate(rows, start=1)
            )


def _filled(rows: Sequence[Mapping[str, str]]) -> list[dict[str, str]]:
    return [{name: text.strip() for name, text in row.items() if text.strip()} for row in rows]


def set_point(point: Point, index: int, given: Mapping[str, Any], test: Test, roles: Sequence[str]) -> None:
    """Takes a row's `settings` by column, its `standards` by role, and any of POINT_FIELDS. It saves nothing."""
    fields, path, mark = dict(given), f"points.{index}.", Lab.current().decimal_mark
    own = {role: int(key) for role, key in (fields.pop("standards", point.standards) or {}).items() if key}
    for role, key in own.items():
        if role not in roles or not Standard.objects.filter(pk=key).exists():
            raise Refused.at(f"{path}standards.{role}", "Give a role of the procedure, and a standard's id.")
    try:
        fields |= as_fields(test, fields.pop("settings", None) or {})
    except Fault as fault:
        raise Refused.at(path + fault.key, fault.message) from fault
    others = fields.pop("settings")
    for name, text in others.items():
        try:
            if len(text) > limits.CELL_LENGTH:
                raise Fault(f"This is limited to {limits.CELL_LENGTH} characters.")
            admit("" if test.columns[name].set == "text" else text, mark)
        except Fault as fault:
            raise Refused.at(path + name, fault.message) from fault
    columns = {field: name for name, field in fields_of(test).items()}
    for field in POINT_FIELDS:
        if fields.get(field) and field not in columns:
            raise Refused.at(path + field, NO_SUCH_FIELD[field])
    try:
        fill(point, index, fields)
    except Refused as refusal:
        paths = {path + field: path + name for field, name in columns.items()}
        raise Refused(Problem(paths.get(each.path, each.path), each.message) for each in refusal.errors) from refusal
    point.settings = {name: text for name, text in (point.settings | others).items() if text}
    point.standards = own


def check_plan(calibration: Calibration, changed: Mapping[str, Sequence[Point]] | None = None) -> None:
    """Refuses what could never be evaluated. With `changed`, only those rows are checked, in place of the stored."""
    procedure, design = calibration.procedure, design_of(calibration.procedure)
    points = changed or points_by_test(calibration)
    rows = {name: [RecordedRow(settings_of(design.tests[name], each)) for each in points[name]] for name in points}
    record = replace(record_of(calibration, {}, Lab.current()), as_found=rows, as_left={})
    scope = [line.figures for line in ScopeLine.objects.filter(quantity__in=procedure.quantities)]
    try:
        faults = faults_of_plan(design, record, scope)
    except DocumentError as error:
        raise Refused(Problem("points", each.message) for each in error.errors) from error
    problems = [problem for fault in faults if (problem := _located(calibration, points, fault, bool(changed)))]
    if changed and procedure.is_simple:
        problems += _unset(calibration, next(iter(changed.values())))
    if problems:
        raise Refused(dict.fromkeys(problems))


def _located(
    calibration: Calibration, points: Mapping[str, Sequence[Point]], fault: Issue, of_rows: bool
) -> Problem | None:
    """A row's fault stands at its place among all rows. Of what is still empty, only a nominal value is refused."""
    design, (part, _, rest) = design_of(calibration.procedure), fault.path.partition(".")
    if part != "tests":
        is_tolerance = fault.path == f"parameters.{design.parameter_with('tolerance')}"
        return Problem("tolerance" if is_tolerance else fault.path, fault.message)
    test, index, *column = rest.split(".", 2)
    if fault.code == "waiting" and not (of_rows and column == [design.tests[test].column_with("nominal")]):
        return None
    earlier = sum(len(points[name]) for name in list(points)[: list(points).index(test)])
    return Problem(".".join(["points", str(earlier + int(index)), *column]), fault.message)


def _unset(calibration: Calibration, points: Sequence[Point]) -> list[Problem]:
    """Where a simple procedure never relies on its budget's own settings, they may belong to another range."""
    approved = list(calibration.procedure.points.all())
    always = [name for name in ("resolution", "budget_point") if all(getattr(each, name) for each in approved)]
    return [
        Problem(f"points.{index}.{name}", "Every point of the procedure sets this, so this one must too.")
        for index, point in enumerate(points)
        for name in always
        if not getattr(point, name)
    ]
