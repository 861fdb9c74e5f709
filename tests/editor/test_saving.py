"""Autosave, undo, two people at once, and who may do what."""

import pytest
from django.urls import reverse

from labunc.budgets import services
from labunc.budgets.models import Budget
from labunc.editor.merging import Overlap, merge
from labunc.evaluations.models import Evaluation

SUM = {
    "title": "Sum",
    "model": ["y = a + b"],
    "inputs": {
        "a": {"value": "1", "sources": [{"name": "First", "kind": "normal", "u": "0.3"}]},
        "b": {"value": "2", "sources": [{"name": "Second", "kind": "normal", "u": "0.4"}]},
    },
}


def values(draft):
    return [entry["value"] for entry in draft["inputs"].values()]


@pytest.fixture
def both(open_editor, second_technician):
    first = open_editor(SUM)
    return first, open_editor(budget=first.budget, user=second_technician)


def test_opening_a_budget_changes_nothing(open_editor):
    editor = open_editor(SUM)
    assert editor.act()["version"] == 1
    assert editor.answer["sheet"] is None and editor.answer["values"] == {}


def test_undo_and_redo_bring_back_a_removed_source(open_editor):
    editor = open_editor(SUM)
    editor.act("remove", row="s1")
    assert "sources" not in editor.draft["inputs"]["a"]
    editor.act("undo")
    assert editor.draft["inputs"] == SUM["inputs"]
    assert editor.fields["s2-name"] == "Second"
    assert editor.act()["can_redo"]
    editor.act("redo")
    assert "First" not in editor.fields.values()


def test_a_request_that_is_sent_twice_is_done_once(open_editor):
    editor = open_editor(SUM)
    editor.post("add-source", row="i1", choice="drift")
    answer = editor.act("add-source", row="i1", choice="drift")
    assert (answer["state"], answer["news"]) == ("saved", "")
    assert [source["name"] for source in editor.draft["inputs"]["a"]["sources"]] == ["First", "Drift"]


def test_changes_to_different_things_are_put_together_and_the_second_is_told(both):
    first, second = both
    first.add_source("a", "drift", half_width="1")
    first.type("i1-value", "10")
    assert second.type("s1-u", "0.5")["state"] == "merging"
    assert "Technician has also changed this budget" in second.text("news")
    assert second.fields["i1-value"] == "10"
    second.act()
    assert values(second.draft) == ["10", "2"]
    assert [list(source.values())[-1] for source in second.draft["inputs"]["a"]["sources"]] == ["0.5", "1"]


def test_changes_to_different_points_are_put_together_unless_the_points_have_moved():
    def points(*texts):
        return {"points": [{"a": text} for text in texts]}

    assert merge(points(*"123"), points(*"423"), points(*"125")) == points(*"425")
    assert merge(points(*"123"), points(*"426"), points(*"753"), "mine") == points(*"456")
    with pytest.raises(Overlap):
        merge(points(*"123"), points(*"134"), points(*"523"))


@pytest.mark.parametrize("action, kept", [("keep-mine", "20"), ("take-theirs", "10")])
def test_changes_to_one_thing_wait_for_a_decision(both, action, kept):
    first, second = both
    first.type("i1-value", "10")
    second.fields["i2-value"] = "7"
    assert second.type("i1-value", "20")["state"] == "conflict"
    assert "10 20" in second.text("news")
    assert (second.fields["i1-value"], values(first.draft)) == ("20", ["10", "2"])
    assert second.act(action, choice="1")["state"] == "conflict"
    second.act(action, choice=str(first.budget.version))
    second.act()
    assert values(second.draft) == [kept, "7"]


def test_changes_to_an_archived_budget_can_be_saved_as_a_new_one(open_editor, technician):
    editor = open_editor(SUM)
    services.archive(technician, editor.budget)
    assert editor.type("i1-value", "5")["state"] == "archived"
    address = editor.act("copy")["go"]
    copy = Budget.objects.exclude(pk=editor.budget.pk).get()
    assert address == reverse("editor:edit", args=[copy.pk])
    assert (values(services.read(copy)), values(editor.draft)) == (["5", "2"], ["1", "2"])


def test_evaluate_takes_what_was_just_typed_but_nothing_unseen(both):
    first, second = both
    first.type("i2-value", "3")
    second.fields["i1-value"] = "4"
    assert not second.act("evaluate")["go"]
    assert second.act("evaluate")["go"] == Evaluation.objects.get().get_absolute_url()
    assert [float(value) for value in values(Evaluation.objects.get().document)] == [4, 3]


def test_evaluate_points_at_what_is_wrong(open_editor):
    editor = open_editor(SUM)
    editor.fields["s1-u"] = "lots"
    answer = editor.act("evaluate")
    assert (answer["go"], answer["focus"], answer["invalid"]) == ("", "to-do", ["s1-u"])
    assert editor.draft["inputs"]["a"]["sources"][0]["u"] == "lots"


def test_what_cannot_be_stored_is_refused_at_its_field(open_editor):
    editor = open_editor(SUM)
    answer = editor.type("i1-description", "a\0b")
    assert (answer["state"], answer["invalid"]) == ("refused", ["i1-description"])
    assert editor.type("i1-description", "ab")["state"] == "saved"


@pytest.mark.parametrize("fault", [{"base": "[1]"}, {"base": '{"nonsense": 1}'}, {"version": "x"}])
def test_a_malformed_message_is_refused(open_editor, fault):
    editor = open_editor(SUM)
    editor.known |= fault
    assert editor.post().status_code == 400


def test_a_viewer_sees_the_budget_and_cannot_change_it(open_editor, viewer):
    editor = open_editor(budget=open_editor(SUM).budget, user=viewer)
    assert editor.fields["s2-u"] == "0.4"
    assert not editor.sheet.xpath(".//button | .//*[@name][not(@readonly or @disabled or @type='hidden')]")
    assert editor.post().status_code == 403


def test_an_input_can_be_another_budgets_result_and_a_cycle_is_refused(open_editor, technician):
    inner, outer = open_editor(SUM), open_editor({"title": "Double", "model": ["z = 2 * s"]})
    revision = services.freeze(technician, inner.budget)
    offered = outer.client.get(reverse("editor:results", args=[outer.budget.pk]), {"q": "sum"})
    assert f'data-choice="{revision.pk}" data-output="y"' in offered.text
    outer.act("link", row=outer.row("s"), choice=str(revision.pk), output="y")
    assert "z = 6.0 ± 2.0" in outer.text("panel").replace("(", "")

    inner.act("link", row="i1", choice=str(services.freeze(technician, outer.budget).pk), output="z")
    assert "cycle" in inner.text("panel")
    assert inner.fields["s1-u"] == "0.3"
    assert inner.draft["inputs"] == SUM["inputs"]


def test_a_source_can_be_a_reference_standard(open_editor, make_standard):
    ranges = [{"name": "DC", "unit": "V", "low": "0", "high": "10", "U": "0.006", "k": "2", "states": "none"}]
    standard = make_standard("V-1", ranges=ranges)
    editor = open_editor({"model": ["y = 2 * v"], "inputs": {"v": {"value": "5", "unit": "V"}}})
    row = editor.add_source("v", "standard", standard=str(standard.pk))
    assert "u = 0.00300 V" in editor.text(f"{row}-figures")
    assert "V-1" in editor.text(f"{row}-standard-note")
