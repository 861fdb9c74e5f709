"""What a relative error or correction is relative to, which its certificate has to say."""

import math
from collections.abc import Sequence

from engine.typed.sizes import factor_between as factor
from labunc.calibrations.content.format import Row
from labunc.calibrations.models import Kind, Procedure
from labunc.calibrations.rules.sizes import Site


def bases(procedure: Procedure, result: float, reference: float | None, indication: float | None) -> list[str]:
    """The columns by which the difference of the two can be divided to give the result."""
    ratio, scale = factor(procedure.indication_unit, procedure.reference_unit), factor(procedure.result_unit, "")
    if reference is None or indication is None or not (ratio and scale and _is_relative(procedure)):
        return []
    columns = {"reference value": reference, "indication": indication * ratio}
    difference = (indication * ratio - reference) * (1 if procedure.kind == Kind.ERROR else -1)
    return [
        name
        for name, base in columns.items()
        if math.isclose(result * scale * base, difference, rel_tol=1e-7, abs_tol=1e-14 * abs(base))
    ]


def definition(procedure: Procedure, rows: Sequence[Row]) -> str | None:
    """None unless the result is relative. A base is named only if it holds in every row."""
    if not _is_relative(procedure):
        return None
    difference = "the indication minus the reference value"
    if procedure.kind == Kind.CORRECTION:
        difference = "the reference value minus the indication"
    found = [row["bases"] for row in rows] or [[]]
    base = next((name for name in found[0] if all(name in names for names in found)), None)
    how = f"divided by the {base}" if base else "in the relative terms that the method defines"
    return f"The {procedure.kind} is {difference}, {how}."


def _is_relative(procedure: Procedure) -> bool:
    return procedure.kind != Kind.VALUE and Site(1, procedure.reference_unit, procedure.result_unit).is_relative
