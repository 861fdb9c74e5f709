"""Instrument types."""

from typing import Any

import django_filters
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from engine.public.procedures import limits
from labunc.accounts.models import Role
from labunc.accounts.permissions import Rule
from labunc.api.calibration_input import ProcedureName, Typed
from labunc.api.frame.fields import Strict
from labunc.api.frame.lists import Since
from labunc.api.frame.resource import Resource, created
from labunc.calibrations.models import InstrumentType
from labunc.calibrations.types import services


class ProcedureCode(ProcedureName):
    def to_representation(self, value: Any) -> Any:
        return value.code


def _texts(**options: Any) -> serializers.DictField:
    return serializers.DictField(child=Typed(allow_blank=True, allow_null=True), **options)


class InstrumentTypeSerializer(Strict, serializers.ModelSerializer[InstrumentType]):
    procedure = ProcedureCode(help_text="Its code. The type serves every later version too.")
    parameters = _texts(required=False, help_text="By name, with semicolons in a list.")
    rows = serializers.DictField(
        child=serializers.ListField(child=_texts(), max_length=limits.ROWS),
        required=False,
        help_text="For a test, the set columns of each row. A test that is not named has the procedure's rows.",
    )
    left_out = serializers.ListField(
        child=serializers.CharField(),
        required=False,
        max_length=limits.TESTS,
        help_text="The optional tests that it does not have.",
    )

    class Meta:
        model = InstrumentType
        fields = ("id", *services.FIELDS, "version", "changed_at")


class InstrumentTypeFilters(django_filters.FilterSet):  # type: ignore[misc]
    manufacturer = django_filters.CharFilter()
    model = django_filters.CharFilter()
    procedure_code = django_filters.CharFilter("procedure__code")
    changed_since = Since("changed_at")


class InstrumentTypes(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """Makes and models, newest first. A calibration of an item that has a type starts with its parameters and rows."""

    rule = Rule(Role.VIEWER, Role.REVIEWER)
    queryset = InstrumentType.objects.select_related("procedure").order_by("-id")
    serializer_class = InstrumentTypeSerializer
    filterset_class = InstrumentTypeFilters

    @extend_schema(responses={201: InstrumentTypeSerializer})
    def create(self, request: Request) -> Response:
        """Register a type."""
        instrument_type = services.create_type(self.actor, **self.valid(InstrumentTypeSerializer))
        return created("instrument-types", InstrumentTypeSerializer(instrument_type).data)

    def partial_update(self, request: Request, pk: int) -> Response:
        """Replace some keys, each as a whole. Calibrations that have been started keep what they took."""
        instrument_type = self.get_object()
        services.update_type(self.actor, instrument_type, **self.valid(InstrumentTypeSerializer))
        return Response(InstrumentTypeSerializer(instrument_type).data)

    @extend_schema(responses={204: None})
    def destroy(self, request: Request, pk: int) -> Response:
        """Remove a type that no item has."""
        services.remove_type(self.actor, self.get_object())
        return Response(status=204)


ROUTES = {"instrument-types": InstrumentTypes}
