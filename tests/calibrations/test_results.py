"""The figures of a calibration, against closed forms."""

import math

import pytest

from labunc.budgets import services as budgets
from labunc.calibrations.models import Status
from labunc.calibrations.work.describing import content_of
from labunc.calibrations.work.services import drafts
from labunc.core.errors import Refused
from labunc.equipment.models import Standard
from tests.fixtures.calibrations import gauge_budget, rows_of

pytestmark = pytest.mark.once

# Three readings with s = 0.01 bar, a resolution of 0.01 bar, and the reference's U = 0.002 bar at 10 bar.
U_AT_10 = math.sqrt(0.01**2 / 3 + 0.01**2 / 12 + 0.001**2)


def test_a_point_has_its_error_uncertainty_and_verdict_at_once(calibration):
    row = rows_of(calibration)[1]
    assert (row["reference"], row["indication"], row["value"]) == ("9.996", "10.020", "0.024")
    assert row["u"] == pytest.approx(U_AT_10, rel=1e-9)
    assert (row["U"], float(row["k"]), row["decision"]) == ("0.013", 2, "pass")
    assert (row["lower"], row["upper"], row["evaluation"]) == ("-0.05", "0.05", None)


def test_submitting_evaluates_each_point_on_its_own(submitted):
    assert submitted.status == Status.SUBMITTED
    rows = rows_of(submitted)
    assert len({row["evaluation"]["id"] for row in rows}) == 3
    assert [row["value"] for row in rows] == ["0.020", "0.024", "0.018"]
    assert all(row["validation"] for row in rows)


def test_the_error_is_printed_with_the_other_sign_as_a_correction(make_procedure, make_calibration):
    procedure = make_procedure({"model": ["E = p_ref - p_ind"]}, kind="correction")
    row = rows_of(make_calibration(procedure))[1]
    assert (row["value"], row["doubts"]) == ("-0.024", [])


def test_columns_keep_their_own_units_and_the_place_of_the_uncertainty(make_procedure, make_calibration):
    procedure = make_procedure({"outputs": {"E": {"unit": "mbar"}}}, tolerance="±(0.1 % + 0.01 bar)")
    row = rows_of(make_calibration(procedure))[1]
    assert (row["reference"], row["value"], row["U"]) == ("9.996", "24", "13")
    assert (row["upper"], row["decision"]) == ("20", "fail")


def test_a_relative_error_takes_its_tolerance_and_cmc_as_fractions(make_procedure, make_calibration, add_line):
    add_line(low="1", cmc="0.03 bar")
    budget = {"model": ["E = (p_ind - p_ref) / p_ref"], "outputs": {"E": {"unit": "%"}}}
    procedure = make_procedure(budget, points=[{"nominal": "10"}], tolerance="±0.5 %", scope="Pressure")
    (row,) = rows_of(make_calibration(procedure))
    # 0.024/9.996 = 0.24 %, and 0.03 bar is 0.30 % of 10 bar.
    assert (row["value"], row["U"], row["upper"], row["indication"]) == ("0.24", "0.30", "0.5", "10.020")


def test_a_measured_value_has_its_tolerance_about_the_nominal(make_procedure, make_calibration):
    budget = {"model": ["E = 2 * p_ind - p_ref"]}
    procedure = make_procedure(budget, kind="value", reference="", indication="", points=[{"nominal": "10"}])
    (row,) = rows_of(make_calibration(procedure))
    assert (row["value"], row["lower"], row["upper"], row["reference"]) == ("10.044", "9.95", "10.05", None)


def test_a_condition_enters_the_budget_and_an_equation_can_be_the_reference(
    make_procedure, make_calibration, reference_gauge, technician
):
    inputs = gauge_budget(reference_gauge.pk)["inputs"] | {
        "t": {"value": "20", "unit": "°C"},
        "a": {"value": "0.001", "unit": "1/K"},
    }
    budget = {"model": ["p = p_ref * (1 + a * (t - 20[°C]))", "E = p_ind - p"], "inputs": inputs}
    conditions = [{"name": "Oil", "unit": "°C", "input": "t"}]
    procedure = make_procedure(budget, reference="p", conditions=conditions, points=[{"nominal": "10"}])
    calibration = make_calibration(procedure, conditions={})
    assert rows_of(calibration) == []
    drafts.update(technician, calibration, conditions={"Oil": "25 ± 1"})
    (row,) = rows_of(calibration)
    # 9.996 × 1.005 = 10.04598
    assert (row["reference"], row["value"], row["doubts"]) == ("10.046", "-0.026", [])


def test_a_result_that_is_not_the_difference_of_the_columns_is_flagged(make_procedure, make_calibration):
    procedure = make_procedure({"model": ["E = p_ind - p_ref - 0.01[bar]"]})
    assert "not the difference" in rows_of(make_calibration(procedure))[1]["doubts"][0]["message"]


