"""Generated requests, sound and unsound, get no server error and no answer that the schema does not describe.

FUZZ_EXAMPLES sets how many of each sort a route gets. Requests go to the application in this process.
"""

import json
import os
from contextlib import contextmanager

import pytest
import schemathesis
from django.core.signals import request_finished, request_started
from django.core.wsgi import get_wsgi_application
from django.db import close_old_connections, transaction
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis.strategies import sampled_from
from schemathesis import GenerationMode
from schemathesis.checks import (
    content_type_conformance,
    not_a_server_error,
    response_schema_conformance,
    status_code_conformance,
)

from labunc.api.schema import openapi
from labunc.budgets import services as budgets

CHECKS = [not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance]
FUZZING = settings(
    max_examples=int(os.environ.get("FUZZ_EXAMPLES", 2)),
    derandomize=True,
    deadline=None,
    database=None,
    phases=[Phase.generate],
    suppress_health_check=list(HealthCheck),
)


@contextmanager
def kept_connection():
    """As Django's test client does, keep a request's end from closing the test's transaction."""
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    try:
        yield
    finally:
        for signal in (request_started, request_finished):
            signal.connect(close_old_connections)


@pytest.fixture
def records(technician, torque_document, done_evaluation, office):
    """Something for each route to find."""
    office.issue()
    office.draft()
    budgets.freeze(technician, budgets.create(technician, torque_document))


@pytest.mark.production  # PostgreSQL refuses more than SQLite does.
def test_schemathesis_finds_no_server_error_and_no_mismatch(admin, api_for, records, subtests):
    schema = schemathesis.openapi.from_dict(json.loads(json.dumps(openapi())))
    schema.app = get_wsgi_application()
    api = api_for(admin)
    headers = {"Authorization": api.defaults["HTTP_AUTHORIZATION"]}
    answered = set()

    def fuzz(operation, mode):
        collection, has_key, _ = operation.path.partition("{id}")
        known = [row["id"] for row in api.get(collection).json()["results"]] if has_key else []

        @settings(FUZZING)
        @given(operation.as_strategy(generation_mode=mode), sampled_from(known or [None]))
        def send(case, key):
            if key:
                case.path_parameters["id"] = key
            if mode.is_positive:  # A made-up ETag or key would be refused before the route saw the request.
                case.headers = {}
            with kept_connection(), transaction.atomic():
                response = case.call_and_validate(headers=headers, checks=CHECKS, base_url="http://localhost")
                transaction.set_rollback(True)
            answered.add(response.status_code)

        send()

    for found in schema.get_all_operations():
        for mode in GenerationMode:
            with subtests.test(f"{found.ok().label}, {mode.value}"):
                fuzz(found.ok(), mode)
    assert {200, 201, 202, 400, 404, 409} <= answered
