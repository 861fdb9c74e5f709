"""The library of procedures, and adopting its entries."""

from typing import Any

import django_filters
from django.http import Http404
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_field
from rest_framework import mixins, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from engine.public.procedures import library
from labunc.api.calibration_input import Typed
from labunc.api.frame.fields import Strict
from labunc.api.frame.references import RecordId
from labunc.api.frame.resource import Resource, created
from labunc.calibrations.library import services
from labunc.calibrations.library.entries import Entry
from labunc.calibrations.models import Adoption, Procedure
from labunc.equipment.models import Standard


class LibraryEntrySerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    title = serializers.CharField(source="design.title")
    guide = serializers.CharField(source="design.guide")
    leaves_out = serializers.ListField(source="design.leaves_out", child=serializers.CharField())
    standards = serializers.ListField(source="design.standards", child=serializers.CharField(), help_text="Its roles.")
    parameters = serializers.ListField(
        source="own_parameters", child=serializers.CharField(), help_text="Those that the lab gives."
    )
    results = serializers.SerializerMethodField(help_text="Those that can have a quantity of the scope.")

    def get_results(self, entry: Entry) -> list[str]:
        return [result.key for result in entry.results]


class WholeLibraryEntrySerializer(LibraryEntrySerializer):
    document = serializers.DictField(help_text="The procedure document.")


class Library(Resource):
    """The procedures that come with labunc."""

    lookup_value_converter = "slug"
    lookup_url_kwarg = "name"
    serializer_class = LibraryEntrySerializer
    filter_backends: tuple[Any, ...] = ()

    def list(self, request: Request) -> Response:
        """List the entries, each with what a lab must say to adopt it."""
        page: Any = self.paginate_queryset([Entry(name) for name in library.names()])
        return self.get_paginated_response(LibraryEntrySerializer(page, many=True).data)

    @extend_schema(
        parameters=[OpenApiParameter("name", str, OpenApiParameter.PATH)], responses=WholeLibraryEntrySerializer
    )
    def retrieve(self, request: Request, name: str) -> Response:
        """Read one entry with its document."""
        if name not in library.names():
            raise Http404
        return Response(WholeLibraryEntrySerializer(Entry(name)).data)


class NewAdoptionSerializer(Strict):
    entry = serializers.CharField(help_text="Its name in the library.")
    code = serializers.CharField(required=False, help_text="The procedure's number in your quality system.")
    replaces = RecordId(
        source="supersedes", queryset=Procedure.objects.all(), required=False, help_text="The version that it replaces."
    )
    standards = serializers.DictField(child=RecordId(queryset=Standard.objects.all()), help_text="By role.")
    parameters = serializers.DictField(
        child=Typed(allow_blank=True), required=False, help_text="The lab's own. One left out keeps the library's."
    )
    scope = serializers.DictField(
        child=serializers.CharField(allow_blank=True),
        required=False,
        help_text="For each accredited result, its quantity in the scope.",
    )
    approve = serializers.BooleanField(required=False, help_text="Also approve the draft. This needs a reviewer.")


class LibraryChangeSerializer(serializers.Serializer[Any]):
    what = serializers.CharField()
    before = serializers.CharField()
    after = serializers.CharField()


class AdoptionSerializer(serializers.ModelSerializer[Adoption]):
    code = serializers.CharField(source="draft.code")
    procedure = serializers.IntegerField(
        source="draft.approved_as_id", allow_null=True, help_text="What the draft was approved as."
    )
    changes = serializers.SerializerMethodField(help_text="How the library's entry has changed since.")

    class Meta:
        model = Adoption
        fields = ("id", "entry", "code", "draft", "procedure", "adopted_at", "changes")

    @extend_schema_field(LibraryChangeSerializer(many=True))
    def get_changes(self, adoption: Adoption) -> Any:
        return LibraryChangeSerializer(services.changes_since(adoption), many=True).data


class AdoptionFilters(django_filters.FilterSet):  # type: ignore[misc]
    entry = django_filters.CharFilter()
    code = django_filters.CharFilter("draft__code")


class Adoptions(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """The entries of the library that the lab has adopted, newest first."""

    queryset = Adoption.objects.select_related("draft")
    serializer_class = AdoptionSerializer
    filterset_class = AdoptionFilters

    @extend_schema(request=NewAdoptionSerializer, responses={201: AdoptionSerializer})
    def create(self, request: Request) -> Response:
        """Adopt an entry as a draft procedure."""
        adoption = services.adopt(self.actor, **self.valid(NewAdoptionSerializer))
        return created("adoptions", AdoptionSerializer(adoption).data)


ROUTES = {"library": Library, "adoptions": Adoptions}
