"""The CMC as a floor under U. Without one, U at 10 bar is 0.01306 bar."""

import math

import pytest
from django.core.exceptions import PermissionDenied

from labunc.calibrations.procedures import services as procedures
from labunc.calibrations.scope import services as scope
from labunc.calibrations.work.services import drafts, review
from labunc.core.errors import Refused
from tests.fixtures.calibrations import rows_of

pytestmark = pytest.mark.once


@pytest.fixture
def rows(make_procedure, make_calibration):
    def run(readings=None, **fields):
        procedure = make_procedure(scope="Pressure", **fields)
        return rows_of(make_calibration(procedure, readings))

    return run


@pytest.mark.parametrize(
    ("line", "cmc", "reported"),
    [
        ({"cmc": "0.005"}, 0.005, "0.013"),
        ({"cmc": "20.1 mbar"}, 0.0201, "0.021"),
        # U is above this CMC, but would round to below it.
        ({"cmc": "0.01301"}, 0.01301, "0.014"),
        ({"form": "range", "cmc": "0.01", "cmc_high": "0.05"}, 0.03, "0.030"),
        ({"form": "formula", "cmc": "5 mbar + 0.2 %"}, 0.025, "0.025"),
        ({"form": "formula", "cmc": "hypot(0.03, 0.004*x)"}, math.hypot(0.03, 0.04), "0.050"),
        ({"unit": "kPa", "high": "2000", "form": "formula", "cmc": "0.004*x"}, 0.04, "0.040"),
    ],
)
def test_u_is_never_below_the_cmc(add_line, rows, line, cmc, reported):
    add_line(**line)
    (row,) = rows(points=[{"nominal": "10"}])
    assert (row["cmc"], row["U"]) == (pytest.approx(cmc), reported)


def test_the_guard_band_is_the_printed_uncertainty(add_line, rows):
    add_line(cmc="0.0255")
    row = rows(rule="guard_band", tolerance="±0.0497")[1]
    # The error of 0.024 would pass with a band of 0.013 or of 0.0255, and fails with 0.026.
    assert (row["U"], row["cmc_applied"], row["decision"]) == ("0.026", True, "fail")
    assert row["acceptance"] == pytest.approx([-0.0237, 0.0237])


@pytest.mark.parametrize(("coverage", "reported"), [({"k": 3}, "0.031"), ({"p": 0.9973}, "0.031"), ({"k": 1}, "0.011")])
def test_the_cmc_is_brought_to_the_coverage_and_rounded_once(add_line, rows, coverage, reported):
    add_line(cmc="0.0201")
    steady = [{"as_found": ["10.02"] * 3}]
    (row,) = rows(steady, budget={"coverage": coverage}, points=[{"nominal": "10"}], rule="guard_band")
    assert (row["U"], row["cmc_applied"]) == (reported, True)
    assert row["acceptance"][1] == pytest.approx(0.05 - float(reported))


def test_a_u_at_k_3_that_is_above_the_cmc_but_below_the_scope_is_not_signed(
    add_line, make_procedure, make_calibration, submit, mark_issued, reviewer
):
    line = add_line()
    calibration = submit(make_calibration(make_procedure({"coverage": {"k": 3}}, scope="Pressure")))
    scope.update_line(reviewer, line, cmc="0.015")
    with pytest.raises(Refused, match="CMC at point 1"):
        mark_issued(calibration)
    review.recall(reviewer, calibration)
    assert {row["U"] for row in rows_of(submit(calibration))} == {"0.023"}


def test_the_larger_cmc_holds_where_lines_meet_or_the_budget_has_one(add_line, rows):
    add_line(high="10", cmc="0.02")
    add_line(low="10", cmc="0.04")
    found = rows(budget={"outputs": {"E": {"unit": "bar", "cmc": "0.25 % of p_ind"}}})
    assert [row["U"] for row in found] == ["0.020", "0.040", "0.051"]


def test_points_outside_the_scope_are_not_accredited(add_line, rows, lab):
    lab.accreditation_number = "X-1"
    lab.save()
    add_line(low="1", high="10", cmc="0.1")
    assert [(row["accredited"], row["U"]) for row in rows()] == [(False, "0.013"), (True, "0.10"), (False, "0.013")]


def test_a_lab_without_accreditation_claims_none(add_line, rows):
    add_line()
    assert {(bool(row["scope_line"]), row["accredited"]) for row in rows()} == {(True, False)}


def test_the_scope_follows_a_reference_value_that_is_far_from_the_nominal(add_line, rows):
    add_line(high="10")
    readings = [{"as_found": {"p_ref": ["15"], "p_ind": ["15.0", "15.1", "15.0"]}}]
    (row,) = rows(readings, inputs={"p_ref": 1, "p_ind": 3}, points=[{"nominal": "10"}])
    assert not row["scope_line"]
    assert "far from the nominal" in row["doubts"][0]["message"]


@pytest.mark.parametrize(
    ("fields", "path"),
    [
        ({"low": "30"}, "high"),
        ({"high": "lots"}, "high"),
        ({"cmc": "0"}, "cmc"),
        ({"cmc": "1 kg"}, "cmc"),
        ({"form": "range"}, "cmc_high"),
        ({"form": "formula", "cmc": "0.1 - x"}, "cmc"),
        ({"form": "formula", "cmc": "x * y"}, "cmc"),
        ({"form": "formula", "cmc": "hypot(0,03, 0,004*x)"}, "cmc"),
        ({"unit": "V"}, "unit"),
    ],
)
def test_a_faulty_line_is_refused_at_its_field(add_line, fields, path):
    add_line()
    with pytest.raises(Refused) as refusal:
        add_line(**fields)
    assert refusal.value.errors[0].path == path


def test_a_quantity_is_not_renamed_away_from_its_procedures(
    add_line, make_procedure, make_calibration, reviewer, client_for
):
    line, client = add_line(), client_for(reviewer)
    procedure = make_procedure(scope="Pressure")
    calibration, page = make_calibration(procedure), f"/procedures/scope/{line.pk}/"

    def rename():
        line.refresh_from_db()
        scope.update_line(reviewer, line, quantity="Gauge pressure")

    assert "CP-01 version 1" in client.get(page).text
    with pytest.raises(Refused, match="CP-01 version 1"):
        rename()
    procedures.retire(reviewer, procedure)
    with pytest.raises(Refused, match="CP-01 version 1"):
        rename()
    drafts.cancel(reviewer, calibration, "Not wanted")
    assert "No longer in the scope" not in client.get(procedure.get_absolute_url()).text
    rename()
    assert "No longer in the scope" in client.get(procedure.get_absolute_url()).text


def test_only_a_reviewer_changes_the_scope(add_line, technician):
    line = add_line()
    for step in (lambda: scope.update_line(technician, line, cmc="1"), lambda: scope.remove_line(technician, line)):
        with pytest.raises(PermissionDenied):
            step()
