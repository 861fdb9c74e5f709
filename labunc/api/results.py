"""The rows of results, which a calibration and its certificate give in one shape."""

from typing import Any

from rest_framework import serializers

from labunc.calibrations.content.format import Content
from labunc.calibrations.models import Kind, Stage
from labunc.calibrations.verdicts import DECISIONS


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
    """One point at one stage. Figures that are text are rounded as on the certificate."""

    stage = serializers.ChoiceField(Stage.values)
    point = serializers.IntegerField(help_text="Counted from 1.")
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
    cmc_applied = serializers.BooleanField(help_text="Whether U was raised to the CMC.")
    accredited = serializers.BooleanField()
    method = serializers.CharField(help_text="gum until the point has its full evaluation; then the budget's choice.")
    evaluation = serializers.IntegerField(allow_null=True, help_text="The id of the full evaluation, once it is done.")


def rows_of(content: Content) -> list[dict[str, Any]]:
    """For `PointResultSerializer`."""
    return [
        {
            **content["quantity"],
            **row,
            "stage": results["stage"],
            "evaluation": row["evaluation"]["id"] if row["evaluation"] else None,
        }
        for results in content["results"]
        for row in results["rows"]
    ]
