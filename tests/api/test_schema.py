"""The OpenAPI schema."""

import copy
import json
from pathlib import Path

import jsonschema
import pytest
from django.core.management import call_command

import engine
from engine.reference import load_cases
from labunc.api.schema import openapi
from tests.api.compatibility import additions, breaking_changes
from tests.api.snapshots import hold

SNAPSHOT = Path(__file__).with_name("openapi.json")


@pytest.fixture(scope="module")
def schema():
    return json.loads(json.dumps(openapi()))


def test_the_schema_is_valid_and_generated_without_a_warning(tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "schema.yaml")
    assert "/api/v1/evaluations/{id}/report.pdf:" in (tmp_path / "schema.yaml").read_text()


def test_nothing_in_the_snapshot_is_broken(schema):
    hold(SNAPSHOT, schema, breaking_changes, additions)


@pytest.mark.parametrize(
    ("where", "value", "finding"),
    [
        ("paths|/api/v1/evaluate/", None, "POST /api/v1/evaluate/: gone"),
        ("paths|/api/v1/evaluate/|post|operationId", "run", "POST /api/v1/evaluate/ named evaluate: gone"),
        ("components|schemas|Evaluation|properties|progress", None, "application/json.progress: gone"),
        ("components|schemas|Evaluation|properties|seed|type", "string", "seed: may now be string"),
        ("components|schemas|Evaluation|required", ["id"], "may now lack status"),
        ("components|schemas|Document|required", ["model", "title"], "body: now requires title"),
        ("components|schemas|Document|properties|units|enum", ["check"], "units: no longer takes labels"),
        ("components|schemas|Document|properties|title|maxLength", 9, "title: maxLength is now 9"),
        ("components|schemas|Document|properties|added", {"type": "string"}, None),
        ("components|schemas|Evaluation|properties|added", {"type": "string"}, None),
    ],
)
def test_a_breaking_change_is_found_and_an_addition_is_not_one(schema, where, value, finding):
    changed = node = copy.deepcopy(schema)
    *parents, last = where.split("|")
    for key in parents:
        node = node[key]
    node[last] = value
    if value is None:
        del node[last]
    found = breaking_changes(schema, changed)
    assert any(line.endswith(finding) for line in found) if finding else found == []
    assert finding or additions(schema, changed)


def test_it_describes_every_key_of_the_reference_documents_and_their_results(schema):
    components = copy.deepcopy(schema["components"])
    for part in components["schemas"].values():
        if "properties" in part:
            part["additionalProperties"] = False
    document, result = (
        jsonschema.Draft202012Validator({"$ref": f"#/components/schemas/{name}", "components": components})
        for name in ("Document", "Result")
    )
    for case in load_cases():
        if not case.refused:
            document.validate(case.budget)
            quick = {**case.budget, "monte_carlo": {"trials": 2000, "seed": 1}}
            result.validate(json.loads(json.dumps(engine.evaluate(quick).to_dict())))


def test_the_reference_is_browsed_without_the_network(server, open_page):
    page = open_page(server, "viewer")
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto("/api/")
    page.locator("#operations-evaluations-evaluate .opblock-summary-control").click()
    page.get_by_text("Equations, name = expression").or_(page.get_by_text("Request body")).first.wait_for()
    assert all(url.startswith((server.url, "data:")) for url in asked)
