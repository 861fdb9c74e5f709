"""Tables with empty cells, pasted in Chromium into each page that takes one."""

from playwright.sync_api import expect

PASTE = """(field, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    field.focus();
    field.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
}"""
SOURCES = [{"name": "Scale", "kind": "normal", "u": 0.1}]


def texts(fields):
    return fields.evaluate_all("fields => fields.map((field) => field.value)")


def test_the_editor_keeps_the_rows_of_points_and_curves(server, open_page):
    document = {
        "model": ["A = w * h"],
        "inputs": {name: {"value": 9, "sources": SOURCES} for name in "wh"},
        "curves": {"cal": {"x": [1, 2, 3], "y": [2, 4, 6.1]}},
    }
    api = server.api("technician")
    budget = api.post("budgets/", json=document).json()["id"]
    page = open_page(server, "technician")
    page.goto(f"/budgets/{budget}/edit/")
    use = page.get_by_role("button", name="Use these readings")

    page.get_by_text("Calibration points", exact=False).first.click()
    page.get_by_role("button", name="Paste or upload a table").click()
    page.get_by_label("Paste a column").fill("w\th\n1\t0.5\n2\t\n3\t0.7\n")
    use.click()
    expect(page.locator(".points tbody tr")).to_have_count(3)
    assert texts(page.locator(".points tbody input[type=text]")) == ["1", "0.5", "2", "", "3", "0.7"]

    x, y = (page.locator(f"[data-key={axis}] > textarea") for axis in "xy")
    x.evaluate(PASTE, "1\t10.1\n2\t\n3\t30.2\n\t40.1\n5\t50.3\n")
    use.click()
    expect(x).to_have_value("1; 2; 3; ?; 5")
    expect(y).to_have_value("10.1; ?; 30.2; 40.1; 50.3")
    expect(page.locator(".plain-row").filter(has=x)).to_contain_text("“?”")
    y.fill("")
    y.evaluate(PASTE, "10.1\n\n30.2\n40.1\n50.3\n")
    use.click()
    expect(y).to_have_value("10.1\n?\n30.2\n40.1\n50.3")


def test_a_standard_s_certificate_keeps_its_rows_and_columns(server, open_page):
    page = open_page(server, "technician")
    page.goto("/standards/new/")
    page.get_by_label("Identifier").fill("GAPS-1")
    page.get_by_label("Name", exact=True).fill("Step gauge")
    page.get_by_role("button", name="Register").click()
    page.get_by_role("link", name="Enter its certificate").click()
    rows = page.locator(".range tbody tr")
    rows.locator("input").first.evaluate(PASTE, "1\t\t0.02\t\t12\n2\t0.2\t0.03\t\t\n3\t0.3\t\t\t30\n")
    page.get_by_role("button", name="Use these readings").click()
    expect(rows).to_have_count(4)
    assert [texts(row.locator("input"))[:5] for row in rows.all()[:3]] == [
        ["1", "", "0.02", "", "12"],
        ["2", "0.2", "0.03", "", ""],
        ["3", "0.3", "", "", "30"],
    ]
