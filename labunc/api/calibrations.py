"""Calibrations: readings in, and each point's result out."""

from collections.abc import Callable
from functools import partial
from typing import Any

import django_filters
from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from labunc.api.calibration_input import (
    CalibrationChangeSerializer,
    NewCalibrationSerializer,
    UsedStandardSerializer,
)
from labunc.api.frame.errors import moved
from labunc.api.frame.fields import ReasonSerializer, RemarkField, TextOrNull
from labunc.api.frame.lists import Id, Since
from labunc.api.frame.resource import Resource, created
from labunc.api.results import DecisionField, PointResultSerializer, TestTableSerializer, rows_of, tables_of
from labunc.calibrations.common.rows import POINT_FIELDS
from labunc.calibrations.content.warnings import located_warnings
from labunc.calibrations.customers import services as customers
from labunc.calibrations.models import Calibration, Item, Point, Status
from labunc.calibrations.work.checklist import missing
from labunc.calibrations.work.describing import describe, submission_of
from labunc.calibrations.work.second_look import with_present_warnings
from labunc.calibrations.work.services import drafts, evaluating, issuing, readings, review
from labunc.calibrations.work.sheet import Sheet, points_by_test
from labunc.core.errors import Problem
from labunc.core.transactions import writing


class PointSerializer(serializers.ModelSerializer[Point]):
    test = serializers.CharField()
    settings = serializers.DictField(
        child=serializers.CharField(), help_text="The set columns that have none of the roles beside it."
    )
    standards = serializers.DictField(child=serializers.IntegerField(), help_text="By role, for this point alone.")
    as_found = serializers.DictField(child=serializers.ListField(child=serializers.CharField(allow_blank=True)))
    as_left = serializers.DictField(child=serializers.ListField(child=serializers.CharField(allow_blank=True)))

    class Meta:
        model = Point
        fields = ("test", *POINT_FIELDS, "settings", "standards", "as_found", "as_left")


class ProblemSerializer(serializers.Serializer[Any]):
    path = serializers.CharField(allow_blank=True)
    message = serializers.CharField()


class CalibrationSummarySerializer(serializers.ModelSerializer[Calibration]):
    procedure_code = serializers.CharField(source="procedure.code")
    customer = serializers.IntegerField(source="item.customer_id")
    certificate = serializers.SerializerMethodField(help_text="The id of its certificate, once that is issued.")
    certificate_number = TextOrNull()
    decision = DecisionField()

    class Meta:
        model = Calibration
        fields: tuple[str, ...] = (
            *("id", "number", "status", "reference", "procedure", "procedure_code", "customer", "item"),
            *("performed_on", "decision", "amends", "certificate", "certificate_number", "created_at", "changed_at"),
        )

    def get_certificate(self, calibration: Calibration) -> int | None:
        certificate = getattr(calibration, "certificate", None)
        return certificate.pk if certificate else None


class CalibrationSerializer(CalibrationSummarySerializer):
    conditions = serializers.DictField(child=serializers.CharField())
    parameters = serializers.DictField(child=serializers.CharField())
    test_stages = serializers.DictField(child=serializers.CharField())
    standards = UsedStandardSerializer(many=True, source="findings.standards")
    points = PointSerializer(many=True, source="findings.points")
    tests = TestTableSerializer(many=True, source="findings.tests")
    results = PointResultSerializer(many=True, source="findings.results")
    missing = ProblemSerializer(
        many=True, source="findings.missing", help_text="What stands against submitting it, or against issuing it."
    )
    warnings = serializers.ListField(
        child=RemarkField(), source="findings.warnings", help_text="A point's has a path such as points.0.as_found."
    )
    changes = serializers.ListField(
        child=serializers.CharField(), source="findings.changes", help_text="From the procedure."
    )
    hash = serializers.CharField(source="findings.hash", allow_null=True, help_text="Of the content submitted.")

    class Meta(CalibrationSummarySerializer.Meta):
        fields = (
            *dict.fromkeys([*CalibrationSummarySerializer.Meta.fields, *drafts.FIELDS]),
            *("comment", "conditions", "standards", "points", "results", "missing", "warnings", "changes", "hash"),
            *("parameters", "test_stages", "tests"),
        )

    def to_representation(self, instance: Calibration) -> dict[str, Any]:
        instance.findings = _findings(instance)  # type: ignore[attr-defined]
        return super().to_representation(instance)


def _findings(calibration: Calibration) -> dict[str, Any]:
    if submission := submission_of(calibration):
        content = submission.content
        reasons = issuing.issue_blocks(calibration) if calibration.in_review else []
        problems = [Problem("", reason) for reason in reasons]
    else:
        sheet = Sheet(calibration)
        content, problems = describe(sheet), missing(sheet) if calibration.is_open else []
    return {
        "standards": calibration.standards.filter(in_rows=False),
        "points": [point for points in points_by_test(calibration).values() for point in points],
        "results": rows_of(content),
        "tests": tables_of(content),
        "missing": problems,
        "warnings": located_warnings(with_present_warnings(calibration, content), points_by_test(calibration)),
        "changes": [each.message for each in content["changes"]],
        "hash": submission.hash or None if submission else None,
    }


