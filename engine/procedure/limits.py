"""The largest procedure and record that are accepted. Past a limit, the refusal is quick and names it."""

from collections.abc import Iterable, Mapping
from typing import Any

from engine.document.limits import POINTS, check_bulk, members
from engine.errors import DocumentError, Issue

TESTS = 30
COLUMNS = 60
FIGURES = 60
PARAMETERS = 100
CONDITIONS = 20
ROLES = 50
BUDGETS = 50
TABLES = 20
TABLE_ROWS = 1_000
FIT_TERMS = 9
ROWS = POINTS
ROWS_IN_ALL = 2_000
RESULTS = 2_000
READINGS = 100
PIECES = 50
CELL_LENGTH = 300
FORMULA_LENGTH = 1_000
FORMULA_DEPTH = 60
# The operations on single numbers that all formulas of one calibration may take together.
OPERATIONS = 300_000

_IN_A_PROCEDURE = {
    "tests": TESTS,
    "parameters": PARAMETERS,
    "conditions": CONDITIONS,
    "standards": ROLES,
    "budgets": BUDGETS,
    "tables": TABLES,
}
_IN_A_TEST = {"columns": COLUMNS, "figures": FIGURES, "rows": ROWS}


def check_procedure_size(raw: Mapping[Any, Any]) -> None:
    """Refuses an oversized procedure by counting alone, before any of it is interpreted."""
    refuse_excess((key, key, len(members(raw.get(key))), limit) for key, limit in _IN_A_PROCEDURE.items())
    tests = raw.get("tests")
    refuse_excess(
        (f"tests.{name}.{key}", key, len(members(test.get(key))), limit)
        for name, test in (tests.items() if isinstance(tests, Mapping) else ())
        if isinstance(test, Mapping)
        for key, limit in _IN_A_TEST.items()
    )
    check_bulk(raw)


def refuse_excess(counts: Iterable[tuple[str, str, int, int]]) -> None:
    """Raises DocumentError for each (path, what is counted, count, limit) that is past its limit."""
    errors = [
        Issue(path, f"There are {count:,} {what}; the limit is {limit:,}.", code="limit")
        for path, what, count, limit in counts
        if count > limit
    ]
    if errors:
        raise DocumentError(errors)
