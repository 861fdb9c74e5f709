"""The OpenAPI schema, and the page on which it is browsed."""

from functools import cache
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.authentication import SessionAuthentication
from rest_framework.request import Request
from rest_framework.response import Response

from labunc.accounts import permissions
from labunc.accounts.models import Role
from labunc.api.frame.access import BearerAuthentication
from labunc.api.frame.resource import Resource


@cache
def openapi() -> dict[str, Any]:
    schema: dict[str, Any] = SchemaGenerator().get_schema(public=True)  # type: ignore[no-untyped-call]
    return schema


class Schema(Resource):
    authentication_classes = [BearerAuthentication, SessionAuthentication]
    pagination_class = None

    @extend_schema(responses=OpenApiTypes.OBJECT, operation_id="schema", auth=[{"token": []}])  # type: ignore[list-item]
    def list(self, request: Request) -> Response:
        """This description of the API, as OpenAPI 3.1."""
        return Response(openapi())


@permissions.allow(Role.VIEWER)
@require_safe
def reference(request: permissions.Request) -> HttpResponse:
    return render(request, "api/reference.html")


ROUTES = {"schema": Schema}
