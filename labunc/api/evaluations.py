"""Evaluations, and the call that evaluates a document and stores nothing."""

from typing import Any

import django_filters
from django.db.models import QuerySet
from django.http import Http404, HttpResponseBase
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from labunc.accounts.models import Role
from labunc.accounts.permissions import Rule
from labunc.api.frame.fields import (
    DOCUMENT_BODY,
    RESULT,
    DocumentField,
    PointQuerySerializer,
    ResultField,
    TextOrNull,
    file_answer,
)
from labunc.api.frame.lists import Since
from labunc.api.frame.resource import Resource, created
from labunc.core.errors import Refused
from labunc.evaluations import report, reproduction, services
from labunc.evaluations.models import Evaluation, Status


class EvaluationSummarySerializer(serializers.ModelSerializer[Evaluation]):
    progress = serializers.FloatField(help_text="From 0 to 1.")
    hash = TextOrNull(help_text="Null until the status is done.")
    created_by = serializers.CharField(source="author_name")
    changed_at = serializers.DateTimeField(source="updated_at")

    class Meta:
        model = Evaluation
        fields = (
            *("id", "number", "title", "status", "progress", "statement", "error", "seed", "hash", "original"),
            *("created_by", "created_at", "changed_at", "finished_at"),
        )
        read_only_fields = fields


class ReproductionSerializer(serializers.Serializer[Any]):
    verdict = serializers.ChoiceField(["identical", "within_sampling_error", "different"])
    same_versions = serializers.BooleanField()
    intact = serializers.BooleanField(help_text="Whether the original's document and result still give its hash.")
    corrections = serializers.ListField(
        child=serializers.CharField(), help_text="The corrected faults of an earlier release that explain a difference."
    )


class EvaluationSerializer(EvaluationSummarySerializer):
    versions = serializers.DictField(child=serializers.CharField(), help_text="Of the packages that computed it.")
    document = DocumentField(help_text="As it was evaluated, with its seed.")
    result = ResultField(allow_null=True, help_text="Null until the status is done.")
    reproduction = serializers.SerializerMethodField(help_text="For a re-run that is done; otherwise null.")

    class Meta(EvaluationSummarySerializer.Meta):
        fields = (*EvaluationSummarySerializer.Meta.fields, "versions", "document", "result", "reproduction")  # type: ignore[assignment]

    @extend_schema_field(ReproductionSerializer(allow_null=True))
    def get_reproduction(self, evaluation: Evaluation) -> Any:
        if evaluation.original is None or evaluation.status != Status.DONE:
            return None
        return ReproductionSerializer(reproduction.compare(evaluation.original, evaluation)).data


class ReportQuerySerializer(PointQuerySerializer):
    annex = serializers.ChoiceField(["true", "false"], required=False, help_text="Add the working, step by step.")


class EvaluationFilters(django_filters.FilterSet):  # type: ignore[misc]
    status = django_filters.ChoiceFilter(choices=Status.choices)
    number = django_filters.CharFilter()
    changed_since = Since("updated_at")


def accepted(evaluation: Evaluation) -> Response:
    """The answer to a call that has queued an evaluation."""
    return created("evaluations", EvaluationSerializer(evaluation).data, status=202)


class Evaluations(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """Frozen runs of the engine, newest first."""

    filterset_class = EvaluationFilters

    def get_queryset(self) -> QuerySet[Evaluation]:
        return Evaluation.objects.brief().with_progress() if self.action == "list" else Evaluation.objects.all()

    def get_serializer_class(self) -> type[EvaluationSummarySerializer]:
        return EvaluationSummarySerializer if self.action == "list" else EvaluationSerializer

    @extend_schema(request=DOCUMENT_BODY, responses={202: EvaluationSerializer})
    def create(self, request: Request) -> Response:
        """Queue a budget document for the workers. The evaluation is stored, and no budget is."""
        return accepted(services.start(self.actor, self.body))

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: int) -> Response:
        """Stop an evaluation that is queued or running."""
        return Response(EvaluationSerializer(services.cancel(self.actor, self.get_object())).data)

    @extend_schema(request=None, responses={202: EvaluationSerializer})
    @action(detail=True, methods=["post"], rule=Rule(Role.VIEWER, Role.VIEWER))
    def rerun(self, request: Request, pk: int) -> Response:
        """Evaluate the stored document again. When the new evaluation is done, its `reproduction` has the verdict."""
        return accepted(services.rerun(self.actor, self.get_object()))

    @extend_schema(responses=file_answer("application/pdf"), parameters=[ReportQuerySerializer])
    @action(detail=True, url_path="report.pdf")
    def report(self, request: Request, pk: int) -> HttpResponseBase:
        """The uncertainty report, as soon as the status is done."""
        evaluation = self.get_object()
        self.query(ReportQuerySerializer)
        try:
            return report.download(evaluation, request.query_params)
        except Http404 as error:
            raise Refused.at("point", str(error)) from error


class Evaluate(Resource):
    replays = False

    @extend_schema(request=DOCUMENT_BODY, responses={200: RESULT}, operation_id="evaluate", tags=["evaluations"])
    def create(self, request: Request) -> Response:
        """Evaluate a budget document at once, and store nothing. For long runs, start an evaluation instead."""
        return Response(services.evaluate_now(self.actor, self.body))


ROUTES = {"evaluations": Evaluations, "evaluate": Evaluate}
