"""The reference value and the indication, which a certificate prints beside the result."""

from decimal import Decimal

from engine.errors import Fault
from engine.rounding import round_uncertainty, round_value
from engine.typed.sizes import factor_between as factor
from labunc.calibrations.content.format import Caution, Estimates, Row
from labunc.calibrations.models import Kind, Procedure
from labunc.calibrations.rules.sizes import Site
from labunc.calibrations.rules.typed import decimal_text

# For a column in a unit that has no fixed relation to that of U.
UNRELATED_DIGITS = 8


def round_columns(procedure: Procedure, row: Row) -> None:
    """To the place that the last digit of the row's U has in each one's unit."""
    site, estimates = Site(row["scope_value"], procedure.unit, procedure.result_unit), row["estimates"]
    row["reference"] = _rounded(estimates["reference"], procedure.reference_unit, row["U"], site)
    row["indication"] = _rounded(estimates["indication"], procedure.indication_unit, row["U"], site)


def inconsistency(procedure: Procedure, estimates: Estimates, uncertainty: str) -> list[Caution]:
    """A reader will subtract one column from the other, and should find the result."""
    reference, indication = estimates["reference"], estimates["indication"]
    ratios = [factor(unit, procedure.result_unit) for unit in (procedure.reference_unit, procedure.indication_unit)]
    if procedure.kind == Kind.VALUE or reference is None or indication is None or not (ratios[0] and ratios[1]):
        return []
    expected = (indication * ratios[1] - reference * ratios[0]) * (1 if procedure.kind == Kind.ERROR else -1)
    if abs(expected - estimates["value"]) <= 10.0 ** int(Decimal(uncertainty).as_tuple().exponent):
        return []
    message = (
        f"The {procedure.kind} is not the difference between the indication and the reference value as printed: "
        "the budget applies further corrections."
    )
    return [Caution(message=message, code="further_corrections")]


def _rounded(value: float | None, unit: str, uncertainty: str, site: Site) -> str | None:
    if value is None:
        return None
    try:
        size = float(uncertainty) / site.in_result_unit(1, unit)
    except Fault:
        return decimal_text(value, UNRELATED_DIGITS)
    digits = min(len(Decimal(uncertainty).as_tuple().digits), 2)
    return f"{round_value(value, round_uncertainty(size, digits)):f}"
