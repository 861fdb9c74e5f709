"""Under a size, the editor shows how it was understood."""

import pytest

pytestmark = pytest.mark.once

VOLTAGE = {
    "model": ["y = v + r"],
    "inputs": {
        "v": {
            "value": "10",
            "unit": "V",
            "sources": [{"name": "DMM", "kind": "normal", "u": "1", "correction": "2"}],
        },
        "r": {"unit": "mV", "sources": [{"name": "Runs", "kind": "readings", "values": ["400", "600"]}]},
    },
}


@pytest.mark.parametrize(
    ("size", "shown"),
    [
        ("±(0.1 % rdg + 2 digits of 1 mV)", "Read as 0.1 % × 10 V + 2 × 0.001 V = 0.012 V"),
        ("u = 1 % of r", "Read as 1 % × 0.5 V = 0.005 V"),
        ("3 mV or 0.01 %, whichever is greater", "Read as max(3 mV; 0.01 % × 10 V) = 0.003 V"),
        ("20 mV", "Read as 20 mV = 0.02 V"),
        ("0.02 V", ""),
        ("0.02", ""),
    ],
)
def test_a_size_shows_its_terms_and_what_they_come_to(open_editor, size, shown):
    editor = open_editor(VOLTAGE)
    editor.type("s1-u", size)
    notes = editor.text("s1-notes") if "s1-notes" in editor.answer["live"] else ""
    assert " ".join(notes.split()) == shown


def test_a_doubtful_size_shows_its_reading_and_its_warning(open_editor):
    editor = open_editor(VOLTAGE)
    editor.type("s1-u", "0.07% + 2")
    notes = " ".join(editor.text("s1-notes").split())
    assert "= 2.007 V" in notes and "The 2 has no unit" in notes


def test_a_list_with_decimal_commas_is_read_by_the_labs_mark(open_editor, lab):
    type(lab).objects.update(decimal_mark=",")
    editor = open_editor(VOLTAGE)
    editor.type("s2-values", "100,001 100,002")
    assert editor.draft["inputs"]["r"]["sources"][0]["values"] == ["100.001", "100.002"]
