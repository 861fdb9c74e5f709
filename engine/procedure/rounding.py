"""The printed digits of the cells that are computed and have no U of their own."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from itertools import permutations

from engine.errors import Fault
from engine.procedure.judging import decide
from engine.procedure.tables import Cell, Heading, Outcome, StoredEvaluation, Table
from engine.result import Decision
from engine.rounding import denoised, round_uncertainty, round_value, to_digits
from engine.typed import At
from engine.typed.sizes import factor_at, factor_between
from engine.typed.values import decimal_text

# The significant digits where no U says how many: of a budget's own quantity, and of a formula's value.
_DIGITS = {"estimate": 8, "formula": 6}
_LIMIT_DIGITS = 6
_MOST_EXTRA_DIGITS = 15


def with_outcomes(tables: Iterable[Table], found: Mapping[str, tuple[Outcome, StoredEvaluation | None]]) -> list[Table]:
    """Returns the tables with the outcomes of the full evaluations, by their keys, in place of the first ones."""

    def updated(cell: Cell) -> Cell:
        if cell.result is None or cell.result.key not in found:
            return cell
        outcome, evaluation = found[cell.result.key]
        return replace(
            cell,
            result=replace(cell.result, outcome=outcome, evaluation=evaluation),
            values=[outcome.evaluated.value] if outcome.evaluated else cell.values,
            texts=[outcome.value],
            decisions=[outcome.decision] if outcome.decision else [],
        )

    return [
        rounded(
            replace(
                table,
                rows=[replace(row, cells={k: updated(cell) for k, cell in row.cells.items()}) for row in table.rows],
                figures={name: updated(cell) for name, cell in table.figures.items()},
            )
        )
        for table in tables
    ]


def rounded(table: Table) -> Table:
    rows = [replace(row, cells=_rounded(table.columns, row.cells)) for row in table.rows]
    return replace(table, rows=rows, figures=_rounded(table.figure_headings, table.figures))


def _rounded(headings: list[Heading], cells: Mapping[str, Cell]) -> dict[str, Cell]:
    found = dict(cells)
    for heading in headings:
        if heading.kind in _DIGITS and (cell := cells[heading.name]).values:
            like = None if heading.digits else _step(cell) or _place_of_u(heading, headings, cells)
            cell = _with_short_limits(cell)
            verdicts: list[Decision | None] = [*cell.decisions] or [None] * len(cell.values)
            texts = [_text(*each, heading, like, cell) for each in zip(cell.values, verdicts, strict=True)]
            found[heading.name] = replace(cell, texts=texts)
    return found


def _step(cell: Cell) -> Decimal | None:
    return Decimal(decimal_text(cell.step, 6)).normalize() if cell.step else None


def _place_of_u(heading: Heading, headings: list[Heading], cells: Mapping[str, Cell]) -> Decimal | None:
    """Returns the U of the row's first result that says anything about this column's unit, in that unit."""
    is_base = heading.kind == "estimate" or heading.role in ("reference", "indication")
    for other in headings:
        if (result := cells[other.name].result) and (is_base or factor_between(heading.unit, other.unit)):
            with suppress(Fault):
                at = At(result.at if result.base is None else result.base, result.at_unit)
                size = float(result.outcome.U) / factor_at(heading.unit, other.unit, at)
                return round_uncertainty(size, min(len(Decimal(result.outcome.U).as_tuple().digits), 2))
    return None


def _with_short_limits(cell: Cell) -> Cell:
    """A limit such as a third of 0.25 is printed with fewer digits, unless that would change a verdict."""
    lower, upper = (_short(end, other or cell.values[0]) for end, other in permutations((cell.lower, cell.upper)))
    short = replace(cell, lower=lower, upper=upper)
    is_same = all(_verdict(value, short) == made for value, made in zip(cell.values, cell.decisions, strict=False))
    return short if is_same else cell


def _short(limit: str | None, beside: str | float) -> str | None:
    """Keeps the digits that it shares with what is `beside` it, and six more, if that drops at least three."""
    if not limit:
        return limit
    gap = Decimal(limit) - Decimal(beside)
    digits = _LIMIT_DIGITS + max(0, Decimal(limit).adjusted() - gap.adjusted())
    return decimal_text(float(limit), digits) if gap and len(Decimal(limit).as_tuple().digits) > digits + 2 else limit


def _verdict(value: float, cell: Cell) -> Decision:
    return decide(value, *(None if end is None else float(end) for end in (cell.lower, cell.upper)))


def _text(value: float, verdict: Decision | None, heading: Heading, like: Decimal | None, cell: Cell) -> str:
    """Digits are added until a reader who compares the printed value with the limits comes to the same verdict."""
    noise = 1e-13 * abs(value)
    if like is not None:
        printed = round_value(value, like, noise)
    elif heading.digits:
        printed = to_digits(denoised(value, noise), heading.digits)
    else:
        printed = Decimal(decimal_text(value, _DIGITS[heading.kind]))
    for _ in range(_MOST_EXTRA_DIGITS if verdict else 0):
        if _verdict(float(printed), cell) != verdict:
            printed = round_value(value, Decimal(1).scaleb(int(printed.as_tuple().exponent) - 1), noise)
    return f"{printed:f}"
