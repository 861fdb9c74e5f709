"""Budgets, their revisions and their evaluations."""

from typing import Any

import django_filters
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import reverse
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from labunc.api.evaluations import EvaluationSerializer, EvaluationSummarySerializer, accepted
from labunc.api.frame.fields import DOCUMENT, DocumentField, Strict
from labunc.api.frame.lists import Flag, Id, Since
from labunc.api.frame.resource import Resource, created
from labunc.budgets import services
from labunc.budgets.drafts.text import with_numbers
from labunc.budgets.models import Budget, Revision
from labunc.core.transactions import writing

AS_TYPED = "As typed: it may name sub-budgets and standards, and one from the editor may be unfinished."
DRAFT_BODY = {"application/json": {"anyOf": [DOCUMENT, {"type": "object", "description": AS_TYPED}]}}


class BudgetSummarySerializer(serializers.ModelSerializer[Budget]):
    created_by = serializers.CharField()
    changed_by = serializers.CharField()

    class Meta:
        model = Budget
        fields: tuple[str, ...] = (
            *("id", "title", "description", "version", "archived"),
            *("created_by", "created_at", "changed_by", "changed_at"),
        )
        read_only_fields = fields


class BudgetSerializer(BudgetSummarySerializer):
    document = serializers.SerializerMethodField(help_text=AS_TYPED)

    class Meta(BudgetSummarySerializer.Meta):
        # Reading the document refreshes the budget, so it comes first and the rest describe that very version.
        fields = ("id", "document", *BudgetSummarySerializer.Meta.fields[1:])

    @extend_schema_field(DocumentField())
    def get_document(self, budget: Budget) -> Any:
        return with_numbers(services.read(budget))


class RevisionSummarySerializer(serializers.ModelSerializer[Revision]):
    outputs = serializers.ListField(child=serializers.CharField(), help_text="The names of its results.")
    created_by = serializers.CharField(source="author")

    class Meta:
        model = Revision
        fields: tuple[str, ...] = (
            *("id", "budget", "number", "title", "note", "outputs", "hash"),
            *("created_by", "created_at"),
        )
        read_only_fields = fields


class RevisionSerializer(RevisionSummarySerializer):
    document = serializers.SerializerMethodField(help_text="As typed.")
    resolved = DocumentField(source="document", help_text="With sub-budgets and that day's standards written in.")

    class Meta(RevisionSummarySerializer.Meta):
        fields = (*RevisionSummarySerializer.Meta.fields, "document", "resolved")

    @extend_schema_field(DocumentField())
    def get_document(self, revision: Revision) -> Any:
        return with_numbers(revision.draft)


class NewRevisionSerializer(Strict):
    note = serializers.CharField(default="", allow_blank=True, max_length=services.NOTE_LENGTH)


class BudgetFilters(django_filters.FilterSet):  # type: ignore[misc]
    search = django_filters.CharFilter(
        method="holding", help_text="Words of the title, description, equations, quantities or sources."
    )
    archived = Flag()
    standard = Id("pk", method="relying_on", help_text="Those that rely on this reference standard.")
    changed_since = Since("changed_at")

    def holding(self, budgets: QuerySet[Budget], _: str, words: str) -> QuerySet[Budget]:
        return services.search(budgets, words)

    def relying_on(self, budgets: QuerySet[Budget], _: str, standard: int) -> QuerySet[Budget]:
        return budgets & services.relying_on(standard)


class Budgets(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """Uncertainty budgets, newest first."""

    queryset = Budget.objects.select_related("created_by", "changed_by").order_by("-id")
    filterset_class = BudgetFilters

    def get_serializer_class(self) -> type[BudgetSummarySerializer]:
        return BudgetSummarySerializer if self.action == "list" else BudgetSerializer

    @extend_schema(request=DRAFT_BODY, responses={201: BudgetSerializer})
    def create(self, request: Request) -> Response:
        """Store a budget document. One that could not be evaluated is refused, with every fault."""
        draft = services.require_sound(self.body)
        return created("budgets", BudgetSerializer(services.create(self.actor, draft, origin="The API")).data)

    @extend_schema(request=DRAFT_BODY, responses=BudgetSerializer)
    def update(self, request: Request, pk: int) -> Response:
        """Replace the document. Send If-Match, so as not to overwrite somebody else's change."""
        budget = self.get_object()
        draft = services.require_sound(self.body)
        with writing():
            budget.refresh_from_db()
            services.save(self.actor, budget, draft, version=budget.version)
            return Response(BudgetSerializer(budget).data)

    @extend_schema(request=None, responses={201: BudgetSerializer})
    @action(detail=True, methods=["post"])
    def duplicate(self, request: Request, pk: int) -> Response:
        """A new budget with the same document, and no revisions or evaluations."""
        return created("budgets", BudgetSerializer(services.duplicate(self.actor, self.get_object())).data)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def archive(self, request: Request, pk: int) -> Response:
        """Put the budget away. It can still be read, and what uses its revisions keeps working."""
        return Response(BudgetSerializer(services.archive(self.actor, self.get_object())).data)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def unarchive(self, request: Request, pk: int) -> Response:
        """Take the budget out of the archive."""
        return Response(BudgetSerializer(services.archive(self.actor, self.get_object(), False)).data)

    @extend_schema(responses=EvaluationSummarySerializer(many=True), filters=False)
    @action(detail=True)
    def evaluations(self, request: Request, pk: int) -> Response:
        """The budget's evaluations, newest first."""
        return self._page(
            services.evaluations_of(self.get_object()).brief().with_progress(), EvaluationSummarySerializer
        )

    @extend_schema(request=None, responses={202: EvaluationSerializer})
    @evaluations.mapping.post
    def evaluate(self, request: Request, pk: int) -> Response:
        """Freeze the document as a revision, if it has changed, and queue its evaluation."""
        return accepted(services.evaluate(self.actor, self.get_object()))

    @extend_schema(responses=RevisionSummarySerializer(many=True), filters=False)
    @action(detail=True)
    def revisions(self, request: Request, pk: int) -> Response:
        """The budget's revisions, newest first."""
        return self._page(self.get_object().revisions.brief().select_related("author"), RevisionSummarySerializer)

    @extend_schema(request=NewRevisionSerializer, responses={201: RevisionSerializer})
    @revisions.mapping.post
    def freeze(self, request: Request, pk: int) -> Response:
        """Freeze the document as a revision. With no change and no new note, the answer is the newest one."""
        revision = services.freeze(self.actor, self.get_object(), self.valid(NewRevisionSerializer)["note"])
        location = reverse("api:budgets-revision", args=[pk, revision.number])
        return Response(RevisionSerializer(revision).data, status=201, headers={"Location": location})

    @extend_schema(responses=RevisionSerializer)
    @action(detail=True, url_path="revisions/<int:number>")
    def revision(self, request: Request, pk: int, number: int) -> Response:
        """One revision, by its number in the budget."""
        return Response(RevisionSerializer(get_object_or_404(self.get_object().revisions, number=number)).data)

    def _page(self, rows: QuerySet[Any], serializer: type[serializers.Serializer[Any]]) -> Response:
        return self.get_paginated_response(serializer(self.paginate_queryset(rows), many=True).data)


ROUTES = {"budgets": Budgets}
