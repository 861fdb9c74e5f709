"""Readings, points and details while a calibration is open."""

from datetime import timedelta

import pytest

from labunc.audit.models import Entry
from labunc.calibrations.customers import services as customers
from labunc.calibrations.work.checklist import missing
from labunc.calibrations.work.describing import content_of
from labunc.calibrations.work.services import drafts, readings
from labunc.calibrations.work.services.readings import Cell
from labunc.calibrations.work.sheet import Sheet
from labunc.core.errors import Refused, Stale
from tests.fixtures.calibrations import readings_at, rows_of


def cell(calibration, text, index=0, was=None):
    return Cell(calibration.points.get(position=2).pk, "as_found", "p_ind", index, text, was)


def typed(calibration):
    return calibration.points.get(position=2).as_found["p_ind"]


def paths(calibration):
    return [problem.path for problem in missing(Sheet(calibration))]


def test_whatever_is_typed_is_kept_and_the_old_reading_stays_in_the_audit_trail(calibration, technician):
    readings.type_cells(technician, calibration, [cell(calibration, "1O.010")])
    assert typed(calibration) == ["1O.010", "10.02", "10.03"]
    entry = Entry.objects.first()
    assert (list(entry.before.values()), list(entry.after.values())) == (["10.01"], ["1O.010"])
    assert [row["point"] for row in rows_of(calibration)] == [1, 3]
    assert missing(Sheet(calibration))[0].message == "As found, point 2: “1O.010” is not a number in bar."


def test_a_standard_with_no_certificate_on_the_day_leaves_every_point_without_a_result(calibration, technician):
    drafts.update(technician, calibration, performed_on=calibration.performed_on - timedelta(days=101))
    assert "points 1 to 3: REF-1 has no certificate" in missing(Sheet(calibration))[0].message


def test_a_gap_between_readings_is_a_fault(calibration, technician):
    readings.type_cells(technician, calibration, [cell(calibration, "", 1)])
    assert "Reading 2 is empty" in missing(Sheet(calibration))[0].message


def test_a_cell_that_someone_else_has_changed_is_not_overwritten(calibration, technician, second_technician):
    readings.type_cells(technician, calibration, [cell(calibration, "10.04", was="10.01")])
    late, other = cell(calibration, "10.05", was="10.01"), cell(calibration, "10.06", 1, was="10.02")
    assert readings.type_cells(second_technician, calibration, [late, other]) == {late: "10.04"}
    assert typed(calibration) == ["10.04", "10.06", "10.03"]


def test_points_keep_their_readings_when_moved_and_cannot_be_removed_with_them(calibration, technician):
    points = list(calibration.points.values("id", "nominal"))
    with pytest.raises(Refused, match="has readings"):
        drafts.set_points(technician, calibration, points[:2])
    with pytest.raises(Stale):
        drafts.set_points(technician, calibration, points, version=1)
    drafts.set_points(technician, calibration, [{"nominal": "5"}, *reversed(points)])
    assert [point.as_found.get("p_ind", [""])[0] for point in calibration.points.all()] == [
        "",
        "20.01",
        "10.01",
        "0.01",
    ]


def test_an_added_point_does_not_fall_back_on_the_budgets_resolution(make_procedure, make_calibration):
    procedure = make_procedure(points=[{"nominal": "10", "resolution": "0.1"}])
    with pytest.raises(Refused) as refusal:
        make_calibration(procedure, [{"nominal": "10"}, {"nominal": "15"}])
    assert [problem.path for problem in refusal.value.errors] == ["points.1.resolution"]


def test_departures_from_the_procedure_are_listed_and_must_be_explained(make_procedure, make_calibration, technician):
    procedure = make_procedure(conditions=[{"name": "Room", "unit": "°C", "low": "18", "high": "22"}])
    points = [
        {"nominal": "0 mbar", "as_found": ["0.01", "0.02"]},
        {"nominal": "10.0", "as_found": readings_at(10), "tolerance": "±0.1"},
        {"nominal": "15", "as_found": readings_at(15)},
    ]
    calibration = make_calibration(procedure, points, conditions={"Room": "21.8 ± 0.3"}, rule="guard_band")
    assert [each.message for each in content_of(calibration)["changes"]] == [
        "Nominal values left out: 20.",
        "Not in the procedure: point 3.",
        "The tolerance is ±0.1 in place of ±0.05, at point 2.",
        "As found, “Indication” has 2 readings in place of 3 at point 1.",
        "The decision rule is guard band (1 × U) in place of simple acceptance.",
        "Room was 21.8 ± 0.3, and the procedure asks for 18 to 22 °C.",
    ]
    assert paths(calibration) == ["deviations"] * 4
    drafts.update(technician, calibration, deviations="As the customer asked.")
    assert paths(calibration) == []


def test_the_checklist_names_all_that_is_missing(procedure, item, technician, lab):
    customers.update_customer(technician, item.customer, address="")
    lab.address = ""
    lab.save()
    tomorrow = lab.today() + timedelta(days=1)
    calibration = drafts.create(technician, procedure, item, stages="both", place="customer", performed_on=tomorrow)
    assert paths(calibration) == [
        *("points", "points", "conditions.Temperature", "conditions.Relative humidity"),
        *("performed_on", "place_address", "adjustment", "item.customer.address", ""),
    ]


def test_faulty_details_are_refused_at_their_field(calibration, technician, reference_gauge):
    day = calibration.performed_on
    for details, path in [
        ({"received_on": day + timedelta(days=1)}, "received_on"),
        ({"performed_until": day - timedelta(days=1)}, "performed_until"),
        ({"due_on": day}, "due_on"),
        ({"conditions": {"Temperature": "warm"}}, "conditions.Temperature"),
        ({"conditions": {"Temprature": "20"}}, "conditions.Temprature"),
        ({"substitutes": {0: reference_gauge}}, "substitutes.0"),
        ({"tolerance": "1 V"}, "tolerance"),
        ({"remarks": "a\x0bb"}, "remarks"),
        ({"status": "issued"}, "status"),
    ]:
        with pytest.raises(Refused) as refusal:
            drafts.update(technician, calibration, **details)
        assert refusal.value.errors[0].path == path


def test_readings_that_are_not_reported_are_kept_and_pointed_out(make_calibration, technician):
    points = [{"as_found": readings_at(at), "as_left": readings_at(at, 0)} for at in (0, 10, 20)]
    calibration = make_calibration(points=points)
    assert [rows_of(calibration, stage)[1]["value"] for stage in (0, 1)] == ["0.024", "0.004"]
    drafts.update(technician, calibration, stages="as_left")
    [warning] = content_of(calibration)["warnings"]
    assert warning.message == "There are readings as found that the certificate does not report."
    assert typed(calibration) == readings_at(10)


def test_items_need_an_identity_and_references_are_unique(customer, technician):
    with pytest.raises(Refused, match="serial or an asset number"):
        customers.create_item(technician, customer, description="Gauge")
    customers.update_customer(technician, customer, reference="K-1", version=1)
    with pytest.raises(Refused, match="already has this reference"):
        customers.create_customer(technician, name="Other", reference="K-1")
    with pytest.raises(Stale):
        customers.update_customer(technician, customer, name="Late", version=1)
