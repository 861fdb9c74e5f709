"""What can be said of a calibration before anything is read: what applies, its rows, and the faults of what is set."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from engine.errors import Fault, Findings, Issue
from engine.procedure import judging
from engine.procedure.attached import point_of
from engine.procedure.cells import CellMaker
from engine.procedure.entries import Specification
from engine.procedure.formulas.values import Amount, NoValue
from engine.procedure.givens import Givens
from engine.procedure.planning import planned_rows, rows_of_type
from engine.procedure.record import STAGES, Record
from engine.procedure.results import rule_of
from engine.procedure.running import check_size
from engine.procedure.schema import Column, Procedure
from engine.procedure.sheet import Place, Sheet, Work
from engine.procedure.structure import PARAMETERS
from engine.scope import ScopeLine, capability


def procedure_for(procedure: Procedure, record: Record) -> Procedure:
    """Returns the procedure in the record's units, with only the parameters, tests and columns that apply to it."""
    givens = Givens(procedure, record, Findings())
    resolved = givens.procedure
    tests = {
        name: test.model_copy(update={"columns": {k: c for k, c in test.columns.items() if givens.holds(c.when)}})
        for name, test in resolved.tests.items()
        if givens.holds(test.when)
    }
    parameters = {name: each for name, each in resolved.parameters.items() if givens.holds(each.when)}
    return resolved.model_copy(update={"tests": tests, "parameters": parameters})


def plan(procedure: Procedure, record: Record) -> dict[str, list[dict[str, str]]]:
    """Returns each test's planned rows, which are those of the instrument's type if it has any.

    A test has none while a parameter that they need is missing or faulty.
    """
    givens = Givens(procedure, record, Findings())
    found: dict[str, list[dict[str, str]]] = {name: [] for name in procedure.tests}
    for name, test in givens.procedure.tests.items():
        with suppress(Fault, NoValue):
            found[name] = (rows_of_type(givens, name) or planned_rows(givens, test)) if givens.holds(test.when) else []
    return found


def faults_of_plan(procedure: Procedure, record: Record, scope: Sequence[ScopeLine] = ()) -> list[Issue]:
    """Returns what could never be evaluated, whatever is read. What is only missing so far is no fault.

    A path is `guard_band`, or that of a parameter or a condition, or `tests.<test>.<row>.<set column>`.
    """
    check_size(procedure, record)
    findings = Findings()
    work = Work(Givens(procedure, record, findings), {}, scope, "")
    faults = [error for error in findings.errors if error.code != "missing"]
    faults += (fault for sheet in _sheets(work) for fault in _of_test(sheet))
    return list(dict.fromkeys(faults))


def sheets_of_plan(procedure: Procedure, record: Record) -> list[Sheet]:
    """Returns a sheet for each test that applies, in which only the set columns are known."""
    sheets = list(_sheets(Work(Givens(procedure, record, Findings()), {}, (), "")))
    for sheet in sheets:
        _fill_set_columns(sheet)
    return sheets


def _sheets(work: Work) -> Iterator[Sheet]:
    record = work.givens.record
    for name, test in work.givens.procedure.tests.items():
        if work.givens.holds(test.when):
            rows = next((rows for stage in STAGES if (rows := record.rows(stage).get(name))), ())
            yield Sheet(work, name, "as_found", rows)


def _fill_set_columns(sheet: Sheet) -> list[Issue]:
    """Works out the sheet's set columns, leaves the others waiting, and returns the faults."""
    givens, maker, indices, faults = sheet.work.givens, CellMaker(), range(len(sheet.rows)), []
    columns = {name: column for name, column in sheet.test.columns.items() if givens.holds(column.when)}
    for name, column in columns.items():
        sheet.columns[name] = [NoValue("waiting")] * len(sheet.rows)
        for index in indices if column.set else ():
            sheet.columns[name][index], cell = maker.make(Place(sheet, index), name, column)
            if cell.state == "fault" or (cell.state == "waiting" and cell.reason):
                faults.append(Issue(f"tests.{sheet.name}.{index}.{name}", cell.reason, code=cell.state))
    sheet.figures = dict.fromkeys(sheet.test.figures, NoValue("waiting"))
    return faults


def _of_test(sheet: Sheet) -> Iterator[Issue]:
    yield from _fill_set_columns(sheet)
    for name in sheet.columns:
        column = sheet.test.columns[name]
        for place in (Place(sheet, index) for index in range(len(sheet.rows))):
            yield from _of_size(place, name, column) if column.set else _of_judging(place, name, column)


def _of_size(place: Place, name: str, column: Column) -> Iterator[Issue]:
    assert place.index is not None
    known = place.sheet.columns[name][place.index]
    try:
        value = place.value(None, name) if isinstance(known, Specification | Amount) else None
        if name == place.sheet.test.column_with("resolution") and isinstance(value, Amount) and value.value <= 0:
            raise Fault("A resolution must be greater than zero.")
        if name == place.sheet.test.column_with("budget_point") and isinstance(value, Amount):
            procedure, columns = place.givens.procedure, place.sheet.test.columns.values()
            for budget in {procedure.budget_of(place.sheet.name, each) for each in columns if each.result}:
                point_of(procedure.budgets[budget], value.value)
    except Fault as fault:
        yield Issue(_source_of(place, name), fault.message, code=fault.code)


def _of_judging(place: Place, name: str, column: Column) -> Iterator[Issue]:
    test, nominal = place.sheet.test, place.sheet.test.column_with("nominal")
    path = "guard_band"
    try:
        if column.result:
            rule_of(place, column)
        path = _source_of(place, nominal or "")
        site = judging.site_of(place, column)
        if site.at.value is None:
            return
        lines = [line for line in place.sheet.work.scope if line.quantity == column.scope]
        capability(lines, site.at.value, site.at.unit or "", column.unit, place.settings(), site.base)
        used = [other for _, other in place.givens.structure.uses[place.sheet.name, name]]
        named = (each for each in (test.column_with("tolerance"), place.givens.procedure.parameter_with("tolerance")))
        path = next((_source_of(place, each) for each in named if each in used and each), path)
        judging.limits_of(place, column, site)
    except NoValue:
        return
    except Fault as fault:
        yield Issue(path, fault.message, code=fault.code)


def _source_of(place: Place, name: str) -> str:
    """Returns the path at which a set column's text was typed: in the row, or as the parameter of its name."""
    assert place.index is not None
    is_inherited = (PARAMETERS, name) in place.givens.known and not place.sheet.rows[place.index].settings.get(name)
    return f"{PARAMETERS}.{name}" if is_inherited else f"tests.{place.sheet.name}.{place.index}.{name}".rstrip(".")
