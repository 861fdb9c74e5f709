"""Results, limits, stages and standards, against closed forms."""

import math

import pytest

from engine import library
from engine.procedure import Record, plan, read_procedure
from tests.engine.procedure.small import VOLTS, answer, calibrated, meter, refusals
from tests.fixtures.records import RECORDS, record

ROW = {"nominal": "10", "x": "10.004"}


def result(procedure, row=ROW, **record):
    return answer(procedure, tests={"dc": [row]}, **record)["tests"]["dc"]["rows"][0]["E"]


@pytest.mark.parametrize(
    ("given", "mean", "failing"),
    [
        (RECORDS["torque-wrench"], None, ("error", "errors")),
        (record("pressure-gauge-falling-series"), ("error", "E"), ("error", "series")),
        (RECORDS["pipette"], ("volume", "E"), ("volume", "s")),
        (RECORDS["calliper"], ("outside", "E"), ("checks", "result")),
    ],
    ids=["single readings", "falling series", "random error", "a check"],
)
def test_an_item_fails_though_its_mean_error_is_within_the_tolerance(given, mean, failing):
    found = calibrated(library.document(given["procedure"]), **{k: v for k, v in given.items() if k != "procedure"})
    verdicts = {(t.test, heading.name, cell.decision) for t in found.tables for _, heading, cell in t.cells()}
    assert {each[:2] for each in verdicts if each[2] == "fail"} == {failing}
    assert found.decision == "fail" and (mean is None or (*mean, "pass") in verdicts)


def test_a_size_may_be_a_formula_and_an_empty_parameter_leaves_its_term_out_by_name():
    sources = [{"name": "Drift", "kind": "rectangular", "half_width": "=drift * nominal"}]
    procedure = meter(sources=sources, parameters={"drift": {"unit": "ppm", "optional": True}})
    assert result(procedure, parameters={"drift": "300"})["u"] == pytest.approx(math.hypot(0.001, 0.003 / math.sqrt(3)))
    without = result(procedure)
    assert (without["u"], without["not_included"]) == (pytest.approx(0.001), ["Drift"])


@pytest.mark.parametrize("typed", ["2 kg", "about 2 mV"])
def test_a_faulty_size_is_refused_at_its_parameter_and_not_at_every_row(typed):
    sources = [{"name": "Drift", "kind": "rectangular", "half_width": "=drift"}]
    procedure = meter(sources=sources, parameters={"drift": {"type": "size", "unit": "V"}})
    assert list(refusals(procedure, tests={"dc": [ROW, ROW]}, parameters={"drift": typed})) == ["parameters.drift"]


def test_a_missing_parameter_condition_or_reading_is_named():
    sources = [{"name": "Warmth", "kind": "rectangular", "half_width": "=abs(t - 20[°C]) * c"}]
    procedure = meter(sources=sources, parameters={"c": {"unit": "V/K"}}, conditions={"t": {"unit": "°C"}})
    assert refusals(procedure, tests={"dc": [ROW]}, conditions={"t": "21"}) == {"parameters.c": "Give “c”."}
    assert "Record “t”" in refusals(procedure, tests={"dc": [ROW]}, parameters={"c": "1"})["tests.dc.rows.0.E"]
    assert refusals(meter(), tests={"dc": [{"nominal": "1"}]}) == {"tests.dc.rows.0.x": "No readings yet."}
    assert "Did you mean “x”" in refusals(meter(), tests={"dc": [{"nominal": "1", "X": "1"}]})["tests.dc.0.X"]


def test_a_column_has_its_own_decision_rule_and_floor():
    column = {"limits": "±0.01", "floor": "0.08 % of reading", "rule": "guard_band"}
    found = result(meter({"E": column}), rule="simple")
    assert (found["U"], found["reported"]["U"]) == (pytest.approx(0.002, rel=1e-4), "0.0080")
    assert (found["reported"]["raised_to"], found["decision"]) == ("floor", "fail")


