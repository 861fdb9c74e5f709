"""Reference standards and their own certificates."""

import json
from typing import Any

import django_filters
from django.conf import settings
from django.db.models import F, QuerySet
from django.db.models.functions import Coalesce, Greatest
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from engine.public.errors import Fault
from engine.public.typed import parse_number
from labunc.accounts.models import Lab, Role
from labunc.accounts.permissions import require
from labunc.api.frame.errors import moved
from labunc.api.frame.fields import ReasonSerializer, Strict, file_answer
from labunc.api.frame.lists import Id, Since
from labunc.api.frame.references import RecordId
from labunc.api.frame.resource import Resource, created
from labunc.certificates.models import Certificate
from labunc.certificates.services import registering
from labunc.core.downloads import attachment
from labunc.equipment import drift
from labunc.equipment.arrivals.choosing import Choice
from labunc.equipment.arrivals.filling import fill_from_dcc
from labunc.equipment.bands import read_bands, read_setting
from labunc.equipment.lookup import look_up
from labunc.equipment.models import CertificateFile, Event, Point, Range, Standard, StandardCertificate, States, Status
from labunc.equipment.models.standard import StandardQuerySet
from labunc.equipment.services import certificates, standards
from labunc.exchange.limits import DCC_PDF_BYTES


class StandardSerializer(Strict, serializers.ModelSerializer[Standard]):
    due_on = serializers.DateField(read_only=True, allow_null=True, help_text="Null while it has no certificate.")

    class Meta:
        model = Standard
        fields = ("id", *standards.FIELDS, "status", "due_on", "created_at", "changed_at")


class StandardStatusSerializer(Strict):
    status = serializers.ChoiceField(Status.choices)
    reason = serializers.CharField(max_length=5000)
    since = serializers.DateField(
        required=False, help_text="The first day of work that it holds for: today, or a withdrawal's last calibration."
    )


class LogbookEntrySerializer(Strict, serializers.ModelSerializer[Event]):
    status = serializers.CharField(read_only=True, help_text="For a change of status, the new one; otherwise empty.")
    created_by = serializers.CharField(read_only=True)

    class Meta:
        model = Event
        fields = ("id", "kind", "day", "text", "status", "created_by", "created_at")
        read_only_fields = ("created_at",)


class StandardQuerySerializer(Strict):
    value = serializers.CharField(help_text="The standard's indicated or nominal value.")
    unit = serializers.CharField(default="", allow_blank=True)
    range = serializers.CharField(default="", allow_blank=True, help_text="Needed where two ranges cover the value.")
    marking = serializers.CharField(default="", allow_blank=True, help_text="Of a piece of a set, such as *.")
    day = serializers.DateField(required=False, help_text="The day of the work; today by default.")
    when = serializers.CharField(
        required=False, max_length=500, help_text="For ranges with a band, such as frequency: 1 kHz."
    )

    def validate_when(self, text: str) -> dict[str, Any]:
        try:
            return {name: read_setting(typed) for name, typed in read_bands(text).items()}
        except Fault as fault:
            raise serializers.ValidationError(fault.message) from fault

    def validate_value(self, text: str) -> float:
        try:
            return parse_number(text)
        except Fault as fault:
            raise serializers.ValidationError(fault.message) from fault


class StandardBlockerSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    message = serializers.CharField()


class StandardFiguresSerializer(serializers.Serializer[Any]):
    correction = serializers.FloatField(help_text="To be added to the value, in its unit.")
    U = serializers.FloatField()
    k = serializers.FloatField()
    dof = serializers.FloatField(allow_null=True, help_text="Null for infinite.")
    note = serializers.CharField()


class DriftSourceSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    kind = serializers.CharField()
    half_width = serializers.FloatField()
    note = serializers.CharField()


class StandardLookupSerializer(serializers.Serializer[Any]):
    certificate = serializers.IntegerField(allow_null=True)
    range = serializers.CharField(allow_blank=True)
    figures = StandardFiguresSerializer(allow_null=True)
    blockers = StandardBlockerSerializer(many=True, help_text="Each forbids issuing a certificate for this work.")
    drift = DriftSourceSerializer(allow_null=True, help_text="A source for a budget, if the certificates show drift.")


class StandardPointSerializer(Strict, serializers.ModelSerializer[Point]):
    class Meta:
        model = Point
        fields = certificates.POINT_FIELDS


class StandardRangeSerializer(Strict, serializers.ModelSerializer[Range]):
    points = StandardPointSerializer(many=True, required=False, help_text="Left out for a formula.")
    when = serializers.DictField(
        child=serializers.CharField(max_length=120),
        required=False,
        help_text="By set column, the band in which the range holds, such as frequency: 45 Hz to 10 kHz.",
    )

    class Meta:
        model = Range
        fields = (*certificates.RANGE_FIELDS, "points")
        extra_kwargs = {"states": {"required": False}}


