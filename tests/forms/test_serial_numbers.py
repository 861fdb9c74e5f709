from playwright.sync_api import expect

from labunc.calibrations.models import Item
from labunc.equipment.services import standards
from tests.fixtures.forms import form_at

WARNING = "“Pressure gauge, SN-1 of Example Works”."


def test_an_item_with_a_known_serial_number_is_saved_with_a_warning(item, procedure, technician, client_for):
    client = client_for(technician)
    start = form_at(client, f"/calibrations/new/?customer={item.customer_id}")
    typed = {"new-description": "Gauge", "new-serial_number": "sn-1"}
    assert WARNING in start.send(client, typed, follow=True).text
    new = form_at(client, f"/customers/{item.customer_id}/items/new/")
    assert "already" not in new.send(client, {"description": "Gauge", "serial_number": "SN-2"}, follow=True).text
    edit = form_at(client, f"/customers/items/{Item.objects.get(serial_number='SN-2').pk}/edit/")
    assert WARNING in edit.send(client, {"serial_number": "SN-1"}, follow=True).text


def test_a_standard_is_warned_of_too_but_not_of_itself_or_for_having_none(technician, client_for):
    client, first = client_for(technician), standards.create(technician, code="A", name="Weight", serial_number="7")
    standards.create(technician, code="B", name="Weight")
    assert "already" not in form_at(client, f"/standards/{first.pk}/edit/").send(client, follow=True).text
    new = form_at(client, "/standards/new/")
    assert "already" not in new.send(client, {"code": "C", "name": "Weight"}, follow=True).text
    answer = new.send(client, {"code": "D", "name": "Weight", "serial_number": "7"}, follow=True)
    assert f"is already registered, as “{first}”" in answer.text


def test_the_warning_comes_while_the_number_is_typed(server, open_page):
    item = {"description": "Gauge", "serial_number": "Known-77"}
    customer = server.api().post("customers/", json={"name": "Serial Works"}).json()["id"]
    assert server.api().post("items/", json=item | {"customer": customer}).ok
    page = open_page(server, "technician")
    page.goto(f"/customers/{customer}/items/new/")
    page.get_by_label("Serial number").fill("known-77")
    expect(page.get_by_role("link", name="Gauge, Known-77 of Serial Works")).to_be_visible()
    page.get_by_label("Serial number").fill("known-78")
    expect(page.get_by_text("already registered")).to_have_count(0)
