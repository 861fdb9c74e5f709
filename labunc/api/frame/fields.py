"""Parts for serializers."""

from collections.abc import Mapping
from typing import Any

from django.utils.datastructures import MultiValueDict
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from engine.public.errors import suggestion

DOCUMENT = {"$ref": "#/components/schemas/Document"}
RESULT = {"$ref": "#/components/schemas/Result"}
DOCUMENT_BODY = {"application/json": DOCUMENT}
"""For `extend_schema(request=…)`, where the whole body is a budget document."""


def file_answer(media_type: str) -> dict[tuple[int, str], OpenApiTypes]:
    """For `extend_schema(responses=…)`."""
    is_data = media_type in ("application/json", "application/yaml")
    return {(200, media_type): OpenApiTypes.OBJECT if is_data else OpenApiTypes.BINARY}


@extend_schema_field({"anyOf": [DOCUMENT, {"type": "object", "description": "As typed, or unfinished."}]})
class DocumentField(serializers.JSONField):
    """A budget document or a draft of one."""


@extend_schema_field(RESULT)
class ResultField(serializers.JSONField):
    """The engine's result."""


@extend_schema_field({"$ref": "#/components/schemas/Result.Remark"})
class RemarkField(serializers.JSONField):
    """A warning in the engine's shape."""


class TextOrNull(serializers.CharField):
    """For a hash or a number that a record does not have yet."""

    def __init__(self, **options: Any) -> None:
        super().__init__(allow_null=True, **options)

    def to_representation(self, value: Any) -> Any:
        return value or None


class Strict(serializers.Serializer[Any]):
    """Refuses a key that is unknown, repeated or only for reading, so that nothing sent is silently dropped."""

    def to_internal_value(self, data: Any) -> Any:
        keys = data if isinstance(data, Mapping) else ()
        taken = [name for name, field in self.fields.items() if not field.read_only]
        errors: dict[str, Any] = {
            key: ["This key cannot be set." if key in self.fields else f"This key is unknown.{suggestion(key, taken)}"]
            for key in keys
            if key not in taken
        }
        if isinstance(data, MultiValueDict):
            errors |= {key: ["Give this only once."] for key, given in data.lists() if len(given) > 1}
        try:
            values = super().to_internal_value(data)
        except serializers.ValidationError as error:
            raise serializers.ValidationError(errors | serializers.as_serializer_error(error)) from None
        if errors:
            raise serializers.ValidationError(errors)
        return values


class ReasonSerializer(Strict):
    reason = serializers.CharField(max_length=2000)


class PointQuerySerializer(Strict):
    point = serializers.IntegerField(required=False, min_value=1, help_text="One calibration point, counted from 1.")
