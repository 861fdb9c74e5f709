"""An ended sign-in in a real browser."""

import pytest
from playwright.sync_api import expect


@pytest.fixture
def page(open_page, server):
    page = open_page(server, "admin")
    yield page
    page.errors[:] = [error for error in page.errors if "status of 401" not in error]


def test_a_form_is_sent_after_signing_in_again(page, server):
    page.goto("/people/new/")
    page.get_by_label("Full name").fill('Late "<arrival>"')
    page.get_by_label("Username").fill("late-arrival")
    page.context.clear_cookies(name="sessionid")
    page.get_by_role("button", name="Add the person").click()

    expect(page.get_by_text("What you typed is kept")).to_be_visible()
    page.get_by_label("Username").fill("admin")
    page.get_by_label("Password").fill(server.password)
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Send it now").click()
    expect(page.get_by_text('Give this link to Late "<arrival>"')).to_be_visible()


def test_an_htmx_request_is_repeated_after_signing_in_in_place(page, server, assert_accessible):
    page.goto("/tokens/")
    page.evaluate(
        """() => {
            const form = document.querySelector("main form.card");
            for (const [name, value] of [["hx-post", "/tokens/"], ["hx-select", "#secret"], ["hx-target", "#messages"]])
                form.setAttribute(name, value);
            htmx.process(form);
        }"""
    )
    name = page.get_by_label("For", exact=True)
    name.fill("late-program")
    page.context.clear_cookies()
    page.get_by_role("button", name="Create the token").click()

    dialog = page.get_by_role("dialog")
    dialog.get_by_label("Password").fill("wrong")
    page.keyboard.press("Enter")
    expect(dialog).to_contain_text("password is wrong")
    assert_accessible(page)
    dialog.get_by_label("Password").fill(server.password)
    page.keyboard.press("Enter")
    expect(page.locator("#messages")).to_contain_text("labunc_")
    expect(name).to_have_value("late-program")

    # Signing in has outdated the CSRF token with which the page was drawn.
    page.locator("header details.menu").last.click()
    page.get_by_role("button", name="Sign out").click()
    expect(page.get_by_text("You have signed out")).to_be_visible()


def test_the_pages_are_accessible(page, assert_accessible):
    for path in ("/", "/lab/", "/people/", "/people/1/", "/audit/", "/audit/1/"):
        page.goto(path)
        assert_accessible(page)


@pytest.mark.parametrize("width", [320, 390, 600])
def test_on_a_phone_the_navigation_stays_in_its_bar_and_the_menus_on_the_screen(server, open_page, width):
    page = open_page(server, "admin", viewport={"width": width, "height": 700})
    page.goto("/customers/")
    bar, links, heading = (page.locator(part).bounding_box() for part in (".topbar", ".topbar-links", "h1"))
    assert links["y"] + links["height"] <= bar["y"] + bar["height"] <= heading["y"]
    for menu in page.locator(".topbar .menu").all():
        menu.locator("summary").click()
        opened = menu.locator(".menu-list").bounding_box()
        assert 0 <= opened["x"] <= opened["x"] + opened["width"] <= width
