from io import BytesIO

import pytest
from lxml import html
from PIL import Image

from labunc.accounts.models import Lab
from labunc.accounts.services import lab as labs
from labunc.calibrations.customers import services as customers
from labunc.calibrations.models import ScopeLine
from labunc.calibrations.scope import services as scope
from labunc.calibrations.work.services import drafts
from labunc.certificates.models import SigningKey
from labunc.certificates.services import keys
from labunc.equipment.services import standards
from tests.fixtures.calibrations import CONDITIONS
from tests.fixtures.forms import form_at, forms_of


def told(answer):
    rows = html.fromstring(answer.text).xpath("//*[contains(@class, 'stale')]//tbody/tr")
    return [[cell.text_content() for cell in row] for row in rows]


def test_a_stale_copy_of_the_lab_says_what_changed_and_keeps_both_peoples_work(lab, admin, client_for):
    client = client_for(admin)
    form = form_at(client, "/lab/")
    labs.update(admin, name="Theirs", phone="123", one_person_lab=True, decimal_mark=",")
    refused = form.send(client, {"name": "Mine", "email": "mine@example.org"})
    assert told(refused) == [
        ["Name", "Example Laboratory", "Theirs", "Yours replaces it"],
        ["Phone", "—", "123", "It stays"],
        ["One-person lab: authors may sign their own work", "no", "yes", "It stays"],
        ["Decimal mark", "Point: 1.5", "Comma: 1,5", "It stays"],
    ]
    assert (Lab.current().name, Lab.current().email) == ("Theirs", "")
    assert forms_of(refused)[-1].send(client).status_code == 302
    saved = Lab.objects.values_list("name", "email", "phone", "one_person_lab", "decimal_mark").get()
    assert saved == ("Mine", "mine@example.org", "123", True, ",")


def test_a_new_logo_makes_a_copy_stale(lab, admin, client_for):
    client, picture = client_for(admin), BytesIO()
    form = form_at(client, "/lab/")
    Image.new("RGB", (2, 2)).save(picture, "PNG")
    labs.update(admin, logo=picture.getvalue())
    assert told(form.send(client, {"remove_logo": "on"}))[0][0] == "Logo"
    assert Lab.current().logo


def test_the_same_change_made_twice_is_no_conflict_and_an_unreadable_copy_is_one(lab, admin, client_for):
    client = client_for(admin)
    form = form_at(client, "/lab/")
    labs.update(admin, phone="123")
    assert told(form.send(client, {"form_copy": "damaged"})) == [["Phone", "—", "123", "Yours replaces it"]]
    assert form.send(client, {"phone": "123", "name": "Mine"}).status_code == 302


@pytest.mark.parametrize("as_script", [False, True])
def test_details_keep_the_conditions_that_were_not_touched(calibration, technician, client_for, as_script):
    client = client_for(technician)
    form = form_at(client, f"/calibrations/{calibration.pk}/details/")
    if as_script:
        form.values = {name: form.values[name] for name in form.values if not name.startswith(("form_", "conditions"))}
    assert form.send(client, {"remarks": "Scratched"}).status_code == 302
    calibration.refresh_from_db()
    assert (calibration.remarks, calibration.conditions) == ("Scratched", CONDITIONS)


def test_one_condition_is_cleared_and_a_detail_that_both_changed_is_asked_about(calibration, technician, client_for):
    client = client_for(technician)
    form = form_at(client, f"/calibrations/{calibration.pk}/details/")
    drafts.update(technician, calibration, remarks="Theirs")
    refused = form.send(client, {"remarks": "Mine", "conditions.Temperature": ""})
    assert told(refused) == [["Remarks", "—", "Theirs", "Yours replaces it"]]
    forms_of(refused)[-1].send(client)
    calibration.refresh_from_db()
    assert (calibration.remarks, calibration.conditions) == ("Mine", {"Relative humidity": "45"})


def test_a_withdrawal_is_not_lifted_from_a_page_that_did_not_show_it(make_standard, reviewer, client_for):
    standard, client = make_standard(), client_for(reviewer)
    form = form_at(client, f"/standards/{standard.pk}/status/")
    standards.set_status(reviewer, standard, "withdrawn", reason="Dropped")
    refused = form.send(client, {"status": "out_of_service", "reason": "On loan"})
    assert told(refused) == [["Status", "In service", "Withdrawn", "Yours replaces it"]] and "On loan" in refused.text
    standard.refresh_from_db()
    assert standard.status == "withdrawn"


def test_a_button_does_not_destroy_what_its_page_did_not_show(lab, admin, client_for):
    client = client_for(admin)
    line = scope.add_line(admin, quantity="Pressure", unit="bar", low="0", high="20", cmc="0.001")
    remove = forms_of(client.get(f"/procedures/scope/{line.pk}/"))[0]
    renew = forms_of(client.get("/lab/signing-key/"))[0]
    scope.update_line(admin, line, cmc="0.002")
    key = keys.make_self_signed(admin)
    assert "CMC is now “0.002”" in remove.send(client).text and ScopeLine.objects.exists()
    assert renew.send(client).status_code == 409 and SigningKey.objects.get() == key


def test_a_script_needs_no_copy_and_may_still_send_a_version(customer, technician, client_for):
    client, page = client_for(technician), f"/customers/{customer.pk}/edit/"
    customers.update_customer(technician, customer, name="Theirs")
    assert client.post(page, {"name": "Late", "version": 1}).status_code == 400
    assert client.post(page, {"name": "In time", "version": 2}).status_code == 302
    assert client.post(page, {"name": "Plain"}).status_code == 302
    customer.refresh_from_db()
    assert customer.name == "Plain"
