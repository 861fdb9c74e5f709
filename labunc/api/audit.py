"""The audit trail, to read."""

from typing import Any

import django_filters
from django.db.models import QuerySet
from rest_framework import mixins, serializers

from labunc.api.frame.lists import Id, Since
from labunc.api.frame.resource import Resource
from labunc.audit import search
from labunc.audit.models import Entry


class AuditEntrySerializer(serializers.ModelSerializer[Entry]):
    before = serializers.JSONField()
    after = serializers.JSONField()
    text = serializers.CharField(help_text="The entry as it was hashed. Its `previous` is the hash of the one before.")
    hash = serializers.CharField(help_text="The SHA-256 of `text` as UTF-8.")
    is_redacted = serializers.BooleanField(
        default=False,
        help_text="Whether a webhook's address is hidden from this token, so that `text` is not as hashed.",
    )

    class Meta:
        model = Entry
        fields = (
            *("id", "time", "actor_id", "actor_name", "action", "object_type", "object_id", "object_name"),
            *("before", "after", "text", "hash", "is_redacted"),
        )
        read_only_fields = fields

    def to_representation(self, instance: Entry) -> dict[str, Any]:
        shown = instance if self.context["request"].user.can_administer else instance.without_secrets()
        return super().to_representation(shown) | {"is_redacted": shown is not instance}


class AuditFilters(django_filters.FilterSet):  # type: ignore[misc]
    object_type = django_filters.CharFilter(help_text="Such as budgets.budget.")
    # Naming every type lets the database use its index of types and ids.
    object_id = django_filters.CharFilter(
        method=lambda found, name, key: found.filter(object_type__in=search.distinct("object_type"), object_id=key)
    )
    actor_id = Id("actor_id")
    action = django_filters.CharFilter()
    changed_since = Since("time")
    after_id = Id("id", "gt", help_text="Entries after this one, oldest first: the way to keep a copy up to date.")


class Audit(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """Who changed what and when, newest first."""

    queryset = Entry.objects.all()
    serializer_class = AuditEntrySerializer
    filterset_class = AuditFilters

    def get_queryset(self) -> QuerySet[Entry]:
        return Entry.objects.order_by("id" if self.request.query_params.get("after_id") else "-id")


ROUTES = {"audit": Audit}