class StandardCertificateSerializer(Strict, serializers.ModelSerializer[StandardCertificate]):
    standard = RecordId(queryset=Standard.objects.all())
    ranges = StandardRangeSerializer(many=True)
    replaces = RecordId(
        queryset=StandardCertificate.objects.all(),
        required=False,
        allow_null=True,
        help_text="An entry with a slip in it, which becomes void.",
    )
    reason = serializers.CharField(write_only=True, required=False, max_length=5000, help_text="Why it is replaced.")
    own_certificate = RecordId(
        queryset=Certificate.objects.all(),
        write_only=True,
        required=False,
        help_text="The lab's own certificate that this is. It lends its PDF, and voids the entry if it ends.",
    )
    pdf_hash = serializers.CharField(read_only=True, allow_null=True)
    changed_at = serializers.DateTimeField(read_only=True, help_text="When it was entered, given its PDF or voided.")

    class Meta:
        model = StandardCertificate
        fields = (
            *("id", "standard", *certificates.FIELDS, "ranges", "replaces", "reason", "own_certificate", "pdf_hash"),
            *("created_at", "changed_at", "voided_at", "void_reason"),
        )
        read_only_fields = ("created_at", "voided_at", "void_reason")


class StandardPdfSerializer(Strict):
    file = serializers.FileField()


class DccChoiceSerializer(Strict):
    at = serializers.IntegerField(
        default=None, allow_null=True, help_text="The column of indicated or nominal values. Null leaves the table out."
    )
    deviation = serializers.IntegerField(default=None, allow_null=True, help_text="The column of what it states.")
    states = serializers.ChoiceField(States.choices, default="", allow_blank=True, help_text="Empty while it is open.")
    U = serializers.IntegerField(
        default=None, allow_null=True, help_text="The column whose uncertainty counts, or whose values are U."
    )


class DccUploadSerializer(Strict):
    file = serializers.FileField(help_text="The XML, or a PDF to which it is attached.")
    standard = RecordId(
        queryset=Standard.objects.all(), required=False, help_text="Its serial number and ranges are compared."
    )
    choices = serializers.CharField(
        required=False,
        max_length=20_000,
        help_text='JSON that overrules the `choice` of tables: {"0": {"at": 1, "deviation": 2, "states": "error", '
        '"U": 2}}. Tables and columns are counted from 0.',
    )

    def validate_choices(self, text: str) -> dict[int, Choice]:
        try:
            given = {int(table): DccChoiceSerializer(data=choice) for table, choice in json.loads(text).items()}
        except (ValueError, AttributeError, RecursionError):
            raise serializers.ValidationError("Give a JSON object with a choice under each table's number.") from None
        for table, choice in given.items():
            if not choice.is_valid():
                raise serializers.ValidationError({str(table): choice.errors})
        return {table: Choice(**choice.validated_data) for table, choice in given.items()}


class DccNoteSerializer(serializers.Serializer[Any]):
    text = serializers.CharField()
    is_question = serializers.BooleanField(help_text="Whether a person has to settle it.")


class DccColumnSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    role = serializers.CharField(help_text="What the DCC marks it as, or empty.")
    unit = serializers.CharField()
    values = serializers.ListField(child=serializers.CharField(allow_null=True))
    U = serializers.ListField(child=serializers.CharField(allow_null=True))
    texts = serializers.ListField(child=serializers.CharField(), help_text="Of a column of markings.")


class DccTableSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(source="table.name")
    columns = DccColumnSerializer(source="table.columns", many=True)
    choice = DccChoiceSerializer()
    notes = DccNoteSerializer(many=True)


class DccReadingSerializer(serializers.Serializer[Any]):
    certificate = serializers.DictField(
        help_text="As `POST standard-certificates/` takes it. What is open is left out."
    )
    tables = DccTableSerializer(many=True)
    notes = DccNoteSerializer(many=True)


class StandardFilters(django_filters.FilterSet):  # type: ignore[misc]
    code = django_filters.CharFilter(lookup_expr="iexact")
    status = django_filters.ChoiceFilter(choices=Status.choices)
    search = django_filters.CharFilter(method=lambda rows, _, text: StandardQuerySet.search(rows, text))
    due_by = django_filters.DateFilter(
        method=lambda rows, _, day: StandardQuerySet.due_by(rows, day),
        help_text="Still kept, and due by this day or without a certificate.",
    )
    changed_since = Since("changed_at")


class StandardCertificateFilters(django_filters.FilterSet):  # type: ignore[misc]
    standard = Id("standard_id")
    number = django_filters.CharFilter()
    changed_since = Since("changed_at")