def test_a_tolerance_takes_the_rows_range_and_resolution_and_an_empty_cell_takes_the_parameter():
    columns = {"range": {"set": "text"}, "resolution": {"set": "size", "unit": "V"}, "tolerance": {"set": "tolerance"}}
    parameters = {"tolerance": {"type": "tolerance", "default": "±(0.1 % of reading + 0.05 % of range + 2 digits)"}}
    procedure, row = meter(columns | {"E": {"limits": "=tolerance"}}, parameters=parameters), {"resolution": "1 mV"}
    assert result(procedure, ROW | row | {"range": "20000 mV"})["upper"] == pytest.approx(0.01 + 0.01 + 0.002)
    assert result(procedure, ROW | row | {"tolerance": "≤ 1 mV"})["decision"] == "fail"


def test_a_value_relative_to_the_span_takes_its_tolerance_and_cmc_of_the_span():
    column = {"unit": "%", "relative_to": "50[V]", "limits": "±0.1 V", "scope": "DC"}
    procedure = meter({"E": column})
    procedure["budgets"]["dc"]["model"] = ["E = (x - nominal) / 50[V]"]
    found = result(procedure, scope=[{"quantity": "DC", "unit": "V", "low": "0", "high": "20", "cmc": "0.1 %"}])
    assert (found["upper"], found["reported"]["U"]) == (pytest.approx(0.2), "0.020")


def test_each_single_reading_is_judged_about_the_nominal_value():
    procedure = meter({"x": {"read": 3, "limits": "±0.01"}})
    (row,) = answer(procedure, tests={"dc": [{"nominal": "10", "x": ["9.98", "10.01", "10.00"]}]})["tests"]["dc"][
        "rows"
    ]
    assert row["x"]["decisions"] == ["fail", "pass", "pass"]


def test_a_result_with_the_sign_of_a_correction_is_not_issued_as_an_error():
    procedure = meter({"ref": {"estimate": "nominal", "role": "reference", "unit": "V"}})
    procedure["budgets"]["dc"]["model"] = ["E = nominal - x"]
    assert "sign of a correction" in refusals(procedure, tests={"dc": [ROW]})["tests.dc.rows.0.E"]


def with_scatter():
    scatter = {"columns": {"y": {"read": 2, "unit": "V"}}, "figures": {"s": {"formula": "stdev(y)", "unit": "V"}}}
    procedure = meter({"E": {"limits": "±0.003"}}, [{"name": "Scatter", "kind": "normal", "u": "=scatter.s"}])
    return procedure | {"tests": {"scatter": scatter, **procedure["tests"]}}


def test_each_stage_uses_earlier_tests_of_its_own_stage_and_the_verdict_is_as_left():
    before, after = {"scatter": [{"y": ["0", "0.004"]}], "dc": [ROW]}, {"dc": [ROW | {"x": "10.001"}]}
    found = answer(with_scatter(), tests=before, as_left=after)
    assert (found["tests"]["dc"]["decision"], found["decision"]) == ("fail", "pass")
    assert found["as_left"]["dc"]["rows"][0]["E"]["u"] == pytest.approx(0.003)
    found = answer(with_scatter(), tests=before, as_left=after | {"scatter": [{"y": ["0", "0"]}]})
    assert [found[key]["dc"]["rows"][0]["E"]["u"] for key in ("tests", "as_left")] == pytest.approx([0.003, 0.001])


def test_a_test_that_is_left_out_is_not_done_and_stops_what_needs_it():
    found = answer(with_scatter(), tests={"scatter": [{"y": ["0", "1"]}]})
    assert not found["tests"]["dc"]["done"] and found["warnings"][0]["code"] == "not_done"
    assert "“scatter”, which was not done" in refusals(with_scatter(), tests={"dc": [ROW]})["tests.dc.rows.0.E"]


PIECES = [{"at": "1", "deviation": "0.001", "U": "0.002"}, {"at": "5", "deviation": "0.003", "U": "0.006", "k": "3"}]
SET = {"source": {"ranges": [{"name": "Set", "unit": "V", "states": "correction", "k": "2", "between": "never"}]}}
SET["source"]["ranges"][0]["points"] = PIECES


def loaded():
    procedure = meter({"nominal": {"set": "load"}})
    procedure["budgets"]["dc"]["inputs"]["nominal"]["sources"][0]["at"] = "=nominal"
    return procedure


