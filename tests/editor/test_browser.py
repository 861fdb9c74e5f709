"""The editor in Chromium, against a real server and worker."""

import re
import subprocess

import pytest
from playwright.sync_api import expect

from engine.reference import load_cases

SUM = {
    "title": "Sum",
    "model": ["y = a + b"],
    "inputs": {
        "a": {"value": 1, "unit": "V", "sources": [{"name": "First", "kind": "normal", "u": 0.3}]},
        "b": {"value": 2, "unit": "V", "sources": [{"name": "Second", "kind": "normal", "u": 0.4}]},
    },
}
UPDATE = "**/edit/update/"


@pytest.fixture
def edit(server, open_page):
    """`edit(document)` opens the editor on a new budget; `edit(path=…)` opens a second page on one."""

    def edit(document=None, *, path=None, user="technician", **options):
        path = path or f"/budgets/{server.api().post('budgets/', json=document).json()['id']}/edit/"
        page = open_page(server, user, **options)
        page.goto(path)
        return page

    return edit


def saved(page):
    expect(page.locator("#save-state")).to_have_text("Saved")


def quantity(page, name):
    return page.get_by_role("group", name=f"Input {name}", exact=True)


def result(page):
    return page.get_by_role("complementary", name="Result")


def enter(page, *texts):
    for text in texts:
        page.keyboard.type(text)
        page.keyboard.press("Enter")


def add_source(page, number):
    """From the button "Add a source", by keyboard, and with no wait for the new fields."""
    page.keyboard.press("Enter")
    page.keyboard.press(str(number))


def paste(field, text):
    field.focus()
    field.evaluate(
        """(field, text) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", text);
            field.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
        }""",
        text,
    )


def test_from_an_empty_data_folder_to_the_report(empty_server, open_page, tmp_path):
    """The torque example of Couto, Damasceno and Oliveira 2013, section 7, tables 4 to 6."""
    page = open_page(empty_server)
    assert empty_server.setup_url.startswith("http://127.0.0.1:")
    page.goto(empty_server.setup_url)
    page.get_by_label("Name of the lab").fill("Torque Laboratory")
    page.get_by_label("Your full name").fill("Administrator")
    page.get_by_label("Username").fill("admin")
    for field in page.locator("[type=password]").all():
        field.fill(empty_server.password)
    page.get_by_role("button", name="Create the administrator").click()
    page.get_by_role("link", name="Budgets", exact=True).click()
    page.get_by_role("button", name="New budget").first.click()

    expect(page.get_by_label("Title")).to_be_focused()
    enter(page, "Torque with a certified arm", "T = m * g * L", "N*m")
    enter(page, "35.7653", "kg")
    add_source(page, 9)
    page.keyboard.type("9.4868e-05")
    expect(page.get_by_label("Standard uncertainty u")).to_have_value("9.4868e-05")
    source = page.locator(".source-row")
    source.get_by_label("Name of the source").fill("Repeatability")
    source.get_by_role("button", name="More").click()
    source.get_by_label("Degrees of freedom").fill("9")
    source.get_by_label("Type", exact=True).select_option("A")
    quantity(page, "m").get_by_role("button", name="Add a source").focus()
    for expanded, following in (("0.1 g", ("9.7874867", "m/s^2")), ("4.0e-07", ("1999.9955", "mm")), ("0.008", ())):
        add_source(page, 2)
        enter(page, expanded, "2")
        page.keyboard.press("ArrowDown")
        enter(page, *following)
    expect(result(page)).to_contain_text("700.1032")
    page.get_by_text("Coverage, methods and rounding").click()
    page.locator("#settings").get_by_label("Coverage probability").fill("0.95")
    page.get_by_label("Trials").fill("1000000")
    page.get_by_label("Seed").fill("1")
    statement = "T = (700.1032 ± 0.0052) N·m, k = 2.04"
    expect(result(page)).to_contain_text(statement)

    page.keyboard.press("Control+Enter")
    page.wait_for_url("**/evaluations/**")
    with page.expect_download() as download:
        page.get_by_role("link", name=re.compile("PDF")).first.click()
    download.value.save_as(tmp_path / "report.pdf")
    printed = subprocess.run(["pdftotext", tmp_path / "report.pdf", "-"], capture_output=True, text=True, check=True)
    text = "".join(printed.stdout.split())
    for expected in ("Torque Laboratory", statement, "0.00252", "30.6", "700.098", "700.108"):
        assert "".join(expected.split()) in text
    assert "Traceback" not in empty_server.main.log


def test_a_slow_answer_neither_moves_the_focus_nor_overwrites_a_field(edit):
    page, held = edit(SUM), []
    page.route(UPDATE, lambda route: held.append(route), times=1)
    equation = page.get_by_label("Equation", exact=True)
    with page.expect_request(UPDATE):
        quantity(page, "a").get_by_label("Input").fill("first")
    equation.fill("y = a + b + c")
    page.keyboard.press("Home")
    page.keyboard.type("x")
    held[0].continue_()
    expect(quantity(page, "c")).to_be_visible()
    expect(equation).to_be_focused()
    expect(equation).to_have_value("xy = first + b + c")
    assert equation.evaluate("field => field.selectionStart") == 1