class CalibrationFilters(django_filters.FilterSet):  # type: ignore[misc]
    reference = django_filters.CharFilter()
    number = django_filters.CharFilter()
    status = django_filters.ChoiceFilter(choices=Status.choices)
    procedure = Id("procedure_id")
    procedure_code = django_filters.CharFilter("procedure__code", help_text="Any version of that procedure.")
    customer = Id("item__customer_id")
    item = Id("item_id")
    changed_since = Since("changed_at")


class Calibrations(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """Calibrations, newest first. Signing stays with a person, in the browser."""

    filterset_class = CalibrationFilters

    def get_queryset(self) -> QuerySet[Calibration]:
        return Calibration.objects.prefetch_related("procedure", "item", "certificate")

    def get_serializer_class(self) -> type[CalibrationSummarySerializer]:
        return CalibrationSummarySerializer if self.action == "list" else CalibrationSerializer

    @extend_schema(request=NewCalibrationSerializer, responses={201: CalibrationSerializer})
    def create(self, request: Request) -> Response:
        """Post a procedure, an item, your reference and the readings, and get each point's result."""
        fields = self.valid(NewCalibrationSerializer)
        return created("calibrations", self._changed(partial(drafts.create, self.actor), fields))

    @extend_schema(request=CalibrationChangeSerializer, responses=CalibrationSerializer)
    def partial_update(self, request: Request, pk: int) -> Response:
        """Change a draft, or one that was returned. A key that is left out keeps its value, within a point too."""
        calibration: Calibration = self.get_object()

        def update(**details: Any) -> Calibration:
            drafts.update(self.actor, calibration, **details)
            return calibration

        return Response(self._changed(update, self.valid(CalibrationChangeSerializer)))

    @extend_schema(request=None, responses={202: CalibrationSerializer})
    @action(detail=True, methods=["post"])
    def evaluate(self, request: Request, pk: int) -> Response:
        """Have the workers evaluate a draft's points in full, without submitting it."""
        return self._step(evaluating.evaluate, status=202)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def submit(self, request: Request, pk: int) -> Response:
        """Submit it for review. It is `evaluating` until the workers have done every point, and then `submitted`."""
        return self._step(review.submit)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def recall(self, request: Request, pk: int) -> Response:
        """Take it back from review, to change it."""
        return self._step(review.recall)

    @extend_schema(request=ReasonSerializer, responses=CalibrationSerializer)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: int) -> Response:
        """Give up a draft. It stays on record, with the reason as its `comment`."""
        with moved({"comment": "reason"}):
            return self._step(drafts.cancel, self.valid(ReasonSerializer)["reason"])

    def _step(self, service: Any, *arguments: str, status: int = 200) -> Response:
        calibration = self.get_object()
        service(self.actor, calibration, *arguments)
        return Response(CalibrationSerializer(calibration).data, status=status)

    def _changed(self, change: Callable[..., Calibration], fields: dict[str, Any]) -> dict[str, Any]:
        """Give the details to `change`, enter the readings and submit, all or nothing."""
        points, submit = fields.pop("points", None), fields.pop("submit", False)
        paths = {}
        if (standards := fields.pop("standards", None)) is not None:
            fields |= {"substitutes": {}, "other_standards": []}
            for index, used in enumerate(standards):
                if role := used.get("role"):
                    fields["substitutes"][role] = used["standard"]
                    paths[f"substitutes.{role}"] = f"standards.{index}.role"
                elif replaced := used.get("in_place_of"):
                    fields["substitutes"][replaced.pk] = used["standard"]
                    paths[f"substitutes.{replaced.pk}"] = f"standards.{index}.in_place_of"
                else:
                    fields["other_standards"].append(used["standard"])
        with writing():
            if isinstance(fields.get("item"), dict):
                fields["item"] = self._item(fields["item"])
            with moved(paths):
                calibration = change(**fields)
            if points is not None:
                readings.enter(
                    self.actor, calibration, points, keep_stages=bool({"stages", "test_stages"} & fields.keys())
                )
            if submit:
                review.submit(self.actor, calibration)
        return CalibrationSerializer(calibration).data

    def _item(self, details: dict[str, Any]) -> Item:
        customer = details.pop("customer", None)
        if isinstance(customer, dict):
            with moved({"": "item.customer"}):
                customer = customers.known_customer(self.actor, **customer)
        with moved({"": "item"}):
            return customers.known_item(self.actor, customer, **details)


ROUTES = {"calibrations": Calibrations}
