"""Where a point keeps its test's set columns: in its own field if the column has that field's role, or in `settings`."""

from collections.abc import Mapping

from engine.errors import Fault, quote, suggestion
from engine.procedure.schema import ROLES_BY_NAME, Test
from labunc.calibrations.models import Point

POINT_FIELDS = ("range", "nominal", "tolerance", "resolution", "budget_point")


def fields_of(test: Test) -> dict[str, str]:
    """Returns the field in which each set column with such a role is kept, by the column's name."""
    return {name: role for role in ROLES_BY_NAME if (name := test.column_with(role))}


def settings_of(test: Test, point: Point) -> dict[str, str]:
    """Returns every set column that is filled in, as it was typed."""
    in_fields = {name: getattr(point, field) for name, field in fields_of(test).items()}
    return {name: str(text) for name, text in (in_fields | point.settings).items() if text not in (None, "")}


def as_fields(test: Test, settings: Mapping[str, object]) -> dict[str, object]:
    """Returns set columns as a point's fields. Raises Fault under the name of a column that the test does not set."""
    known, fields = [name for name, column in test.columns.items() if column.set], fields_of(test)
    for name in settings.keys() - known:
        raise Fault(f"The test has no set column {quote(name)}.{suggestion(name, known)}", key=name)
    texts = {name: "" if text is None else str(text).strip() for name, text in settings.items()}
    found: dict[str, object] = {fields[name]: text for name, text in texts.items() if name in fields}
    if "budget_point" in found:
        found["budget_point"] = found["budget_point"] or None
    return found | {"settings": {name: text for name, text in texts.items() if name not in fields}}
