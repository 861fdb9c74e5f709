"""The pages on which a calibration with several tests is prepared and recorded."""

import pytest
from django.urls import reverse
from lxml import html

from labunc.calibrations.work.services import drafts
from labunc.calibrations.work.sheet import Sheet
from tests.calibrations.small_procedure import RECORD, REFERENCE, SCALE
from tests.fixtures.forms import form_at, forms_of

pytestmark = pytest.mark.once


def url(name, calibration, *more):
    return reverse(f"calibrations:{name}", args=[calibration.pk, *more])


@pytest.fixture
def client(client_for, technician):
    return client_for(technician)


@pytest.fixture
def fresh(approve_document, technician, item):
    return drafts.create(technician, approve_document(SCALE, RECORD["standards"]), item)


@pytest.fixture
def filled(from_library):
    return from_library("scale", RECORD, SCALE)


def page_of(client, address):
    return html.fromstring(client.get(address).text)


def words(element):
    return " ".join(" ".join(element.itertext()).split())


def test_details_ask_for_the_parameters_that_apply_and_then_lead_on(fresh, client):
    page = page_of(client, url("details", fresh))
    shown = page.xpath("//*[@data-parameter][not(@hidden)]//label/text()")
    assert shown == ["Unit", "Span in bar", "Display", "Creep in bar (optional)"]
    assert all(text in words(page) for text in ("As engraved.", "Room temperature in °C", "Reference gauge"))
    typed = {"parameters.unit": "kPa", "parameters.display": "analogue"}
    assert client.get(url("parameters", fresh), typed).json()["parameters.parallax"] == "Parallax in kPa"

    answer = form_at(client, url("details", fresh)).send(client, typed | {"parameters.span": "8"}, follow=True)
    assert "The results still need “Parallax”." in answer.text
    refused = forms_of(answer)[-1].send(client, {"parameters.parallax": "3 kg"})
    assert refused.status_code == 400
    assert html.fromstring(refused.text).xpath("//*[@aria-invalid]/@value") == ["3 kg"]
    assert forms_of(refused)[-1].send(client, {"parameters.parallax": "0.1"}).url == fresh.get_absolute_url()
    assert [point.nominal for point in fresh.points.filter(test="series")] == ["4", "8"]


def test_a_procedure_that_plans_no_rows_leads_to_the_points(approve_document, technician, item, client):
    series = SCALE["tests"]["series"] | {"rows": []}
    procedure = approve_document(SCALE | {"tests": SCALE["tests"] | {"series": series}}, RECORD["standards"])
    draft = drafts.create(technician, procedure, item)
    assert form_at(client, url("details", draft)).send(client, {"parameters.span": "8"}).url == url("points", draft)
    assert "It has no points" in client.get(draft.get_absolute_url()).text


def test_a_role_gets_another_standard(filled, client, make_standard):
    other = make_standard("REF-9", [REFERENCE | {"U": "0.04"}])
    form_at(client, url("details", filled)).send(client, {"substitutes.reference": other.pk})
    assert [row.cells["E"].result.outcome.U for row in Sheet(filled).calibrated.tables[-1].rows] == ["0.040"] * 2


def test_the_points_of_all_tests_are_saved_together_or_not_at_all(filled, client, make_standard):
    make_standard("REF-9", [REFERENCE | {"U": "0.04"}])
    changes = {
        "points-1.set.what": ["Glass", "Pointer", "Case"],
        "count-points-2": "2",
        "points-3.standards.reference": ["", "REF-8", ""],
    }
    refused = form_at(client, url("points", filled)).send(client, changes)
    assert html.fromstring(refused.text).xpath("//*[@aria-invalid]/@value") == ["REF-8"]
    assert filled.points.count() == 5

    forms_of(refused)[-1].send(client, {"points-3.standards.reference": ["", "REF-9", ""]})
    inspection, zero, series = Sheet(filled).calibrated.tables
    assert [row.cells["what"].text for row in inspection.rows] == ["Glass", "Pointer", "Case"]
    assert [row.cells["z"].typed for row in zero.rows] == [["0.0", "0.2"], []]
    assert [row.standards for row in series.rows] == [{}, {"reference": "REF-9"}]


def test_a_fault_in_a_later_test_stands_at_its_cell(filled, client):
    refused = form_at(client, url("points", filled)).send(client, {"points-3.nominal": ["5", "ten", ""]})
    (field,) = html.fromstring(refused.text).xpath("//*[@aria-invalid]")
    assert (field.name, field.value) == ("points-3.nominal", "ten")


