"""How a calibration departs from its procedure."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal

from engine.errors import Fault, quote
from engine.procedure.cells import CellMaker
from engine.procedure.formulas.values import NoValue
from engine.procedure.givens import Givens
from engine.procedure.headings import identifies, row_keys
from engine.procedure.planning import least_rows, planned_rows, rows_of_type
from engine.procedure.record import STAGE_NAMES, RecordedRow
from engine.procedure.schema import RULE_NAMES, Condition, Parameter, Test
from engine.procedure.sheet import Place, Sheet, Work
from engine.procedure.tables import Departure, Heading, Table, last_tables
from engine.typed.entered import read_entered
from engine.working import points_named

_LISTED = 12
# What a set column of each role is called, and what an empty one stands for.
_WORDS = {
    "tolerance": ("tolerance", "none"),
    "resolution": ("resolution", "that in the budget"),
    "budget_point": ("budget's point", "none"),
}


def departures(work: Work, tables: Sequence[Table]) -> list[Departure]:
    givens = work.givens

    def named(table: Table, found: Iterable[Departure]) -> Iterator[Departure]:
        lead = f"{table.title}: " if len(givens.procedure.tests) > 1 else ""
        return (replace(each, message=lead + each.message) for each in found)

    of_rows = [each for table in last_tables(tables) for each in named(table, _rows(work, table))]
    of_readings = [each for table in tables for each in named(table, _readings(table))]
    return [*of_rows, *of_readings, *_parameters(givens), *_rule(givens), *_conditions(givens)]


def grouped(pairs: Iterable[tuple[str, int]]) -> dict[str, str]:
    """Returns each text once, with the points at which it occurs."""
    positions: dict[str, list[int]] = {}
    for text, position in pairs:
        positions.setdefault(text, []).append(position)
    return {text: points_named(found) for text, found in positions.items()}


def _rows(work: Work, table: Table) -> Iterator[Departure]:
    """Where a test asks for a least number of rows, those that it plans are only a proposal."""
    test = work.givens.procedure.tests[table.test]
    if not table.done:
        yield Departure("not_done", "This test was not done.", deviation=test.needs_readings and not test.optional)
        return
    with suppress(Fault, NoValue):
        if len(table.rows) < (least := least_rows(work.givens, test)):
            message = f"The procedure asks for at least {least} points, and this has {len(table.rows)}."
            yield Departure("few_rows", message, deviation=True)
        if planned := rows_of_type(work.givens, table.test):
            for each in _against_plan(work, table, test, planned, "the instrument's type"):
                yield replace(each, deviation=each.deviation and not test.least_rows.strip())
        elif not test.least_rows.strip() and (planned := planned_rows(work.givens, test)):
            yield from _against_plan(work, table, test, planned, "the procedure")


def _against_plan(
    work: Work, table: Table, test: Test, planned: list[dict[str, str]], source: str
) -> Iterator[Departure]:
    headings = [heading for heading in table.columns if heading.kind == "set"]
    sheet, maker = Sheet(work, table.test, table.stage, [RecordedRow(each) for each in planned]), CellMaker()
    cells = [
        {each.name: maker.make(Place(sheet, index), each.name, test.columns[each.name])[1] for each in headings}
        for index in range(len(planned))
    ]
    twins = {key: index for index, key in enumerate(row_keys(headings, cells))}
    ours = {row.key for row in table.rows}
    if left_out := [_named(headings, planned[index]) for key, index in twins.items() if key not in ours]:
        more = f" and {len(left_out) - _LISTED} more" if len(left_out) > _LISTED else ""
        what = "Nominal values" if table.column_with("nominal") else "Points"
        yield Departure("rows_left_out", f"{what} left out: {', '.join(left_out[:_LISTED])}{more}.", deviation=True)
    if added := [row.number for row in table.rows if row.key not in twins]:
        yield Departure("rows_added", f"Not in {source}: {points_named(added)}.", deviation=True)
    order = [twins[row.key] for row in table.rows if row.key in twins]
    if order != sorted(order):
        yield Departure("rows_reordered", "The points are in another order.")
    altered = [
        (text, row.number)
        for row in table.rows
        if row.key in twins
        for heading in headings
        if not identifies(heading.role, heading.type)
        and (text := _altered(work.givens, heading, row.cells[heading.name].typed, planned[twins[row.key]]))
    ]
    yield from (Departure("row_changed", f"{text}, at {where}.") for text, where in grouped(altered).items())


def _named(headings: Sequence[Heading], settings: dict[str, str]) -> str:
    named = sorted((each for each in headings if identifies(each.role, each.type)), key=lambda h: h.role != "nominal")
    first, *others = [text for each in named if (text := settings.get(each.name))] or ["one"]
    return f"{first} ({', '.join(others)})" if others else first


def _altered(givens: Givens, heading: Heading, typed: Sequence[str], planned: dict[str, str]) -> str:
    parameter = givens.procedure.parameters.get(heading.name)
    common = givens.record.parameters.get(heading.name) if parameter else ""
    usual = parameter.default if parameter else ""
    ours = (typed[0] if typed else "") or (usual if common is None else common)
    theirs = planned.get(heading.name) or givens.record.of_type.parameters.get(heading.name) or usual
    if (ours or "") == (theirs or "") or (not theirs and heading.role not in _WORDS):
        return ""
    name, absent = _WORDS.get(heading.role or "", (quote(heading.label), "none"))
    return f"The {name} is {ours or absent} in place of {theirs or absent}"


def _readings(table: Table) -> Iterator[Departure]:
    for heading in table.columns:
        counts = [(len(cell.values), row.number) for row in table.rows if (cell := row.cells[heading.name]).values]
        for count in sorted({count for count, _ in counts} - {heading.readings}) if heading.readings else ():
            where = points_named(number for found, number in counts if found == count)
            message = (
                f"{STAGE_NAMES[table.stage]}, “{heading.label}” has {count} readings in place of {heading.readings} "
                f"at {where}."
            )
            yield Departure("readings", message, deviation=count < heading.readings)


def _parameters(givens: Givens) -> Iterator[Departure]:
    """A parameter that a set column takes over is compared row by row.

    One that describes the item departs only from what the instrument's type gives.
    """
    procedure = givens.procedure
    in_rows = {name for test in procedure.tests.values() for name, column in test.columns.items() if column.set}
    for name, parameter in procedure.parameters.items():
        typed, usual = (
            each if isinstance(each, str) else "; ".join(each)
            for each in (givens.record.parameters.get(name, ""), parameter.default or "")
        )
        label, of_type = quote(parameter.label or name), givens.record.of_type.parameters.get(name)
        if of_type:
            if not _is_same(parameter, ours := typed or usual or "empty", of_type):
                yield Departure("parameter", f"{label} is {ours}, and the instrument's type has {of_type}.")
        elif parameter.given_by in ("type", "calibration") or parameter.type == "unit" or name in in_rows:
            continue
        elif typed and usual and not _is_same(parameter, typed, usual):
            yield Departure("parameter", f"{label} is {typed} in place of {usual}.")


def _is_same(parameter: Parameter, typed: str, usual: str) -> bool:
    with suppress(Fault):
        if parameter.type == "number":
            return read_entered(typed, parameter.unit).number == read_entered(usual, parameter.unit).number
    return typed == usual


def _rule(givens: Givens) -> Iterator[Departure]:
    record, procedure = givens.record, givens.procedure
    ours, theirs = (
        RULE_NAMES[rule].lower() + ("" if rule == "simple" else f" ({band} × U)")
        for rule, band in (
            (record.rule or procedure.rule, record.guard_band or procedure.guard_band),
            (procedure.rule, procedure.guard_band),
        )
    )
    if ours != theirs:
        yield Departure("rule", f"The decision rule is {ours} in place of {theirs}.")


def _conditions(givens: Givens) -> Iterator[Departure]:
    for given in givens.conditions:
        condition, value, spread = (
            givens.procedure.conditions[given.name],
            Decimal(given.text),
            Decimal(given.spread or 0),
        )
        low, high = (
            read_entered(end, condition.unit).number if end else None for end in (condition.low, condition.high)
        )
        if (low is not None and float(value - spread) < low) or (high is not None and float(value + spread) > high):
            typed = givens.record.conditions[given.name]
            message = f"{given.label} was {typed}, and the procedure asks for {condition_limits(condition)}."
            yield Departure("condition_outside", message, deviation=True)


def condition_limits(condition: Condition) -> str:
    """Returns what the procedure asks of a condition, in words; nothing if it has no limits."""
    if condition.low and condition.high:
        return f"{condition.low} to {condition.high} {condition.unit}".rstrip()
    if condition.low or condition.high:
        return (
            f"{'at least' if condition.low else 'at most'} {condition.low or condition.high} {condition.unit}".rstrip()
        )
    return ""
