"""What typing and the buttons do to the stored draft, and what the page then says."""

import pytest

from engine.document.sources import KINDS
from labunc.editor import choices
from labunc.editor.sheet import lists

pytestmark = pytest.mark.once

AREA = {
    "model": ["A = w * h"],
    "inputs": {
        "w": {"value": "2", "unit": "m", "sources": [{"name": "Tape", "kind": "normal", "u": "0.03"}]},
        "h": {"value": "1", "unit": "m", "sources": [{"name": "Tape", "kind": "normal", "u": "1 % of w"}]},
    },
    "correlations": [{"between": ["w", "h/Tape"], "r": "0"}],
    "points": [{"w": "3", "h/Tape": {"u": "2 % of w"}}],
    "range_formula": {"over": "w"},
}
PLAIN = {key: AREA[key] for key in ("model", "inputs")}


def test_an_equation_makes_its_rows_in_order_and_says_what_is_missing(open_editor):
    editor = open_editor()
    editor.type("e1-text", "T", "T = m", "T = m * ", "T = m * L", "T = m * gr * L", "T = m * g * L * pi")
    assert list(editor.draft["inputs"]) == ["m", "g", "L"]
    assert "<math" in editor.answer["live"]["e1-typeset"]
    assert "Still needed m: Valueg: ValueL: Value" in editor.text("panel")
    assert editor.text("tally") == "3 to do"
    assert editor.answer["invalid"] == []


def test_a_fault_is_marked_where_it_stands_and_costs_no_row(open_editor):
    editor = open_editor(PLAIN)
    editor.type("e1-text", "A = w $ h")
    assert "A = w <mark>$</mark> h" in editor.answer["live"]["e1-typeset"]
    assert editor.text("e1-notes") == "“$” cannot stand here."
    assert editor.answer["invalid"] == ["e1-text"]
    assert editor.draft["inputs"] == PLAIN["inputs"]


def test_an_equation_left_half_typed_keeps_its_result(open_editor):
    editor = open_editor(PLAIN | {"outputs": {"A": {"unit": "cm^2"}}})
    editor.type("e1-text", " = w * h")
    later = open_editor(budget=editor.budget)
    later.type("e1-text", "S = w * h")
    assert (later.draft["model"], later.draft["outputs"]) == (["S = w * h"], {"S": {"unit": "cm^2"}})


@pytest.mark.parametrize(
    "field, states",
    [("i1-name", ["", "wi", "width"]), ("e1-text", ["A =  * h", "A = wi * h", "A = width * h"])],
)
def test_renaming_an_input_keeps_its_sources_and_all_that_names_it(open_editor, field, states):
    editor = open_editor(AREA)
    editor.type(field, *states)
    draft = editor.draft
    assert draft["model"] == ["A = width * h"]
    assert draft["inputs"]["width"] == AREA["inputs"]["w"]
    assert draft["inputs"]["h"]["sources"][0]["u"] == "1 % of width"
    assert draft["correlations"][0]["between"] == ["width", "h/Tape"]
    assert draft["points"] == [{"width": "3", "h/Tape": {"u": "2 % of width"}}]
    assert draft["range_formula"] == {"over": "width"}


def test_renaming_a_source_is_followed_by_correlations_and_points(open_editor):
    editor = open_editor(AREA)
    editor.type("s2-name", "", "Rule")
    assert editor.draft["correlations"][0]["between"] == ["w", "h/Rule"]
    assert "h/Rule" in editor.draft["points"][0]


def test_a_taken_name_is_refused_and_stays_as_typed(open_editor):
    editor = open_editor(PLAIN)
    editor.type("i1-name", "h")
    assert "The name h is taken" in editor.text("i1-notes")
    assert editor.fields["i1-name"] == "h"
    assert editor.draft["inputs"] == PLAIN["inputs"]


def test_typing_a_factor_in_front_of_a_name_does_not_move_its_sources(open_editor):
    editor = open_editor(PLAIN)
    editor.type("e1-text", "A = kw * h", "A = k*w * h")
    assert editor.draft["inputs"] == {"k": {}, **PLAIN["inputs"]}


