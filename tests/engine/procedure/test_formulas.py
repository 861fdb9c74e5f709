"""Formulas against values worked out by hand."""

import math
import statistics
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine import DocumentError
from tests.engine.procedure.small import answer, calibrated, refusals

ROWS = [{"p": "0", "x": ["1", "3"]}, {"p": "10", "x": ["12", "16"]}, {"p": "20", "x": ["25", "29"]}]


def with_formula(formula, unit="mm", part="figures", **keys):
    columns = {"p": {"set": "number", "unit": "mm", "role": "nominal"}, "x": {"read": 2, "unit": "mm"}}
    test = {"columns": columns | {"m": {"formula": "mean(x)", "unit": "mm"}}, "figures": {}}
    test[part]["f"] = {"formula": formula, "unit": unit, **keys}
    return {
        "parameters": {
            "grade": {"choices": ["A", "B"], "default": "B"},
            "gap": {"unit": "µm", "default": "500"},
            "spare": {"unit": "mm", "optional": True},
            "odd name": {"type": "list", "unit": "mm", "default": "3; 4"},
        },
        "conditions": {"t": {"unit": "°C"}},
        "tables": {
            "allowed": {"key_unit": "mm", "unit": "µm", "columns": ["A", "B"], "match": "up_to"}
            | {"rows": [["5", "1", "2"], ["2 cm", "3", "-"]]}
        },
        "tests": {"a": test},
    }


def figure(formula, unit="mm", **keys):
    found = answer(with_formula(formula, unit, **keys), tests={"a": ROWS}, conditions={"t": "25"})
    return found["tests"]["a"]["figures"].get("f")


@pytest.mark.parametrize(
    ("formula", "unit", "expected"),
    [
        ("=mean(x)", "mm", 86 / 6),
        ("stdev(m)", "mm", statistics.stdev([2, 14, 27])),
        ("sum(a.p) + gap", "mm", 30.5),
        ("count(x)", "", 6),
        ("max(abs(m - p))", "µm", 7000),
        ("min(m, gap)", "mm", 0.5),
        ("spread(x)", "mm", 28),
        ("last(m) - first(m)", "mm", 25),
        ("nth(m, 2)", "mm", 14),
        ("max(diff(m) / diff(p))", "%", 130),
        ("rms(`odd name`)", "mm", math.sqrt(12.5)),
        ("hypot(`odd name`)", "mm", 5),
        ("sum(if(p > 0, m))", "mm", 41),
        ('if(grade = "A", 1[mm], 2[mm])', "mm", 2),
        ('if(and(grade <> "A", not(given(spare))), gap, spare)', "mm", 0.5),
        ("default(spare, gap)", "mm", 0.5),
        ("allowed(5[mm], grade) + allowed(0.6[cm], 'A')", "µm", 5),
        ("round(mean(x), 0.25[mm])", "mm", 14.25),
        ("(t - 20[°C]) * 11.5e-6[1/K] * 1[m]", "µm", 57.5),
        ("kelvin(t)", "K", 298.15),
        ("mean(steps(0, gap, 6))", "µm", 250),
    ],
)
def test_a_figure(formula, unit, expected):
    assert figure(formula, unit)["value"] == pytest.approx(expected, rel=1e-12)


def test_a_row_sees_its_own_cells_the_row_before_and_whole_columns():
    procedure = with_formula("m - previous(m) + first(a.m)", part="columns")
    rows = answer(procedure, tests={"a": ROWS})["tests"]["a"]["rows"]
    assert [row.get("f", {}).get("value") for row in rows] == [None, 14, 15]


def test_what_needs_an_empty_parameter_is_not_included_and_never_zero():
    assert figure("max(m) + spare") == {"value": None, "unit": "mm", "state": "not_included", "reason": "spare"}


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("max(m) / first(p) * 1[mm]", "divides by p, which is zero"),
        ("sqrt(first(p) - gap) * 1[mm^0.5]", "sqrt has no value"),
        ("m + diff(m)", "Lists of 2 and 3 values"),
        ("allowed(last(p), grade)", "no figure for “20 mm” under B"),
        ("max(m) + t", "dimensions disagree"),
        ("max(m) * gap", "wanted in mm, but the formula gives mm²"),
        ("grade + gap", "needs a number, not text"),
    ],
)
def test_a_formula_with_no_value_is_refused_at_its_cell(formula, cause):
    found = refusals(with_formula(formula), tests={"a": ROWS}, conditions={"t": "25"})
    assert cause in found.pop("tests.a.figures.f") and not found


