import json

import pytest
from django.core.exceptions import PermissionDenied

import engine
from labunc.audit.models import Entry
from labunc.budgets import services
from labunc.budgets.models import Budget, Source
from labunc.core.errors import Conflict, Refused, Stale

DRAFT = {
    "title": "Area",
    "model": ["A = a * b"],
    "inputs": {
        "b": {"value": "10.000", "unit": "mm", "sources": [{"name": "Rule", "kind": "normal", "u": "0,3"}]},
        "a": {"value": "2", "unit": "mm"},
    },
}


@pytest.fixture
def budget(technician):
    return services.create(technician, DRAFT)


def edit(actor, budget, **keys):
    return services.save(actor, budget, services.read(budget) | keys, version=budget.version)


def test_a_draft_comes_back_as_typed_and_in_order(budget):
    assert json.dumps(services.read(Budget.objects.get())) == json.dumps(DRAFT)
    assert Source.objects.get().u == "0,3"


def test_a_document_s_empty_unit_still_asks_for_a_plain_number(technician):
    document = {"model": ["y = x"], "outputs": {"y": {"unit": ""}}, "inputs": {"x": {"value": 5, "unit": "%"}}}
    exported = services.export(services.create(technician, document))
    assert engine.preview(exported).to_dict()["outputs"]["y"]["gum"]["value"] == pytest.approx(0.05)


def test_an_unfinished_draft_is_kept(technician, budget):
    draft = {"model": ["A = a *", ""], "inputs": {"": {"sources": [{}, {"u": "abc", "colour": "red"}]}}, "points": [{}]}
    services.save(technician, budget, draft, version=1)
    assert services.read(budget) == draft


def test_the_second_of_two_saves_is_stale(technician, second_technician, budget):
    other = Budget.objects.get()
    services.save(technician, budget, DRAFT | {"title": "First"}, version=1)
    with pytest.raises(Stale, match="Technician has changed"):
        services.save(second_technician, other, DRAFT | {"title": "Second"}, version=1)
    assert services.read(other)["title"] == "First"


def test_a_save_that_changes_nothing_leaves_no_trace(technician, budget):
    entries = Entry.objects.count()
    edit(technician, budget)
    assert (budget.version, Entry.objects.count(), budget.can_undo) == (1, entries, False)


def test_the_audit_trail_holds_before_and_after(technician, budget):
    draft = services.read(budget)
    draft["inputs"]["b"]["sources"][0]["u"] = "0.4"
    services.save(technician, budget, draft, version=1)
    entry = json.loads(Entry.objects.latest("id").text)
    where = "Input b, source “Rule”: standard uncertainty u"
    assert (entry["before"], entry["after"]) == ({where: "0,3"}, {where: "0.4"})


def test_undo_takes_back_a_field_at_a_time_and_redo_returns(technician, budget):
    edit(technician, budget, title="Area o")
    edit(technician, budget, title="Area of a plate")
    edit(technician, budget, inputs={})
    last = services.read(budget)
    services.undo(technician, budget, version=budget.version)
    assert services.read(budget) == DRAFT | {"title": "Area of a plate"}
    services.undo(technician, budget, version=budget.version)
    assert services.read(budget) == DRAFT
    with pytest.raises(Conflict, match="nothing to undo"):
        services.undo(technician, budget, version=budget.version)
    services.redo(technician, budget, version=budget.version)
    services.redo(technician, budget, version=budget.version)
    assert services.read(budget) == last


def test_an_edit_after_undo_ends_redo(technician, budget):
    edit(technician, budget, title="One")
    services.undo(technician, budget, version=budget.version)
    edit(technician, budget, title="Two")
    assert (budget.can_undo, budget.can_redo) == (True, False)


@pytest.mark.parametrize(
    ("draft", "path", "words"),
    [
        ({"titel": "x"}, "titel", "Did you mean “title”"),
        ({"title": "a\0b"}, "title", "cannot be stored"),
        ({"inputs": ["x"]}, "inputs", "Expected keys"),
        ({"inputs": {f"x{n}": {} for n in range(201)}}, "inputs", "the limit is 200"),
        ({"inputs": {"x": {"from_budget": {"revision": 99}}}}, "inputs.x.from_budget.revision", "no such revision"),
    ],
)
def test_what_cannot_be_stored_is_refused_at_its_path(technician, draft, path, words):
    with pytest.raises(Refused) as refusal:
        services.create(technician, draft)
    [error] = refusal.value.errors
    assert error.path == path
    assert words in error.message


def test_an_archived_budget_cannot_change(technician, budget):
    services.archive(technician, budget)
    with pytest.raises(Conflict, match="archived"):
        edit(technician, budget, title="New")
    services.archive(technician, budget, False)
    assert edit(technician, budget, title="New").title == "New"


def test_a_duplicate_is_its_own_budget(technician, budget):
    copy = services.duplicate(technician, budget)
    assert services.read(copy) == DRAFT | {"title": "Area (copy)"}
    edit(technician, copy, inputs={})
    assert services.read(budget) == DRAFT


def test_a_viewer_changes_nothing(viewer, budget):
    for service in (services.duplicate, services.archive, services.freeze, services.evaluate, edit):
        with pytest.raises(PermissionDenied):
            service(viewer, budget)
    with pytest.raises(PermissionDenied):
        services.undo(viewer, budget, version=1)


def test_search_finds_every_word_in_any_case(technician, budget):
    edit(technician, services.create(technician), title="ÄTZUNG 50%")

    def found(text):
        return [each.title for each in services.search(Budget.objects.all(), text)]

    assert (found("rule AREA"), found("ätzung"), found("%"), found("rule ätzung")) == (
        ["Area"],
        ["ÄTZUNG 50%"],
        ["ÄTZUNG 50%"],
        [],
    )
