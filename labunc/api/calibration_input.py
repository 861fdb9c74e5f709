"""What a LIMS sends for a calibration."""

from collections.abc import Mapping
from typing import Any

from drf_spectacular.extensions import OpenApiSerializerFieldExtension
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from engine.public.errors import quote, suggestion
from engine.public.procedures import limits
from labunc.api.customers import CustomerSerializer, ItemSerializer
from labunc.api.frame.fields import Strict
from labunc.api.frame.references import ID, RecordId
from labunc.api.procedures import PlannedPointSerializer
from labunc.calibrations.common.rows import POINT_FIELDS
from labunc.calibrations.models import Calibration, Customer, Item, Procedure, Stages
from labunc.calibrations.models.calibration import NOT_DONE
from labunc.calibrations.work.services import drafts
from labunc.equipment.models import Standard

_NUMBER = {"type": ["string", "number"]}
_SERIES = {"type": ["array", "null"], "items": _NUMBER}


@extend_schema_field(_NUMBER)
class Typed(serializers.CharField):
    """A number, which keeps its zeros if it is sent as text."""


@extend_schema_field({"anyOf": [_SERIES, {"type": "object", "additionalProperties": {"anyOf": [_SERIES, _NUMBER]}}]})
class Readings(serializers.JSONField):
    def to_internal_value(self, data: Any) -> Any:
        series = serializers.ListField(child=Typed(), allow_null=True)
        if not isinstance(data, Mapping):
            return series.run_validation(data)
        lists = {name: [held] if isinstance(held, str | int | float) else held for name, held in data.items()}
        return serializers.DictField(child=series).run_validation(lists)


@extend_schema_field({"anyOf": [ID, {"type": "string"}]})
class ProcedureName(serializers.JSONField):
    def to_internal_value(self, data: Any) -> Any:
        if not isinstance(data, str):
            return RecordId(queryset=Procedure.objects.all()).run_validation(data)
        in_use = Procedure.objects.filter(retired_at=None)
        if procedure := in_use.filter(code=data).first():
            return procedure
        hint = suggestion(data, in_use.values_list("code", flat=True))
        raise serializers.ValidationError(f"No procedure in use has the code {quote(data)}.{hint}")


class IdOrDetails(serializers.JSONField):
    """A record's id, which gives the record; or its details, which give a dict."""

    def __init__(self, model: Any, details: type[serializers.Serializer[Any]], **options: Any) -> None:
        super().__init__(**options)
        self.model, self.details = model, details

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping):
            return dict(self.details().run_validation(data))
        return RecordId(queryset=self.model.objects.all()).run_validation(data)


class IdOrDetailsSchema(OpenApiSerializerFieldExtension):  # type: ignore[no-untyped-call]
    target_class = IdOrDetails

    def map_serializer_field(self, auto_schema: Any, direction: Any) -> dict[str, Any]:
        return {"anyOf": [ID, auto_schema.resolve_serializer(self.target.details, direction).ref]}


class ItemDetailsSerializer(ItemSerializer):
    customer = IdOrDetails(Customer, CustomerSerializer, required=False)  # type: ignore[assignment]


class PointEntrySerializer(PlannedPointSerializer):
    test = serializers.CharField(required=False, help_text="Left out, the procedure's first.")
    settings = serializers.DictField(
        child=Typed(allow_blank=True, allow_null=True), required=False, help_text="The test's set columns, by name."
    )
    standards = serializers.DictField(
        child=RecordId(queryset=Standard.objects.all()), required=False, help_text="By role, for this point alone."
    )
    nominal = Typed(required=False, help_text="Left out, it is the point in the same place; give all.")
    as_found = Readings(
        required=False,
        allow_null=True,
        help_text="A list; or lists by column, if the test has several; a check is its verdict and a note. "
        " What is left out stays as it is stored; "
        "null or an empty value clears.",
    )
    as_left = Readings(required=False, allow_null=True, help_text="Like `as_found`.")

    class Meta(PlannedPointSerializer.Meta):
        fields = ("test", *POINT_FIELDS, "settings", "standards", "as_found", "as_left")  # type: ignore[assignment]

    def validate_standards(self, standards: dict[str, Standard]) -> dict[str, int]:
        return {role: standard.pk for role, standard in standards.items()}


