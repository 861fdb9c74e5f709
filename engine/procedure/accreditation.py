"""Whether tables that were made earlier claim more than today's scope allows."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from engine.document.schema import Coverage
from engine.errors import Fault
from engine.procedure.results import MOST_DIGITS
from engine.procedure.schema import Procedure
from engine.procedure.tables import Heading, Result, Row, Table
from engine.reporting.cmc import cmc_factor
from engine.rounding import round_uncertainty
from engine.scope import Capability, ScopeLine, capability


def beyond_scope(procedure: Procedure, tables: Iterable[Table], lines: Sequence[ScopeLine]) -> Iterator[str]:
    """Yields a sentence for each result that has left the scope, or whose U is now below its CMC."""
    for table in tables:
        test = procedure.tests[table.test]
        for row, heading, cell in table.cells():
            if not (result := cell.result):
                continue
            where = f"point {row.number}" if row else f"“{heading.label}”"
            where += f" of “{table.title}”" if len(procedure.tests) > 1 else ""
            found = _capability(table, row, heading, result, lines)
            if found is None and result.scope_line:
                yield f"{where[0].upper()}{where[1:]} is no longer within the scope."
            elif found:
                budget = procedure.budgets[procedure.budget_of(table.test, (test.columns | test.figures)[heading.name])]
                coverage = Coverage.model_validate(budget.document.get("coverage") or {})
                least = found.cmc * cmc_factor(coverage, result.outcome.method, result.outcome.p or 0)
                if Decimal(result.outcome.U) < round_uncertainty(least, MOST_DIGITS, "up"):
                    yield f"The CMC at {where}, at the coverage of its U, is above that U."


def _capability(
    table: Table, row: Row | None, heading: Heading, result: Result, lines: Sequence[ScopeLine]
) -> Capability | None:
    cells = [(each, row.cells[each.name]) for each in table.columns if row and each.kind == "set"]
    settings = {
        each.name: (cell.values[0], each.unit) if cell.values else cell.text for each, cell in cells if cell.texts
    }
    own = [line for line in lines if line.quantity == heading.scope]
    try:
        return capability(own, result.at, result.at_unit, heading.unit, settings, result.base)
    except Fault:
        return None
