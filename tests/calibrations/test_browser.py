"""The bench and the review in Chromium, and the example client, against a real server and its workers."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.fixtures.calibrations import CONDITIONS, ORDER, gauge_budget, gauge_procedure
from tests.fixtures.equipment import PRESSURE

EXAMPLES = Path(__file__).parents[2] / "examples"
PASTE = """(field, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    field.focus();
    field.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
}"""


def created(api, path, body):
    answer = api.post(path, json=body)
    assert answer.status_code in (200, 201), answer.text
    return answer.json()


@pytest.fixture(scope="module")
def revision(server):
    """The gauge's budget, approved as the procedure BENCH-1."""
    api = server.api("reviewer")
    standard = created(api, "standards/", {"code": "BENCH-REF", "name": "Reference gauge"})["id"]
    certificate = {"issuer": "Example Institute", "number": "7", "calibrated_on": "2020-01-01", "due_on": "2099-01-01"}
    created(api, "standard-certificates/", certificate | {"standard": standard, "ranges": [PRESSURE]})
    budget = created(api, "budgets/", gauge_budget(standard))["id"]
    revision = created(api, f"budgets/{budget}/revisions/", {})["id"]
    inputs = [{"name": "p_ref", "readings": 0}, {"name": "p_ind", "readings": 3}]
    created(api, "procedures/", gauge_procedure(code="BENCH-1", revision=revision, inputs=inputs))
    return revision


@pytest.fixture
def draft(server, revision):
    body = {"procedure": "BENCH-1", "item": ORDER["item"], "conditions": CONDITIONS}
    return created(server.api(), "calibrations/", body)["id"]


def cell(page, point, reading):
    return page.get_by_label(f"As found, point {point}, p_ind, reading {reading}")


def line(page, point):
    return page.locator("table.readings tbody tr").nth(point - 1)


def stored(server, draft):
    return [point["as_found"].get("p_ind") for point in server.api().get(f"calibrations/{draft}/").json()["points"]]


def test_from_typed_and_pasted_readings_through_a_return_to_the_working(server, draft, open_page, assert_accessible):
    page = open_page(server, "technician")
    page.goto(f"/calibrations/{draft}/")
    cell(page, 1, 1).focus()
    for text in ("0,01", "0.O2", "0.030"):
        page.keyboard.type(text)
        page.keyboard.press("Enter")
    expect(cell(page, 2, 1)).to_be_focused()
    expect(line(page, 1)).to_contain_text("“0.O2” is not a number")
    expect(page.locator("tr.stale")).to_have_count(0)
    assert_accessible(page)
    page.keyboard.press("ArrowUp")
    page.keyboard.press("ArrowRight")
    page.keyboard.type("0.02")
    page.keyboard.press("Tab")
    expect(line(page, 1)).to_contain_text("0.020 0.013 ±0.05 Pass")

    cell(page, 3, 1).evaluate(PASTE, "1\t2\t3\n4\t5\t6")
    expect(page.get_by_role("alert").filter(has_text="do not fit")).to_be_visible()
    cell(page, 2, 1).evaluate(PASTE, "10.01\t10.02\t10.03\r\n20.06\t20.07\r\n")
    cell(page, 3, 3).fill("20.08")
    page.get_by_role("button", name="Submit for review").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Submitted")
    assert stored(server, draft) == [
        ["0,01", "0.02", "0.030"],
        ["10.01", "10.02", "10.03"],
        ["20.06", "20.07", "20.08"],
    ]

    review = open_page(server, "reviewer", color_scheme="dark")
    review.goto(f"/calibrations/{draft}/")
    assert_accessible(review)
    review.get_by_role("button", name="Return with a comment").click()
    review.get_by_label("Comment").fill("Repeat 20 bar.")
    review.get_by_role("button", name="Return", exact=True).click()
    expect(review.get_by_text("is returned.")).to_be_visible()

    page.reload()
    page.on("dialog", lambda dialog: dialog.accept())
    cell(page, 3, 1).evaluate(PASTE, "Reading [mbar]\n20090\n")
    page.get_by_role("dialog").get_by_role("button", name="Use").click()
    expect(cell(page, 3, 1)).to_have_value("20.090")
    page.get_by_role("button", name="Submit for review").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Submitted")
    review.goto(f"/calibrations/{draft}/")
    expect(review.get_by_role("group", name="Changes since it was last submitted")).to_contain_text("20.090, 20.07")
    review.get_by_role("link", name="0.078", exact=True).click()
    expect(review.get_by_role("link", name="certificate 7 (Example Institute)")).to_be_visible()
    review.get_by_role("link", name="Working, step by step").click()
    expect(review.locator("main")).to_contain_text("20.09")


