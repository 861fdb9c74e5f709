"""From a new standard to an issued and then amended certificate, by a technician and a reviewer."""

from playwright.sync_api import expect


def fill(where, fields):
    for label, text in fields.items():
        where.get_by_label(label, exact=True).fill(text)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).first.click()


def register_standard(page):
    page.goto("/standards/new/")
    fill(page, {"Identifier": "VOLT-7", "Name": "Voltage calibrator"})
    press(page, "Register")
    follow(page, "Enter its certificate")
    key = page.url.split("/")[4]
    fill(page, {"Issuer": "Example Institute", "Certificate number": "EI-55"})
    fill(page, {"Date of calibration": "2024-01-10", "Due date": "2999-01-09"})
    table = page.locator(".range").first
    table.get_by_label("A formula").check()
    fill(table, {"Name": "DC", "Unit": "V", "From": "0", "To": "20", "Coverage factor k": "2"})
    fill(table, {"Expanded uncertainty U": "6 mV"})
    table.get_by_label("The certificate states").select_option("none")
    press(page, "Save the certificate")
    expect(page.get_by_role("heading", level=1)).to_contain_text("Certificate EI-55")
    return int(key)


def budget(standard):
    """Readings 0.008 V apart give u = 0.004 V. With the standard's 0.003 V, U = 2 × 0.005 V."""
    return {
        "title": "Voltmeter against VOLT-7",
        "description": "A calibrator supplies each voltage.",
        "model": ["E = V_ind - V_ref"],
        "outputs": {"E": {"unit": "V"}},
        "inputs": {
            "V_ind": {"unit": "V", "sources": [{"name": "Scatter", "kind": "readings", "values": [10.0, 10.01]}]},
            "V_ref": {"value": 10, "unit": "V", "sources": [{"name": "Cal", "kind": "standard", "standard": standard}]},
        },
        "coverage": {"k": 2},
        "monte_carlo": {"trials": 10_000},
    }


def approve_procedure(page):
    page.goto("/procedures/new/?q=VOLT-7")
    press(page, "Use Voltmeter against VOLT-7")
    fill(page, {"Code": "CP-VOLT"})
    page.locator("[name=tolerance]").fill("±0.05")
    page.locator("[name='points.nominal']").first.fill("10")
    press(page, "Approve")
    expect(page.get_by_role("heading", level=1)).to_contain_text("CP-VOLT")


def enter_and_submit(page, readings):
    for number, text in enumerate(readings, 1):
        page.get_by_label(f"As found, point 1, V_ind, reading {number}").fill(text)
        page.keyboard.press("Enter")
    expect(page.locator("tr[data-point]")).to_contain_text("Pass")
    calibration = page.url
    press(page, "Submit for review")
    expect(page.get_by_text("It waits for a reviewer's signature.")).to_be_visible()
    return calibration


def sign(page, calibration, password):
    page.goto(calibration)
    follow(page, "Sign and issue…")
    fill(page, {"Your password": password})
    press(page, "Sign and issue")
    expect(page.get_by_role("heading", level=1)).to_contain_text("Valid")
    with page.expect_download() as download:
        follow(page, "Download the PDF")
    return download.value.suggested_filename.removesuffix(".pdf"), download.value.path()


def test_from_a_new_standard_to_an_amended_certificate(server, open_page, assert_accessible, pages_of):
    technician, reviewer = open_page(server, "technician"), open_page(server, "reviewer", color_scheme="dark")
    assert server.api().post("budgets/", json=budget(register_standard(technician))).status_code == 201
    approve_procedure(reviewer)

    technician.goto("/calibrations/new/?new_customer=1")
    fill(technician, {"Name": "Voltage Works", "Address": "5 Ohm Street"})
    fill(technician, {"Description": "Panel voltmeter", "Serial number": "PV-1"})
    choice = technician.get_by_label("Procedure", exact=True)
    choice.select_option(choice.locator("option", has_text="CP-VOLT").get_attribute("value"))
    press(technician, "Start")
    fill(technician, {"Temperature in °C": "23.0", "Relative humidity in %": "40"})
    press(technician, "Save and go to the readings")
    number, pdf = sign(reviewer, enter_and_submit(technician, ["10.016", "10.024"]), server.password)
    assert "1 10.000 10.020 0.020 0.010 2.00 ±0.05 Pass" in " ".join(pages_of(pdf.read_bytes()))
    assert_accessible(reviewer)

    original = reviewer.url
    public = reviewer.get_by_role("link", name="The public page").get_attribute("href")
    follow(reviewer, "0.010")
    expect(reviewer.get_by_text("10.016; 10.024")).to_be_visible()
    reviewer.get_by_role("link", name="EI-55").click()
    expect(reviewer.get_by_role("heading", level=1)).to_contain_text("Certificate EI-55")

    technician.goto(original)
    follow(technician, "Amend")
    fill(technician, {"Reason": "Both readings were misread."})
    press(technician, "Start the amendment")
    new_number, new_pdf = sign(reviewer, enter_and_submit(technician, ["10.006", "10.014"]), server.password)
    text = " ".join(pages_of(new_pdf.read_bytes()))
    assert new_number > number and f"Amendment to calibration certificate {number}" in text
    assert "1 10.000 10.010 0.010 0.010 2.00 ±0.05 Pass" in text

    item = server.api().get("calibrations/", params={"procedure_code": "CP-VOLT"}).json()["results"][0]["item"]
    again = {"procedure": "CP-VOLT", "item": item, "points": [{"nominal": "10", "as_found": ["10.036", "10.044"]}]}
    reviewer.set_viewport_size({"width": 1280, "height": 1400})
    reviewer.goto(f"/calibrations/{server.api().post('calibrations/', json=again).json()['id']}/review/")
    expect(reviewer.get_by_text("Significant", exact=True)).to_be_in_viewport(ratio=1)
    assert_accessible(reviewer)

    customer = open_page(server, viewport={"width": 390, "height": 800})
    customer.goto(public)
    expect(customer.get_by_text("Amended.")).to_be_visible()
    customer.get_by_label("The PDF that you received").set_input_files(pdf)
    press(customer, "Check the PDF")
    expect(customer.get_by_text("This is the file that was issued")).to_be_visible()
    assert_accessible(customer)