@pytest.mark.parametrize("formula", ["last(P) - first(P)", "spread(P)"])
def test_two_levels_differ_by_decibels(formula):
    test = {"columns": {"P": {"read": 1, "unit": "dBm"}}, "figures": {"f": {"formula": formula, "unit": "dB"}}}
    found = answer({"tests": {"a": test}}, tests={"a": [{"P": "-30"}, {"P": "-10.5"}]})
    assert found["tests"]["a"]["figures"]["f"]["value"] == 19.5


def test_a_bare_number_is_no_limit_of_a_percentage():
    procedure = with_formula("first(m) / last(m)", "%", limits="=4")
    assert "Write 4[%]" in refusals(procedure, tests={"a": ROWS})["tests.a.figures.f"]
    assert figure("first(m) / last(m)", "%", limits="=4[%]")["decision"] == "fail"


def test_a_difference_on_its_limit_passes_despite_binary_arithmetic():
    assert 10.02 - 10 < 0.02 < 10.05 - 10.03
    procedure = with_formula("nth(x, 2) - nth(x, 1)", part="columns", limits="±0.02")
    rows = [{"p": "1", "x": pair} for pair in (["10", "10.02"], ["10.03", "10.05"], ["10.03", "10.050000001"])]
    found = answer(procedure, tests={"a": rows})["tests"]["a"]["rows"]
    assert [row["f"]["decision"] for row in found] == ["pass", "pass", "fail"]


@pytest.mark.parametrize(
    ("ends", "printed"),
    [
        ({"upper": "=0.25[mm] / 3"}, (None, 0.0833333)),
        ({"limits": "=0.1500239982[mm]"}, (-0.150024, 0.150024)),
        ({"lower": "=1000[mm] - 2[mm] / 3", "upper": "1000.5"}, (999.33333, 1000.5)),
    ],
)
def test_a_computed_limit_is_shortened_but_keeps_the_digits_that_tell(ends, printed):
    found = figure("0.01[mm]", **ends)
    assert (found["lower"], found["upper"]) == printed


def test_a_value_gets_the_digits_that_its_verdict_needs():
    assert figure("0.3004[mm]", digits=2)["reported"]["value"] == "0.30"
    found = figure("0.3004[mm]", digits=2, upper="0.3")
    assert (found["reported"]["value"], found["decision"]) == ("0.3004", "fail")


def test_formulas_that_would_keep_a_server_busy_are_refused(monkeypatch):
    monkeypatch.setattr("engine.procedure.limits.OPERATIONS", 3_000)
    procedure = with_formula("sum(a.m * a.m / a.m)", part="columns")
    rows = [{"p": str(index), "x": ["1", "2"]} for index in range(50)]
    assert "limit of 3,000 operations" in refusals(procedure, tests={"a": rows})["tests"]


PIECES = [*"0.+-*/^(),<=", "x", "m", "a.m", "gap", "spare", "grade", '"A"', "[mm]", "t", "1", "2"]
PIECES += [
    f"{name}("
    for name in [
        "if",
        "mean",
        "stdev",
        "first",
        "diff",
        "U",
        "round",
        "nth",
        "steps",
        "pieces",
        "allowed",
        "given",
        "and",
        "sum",
        "list",
    ]
]


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES), min_size=1, max_size=7), st.sampled_from(["columns", "figures"]))
def test_any_formula_gives_finite_values_or_a_fault(pieces, part):
    text = "".join(pieces)
    procedure = with_formula(text + ")" * (text.count("(") - text.count(")")), part=part)
    with suppress(DocumentError):
        (table,) = calibrated(procedure, tests={"a": ROWS}, conditions={"t": "25"}).tables
        assert all(math.isfinite(value) for *_, cell in table.cells() for value in cell.values)
