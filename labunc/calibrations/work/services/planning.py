"""Checks the points and the tolerances of a procedure or a calibration."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.core.exceptions import ValidationError

from engine.document import limits as engine_limits
from engine.document.sizes import Scale
from engine.errors import Fault, Findings
from labunc.accounts.assigning import assign
from labunc.calibrations.models import Calibration, Kind, PlannedPoint, Procedure, Rule, ScopeLine
from labunc.calibrations.rules.scope import capability
from labunc.calibrations.rules.sizes import Site
from labunc.calibrations.rules.tolerance import limits
from labunc.calibrations.rules.typed import value_of
from labunc.core.decimals import with_point
from labunc.core.errors import Refused

POINT_FIELDS = ("range", "nominal", "tolerance", "resolution", "budget_point")
CONFORMITY_FIELDS = ("tolerance", "specification", "rule", "guard_band")
MOST_POINTS = engine_limits.POINTS


def check_count(points: Sequence[object]) -> None:
    if not 1 <= len(points) <= MOST_POINTS:
        raise Refused.at("points", f"Give at least one point, and at most {MOST_POINTS}.")


def plan(point: PlannedPoint, index: int, fields: Mapping[str, Any]) -> None:
    point.position = index + 1
    assign(point, fields, POINT_FIELDS, f"points.{index}.")
    try:
        point.clean_fields(exclude=["procedure", "calibration"])
    except ValidationError as error:
        name, messages = next(iter(error.message_dict.items()))
        raise Refused.at(f"points.{index}.{name}", messages[0]) from error


def check_plan(procedure: Procedure, judged: Procedure | Calibration, points: Sequence[PlannedPoint]) -> None:
    """Refuse what could never be evaluated. `judged` holds the common tolerance and the decision rule."""
    findings = Findings()
    lines = list(ScopeLine.objects.filter(quantity=procedure.scope))
    budget_points = len(procedure.revision.draft.get("points", []))
    # Where the procedure never relies on the budget's own settings, they may belong to another range of the item.
    approved = list(procedure.points.all()) if judged is not procedure else []
    by_point = [n for n in ("resolution", "budget_point") if approved and all(getattr(p, n) for p in approved)]
    with findings.at("guard_band"):
        r = value_of(judged.guard_band, "")
        if not -10 <= r <= 10 or (r <= 0 and judged.rule == Rule.NON_BINARY):
            raise Fault("The guard band lies between −10 and 10 times U, and above 0 for four outcomes.")
    for index, point in enumerate(points):
        path, site = f"points.{index}", None
        with findings.at(f"{path}.nominal"):
            nominal = value_of(point.nominal, procedure.unit)
            site = Site(nominal, procedure.unit, procedure.result_unit)
            capability(lines, site)
        if site:
            with findings.at(f"{path}.tolerance" if point.tolerance else "tolerance"):
                limits(point.tolerance or judged.tolerance, site, about_nominal=procedure.kind == Kind.VALUE)
        if point.resolution:
            with findings.at(f"{path}.resolution"):
                _check_resolution(procedure, with_point(point.resolution))
        if point.budget_point is not None and not 1 <= point.budget_point <= budget_points:
            findings.error(f"{path}.budget_point", f"The budget has {budget_points or 'no'} points of its own.")
        for name in by_point:
            if not getattr(point, name):
                findings.error(f"{path}.{name}", "Every point of the procedure sets this, so this one must too.")
    if findings.errors:
        raise Refused(dict.fromkeys(findings.errors))


def _check_resolution(procedure: Procedure, text: str) -> None:
    if not procedure.resolution_source:
        raise Fault("The procedure does not say which source of the budget is the item's resolution.")
    if not Scale(procedure.resolution_unit, None, {}, lambda warning: None).size(text):
        raise Fault("A resolution must be greater than zero.")
