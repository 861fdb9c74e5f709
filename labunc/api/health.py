"""The companion of /healthz, which needs a token because it describes the installation."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from labunc.api.frame.resource import Resource
from labunc.work import health


class QueueHealthSerializer(serializers.Serializer[Any]):
    workers = serializers.IntegerField(help_text="Processes that are alive.")
    waiting = serializers.IntegerField(help_text="Jobs that are due and not yet taken.")


class HealthSerializer(serializers.Serializer[Any]):
    ok = serializers.BooleanField(help_text="The broker and the scheduler are up, and every queue has a worker.")
    database = serializers.BooleanField()
    broker = serializers.BooleanField()
    scheduler = serializers.BooleanField()
    queues = serializers.DictField(child=QueueHealthSerializer())


class Health(Resource):
    pagination_class = None

    @extend_schema(responses=HealthSerializer, operation_id="health")
    def list(self, request: Request) -> Response:
        """The state of the database, the broker and the workers. Without the database, the answer is 503."""
        return Response(health.report())


ROUTES = {"health": Health}
