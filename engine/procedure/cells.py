"""Works out one cell: what formulas can know of it, and what a table shows of it."""

from collections.abc import Sequence
from dataclasses import replace

from engine.errors import DocumentError, Fault, Issue, under
from engine.procedure import judging, limits
from engine.procedure.entries import Specification, read_check, read_entry
from engine.procedure.filling import Filled, filled_budget
from engine.procedure.formulas.values import NUMBERS, Amount, NoValue, Value, flattened, unit_of
from engine.procedure.givens import Known
from engine.procedure.record import RecordedRow
from engine.procedure.results import estimate_of, evaluate_result
from engine.procedure.schema import Column
from engine.procedure.sheet import Place
from engine.procedure.structure import PARAMETERS
from engine.procedure.tables import Cell
from engine.result import Decision
from engine.typed.values import decimal_text


class CellMaker:
    """Makes the cells of one sheet. The faults of the procedure that they bring out are gathered in `faults`."""

    def __init__(self) -> None:
        self.faults: list[Issue] = []
        # The read column behind each result or estimate that is the mean of its readings.
        self.read_from: dict[str, str] = {}
        self._filled: dict[tuple[str, int | None], tuple[Filled, Place]] = {}

    def make(self, place: Place, name: str, column: Column) -> tuple[Known, Cell]:
        sheet, typed = place.sheet, _typed(place, name, column)
        path = f"tests.{sheet.name}.{'figures' if place.index is None else 'columns'}.{name}"
        known: Known
        try:
            known, cell = self._worked_out(place, name, column, typed)
        except NoValue as lack:
            known = None if lack.state == "absent" else lack
            cell = Cell("waiting" if lack.state == "not_done" else lack.state, reason=lack.reason)
            if lack.state == "waiting":
                known = NoValue("waiting")
        except (Fault, DocumentError) as error:
            budget = f"budgets.{place.givens.procedure.budget_of(sheet.name, column)}"
            issues = _issues(error, path, budget)
            if any(issue.code == "limit" for issue in issues):
                raise
            self.faults += issues
            known, cell = NoValue("waiting"), Cell("fault", reason=" ".join(dict.fromkeys(i.message for i in issues)))
        certificates = sorted(set(place.certificates))
        return known, replace(cell, typed=typed, certificates=certificates, blocks=place.blocks, doubts=place.doubts)

    def _worked_out(self, place: Place, name: str, column: Column, typed: list[str]) -> tuple[Known, Cell]:
        value: Known
        if column.is_entered and column.optional and not any(_has(row, name) for row in place.sheet.rows):
            raise NoValue("absent")
        match column.kind:
            case "set":
                return _set(place, name, column, typed)
            case "check":
                return _check(typed)
            case "result":
                return self._result(place, name, column)
            case "read":
                value, cell = _read(place, name, column, typed)
            case "estimate":
                value, cell = self._estimate(place, name, column)
            case "formula":
                value, cell = _formula(place, name, column)
        return value, _judged(place, column, cell) if cell.values else cell

    def _budget(self, place: Place, column: Column) -> Filled:
        name = place.givens.procedure.budget_of(place.sheet.name, column)
        if (key := (name, place.index)) not in self._filled:
            own = Place(place.sheet, place.index)
            try:
                self._filled[key] = filled_budget(own, name), own
            except Fault as fault:
                raise DocumentError([Issue(fault.key, fault.message, fault.position, fault.code)]) from None
        filled, own = self._filled[key]
        place.certificates += own.certificates
        if column.result:
            place.blocks += own.blocks
            place.doubts += own.doubts
        return filled

    def _estimate(self, place: Place, name: str, column: Column) -> tuple[Value, Cell]:
        filled = self._budget(place, column)
        with under("estimate"):
            value = estimate_of(filled, str(column.estimate), column)
        reading = None
        if read := filled.read_from.get(str(column.estimate)):
            self.read_from[name] = read
            amounts = list(flattened(place.value(None, read)))
            if len(amounts) == 1 and isinstance(one := amounts[0], Amount):
                reading = one.digits if (one.value, one.unit) == (value.value, value.unit) else None
        return value, Cell(values=[value.value], reading=reading)

    def _result(self, place: Place, name: str, column: Column) -> tuple[Known, Cell]:
        judged = evaluate_result(place, self._budget(place, column), name, column)
        outcome = judged.result.outcome
        cell = Cell(values=[judged.value.value], texts=[outcome.value], result=judged.result)
        decisions = [outcome.decision] if outcome.decision else []
        return judged.value, replace(cell, lower=_text(judged.lower), upper=_text(judged.upper), decisions=decisions)


def _issues(error: Fault | DocumentError, path: str, budget: str) -> list[Issue]:
    if isinstance(error, Fault):
        return [Issue(f"{path}.{error.key}".rstrip("."), error.message, error.position, error.code)]
    return [each if each.code == "limit" else replace(each, path=f"{budget}.{each.path}") for each in error.errors]


def _has(row: RecordedRow, name: str) -> bool:
    return any(text.strip() for text in row.readings.get(name, ()))


def _typed(place: Place, name: str, column: Column) -> list[str]:
    if place.index is None:
        return []
    row = place.sheet.rows[place.index]
    texts = [row.settings.get(name, "")] if column.set else list(row.readings.get(name, ())) * column.is_entered
    while texts and not texts[-1].strip():
        texts.pop()
    return texts


