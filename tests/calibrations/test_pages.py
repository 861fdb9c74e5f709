from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from lxml import html

import engine
from labunc.budgets import gallery
from labunc.budgets import services as budgets
from labunc.calibrations.customers import services as customers
from labunc.calibrations.models import Calibration, Item, Procedure
from labunc.calibrations.work.services import drafts, readings, review
from tests.fixtures.calibrations import rows_of

GUM = {"methods": ["gum"]}
MARKUP = "<img src=x>"


def url(name, *arguments):
    return reverse(f"calibrations:{name}", args=arguments)


def form_of(answer):
    """What a browser would post for the page's main form."""
    form = html.fromstring(answer.content.decode()).xpath("//main//form[@method='post']")[-1]
    for field in form.xpath(".//input[@type='hidden' or @type='text'][not(@value)]"):
        field.set("value", "")
    values = {}
    for name, value in form.form_values():
        values.setdefault(name, []).append(value.removeprefix("\n"))
    return values


def test_every_page_shows_and_text_stays_text(make_procedure, make_calibration, submit, add_line, client_for, admin):
    line = add_line(quantity=MARKUP, remarks=MARKUP)
    points = [{"nominal": "10", "range": MARKUP}]
    procedure = make_procedure(title=MARKUP, method=MARKUP, scope=MARKUP, points=points)
    draft, submitted = (make_calibration(procedure, remarks=MARKUP, reference=MARKUP) for _ in range(2))
    item = draft.item
    customers.update_customer(admin, item.customer, name=MARKUP)
    customers.update_item(admin, item, description=MARKUP)
    submit(submitted)
    pages = [url(name) for name in ("list", "new", "customers", "items", "procedures", "scope")]
    pages += [url(name, draft.pk) for name in ("detail", "details", "points", "review")]
    pages += [url(name, item.customer_id) for name in ("customer", "edit-customer", "new-item")]
    pages += [url("item", item.pk), url("edit-item", item.pk), f"{url('new')}?item={item.pk}", "/"]
    pages += [url("detail", submitted.pk), *(url("result", each.pk, "as_found", 1) for each in (draft, submitted))]
    pages += [url("procedure", procedure.pk), url("scope-line", line.pk), url("approve", procedure.revision_id)]
    client = client_for(admin)
    for page in pages:
        answer = client.get(page)
        assert (answer.status_code, "&lt;img src=x&gt;" in answer.text, MARKUP in answer.text) == (200, True, False), (
            page
        )


def test_the_form_proposes_a_procedure_and_keeps_what_was_typed(procedure, client_for, reviewer):
    client, page = client_for(reviewer), url("approve", procedure.revision_id)
    values = form_of(client.get(page)) | {"code": "CP-02", "method": "Comparison.", "points.nominal": ["5", "ten", ""]}
    refused = client.post(page, values)
    assert (refused.status_code, "“ten” is not a number" in refused.text) == (400, True)
    values = form_of(refused)
    assert values["points.nominal"] == ["5", "ten", ""]
    assert client.post(page, values | {"points.nominal": ["5", "10"]}).status_code == 302
    made = Procedure.objects.get(code="CP-02")
    assert (made.reference, made.indication, made.unit, made.points.count()) == ("p_ref", "p_ind", "bar", 2)
    assert dict(made.inputs.values_list("name", "readings")) == {"p_ref": 0, "p_ind": 3}

    page += f"?supersedes={made.pk}"
    assert client.post(page, form_of(client.get(page))).status_code == 302
    assert [point.nominal for point in Procedure.objects.get(version=2).points.all()] == ["5", "10"]


def test_a_gallery_budget_with_sub_budgets_becomes_a_procedure_as_proposed(lab, client_for, reviewer, item):
    revision = budgets.freeze(reviewer, budgets.start_from(reviewer, gallery.examples()["pressure-gauge"]))
    client, page = client_for(reviewer), url("approve", revision.pk)
    assert client.post(page, form_of(client.get(page)) | {"code": "CP-03", "method": "Comparison."}).status_code == 302
    made = Procedure.objects.get()
    assert (made.kind, made.reference, made.indication) == ("error", "p_S", "p_X")
    calibration = drafts.create(reviewer, made, item)
    readings.enter(reviewer, calibration, [{"as_found": point["p_X.p"]} for point in revision.draft["points"]])
    rows, points = (
        rows_of(calibration),
        engine.evaluate(revision.document | GUM).to_dict()["points"],
    )
    assert [(row["value"], row["U"]) for row in rows] == [
        (point["outputs"]["E"]["reported"]["value"], point["outputs"]["E"]["reported"]["U"]) for point in points
    ]


def test_starting_registers_the_item_or_nothing(procedure, customer, client_for, technician):
    client, page = client_for(technician), f"{url('new')}?customer={customer.pk}"
    values = form_of(client.get(page)) | {"item": "", "procedure": procedure.pk, "new-description": "Gauge"}
    assert "serial or an asset number" in client.post(page, values).text
    assert not Item.objects.exists()
    answer = client.post(page, values | {"new-serial_number": "7"})
    assert answer.url == url("details", Calibration.objects.get(item__serial_number="7").pk)


def test_details_save_only_what_this_person_changed(calibration, client_for, technician, second_technician):
    client, page = client_for(technician), url("details", calibration.pk)
    values = form_of(client.get(page))
    yesterday = calibration.performed_on - timedelta(days=1)
    drafts.update(second_technician, calibration, remarks="Theirs", performed_on=yesterday)
    refused = client.post(page, values | {"conditions.Temperature": "warm", "opinions": "Mine"})
    assert refused.status_code == 400
    assert client.post(page, form_of(refused) | {"conditions.Temperature": "21"}).status_code == 302
    calibration.refresh_from_db()
    assert (calibration.remarks, calibration.opinions, calibration.performed_on) == ("Theirs", "Mine", yesterday)
    assert calibration.conditions == {"Temperature": "21", "Relative humidity": "45"}


def test_a_second_editor_of_a_customer_is_told_and_can_then_save(customer, client_for, technician):
    client, page = client_for(technician), url("edit-customer", customer.pk)
    values = form_of(client.get(page)) | {"name": "Mine"}
    customers.update_customer(technician, customer, name="Theirs")
    refused = client.post(page, values)
    assert "Someone has changed this" in refused.text
    assert client.post(page, form_of(refused)).status_code == 302
    customer.refresh_from_db()
    assert customer.name == "Mine"


def test_the_dashboard_says_what_needs_whom(submitted, client_for, technician, reviewer):
    def panels(user):
        text = client_for(user).get("/").text
        return [title for title in ("Waiting for your signature", "Returned to you", "Your drafts") if title in text]

    assert (panels(technician), panels(reviewer)) == ([], ["Waiting for your signature"])
    review.return_to_author(reviewer, submitted, "Repeat it.")
    assert (panels(technician), panels(reviewer)) == (["Returned to you"], [])


@pytest.mark.parametrize("query", ["", "?q=example+sn-1&status=draft"])
def test_the_list_takes_a_fixed_number_of_queries(procedure, item, client_for, technician, query):
    client, counts = client_for(technician), []
    for rows in (1, 2, 3):
        drafts.create(technician, procedure, item)
        with CaptureQueriesContext(connection) as queries:
            assert client.get(url("list") + query).text.count("W-20") == rows
        counts.append(len(queries))
    assert counts[1] == counts[2]