class Standards(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """The register of reference standards, by identifier."""

    queryset = Standard.objects.all()
    serializer_class = StandardSerializer
    filterset_class = StandardFilters

    def create(self, request: Request) -> Response:
        """Register a standard."""
        standard = standards.create(self.actor, **self.valid(StandardSerializer))
        return created("standards", StandardSerializer(standard).data)

    def partial_update(self, request: Request, pk: int) -> Response:
        """Change the given fields of a standard's record."""
        standard = standards.update(self.actor, self.get_object(), **self.valid(StandardSerializer))
        return Response(StandardSerializer(standard).data)

    @extend_schema(request=StandardStatusSerializer)
    @action(detail=True, methods=["post"])
    def status(self, request: Request, pk: int) -> Response:
        """Change the status. Lifting a withdrawal, or putting a standard in service for past days, takes a reviewer."""
        event = standards.set_status(self.actor, self.get_object(), **self.valid(StandardStatusSerializer))
        return Response(StandardSerializer(event.standard).data)

    @extend_schema(responses=LogbookEntrySerializer(many=True), filters=False)
    @action(detail=True)
    def logbook(self, request: Request, pk: int) -> Response:
        """Checks, maintenance, repairs and changes of status, the last entered first."""
        page = self.paginate_queryset(self.get_object().events.select_related("created_by"))
        return self.get_paginated_response(LogbookEntrySerializer(page, many=True).data)

    @extend_schema(request=LogbookEntrySerializer, responses={201: LogbookEntrySerializer})
    @logbook.mapping.post
    def log(self, request: Request, pk: int) -> Response:
        """Add an entry to the logbook."""
        event = standards.log(self.actor, self.get_object(), **self.valid(LogbookEntrySerializer))
        return Response(LogbookEntrySerializer(event).data, status=201)

    @extend_schema(parameters=[StandardQuerySerializer], responses=StandardLookupSerializer)
    @action(detail=True)
    def figures(self, request: Request, pk: int) -> Response:
        """The correction and uncertainty that a budget gets at a value, and whatever forbids the standard's use."""
        standard, given = self.get_object(), self.query(StandardQuerySerializer)
        where = given["value"], given["unit"], given["range"], given.get("when"), given["marking"]
        found = look_up(standard, given.get("day") or Lab.current().today(), *where)
        answer = {
            "certificate": next(iter(found.certificates), None),
            "range": found.range_name,
            "figures": found.figures,
            "blockers": found.blockers,
            "drift": drift.suggested_source(standard, *where),
        }
        return Response(StandardLookupSerializer(answer).data)


class StandardCertificates(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """The standards' own certificates, the latest calibration first. Send numbers as text to keep their zeros."""

    serializer_class = StandardCertificateSerializer
    filterset_class = StandardCertificateFilters

    def get_queryset(self) -> QuerySet[StandardCertificate]:
        changed_at = Greatest(Coalesce("voided_at", "created_at"), Coalesce("file__created_at", "created_at"))
        rows = StandardCertificate.objects.annotate(changed_at=changed_at, pdf_hash=F("file__sha256"))
        return rows.prefetch_related("ranges__points")

    def create(self, request: Request) -> Response:
        """Enter a certificate. It is never edited; a later entry can replace it."""
        fields = self.valid(StandardCertificateSerializer)
        own = fields.pop("own_certificate", None)
        certificate = registering.enter(self.actor, own, **fields) if own else certificates.add(self.actor, **fields)
        return created("standard-certificates", self._shown(certificate.pk))

    @extend_schema(request=DccUploadSerializer, responses=DccReadingSerializer)
    @action(detail=False, methods=["post"], url_path="read-dcc", parser_classes=[MultiPartParser])
    def read_dcc(self, request: Request) -> Response:
        """Read a DCC into a certificate, for a person to confirm. Nothing is stored."""
        require(self.actor, Role.TECHNICIAN)
        given = self.valid(DccUploadSerializer)
        standard = given.get("standard")
        filled = fill_from_dcc(given["file"].read(DCC_PDF_BYTES + 1), standard, given.get("choices"))
        ranges = [{key: typed for key, typed in range_.items() if typed} for range_ in filled.ranges]
        fields = filled.fields | {"standard": standard and standard.pk, "ranges": ranges}
        certificate = {key: typed for key, typed in fields.items() if typed not in (None, "")}
        answer = {"certificate": certificate, "tables": filled.tables, "notes": filled.notes}
        return Response(DccReadingSerializer(answer).data)

    @extend_schema(request=ReasonSerializer)
    @action(detail=True, methods=["post"])
    def void(self, request: Request, pk: int) -> Response:
        """Take a certificate out of use. It stays on record."""
        certificates.void(self.actor, self.get_object(), **self.valid(ReasonSerializer))
        return Response(self._shown(pk))

    @extend_schema(request=StandardPdfSerializer)
    @action(detail=True, methods=["post"], parser_classes=[MultiPartParser])
    def attach(self, request: Request, pk: int) -> Response:
        """Add the PDF to a certificate that has none."""
        certificate, file = self.get_object(), self.valid(StandardPdfSerializer)["file"]
        with moved({"pdf": "file"}):
            certificates.attach(self.actor, certificate, (file.name, file.read(settings.UPLOAD_LIMIT + 1)))
        return Response(self._shown(pk))

    @extend_schema(responses=file_answer("application/pdf"))
    @action(detail=True, url_path="certificate.pdf")
    def pdf(self, request: Request, pk: int) -> HttpResponseBase:
        """The PDF as it was uploaded."""
        file = get_object_or_404(CertificateFile, certificate=pk)
        return attachment(bytes(file.content), file.name, "application/pdf")

    def _shown(self, pk: int) -> Any:
        return StandardCertificateSerializer(self.get_queryset().get(pk=pk)).data


ROUTES = {"standards": Standards, "standard-certificates": StandardCertificates}
