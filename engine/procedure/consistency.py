"""Checks a row's error or correction against its reference value and its indication, as a reader would."""

import math
from dataclasses import replace
from decimal import Decimal
from statistics import fmean
from typing import Literal

from engine.errors import Issue
from engine.procedure.tables import Cell, Heading, Row, Table
from engine.typed.sizes import factor_between, is_relative

# Where the item is set and not read, its error moves the reference value. Only past this part is that doubtful.
_FAR_FOR_A_SETTING = 0.1
_MISPLACED = (
    "The reference value is far from the nominal value, so the scope and any relative tolerance are taken at the "
    "reference value. Check that the readings are in the right row."
)
_OTHER_PREFIX = (
    "The indication and the reference value differ by about a factor of {factor}. Check the unit: a reading that is "
    "typed without one is in its column's unit."
)
# A ratio this near to a power of 1000, in powers of ten, suggests a unit with another prefix.
_NEAR_A_PREFIX = 0.05


def checked(table: Table, placed_by_formula: set[str]) -> Table:
    """Returns the table with a doubt at each result that does not fit its row.

    The columns in `placed_by_formula` say themselves where on the scale they lie.
    """
    rows = []
    for row in table.rows:
        cells = dict(row.cells)
        for heading in table.columns:
            if heading.role in ("error", "correction") and cells[heading.name].result:
                cell = _against_columns(table, row, heading, cells[heading.name])
                doubts = [] if heading.name in placed_by_formula else _misplacement(table, row, cell)
                cells[heading.name] = replace(cell, doubts=[*cell.doubts, *doubts])
        rows.append(replace(row, cells=cells))
    return replace(table, rows=rows)


def _against_columns(table: Table, row: Row, heading: Heading, cell: Cell) -> Cell:
    assert cell.result
    reference, indication = table.column_with("reference"), table.column_with("indication")
    if not (reference and indication and row.cells[reference.name].values and row.cells[indication.name].values):
        return cell
    if (ratio := factor_between(indication.unit, reference.unit)) is None:
        return cell
    columns: dict[Literal["reference", "indication"], float] = {
        "reference": fmean(row.cells[reference.name].values),
        "indication": fmean(row.cells[indication.name].values) * ratio,
    }
    cell = replace(cell, doubts=[*cell.doubts, *_other_prefix(columns["indication"], columns["reference"], cell)])
    assert cell.result
    difference = (columns["indication"] - columns["reference"]) * (1 if heading.role == "error" else -1)
    value = cell.values[0]
    if is_relative(reference.unit, heading.unit):
        fraction = value * (factor_between(heading.unit, "") or 0)
        bases = [
            name
            for name, base in columns.items()
            if math.isclose(fraction * base, difference, rel_tol=1e-7, abs_tol=1e-14 * abs(base))
        ]
        return replace(cell, result=replace(cell.result, bases=bases))
    if (factor := factor_between(reference.unit, heading.unit)) is None:
        return cell
    if abs(difference * factor - value) <= 10.0 ** int(Decimal(cell.result.outcome.U).as_tuple().exponent):
        return cell
    if math.isclose(difference * factor, -value, rel_tol=1e-9):
        other = "a correction" if heading.role == "error" else "an error"
        message = f"“{heading.label}” has the sign of {other}. The procedure has its roles the wrong way round."
        return replace(cell, blocks=[*cell.blocks, Issue("", message, code="wrong_sign")])
    message = (
        f"The {heading.role} is not the difference between the indication and the reference value as printed: "
        "the budget applies further corrections."
    )
    return replace(cell, doubts=[Issue("", message, code="further_corrections"), *cell.doubts])


def _other_prefix(indication: float, reference: float, cell: Cell) -> list[Issue]:
    """Doubts a reading such as 540.3 for 540 mV. Near zero, where the error is small, a ratio says nothing."""
    assert cell.result
    if indication * reference <= 0 or abs(cell.values[0]) <= 10 * float(cell.result.outcome.U):
        return []
    decades = abs(math.log10(abs(indication)) - math.log10(abs(reference)))
    power = next((each for each in (3, 6, 9) if abs(decades - each) < _NEAR_A_PREFIX), None)
    return [Issue("", _OTHER_PREFIX.format(factor=10**power), code="other_prefix")] if power else []


def _misplacement(table: Table, row: Row, cell: Cell) -> list[Issue]:
    assert cell.result
    nominal, indication = table.column_with("nominal"), table.column_with("indication")
    if not (nominal and (values := row.cells[nominal.name].values)):
        return []
    was_read = indication is not None and (indication.kind in ("read", "formula") or bool(indication.read_from))
    is_far = abs(cell.result.at - values[0]) > (0 if was_read else _FAR_FOR_A_SETTING * abs(values[0]))
    return [Issue("", _MISPLACED, code="far_from_nominal")] if is_far else []
