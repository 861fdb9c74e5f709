"""What the technician and the reviewer are told about a calibration's points."""

import math
from copy import deepcopy
from dataclasses import replace

import pytest

from engine.errors import Issue
from engine.procedure.tables import Cell, Heading, Row, Table
from labunc.calibrations.content.differences import differences
from labunc.calibrations.content.warnings import all_warnings
from labunc.calibrations.work import sheet
from labunc.calibrations.work.describing import content_of
from labunc.calibrations.work.services import review
from labunc.certificates.document.result_notes import definitions
from tests.fixtures.calibrations import gauge_budget, rows_of

pytestmark = pytest.mark.once

ONE_POINT = [{"nominal": "10"}]


def row_of(calibration):
    return rows_of(calibration)[0]


def test_a_reading_with_two_digits_swapped_is_pointed_out_before_submission(make_procedure, make_calibration):
    procedure = make_procedure(points=ONE_POINT)
    calibration = make_calibration(procedure, [{"as_found": ["10.01", "10.02", "10.03", "10.20", "10.02"]}])
    (doubt,) = row_of(calibration)["doubts"]
    assert doubt["message"].startswith("p_ind: Reading 4") and "stands apart" in doubt["message"]
    assert f"Point 1 as found: {doubt['message']}" in all_warnings(content_of(calibration))


@pytest.fixture
def flat(make_procedure, make_calibration, reference_gauge, submit):
    """A submitted point whose only source is a rectangle of half-width 0.5 bar."""

    def make(**budget):
        inputs = gauge_budget(reference_gauge.pk)["inputs"]
        inputs["p_ind"] = {
            "value": "10",
            "unit": "bar",
            "sources": [{"name": "Resolution", "kind": "resolution", "step": "1"}],
        }
        budget |= {"inputs": inputs, "monte_carlo": {"trials": 50000, "seed": 1}}
        procedure = make_procedure(budget, points=ONE_POINT, inputs={"p_ref": 0, "p_ind": 1})
        return submit(make_calibration(procedure, [{"as_found": ["10"]}]))

    return make


def test_a_printed_uncertainty_that_covers_monte_carlo_raises_no_warning(flat, client, viewer):
    calibration = flat(coverage={"p": 0.95})
    row = row_of(calibration)
    # The GUM gives 1.96 × 0.5/√3 = 0.57 bar, and 95 % of the rectangle lies within 0.475 bar.
    assert (row["U"], row["validation"]) == ("0.57", "not_valid")
    assert row["shortfall"] == pytest.approx(0.475 / 0.57 - 1, abs=0.005)
    assert not any("U should be" in each["message"] for each in row["warnings"])
    client.force_login(viewer)
    assert f"{-100 * row['shortfall']:.0f} % smaller U" in client.get(calibration.get_absolute_url()).text


def test_the_reviewer_is_told_how_far_the_printed_uncertainty_falls_short(make_procedure, make_calibration, submit):
    budget = {"monte_carlo": {"trials": 50000, "seed": 1}}
    calibration = make_calibration(make_procedure(budget, points=ONE_POINT), [{"as_found": ["9", "10", "11"]}])
    row = row_of(submit(calibration))
    # Three readings with k fixed at 2 print 1.2 bar. Student's t for 2 degrees of freedom and 95.45 % is 4.53.
    assert row["shortfall"] == pytest.approx(4.53 / math.sqrt(3) / 1.2 - 1, abs=0.08)
    assert any(f"U should be {100 * row['shortfall']:.0f} % larger" in each["message"] for each in row["warnings"])


def test_where_monte_carlo_is_reported_there_is_nothing_to_confirm(flat):
    assert row_of(flat(coverage={"p": 0.95}, report={"method": "monte_carlo"}))["shortfall"] is None


@pytest.mark.parametrize(
    ("figures", "expected"),
    [
        (["7", "7", "31"], ["Points 1, 2 as found: At 5 %, 7 mV.", "Point 3 as found: At 5 %, 31 mV."]),
        (["7", "120", "−2e−3", "9.5"], ["Every point: At 5 %, −2e−3 to 120 mV."]),
    ],
)
def test_warnings_that_differ_in_figures_never_hide_the_worst(figures, expected):
    table = warned_table("main", [Issue("", f"At 5 %, {x} mV.", code="some") for x in figures])
    assert all_warnings({"warnings": [], "tables": [table]}) == expected


