"""Issued certificates. There is no route that signs one: that stays with a person."""

from typing import Any

import django_filters
from django.conf import settings
from django.db.models import QuerySet
from django.http import HttpResponseBase
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from labunc.accounts.models import Role
from labunc.accounts.permissions import Rule
from labunc.api.calibrations import CalibrationSerializer
from labunc.api.frame.fields import ReasonSerializer, file_answer
from labunc.api.frame.lists import Id, Since
from labunc.api.frame.resource import Resource, created
from labunc.api.results import DecisionField, PointResultSerializer, TestTableSerializer, rows_of, tables_of
from labunc.calibrations.work.services.issuing import start_amendment
from labunc.certificates import downloads
from labunc.certificates.models import Certificate, Status
from labunc.certificates.services import withdrawing
from labunc.core.search import has_words


class CertificateSummarySerializer(serializers.ModelSerializer[Certificate]):
    replaced_by = serializers.PrimaryKeyRelatedField[Certificate](source="replacement", read_only=True, allow_null=True)
    customer = serializers.IntegerField(source="calibration.item.customer_id")
    item = serializers.IntegerField(source="calibration.item_id")
    decision = DecisionField()
    signed_by = serializers.CharField(source="signer_name")
    public_url = serializers.SerializerMethodField(help_text="The page that tells anyone whether it is valid.")

    class Meta:
        model = Certificate
        fields: tuple[str, ...] = (
            *("id", "number", "status", "reference", "calibration", "customer", "customer_name", "item", "item_name"),
            *("decision", "performed_on", "issued_on", "signed_by", "signed_at", "meaning", "replaces", "replaced_by"),
            *("withdrawn_at", "withdrawal_reason", "pdf_hash", "dcc_hash", "public_url", "changed_at"),
        )
        read_only_fields = fields

    def get_public_url(self, certificate: Certificate) -> str:
        return str(self.context["request"].build_absolute_uri(settings.PUBLIC_URL + certificate.public_path))


class CertificateSerializer(CertificateSummarySerializer):
    results = serializers.SerializerMethodField()
    tests = serializers.SerializerMethodField()

    class Meta(CertificateSummarySerializer.Meta):
        fields = (*CertificateSummarySerializer.Meta.fields, "results", "tests")

    @extend_schema_field(PointResultSerializer(many=True))
    def get_results(self, certificate: Certificate) -> Any:
        return PointResultSerializer(rows_of(certificate.content), many=True).data

    @extend_schema_field(TestTableSerializer(many=True))
    def get_tests(self, certificate: Certificate) -> Any:
        return TestTableSerializer(tables_of(certificate.content), many=True).data


class CertificateFilters(django_filters.FilterSet):  # type: ignore[misc]
    status = django_filters.ChoiceFilter(choices=Status.choices)
    number = django_filters.CharFilter()
    reference = django_filters.CharFilter(help_text="The LIMS's own, as given to the calibration.")
    calibration = Id("calibration_id")
    item = Id("calibration__item_id")
    customer = Id("calibration__item__customer_id")
    search = django_filters.CharFilter(
        method=lambda found, name, text: found.filter(has_words(text)),
        help_text="Words from the number, the reference, the customer, the item or the procedure's code.",
    )
    changed_since = Since("changed_at")


class Certificates(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """Issued certificates, newest first."""

    filterset_class = CertificateFilters

    def get_queryset(self) -> QuerySet[Certificate]:
        return Certificate.objects.prefetch_related("replacement", "calibration__item")

    def get_serializer_class(self) -> type[CertificateSummarySerializer]:
        return CertificateSummarySerializer if self.action == "list" else CertificateSerializer

    @extend_schema(responses=file_answer("application/pdf"))
    @action(detail=True, url_path="certificate.pdf")
    def pdf(self, request: Request, pk: int) -> HttpResponseBase:
        """The sealed PDF, byte for byte as it was issued."""
        return downloads.pdf(self.get_object())

    @extend_schema(responses=file_answer("application/xml"))
    @action(detail=True, url_path="dcc.xml")
    def dcc(self, request: Request, pk: int) -> HttpResponseBase:
        """The digital calibration certificate (DCC 3.3.0) that the PDF embeds."""
        return downloads.dcc(self.get_object())

    @extend_schema(request=ReasonSerializer, responses={201: CalibrationSerializer})
    @action(detail=True, methods=["post"])
    def amend(self, request: Request, pk: int) -> Response:
        """Start an amendment, as a draft copy of the calibration. The certificate holds until that is signed."""
        certificate = self.get_object()
        copy = start_amendment(self.actor, certificate.calibration, self.valid(ReasonSerializer)["reason"])
        return created("calibrations", CalibrationSerializer(copy).data)

    @extend_schema(request=ReasonSerializer)
    @action(detail=True, methods=["post"], rule=Rule(Role.VIEWER, Role.REVIEWER))
    def withdraw(self, request: Request, pk: int) -> Response:
        """Withdraw a valid certificate for good."""
        certificate = self.get_object()
        reason = self.valid(ReasonSerializer)["reason"]
        return Response(self.get_serializer(withdrawing.withdraw(self.actor, certificate, reason)).data)


ROUTES = {"certificates": Certificates}
