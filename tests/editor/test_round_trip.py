"""A document that passes through the forms keeps its meaning."""

import pytest

from engine.document import schema
from engine.reference import load_cases
from labunc.budgets.gallery import examples
from labunc.budgets.services import start_from
from labunc.editor.sheet.equations import left_side

EVERY_KEY = {
    "format": 1,
    "title": "Every key",
    "description": "\nTwo\nlines ",
    "units": "Labels",
    "model": ["m = a *\n b", "y = m + cal(c)", "z = y / 2"],
    "outputs": {
        "z": {"unit": "V", "description": "Last", "uncorrected": "0.1", "cmc": "1 % of a"},
        "y": {"tolerance": {"lower": -1, "upper": 1, "rule": "guard_band", "r": 0.5}},
    },
    "intermediates": {"m": {"unit": "K", "description": "Step", "temperature": "difference"}},
    "inputs": {
        "b": {"sources": [{"name": "R/1", "kind": "readings", "values": ["1 000.5", "1 001"], "s": 1, "dof": 9}]},
        "a": {"unit": "°C", "temperature": "point", "sources": [{"name": "R", "kind": "readings", "values": [1, 2]}]},
        "c": {
            "value": "10.000",
            "description": "Third",
            "sources": [
                {"name": "C", "kind": "certificate", "U": 1, "k": 2, "p": 0.9, "shape": "from_k", "correction": -1},
                {"name": "S", "kind": "t", "scale": 1, "dof": 3, "type": "a", "note": "A\nnote", "unit": "K"}
                | {"sensitivity": {"curve": "cal", "at": 2}},
                {"name": "G", "kind": "precision", "groups": [[1, 2], [3]], "replicates": 2},
                {"name": "Stray", "kind": "rectangular", "min": 1, "max": 2, "u": 3, "misspelt": 4},
            ],
        },
    },
    "correlations": [{"between": ["c/C", "c/S"], "r": 0.5}, {"between": ["a", "nowhere"], "r": 1}],
    "paired": [["a", "b"]],
    "curves": {"cal": {"x": [1, 2], "y": [3, 4], "degree": 1, "x_unit": "s", "y_unit": "m", "u_x": [1], "u_y": [1, 2]}},
    "start": {"y": "1 V"},
    "points": [
        {"a": [1], "c/G": {"groups": [[1], [2, 3]]}, "y": {"tolerance": {"upper": 2}, "cmc": None}},
        {},
        {"a": [1, 2], "c": "1 000", "b/R/1": {"values": [5], "s": None}},
    ],
    "range_formula": {"over": "c"},
    "coverage": {"p": "95 %", "k": 2, "method": "student", "dof": "exact"},
    "type_a": "bayesian",
    "methods": [],
    "monte_carlo": {"trials": "adaptive", "digits": 1, "seed": 0, "generator": "wichmann_hill", "budget": False}
    | {"paired": "jcgm102"},
    "report": {"method": "eupl", "digits": 1, "rounding": "up", "interval": "symmetric"},
}


def meaning(draft):
    """With the defaults that the forms spell differently made alike."""
    outputs = draft.get("outputs") or {left_side(draft["model"][-1]): {}}
    methods = set(draft.get("methods", schema.METHODS))
    order = [list(outputs), list(draft["inputs"])]
    return draft | {"outputs": outputs, "methods": methods, "order": order, "title": None}


def assert_survives(editor):
    before = editor.draft
    assert editor.type("b0-title", "Edited")["version"] == 2
    assert meaning(editor.draft) == meaning(before), before["title"]


def test_every_key_has_a_field_and_survives(open_editor):
    assert EVERY_KEY.keys() == schema.Document.model_fields.keys()
    assert_survives(open_editor(EVERY_KEY))


@pytest.mark.once
def test_every_reference_case_survives(open_editor):
    documents = [case.budget for case in load_cases() if not case.refused]
    assert len(documents) > 40
    for document in documents:
        assert_survives(open_editor(document))


@pytest.mark.once
def test_every_example_of_the_gallery_survives(open_editor, technician):
    assert any(example.sub_budgets for example in examples().values())
    for example in examples().values():
        editor = open_editor(budget=start_from(technician, example))
        assert_survives(editor)
        assert "±" in editor.text("panel")
