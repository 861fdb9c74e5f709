"""Fields that name another record."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

ID = {"type": "integer", "minimum": 1, "maximum": 2**63 - 1}


@extend_schema_field(ID)
class RecordId(serializers.PrimaryKeyRelatedField[Any]):
    default_error_messages = {"does_not_exist": "There is no record with the id {pk_value}."}

    def __init__(self, **options: Any) -> None:
        super().__init__(pk_field=serializers.IntegerField(min_value=1, max_value=2**63 - 1), **options)
