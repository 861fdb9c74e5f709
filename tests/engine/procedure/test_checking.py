"""The faults of a procedure, each at its place and all at once."""

import copy
import random
from contextlib import suppress

import pytest

from engine import DocumentError, library
from engine.procedure import check_procedure
from engine.scope import ScopeLine
from tests.engine.procedure.small import faults, meter


@pytest.mark.parametrize("name", library.names())
def test_the_librarys_procedures_have_no_fault(name):
    assert check_procedure(library.document(name)).title


@pytest.mark.parametrize(
    ("column", "key", "cause"),
    [
        ({"formula": "f + 1"}, "", "“f” needs its own value"),
        ({"formula": "later.y", "unit": "V"}, ".formula", "later test “later”"),
        ({"formula": "x + 1[m]", "unit": "V"}, ".formula", "V and m cannot be added"),
        ({"formula": "x * x", "unit": "V"}, ".unit", "the formula gives V²"),
        ({"formula": "nominl", "unit": "V"}, ".formula", "Did you mean “nominal”"),
        ({"formula": "y", "unit": "V"}, ".formula", "Did you mean “later.y”"),
        ({"formula": "average(x)", "unit": "V"}, ".formula", "not a function"),
        ({"formula": "if(x)", "unit": "V"}, ".formula", "2 or 3 arguments"),
        ({"formula": "(x", "unit": "V"}, ".formula", "never closed"),
        ({"formula": "+".join("x" * 100), "unit": "V"}, ".formula", "limited to 60 operations"),
        ({"formula": "x" + " " * 1000 + "+x", "unit": "V"}, ".formula", "limited to 1,000 characters"),
        ({"formula": 'if(mode = "c", x)', "unit": "V"}, ".formula", "not a choice of mode"),
        ({"formula": 'if(mode = "b", x * x, x)', "unit": "V"}, ".unit", "dimensions disagree"),
        ({"formula": "U(x)", "unit": "V"}, ".formula", "name of a result"),
        ({"formula": "x", "unit": "$volts"}, ".unit", "no parameter “volts”"),
        ({"formula": "20[°C]", "unit": "°C"}, ".temperature", "temperatures or differences"),
        ({"formula": "x", "unit": "V", "limits": "±2 kg"}, ".limits", "cannot be converted"),
        ({"formula": "x", "unit": "V", "when": "x > 0"}, ".when", "no column, figure, parameter"),
        ({"formula": "x", "read": 1}, "", "exactly one of"),
        ({"result": "E", "unit": "V"}, ".role", "an error, a correction or a value"),
        ({"result": "F", "unit": "V", "role": "error"}, "", "no quantity “F”"),
    ],
)
def test_a_fault_names_its_test_and_column(column, key, cause):
    procedure = meter({"f": column}, parameters={"mode": {"choices": ["a", "b"]}})
    procedure["tests"]["later"] = {"columns": {"y": {"read": 1, "unit": "V"}}}
    found = faults(procedure)
    assert cause in found.pop(f"tests.dc.columns.f{key}") and not found


def test_faults_of_keys_names_and_units_show_at_once():
    columns = {
        "a": {"formula": "x", "unit": "V", "colour": "red"},
        "b": {"formula": "nothing", "unit": "V"},
        "c": {"formula": "x", "unit": "kg"},
        "follows": {"formula": "a + b", "unit": "V"},
    }
    paths = ["a.colour", "b.formula", "c.unit"]
    assert list(faults(meter(columns))) == [f"tests.dc.columns.{path}" for path in paths]


def test_a_budgets_fault_is_at_its_source():
    source = {"name": "Drift", "kind": "rectangular", "half_width": "=1[kg]"}
    assert list(faults(meter(sources=[source]))) == ["budgets.dc.inputs.nominal.sources.1.half_width"]


def test_a_result_by_monte_carlo_cannot_be_used_before_it_is_known():
    procedure = meter({"span": {"formula": "abs(E) + U(E)", "unit": "V"}})
    procedure["budgets"]["dc"]["report"] = {"method": "monte_carlo"}
    assert "reports the GUM" in faults(procedure)["tests.dc.columns.span.formula"]


def test_a_quantity_must_be_in_the_scope():
    with pytest.raises(DocumentError, match="Did you mean “DC voltage”"):
        check_procedure(meter({"E": {"scope": "DC volts"}}), [ScopeLine("DC voltage", "V", "0", "1", "1 mV")])


@pytest.mark.parametrize(
    ("tests", "path"),
    [
        ({f"t{n}": {} for n in range(31)}, "tests"),
        ({"t": {"columns": {f"c{n}": {"read": 1} for n in range(61)}}}, "tests.t.columns"),
        ({"t": {"rows": [{}] * 501}}, "tests.t.rows"),
    ],
)
def test_a_procedure_past_a_limit_is_refused_by_counting(tests, path):
    assert "the limit is" in faults({"tests": tests})[path]


def places(part, path=()):
    yield path
    for key in part if isinstance(part, dict) else range(len(part)) if isinstance(part, list) else ():
        yield from places(part[key], (*path, key))


@pytest.mark.parametrize("name", ["calliper", "pipette"])
def test_a_damaged_document_is_accepted_or_refused_and_never_crashes(name):
    document, draw, refused = library.document(name), random.Random(1), 0
    for *path, last in draw.sample(list(places(document))[1:], 60):
        holder = damaged = copy.deepcopy(document)
        for key in path:
            holder = holder[key]
        holder[last] = draw.choice([None, "", "=", "x", 0, [], ["x"], {}, {"x": []}, True, "=1/0", "-1"])
        refused += 1
        with suppress(DocumentError):
            check_procedure(damaged)
            refused -= 1
    assert 0 < refused < 60


@pytest.mark.parametrize("path", ["parameters.handling", "tests.volume", "tests.volume.columns.cv"])
def test_a_condition_that_is_no_comparison_is_a_fault_at_its_own_place(path):
    part = document = library.document("pipette")
    for key in path.split("."):
        part = part[key]
    part["when"] = "nominal"
    with pytest.raises(DocumentError) as refusal:
        check_procedure(document)
    assert [error.path for error in refusal.value.errors] == [f"{path}.when"]


def test_a_source_from_a_standard_may_have_a_number_as_its_name():
    document = library.document("pipette")
    document["budgets"]["volume"]["inputs"]["m"]["sources"][0]["name"] = 7
    assert check_procedure(document).title == document["title"]


def test_a_spreadsheets_average_leads_to_the_mean():
    (message,) = faults(meter({"m": {"formula": "AVERAGE(x)"}})).values()
    assert message.endswith("Did you mean “mean”?")
