import hashlib

import pytest
from django.db import IntegrityError, transaction

from labunc.budgets import services
from labunc.budgets.drafts.compare import changes
from labunc.budgets.drafts.places import fault_in_words
from labunc.budgets.drafts.shape import normalise
from labunc.budgets.models import Revision
from labunc.core.errors import Refused
from labunc.work.turns import drain

SOURCES = [{"name": "Rule", "kind": "normal", "u": "0.3"}, {"name": "Tilt", "kind": "normal", "u": "0.4"}]
DRAFT = {"model": ["y = 2 * x"], "inputs": {"x": {"value": "10", "sources": SOURCES}}, "methods": ["gum"]}


@pytest.fixture
def budget(technician):
    return services.create(technician, DRAFT)


def test_a_revision_is_made_only_for_a_change_or_a_new_note(technician, budget):
    numbers = [services.freeze(technician, budget, note).number for note in ("", "", "Checked", "Checked", "")]
    services.save(technician, budget, DRAFT | {"title": "Other"}, version=1)
    assert [*numbers, services.freeze(technician, budget).number] == [1, 1, 2, 2, 2, 3]


def test_a_revision_cannot_be_altered(technician, budget):
    revision = services.freeze(technician, budget)
    assert revision.hash == hashlib.sha256(f"{revision.draft_text}\n{revision.document_text}".encode()).hexdigest()
    with pytest.raises(IntegrityError, match="frozen"), transaction.atomic():
        Revision.objects.update(draft_text="{}")


def test_an_unfinished_draft_is_neither_frozen_nor_evaluated(technician):
    budget = services.create(technician, {"model": ["y = x"], "inputs": {"x": {"value": "ten"}}})
    for service in (services.freeze, services.evaluate):
        with pytest.raises(Refused, match=r"inputs\.x\.value"):
            service(technician, budget)
    assert not budget.revisions.exists()


def test_an_evaluation_keeps_the_draft_that_it_was_started_with(technician, lab, budget):
    evaluation = services.evaluate(technician, budget)
    services.save(technician, budget, DRAFT | {"model": ["y = x"]}, version=1)
    drain("short")
    [done] = services.evaluations_of(budget)
    assert (done, done.of_revision.revision.number) == (evaluation, 1)
    assert done.result["outputs"]["y"]["gum"]["u"] == pytest.approx(1)


def test_restoring_can_be_undone(technician, budget):
    revision = services.freeze(technician, budget)
    services.save(technician, budget, {"title": "Emptied"}, version=1)
    assert services.read(services.restore(technician, revision, version=2)) == DRAFT
    assert services.read(services.undo(technician, budget, version=3)) == {"title": "Emptied"}


def with_input(**keys):
    return DRAFT | {"inputs": {"x": DRAFT["inputs"]["x"] | keys}}


@pytest.mark.parametrize(
    ("before", "after", "expected"),
    [
        (DRAFT, DRAFT | {"coverage": {"p": 0.99}}, [("Coverage: coverage probability p", "", "0.99")]),
        (DRAFT, with_input(value="10.0"), [("Input x: value", "10", "10.0")]),
        (
            DRAFT,
            with_input(sources=SOURCES[1:]),
            [("Input x, source “Rule”", "name Rule, kind normal, standard uncertainty u 0.3", "")],
        ),
        (DRAFT, DRAFT | {"inputs": {"z": DRAFT["inputs"]["x"]}}, [("Input z: name", "x", "z")]),
        (DRAFT, DRAFT | {"model": ["a = 1", "y = 2 * x"]}, [("Equation 1", "", "a = 1")]),
        (
            {"points": [{"x": [*range(50)]}]},
            {"points": [{"x": [*range(20), 7, *range(21, 50)]}]},
            [("Point 1: x, no. 21", "20", "7")],
        ),
    ],
)
def test_a_comparison_names_only_what_differs(before, after, expected):
    assert [(each.where, each.before, each.after) for each in changes(normalise(before), normalise(after))] == expected


@pytest.mark.parametrize(
    ("path", "words"),
    [
        ("inputs.x.sources.1.values.2", "x, Tilt, readings, no. 3: Wrong."),
        ("inputs.x.sources.2", "x, Source 3: Wrong."),
        ("model.0", "Equation: Wrong."),
        ("points.1.inputs.x.sources.0", "Point 2, x, Rule: Wrong."),
        ("points.0.p.a", "Point 1, p.a: Wrong."),
        ("monte_carlo.trials", "Monte Carlo, trials: Wrong."),
        ("", "Wrong."),
    ],
)
def test_a_path_in_words(path, words):
    assert fault_in_words(DRAFT, path, "Wrong.") == words
