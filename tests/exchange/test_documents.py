"""Budget files as people type them."""

import contextlib
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine import DocumentError
from labunc.exchange.documents import is_table, read_budgets, to_json, to_yaml

BOMB = "a0: &a0 [x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 8)}]\n" for n in range(1, 12)
)


def read(data, name=""):
    (budget,) = read_budgets(data, name)
    return budget.document


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("1e-6", "1e-6"),
        ("10.000", "10.000"),
        ("010", "010"),
        ("1:30", "1:30"),
        ("no", "no"),
        ("2026-03-04", "2026-03-04"),
        ("0.25", 0.25),
        ("12", 12),
        ("false", False),
        ("{u: 0,3 g, n: 4}", {"u": "0,3 g", "n": 4}),
        ("[1.5,2.5]", [1.5, 2.5]),
    ],
)
def test_yaml_values_stay_as_typed(typed, value):
    assert read(f"value: {typed}") == {"value": value}


def test_names_that_yaml_would_turn_into_something_else():
    assert read("inputs: {on: {}, null: {}}\npaired: [[true, null]]\ntitle: 1.10") == {
        "inputs": {"on": {}, "null": {}},
        "paired": [["true", "null"]],
        "title": "1.10",
    }


def test_json_numbers_stay_as_typed():
    assert read('{"values": [10.000, 1E-6, 0.5, 3]}') == {"values": ["10.000", "1E-6", 0.5, 3]}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_encodings(encoding):
    assert read("inputs:\r\n  t: {unit: °C}\r\n  d: {unit: µm}".encode(encoding)) == {
        "inputs": {"t": {"unit": "°C"}, "d": {"unit": "µm"}}
    }


def test_an_alias_is_a_copy_and_can_be_merged():
    document = read("a: &usual {kind: normal, u: 1}\nb: {<<: *usual, u: 2}\nc: *usual")
    assert document["b"] == {"kind": "normal", "u": 2}
    assert document["c"] == document["a"] and document["c"] is not document["a"]


@pytest.mark.parametrize(
    ("text", "name", "words"),
    [
        ("inputs:\n  m: {value: 1}\n  m: {value: 2}", "", "Line 3: duplicate key “m”, already given on line 2"),
        ('{"a": 1,\n "a": 2}', "", "Line 2: duplicate key “a”"),
        ("values: [10,2, 10,3]", "", "decimal comma"),
        ('{"values": [10,2, 10,3]}', "", "decimal comma"),
        ('{"u": 0,3}', "b.json", "decimal point"),
        ("inputs:\n\tm: 1", "", "spaces, not tabs"),
        ("a: !!python/object/apply:math.sqrt [4]", "", "plain data only"),
        ("a: &a [*a]", "", "alias"),
        (BOMB, "", "limit of 400,000 values"),
        ("a: " + "[" * 50_000, "", "nested deeper"),
        ("[" * 50_000, "b.json", "nested deeper"),
        ("#" * 10_000_001, "", "limit of 10 MB"),
        ("a: µm\nb: ".encode() + b"\xff", "", "Line 2 holds a byte"),
        ("# nothing", "", "empty"),
        ("just words", "", "not a budget"),
        (b"PK\x03\x04", "", "spreadsheet"),
    ],
    ids=lambda value: repr(value[:20]),
)
def test_refusals(text, name, words):
    with pytest.raises(DocumentError, match=words):
        read_budgets(text, name)


def test_a_mistyped_model_key_is_not_taken_for_another_program():
    assert read("mode: [y = x]\ninputs: {x: {value: 1}}")["mode"] == ["y = x"]


def test_tables_are_told_from_documents():
    assert is_table("Model: 87V\nSource\tValue\nDrift\t0.1")
    assert not is_table("# mine\nmodel:\n- y = x")
    assert not is_table("version=1.5\nnbVar=1")


@settings(max_examples=200, derandomize=True, deadline=None)
@given(
    st.text(st.characters(exclude_categories=["Cs", "Cc"], include_characters="\n\t"))
    | st.sampled_from(["null", "10.000", "true", "=", "<<", "1,2", "a\ufeffb"])
)
def test_any_text_survives_export_and_import(text):
    document = {"title": text, "inputs": {text: {"description": text, "sources": [{"name": text}]}}}
    assert read(to_yaml(document)) == document
    assert read(to_json(document)) == document


@settings(max_examples=300, derandomize=True, deadline=None)
@given(
    st.lists(st.sampled_from([*"{}[],:-&*!?|>'\"#\n\n  a1", "<<", ": ", "functions", "mode", "inputs"]), max_size=25)
)
def test_any_text_gives_a_document_or_a_refusal(pieces):
    with contextlib.suppress(DocumentError):
        assert all(isinstance(budget.document, dict) for budget in read_budgets("".join(pieces)))


def test_the_readers_import_nothing_heavy():
    code = "import sys, labunc.exchange.documents, labunc.exchange.readings; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert not {"django", "openpyxl", "xlsxwriter", "scipy.stats"} & set(loaded)
