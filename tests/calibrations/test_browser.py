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
    expect(review.get_by_role("group", name="Changes since it was last submitted")).to_contain_text("20.090; 20.07")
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
    page.get_by_label("Range").evaluate(PASTE, "Low\t1\t±0.01\nLow\t2\t\nHigh\t20\t-0.1 to 0.2\n")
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