def test_an_input_that_leaves_the_equation_is_kept_until_it_is_removed(open_editor):
    editor = open_editor(AREA)
    editor.type("e1-text", "A = w")
    assert editor.draft["inputs"]["h"] == AREA["inputs"]["h"]
    assert "kept until you remove it" in editor.sheet.text_content()
    editor.act("remove", row=editor.row("h"))
    assert list(editor.draft["inputs"]) == ["w"]
    assert editor.draft["points"] == [{"w": "3"}]
    assert "correlations" not in editor.draft


def test_an_input_that_has_left_can_take_the_place_of_a_new_one(open_editor):
    editor = open_editor(PLAIN)
    editor.type("e1-text", "A = w", "A = w * y")
    editor.act("hand-over", row=editor.row("h"), choice=editor.row("y"))
    assert editor.draft["inputs"] == {"w": AREA["inputs"]["w"], "y": AREA["inputs"]["h"]}


def test_an_equation_that_another_uses_becomes_an_intermediate(open_editor):
    editor = open_editor(PLAIN)
    editor.type(editor.act("add-equation")["focus"], "V = A * 2[m]")
    assert list(editor.draft["outputs"]) == ["V"]
    editor.act("toggle", row="e1")
    editor.type("e1-role", "measurand")
    assert set(editor.draft["outputs"]) == {"A", "V"}


def test_a_source_shows_its_divisor_and_u_before_the_budget_is_finished(open_editor):
    editor = open_editor({"model": ["y = a * b"], "inputs": {"a": {"value": "10", "unit": "g"}}})
    row = editor.add_source("a", "limit", half_width="30 mg")
    assert "No result yet" in editor.text("panel")
    assert editor.text(f"{row}-figures") == "rectangular, ÷ 1.73 u = 0.0173 g"


def test_every_kind_of_source_can_be_chosen_and_asks_for_what_it_needs(open_editor):
    assert {choice.kind for choice in choices.BY_KEY.values()} == {*KINDS, "standard"}
    editor = open_editor(PLAIN)
    for key, choice in choices.BY_KEY.items():
        row = editor.add_source("w", key)
        fields = KINDS[choice.kind].model_fields if choice.kind in KINDS else {}
        assert all(f"{row}-{name}" in editor.fields for name, field in fields.items() if field.is_required())
    assert not editor.answer["invalid"]


def test_the_size_stays_when_the_kind_changes(open_editor):
    editor = open_editor(PLAIN)
    editor.type("s1-kind", "certificate")
    editor.type("s1-k", "3")
    editor.type("s1-kind", "exponential", "certificate", "triangular")
    assert editor.draft["inputs"]["w"]["sources"] == [{"name": "Tape", "kind": "triangular", "half_width": "0.03"}]


def test_a_figure_typed_under_more_stays_on_view(open_editor):
    editor = open_editor(PLAIN)
    assert "s1-dof" not in editor.fields
    editor.act("toggle", row="s1")
    editor.type("s1-dof", "9")
    editor.act("toggle", row="s1")
    assert editor.sheet.get_element_by_id("s1-dof").get("type") == "text"
    assert "s1-note" not in editor.fields


def test_a_budget_with_no_equation_adds_its_sources_in_quadrature(open_editor):
    editor = open_editor()
    editor.type(editor.act("list-sources")["focus"], "", "x", "E")
    quantity = editor.sheet.find_class("input-row")[0].get("id")
    editor.type(f"{quantity}-value", "1,5")
    editor.type(f"{quantity}-unit", "mm")
    for fields in ({"u": "0.3"}, {"u": "2", "unit": "K", "sensitivity": "0.2"}):
        row = editor.act("add-source", row=quantity, choice="normal")["focus"].split("-")[0]
        for key, text in fields.items():
            editor.type(f"{row}-{key}", text)
    assert "E = (1.5 ± 1.0) mm" in editor.text("panel")
    assert "e1-symbol" in open_editor(budget=editor.budget).fields