def test_the_corrections_and_standard_uncertainties_of_a_loads_pieces_add():
    found = result(loaded(), {"nominal": "5 V + 1000 mV", "x": "6"}, standards=SET)
    assert (found["value"], found["u"]) == pytest.approx((-0.004, 0.003))


@pytest.mark.parametrize(
    ("load", "cause"),
    [("5 + 2", "outside its calibration"), ("1 + 1", "but the load needs 2"), ("5 + 1000 mV", "every piece its unit")],
)
def test_a_load_that_the_set_cannot_make_is_refused(load, cause):
    (message,) = refusals(loaded(), tests={"dc": [{"nominal": load, "x": "6"}]}, standards=SET).values()
    assert cause in message


def test_one_row_can_have_a_standard_of_its_own():
    other = {"ranges": [VOLTS["ranges"][0] | {"U": "0.010"}]}
    rows = [ROW, ROW | {"standards": {"source": "spare"}}]
    found = answer(meter(), tests={"dc": rows}, standards={"source": VOLTS, "spare": other})["tests"]["dc"]["rows"]
    assert [row["E"]["u"] for row in found] == pytest.approx([0.001, 0.005])


@pytest.mark.parametrize(
    ("frequency", "u", "cmc"),
    [(None, 0.001, "0.10"), ("45", 0.002, "0.20"), ("1 kHz", 0.002, "0.20"), ("2e4", 0.003, None)],
)
def test_ranges_and_scope_lines_serve_by_frequency(frequency, u, cmc):
    (dc,) = VOLTS["ranges"]
    bands = [("0.004", "45 Hz to 1 kHz"), ("0.006", "1.001 kHz to 100 kHz")]
    standards = {"source": {"ranges": [dc, *(dc | {"name": U, "U": U, "when": {"f": band}} for U, band in bands)]}}
    line = {"quantity": "Voltage", "unit": "V", "low": "0", "high": "20"}
    scope = [line | {"cmc": "0.1"}, line | {"cmc": "0.2", "when": {"f": "≤ 10 kHz"}}]
    procedure = meter({"f": {"set": "number", "unit": "Hz", "optional": True}, "E": {"scope": "Voltage"}})
    found = result(procedure, ROW | {"f": frequency}, standards=standards, scope=scope)
    assert found["u"] == pytest.approx(u)
    assert (found["reported"]["U"] if found["reported"]["raised_to"] else None) == cmc
    beyond = refusals(procedure, tests={"dc": [ROW | {"f": "1 MHz"}]}, standards=standards)
    assert "not calibrated at f 1000000 Hz" in beyond["tests.dc.rows.0.E"]


def test_planned_rows_follow_from_the_parameters_in_every_combination():
    procedure = meter({"side": {"set": "text"}}, parameters={"top": {"unit": "mV"}})
    procedure["tests"]["dc"]["rows"] = [
        {"nominal": "0.0"},
        {"side": '=list("L", "R")', "nominal": "=top * list(0.5, 1)"},
    ]
    design = read_procedure(procedure)
    assert plan(design, Record())["dc"] == []
    rows = plan(design, Record({"top": "300"}))["dc"]
    assert [" ".join(row.values()) for row in rows] == ["0.0", "L 0.15", "L 0.3", "R 0.15", "R 0.3"]


def test_a_rows_key_is_its_place_and_its_repeat_however_that_is_typed():
    def keys(*nominals):
        (table,) = calibrated(meter(), tests={"dc": [{"nominal": each, "x": "1"} for each in nominals]}).tables
        return [row.key for row in table.rows]

    assert keys("1", "2", "1") == keys("1.00", "2000 mV", "1") and len(set(keys("1", "2", "1"))) == 3


@pytest.mark.parametrize(
    ("typed", "is_doubted"), [("540.3", True), ("540.3 mV", False), ("0.54 mV", True), ("5.4", False)]
)
def test_a_reading_that_seems_to_have_another_prefix_is_doubted(typed, is_doubted):
    procedure = meter({"applied": {"estimate": "nominal", "role": "reference", "unit": "V"}})
    (table,) = calibrated(procedure, tests={"dc": [{"nominal": "540 mV", "x": typed}]}).tables
    assert ("other_prefix" in [each.code for each in table.rows[0].cells["E"].doubts]) == is_doubted
