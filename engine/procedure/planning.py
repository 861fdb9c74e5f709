"""The rows that a procedure plans for a test, which may follow from the parameters."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NoReturn

from engine.errors import Fault, under
from engine.procedure import limits
from engine.procedure.formulas.evaluation import evaluate
from engine.procedure.formulas.parser import is_formula
from engine.procedure.formulas.values import Amount, NoValue, Value, flattened, one_amount, unit_of
from engine.procedure.givens import Givens
from engine.procedure.schema import Column, Test
from engine.typed.values import decimal_text

_MOST_DIGITS = 9


def planned_rows(givens: Givens, test: Test) -> list[dict[str, str]]:
    """Returns the set columns of each row. Raises Fault, and NoValue while a parameter that they need is missing.

    Where formulas give lists, there is a row for each combination. A formula that gives nothing plans no row.
    """
    rows: list[dict[str, str]] = []
    for index, given in enumerate(test.rows):
        for row in _rows_from(givens, test, index, list(given.items()), _Row(givens)):
            if len(rows) == limits.ROWS:
                raise Fault(f"A test has at most {limits.ROWS} rows.", key="rows", code="limit")
            rows.append(row)
    return rows


def rows_of_type(givens: Givens, name: str) -> list[dict[str, str]]:
    """Returns the rows that the instrument's type gives a test, without the columns that do not apply."""
    columns = givens.procedure.tests[name].columns
    applying = {key for key, column in columns.items() if givens.holds(column.when)}
    rows = givens.record.of_type.rows.get(name, ())
    return [{key: text for key, text in row.items() if key in applying} for row in rows]


def least_rows(givens: Givens, test: Test) -> int:
    """Returns how many rows the test asks for at least; 0 if it does not say."""
    if not test.least_rows.strip():
        return 0
    with under("least_rows"):
        value = evaluate(test.least_rows, givens, givens.effort)
        return 0 if value is None else int(one_amount(value, "The least number of rows").value)


@dataclass(frozen=True)
class _Row:
    """What a planned row's formula sees: the parameters, and what the formulas before it in the row gave."""

    givens: Givens
    earlier: Mapping[str, Value] = field(default_factory=dict)

    def value(self, owner: str | None, name: str) -> Value:
        is_own = owner is None and name in self.earlier and name not in self.givens.procedure.parameters
        return self.earlier[name] if is_own else self.givens.value(owner, name)

    def called(self, name: str, arguments: Sequence[Amount | str | bool]) -> Value:
        return self.givens.called(name, arguments)

    def warn(self, message: str, code: str) -> None:
        self.givens.warn(message, code)

    def previous(self, *_: object) -> NoReturn:
        self.givens.previous()

    slope = certified = previous


def _rows_from(
    givens: Givens, test: Test, index: int, cells: Sequence[tuple[str, str | None]], row: _Row
) -> Iterator[dict[str, str]]:
    """Yields the remaining cells of each row that one planned row makes."""
    if not cells:
        yield {}
        return
    (name, text), column = cells[0], test.columns[cells[0][0]]
    choices: list[tuple[Value, dict[str, str]]] = [(None, {})]
    with under(f"rows.{index}.{name}"):
        if text and givens.holds(column.when):
            values = _values(row, text) if is_formula(text) else [text]
            choices = [(value, {name: _text(value, column, givens)}) for value in values]
    for value, own in choices:
        givens.effort.spend()
        later = _rows_from(givens, test, index, cells[1:], _Row(givens, {**row.earlier, name: value}))
        yield from (own | each for each in later)


def _values(row: _Row, formula: str) -> list[Value]:
    """A formula that needs something that was left empty gives one empty cell."""
    try:
        return list(flattened(evaluate(formula, row, row.givens.effort)))
    except NoValue as lack:
        if lack.state == "waiting":
            raise
        return [None]


def _text(value: Value, column: Column, givens: Givens) -> str:
    """Returns a value as it would be typed into the column."""
    if not isinstance(value, Amount):
        return "" if value is None else str(value)
    unit = unit_of(column.unit)
    if column.set == "text" and not column.unit:
        return value.typed or f"{decimal_text(value.value, 12)} {value.unit if value.unit.symbols else ''}".strip()
    parts = value.pieces if column.set == "load" and value.pieces else (value,)
    texts = [decimal_text(each.to(unit, givens.warn).value, 12) for each in parts]
    # A piece is found in its set by its exact value, which 20 g written in pounds would not be.
    if any(len(text.replace(".", "").strip("0")) > _MOST_DIGITS for text in texts) and all(p.typed for p in parts):
        texts = [str(each.typed) for each in parts]
    return " + ".join(texts)