class UsedStandardSerializer(Strict):
    standard = RecordId(queryset=Standard.objects.all())
    in_place_of = RecordId(
        queryset=Standard.objects.all(),
        required=False,
        allow_null=True,
        help_text="The standard that the budget names. Null for one that is only listed on the certificate.",
    )
    role = serializers.CharField(required=False, allow_blank=True, help_text="Its role, in place of `in_place_of`.")

    def to_representation(self, instance: Any) -> dict[str, Any]:
        """Only a standard of a procedure document has a role."""
        return {key: held for key, held in super().to_representation(instance).items() if key != "role" or held}


class CalibrationChangeSerializer(Strict, serializers.ModelSerializer[Calibration]):
    item = IdOrDetails(
        Item,
        ItemDetailsSerializer,
        help_text="An id, or details. Details update the item with that reference, or else the customer's item with "
        "that make and those numbers, or register a new one. The same goes for its customer.",
    )
    parameters = serializers.DictField(
        child=Typed(allow_blank=True, allow_null=True),
        required=False,
        help_text="By name, with semicolons in a list. One left out stays, and an empty one clears.",
    )
    test_stages = serializers.DictField(
        child=serializers.ChoiceField([*Stages.values, NOT_DONE], allow_blank=True),
        required=False,
        help_text="For a test, what holds in place of `stages`. Left out, it follows the readings.",
    )
    conditions = serializers.DictField(
        child=Typed(allow_blank=True, allow_null=True),
        required=False,
        help_text="By name: a value, or text such as “23.1 ± 0.4”. One left out stays; null or an empty value clears.",
    )
    standards = serializers.ListField(
        child=UsedStandardSerializer(),
        required=False,
        max_length=200,
        help_text="They replace those that are only listed. Those of the budget stay, unless named in `in_place_of`.",
    )
    points = serializers.ListField(
        child=PointEntrySerializer(),
        required=False,
        max_length=limits.ROWS_IN_ALL,
        help_text="All points of each test that is named, in order. Each keeps what it leaves out. One that has "
        "readings must be listed.",
    )
    submit = serializers.BooleanField(
        required=False, help_text="Also submit it for review. If something is missing, nothing is stored."
    )

    class Meta:
        model = Calibration
        fields: tuple[str, ...] = (
            *drafts.FIELDS,
            "parameters",
            "test_stages",
            "conditions",
            "standards",
            "points",
            "submit",
        )
        extra_kwargs = {"performed_on": {"required": False}, "performed_by": {"required": False}}

    def validate_conditions(self, conditions: dict[str, str | None]) -> dict[str, str]:
        return {name: text or "" for name, text in conditions.items()}

    validate_parameters = validate_conditions

    def validate_standards(self, standards: list[dict[str, Any]]) -> list[dict[str, Any]]:
        """A PATCH lets any key be left out, also inside a list."""
        if not all("standard" in used for used in standards):
            raise serializers.ValidationError("Each needs its standard.")
        replaced = [named for used in standards if (named := used.get("role") or used.get("in_place_of"))]
        if len(set(replaced)) < len(replaced):
            raise serializers.ValidationError("Only one standard can take the place of another.")
        return standards


class NewCalibrationSerializer(CalibrationChangeSerializer):
    procedure = ProcedureName(help_text="An id, or a code for its version in use.")

    class Meta(CalibrationChangeSerializer.Meta):
        fields = (
            "procedure",
            *(name for name in CalibrationChangeSerializer.Meta.fields if name != "amendment_reason"),
        )
