import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from lxml import html
from playwright.sync_api import expect

from labunc.budgets import services
from labunc.budgets.models import Budget
from labunc.work.turns import drain

MARKUP = "<i>Rule</i>"
DRAFT = {
    "title": f"Area by {MARKUP}",
    "description": MARKUP,
    "model": ["A = a * a"],
    "inputs": {"a": {"value": "10", "unit": "mm", "sources": [{"name": MARKUP, "kind": "normal", "u": "0.1"}]}},
    "coverage": {"k": "2"},
    "methods": ["gum"],
}


@pytest.fixture
def client(client_for, technician, lab):
    return client_for(technician)


@pytest.fixture
def budget(technician, lab):
    return services.create(technician, DRAFT)


def words(answer):
    return " ".join(html.fromstring(answer.content.decode()).text_content().split())


def test_every_page_keeps_markup_as_text_for_a_viewer(client_for, viewer, technician, budget):
    services.freeze(technician, budget, MARKUP)
    services.evaluate(technician, budget)
    services.save(technician, budget, DRAFT | {"description": ""}, version=1)
    here = budget.get_absolute_url()
    for url in (
        "/budgets/",
        here,
        *(here + page for page in ("evaluations/", "revisions/", "revisions/1/", "compare/")),
    ):
        answer = client_for(viewer).get(url)
        assert MARKUP in words(answer)
        assert MARKUP not in answer.content.decode()
        assert "Duplicate" not in words(answer)


def test_evaluating_twice_at_once_is_one_evaluation_and_its_result_is_listed(client, budget):
    first, second = (client.post(f"{budget.get_absolute_url()}evaluate/") for _ in range(2))
    assert first.url == second.url == services.evaluations_of(budget).get().get_absolute_url()
    drain("short")
    for url in ("/budgets/", f"{budget.get_absolute_url()}evaluations/"):
        assert "100.0 ± 4.0" in words(client.get(url))


def test_an_unfinished_budget_says_what_is_missing_and_keeps_a_note(client, technician):
    budget = services.create(technician, DRAFT | {"inputs": {"a": {"value": "ten"}}})
    here, fault = budget.get_absolute_url(), "a, value: “ten” is not a number."
    assert fault in words(client.get(here))
    assert f"cannot be evaluated yet. {fault}" in words(client.post(f"{here}evaluate/", follow=True))
    answer = client.post(f"{here}revisions/", {"note": "My note"})
    assert (answer.status_code, fault in words(answer), b'value="My note"' in answer.content) == (400, True, True)


def test_any_two_revisions_are_compared_with_their_results(client, technician, budget):
    for value in ("10", "20", "30"):
        services.save(
            technician,
            budget,
            DRAFT | {"inputs": {"a": DRAFT["inputs"]["a"] | {"value": value}}},
            version=budget.version,
        )
        services.freeze(technician, budget)
    page = words(client.get(f"{budget.get_absolute_url()}compare/?before=1&after=3"))
    assert all(part in page for part in ("1 change to", "Input a value 10 30", "100.0 ± 4.0", "900 ± 12"))
    assert client.get(f"{budget.get_absolute_url()}compare/?before=9").status_code == 400


def test_restoring_does_not_overwrite_a_change_that_was_not_seen(client, technician, budget):
    url = f"{services.freeze(technician, budget).get_absolute_url()}restore/"
    services.save(technician, budget, {"title": "Newer"}, version=1)
    assert "Nothing was restored" in words(client.post(url, {"version": 1}, follow=True))
    client.post(url, {"version": 2})
    assert services.read(budget) == DRAFT


def test_a_revision_shows_its_points_and_tolerance(client, technician):
    keys = {"points": [{"a": "12.50"}], "outputs": {"A": {"tolerance": {"upper": "170"}}}}
    page = words(client.get(services.freeze(technician, services.create(technician, DRAFT | keys)).get_absolute_url()))
    assert "Point 1 a 12.50" in page
    assert "Measurand A tolerance (upper limit 170)" in page


def test_a_revision_shows_the_warnings_of_its_draft(client, technician):
    sources = [{"name": "Gain", "kind": "normal", "u": "1 %"}, {"name": "Noise", "kind": "normal", "u": "0.1"}]
    draft = {"model": ["y = x"], "inputs": {"x": {"value": "0", "sources": sources}}}
    page = client.get(services.freeze(technician, services.create(technician, draft)).get_absolute_url())
    assert any("Gain" in notice.text_content() for notice in html.fromstring(page.text).find_class("warning"))


def test_only_a_reviewer_is_offered_approval(client, client_for, technician, reviewer, budget):
    url = services.freeze(technician, budget).get_absolute_url()
    assert ["Approve as a procedure" in words(each.get(url)) for each in (client, client_for(reviewer))] == [
        False,
        True,
    ]


def test_a_newer_revision_of_a_sub_budget_is_pointed_out(client, technician, link_to):
    link = link_to(DRAFT)
    child = Budget.objects.get()
    parent = services.create(technician, {"title": "Parent", "model": ["y = S"], "inputs": {"S": link}})
    services.freeze(technician, child, "Again")
    assert "Revision 2 is newer" in words(client.get(parent.get_absolute_url()))
    assert "An input of Parent" in words(client.get(child.get_absolute_url()))


def test_a_second_click_on_new_makes_no_second_budget(client):
    assert client.post("/budgets/new/").url == client.post("/budgets/new/").url
    assert "This budget is empty" in words(client.get(Budget.objects.get().get_absolute_url()))


def test_the_list_takes_a_fixed_number_of_queries(client, technician, budget):
    def queries():
        with CaptureQueriesContext(connection) as made:
            client.get("/budgets/?q=area")
        return len(made)

    queries()
    one = queries()
    for _ in range(3):
        services.evaluate(technician, services.duplicate(technician, budget))
    assert queries() == one


def test_from_the_gallery_to_the_archive_in_a_browser(server, open_page, assert_accessible):
    page = open_page(server, "technician")
    page.goto("/budgets/examples/")
    assert_accessible(page)
    page.get_by_role("button", name="Pressure gauge").click()
    expect(page.get_by_role("img", name="Cause-and-effect diagram of E")).to_contain_text("Fluid column")
    assert_accessible(page)
    page.get_by_role("link", name="Revisions").click()
    page.get_by_label("Note").fill("As published")
    page.get_by_role("button", name="Save a revision").click()
    page.get_by_role("link", name="Go to the draft").click()
    page.get_by_role("button", name="Archive").click()
    page.goto("/budgets/")
    page.get_by_role("searchbox").fill("gauge's error")
    page.get_by_label("In the archive").check()
    expect(page.get_by_role("link", name="Pressure gauge's error")).to_be_visible()
    assert_accessible(page)
