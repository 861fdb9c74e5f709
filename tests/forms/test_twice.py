import re
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
import requests
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone
from lxml import html
from playwright.sync_api import expect

from labunc.accounts.models import Token
from labunc.budgets import services as budgets
from labunc.budgets.models import Budget
from labunc.calibrations.models import Customer
from labunc.receipts import middleware
from labunc.receipts.models import Receipt
from labunc.work.turns import drain
from tests.fixtures.calibrations import gauge_budget, gauge_procedure
from tests.fixtures.forms import form_at, forms_of

SECRET = re.compile(r"labunc_[0-9a-f]{48}")


def test_a_reload_shows_the_same_token_which_is_not_stored_and_is_shown_to_nobody_else(admin, make_user, client_for):
    client = client_for(admin)
    form = form_at(client, "/tokens/")
    first, second = (form.send(client, {"username": "lims"}) for _ in range(2))
    [secret] = SECRET.findall(first.text)
    assert secret in second.text and "no-store" in second["Cache-Control"] and Token.objects.count() == 1
    assert secret.encode() not in bytes(Receipt.objects.get().answer)
    assert secret not in form.send(client_for(make_user("other", "admin")), {"username": "lims"}).text


def test_going_back_to_type_something_else_is_a_new_sending(technician, client_for):
    client = client_for(technician)
    form = form_at(client, "/customers/new/")
    form.send(client, {"name": "First"})
    form.send(client, {"name": "Second"})
    assert "It took effect once" in form.send(client, {"name": "Second"}, follow=True).text
    assert [customer.name for customer in Customer.objects.all()] == ["First", "Second"]


def test_a_refused_form_can_be_sent_again_once_the_cause_is_gone(customer, technician, client_for):
    client = client_for(technician)
    Customer.objects.update(reference="K-1")
    form, typed = form_at(client, "/customers/new/"), {"name": "New", "reference": "K-1"}
    assert form.send(client, typed).status_code == 400
    Customer.objects.update(reference="")
    assert form.send(client, typed).status_code == 302


def test_a_button_pressed_again_after_an_edit_acts_again(technician, client_for, torque_document):
    client, budget = client_for(technician), budgets.create(technician, torque_document)
    [form] = [form for form in forms_of(client.get(budget.get_absolute_url())) if form.action.endswith("/evaluate/")]
    first = form.send(client).url
    drain("short")
    assert form.send(client).url == first
    budgets.save(technician, budget, torque_document | {"title": "Changed"}, version=budget.version)
    assert form.send(client).url != first


def test_a_script_without_a_key_is_obeyed_each_time(technician, client_for):
    for _ in range(2):
        client_for(technician).post("/customers/new/", {"name": "Same"})
    assert Customer.objects.count() == 2


def test_an_import_is_stored_once_and_another_file_is_another_import(technician, client_for):
    client = client_for(technician)
    [key] = html.fromstring(client.get("/budgets/import/").text).xpath(
        "//*[@id='import-form']/*[@name='form_key']/@value"
    )
    for title in ("One", "One", "Two"):
        text = f"title: {title}\nmodel: [y = x]\ninputs: {{x: {{value: 1, sources: [{{kind: normal, u: 1}}]}}}}"
        values = {"form_key": key, "confirm": "1", "chosen": "0", "file": SimpleUploadedFile("b.yaml", text.encode())}
        assert client.post("/budgets/import/", values, headers={"HX-Request": "true"})["HX-Redirect"]
    assert sorted(budget.title for budget in Budget.objects.all()) == ["One", "Two"]


@pytest.mark.parametrize("had_saved", [True, False])
def test_after_a_crash_a_form_takes_effect_only_if_it_had_not(technician, client_for, had_saved):
    client = client_for(technician)
    form = form_at(client, "/customers/new/")
    form.send(client, {"name": "Once"})
    Receipt.objects.update(answer=None, created_at=timezone.now() - middleware.ABANDONED_AFTER)
    if not had_saved:
        Receipt.objects.update(last_entry=None)
        Customer.objects.all().delete()
    assert form.send(client, {"name": "Once"}).status_code == (409 if had_saved else 302)
    assert Customer.objects.count() == 1


def hidden_fields(page):
    return dict(html.fromstring(page.text).xpath("//main//form[@method='post']")[-1].form_values())


@pytest.mark.stack
def test_requests_at_the_same_moment_make_one_record_and_overwrite_none(server):
    with requests.Session() as browser:
        browser.trust_env = False
        fields = hidden_fields(browser.get(f"{server.url}/sign-in/"))
        browser.post(f"{server.url}/sign-in/", fields | {"username": "technician", "password": server.password})

        def together(url, sendings):
            start = Barrier(len(sendings))

            def send(values):
                start.wait()
                return browser.post(url, values, allow_redirects=False)

            with ThreadPoolExecutor(len(sendings)) as pool:
                return list(pool.map(send, sendings))

        new = f"{server.url}/customers/new/"
        answers = together(new, [hidden_fields(browser.get(new)) | {"name": "At one moment"}] * 6)
        [made] = {answer.headers["Location"] for answer in answers}
        edit = f"{server.url}{made}edit/"
        answers = together(edit, [hidden_fields(browser.get(edit)) | {"phone": str(tab)} for tab in range(6)])
        assert sorted(answer.status_code for answer in answers) == [302, 400, 400, 400, 400, 400]


def test_a_double_click_a_reload_and_going_back_make_one_token(server, open_page):
    page = open_page(server, "admin")
    page.goto("/tokens/")
    page.get_by_label("For", exact=True).fill("clicked-twice")
    page.get_by_role("button", name="Create the token").dblclick()
    secret = page.locator("#secret").inner_text()
    page.reload()
    expect(page.locator("#secret")).to_have_text(secret)
    page.go_back()
    page.get_by_label("For", exact=True).fill("clicked-twice")
    page.get_by_role("button", name="Create the token").click()
    expect(page.locator("#secret")).to_have_text(secret)
    expect(page.get_by_role("link", name="clicked-twice")).to_have_count(1)


def test_a_double_click_on_start_and_going_back_to_it_make_one_calibration_and_one_item(server, open_page):
    api, procedure = server.api("reviewer"), gauge_procedure(code="CP-TWICE")
    budget = gauge_budget(None)
    budget["inputs"]["p_ref"]["sources"] = [{"name": "Reference", "kind": "normal", "u": "0.001"}]
    budget_id = api.post("budgets/", json=budget).json()["id"]
    procedure_id = server.python(
        "from labunc.accounts.models import User; from labunc.budgets import models, services\n"
        "from labunc.calibrations.procedures.services import approve\n"
        "reviewer = User.objects.get(username='reviewer')\n"
        f"revision = services.freeze(reviewer, models.Budget.objects.get(pk={budget_id}))\n"
        f"print(approve(reviewer, revision, **{procedure!r}).pk)"
    ).strip()
    customer = api.post("customers/", json={"name": "Twice Works"}).json()["id"]
    page = open_page(server, "technician")
    page.goto(f"/calibrations/new/?customer={customer}")
    page.get_by_label("Description").fill("Gauge")
    page.get_by_label("Serial number").fill("Twice-1")
    page.get_by_label("Procedure").select_option(procedure_id)
    page.get_by_role("button", name="Start").dblclick()
    page.wait_for_url("**/details/")
    started = page.url
    page.go_back()
    page.get_by_role("button", name="Start").click()
    page.wait_for_url("**/details/")
    assert page.url == started
    expect(page.get_by_text("It took effect once")).to_be_visible()
    page.goto(f"/customers/{customer}/")
    expect(page.get_by_text("Twice-1")).to_have_count(1)
