"""Procedures, and the lines of the scope."""

from typing import Any

import django_filters
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from engine.errors import quote
from engine.procedure.limits import ROWS
from labunc.accounts.models import Role
from labunc.accounts.permissions import Rule
from labunc.api.frame.errors import moved
from labunc.api.frame.fields import Strict
from labunc.api.frame.lists import Flag, Since
from labunc.api.frame.references import RecordId
from labunc.api.frame.resource import Resource, created
from labunc.budgets.models import Revision
from labunc.calibrations.common.rows import POINT_FIELDS
from labunc.calibrations.models import Condition, PointInput, Procedure, ProcedurePoint, ScopeLine
from labunc.calibrations.procedures import services
from labunc.calibrations.procedures.simple.vetting import CONDITION_FIELDS
from labunc.calibrations.scope import services as scope
from labunc.core.errors import Problem, Refused
from labunc.core.transactions import writing

DERIVED = ("unit", "label")


class PlannedPointSerializer(Strict, serializers.ModelSerializer[ProcedurePoint]):
    class Meta:
        model = ProcedurePoint
        fields = POINT_FIELDS


class ConditionSerializer(Strict, serializers.ModelSerializer[Condition]):
    class Meta:
        model = Condition
        fields = CONDITION_FIELDS


class PointInputSerializer(Strict, serializers.ModelSerializer[PointInput]):
    class Meta:
        model = PointInput
        fields = ("name", *DERIVED, "readings")
        extra_kwargs = {key: {"help_text": "It follows from the budget. If sent, it must agree."} for key in DERIVED}


class ProcedureSummarySerializer(serializers.ModelSerializer[Procedure]):
    approved_by = serializers.CharField()

    class Meta:
        model = Procedure
        fields = ("id", "code", "version", "title", "scope", "approved_by", "approved_at", "retired_at", "changed_at")
        validators: list[Any] = []


class ProcedureSerializer(ProcedureSummarySerializer):
    inputs = PointInputSerializer(many=True)
    conditions = ConditionSerializer(many=True)
    points = PlannedPointSerializer(many=True)

    class Meta(ProcedureSummarySerializer.Meta):
        fields = tuple(  # type: ignore[assignment]
            dict.fromkeys(
                [
                    *ProcedureSummarySerializer.Meta.fields,
                    *services.FIELDS,
                    *("revision", "result_unit", "inputs", "conditions", "points"),
                ]
            )
        )


class NewProcedureSerializer(Strict, serializers.ModelSerializer[Procedure]):
    revision = RecordId(queryset=Revision.objects.all(), help_text="The id of the budget's revision.")
    replaces = RecordId(
        source="supersedes", queryset=Procedure.objects.all(), required=False, help_text="The version that it replaces."
    )
    inputs = serializers.ListField(child=PointInputSerializer(), help_text="Those that change from point to point.")
    points = serializers.ListField(child=PlannedPointSerializer(), max_length=ROWS)
    conditions = serializers.ListField(
        child=ConditionSerializer(), required=False, help_text="Left out, the temperature and the relative humidity."
    )

    class Meta:
        model = Procedure
        fields = ("revision", "replaces", *services.FIELDS, "inputs", "points", "conditions")
        extra_kwargs = {"output": {"required": False}, "code": {"validators": []}}
        validators: list[Any] = []

    def validate_inputs(self, inputs: list[dict[str, Any]]) -> list[dict[str, Any]]:
        if len({entry["name"] for entry in inputs}) < len(inputs):
            raise serializers.ValidationError("Name each input only once.")
        return inputs


class ScopeLineSerializer(serializers.ModelSerializer[ScopeLine]):
    class Meta:
        model = ScopeLine
        fields = ("id", *scope.FIELDS)


class ProcedureFilters(django_filters.FilterSet):  # type: ignore[misc]
    code = django_filters.CharFilter()
    in_use = Flag("retired_at", "isnull")
    changed_since = Since("changed_at")


class Procedures(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """Approved ways of calibrating. One never changes: a change is a new version under the same code."""

    rule = Rule(Role.VIEWER, Role.REVIEWER)
    queryset = Procedure.objects.select_related("approved_by")
    filterset_class = ProcedureFilters

    def get_serializer_class(self) -> type[ProcedureSummarySerializer]:
        return ProcedureSummarySerializer if self.action == "list" else ProcedureSerializer

    @extend_schema(request=NewProcedureSerializer, responses={201: ProcedureSerializer})
    def create(self, request: Request) -> Response:
        """Approve a budget revision as a procedure."""
        fields = self.valid(NewProcedureSerializer)
        inputs = fields.pop("inputs")
        paths = {f"inputs.{entry['name']}": f"inputs.{index}" for index, entry in enumerate(inputs)}
        with writing():
            with moved(paths):
                counts = {entry["name"]: entry["readings"] for entry in inputs}
                procedure = services.approve(self.actor, inputs=counts, **fields)
            _require_agreement(procedure, inputs)
        return created("procedures", ProcedureSerializer(procedure).data)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def retire(self, request: Request, pk: int) -> Response:
        """Take it out of use. Calibrations under way can be finished."""
        procedure = self.get_object()
        services.retire(self.actor, procedure)
        return Response(ProcedureSerializer(procedure).data)


def _require_agreement(procedure: Procedure, inputs: list[dict[str, Any]]) -> None:
    """Inputs may be sent as they were read, but a unit or a label that does not hold is never dropped in silence."""
    problems = [
        Problem(f"inputs.{index}.{key}", f"This follows from the budget, and is {quote(found[key])}. Leave it out.")
        for index, (sent, found) in enumerate(zip(inputs, procedure.inputs.values(*DERIVED), strict=True))
        for key in DERIVED
        if key in sent and sent[key] != found[key].strip()
    ]
    if problems:
        raise Refused(problems)


class ScopeLines(mixins.ListModelMixin, Resource):
    """The scope of accreditation with its CMCs."""

    queryset = ScopeLine.objects.all()
    serializer_class = ScopeLineSerializer


ROUTES = {"procedures": Procedures, "scope-lines": ScopeLines}