def _set(place: Place, name: str, column: Column, typed: Sequence[str]) -> tuple[Known, Cell]:
    """An empty cell takes the parameter of the same name."""
    givens, label = place.givens, column.label or name
    if typed:
        entry = read_entry(str(column.set), typed[0], name, column, givens.record.mark)
        known, texts = entry.value, entry.texts
    elif (PARAMETERS, name) in givens.known:
        if isinstance(inherited := givens.known[PARAMETERS, name], NoValue) or inherited is None:
            raise NoValue(inherited.state, inherited.reason) if inherited else NoValue("absent")
        known, texts = inherited, [next(each.text for each in givens.parameters if each.name == name)]
        if isinstance(known, Amount) and known.unit != unit_of(column.unit):
            known = known.to(unit_of(column.unit), place.warn)
            texts = [decimal_text(known.value)]
        elif isinstance(known, Specification) and not givens.procedure.parameters[name].unit:
            known = replace(known, unit=column.unit)
    elif column.optional or column.set == "text":
        raise NoValue("not_included", label)
    else:
        raise NoValue("waiting", f"Give “{label}”.")
    return known, Cell(values=[known.value] if isinstance(known, Amount) else [], texts=texts)


def _read(place: Place, name: str, column: Column, typed: Sequence[str]) -> tuple[Known, Cell]:
    if len(typed) > limits.READINGS:
        raise Fault(f"A cell takes at most {limits.READINGS} readings.", code=NUMBERS)
    amounts: list[Value] = []
    faults, texts = {}, []
    for index, text in enumerate(typed):
        try:
            if not text.strip():
                raise Fault(f"Reading {index + 1} is empty, though a later one is not.")
            entry = read_entry("number", text, name, column, place.givens.record.decimal_mark)
        except Fault as fault:
            faults[index] = fault.message
        else:
            assert isinstance(entry.value, Amount)
            amounts.append(entry.value)
            texts += entry.texts
    if faults:
        return NoValue("waiting"), Cell("fault", reason=next(iter(faults.values())), faults=faults)
    if len(typed) < min(column.read or 1, 2):
        raise _unread(place)
    values = [each.value for each in amounts if isinstance(each, Amount)]
    return amounts[0] if len(amounts) == column.read == 1 else amounts, Cell(values=values, texts=texts)


def _unread(place: Place) -> NoValue:
    assert place.index is not None
    row = place.sheet.rows[place.index]
    started = any(_has(row, name) for name in row.readings)
    return NoValue("waiting", "More readings are needed." if started else "No readings yet.")


def _check(typed: Sequence[str]) -> tuple[Known, Cell]:
    if not typed or not typed[0].strip():
        raise NoValue("waiting", "Say whether this passes.")
    try:
        verdict, note = read_check(typed)
    except Fault as fault:
        return NoValue("waiting"), Cell("fault", reason=fault.message, faults={0: fault.message})
    decisions: list[Decision] = ["pass"] if verdict == "pass" else ["fail"] if verdict == "fail" else []
    return verdict, Cell(texts=[verdict, note], decisions=decisions)


def _formula(place: Place, name: str, column: Column) -> tuple[Known, Cell]:
    with under("formula"):
        value = place.evaluate(str(column.formula))
        if not (found := list(flattened(value))):
            raise NoValue("absent")
        if not all(isinstance(each, Amount) for each in found):
            if column.has_limits:
                raise Fault("This gives text or a comparison, which cannot be held to limits.")
            return value, Cell(texts=[{True: "yes", False: "no"}[e] if isinstance(e, bool) else str(e) for e in found])
    with under("unit"):
        value = _in_unit(value, place, name, column)
    return value, Cell(values=[each.value for each in flattened(value) if isinstance(each, Amount)])


def _in_unit(value: Value, place: Place, name: str, column: Column) -> Value:
    if not isinstance(value, Amount):
        return [_in_unit(each, place, name, column) for each in value] if isinstance(value, list) else None
    unit = unit_of(column.unit)
    value = replace(value, measure=value.measure.in_decibels(unit))
    if value.unit.dimension != unit.dimension and not value.measure.bare:
        raise Fault(
            f"The dimensions disagree: this is wanted in {unit.named()}, but the formula gives "
            f"{value.unit.simplified().named()}.",
            code="units",
        )
    measure = value.measure
    if column.temperature == "difference" or column.role in ("error", "correction"):
        measure = replace(measure, level=None, derived=False, difference=unit.is_temperature)
    moved = replace(value, measure=measure, digits=None).to(unit, place.warn)
    return replace(moved, measure=replace(moved.measure, input=name, numerals=()))


def _judged(place: Place, column: Column, cell: Cell) -> Cell:
    """Returns the cell with its limits, a verdict on each of its values, and the step that it is rounded to."""
    if not (column.has_limits or column.step):
        return cell
    lower, upper = (
        judging.limits_of(place, column, judging.site_of(place, column)) if column.has_limits else (None, None)
    )
    try:
        step = judging.size_of(place, column, "step")
    except NoValue:
        step = None
    decisions = [judging.decide(value, lower, upper) for value in cell.values] if (lower, upper) != (None, None) else []
    return replace(cell, lower=_text(lower), upper=_text(upper), decisions=decisions, step=step or None)


def _text(limit: float | None) -> str | None:
    return None if limit is None else decimal_text(limit)
