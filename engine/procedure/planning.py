"""The rows that a procedure plans for a test, which may follow from the parameters."""

from collections.abc import Mapping
from itertools import product
from math import prod

from engine.errors import Fault, under
from engine.procedure import limits
from engine.procedure.formulas.evaluation import evaluate
from engine.procedure.formulas.parser import is_formula
from engine.procedure.formulas.values import Amount, NoValue, flattened, one_amount, unit_of
from engine.procedure.givens import Givens
from engine.procedure.schema import Column, Test
from engine.typed.values import decimal_text


def planned_rows(givens: Givens, test: Test) -> list[dict[str, str]]:
    """Returns the set columns of each row. Raises Fault, and NoValue while a parameter that they need is missing.

    Where formulas give lists, there is a row for each combination. A formula that gives nothing plans no row.
    """
    rows: list[dict[str, str]] = []
    for index, given in enumerate(test.rows):
        with under(f"rows.{index}"):
            choices = _choices(givens, test, given)
        if len(rows) + prod(map(len, choices.values())) > limits.ROWS:
            raise Fault(f"A test has at most {limits.ROWS} rows.", key="rows", code="limit")
        rows += (dict(zip(choices, texts, strict=True)) for texts in product(*choices.values()))
    return rows


def least_rows(givens: Givens, test: Test) -> int:
    """Returns how many rows the test asks for at least; 0 if it does not say."""
    if not test.least_rows.strip():
        return 0
    with under("least_rows"):
        value = evaluate(test.least_rows, givens, givens.effort)
        return 0 if value is None else int(one_amount(value, "The least number of rows").value)


def _choices(givens: Givens, test: Test, given: Mapping[str, str | None]) -> dict[str, list[str]]:
    choices = {}
    for name, text in given.items():
        if text and givens.holds(test.columns[name].when):
            with under(name):
                choices[name] = _texts(givens, test.columns[name], text) if is_formula(text) else [text]
    return choices


def _texts(givens: Givens, column: Column, formula: str) -> list[str]:
    try:
        values = list(flattened(evaluate(formula, givens, givens.effort)))
    except NoValue as lack:
        if lack.state == "waiting":
            raise
        return [""]
    unit = unit_of(column.unit)
    return [
        decimal_text(each.to(unit, givens.warn).value, 12) if isinstance(each, Amount) else str(each) for each in values
    ]
