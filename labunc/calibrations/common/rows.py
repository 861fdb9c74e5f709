"""Where a point keeps its test's set columns: in a field of its own if the column has that role, or in `settings`."""

from collections.abc import Mapping, Sized
from typing import Any

from django.core.exceptions import ValidationError

from engine.public.errors import Fault, quote, suggestion
from engine.public.procedures import ROLES_BY_NAME, Test, limits
from labunc.accounts.assigning import assign
from labunc.calibrations.models import PlannedPoint, Point
from labunc.core.errors import Refused

POINT_FIELDS = ("range", "nominal", "tolerance", "resolution", "budget_point")
CONFORMITY_FIELDS = ("tolerance", "specification", "rule", "guard_band")
# Why a field cannot be set in a test that has no column with its role.
NO_SUCH_FIELD = {field: f"This test has no {field} in its rows." for field in POINT_FIELDS} | {
    "resolution": "The procedure does not say which source of the budget is the item's resolution.",
    "budget_point": "The budget has no points of its own.",
}


def check_count(points: Sized, least: int = 1) -> None:
    if not least <= len(points) <= limits.ROWS:
        raise Refused.at("points", f"Give at least one point, and at most {limits.ROWS}.")


def fill(point: PlannedPoint, index: int, fields: Mapping[str, Any]) -> None:
    """Gives a point its place and some of POINT_FIELDS, without saving it. Whether a test needs them is not checked."""
    point.position = index + 1
    assign(point, fields, POINT_FIELDS, f"points.{index}.")
    try:
        point.clean_fields(exclude=["procedure", "calibration", *(["nominal"] * (not point.nominal))])
    except ValidationError as error:
        name, messages = next(iter(error.message_dict.items()))
        raise Refused.at(f"points.{index}.{name}", messages[0]) from error


def fields_of(test: Test) -> dict[str, str]:
    """Returns the field in which each set column with such a role is kept, by the column's name."""
    return {name: role for role in ROLES_BY_NAME if (name := test.column_with(role))}


def settings_of(test: Test, point: Point) -> dict[str, str]:
    """Returns every set column that is filled in, as it was typed."""
    in_fields = {name: getattr(point, field) for name, field in fields_of(test).items()}
    return {name: str(text) for name, text in (in_fields | point.settings).items() if text not in (None, "")}


def as_fields(test: Test, settings: Mapping[str, object]) -> dict[str, Any]:
    """Returns set columns as a point's fields. Raises Fault under the name of a column that the test does not set."""
    known, fields = [name for name, column in test.columns.items() if column.set], fields_of(test)
    for name in settings.keys() - known:
        raise Fault(f"The test has no set column {quote(name)}.{suggestion(name, known)}", key=name)
    texts = {name: "" if text is None else str(text).strip() for name, text in settings.items()}
    found: dict[str, Any] = {fields[name]: text for name, text in texts.items() if name in fields}
    if "budget_point" in found:
        found["budget_point"] = found["budget_point"] or None
    return found | {"settings": {name: text for name, text in texts.items() if name not in fields}}