def test_a_temperature_effect_does_not_count_without_its_sensitivity(open_editor):
    editor = open_editor(PLAIN)
    editor.add_source("w", "temperature", half_width="2")
    assert "Still needed w, Temperature: Sensitivity" in editor.text("panel")
    assert "±" not in editor.text("panel")


def test_a_sensitivity_of_one_that_skips_a_conversion_is_pointed_out(open_editor):
    editor = open_editor(PLAIN)
    editor.act("toggle", row="s1")
    editor.type("s1-unit", "mm")
    editor.type("s1-sensitivity", "1")
    assert "counts 1 mm as 1 m." in editor.text("s1-notes")


def test_a_temperature_is_asked_about(open_editor):
    editor = open_editor({"model": ["T = t"], "outputs": {"T": {"unit": "K"}}, "inputs": {"t": {"value": "20"}}})
    assert "i1-temperature" not in editor.fields
    editor.type("i1-unit", "°C")
    assert "Still needed Temperature or difference?" in editor.text("panel")
    editor.type("i1-temperature", "point")
    assert "293.15" in editor.text("panel")


def test_pasted_columns_become_points(open_editor):
    editor = open_editor(PLAIN)
    columns = [{"name": name, "unit": "m", "texts": texts} for name, texts in (("w", ["1", "2"]), ("Run", ["5", "6"]))]
    unassigned = editor.act("paste-points", columns=columns)["focus"]
    assert "Choose what this column sets" in editor.text("panel")
    assert not editor.act("evaluate")["go"]
    editor.type(unassigned, f"{editor.row('h')}|")
    assert editor.draft["points"] == [{"w": "1 m", "h": "5 m"}, {"w": "2 m", "h": "6 m"}]
    assert editor.text("p2-figures").startswith("A = (12.00 ± 0.37)")


def test_an_unknown_function_offers_a_curve(open_editor):
    editor = open_editor()
    editor.type("e1-text", "y = line(x)")
    assert "curve called line" in editor.text("e1-typeset")
    editor.act("add-curve", choice="line")
    editor.type("k1-x", "1 2 3")
    editor.type("k1-y", "2,1; 3,9; 6,0")
    editor.type("k1-name", "cal")
    assert editor.draft["model"] == ["y = cal(x)"]
    assert editor.draft["curves"] == {"cal": {"x": ["1", "2", "3"], "y": ["2,1", "3,9", "6,0"]}}


def test_markup_stays_text(open_editor):
    markup = '"><img src=x></textarea>'
    source = {"name": markup, "kind": "normal", "u": "1", "note": markup}
    editor = open_editor(
        {"title": markup, "model": ["y = 2 * x"], "inputs": {"x": {"value": "1", "sources": [source]}}}
    )
    parts = [*editor.type("i1-unit", "m")["live"].values(), *editor.type("i1-unit", markup)["live"].values()]
    parts += editor.type("e1-text", f"y = {markup}")["live"].values()
    assert not any("<img" in part for part in parts)
    assert not editor.sheet.xpath(".//img")
    assert editor.draft["inputs"]["x"]["sources"] == [source]


@pytest.mark.parametrize(
    "text, items",
    [
        ("10.1 10.2 -10.3", ["10.1", "10.2", "-10.3"]),
        ("10,1 10,2\n10,3;", ["10,1", "10,2", "10,3"]),
        ("99, 100, 101", ["99", "100", "101"]),
        ("1.123 1.124", ["1.123", "1.124"]),
        ("1.1 V 1.2 V", ["1.1 V", "1.2 V"]),
        ("1.2 × 10^3", ["1.2 × 10^3"]),
        ("0.1 % + 2 mV", ["0.1 % + 2 mV"]),
        ("10.000 001", ["10.000 001"]),
        ("1 234.5 1 234.6", ["1 234.5 1 234.6"]),
    ],
)
def test_lists_are_split_only_where_there_is_no_doubt(text, items):
    assert lists.split(text) == items