def test_a_sub_budget_can_be_the_reference_and_take_the_nominal(
    make_procedure, make_calibration, reference_gauge, technician
):
    inputs = gauge_budget(reference_gauge.pk)["inputs"]
    inner = {"model": ["P = p + 0.1[bar]"], "outputs": {"P": {"unit": "bar"}}, "inputs": {"p": inputs["p_ref"]}}
    revision = budgets.freeze(technician, budgets.create(technician, inner))
    inputs["p_ref"] = {"from_budget": {"revision": revision.pk, "output": "P"}}
    procedure = make_procedure({"inputs": inputs}, inputs={"p_ref.p": 0, "p_ind": 3})
    row = rows_of(make_calibration(procedure))[2]
    assert (row["reference"], row["value"]) == ("20.102", "-0.082")
    assert row["certificates"] == [reference_gauge.certificates.get().pk]


def test_a_point_takes_its_own_resolution_and_the_settings_of_the_budgets_point(make_procedure, make_calibration):
    budget = {"points": [{"p_ref": "10", "p_ind/Resolution": {"step": "0.1"}}]}
    points = [{"nominal": "10", "budget_point": 1}, {"nominal": "10", "resolution": "50 mbar"}]
    first, second = rows_of(make_calibration(make_procedure(budget, points=points)))
    assert first["u"] == pytest.approx(math.sqrt(0.01**2 / 3 + 0.1**2 / 12 + 0.001**2))
    assert second["u"] == pytest.approx(math.sqrt(0.01**2 / 3 + 0.05**2 / 12 + 0.001**2))


def test_another_standard_brings_its_own_correction(calibration, make_standard, reference_gauge, technician):
    points = [{"at": at, "deviation": "0.030", "U": "0.002"} for at in ("0", "20")]
    other = make_standard("REF-2", [{"name": "P", "unit": "bar", "states": "correction", "k": "2", "points": points}])
    drafts.update(technician, calibration, substitutes={reference_gauge.pk: other})
    content = content_of(calibration)
    assert (rows_of(calibration)[1]["value"], [each["code"] for each in content["standards"]]) == ("-0.010", ["REF-2"])
    assert [each.message for each in content["changes"]] == [
        "REF-2 Reference gauge was used in place of REF-1 Reference gauge."
    ]


def test_the_uncertainty_has_at_most_two_digits(make_procedure, make_calibration):
    assert rows_of(make_calibration(make_procedure({"report": {"digits": 4}})))[1]["U"] == "0.013"


def test_a_budget_that_reports_monte_carlo_gets_its_figures_from_the_workers(make_procedure, make_calibration, submit):
    budget = {"report": {"method": "monte_carlo"}, "coverage": {"p": 0.95}, "monte_carlo": {"trials": 50_000}}
    procedure = make_procedure(budget, points=[{"nominal": "10", "resolution": "1"}])
    calibration = make_calibration(procedure, [{"as_found": ["10", "10", "10"]}])
    # A rectangle of half-width 0.5: 1.96/√12 = 0.57 by the GUM, and 0.95 × 0.5 = 0.475 in truth.
    assert rows_of(calibration)[0]["U"] == "0.57"
    (row,) = rows_of(submit(calibration))
    assert (row["method"], float(row["U"])) == ("monte_carlo", pytest.approx(0.475, abs=0.011))


def test_a_point_whose_first_order_uncertainty_vanishes_has_no_result(make_procedure, make_calibration, submit):
    budget = {"model": ["E = (p_ind - p_ref)^2 / 1[bar]"]}
    procedure = make_procedure(budget, kind="value", tolerance="", points=[{"nominal": "0"}])
    calibration = make_calibration(procedure, [{"as_found": ["-0.01", "0", "0.01"]}])
    with pytest.raises(Refused, match="As found, point 1"):
        submit(calibration)


def test_a_point_with_no_derivative_has_a_result_where_monte_carlo_is_reported(
    make_procedure, make_calibration, submit, client, viewer
):
    inputs = {
        "p_ind": {"value": 0, "unit": "bar", "sources": [{"name": "Noise", "kind": "normal", "u": 1}]},
        "p_ref": {"value": 0, "unit": "bar"},
    }
    budget = {"model": ["E = abs(p_ind - p_ref)"], "inputs": inputs, "report": {"method": "monte_carlo"}}
    budget |= {"coverage": {"p": 0.95}, "monte_carlo": {"trials": 50_000, "seed": 2}}
    fields = {"kind": "value", "resolution_source": "", "inputs": {"p_ref": 0, "p_ind": 1}, "tolerance": "≤ 3"}
    procedure = make_procedure(budget, points=[{"nominal": "0"}], **fields)
    calibration = make_calibration(procedure, [{"as_found": ["0"]}], other_standards=Standard.objects.all())
    client.force_login(viewer)
    for step in (lambda each: each, submit):
        (row,) = rows_of(step(calibration))
        # The half-normal distribution: its mean is √(2/π), and its variance 1 − 2/π.
        assert (row["method"], row["value"], row["indication"]) == ("monte_carlo", "0.8", "0.0")
        assert row["u"] == pytest.approx(math.sqrt(1 - 2 / math.pi), rel=0.02)
        assert "Monte Carlo contribution" in client.get(f"/calibrations/{calibration.pk}/results/as_found/1/").text


