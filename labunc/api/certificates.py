"""Issued certificates. There is no route that signs one: that stays with a person."""

from typing import Any

import django_filters
from django.conf import settings
from django.db.models import QuerySet
from django.http import HttpResponseBase
from django.urls import reverse
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from labunc.accounts.models import Role
from labunc.accounts.permissions import Rule
from labunc.api.frame.fields import Strict, file_answer
from labunc.api.frame.lists import Id, Since
from labunc.api.frame.resource import Resource
from labunc.calibrations.services.issuing import start_amendment
from labunc.calibrations.verdicts import DECISIONS
from labunc.certificates import downloads
from labunc.certificates.models import Certificate, Status
from labunc.certificates.services import withdrawing
from labunc.core.search import has_words


class CertificateSummarySerializer(serializers.ModelSerializer[Certificate]):
    replaced_by = serializers.PrimaryKeyRelatedField[Certificate](source="replacement", read_only=True, allow_null=True)
    decision = serializers.SerializerMethodField()
    public_url = serializers.SerializerMethodField(help_text="The page that tells anyone whether it is valid.")

    class Meta:
        model = Certificate
        fields: tuple[str, ...] = (
            *("id", "number", "status", "reference", "calibration", "customer_name", "item_name", "decision"),
            *("performed_on", "issued_on", "signer_name", "signed_at", "meaning", "replaces", "replaced_by"),
            *("withdrawn_at", "withdrawal_reason", "pdf_hash", "dcc_hash", "public_url", "changed_at"),
        )
        read_only_fields = fields

    @extend_schema_field(serializers.ChoiceField(DECISIONS, allow_null=True))
    def get_decision(self, certificate: Certificate) -> str | None:
        return certificate.decision or None

    def get_public_url(self, certificate: Certificate) -> str:
        return str(self.context["request"].build_absolute_uri(settings.PUBLIC_URL + certificate.public_path))


class CertifiedIntervalSerializer(serializers.Serializer[Any]):
    low = serializers.CharField()
    high = serializers.CharField()


class CertifiedResultSerializer(serializers.Serializer[Any]):
    """One row of the certificate. Figures are text, rounded as printed."""

    stage = serializers.CharField(help_text="as_found or as_left.")
    point = serializers.IntegerField()
    range = serializers.CharField()
    nominal = serializers.CharField()
    nominal_unit = serializers.CharField()
    reference = serializers.CharField(allow_null=True)
    reference_unit = serializers.CharField(allow_null=True)
    indication = serializers.CharField(allow_null=True)
    indication_unit = serializers.CharField(allow_null=True)
    kind = serializers.CharField(help_text="What `value` is: error, correction or value.")
    value = serializers.CharField()
    U = serializers.CharField()
    unit = serializers.CharField(help_text="Of `value`, `U`, `interval` and the tolerance limits.")
    k = serializers.CharField(allow_null=True)
    p = serializers.FloatField(allow_null=True)
    interval = CertifiedIntervalSerializer(allow_null=True, help_text="Only for a skewed result.")
    lower = serializers.CharField(allow_null=True)
    upper = serializers.CharField(allow_null=True)
    decision = serializers.ChoiceField(DECISIONS, allow_null=True)
    accredited = serializers.BooleanField()
    evaluation = serializers.IntegerField(source="evaluation.id")


class CertificateSerializer(CertificateSummarySerializer):
    results = serializers.SerializerMethodField()

    class Meta(CertificateSummarySerializer.Meta):
        fields = (*CertificateSummarySerializer.Meta.fields, "results")

    @extend_schema_field(CertifiedResultSerializer(many=True))
    def get_results(self, certificate: Certificate) -> Any:
        content = certificate.content
        rows = [
            {**content["quantity"], **row, "stage": results["stage"]}
            for results in content["results"]
            for row in results["rows"]
        ]
        return CertifiedResultSerializer(rows, many=True).data


class CertificateReasonSerializer(Strict):
    reason = serializers.CharField(max_length=withdrawing.LONGEST_REASON)


class AmendmentSerializer(serializers.Serializer[Any]):
    calibration = serializers.IntegerField(help_text="The draft to correct and submit.")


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
        return Certificate.objects.prefetch_related("replacement")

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

    @extend_schema(request=CertificateReasonSerializer, responses={201: AmendmentSerializer})
    @action(detail=True, methods=["post"])
    def amend(self, request: Request, pk: int) -> Response:
        """Start an amendment: a draft copy of the calibration. The certificate is valid until that is signed."""
        certificate = self.get_object()
        copy = start_amendment(self.actor, certificate.calibration, self.valid(CertificateReasonSerializer)["reason"])
        location = reverse("api:calibrations-detail", args=[copy.pk])
        return Response({"calibration": copy.pk}, status=201, headers={"Location": location})

    @extend_schema(request=CertificateReasonSerializer)
    @action(detail=True, methods=["post"], rule=Rule(Role.VIEWER, Role.REVIEWER))
    def withdraw(self, request: Request, pk: int) -> Response:
        """Withdraw a valid certificate for good."""
        certificate = self.get_object()
        reason = self.valid(CertificateReasonSerializer)["reason"]
        return Response(self.get_serializer(withdrawing.withdraw(self.actor, certificate, reason)).data)


ROUTES = {"certificates": Certificates}
