"""Instrument types: what they hold, what a calibration takes from one, and what the reviewer is told."""

import copy

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from engine import library
from labunc.audit.models import Entry
from labunc.calibrations.customers import services as customers
from labunc.calibrations.models import Calibration, InstrumentType
from labunc.calibrations.procedures import services as procedures
from labunc.calibrations.types import services
from labunc.calibrations.types.shown import shown_tests
from labunc.calibrations.work.checklist import missing
from labunc.calibrations.work.describing import content_of
from labunc.calibrations.work.services import drafts, readings
from labunc.calibrations.work.services.issuing import mark_issued, start_amendment
from labunc.calibrations.work.sheet import Sheet
from labunc.core.errors import Conflict, Refused
from tests.fixtures.calibrations import CONDITIONS, readings_at
from tests.fixtures.records import RECORDS

pytestmark = pytest.mark.django_db

SPECIFICATION = "±(0.5 % of reading + 2 digits)"
VOLTS = [
    {"range": "6 V", "nominal": "5", "resolution": "1 mV", "tolerance": SPECIFICATION},
    {"range": "60 V", "nominal": "50", "resolution": "0.01", "tolerance": "0.1 % of range"},
]


@pytest.fixture
def meters(approve_document):
    return approve_document(library.document("multimeter"), RECORDS["multimeter"]["standards"], code="DMM")


@pytest.fixture
def make_type(reviewer):
    def make(procedure, **fields):
        return services.create_type(reviewer, procedure, **{"model": "Generic", "description": "Meter"} | fields)

    return make


@pytest.fixture
def meter_type(make_type, meters):
    return make_type(meters, rows={"dc_voltage": VOLTS}, left_out=["resistance"], specification="An example")


@pytest.fixture
def start(technician, item):
    def start(instrument_type, procedure=None, **details):
        customers.update_item(technician, item, instrument_type=instrument_type)
        return drafts.create(technician, procedure or instrument_type.procedure_in_use, item, **details)

    return start


def changes_of(calibration):
    return [(each.code, each.deviation) for each in content_of(calibration)["changes"] if each.code != "not_done"]


def faults_of(call, *arguments, **options):
    with pytest.raises(Refused) as refusal:
        call(*arguments, **options)
    return {each.path: each.message for each in refusal.value.errors}


def test_only_the_readings_are_left_to_type(meter_type, start, technician):
    calibration = start(meter_type, conditions={"temperature": "23"})
    readings.enter(technician, calibration, [{"as_found": ["5.028"]}, {"as_found": ["50.05"]}])
    assert missing(Sheet(calibration)) == []
    content = content_of(calibration)
    errors = [row.cells["E"] for row in content["tables"][0].rows]
    # 0.5 % of 5 V and two digits of 1 mV; 0.1 % of 60 V.
    assert [(cell.upper, cell.decision) for cell in errors] == [("0.027", "fail"), ("0.06", "pass")]
    assert (content["specification"], calibration.test_stages) == ("An example", {"resistance": "not_done"})
    assert changes_of(calibration) == [("instrument_type", False)]
    assert "Generic, version 1" in content["changes"][0].message


def test_a_types_rows_are_no_departure_from_fixed_points_but_leaving_them_is(make_type, procedure, start, technician):
    rows = {"main": [{"nominal": "2"}, {"nominal": "4"}]}
    gauge = make_type(procedure, rows=rows, parameters={"tolerance": "±0.03"})
    calibration = start(gauge, conditions=CONDITIONS)
    readings.enter(technician, calibration, [{"as_found": readings_at(at)} for at in (2, 4)])
    assert (calibration.tolerance, changes_of(calibration)) == ("±0.03", [("instrument_type", False)])

    readings.enter(technician, calibration, [{"nominal": "2"}, {"nominal": "4"}, {"nominal": "6"}])
    drafts.update(technician, calibration, tolerance="±0.3")
    assert {("rows_added", True), ("parameter", False)} <= set(changes_of(calibration))


def test_a_tolerance_that_is_changed_in_one_row_is_told_to_the_reviewer(meter_type, start, technician):
    calibration = start(meter_type)
    readings.enter(technician, calibration, [{"tolerance": "±1", "as_found": ["5"]}, {"as_found": ["50"]}])
    messages = [each.message for each in content_of(calibration)["changes"]]
    assert f"DC voltage: The tolerance is ±1 in place of {SPECIFICATION}, at point 1." in messages


