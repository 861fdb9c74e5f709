"""The bench of a procedure with several tests, in Chromium."""

import pytest
from playwright.sync_api import expect

from tests.calibrations.small_procedure import REFERENCE, SCALE
from tests.fixtures.calibrations import ORDER


def created(api, path, body):
    answer = api.post(path, json=body)
    assert answer.status_code == 201, answer.text
    return answer.json()["id"]


@pytest.fixture(scope="module")
def code(server):
    api = server.api("reviewer")
    standard = created(api, "standards/", {"code": "SCALE-REF", "name": "Reference gauge"})
    certificate = {"issuer": "Example Institute", "number": "8", "calibrated_on": "2020-01-01", "due_on": "2099-01-01"}
    created(api, "standard-certificates/", certificate | {"standard": standard, "ranges": [REFERENCE]})
    created(api, "procedures/", {"code": "SCALE-1", "document": SCALE, "standards": {"reference": standard}})
    return "SCALE-1"


@pytest.fixture
def page(server, code, open_page):
    """The bench, with the focus in its first check. `page.stored()` gives each point's readings as found."""
    item = ORDER["item"] | {"serial_number": "SCALE-SN"}
    draft = created(server.api(), "calibrations/", {"procedure": code, "item": item, "parameters": {"span": "10"}})
    page = open_page(server, "technician")
    page.stored = lambda: [each["as_found"] for each in server.api().get(f"calibrations/{draft}/").json()["points"]]
    page.goto(f"/calibrations/{draft}/")
    field(page, "Inspection", 1, "Sound").focus()
    return page


def field(page, test, point, what, stage="as found"):
    return page.get_by_label(f"{test}, {stage}, point {point}, {what}", exact=True)


def section(page, title):
    return page.get_by_role("region", name=title, exact=True)


def all_saved(page):
    expect(page.locator("#save-state")).to_have_text("All saved")


def test_a_whole_job_is_typed_with_enter_alone(page, assert_accessible):
    page.keyboard.type("p\nf\nBent; see photo 2.\n0.0\n0.2\n5.1\n10.2\n10.4\n5.3\n")
    all_saved(page)
    assert page.stored() == [
        {"sound": ["pass"]},
        {"sound": ["fail", "Bent; see photo 2."]},
        {"z": ["0.0", "0.2"]},
        {"up": ["5.1"], "down": ["5.3"]},
        {"up": ["10.2"], "down": ["10.4"]},
    ]
    expect(field(page, "Series", 1, "down, reading 1")).to_be_focused()
    page.keyboard.press("Shift+Enter")
    expect(field(page, "Series", 2, "down, reading 1")).to_be_focused()
    expect(section(page, "Inspection").get_by_role("heading", level=2)).to_contain_text("Fail")
    expect(section(page, "Series").get_by_role("heading", level=2)).to_contain_text("Pass")
    expect(page.locator("#checklist .done").filter(has_text="Readings")).to_be_visible()
    assert_accessible(page)

    field(page, "Series", 1, "again, reading 1").press_sequentially("5.2\n")
    expect(field(page, "Series", 2, "again, reading 1")).to_be_focused()


def test_a_reading_changes_the_results_of_a_later_test(page):
    series, zero = section(page, "Series"), field(page, "Zero", 1, "z, reading 2")
    field(page, "Series", 1, "up, reading 1").press_sequentially("5.1\n")
    field(page, "Series", 1, "down, reading 1").press_sequentially("5.3\n")
    expect(series).to_contain_text("Waits for “Zero”.")
    field(page, "Zero", 1, "z, reading 1").press_sequentially("0.0\n0.2\n")
    expect(series.locator("tbody tr").first).to_contain_text("0.100 0.020 ±0.3 Pass")

    zero.fill("1.2")
    zero.press("Enter")
    expect(series.locator("tbody tr").first).to_contain_text("−0.400 0.020 ±0.3 Fail")
    expect(section(page, "Zero")).to_contain_text("Offset 0.6 bar")
    expect(zero).to_have_attribute("title", "This reading is outside its limits.")
    expect(field(page, "Zero", 1, "z, reading 1")).not_to_have_class("outside")


def test_a_check_is_kept_while_the_server_cannot_be_reached(page):
    page.on("dialog", lambda dialog: dialog.accept())
    page.route("**/readings/", lambda route: route.abort())
    field(page, "Inspection", 1, "Sound").select_option("not_applicable")
    expect(page.locator("#save-state")).to_have_text("Not saved")
    page.unroute("**/readings/")
    page.errors.clear()
    page.reload()
    expect(field(page, "Inspection", 1, "Sound")).to_have_value("not_applicable")
    assert page.stored()[0] == {"sound": ["not_applicable"]}


def test_choosing_a_stage_keeps_the_reading_that_is_being_typed(page):
    field(page, "Zero", 1, "z, reading 1").press_sequentially("0.25")
    section(page, "Series").get_by_role("button", name="As found and as left").click()
    expect(field(page, "Series", 1, "up, reading 1", "as left")).to_be_visible()
    assert page.stored()[2] == {"z": ["0.25"]}


def test_a_parameter_appears_when_it_applies(page, assert_accessible):
    page.get_by_role("link", name="Details", exact=True).first.click()
    expect(page.get_by_label("Parallax")).to_be_hidden()
    page.get_by_label("Unit", exact=True).fill("kPa")
    page.get_by_label("Display").select_option("analogue")
    expect(page.get_by_label("Parallax in kPa")).to_be_visible()
    assert_accessible(page)