def test_each_test_has_its_own_stages(filled, client):
    def choose(number, stages):
        forms = forms_of(client.get(filled.get_absolute_url()))
        return next(form for form in forms if form.action == url("stages", filled, number)), {"stages": stages}

    stale, _ = choose(3, "")
    for form, chosen in (choose(3, "both"), choose(1, "not_done")):
        form.send(client, chosen)
    assert "Someone has changed this" in stale.send(client, {"stages": "as_left"}, follow=True).text
    page = page_of(client, filled.get_absolute_url())
    assert [test.xpath(".//@data-stage") for test in page.find_class("test")] == [
        [],
        ["as_found"],
        ["as_found", "as_left"],
    ]


def test_the_only_test_sets_the_stages_of_the_calibration(calibration, client):
    client.post(url("stages", calibration, 1), {"stages": "both"})
    client.post(url("stages", calibration, 1), {"stages": "not_done"})
    calibration.refresh_from_db()
    assert (calibration.stages, calibration.test_stages) == ("both", {})


def test_a_save_answers_with_all_that_changed_and_nothing_else(filled, client):
    shown = page_of(client, filled.get_absolute_url()).xpath("//@data-digest")
    zero, first, second = filled.points.filter(test__in=["zero", "series"]).order_by("-test", "position")
    cell = {"point": zero.pk, "stage": "as_found", "input": "z", "index": 1}

    def save(body):
        return client.post(url("save", filled), body, content_type="application/json").json()

    unchanged = save({"cells": [cell | {"text": "0.2"}], "shown": shown})
    assert (unchanged["lines"], unchanged["parts"]) == ([], [])
    assert "Ready to submit" in unchanged["checklist"]
    answer = save({"cells": [cell | {"text": "1.2"}], "shown": shown})
    lines = {line["point"]: line for line in answer["lines"]}
    assert lines.keys() == {zero.pk, first.pk, second.pk}
    assert [each["index"] for each in lines[zero.pk]["outside"]] == [1]
    # The offset is now 0.6 bar.
    assert "−0.400 0.020 ±0.3 Fail" in words(html.fromstring(lines[first.pk]["html"]))
    assert {part["id"] for part in answer["parts"]} == {"verdict-2", "figures-2-as_found", "verdict-3"}
    assert [line["point"] for line in save([cell | {"text": "0.2"}])["lines"]] == [zero.pk]


def test_what_is_lacking_is_named_and_gives_no_pass(filled, client, technician):
    text = words(page_of(client, filled.get_absolute_url()))
    assert "5.100 not included 0.100 0.020 ±0.3 Pass" in text
    assert "for want of a parameter or a setting: Creep." in text

    zero = filled.points.get(test="zero")
    cleared = [{"point": zero.pk, "stage": "as_found", "input": "z", "index": 1, "text": ""}]
    client.post(url("save", filled), cleared, content_type="application/json")
    series = words(page_of(client, filled.get_absolute_url()).get_element_by_id("test-3"))
    assert "Waits for “Zero”." in series
    assert "Pass" not in series


def test_a_column_is_added_to_one_test(filled, client):
    page = page_of(client, f"{filled.get_absolute_url()}?more=1&test=zero")
    assert [len(page.xpath(f"//*[@data-input='{name}']")) for name in ("z", "up")] == [3, 2]


def test_a_reading_is_marked_whose_own_error_is_outside_the_limits(from_library, client):
    page = page_of(client, from_library("torque-wrench").get_absolute_url())
    # At 100 N·m and ±4 %, these give 5.3 % and −5.2 %.
    assert page.xpath("//input[@class='outside']/@value") == ["95.0", "105.5"]


def test_a_failed_point_says_which_of_its_limits_it_fails(from_library, client):
    marks = page_of(client, from_library("pipette").get_absolute_url()).xpath("//td[contains(@class, 'marks')]")
    assert list(map(words, marks)) == ["Pass", "Pass", "Fail Random error"]


def test_a_simple_procedures_points_keep_the_order_of_their_columns(calibration, client):
    names = page_of(client, url("points", calibration)).xpath("//tbody/tr[1]//input[@type='text']/@name")
    assert names[:4] == ["points.range", "points.nominal", "points.tolerance", "points.resolution"]