def test_a_calibration_and_its_amendment_keep_what_they_took(meter_type, start, technician, reviewer, submit):
    calibration = start(meter_type, conditions={"temperature": "23"})
    services.update_type(reviewer, meter_type, rows={"dc_voltage": [VOLTS[0] | {"tolerance": "±1"}]})
    calibration = Calibration.objects.get()
    readings.enter(technician, calibration, [{"as_found": ["5.001"]}, {"as_found": ["50.05"]}])
    content = content_of(calibration)
    assert [row.cells["E"].upper for row in content["tables"][0].rows] == ["0.027", "0.06"]
    assert "changed_type" in [each.code for each in content["warnings"]]

    mark_issued(reviewer, submit(calibration), calibration.submissions.get().hash, "C-1")
    assert changes_of(start_amendment(technician, calibration, "A slip")) == [("instrument_type", False)]


def test_giving_a_calibration_an_item_of_another_type_is_warned_of(meter_type, start, technician, customer):
    calibration = start(meter_type)
    other = customers.create_item(technician, customer, description="Clamp meter", serial_number="2")
    drafts.update(technician, calibration, item=other)
    assert "other_type" in [each.code for each in content_of(calibration)["warnings"]]


def test_another_procedure_takes_nothing_from_the_type(meter_type, start, procedure):
    calibration = start(meter_type, procedure)
    assert (calibration.from_type, calibration.points.count()) == ({}, 3)


@pytest.mark.parametrize(
    ("change", "refusal"),
    [
        (lambda test: test.update(title="Direct voltage"), None),
        (lambda test: test["columns"]["nominal"].update(unit="mV"), "changed the unit or the kind of “nominal”"),
        (lambda test: (test["columns"].pop("range"), test.pop("rows")), "no parameter or set column “range”"),
    ],
)
def test_a_type_follows_a_new_version_unless_its_rows_would_mean_something_else(
    meter_type, meters, start, reviewer, client_for, change, refusal
):
    document = copy.deepcopy(library.document("multimeter"))
    change(document["tests"]["dc_voltage"])
    standards = {each.role: each.standard for each in meters.standards.all()}
    newer = procedures.approve_document(reviewer, document, standards=standards, supersedes=meters)
    if refusal:
        assert refusal in faults_of(start, meter_type)["procedure"]
        assert refusal in client_for(reviewer).get(meter_type.get_absolute_url()).text
    else:
        calibration = start(meter_type)
        assert (calibration.procedure, calibration.points.count()) == (newer, 2)


def test_every_fault_of_a_row_names_its_cell(make_type, meters):
    rows = [VOLTS[0] | {"tolerance": "±2 kg"}, VOLTS[1] | {"nominal": ""}, VOLTS[0] | {"range": "V" * 200}]
    assert faults_of(make_type, meters, rows={"dc_voltage": rows}).keys() == {
        "rows.dc_voltage.0.tolerance",
        "rows.dc_voltage.1.nominal",
        "rows.dc_voltage.2.range",
    }
    unknown = {"rows": {"dc_volts": VOLTS[:1], "dc_current": [{"E": "1"}]}, "parameters": {"span": "1"}}
    assert {"rows.dc_volts", "rows.dc_current.0.E", "parameters.span"} <= faults_of(make_type, meters, **unknown).keys()
    assert faults_of(make_type, meters, rows={"dc_voltage": [VOLTS[0] | {"nominal": "1,000"}]})


def test_a_test_that_the_procedure_needs_cannot_be_left_out(make_type, procedure):
    assert "does not allow" in faults_of(make_type, procedure, left_out=["main"])["left_out"]


def test_each_specification_is_spelt_out(meter_type):
    (test,) = shown_tests(meter_type)
    amounts = [[cell[0] for cell in row.understood] for row in test.rows]
    assert amounts == [["0.001 V", "±0.027 V"], ["0.01 V", "±0.06 V"]]
    assert "5 V" in test.rows[0].understood[1][1].terms


def test_only_a_reviewer_changes_types_and_each_change_is_audited(meter_type, meters, technician, reviewer, start):
    with pytest.raises(PermissionDenied):
        services.update_type(technician, meter_type, model="Mine")
    assert "model" in faults_of(services.create_type, reviewer, meters, model="generic", description="Twin")
    count = Entry.objects.count()
    services.update_type(reviewer, meter_type, rows={"dc_voltage": VOLTS})
    assert (Entry.objects.count(), meter_type.version) == (count, 1)
    services.update_type(reviewer, meter_type, rows={"dc_voltage": VOLTS[:1]})
    assert (Entry.objects.count(), meter_type.version) == (count + 1, 2)
    start(meter_type)
    with pytest.raises(Conflict):
        services.remove_type(reviewer, meter_type)