def test_no_reading_is_lost_to_a_dead_connection_or_a_second_typist(server, draft, open_page):
    first, second = open_page(server, "technician"), open_page(server, "reviewer")
    for page in (first, second):
        page.goto(f"/calibrations/{draft}/")
    first.on("dialog", lambda dialog: dialog.accept())
    first.route("**/readings/", lambda route: route.abort())
    cell(first, 1, 1).press_sequentially("0.010\n")
    expect(first.get_by_role("alert").filter(has_text="Not saved")).to_be_visible()
    first.goto("/calibrations/")
    first.unroute("**/readings/")
    first.errors.clear()
    first.goto(f"/calibrations/{draft}/")
    expect(first.locator("#save-state")).to_have_text("All saved")
    assert stored(server, draft)[0] == ["0.010"]

    cell(second, 1, 1).press_sequentially("0.05\n")
    expect(second.get_by_role("alert").filter(has_text="someone else has entered “0.010”")).to_be_visible()
    assert stored(server, draft)[0] == ["0.010"]
    cell(second, 1, 1).press("Enter")
    expect(second.locator("#save-state")).to_have_text("All saved")
    assert stored(server, draft)[0] == ["0.05"]


def test_a_procedures_points_are_pasted(server, revision, open_page, assert_accessible):
    page = open_page(server, "reviewer")
    page.goto(f"/procedures/new/{revision}/")
    page.get_by_label("Code").fill("BENCH-2")
    page.get_by_label("Method").fill("Comparison.")
    page.get_by_label("Range").evaluate(PASTE, '"Low\nside"\t1\t±0.01\n\t2\t\nHigh\t20\t-0.1 to 0.2\n')
    expect(page.locator('[name="points.nominal"]').nth(1)).to_have_value("2")
    page.get_by_label("Range").first.evaluate(PASTE, "Tolerance\tNominal\n±0.01\t1.5\n")
    expect(page.locator('[name="points.nominal"]').first).to_have_value("1.5")
    expect(page.get_by_label("Range").first).to_have_value("Low side")
    page.get_by_role("button", name="Remove").nth(1).click()
    assert_accessible(page)
    page.get_by_role("button", name="Approve").click()
    expect(page.locator("table.compact").first.locator("tbody tr")).to_contain_text(["±0.01", "-0.1 to 0.2"])


def test_the_example_client_posts_readings_and_collects_the_certificate(server, revision, open_page, tmp_path):
    (tmp_path / "order.json").write_text(json.dumps(ORDER | {"procedure": "BENCH-1"}))
    command = [sys.executable, EXAMPLES / "lims_client.py", tmp_path / "order.json", tmp_path / "certificate.pdf"]
    env = os.environ | {"LABUNC_URL": server.url, "LABUNC_TOKEN": server.tokens["technician"], "no_proxy": "127.0.0.1"}
    with subprocess.Popen(command, env=env, stdout=subprocess.PIPE, text=True) as client:
        try:
            lines = [client.stdout.readline().strip() for _ in ORDER["points"]]
            assert lines[1:] == [
                "as_found at 10: 0.024 +/- 0.013 bar, k = 2.00, pass",
                "as_found at 20: 0.068 +/- 0.013 bar, k = 2.00, fail",
            ]
            (calibration,) = server.api().get(f"calibrations/?reference={ORDER['reference']}").json()["results"]
            page = open_page(server, "reviewer")
            page.goto(f"/calibrations/{calibration['id']}/")
            page.get_by_role("link", name="Sign and issue").click()
            page.locator("main").get_by_label("password").fill(server.password)
            page.get_by_role("button", name="Sign and issue").click()
            assert client.wait(120) == 0
        finally:
            client.kill()
    assert (tmp_path / "certificate.pdf").read_bytes().startswith(b"%PDF")


@pytest.fixture
def page(server, draft, open_page):
    """The grid with the focus in its first cell. `page.saved` lists each text that the server accepted."""
    page = open_page(server, "technician")
    page.saved, page.passwords = [], []

    def note(response):
        if response.request.method == "POST" and response.url.endswith("/readings/") and response.ok:
            page.saved += [each["text"] for each in json.loads(response.request.post_data)["cells"]]
        if response.request.method == "POST" and response.url.endswith("/sign-in/"):
            page.passwords.append(response.request.post_data_json["password"])

    page.on("response", note)
    page.on("dialog", lambda question: question.accept())
    page.clock.install()
    page.goto(f"/calibrations/{draft}/")
    page.readings = lambda: stored(server, draft)
    cell(page, 1, 1).focus()
    yield page
    page.errors[:] = [error for error in page.errors if "status of 401" not in error]


