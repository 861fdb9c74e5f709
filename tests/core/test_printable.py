"""Invisible characters, in pages, PDFs and the DCC. Poppler gives each word's place on the paper."""

import io
import json
import re
import subprocess

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from lxml import etree, html
from openpyxl import load_workbook

from labunc.budgets.models import Budget
from labunc.calibrations.customers import services as customers
from labunc.calibrations.models import Customer, Item
from labunc.core.printable import printable, printable_html
from tests.fixtures.forms import form_at

RLO = "\u202e"
# Each control of UAX #9, and characters that Unicode lists as default ignorable.
INVISIBLE = [
    *(0x061C, 0x200E, 0x200F, *range(0x202A, 0x202F), *range(0x2066, 0x206A)),
    *(0x00AD, 0x034F, 0x180E, 0x200B, 0x200C, 0x200D, 0x2060, 0x2062, 0x206E, 0x3164, 0xFEFF, 0xE0031),
]
HEBREW, ARABIC, PERSIAN = "מעבדת כיול", "مختبر المعايرة", "اندازه\u200cگیری"


@pytest.mark.parametrize("code", INVISIBLE, ids=hex)
def test_none_stays_in_a_serial_number(code):
    assert printable("SN-" + chr(code).join(["", "12", "3", "45"])) == "SN-12345"
    assert printable(f"{HEBREW} 1{chr(code)}2") == f"{HEBREW} 12"


@pytest.mark.parametrize("text", [HEBREW, ARABIC, PERSIAN, f"({HEBREW})\u200f", "क्\u200dष", "👩\u200d🔬", "|\u2060c"])
def test_what_a_script_needs_stays(text):
    assert printable(text) == text and printable_html(f"<p>{text}</p>") == f"<p>{text}</p>"


def test_what_is_sent_back_as_a_key_keeps_its_characters():
    dirty = f"a{RLO}b"
    page = f'<p title="{dirty}"><input name="{dirty}" value="{dirty}"><input type="hidden" value="{dirty}">{dirty}</p>'
    cleaned = html.fromstring(printable_html(page))
    assert cleaned.xpath("//@title | //@name | //@value | //text()") == ["ab", dirty, "ab", dirty, "ab"]


def test_a_serial_number_is_stored_without_them_and_a_lims_finds_its_item_again(technician, customer, api_for):
    sent = {"description": "Gauge", "serial_number": f"SN-{RLO}12345"}
    api_for(technician).post("/api/v1/items/", json.dumps(sent | {"customer": customer.pk}), "application/json")
    assert Item.objects.get().serial_number == "SN-12345"
    assert customers.known_item(technician, customer, **sent) == Item.objects.get()


def test_stored_text_is_printed_in_its_own_order(office, technician, client_for):
    Item.objects.update(serial_number=f"SN-{RLO}12345", asset_number="A-6\u200f7\u200f8\u200f9", model=ARABIC)
    Customer.objects.update(name=HEBREW, contact=PERSIAN)
    office.item.refresh_from_db()
    certificate = office.issue(office.submit(office.draft(remarks=f"Seal {RLO}2468\u202c intact")))

    words = subprocess.run(["pdftotext", "-", "-"], input=certificate.pdf(), capture_output=True).stdout.decode()
    dcc = "".join(etree.fromstring(certificate.dcc()).itertext())
    for text in (words, dcc):
        assert all(part in text for part in ("SN-12345", "A-6789", "Seal 2468 intact")) and "54321" not in text
    assert all(part in dcc for part in (HEBREW, ARABIC, PERSIAN)) and set(HEBREW) <= set(words)

    client = client_for(technician)
    for record in (certificate, certificate.calibration, office.item, office.item.customer):
        page = client.get(record.get_absolute_url(), follow=True).text
        assert "SN-12345" in page and RLO not in page
    assert form_at(client, f"/customers/items/{office.item.pk}/edit/").values["serial_number"] == ["SN-12345"]


def test_an_imported_budget_is_shown_and_exported_in_its_own_order(technician, client_for, torque_document):
    client, text = client_for(technician), json.dumps(torque_document | {"title": f"SN-{RLO}12345"})
    upload = {"confirm": "1", "chosen": "0", "file": SimpleUploadedFile("budget.json", text.encode())}
    client.post("/budgets/import/", upload)
    here = Budget.objects.get().get_absolute_url()
    for url in ("/budgets/", here, f"{here}edit/", "/audit/"):
        page = client.get(url).text
        assert "SN-12345" in page and RLO not in page, url
    book = load_workbook(io.BytesIO(client.get(f"{here}budget.xlsx").getvalue()))
    cells = " ".join(str(cell) for sheet in book for row in sheet.values for cell in row)
    assert "SN-12345" in cells and RLO not in cells


def test_a_serial_number_after_an_arabic_description_reads_from_the_left(server, open_page):
    customer = server.api().post("customers/", json={"name": ARABIC}).json()["id"]
    item = server.api().post("items/", json={"customer": customer, "description": ARABIC, "serial_number": "123-456"})
    page = open_page(server, "viewer")
    page.goto(f"/customers/items/{item.json()['id']}/")
    left_of = """(heading, digits) => {
        const range = new Range(), at = heading.firstChild.data.indexOf(digits);
        range.setStart(heading.firstChild, at);
        range.setEnd(heading.firstChild, at + 3);
        return range.getBoundingClientRect().left;
    }"""
    assert re.search(f"{ARABIC}.*123-456", page.locator("h1").inner_text())
    assert page.locator("h1").evaluate(left_of, "123") < page.locator("h1").evaluate(left_of, "456")
