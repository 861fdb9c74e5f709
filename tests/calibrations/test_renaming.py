"""Renaming a part of a procedure changes no result."""

import pytest

from engine import library
from engine.procedure import read_procedure
from engine.procedure.files import calibrate_record, read_record
from engine.procedure.formulas.evaluation import FUNCTIONS
from labunc.calibrations.procedures.builder import names
from labunc.calibrations.procedures.builder.renaming import RENAMABLE, rekey, rename
from labunc.calibrations.procedures.parts import Part, tidied
from tests.fixtures.records import RECORDS


def results(document, record):
    tables = calibrate_record(read_procedure(document), read_record(record)).tables
    return [
        (cell.values, cell.decisions, cell.result and cell.result.outcome.U) for t in tables for *_, cell in t.cells()
    ]


@pytest.mark.parametrize("name", ["balance", "pipette", "pressure-gauge", "resistance-thermometer", "torque-wrench"])
def test_with_every_part_renamed_a_library_procedure_gives_the_same(name):
    root, record = Part(tidied(library.document(name))), tidied({"record": RECORDS[name]})["record"]
    expected = results(root.raw, record)
    for part in reversed([each for each in root.walk() if each.sort.key in RENAMABLE]):
        new = f"{part.name}_new" if part.sort.key in ("parameters", "tests") else f"new {part.sort.noun} {part.name}"
        assert rename(part, new, record)[1] == []
        if part.sort.key == "standards":
            rekey(record["standards"], part.name, new)
    assert results(root.raw, record) == expected


def test_a_new_name_hides_no_parameter_and_leaves_text_and_units_alone():
    columns = {"m": {"read": 1}, "f": {"formula": 'if(kind = "m", m * 2e3[m], x)'}}
    root = Part({"parameters": {"x": {}, "kind": {}}, "tests": {"t": {"columns": columns}}})
    rename(root.find(("tests", "t", "columns", "m")), "x", {})
    assert columns["f"]["formula"] == 'if(kind = "m", x * 2e3[m], parameters.x)'


def test_a_tie_that_cannot_be_kept_is_pointed_out():
    root = Part(tidied(library.document("multimeter")))
    [shared] = rename(root.find(("tests", "resistance", "columns", "resolution")), "digit", {})[1]
    assert "other tests share this budget" in shared
    [default] = rename(root.find(("tests", "resistance", "columns", "tolerance")), "limit", {})[1]
    assert "no longer takes the parameter “tolerance”" in default


def test_every_function_is_in_view():
    shown = " ".join(f"{call} {words}" for group in names.FUNCTIONS.values() for call, words in group.items())
    unseen = set(FUNCTIONS) - set(shown.replace("(", " ").replace(",", " ").split())
    # The thermocouples' functions are shown once for all types.
    assert {name for name in unseen if not name.startswith("type_")} == {"log"}
