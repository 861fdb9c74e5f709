"""Every reference case means the same after it has been stored, and when it is a sub-budget."""

import math

import pytest

import engine
from engine.document.schema import Document
from engine.reference import load_cases
from labunc.budgets import services
from labunc.budgets.resolving import preview
from labunc.core.errors import Refused
from labunc.exchange.documents import read_budgets, to_yaml

CASES = load_cases()
sound = pytest.mark.parametrize("case", [case for case in CASES if not case.refused], ids=lambda case: case.name)
pytestmark = pytest.mark.once


def figures(document):
    """All of the GUM result but the sizes as they were stated, which are text once stored."""
    result = engine.preview(document, points=True).to_dict()
    scopes = [result, *result.get("points", ())]
    return [scope["outputs"] for scope in scopes], result.get("curves"), result["warnings"]


def moments(gum):
    return (gum["value"], gum["u"], gum["dof"] or math.inf) if gum.get("applicable", True) else ()


def settings(document):
    return Document.model_validate(document).model_dump(
        include={"coverage", "methods", "monte_carlo", "report", "type_a", "title"}
    )


@sound
def test_import_edit_and_export(technician, case):
    budget = services.create(technician, case.budget)
    services.save(technician, budget, {}, version=1)
    services.undo(technician, budget, version=2)
    [exported] = read_budgets(to_yaml(services.export(budget)), "budget.yaml")
    assert figures(exported.document) == figures(case.budget)
    assert settings(exported.document) == settings(case.budget)


@sound
def test_as_a_sub_budget(link_to, case):
    outputs = {name: {**(output or {}), "uncorrected": None} for name, output in case.budget.get("outputs", {}).items()}
    child = case.budget | {"outputs": outputs}
    link = link_to(child)
    for name, own in engine.preview(child).to_dict()["outputs"].items():
        for units in ("check", "labels"):
            parent = {
                "units": units,
                "model": ["y = x"],
                "outputs": {"y": {"unit": own["unit"]}},
                "type_a": child.get("type_a"),
            }
            parent["inputs"] = {"x": {"from_budget": link["from_budget"] | {"output": name}}}
            found = preview(parent)["outputs"]["y"]["gum"]
            assert moments(found) == pytest.approx(moments(own["gum"]), rel=1e-7, abs=1e-30), (name, units)


@pytest.mark.parametrize("case", [case for case in CASES if case.refused], ids=lambda case: case.name)
def test_a_bad_document_has_the_faults_that_the_engine_finds(db, case):
    with pytest.raises(engine.DocumentError) as expected:
        engine.check(case.budget)
    with pytest.raises(Refused) as found:
        services.require_sound(case.budget)
    assert {error.path for error in found.value.errors} == {error.path for error in expected.value.errors}
