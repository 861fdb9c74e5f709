"""A calibration as one document, which `labunc calibrate` reads, and the answer that it gives."""

from collections.abc import Mapping, Sequence
from datetime import date
from statistics import fmean
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, ValidationError

from engine.document.fields import AnyCase, Part, Text
from engine.document.limits import check_bulk
from engine.document.reading import issues_of
from engine.errors import DocumentError, Fault, Findings, Issue, quote, suggestion
from engine.procedure.record import STAGES, Record, RecordedRow, Stage
from engine.procedure.running import calibrate
from engine.procedure.schema import Procedure, Rule, Test
from engine.procedure.tables import Calibrated, Cell, Heading, Table
from engine.scope import ScopeLine
from engine.standards import Certificate, Standard
from engine.standards.lookup import blocker
from engine.standards.ranges import read

_KEYS: dict[Stage, str] = {"as_found": "tests", "as_left": "as_left"}


def _day(raw: object) -> str:
    """Returns a date in ISO 8601, so that dates compare as their texts do."""
    text = "" if raw is None else str(raw).strip()
    try:
        return text and date.fromisoformat(text).isoformat()
    except ValueError:
        raise Fault(f"{quote(text)} is not a date in the form 2026-03-31.") from None


Date = Annotated[Text, BeforeValidator(_day)]


class CertifiedPoint(Part):
    at: Text = ""
    marking: Text = ""
    deviation: Text = ""
    U: Text = ""
    k: Text = ""
    dof: Text = ""
    as_found: Text = ""


class CertifiedRange(Part):
    name: Text
    unit: Text = ""
    deviation_unit: Text = ""
    states: Annotated[Literal["correction", "error", "value", "none"], AnyCase]
    k: Text = ""
    dof: Text = ""
    between: Annotated[Literal["linear", "never"], AnyCase] = "linear"
    margin: Text = ""
    low: Text = ""
    high: Text = ""
    deviation: Text = ""
    polynomial: Text = ""
    U: Text = ""
    when: dict[Text, Text] = {}
    points: list[CertifiedPoint] = []


class CertifiedStandard(Part):
    """A standard's certificate as the API takes it. Only its ranges are needed."""

    code: Text = ""
    name: Text = ""
    issuer: Text = ""
    number: Text = ""
    calibrated_on: Date = ""
    due_on: Date = ""
    traceability: Text = ""
    notes: Text = ""
    adjusted: bool = False
    partial: bool = False
    ranges: list[CertifiedRange] = Field(min_length=1)


class Line(Part):
    quantity: Text
    unit: Text = ""
    low: Text
    high: Text
    form: Annotated[Literal["constant", "range", "formula"], AnyCase] = "constant"
    cmc: Text
    cmc_high: Text = ""
    when: dict[Text, Text] = {}


class RecordFile(Part):
    """`tests` has the readings as found. Under its key `standards`, a row may give a role another standard."""

    procedure: Text | dict[str, Any]
    performed_on: Date = ""
    parameters: dict[Text, Text | list[Text] | None] = {}
    conditions: dict[Text, Text | None] = {}
    standards: dict[Text, CertifiedStandard] = {}
    scope: list[Line] = []
    rule: Annotated[Rule, AnyCase] | None = None
    guard_band: Text = ""
    tests: dict[Text, list[dict[Text, Any]]] = {}
    as_left: dict[Text, list[dict[Text, Any]]] = {}


def read_record(raw: object) -> RecordFile:
    """Raises DocumentError if the document has not the shape of a record."""
    if not isinstance(raw, Mapping):
        raise DocumentError([Issue("", "A record is a set of keys, such as procedure and tests.")])
    check_bulk(raw)
    try:
        return RecordFile.model_validate(raw)
    except ValidationError as error:
        raise DocumentError(issues_of(error, RecordFile)) from None


def calibrate_record(procedure: Procedure, file: RecordFile, decimal_mark: str = ".") -> Calibrated:
    """Returns the tables. Raises DocumentError with all that would stand against a certificate."""
    findings = Findings()
    standards = _standards(file, findings)
    scope = [ScopeLine(**dict(line)) for line in file.scope]
    for index, line in enumerate(scope):
        with findings.at(f"scope.{index}"):
            line.check()
    found, left = (_tests(procedure, file, stage, findings) for stage in STAGES)
    findings.stop_on_errors()
    parameters = {name: typed for name, typed in file.parameters.items() if typed is not None}
    conditions = {name: typed for name, typed in file.conditions.items() if typed is not None}
    record = Record(parameters, conditions, found, left, file.rule, file.guard_band, decimal_mark)
    calibrated = calibrate(procedure, record, standards, scope)
    if errors := calibrated.errors:
        raise DocumentError(errors)
    recorded = {each.name for each in calibrated.conditions}
    calibrated.warnings.extend(
        Issue(f"conditions.{name}", f"{quote(each.label or name)} is not recorded.", code="condition_missing")
        for name, each in procedure.conditions.items()
        if not (each.optional or name in recorded)
    )
    return calibrated


