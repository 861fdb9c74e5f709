"""Pages and filters."""

from datetime import UTC, datetime
from typing import Any

import django_filters
from django import forms
from django.db.models import QuerySet
from django_filters.fields import IsoDateTimeField
from django_filters.rest_framework import DjangoFilterBackend
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework.pagination import PageNumberPagination
from rest_framework.request import Request

from labunc.core.errors import Problem, Refused
from labunc.core.paging import LongPaginator


class Pages(PageNumberPagination):
    django_paginator_class = LongPaginator
    page_size = 50
    page_size_query_param = "page_size"
    max_page_size = 500
    page_size_query_description = "Results to a page: 50 by default, and at most 500."
    invalid_page_message = "The list has no page {page_number}."

    def paginate_queryset(self, queryset: Any, request: Request, view: Any = None) -> Any:
        """Refuses a filter that would not be applied, since the whole list would then pass for the selection."""
        filterset = getattr(view, "filterset_class", None) if view.action == "list" else None
        known = [*(filterset.base_filters if filterset else ()), "page", "page_size"]
        problems = []
        for name, values in request.query_params.lists():
            if name not in known:
                problems.append(Problem(name, f"This list has no such filter. It takes {', '.join(known)}."))
            elif len(values) > 1 or not values[0].strip():
                problems.append(Problem(name, "Give this one value, or leave it out."))
        if problems:
            raise Refused(problems)
        return super().paginate_queryset(queryset, request, view)


class Filters(DjangoFilterBackend):  # type: ignore[misc]
    """Filters apply to the list alone, and never hide a record from its own routes."""

    def filter_queryset(self, request: Request, queryset: QuerySet[Any], view: Any) -> Any:
        return super().filter_queryset(request, queryset, view) if view.action == "list" else queryset


@extend_schema_field(OpenApiTypes.BOOL)
class Flag(django_filters.Filter):  # type: ignore[misc]
    """Takes true or false. django-filter's own ignores any other word."""

    field_class = forms.TypedChoiceField

    def __init__(self, *args: str, **options: Any) -> None:
        refusal = {"invalid_choice": "Give true or false."}
        choices = [("true", "true"), ("false", "false")]
        super().__init__(*args, choices=choices, coerce="true".__eq__, error_messages=refusal, **options)


class _TimeField(IsoDateTimeField):  # type: ignore[misc]
    default_error_messages = {
        "invalid": "Give a time such as 2026-01-31T12:00:00Z. In an address, a plus sign must be escaped."
    }

    def clean(self, value: Any) -> datetime | None:
        """In UTC and of a plausible year, since a database takes neither every offset nor every year."""
        time: datetime | None = super().clean(value)
        if time and not 1900 <= time.year < 9000:
            raise forms.ValidationError(self.error_messages["invalid"])
        return time and time.astimezone(UTC)


@extend_schema_field(OpenApiTypes.DATETIME)
class Since(django_filters.Filter):  # type: ignore[misc]
    """`changed_since = Since("updated_at")` keeps the rows at or after a time."""

    field_class = _TimeField

    def __init__(self, field_name: str, lookup_expr: str = "gte", **options: Any) -> None:
        options.setdefault("help_text", "At or after this time (ISO 8601; UTC unless it names a zone).")
        super().__init__(field_name, lookup_expr, **options)


@extend_schema_field(OpenApiTypes.INT)
class Id(django_filters.Filter):  # type: ignore[misc]
    """`customer = Id("customer_id")` keeps the rows that refer to a record."""

    field_class = forms.IntegerField

    def __init__(self, field_name: str, lookup_expr: str = "exact", **options: Any) -> None:
        super().__init__(field_name, lookup_expr, min_value=0, max_value=2**63 - 1, **options)
