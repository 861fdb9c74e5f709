"""Warnings about work that is complete, and yet probably wrong. The API and the review page give the same."""

import html

import pytest

from labunc.calibrations.customers import services as customers
from labunc.equipment.services import standards
from tests.fixtures.calibrations import gauge_budget, readings_at

pytestmark = pytest.mark.once


@pytest.fixture
def warned(api_for, client_for, viewer):
    """The warnings of one code, as their paths and messages."""
    api, client = api_for(viewer), client_for(viewer)

    def find(calibration, code):
        warnings = api.get(f"/api/v1/calibrations/{calibration.pk}/").json()["warnings"]
        found = [(each["path"], each["message"]) for each in warnings if each["code"] == code]
        page = html.unescape(client.get(f"/calibrations/{calibration.pk}/review/").text)
        assert all(message[:20] in page for _, message in found)
        return found

    return find


def test_a_tolerance_smaller_than_u(make_calibration, calibration, submit, warned):
    assert not warned(calibration, "tolerance_below_uncertainty")
    tight = make_calibration(tolerance="±0.05 mbar")
    assert len(warned(tight, "tolerance_below_uncertainty")) == 3
    assert len(warned(submit(tight), "tolerance_below_uncertainty")) == 3


def test_an_imported_row_of_repeatability_beside_the_readings(
    make_procedure, make_calibration, reference_gauge, submit, warned
):
    inputs = gauge_budget(reference_gauge.pk)["inputs"]
    inputs["p_ind"]["sources"][0] = {"name": "Repeatability", "kind": "normal", "u": "0.005", "type": "A"}
    inputs["p_ind"]["value"] = "10"
    calibration = make_calibration(make_procedure({"inputs": inputs}))
    assert len(warned(calibration, "repeatability_twice")) == 3
    assert len(warned(submit(calibration), "repeatability_twice")) == 3
    assert not warned(make_calibration(make_procedure(code="CP-02")), "repeatability_twice")


def test_conditions_that_cannot_be_true(make_procedure, make_calibration, warned):
    cases = [
        ({"name": "Relative humidity", "unit": "%"}, "100", "451"),
        ({"name": "Humidity", "unit": "%", "low": "20", "high": "70"}, "0", "-4"),
        ({"name": "Luftfeuchte", "unit": "%"}, "45 ± 5", "45 ± 500"),
        ({"name": "Moisture", "unit": "%RH"}, "45", "145"),
        ({"name": "Temperature", "unit": "°C"}, "23.1", "231"),
        ({"name": "Room temperature", "unit": "K"}, "296", "23"),
        ({"name": "Bath", "unit": "°C"}, "231", "-300"),
        ({"name": "Air pressure", "unit": "hPa"}, "1013", "101.3"),
        ({"name": "Load", "unit": "%"}, "120", None),
        ({"name": "Room temperature gradient", "unit": "K"}, "-0.2", None),
        ({"name": "Air supply", "unit": "bar", "low": "5", "high": "7"}, "6", None),
    ]
    procedure = make_procedure(conditions=[condition for condition, *_ in cases])
    sound = make_calibration(procedure, conditions={each["name"]: good for each, good, _ in cases})
    assert not warned(sound, "doubtful_condition")
    slips = make_calibration(procedure, conditions={each["name"]: bad or good for each, good, bad in cases})
    named = [message[1:].partition("”")[0] for _, message in warned(slips, "doubtful_condition")]
    assert named == [each["name"] for each, _, bad in cases if bad]


def test_details_changed_since_submission(
    submitted, warned, technician, reviewer, customer, item, reference_gauge, client_for, mark_issued
):
    assert not warned(submitted, "details_changed")
    customers.update_customer(technician, customer, address="9 New Street\nSampleton")
    customers.update_item(technician, item, serial_number="SN-2")
    standards.update(technician, reference_gauge, name="Piston gauge")
    address, serial_number, standard = (message for _, message in warned(submitted, "details_changed"))
    assert "from “2 Sample Road, Sampleton” to “9 New Street, Sampleton”" in address
    assert "SN-2" in serial_number and "Piston gauge" in standard
    signing = f"/calibrations/{submitted.pk}/sign/?content={submitted.submissions.first().hash}"
    assert "9 New Street" in client_for(reviewer).get(signing).text
    assert not warned(mark_issued(submitted), "details_changed")


def test_a_significant_change_since_the_last_calibration(submitted, mark_issued, make_calibration, submit, warned):
    mark_issued(submitted)
    # Each U is 0.013 bar, so the two combine to 0.018 bar.
    points = [{"as_found": readings_at(nominal, error)} for nominal, error in ((0, 0.02), (10, 0.03), (20, 0.04))]
    ((path, message),) = warned(submit(make_calibration(points=points)), "significant_change")
    assert path == "points.2.as_found" and "changed significantly since certificate C-1" in message