def test_digits_in_groups_are_pointed_out(open_editor):
    editor = open_editor(PLAIN)
    row = editor.add_source("w", "readings", values="99 100 101")
    assert "put semicolons between them" in editor.text(f"{row}-notes")


@pytest.mark.parametrize("mark, stored", [(",", "2.125"), (".", "2,125")])
def test_the_labs_decimal_comma_settles_a_number_that_could_be_thousands(open_editor, lab, mark, stored):
    type(lab).objects.update(decimal_mark=mark)
    editor = open_editor(PLAIN)
    editor.type("b0-title", "Lot 2,125")
    editor.type("i1-value", "2,125")
    assert (editor.draft["title"], editor.draft["inputs"]["w"]["value"]) == ("Lot 2,125", stored)
    assert editor.fields["i1-value"] == "2,125"
    assert ("could mark decimals or thousands" in editor.text("panel")) == (mark == ".")


def test_a_number_typed_without_a_unit_shows_the_one_it_is_taken_in(open_editor):
    editor = open_editor(PLAIN)
    editor.type("s1-u", "0,05")
    assert editor.text("s1-u-assumed") == "m"
    editor.type("s1-u", "0,05 mm")
    assert editor.text("s1-u-assumed") == ""


def test_an_empty_unit_field_is_named_as_the_cause(open_editor):
    editor = open_editor({"model": ["d = a - b"], "inputs": {"a": {"value": "2", "unit": "mm"}, "b": {"value": "1"}}})
    editor.act()
    assert editor.text("e1-notes").endswith("The Unit field is empty for b.")
    assert "i2-unit" in editor.type("i2-value", "1 mm")["invalid"]
    assert "Enter its unit in the Unit field" in editor.text("i2-notes")


def test_inputs_and_sources_change_places_and_stop_at_the_ends(open_editor):
    editor = open_editor(AREA)
    drift = editor.add_source("w", "drift", half_width="0.1")
    for _ in range(2):
        editor.act("move", row=drift, choice="up")
        editor.act("move", row="i1", choice="down")
    inputs = open_editor(budget=editor.budget).draft["inputs"]
    assert [(name, [source["name"] for source in entry["sources"]]) for name, entry in inputs.items()] == [
        ("h", ["Tape"]),
        ("w", ["Drift", "Tape"]),
    ]


def test_a_block_of_two_columns_fills_a_curve(open_editor):
    editor = open_editor(PLAIN)
    editor.act("add-curve")
    x, y = {"name": "R", "unit": "Ω", "texts": ["100", "138.5"]}, {"name": "t", "unit": "", "texts": ["0", "100"]}
    editor.act("paste-curve", row="k1", columns=[x, y, y])
    assert "choose two columns" in editor.text("panel")
    editor.act("paste-curve", row="k1", columns=[x, y])
    assert editor.draft["curves"]["cal"] == {"x": ["100", "138.5"], "y": ["0", "100"], "x_unit": "Ω"}


def test_the_panel_names_a_point_that_fails(open_editor):
    tolerance = {"A": {"tolerance": {"upper": "2.5"}}}
    editor = open_editor(PLAIN | {"outputs": tolerance, "points": [{"w": "1"}, {"w": "3"}, {"w": "2"}]})
    editor.act()
    assert "Pass at points 1, 3 Fail at point 2" in editor.text("panel")


def test_a_curve_is_held_to_the_origin_and_stored_so(open_editor):
    curve = {"x": ["1", "2", "3", "4"], "y": ["2.1", "3.9", "6.1", "8.0"]}
    editor = open_editor({"model": ["y = c(x)"], "curves": {"c": curve}, "inputs": {"x": {"value": "2"}}})
    editor.type("k1-through_origin", "true")
    assert "4.01 ± 0.12" in editor.text("panel")
    assert editor.draft["curves"]["c"]["through_origin"] is True
    assert open_editor(budget=editor.budget).fields["k1-through_origin"] == "true"
