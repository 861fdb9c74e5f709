"""A procedure with two tests is built in Chromium, tried, approved, and taken to a signed certificate."""

from playwright.sync_api import expect

from tests.fixtures.calibrations import ORDER, gauge_budget
from tests.fixtures.equipment import PRESSURE


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def follow(within, name):
    within.get_by_role("link", name=name, exact=True).first.click()


def save(page, fields):
    for label, text in fields.items():
        field = (
            page.locator(".field")
            .filter(has=page.locator(f"label:text-is('{label}')"))
            .locator("input, select, textarea")
        )
        field.select_option(label=text) if field.evaluate("e => e.tagName") == "SELECT" else field.fill(text)
    press(page, "Save")


def card(page, title):
    return page.locator("section.card").filter(has=page.get_by_role("heading", name=title)).first


def add(page, test, noun, kind):
    card(page, test).get_by_text(f"Add a {noun}").click()
    card(page, test).locator(".menu[open]").get_by_role("link", name=kind).click()


def plan(page, test, text):
    follow(card(page, test), "Plan the rows")
    expect(page.get_by_label("Pressure", exact=True).first).to_be_focused()
    page.keyboard.type(text)
    press(page, "Save")


def type_down(page, first, texts):
    first.focus()
    for text in texts:
        page.keyboard.type(text)
        page.keyboard.press("Enter")


def register_budget(api):
    standard = api.post("standards/", json={"code": "BUILD-REF", "name": "Reference gauge"}).json()["id"]
    certificate = {"issuer": "Example Institute", "number": "9", "calibrated_on": "2020-01-01", "due_on": "2099-01-01"}
    assert api.post("standard-certificates/", json=certificate | {"standard": standard, "ranges": [PRESSURE]}).ok
    assert api.post("budgets/", json=gauge_budget(standard, title="Gauge against BUILD-REF")).ok


def build_repeatability(page, assert_accessible):
    follow(page, "Add a test")
    save(page, {"Title": "Repeatability"})
    add(page, "Repeatability", "column", "Set")
    save(page, {"Name": "nominal", "Label": "Pressure", "Unit": "bar"})
    add(page, "Repeatability", "column", "Read")
    save(page, {"Name": "M", "Label": "Indication", "Unit": "bar", "Readings": "3"})
    plan(page, "Repeatability", "10")
    add(page, "Repeatability", "figure", "Formula")
    save(page, {"Name": "s", "Label": "Standard deviation", "Unit": "bar", "Formula": "stdev(N)", "Limits": "≤ 0.02"})
    formula = page.get_by_label("Formula", exact=True)
    expect(formula).to_have_accessible_description("There is no column, figure, parameter or condition “N”.")
    assert_accessible(page)
    formula.fill("")
    press(page, "stdev(x)")
    press(page, "M")
    expect(formula).to_have_value("stdev(M)")
    press(page, "Save")


def build_errors(page):
    follow(page, "Add a test")
    save(page, {"Title": "Errors"})
    add(page, "Errors", "column", "Set")
    save(page, {"Name": "nominal", "Label": "Pressure", "Unit": "bar"})
    add(page, "Errors", "column", "Read")
    save(page, {"Name": "shown", "Label": "Indication", "Unit": "bar", "Meaning": "Indication"})
    plan(page, "Errors", "=steps(10, 20, 2)")
    follow(page, "Attach a budget of the lab")
    page.get_by_label("Budget", exact=True).select_option(label="Gauge against BUILD-REF")
    press(page, "Attach")
    page.get_by_role("group", name="p_ind").get_by_label("Value").fill("=mean(shown)")
    page.get_by_role("group", name="p_ref").get_by_label("Value").fill("=nominal")
    press(page, "Save")
    follow(card(page, "Gauge against BUILD-REF"), "Repeatability")
    page.get_by_label("Kind").select_option(label="A standard uncertainty")
    expect(page.get_by_label("Readings", exact=True)).to_be_hidden()
    save(page, {"Standard uncertainty u": "=repeatability.s"})
    add(page, "Errors", "column", "Result")
    meaning = "Error: indication − reference value"
    save(page, {"Label": "Error", "Result": "E", "Unit": "bar", "Meaning": meaning, "Limits": "±0.05"})


def test_from_an_empty_draft_to_a_signed_certificate(server, open_page, assert_accessible, pages_of):
    """With s = 0.01, a step of 0.01 and the reference's 0.001 bar, U = 2 × √(1e-4 + 1e-4/12 + 1e-6) = 0.021 bar."""
    register_budget(server.api())
    page = open_page(server, "technician")
    page.goto("/procedures/")
    press(page, "Build one with several tests")
    save(page, {"Code": "BUILT-1", "Title": "Gauges with repeatability", "Method": "Compared with a reference."})
    build_repeatability(page, assert_accessible)
    build_errors(page)
    expect(page.get_by_text("It has no faults")).to_be_visible()
    assert_accessible(page)

    follow(page, "Try it")
    for number, text in enumerate(("10.01", "10.02", "10.03"), 1):
        page.get_by_label(f"Indication {number} (bar)").first.fill(text)
    type_down(page, page.get_by_label("Indication (bar)").first, ["10.02", "20.07"])
    press(page, "Save and work it out")
    expect(page.locator("#results")).to_contain_text("Fail")
    expect(page.locator(".sample-certificate").get_by_role("row", name="0.024 0.021")).to_contain_text("Pass")
    assert_accessible(page)

    reviewer = open_page(server, "reviewer", color_scheme="dark")
    reviewer.on("dialog", lambda dialog: dialog.accept())
    reviewer.goto(page.url)
    press(reviewer, "Approve")
    expect(reviewer.get_by_text("Version 1, approved by Reviewer")).to_be_visible()
    assert_accessible(reviewer)

    order = {"procedure": "BUILT-1", "item": ORDER["item"], "conditions": {"temperature": "21"}}
    calibration = f"/calibrations/{server.api().post('calibrations/', json=order).json()['id']}/"
    page.goto(calibration)
    type_down(page, page.locator("input[data-input=M]").first, ["10.01", "10.02", "10.03"])
    type_down(page, page.locator("input[data-input=shown]").first, ["10.02", "20.03"])
    press(page, "Submit for review")
    expect(page.get_by_text("It waits for a reviewer's signature.")).to_be_visible()
    reviewer.goto(calibration)
    follow(reviewer, "Sign and issue…")
    reviewer.get_by_label("Your password").fill(server.password)
    press(reviewer, "Sign and issue")
    with reviewer.expect_download() as download:
        follow(reviewer, "Download the PDF")
    printed = " ".join(pages_of(download.value.path().read_bytes()))
    for words in ("procedure BUILT-1, version 1", "Repeatability", "Standard deviation", "0.024 0.021", "0.028 0.021"):
        assert words in printed
