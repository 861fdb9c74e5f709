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


def sources(draft, name="a"):
    return [tuple(source.values()) for source in draft["inputs"][name]["sources"]]


@pytest.fixture
def tabs(open_editor):
    """`tabs(draft)` gives two pages of one person, each with an id of its own as in a browser."""

    def tabs(draft=SUM):
        first = open_editor(draft)
        second = open_editor(budget=first.budget)
        first.page, second.page = "first", "second"
        return first, second

    return tabs


@pytest.mark.parametrize("typed_first", [True, False])
def test_two_tabs_that_add_the_same_kind_of_source_add_two(tabs, typed_first):
    first, second = tabs()
    one = first.add_source("a", "drift", **({"half_width": "1"} if typed_first else {}))
    second.add_source("a", "drift", half_width="2")
    first.type(f"{one}-half_width", "1")
    first.act()
    assert sources(first.draft)[1:] == [("Drift", "rectangular", "1"), ("Drift 2", "rectangular", "2")]


def test_the_same_source_entered_twice_counts_once(tabs):
    first, second = tabs()
    first.add_source("a", "drift", half_width="1")
    second.fields = dict(first.fields)
    assert second.act()["state"] == "saved"
    assert len(sources(second.draft)) == 2


def test_two_tabs_that_add_a_curve_a_point_or_an_equation_keep_both(tabs):
    first, second = tabs(SUM | {"points": [{"a": "1"}]})
    for tab, text in ((first, "5"), (second, "6")):
        tab.type(tab.act("add-curve")["focus"], text)
    first.act()
    for tab, text in ((first, "5"), (second, "6")):
        tab.type(tab.act("add-point")["focus"], text)
    first.act()
    for tab, text in ((first, "v = a"), (second, "w = b")):
        tab.type(tab.act("add-equation")["focus"], text)
    second.act()
    assert second.draft["curves"] == {"cal": {"x": ["5"]}, "cal_2": {"x": ["6"]}}
    assert sorted(point["a"] for point in second.draft["points"]) == ["1", "5", "6"]
    assert sorted(second.draft["model"]) == ["v = a", "w = b", "y = a + b"]


def test_a_page_knows_its_own_save_when_the_answer_was_lost(tabs):
    first, _ = tabs()
    first.fields["i1-value"], first.edits = "12", 2
    first.post("add-source", row="i1", choice="drift")
    first.fields["i1-value"], first.edits = "123", 3
    answer = first.post("add-source", row="i1", choice="drift").json()
    assert (answer["state"], answer["news"]) == ("saved", "")
    first.fields["i1-value"], first.edits = "12", 2
    first.post()
    assert (values(first.draft), len(sources(first.draft))) == (["123", "2"], 2)


RENAMES = [
    ("i1-name", "i1-value", lambda draft: draft["inputs"]["x"]["value"]),
    ("s1-name", "s1-u", lambda draft: {each["name"]: each["u"] for each in draft["inputs"]["a"]["sources"]}["x"]),
    ("i1-name", "s1-u", lambda draft: draft["inputs"]["x"]["sources"][0]["u"]),
    ("e1-text", "e1-unit", lambda draft: draft["outputs"]["x"]["unit"]),
]


@pytest.mark.parametrize("name, figure, stored", RENAMES)
@pytest.mark.parametrize("renamer", [0, 1])
@pytest.mark.parametrize("decision, kept", [("", "7"), ("keep-mine", "7"), ("take-theirs", "6")])
def test_a_change_follows_a_rename(tabs, name, figure, stored, renamer, decision, kept):
    first, second = pages = tabs()
    pages[renamer].fields[name] = "x = a + b" if name == "e1-text" else "x"
    first.type(figure if decision else "i2-value", "6")
    assert second.type(figure, "7")["state"] == ("conflict" if decision else "merging")
    second.act(decision, choice=str(first.answer["version"]))
    second.act()
    draft = second.draft
    assert stored(draft) == kept == second.fields[figure]
    assert [len(entry["sources"]) for entry in draft["inputs"].values()] == [1, 1]
    assert len(draft["outputs"]) == len(draft["model"]) == 1


def test_of_two_new_names_one_is_chosen(tabs):
    first, second = tabs()
    first.type("i1-name", "x")
    assert second.type("i1-name", "z")["state"] == "conflict"
    second.act("keep-mine", choice="2")
    second.act()
    assert (second.draft["model"], list(second.draft["inputs"])) == (["y = z + b"], ["z", "b"])


@pytest.mark.parametrize("mover", [0, 1])
def test_a_move_outlives_a_merge(tabs, mover):
    pages = tabs()
    for page in pages:
        page.act("move", row="i1", choice="down") if page is pages[mover] else page.type("i1-value", "5")
    pages[1].act()
    assert values(pages[1].draft) == ["2", "5"]


def test_whatever_is_typed_is_stored_or_else_said_not_to_be(open_editor):
    editor = open_editor(SUM | {"model": ["y = a + b", "y = a", "a +"], "curves": {"cal": {"x": ["1"]}}})
    for action in ("add-equation", "add-point", "add-correlation"):
        editor.act(action)
    for row in ("e1", "e2", "e3", "e4", "s1"):
        editor.act("toggle", row=row)
    fields = editor.sheet.xpath(".//input[@type='text']/@name | .//textarea/@name")
    typed = {name: f"{9000 + number}" for number, name in enumerate(fields) if not name.endswith("-text")}
    editor.fields |= typed
    unstored = set(editor.act()["unstored"])
    assert unstored == {name for name, text in typed.items() if f"'{text}'" not in str(editor.draft)}
    assert {"p1-v1", "i1-name", "k1-name", "e2-unit", "e3-unit", "e4-unit"} <= unstored


def test_values_that_are_not_stored_stay_with_their_points_through_a_merge_and_an_undo(tabs):
    first, second = tabs(SUM | {"points": [{"a": "1"}, {"a": "2"}, {"a": "3"}]})
    second.act("add-column")
    second.fields |= {"p2-v2": "20", "p3-v2": "30"}
    first.act("remove", row="p1")
    assert second.act()["state"] == "merging"
    second.type("b0-title", "Other")
    second.act("undo")
    second.type("v2-sets", "i2|")
    assert second.draft["points"] == [{"a": "2", "b": "20"}, {"a": "3", "b": "30"}]
