"""The tables and the flat list of results, which a calibration and its certificate give in one shape."""

from typing import Any

from rest_framework import serializers

from engine.public.procedures import DECISIONS, Row, Table, table_as_data
from labunc.calibrations.content.format import Content, is_accredited, results_in
from labunc.calibrations.models import Kind, Stage


class DecisionField(serializers.ChoiceField):
    def __init__(self) -> None:
        super().__init__(DECISIONS, allow_null=True, help_text="Null without a tolerance, or before there is one.")

    def to_representation(self, value: Any) -> Any:
        return value or None


class IntervalSerializer(serializers.Serializer[Any]):
    low = serializers.CharField()
    high = serializers.CharField()


class UnroundedSerializer(serializers.Serializer[Any]):
    value = serializers.CharField()
    U = serializers.CharField()


class PointResultSerializer(serializers.Serializer[Any]):
    """One result of one point at one stage. Figures that are text are rounded as on the certificate."""

    test = serializers.CharField()
    column = serializers.CharField()
    stage = serializers.ChoiceField(Stage.values)
    point = serializers.IntegerField(help_text="Counted from 1 within its test.")
    range = serializers.CharField()
    nominal = serializers.CharField()
    nominal_unit = serializers.CharField()
    reference = serializers.CharField(allow_null=True)
    reference_unit = serializers.CharField(allow_null=True)
    indication = serializers.CharField(allow_null=True)
    indication_unit = serializers.CharField(allow_null=True)
    kind = serializers.ChoiceField(Kind.values, help_text="What `value` is.")
    value = serializers.CharField()
    U = serializers.CharField()
    unit = serializers.CharField(help_text="Of `value`, `U`, `interval`, `lower` and `upper`.")
    k = serializers.CharField(allow_null=True)
    p = serializers.FloatField(allow_null=True)
    interval = IntervalSerializer(allow_null=True, help_text="The coverage interval, only for a skewed result.")
    lower = serializers.CharField(allow_null=True, help_text="The lower limit of the tolerance.")
    upper = serializers.CharField(allow_null=True)
    decision = DecisionField()
    unrounded = UnroundedSerializer(
        allow_null=True, help_text="More digits, only where the decision would not follow from the rounded figures."
    )
    cmc_applied = serializers.BooleanField(help_text="Whether U was raised to the CMC, or to the procedure's floor.")
    accredited = serializers.BooleanField()
    method = serializers.CharField(help_text="gum until the point has its full evaluation; then the budget's choice.")
    evaluation = serializers.IntegerField(allow_null=True, help_text="The id of the full evaluation, once it is done.")


class HeadingSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]
    kind = serializers.CharField(help_text="set, read, formula, result, estimate or check.")
    role = serializers.CharField(allow_null=True)
    unit = serializers.CharField(allow_blank=True)
    printed = serializers.BooleanField()


_CELLS = "By name, as `labunc calibrate` gives them: `value`, `unit`, `reported`, and any U and limits."


class TestTableSerializer(serializers.Serializer[Any]):
    """One test at one stage, with all its columns and figures."""

    test = serializers.CharField()
    title = serializers.CharField()
    stage = serializers.ChoiceField(Stage.values)
    done = serializers.BooleanField()
    decision = DecisionField()
    columns = HeadingSerializer(many=True)
    figure_headings = HeadingSerializer(many=True)
    rows = serializers.ListField(child=serializers.DictField(child=serializers.DictField()), help_text=_CELLS)
    figures = serializers.DictField(child=serializers.DictField(), help_text=_CELLS)


def tables_of(content: Content) -> list[dict[str, Any]]:
    """Returns the data for `TestTableSerializer`."""
    return [vars(table) | table_as_data(table) for table in content["tables"]]


def rows_of(content: Content) -> list[dict[str, Any]]:
    """Returns the data for `PointResultSerializer`. A figure, which belongs to no point, is only in the tables."""
    return [
        {
            **vars(result.outcome),
            **_beside(table, row),
            "test": table.test,
            "column": heading.name,
            "stage": table.stage,
            "point": row.number,
            "kind": heading.role if heading.role in Kind.values else Kind.VALUE,
            "unit": heading.unit,
            "lower": row.cells[heading.name].lower,
            "upper": row.cells[heading.name].upper,
            "accredited": is_accredited(content, result),
            "evaluation": result.evaluation.id if result.evaluation else None,
        }
        for table, row, heading, result in results_in(content)
        if row
    ]


def _beside(table: Table, row: Row) -> dict[str, str | None]:
    """Returns the row's range, nominal value, reference value and indication. Several readings give no one figure."""
    found: dict[str, str | None] = {}
    for role in ("range", "nominal", "reference", "indication"):
        heading, absent = table.column_with(role), "" if role in ("range", "nominal") else None
        texts = row.cells[heading.name].texts if heading else []
        found |= {role: texts[0] if len(texts) == 1 else absent, f"{role}_unit": heading.unit if heading else absent}
    return found