def test_the_columns_follow_the_last_digit_of_the_full_evaluation(make_procedure, make_calibration, submit):
    budget = {"report": {"method": "monte_carlo"}, "coverage": {"p": 0.95}, "monte_carlo": {"trials": 20_000}}
    procedure = make_procedure(budget, points=[{"nominal": "10", "resolution": "0.19"}])
    calibration = make_calibration(procedure, [{"as_found": ["10", "10", "10"]}])
    # 1.96 × 0.19/√12 = 0.11 by the GUM, and 0.95 × 0.095 = 0.090 in truth.
    assert rows_of(calibration)[0]["reference"] == "10.00"
    assert rows_of(submit(calibration))[0]["reference"] == "9.996"


@pytest.mark.parametrize(
    ("fields", "decision", "unrounded"),
    [
        # 0.024 + 0.013 lies on this limit, but U is 0.013064 before it is rounded.
        ({"rule": "guard_band", "tolerance": "±0.037"}, "fail", {"value": "0.0240", "U": "0.0131"}),
        ({"rule": "non_binary", "tolerance": "≥ 0.037"}, "conditional_fail", None),
        ({"rule": "non_binary", "tolerance": "≥ 0.03705"}, "conditional_fail", {"value": "0.0240", "U": "0.0131"}),
        ({"tolerance": "±0.024"}, "pass", None),
    ],
)
def test_a_verdict_that_the_printed_figures_would_not_give_comes_with_more_digits(
    make_procedure, make_calibration, fields, decision, unrounded
):
    (row,) = rows_of(make_calibration(make_procedure(points=[{"nominal": "10"}], **fields)))
    assert (row["decision"], row["unrounded"]) == (decision, unrounded)
    assert any("another verdict" in each["message"] for each in row["warnings"]) == bool(unrounded)


def test_commas_stay_as_typed_and_keep_their_meaning_when_the_lab_changes_its_mark(
    make_procedure, make_calibration, make_standard, reference_gauge, add_line, lab, technician
):
    typed = {"points": [{"nominal": "10,000", "resolution": "10,000 mbar"}], "tolerance": "±50,000 mbar"}
    with pytest.raises(Refused, match="decimals or thousands"):
        make_procedure(**typed)
    lab.decimal_mark = ","
    lab.save()
    points = [{"at": "10,000", "deviation": "-4,000", "U": "2,000"}]
    stated = {"name": "P", "unit": "bar", "deviation_unit": "mbar", "states": "correction", "k": "2,000"}
    other = make_standard("REF-2", [stated | {"points": points}])
    line = add_line(high="20,000", form="formula", cmc="0,001*(1 + x)")
    procedure = make_procedure(scope="Pressure", **typed)
    calibration = make_calibration(procedure, [{"as_found": ["10,01", "10,02", "10,03"]}])
    drafts.update(technician, calibration, substitutes={reference_gauge.pk: other})
    lab.decimal_mark = "."
    lab.save()
    (row,) = rows_of(calibration)
    assert (row["nominal"], row["value"], row["upper"], row["cmc"]) == ("10.000", "0.024", "0.05", 0.011)
    assert row["u"] == pytest.approx(U_AT_10)
    assert (line.high, calibration.points.get().nominal) == ("20,000", "10,000")


def test_the_reviewer_is_told_of_a_correction_that_gets_the_wrong_sign(
    make_procedure, make_calibration, reference_gauge
):
    source = {"name": "Reference", "kind": "standard", "standard": reference_gauge.pk, "at": "p_ref"}
    inputs = gauge_budget(reference_gauge.pk)["inputs"]
    inputs |= {"p_ref": {"value": "10", "unit": "bar"}, "d": {"value": "0", "unit": "bar", "sources": [source]}}
    procedure = make_procedure({"model": ["E = p_ind - p_ref + d"], "inputs": inputs})
    assert "correction_sign" in [doubt["code"] for doubt in rows_of(make_calibration(procedure))[1]["doubts"]]


@pytest.mark.parametrize(
    ("declared", "said", "differences"),
    [
        (None, "point", ["value"]),
        (None, "difference", ["nominal", "reference", "indication", "value"]),
        ("point", "", ["value"]),
        ("difference", "point", ["nominal", "reference", "indication", "value"]),
        (None, "", None),
    ],
)
def test_a_procedure_settles_whether_degrees_are_temperatures(
    make_procedure, make_calibration, declared, said, differences
):
    degrees = {"value": 9, "unit": "°F", "sources": [{"name": "Noise", "kind": "normal", "u": 0.1}]}
    degrees |= {"temperature": declared} if declared else {}
    budget = {"inputs": {"p_ind": degrees, "p_ref": degrees}, "outputs": {"E": {"unit": "°F"}}}
    if differences is None:
        with pytest.raises(Refused, match="temperatures or differences"):
            make_procedure(budget, resolution_source="")
    else:
        procedure = make_procedure(budget, resolution_source="", temperature=said)
        (table,) = content_of(make_calibration(procedure))["tables"]
        assert [each.role.replace("error", "value") for each in table.columns if each.difference] == differences
        assert table.column_with("indication").read_from == "p_ind"
