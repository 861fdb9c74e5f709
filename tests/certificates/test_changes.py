"""What an amendment lists as changed."""

import json
from dataclasses import replace

import pytest

from labunc.calibrations.content import first_format
from labunc.calibrations.content.change_wording import worded
from labunc.calibrations.content.differences import changes, differences, lists_every_change
from labunc.calibrations.content.format import WordedChange
from labunc.calibrations.content.storage import content_text, read_content
from tests.fixtures.records import RECORDS


def listed(old, new, **options):
    return {each["what"]: (each["before"], each["after"]) for each in differences(old, new, **options)}


def amending(content, found):
    return content | {"amends": {"calibration": 1, "certificate_number": "C-1", "reason": "", "differences": found}}


@pytest.mark.parametrize("name", RECORDS)
def test_the_same_work_has_no_changes(drafted, name):
    assert changes(drafted(name), drafted(name), readings=True) == []


def test_checks_notes_and_tests_are_compared_and_an_added_point_moves_no_other(drafted):
    def edit(record, document):
        record["tests"]["checks"][1]["result"] = "pass: Only dirt"
        record["tests"]["checks"].insert(0, {"check": "Lock holds", "result": "n/a"})
        del record["tests"]["depth"]

    found = listed(drafted("calliper"), drafted("calliper", edit))
    assert found.pop("Depth measurement, as found, point 1")[1] == ""
    assert found == {
        "Inspection, as found, point 1": ("", "check Lock holds; result not applicable"),
        "Inspection, as found, point 3": ("result fail", "result pass; note Only dirt"),
        "Test, Depth measurement": ("", "not done"),
        "Decision rule, Depth measurement, Error": ("Simple acceptance; guard band 0", ""),
    }


def test_figures_single_readings_and_parameters_are_frozen_as_figures_and_worded_when_printed(drafted):
    def edit(record, document):
        record["tests"]["eccentricity"][1]["I"] = "100.0003"
        record["parameters"]["safety_factor"] = "2"

    old, new = drafted("balance"), drafted("balance", edit)
    text = content_text(amending(new, changes(old, new)))
    assert json.loads(text)["amends"]["differences"][0]["code"] == "parameter"
    frozen = read_content(text, str)
    assert lists_every_change(old, frozen) and not lists_every_change(old, amending(new, changes(old, new)[1:]))
    found = {each["what"]: (each["before"], each["after"]) for each in worded(frozen["amends"]["differences"], ",")}
    assert found["Parameter, Safety factor"] == ("3", "2")
    assert found["Eccentricity, as found, point 2"] == (
        "indication 100,0004 g; difference from the centre −0,0002 g",
        "indication 100,0003 g; difference from the centre −0,0003 g",
    )
    largest = "largest difference from the centre"
    assert found["Eccentricity, as found"] == (f"{largest} 0,0002 g", f"{largest} 0,0003 g")


def test_a_corrected_setting_is_one_change_and_unprinted_readings_are_for_the_reviewer(drafted):
    def renamed(record, document):
        record["tests"]["eccentricity"][1]["position"] = "Front"

    def swapped(record, document):
        record["tests"]["volume"][0]["m"].reverse()

    assert listed(drafted("balance"), drafted("balance", renamed)) == {
        "Eccentricity, as found, point 2": ("position Front left", "position Front")
    }
    old, new = drafted("pipette"), drafted("pipette", swapped)
    assert not listed(old, new) and list(listed(old, new, readings=True)) == ["As found, point 1"]


def test_a_range_s_unit_is_no_change_from_the_first_format_but_a_result_is(drafted):
    def edit(record, document):
        record["tests"]["dc_voltage"][1]["indication"] = "-100.0103 mV"

    old = drafted("multimeter") | {"format": 1}
    old["tables"] = [replace(each, rows=[replace(row, range_unit="") for row in each.rows]) for each in old["tables"]]
    assert listed(old, drafted("multimeter")) == {}
    assert listed(old, drafted("multimeter", edit)) == {
        "DC voltage, as found, point 2": (
            "indication −0.1000102 V; error −0.0000102 V",
            "indication −0.1000103 V; error −0.0000103 V",
        )
    }


def test_changes_frozen_in_words_get_the_decimal_mark_only_in_their_figures():
    frozen = [
        {"what": what, "before": before, "after": ""}
        for what, before in [
            ("As found, point 1", "U 0.05"),
            ("Condition, Pressure", "1.5 bar"),
            ("Item, model", "2.5"),
        ]
    ]
    content = {
        "results": [{"label": "As found"}],
        "conditions": [{"name": "Pressure"}],
        "amends": {"differences": frozen},
    }
    upgraded = [WordedChange(**each) for each in first_format._amends(content)["differences"]]
    assert [each["before"] for each in worded(upgraded, ",")] == ["U 0,05", "1,5 bar", "2.5"]
