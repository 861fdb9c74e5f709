"""The editor in Chromium when the connection drops or the sign-in ends, in one tab and in two."""

import re

import pytest
from playwright.sync_api import expect

from tests.editor.test_browser import SUM, UPDATE, add_source, enter, quantity, result, saved


@pytest.fixture
def page(server, open_page):
    """The editor on a new budget. `page.stored()` is its draft, and `page.new_tab()` opens it again."""
    budget = server.api().post("budgets/", json=SUM).json()["id"]
    page = open_page(server, "technician")
    page.context.on("dialog", lambda question: question.accept())
    page.stored = lambda: server.api().get(f"budgets/{budget}/").json()["document"]

    def new_tab():
        tab = page.context.new_page()
        tab.on("pageerror", lambda error: page.errors.append(str(error)))
        tab.goto(f"/budgets/{budget}/edit/")
        return tab

    page.new_tab = new_tab
    page.goto(f"/budgets/{budget}/edit/")
    yield page
    page.errors[:] = [error for error in page.errors if not re.search("401|ERR_FAILED", error)]


def disconnect(page):
    page.context.route(UPDATE, lambda route: route.abort())


def reconnect(page):
    page.context.unroute(UPDATE)
    page.evaluate("dispatchEvent(new Event('online'))")


def not_saved(page):
    expect(page.locator("#save-state")).to_have_text("Not saved")


def reload_and_restore(page):
    page.reload()
    page.context.unroute(UPDATE)
    page.get_by_role("button", name="Restore them").click()


def add_drift(page, size):
    quantity(page, "a").get_by_role("button", name="Add a source").focus()
    add_source(page, 5)
    enter(page, size)


def sizes(page):
    return [source.get("half_width") for source in page.stored()["inputs"]["a"]["sources"]]


def test_the_changes_of_every_tab_are_restored(page):
    other = page.new_tab()
    disconnect(page)
    for tab, name, size in ((other, "a", "0.1"), (page, "b", "0.2")):
        add_drift(tab, size)
        quantity(tab, name).get_by_label("Value").fill("10")
        not_saved(tab)
    other.goto("/budgets/")
    reload_and_restore(page)
    expect(result(page)).to_contain_text("20.0 ± 1.0")
    saved(page)
    assert sizes(page) == [None, 0.1, 0.2]
    assert page.evaluate("Object.keys(localStorage).filter(key => key.includes('editor'))") == []


def test_restored_changes_to_one_field_wait_for_a_decision(page):
    others = [page.new_tab(), page.new_tab()]
    disconnect(page)
    for tab, name, text in ((others[0], "a", "10"), (others[1], "a", "20"), (page, "b", "30")):
        quantity(tab, name).get_by_label("Value").fill(text)
        not_saved(tab)
        tab.goto("/budgets/")
    page.go_back()
    reload_and_restore(page)
    page.get_by_role("button", name="Keep mine").click()
    expect(result(page)).to_contain_text("50.0 ± 1.0")
    saved(page)


def test_sources_that_two_open_tabs_add_offline_are_both_saved(page):
    other = page.new_tab()
    disconnect(page)
    for tab, size in ((page, "0.125"), (other, "0.25")):
        add_drift(tab, size)
        expect(quantity(tab, "a").get_by_label("Half-width")).to_have_value(size)
    for tab in (page, other):
        reconnect(tab)
        saved(tab)
    assert sorted(sizes(page)[1:]) == [0.125, 0.25]


def test_a_source_is_added_once_when_only_the_answer_was_lost(page):
    page.route(UPDATE, lambda route: (route.fetch(), route.abort()), times=1)
    add_drift(page, "0.125")
    expect(page.get_by_label("Half-width")).to_have_value("0.125")
    reconnect(page)
    saved(page)
    assert sizes(page) == [None, 0.125]


def test_a_source_is_added_while_the_server_is_silent(page):
    page.route(UPDATE, lambda route: None, times=1)
    add_drift(page, "0.125")
    reload_and_restore(page)
    expect(page.get_by_label("Half-width")).to_have_value("0.125")
    saved(page)
    assert sizes(page) == [None, 0.125]


def test_a_removal_shows_at_once_and_is_restored(page):
    disconnect(page)
    for name in ("a", "b"):
        quantity(page, name).get_by_role("button", name="Remove this source").click()
        expect(quantity(page, name).locator(".source-row")).to_be_hidden()
    add_drift(page, "0.5")
    reload_and_restore(page)
    expect(result(page)).to_contain_text("3.00 ± 0.58")
    saved(page)
    assert sizes(page) == [0.5]


def test_what_needs_the_server_is_refused_at_once_and_what_was_typed_for_it_is_kept(page, assert_accessible):
    disconnect(page)
    page.get_by_label("Equation", exact=True).fill("y = a + b + c")
    enter(page, "", "12.5", "mV")
    notice = page.locator("#needs-server")
    expect(notice).to_contain_text("Adding rows for new names needs the server")
    page.get_by_role("button", name="Evaluate").click()
    expect(notice).to_contain_text("“Evaluate” needs the server")
    assert_accessible(page)
    reload_and_restore(page)
    expect(quantity(page, "c")).to_be_visible()
    expect(page.get_by_label("Typed meanwhile")).to_have_value("12.5\nmV")
    expect(page.locator("#save-state")).to_have_text("Not all saved")
    notice.get_by_role("button", name="Close").click()
    saved(page)
    assert [entry.get("value") for entry in page.stored()["inputs"].values()] == [1, 2, None]


def test_values_in_a_column_that_sets_nothing_are_not_called_saved_and_outlive_a_reload(page):
    page.get_by_text("Calibration points").first.click()
    page.get_by_role("button", name="Add a point").click()
    page.get_by_label("Point 1").fill("7.5")
    expect(page.locator("#save-state")).to_have_text("Not all saved")
    reload_and_restore(page)
    page.get_by_label("What this column sets").select_option("i1|")
    saved(page)
    assert page.stored()["points"] == [{"a": 7.5}]


def test_typing_goes_on_when_the_sign_in_ends(page, server):
    page.context.clear_cookies(name="sessionid")
    value = quantity(page, "b").get_by_label("Value")
    value.fill("54.")
    password = page.get_by_role("dialog").get_by_label("Password")
    expect(password).to_be_visible()
    page.keyboard.type("0123")
    add_drift(page, "0.125")
    password.fill(server.password)
    page.keyboard.press("Enter")
    saved(page)
    assert (page.stored()["inputs"]["b"]["value"], sizes(page)) == (54.0123, [None, 0.125])