def _standards(file: RecordFile, findings: Findings) -> dict[str, Standard]:
    standards = {}
    for number, (key, given) in enumerate(file.standards.items(), start=1):
        code, ranges = given.code or key, {}
        is_overdue = given.due_on and file.performed_on and given.due_on < file.performed_on
        blockers = [blocker("overdue", f"{code} was due {given.due_on}.")] if is_overdue else []
        title = f"{code}, certificate {given.number}" if given.number else code
        for index, range_ in enumerate(given.ranges):
            try:
                ranges[read(range_, range_.points)] = Certificate(number, given.number, title, blockers)
            except DocumentError as error:
                at = f"standards.{key}.ranges.{index}"
                findings.errors += (Issue(f"{at}.{each.path}", each.message) for each in error.errors)
        standards[key] = Standard(code, ranges, blockers)
    return standards


def _tests(procedure: Procedure, file: RecordFile, stage: Stage, findings: Findings) -> dict[str, list[RecordedRow]]:
    found: dict[str, list[RecordedRow]] = {}
    for name, rows in getattr(file, _KEYS[stage]).items():
        if name not in procedure.tests:
            message = f"The procedure has no test {quote(name)}.{suggestion(name, procedure.tests)}"
            findings.error(f"{_KEYS[stage]}.{name}", message)
            continue
        for index, row in enumerate(rows):
            with findings.at(f"{_KEYS[stage]}.{name}.{index}"):
                recorded = row_of(procedure.tests[name], row)
                for role, key in recorded.standards.items():
                    if role not in procedure.standards or key not in file.standards:
                        raise Fault("Give a role of the procedure, and one of the record's standards.", key="standards")
                found.setdefault(name, []).append(recorded)
    return found


def row_of(test: Test, given: Mapping[str, Any]) -> RecordedRow:
    """Returns a row that is given by its columns' names. Raises Fault under the name of a column."""
    settings, readings, standards = {}, {}, {}
    for name, held in given.items():
        column = test.columns.get(name)
        if held is None:
            continue
        if column is None and name == "standards" and isinstance(held, Mapping):
            standards = {str(role): str(key) for role, key in held.items()}
        elif column is None or not (column.set or column.is_entered):
            open_columns = [key for key, each in test.columns.items() if each.set or each.is_entered]
            raise Fault(f"The test has no column {quote(name)} to fill in.{suggestion(name, open_columns)}", key=name)
        elif column.set:
            settings[name] = _text(held, name)
        elif column.check and isinstance(held, Mapping):
            readings[name] = [_text(held.get(key) or "", name) for key in ("result", "note")]
        else:
            readings[name] = [_text(each, name) for each in (held if isinstance(held, list) else [held])]
    return RecordedRow(settings, readings, standards)


def _text(held: object, key: str) -> str:
    if isinstance(held, bool) or not isinstance(held, str | int | float):
        raise Fault("This must be a number or text.", key=key)
    return str(held)


def answer_of(calibrated: Calibrated) -> dict[str, Any]:
    """Returns the verdict, the warnings and every cell as plain data. Numbers are unrounded, in their column's unit."""
    answer: dict[str, Any] = {"decision": calibrated.decision, "warnings": [], "tests": {}}
    warnings = [*calibrated.warnings, *(Issue("", each.message, code=each.code) for each in calibrated.departures)]
    for table in calibrated.tables:
        answer.setdefault(_KEYS[table.stage], {})[table.test] = table_as_data(table)
        for row, heading, cell in table.cells():
            warnings += (Issue(table.path(row, heading), each.message, code=each.code) for each in cell.warnings)
    answer["warnings"] = [{"path": each.path, "message": each.message, "code": each.code} for each in warnings]
    return answer


def table_as_data(table: Table) -> dict[str, Any]:
    return {
        "title": table.title,
        "done": table.done,
        "decision": table.decision,
        "rows": [_cells(table.columns, row.cells) for row in table.rows],
        "figures": _cells(table.figure_headings, table.figures),
    }


def _cells(headings: Sequence[Heading], cells: Mapping[str, Cell]) -> dict[str, Any]:
    return {each.name: _cell(each, cell) for each in headings if (cell := cells[each.name]).state != "absent"}


def _cell(heading: Heading, cell: Cell) -> dict[str, Any]:
    """A cell with several values gives their mean as `value`."""
    data: dict[str, Any] = {"value": fmean(cell.values) if cell.values else cell.text or None, "unit": heading.unit}
    if cell.state != "done":
        return data | {"state": cell.state, "reason": cell.reason}
    data["reported"] = {"value": cell.text}
    if len(cell.values) > 1:
        data |= {"values": cell.values, "reported": {"value": None, "values": cell.texts}}
    if heading.kind == "check":
        data |= {"note": cell.texts[1], "decision": cell.decision}
    if cell.result and (evaluated := (outcome := cell.result.outcome).evaluated):
        data |= {"u": outcome.u, "dof": evaluated.dof, "k": evaluated.k, "U": evaluated.U}
        data["reported"] |= {"U": outcome.U, "k": outcome.k, "raised_to": cell.result.raised_to}
        data["not_included"] = cell.result.not_included
    if cell.lower is not None or cell.upper is not None:
        lower, upper = (None if end is None else float(end) for end in (cell.lower, cell.upper))
        tur = cell.result.outcome.tur if cell.result else None
        data |= {"lower": lower, "upper": upper, "decision": cell.decision, "tur": tur}
        data |= {"decisions": cell.decisions} if len(cell.decisions) > 1 else {}
    return data