def warned_table(test, warnings):
    rows = [Row(n, str(n), {"E": Cell(doubts=[each])}) for n, each in enumerate(warnings, 1)]
    return Table(test, test.title(), columns=[Heading("E", "Error", "result")], rows=rows)


def test_warnings_of_other_codes_or_tests_stay_apart():
    first = warned_table("zero", [Issue("", f"{n} mV.", code="own" if n == 9 else "some") for n in (1, 2, 3, 4, 9)])
    second = warned_table("span", [Issue("", "7 mV.", code="some")])
    assert all_warnings({"warnings": [], "tables": [first, second]}) == [
        "Zero, points 1 to 4 as found: 1 to 4 mV.",
        "Zero, point 5 as found: 9 mV.",
        "Span, point 1 as found: 7 mV.",
    ]


@pytest.mark.parametrize(
    ("divisor", "words"),
    [
        ("p_ref", "divided by the reference value"),
        ("p_ind", "divided by the indication"),
        ("20[bar]", "in the relative terms that the method defines"),
    ],
)
def test_a_relative_error_is_defined_as_the_budget_computes_it(make_procedure, make_calibration, divisor, words):
    budget = {"model": [f"E = (p_ind - p_ref) / {divisor}"], "outputs": {"E": {"unit": "%"}}}
    content = content_of(make_calibration(make_procedure(budget, points=ONE_POINT, tolerance="±0.5 %")))
    assert definitions(content["tables"]) == [f"The error is the indication minus the reference value, {words}."]


def test_points_are_evaluated_again_once_the_engine_has_changed(submitted, submit, technician, monkeypatch):
    def again():
        review.recall(technician, submitted)
        return row_of(submit(submitted))["evaluation"]["id"]

    first = row_of(submitted)["evaluation"]["id"]
    assert again() == first
    assert '"engine"' in sheet.SOFTWARE
    monkeypatch.setattr(sheet, "SOFTWARE", "another")
    assert again() != first


def test_the_back_button_cannot_show_a_grid_without_its_readings(calibration, client, technician):
    client.force_login(technician)
    assert "no-store" in client.get(calibration.get_absolute_url())["Cache-Control"]


def test_the_review_page_has_the_plot(submitted, client, viewer):
    client.force_login(viewer)
    address = f"/calibrations/{submitted.pk}/plots/"
    assert address in client.get(submitted.get_absolute_url()).text
    assert "Error at each point, with its uncertainty" in client.get(address).text


def test_the_dashboard_names_a_submission_once_and_not_its_evaluations(submitted, client, viewer):
    client.force_login(viewer)
    lately = client.get("/").text.partition("Lately in the lab")[2]
    assert (lately.count(submitted.number), lately.count("evaluation")) == (1, 0)


@pytest.mark.parametrize(("reference", "is_doubted"), [("10.4", False), ("15", True)])
def test_an_item_that_is_set_may_be_a_few_percent_off_without_a_warning(
    make_procedure, make_calibration, reference_gauge, reference, is_doubted
):
    inputs = gauge_budget(reference_gauge.pk)["inputs"]
    inputs["p_ind"] = {"value": "10", "unit": "bar", "sources": inputs["p_ind"]["sources"][1:]}
    procedure = make_procedure({"inputs": inputs}, points=ONE_POINT, inputs={"p_ref": 1, "p_ind": 0})
    row = row_of(make_calibration(procedure, [{"as_found": [reference]}]))
    assert any(each["code"] == "far_from_nominal" for each in row["doubts"]) == is_doubted


def test_a_changed_row_is_told_by_the_figures_that_changed(calibration):
    old = content_of(calibration)
    new = deepcopy(old)
    cells = new["tables"][0].rows[1].cells
    for name, text in {"indication": "10.030", "result": "0.034"}.items():
        cells[name] = replace(cells[name], texts=[text], values=[float(text)])
    assert differences(old, new) == [
        {
            "what": "As found, point 2",
            "before": "indication 10.020 bar; error 0.024 bar",
            "after": "indication 10.030 bar; error 0.034 bar",
        }
    ]