def test_pasted_and_uploaded_readings_are_shown_before_they_are_used(edit, assert_accessible):
    page = edit({"model": ["y = 2 * v"], "inputs": {"v": {"value": 1, "unit": "V"}}}, color_scheme="dark")
    page.get_by_role("button", name="Add a source").click()
    assert_accessible(page)
    page.get_by_role("button", name="Repeated readings").click()
    readings = page.locator("#sheet").get_by_label("Readings", exact=True)
    paste(readings, "Voltage (mV)\n1000.5\n1001.5\n1002.5\n")
    page.get_by_role("button", name="Use these readings").click()
    expect(readings).to_have_value("1.0005\n1.0015\n1.0025")
    expect(quantity(page, "v")).to_contain_text("u = 0.000577 V")

    page.get_by_text("Calibration points", exact=False).first.click()
    page.get_by_role("button", name="Paste or upload a table").click()
    page.get_by_label("Or choose a file").set_input_files(
        {"name": "points.csv", "mimeType": "text/csv", "buffer": "v (V)\n1.5\n7.5\n".encode("utf-16")}
    )
    page.get_by_role("button", name="Use these readings").click()
    expect(page.locator(".points tbody tr").last).to_contain_text("y = (15.0000")


def test_removal_is_undone_by_keyboard_and_edits_outlive_a_reload(edit):
    page = edit(SUM)
    quantity(page, "a").get_by_role("button", name="Remove this source").click()
    expect(result(page)).to_contain_text("3.00 ± 0.80")
    page.keyboard.press("Control+z")
    expect(result(page)).to_contain_text("3.0 ± 1.0")
    quantity(page, "b").get_by_label("Value").fill("5,000 V")
    expect(quantity(page, "b")).to_contain_text("could mark decimals or thousands")
    saved(page)
    page.reload()
    expect(quantity(page, "b").get_by_label("Value")).to_have_value("5,000 V")


def test_the_second_of_two_people_is_told_and_loses_nothing(edit, assert_accessible):
    first = edit(SUM)
    second = edit(path=first.url, user="second-technician")
    quantity(first, "a").get_by_label("Value").fill("10")
    quantity(first, "b").get_by_label("Value").fill("20")
    saved(first)
    quantity(second, "a").get_by_label("Value").fill("30")
    expect(second.locator("#news")).to_contain_text("Technician has changed the same thing")
    assert_accessible(second)
    second.get_by_role("button", name="Keep mine").click()
    expect(result(second)).to_contain_text("50.0 ± 1.0")
    saved(second)
    first.get_by_label("Title").fill("Both")
    expect(first.locator("#news")).to_contain_text("Second technician has also changed")
    expect(quantity(first, "a").get_by_label("Value")).to_have_value("30")
    expect(first.get_by_role("heading", level=1)).to_have_text("Both")


def test_an_ended_sign_in_and_a_lost_connection_lose_nothing(edit, server):
    page = edit(SUM)
    page.context.clear_cookies(name="sessionid")
    quantity(page, "a").get_by_label("Value").fill("7")
    page.get_by_role("dialog").get_by_label("Password").fill(server.password)
    page.keyboard.press("Enter")
    expect(result(page)).to_contain_text("9.0 ± 1.0")
    saved(page)

    page.route(UPDATE, lambda route: route.abort())
    quantity(page, "b").get_by_label("Value").fill("8")
    expect(page.get_by_text("Carry on: your changes wait")).to_be_visible()
    page.on("dialog", lambda question: question.accept())
    page.reload()
    page.unroute(UPDATE)
    page.get_by_role("button", name="Restore them").click()
    expect(result(page)).to_contain_text("15.0 ± 1.0")
    saved(page)
    page.errors[:] = [error for error in page.errors if not re.search("401|ERR_FAILED|htmx:", error)]


def test_an_input_is_taken_from_another_budget(edit, server):
    inner = server.api().post("budgets/", json=SUM | {"title": "Bridge voltage", "methods": ["gum"]}).json()["id"]
    assert server.api().post(f"budgets/{inner}/evaluations/").status_code == 202
    page = edit({"model": ["z = 2 * s"], "inputs": {"s": {"value": 1}}})
    page.get_by_role("button", name="Use another budget's result").click()
    page.get_by_label("Search").fill("bridge")
    page.get_by_role("button", name="of Bridge voltage").click()
    expect(result(page)).to_contain_text("z = (6.0 ± 2.0) V")


@pytest.mark.parametrize("user, scheme, width", [("technician", "light", 768), ("viewer", "dark", 1360)])
def test_a_full_page_is_accessible_and_keeps_the_result_in_view(edit, assert_accessible, user, scheme, width):
    document = next(case.budget for case in load_cases() if case.name.endswith("measured-sensitivity"))
    page = edit(
        document | {"points": [{"t": 6}]}, user=user, color_scheme=scheme, viewport={"width": width, "height": 900}
    )
    page.get_by_text("Coverage, methods and rounding").click()
    for place in ("#model", "#settings"):
        page.locator(place).scroll_into_view_if_needed()
        expect(page.locator(".outcome-statement")).to_be_in_viewport(ratio=1)
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    expect(page.locator("#diagram svg")).to_contain_text("Bath temperature")
    assert_accessible(page)