def lapse(page, typed):
    """End the sign-in, type, and return the password field once it is on show."""
    page.context.clear_cookies(name="sessionid")
    page.keyboard.type(typed)
    page.clock.run_for(2000)
    password = page.get_by_role("dialog").get_by_label("Password")
    expect(password).to_be_visible()
    return password


def all_saved(page):
    expect(page.locator("#save-state")).to_have_text("All saved")


def test_typing_goes_on_and_everything_is_saved_after_signing_in(page, server):
    password = lapse(page, "54.0")
    expect(cell(page, 1, 1)).to_be_focused()
    page.keyboard.type("123\n54.2\n54.3\n1.1\n1.2\n1.3\n")
    password.fill(server.password)
    page.keyboard.press("Enter")
    all_saved(page)
    expect(password).to_be_hidden()
    assert page.saved == ["54.0123", "54.2", "54.3", "1.1", "1.2", "1.3"]
    assert page.passwords == [server.password]
    assert page.readings()[:2] == [["54.0123", "54.2", "54.3"], ["1.1", "1.2", "1.3"]]


def test_a_cell_that_is_left_for_the_password_is_finished_afterwards(page, server):
    password, checking = lapse(page, "1.5\n54."), []
    page.route("**/sign-in/", lambda route: checking.append(route))
    password.fill(server.password)
    page.keyboard.type("\n\n01")
    while not checking:
        page.evaluate("0")
    checking[0].continue_()
    expect(cell(page, 1, 2)).to_be_focused()
    page.keyboard.type("23\n")
    all_saved(page)
    assert page.saved == ["1.5", "54.0123"]


def test_readings_that_reach_the_password_field_are_not_sent(page, server):
    password = lapse(page, "1.5\n")
    password.focus()
    for reading in ("54.0123", "-0,5", "+1.00001234E+01", "12", "10.02 bar", "7.5"):
        page.keyboard.type(reading + "\n")
        expect(page.get_by_role("dialog")).to_contain_text("looks like a reading")
    page.keyboard.type(server.password + "\n")
    all_saved(page)
    assert page.passwords == [server.password]


@pytest.mark.parametrize("text", ["54.", "-", "1,2e-"])
def test_a_cut_off_cell_is_saved_only_by_enter(page, text):
    page.keyboard.type(text)
    page.clock.run_for(5000)
    page.get_by_role("button", name="Submit for review").click()
    expect(page.locator("#grid-message")).to_contain_text(f"“{text}” may be cut off")
    assert page.saved == []
    cell(page, 1, 1).press("Enter")
    all_saved(page)
    assert page.readings()[0] == [text]


def test_a_cell_that_was_being_typed_when_the_page_closed_waits_for_enter(page):
    page.clock.pause_at(4e9)
    page.keyboard.type("54.01")
    page.reload()
    expect(page.locator("#grid-message")).to_contain_text("“54.01” may be cut off")
    expect(page.locator("#save-state")).to_have_text("Not saved")
    expect(cell(page, 1, 1)).to_have_value("54.01")
    assert page.saved == []


def test_the_password_can_be_given_while_a_dialog_is_open(page, server):
    page.context.clear_cookies(name="sessionid")
    page.get_by_role("button", name="Paste or upload").click()
    page.locator("#readings-dialog textarea").fill("1.25\n1.5")
    page.get_by_label("Password").fill(server.password)
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Use these readings").click()
    all_saved(page)
    assert page.saved == ["1.25", "1.5"]


def test_two_tabs_without_a_connection_keep_each_others_readings(page):
    other = page.context.new_page()
    other.goto(page.url)
    page.context.route("**/readings/", lambda route: route.abort())
    for tab, point in ((page, 1), (other, 2)):
        cell(tab, point, 1).press_sequentially(f"{point}.5\n")
        expect(tab.locator("#save-state")).to_have_text("Not saved")
    address = page.url
    other.close()
    page.goto("/calibrations/")
    page.context.unroute("**/readings/")
    page.errors.clear()
    page.goto(address)
    all_saved(page)
    assert page.readings()[:2] == [["1.5"], ["2.5"]]
