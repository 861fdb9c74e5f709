"""A new user's way from an empty installation to a balance's certificate, with no equation."""

import re
from datetime import date, timedelta
from urllib.parse import urlsplit

from playwright.sync_api import expect

# The nominal value in g, and the correction and its U in mg.
WEIGHTS = [
    ("10", "0.01", "0.02"),
    ("20", "0", "0.024"),
    ("50", "0.02", "0.03"),
    ("100", "-0.04", "0.05"),
    ("200", "0.10", "0.10"),
]
READINGS = """
    200.0006 200.0004 200.0005 200.0004 200.0006
    100.0002 100.0000 100.0001 100.0003 100.0002
    0.0000 50.0001 100.0002 150.0004 220.0006
"""


def fill(place, texts):
    for label, text in texts.items():
        place.get_by_label(label).first.fill(text)


def set_up(page, server):
    page.goto(server.setup_url)
    fill(page, {"Name of the lab": "Weighing Laboratory", "Your full name": "Administrator", "Username": "admin"})
    for field in page.locator("[type=password]").all():
        field.fill(server.password)
    page.get_by_role("button", name="Create the administrator").click()
    page.get_by_role("link", name="Enter the lab's address and country").click()
    fill(page, {"Address": "1 Example Street\nExampletown", "Country": "DE"})
    page.locator("#id_one_person_lab").check()
    page.get_by_role("button", name="Save").click()
    page.get_by_role("link", name="labunc", exact=True).click()


def enter_the_weights(page):
    page.get_by_role("button", name="Enter a new standard").click()
    dialog, today = page.locator("#new-standard"), date.today()
    fill(dialog, {"Identifier": "M-01", "Name": "Set of weights"})
    typed = {"issuer": "Example Institute", "number": "C-1", "range-0-name": "Mass", "range-0-unit": "g"}
    typed |= {"calibrated_on": str(today - timedelta(30)), "due_on": str(today + timedelta(300))}
    for name, text in (typed | {"range-0-deviation_unit": "mg"}).items():
        dialog.locator(f'[name="{name}"]').fill(text)
    dialog.get_by_label("The certificate states").select_option("correction")
    for row, piece in enumerate(WEIGHTS):
        for column, text in zip(("at", "deviation", "U"), piece, strict=True):
            dialog.locator(f'[name="range-0-point-{column}"]').nth(row).fill(text)
    dialog.get_by_role("button", name="Save the standard").click()
    expect(dialog.get_by_text("Nothing was saved")).to_be_visible()
    page.wait_for_function("() => !document.querySelector('.htmx-settling')")
    expect(dialog.get_by_label("Between points")).to_have_value("never")
    dialog.locator('[name="range-0-k"]').fill("2")
    dialog.get_by_role("button", name="Save the standard").click()
    expect(dialog).to_be_hidden()


def enter_the_scope(page):
    page.get_by_role("button", name="Enter a new line").click()
    dialog = page.locator("#new-line")
    for name, text in {"quantity": "Balances", "unit": "g", "low": "0", "high": "500", "cmc": "0.1 mg"}.items():
        dialog.locator(f'[name="line-{name}"]').fill(text)
    dialog.get_by_role("button", name="Save the line").click()
    expect(dialog).to_be_hidden()


def test_a_first_balance_certificate_takes_eight_pages(empty_server, open_page, assert_accessible, pages_of):
    page, visited = open_page(empty_server), []
    set_up(page, empty_server)
    page.on("framenavigated", lambda frame: visited.append(urlsplit(frame.url).path))
    page.get_by_role("link", name="Adopt a procedure from the library").click()
    assert_accessible(page)
    page.get_by_role("region", name="Balance").get_by_role("link", name="Adopt").click()

    page.get_by_label("Class of the weights").select_option("E2")
    fill(page, {"Drift of the weights": "1.25", "Pieces in the set": "200; 100; 50; 20; 10"})
    enter_the_weights(page)
    enter_the_scope(page)
    expect(page.get_by_label("Drift of the weights")).to_have_value("1.25")
    expect(page.get_by_label("Errors of indication: Error")).to_have_value("Balances")
    assert_accessible(page)
    page.get_by_role("button", name="Approve and start a calibration").click()

    fill(page, {"Name": "Example Works", "Address": "2 Sample Road", "Description": "Balance", "Serial number": "7"})
    page.get_by_role("button", name="Start").click()
    fill(page, {"Maximum capacity": "220", "Scale interval": "0.0001", "Temperature in °C": "21.2"})
    page.get_by_label("Air buoyancy").select_option("adjusted")
    page.get_by_role("button", name="Save and go on").click()
    page.get_by_role("button", name="Save and go to the readings").click()

    page.locator("table.readings input").first.focus()
    for reading in READINGS.split():
        page.keyboard.type(reading)
        page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="Ready to submit")).to_be_visible()
    page.get_by_role("button", name="Submit for review").click()
    page.get_by_role("link", name="Sign and issue").click()
    page.locator("[type=password]").first.fill(empty_server.password)
    # The readings and the review are two pages at one address.
    assert len(set(visited)) + 1 <= 8, visited
    page.get_by_role("button", name="Sign and issue").click()

    expect(page).to_have_url(re.compile(r"/certificates/\d+/$"))
    text = " ".join(pages_of(page.request.get(f"{page.url}certificate.pdf").body()))
    # 220.0006 g less 200 g + 0.10 mg and 20 g + 0 mg, and the standard deviation of the five readings.
    assert re.search(r"220\.000.?6 \+?0\.000.?50", text) and re.search(r"Standard deviation.{1,9}0\.000.?10", text), (
        text
    )
