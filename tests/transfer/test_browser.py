"""Pasting readings and importing a table in Chromium."""

from playwright.sync_api import expect

TABLE = """Pressure gauge at 10 bar
Source;Limit;Unit;Distribution;Teiler;Faktor
Reference;0,6;kPa;normal;2;1
Temperature;2;K;rectangular;√3;0,3464
Combined uncertainty;0,50
"""


def upload(page, label, name, content):
    page.get_by_label(label).set_input_files({"name": name, "mimeType": "text/plain", "buffer": content})


def test_a_table_is_mapped_imported_and_exported(server, open_page, assert_accessible):
    page = open_page(server, "technician")
    page.goto("/budgets/import/")
    upload(page, "Choose a file", "gauge.csv", TABLE.encode("utf-16"))
    expect(page.get_by_text("It cannot be evaluated yet")).to_be_visible()
    expect(page.get_by_text("Temperature, half-width: This is in K")).to_be_visible()
    page.get_by_label("Faktor").select_option("Sensitivity")
    page.get_by_label("Measured value").press_sequentially("1000", delay=150)
    expect(page.get_by_text("(1000.0 ± 1.0) kPa")).to_be_visible()
    expect(page.get_by_label("Measured value")).to_be_focused()
    assert_accessible(page)
    page.get_by_role("button", name="Import this budget").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Pressure gauge at 10 bar")
    page.get_by_text("Export", exact=True).click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Workbook").click()
    assert download.value.suggested_filename == "Pressure gauge at 10 bar.xlsx"


def test_rows_are_taken_in_and_out_and_the_unit_is_converted(server, open_page, assert_accessible):
    page = open_page(server, "technician")
    page.goto("/budgets/import/")
    page.get_by_label("Or paste a table").fill(
        "Source;u (µm);ci\nBlock;0.3;1\nProbe;0.8;0.5\nCable;small;1\nOverall uncertainty;0.5;"
    )
    expect(page.get_by_role("alert")).to_contain_text("“small” is not a number")
    page.get_by_label("Cable").uncheck()
    expect(page.get_by_text("u = 0.5000 µm")).to_be_visible()
    expect(page.get_by_label("Overall uncertainty")).not_to_be_checked()
    page.get_by_label("Overall uncertainty").check()
    expect(page.get_by_text("u = 0.7071 µm")).to_be_visible()
    expect(page.get_by_label("Overall uncertainty")).to_be_focused()
    page.get_by_label("Overall uncertainty").uncheck()
    page.get_by_label("Unit of the measurand").fill("mm")
    expect(page.get_by_text("u = 0.0005000 mm")).to_be_visible()
    assert_accessible(page)
    page.get_by_label("Probe").uncheck()
    expect(page.get_by_text("is 0.5, but its rows give 0.3")).to_be_visible()
    page.get_by_role("button", name="Import this budget").click()
    expect(page.get_by_role("main")).to_contain_text("0.0003")


def test_readings_are_shown_and_asked_about_before_use(server, open_page, assert_accessible):
    source = {"name": "Repeatability", "kind": "readings", "values": [1, 2]}
    document = {"model": ["y = x"], "inputs": {"x": {"unit": "V", "sources": [source]}}}
    budget = server.api("technician").post("budgets/", json=document).json()["id"]
    page = open_page(server, "technician", color_scheme="dark")
    page.goto(f"/budgets/{budget}/edit/")
    page.locator("[data-readings-for]").first.click()
    dialog = page.get_by_role("dialog")
    use = dialog.get_by_role("button", name="Use these readings")

    upload(dialog, "Or choose a file", "meter.txt", b"1.5\r\n+9.90000000E+37\r\n")
    expect(dialog.get_by_role("alert")).to_contain_text("overload")
    dialog.get_by_label("Paste a column").fill("U (mV)\n250,004\n250,007\n250,001")
    expect(dialog.get_by_text("could group thousands")).to_be_visible()
    expect(use).to_be_disabled()
    dialog.get_by_label("Comma:").check()
    expect(dialog.get_by_text("converted from mV to V")).to_be_visible()
    assert_accessible(page)
    use.click()
    field = page.locator("textarea[data-readings-paste]").first
    expect(field).to_have_value("0.250004\n0.250007\n0.250001")
