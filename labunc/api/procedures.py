"""Procedures, and the lines of the scope."""

from typing import Any

import django_filters
from django.http import HttpResponseBase
from drf_spectacular.utils import extend_schema, extend_schema_serializer
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from engine.public.errors import quote
from engine.public.procedures import ROWS
from labunc.accounts.models import Role, User
from labunc.accounts.permissions import Rule
from labunc.api.frame.errors import moved
from labunc.api.frame.fields import Strict, file_answer
from labunc.api.frame.lists import Flag, Since
from labunc.api.frame.references import RecordId
from labunc.api.frame.resource import Resource, created
from labunc.budgets.models import Revision
from labunc.calibrations.common.rows import POINT_FIELDS
from labunc.calibrations.models import Condition, PointInput, Procedure, ProcedurePoint, ScopeLine
from labunc.calibrations.procedures import files, services
from labunc.calibrations.procedures.documents import standards_of
from labunc.calibrations.procedures.parts import mapping
from labunc.calibrations.procedures.simple.vetting import CONDITION_FIELDS
from labunc.calibrations.scope import services as scope
from labunc.core.errors import Problem, Refused
from labunc.core.transactions import writing
from labunc.equipment.models import Standard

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
    revision = serializers.SerializerMethodField(help_text="The id of the budget's revision; 0 if it holds a document.")
    standards = serializers.SerializerMethodField(help_text="The id of the standard for each role of its document.")

    def get_revision(self, procedure: Procedure) -> int:
        return procedure.revision_id or 0

    def get_standards(self, procedure: Procedure) -> dict[str, int]:
        return standards_of(procedure)

    class Meta(ProcedureSummarySerializer.Meta):
        fields = tuple(  # type: ignore[assignment]
            dict.fromkeys(
                [
                    *ProcedureSummarySerializer.Meta.fields,
                    *services.FIELDS,
                    *("revision", "result_unit", "inputs", "conditions", "points", "standards"),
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


class NewDocumentSerializer(Strict):
    document = serializers.DictField(help_text="A procedure document, in place of a revision and the keys for it.")
    code = serializers.CharField(max_length=40, required=False, help_text="A new version may leave it out.")
    standards = serializers.DictField(
        child=RecordId(queryset=Standard.objects.all()),
        required=False,
        help_text="With a document: the id of the standard for each of its roles.",
    )
    replaces = RecordId(
        source="supersedes", queryset=Procedure.objects.all(), required=False, help_text="The version that it replaces."
    )


@extend_schema_serializer(component_name="NewProcedure")
class EitherProcedureSerializer(NewProcedureSerializer):
    """Either `document` with `code` and `standards`; or `revision` with `code`, `title`, `method`, `inputs`, `points`
    and any of the other keys."""

    def get_fields(self) -> dict[str, Any]:
        fields = NewDocumentSerializer().get_fields() | super().get_fields()
        for field in fields.values():
            field.required = False
        return fields


class ScopeLineSerializer(serializers.ModelSerializer[ScopeLine]):
    when = serializers.DictField(child=serializers.CharField(), help_text="By set column, the band in which it holds.")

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

    @extend_schema(request=EitherProcedureSerializer, responses={201: ProcedureSerializer})
    def create(self, request: Request) -> Response:
        """Approve a budget revision, or a procedure document, as a procedure."""
        if "document" in request.data:
            procedure = _approve_document(self.actor, **self.valid(NewDocumentSerializer))
            return created("procedures", ProcedureSerializer(procedure).data)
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

    @extend_schema(responses=file_answer(files.MEDIA_TYPES["yaml"]))
    @action(detail=True, url_path="procedure.yaml")
    def yaml(self, request: Request, pk: int) -> HttpResponseBase:
        """The procedure document, with its budgets. A simple procedure has one too."""
        return files.download(self.get_object(), "yaml")

    @extend_schema(responses=file_answer(files.MEDIA_TYPES["json"]))
    @action(detail=True, url_path="procedure.json")
    def json(self, request: Request, pk: int) -> HttpResponseBase:
        """The same document as procedure.yaml."""
        return files.download(self.get_object(), "json")


def _approve_document(
    actor: User, document: dict[str, Any], standards: dict[str, Standard] | None = None, **fields: Any
) -> Procedure:
    """A fault of the document gets its path below `document`."""
    roles = [*mapping(document.get("standards")), *(standards or ())]
    own = ["code", *(f"standards.{role}" for role in roles)]
    with moved({"": "document"} | {path: path for path in own}):
        return services.approve_document(actor, document, standards=standards or {}, **fields)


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
