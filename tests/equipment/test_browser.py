from playwright.sync_api import expect

from tests.fixtures.dccs import UNMARKED, in_pdf

PASTE = """(cell, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text", text);
  cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""
BLOCK = "Pressure (bar)\tError (mbar)\tU (mbar)\n" + "".join(f"{5 * n},0\t{n},5\t1,{n}\n" for n in range(6))


def test_a_certificate_is_pasted_refused_mended_and_looked_up(server, open_page, assert_accessible):
    page = open_page(server, "technician")
    page.goto("/standards/new/")
    page.get_by_label("Identifier").fill("PASTED-1")
    page.get_by_label("Name", exact=True).fill("Pressure calibrator")
    page.get_by_role("button", name="Register").click()
    page.get_by_role("link", name="Enter its certificate").click()
    heading = {"Issuer": "Example Institute", "Certificate number": "A-1", "Date of calibration": "2024-01-10"}
    for label, text in (heading | {"Due date": "2999-01-09"}).items():
        page.get_by_label(label, exact=True).fill(text)
    page.get_by_label("The certificate as a PDF").set_input_files(
        {"name": "scan.pdf", "mimeType": "application/pdf", "buffer": b"%PDF-1.7"}
    )
    table = page.locator(".range").first
    for label, text in {"Name": "Pressure", "Unit": "bar", "Coverage factor k": "2"}.items():
        table.get_by_label(label, exact=True).fill(text)
    table.get_by_label("Value", exact=True).first.evaluate(PASTE, BLOCK)
    page.get_by_role("button", name="Use these readings").click()
    expect(table.get_by_label("U", exact=True).nth(5)).to_have_value("1.5 mbar")

    page.get_by_role("button", name="Add another range").click()
    formula = page.locator(".range").last
    formula.get_by_label("A formula").check()
    fields = {"Name": "Current", "Unit": "mA", "Coverage factor k": "2", "From": "4", "To": "20"}
    for label, text in (fields | {"Expanded uncertainty U": "1 µA + 0.01 %"}).items():
        formula.get_by_label(label, exact=True).fill(text)
    page.get_by_role("button", name="Save the certificate").click()
    expect(table.get_by_label("The certificate states")).to_be_focused()
    assert_accessible(page)

    table.get_by_label("The certificate states").select_option("error")
    page.get_by_role("button", name="Save the certificate").click()
    expect(page.get_by_role("link", name="Download the PDF")).to_be_visible()
    page.get_by_role("link", name="PASTED-1 Pressure calibrator").click()
    page.get_by_label("Indicated or nominal value").fill("750 kPa")
    page.get_by_role("button", name="Look up").click()
    expect(page.locator("#look-up strong")).to_have_text(["−0.2 kPa", "0.12 kPa"])
    assert_accessible(page)


def test_a_dcc_fills_the_form_and_a_set_is_pasted_beside_it(server, open_page, assert_accessible):
    page = open_page(server, "technician")
    page.goto("/standards/new/")
    page.get_by_label("Identifier").fill("RECEIVED-1")
    page.get_by_label("Name", exact=True).fill("Pressure calibrator")
    page.get_by_role("button", name="Register").click()
    page.get_by_role("link", name="Enter its certificate").click()

    def choose(name, content):
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        page.get_by_label("Fill in from a DCC").set_input_files(file)

    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_label("Issuer").fill("Typed")
    choose("scan.pdf", in_pdf())
    expect(page.locator("#dcc-form")).to_contain_text("no DCC attached")
    expect(page.get_by_label("Issuer")).to_have_value("Typed")
    choose("D-17.pdf", in_pdf(UNMARKED))
    expect(page.get_by_label("Issuer")).to_have_value("Prüfamt")
    assert_accessible(page)
    choices = {"Indicated or nominal value": "0", "Figure": "1", "That figure is": "error", "Expanded uncertainty": "1"}
    for label, value in choices.items():
        page.locator("#dcc-form").get_by_label(label, exact=True).select_option(value)
    page.get_by_role("button", name="Fill in with these columns").click()
    expect(page.get_by_label("Deviation", exact=True).first).to_have_value("0.04")

    page.get_by_role("button", name="Add another range").click()
    weights = page.locator(".range").last
    for label, text in {"Name": "Weights", "Unit": "g", "Coverage factor k": "2"}.items():
        weights.get_by_label(label, exact=True).fill(text)
    weights.get_by_label("The certificate states").select_option("correction")
    weights.get_by_label("Value", exact=True).first.evaluate(PASTE, "20\t0.02\t0.03\n20*\t-0.01\t0.03")
    page.get_by_role("button", name="Use these readings").click()
    expect(weights.get_by_label("Marking").nth(1)).to_have_value("*")
    page.get_by_role("button", name="Save the certificate").click()
    expect(page.get_by_role("link", name="Download the PDF")).to_be_visible()
    expect(page.get_by_role("columnheader", name="Marking")).to_be_visible()