@pytest.mark.parametrize("name", RECORDS)
def test_a_type_is_saved_from_a_calibration_and_starts_the_next_alike(name, from_library, reviewer, technician, item):
    first = from_library(name)
    saved = services.create_type(reviewer, **services.fields_from(first) | {"model": "Saved"})
    customers.update_item(technician, item, instrument_type=saved)
    later = {key: text for key, text in first.parameters.items() if key not in saved.parameters}
    second = drafts.create(technician, first.procedure, item, parameters=later or None)
    one, other = Sheet(first).record, Sheet(second).record
    assert other.parameters == one.parameters
    assert {test: [row.settings for row in rows] for test, rows in other.as_found.items()} == {
        test: [row.settings for row in rows] for test, rows in one.as_found.items()
    }


def test_the_form_keeps_what_was_typed_and_checks_without_saving(meters, reviewer, client_for):
    client, url = client_for(reviewer), reverse("calibrations:new-type", query={"procedure": meters.pk})
    typed = {"model": "Generic", "description": "Meter"} | {f"rows-1.set.{key}": text for key, text in VOLTS[0].items()}
    refused = client.post(url, typed | {"rows-1.set.tolerance": "±2 kg"})
    assert (
        refused.status_code == 400
        and 'value="±2 kg" aria-label="Tolerance" autocomplete="off" aria-inv' in refused.text
    )
    assert "±0.027 V" in client.post(url, typed | {"check": ""}).text and not InstrumentType.objects.exists()
    assert "±0.027 V" in client.post(url, typed, follow=True).text
    assert InstrumentType.objects.get().rows == {"dc_voltage": VOLTS[:1]}


def test_a_new_item_of_a_type_needs_only_its_serial_number(meter_type, procedure, customer, technician, client_for):
    client, url = client_for(technician), reverse("calibrations:new", query={"customer": customer.pk})
    typed = {"new-serial_number": "77", "performed_on": "2026-01-05"}
    refused = client.post(url, typed | {"new-description": "Meter"})
    assert "this item has no instrument type" in refused.text and not customer.items.exists()
    client.post(url, typed | {"new-instrument_type": meter_type.pk})
    calibration = Calibration.objects.get()
    assert (calibration.procedure.code, calibration.item.description, calibration.points.count()) == ("DMM", "Meter", 2)
    assert calibration.item.model == ""


def test_an_item_that_takes_its_make_from_its_type_is_found_again(make_type, meters, customer, technician):
    details = {"instrument_type": make_type(meters, manufacturer="Maker", model="M 1"), "serial_number": "9"}
    first, again = (customers.known_item(technician, customer, **details) for _ in range(2))
    assert (again, again.manufacturer, again.model) == (first, "Maker", "M 1")


def test_types_by_the_api(meters, item, reviewer, technician, api_for):
    def send(user, method, path, body=None):
        return getattr(api_for(user), method)(f"/api/v1/{path}", body, content_type="application/json")

    body = {"procedure": "DMM", "model": "Generic", "description": "Meter", "rows": {"dc_voltage": VOLTS}}
    assert send(technician, "post", "instrument-types/", body).status_code == 403
    made = send(reviewer, "post", "instrument-types/", body).json()
    assert body.items() <= made.items()
    path = f"instrument-types/{made['id']}/"
    refused = send(reviewer, "patch", path, {"rows": {"dc_voltage": [{"nominal": "5 kg"}]}})
    assert refused.json()["errors"][0]["path"] == "rows.dc_voltage.0.nominal"

    assert send(technician, "patch", f"items/{item.pk}/", {"instrument_type": made["id"]}).status_code == 200
    started = send(technician, "post", "calibrations/", {"procedure": "DMM", "item": item.pk}).json()
    assert [point["nominal"] for point in started["points"]] == ["5", "50"]
    assert send(reviewer, "delete", path).status_code == 409
    send(technician, "patch", f"items/{item.pk}/", {"instrument_type": None})
    assert send(reviewer, "delete", path).status_code == 204
